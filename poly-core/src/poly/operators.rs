//! Ring operations, as operators and as checked methods.

use std::borrow::Cow;
use std::iter::{Product, Sum};
use std::ops::{Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Sub, SubAssign};

use kernel::budget::Meter;
use kernel::coeff::{BigGF, Coeff, DynGF, GF, QQ, ZZ};
use kernel::error::Result;
use kernel::raw;
use kernel::raw::{Context, Raw, Step};

use super::{Operand, Poly, Scalar, or_panic};
use crate::ring::{Ring, StaticRing, Var, context};

#[derive(Clone, Copy)]
enum Operation {
    Add,
    Sub,
    Mul,
}

/// An operand without its ring, or the reason that it does not lie in the ring.
type Argument<'a, K> = Result<Cow<'a, Raw<K>>>;

impl Operation {
    fn apply<K: Coeff>(self, cx: Context<'_, K>, f: Argument<K>, g: Argument<K>) -> Result<Raw<K>> {
        let (f, g) = (f?, g?);
        match self {
            Operation::Add => raw::add(cx, &f, &g, false),
            Operation::Sub => raw::add(cx, &f, &g, true),
            Operation::Mul => raw::mul(cx, &f, &g),
        }
    }

    #[inline(never)]
    #[track_caller]
    fn apply_or_panic<K: Coeff>(
        self,
        cx: Context<'_, K>,
        f: Argument<K>,
        g: Argument<K>,
    ) -> Raw<K> {
        or_panic(self.apply(cx, f, g))
    }
}

fn combine<R: Ring>(
    ring: &R,
    meter: &Meter,
    operation: Operation,
    f: &dyn Operand<R>,
    g: &dyn Operand<R>,
) -> Result<Poly<R>> {
    meter.check()?;
    let raw = operation.apply(context(ring, meter), f.operand_in(ring), g.operand_in(ring));
    Poly::from_result(ring, raw)
}

impl<R: Ring> Poly<R> {
    /// As [`combine`], for an operator, which has no budget and cannot return an error.
    #[track_caller]
    fn operate(ring: &R, operation: Operation, f: &dyn Operand<R>, g: &dyn Operand<R>) -> Self {
        let cx = context(ring, &Meter::UNLIMITED);
        Poly::in_ring(ring, operation.apply_or_panic(cx, f.operand_in(ring), g.operand_in(ring)))
    }

    /// `self + other`.
    ///
    /// # Errors
    /// [`Error::RingMismatch`](crate::Error::RingMismatch) if run-time rings differ, and those of the budget.
    pub fn checked_add(&self, other: impl Operand<R>) -> Result<Self> {
        combine(&self.ring, &Meter::current(), Operation::Add, self, &other)
    }

    /// `self - other`.
    ///
    /// # Errors
    /// [`Error::RingMismatch`](crate::Error::RingMismatch) if run-time rings differ, and those of the budget.
    pub fn checked_sub(&self, other: impl Operand<R>) -> Result<Self> {
        combine(&self.ring, &Meter::current(), Operation::Sub, self, &other)
    }

    /// `self * other`.
    ///
    /// # Errors
    /// [`Error::ExponentOverflow`](crate::Error::ExponentOverflow) if an exponent would reach 2^31,
    /// [`Error::RingMismatch`](crate::Error::RingMismatch) if run-time rings differ, and those of the budget.
    pub fn checked_mul(&self, other: impl Operand<R>) -> Result<Self> {
        combine(&self.ring, &Meter::current(), Operation::Mul, self, &other)
    }

    /// `self / divisor`. To divide by a polynomial, use [`exact_div`](Poly::exact_div) or
    /// [`divide`](Poly::divide).
    ///
    /// # Errors
    /// [`Error::DivisionByZero`](crate::Error::DivisionByZero) for 0,
    /// [`Error::NotDivisible`](crate::Error::NotDivisible) unless it divides every coefficient,
    /// [`Error::RingMismatch`](crate::Error::RingMismatch) if it lies in another field, and those of the
    /// budget.
    pub fn checked_div(&self, divisor: impl Scalar<R::Coeff>) -> Result<Self> {
        self.divided(divisor, &Meter::current())
    }

