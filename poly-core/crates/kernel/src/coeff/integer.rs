//! The integers.

use std::fmt;
use std::ops::{AddAssign, MulAssign, Neg, SubAssign};
use std::str::FromStr;

use dashu_int::ops::{Abs, DivRem, ExtendedGcd, Gcd, RemEuclid, UnsignedAbs};
use dashu_int::{IBig, Sign, UBig, Word};
use num_bigint::BigInt;

use super::Coeff;
use crate::error::{Error, Result};
use crate::raw::Context;
use crate::runtime::{Abilities, Kind, Kinds};

/// An integer of any size. Small values need no allocation.
///
/// It converts from every machine integer, back to one by `try_from`, and both ways with [`BigInt`].
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ZZ(#[doc(hidden)] pub IBig);

crate::__number!([] ZZ);
crate::__constants!([] ZZ);

impl ZZ {
    /// The absolute value.
    pub fn abs(&self) -> ZZ {
        ZZ((&self.0).abs())
    }

    /// The greatest common divisor, never negative, with gcd(0, 0) = 0.
    pub fn gcd(&self, other: &ZZ) -> ZZ {
        match (self.to_i64(), other.to_i64()) {
            (Some(0), _) => other.abs(),
            (Some(a), Some(b)) => ZZ(a.unsigned_abs().gcd(b.unsigned_abs()).into()),
            _ => ZZ((&self.0).gcd(&other.0).into()),
        }
    }

    /// `(g, s, t)` with g = gcd(a, b) = s·a + t·b, where a is `self` and b is `other`.
    ///
    /// The cofactors are the least: |s| ≤ |b|/2g. If b = 0, then t = 0 and s is the sign of a.
    pub fn xgcd(&self, other: &ZZ) -> (ZZ, ZZ, ZZ) {
        let (a, b) = (&self.0, &other.0);
        if b.is_zero() {
            return (self.abs(), ZZ(a.signum()), ZZ(IBig::ZERO));
        }
        let (g, s, _) = a.gcd_ext(b);
        let s = symmetric(s, &(b.unsigned_abs() / &g));
        let t = (g.as_ibig() - &s * a) / b;
        (ZZ(g.into()), ZZ(s), ZZ(t))
    }

    /// The least common multiple, never negative.
    pub fn lcm(&self, other: &ZZ) -> ZZ {
        self.checked_div(&self.gcd(other)).map_or(0.into(), |rest| (rest * other).abs())
    }

    /// The residue in `0..modulus`.
    ///
    /// # Panics
    /// If `modulus` is zero and this is not.
    pub fn residue(&self, modulus: u64) -> u64 {
        let (sign, words) = self.0.as_sign_words();
        let magnitude =
            words.iter().rev().fold(0, |rest, &word| {
                (rest << Word::BITS | u128::from(word)) % u128::from(modulus)
            }) as u64;
        if sign == Sign::Negative && magnitude > 0 { modulus - magnitude } else { magnitude }
    }

    /// The value as an `i64`, if it fits.
    #[inline]
    pub fn to_i64(&self) -> Option<i64> {
        self.to_i128()?.try_into().ok()
    }

    /// The value, if it has at most two words and its size is below 2^127.
    #[inline(always)]
    pub(crate) fn to_i128(&self) -> Option<i128> {
        let (sign, words) = self.0.as_sign_words();
        let magnitude = match *words {
            [] => 0,
            [low] => i128::from(low),
            [low, high] => (u128::from(high) << Word::BITS | u128::from(low)).try_into().ok()?,
            _ => return None,
        };
        Some(if sign == Sign::Negative { -magnitude } else { magnitude })
    }

    #[inline(always)]
    fn small_product(&self, other: &ZZ) -> Option<i128> {
        self.to_i128()?.checked_mul(other.to_i128()?)
    }
}

/// The residue of least size, positive in a tie.
pub fn symmetric(n: IBig, modulus: &UBig) -> IBig {
    let rest = n.rem_euclid(modulus.as_ibig());
    if &rest << 1 > *modulus { IBig::from(rest) - modulus } else { rest.into() }
}

impl Coeff for ZZ {
    type Ctx = ();

    fn field_name(_: &()) -> super::FieldName {
        super::FieldName::Integers
    }

    fn from_integer(_: &(), n: &ZZ) -> Self {
        n.clone()
    }

    #[inline]
    fn is_zero(&self) -> bool {
        self.0.is_zero()
    }

    fn characteristic(_: &()) -> ZZ {
        ZZ(IBig::ZERO)
    }

    fn checked_div(&self, divisor: &Self) -> Option<Self> {
        let (quotient, rest) = (!divisor.is_zero()).then(|| (&self.0).div_rem(&divisor.0))?;
        rest.is_zero().then_some(ZZ(quotient))
    }

    #[inline]
    fn add_product(&mut self, a: &Self, b: &Self) {
        match a.small_product(b).and_then(|product| product.checked_add(self.to_i128()?)) {
            Some(sum) => self.0 = sum.into(),
            None => self.0 += &a.0 * &b.0,
        }
    }

    fn heap_bytes(&self) -> usize {
        size_of_val(self.0.as_sign_words().1)
    }

    const RUNTIME_KINDS: Kinds = Kinds::INTEGERS;

    #[inline]
    fn runtime_kind(_: &(), _: Abilities<Self>) -> Kind {
        Kind::Integers
    }

    fn image_in<L: Coeff>(&self, target: Context<'_, L>) -> Result<L> {
        Ok(L::from_integer(target.ctx, self))
    }
}

#[doc(hidden)]
pub fn machine_integer(n: impl Into<IBig>) -> ZZ {
    ZZ(n.into())
}

impl AddAssign<&ZZ> for ZZ {
    #[inline]
    fn add_assign(&mut self, other: &ZZ) {
        self.0 += &other.0;
    }
}

impl SubAssign<&ZZ> for ZZ {
    #[inline]
    fn sub_assign(&mut self, other: &ZZ) {
        self.0 -= &other.0;
    }
}

impl MulAssign<&ZZ> for ZZ {
    #[inline]
    fn mul_assign(&mut self, other: &ZZ) {
        match self.small_product(other) {
            Some(product) => self.0 = product.into(),
            None => self.0 *= &other.0,
        }
    }
}

impl Neg for ZZ {
    type Output = ZZ;

    #[inline]
    fn neg(self) -> ZZ {
        ZZ(-self.0)
    }
}

impl fmt::Display for ZZ {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// Reads decimal digits after an optional sign.
///
/// # Errors
/// [`Error::Syntax`] for any other text.
impl FromStr for ZZ {
    type Err = Error;

    fn from_str(text: &str) -> Result<ZZ> {
        let digits = text.strip_prefix(['+', '-']).unwrap_or(text);
        let value = digits.bytes().all(|b| b.is_ascii_digit()).then(|| text.parse().ok());
        value.flatten().map(ZZ).ok_or_else(|| Error::Syntax(format!("`{text}` is not an integer")))
    }
}

impl From<&BigInt> for ZZ {
    fn from(n: &BigInt) -> ZZ {
        let (sign, bytes) = n.to_bytes_le();
        let magnitude = IBig::from(UBig::from_le_bytes(&bytes));
        ZZ(if sign == num_bigint::Sign::Minus { -magnitude } else { magnitude })
    }
}

impl From<BigInt> for ZZ {
    fn from(n: BigInt) -> ZZ {
        ZZ::from(&n)
    }
}

impl From<ZZ> for BigInt {
    fn from(n: ZZ) -> BigInt {
        let (sign, magnitude) = n.0.into_parts();
        let magnitude = BigInt::from_bytes_le(num_bigint::Sign::Plus, &magnitude.to_le_bytes());
        if sign == Sign::Negative { -magnitude } else { magnitude }
    }
}

impl From<&ZZ> for BigInt {
    fn from(n: &ZZ) -> BigInt {
        n.clone().into()
    }
}

macro_rules! machine_integers {
    ($($type:ident)*) => {$(
        impl TryFrom<&ZZ> for $type {
            type Error = Error;

            #[inline]
            fn try_from(n: &ZZ) -> Result<$type> {
                $type::try_from(&n.0).map_err(|_| out_of_range(n, stringify!($type)))
            }
        }

        impl TryFrom<ZZ> for $type {
            type Error = Error;

            #[inline]
            fn try_from(n: ZZ) -> Result<$type> {
                $type::try_from(&n)
            }
        }
    )*};
}

machine_integers!(i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize);

fn out_of_range(n: &ZZ, target: &str) -> Error {
    let n = n.to_i128().map_or("a long integer".into(), |n| n.to_string());
    Error::InvalidArgument(format!("{n} does not fit in `{target}`"))
}

/// The number of ways to choose `k` of `n`, also for negative `n`.
pub fn binomial(n: IBig, k: usize) -> IBig {
    (0..k).fold(IBig::ONE, |product, i| product * (&n - i) / (i + 1))
}

pub fn factorial(k: usize) -> ZZ {
    (1..=k).map(ZZ::from).product()
}
