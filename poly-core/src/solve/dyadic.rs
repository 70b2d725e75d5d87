//! Exact complex numbers whose denominators are powers of 2.

use dashu_int::ops::DivEuclid;
use dashu_int::{IBig, UBig, Word};
use kernel::arithmetic::kronecker::greatest_bits;
use kernel::coeff::{Parts, QQ};

/// Every nonzero finite `f64` overflows or vanishes when it is scaled by 2 to about this power, and
/// 2 to half of this power is still an `f64`.
const MAX_FLOAT_SCALE: i64 = 2000;

/// The stand-in for the logarithm of zero. It is finite so that it survives sums and casts.
const LOG_OF_ZERO: f64 = -1e9;

/// The number (`re` + i·`im`)·2^`exponent`.
#[derive(Clone, Debug, Default)]
pub struct Dyadic {
    pub re: IBig,
    pub im: IBig,
    pub exponent: i64,
}

/// The floor of n·2^`by`.
pub fn scaled(n: &IBig, by: i64) -> IBig {
    if by >= 0 { n << by as usize } else { n >> by.unsigned_abs() as usize }
}

/// The floor of n·2^`by`, in the memory of n.
pub fn shifted(n: UBig, by: i64) -> UBig {
    if by >= 0 { n << by as usize } else { n >> by.unsigned_abs() as usize }
}

/// n·2^`by`, rounded towards zero. That never reads the words which it drops.
pub fn truncated(n: &IBig, by: i64) -> IBig {
    let (sign, words) = n.as_sign_words();
    let dropped = ((-by).max(0) as usize / Word::BITS as usize).min(words.len());
    let rest = UBig::from_words(&words[dropped..]);
    IBig::from_parts(sign, shifted(rest, by + dropped as i64 * i64::from(Word::BITS)))
}

/// The fraction n·2^`exponent`. Only factors of 2 can cancel, so it needs no gcd.
pub fn rational(n: &IBig, exponent: i64) -> QQ {
    let twos = n.trailing_zeros().map_or(-exponent, |zeros| (zeros as i64).min(-exponent));
    QQ::from_coprime(scaled(n, -twos), UBig::ONE << (-exponent - twos) as usize)
}

/// The float x·2^`exponent`, which may overflow or vanish.
pub fn float(x: f64, exponent: i64) -> f64 {
    let exponent = exponent.clamp(-MAX_FLOAT_SCALE, MAX_FLOAT_SCALE) as i32;
    x * 2_f64.powi(exponent / 2) * 2_f64.powi(exponent - exponent / 2)
}

impl Dyadic {
    pub fn real(re: IBig, exponent: i64) -> Self {
        Dyadic { re, im: IBig::ZERO, exponent }
    }

    /// A number close to (`re` + i·`im`)·2^`exponent`, where both parts are finite. The larger part
    /// is scaled to 60 bits, which hold its whole mantissa and fit an `i64`.
    pub fn from_floats(re: f64, im: f64, exponent: i64) -> Self {
        let shift = 60 - re.abs().max(im.abs()).max(f64::MIN_POSITIVE).log2().ceil() as i64;
        Dyadic {
            re: (float(re, shift) as i64).into(),
            im: (float(im, shift) as i64).into(),
            exponent: exponent - shift,
        }
    }

    pub fn is_zero(&self) -> bool {
        self.re.is_zero() && self.im.is_zero()
    }

    /// The number with both parts rounded down to multiples of 2^`exponent`.
    pub fn rounded(&self, exponent: i64) -> Self {
        let by = self.exponent - exponent;
        Dyadic { re: scaled(&self.re, by), im: scaled(&self.im, by), exponent }
    }

    /// The real and imaginary parts, scaled to at most 1 in size, and the exponent of the scale. The
    /// relative error is below 2^-50.
    pub fn to_floats(&self) -> (f64, f64, i64) {
        let bits = greatest_bits([&self.re, &self.im]) as i64;
        let part =
            |n: &IBig| i64::try_from(scaled(n, 62 - bits)).map_or(0.0, |n| float(n as f64, -62));
        (part(&self.re), part(&self.im), self.exponent + bits)
    }

    /// The binary logarithm of the absolute value, or [`LOG_OF_ZERO`].
    pub fn log2_abs(&self) -> f64 {
        let (re, im, exponent) = self.to_floats();
        if self.is_zero() { LOG_OF_ZERO } else { re.hypot(im).log2() + exponent as f64 }
    }

    pub fn minus(&self, other: &Self) -> Self {
        let exponent = self.exponent.min(other.exponent);
        let (a, b) = (self.rounded(exponent), other.rounded(exponent));
        Dyadic { re: a.re - b.re, im: a.im - b.im, exponent }
    }

    pub fn times(&self, other: &Self) -> Self {
        let (a, b) = (self, other);
        let exponent = a.exponent + b.exponent;
        if b.im.is_zero() {
            return Dyadic { re: &a.re * &b.re, im: &a.im * &b.re, exponent };
        }
        Dyadic { re: &a.re * &b.re - &a.im * &b.im, im: &a.re * &b.im + &a.im * &b.re, exponent }
    }

    /// The quotient by a nonzero number, with both parts rounded down to multiples of 2^exponent.
    pub fn divided(&self, other: &Self, exponent: i64) -> Self {
        let conjugate = Dyadic { im: -&other.im, ..other.clone() };
        let norm = other.times(&conjugate);
        let Dyadic { re, im, .. } = self.times(&conjugate).rounded(norm.exponent + exponent);
        Dyadic { re: re.div_euclid(&norm.re), im: im.div_euclid(&norm.re), exponent }
    }
}
