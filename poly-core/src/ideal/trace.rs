//! Bases of many ideals of one shape.

use std::fmt;
use std::sync::Arc;

use groebner::Traced;
use kernel::budget::Meter;
use kernel::coeff::Field;
use kernel::error::Result;

use super::{GroebnerBasis, Ideal, nonzero};
use crate::ring::{Ring, check_same, context};

/// The steps that led to one Gröbner basis, to be repeated for ideals that differ in their coefficients.
///
/// ```
/// use poly_core::prelude::*;
///
/// ring!(R = GF<32003>[x, y]);
/// let trace = ideal!(R: x^2 + 3y^2 - 5, x*y + 2x - 7).groebner_trace()?;
/// let other = ideal!(R: x^2 + 8y^2 - 1, x*y + 9x - 4);
/// assert_eq!(trace.apply(&other)?, other.groebner_basis()?);
/// # Ok::<(), poly_core::Error>(())
/// ```
#[derive(Clone)]
pub struct GroebnerTrace<R: Ring> {
    ring: R,
    traced: Arc<Traced>,
}

impl<R: Ring<Coeff: Field>> Ideal<R> {
    /// Learns the steps to this ideal's basis. Its coefficients should be typical of those to come.
    ///
    /// # Errors
    /// [`Error::Unsupported`](crate::Error::Unsupported) unless the field is finite or `QQ`, and
    /// those of [`Ideal::groebner_basis`].
    pub fn groebner_trace(&self) -> Result<GroebnerTrace<R>> {
        let traced =
            Traced::learn(context(&self.ring, &Meter::current()), &nonzero(&self.generators))?;
        Ok(GroebnerTrace { ring: self.ring.clone(), traced: Arc::new(traced) })
    }
}

impl<R: Ring<Coeff: Field>> GroebnerTrace<R> {
    /// The reduced basis of `ideal` by the learned steps, or `None` if it does not fit them. Over `QQ`
    /// an ideal that asks for a proof never fits.
    ///
    /// # Errors
    /// [`Error::RingMismatch`](crate::Error::RingMismatch) if `ideal` lies in another run-time ring, and
    /// those of [`Ideal::groebner_basis`].
    pub fn replay(&self, ideal: &Ideal<R>) -> Result<Option<GroebnerBasis<R>>> {
        self.replay_within(ideal, &Meter::current())
    }

    fn replay_within(&self, ideal: &Ideal<R>, meter: &Meter) -> Result<Option<GroebnerBasis<R>>> {
        check_same(&self.ring, &ideal.ring)?;
        ideal.state.check_certainty()?;
        let basis = self.traced.replay(
            context(&self.ring, meter),
            &nonzero(&ideal.generators),
            &ideal.options().0,
        )?;
        Ok(basis.map(|mut basis| {
            basis.caveats.add(ideal.caveats());
            GroebnerBasis::new(&self.ring, basis)
        }))
    }

    /// The reduced basis of `ideal`, which is computed afresh if it does not fit.
    ///
    /// # Errors
    /// Those of [`replay`](Self::replay).
    pub fn apply(&self, ideal: &Ideal<R>) -> Result<GroebnerBasis<R>> {
        self.replay(ideal)?.map_or_else(|| ideal.groebner_basis(), Ok)
    }

    /// As [`apply`](Self::apply) for each ideal, with the threads shared among them.
    ///
    /// # Errors
    /// Those of [`replay`](Self::replay).
    pub fn apply_all(&self, ideals: &[Ideal<R>]) -> Result<Vec<GroebnerBasis<R>>> {
        let meter = Meter::current();
        let inner = meter.with_threads(meter.threads() / ideals.len().max(1));
        let replayed = meter.map(ideals, |ideal| self.replay_within(ideal, &inner))?;
        replayed
            .into_iter()
            .zip(ideals)
            .map(|(basis, ideal)| basis.map_or_else(|| ideal.groebner_basis(), Ok))
            .collect()
    }
}

impl<R: Ring> fmt::Debug for GroebnerTrace<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("GroebnerTrace").finish_non_exhaustive()
    }
}
