//! The values that can stand for a polynomial.

use std::borrow::Cow;

use kernel::coeff::{Coeff, Constant, Scalar};
use kernel::error::Result;
use kernel::raw::Raw;

use super::{Monomial, OwnedMonomial, Poly};
use crate::ring::{Ring, RingInfo, Var, check_same, is_dynamic};

/// A value that stands for a polynomial of `R`: a [`Poly`], a [`Var`], a [`Monomial`], a
/// coefficient or a machine integer, owned or borrowed.
///
/// A borrowed coefficient of your own type, or of a generic one, needs the bound
/// [`FieldOps`](crate::FieldOps). The trait cannot be implemented by hand.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not an element of the ring `{R}`",
    label = "expected a polynomial, variable or coefficient of `{R}`, or an integer",
    note = "to move a polynomial from another ring, use `.embed::<{R}>()` or `.try_into_ring(..)`"
)]
pub trait Operand<R: Ring> {
    /// The ring, if the value knows it. The bound keeps this out of the vtables of static rings.
    #[doc(hidden)]
    fn operand_ring(&self) -> Option<&R>
    where
        Self: Sized,
    {
        None
    }

    #[doc(hidden)]
    fn operand_in(&self, ring: &R) -> Result<Cow<'_, Raw<R::Coeff>>>;

    #[doc(hidden)]
    fn into_operand_in(self, ring: &R) -> Result<Raw<R::Coeff>>
    where
        Self: Sized,
    {
        self.operand_in(ring).map(Cow::into_owned)
    }
}

/// A coefficient as an operand, in code that all rings over `K` share.
#[inline(never)]
fn constant_operand<K: Coeff>(
    info: &RingInfo,
    ctx: &K::Ctx,
    value: &impl Scalar<K>,
) -> Result<Cow<'static, Raw<K>>> {
    Ok(Cow::Owned(Raw::constant(info.layout(), value.scalar_in(ctx)?)))
}

#[diagnostic::do_not_recommend]
impl<R: Ring, T: Constant + Scalar<R::Coeff>> Operand<R> for T {
    fn operand_in(&self, ring: &R) -> Result<Cow<'_, Raw<R::Coeff>>> {
        constant_operand(ring.info(), ring.coeff_ctx(), self)
    }
}

#[diagnostic::do_not_recommend]
impl<R: Ring> Operand<R> for Poly<R> {
    fn operand_ring(&self) -> Option<&R> {
        Some(&self.ring)
    }

    fn operand_in(&self, ring: &R) -> Result<Cow<'_, Raw<R::Coeff>>> {
        if const { is_dynamic::<R>() } {
            check_same(ring, &self.ring)?;
        }
        Ok(Cow::Borrowed(&self.raw))
    }

    fn into_operand_in(self, ring: &R) -> Result<Raw<R::Coeff>> {
        if const { is_dynamic::<R>() } {
            check_same(ring, &self.ring)?;
        }
        Ok(self.raw)
    }
}

macro_rules! single_terms {
    ($($type:ty),*) => {$(
        #[diagnostic::do_not_recommend]
        impl<R: Ring> Operand<R> for $type {
            fn operand_ring(&self) -> Option<&R> {
                Some(self.ring())
            }

            fn operand_in(&self, ring: &R) -> Result<Cow<'_, Raw<R::Coeff>>> {
                if const { is_dynamic::<R>() } {
                    check_same(ring, self.ring())?;
                }
                Ok(Cow::Owned(self.to_poly().raw))
            }
        }
    )*};
}

single_terms!(Var<R>, Monomial<'_, R>, OwnedMonomial<R>);

macro_rules! borrowed {
    ($($type:ty),*) => {$(
        #[diagnostic::do_not_recommend]
        impl<R: Ring> Operand<R> for &$type {
            fn operand_ring(&self) -> Option<&R> {
                (**self).operand_ring()
            }

            fn operand_in(&self, ring: &R) -> Result<Cow<'_, Raw<R::Coeff>>> {
                (**self).operand_in(ring)
            }
        }
    )*};
}

borrowed!(Poly<R>, &Poly<R>, Var<R>, Monomial<'_, R>, OwnedMonomial<R>);
