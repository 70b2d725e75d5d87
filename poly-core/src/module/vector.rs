//! Vectors of polynomials.

use std::borrow::Borrow;
use std::fmt;
use std::ops::{Add, Mul, Neg, Sub};

use kernel::budget::{Meter, unlimited};
use kernel::error::{Result, or_panic};
use kernel::gather::Gather;

use super::rows::{self, Row};
use crate::poly::{Operand, Poly, misfit};
use crate::ring::{Ring, StaticRing, check_same, context};

/// An element of a free module. [`poly_vector!`](crate::poly_vector!) writes one inline.
///
/// ```
/// use poly_core::prelude::*;
///
/// ring!(R = QQ[x, y]);
/// let v = poly_vector![R: x, 0, 1] * R::y - poly_vector![R: 0, 2, y];
/// assert_eq!(v.to_string(), "[x*y, -2, 0]");
/// ```
///
/// # Panics
/// `+`, `-` and `*` by a polynomial panic where `checked_add`, `checked_sub` and `scaled` return an error.
#[derive(Clone)]
pub struct PolyVector<R: Ring> {
    ring: R,
    rank: usize,
    pub(crate) row: Row<R::Coeff>,
}

#[doc(hidden)]
pub fn vector_of_literal<R: StaticRing>(
    entries: impl IntoIterator<Item = Poly<R>>,
) -> PolyVector<R> {
    or_panic(PolyVector::new(&R::RING, entries))
}

impl<R: Ring> PolyVector<R> {
    /// The vector with these entries.
    ///
    /// # Errors
    /// [`Error::RingMismatch`](crate::Error::RingMismatch) if an entry lies in another run-time ring.
    pub fn new(ring: &R, entries: impl IntoIterator<Item = impl Operand<R>>) -> Result<Self> {
        let mut vector = PolyVector::of(ring, 0, Vec::new());
        for entry in entries {
            vector.row.extend(rows::single(vector.rank, entry.into_operand_in(ring)?));
            vector.rank += 1;
        }
        Ok(vector)
    }

    pub(crate) fn of(ring: &R, rank: usize, row: Row<R::Coeff>) -> Self {
        PolyVector { ring: ring.clone(), rank, row }
    }

    /// Fails unless the vector has this ring and this many entries.
    pub(super) fn check(&self, ring: &R, rank: usize) -> Result<()> {
        check_same(ring, &self.ring)?;
        match self.rank == rank {
            true => Ok(()),
            false => misfit(format!("expected a vector of {rank} entries, found {}", self.rank)),
        }
    }

    /// The ring of the entries.
    pub fn ring(&self) -> &R {
        &self.ring
    }

    /// The number of entries.
    pub fn rank(&self) -> usize {
        self.rank
    }

    /// Whether every entry is 0.
    pub fn is_zero(&self) -> bool {
        self.row.is_empty()
    }

    /// All entries, zeros included.
    pub fn entries(&self) -> Vec<Poly<R>> {
        entries_of(&self.ring, self.rank, &self.row)
    }

    /// The sum.
    ///
    /// # Errors
    /// [`Error::ShapeMismatch`](crate::Error::ShapeMismatch) if the ranks differ, and
    /// [`Error::RingMismatch`](crate::Error::RingMismatch) if the run-time rings do.
    pub fn checked_add(&self, other: &Self) -> Result<Self> {
        other.check(&self.ring, self.rank)?;
        let sum = rows::gathered(
            context(&self.ring, &Meter::current()),
            [&self.row[..], &other.row].concat(),
        )?;
        Ok(PolyVector::of(&self.ring, self.rank, sum))
    }

    /// The difference.
    ///
    /// # Errors
    /// Those of [`checked_add`](Self::checked_add).
    pub fn checked_sub(&self, other: &Self) -> Result<Self> {
        self.checked_add(&-other)
    }

    /// The product with a polynomial.
    ///
    /// # Errors
    /// Those of [`Poly::checked_mul`].
    pub fn scaled(&self, factor: impl Operand<R>) -> Result<Self> {
        let factor = factor.operand_in(&self.ring)?;
        let product = rows::scaled(context(&self.ring, &Meter::current()), &factor, &self.row)?;
        Ok(PolyVector::of(&self.ring, self.rank, product))
    }
}

impl<R: Ring> PartialEq for PolyVector<R> {
    fn eq(&self, other: &Self) -> bool {
        let layout = self.ring.info().layout();
        (&self.ring, self.rank, self.row.len()) == (&other.ring, other.rank, other.row.len())
            && self.row.iter().zip(&other.row).all(|(f, g)| f.0 == g.0 && f.1.equals(layout, &g.1))
    }
}

impl<R: Ring> Eq for PolyVector<R> {}

/// Prints `[x*y, 0, 1]`.
impl<R: Ring> fmt::Display for PolyVector<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "[{}]", self.entries().iter().map(Poly::to_string).gather::<Vec<_>>().join(", "))
    }
}

impl<R: Ring> fmt::Debug for PolyVector<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

macro_rules! operators {
    ($($type:ty),*) => {$(
        impl<R: Ring, T: Borrow<PolyVector<R>>> Add<T> for $type {
            type Output = PolyVector<R>;

            #[track_caller]
            fn add(self, other: T) -> PolyVector<R> {
                or_panic(unlimited(|| self.checked_add(other.borrow())))
            }
        }

        impl<R: Ring, T: Borrow<PolyVector<R>>> Sub<T> for $type {
            type Output = PolyVector<R>;

            #[track_caller]
            fn sub(self, other: T) -> PolyVector<R> {
                or_panic(unlimited(|| self.checked_sub(other.borrow())))
            }
        }

        impl<R: Ring, T: Operand<R>> Mul<T> for $type {
            type Output = PolyVector<R>;

            #[track_caller]
            fn mul(self, factor: T) -> PolyVector<R> {
                or_panic(unlimited(|| self.scaled(factor)))
            }
        }

        impl<R: Ring> Neg for $type {
            type Output = PolyVector<R>;

            fn neg(self) -> PolyVector<R> {
                let row = self.row.iter().map(|(i, f)| (*i, f.clone().negated())).gather();
                PolyVector::of(&self.ring, self.rank, row)
            }
        }
    )*};
}

operators!(PolyVector<R>, &PolyVector<R>);

/// The entries of a row of this length, zeros included.
pub(super) fn entries_of<R: Ring>(ring: &R, length: usize, row: &Row<R::Coeff>) -> Vec<Poly<R>> {
    let mut entries = vec![ring.zero(); length];
    for (i, f) in row {
        entries[*i] = Poly::in_ring(ring, f.clone());
    }
    entries
}
