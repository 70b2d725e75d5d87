//! Division with remainder, and S-polynomials.

use kernel::budget::Meter;
use kernel::coeff::Field;
use kernel::error::Result;
use kernel::gather::Gather;
use kernel::{error, raw};

use super::{Operand, Poly};
use crate::ring::{Ring, Univariate, context};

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
    /// ```
    /// use poly_core::prelude::*;
    ///
    /// ring!(R = QQ[x, y], Lex);
    /// let division = poly!(R: x^2*y + x*y^2 + y^2).divide(polys![R: x*y - 1, y^2 - 1])?;
    /// assert_eq!(division.quotients, polys![R: x + y, 1]);
    /// assert_eq!(division.remainder, poly!(R: x + y + 1));
    /// # Ok::<(), poly_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::DivisionByZero`](crate::Error::DivisionByZero) if a divisor is 0,
    /// [`Error::NotDivisible`](crate::Error::NotDivisible) if its leading coefficient is not a unit,
    /// [`Error::LocalOrder`](crate::Error::LocalOrder) unless the order is global, and those of
    /// [`checked_mul`](Self::checked_mul).
    pub fn divide(
        &self,
        divisors: impl IntoIterator<Item = impl Operand<R>>,
    ) -> Result<Division<R>> {
        let divisors: Vec<_> = divisors.into_iter().gather();
        let mut raws = Vec::with_capacity(divisors.len());
        for divisor in &divisors {
            raws.push(divisor.operand_in(&self.ring)?);
        }
        let raws: Vec<_> = raws.iter().map(|raw| &**raw).gather();
        let meter = Meter::current();
        let (quotients, remainder) = raw::divide(context(&self.ring, &meter), &self.raw, &raws)?;
        let quotients = Poly::from_raws(&self.ring, quotients);
        Ok(Division { quotients, remainder: self.with_raw(remainder) })
    }

    /// The quotient and the remainder in one variable.
    ///
    /// # Errors
    /// [`Error::NotUnivariate`](crate::Error::NotUnivariate) if two variables occur, and those of
    /// [`divide`](Self::divide).
    pub fn div_rem(&self, divisor: impl Operand<R>) -> Result<(Self, Self)>
    where
        R: Univariate,
    {
        let divisor = Poly::from_operand(&self.ring, divisor)?;
        self.only_variable(&divisor)?;
        let Division { mut quotients, remainder } = self.divide([divisor])?;
        Ok((quotients.remove(0), remainder))
    }

    /// The quotient by a divisor.
    ///
    /// # Errors
    /// [`Error::NotDivisible`](crate::Error::NotDivisible) if it is not one,
    /// [`Error::DivisionByZero`](crate::Error::DivisionByZero) if it is 0,
    /// [`Error::RingMismatch`](crate::Error::RingMismatch) if run-time rings differ, and those of the budget.
    pub fn exact_div(&self, divisor: impl Operand<R>) -> Result<Self> {
        let divisor = Poly::from_operand(&self.ring, divisor)?;
        let quotient = self.quotient_by(&divisor)?;
        quotient.ok_or_else(|| error::not_divisible(self.brief(), divisor.brief()))
    }

    /// Whether this is a multiple of `divisor`. Only 0 is a multiple of 0.
    ///
    /// # Errors
    /// [`Error::RingMismatch`](crate::Error::RingMismatch) if run-time rings differ, and those of the budget.
    pub fn is_divisible_by(&self, divisor: impl Operand<R>) -> Result<bool> {
        let divisor = Poly::from_operand(&self.ring, divisor)?;
        Ok(self.is_zero() || !divisor.is_zero() && self.quotient_by(&divisor)?.is_some())
    }

    fn quotient_by(&self, divisor: &Self) -> Result<Option<Self>> {
        let meter = Meter::current();
        let quotient = raw::exact_div(context(&self.ring, &meter), &self.raw, &divisor.raw)?;
        Ok(quotient.map(|raw| self.with_raw(raw)))
    }

    /// L/LT(f) · f − L/LT(g) · g, where f is `self` and L is the lcm of the leading monomials.
    ///
    /// # Errors
    /// [`Error::DivisionByZero`](crate::Error::DivisionByZero) if either is 0,
    /// [`Error::NotDivisible`](crate::Error::NotDivisible) if its leading coefficient is not a unit, and
    /// those of [`checked_mul`](Self::checked_mul).
    pub fn s_polynomial(&self, g: impl Operand<R>) -> Result<Self> {
        let g = g.operand_in(&self.ring)?;
        let meter = Meter::current();
        let cx = context(&self.ring, &meter);
        Ok(self.with_raw(raw::s_polynomial(cx, &self.raw, &g)?))
    }

    /// The multiple with leading coefficient 1. That of 0 is 0.
    pub fn monic(&self) -> Self
    where
        R::Coeff: Field,
    {
        self.with_raw(self.raw.clone().monic())
    }
}
