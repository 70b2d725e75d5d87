//! Prime fields of any size.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::ops::{AddAssign, MulAssign, Neg, SubAssign};
use std::sync::Arc;

use dashu_int::UBig;
use dashu_int::fast_div::ConstDivisor;
use dashu_int::ops::{BitTest, RemEuclid};

use super::{Coeff, Field, Prime, ZZ, field_quotient, residue_in};
use crate::error::{Error, Result};
use crate::random::Random;
use crate::raw::Context;
use crate::runtime::{Abilities, BigPrimeField, Kind, Kinds, Value};

/// A prime of any size. Clones are cheap.
///
/// Below 2^63 it is proved prime. From there on it is a probable prime: it has passed 64 rounds of
/// the Miller–Rabin test, each of which a composite fails three times out of four.
#[derive(Clone)]
pub struct BigPrime(Arc<Modulus>);

struct Modulus {
    value: UBig,
    divisor: ConstDivisor,
    field: BigPrimeField,
}

impl BigPrime {
    /// The prime `p`.
    ///
    /// # Errors
    /// [`Error::NotPrime`] if it is not one.
    pub fn new(p: impl Into<ZZ>) -> Result<BigPrime> {
        let p: ZZ = p.into();
        let is_prime = |n: &UBig| match i64::try_from(n) {
            Ok(small) => Prime::checked(small as u64).is_some(),
            Err(_) => n.bit(0) && passes_miller_rabin(n),
        };
        match p.0.as_ubig().filter(|n| is_prime(n)) {
            Some(n) => {
                let divisor = ConstDivisor::new(n.clone());
                let field = BigPrimeField::new(n);
                Ok(BigPrime(Arc::new(Modulus { value: n.clone(), divisor, field })))
            }
            None => Err(Error::NotPrime(p)),
        }
    }

    /// The prime as a number.
    pub fn get(&self) -> ZZ {
        ZZ(self.0.value.clone().into())
    }
}

/// The bases are drawn from the digits of `n`, so no fixed set can be defeated (Rab80).
fn passes_miller_rabin(n: &UBig) -> bool {
    let ring = ConstDivisor::new(n.clone());
    let even = n - 1_u8;
    let mut random =
        even.to_le_bytes().iter().fold(Random::new(0), |random, &byte| random.fork(byte.into()));
    let bases = (0..64).map(|_| random.below_big(&even) + 1_u8);
    common::prime::is_probable_prime(n, bases, |base, exponent| {
        ring.reduce(base).pow(exponent).residue()
    })
}

impl PartialEq for BigPrime {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0) || self.0.value == other.0.value
    }
}

impl Eq for BigPrime {}

impl Hash for BigPrime {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.value.hash(state);
    }
}

impl fmt::Debug for BigPrime {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "BigPrime({self})")
    }
}

impl fmt::Display for BigPrime {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.value.fmt(f)
    }
}

/// An element of the field of a [`BigPrime`]. It prints as its residue in `0..p`.
///
/// Its arithmetic does not run in constant time.
///
/// # Panics
/// Arithmetic panics between elements of different fields, and `/` if the divisor is zero.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct BigGF {
    value: UBig,
    prime: BigPrime,
}

crate::__number!([] BigGF);
crate::__division!([] BigGF);

impl BigGF {
    /// The residue of `n` modulo `prime`.
    pub fn new(prime: &BigPrime, n: impl Into<ZZ>) -> BigGF {
        BigGF::from_integer(prime, &n.into())
    }

    /// The residue in `0..p`.
    pub fn value(&self) -> ZZ {
        ZZ(self.value.clone().into())
    }

    /// The characteristic of the field that this lies in.
    pub fn prime(&self) -> &BigPrime {
        &self.prime
    }

    /// The power, with 0^0 = 1.
    pub fn pow(&self, exponent: u32) -> BigGF {
        super::power(&self.prime, self, exponent)
    }

