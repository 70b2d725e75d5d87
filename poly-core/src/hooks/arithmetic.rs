//! Ring operations on polynomials.

use super::Direct;
use crate::coeff::Coeff;
use crate::error::Result;
use crate::monomial::Layout;
use crate::raw::program::{self, Outcome, Step};
use crate::raw::{Context, Raw, arithmetic, division, substitution};

/// The functions of [`crate::raw`] with the same names.
#[doc(hidden)]
pub trait ArithmeticHook<K: Coeff>: Sync {
    fn add(&self, cx: Context<'_, K>, f: &Raw<K>, g: &Raw<K>, subtract: bool) -> Result<Raw<K>>;
    fn sum(&self, cx: Context<'_, K>, polys: &[Raw<K>]) -> Result<Raw<K>>;
    fn sum_of_terms(&self, cx: Context<'_, K>, terms: &Raw<K>) -> Result<Raw<K>>;
    fn mul(&self, cx: Context<'_, K>, f: &Raw<K>, g: &Raw<K>) -> Result<Raw<K>>;
    fn pow(&self, cx: Context<'_, K>, f: &Raw<K>, exponent: u32) -> Result<Raw<K>>;
    fn derivative(&self, cx: Context<'_, K>, f: &Raw<K>, variable: usize) -> Raw<K>;
    fn evaluate(&self, cx: Context<'_, K>, f: &Raw<K>, point: &[K]) -> K;
    fn substitute(
        &self,
        cx: Context<'_, K>,
        source: &Layout,
        f: &Raw<K>,
        images: &[Raw<K>],
    ) -> Result<Raw<K>>;
    fn divide(
        &self,
        cx: Context<'_, K>,
        f: &Raw<K>,
        divisors: &[&Raw<K>],
    ) -> Result<(Vec<Raw<K>>, Raw<K>)>;
    fn exact_div(&self, cx: Context<'_, K>, f: &Raw<K>, g: &Raw<K>) -> Result<Option<Raw<K>>>;
    fn s_polynomial(&self, cx: Context<'_, K>, f: &Raw<K>, g: &Raw<K>) -> Result<Raw<K>>;
    fn run(&self, cx: Context<'_, K>, program: &[Step], slots: &[Raw<K>]) -> Outcome<K>;
}

impl<K: Coeff> ArithmeticHook<K> for Direct {
    fn add(&self, cx: Context<'_, K>, f: &Raw<K>, g: &Raw<K>, subtract: bool) -> Result<Raw<K>> {
        arithmetic::add(cx, f, g, subtract)
    }

    fn sum(&self, cx: Context<'_, K>, polys: &[Raw<K>]) -> Result<Raw<K>> {
        arithmetic::sum(cx, polys)
    }

    fn sum_of_terms(&self, cx: Context<'_, K>, terms: &Raw<K>) -> Result<Raw<K>> {
        arithmetic::sum_of_terms(cx, terms)
    }

    fn mul(&self, cx: Context<'_, K>, f: &Raw<K>, g: &Raw<K>) -> Result<Raw<K>> {
        arithmetic::mul(cx, f, g)
    }

    fn pow(&self, cx: Context<'_, K>, f: &Raw<K>, exponent: u32) -> Result<Raw<K>> {
        arithmetic::pow(cx, f, exponent)
    }

    fn derivative(&self, cx: Context<'_, K>, f: &Raw<K>, variable: usize) -> Raw<K> {
        arithmetic::derivative(cx, f, variable)
    }

    fn evaluate(&self, cx: Context<'_, K>, f: &Raw<K>, point: &[K]) -> K {
        substitution::evaluate(cx, f, point)
    }

    fn substitute(
        &self,
        cx: Context<'_, K>,
        source: &Layout,
        f: &Raw<K>,
        images: &[Raw<K>],
    ) -> Result<Raw<K>> {
        substitution::substitute(cx, source, f, images)
    }

    fn divide(
        &self,
        cx: Context<'_, K>,
        f: &Raw<K>,
        divisors: &[&Raw<K>],
    ) -> Result<(Vec<Raw<K>>, Raw<K>)> {
        division::divide(cx, f, divisors)
    }

    fn exact_div(&self, cx: Context<'_, K>, f: &Raw<K>, g: &Raw<K>) -> Result<Option<Raw<K>>> {
        division::exact(cx, f, g)
    }

    fn s_polynomial(&self, cx: Context<'_, K>, f: &Raw<K>, g: &Raw<K>) -> Result<Raw<K>> {
        division::s_polynomial(cx, f, g)
    }

    fn run(&self, cx: Context<'_, K>, program: &[Step], slots: &[Raw<K>]) -> Outcome<K> {
        program::run(cx, program, slots)
    }
}
