//! [`DiagonalGroup`] and its constructors. The algorithms for tori are in [`torus`](super::torus).

use std::sync::Arc;

use dashu_int::IBig;
use kernel::budget::Meter;
use kernel::coeff::Field;
use kernel::error::{Error, Result};
use kernel::gather::Gather;
use kernel::linalg::lattice::integer_kernel;

use super::InvariantRing;
use super::action::Action;
use super::erased::{erase, is_invariant, restore};
use super::torus::{Weights, monoid};
use crate::poly::{Operand, Poly, or_panic};
use crate::ring::{DynRing, HasArity, Ring, check_arity};

/// A product of multiplicative and cyclic groups that scales each variable.
///
/// Each factor has a weight per variable: its element t sends xᵢ to t^wᵢ xᵢ. Only the weights are
/// used, so the field needs no roots of unity and may have any characteristic.
///
/// ```
/// use poly_core::prelude::*;
///
/// ring!(R = QQ[x, y, z]);
/// let torus = DiagonalGroup::torus(&R, [[1, 1, -2]]);
/// assert_eq!(torus.invariant_ring()?.generators(), polys![R: y^2*z, x*y*z, x^2*z]);
/// assert_eq!(torus.times_cyclic([1, 0, 0], 2)?.hilbert_basis()?, [[0, 2, 1], [2, 0, 1]]);
/// # Ok::<(), poly_core::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct DiagonalGroup<R: Ring> {
    ring: R,
    pub(super) erased: Arc<Weights<R::Coeff>>,
}

impl<R: Ring> DiagonalGroup<R> {
    /// The torus with a row of weights for each factor.
    ///
    /// # Panics
    /// If a run-time ring does not have `N` variables, or the ring's order is not global.
    #[track_caller]
    pub fn torus<const N: usize>(ring: &R, weights: impl IntoIterator<Item = [i64; N]>) -> Self
    where
        R: HasArity<N>,
    {
        let weights: Vec<_> = weights.into_iter().gather();
        or_panic(Self::from_weights(ring, &weights, &vec![0; weights.len()]))
    }

    /// The product with a cyclic group of this order.
    ///
    /// # Errors
    /// [`Error::InvalidGroup`] if the order is 0, and [`Error::ArityMismatch`] if a run-time ring does not
    /// have `N` variables.
    pub fn times_cyclic<const N: usize>(mut self, weights: [i64; N], order: u64) -> Result<Self>
    where
        R: HasArity<N>,
    {
        check_arity(&self.ring, N)?;
        if order == 0 {
            return Err(Error::InvalidGroup("a cyclic group needs a positive order".into()));
        }
        Arc::make_mut(&mut self.erased).factors.push((weights.into(), order));
        Ok(self)
    }

    /// The group with a row of weights and a modulus for each factor. The modulus is the order of a
    /// cyclic factor, and 0 for a multiplicative group.
    ///
    /// # Errors
    /// [`Error::ShapeMismatch`] unless each row has a modulus, [`Error::ArityMismatch`] unless it has a
    /// weight for each variable, and [`Error::LocalOrder`] unless the ring's order is global.
    pub fn from_weights(ring: &R, weights: &[impl AsRef<[i64]>], moduli: &[u64]) -> Result<Self> {
        ring.info().layout().require_global("invariant theory")?;
        if weights.len() != moduli.len() {
            let why = format!("{} moduli for {} rows of weights", moduli.len(), weights.len());
            return Err(Error::ShapeMismatch(why));
        }
        weights.iter().try_for_each(|row| check_arity(ring, row.as_ref().len()))?;
        let factors = weights.iter().map(|row| row.as_ref().to_vec()).zip(moduli.iter().copied());
        let erased = Arc::new(Weights { ring: DynRing::of(ring), factors: factors.gather() });
        Ok(DiagonalGroup { ring: ring.clone(), erased })
    }

    /// The ring acted on.
    pub fn ring(&self) -> &R {
        &self.ring
    }

