//! Proofs from random slices that an ideal is unmixed or irreducible. An unlucky slice proves nothing.
//!
//! A monic basis over a number field is flat at each prime where it is defined. So what a slice shows modulo
//! that prime holds in characteristic 0.

use kernel::coeff::Field;
use kernel::error::Result;
use kernel::gather::Gather;
use kernel::random::Random;

use super::search::{Graded, Polys, Search, size};
use crate::ideal::slices::{hyperplanes, modular_image};
use crate::ideal::{GroebnerOptions, Ideal};
use crate::poly::FactorDegrees;
use crate::ring::Ring;

/// A slice of more points takes longer than the other routes mostly do.
const MAX_DEGREE: u64 = 2000;

/// The slices in a row that may show nothing new.
const PATIENCE: usize = 4;

const PRIMES_TRIED: usize = 50;

fn proved<K: Field>(ideal: &Graded<K>, generators: Polys<K>) -> Graded<K> {
    Ideal::from_parts(ideal.ring.clone(), generators)
        .with_options(GroebnerOptions::new().proved(true))
}

/// A graded ring is Cohen–Macaulay if linear parameters leave no more than its degree.
fn is_cohen_macaulay<K: Field>(
    ideal: &Graded<K>,
    (dimension, degree): (usize, u64),
    random: &mut Random,
) -> Result<bool> {
    let tops = ideal
        .generators
        .iter()
        .filter_map(|f| f.homogeneous_components().into_values().next_back());
    let slice =
        proved(ideal, tops.chain(hyperplanes(ideal.ring(), dimension, false, random)).gather());
    Ok(slice.dimension_and_degree()? == Some((0, degree.into())))
}

/// If a slice has as many distinct points as the degree, each top component is reduced and has as many of
/// them as its own degree, by Bézout's theorem. They are a union of Galois orbits.
fn has_one_top_component<K: Field>(
    ideal: &Graded<K>,
    (dimension, degree): (usize, u64),
    random: &mut Random,
) -> Result<bool> {
    let (degree, last) =
        (degree as usize, ideal.ring().vars().pop().expect("the dimension is positive"));
    let (mut degrees, mut idle) = (FactorDegrees::new(degree), 0);
    while idle < PATIENCE && !degrees.shows_irreducible() {
        idle += 1;
        let slice = proved(
            ideal,
            [ideal.generators.clone(), hyperplanes(ideal.ring(), dimension, true, random)].concat(),
        );
        if slice.dimension_and_degree()? != Some((0, degree.into())) {
            continue;
        }
        let projection =
            slice.generated_by(&slice.groebner_basis()?).projection(std::slice::from_ref(&last))?;
        let values = projection.generators[0].square_free_part()?;
        if values.total_degree() == Some(degree as u64) && degrees.narrow(&values)? {
            idle = 0;
        }
    }
    Ok(degrees.shows_irreducible())
}

/// Runs a test on a closed ideal over a finite field, or on its image there.
macro_rules! by_slices {
    ($test:ident, $search:ident, $ideal:ident) => {{
        let size = size($ideal)?;
        if size.1 > MAX_DEGREE {
            Ok(false)
        } else if K::size($ideal.ring().coeff_ctx()).is_some() {
            $test($ideal, size, &mut $search.random)
        } else {
            let image = modular_image($ideal, $search.random.word(), PRIMES_TRIED)?;
            image.map_or(Ok(false), |image| $test(&image, size, &mut $search.random))
        }
    }};
}

impl<K: Field> Search<K> {
    /// Whether a closed ideal is seen to be Cohen–Macaulay, so that all associated primes have its dimension.
    pub fn is_cohen_macaulay(&mut self, ideal: &Graded<K>) -> Result<bool> {
        by_slices!(is_cohen_macaulay, self, ideal)
    }

    /// Whether a closed ideal is seen to have one component of its dimension, which is positive, and that a
    /// prime.
    pub(super) fn has_one_top_component(&mut self, ideal: &Graded<K>) -> Result<bool> {
        by_slices!(has_one_top_component, self, ideal)
    }
}
