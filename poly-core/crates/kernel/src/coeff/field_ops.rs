//! The operators of a field, as one bound for generic code.

use std::ops::{Add, Div, DivAssign, Mul, Neg, Sub};

use super::{Constant, Field};

/// A [`Field`] with all the operators of a built-in one. Generic code that has this bound can write
/// `a / b`, `&a * &b`, `a.pow(3)`, and `f * &c` for a polynomial `f`.
///
/// Every built-in field has it, as does every `field!`. A type of your own gets it from
/// [`coeff_ops!(field MyType)`](crate::coeff_ops).
///
/// ```
/// use poly_core::prelude::*;
///
/// fn slope<K: FieldOps>([a, b]: &[K; 2], [c, d]: &[K; 2]) -> K {
///     (d - b) / (c - a)
/// }
///
/// fn scaled<R: Ring<Coeff: FieldOps>>(f: &Poly<R>, c: &R::Coeff) -> Poly<R> {
///     f * c + c.pow(3)
/// }
///
/// ring!(R = QQ[x]);
/// let half = slope::<QQ>(&[0.into(), 0.into()], &[2.into(), 1.into()]);
/// assert_eq!(scaled(&poly!(R: x), &half), poly!(R: x/2 + 1/8));
/// ```
///
/// # Panics
/// `/` panics if the divisor is zero, and [`Field::inv`] returns `None` there.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a field with all its operators",
    note = "for a field of your own, write `coeff_ops!(field {Self})`"
)]
pub trait FieldOps:
    Field
    + Div<Output = Self>
    + DivAssign
    + for<'a> Div<&'a Self, Output = Self>
    + for<'a> DivAssign<&'a Self>
    + for<'a> Implies<&'a Self, Subject: Borrowed<'a, Self>>
{
    /// The power, with 0^0 = 1.
    ///
    /// # Panics
    /// Over a field with parameters, if an exponent of one would reach 2^31.
    fn pow(&self, exponent: u32) -> Self;
}

/// Names `T` as an associated type. A bound on that in a supertrait is implied wherever the trait is,
/// which a `where` clause on `&Self` is not.
pub trait Implies<T>: Names<T, Subject = T> {}

/// The half of [`Implies`] that holds the type.
pub trait Names<T> {
    /// This is `T`.
    type Subject;
}

impl<K, T> Names<T> for K {
    type Subject = T;
}

impl<K, T> Implies<T> for K {}

macro_rules! borrowed {
    ($($bounds:tt)*) => {
        /// The operators of a reference to a `K`.
        pub trait Borrowed<'a, K: 'a>: Constant + Neg<Output = K> $($bounds)* {}

        impl<'a, K: 'a, T: Constant + Neg<Output = K> $($bounds)*> Borrowed<'a, K> for T {}
    };
}

borrowed! {
    + Add<K, Output = K> + Add<&'a K, Output = K>
    + Sub<K, Output = K> + Sub<&'a K, Output = K>
    + Mul<K, Output = K> + Mul<&'a K, Output = K>
    + Div<K, Output = K> + Div<&'a K, Output = K>
}
