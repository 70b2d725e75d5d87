//! Between polynomials over the rationals and over the integers.

use dashu_int::fast_div::ConstDivisor;
use dashu_int::ops::{Gcd, UnsignedAbs};
use dashu_int::{IBig, UBig};

use crate::budget::Meter;
use crate::coeff::{Parts, QQ, ZZ};
use crate::error::Result;
use crate::gather::Gather;
use crate::raw::Raw;

/// `f` times its least common denominator, and that number.
pub fn cleared(f: &Raw<QQ>, meter: &Meter) -> Result<(Raw<ZZ>, ZZ)> {
    let (coeffs, common) = numerators(&f.coeffs, meter)?;
    Ok((Raw { level: f.level, words: f.words.clone(), coeffs }, common))
}

/// The numerators over the least common denominator, and that number.
pub fn numerators(coeffs: &[QQ], meter: &Meter) -> Result<(Vec<ZZ>, ZZ)> {
    let mut common = UBig::ONE;
    for coeff in coeffs.iter().filter(|coeff| !coeff.is_integer()) {
        meter.check()?;
        let denominator = &coeff.parts().1;
        if !(&common % denominator).is_zero() {
            common *= denominator / denominator.gcd(&common);
        }
    }
    if common.is_one() {
        return Ok((coeffs.iter().map(QQ::numerator).gather(), 1.into()));
    }
    let scale = |coeff: &QQ| {
        let (numerator, denominator) = &*coeff.parts();
        meter.check().map(|()| ZZ(numerator * (&common / denominator)))
    };
    Ok((coeffs.iter().map(scale).gather::<Result<_>>()?, ZZ(common.into())))
}

/// The gcd of all, which is never negative.
pub fn content<'a>(coeffs: impl IntoIterator<Item = &'a ZZ>) -> ZZ {
    let mut content = ZZ::from(0);
    for coeff in coeffs {
        if content.is_zero() || !(&coeff.0 % &content.0).is_zero() {
            content = content.gcd(coeff);
        }
        if content.0.is_one() {
            break;
        }
    }
    content
}

/// Divides by the content, with the sign that leaves the first one positive, and returns that.
pub fn make_primitive(coeffs: &mut [ZZ]) -> ZZ {
    let Some(lead) = coeffs.first() else { return 1.into() };
    let content = content(&*coeffs).0 * lead.0.sign();
    if !content.is_one() {
        coeffs.iter_mut().for_each(|coeff| coeff.0 /= &content);
    }
    ZZ(content)
}

pub fn primitive<'a>(
    polys: impl IntoIterator<Item = &'a Raw<QQ>>,
    meter: &Meter,
) -> Result<Vec<Raw<ZZ>>> {
    let convert = |f| {
        let (mut f, _) = cleared(f, meter)?;
        make_primitive(&mut f.coeffs);
        Ok(f)
    };
    polys.into_iter().map(convert).gather()
}

pub fn monic(polys: Vec<Raw<ZZ>>, meter: &Meter) -> Result<Vec<Raw<QQ>>> {
    polys
        .into_iter()
        .map(|f| (f.coeffs[0].clone(), f))
        .map(|(lead, f)| over(f, lead, meter))
        .gather()
}

/// `f / denominator`.
pub fn over(f: Raw<ZZ>, denominator: ZZ, meter: &Meter) -> Result<Raw<QQ>> {
    if denominator.0.is_one() {
        return Ok(f.into_map(QQ::from));
    }
    let (sign, denominator) = denominator.0.into_parts();
    let numerators = f.coeffs.into_iter().map(|coeff| coeff.0 * sign).gather();
    Ok(Raw {
        level: f.level,
        words: f.words,
        coeffs: lowest_terms(numerators, &denominator, meter)?,
    })
}

/// Each numerator over the denominator.
///
/// A large gcd costs as much as dozens of products. Whatever one numerator shares with the
/// denominator, so does the product of many, and that common part is mostly small.
pub fn lowest_terms(numerators: Vec<IBig>, denominator: &UBig, meter: &Meter) -> Result<Vec<QQ>> {
    let is_plain = |n: &IBig| n.is_zero() || n == denominator.as_ibig();
    let mut suspect = denominator.clone();
    if denominator.as_words().len() > 2 && numerators.len() > 3 {
        let modulus = ConstDivisor::new(denominator.clone());
        let mut product = UBig::ONE;
        for numerator in numerators.iter().filter(|n| !is_plain(n)) {
            meter.check()?;
            product = (product * numerator.unsigned_abs()) % &modulus;
        }
        suspect = product.gcd(denominator);
    }
    let fraction = |numerator: IBig| {
        if is_plain(&numerator) {
            return QQ::from(u8::from(!numerator.is_zero()));
        }
        let common = (&numerator).gcd(&suspect);
        match common.is_one() {
            true => QQ::from_coprime(numerator, denominator.clone()),
            false => QQ::from_coprime(numerator / &common, denominator / common),
        }
    };
    numerators.into_iter().map(|numerator| meter.check().map(|()| fraction(numerator))).gather()
}
