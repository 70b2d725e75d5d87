//! Terms, degrees and coefficients.

use std::borrow::Borrow;
use std::cmp::Ordering;
use std::collections::BTreeMap;
use std::fmt;
use std::hash::{Hash, Hasher};

use kernel::budget::Meter;
use kernel::coeff::integer;
use kernel::error::{Error, Result};
use kernel::monomial::Packing;
use kernel::raw;
use kernel::raw::Raw;
use kernel::raw::print::print_monomial;

use super::{Operand, Poly, Scalar, or_panic};
use crate::ring::{HasArity, Ring, Var, check_arity, context};

/// A view of one monomial of a polynomial. It prints as `x^2*y` or `1`.
///
/// Monomials compare by the ring's order; those of unequal run-time rings do not compare. For the key
/// of a map, use [`into_owned`](Self::into_owned).
pub struct Monomial<'a, R> {
    pub(super) ring: &'a R,
    pub(super) level: usize,
    pub(super) words: &'a [u64],
}

impl<'a, R: Ring> Monomial<'a, R> {
    pub(super) fn ring(&self) -> &'a R {
        self.ring
    }

    fn packing(&self) -> &'a Packing {
        self.ring.info().layout().packing(self.level)
    }

    /// The exponent of one variable.
    ///
    /// # Panics
    /// If the variable is of another run-time ring.
    #[track_caller]
    pub fn exponent(&self, var: impl Borrow<Var<R>>) -> u32 {
        self.packing().exponent(self.words, or_panic(var.borrow().index_in(self.ring)))
    }

    /// The exponent of each variable, as declared.
    pub fn exponents(&self) -> impl ExactSizeIterator<Item = u32> + Clone + use<'a, R> {
        let packing = self.packing();
        let words = self.words;
        (0..packing.variables()).map(move |variable| packing.exponent(words, variable))
    }

    /// The sum of the exponents.
    pub fn total_degree(&self) -> u64 {
        self.packing().degree(self.words)
    }

    /// The monomial as a polynomial with coefficient 1.
    pub fn to_poly(&self) -> Poly<R> {
        self.times(integer(self.ring.coeff_ctx(), 1))
    }

    fn times(&self, coeff: R::Coeff) -> Poly<R> {
        let raw = Raw { level: self.level, words: self.words.to_vec(), coeffs: vec![coeff] };
        Poly::from_raw(self.ring.clone(), raw)
    }
}

impl<R> Clone for Monomial<'_, R> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<R> Copy for Monomial<'_, R> {}

impl<R: Ring> PartialEq for Monomial<'_, R> {
    fn eq(&self, other: &Self) -> bool {
        self.partial_cmp(other) == Some(Ordering::Equal)
    }
}

impl<R: Ring> Eq for Monomial<'_, R> {}

impl<R: Ring> PartialOrd for Monomial<'_, R> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        (self.ring == other.ring).then(|| {
            if self.level == other.level {
                return self.packing().compare(self.words, other.words);
            }
            let exponents = |m: &Self| m.packing().exponents(m.words);
            self.ring.info().layout().compare(&exponents(self), &exponents(other))
        })
    }
}

impl<R: Ring> Hash for Monomial<'_, R> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.exponents().for_each(|exponent| state.write_u32(exponent));
    }
}

impl<R: Ring> fmt::Display for Monomial<'_, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        print_monomial(f, self.ring.info().names(), self.packing(), self.words)
    }
}

