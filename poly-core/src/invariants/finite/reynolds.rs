//! The Reynolds operator, which averages over the group.
//!
//! The sum over all elements is factored through a subgroup of monomial matrices. Those only move
//! terms, so their share of the sum is taken one orbit of terms at a time.

use std::collections::{HashMap, HashSet};

use kernel::budget::Meter;
use kernel::coeff::{Coeff, Field, integer};
use kernel::error::Result;
use kernel::gather::Gather;
use kernel::sort::StableSort;

use super::stabilizer_chain::{StabilizerChain, inverse};
use super::substitution::{MonomialMatrix, Substitution};
use super::{FiniteGroup, MatrixGroup};
use crate::invariants::erased::{DynPoly, restore};
use crate::invariants::linear::exponent_terms;
use crate::poly::{Operand, Poly};
use crate::ring::Ring;

/// One transversal of the monomial subgroup is used if it is at most this many times as long as all
/// transversals of the stabilizer chain together. Each representative costs a substitution. Along the
/// chain most of them act on a dense sum, while the single transversal often acts on one term.
const MAX_TRANSVERSAL_RATIO: usize = 4;

/// The bytes that a term of an orbit takes beside its coefficient and exponents: two vector headers
/// and a position.
const TERM_OVERHEAD: usize = 56;

/// A factorization of the group. The products of one element from each transversal and one of the
/// subgroup give every element of the group equally often.
pub struct Cosets<K> {
    transversals: Vec<Vec<Vec<u32>>>,
    /// Generators of a subgroup of monomial matrices.
    subgroup: Vec<MonomialMatrix<K>>,
}

/// The images of one monomial under a group of monomial matrices.
pub struct TermOrbit<K> {
    pub terms: Vec<(K, Vec<u32>)>,
    /// Whether each monomial arises with a single coefficient. If not, it occurs in no invariant.
    pub is_consistent: bool,
}

impl<K: Coeff> Cosets<K> {
    /// The orbit of the monomial `start` under the monomial subgroup.
    pub fn orbit(&self, ctx: &K::Ctx, start: Vec<u32>, meter: &Meter) -> Result<TermOrbit<K>> {
        let mut positions = HashMap::from([(start.clone(), 0)]);
        let mut terms = vec![(integer(ctx, 1), start)];
        let mut next = 0;
        let mut is_consistent = true;
        let mut charge = meter.charge(0)?;
        while next < terms.len() {
            charge.set(
                terms.len() * (size_of::<K>() + TERM_OVERHEAD + 2 * size_of_val(&terms[0].1[..])),
            )?;
            for matrix in &self.subgroup {
                let (coeff, monomial) =
                    matrix.apply(ctx, &terms[next].0, terms[next].1.iter().copied());
                match positions.get(&monomial) {
                    Some(&known) => is_consistent &= terms[known].0 == coeff,
                    None => {
                        positions.insert(monomial.clone(), terms.len());
                        terms.push((coeff, monomial));
                    }
                }
            }
            next += 1;
        }
        Ok(TermOrbit { terms, is_consistent })
    }
}

impl<R: Ring<Coeff: Field>> MatrixGroup<R> {
    /// The Reynolds operator: the average of f(A·x) over the group, which is invariant.
    ///
    /// # Errors
    /// [`Error::ModularCase`](crate::Error::ModularCase) if the characteristic divides the order, and those
    /// of [`orbit`](Self::orbit).
    pub fn reynolds(&self, f: impl Operand<R>) -> Result<Poly<R>> {
        self.erased.check_nonmodular()?;
        Ok(restore(&self.ring, self.erased.reynolds(self.erase(f)?)?))
    }
}

impl<K: Field> FiniteGroup<K> {
    pub(super) fn cosets(&self) -> Result<&Cosets<K>> {
        if let Some(cosets) = self.cosets.get() {
            return Ok(cosets);
        }
        let subgroup: Vec<_> =
            self.generators.iter().filter_map(|rows| MonomialMatrix::new(rows)).gather();
        let cosets = if subgroup.len() == self.generators.len() {
            Cosets { transversals: Vec::new(), subgroup }
        } else {
            let transversals = self.action.chain.transversals();
            let limit = MAX_TRANSVERSAL_RATIO * transversals.iter().map(Vec::len).sum::<usize>();
            self.monomial_cosets(limit)?.unwrap_or(Cosets { transversals, subgroup })
        };
        Ok(self.cosets.get_or_init(|| cosets))
    }