    /// The power with an exponent of any size. A negative one gives the power of the inverse.
    ///
    /// # Errors
    /// [`Error::DivisionByZero`] for a negative power of 0, and those of the budget.
    pub fn pow_big(&self, exponent: &ZZ) -> Result<Self> {
        super::big_power(&self.prime, self, exponent)
    }

    #[track_caller]
    fn check_prime(&self, other: &BigGF) {
        let (p, q) = (&self.prime, &other.prime);
        assert!(p == q, "cannot mix elements of GF({p}) and GF({q})");
    }
}

impl AddAssign<&BigGF> for BigGF {
    #[track_caller]
    fn add_assign(&mut self, other: &BigGF) {
        self.check_prime(other);
        self.value += &other.value;
        if self.value >= self.prime.0.value {
            self.value -= &self.prime.0.value;
        }
    }
}

impl SubAssign<&BigGF> for BigGF {
    #[track_caller]
    fn sub_assign(&mut self, other: &BigGF) {
        self.check_prime(other);
        if self.value < other.value {
            self.value += &self.prime.0.value;
        }
        self.value -= &other.value;
    }
}

impl MulAssign<&BigGF> for BigGF {
    #[track_caller]
    fn mul_assign(&mut self, other: &BigGF) {
        self.check_prime(other);
        self.value = (&self.value * &other.value) % &self.prime.0.divisor;
    }
}

impl Neg for BigGF {
    type Output = BigGF;

    fn neg(self) -> BigGF {
        if self.is_zero() {
            self
        } else {
            BigGF { value: &self.prime.0.value - self.value, ..self }
        }
    }
}

impl fmt::Display for BigGF {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.value.fmt(f)
    }
}

impl Coeff for BigGF {
    type Ctx = BigPrime;

    const RUNTIME_KINDS: Kinds = Kinds::PRIME.or(Kinds::ERASED);

    fn field_name(prime: &BigPrime) -> super::FieldName {
        super::FieldName::Prime(prime.get())
    }

    fn ctx_named(name: &str) -> crate::Result<Self::Ctx> {
        BigPrime::new(super::name::characteristic_of(name)?)
    }

    fn from_integer(prime: &BigPrime, n: &ZZ) -> Self {
        BigGF { value: (&n.0).rem_euclid(prime.0.value.as_ibig()), prime: prime.clone() }
    }

    fn is_zero(&self) -> bool {
        self.value.is_zero()
    }

    fn characteristic(prime: &BigPrime) -> ZZ {
        prime.get()
    }

    fn checked_div(&self, divisor: &Self) -> Option<Self> {
        field_quotient(self, divisor)
    }

    fn belongs_to(&self, prime: &BigPrime) -> bool {
        self.prime == *prime
    }

    fn add_product(&mut self, a: &Self, b: &Self) {
        self.check_prime(a);
        self.check_prime(b);
        self.value = (&a.value * &b.value + &self.value) % &self.prime.0.divisor;
    }

    fn heap_bytes(&self) -> usize {
        size_of_val(self.value.as_words())
    }

    fn image_in<L: Coeff>(&self, target: Context<'_, L>) -> Result<L> {
        residue_in(&self.value(), &self.prime.get(), target)
    }

    fn runtime_kind(prime: &BigPrime, _: Abilities<Self>) -> Kind {
        prime.0.field.erased.kind()
    }

    fn to_runtime_value(&self) -> Value {
        self.prime.0.field.value(&self.value)
    }

    fn from_runtime_value(prime: &BigPrime, value: Value) -> Self {
        BigGF { value: prime.0.field.residue(value), prime: prime.clone() }
    }
}

impl Field for BigGF {
    fn inv(&self) -> Option<Self> {
        let value = self.prime.0.divisor.reduce(self.value.clone()).inv()?.residue();
        Some(BigGF { value, prime: self.prime.clone() })
    }

    fn size(prime: &BigPrime) -> Option<ZZ> {
        Some(prime.get())
    }
}
