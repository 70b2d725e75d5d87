//! Rational parametrisations of plane curves.

use std::borrow::Borrow;

use kernel::coeff::Field;
use kernel::error::{Error, Result};

use crate::poly::{Poly, RingMap, Scalar};
use crate::ring::{HasArity, Ring, Var, check_arity, check_same_coeffs};

impl<R: HasArity<2, Coeff: Field>> Poly<R> {
    /// The numerator and denominator of each coordinate of a plane curve of degree d, through a point of
    /// multiplicity d − 1. Any point of a smooth conic is one. The line through it with slope `t` meets the
    /// curve once more.
    ///
    /// ```
    /// use poly_core::prelude::*;
    ///
    /// ring!(R = QQ[x, y]);
    /// ring!(T = QQ[t]);
    /// let [x, y] = poly!(R: x^2 + y^2 - 1).rational_parametrization([-1, 0], T::t)?;
    /// assert_eq!(x, (poly!(T: 1 - t^2), poly!(T: 1 + t^2)));
    /// assert_eq!(y, (poly!(T: 2t), poly!(T: 1 + t^2)));
    /// # Ok::<(), poly_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] if the multiplicity is another or the curve holds a line through the point,
    /// [`Error::ZeroPolynomial`] for 0, and [`Error::RingMismatch`] if the run-time fields differ.
    pub fn rational_parametrization<S: Ring<Coeff = R::Coeff>>(
        &self,
        point: [impl Scalar<R::Coeff>; 2],
        t: impl Borrow<Var<S>>,
    ) -> Result<[(Poly<S>, Poly<S>); 2]> {
        let (ring, line) = (self.ring(), t.borrow().ring());
        check_arity(ring, 2)?;
        check_same_coeffs(ring, line)?;
        let [a, b] = [point[0].scalar_in(ring.coeff_ctx())?, point[1].scalar_in(ring.coeff_ctx())?];
        let vars = ring.vars();
        let forms = self
            .substitute([(&vars[0], &vars[0] + a.clone()), (&vars[1], &vars[1] + b.clone())])?
            .homogeneous_components();
        let (Some((&least, low)), Some((&degree, high))) =
            (forms.first_key_value(), forms.last_key_value())
        else {
            return Err(Error::ZeroPolynomial);
        };
        if least + 1 != degree {
            return Err(Error::InvalidArgument(format!(
                "the curve has degree {degree}, and the point has multiplicity {least}, which is not one less"
            )));
        }
        if !low.gcd(high)?.is_constant() {
            return Err(Error::InvalidArgument("the curve holds a line through the point".into()));
        }
        let slope = RingMap::try_new(ring, line, &[line.one(), t.borrow().to_poly()])?;
        let (low, high) = (slope.apply(low)?, slope.apply(high)?);
        let fraction = |numerator: Poly<S>| -> Result<_> {
            let common = numerator.gcd(&high)?
                * high.leading_coefficient().expect("a form is not zero").clone();
            Ok((numerator.exact_div(&common)?, high.exact_div(&common)?))
        };
        Ok([fraction(&high * a - &low)?, fraction(&high * b - &low * t.borrow())?])
    }
}
