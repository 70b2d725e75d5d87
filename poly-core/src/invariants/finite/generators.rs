//! Minimal generators of the invariants of a finite group.
//!
//! They are power sums of linear forms if the invariants are a polynomial ring. The modular case has a file of its
//! own. Otherwise King's algorithm finds them (Kin13), and for permutations evaluation takes over in high degrees.

use kernel::budget::Meter;
use kernel::coeff::{Field, factorial};
use kernel::error::{Error, Result};
use kernel::gather::Gather;
use kernel::monomial::{Layout, MAX_EXPONENT};
use kernel::raw::Context;

use super::evaluation::irreducible_secondaries;
use super::king::{Search, Seeds, king};
use super::model::{Model, with_model};
use super::{FiniteGroup, MatrixGroup};
use crate::ideal::Ideal;
use crate::invariants::action::Action;
use crate::invariants::erased::DynPoly;
use crate::invariants::presentation::{GeneratingSet, normalized};
use crate::invariants::unexpanded::Recipe;
use crate::invariants::{InvariantOptions, InvariantRing, UnexpandedGenerators, poles, proved};
use crate::poly::Poly;
use crate::ring::Ring;

/// The greatest index of a permutation group for which all secondary invariants are evaluated. It covers the
/// transitive groups of degree 8. For S5 on 10 edges, of index 30,240, King's algorithm is over 20 times as
/// quick.
const MAX_INDEX: u64 = 1 << 13;

impl<R: Ring<Coeff: Field>> MatrixGroup<R> {
    /// Minimal generators of the invariants, with a proof that they generate all.
    ///
    /// # Errors
    /// [`Error::Unsupported`] if the search needs a degree with more than 2^24 monomials, and those of the
    /// [`Budget`](crate::Budget).
    pub fn invariant_ring(&self) -> Result<InvariantRing<R>> {
        self.invariant_ring_with(InvariantOptions::new())
    }

    /// [`invariant_ring`](Self::invariant_ring) with a limit on the degree, or a proof of minimality.
    ///
    /// # Errors
    /// Those of [`invariant_ring`](Self::invariant_ring).
    pub fn invariant_ring_with(&self, options: InvariantOptions) -> Result<InvariantRing<R>> {
        let generators = self.erased.minimal_generators(&options)?;
        InvariantRing::generated_by(Action::Finite(self.clone()), generators)
    }

    /// The generators of [`invariant_ring_with`](Self::invariant_ring_with). Those of a reflection group are
    /// mostly sums of powers of linear forms, which are not written out.
    ///
    /// # Errors
    /// As that.
    pub fn unexpanded_generators(
        &self,
        options: InvariantOptions,
    ) -> Result<UnexpandedGenerators<R>> {
        let (recipes, flags) = self.erased.recipes(&options)?;
        Ok(UnexpandedGenerators::new(&self.ring, recipes, flags))
    }

    /// Noether's bound on the degrees of the generators, which is the order (Noe16; Fle00).
    ///
    /// # Errors
    /// [`Error::ModularCase`] if the characteristic divides it, where the bound can fail.
    pub fn noether_bound(&self) -> Result<u64> {
        self.erased.check_nonmodular().map(|()| self.order())
    }

    /// Göbel's bound on the degrees of the generators in every characteristic: n(n − 1)/2, or n if that is
    /// more (Goe95).
    ///
    /// # Errors
    /// [`Error::InvalidGroup`] unless the group permutes the variables.
    pub fn goebel_bound(&self) -> Result<u64> {
        let n = self.ring.arity() as u64;
        match self.erased.permutes_variables() {
            true => Ok(n.max(n * n.saturating_sub(1) / 2)),
            false => Err(Error::InvalidGroup(
                "Göbel's bound needs a group that permutes the variables".into(),
            )),
        }
    }
}

