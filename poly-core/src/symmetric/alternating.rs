//! Alternating polynomials, and the invariants of the alternating group.

use kernel::coeff::Coeff;
use kernel::error;
use kernel::error::Result;
use kernel::raw::Raw;

use super::algebra::check_characteristic;
use super::group::SymmetricGroup;
use super::orbits::{ByParameters, is_odd};
use super::pieri::{Combination, PieriBasis, add_to};
use super::{Partition, Symmetric};
use crate::poly::{Operand, Poly, or_panic};
use crate::ring::Ring;

/// An invariant of the alternating group as `symmetric + cofactor * Δ`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct AlternatingSplit<R: Ring> {
    /// The symmetric part.
    pub symmetric: Poly<R>,
    /// The symmetric polynomial that the Vandermonde product is multiplied by.
    pub cofactor: Poly<R>,
}

fn are_distinct(exponents: &[u32]) -> bool {
    exponents.iter().enumerate().all(|(i, e)| !exponents[..i].contains(e))
}

impl<R: Ring> Symmetric<R> {
    /// Δ, the product of x_i - x_j over i < j.
    ///
    /// # Errors
    /// [`Error::Unsupported`](crate::Error::Unsupported) for more than 12 permuted variables, and those of
    /// the budget.
    pub fn vandermonde(&self) -> Result<Poly<R>> {
        Ok(self.poly(self.erased.vandermonde()?))
    }

    /// Whether `f` vanishes when two variables are equal and changes sign when they are swapped.
    /// That is to say, it is Δ times a symmetric polynomial.
    ///
    /// # Panics
    /// If `f` lies in another run-time ring.
    #[track_caller]
    pub fn is_alternating(&self, f: impl Operand<R>) -> bool {
        let f = or_panic(f.operand_in(&self.ring));
        self.erased.is_alternating(&f)
    }

    /// The sum of the images of `f` under all n! permutations, each times its sign.
    ///
    /// # Errors
    /// Those of [`symmetrize`](Self::symmetrize).
    pub fn antisymmetrize(&self, f: impl Operand<R>) -> Result<Poly<R>> {
        Ok(self.poly(self.erased.antisymmetrize(&*f.operand_in(&self.ring)?)?))
    }

    /// The unique symmetric g and h with f = g + h Δ, for `f` fixed by the even permutations.
    /// This divides by 2.
    ///
    /// # Errors
    /// [`Error::NotEvenInvariant`](crate::Error::NotEvenInvariant) if an even permutation changes `f`,
    /// [`Error::SmallCharacteristic`](crate::Error::SmallCharacteristic) in characteristic 2,
    /// [`Error::NotDivisible`](crate::Error::NotDivisible) if a coefficient has no half, as can happen in
    /// `ZZ`, and those of [`symmetrize`](Self::symmetrize).
    pub fn alternating_split(&self, f: impl Operand<R>) -> Result<AlternatingSplit<R>> {
        check_characteristic::<R::Coeff>(self.ring.coeff_ctx(), 2)?;
        let (symmetric, cofactor) =
            self.erased.alternating_split(f.into_operand_in(&self.ring)?)?;
        Ok(AlternatingSplit { symmetric: self.poly(symmetric), cofactor: self.poly(cofactor) })
    }
}

impl<K: Coeff> SymmetricGroup<K> {
    /// Δ is the signed orbit of x^δ, where δ is the partition (n - 1, .., 1, 0).
    fn vandermonde(&self) -> Result<Raw<K>> {
        let delta = Partition::new(0..self.degree() as u32);
        self.sum_orbits(self.without_parameters(self.algebra().basis_element(delta.parts())), true)
    }

    /// In characteristic 2 a change of sign says nothing, so the exponents are tested as well.
    fn is_alternating(&self, f: &Raw<K>) -> bool {
        self.split_terms(f).all(|term| are_distinct(&term.permuted))
            && (1..self.degree()).all(|i| self.is_eigenvector(f, &[i - 1, i], true))
    }

    fn antisymmetrize(&self, f: &Raw<K>) -> Result<Raw<K>> {
        let mut orbits = ByParameters::<Combination<_>>::new();
        // A term with two equal exponents is fixed by a swap, so its images cancel.
        for term in self.split_terms(f).filter(|term| are_distinct(&term.permuted)) {
            let coeff =
                if is_odd(&term.permuted) { -term.coeff.clone() } else { term.coeff.clone() };
            let partition = Partition::new(term.permuted);
            add_to(orbits.entry(term.parameters).or_default(), partition.parts(), coeff);
        }
        self.sum_orbits(orbits, true)
    }

    /// The symmetric part of `f`, and the cofactor of Δ.
    fn alternating_split(&self, f: Raw<K>) -> Result<(Raw<K>, Raw<K>)> {
        // The 3-cycles (0 1 k) generate the alternating group.
        if let Some(k) = (2..self.degree()).find(|&k| !self.is_eigenvector(&f, &[0, 1, k], false)) {
            return Err(error::not_even_invariant([0, 1, k].map(|place| self.name(place))));
        }
        let [a, b, ..] = self.indices[..] else { return Ok((f, Raw::zero())) };
        let swapped = f.rewritten(self.layout(), self.layout(), &|old, new| {
            new.copy_from_slice(old);
            new.swap(a, b);
        })?;
        let f = self.poly(f);
        let alternating = f.checked_sub(self.poly(swapped))?.checked_div(2)?;
        let cofactor = self.divide_by_vandermonde(alternating.raw())?;
        Ok((f.checked_sub(alternating)?.into_raw(), cofactor))
    }

    /// The quotient of an alternating polynomial by Δ. The signed orbit of x^(λ + δ) is Δ times the
    /// Schur polynomial of λ (Mac95, Section I.3).
    fn divide_by_vandermonde(&self, f: &Raw<K>) -> Result<Raw<K>> {
        let algebra = self.algebra();
        let mut orbits = ByParameters::<Combination<_>>::new();
        for term in self.split_terms(f).filter(|term| term.permuted.is_sorted_by(|a, b| a > b)) {
            let lambda =
                Partition::new(term.permuted.iter().rev().zip(0..).map(|(e, step)| e - step));
            add_to(orbits.entry(term.parameters).or_default(), lambda.parts(), term.coeff.clone());
        }
        for combination in orbits.values_mut() {
            let f = algebra.pieri_to_elementary(PieriBasis::Schur, std::mem::take(combination))?;
            *combination = algebra.elementary_to_pieri(PieriBasis::Monomial, &f, &[])?;
        }
        self.sum_orbits(orbits, false)
    }
}
