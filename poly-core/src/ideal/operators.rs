//! `+` and `*` for ideals.

use std::borrow::Borrow;
use std::ops::{Add, Mul};

use kernel::budget::unlimited;
use kernel::error::{Result, or_panic};

use super::Ideal;
use crate::poly::Poly;
use crate::ring::{Ring, Var};

type Operation<R> = fn(&Ideal<R>, &Ideal<R>) -> Result<Ideal<R>>;

/// An ideal, or a polynomial that stands for the ideal that it generates. One impl of each operator serves
/// them all, so that the type of the result is known before that of the operand.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not an ideal, polynomial or variable of the ring `{R}`",
    note = "to move an ideal from another ring, use `.try_into_ring(..)`"
)]
pub trait IdealOperand<R: Ring> {
    fn apply(self, left: &Ideal<R>, operation: Operation<R>) -> Result<Ideal<R>>;
}

#[diagnostic::do_not_recommend]
impl<R: Ring, T: Borrow<Ideal<R>>> IdealOperand<R> for T {
    fn apply(self, left: &Ideal<R>, operation: Operation<R>) -> Result<Ideal<R>> {
        operation(left, self.borrow())
    }
}

macro_rules! principal {
    ($($type:ty),*) => {$(
        #[diagnostic::do_not_recommend]
        impl<R: Ring> IdealOperand<R> for $type {
            fn apply(self, left: &Ideal<R>, operation: Operation<R>) -> Result<Ideal<R>> {
                operation(left, &Ideal::try_new(&left.ring, [self])?)
            }
        }
    )*};
}

principal!(Poly<R>, &Poly<R>, Var<R>, &Var<R>);

macro_rules! operator {
    ($($op:ident $method:ident $checked:ident),*) => {$(
        impl<R: Ring, T: IdealOperand<R>> $op<T> for &Ideal<R> {
            type Output = Ideal<R>;

            #[track_caller]
            fn $method(self, other: T) -> Ideal<R> {
                or_panic(unlimited(|| other.apply(self, Ideal::$checked)))
            }
        }

        impl<R: Ring, T: IdealOperand<R>> $op<T> for Ideal<R> {
            type Output = Self;

            #[track_caller]
            fn $method(self, other: T) -> Self {
                $op::$method(&self, other)
            }
        }
    )*};
}

operator!(Add add sum, Mul mul product);
