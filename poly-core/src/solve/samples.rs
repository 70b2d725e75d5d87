//! A point on each connected component of the real zeros, by critical points (ARS02).
//!
//! On each component of an irreducible variety, the point nearest to a given centre is singular or critical
//! for the distance. For almost every centre such points form a variety of lower dimension.

use kernel::coeff::QQ;
use kernel::error::Result;
use kernel::gather::Gather;
use kernel::random::Random;

use super::RealSolution;
use crate::geometry::jacobian_minors;
use crate::ideal::{Ideal, Search, all_shifted};
use crate::ring::Ring;

/// At least one point on each connected component of the real zeros, from [`Ideal::real_samples`].
#[derive(Clone, Debug)]
pub struct RealSamples<R: Ring<Coeff = QQ>> {
    points: Vec<RealSolution<R>>,
    is_proved: bool,
}

impl<R: Ring<Coeff = QQ>> RealSamples<R> {
    /// Distinct points. Each box holds its point, and may hold other zeros.
    pub fn points(&self) -> &[RealSolution<R>] {
        &self.points
    }

    /// Whether the answer rests on no [probable basis](crate::GroebnerBasis::is_proved).
    pub fn is_proved(&self) -> bool {
        self.is_proved
    }
}

impl<R: Ring<Coeff = QQ>> Ideal<R> {
    /// At least one certified point on each connected component of the real zeros, in any dimension.
    ///
    /// ```
    /// use poly_core::prelude::*;
    ///
    /// ring!(R = QQ[x, y]);
    /// let samples = ideal!(R: x^2 + y^2).real_samples()?;
    /// assert_eq!(samples.points()[0].to_f64()?, [0.0, 0.0]);
    /// assert!(!ideal!(R: x^2 + y^2 + 1).has_real_zeros()?);
    /// # Ok::<(), poly_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of [`Ideal::groebner_basis`].
    pub fn real_samples(&self) -> Result<RealSamples<R>> {
        self.samples(usize::MAX)
    }

    /// Whether there is a real zero. The answer is as certain as bases are.
    ///
    /// # Errors
    /// Those of [`Ideal::groebner_basis`].
    pub fn has_real_zeros(&self) -> Result<bool> {
        Ok(!self.samples(1)?.points.is_empty())
    }

    fn samples(&self, enough: usize) -> Result<RealSamples<R>> {
        let (mut search, ideal) = Search::new(self)?;
        let (ring, mut random) = (ideal.ring().clone(), Random::new(self.options().0.seed));
        let mut primes = search.minimal_primes(&ideal)?;
        let mut samples = RealSamples { points: Vec::new(), is_proved: true };
        let mut next = 0;
        while let Some(prime) = primes.get(next).cloned().filter(|_| samples.points.len() < enough)
        {
            next += 1;
            let codimension = prime.codimension()?.unwrap_or(0);
            if codimension == ring.arity() {
                let solutions = prime
                    .derived(self.ring().clone(), all_shifted(prime.generators(), self.ring(), 0)?)
                    .solve()?;
                samples.is_proved &= solutions.is_proved();
                samples.points.extend(solutions.real()?);
                continue;
            }
            let polys = search.few_generators(&prime)?;
            let mut minors = Vec::new();
            for reach in 0.. {
                let centre = ring
                    .vars()
                    .into_iter()
                    .map(|x| (x + (random.below(2 * reach + 1) as i64 - reach as i64)).pow(2));
                let rows = [&polys[..], &[ring.sum(centre.gather::<Vec<_>>())?]].concat();
                minors = jacobian_minors(&prime, &rows, codimension + 1)?;
                if !minors.is_empty() {
                    break;
                }
            }
            let critical = search.with(&prime, &minors)?;
            for lower in search.minimal_primes(&critical)? {
                if primes.iter().all(|known| known.generators() != lower.generators()) {
                    primes.push(lower);
                }
            }
        }
        samples.is_proved &= search.caveats.is_proved;
        Ok(samples)
    }
}
