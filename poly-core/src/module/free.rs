//! Free modules over a polynomial ring or a quotient of one.

use std::borrow::Borrow;
use std::fmt;
use std::sync::Arc;

use groebner::{Caveats, Options};
use kernel::budget::Meter;
use kernel::coeff::Field;
use kernel::error::{Error, Result, or_panic};
use kernel::gather::Gather;

use super::encoding::{Place, places};
use super::grading::{Degree, checked};
use super::rows::{Row, single};
use super::solver::Solver;
use super::{Grading, PolyVector, Submodule};
use crate::ideal::{GroebnerOptions, Ideal, nonzero};
use crate::poly::misfit;
use crate::ring::{Ring, check_arity, check_same, context};

/// Each term stores its component.
const MAX_RANK: usize = 1 << 24;

/// How the ring's order extends to vectors. Of two components, the first is the greater.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ModuleOrder {
    /// By the monomial, then by the component.
    #[default]
    TermOverPosition,
    /// By the component, then by the monomial.
    PositionOverTerm,
}

/// A free module with a degree for each unit vector, and an order on its terms.
///
/// ```
/// use poly_core::prelude::*;
/// use poly_core::FreeModule;
///
/// ring!(R = QQ[x, y]);
/// let free = FreeModule::new(&R, 2).with_degrees([0, 1])?;
/// let m = free.submodule([poly_vector![R: x^2, y], poly_vector![R: x*y, x]])?;
/// assert!(m.contains(&poly_vector![R: 0, x^2 - y^2])?);
/// # Ok::<(), poly_core::Error>(())
/// ```
#[derive(Clone)]
pub struct FreeModule<R: Ring> {
    /// It also holds the options, and the caveats of whatever lies in this module.
    pub(crate) ideal: Ideal<R>,
    pub(super) grading: Grading,
    pub(super) shifts: Arc<[Degree]>,
    pub(crate) places: Arc<[Place]>,
}

impl<R: Ring> FreeModule<R> {
    /// The module of this rank, with every unit vector in degree 0 of the standard grading.
    ///
    /// # Panics
    /// If the rank exceeds 2^24.
    #[track_caller]
    pub fn new(ring: &R, rank: usize) -> Self {
        FreeModule::over_quotient(&Ideal::zero(ring), rank)
    }

    /// The same over the ring modulo an ideal, whose options it takes. Polynomials stand for their classes.
    ///
    /// # Panics
    /// If the rank exceeds 2^24.
    #[track_caller]
    pub fn over_quotient(ideal: &Ideal<R>, rank: usize) -> Self {
        or_panic(check_rank(rank));
        FreeModule {
            ideal: ideal.derived(ideal.ring().clone(), ideal.generators().to_vec()),
            grading: Grading::standard(ideal.ring().arity()),
            shifts: vec![vec![0]; rank].into(),
            places: places(rank, false).into(),
        }
    }

    /// The module with these degrees of its unit vectors, under a grading of one row.
    ///
    /// # Errors
    /// As [`with_grading`](Self::with_grading).
    pub fn with_degrees(self, degrees: impl IntoIterator<Item = i64>) -> Result<Self> {
        let grading = self.grading.clone();
        self.with_grading(&grading, degrees.into_iter().map(|degree| [degree]))
    }

    /// The module under another grading, with a degree for each unit vector.
    ///
    /// # Errors
    /// [`Error::ArityMismatch`] unless each variable has a weight, [`Error::ShapeMismatch`] if the number or
    /// length of the degrees is wrong, and [`Error::ExponentOverflow`] from 2^40 in size.
    pub fn with_grading(
        self,
        grading: &Grading,
        degrees: impl IntoIterator<Item = impl AsRef<[i64]>>,
    ) -> Result<Self> {
        check_arity(self.ring(), grading.rows()[0].len())?;
        let degrees = degrees.into_iter().take(self.rank() + 1);
        let shifts: Vec<Degree> = degrees.map(|degree| degree.as_ref().to_vec()).gather();
        let length = grading.rows().len();
        if shifts.len() != self.rank() || shifts.iter().any(|degree| degree.len() != length) {
            return misfit(format!("expected {} degrees of length {length}", self.rank()));
        }
        shifts.iter().flatten().try_for_each(|&degree| checked(degree.into()).map(drop))?;
        Ok(FreeModule { grading: grading.clone(), shifts: shifts.into(), ..self })
    }

