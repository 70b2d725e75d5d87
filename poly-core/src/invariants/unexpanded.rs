//! Invariants as formulas, which can be evaluated without being written out.

use std::fmt;

use dashu_int::IBig;
use kernel::arithmetic::{Arithmetic, Operators};
use kernel::budget::{Meter, budgeted};
use kernel::coeff::{Coeff, Field, ZZ, binomial, integer, power};
use kernel::error::Result;
use kernel::gather::Gather;
use kernel::linalg::Rows;

use super::erased::{DynPoly, restore};
use super::reductive::chain::{Chain, Forms, Tables};
use crate::poly::{Poly, Scalar};
use crate::ring::{DynRing, Ring, check_arity};

#[derive(Clone, Debug)]
pub enum Recipe<K: Coeff> {
    Expanded(DynPoly<K>),
    Chain(Forms, Chain),
    /// The sum of this power of linear forms.
    PowerSum(Rows<K>, u32),
}

/// Adds the terms of a power sum that start with these exponents. Each form comes with the product of its
/// entries to those powers, and is dropped once that is zero.
fn power_sum<K: Coeff>(
    ctx: &K::Ctx,
    forms: Vec<(&[K], K)>,
    start: &mut Vec<u32>,
    left: u32,
    scale: &IBig,
    terms: &mut Vec<(K, Vec<u32>)>,
) -> Result<()> {
    let Some((first, _)) = forms.first() else { return Ok(()) };
    let (variable, n) = (start.len(), first.len());
    if variable == n {
        Meter::current().charge(terms.len() * (64 + 4 * n))?;
        let sum = forms.into_iter().fold(integer::<K>(ctx, 0), |sum, form| sum + form.1);
        terms.push((sum * K::from_integer(ctx, &ZZ(scale.clone())), start.clone()));
        return Ok(());
    }
    let mut forms = forms;
    for e in 0..=left {
        if e == left || variable + 1 < n {
            start.push(e);
            power_sum(
                ctx,
                forms.clone(),
                start,
                left - e,
                &(scale * binomial(left.into(), e as usize)),
                terms,
            )?;
            start.pop();
        }
        forms.retain_mut(|(form, product)| {
            *product *= &form[variable];
            !product.is_zero()
        });
    }
    Ok(())
}

impl<K: Field> Recipe<K> {
    pub fn degree(&self) -> u64 {
        match self {
            Recipe::Expanded(f) => f.total_degree().unwrap_or(0),
            Recipe::Chain(_, chain) => chain.0.len() as u64,
            Recipe::PowerSum(_, degree) => (*degree).into(),
        }
    }

    pub fn expand(&self, ring: &DynRing<K>) -> Result<DynPoly<K>> {
        match self {
            Recipe::Expanded(f) => Ok(f.clone()),
            Recipe::Chain(forms, chain) => {
                super::linear::from_integers(ring, forms.expand(chain)?.remove(0))
            }
            Recipe::PowerSum(rows, degree) => {
                let (ctx, mut terms) = (ring.coeff_ctx(), Vec::new());
                power_sum(
                    ctx,
                    rows.iter().map(|row| (&row[..], integer(ctx, 1))).gather(),
                    &mut Vec::new(),
                    *degree,
                    &IBig::ONE,
                    &mut terms,
                )?;
                Poly::from_terms(ring, terms)
            }
        }
    }
}

/// A homogeneous invariant as a transvectant, a sum of powers of linear forms, or a polynomial.
#[derive(Clone, Debug)]
pub struct UnexpandedInvariant<R: Ring> {
    ring: R,
    recipe: Recipe<R::Coeff>,
}

impl<R: Ring<Coeff: Field>> UnexpandedInvariant<R> {
    /// The degree.
    pub fn degree(&self) -> u64 {
        self.recipe.degree()
    }

