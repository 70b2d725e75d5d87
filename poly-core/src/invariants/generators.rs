//! Minimal generators of an invariant ring, by King's algorithm.
//!
//! Let J be the ideal of the generators found below degree d. By the Reynolds operator, an
//! invariant of degree d is a polynomial in them exactly when it lies in J. So the new generators
//! are a basis of the invariants modulo J, and there are no more once J holds every monomial of a
//! degree. That happens by Noether's bound.

use super::MatrixGroup;
use super::linear::{Echelon, fixed_space, monomials_of_degree};
use crate::coeff::Field;
use crate::engine::GroebnerOptions;
use crate::error::Result;
use crate::ideal::Ideal;
use crate::monomial::Order;
use crate::monomial::ideal::next_standard;
use crate::poly::{Poly, RingMap};
use crate::ring::{DynRing, Ring};

/// The ring of polynomials that a group fixes, from [`MatrixGroup::invariant_ring`].
#[derive(Clone, Debug)]
pub struct InvariantRing<R: Ring> {
    ring: R,
    generators: Vec<Poly<R>>,
}

impl<R: Ring> InvariantRing<R> {
    /// The polynomial ring that this lies in.
    pub fn ring(&self) -> &R {
        &self.ring
    }

    /// A minimal set of homogeneous generators as an algebra, by increasing degree. Such a set is
    /// not unique, and another release may choose another.
    pub fn generators(&self) -> &[Poly<R>] {
        &self.generators
    }

    /// The degree of each generator. These depend on the group alone.
    pub fn degrees(&self) -> Vec<u64> {
        self.generators.iter().filter_map(Poly::total_degree).collect()
    }
}

impl<R: Ring<Coeff: Field>> MatrixGroup<R> {
    /// Minimal generators of the invariants. Every step is exact, so the set is proved complete.
    ///
    /// Fails with [`Error::ModularCase`](crate::Error::ModularCase) if the characteristic divides
    /// the order.
    pub fn invariant_ring(&self) -> Result<InvariantRing<R>> {
        self.inverse_of_order()?;
        // Any order would do, and this one has the cheapest bases.
        let graded = DynRing::of(self.ring()).with_order(Order::GrevLex)?;
        let mut generators = Vec::new();
        for generator in king(&graded, &self.maps(&graded))? {
            generators.push(generator.try_into_ring(self.ring())?.monic());
        }
        Ok(InvariantRing { ring: self.ring().clone(), generators })
    }
}

fn king<R: Ring<Coeff: Field>>(ring: &R, maps: &[RingMap<R, R>]) -> Result<Vec<Poly<R>>> {
    let proved_basis = |polys: &[Poly<R>]| {
        Ideal::try_new(ring, polys)?
            .with_options(GroebnerOptions::new().proved(true))
            .groebner_basis()
    };
    let (mut generators, mut basis) = (Vec::new(), proved_basis(&[])?);
    let mut standard = vec![vec![0; ring.arity()]];
    for degree in 1.. {
        standard.retain(|m| !basis.leading_ideal().exponents.contains(m));
        standard = next_standard(&standard, &basis.leading_ideal().exponents);
        if standard.is_empty() {
            break;
        }
        // The group acts on the quotient by J, where it is cheap to count what is missing.
        let missing = fixed_space(ring, maps, &standard, |polys| basis.reduce_all(&polys))?.len();
        if missing == 0 {
            continue;
        }
        let invariants = fixed_space(ring, maps, &monomials_of_degree(ring.arity(), degree)?, Ok)?;
        let (mut ideal, mut echelon) = (basis.polys().to_vec(), Echelon::new()?);
        for (remainder, invariant) in basis.reduce_all(&invariants)?.into_iter().zip(invariants) {
            if echelon.insert(remainder.clone(), ring.zero())?.is_none() {
                generators.push(invariant);
                ideal.push(remainder);
            }
        }
        debug_assert_eq!(ideal.len(), basis.polys().len() + missing);
        basis = proved_basis(&ideal)?;
    }
    Ok(generators)
}
