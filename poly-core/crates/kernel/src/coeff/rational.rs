//! The rational numbers.

use std::borrow::Cow;
use std::cmp::Ordering;
use std::fmt;
use std::ops::{AddAssign, MulAssign, Neg, SubAssign};
use std::str::FromStr;

use dashu_int::ops::Gcd;
use dashu_int::{IBig, UBig};

use super::{Coeff, Field, ZZ, field_quotient};
use crate::error::{Error, Result};
use crate::gather::Gather;
use crate::raw::Context;
use crate::runtime::{Abilities, Kind, Kinds};

/// A rational number of any size, in lowest terms. Small values need no allocation.
///
/// It converts from every integer type, and both ways with
/// [`BigRational`](num_rational::BigRational).
///
/// # Panics
/// `/` panics if the divisor is zero.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct QQ(Fraction);

/// `Small` exactly when both parts are below 2^63 in size, so the derived equality is right.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Fraction {
    Small(i64, i64),
    Big(Box<(IBig, UBig)>),
}

use Fraction::{Big, Small};

crate::__number!([] QQ);
crate::__constants!([] QQ);
crate::__division!([] QQ);

impl QQ {
    /// The fraction in lowest terms.
    ///
    /// # Errors
    /// [`Error::DivisionByZero`] if the denominator is zero.
    pub fn new(numerator: impl Into<ZZ>, denominator: impl Into<ZZ>) -> Result<QQ> {
        let (sign, bottom) = denominator.into().0.into_parts();
        if bottom.is_zero() {
            return Err(Error::DivisionByZero);
        }
        let top = numerator.into().0 * sign;
        let common = (&top).gcd(&bottom);
        Ok(QQ::from_coprime(top / &common, bottom / common))
    }

    /// The numerator, which carries the sign.
    pub fn numerator(&self) -> ZZ {
        match &self.0 {
            Small(top, _) => ZZ::from(*top),
            Big(parts) => ZZ(parts.0.clone()),
        }
    }

    /// The denominator, which is positive.
    pub fn denominator(&self) -> ZZ {
        match &self.0 {
            Small(_, bottom) => ZZ::from(*bottom),
            Big(parts) => ZZ(parts.1.clone().into()),
        }
    }

    /// The absolute value.
    pub fn abs(&self) -> QQ {
        if self.parts().0 < IBig::ZERO { -self } else { self.clone() }
    }

    /// The nearest `f64`, which is infinite beyond that type's range.
    pub fn to_f64(&self) -> f64 {
        num_traits::ToPrimitive::to_f64(&num_rational::BigRational::from(self))
            .expect("a fraction is not NaN")
    }

    /// Whether the denominator is 1.
    pub fn is_integer(&self) -> bool {
        match &self.0 {
            Small(_, bottom) => *bottom == 1,
            Big(parts) => parts.1.is_one(),
        }
    }

    #[inline]
    fn from_coprime_words(top: i128, bottom: i128) -> QQ {
        match (i64::try_from(top), i64::try_from(bottom)) {
            (Ok(top), Ok(bottom)) if top != i64::MIN => QQ(Small(top, bottom)),
            _ => QQ::from_coprime(top.into(), bottom.unsigned_abs().into()),
        }
    }

    /// With g = gcd(b, d), only a factor of g can cancel in a/b + c/d.
    fn plus(&self, other: &QQ) -> QQ {
        if let (&Small(a, b), &Small(c, d)) = (&self.0, &other.0) {
            let g = gcd(b, d);
            if g == 1 {
                return QQ::from_coprime_words(wide(a, d) + wide(c, b), wide(b, d));
            }
            let top = wide(a, d / g) + wide(c, b / g);
            let h = gcd((top % i128::from(g)) as i64, g);
            return QQ::from_coprime_words(top / i128::from(h), wide(b / g, d / h));
        }
        let ((a, b), (c, d)) = (&*self.parts(), &*other.parts());
        let g = b.gcd(d);
        if g.is_one() {
            return QQ::from_coprime(a * d + c * b, b * d);
        }
        let b = b / &g;
        let top = a * (d / &g) + c * &b;
        let h = (&top).gcd(&g);
        QQ::from_coprime(top / &h, b * (d / h))
    }

