//! Tensor products, Hom, Ext and Tor, as the homology of complexes of presented modules.

use kernel::coeff::{Coeff, Field};
use kernel::error::Result;
use kernel::gather::Gather;

use super::free::check_rank;
use super::grading::Degree;
use super::presented::Presentation;
use super::resolution::Step;
use super::rows::{self, Row};
use super::solver::Solver;
use super::{FreeModule, Module, ResolutionLimits};
use crate::poly::PolyMatrix;
use crate::ring::Ring;

/// A module, and the cycles that generate it.
type Homology<K> = (Presentation<K>, Vec<Row<K>>);

/// A step of a resolution between its neighbours.
type Steps<K> = [Step<K>; 3];

/// One copy of a module for each of these degrees, shifted by it or by its negative.
fn copies<K: Coeff>(
    (shifts, rows): &Presentation<K>,
    degrees: &[Degree],
    sign: i64,
) -> Result<Presentation<K>> {
    check_rank(shifts.len().saturating_mul(degrees.len()))?;
    let (mut all, mut relations) = (Vec::new(), Vec::new());
    for degree in degrees {
        relations.extend(rows.iter().map(|row| rows::moved(row, &|i| Some(all.len() + i))));
        all.extend(
            shifts.iter().map(|shift| {
                shift.iter().zip(degree).map(|(a, b)| a + sign * b).gather::<Degree>()
            }),
        );
    }
    Ok((all, relations))
}

/// The map that these rows induce on copies of a module with `rank` generators.
fn induced<K: Coeff>(rows: &[Row<K>], rank: usize) -> Vec<Row<K>> {
    rows.iter()
        .flat_map(|row| (0..rank).map(move |k| rows::moved(row, &|i| Some(i * rank + k))))
        .gather()
}

/// The homology at a module between two maps.
fn homology<K: Field>(
    solver: &mut Solver<'_, K>,
    incoming: Vec<Row<K>>,
    (shifts, mut boundaries): Presentation<K>,
    outgoing: &[Row<K>],
    target: &Presentation<K>,
) -> Result<Homology<K>> {
    boundaries.extend(incoming);
    let cycles = solver.relations(&target.0, outgoing, &target.1)?;
    let relations = solver.relations(&shifts, &cycles, &boundaries)?;
    Ok(((solver.degrees(&shifts, &cycles)?, relations), cycles))
}

/// The cohomology of Hom(F, N) at the middle one of three steps of F.
fn cohomology<K: Field>(
    solver: &mut Solver<'_, K>,
    [below, own, above]: &Steps<K>,
    other: &Presentation<K>,
) -> Result<Homology<K>> {
    let dual = |step: &Step<K>, below: &Step<K>| {
        induced(&rows::transposed(&step.1, below.0.len()), other.0.len())
    };
    homology(
        solver,
        dual(own, below),
        copies(other, &own.0, -1)?,
        &dual(above, own),
        &copies(other, &above.0, -1)?,
    )
}

impl<R: Ring<Coeff: Field>> Module<R> {
    fn presentation(&self) -> Presentation<R::Coeff> {
        (self.free().shifts.to_vec(), self.relations.rows())
    }

    /// The three steps around this one of a resolution, and the ring with the caveats of all.
    fn around(&self, step: usize, other: &Self) -> Result<(Steps<R::Coeff>, FreeModule<R>)> {
        let free = self.free().joined(other.free())?;
        let resolution =
            self.resolve(ResolutionLimits::new().length(step.saturating_add(1)), true)?;
        let steps = [step.checked_sub(1), Some(step), step.checked_add(1)];
        let steps =
            steps.map(|i| i.and_then(|i| resolution.steps.get(i)).cloned().unwrap_or_default());
        Ok((steps, free.joined(&resolution.free)?))
    }

    /// The tensor product over the ring.
    ///
    /// # Errors
    /// [`Error::RingMismatch`](crate::Error::RingMismatch) if the rings or the gradings differ,
    /// [`Error::Unsupported`](crate::Error::Unsupported) for a rank above 2^24, and those of
    /// [`dimension`](Self::dimension).
    pub fn tensor(&self, other: &Self) -> Result<Self> {
        self.free().joined(other.free())?.present(|_| {
            let (shifts, mut rows) = copies(&other.presentation(), &self.free().shifts, 1)?;
            rows.extend(induced(&self.relations.rows(), other.free().rank()));
            Ok((shifts, rows))
        })
    }

    /// The module of homomorphisms to `other`.
    ///
    /// # Errors
    /// Those of [`tensor`](Self::tensor).
    pub fn hom(&self, other: &Self) -> Result<Self> {
        self.free().joined(other.free())?.present(|solver| Ok(self.maps_to(solver, other)?.0))
    }

    fn maps_to(
        &self,
        solver: &mut Solver<'_, R::Coeff>,
        other: &Self,
    ) -> Result<Homology<R::Coeff>> {
        let (shifts, rows) = self.presentation();
        let above = (solver.degrees(&shifts, &rows)?, rows);
        let own = (shifts.clone(), vec![Vec::new(); shifts.len()]);
        cohomology(solver, &[Step::default(), own, above], &other.presentation())
    }

    /// Homomorphisms to `other` that generate them all, as certain as a basis is. Column j of each is the
    /// image of generator j.
    ///
    /// # Errors
    /// Those of [`tensor`](Self::tensor).
    pub fn homomorphisms(&self, other: &Self) -> Result<Vec<PolyMatrix<R>>> {
        let ((_, cycles), free) =
            self.free().joined(other.free())?.solve(|solver| self.maps_to(solver, other))?;
        let rank = other.free().rank();
        let mut matrices = Vec::new();
        for cycle in cycles {
            let image = |j| rows::moved(&cycle, &|i| (i / rank == j).then_some(i % rank));
            let images: Vec<_> = (0..free.rank()).map(image).gather();
            if other.relations.remainders(false, &images)?.iter().any(|rest| !rest.is_empty()) {
                matrices.push(PolyMatrix::of_rows(free.ring(), rank, &images).transpose());
            }
        }
        Ok(matrices)
    }

    /// The module Ext^`step`(self, other).
    ///
    /// # Errors
    /// Those of [`tensor`](Self::tensor).
    pub fn ext(&self, step: usize, other: &Self) -> Result<Self> {
        let (steps, free) = self.around(step, other)?;
        free.present(|solver| Ok(cohomology(solver, &steps, &other.presentation())?.0))
    }

    /// The module Tor_`step`(self, other).
    ///
    /// # Errors
    /// Those of [`tensor`](Self::tensor).
    pub fn tor(&self, step: usize, other: &Self) -> Result<Self> {
        let ([below, own, above], free) = self.around(step, other)?;
        let other = &other.presentation();
        let [outgoing, incoming] = [&own, &above].map(|step| induced(&step.1, other.0.len()));
        let (middle, target) = (copies(other, &own.0, 1)?, copies(other, &below.0, 1)?);
        free.present(|solver| Ok(homology(solver, incoming, middle, &outgoing, &target)?.0))
    }
}
