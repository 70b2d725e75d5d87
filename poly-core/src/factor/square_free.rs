//! Square-free decomposition in any characteristic, after Musser.

use std::collections::BTreeMap;

use super::{Factoring, Factors, cofactor, gcd, pieces};
use crate::coeff::Coeff;
use crate::error::Result;
use crate::raw::arithmetic::{derivative, mul};
use crate::raw::{Context, Raw, division};

/// For each multiplicity that occurs, the product of the irreducible factors that have it.
pub fn square_free<K: Coeff>(
    method: &dyn Factoring<K>,
    cx: Context<'_, K>,
    f: &Raw<K>,
) -> Result<Factors<K>> {
    let (variables, parts) = pieces(method, cx, f)?;
    let mut merged = BTreeMap::new();
    for (part, multiplicity) in parts.into_iter().chain(variables) {
        let part = match merged.get(&multiplicity) {
            Some(other) => mul(cx, other, &part)?,
            None => part,
        };
        merged.insert(multiplicity, part);
    }
    Ok(merged.into_iter().map(|(multiplicity, part)| (part, multiplicity)).collect())
}

/// `f` is normalised and has no monomial factor.
pub(super) fn decompose<K: Coeff>(
    method: &dyn Factoring<K>,
    cx: Context<'_, K>,
    f: Raw<K>,
) -> Result<Factors<K>> {
    if f.is_constant() {
        return Ok(Vec::new());
    }
    // The gcd with all derivatives has each factor once less, unless p divides the multiplicity.
    let mut repeated = f.clone();
    for variable in 0..cx.layout.variables() {
        if repeated.greatest_exponents(cx.layout)[variable] > 0 {
            repeated = gcd(method, cx, &repeated, &derivative(cx, &f, variable))?;
        }
    }
    if repeated.is_constant() {
        return Ok(vec![(f, 1)]);
    }
    let (mut parts, mut distinct) = (Vec::new(), cofactor(cx, &f, &repeated)?);
    let mut multiplicity = 0;
    while !distinct.is_constant() {
        multiplicity += 1;
        if let Some(rest) = division::exact(cx, &repeated, &distinct)? {
            repeated = rest;
            continue;
        }
        let staying = gcd(method, cx, &distinct, &repeated)?;
        parts.push((cofactor(cx, &distinct, &staying)?, multiplicity));
        repeated = cofactor(cx, &repeated, &staying)?;
        distinct = staying;
    }
    if !repeated.is_constant() {
        // All its derivatives vanish, so p divides every exponent.
        let p = K::characteristic(cx.ctx).residue(1 << 32) as u32;
        let coeffs =
            repeated.coeffs.iter().map(|coeff| method.root(coeff)).collect::<Result<_>>()?;
        let root = Raw { coeffs, ..repeated }.rewritten(cx.layout, cx.layout, &|old, new| {
            new.iter_mut().zip(old).for_each(|(new, old)| *new = old / p);
        })?;
        parts.extend(decompose(method, cx, root)?.into_iter().map(|(part, e)| (part, e * p)));
    }
    Ok(parts)
}
