//! The prime fields, with the prime in the type or in the value.

use std::fmt;
use std::ops::{AddAssign, MulAssign, Neg, SubAssign};

use super::{Coeff, Field, Prime, ZZ, field_quotient, residue_in};
use crate::error::Result;
use crate::raw::Context;
use crate::runtime::{Abilities, Kind, Kinds, Value};

/// An element of the field with `P` elements, for a prime `P` below 2^63.
///
/// The macros write it `GF(P)`. It prints as its residue in `0..P`.
///
/// # Panics
/// `/` panics if the divisor is zero.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct GF<const P: u64>(pub(crate) u64);

/// An element of a prime field chosen at run time.
///
/// # Panics
/// Arithmetic panics between elements of different fields, and `/` if the divisor is zero.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct DynGF {
    pub(crate) value: u64,
    pub(crate) prime: Prime,
}

crate::__number!([const P: u64] GF<P>);
crate::__constants!([const P: u64] GF<P>);
crate::__division!([const P: u64] GF<P>);
crate::__number!([] DynGF);
crate::__division!([] DynGF);

impl<const P: u64> GF<P> {
    pub(crate) const PRIME: Prime = Prime::checked(P).expect("GF<P> needs a prime below 2^63");

    /// The residue in `0..P`.
    pub fn value(self) -> u64 {
        self.0
    }
}

impl DynGF {
    /// The residue of `n` modulo `prime`.
    pub fn new(prime: Prime, n: impl Into<ZZ>) -> DynGF {
        DynGF::from_integer(&prime, &n.into())
    }

    /// The residue in `0..p`.
    pub fn value(self) -> u64 {
        self.value
    }

    /// The characteristic of the field that this lies in.
    pub fn prime(self) -> Prime {
        self.prime
    }

    /// The power with an exponent of any size. A negative one gives the power of the inverse.
    ///
    /// # Errors
    /// [`Error::DivisionByZero`](crate::Error::DivisionByZero) for a negative power of 0, and those of the
    /// budget.
    pub fn pow_big(&self, exponent: &ZZ) -> Result<Self> {
        super::big_power(&self.prime, self, exponent)
    }

    /// The power, with 0^0 = 1.
    pub fn pow(&self, exponent: u32) -> DynGF {
        DynGF { value: self.prime.pow(self.value, exponent.into()), ..*self }
    }

    #[inline]
    #[track_caller]
    fn common_prime(&self, other: &DynGF) -> Prime {
        let (p, q) = (self.prime, other.prime);
        assert!(p == q, "cannot mix elements of GF({p}) and GF({q})");
        p
    }
}

macro_rules! residue_operator {
    ($trait:ident, $method:ident, $residues:ident) => {
        impl<const P: u64> $trait<&GF<P>> for GF<P> {
            #[inline]
            fn $method(&mut self, other: &Self) {
                self.0 = Self::PRIME.$residues(self.0, other.0);
            }
        }
        impl $trait<&DynGF> for DynGF {
            #[inline]
            #[track_caller]
            fn $method(&mut self, other: &Self) {
                self.value = self.common_prime(other).$residues(self.value, other.value);
            }
        }
    };
}

residue_operator!(AddAssign, add_assign, add);
residue_operator!(SubAssign, sub_assign, sub);
residue_operator!(MulAssign, mul_assign, mul);

impl<const P: u64> Neg for GF<P> {
    type Output = Self;

    fn neg(self) -> Self {
        GF(Self::PRIME.sub(0, self.0))
    }
}

impl Neg for DynGF {
    type Output = Self;

    #[inline]
    fn neg(self) -> Self {
        DynGF { value: self.prime.sub(0, self.value), ..self }
    }
}

impl<const P: u64> fmt::Display for GF<P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl fmt::Display for DynGF {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.value.fmt(f)
    }
}

impl<const P: u64> Coeff for GF<P> {
    type Ctx = ();

    fn from_integer(_: &(), n: &ZZ) -> Self {
        GF(n.residue(Self::PRIME.get()))
    }

    fn is_zero(&self) -> bool {
        self.0 == 0
    }

    fn characteristic(_: &()) -> ZZ {
        Self::PRIME.get().into()
    }

    fn checked_div(&self, divisor: &Self) -> Option<Self> {
        field_quotient(self, divisor)
    }

    const RUNTIME_KINDS: Kinds = Kinds::PRIME;

    #[inline]
    fn runtime_kind(_: &(), _: Abilities<Self>) -> Kind {
        Kind::Prime(Self::PRIME)
    }

    fn to_runtime_value(&self) -> Value {
        Value::Inline(self.0)
    }

    fn from_runtime_value(_: &(), value: Value) -> Self {
        GF(value.word())
    }

    fn field_name(_: &()) -> super::FieldName {
        super::FieldName::Prime(P.into())
    }

    fn image_in<L: Coeff>(&self, target: Context<'_, L>) -> Result<L> {
        super::transfer(&DynGF { value: self.0, prime: Self::PRIME }, target)
    }
}

impl<const P: u64> Field for GF<P> {
    fn inv(&self) -> Option<Self> {
        Self::PRIME.inv(self.0).map(GF)
    }

    fn size(_: &()) -> Option<ZZ> {
        Some(Self::characteristic(&()))
    }
}

impl Coeff for DynGF {
    type Ctx = Prime;

    fn field_name(prime: &Prime) -> super::FieldName {
        super::FieldName::Prime(prime.get().into())
    }

    fn ctx_named(name: &str) -> crate::Result<Self::Ctx> {
        let p = super::name::characteristic_of(name)?;
        Prime::new(u64::try_from(&p.0).map_err(|_| crate::Error::NotPrime(p))?)
    }

    fn from_integer(&prime: &Prime, n: &ZZ) -> Self {
        DynGF { value: n.residue(prime.get()), prime }
    }

    #[inline]
    fn is_zero(&self) -> bool {
        self.value == 0
    }

    fn characteristic(prime: &Prime) -> ZZ {
        prime.get().into()
    }

    fn checked_div(&self, divisor: &Self) -> Option<Self> {
        field_quotient(self, divisor)
    }

    #[inline]
    fn add_product(&mut self, a: &Self, b: &Self) {
        let p = self.common_prime(a);
        self.value = p.add(self.value, a.common_prime(b).mul(a.value, b.value));
    }

    fn belongs_to(&self, prime: &Prime) -> bool {
        self.prime == *prime
    }

    fn image_in<L: Coeff>(&self, target: Context<'_, L>) -> Result<L> {
        residue_in(&self.value.into(), &self.prime.get().into(), target)
    }

    const RUNTIME_KINDS: Kinds = Kinds::PRIME;

    #[inline]
    fn runtime_kind(prime: &Prime, _: Abilities<Self>) -> Kind {
        Kind::Prime(*prime)
    }

    #[inline]
    fn to_runtime_value(&self) -> Value {
        Value::Inline(self.value)
    }

    #[inline]
    fn from_runtime_value(&prime: &Prime, value: Value) -> Self {
        DynGF { value: value.word(), prime }
    }
}

impl Field for DynGF {
    fn inv(&self) -> Option<Self> {
        Some(DynGF { value: self.prime.inv(self.value)?, ..*self })
    }

    fn size(prime: &Prime) -> Option<ZZ> {
        Some(prime.get().into())
    }
}
