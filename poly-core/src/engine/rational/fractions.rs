//! Between polynomials over the rationals and over the integers.

use dashu_int::fast_div::ConstDivisor;
use dashu_int::ops::{Gcd, UnsignedAbs};
use dashu_int::{IBig, UBig};

use crate::coeff::{QQ, ZZ};
use crate::engine::reduction::{Primitive, Scaling};
use crate::raw::Raw;

/// `f` times its least common denominator, and that number.
pub fn cleared(f: &Raw<QQ>) -> (Raw<ZZ>, ZZ) {
    let mut common = UBig::ONE;
    for coeff in &f.coeffs {
        let denominator = &coeff.parts().1;
        if !(&common % denominator).is_zero() {
            common *= denominator / denominator.gcd(&common);
        }
    }
    let scale = |coeff: &QQ| {
        let (numerator, denominator) = &*coeff.parts();
        ZZ(numerator * (&common / denominator))
    };
    (f.map(scale), ZZ(common.into()))
}

pub fn primitive(polys: &[Raw<QQ>]) -> Vec<Raw<ZZ>> {
    let mut polys: Vec<_> = polys.iter().map(|f| cleared(f).0).collect();
    polys.iter_mut().for_each(|f| Primitive::normalize(&mut f.coeffs));
    polys
}

pub fn monic(polys: Vec<Raw<ZZ>>) -> Vec<Raw<QQ>> {
    polys.into_iter().map(|f| (f.coeffs[0].clone(), f)).map(|(lead, f)| over(f, lead)).collect()
}

/// `f / denominator`.
pub fn over(f: Raw<ZZ>, denominator: ZZ) -> Raw<QQ> {
    let (sign, denominator) = denominator.0.into_parts();
    let numerators = f.coeffs.into_iter().map(|coeff| coeff.0 * sign).collect();
    Raw { level: f.level, words: f.words, coeffs: lowest_terms(numerators, &denominator) }
}

/// Each numerator over the denominator.
///
/// A large gcd costs as much as dozens of products. Whatever one numerator shares with the
/// denominator, so does the product of many, and that common part is mostly small.
pub fn lowest_terms(numerators: Vec<IBig>, denominator: &UBig) -> Vec<QQ> {
    let is_plain = |n: &IBig| n.is_zero() || n == denominator.as_ibig();
    let mut suspect = denominator.clone();
    if denominator.as_words().len() > 2 && numerators.len() > 3 {
        let (modulus, mut product) = (ConstDivisor::new(denominator.clone()), UBig::ONE);
        for numerator in numerators.iter().filter(|n| !is_plain(n)) {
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
    numerators.into_iter().map(fraction).collect()
}
