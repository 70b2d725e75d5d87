//! Primary invariants with the least product of degrees (Kem99).
//!
//! Lists of degrees are tried by increasing product. Over a number field the tests run modulo a prime. Forms with
//! no common zero there have none in characteristic 0.

use std::collections::HashMap;

use kernel::coeff::{Field, integer};
use kernel::error::{Error, Result};
use kernel::gather::Gather;
use kernel::linalg::Rows;
use kernel::monomial::{Layout, Order};
use kernel::random::Random;
use kernel::sort::StableSort;

use super::FiniteGroup;
use super::model::{Model, with_model};
use super::substitution::linear_form;
use crate::ideal::{Ideal, anonymous};
use crate::invariants::erased::DynPoly;
use crate::invariants::linear::{linear_combination, primitive};
use crate::invariants::poles::{DegreeLists, product};
use crate::invariants::proved;
use crate::poly::{Matrix, Poly, RingMap};
use crate::ring::{DynRing, Ring};

/// How many of the sparsest invariants of a degree are tried before random combinations. Each try costs
/// a Gröbner basis, and a sparse choice makes all later bases cheaper.
const SPARSE_ATTEMPTS: usize = 4;

/// How many random combinations are tried for each primary invariant. The number must be finite, since over a
/// small field no combination of that degree may serve.
const RANDOM_ATTEMPTS: usize = 24;

/// From this product of degrees on, a basis costs more than splitting the representation.
const COSTLY_PRODUCT: u128 = 2000;

/// The commutant has the square of this many unknowns.
const MAX_SPLIT: usize = 32;

pub fn degrees<K: Field>(polys: &[DynPoly<K>]) -> Vec<u32> {
    polys.iter().filter_map(Poly::total_degree).map(|degree| degree as u32).gather()
}

struct Choice<'a, K: Field, L: Field> {
    group: &'a FiniteGroup<K>,
    model: &'a Model<'a, K, L>,
    random: Random,
    /// For each degree, a basis of primitive invariants by increasing number of terms.
    bases: HashMap<u32, Vec<DynPoly<K>>>,
}

impl<K: Field, L: Field> Choice<'_, K, L> {
    fn basis(&mut self, degree: u32) -> Result<Vec<DynPoly<K>>> {
        if !self.bases.contains_key(&degree) {
            let mut basis = self
                .group
                .invariants_of_degree(degree)?
                .iter()
                .map(primitive)
                .gather::<Result<Vec<_>>>()?;
            basis.stable_sort_by_key(|f| f.terms().len());
            self.bases.insert(degree, basis);
        }
        Ok(self.bases[&degree].clone())
    }

    fn height(&self, known: &[DynPoly<K>], more: &[DynPoly<K>]) -> Result<usize> {
        let ideal = Ideal::new(&self.model.ring, self.model.images(&[known, more].concat())?);
        Ok(ideal.with_options(proved()).codimension()?.unwrap_or(0))
    }

    /// As many parameters of these degrees as one pass finds. The first pass prefers sparse ones.
    fn pass(&mut self, degrees: &[u32], is_first: bool) -> Result<Vec<DynPoly<K>>> {
        let (ring, mut chosen) = (&self.group.ring, Vec::new());
        'degrees: for &degree in degrees {
            let basis = self.basis(degree)?;
            let sparse = &basis[..basis.len().min(if is_first { SPARSE_ATTEMPTS } else { 0 })];
            for attempt in 0..sparse.len() + RANDOM_ATTEMPTS {
                if attempt == sparse.len() && self.height(&chosen, &basis)? == chosen.len() {
                    break;
                }
                // Over an infinite field the factors start small.
                let range = K::size(ring.coeff_ctx())
                    .map_or(if is_first { attempt as u64 + 2 } else { 50 }, |_| u32::MAX.into());
                let factors = basis
                    .iter()
                    .map(|_| K::element(ring.coeff_ctx(), &self.random.below(range).into()))
                    .gather();
                let f = sparse
                    .get(attempt)
                    .cloned()
                    .map_or_else(|| primitive(&linear_combination(ring, &basis, factors)?), Ok)?;
                if self.height(&chosen, std::slice::from_ref(&f))? > chosen.len() {
                    chosen.push(f);
                    continue 'degrees;
                }
            }
            break;
        }
        Ok(chosen)
    }

    fn least(&mut self) -> Result<Vec<DynPoly<K>>> {
        let (group, n) = (self.group, self.group.ring.arity());
        let series = match group.molien_series() {
            Err(Error::ModularCase { .. } | Error::GroupTooLarge { .. }) => None,
            series => Some(series?),
        };
        let mut lists = DegreeLists::new(n, group.order(), series, !group.is_modular())?;
        // Generic choices go furthest, and a small field has few of those.
        let passes = if K::size(group.ring.coeff_ctx()).is_some_and(|size| size < 64.into()) {
            24
        } else {
            3
        };
        let (mut refuted, mut split) = (Vec::<Vec<u32>>::new(), None);
        loop {
            let list = lists.next()?;
            if product(&list) >= COSTLY_PRODUCT && split.is_none() {
                split = Some(group.primaries_of_summands()?);
            }
            if let Some(Some(known)) = split.take_if(|split| {
                split.as_ref().is_some_and(|known| product(&degrees(known)) <= product(&list))
            }) {
                return Ok(known);
            }
            if refuted.iter().any(|start| list.starts_with(start)) {
                continue;
            }
            let mut furthest = 0;
            for pass in 0..passes {
                let chosen = self.pass(&list, pass == 0)?;
                if chosen.len() == n {
                    return Ok(chosen);
                }
                furthest = furthest.max(chosen.len());
            }
            refuted.push(list[..=furthest].to_vec());
        }
    }
}

