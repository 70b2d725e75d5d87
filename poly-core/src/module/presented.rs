//! Modules by generators and relations.

use std::fmt;
use std::sync::OnceLock;

use kernel::budget::Meter;
use kernel::coeff::Field;
use kernel::error::{Error, Result};
use kernel::gather::Gather;
use kernel::monomial::HilbertNumerator;

use super::grading::Degree;
use super::rows::{self, Row};
use super::solver::{Basis, Solver};
use super::{BettiTable, FreeModule, GradedSeries, Submodule};
use crate::ideal::{HilbertSeries, Ideal};
use crate::ring::Ring;

/// A free module modulo a submodule of relations.
///
/// ```
/// use poly_core::prelude::*;
///
/// ring!(R = QQ[x, y]);
/// let m = poly_matrix![R: [x, y], [0, x]].cokernel();
/// assert!(m.annihilator()?.equals(&ideal!(R: x^2))?);
/// assert_eq!((m.dimension()?, m.depth()?), (Some(1), Some(1)));
/// # Ok::<(), poly_core::Error>(())
/// ```
#[derive(Clone)]
pub struct Module<R: Ring> {
    pub(super) relations: Submodule<R>,
    /// The Betti table over the polynomial ring.
    pub(super) table: OnceLock<BettiTable>,
}

impl<R: Ring> Submodule<R> {
    /// The free module modulo this submodule.
    pub fn cokernel(&self) -> Module<R> {
        Module { relations: self.clone(), table: OnceLock::new() }
    }

    /// This submodule as a module of its own, by its generators and their syzygies.
    ///
    /// # Errors
    /// Those of [`Submodule::groebner_basis`].
    pub fn to_module(&self) -> Result<Module<R>>
    where
        R::Coeff: Field,
    {
        Ok(self.syzygies()?.cokernel())
    }
}

impl<R: Ring> FreeModule<R> {
    /// This module, with no relations.
    pub fn to_module(&self) -> Module<R> {
        Submodule::of(self.clone(), Vec::new()).cokernel()
    }
}

impl<R: Ring> Module<R> {
    /// The relations. The unit vectors of their [`ambient`](Submodule::ambient) module are the generators.
    pub fn relations(&self) -> &Submodule<R> {
        &self.relations
    }

    /// Whether the relations are known to be right.
    pub fn is_proved(&self) -> bool {
        self.relations.is_proved()
    }

    pub(super) fn free(&self) -> &FreeModule<R> {
        &self.relations.free
    }
}

/// Generators with their degrees, and relations.
pub type Presentation<K> = (Vec<Degree>, Vec<Row<K>>);

/// The presentation without the generators that a relation expresses by others, and with trimmed relations.
pub fn pruned<K: Field>(
    solver: &mut Solver<'_, K>,
    (shifts, mut rows): Presentation<K>,
) -> Result<Presentation<K>> {
    let mut inverted = Vec::new();
    let [is_kept, _] = rows::cancel_units(solver.cx, &mut rows, shifts.len(), &mut inverted)?;
    solver.assume_nonzero(&inverted)?;
    let numbers = rows::renumbering(&is_kept);
    let rows: Vec<_> = rows.iter().map(|row| rows::moved(row, &|i| numbers[i])).gather();
    let shifts: Vec<_> =
        shifts.into_iter().zip(is_kept).filter(|pair| pair.1).map(|pair| pair.0).gather();
    let rows = solver.trim(&shifts, &rows)?;
    Ok((shifts, rows))
}

impl<R: Ring> FreeModule<R> {
    /// The module over this ring that a job presents.
    pub(super) fn present(
        &self,
        job: impl FnOnce(&mut Solver<'_, R::Coeff>) -> Result<Presentation<R::Coeff>>,
    ) -> Result<Module<R>>
    where
        R::Coeff: Field,
    {
        let ((shifts, rows), free) =
            self.solve(|solver| job(solver).and_then(|found| pruned(solver, found)))?;
        Ok(Submodule::of(free.with_shifts(shifts), rows).cokernel())
    }
}

impl<R: Ring<Coeff: Field>> Module<R> {
    /// The same module with homogeneous relations, if it has any.
    pub(super) fn graded(&self) -> Result<Submodule<R>> {
        match self.relations.homogeneous() {
            Err(Error::NotHomogeneous(_)) => Ok(self.relations.clone()),
            outcome => outcome,
        }
    }

    /// An isomorphic module with fewer generators and relations. For a homogeneous module they are as few
    /// as possible.
    ///
    /// # Errors
    /// Those of [`Submodule::groebner_basis`].
    pub fn minimal_presentation(&self) -> Result<Self> {
        let graded = self.graded()?;
        graded.free.present(|_| Ok((graded.free.shifts.to_vec(), graded.rows())))
    }

    /// The ideal of the polynomials that multiply the module to zero.
    ///
    /// # Errors
    /// Those of [`Submodule::groebner_basis`].
    pub fn annihilator(&self) -> Result<Ideal<R>> {
        self.relations.quotient(&self.free().submodule(self.free().unit_vectors())?)
    }

    /// For each component, the minimal generators of the leads there, in an order that compares degrees.
    fn leads(relations: &Submodule<R>) -> Result<Vec<Vec<Vec<u32>>>> {
        let Basis { encoding, polys } = &relations.known(false)?.basis;
        let mut leads = vec![Vec::new(); relations.free.rank()];
        polys
            .iter()
            .map(|f| encoding.term(f, 0))
            .for_each(|(i, exponents)| leads[i].push(exponents));
        Ok(leads)
    }

    /// The Krull dimension, or `None` for the zero module.
    ///
    /// # Errors
    /// Those of [`Submodule::groebner_basis`].
    pub fn dimension(&self) -> Result<Option<usize>> {
        let ones = vec![1; self.free().ring().arity()];
        let mut dimension = None;
        for leads in Self::leads(&self.relations)? {
            let numerator = HilbertNumerator::weighted(leads, &ones, &Meter::current())?;
            dimension = dimension
                .max(HilbertSeries::new(numerator, ones.clone(), false).pole().map(|pole| pole.0));
        }
        Ok(dimension)
    }

    /// The dimensions of the module in each degree.
    ///
    /// # Errors
    /// [`Error::NotHomogeneous`], and
    /// [`Error::Unsupported`] if a variable has degree 0.
    pub fn hilbert_series(&self) -> Result<GradedSeries> {
        self.free().grading.weights()?;
        self.relations.known(false)?;
        let leads = Self::leads(&self.relations.homogeneous()?)?;
        GradedSeries::of_leads(&self.free().grading, &self.free().shifts, leads)
    }
}

/// Prints `cokernel([x, 0], [y, 1])`, with the relations.
impl<R: Ring> fmt::Display for Module<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.relations.generators() {
            [] => write!(f, "free module of rank {}", self.free().rank()),
            _ => f.write_str(&self.relations.to_string().replacen("span", "cokernel", 1)),
        }
    }
}

impl<R: Ring> fmt::Debug for Module<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