    #[cfg(feature = "serde")]
    pub(crate) fn factors(&self) -> &[monoid::Factor] {
        &self.erased.factors
    }

    /// The projection onto the invariants: the terms of weight zero.
    ///
    /// # Errors
    /// [`Error::RingMismatch`] if `f` lies in another run-time ring.
    pub fn reynolds(&self, f: impl Operand<R>) -> Result<Poly<R>> {
        let f = erase(&self.ring, &self.erased.ring, f)?;
        Ok(restore(&self.ring, self.erased.reynolds(&f)?))
    }

    /// Whether every term has weight zero.
    /// This runs outside any [`Budget`](crate::Budget).
    ///
    /// # Panics
    /// If `f` is of another run-time ring.
    #[track_caller]
    pub fn is_invariant(&self, f: impl Operand<R>) -> bool {
        is_invariant(erase(&self.ring, &self.erased.ring, f), &|f| Ok(self.erased.fixes(f)))
    }

    /// The exponents of the invariant monomials that are no product of two others, by increasing
    /// degree and then lexicographically.
    ///
    /// # Errors
    /// [`Error::ExponentOverflow`] if an exponent would reach 2^31, and those of the
    /// [`Budget`](crate::Budget).
    pub fn hilbert_basis(&self) -> Result<Vec<Vec<u32>>> {
        monoid::generators(&self.erased.factors, self.ring.arity())
    }

    /// The series of the dimensions of the invariants, by the formula of Molien and Weyl. It needs no
    /// invariant.
    ///
    /// # Errors
    /// [`Error::Unsupported`] if it takes more than 2^30 counts, as it does for large weights. The series of
    /// the [`invariant_ring`](Self::invariant_ring) has no such limit.
    pub fn hilbert_series(&self) -> Result<crate::HilbertSeries> {
        let factors = &self.erased.factors;
        let weights = (0..self.ring.arity())
            .map(|v| factors.iter().map(|factor| factor.0[v]).gather())
            .gather();
        let moduli = factors.iter().map(|factor| factor.1).gather();
        super::molien_weyl::Torus { weights, moduli, is_special_linear: false }
            .series(self.ring.arity())
    }

    /// Generators of the field of invariant rational functions, as quotients of monomials. They are
    /// algebraically independent.
    ///
    /// # Errors
    /// [`Error::ExponentOverflow`] if an exponent is too large.
    pub fn invariant_field(&self) -> Result<Vec<(Poly<R>, Poly<R>)>> {
        let (n, factors) = (self.ring.arity(), &self.erased.factors);
        let cyclic: Vec<usize> = (0..factors.len()).filter(|&i| factors[i].1 > 0).gather();
        let equation = |i: usize| {
            let slacks = cyclic.iter().map(|&j| IBig::from(factors[i].1 * u64::from(i == j)));
            factors[i].0.iter().map(|&weight| weight.into()).chain(slacks).gather()
        };
        let lattice = integer_kernel(
            &(0..factors.len()).map(equation).gather::<Vec<_>>(),
            n + cyclic.len(),
            &Meter::current(),
        )?;
        let monomial = |vector: &[IBig], sign: i64| {
            let exponents = vector[..n].iter().map(|entry| {
                u32::try_from((entry * sign).max(IBig::ZERO)).map_err(|_| Error::ExponentOverflow)
            });
            Poly::monomial(&self.ring, &exponents.gather::<Result<Vec<_>>>()?)
        };
        lattice.iter().map(|vector| Ok((monomial(vector, 1)?, monomial(vector, -1)?))).gather()
    }

    /// The invariants, generated by the monomials of the [Hilbert basis](Self::hilbert_basis).
    ///
    /// # Errors
    /// Those of [`hilbert_basis`](Self::hilbert_basis).
    pub fn invariant_ring(&self) -> Result<InvariantRing<R>>
    where
        R::Coeff: Field,
    {
        InvariantRing::generated_by(Action::Diagonal(self.clone()), self.erased.generators()?)
    }
}
