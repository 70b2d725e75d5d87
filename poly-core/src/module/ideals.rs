//! An ideal as a submodule of the ring, and the ring modulo it as a module.

use kernel::coeff::Field;
use kernel::error::Result;
use kernel::gather::Gather;

use super::rows::{Row, single};
use super::{BettiTable, FreeModule, Grading, Module, PolyVector, Submodule};
use crate::ideal::Ideal;
use crate::poly::{Operand, Poly, PolyMatrix};
use crate::ring::Ring;

fn rows<R: Ring>(polys: &[Poly<R>]) -> Vec<Row<R::Coeff>> {
    polys.iter().map(|f| single(0, f.raw().clone())).gather()
}

impl<R: Ring> Ideal<R> {
    /// The ideal as a submodule of the free module of rank 1, with the same generators and options.
    pub fn to_submodule(&self) -> Submodule<R> {
        let free = FreeModule::over_quotient(&self.derived(self.ring().clone(), Vec::new()), 1);
        Submodule::of(free, rows(self.generators()))
    }

    /// The ring modulo this ideal, as a module over the ring.
    pub fn quotient_module(&self) -> Module<R> {
        self.to_submodule().cokernel()
    }

    /// The [`quotient_module`](Self::quotient_module) under another grading.
    ///
    /// # Errors
    /// [`Error::ArityMismatch`](crate::Error::ArityMismatch) unless the grading has a weight for each
    /// variable.
    pub fn quotient_module_in(&self, grading: &Grading) -> Result<Module<R>> {
        let free = self.to_submodule().free.with_grading(grading, [grading.zero()])?;
        Ok(Submodule::of(free, rows(self.generators())).cokernel())
    }
}

impl<R: Ring<Coeff: Field>> Ideal<R> {
    /// A certificate of membership: one cᵢ for each generator fᵢ, with Σ cᵢ·fᵢ = `f`. It has been
    /// multiplied out, so it is a proof. `None`, for a non-member, is as certain as the basis.
    ///
    /// ```
    /// use poly_core::prelude::*;
    ///
    /// ring!(R = QQ[x, y]);
    /// let cofactors = ideal!(R: x*y - 1, x^2).cofactors(1)?.unwrap();
    /// assert_eq!(cofactors, polys![R: -x*y - 1, y^2]);
    /// # Ok::<(), poly_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::RingMismatch`](crate::Error::RingMismatch) if `f` lies in another run-time ring, and those of
    /// [`Ideal::groebner_basis`].
    pub fn cofactors(&self, f: impl Operand<R>) -> Result<Option<Vec<Poly<R>>>> {
        let f = Poly::from_operand(self.ring(), f)?;
        // A plain basis refuses a non-member for less, unless a degree bounds the search for cofactors.
        if !self.generators().iter().all(Poly::is_homogeneous) && !self.contains(&f)? {
            return Ok(None);
        }
        self.to_submodule().cofactors(&PolyVector::new(self.ring(), [f])?)
    }

    /// The matrix whose row i holds the cofactors of member i of the [basis](Self::groebner_basis).
    ///
    /// # Errors
    /// Those of [`Ideal::groebner_basis`].
    pub fn change_matrix(&self) -> Result<PolyMatrix<R>> {
        self.to_submodule().cofactor_matrix(&rows(self.groebner_basis()?.polys()))
    }

    /// The syzygies of the generators fᵢ. Each row c has Σ cᵢ·fᵢ = 0, and the rows generate all
    /// such vectors. If the fᵢ are homogeneous, the rows are a minimal generating set.
    ///
    /// ```
    /// use poly_core::prelude::*;
    ///
    /// ring!(R = QQ[x, y]);
    /// assert_eq!(ideal!(R: x^2, x*y).syzygies()?.shape(), (1, 2));
    /// # Ok::<(), poly_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of [`Ideal::groebner_basis`].
    pub fn syzygies(&self) -> Result<PolyMatrix<R>> {
        Ok(PolyMatrix::of_rows(
            self.ring(),
            self.generators().len(),
            &self.to_submodule().syzygies()?.rows(),
        ))
    }

    /// The Betti numbers of the ring modulo this ideal.
    ///
    /// # Errors
    /// [`Error::NotHomogeneous`](crate::Error::NotHomogeneous) if the ideal is not homogeneous.
    pub fn betti_table(&self) -> Result<BettiTable> {
        self.quotient_module().betti_table()
    }

    /// Whether the ring modulo this ideal is Cohen–Macaulay.
    ///
    /// # Errors
    /// As [`betti_table`](Self::betti_table).
    pub fn is_cohen_macaulay(&self) -> Result<bool> {
        self.quotient_module().is_cohen_macaulay()
    }

    /// Whether the ring modulo this ideal is Gorenstein.
    ///
    /// # Errors
    /// As [`betti_table`](Self::betti_table).
    pub fn is_gorenstein(&self) -> Result<bool> {
        self.quotient_module().is_gorenstein()
    }

    /// Whether polynomials that are homogeneous under this grading generate the ideal.
    ///
    /// # Errors
    /// [`Error::ArityMismatch`](crate::Error::ArityMismatch) unless the grading has a weight for each
    /// variable, and those of [`Ideal::groebner_basis`].
    pub fn is_homogeneous_in(&self, grading: &Grading) -> Result<bool> {
        self.quotient_module_in(grading)?.relations.is_homogeneous()
    }

    /// The same ideal with as few generators as possible, which are homogeneous under this grading.
    ///
    /// # Errors
    /// As [`Submodule::minimal_generators`].
    pub fn minimal_generators_in(&self, grading: &Grading) -> Result<Self> {
        let minimal = self.quotient_module_in(grading)?.relations.minimal_generators()?;
        let generators = minimal.generators().iter().flat_map(PolyVector::entries).gather();
        Ok(minimal.free.ideal.derived(self.ring().clone(), generators))
    }
}
