//! Coefficient rings and fields.

#[cfg(feature = "ark-ff")]
mod ark;
mod big_gf;
mod big_rational;
mod field_ops;
mod gf;
mod integer;
mod name;
mod operators;
mod prime;
mod rational;
mod scalar;

use std::any::Any;
use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::ops::{Add, AddAssign, Mul, MulAssign, Neg, Sub, SubAssign};

pub use big_gf::{BigGF, BigPrime};
pub use field_ops::FieldOps;
pub use gf::{DynGF, GF};
pub use integer::{ZZ, binomial, factorial, machine_integer, symmetric};
pub use name::{FieldName, last_brackets, other_kind};
pub use prime::Prime;
pub use rational::{Parts, QQ, simplest_between};
pub use scalar::{Constant, Scalar, describe_field, other_field};

use crate::budget::Meter;
use crate::error::{Error, Result};
use crate::gather::Gather;
use crate::raw::Context;
use crate::raw::large;
use crate::runtime::{Abilities, ErasedField, Kind, Kinds, Value};
use dashu_int::Sign;
use dashu_int::ops::BitTest;

/// An element of an integral domain, fit to be a coefficient.
///
/// Equal elements must compare and hash equal, and `Display` should print what the parser reads.
/// [`coeff_ops!`](crate::coeff_ops) derives most of the operators; its page has a full example.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a coefficient ring",
    note = "use `QQ`, `ZZ`, `GF(p)` or `BigRational`, or implement `Coeff` for your own type"
)]
pub trait Coeff:
    Clone
    + Eq
    + Hash
    + Debug
    + Display
    + Send
    + Sync
    + 'static
    + Neg<Output = Self>
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + AddAssign
    + SubAssign
    + MulAssign
    + for<'a> Add<&'a Self, Output = Self>
    + for<'a> Sub<&'a Self, Output = Self>
    + for<'a> Mul<&'a Self, Output = Self>
    + for<'a> AddAssign<&'a Self>
    + for<'a> SubAssign<&'a Self>
    + for<'a> MulAssign<&'a Self>
{
    /// What picks the ring at run time: `()` if the type says it all, [`Prime`] for [`DynGF`].
    type Ctx: Clone + PartialEq + Debug + Send + Sync + 'static;

    /// The image of an integer.
    fn from_integer(ctx: &Self::Ctx, n: &ZZ) -> Self;

    /// Whether this is zero. If num-traits' `Zero` is in scope too, generic code and `BigRational` must
    /// name the trait: `Coeff::is_zero(&a)`.
    fn is_zero(&self) -> bool;

    /// Zero or a prime.
    fn characteristic(ctx: &Self::Ctx) -> ZZ;

    /// The exact quotient, or `None` if there is none or `divisor` is zero.
    ///
    /// The default only divides by ±1. A ring from `ring!` uses [`Field::inv`]
    /// where there is one; to divide in a `DynRing`, override this.
    ///
    /// # Panics
    /// If the values lie in different run-time fields.
    fn checked_div(&self, divisor: &Self) -> Option<Self> {
        // In a domain, the roots of d^3 - d are 0 and ±1.
        let is_sign = !divisor.is_zero() && divisor.clone() * divisor * divisor == *divisor;
        is_sign.then(|| self.clone() * divisor)
    }

    /// Whether this lies in the ring that `ctx` picks.
    fn belongs_to(&self, ctx: &Self::Ctx) -> bool {
        let _ = ctx;
        true
    }

    /// The elements that parsed text may name, such as `i` in QQ\[i\]/(i² + 1).
    fn generators(ctx: &Self::Ctx) -> Vec<(String, Self)> {
        let _ = ctx;
        Vec::new()
    }

    /// Adds `a * b`. This is the inner loop of most algorithms; override it to save a clone.
    ///
    /// # Panics
    /// If the values lie in different run-time fields.
    fn add_product(&mut self, a: &Self, b: &Self) {
        *self += a.clone() * b;
    }

    /// The bytes that this value holds on the heap, for the memory cap.
    #[doc(hidden)]
    fn heap_bytes(&self) -> usize {
        0
    }

    /// The greatest total degree in the field's parameters of a numerator or denominator.
    #[doc(hidden)]
    fn parameter_degree(&self) -> u64 {
        0
    }

    /// The kinds that `runtime_kind` may return.
    #[doc(hidden)]
    const RUNTIME_KINDS: Kinds = Kinds::ERASED;

    /// What this ring is. By default, nothing is known of it but its operators.
    #[doc(hidden)]
    fn runtime_kind(ctx: &Self::Ctx, abilities: Abilities<Self>) -> Kind {
        Kind::Erased(ErasedField::of_operators(ctx, abilities))
    }

    /// This element as its kind stores it.
    #[doc(hidden)]
    fn to_runtime_value(&self) -> Value {
        Value::boxed(self.is_zero(), || self.clone())
    }

    #[doc(hidden)]
    fn into_runtime_value(self) -> Value {
        self.to_runtime_value()
    }

    #[doc(hidden)]
    fn from_runtime_value(ctx: &Self::Ctx, value: Value) -> Self {
        value.into_inner().unwrap_or_else(|| integer(ctx, 0))
    }

    /// The natural image in a ring of another type or context.
    #[doc(hidden)]
    fn image_in<L: Coeff>(&self, _: Context<'_, L>) -> Result<L> {
        Err(Error::NotInField(self.to_string()))
    }

    #[doc(hidden)]
    fn field_name(ctx: &Self::Ctx) -> FieldName {
        let names = Self::generators(ctx).into_iter().map(|generator| generator.0);
        FieldName::Other(Self::characteristic(ctx), names.gather())
    }

    /// The context whose `field_name` may print as `name`. The caller compares them.
    #[doc(hidden)]
    fn ctx_named(name: &str) -> Result<Self::Ctx> {
        (&() as &dyn Any).downcast_ref().cloned().ok_or_else(|| other_kind(name))
    }

    /// In a number field, all coordinates in its basis over the rationals. Else none.
    #[doc(hidden)]
    fn rationals(&self) -> Vec<QQ> {
        Vec::new()
    }

    /// The images under a homomorphism from a number field's local ring, which depends on the prime
    /// alone. `None` if there is none, or a value lies outside that ring.
    #[doc(hidden)]
    fn reduced(_: &Self::Ctx, _: &[Self], _: Prime, _: RootFinder) -> Result<Option<Vec<DynGF>>> {
        Ok(None)
    }
}

