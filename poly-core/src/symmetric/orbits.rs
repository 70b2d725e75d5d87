//! Between polynomials and one term for each orbit.

use std::collections::{BTreeMap, HashMap};

use super::pieri::{Combination, add_to, binomial};
use super::{Partition, Symmetric};
use crate::budget::Meter;
use crate::coeff::{Coeff, ZZ};
use crate::error::{Error, Result};
use crate::monomial::Layout;
use crate::poly::Poly;
use crate::raw::Raw;
use crate::ring::Ring;

/// For each monomial in the parameters, its coefficient. The key has an exponent for every
/// variable of the ring, and zeros for those that are permuted.
pub type ByParameters<T> = BTreeMap<Vec<u32>, T>;

/// The number of arrangements of the parts, with zeros, in `n` places.
pub fn orbit_size(parts: &[u32], n: usize) -> ZZ {
    let mut places = n;
    let choose = |run: &[u32]| {
        places -= run.len();
        binomial(places + run.len(), run.len())
    };
    parts.chunk_by(|a, b| a == b).map(choose).product()
}

/// Whether an odd number of swaps sorts these distinct numbers into decreasing order.
pub fn is_odd(exponents: &[u32]) -> bool {
    let inversions = |(i, a): (usize, &u32)| exponents[i..].iter().filter(|&b| b > a).count();
    exponents.iter().enumerate().map(inversions).sum::<usize>() % 2 == 1
}

/// Steps to the lexicographically next smaller arrangement, if there is one.
fn previous_arrangement(items: &mut [u32]) -> bool {
    let Some(i) = items.windows(2).rposition(|pair| pair[0] > pair[1]) else { return false };
    let j = i + items[i + 1..].partition_point(|&item| item < items[i]);
    items.swap(i, j);
    items[i + 1..].reverse();
    true
}

impl<R: Ring> Symmetric<R> {
    pub(super) fn layout(&self) -> &Layout {
        self.ring.info().layout()
    }

    /// Each term as the exponents of the parameters, those of the permuted variables, and a
    /// coefficient.
    pub(super) fn split<'a>(
        &'a self,
        f: &'a Raw<R::Coeff>,
    ) -> impl Iterator<Item = (Vec<u32>, Vec<u32>, &'a R::Coeff)> {
        f.coeffs.iter().enumerate().map(move |(i, coeff)| {
            let mut rest = f.exponents(self.layout(), i);
            let own = self.indices.iter().map(|&v| std::mem::take(&mut rest[v])).collect();
            (rest, own, coeff)
        })
    }

    /// Whether a cycle of the permuted variables takes `f` to itself, or to `-f` if `negated`.
    pub(super) fn is_eigenvector(&self, f: &Raw<R::Coeff>, cycle: &[usize], negated: bool) -> bool {
        f.coeffs.iter().enumerate().all(|(i, coeff)| {
            let mut exponents = f.exponents(self.layout(), i);
            cycle
                .windows(2)
                .for_each(|pair| exponents.swap(self.indices[pair[0]], self.indices[pair[1]]));
            let image = f.position(self.layout(), &exponents).map(|j| &f.coeffs[j]);
            image.is_some_and(
                |image| if negated { *image == -coeff.clone() } else { image == coeff },
            )
        })
    }

    pub(super) fn name(&self, place: usize) -> String {
        self.ring.info().names()[self.indices[place]].clone()
    }

    /// `f` in the monomial basis. It is symmetric if each orbit is whole and has one coefficient.
    pub(super) fn orbits(
        &self,
        f: &Raw<R::Coeff>,
        meter: &Meter,
    ) -> Result<ByParameters<Combination<R::Coeff>>> {
        let (mut orbits, mut is_even) = (HashMap::new(), true);
        for (rest, own, coeff) in self.split(f) {
            meter.check()?;
            let (first, count) =
                orbits.entry((rest, Partition::new(own).0)).or_insert((coeff, 0_usize));
            is_even &= *first == coeff;
            *count += 1;
        }
        let n = self.indices.len();
        if !is_even
            || orbits.iter().any(|((_, parts), (_, count))| orbit_size(parts, n) != (*count).into())
        {
            let moves = |&i: &usize| !self.is_eigenvector(f, &[i - 1, i], false);
            let i = (1..n).find(moves).expect("swaps of neighbours generate the group");
            return Err(Error::NotSymmetric { swap: [self.name(i - 1), self.name(i)] });
        }
        let mut result = ByParameters::<Combination<_>>::new();
        for ((rest, parts), (coeff, _)) in orbits {
            add_to(result.entry(rest).or_default(), &parts, coeff.clone());
        }
        Ok(result)
    }

    /// The sum of the orbits of these terms, each arrangement with its sign if `signed`.
    pub(super) fn unfold(
        &self,
        orbits: ByParameters<Combination<R::Coeff>>,
        signed: bool,
    ) -> Result<Poly<R>> {
        let (n, meter) = (self.indices.len(), Meter::current());
        let count: ZZ =
            orbits.values().flat_map(Combination::keys).map(|parts| orbit_size(parts, n)).sum();
        let Some(count) = count.to_i64().and_then(|count| u32::try_from(count).ok()) else {
            return Err(Error::Unsupported(format!("a polynomial with {count} terms")));
        };
        let _charge = meter.charge((count as usize).saturating_mul(64 + 8 * self.ring.arity()))?;
        let mut terms = Vec::new();
        for (mut exponents, combination) in orbits {
            for (mut own, coeff) in combination {
                own.resize(n, 0);
                loop {
                    meter.check()?;
                    self.indices.iter().zip(&own).for_each(|(&v, &e)| exponents[v] = e);
                    let is_negative = signed && is_odd(&own);
                    terms.push((
                        exponents.clone(),
                        if is_negative { -coeff.clone() } else { coeff.clone() },
                    ));
                    if !previous_arrangement(&mut own) {
                        break;
                    }
                }
            }
        }
        Ok(Poly::from_raw(self.ring.clone(), Raw::from_exponents(self.layout(), terms)?))
    }

    /// A polynomial without parameters.
    pub(super) fn unfold_plain(
        &self,
        orbits: Combination<R::Coeff>,
        signed: bool,
    ) -> Result<Poly<R>> {
        self.unfold([(vec![0; self.ring.arity()], orbits)].into(), signed)
    }

    pub(super) fn integer(&self, n: &ZZ) -> R::Coeff {
        R::Coeff::from_integer(self.ring.coeff_ctx(), n)
    }
}
