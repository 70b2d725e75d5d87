//! Sums over a group. Monomial matrices only move terms, so they are summed orbit by orbit.

use std::collections::{HashMap, HashSet};

use super::MatrixGroup;
use super::chain::{Chain, inverse};
use super::substitution::{MonomialMatrix, Substitution};
use crate::budget::Meter;
use crate::coeff::{Coeff, Field, integer};
use crate::error::Result;
use crate::poly::{Operand, Poly};
use crate::ring::Ring;

/// Each element is the product of one from each transversal and one of the subgroup, and all arise
/// equally often.
pub struct Cosets<K> {
    transversals: Vec<Vec<Vec<u32>>>,
    /// Generators of a subgroup of monomial matrices.
    subgroup: Vec<MonomialMatrix<K>>,
}

/// The terms that a group of monomial matrices makes of one monomial.
pub struct TermOrbit<K> {
    pub terms: Vec<(K, Vec<u32>)>,
    /// False if a monomial arises with two coefficients. No invariant then has it.
    pub is_consistent: bool,
}

impl<K: Coeff> Cosets<K> {
    pub fn orbit(&self, ctx: &K::Ctx, start: Vec<u32>, meter: &Meter) -> Result<TermOrbit<K>> {
        let (mut positions, mut terms) =
            (HashMap::from([(start.clone(), 0)]), vec![(integer(ctx, 1), start)]);
        let (mut next, mut is_consistent, mut charge) = (0, true, meter.charge(0)?);
        while next < terms.len() {
            charge.set(terms.len() * (size_of::<K>() + 56 + 2 * size_of_val(&terms[0].1[..])))?;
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
    pub(super) fn cosets(&self) -> Result<&Cosets<R::Coeff>> {
        if let Some(cosets) = self.parts.cosets.get() {
            return Ok(cosets);
        }
        let subgroup: Vec<_> =
            self.parts.generators.iter().filter_map(|rows| MonomialMatrix::new(rows)).collect();
        let cosets = if subgroup.len() == self.parts.generators.len() {
            Cosets { transversals: Vec::new(), subgroup }
        } else {
            // A step of the chain substitutes into a dense polynomial, and a coset often into one term.
            let transversals = self.parts.action.chain.transversals();
            let limit = 4 * transversals.iter().map(Vec::len).sum::<usize>();
            self.monomial_cosets(limit)?.unwrap_or(Cosets { transversals, subgroup })
        };
        Ok(self.parts.cosets.get_or_init(|| cosets))
    }

    /// The monomial matrices are the stabiliser of the set of axes. `None` if the index exceeds `limit`.
    fn monomial_cosets(&self, limit: usize) -> Result<Option<Cosets<R::Coeff>>> {
        let (action, n, meter) = (&self.parts.action, self.ring.arity(), Meter::current());
        let (letters, mut numbers, mut lines) = (&action.generators, HashMap::new(), Vec::new());
        for row in &action.rows {
            meter.check()?;
            let scale = row.iter().find_map(Field::inv).expect("a row is not zero");
            let (line, next) =
                (row.iter().map(|entry| entry.clone() * &scale).collect::<Vec<_>>(), numbers.len());
            lines.push(*numbers.entry(line).or_insert(next));
        }
        let axes = |word: &[usize]| {
            let mut axes: Vec<_> =
                letters.images(word, n).iter().map(|&row| lines[row as usize]).collect();
            axes.sort_unstable();
            axes
        };
        let (mut words, mut positions) = (vec![Vec::new()], HashMap::from([(axes(&[]), 0)]));
        let (mut chain, mut subgroup, mut next) = (Chain::trivial(n, lines.len()), Vec::new(), 0);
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
                        MonomialMatrix::new(&action.matrix(&element)).expect("it keeps the axes"),
                    );
                }
            }
            next += 1;
        }
        let transversal = words.iter().map(|word| letters.images(&inverse(word), n)).collect();
        Ok(Some(Cosets { transversals: vec![transversal], subgroup }))
    }

    /// The Reynolds operator: the average of f(A·x) over the group, which is invariant.
    ///
    /// Fails with [`Error::ModularCase`](crate::Error::ModularCase) if the characteristic divides
    /// the order.
    pub fn reynolds(&self, f: impl Operand<R>) -> Result<Poly<R>> {
        let (ring, meter, mut scale) = (&self.ring, Meter::current(), self.inverse_of(1)?);
        let (cosets, mut f) = (self.cosets()?, Poly::from_operand(ring, f)?);
        for transversal in &cosets.transversals {
            let mut sum = ring.zero();
            for element in transversal {
                sum = sum.checked_add(
                    Substitution::new(ring, &self.parts.action.matrix(element)).apply(&f)?,
                )?;
            }
            (f, scale) = (sum, scale * self.inverse_of(transversal.len())?);
        }
        let coeffs: HashMap<Vec<u32>, _> =
            f.terms().map(|(coeff, m)| (m.exponents().collect(), coeff)).collect();
        let (mut seen, mut terms) = (HashSet::new(), Vec::new());
        for monomial in coeffs.keys() {
            if seen.contains(monomial) {
                continue;
            }
            let orbit = cosets.orbit(ring.coeff_ctx(), monomial.clone(), &meter)?;
            let mut mean: R::Coeff = integer(ring.coeff_ctx(), 0);
            for (weight, monomial) in &orbit.terms {
                if let Some((monomial, &coeff)) = coeffs.get_key_value(monomial) {
                    seen.insert(monomial);
                    mean.add_product(coeff, &weight.inv().expect("a weight is a product of units"));
                }
            }
            if orbit.is_consistent {
                mean *= self.inverse_of(orbit.terms.len())? * &scale;
                terms.extend(
                    orbit.terms.into_iter().map(|(weight, monomial)| (weight * &mean, monomial)),
                );
            }
        }
        Poly::from_terms(ring, terms)
    }
}
