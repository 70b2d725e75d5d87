//! Evaluation, substitution, derivatives, and maps between rings.

use std::borrow::Borrow;

use kernel::budget::Meter;
use kernel::error::{Error, Result};
use kernel::raw;
use kernel::raw::Raw;

use super::{Operand, Poly, Scalar, or_panic};
use crate::ideal::GroebnerOptions;
use crate::ring::{
    DynRing, HasArity, Ring, StaticRing, Var, VarsIn, check_arity, check_same, check_same_coeffs,
    context,
};

impl<R: Ring> Poly<R> {
    /// The value at a point.
    ///
    /// # Panics
    /// If a run-time ring does not have `N` variables, or a coordinate lies in another field.
    #[track_caller]
    pub fn eval<const N: usize>(&self, point: [impl Scalar<R::Coeff>; N]) -> R::Coeff
    where
        R: HasArity<N>,
    {
        or_panic(self.eval_under(&point, &Meter::UNLIMITED))
    }

    /// [`eval`](Poly::eval) with the length checked at run time, and under the budget.
    ///
    /// # Errors
    /// [`Error::ArityMismatch`] unless there is one coordinate per variable, [`Error::RingMismatch`] if one
    /// lies in another field, and those of the budget.
    pub fn try_eval(&self, point: &[impl Scalar<R::Coeff>]) -> Result<R::Coeff> {
        self.eval_under(point, &Meter::current())
    }

    fn eval_under(&self, point: &[impl Scalar<R::Coeff>], meter: &Meter) -> Result<R::Coeff> {
        check_arity(&self.ring, point.len())?;
        let mut values = Vec::with_capacity(point.len());
        for coordinate in point {
            values.push(coordinate.scalar_in(self.ring.coeff_ctx())?);
        }
        raw::evaluate(context(&self.ring, meter), &self.raw, &values)
    }

    /// Replaces the given variables, all at once, and keeps the others.
    ///
    /// ```
    /// use poly_core::prelude::*;
    ///
    /// ring!(R = QQ[x, y]);
    /// let f = poly!(R: x^2 + y);
    /// assert_eq!(f.substitute([(R::x, R::y), (R::y, R::x)])?, poly!(R: y^2 + x));
    /// assert_eq!(f.substitute([(R::x, 3)])?, poly!(R: y + 9));
    /// # Ok::<(), poly_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::InvalidVariable`] if a variable is given twice, and those of
    /// [`checked_mul`](Self::checked_mul).
    pub fn substitute(
        &self,
        pairs: impl IntoIterator<Item = (impl Borrow<Var<R>>, impl Operand<R>)>,
    ) -> Result<Self> {
        let mut given = vec![None; self.ring.arity()];
        for (var, image) in pairs {
            let var = var.borrow();
            let image = image.into_operand_in(&self.ring)?;
            if given[var.index_in(&self.ring)?].replace(image).is_some() {
                return Err(Error::InvalidVariable(format!("`{var}` is substituted twice")));
            }
        }
        let mut images = Vec::with_capacity(given.len());
        for (index, image) in given.into_iter().enumerate() {
            let kept = || Raw::variable(self.layout(), self.ring.coeff_ctx(), index);
            images.push(image.unwrap_or_else(kept));
        }
        image_of(&self.ring, &self.raw, &self.ring, &images, &Meter::current())
    }

    /// The partial derivative.
    ///
    /// # Panics
    /// If the variable is of another run-time ring.
    #[track_caller]
    pub fn derivative(&self, var: impl Borrow<Var<R>>) -> Self {
        let index = or_panic(var.borrow().index_in(&self.ring));
        let meter = Meter::UNLIMITED;
        let cx = context(&self.ring, &meter);
        self.with_raw(raw::derivative(cx, &self.raw, index))
    }

    /// The same polynomial in a ring that has all of `R`'s variables, matched by name.
    pub fn embed<S>(&self) -> Poly<S>
    where
        S: StaticRing<Coeff = R::Coeff>,
        R: VarsIn<S>,
    {
        or_panic(self.try_into_ring(&S::RING))
    }

    /// The same polynomial in any ring with the same coefficients, matching variables by name.
    ///
    /// # Errors
    /// [`Error::UnknownVariable`] if a variable that occurs is missing there, and [`Error::RingMismatch`] if
    /// run-time fields differ.
    pub fn try_into_ring<S: Ring<Coeff = R::Coeff>>(&self, ring: &S) -> Result<Poly<S>> {
        check_same_coeffs(ring, &self.ring)?;
        Ok(Poly::from_raw(ring.clone(), self.ring.info().convert(&self.raw, ring.info())?))
    }

