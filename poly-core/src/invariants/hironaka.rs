//! Primary and secondary invariants.
//!
//! Over a number field the tests run modulo a prime. Forms with no common zero there have none in
//! characteristic 0, and what is independent modulo them there is so in characteristic 0.

use super::forms::combination;
use super::shadow::primitive;
use super::{MatrixGroup, proved};
use crate::coeff::{Field, ZZ};
use crate::error::{Error, Result};
use crate::ideal::Ideal;
use crate::monomial::{MAX_EXPONENT, Order};
use crate::poly::{Poly, independent};
use crate::random::Random;
use crate::ring::{DynRing, Ring};

/// An invariant ring as a free module over a polynomial subring, from
/// [`MatrixGroup::hironaka_decomposition`].
#[derive(Clone, Debug)]
pub struct HironakaDecomposition<R: Ring> {
    primary: Vec<Poly<R>>,
    secondary: Vec<Poly<R>>,
}

impl<R: Ring> HironakaDecomposition<R> {
    /// The variables of the subring, by increasing degree.
    pub fn primary_invariants(&self) -> &[Poly<R>] {
        &self.primary
    }

    /// A basis of the module, by increasing degree and with 1 first.
    pub fn secondary_invariants(&self) -> &[Poly<R>] {
        &self.secondary
    }
}

/// Takes a polynomial to the grevlex ring where the tests run.
type Image<'a, R, K> = &'a dyn Fn(&Poly<R>) -> Result<Poly<DynRing<K>>>;

fn exact_ideal<K: Field>(ring: &DynRing<K>, polys: &[Poly<DynRing<K>>]) -> Ideal<DynRing<K>> {
    Ideal::new(ring, polys).with_options(proved())
}

fn degrees<R: Ring>(polys: &[Poly<R>]) -> impl Iterator<Item = u64> {
    polys.iter().filter_map(Poly::total_degree)
}

impl<R: Ring<Coeff: Field>> MatrixGroup<R> {
    /// One homogeneous invariant per variable, with no common zero but the origin. Their degrees
    /// are small, though not always the least possible.
    pub fn primary_invariants(&self) -> Result<Vec<Poly<R>>> {
        self.primaries_up_to(MAX_EXPONENT)?.ok_or(Error::ExponentOverflow)
    }

    pub(super) fn primaries_up_to(&self, limit: u32) -> Result<Option<Vec<Poly<R>>>> {
        let graded = DynRing::of(&self.ring).with_order(Order::GrevLex)?;
        match self.shadow(0)? {
            Some(shadow) => self.primaries(limit, &shadow.ring, &|f| shadow.image(f)),
            None => self.primaries(limit, &graded, &|f| f.try_into_ring(&graded)),
        }
    }

    /// Takes whatever lowers the dimension. Any part of a system of parameters extends to a whole one.
    fn primaries<K: Field>(
        &self,
        limit: u32,
        target: &DynRing<K>,
        image: Image<'_, R, K>,
    ) -> Result<Option<Vec<Poly<R>>>> {
        let (ring, n, mut random) = (&self.ring, self.ring.arity(), Random::new(0));
        let (mut chosen, mut images) = (Vec::new(), Vec::new());
        let height = |known: &[Poly<_>], more: &[Poly<_>]| {
            exact_ideal(target, &[known, more].concat())
                .dimension()
                .map(|dimension| n - dimension.unwrap_or(0))
        };
        for degree in 1..=limit {
            if chosen.len() == n {
                break;
            }
            let mut basis = self
                .invariants_of_degree(degree)?
                .iter()
                .map(primitive)
                .collect::<Result<Vec<_>>>()?;
            basis.sort_by_key(|f| f.terms().len());
            let reach = height(&images, &basis.iter().map(image).collect::<Result<Vec<_>>>()?)?;
            // Over a small field, no combination of this degree may serve.
            let singles = basis.len().min(4);
            for attempt in 0..singles + 24 * (reach - chosen.len()) {
                if chosen.len() == reach {
                    break;
                }
                let range = R::Coeff::size(ring.coeff_ctx())
                    .map_or(attempt as u64, |_| u32::MAX.into())
                    .max(2);
                let mut factor =
                    |_| R::Coeff::element(ring.coeff_ctx(), &random.below(range).into());
                let f = match basis[..singles].get(attempt) {
                    Some(f) => f.clone(),
                    None => primitive(&combination(
                        ring,
                        &basis,
                        basis.iter().map(&mut factor).collect(),
                    )?)?,
                };
                let candidate = [image(&f)?];
                if height(&images, &candidate)? > chosen.len() {
                    chosen.push(f);
                    images.extend(candidate);
                }
            }
        }
        Ok((chosen.len() == n).then_some(chosen))
    }