    /// The value at a point.
    ///
    /// # Errors
    /// [`Error::ArityMismatch`](crate::Error::ArityMismatch) or
    /// [`Error::RingMismatch`](crate::Error::RingMismatch) if the point does not fit the ring, and those of
    /// the [`Budget`](crate::Budget).
    pub fn try_eval(&self, point: &[impl Scalar<R::Coeff>]) -> Result<R::Coeff> {
        check_arity(&self.ring, point.len())?;
        let ctx = self.ring.coeff_ctx();
        let (point, field) = (
            point.iter().map(|x| x.scalar_in(ctx)).gather::<Result<Vec<_>>>()?,
            Operators::<R::Coeff>::new(ctx),
        );
        budgeted(|| match &self.recipe {
            Recipe::Expanded(f) => f.try_eval(&point),
            Recipe::Chain(forms, chain) => forms.value(
                (&field, &|n| R::Coeff::from_integer(ctx, &ZZ(n.clone()))),
                &mut Tables::new(),
                &point,
                chain,
            ),
            Recipe::PowerSum(rows, degree) => Ok(rows
                .iter()
                .fold(field.zero(), |sum, row| sum + power(ctx, &field.dot(row, &point), *degree))),
        })
    }

    /// The polynomial with those values.
    ///
    /// # Errors
    /// Those of the budget, and [`Error::Unsupported`](crate::Error::Unsupported) for a transvectant whose
    /// exponents need more than 128 bits in all.
    pub fn expand(&self) -> Result<Poly<R>> {
        Ok(restore(&self.ring, self.recipe.expand(&DynRing::of(&self.ring))?))
    }
}

/// A transvectant prints as `(f1, (f1, f1)_2)_3`, up to a constant factor.
impl<R: Ring> fmt::Display for UnexpandedInvariant<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.recipe {
            Recipe::Expanded(poly) => write!(f, "{poly}"),
            Recipe::Chain(_, chain) => write!(f, "{chain}"),
            Recipe::PowerSum(rows, degree) => {
                write!(f, "a sum of {} linear forms to the power {degree}", rows.len())
            }
        }
    }
}

/// Minimal generators of an invariant ring that have not been written out.
///
/// ```
/// use poly_core::prelude::*;
///
/// ring!(R = QQ[x[0..8]]);
/// let found = MatrixGroup::weyl(&R, CartanType::E)?.unexpanded_generators(InvariantOptions::new())?;
/// assert_eq!(found.degrees(), [2, 8, 12, 14, 18, 20, 24, 30]);
/// assert_eq!(found.generators()[7].try_eval(&[0; 8])?, QQ::from(0));
/// # Ok::<(), poly_core::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct UnexpandedGenerators<R: Ring> {
    generators: Vec<UnexpandedInvariant<R>>,
    is_complete: bool,
    is_proved_minimal: bool,
}

impl<R: Ring<Coeff: Field>> UnexpandedGenerators<R> {
    pub(super) fn new(
        ring: &R,
        recipes: Vec<Recipe<R::Coeff>>,
        [is_complete, is_proved_minimal]: [bool; 2],
    ) -> Self {
        let generators = recipes
            .into_iter()
            .map(|recipe| UnexpandedInvariant { ring: ring.clone(), recipe })
            .gather();
        UnexpandedGenerators { generators, is_complete, is_proved_minimal }
    }

    /// The generators, by increasing degree.
    pub fn generators(&self) -> &[UnexpandedInvariant<R>] {
        &self.generators
    }

    /// The degree of each.
    pub fn degrees(&self) -> Vec<u64> {
        self.generators.iter().map(UnexpandedInvariant::degree).gather()
    }

    /// As [`InvariantRing::is_complete`](crate::InvariantRing::is_complete).
    pub fn is_complete(&self) -> bool {
        self.is_complete
    }

    /// As [`InvariantRing::is_proved_minimal`](crate::InvariantRing::is_proved_minimal).
    pub fn is_proved_minimal(&self) -> bool {
        self.is_proved_minimal
    }
}