    /// The module under another order. [`Submodule::schreyer_module`] gives Schreyer's.
    #[must_use]
    pub fn with_order(self, order: ModuleOrder) -> Self {
        FreeModule {
            places: places(self.rank(), order == ModuleOrder::PositionOverTerm).into(),
            ..self
        }
    }

    /// The module with other options, which all that is derived from it inherits. No checkpoint is kept.
    #[must_use]
    pub fn with_options(self, options: GroebnerOptions) -> Self {
        FreeModule { ideal: self.ideal.with_options(options), ..self }
    }

    /// The polynomial ring.
    pub fn ring(&self) -> &R {
        self.ideal.ring()
    }

    /// The ideal by which the ring is divided, which may be zero.
    pub fn defining_ideal(&self) -> &Ideal<R> {
        &self.ideal
    }

    /// The number of unit vectors.
    pub fn rank(&self) -> usize {
        self.shifts.len()
    }

    /// The degrees of the variables.
    pub fn grading(&self) -> &Grading {
        &self.grading
    }

    /// The degree of each unit vector, with a number for each row of the grading.
    pub fn degrees(&self) -> &[Vec<i64>] {
        &self.shifts
    }

    /// The unit vectors.
    pub fn unit_vectors(&self) -> Vec<PolyVector<R>> {
        (0..self.rank()).map(|i| self.vector(single(i, self.ring().one().raw().clone()))).gather()
    }

    /// The submodule that these vectors generate.
    ///
    /// # Errors
    /// [`Error::ShapeMismatch`] for a vector of another rank, and [`Error::RingMismatch`] for one of another
    /// run-time ring.
    pub fn submodule(
        &self,
        generators: impl IntoIterator<Item = impl Borrow<PolyVector<R>>>,
    ) -> Result<Submodule<R>> {
        let rows = generators.into_iter().map(|v| self.row_of(v.borrow()));
        Ok(Submodule::of(self.clone(), rows.gather::<Result<_>>()?))
    }

    pub(super) fn vector(&self, row: Row<R::Coeff>) -> PolyVector<R> {
        PolyVector::of(self.ring(), self.rank(), row)
    }

    pub(super) fn row_of(&self, vector: &PolyVector<R>) -> Result<Row<R::Coeff>> {
        vector.check(self.ring(), self.rank()).map(|()| vector.row.clone())
    }

    /// A module over the same ring, whose unit vectors have these degrees.
    pub(super) fn with_shifts(&self, shifts: Vec<Degree>) -> Self {
        FreeModule {
            places: places(shifts.len(), false).into(),
            shifts: shifts.into(),
            ..self.clone()
        }
    }

    pub(crate) fn assuming(mut self, caveats: &Caveats<R::Coeff>) -> Self {
        self.ideal = self.ideal.assuming(caveats);
        self
    }

    /// This module with the caveats of both, if their rings and gradings are the same.
    pub(super) fn joined(&self, other: &Self) -> Result<Self> {
        check_same(self.ring(), other.ring())?;
        if self.ideal.generators() != other.ideal.generators() || self.grading != other.grading {
            let describe = |free: &Self| {
                format!("the ring modulo {} with weights {:?}", free.ideal, free.grading.rows())
            };
            return Err(kernel::error::ring_mismatch(describe(self), describe(other)));
        }
        Ok(self.clone().assuming(other.ideal.caveats()))
    }

    /// Runs a job, and gives its answer with this module, which then has the job's caveats.
    pub(super) fn solve<T>(
        &self,
        job: impl FnOnce(&mut Solver<'_, R::Coeff>) -> Result<T>,
    ) -> Result<(T, Self)>
    where
        R::Coeff: Field,
    {
        let meter = Meter::current();
        meter.check()?;
        let mut solver = Solver {
            cx: context(self.ring(), &meter).in_field(),
            grading: &self.grading,
            ideal: nonzero(self.ideal.generators()),
            options: Options { checkpoint: None, ..self.ideal.options().0.clone() },
            caveats: self.ideal.caveats().clone(),
        };
        solver.cx.layout.require_global("a module")?;
        let answer = job(&mut solver)?;
        Ok((answer, self.clone().assuming(&solver.caveats)))
    }
}

pub fn check_rank(rank: usize) -> Result<()> {
    match rank <= MAX_RANK {
        true => Ok(()),
        false => Err(Error::Unsupported("a free module of rank above 2^24".into())),
    }
}

impl<R: Ring> fmt::Debug for FreeModule<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut out = f.debug_struct("FreeModule");
        out.field("degrees", &self.shifts)
            .field("grading", &self.grading)
            .field("modulo", &self.ideal);
        out.finish_non_exhaustive()
    }
}