    /// Primary invariants, and a basis of all invariants as a module over the ring that they generate.
    ///
    /// Fails with [`Error::NotCohenMacaulay`] if that module is not free, which takes the modular case.
    pub fn hironaka_decomposition(&self) -> Result<HironakaDecomposition<R>> {
        let primary = self.primary_invariants()?;
        let rank = degrees(&primary).fold(ZZ::from(1), |product, d| product * ZZ::from(d)).0
            / self.order();
        let rank = usize::try_from(rank)
            .map_err(|_| Error::Unsupported("so many secondary invariants".into()))?;
        let (top, mut secondary) = (degrees(&primary).map(|d| d - 1).sum(), vec![self.ring.one()]);
        if self.is_modular() {
            // By Symonds' bound these generate the module, which is free if they are no more than its rank.
            let mut pieces = vec![secondary.clone()];
            while rank > 1 && pieces.len() as u64 <= top && secondary.len() <= rank {
                secondary.extend(self.next_piece(&mut pieces, &primary)?);
            }
            let is_free = secondary.len() == rank;
            return is_free
                .then_some(HironakaDecomposition { primary, secondary })
                .ok_or(Error::NotCohenMacaulay);
        }
        let (invariants, graded) =
            (self.invariant_ring()?, DynRing::of(&self.ring).with_order(Order::GrevLex)?);
        for attempt in 0.. {
            let polys = [&primary[..], invariants.generators()];
            secondary = match self.shadow(attempt)? {
                Some(shadow) => {
                    self.secondaries(polys, (rank, top), &shadow.ring, &|f| shadow.image(f))?
                }
                None => {
                    self.secondaries(polys, (rank, top), &graded, &|f| f.try_into_ring(&graded))?
                }
            };
            if secondary.len() == rank {
                break;
            }
        }
        Ok(HironakaDecomposition { primary, secondary })
    }

    /// Products of generators that are independent modulo the primaries. Too few at an unlucky prime.
    fn secondaries<K: Field>(
        &self,
        [primary, generators]: [&[Poly<R>]; 2],
        (rank, top): (usize, u64),
        target: &DynRing<K>,
        image: Image<'_, R, K>,
    ) -> Result<Vec<Poly<R>>> {
        let images = |polys: &[Poly<R>]| polys.iter().map(image).collect::<Result<Vec<_>>>();
        let ideal = exact_ideal(target, &images(primary)?);
        if ideal.dimension()? != Some(0) {
            return Ok(Vec::new());
        }
        let basis = ideal.groebner_basis()?;
        let factors = basis.reduce_all(images(generators)?)?;
        let (mut found, mut residues) = (vec![self.ring.one()], vec![target.one()]);
        for degree in 1..=top {
            if found.len() == rank {
                break;
            }
            let (mut pairs, mut products) = (Vec::new(), Vec::new());
            for (i, a) in degrees(&found).enumerate() {
                for (j, _) in degrees(generators).enumerate().filter(|&(_, b)| a + b == degree) {
                    pairs.push((i, j));
                    products.push(residues[i].checked_mul(&factors[j])?);
                }
            }
            let products = basis.reduce_all(products)?;
            for k in independent(target, &products)? {
                found.push(found[pairs[k].0].checked_mul(&generators[pairs[k].1])?);
                residues.push(products[k].clone());
            }
        }
        Ok(found)
    }
}
