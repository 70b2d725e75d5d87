//! Monomial ideals.

use std::fmt;

use kernel::budget::{Meter, budgeted};
use kernel::error::{Error, Result};
use kernel::gather::Gather;
use kernel::monomial::ideal::{minimal, standard};
use kernel::monomial::{HilbertNumerator, Layout, MAX_EXPONENT, divides};
use kernel::sort::StableSort;

use super::{HilbertSeries, Ideal};
use crate::poly::{Operand, Poly, or_panic};
use crate::ring::{Ring, check_same};

/// An ideal that monomials generate. It needs no Gröbner basis, so it has `==` and takes any
/// coefficients.
///
/// ```
/// use poly_core::prelude::*;
///
/// ring!(R = QQ[x, y]);
/// let i = MonomialIdeal::new(&R, polys![R: x^2*y, y^3, x^2*y^2])?;
/// let j = MonomialIdeal::new(&R, [R::x, R::y])?;
/// assert_eq!(i.generators(), polys![R: y^3, x^2*y]);
/// assert_eq!(i.quotient(&j)?.generators(), polys![R: y^3, x*y^2, x^2*y]);
/// # Ok::<(), poly_core::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct MonomialIdeal<R: Ring> {
    ring: R,
    /// The exponents of the minimal generators, in increasing order.
    pub(crate) exponents: Vec<Vec<u32>>,
}

/// The monomials with these exponents, which are below 2^31.
pub fn monomials<R: Ring>(ring: &R, exponents: &[Vec<u32>]) -> Vec<Poly<R>> {
    exponents.iter().map(|exponents| or_panic(Poly::monomial(ring, exponents))).gather()
}

/// Sorts exponent vectors into increasing order.
fn sort(exponents: &mut [Vec<u32>], layout: &Layout) {
    exponents.stable_sort_by(|a, b| layout.compare(a, b));
}

/// The same under the budget, for a list that may be long.
pub fn sort_monomials(exponents: &mut [Vec<u32>], layout: &Layout) -> Result<()> {
    budgeted(|| {
        sort(exponents, layout);
        Ok(())
    })
}

/// The minimal ones among the vectors that `combine` makes, entry by entry, from one vector of each
/// list.
pub fn pairwise(
    left: &[Vec<u32>],
    right: &[Vec<u32>],
    combine: fn(u32, u32) -> u32,
) -> Result<Vec<Vec<u32>>> {
    let meter = Meter::current();
    let mut all = Vec::new();
    let mut charge = meter.charge(0)?;
    for b in right {
        charge.set((all.len() + left.len()) * (size_of_val(b) + size_of_val(&**b)))?;
        for a in left {
            all.push(a.iter().zip(b).map(|(&a, &b)| combine(a, b)).gather());
        }
    }
    let all = minimal(all, &meter)?;
    if all.iter().flatten().any(|&e| e > MAX_EXPONENT) {
        Err(Error::ExponentOverflow)
    } else {
        Ok(all)
    }
}

impl<R: Ring> MonomialIdeal<R> {
    /// The ideal of `ring` that these monomials generate.
    ///
    /// # Errors
    /// [`Error::NotAMonomial`] unless each generator is one term with coefficient 1.
    pub fn new(ring: &R, generators: impl IntoIterator<Item = impl Operand<R>>) -> Result<Self> {
        let exponents =
            generators.into_iter().map(|f| Poly::from_operand(ring, f)?.monomial_exponents());
        Ok(MonomialIdeal::of(ring, minimal(exponents.gather::<Result<_>>()?, &Meter::current())?))
    }

    /// The ideal whose minimal generators have these exponents, so that none may divide another.
    pub(crate) fn of(ring: &R, mut exponents: Vec<Vec<u32>>) -> Self {
        sort(&mut exponents, ring.info().layout());
        MonomialIdeal { ring: ring.clone(), exponents }
    }

    /// The ring that the ideal lies in.
    pub fn ring(&self) -> &R {
        &self.ring
    }

    /// The minimal generators, in increasing order.
    pub fn generators(&self) -> Vec<Poly<R>> {
        monomials(&self.ring, &self.exponents)
    }

    /// The same ideal as a general one.
    pub fn to_ideal(&self) -> Ideal<R> {
        Ideal::new(&self.ring, self.generators())
    }