    /// The subgroup of all monomial matrices with one transversal, or `None` if its index exceeds
    /// `limit`.
    ///
    /// That subgroup is the stabilizer of the set of coordinate axes. So the cosets correspond to the
    /// orbit of that set, and Schreier's lemma gives generators.
    fn monomial_cosets(&self, limit: usize) -> Result<Option<Cosets<K>>> {
        let action = &self.action;
        let n = self.ring.arity();
        let meter = Meter::current();
        let letters = &action.generators;
        let mut numbers = HashMap::new();
        let mut lines = Vec::new();
        // Rows that span the same line get the same number in `lines`.
        for row in &action.rows {
            meter.check()?;
            let scale = row.iter().find_map(Field::inv).expect("a row is not zero");
            let line = row.iter().map(|entry| entry.clone() * &scale).gather::<Vec<_>>();
            let next = numbers.len();
            lines.push(*numbers.entry(line).or_insert(next));
        }
        let axes = |word: &[usize]| {
            let mut axes: Vec<_> =
                letters.images(word, n).iter().map(|&row| lines[row as usize]).gather();
            axes.stable_sort();
            axes
        };
        let mut words = vec![Vec::new()];
        let mut positions = HashMap::from([(axes(&[]), 0)]);
        let mut chain = StabilizerChain::trivial(n, lines.len());
        let mut subgroup = Vec::new();
        let mut next = 0;
        while next < words.len() {
            if words.len() > limit {
                return Ok(None);
            }
            for letter in (0..letters.0.len()).step_by(2) {
                meter.check()?;
                let mut word = [&words[next][..], &[letter]].concat();
                let position = *positions.entry(axes(&word)).or_insert(words.len());
                if position == words.len() {
                    words.push(word);
                    continue;
                }
                word.extend(inverse(&words[position]));
                let element = letters.images(&word, n);
                if !chain.contains(&element) {
                    chain.insert(letters.images(&word, lines.len()), &meter)?;
                    subgroup.push(
                        MonomialMatrix::new(&action.matrix(&element))
                            .expect("the element permutes the axes"),
                    );
                }
            }
            next += 1;
        }
        let transversal = words.iter().map(|word| letters.images(&inverse(word), n)).gather();
        Ok(Some(Cosets { transversals: vec![transversal], subgroup }))
    }

    /// The average of f(A·x) over the group, whose order must be invertible.
    pub fn reynolds(&self, mut f: DynPoly<K>) -> Result<DynPoly<K>> {
        let ring = &self.ring;
        let meter = Meter::current();
        let cosets = self.cosets()?;
        let mut scale: K = integer(ring.coeff_ctx(), 1);
        for transversal in &cosets.transversals {
            let mut sum = ring.zero();
            for element in transversal {
                let substitution = Substitution::new(ring, &self.action.matrix(element));
                sum = sum.checked_add(substitution.apply(&f)?)?;
            }
            f = sum;
            scale *= self.inverse_of(transversal.len())?;
        }
        // Under the subgroup, the terms of one orbit average to a multiple of the orbit's sum.
        let coeffs: HashMap<_, _> = exponent_terms(&f).map(|(coeff, m)| (m, coeff)).collect();
        let mut seen = HashSet::new();
        let mut terms = Vec::new();
        for monomial in coeffs.keys() {
            if seen.contains(monomial) {
                continue;
            }
            let orbit = cosets.orbit(ring.coeff_ctx(), monomial.clone(), &meter)?;
            let mut mean: K = integer(ring.coeff_ctx(), 0);
            for (weight, monomial) in &orbit.terms {
                if let Some((monomial, &coeff)) = coeffs.get_key_value(monomial) {
                    seen.insert(monomial);
                    mean.add_product(coeff, &weight.inv().expect("a weight is a product of units"));
                }
            }
            if orbit.is_consistent {
                mean *= self.inverse_of(orbit.terms.len())? * &scale;
                for (weight, monomial) in orbit.terms {
                    terms.push((weight * &mean, monomial));
                }
            }
        }
        Poly::from_terms(ring, terms)
    }
}
