//! The substitution f(x) ↦ f(A·x).

use kernel::budget::Meter;
use kernel::coeff::{Coeff, power};
use kernel::error::Result;
use kernel::gather::Gather;
use kernel::linalg::Rows;

use crate::invariants::erased::DynPoly;
use crate::poly::{Poly, RingMap, Scalar, or_panic};
use crate::ring::{DynRing, HasArity, Ring, check_arity};

/// An invertible matrix with one nonzero entry in each row. A row is stored as the column of that
/// entry, and its value unless that is 1.
pub struct MonomialMatrix<K>(Vec<(usize, Option<K>)>);

impl<K: Coeff> MonomialMatrix<K> {
    /// Returns `None` unless the invertible matrix with these rows is monomial.
    pub fn new(rows: &[Vec<K>]) -> Option<Self> {
        let only = |row: &Vec<K>| {
            let mut entries = row.iter().enumerate().filter(|entry| !entry.1.is_zero());
            let (column, value) = entries.next().filter(|_| entries.next().is_none())?;
            Some((column, (value.clone() * value != *value).then(|| value.clone())))
        };
        rows.iter().map(only).gather::<Option<_>>().map(MonomialMatrix)
    }

    /// The image of a term.
    pub fn apply(
        &self,
        ctx: &K::Ctx,
        coeff: &K,
        exponents: impl Iterator<Item = u32>,
    ) -> (K, Vec<u32>) {
        let mut coeff = coeff.clone();
        let mut image = vec![0; self.0.len()];
        for ((column, value), e) in self.0.iter().zip(exponents).filter(|factor| factor.1 > 0) {
            image[*column] = e;
            if let Some(value) = value {
                coeff *= power(ctx, value, e);
            }
        }
        (coeff, image)
    }
}

/// The substitution of one matrix. A monomial matrix sends terms to terms, and needs no products.
pub enum Substitution<K: Coeff> {
    Monomial(MonomialMatrix<K>),
    Dense(RingMap<DynRing<K>, DynRing<K>>),
}

impl<K: Coeff> Substitution<K> {
    pub fn new(ring: &DynRing<K>, rows: &Rows<K>) -> Self {
        MonomialMatrix::new(rows)
            .map_or_else(|| Self::Dense(linear_map(ring, rows)), Self::Monomial)
    }

    pub fn apply(&self, f: &DynPoly<K>) -> Result<DynPoly<K>> {
        match self {
            Self::Dense(map) => map.apply(f),
            Self::Monomial(matrix) => {
                let terms = f
                    .terms()
                    .map(|(coeff, m)| matrix.apply(f.ring().coeff_ctx(), coeff, m.exponents()));
                Poly::from_terms(f.ring(), terms)
            }
        }
    }
}

impl<R: Ring> RingMap<R, R> {
    /// The map f(x) ↦ f(A·x) of a matrix A, given by rows: xᵢ goes to Σ Aᵢⱼ xⱼ.
    ///
    /// ```
    /// use poly_core::prelude::*;
    ///
    /// ring!(R = QQ[x, y]);
    /// let shear = RingMap::linear(&R, [[1, 1], [0, 1]]);
    /// assert_eq!(shear.apply(poly!(R: x*y))?, poly!(R: (x + y)*y));
    /// # Ok::<(), poly_core::Error>(())
    /// ```
    ///
    /// # Panics
    /// Where [`try_linear`](RingMap::try_linear) fails, which takes a run-time ring.
    #[track_caller]
    pub fn linear<const N: usize>(ring: &R, rows: [[impl Scalar<R::Coeff>; N]; N]) -> Self
    where
        R: HasArity<N>,
    {
        or_panic(RingMap::try_linear(ring, &rows))
    }

    /// As [`linear`](RingMap::linear), with the size checked at run time.
    ///
    /// # Errors
    /// [`Error::ArityMismatch`](crate::Error::ArityMismatch) if the matrix has the wrong size, and
    /// [`Error::RingMismatch`](crate::Error::RingMismatch) if an entry lies in another run-time field.
    pub fn try_linear<C: Scalar<R::Coeff>>(ring: &R, rows: &[impl AsRef<[C]>]) -> Result<Self> {
        Ok(linear_map(ring, &matrix(ring, rows)?))
    }
}

/// Converts the caller's rows to a matrix over the ring's field, with a row and a column per variable.
pub fn matrix<R: Ring, C: Scalar<R::Coeff>>(
    ring: &R,
    rows: &[impl AsRef<[C]>],
) -> Result<Rows<R::Coeff>> {
    check_arity(ring, rows.len())?;
    let convert = |row: &[C]| {
        check_arity(ring, row.len())?;
        row.iter().map(|entry| entry.scalar_in(ring.coeff_ctx())).gather()
    };
    rows.iter().map(|row| convert(row.as_ref())).gather()
}

fn linear_map<R: Ring>(ring: &R, matrix: &Rows<R::Coeff>) -> RingMap<R, R> {
    let images: Vec<_> = matrix.iter().map(|row| linear_form(ring, row)).gather();
    RingMap::try_new(ring, ring, &images).expect("the matrix has a row per variable")
}

/// The linear form whose coefficients are the entries of `row`.
pub fn linear_form<R: Ring>(ring: &R, row: &[R::Coeff]) -> Poly<R> {
    let entries = ring.vars().into_iter().zip(row).filter(|(_, entry)| !entry.is_zero());
    let terms = entries.map(|(var, entry)| var * entry.clone());
    Poly::sum_in(ring, terms, &Meter::UNLIMITED).expect("a linear form cannot overflow")
}
