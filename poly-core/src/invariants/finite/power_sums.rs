//! Invariants that form a polynomial ring, as sums of powers of linear forms.

use std::collections::HashSet;

use kernel::arithmetic::{Arithmetic, Operators};
use kernel::budget::Meter;
use kernel::coeff::{Field, integer};
use kernel::error::Result;
use kernel::gather::Gather;
use kernel::linalg::Rows;
use kernel::linalg::echelon::Span;
use kernel::random::Random;

use super::FiniteGroup;
use super::model::with_model;
use super::rows::row_times;
use crate::invariants::unexpanded::Recipe;
use crate::poly::Matrix;
use crate::ring::Ring;

/// The greatest degree of a power sum that is tried. Each degree costs a pass over all rows, and the
/// exceptional reflection groups in the list of Shephard and Todd have degrees of at most 60.
const MAX_POWER_SUM_DEGREE: u32 = 64;

/// The coordinates of the point at which gradients are compared lie below this bound. An unlucky point
/// only makes the power sums look dependent, and another method takes over.
const POINT_RANGE: u64 = 1 << 20;

/// The longest orbit of a weight that is tried.
const MAX_ORBIT: usize = 4096;

impl<K: Field> FiniteGroup<K> {
    /// Generators by increasing degree, if n power sums are seen to generate.
    pub(super) fn power_sums(&self) -> Result<Option<Vec<Recipe<K>>>> {
        let rows =
            |orbit: Vec<usize>| orbit.into_iter().map(|row| self.action.rows[row].clone()).gather();
        let mut orbits: Vec<Rows<K>> = self.action.orbits().into_iter().map(rows).gather();
        for is_last in [false, true] {
            let found = with_model!(self, 0, |model| {
                choose(
                    model.ctx(),
                    &orbits.iter().map(|orbit| model.rows(orbit)).gather::<Result<Vec<_>>>()?,
                    self.order(),
                )
            })?;
            if found.is_some() || is_last || self.evident_reflections()?.order() < self.order() {
                return Ok(found.map(|sums| {
                    sums.into_iter()
                        .map(|(i, degree)| Recipe::PowerSum(orbits[i].clone(), degree))
                        .gather()
                }));
            }
            orbits.extend(self.orbits_of_weights()?);
        }
        unreachable!("the last round returns")
    }

    /// The short orbits of forms that all generators but one fix. For simple reflections these are the
    /// fundamental weights, whose odd powers need not cancel as those of the roots do.
    fn orbits_of_weights(&self) -> Result<Vec<Rows<K>>> {
        let (ctx, n, mut orbits) = (self.ring.coeff_ctx(), self.ring.arity(), Vec::new());
        for skipped in 0..self.generators.len() {
            let others = self.generators.iter().enumerate().filter(|pair| pair.0 != skipped);
            let column = |a: &Rows<K>, j: usize| {
                (0..n).map(|i| a[i][j].clone() - integer::<K>(ctx, (i == j).into())).gather()
            };
            let equations = others.flat_map(|(_, a)| (0..n).map(|j| column(a, j))).gather();
            let mut orbit: Rows<K> =
                Matrix::new(ctx, equations, n).kernel()?.into_iter().take(1).gather();
            let (mut seen, mut next): (HashSet<_>, _) = (orbit.iter().cloned().collect(), 0);
            while next < orbit.len() && orbit.len() <= MAX_ORBIT {
                Meter::current().check()?;
                let images: Vec<_> =
                    self.generators.iter().map(|a| row_times(ctx, &orbit[next], a, n)).gather();
                orbit.extend(images.into_iter().filter(|image| seen.insert(image.clone())));
                next += 1;
            }
            orbits.extend((1..=MAX_ORBIT).contains(&orbit.len()).then_some(orbit));
        }
        Ok(orbits)
    }
}

/// Looks for n power sums that generate the invariants, each as an orbit and a degree. The lowest degrees
/// come first.
///
/// They generate if they are algebraically independent and their degrees multiply to the order
/// (Kem96). Independence is shown by their gradients at one point.
fn choose<K: Field>(
    ctx: &K::Ctx,
    orbits: &[Rows<K>],
    order: u64,
) -> Result<Option<Vec<(usize, u32)>>> {
    let n = orbits.first().map_or(0, |orbit| orbit[0].len());
    let (field, mut random) = (Operators::<K>::new(ctx), Random::new(0));
    let point: Vec<K> = (0..n).map(|_| K::element(ctx, &random.below(POINT_RANGE).into())).gather();
    let (mut span, mut chosen, mut product) = (Span::new(&field), Vec::new(), 1_u64);
    let values: Rows<K> =
        orbits.iter().map(|orbit| orbit.iter().map(|row| field.dot(row, &point)).gather()).gather();
    let mut powers: Rows<K> = orbits.iter().map(|orbit| vec![field.one(); orbit.len()]).gather();
    for degree in 1..=MAX_POWER_SUM_DEGREE {
        // The product of all n degrees will be at least this.
        let least = u64::from(degree)
            .checked_pow((n - chosen.len()) as u32)
            .and_then(|rest| rest.checked_mul(product));
        if chosen.len() == n || least.is_none_or(|least| least > order) {
            break;
        }
        for (i, orbit) in orbits.iter().enumerate() {
            Meter::current().check()?;
            // The gradient of Σ ℓ^d is Σ d ℓ^(d−1) ∇ℓ, and the gradient of ℓ is its row.
            let mut gradient = row_times(ctx, &powers[i], orbit, n);
            field.scale(&mut gradient, &integer(ctx, degree.into()));
            if span.insert(&gradient).is_some() {
                chosen.push((i, degree));
                product = product.saturating_mul(degree.into());
            }
            powers[i].iter_mut().zip(&values[i]).for_each(|(power, value)| *power *= value);
        }
    }
    Ok((chosen.len() == n && product == order).then_some(chosen))
}
