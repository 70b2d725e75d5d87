//! Gcds by primitive remainder sequences, for fields from which no points can be drawn.

use super::resultant::pseudo_remainder;
use super::{Factoring, cofactor};
use crate::coeff::Coeff;
use crate::error::Result;
use crate::raw::arithmetic::mul;
use crate::raw::{Context, Raw};

pub fn gcd<K: Coeff>(
    method: &dyn Factoring<K>,
    cx: Context<'_, K>,
    f: &Raw<K>,
    g: &Raw<K>,
) -> Result<Raw<K>> {
    let degrees = f.greatest_exponents(cx.layout);
    let variable = (0..degrees.len())
        .filter(|&v| degrees[v] > 0)
        .min_by_key(|&v| degrees[v])
        .expect("f is not constant");
    let split = |f: &Raw<K>| {
        let parts = f.collect(cx.layout, variable);
        let content = parts
            .values()
            .try_fold(Raw::zero(), |content, part| super::gcd(method, cx, &content, part))?;
        Ok((method.normalize(cofactor(cx, f, &content)?), content))
    };
    let ((mut high, a), (mut low, b)) = (split(f)?, split(g)?);
    loop {
        let rest = pseudo_remainder(cx, high, &low, variable)?;
        if rest.is_zero() {
            return mul(cx, &low, &super::gcd(method, cx, &a, &b)?);
        }
        high = std::mem::replace(&mut low, split(&rest)?.0);
    }
}
