//! Arithmetic modulo a fixed polynomial.

use dashu_int::UBig;
use dashu_int::ops::BitTest;

use super::{Dense, add, mul, reciprocal, rem, sub, trimmed};
use crate::arithmetic::Arithmetic;
use crate::budget::{Charge, Meter};
use crate::error::Result;

/// From this degree, two fast products cost less than a long division.
const BARRETT: usize = 3000;

/// A polynomial of positive degree. Operands are reduced modulo it.
pub struct Modulus<'a, A: Arithmetic> {
    field: &'a A,
    f: &'a [A::Element],
    /// The series of 1 over the reversed polynomial, or nothing.
    reciprocal: Dense<A>,
}

impl<'a, A: Arithmetic> Modulus<'a, A> {
    pub fn new(field: &'a A, f: &'a [A::Element]) -> Self {
        let reversed = || f.iter().rev().cloned().collect::<Vec<_>>();
        let reciprocal =
            if f.len() > BARRETT { reciprocal(field, &reversed(), f.len()) } else { Vec::new() };
        Modulus { field, f, reciprocal }
    }

    pub fn degree(&self) -> usize {
        self.f.len() - 1
    }

    pub fn mul(&self, a: &[A::Element], b: &[A::Element]) -> Dense<A> {
        let (field, product) = (self.field, mul(self.field, a, b));
        if self.reciprocal.is_empty() || product.len() < self.degree() + BARRETT / 2 {
            return rem(field, &product, self.f);
        }
        let top: Vec<_> = product[self.degree()..].iter().rev().cloned().collect();
        let mut quotient = field.convolve(&top, &self.reciprocal[..top.len()]);
        quotient.truncate(top.len());
        quotient.reverse();
        sub(field, product, &field.convolve(&quotient, self.f))
    }

    pub fn pow(&self, base: &[A::Element], exponent: &UBig, meter: &Meter) -> Result<Dense<A>> {
        (0..exponent.bit_len()).rev().try_fold(vec![self.field.one()], |power, bit| {
            meter.check()?;
            let square = self.mul(&power, &power);
            Ok(if exponent.bit(bit) { self.mul(&square, base) } else { square })
        })
    }
}

/// Substitutes one residue into many polynomials, by Brent and Kung's table of its powers.
pub struct Composer<'a, A: Arithmetic> {
    modulus: &'a Modulus<'a, A>,
    powers: Vec<Dense<A>>,
    _charge: Charge,
}

impl<'a, A: Arithmetic> Composer<'a, A> {
    /// A table of m powers costs m products, and each of its `uses` another n/m.
    pub fn new(
        modulus: &'a Modulus<'a, A>,
        inner: &[A::Element],
        uses: usize,
        meter: &Meter,
    ) -> Result<Self> {
        let n = modulus.degree();
        let count = (n * uses.max(1)).isqrt().min(n).min((1 << 26) / n).max(1);
        let charge = meter.charge(count * n * size_of::<A::Element>())?;
        let mut powers = vec![vec![modulus.field.one()]];
        for i in 0..count {
            meter.check()?;
            powers.push(modulus.mul(&powers[i], inner));
        }
        Ok(Composer { modulus, powers, _charge: charge })
    }

    pub fn compose(&self, outer: &[A::Element], meter: &Meter) -> Result<Dense<A>> {
        let (field, step) = (self.modulus.field, self.powers.len() - 1);
        outer.chunks(step).rev().try_fold(Vec::new(), |value, block| {
            meter.check()?;
            let mut sums = field.zero_sums(self.modulus.degree());
            for (coeff, power) in block.iter().zip(&self.powers) {
                field.add_scaled(&mut sums, coeff, power);
            }
            let block = trimmed(field, field.values(sums));
            Ok(add(field, block, &self.modulus.mul(&value, &self.powers[step])))
        })
    }
}
