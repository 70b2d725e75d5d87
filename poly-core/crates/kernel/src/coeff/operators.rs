//! The many forms of each operator, derived from one.

/// Derives every form of `+`, `-` and `*` that [`Coeff`](crate::Coeff) needs from
/// `AddAssign<&Self>`, `SubAssign<&Self>` and `MulAssign<&Self>`.
///
/// A generic type lists its parameters first: `coeff_ops!([const P: u64] Residue<P>)`. For a
/// [`Field`](crate::Field) with `Ctx = ()`, `coeff_ops!(field Bit)` also derives `/`, `-&a` and
/// [`FieldOps`](crate::FieldOps).
///
/// ```
/// use poly_core::prelude::*;
/// use std::ops::{AddAssign, MulAssign, Neg, SubAssign};
///
/// /// The field with two elements.
/// #[derive(Clone, Debug, PartialEq, Eq, Hash)]
/// struct Bit(bool);
///
/// impl AddAssign<&Bit> for Bit { fn add_assign(&mut self, b: &Bit) { self.0 = self.0 != b.0 } }
/// impl SubAssign<&Bit> for Bit { fn sub_assign(&mut self, b: &Bit) { self.0 = self.0 != b.0 } }
/// impl MulAssign<&Bit> for Bit { fn mul_assign(&mut self, b: &Bit) { self.0 = self.0 && b.0 } }
/// impl Neg for Bit { type Output = Bit; fn neg(self) -> Bit { self } }
/// poly_core::coeff_ops!(field Bit);
///
/// impl std::fmt::Display for Bit {
///     fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
///         write!(f, "{}", u8::from(self.0))
///     }
/// }
/// impl Coeff for Bit {
///     type Ctx = ();
///     fn from_integer(_: &(), n: &ZZ) -> Bit { Bit(n.residue(2) == 1) }
///     fn is_zero(&self) -> bool { !self.0 }
///     fn characteristic(_: &()) -> ZZ { 2.into() }
/// }
/// impl Field for Bit {
///     fn inv(&self) -> Option<Bit> { self.0.then_some(Bit(true)) }
/// }
///
/// ring!(R = Bit[x, y]);
/// assert!(ideal!(R: x + y).contains(poly!(R: x^2 + y^2))?);
/// # Ok::<(), poly_core::Error>(())
/// ```
#[macro_export]
macro_rules! coeff_ops {
    (@forms [$($generics:tt)*] $type:ty, $op:ident $method:ident $assign:ident $assign_method:ident) => {
        impl<$($generics)*> ::core::ops::$assign for $type {
            #[inline]
            #[track_caller]
            fn $assign_method(&mut self, other: Self) {
                ::core::ops::$assign::$assign_method(self, &other);
            }
        }
        impl<$($generics)*> ::core::ops::$op<&$type> for $type {
            type Output = $type;
            #[inline]
            #[track_caller]
            fn $method(mut self, other: &$type) -> $type {
                ::core::ops::$assign::$assign_method(&mut self, other);
                self
            }
        }
        impl<$($generics)*> ::core::ops::$op for $type {
            type Output = $type;
            #[inline]
            #[track_caller]
            fn $method(self, other: $type) -> $type {
                ::core::ops::$op::$method(self, &other)
            }
        }
        impl<$($generics)*> ::core::ops::$op<&$type> for &$type {
            type Output = $type;
            #[inline]
            #[track_caller]
            fn $method(self, other: &$type) -> $type {
                ::core::ops::$op::$method(::core::clone::Clone::clone(self), other)
            }
        }
        impl<$($generics)*> ::core::ops::$op<$type> for &$type {
            type Output = $type;
            #[inline]
            #[track_caller]
            fn $method(self, other: $type) -> $type {
                ::core::ops::$op::$method(self, &other)
            }
        }
    };
    (@field [$($generics:tt)*] $type:ty, |$base:ident, $exponent:ident| $power:expr) => {
        impl<$($generics)*> ::core::ops::DivAssign<&$type> for $type {
            #[track_caller]
            fn div_assign(&mut self, divisor: &$type) {
                *self = $crate::__private::field_quotient(self, divisor).expect("division by zero");
            }
        }
        $crate::coeff_ops!(@forms [$($generics)*] $type, Div div DivAssign div_assign);

        impl<$($generics)*> $crate::__private::Constant for &$type {}

        impl<$($generics)*> $crate::FieldOps for $type {
            #[inline]
            #[track_caller]
            fn pow(&self, $exponent: u32) -> Self {
                let $base = self;
                $power
            }
        }
    };
    (@negation [$($generics:tt)*] $type:ty) => {
        impl<$($generics)*> ::core::ops::Neg for &$type {
            type Output = $type;
            fn neg(self) -> $type {
                -::core::clone::Clone::clone(self)
            }
        }
    };
    (field [$($generics:tt)*] $type:ty) => {
        $crate::coeff_ops!([$($generics)*] $type);
        $crate::coeff_ops!(@negation [$($generics)*] $type);
        $crate::coeff_ops!(@field [$($generics)*] $type, |a, n| $crate::__private::power(&(), a, n));
    };
    (field $name:ident $($rest:tt)*) => {
        $crate::coeff_ops!(field [] $name $($rest)*);
    };
    ([$($generics:tt)*] $type:ty) => {
        $crate::coeff_ops!(@forms [$($generics)*] $type, Add add AddAssign add_assign);
        $crate::coeff_ops!(@forms [$($generics)*] $type, Sub sub SubAssign sub_assign);
        $crate::coeff_ops!(@forms [$($generics)*] $type, Mul mul MulAssign mul_assign);
    };
    ($type:ty) => {
        $crate::coeff_ops!([] $type);
    };
}

