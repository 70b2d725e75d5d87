//! Contents, denominators, and homogenising.

use std::borrow::Borrow;

use kernel::budget::Meter;
use kernel::coeff::{GcdDomain, integer};
use kernel::error::{Error, Result};

use super::Poly;
use crate::ring::{Ring, Var, context};

impl<R: Ring> Poly<R> {
    /// The gcd of the coefficients, and 0 for 0.
    ///
    /// Over `ZZ` and `QQ` it is the positive number that leaves coprime integers. Over rational
    /// functions it has a monic numerator and leaves coprime polynomials. Over other fields it is 1.
    ///
    /// # Errors
    /// Over rational functions, those of [`gcd`](Self::gcd). Otherwise only those of the
    /// [`Budget`](crate::Budget).
    pub fn content(&self) -> Result<R::Coeff>
    where
        R::Coeff: GcdDomain,
    {
        if self.is_zero() {
            Ok(integer(self.ring.coeff_ctx(), 0))
        } else {
            self.content_of(&self.raw.coeffs)
        }
    }

    fn content_of(&self, coeffs: &[R::Coeff]) -> Result<R::Coeff>
    where
        R::Coeff: GcdDomain,
    {
        factor::content(context(&self.ring, &Meter::current()), coeffs)
    }

    /// The quotient by the [`content`](Poly::content), and 0 for 0.
    ///
    /// ```
    /// use poly_core::prelude::*;
    ///
    /// ring!(R = QQ[x]);
    /// let f = poly!(R: 2/3*x - 4);
    /// assert_eq!((f.content()?, f.primitive_part()?), (coeff!(QQ: 2/3), poly!(R: x - 6)));
    /// assert_eq!(f.clear_denominators()?, (poly!(R: 2x - 12), coeff!(QQ: 3)));
    /// # Ok::<(), poly_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of [`content`](Self::content).
    pub fn primitive_part(&self) -> Result<Self>
    where
        R::Coeff: GcdDomain,
    {
        if self.is_zero() { Ok(self.clone()) } else { self.checked_div(self.content()?) }
    }

    /// The gcd of the coefficients of the powers of `var`, which are polynomials in the others.
    ///
    /// # Errors
    /// [`Error::RingMismatch`] if `var` is of another run-time ring, and those of [`gcd`](Self::gcd).
    pub fn content_in(&self, var: impl Borrow<Var<R>>) -> Result<Self>
    where
        R::Coeff: GcdDomain,
    {
        var.borrow().index_in(&self.ring)?;
        self.collect(var).values().try_fold(self.ring.zero(), |content, part| content.gcd(part))
    }

    /// `(d·f, d)` for the least common denominator d of the coefficients. That is 1 except over the
    /// rationals and the rational functions.
    ///
    /// # Errors
    /// Those of [`content`](Self::content).
    pub fn clear_denominators(&self) -> Result<(Self, R::Coeff)>
    where
        R::Coeff: GcdDomain,
    {
        let one = integer::<R::Coeff>(self.ring.coeff_ctx(), 1);
        let meter = Meter::UNLIMITED;
        let content = self.content_of(&[std::slice::from_ref(&one), &self.raw.coeffs].concat())?;
        let denominator = context(&self.ring, &meter).divide(&one, &content)?;
        Ok((self.checked_mul(denominator.clone())?, denominator))
    }

    /// Fills each term up to the total degree with powers of `var`.
    ///
    /// ```
    /// use poly_core::prelude::*;
    ///
    /// ring!(R = QQ[x, y, z]);
    /// let cubic = poly!(R: y^2 - x^3 - 1).homogenize(R::z)?;
    /// assert_eq!(cubic, poly!(R: y^2*z - x^3 - z^3));
    /// assert_eq!(cubic.dehomogenize(R::y)?, poly!(R: z - x^3 - z^3));
    /// # Ok::<(), poly_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::InvalidVariable`] if `var` occurs, [`Error::RingMismatch`] if it is of another run-time ring,
    /// and [`Error::ExponentOverflow`] if its exponent would reach 2^31.
    pub fn homogenize(&self, var: impl Borrow<Var<R>>) -> Result<Self> {
        let var = var.borrow();
        let top = self.total_degree().unwrap_or(0);
        let index = var.index_in(&self.ring)?;
        if self.degree_in(var) > Some(0) {
            return Err(Error::InvalidVariable(format!("`{var}` occurs, so it cannot homogenise")));
        }
        Ok(self.with_raw(self.raw.rewritten(self.layout(), self.layout(), &|old, new| {
            new.copy_from_slice(old);
            new[index] = (top - old.iter().map(|&e| u64::from(e)).sum::<u64>())
                .try_into()
                .unwrap_or(u32::MAX);
        })?))
    }

    /// Sets `var` to 1.
    ///
    /// # Errors
    /// [`Error::RingMismatch`] if `var` is of another run-time ring, and those of the budget.
    pub fn dehomogenize(&self, var: impl Borrow<Var<R>>) -> Result<Self> {
        var.borrow().index_in(&self.ring)?;
        self.ring.sum(self.collect(var).into_values())
    }
}
