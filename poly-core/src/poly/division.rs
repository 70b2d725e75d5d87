//! Division with remainder, and S-polynomials.

use super::{Operand, Poly};
use crate::budget::Meter;
use crate::coeff::{Coeff, Field};
use crate::error::Result;
use crate::ring::{Ring, context};

/// The result of [`Poly::divide`]: the dividend is Σ quotient · divisor + remainder.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Division<R: Ring> {
    /// One per divisor.
    pub quotients: Vec<Poly<R>>,
    /// No term of it is divisible by the leading monomial of a divisor.
    pub remainder: Poly<R>,
}

impl<R: Ring> Poly<R> {
    /// The division algorithm. Each step uses the first divisor whose leading monomial divides
    /// the greatest term left, so the result depends on the order of the list.
    ///
    /// Fails if a divisor is 0 or its leading coefficient is not a unit.
    ///
    /// ```
    /// use poly_core::prelude::*;
    ///
    /// ring!(R = QQ[x, y], Lex);
    /// let division = poly!(R: x^2*y + x*y^2 + y^2).divide(polys![R: x*y - 1, y^2 - 1])?;
    /// assert_eq!(division.quotients, polys![R: x + y, 1]);
    /// assert_eq!(division.remainder, poly!(R: x + y + 1));
    /// # Ok::<(), poly_core::Error>(())
    /// ```
    pub fn divide(
        &self,
        divisors: impl IntoIterator<Item = impl Operand<R>>,
    ) -> Result<Division<R>> {
        let divisors: Vec<_> = divisors.into_iter().collect();
        let mut raws = Vec::with_capacity(divisors.len());
        for divisor in &divisors {
            raws.push(divisor.operand_in(&self.ring)?);
        }
        let raws: Vec<_> = raws.iter().map(|raw| &**raw).collect();
        let meter = Meter::current();
        let (quotients, remainder) =
            R::Coeff::arithmetic_hook().divide(context(&self.ring, &meter), &self.raw, &raws)?;
        let quotients = Poly::from_raws(&self.ring, quotients);
        Ok(Division { quotients, remainder: self.with_raw(remainder) })
    }

    /// L/LT(f) · f − L/LT(g) · g, where f is `self` and L is the lcm of the leading monomials.
    ///
    /// Fails if either is 0 or its leading coefficient is not a unit.
    pub fn s_polynomial(&self, g: impl Operand<R>) -> Result<Self> {
        let (g, meter) = (g.operand_in(&self.ring)?, Meter::current());
        let cx = context(&self.ring, &meter);
        Ok(self.with_raw(R::Coeff::arithmetic_hook().s_polynomial(cx, &self.raw, &g)?))
    }

    /// The multiple with leading coefficient 1. That of 0 is 0.
    pub fn monic(&self) -> Self
    where
        R::Coeff: Field,
    {
        match self.leading_coefficient().and_then(Field::inv) {
            Some(inverse) => self.with_raw(self.raw.clone().scaled(&inverse)),
            None => self.clone(),
        }
    }
}