    fn times(&self, other: &QQ) -> QQ {
        if let (&Small(a, b), &Small(c, d)) = (&self.0, &other.0) {
            if b == 1 && d == 1 {
                return QQ::from_coprime_words(wide(a, c), 1);
            }
            let (g, h) = (gcd(a, d), gcd(c, b));
            return QQ::from_coprime_words(wide(a / g, c / h), wide(b / h, d / g));
        }
        let ((a, b), (c, d)) = (&*self.parts(), &*other.parts());
        let (g, h) = (a.gcd(d), c.gcd(b));
        QQ::from_coprime((a / &g) * (c / &h), (b / h) * (d / g))
    }
}

/// The inside of a fraction, for the other layers of poly-core. Its users do not see this trait.
pub trait Parts {
    /// The fraction of two numbers that have no common factor.
    fn from_coprime(top: IBig, bottom: UBig) -> Self;

    /// The numerator and the denominator.
    fn parts(&self) -> Cow<'_, (IBig, UBig)>;
}

impl Parts for QQ {
    fn from_coprime(top: IBig, bottom: UBig) -> QQ {
        match (i64::try_from(&top), i64::try_from(&bottom)) {
            (Ok(top), Ok(bottom)) if top != i64::MIN => QQ(Small(top, bottom)),
            _ => QQ(Big(Box::new((top, bottom)))),
        }
    }

    fn parts(&self) -> Cow<'_, (IBig, UBig)> {
        match &self.0 {
            Small(top, bottom) => Cow::Owned(((*top).into(), bottom.unsigned_abs().into())),
            Big(parts) => Cow::Borrowed(parts),
        }
    }
}

fn wide(a: i64, b: i64) -> i128 {
    i128::from(a) * i128::from(b)
}

#[inline]
fn gcd(a: i64, positive: i64) -> i64 {
    if positive == 1 { 1 } else { a.unsigned_abs().gcd(positive.unsigned_abs()) as i64 }
}

impl Coeff for QQ {
    type Ctx = ();

    fn field_name(_: &()) -> super::FieldName {
        super::FieldName::Rationals
    }

    fn rationals(&self) -> Vec<QQ> {
        vec![self.clone()]
    }

    fn reduced(
        _: &(),
        values: &[QQ],
        prime: super::Prime,
        _: super::RootFinder,
    ) -> Result<Option<Vec<super::DynGF>>> {
        let residue = |n: ZZ| super::DynGF::from_integer(&prime, &n);
        Ok(values
            .iter()
            .map(|q| Some(residue(q.denominator()).inv()? * residue(q.numerator())))
            .gather())
    }

    fn from_integer(_: &(), n: &ZZ) -> Self {
        n.clone().into()
    }

    #[inline]
    fn is_zero(&self) -> bool {
        matches!(self.0, Small(0, _))
    }

    fn characteristic(_: &()) -> ZZ {
        ZZ::from(0)
    }

    fn checked_div(&self, divisor: &Self) -> Option<Self> {
        field_quotient(self, divisor)
    }

    fn add_product(&mut self, a: &Self, b: &Self) {
        *self = self.plus(&a.times(b));
    }

    fn heap_bytes(&self) -> usize {
        let Big(parts) = &self.0 else { return 0 };
        let top = parts.0.as_sign_words().1;
        let bottom = parts.1.as_words();
        size_of_val(&**parts) + size_of_val(top) + size_of_val(bottom)
    }

    fn image_in<L: Coeff>(&self, target: Context<'_, L>) -> Result<L> {
        let [top, bottom] =
            [self.numerator(), self.denominator()].map(|n| L::from_integer(target.ctx, &n));
        target.divide(&top, &bottom)
    }

    const RUNTIME_KINDS: Kinds = Kinds::RATIONALS;

    #[inline]
    fn runtime_kind(_: &(), _: Abilities<Self>) -> Kind {
        Kind::Rationals
    }
}

impl Field for QQ {
    fn inv(&self) -> Option<Self> {
        match &self.0 {
            Small(0, _) => None,
            Small(top, bottom) => Some(QQ(Small(bottom * top.signum(), top.abs()))),
            Big(parts) => {
                let (sign, top) = parts.0.clone().into_parts();
                Some(QQ::from_coprime(IBig::from_parts(sign, parts.1.clone()), top))
            }
        }
    }
}

impl AddAssign<&QQ> for QQ {
    fn add_assign(&mut self, other: &QQ) {
        *self = self.plus(other);
    }
}

