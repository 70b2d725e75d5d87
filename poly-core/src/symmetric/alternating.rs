//! Alternating polynomials, and the invariants of the alternating group.

use std::collections::HashMap;

use super::algebra::check_characteristic;
use super::orbits::{ByParameters, is_odd};
use super::pieri::{Combination, Shape, add_to};
use super::{Partition, Symmetric};
use crate::coeff::Coeff;
use crate::error::{Error, Result};
use crate::poly::{Operand, Poly, or_panic};
use crate::raw::{Context, Raw};
use crate::ring::Ring;

/// An invariant of the alternating group as `symmetric + cofactor * Δ`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct AlternatingSplit<R: Ring> {
    /// The symmetric part.
    pub symmetric: Poly<R>,
    /// The symmetric polynomial that the Vandermonde product is multiplied by.
    pub cofactor: Poly<R>,
}

fn are_distinct(exponents: &[u32]) -> bool {
    exponents.iter().enumerate().all(|(i, e)| !exponents[..i].contains(e))
}

impl<R: Ring> Symmetric<R> {
    /// Δ, the product of x_i - x_j over i < j.
    pub fn vandermonde(&self) -> Result<Poly<R>> {
        let staircase = Partition::new(0..self.indices.len() as u32);
        self.unfold_plain(self.algebra().single(staircase.parts()), true)
    }

    /// Whether `f` vanishes when two variables are equal and changes sign when they are swapped.
    /// That is to say, it is Δ times a symmetric polynomial.
    ///
    /// # Panics
    /// If `f` lies in another run-time ring.
    #[track_caller]
    pub fn is_alternating(&self, f: impl Operand<R>) -> bool {
        let f = or_panic(f.operand_in(&self.ring));
        self.split(&f).all(|(_, own, _)| are_distinct(&own))
            && (1..self.indices.len()).all(|i| self.is_eigenvector(&f, &[i - 1, i], true))
    }

    /// The sum of the images of `f` under all n! permutations, each times its sign.
    pub fn antisymmetrize(&self, f: impl Operand<R>) -> Result<Poly<R>> {
        let mut orbits = ByParameters::<Combination<_>>::new();
        for (rest, own, coeff) in self.split(&*f.operand_in(&self.ring)?) {
            if are_distinct(&own) {
                let coeff = if is_odd(&own) { -coeff.clone() } else { coeff.clone() };
                add_to(orbits.entry(rest).or_default(), Partition::new(own).parts(), coeff);
            }
        }
        self.unfold(orbits, true)
    }

    /// The unique symmetric g and h with f = g + h Δ, for `f` fixed by the even permutations.
    /// This divides by 2, so characteristic 2 is refused.
    pub fn alternating_split(&self, f: impl Operand<R>) -> Result<AlternatingSplit<R>> {
        check_characteristic::<R::Coeff>(self.ring.coeff_ctx(), 2)?;
        let (f, n) = (Poly::from_operand(&self.ring, f)?, self.indices.len());
        if let Some(k) = (2..n).find(|&k| !self.is_eigenvector(f.raw(), &[0, 1, k], false)) {
            return Err(Error::NotEvenInvariant { cycle: [0, 1, k].map(|place| self.name(place)) });
        }
        let [a, b, ..] = self.indices[..] else {
            return Ok(AlternatingSplit { symmetric: f, cofactor: self.ring.zero() });
        };
        let swapped = f.raw().rewritten(self.layout(), self.layout(), &|old, new| {
            new.copy_from_slice(old);
            new.swap(a, b);
        })?;
        let odd = f.checked_sub(Poly::from_raw(self.ring.clone(), swapped))?.checked_div(2)?;
        Ok(AlternatingSplit {
            cofactor: self.over_vandermonde(odd.raw())?,
            symmetric: f.checked_sub(odd)?,
        })
    }

    /// In an alternating polynomial, the orbit of x^(λ + δ) is Δ times the Schur polynomial of λ.
    fn over_vandermonde(&self, f: &Raw<R::Coeff>) -> Result<Poly<R>> {
        let (algebra, mut orbits) = (self.algebra(), ByParameters::<Combination<_>>::new());
        for (rest, own, coeff) in self.split(f).filter(|term| term.1.is_sorted_by(|a, b| a > b)) {
            let parts = Partition::new(own.iter().rev().zip(0..).map(|(e, step)| e - step));
            add_to(orbits.entry(rest).or_default(), parts.parts(), coeff.clone());
        }
        for combination in orbits.values_mut() {
            let f = algebra.absorb(Shape::Schur, std::mem::take(combination))?;
            *combination = algebra.spread(Shape::Monomial, &f, &[])?;
        }
        self.unfold(orbits, false)
    }
}

/// Δ² in the monomial basis, for as many variables as the layout has.
///
/// The coefficient of x^λ counts, with signs, the pairs of arrangements of 0, .., n-1 that add up
/// to λ. Partitions with a common start share the counts of the sets that the two have used.
pub fn squared_vandermonde<K: Coeff>(cx: Context<'_, K>) -> Result<Combination<K>> {
    // A count is at most n!, which fits.
    let n = cx.layout.variables() as u32;
    if n > 32 {
        return Err(Error::Unsupported("a discriminant of degree above 32".into()));
    }
    let (mut result, mut charge) = (Combination::new(), cx.meter.charge(0)?);
    let mut pending = vec![(Vec::<u32>::new(), HashMap::from([((0_u64, 0_u64), 1_i128)]))];
    while let Some((start, counts)) = pending.pop() {
        if start.len() == n as usize {
            let count: i128 = counts.values().sum();
            add_to(
                &mut result,
                Partition::new(start).parts(),
                K::from_integer(cx.ctx, &count.into()),
            );
            continue;
        }
        let (rows, rest) = (n - start.len() as u32, n * (n - 1) - start.iter().sum::<u32>());
        for part in rest.div_ceil(rows)..=rest.min(start.last().copied().unwrap_or(2 * n - 2)) {
            let mut next = HashMap::new();
            for (&(left, right), &count) in &counts {
                for (a, b) in (part.saturating_sub(n - 1)..=part.min(n - 1)).map(|a| (a, part - a))
                {
                    if (left >> a | right >> b) & 1 == 0 {
                        let inversions = (left >> a).count_ones() + (right >> b).count_ones();
                        let signed = if inversions % 2 == 0 { count } else { -count };
                        *next.entry((left | 1 << a, right | 1 << b)).or_insert(0) += signed;
                    }
                }
            }
            next.retain(|_, count| *count != 0);
            charge.set(64 * (result.len() + next.len() * pending.len()))?;
            if !next.is_empty() {
                pending.push(([&start[..], &[part]].concat(), next));
            }
        }
    }
    Ok(result)
}