impl<R: Ring> fmt::Debug for Monomial<'_, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl<R: Ring> Poly<R> {
    /// The sum of terms, each a coefficient and one exponent per variable. They may come in any
    /// order and may repeat.
    ///
    /// # Errors
    /// [`Error::ArityMismatch`] unless each term has one exponent per variable, [`Error::ExponentOverflow`]
    /// for one from 2^31, [`Error::RingMismatch`] for a coefficient of another field, and those of the
    /// budget.
    pub fn from_terms(
        ring: &R,
        terms: impl IntoIterator<Item = (impl Scalar<R::Coeff>, impl AsRef<[u32]>)>,
    ) -> Result<Self> {
        let mut raws = Vec::new();
        for (coeff, exponents) in terms {
            check_arity(ring, exponents.as_ref().len())?;
            let coeff = coeff.scalar_in(ring.coeff_ctx())?;
            raws.push(Raw::term(ring.info().layout(), exponents.as_ref(), coeff)?);
        }
        let sum = raw::sum(context(ring, &Meter::current()), &raws)?;
        Ok(Poly::from_raw(ring.clone(), sum))
    }

    /// The terms, from the leading one down.
    pub fn terms(
        &self,
    ) -> impl ExactSizeIterator<Item = (&R::Coeff, Monomial<'_, R>)> + DoubleEndedIterator + Clone
    {
        let view = |words| Monomial { ring: &self.ring, level: self.raw.level, words };
        self.raw.coeffs.iter().zip(self.raw.monomials().map(view))
    }

    /// The greatest term, or `None` for 0.
    pub fn leading_term(&self) -> Option<Self> {
        self.terms().next().map(|(coeff, monomial)| monomial.times(coeff.clone()))
    }

    /// The greatest monomial, or `None` for 0.
    pub fn leading_monomial(&self) -> Option<Monomial<'_, R>> {
        self.terms().next().map(|term| term.1)
    }

    /// The coefficient of the greatest monomial, or `None` for 0.
    pub fn leading_coefficient(&self) -> Option<&R::Coeff> {
        self.raw.coeffs.first()
    }

    /// The exponents of the greatest monomial, or `None` for 0.
    pub fn multidegree(&self) -> Option<Vec<u32>> {
        (!self.is_zero()).then(|| self.raw.exponents(self.layout(), 0))
    }

    /// The greatest total degree of a term, or `None` for 0. The order's weights play no part.
    pub fn total_degree(&self) -> Option<u64> {
        self.raw.degrees(self.layout()).max()
    }

    /// The greatest exponent of one variable, or `None` for 0.
    ///
    /// # Panics
    /// If the variable is of another run-time ring.
    #[track_caller]
    pub fn degree_in(&self, var: impl Borrow<Var<R>>) -> Option<u32> {
        let index = or_panic(var.borrow().index_in(&self.ring));
        self.degrees().map(|degrees| degrees[index])
    }

    /// The greatest exponent of each variable, or `None` for 0.
    pub fn degrees(&self) -> Option<Vec<u32>> {
        (!self.is_zero()).then(|| self.raw.greatest_exponents(self.layout()))
    }

    /// Whether all terms have the same total degree. True for 0.
    pub fn is_homogeneous(&self) -> bool {
        self.raw.is_homogeneous(self.layout())
    }

    /// The coefficient of the monomial with these exponents, which may be 0.
    ///
    /// # Panics
    /// If a run-time ring does not have `N` variables.
    #[track_caller]
    pub fn coefficient<const N: usize>(&self, exponents: [u32; N]) -> R::Coeff
    where
        R: HasArity<N>,
    {
        or_panic(self.try_coefficient(&exponents))
    }

    /// [`coefficient`](Poly::coefficient) with the length checked at run time.
    ///
    /// # Errors
    /// [`Error::ArityMismatch`] unless there is one exponent per variable.
    pub fn try_coefficient(&self, exponents: &[u32]) -> Result<R::Coeff> {
        check_arity(&self.ring, exponents.len())?;
        Ok(match self.raw.position(self.layout(), exponents) {
            Some(index) => self.raw.coeffs[index].clone(),
            None => integer(self.ring.coeff_ctx(), 0),
        })
    }

    /// The coefficient of a monomial.
    ///
    /// # Errors
    /// [`Error::NotAMonomial`] unless that is a single term with coefficient 1, and [`Error::RingMismatch`]
    /// if run-time rings differ.
    pub fn coefficient_of(&self, monomial: impl Operand<R>) -> Result<R::Coeff> {
        self.try_coefficient(&Poly::from_operand(&self.ring, monomial)?.monomial_exponents()?)
    }

    pub(crate) fn monomial(ring: &R, exponents: &[u32]) -> Result<Self> {
        Ok(Poly::from_raw(
            ring.clone(),
            Raw::term(ring.info().layout(), exponents, integer(ring.coeff_ctx(), 1))?,
        ))
    }

    pub(crate) fn monomial_exponents(&self) -> Result<Vec<u32>> {
        let is_monomial = self.raw.coeffs == [integer(self.ring.coeff_ctx(), 1)];
        self.multidegree().filter(|_| is_monomial).ok_or_else(|| Error::NotAMonomial(self.brief()))
    }

    /// The nonzero coefficients of the powers of `var`, by exponent. They are free of `var`.
    ///
    /// # Panics
    /// If the variable is of another run-time ring.
    #[track_caller]
    pub fn collect(&self, var: impl Borrow<Var<R>>) -> BTreeMap<u32, Self> {
        let index = or_panic(var.borrow().index_in(&self.ring));
        self.wrap_parts(self.raw.collect(self.layout(), index))
    }

    /// The nonzero homogeneous components, by total degree.
    pub fn homogeneous_components(&self) -> BTreeMap<u64, Self> {
        self.wrap_parts(self.raw.homogeneous_components(self.layout()))
    }

    fn wrap_parts<D: Ord>(&self, parts: BTreeMap<D, Raw<R::Coeff>>) -> BTreeMap<D, Self> {
        parts.into_iter().map(|(degree, raw)| (degree, self.with_raw(raw))).collect()
    }
}