/// Always picks the same root of the polynomial with these coefficients, if it has one.
pub type RootFinder = fn(&[DynGF]) -> Result<Option<DynGF>>;

/// A coefficient ring in which every element but zero has an inverse.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a field",
    label = "this needs to divide coefficients",
    note = "declare the ring over `QQ` or `GF(p)`"
)]
pub trait Field: Coeff {
    /// The inverse, or `None` for zero.
    fn inv(&self) -> Option<Self>;

    /// The number of elements, if it is finite. Factoring needs it.
    fn size(ctx: &Self::Ctx) -> Option<ZZ> {
        let _ = ctx;
        None
    }

    /// The elements of a finite field, numbered from 0 up to its size, with 0 and 1 first. The
    /// default is the image of the integer, which suits a prime field.
    fn element(ctx: &Self::Ctx, index: &ZZ) -> Self {
        Self::from_integer(ctx, index)
    }
}

/// Coefficients over which polynomials have gcds and factors: `ZZ` and every [`Field`]. The trait is
/// sealed.
#[diagnostic::on_unimplemented(
    message = "polynomials over `{Self}` have no gcds or factors here",
    note = "the coefficients must be `ZZ` or a field"
)]
pub trait GcdDomain: Coeff {
    #[doc(hidden)]
    fn runtime_abilities() -> Abilities<Self>;
}

#[diagnostic::do_not_recommend]
impl<K: Field> GcdDomain for K {
    fn runtime_abilities() -> Abilities<K> {
        Abilities::of_field()
    }
}

impl GcdDomain for ZZ {
    fn runtime_abilities() -> Abilities<ZZ> {
        Abilities::of_domain(ZZ::checked_div)
    }
}

/// The natural image of a coefficient in the target's ring.
pub fn transfer<K: Coeff, L: Coeff>(coeff: &K, target: Context<'_, L>) -> Result<L> {
    match (coeff as &dyn Any).downcast_ref::<L>() {
        Some(same) if same.belongs_to(target.ctx) => Ok(same.clone()),
        _ => coeff.image_in(target),
    }
}

fn residue_in<L: Coeff>(value: &ZZ, p: &ZZ, target: Context<'_, L>) -> Result<L> {
    let is_same = L::characteristic(target.ctx) == *p;
    is_same
        .then(|| L::from_integer(target.ctx, value))
        .ok_or_else(|| Error::NotInField(format!("{value} modulo {p}")))
}

/// The image of a machine integer.
pub fn integer<K: Coeff>(ctx: &K::Ctx, n: i64) -> K {
    K::from_integer(ctx, &ZZ::from(n))
}

/// `base^exponent` by repeated squaring, with 0^0 = 1.
pub fn power<K: Coeff>(ctx: &K::Ctx, base: &K, exponent: u32) -> K {
    let Some(top) = exponent.checked_ilog2() else { return integer(ctx, 1) };
    let mut result = base.clone();
    for bit in (0..top).rev() {
        result *= result.clone();
        if exponent >> bit & 1 == 1 {
            result *= base;
        }
    }
    result
}

/// `a / b` in a field.
pub fn field_quotient<K: Field>(a: &K, b: &K) -> Option<K> {
    Some(b.inv()? * a)
}

/// `base^exponent` for an exponent of any size and sign, with 0^0 = 1, under the current budget.
pub fn big_power<K: Coeff>(ctx: &K::Ctx, base: &K, exponent: &ZZ) -> Result<K> {
    let meter = Meter::current();
    let (sign, size) = exponent.0.clone().into_parts();
    let mut result: K = integer(ctx, 1);
    for bit in (0..size.bit_len()).rev() {
        meter.check()?;
        // Each further square doubles the size, and twelve would take it past 4 GiB.
        if bit >= 12
            && result.heap_bytes() > 1 << 20
            && (K::characteristic(ctx).is_zero() || result.parameter_degree() > 0)
        {
            return Err(Error::ExponentOverflow);
        }
        result = large::product(&meter, result.clone(), &result)?;
        if size.bit(bit) {
            result = large::product(&meter, result, base)?;
        }
    }
    match sign {
        Sign::Positive => Ok(result),
        Sign::Negative if result.is_zero() => Err(Error::DivisionByZero),
        Sign::Negative => Context::scalar(ctx, &meter).divide(&integer(ctx, 1), &result),
    }
}