/// For a built-in type: the operator forms, `-&a`, `is_zero`, and `Debug` as `Display`.
#[doc(hidden)]
#[macro_export]
macro_rules! __number {
    ([$($generics:tt)*] $type:ty) => {
        $crate::coeff_ops!([$($generics)*] $type);
        $crate::coeff_ops!(@negation [$($generics)*] $type);

        impl<$($generics)*> ::std::fmt::Debug for $type {
            fn fmt(&self, f: &mut ::std::fmt::Formatter<'_>) -> ::std::fmt::Result {
                ::std::fmt::Display::fmt(self, f)
            }
        }
        impl<$($generics)*> $type {
            /// Whether this is zero.
            #[inline]
            pub fn is_zero(&self) -> bool {
                $crate::Coeff::is_zero(self)
            }
        }
    };
}

/// For a built-in field: `/`, which panics on zero as it does for machine integers, and `FieldOps`.
/// The type must have an inherent `pow`.
#[doc(hidden)]
#[macro_export]
macro_rules! __division {
    ([$($generics:tt)*] $type:ty) => {
        $crate::coeff_ops!(@field [$($generics)*] $type, |a, n| <$type>::pow(a, n));
    };
}

/// For a built-in type without context: zero, one, sums, products, powers and machine integers.
#[doc(hidden)]
#[macro_export]
macro_rules! __constants {
    (@from $generics:tt $type:ty: $($integer:ty)*) => {
        $($crate::__constants!(@one $generics $type, $integer);)*
    };
    (@one [$($generics:tt)*] $type:ty, $integer:ty) => {
        impl<$($generics)*> From<$integer> for $type {
            fn from(n: $integer) -> Self {
                $crate::Coeff::from_integer(&(), &$crate::__private::machine_integer(n))
            }
        }
    };
    ([$($generics:tt)*] $type:ty) => {
        $crate::__constants!(
            @from [$($generics)*] $type: i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize
        );

        impl<$($generics)*> $type {
            /// The power, with 0^0 = 1.
            pub fn pow(&self, exponent: u32) -> Self {
                $crate::__private::power(&(), self, exponent)
            }

            /// The power with an exponent of any size. A negative one gives the power of the inverse.
            ///
            /// # Errors
            /// `Error::DivisionByZero` or `Error::NotDivisible` if that inverse does not exist,
            /// `Error::ExponentOverflow` if the power is too large to hold, and those of the budget.
            pub fn pow_big(&self, exponent: &$crate::ZZ) -> $crate::Result<Self> {
                $crate::__private::big_power(&(), self, exponent)
            }
        }
        impl<$($generics)*> Default for $type {
            fn default() -> Self {
                Self::from(0)
            }
        }
        impl<$($generics)*> $crate::__private::Zero for $type {
            fn zero() -> Self {
                Self::from(0)
            }
            fn is_zero(&self) -> bool {
                $crate::Coeff::is_zero(self)
            }
        }
        impl<$($generics)*> $crate::__private::One for $type {
            fn one() -> Self {
                Self::from(1)
            }
        }
        impl<T: ::std::borrow::Borrow<$type>, $($generics)*> ::std::iter::Sum<T> for $type {
            fn sum<I: Iterator<Item = T>>(terms: I) -> Self {
                terms.fold(Self::from(0), |sum, term| sum + term.borrow())
            }
        }
        impl<T: ::std::borrow::Borrow<$type>, $($generics)*> ::std::iter::Product<T> for $type {
            fn product<I: Iterator<Item = T>>(factors: I) -> Self {
                factors.fold(Self::from(1), |product, factor| product * factor.borrow())
            }
        }
    };
}
