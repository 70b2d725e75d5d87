//! Sums, intersections, quotients and saturations of submodules, and their minimal generators.

use kernel::coeff::Field;
use kernel::error::{Error, Result};
use kernel::gather::Gather;
use kernel::raw::Raw;

use super::grading::Degree;
use super::rows::{self, Row};
use super::solver::Solver;
use super::{FreeModule, Submodule};
use crate::ideal::{Ideal, nonzero};
use crate::poly::{Poly, misfit};
use crate::ring::{Ring, check_same};

/// The combinations of the `sources` whose factors take the `images` into the span of `others`.
fn preimage<K: Field>(
    solver: &mut Solver<'_, K>,
    shifts: &[Degree],
    [sources, images, others]: [&[Row<K>]; 3],
) -> Result<Vec<Row<K>>> {
    let relations = solver.relations(shifts, images, others)?;
    relations.iter().map(|factors| rows::combination(solver.cx, factors, sources)).gather()
}

impl<R: Ring> Submodule<R> {
    /// The free module of both, with the caveats of both.
    pub(super) fn common(&self, other: &Self) -> Result<FreeModule<R>> {
        if self.free.shifts != other.free.shifts {
            let (own, theirs) = (self.free.degrees(), other.free.degrees());
            return misfit(format!(
                "one free module has the degrees {own:?} and the other {theirs:?}"
            ));
        }
        self.free.joined(&other.free)
    }

    /// The sum, with the generators of both.
    ///
    /// # Errors
    /// [`Error::ShapeMismatch`] if the free modules differ in rank or degrees, and [`Error::RingMismatch`] if
    /// they differ in ring or grading.
    pub fn sum(&self, other: &Self) -> Result<Self> {
        Ok(Submodule::of(self.common(other)?, [self.rows(), other.rows()].concat()))
    }
}

impl<R: Ring<Coeff: Field>> Submodule<R> {
    /// The intersection.
    ///
    /// # Errors
    /// Those of [`sum`](Self::sum) and of [`groebner_basis`](Self::groebner_basis).
    pub fn intersection(&self, other: &Self) -> Result<Self> {
        let (own, shifts) = (self.rows(), &self.free.shifts);
        let (rows, free) = self.common(other)?.solve(|solver| {
            let both = preimage(solver, shifts, [&own, &own, &other.rows()])?;
            solver.trim(shifts, &both)
        })?;
        Ok(Submodule::of(free, rows))
    }

    /// The ideal of the polynomials that multiply `other` into this submodule. Over a quotient ring it holds
    /// the ring's ideal.
    ///
    /// # Errors
    /// Those of [`sum`](Self::sum) and of [`groebner_basis`](Self::groebner_basis).
    pub fn quotient(&self, other: &Self) -> Result<Ideal<R>> {
        let (own, shifts) = (self.rows(), &self.free.shifts);
        let (factors, free) =
            self.common(other)?.assuming(&self.known(false)?.caveats).solve(|solver| {
                let mut factors = rows::identity(solver.cx, 1);
                for vector in other.generators() {
                    let product =
                        |factor: &Row<_>| rows::scaled(solver.cx, &factor[0].1, &vector.row);
                    let images = self.remainders(
                        false,
                        &factors.iter().map(product).gather::<Result<Vec<_>>>()?,
                    )?;
                    if images.iter().any(|image| !image.is_empty()) {
                        let kept = preimage(solver, shifts, [&factors, &images, &own])?;
                        factors = solver.trim(&[solver.grading.zero()], &kept)?;
                    }
                }
                Ok(factors.into_iter().flatten().map(|entry| entry.1).gather::<Vec<Raw<_>>>())
            })?;
        let generators = [&Poly::from_raws(free.ring(), factors), free.ideal.generators()].concat();
        Ok(free.ideal.derived(free.ring().clone(), generators))
    }

    /// The vectors that `ideal` multiplies into this submodule.
    ///
    /// # Errors
    /// [`Error::RingMismatch`] if `ideal` lies in another run-time ring, and those of
    /// [`Submodule::groebner_basis`].
    pub fn quotient_by_ideal(&self, ideal: &Ideal<R>) -> Result<Self> {
        check_same(self.free.ring(), ideal.ring())?;
        let (own, shifts) = (self.rows(), &self.free.shifts);
        let free =
            self.free.clone().assuming(ideal.caveats()).assuming(&self.known(false)?.caveats);
        let (rows, free) = free.solve(|solver| {
            let mut kept = rows::identity(solver.cx, shifts.len());
            for f in nonzero(ideal.generators()) {
                let images = kept.iter().map(|row| rows::scaled(solver.cx, &f, row));
                let images = self.remainders(false, &images.gather::<Result<Vec<_>>>()?)?;
                if images.iter().any(|image| !image.is_empty()) {
                    let fewer = preimage(solver, shifts, [&kept, &images, &own])?;
                    kept = solver.trim(shifts, &fewer)?;
                }
            }
            Ok(kept)
        })?;
        Ok(Submodule::of(free, rows))
    }

    /// The vectors that a power of `ideal` multiplies into this submodule.
    ///
    /// # Errors
    /// Those of [`quotient_by_ideal`](Self::quotient_by_ideal).
    pub fn saturation_by_ideal(&self, ideal: &Ideal<R>) -> Result<Self> {
        let mut current = self.clone();
        loop {
            let larger = current.quotient_by_ideal(ideal)?;
            if current.contains_submodule(&larger)? {
                return Ok(larger);
            }
            current = larger;
        }
    }

    /// The same submodule with homogeneous generators. If there are such, a reduced basis has them.
    pub(super) fn homogeneous(&self) -> Result<Self> {
        let offender = |module: &Self| {
            Ok(module
                .free
                .solve(|solver| solver.inhomogeneous(&module.free.shifts, &module.rows()))?
                .0)
        };
        if offender(self)?.is_none() {
            return Ok(self.clone());
        }
        let basis = self.by_basis(false)?;
        let Some(row) = offender(&basis)? else { return Ok(basis) };
        let brief = |(i, f): &(usize, Raw<_>)| match self.free.rank() {
            1 => Poly::from_raw(self.free.ring().clone(), f.clone()).brief(),
            _ => format!(
                "a vector with {} in component {i}",
                Poly::from_raw(self.free.ring().clone(), f.clone()).brief()
            ),
        };
        Err(Error::NotHomogeneous(brief(&row[0])))
    }

    /// Whether homogeneous vectors generate the submodule, and homogeneous polynomials the ring's ideal as
    /// it is given.
    ///
    /// # Errors
    /// Those of [`Submodule::groebner_basis`].
    pub fn is_homogeneous(&self) -> Result<bool> {
        match self.homogeneous() {
            Err(Error::NotHomogeneous(_)) => Ok(false),
            outcome => outcome.map(|_| true),
        }
    }

    /// The same submodule with as few generators as possible, by increasing degree.
    ///
    /// # Errors
    /// [`Error::NotHomogeneous`], and [`Error::Unsupported`] if a variable has degree 0.
    pub fn minimal_generators(&self) -> Result<Self> {
        self.free.grading.weights()?;
        let graded = self.homogeneous()?;
        let (rows, free) =
            graded.free.solve(|solver| solver.trim(&self.free.shifts, &graded.rows()))?;
        Ok(Submodule::of(free, rows))
    }
}
