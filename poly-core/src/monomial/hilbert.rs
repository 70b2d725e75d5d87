//! Hilbert series of monomial ideals.

use std::collections::BTreeMap;

use super::{Packing, divides, minimal_colons};
use crate::budget::Meter;
use crate::error::Result;

/// The polynomial N, by degree, such that N(t) / (1 - t)^n is the Hilbert series of the quotient.
///
/// Coefficients are kept modulo 2^128. Only the first difference between two numerators is read,
/// and that counts polynomials of one degree in a basis.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct HilbertNumerator(BTreeMap<u64, i128>);

impl HilbertNumerator {
    /// That of the zero ideal.
    pub fn one() -> Self {
        HilbertNumerator(BTreeMap::from([(0, 1)]))
    }

    /// That of the ideal which the monomials in `words` generate.
    pub fn of(packing: &Packing, words: &[u64], meter: &Meter) -> Result<Self> {
        let mut numerator = Self::one();
        for (monomial, count) in words.chunks_exact(packing.words()).zip(0..) {
            let colons = minimal_colons(packing, words, 0..count, monomial);
            numerator.adjoin(packing, monomial, &colons, meter)?;
        }
        Ok(numerator)
    }

    /// N(I + m) = N(I) - t^deg(m) N(I : m).
    pub fn adjoin(
        &mut self,
        packing: &Packing,
        monomial: &[u64],
        colons: &[(u32, Vec<u64>)],
        meter: &Meter,
    ) -> Result<()> {
        let colon: Vec<Vec<u32>> = colons.iter().map(|colon| packing.exponents(&colon.1)).collect();
        // N(J) = N(J + p) + t^deg(p) N(J : p), until the generators are coprime.
        let mut pending = vec![(colon, packing.degree(monomial))];
        while let Some((generators, shift)) = pending.pop() {
            meter.check()?;
            let Some((variable, exponent)) = pivot(&generators) else {
                let mut product = Self::one();
                for generator in &generators {
                    product.subtract(&product.clone(), degree(generator));
                }
                self.subtract(&product, shift);
                continue;
            };
            let mut power = vec![0; packing.variables()];
            power[variable] = exponent;
            let below = generators.iter().filter(|g| g[variable] < exponent).cloned();
            pending.push((below.chain([power]).collect(), shift));
            pending.push((
                colon_by_power(generators, variable, exponent),
                shift + u64::from(exponent),
            ));
        }
        Ok(())
    }

    fn subtract(&mut self, other: &Self, shift: u64) {
        for (degree, &value) in &other.0 {
            let entry = self.0.entry(degree + shift).or_default();
            *entry = entry.wrapping_sub(value);
            if *entry == 0 {
                self.0.remove(&(degree + shift));
            }
        }
    }

    /// The least degree in which the Hilbert functions differ, and by how much this one is larger.
    pub fn first_excess(&self, other: &Self) -> Option<(u64, i128)> {
        let mut difference = self.clone();
        difference.subtract(other, 0);
        difference.0.pop_first()
    }
}

fn degree(exponents: &[u32]) -> u64 {
    exponents.iter().map(|&e| u64::from(e)).sum()
}

/// The variable that most generators share, with its median exponent in the mixed ones.
fn pivot(generators: &[Vec<u32>]) -> Option<(usize, u32)> {
    let count = |v: usize| generators.iter().filter(|g| g[v] > 0).count();
    let variable =
        (0..generators.first()?.len()).max_by_key(|&v| count(v)).filter(|&v| count(v) > 1)?;
    let mixed = generators.iter().filter(|g| g[variable] > 0 && degree(g) > g[variable].into());
    let mut exponents: Vec<u32> = mixed.map(|g| g[variable]).collect();
    exponents.sort_unstable();
    Some((variable, exponents[exponents.len() / 2]))
}

fn colon_by_power(mut generators: Vec<Vec<u32>>, variable: usize, exponent: u32) -> Vec<Vec<u32>> {
    generators.iter_mut().for_each(|g| g[variable] = g[variable].saturating_sub(exponent));
    generators.sort_by_cached_key(|g| degree(g));
    let mut minimal: Vec<Vec<u32>> = Vec::new();
    for generator in generators {
        if !minimal.iter().any(|lower| divides(lower, &generator)) {
            minimal.push(generator);
        }
    }
    minimal
}