impl SubAssign<&QQ> for QQ {
    fn sub_assign(&mut self, other: &QQ) {
        *self = self.plus(&-other);
    }
}

impl MulAssign<&QQ> for QQ {
    fn mul_assign(&mut self, other: &QQ) {
        *self = self.times(other);
    }
}

impl Neg for QQ {
    type Output = QQ;

    fn neg(self) -> QQ {
        match self.0 {
            Small(top, bottom) => QQ(Small(-top, bottom)),
            Big(mut parts) => {
                parts.0 = -std::mem::take(&mut parts.0);
                QQ(Big(parts))
            }
        }
    }
}

impl Ord for QQ {
    fn cmp(&self, other: &QQ) -> Ordering {
        let ((a, b), (c, d)) = (&*self.parts(), &*other.parts());
        (a * d).cmp(&(c * b))
    }
}

impl PartialOrd for QQ {
    fn partial_cmp(&self, other: &QQ) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl From<ZZ> for QQ {
    fn from(n: ZZ) -> QQ {
        QQ::from_coprime(n.0, UBig::ONE)
    }
}

impl fmt::Display for QQ {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (top, bottom) = &*self.parts();
        if bottom.is_one() {
            top.fmt(f)
        } else if f.width().is_none() && !f.sign_plus() {
            write!(f, "{top}/{bottom}")
        } else {
            let text = format!("{top}/{bottom}");
            f.pad_integral(*top > IBig::ZERO, "", text.trim_start_matches('-'))
        }
    }
}

/// Reads `a` or `a/b`.
///
/// # Errors
/// [`Error::Syntax`] for any other text, and [`Error::DivisionByZero`] if `b` is zero.
impl FromStr for QQ {
    type Err = Error;

    fn from_str(text: &str) -> Result<QQ> {
        let (top, bottom) = text.split_once('/').unwrap_or((text, "1"));
        QQ::new(top.parse::<ZZ>()?, bottom.parse::<ZZ>()?)
    }
}

/// The fraction of the least denominator in a closed interval, and of those the nearest to 0. Its continued
/// fraction follows those of the ends while they agree.
pub fn simplest_between(mut low: QQ, mut high: QQ) -> QQ {
    let zero = QQ::from(0);
    if low <= zero {
        return if high >= zero { zero } else { -simplest_between(-high, -low) };
    }
    let mut terms = Vec::new();
    let last = loop {
        let floor = QQ::from(ZZ(low.numerator().0 / low.denominator().0));
        let ceiling = if low.is_integer() { floor.clone() } else { &floor + QQ::from(1) };
        if ceiling <= high {
            break ceiling;
        }
        (low, high) = (QQ::from(1) / (high - &floor), QQ::from(1) / (low - &floor));
        terms.push(floor);
    };
    terms.into_iter().rev().fold(last, |tail, term| term + QQ::from(1) / tail)
}

impl QQ {
    /// The exact value of a float, so 0.1 gives 3602879701896397/2^55.
    ///
    /// # Errors
    /// [`Error::NotInField`] for an infinity or NaN.
    pub fn from_f64(x: f64) -> Result<QQ> {
        if !x.is_finite() {
            return Err(Error::NotInField(x.to_string()));
        }
        let (field, fraction) =
            ((x.to_bits() >> 52 & 0x7ff) as usize, x.to_bits() & ((1 << 52) - 1));
        let mantissa = IBig::from(fraction | u64::from(field > 0) << 52) << field.max(1);
        QQ::new(ZZ(if x < 0.0 { -mantissa } else { mantissa }), ZZ(IBig::ONE << 1075))
    }

    /// The fraction of the least denominator within `tolerance` of `x`, and of those the nearest.
    ///
    /// # Errors
    /// [`Error::NotInField`] if either number is not finite, and [`Error::InvalidArgument`] if the tolerance
    /// is negative.
    pub fn simplest_near(x: f64, tolerance: f64) -> Result<QQ> {
        if tolerance < 0.0 {
            return Err(Error::InvalidArgument(format!("the tolerance {tolerance} is negative")));
        }
        let (value, radius) = (QQ::from_f64(x)?, QQ::from_f64(tolerance)?);
        let simplest = simplest_between(&value - &radius, &value + &radius);
        // Only integers can tie, since between two other fractions of one denominator lies a simpler one.
        if simplest.is_integer() { QQ::from_f64(x.round()) } else { Ok(simplest) }
    }
}