    /// Whether every term of `f` is a multiple of a generator.
    ///
    /// # Errors
    /// [`Error::RingMismatch`] if `f` lies in another run-time ring.
    pub fn contains(&self, f: impl Operand<R>) -> Result<bool> {
        let is_member = |exponents: Vec<u32>| self.exponents.iter().any(|g| divides(g, &exponents));
        Ok(Poly::from_operand(&self.ring, f)?
            .terms()
            .all(|(_, monomial)| is_member(monomial.exponents().gather())))
    }

    /// The sum I + J.
    ///
    /// # Errors
    /// [`Error::RingMismatch`] if the run-time rings differ, and those of the [`Budget`](crate::Budget).
    pub fn sum(&self, other: &Self) -> Result<Self> {
        check_same(&self.ring, &other.ring)?;
        let both = [&self.exponents[..], &other.exponents].concat();
        Ok(MonomialIdeal::of(&self.ring, minimal(both, &Meter::current())?))
    }

    /// The product I·J.
    ///
    /// # Errors
    /// [`Error::RingMismatch`] if the run-time rings differ, [`Error::ExponentOverflow`] if an exponent would
    /// reach 2^31, and those of the [`Budget`](crate::Budget).
    pub fn product(&self, other: &Self) -> Result<Self> {
        check_same(&self.ring, &other.ring)?;
        let products = pairwise(&self.exponents, &other.exponents, |a, b| a + b)?;
        Ok(MonomialIdeal::of(&self.ring, products))
    }

    /// The intersection I ∩ J, which the least common multiples of the generators generate.
    ///
    /// # Errors
    /// [`Error::RingMismatch`] if the run-time rings differ, and those of the [`Budget`](crate::Budget).
    pub fn intersection(&self, other: &Self) -> Result<Self> {
        check_same(&self.ring, &other.ring)?;
        let multiples = pairwise(&self.exponents, &other.exponents, u32::max)?;
        Ok(MonomialIdeal::of(&self.ring, multiples))
    }

    /// The ideal quotient I : J, which holds the polynomials that multiply J into I.
    ///
    /// # Errors
    /// [`Error::RingMismatch`] if the run-time rings differ, and those of the [`Budget`](crate::Budget).
    pub fn quotient(&self, other: &Self) -> Result<Self> {
        check_same(&self.ring, &other.ring)?;
        // I : J is the intersection of the ideals I : m over the generators m of J.
        let mut intersection = vec![vec![0; self.ring.arity()]];
        for generator in other.exponents.chunks(1) {
            let quotient = pairwise(&self.exponents, generator, u32::saturating_sub)?;
            intersection = pairwise(&intersection, &quotient, u32::max)?;
        }
        Ok(MonomialIdeal::of(&self.ring, intersection))
    }

    /// The monomials outside the ideal in increasing order.
    ///
    /// # Errors
    /// [`Error::NotZeroDimensional`] if there are infinitely many, [`Error::Unsupported`] if there are more
    /// than 2^24, and those of the [`Budget`](crate::Budget).
    pub fn standard_monomials(&self) -> Result<Vec<Poly<R>>> {
        self.standard(None)
    }

    /// The monomials outside the ideal whose total degree is at most `degree`, in increasing order.
    ///
    /// # Errors
    /// [`Error::Unsupported`] if there are more than 2^24, and those of the [`Budget`](crate::Budget).
    pub fn standard_monomials_up_to(&self, degree: u32) -> Result<Vec<Poly<R>>> {
        self.standard(Some(degree.into()))
    }

    fn standard(&self, limit: Option<u64>) -> Result<Vec<Poly<R>>> {
        let all = standard(&self.exponents, self.ring.arity(), limit, &Meter::current())?;
        budgeted(|| Ok(MonomialIdeal::of(&self.ring, all).generators()))
    }

    /// The series that counts the standard monomials of each degree.
    ///
    /// # Errors
    /// Those of the [`Budget`](crate::Budget).
    pub fn hilbert_series(&self) -> Result<HilbertSeries> {
        self.series(&vec![1; self.ring.arity()], false)
    }

    /// The series for these degrees of the variables. The affine one sums over all lower degrees.
    pub(crate) fn series(&self, weights: &[u32], is_affine: bool) -> Result<HilbertSeries> {
        let numerator =
            HilbertNumerator::weighted(self.exponents.clone(), weights, &Meter::current())?;
        Ok(HilbertSeries::new(numerator, weights.to_vec(), is_affine))
    }
}

/// Prints `ideal(y^3, x^2*y)`.
impl<R: Ring> fmt::Display for MonomialIdeal<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.to_ideal(), f)
    }
}

impl<R: Ring> fmt::Debug for MonomialIdeal<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
