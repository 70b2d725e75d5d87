//! Values of an integer polynomial, with a proved error and no more digits than that needs.

use dashu_int::IBig;
use kernel::arithmetic::kronecker::greatest_bits;
use kernel::budget::Meter;
use kernel::error::Result;
use kernel::gather::Gather;

use super::dyadic::{Dyadic, shifted, truncated};

/// A first guess at how many bits cancel in a value. A wrong guess costs time but not accuracy, since
/// [`IntegerPoly::value`] doubles the guess until the value is resolved.
pub const LOSS_GUESS: i64 = 256;

/// The same guess for a value of which only the sign is wanted, and the least second guess.
const SIGN_LOSS_GUESS: i64 = 64;

/// The bits that are added to an observed loss, so that it also covers a nearby point.
const LOSS_MARGIN: i64 = 8;

/// A dense polynomial in one variable with integer coefficients.
pub struct IntegerPoly {
    /// The coefficients from the constant term up. There is at least one.
    pub coeffs: Vec<IBig>,
    /// The bit length of each coefficient.
    bits: Vec<f64>,
}

impl IntegerPoly {
    pub fn new(mut coeffs: Vec<IBig>) -> Self {
        coeffs.resize(coeffs.len().max(1), IBig::ZERO);
        let bits = coeffs.iter().map(|coeff| greatest_bits([coeff]) as f64).gather();
        IntegerPoly { coeffs, bits }
    }

    pub fn derivative(&self) -> Self {
        IntegerPoly::new((1..self.coeffs.len()).map(|i| &self.coeffs[i] * i).gather())
    }

    /// The polynomial f(−x).
    pub fn mirrored(&self) -> Self {
        let mut coeffs = self.coeffs.clone();
        for coeff in coeffs.iter_mut().skip(1).step_by(2) {
            *coeff = -&*coeff;
        }
        IntegerPoly { coeffs, bits: self.bits.clone() }
    }

    pub fn degree(&self) -> usize {
        self.coeffs.len() - 1
    }

    /// The degrees of the nonzero terms, each with the bit length of its coefficient.
    pub fn term_bits(&self) -> impl Iterator<Item = (usize, f64)> {
        self.bits.iter().copied().enumerate().filter(|&(_, bits)| bits > 0.0)
    }

    /// An exponent e such that no term exceeds 2^e where |z| ≤ 2^`log_radius`.
    fn log_term_bound(&self, log_radius: f64) -> i64 {
        self.term_bits()
            .map(|(i, bits)| bits + i as f64 * log_radius)
            .reduce(f64::max)
            .map_or(0, |top| top as i64 + 2)
    }

    /// The bit length of the number of coefficients.
    fn length_bits(&self) -> i64 {
        i64::from(self.coeffs.len().ilog2()) + 1
    }

    /// An exponent e such that the derivative stays below 2^e where |z| ≤ 2^`log_radius`. In degree n
    /// the derivative has n terms, and each is at most n / 2^`log_radius` times the bound on a term.
    pub fn log_derivative_bound(&self, log_radius: f64) -> i64 {
        self.log_term_bound(log_radius) + 2 * self.length_bits() - log_radius.floor() as i64
    }

    /// The value at `z` to within 2^`log_error`, and whether it is exact.
    ///
    /// Step i of Horner's rule is rounded to a unit of at most 2^e / |z|^i, and so adds less than
    /// 3·2^e to the error. The exponent e is chosen so that all steps together stay within the bound.
    pub fn value_within(&self, z: &Dyadic, log_error: i64) -> (Dyadic, bool) {
        if z.is_zero() {
            return (Dyadic::real(self.coeffs[0].clone(), 0), true);
        }
        let log_z = z.log2_abs();
        let log_step_error = log_error - self.length_bits() - 3;
        let mut value = Dyadic::default();
        let mut is_exact = true;
        for (i, coeff) in self.coeffs.iter().enumerate().rev() {
            // The exact value of this step is a multiple of 2^lossless, so no finer unit is needed.
            let lossless = z.exponent.min(0) * (self.degree() - i) as i64;
            let unit = (log_step_error - (i as f64 * log_z).ceil() as i64).max(lossless);
            is_exact &= unit == lossless;
            if z.im.is_zero() {
                let (sign, product) = (value.re * &z.re).into_parts();
                value.re =
                    IBig::from_parts(sign, shifted(product, value.exponent + z.exponent - unit));
                value.exponent = unit;
            } else {
                value = value.times(z).rounded(unit);
            }
            value.re += truncated(coeff, -unit);
        }
        (value, is_exact)
    }

    /// The value at `z` with a relative error below 2^-`bits`. It is zero only if the true value is.
    ///
    /// On entry `loss` is a guess at how many bits cancel among the terms. On return it is the number
    /// that did cancel, which is a good guess for a nearby point.
    pub fn value(&self, z: &Dyadic, bits: i64, loss: &mut i64, meter: &Meter) -> Result<Dyadic> {
        let log_bound = self.log_term_bound(z.log2_abs());
        loop {
            meter.check()?;
            let log_error = log_bound - *loss - bits - 2;
            let (value, is_exact) = self.value_within(z, log_error);
            let log_value = value.log2_abs().floor() as i64;
            if !value.is_zero() && log_value > log_error + 2 {
                *loss = log_bound - log_value + LOSS_MARGIN;
            } else if !is_exact {
                *loss = (2 * *loss).max(SIGN_LOSS_GUESS);
            }
            if is_exact || !value.is_zero() && log_value >= log_error + bits + 2 {
                return Ok(value);
            }
        }
    }

    /// The exact sign of the value at the real point `x`, as −1, 0 or 1.
    pub fn sign_at(&self, x: &Dyadic, meter: &Meter) -> Result<IBig> {
        let mut loss = SIGN_LOSS_GUESS;
        Ok(self.value(x, 1, &mut loss, meter)?.re.signum())
    }
}
