//! Monomial ideals.

use std::fmt;

use super::{HilbertSeries, Ideal};
use crate::budget::Meter;
use crate::error::{Error, Result};
use crate::monomial::ideal::{minimal, standard};
use crate::monomial::{HilbertNumerator, MAX_EXPONENT, divides};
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
    /// Minimal and increasing.
    pub(crate) exponents: Vec<Vec<u32>>,
}

/// The monomials with these exponents, which are below 2^31.
pub fn monomials<R: Ring>(ring: &R, exponents: &[Vec<u32>]) -> Vec<Poly<R>> {
    exponents.iter().map(|exponents| or_panic(Poly::monomial(ring, exponents))).collect()
}

impl<R: Ring> MonomialIdeal<R> {
    /// Fails with [`Error::NotAMonomial`] unless each generator is one term with coefficient 1.
    pub fn new(ring: &R, generators: impl IntoIterator<Item = impl Operand<R>>) -> Result<Self> {
        let exponents =
            generators.into_iter().map(|f| Poly::from_operand(ring, f)?.monomial_exponents());
        Ok(MonomialIdeal::of(ring, minimal(exponents.collect::<Result<_>>()?)))
    }

    /// No exponent vector divides another.
    pub(crate) fn of(ring: &R, mut exponents: Vec<Vec<u32>>) -> Self {
        exponents.sort_by(|a, b| ring.info().layout().compare(a, b));
        MonomialIdeal { ring: ring.clone(), exponents }
    }

    /// The ring that the ideal lies in.
    pub fn ring(&self) -> &R {
        &self.ring
    }

    /// The minimal generators, increasing.
    pub fn generators(&self) -> Vec<Poly<R>> {
        monomials(&self.ring, &self.exponents)
    }

    /// The same ideal as a general one.
    pub fn to_ideal(&self) -> Ideal<R> {
        Ideal::new(&self.ring, self.generators())
    }

    /// Whether every term of `f` is a multiple of a generator.
    pub fn contains(&self, f: impl Operand<R>) -> Result<bool> {
        let is_member = |exponents: Vec<u32>| self.exponents.iter().any(|g| divides(g, &exponents));
        Ok(Poly::from_operand(&self.ring, f)?
            .terms()
            .all(|(_, monomial)| is_member(monomial.exponents().collect())))
    }

    /// I + J.
    pub fn sum(&self, other: &Self) -> Result<Self> {
        check_same(&self.ring, &other.ring)?;
        Ok(MonomialIdeal::of(&self.ring, minimal([&self.exponents[..], &other.exponents].concat())))
    }

    /// The ideal of `combine` on the exponents of each generator of ours and each of `others`.
    fn pairwise(&self, others: &[Vec<u32>], combine: fn(u32, u32) -> u32) -> Result<Self> {
        let (meter, mut all) = (Meter::current(), Vec::new());
        for b in others {
            meter.check()?;
            all.extend(
                self.exponents
                    .iter()
                    .map(|a| a.iter().zip(b).map(|(&a, &b)| combine(a, b)).collect::<Vec<_>>()),
            );
        }
        let all = minimal(all);
        if all.iter().flatten().any(|&e| e > MAX_EXPONENT) {
            Err(Error::ExponentOverflow)
        } else {
            Ok(MonomialIdeal::of(&self.ring, all))
        }
    }

    /// I·J.
    pub fn product(&self, other: &Self) -> Result<Self> {
        check_same(&self.ring, &other.ring)?;
        self.pairwise(&other.exponents, |a, b| a + b)
    }

    /// I ∩ J.
    pub fn intersection(&self, other: &Self) -> Result<Self> {
        check_same(&self.ring, &other.ring)?;
        self.pairwise(&other.exponents, u32::max)
    }

    /// I : J, the polynomials that multiply J into I.
    pub fn quotient(&self, other: &Self) -> Result<Self> {
        check_same(&self.ring, &other.ring)?;
        let whole = MonomialIdeal::of(&self.ring, vec![vec![0; self.ring.arity()]]);
        other
            .exponents
            .chunks(1)
            .try_fold(whole, |meet, by| meet.intersection(&self.pairwise(by, u32::saturating_sub)?))
    }

    /// The monomials outside the ideal, increasing, or [`Error::NotZeroDimensional`].
    pub fn standard_monomials(&self) -> Result<Vec<Poly<R>>> {
        self.standard(None)
    }

    /// The monomials outside the ideal whose total degree is at most `degree`, increasing.
    pub fn standard_monomials_up_to(&self, degree: u32) -> Result<Vec<Poly<R>>> {
        self.standard(Some(degree.into()))
    }

    fn standard(&self, limit: Option<u64>) -> Result<Vec<Poly<R>>> {
        let all = standard(&self.exponents, self.ring.arity(), limit, &Meter::current())?;
        Ok(MonomialIdeal::of(&self.ring, all).generators())
    }

    /// The series that counts the standard monomials of each degree.
    pub fn hilbert_series(&self) -> Result<HilbertSeries> {
        self.series(&vec![1; self.ring.arity()], false)
    }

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