    fn divided(&self, divisor: impl Scalar<R::Coeff>, meter: &Meter) -> Result<Self> {
        let divisor = Raw::constant(self.layout(), divisor.scalar_in(self.ring.coeff_ctx())?);
        let program = [Step::Slot(0), Step::Slot(1), Step::Divide];
        let slots = [self.raw.clone(), divisor];
        let outcome = raw::run(context(&self.ring, meter), &program, &slots);
        Ok(self.with_raw(outcome.map_err(|(_, error)| error)?.swap_remove(0)))
    }

    /// The power, with 0^0 = 1.
    ///
    /// # Errors
    /// [`Error::ExponentOverflow`](crate::Error::ExponentOverflow) if an exponent would reach 2^31, and those
    /// of the budget.
    pub fn checked_pow(&self, exponent: u32) -> Result<Self> {
        self.pow_in(exponent, &Meter::current())
    }

    /// The power, with 0^0 = 1.
    ///
    /// # Panics
    /// If an exponent would reach 2^31.
    #[track_caller]
    pub fn pow(&self, exponent: u32) -> Self {
        or_panic(self.pow_in(exponent, &Meter::UNLIMITED))
    }

    fn pow_in(&self, exponent: u32, meter: &Meter) -> Result<Self> {
        meter.check()?;
        let cx = context(&self.ring, meter);
        Ok(self.with_raw(raw::pow(cx, &self.raw, exponent)?))
    }

    pub(crate) fn sum_in(
        ring: &R,
        terms: impl IntoIterator<Item = impl Operand<R>>,
        meter: &Meter,
    ) -> Result<Self> {
        meter.check()?;
        let cx = context(ring, meter);
        // Single terms are piled up by their packing, which saves two allocations each.
        let (mut raws, mut piles) = (Vec::new(), Vec::new());
        for term in terms {
            let raw = term.operand_in(ring)?;
            let [coeff] = &raw.coeffs[..] else {
                raws.push(raw.into_owned());
                continue;
            };
            while piles.len() <= raw.level {
                piles.push(Raw::empty(piles.len()));
            }
            piles[raw.level].push(&raw.words, coeff.clone());
        }
        for pile in piles {
            raws.push(raw::sum_of_terms(cx, &pile)?);
        }
        let sum = if raws.len() == 1 { raws.remove(0) } else { raw::sum(cx, &raws)? };
        Ok(Poly::from_raw(ring.clone(), sum))
    }

    pub(crate) fn product_in(
        ring: &R,
        factors: impl IntoIterator<Item = impl Operand<R>>,
        meter: &Meter,
    ) -> Result<Self> {
        let mut product = ring.one();
        for factor in factors {
            product = combine(ring, meter, Operation::Mul, &product, &factor)?;
        }
        Ok(product)
    }
}

macro_rules! operator {
    ($op:ident $method:ident, $assign:ident $assign_method:ident) => {
        operator!(@each $op $method: Poly<R>, &Poly<R>, Var<R>, &Var<R>);

        impl<R: Ring, T: Operand<R>> $assign<T> for Poly<R> {
            #[track_caller]
            fn $assign_method(&mut self, other: T) {
                *self = $op::$method(&*self, other);
            }
        }
    };
    (@each $op:ident $method:ident: $($type:ty),*) => {$(
        impl<R: Ring, T: Operand<R>> $op<T> for $type {
            type Output = Poly<R>;

            #[track_caller]
            fn $method(self, other: T) -> Poly<R> {
                Poly::operate(self.ring(), Operation::$op, &self, &other)
            }
        }

        // A second integer type on the left would make `(2 * f).pow(2)` ambiguous.
        impl<R: Ring> $op<$type> for i64 {
            type Output = Poly<R>;

            #[track_caller]
            fn $method(self, other: $type) -> Poly<R> {
                Poly::operate(other.ring(), Operation::$op, &self, &other)
            }
        }
    )*};
}

operator!(Add add, AddAssign add_assign);
operator!(Sub sub, SubAssign sub_assign);
operator!(Mul mul, MulAssign mul_assign);