impl<K: Field> FiniteGroup<K> {
    /// By increasing degree.
    pub(super) fn primary_invariants(&self) -> Result<Vec<DynPoly<K>>> {
        if let Some(sums) = self.power_sums()? {
            return sums.iter().map(|sum| primitive(&sum.expand(&self.ring)?)).gather();
        }
        with_model!(self, 0, |model| Choice {
            group: self,
            model: &model,
            random: Random::new(0),
            bases: HashMap::new()
        }
        .least())
    }

    /// Complementary stable spaces of linear forms, each by a reduced echelon basis, if some are found. They
    /// are the generalised eigenspaces of a matrix that commutes with the group.
    fn summands(&self) -> Result<Vec<Rows<K>>> {
        let (ctx, n) = (self.ring.coeff_ctx(), self.ring.arity());
        let mut equations = Vec::new();
        for (a, i, j) in
            self.generators.iter().flat_map(|a| (0..n * n).map(move |at| (a, at / n, at % n)))
        {
            let mut row = vec![integer::<K>(ctx, 0); n * n];
            for k in 0..n {
                row[i * n + k] += &a[k][j];
                row[k * n + j] -= &a[i][k];
            }
            equations.push(row);
        }
        let line = DynRing::<K>::new(ctx.clone(), ["eigenvalue"], Order::Lex)?;
        for entries in Matrix::new(ctx, equations, n * n).kernel()? {
            let matrix = Matrix::new(ctx, entries.chunks(n).map(<[K]>::to_vec).gather(), n);
            let factors = matrix.characteristic_polynomial(&line.vars()[0])?.factor()?.factors;
            let space = |(factor, multiplicity): &(DynPoly<K>, u32)| {
                let (power, one) =
                    (factor.checked_pow(*multiplicity)?, Matrix::<K>::identity(ctx.clone(), n));
                let mut value = one.clone();
                for e in (0..power.total_degree().unwrap_or(0) as u32).rev() {
                    value = value
                        .checked_mul(&matrix)?
                        .checked_add(&one.scaled(power.try_coefficient(&[e])?)?)?;
                }
                Ok(Matrix::new(ctx, value.transpose().kernel()?, n)
                    .rref()?
                    .rows()
                    .map(<[K]>::to_vec)
                    .gather())
            };
            if factors.len() > 1 {
                return factors.iter().map(space).gather();
            }
        }
        Ok(Vec::new())
    }

    /// The primary invariants of the summands together are some for their sum.
    fn primaries_of_summands(&self) -> Result<Option<Vec<DynPoly<K>>>> {
        let (ctx, n, mut all) = (self.ring.coeff_ctx(), self.ring.arity(), Vec::new());
        for forms in if n <= MAX_SPLIT { self.summands()? } else { Vec::new() } {
            let pivots: Vec<usize> = forms
                .iter()
                .filter_map(|row| row.iter().position(|entry| !entry.is_zero()))
                .gather();
            let restricted = |a: &Rows<K>| -> Rows<K> {
                let images = forms.iter().map(|row| super::rows::row_times(ctx, row, a, n));
                images.map(|image| pivots.iter().map(|&j| image[j].clone()).gather()).gather()
            };
            let ring = anonymous(&self.ring, Layout::grevlex(forms.len()));
            let group = match FiniteGroup::new(
                ring.clone(),
                self.generators.iter().map(restricted).gather(),
            ) {
                Err(Error::GroupTooLarge { .. }) => return Ok(None),
                group => group?,
            };
            let map = RingMap::try_new(
                &ring,
                &self.ring,
                &forms.iter().map(|row| linear_form(&self.ring, row)).gather::<Vec<_>>(),
            )?;
            for f in group.primary_invariants()? {
                all.push(primitive(&map.apply(f)?)?);
            }
        }
        all.stable_sort_by_key(|f| f.total_degree());
        Ok((!all.is_empty()).then_some(all))
    }
}
