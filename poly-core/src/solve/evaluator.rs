//! Values of an integer polynomial, with a proved error and no more digits than that needs.

use dashu_int::IBig;

use super::dyadic::{Dyadic, scaled};
use crate::arithmetic::kronecker::greatest_bits;
use crate::budget::Meter;
use crate::error::Result;

pub struct Evaluator {
    /// From the constant up. There is one at least.
    pub coeffs: Vec<IBig>,
    bits: Vec<f64>,
}

impl Evaluator {
    pub fn new(mut coeffs: Vec<IBig>) -> Self {
        coeffs.resize(coeffs.len().max(1), IBig::ZERO);
        Evaluator {
            bits: coeffs.iter().map(|coeff| greatest_bits([coeff]) as f64).collect(),
            coeffs,
        }
    }

    pub fn derivative(&self) -> Self {
        Evaluator::new(
            self.coeffs.iter().zip(0_usize..).skip(1).map(|(coeff, i)| coeff * i).collect(),
        )
    }

    pub fn degree(&self) -> usize {
        self.coeffs.len() - 1
    }

    /// The degrees of the nonzero terms, each with the bits of its coefficient.
    pub fn sizes(&self) -> impl Iterator<Item = (usize, f64)> {
        self.bits.iter().copied().enumerate().filter(|size| size.1 > 0.0)
    }

    /// No term exceeds 2 to this power where |z| is at most 2^`log_radius`.
    fn ceiling(&self, log_radius: f64) -> i64 {
        self.sizes()
            .map(|(i, bits)| bits + i as f64 * log_radius)
            .reduce(f64::max)
            .map_or(0, |top| top as i64 + 2)
    }

    fn length_bits(&self) -> i64 {
        i64::from(self.coeffs.len().ilog2()) + 1
    }

    /// The derivative stays below 2 to this power where |z| is at most 2^`log_radius`.
    pub fn steepness(&self, log_radius: f64) -> i64 {
        self.ceiling(log_radius) + 2 * self.length_bits() - log_radius.floor() as i64
    }

    /// The value to within 2^`error`, and whether it is exact.
    ///
    /// Horner's rule rounds step i to a unit that is at most 2^e / |z|^i, and so errs by less than
    /// 3 * 2^e at each step.
    pub fn within(&self, z: &Dyadic, error: i64) -> (Dyadic, bool) {
        if z.is_zero() {
            return (Dyadic::real(self.coeffs[0].clone(), 0), true);
        }
        let (log, budget) = (z.log(), error - self.length_bits() - 3);
        let (mut value, mut is_exact) = (Dyadic::default(), true);
        for (i, coeff) in self.coeffs.iter().enumerate().rev() {
            let lossless = z.exponent.min(0) * (self.degree() - i) as i64;
            let unit = (budget - (i as f64 * log).ceil() as i64).max(lossless);
            is_exact &= unit == lossless;
            value = value.times(z).at(unit);
            value.re += scaled(coeff, -unit);
        }
        (value, is_exact)
    }

    /// The value with a relative error below 2^-`bits`, so zero only if it is. `loss` guesses, and then
    /// tells, how many bits cancel among the terms.
    pub fn value(&self, z: &Dyadic, bits: i64, loss: &mut i64, meter: &Meter) -> Result<Dyadic> {
        let ceiling = self.ceiling(z.log());
        loop {
            meter.check()?;
            let error = ceiling - *loss - bits - 2;
            let (value, is_exact) = self.within(z, error);
            let size = value.log().floor() as i64;
            if !value.is_zero() && size > error + 2 {
                *loss = ceiling - size + 8;
            } else if !is_exact {
                *loss = 2 * (*loss).max(32);
            }
            if is_exact || !value.is_zero() && size >= error + bits + 2 {
                return Ok(value);
            }
        }
    }
}
