//! Exact complex numbers whose denominators are powers of 2.

use dashu_int::ops::DivEuclid;
use dashu_int::{IBig, UBig};

use crate::arithmetic::kronecker::greatest_bits;
use crate::coeff::QQ;

/// (re + i im) 2^exponent.
#[derive(Clone, Debug, Default)]
pub struct Dyadic {
    pub re: IBig,
    pub im: IBig,
    pub exponent: i64,
}

/// The floor of n 2^by.
pub fn scaled(n: &IBig, by: i64) -> IBig {
    if by >= 0 { n << by as usize } else { n >> by.unsigned_abs() as usize }
}

/// n 2^exponent.
pub fn rational(n: &IBig, exponent: i64) -> QQ {
    let twos = n.trailing_zeros().map_or(-exponent, |zeros| (zeros as i64).min(-exponent));
    QQ::from_coprime(scaled(n, -twos), UBig::ONE << (-exponent - twos) as usize)
}

/// x 2^exponent, which may overflow or vanish.
pub fn float(x: f64, exponent: i64) -> f64 {
    let exponent = exponent.clamp(-2000, 2000) as i32;
    x * 2_f64.powi(exponent / 2) * 2_f64.powi(exponent - exponent / 2)
}

impl Dyadic {
    pub fn real(re: IBig, exponent: i64) -> Self {
        Dyadic { re, im: IBig::ZERO, exponent }
    }

    /// Close to (re + i im) 2^exponent, for finite parts.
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

    /// Both parts rounded down to multiples of 2^exponent.
    pub fn at(&self, exponent: i64) -> Self {
        let by = self.exponent - exponent;
        Dyadic { re: scaled(&self.re, by), im: scaled(&self.im, by), exponent }
    }

    /// Two parts up to 1 in size and an exponent, with a relative error below 2^-50.
    pub fn floats(&self) -> (f64, f64, i64) {
        let bits = greatest_bits([&self.re, &self.im]) as i64;
        let part =
            |n: &IBig| i64::try_from(scaled(n, 62 - bits)).map_or(0.0, |n| float(n as f64, -62));
        (part(&self.re), part(&self.im), self.exponent + bits)
    }

    /// The binary logarithm of the absolute value. For zero it is very low, but finite.
    pub fn log(&self) -> f64 {
        let (re, im, exponent) = self.floats();
        if self.is_zero() { -1e9 } else { re.hypot(im).log2() + exponent as f64 }
    }

    pub fn minus(&self, other: &Self) -> Self {
        let exponent = self.exponent.min(other.exponent);
        let (a, b) = (self.at(exponent), other.at(exponent));
        Dyadic { re: a.re - b.re, im: a.im - b.im, exponent }
    }

    pub fn times(&self, other: &Self) -> Self {
        let (a, b, exponent) = (self, other, self.exponent + other.exponent);
        if b.im.is_zero() {
            return Dyadic { re: &a.re * &b.re, im: &a.im * &b.re, exponent };
        }
        Dyadic { re: &a.re * &b.re - &a.im * &b.im, im: &a.re * &b.im + &a.im * &b.re, exponent }
    }

    /// The quotient by a nonzero number, with both parts rounded down to multiples of 2^exponent.
    pub fn over(&self, other: &Self, exponent: i64) -> Self {
        let conjugate = Dyadic { im: -&other.im, ..other.clone() };
        let (top, norm) = (self.times(&conjugate), other.times(&conjugate));
        let top = top.at(norm.exponent + exponent);
        Dyadic { re: top.re.div_euclid(&norm.re), im: top.im.div_euclid(&norm.re), exponent }
    }
}
