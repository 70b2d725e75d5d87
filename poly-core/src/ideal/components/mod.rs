//! Radicals, minimal primes and primary decompositions.
//!
//! `primes` splits an ideal by whatever factors. What is left becomes finite over a field of rational
//! functions in `fibre`, unless `certificates` shows it prime first. `primary` adds the embedded primes.

mod certificates;
mod fibre;
mod monomial;
mod primary;
mod primes;
mod search;

use std::fmt;

use kernel::coeff::Field;
use kernel::error::Result;
use kernel::gather::Gather;
pub use search::{Graded, Search};

use super::Ideal;
use crate::ring::Ring;

/// One member of a [primary decomposition](Ideal::primary_decomposition).
#[derive(Clone, Debug)]
pub struct PrimaryComponent<R: Ring> {
    primary: Ideal<R>,
    prime: Ideal<R>,
}

impl<R: Ring> PrimaryComponent<R> {
    /// The primary ideal. It is unique if its prime is a minimal one.
    pub fn primary(&self) -> &Ideal<R> {
        &self.primary
    }

    /// The radical of the primary ideal.
    pub fn prime(&self) -> &Ideal<R> {
        &self.prime
    }
}

/// Prints `ideal(y, x^2) with prime ideal(y, x)`.
impl<R: Ring> fmt::Display for PrimaryComponent<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} with prime {}", self.primary, self.prime)
    }
}

impl<R: Ring<Coeff: Field>> Ideal<R> {
    /// The prime ideals of the irreducible components of the zeros, by decreasing dimension. Each has its
    /// reduced basis as generators, and says whether the whole answer [is proved](Self::is_proved).
    ///
    /// ```
    /// use poly_core::prelude::*;
    ///
    /// ring!(R = QQ[x, y, z]);
    /// let primes = ideal!(R: x*y - x*z, x*z^2 - x).minimal_primes()?;
    /// assert_eq!(primes.len(), 3);
    /// assert_eq!(primes[0].generators(), polys![R: x]);
    /// # Ok::<(), poly_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Unsupported`](crate::Error::Unsupported) over a field that the library cannot factor over,
    /// and for some inseparable ideals over a field with parameters.
    pub fn minimal_primes(&self) -> Result<Vec<Self>> {
        let (mut search, ideal) = Search::new(self)?;
        let primes = search.minimal_primes(&ideal)?;
        primes.iter().map(|prime| search.answer(self, prime)).gather()
    }

    /// The ideal of all polynomials that vanish at the zeros over the algebraic closure.
    ///
    /// # Errors
    /// As [`minimal_primes`](Self::minimal_primes).
    pub fn radical(&self) -> Result<Self> {
        if self.dimension()? <= Some(0) {
            // Solving proves most ideals radical without computing any eliminant.
            return self.solve()?.radical().cloned();
        }
        let (mut search, ideal) = Search::new(self)?;
        let radical = search.radical(&ideal)?;
        search.answer(self, &radical)
    }

    /// Primary ideals that intersect to this one, by decreasing dimension. Their primes differ, and none can
    /// be left out.
    ///
    /// # Errors
    /// As [`minimal_primes`](Self::minimal_primes).
    pub fn primary_decomposition(&self) -> Result<Vec<PrimaryComponent<R>>> {
        let (mut search, ideal) = Search::new(self)?;
        let mut components = Vec::new();
        for [primary, prime] in search.primary_decomposition(&ideal)? {
            components.push(PrimaryComponent {
                primary: search.answer(self, &primary)?,
                prime: search.answer(self, &prime)?,
            });
        }
        Ok(components)
    }

    /// The primes of a [primary decomposition](Self::primary_decomposition), minimal and embedded.
    ///
    /// # Errors
    /// As [`minimal_primes`](Self::minimal_primes).
    pub fn associated_primes(&self) -> Result<Vec<Self>> {
        let (mut search, ideal) = Search::new(self)?;
        let components = search.primary_decomposition(&ideal)?;
        components.iter().map(|[_, prime]| search.answer(self, prime)).gather()
    }

    /// For each dimension that primary components have, from the greatest, their intersection.
    ///
    /// # Errors
    /// As [`minimal_primes`](Self::minimal_primes).
    pub fn equidimensional_parts(&self) -> Result<Vec<Self>> {
        let (mut search, ideal) = Search::new(self)?;
        let parts = search.equidimensional_parts(&ideal)?;
        parts.iter().map(|part| search.answer(self, part)).gather()
    }

    /// Whether the ideal is its own radical. This and the next two are as certain as bases are.
    ///
    /// # Errors
    /// As [`minimal_primes`](Self::minimal_primes).
    pub fn is_radical(&self) -> Result<bool> {
        self.widened(0, 0)?.radical().and_then(|radical| {
            Ok(radical.groebner_basis()?.polys() == self.graded_basis()?.polys())
        })
    }

    /// Whether the quotient ring is a domain. The whole ring is not prime.
    ///
    /// # Errors
    /// As [`minimal_primes`](Self::minimal_primes).
    pub fn is_prime(&self) -> Result<bool> {
        let (mut search, ideal) = Search::new(self)?;
        Ok(
            matches!(&search.minimal_primes(&ideal)?[..], [prime] if prime.generators == search.closed(ideal)?.generators),
        )
    }

    /// Whether the ideal has just one associated prime.
    ///
    /// # Errors
    /// As [`minimal_primes`](Self::minimal_primes).
    pub fn is_primary(&self) -> Result<bool> {
        let (mut search, ideal) = Search::new(self)?;
        let [prime] = &search.minimal_primes(&ideal)?[..] else { return Ok(false) };
        let ideal = search.closed(ideal)?;
        Ok(prime.generators == ideal.generators
            || search.hull(&ideal, prime)?.generators == ideal.generators)
    }
}