impl<K: Field> FiniteGroup<K> {
    /// The generators by increasing degree, and whether they are proved complete and minimal.
    fn recipes(&self, options: &InvariantOptions) -> Result<(Vec<Recipe<K>>, [bool; 2])> {
        let limit = options.degree_limit.unwrap_or(u32::MAX).min(MAX_EXPONENT);
        if let Some(mut sums) = self.power_sums()? {
            sums.retain(|sum| sum.degree() <= limit.into());
            let is_complete = sums.len() == self.ring.arity();
            return Ok((sums, [is_complete, true]));
        }
        let set = match self.is_modular() {
            true => self.modular_generators(limit)?,
            false => with_model!(self, 0, |model| self.average_seeds(
                self.seeds(&model, limit)?,
                limit,
                model.is_exact,
                options.proved
            ))?,
        };
        Ok((
            normalized(&set.polys)?.into_iter().map(Recipe::Expanded).gather(),
            [set.is_complete, set.is_proved_minimal],
        ))
    }

    pub(super) fn minimal_generators(
        &self,
        options: &InvariantOptions,
    ) -> Result<GeneratingSet<K>> {
        let (recipes, [is_complete, is_proved_minimal]) = self.recipes(options)?;
        let polys = recipes.iter().map(|recipe| recipe.expand(&self.ring)).gather::<Result<_>>()?;
        Ok(GeneratingSet { polys, is_complete, is_proved_minimal })
    }

    fn seeds<L: Field>(&self, model: &Model<'_, K, L>, limit: u32) -> Result<Seeds> {
        let n = self.ring.arity();
        // A reflection group needs exactly n generators (Che55), and no group needs one of a degree
        // above its order, which is Noether's bound (Noe16; Fle00).
        let count = (self.evident_reflections()?.order() == self.order()).then_some(n);
        let (layout, meter, last_degree) =
            (Layout::grevlex(n), Meter::current(), self.order().min(limit.into()) as u32);
        let cx = Context { layout: &layout, ..Context::scalar(model.ctx(), &meter) };
        let has_few_cosets =
            || factorial(n).0 / self.order() <= MAX_INDEX.into() && self.order() <= 1 << 24;
        if count.is_none()
            && last_degree as usize > n
            && limit == MAX_EXPONENT
            && !model.is_exact
            && self.permutes_variables()
            && has_few_cosets()
        {
            // Above the primary invariants, the generators are the irreducible secondary ones.
            let mut seeds = king(cx, &model.generators, Search { last_degree: n as u32, count })?;
            if seeds.is_complete {
                return Ok(seeds);
            }
            let counts =
                poles::numerator(&self.molien_series()?, &(1..=n as u32).gather::<Vec<_>>())?;
            let counts: Vec<usize> = counts
                .iter()
                .map(|count| count.try_into().expect("they sum to the index"))
                .gather();
            if let Some(all) =
                irreducible_secondaries(&self.action.chain, &self.action.generators, n, &counts)?
            {
                seeds
                    .monomials
                    .extend(all.into_iter().filter(|m| m.iter().sum::<u32>() as usize > n));
                return Ok(Seeds { is_complete: true, ..seeds });
            }
        }
        king(cx, &model.generators, Search { last_degree, count })
    }

    /// The averages of the monomials that King's algorithm chose.
    ///
    /// Averages that generate modulo a prime also generate in characteristic 0, by Nakayama's lemma.
    /// They need not be minimal there, unless the model `is_exact`.
    fn average_seeds(
        &self,
        seeds: Seeds,
        limit: u32,
        is_exact: bool,
        must_prove: bool,
    ) -> Result<GeneratingSet<K>> {
        let ring = &self.ring;
        let mut polys = Vec::new();
        for monomial in &seeds.monomials {
            polys.push(self.reynolds(Poly::monomial(ring, monomial)?)?);
        }
        let is_complete = seeds.is_complete || self.order() <= limit.into();
        // Fewer than n invariants never generate, and below twice the least degree there are no products.
        let degree = |f: Option<&DynPoly<K>>| f.map_or(Some(1), Poly::total_degree).unwrap_or(0);
        let is_minimal = is_exact
            || is_complete && polys.len() == ring.arity()
            || degree(polys.last()) < 2 * degree(polys.first());
        if must_prove && !is_minimal {
            let ideal = Ideal::new(ring, polys).with_options(proved());
            polys = ideal.minimal_generators()?.generators().to_vec();
        }
        Ok(GeneratingSet { polys, is_complete, is_proved_minimal: is_minimal || must_prove })
    }
}