/// A built-in coefficient on the left. The orphan rule forbids one impl for all coefficient types.
macro_rules! coefficients_first {
    ($([$($generics:tt)*] $coeff:ty),*) => {$(
        coefficients_first!(@operators [$($generics)*] $coeff, $coeff);
        coefficients_first!(@operators [$($generics)*] $coeff, &$coeff);
    )*};
    (@operators $generics:tt $coeff:ty, $left:ty) => {
        coefficients_first!(@each $generics $coeff, $left, Add add: Poly<R>, &Poly<R>, Var<R>, &Var<R>);
        coefficients_first!(@each $generics $coeff, $left, Sub sub: Poly<R>, &Poly<R>, Var<R>, &Var<R>);
        coefficients_first!(@each $generics $coeff, $left, Mul mul: Poly<R>, &Poly<R>, Var<R>, &Var<R>);
    };
    (@each $generics:tt $coeff:ty, $left:ty, $op:ident $method:ident: $($right:ty),*) => {$(
        coefficients_first!(@one $generics $coeff, $left, $op $method $right);
    )*};
    (@one [$($generics:tt)*] $coeff:ty, $left:ty, $op:ident $method:ident $right:ty) => {
        #[diagnostic::do_not_recommend]
        impl<R: Ring<Coeff = $coeff>, $($generics)*> $op<$right> for $left {
            type Output = Poly<R>;

            #[track_caller]
            fn $method(self, other: $right) -> Poly<R> {
                Poly::operate(other.ring(), Operation::$op, &self, &other)
            }
        }
    };
}

coefficients_first!([] QQ, [] ZZ, [const P: u64] GF<P>, [] DynGF, [] BigGF);

macro_rules! negation_and_division {
    ($($type:ty: |$value:ident| $owned:expr, $borrowed:expr;)*) => {$(
        impl<R: Ring> Neg for $type {
            type Output = Poly<R>;

            fn neg(self) -> Poly<R> {
                let $value = self;
                let Poly { ring, raw } = $owned;
                Poly { ring, raw: raw.negated() }
            }
        }

        impl<R: Ring, T: Scalar<R::Coeff>> Div<T> for $type {
            type Output = Poly<R>;

            #[track_caller]
            fn div(self, divisor: T) -> Poly<R> {
                let $value = self;
                or_panic($borrowed.divided(divisor, &Meter::UNLIMITED))
            }
        }
    )*};
}

negation_and_division! {
    Poly<R>: |f| f, f;
    &Poly<R>: |f| f.clone(), f;
    Var<R>: |x| x.to_poly(), x.to_poly();
    &Var<R>: |x| x.to_poly(), x.to_poly();
}

impl<R: Ring, T: Scalar<R::Coeff>> DivAssign<T> for Poly<R> {
    #[track_caller]
    fn div_assign(&mut self, divisor: T) {
        *self = &*self / divisor;
    }
}

/// An empty sum must know its ring, so a run-time ring has [`Ring::sum`] instead.
impl<R: StaticRing, T: Operand<R>> Sum<T> for Poly<R> {
    #[track_caller]
    fn sum<I: Iterator<Item = T>>(terms: I) -> Self {
        or_panic(Poly::sum_in(&R::RING, terms, &Meter::UNLIMITED))
    }
}

/// An empty product must know its ring, so a run-time ring has [`Ring::product`] instead.
impl<R: StaticRing, T: Operand<R>> Product<T> for Poly<R> {
    #[track_caller]
    fn product<I: Iterator<Item = T>>(factors: I) -> Self {
        or_panic(Poly::product_in(&R::RING, factors, &Meter::UNLIMITED))
    }
}

/// With this and `One`, a polynomial can be an entry of an nalgebra or ndarray matrix.
impl<R: StaticRing> num_traits::Zero for Poly<R> {
    fn zero() -> Self {
        R::RING.zero()
    }

    fn is_zero(&self) -> bool {
        self.raw.is_zero()
    }
}

impl<R: StaticRing> num_traits::One for Poly<R> {
    fn one() -> Self {
        R::RING.one()
    }
}