    /// The same polynomial in the run-time form of its ring.
    pub fn to_dyn(&self) -> Poly<DynRing<R::Coeff>> {
        Poly::from_raw(DynRing::of(&self.ring), self.raw.clone())
    }
}

fn image_of<R: Ring, S: Ring<Coeff = R::Coeff>>(
    source: &R,
    f: &Raw<R::Coeff>,
    target: &S,
    images: &[Raw<R::Coeff>],
    meter: &Meter,
) -> Result<Poly<S>> {
    let cx = context(target, meter);
    let raw = raw::substitute(cx, source.info().layout(), f, images)?;
    Ok(Poly::from_raw(target.clone(), raw))
}

/// The homomorphism from `R` to `S` that fixes coefficients and sends each variable to its image.
///
/// ```
/// use poly_core::prelude::*;
///
/// ring!(R = QQ[x, y]);
/// ring!(T = QQ[t]);
/// let cusp = RingMap::new(&R, &T, polys![T: t^2, t^3]);
/// assert!(cusp.apply(poly!(R: x^3 - y^2))?.is_zero());
/// # Ok::<(), poly_core::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct RingMap<R: Ring, S: Ring> {
    source: R,
    target: S,
    images: Vec<Poly<S>>,
    options: Option<GroebnerOptions>,
}

/// Maps are equal if their rings and images are, whatever their options.
impl<R: Ring, S: Ring> PartialEq for RingMap<R, S> {
    fn eq(&self, other: &Self) -> bool {
        self.source == other.source && self.target == other.target && self.images == other.images
    }
}

impl<R: Ring, S: Ring> Eq for RingMap<R, S> {}

impl<R: Ring, S: Ring<Coeff = R::Coeff>> RingMap<R, S> {
    /// The map with one image per variable of `source`.
    ///
    /// # Panics
    /// Where [`try_new`](RingMap::try_new) fails, which takes a run-time ring.
    #[track_caller]
    pub fn new<const N: usize>(source: &R, target: &S, images: [Poly<S>; N]) -> Self
    where
        R: HasArity<N>,
    {
        or_panic(RingMap::try_new(source, target, &images))
    }

    /// [`new`](RingMap::new) with the count of images checked at run time.
    ///
    /// # Errors
    /// [`Error::ArityMismatch`] if the count of images is wrong, and [`Error::RingMismatch`] if one is not in
    /// `target` or the fields differ.
    pub fn try_new(source: &R, target: &S, images: &[Poly<S>]) -> Result<Self> {
        check_arity(source, images.len())?;
        check_same_coeffs(source, target)?;
        for image in images {
            check_same(target, &image.ring)?;
        }
        Ok(RingMap {
            source: source.clone(),
            target: target.clone(),
            images: images.to_vec(),
            options: None,
        })
    }

    /// The same map, with options for the Gröbner bases of its kernel and its preimages.
    ///
    /// ```
    /// use poly_core::prelude::*;
    ///
    /// ring!(R = QQ[x, y]);
    /// ring!(T = QQ[t]);
    /// let cusp = RingMap::new(&R, &T, polys![T: t^2, t^3]);
    /// assert!(cusp.with_options(GroebnerOptions::new().proved(true)).kernel()?.is_proved());
    /// # Ok::<(), poly_core::Error>(())
    /// ```
    #[must_use]
    pub fn with_options(self, options: GroebnerOptions) -> Self {
        RingMap { options: Some(options), ..self }
    }

    pub(crate) fn options(&self) -> Option<&GroebnerOptions> {
        self.options.as_ref()
    }

    /// The ring mapped from.
    pub fn source(&self) -> &R {
        &self.source
    }

    /// The ring mapped to.
    pub fn target(&self) -> &S {
        &self.target
    }

    /// The image of each variable.
    pub fn images(&self) -> &[Poly<S>] {
        &self.images
    }

    /// The image of `f`.
    ///
    /// # Errors
    /// [`Error::RingMismatch`] if `f` is not in the source, [`Error::ExponentOverflow`] if an exponent would
    /// reach 2^31, and those of the budget.
    pub fn apply(&self, f: impl Operand<R>) -> Result<Poly<S>> {
        self.apply_under(f, &Meter::current())
    }

    pub(crate) fn apply_under(&self, f: impl Operand<R>, meter: &Meter) -> Result<Poly<S>> {
        let mut images = Vec::with_capacity(self.images.len());
        for image in &self.images {
            images.push(image.raw.clone());
        }
        image_of(&self.source, &*f.operand_in(&self.source)?, &self.target, &images, meter)
    }
}
