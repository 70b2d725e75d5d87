//! The invariants and semi-invariants of one degree, by linear algebra (DK15, Section 3.1).

use std::collections::HashSet;

use kernel::budget::Meter;
use kernel::coeff::Field;
use kernel::error::Result;
use kernel::gather::Gather;

use super::substitution::Substitution;
use super::{FiniteGroup, MatrixGroup};
use crate::ideal::sort_monomials;
use crate::invariants::erased::{DynPoly, restore_all};
use crate::invariants::linear::{kernel, monomials_of_degree};
use crate::poly::{Matrix, Poly, Scalar};
use crate::ring::Ring;

impl<R: Ring<Coeff: Field>> MatrixGroup<R> {
    /// The homogeneous invariants of one degree, as the reduced echelon basis by increasing leading
    /// monomial. This needs no average, so it works in every characteristic.
    ///
    /// # Errors
    /// [`Error::Unsupported`](crate::Error::Unsupported) if the degree has more than 2^24 monomials, and
    /// [`Error::ExponentOverflow`](crate::Error::ExponentOverflow) if it is 2^31 or more.
    pub fn invariants_of_degree(&self, degree: u32) -> Result<Vec<Poly<R>>> {
        Ok(restore_all(&self.ring, self.erased.invariants_of_degree(degree)?))
    }

    /// The reduced echelon basis of the f of one degree with f(A·x) = χ(A) f(x). The character χ is given by
    /// its value at each generator.
    ///
    /// # Errors
    /// [`Error::InvalidGroup`](crate::Error::InvalidGroup) if no character has these values, and those of
    /// [`invariants_of_degree`](Self::invariants_of_degree).
    pub fn semi_invariants_of_degree(
        &self,
        character: &[impl Scalar<R::Coeff>],
        degree: u32,
    ) -> Result<Vec<Poly<R>>> {
        let matrices = character.iter().map(|value| {
            Matrix::from_rows(
                self.ring.coeff_ctx().clone(),
                [[value.scalar_in(self.ring.coeff_ctx())?]],
            )
        });
        let maps = self.equivariants(&matrices.gather::<Result<Vec<_>>>()?)?.of_degree(degree)?;
        Ok(maps.into_iter().flatten().gather())
    }
}

impl<K: Field> FiniteGroup<K> {
    pub(super) fn invariants_of_degree(&self, degree: u32) -> Result<Vec<DynPoly<K>>> {
        self.fixed_space(monomials_of_degree(self.ring.arity(), degree)?)
    }

    /// The invariants in the span of `monomials`, which must be stable under the group.
    ///
    /// The orbit sums are a basis of the invariants of the monomial subgroup. Each other generator g
    /// then cuts that space down to the kernel of g − 1.
    pub(super) fn fixed_space(&self, mut monomials: Vec<Vec<u32>>) -> Result<Vec<DynPoly<K>>> {
        let ring = &self.ring;
        let meter = Meter::current();
        let cosets = self.cosets()?;
        let _charge = meter.charge(2 * monomials.len() * (24 + 4 * ring.arity()))?;
        sort_monomials(&mut monomials, ring.info().layout())?;
        let mut seen = HashSet::new();
        let mut basis = Vec::new();
        for monomial in monomials.into_iter().rev() {
            if !seen.remove(&monomial) {
                let orbit = cosets.orbit(ring.coeff_ctx(), monomial, &meter)?;
                seen.extend(orbit.terms[1..].iter().map(|term| term.1.clone()));
                if orbit.is_consistent {
                    basis.push(Poly::from_terms(ring, orbit.terms)?);
                }
            }
        }
        basis.reverse();
        for substitution in self.substitutions() {
            if matches!(substitution, Substitution::Dense(_)) {
                basis = kernel(ring, basis, &|f| substitution.apply(f)?.checked_sub(f))?;
            }
        }
        Ok(basis)
    }
}
