//! The values that can stand for a coefficient.

use num_rational::BigRational;

use super::{Coeff, ZZ};
use crate::error::{Error, Result};

/// A value that stands for a coefficient in `K`: an element of `K` or a machine integer, owned or
/// borrowed. The trait is sealed.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a coefficient in `{K}`",
    label = "expected a `{K}` or an integer",
    note = "write a fraction as `coeff!({K}: 1/2)`"
)]
pub trait Scalar<K: Coeff>: sealed::Sealed<K> {
    #[doc(hidden)]
    fn scalar_in(&self, ctx: &K::Ctx) -> Result<K>;
}

mod sealed {
    pub trait Sealed<K> {}
}

impl<K: Coeff> sealed::Sealed<K> for K {}

impl<K: Coeff> sealed::Sealed<K> for &K {}

#[diagnostic::do_not_recommend]
impl<K: Coeff> Scalar<K> for &K {
    fn scalar_in(&self, ctx: &K::Ctx) -> Result<K> {
        (**self).scalar_in(ctx)
    }
}

#[diagnostic::do_not_recommend]
impl<K: Coeff> Scalar<K> for K {
    fn scalar_in(&self, ctx: &K::Ctx) -> Result<K> {
        if self.belongs_to(ctx) { Ok(self.clone()) } else { Err(other_field::<K>(ctx)) }
    }
}

/// A scalar that also stands for a constant polynomial.
///
/// Only the crate that declares [`Coeff`] can tell the compiler that no integer type implements it.
pub trait Constant {}

impl<K: Coeff> Constant for K {}
impl Constant for &ZZ {}
impl Constant for &BigRational {}

macro_rules! integers {
    (@one $type:ty, |$n:ident| $value:expr) => {
        impl<K: Coeff> sealed::Sealed<K> for $type {}

        #[diagnostic::do_not_recommend]
        impl<K: Coeff> Scalar<K> for $type {
            fn scalar_in(&self, ctx: &K::Ctx) -> Result<K> {
                let $n = self;
                Ok(K::from_integer(ctx, &ZZ::from($value)))
            }
        }

        impl Constant for $type {}
    };
    ($($type:ty)*) => {$(
        integers!(@one $type, |n| *n);
        integers!(@one &$type, |n| **n);
    )*};
}

integers!(i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize);

/// The error for a coefficient that does not lie in the ring that `ctx` picks.
pub fn other_field<K: Coeff>(ctx: &K::Ctx) -> Error {
    crate::error::ring_mismatch(
        format!("the field of {}", describe_field::<K>(ctx)),
        "another field".into(),
    )
}

pub fn describe_field<K: Coeff>(ctx: &K::Ctx) -> String {
    let detail = if K::generators(ctx).is_empty() { String::new() } else { format!(" ({ctx:?})") };
    format!("characteristic {}{detail}", K::characteristic(ctx))
}
