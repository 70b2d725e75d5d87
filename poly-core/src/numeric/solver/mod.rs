//! Solvers in floating point for a system with parameters.
//!
//! `template` finds modulo a prime which multiples of the equations give an action matrix, and `plan`
//! repeats that elimination on floats. `scalar`, `eigen`, `sturm` and `plan` are copied into generated source,
//! so they use nothing but each other.

mod eigen;
mod plan;
mod scalar;
mod source;
mod sturm;
mod sums;
mod system;
mod tables;
mod template;

use std::fmt;
use std::sync::Arc;

use kernel::budget::Meter;
use kernel::error::{Error, Result, arity_mismatch};
use kernel::gather::Gather;
use kernel::random::Random;
pub use system::System;
#[cfg(feature = "serde")]
pub use template::Template;

use self::plan::Plan;
use self::scalar::{Complex, Scalar};
use self::system::Instance;
use self::tables::{Equations, Tables};

/// How many of the smallest templates are tried on floats.
const FINALISTS: usize = 16;

/// Solves one system for many values of its parameters, in floating point. It comes from
/// [`Ideal::numeric_solver`](crate::Ideal::numeric_solver).
///
/// The answers are not certified. Each has a small residual, but near degenerate data some can be missing,
/// and a complex one that is nearly real can pass for real.
///
/// ```
/// use poly_core::prelude::*;
///
/// field!(K = QQ(r, m));
/// ring!(R = K[x, y]);
/// let solver = ideal!(R: x^2 + y^2 = r^2, y = m*x).numeric_solver()?;
/// let points = solver.real(&[5.0, 0.75])?;
/// assert!(points.len() == 2 && points.iter().all(|point| (point[0].abs() - 4.0).abs() < 1e-12));
/// # Ok::<(), poly_core::Error>(())
/// ```
#[derive(Clone)]
pub struct NumericSolver {
    equations: Arc<Equations>,
    tables: Tables,
}

impl NumericSolver {
    pub(crate) fn new(system: System) -> Result<Self> {
        let (meter, random) = (Meter::current(), &mut Random::new(0));
        if system.variables.is_empty() {
            return Err(Error::InvalidArgument("a solver needs a variable".into()));
        }
        let instance = Instance::new(&system, random)?;
        let equations = Arc::new(Equations::new(system, &meter)?);
        let templates = template::search(&instance, FINALISTS, random, &meter)?;
        let mut scored = Vec::new();
        for template in templates {
            let tables =
                Tables::new(&equations, template).expect("the search gives templates that fit");
            let solver = NumericSolver { equations: equations.clone(), tables };
            // Losing one zero in a hundred is as bad as twice the rows.
            let score = solver.plan().rows as f64
                * (1.0 + 100.0 * solver.losses(random.fork(0), &meter)?);
            scored.push((score, solver));
        }
        Ok(scored.into_iter().min_by(|a, b| a.0.total_cmp(&b.0)).expect("there is a template").1)
    }

    /// The share of the zeros that are missed on random data between -1 and 1.
    fn losses(&self, mut random: Random, meter: &Meter) -> Result<f64> {
        let Plan { rows, solutions, .. } = self.plan();
        let trials = (100_000_000 / (rows + 3 * solutions).pow(3)).clamp(1, 300);
        let (mut work, mut found) = (self.workspace(), 0);
        for _ in 0..trials {
            meter.check()?;
            let data: Vec<f64> = self
                .parameters()
                .iter()
                .map(|_| random.word() as i64 as f64 / i64::MAX as f64)
                .gather();
            found += work.complex(&data).map_or(0, |points| points.len());
        }
        Ok(1.0 - found as f64 / (trials * solutions) as f64)
    }

    #[cfg(feature = "serde")]
    pub(crate) fn parts(&self) -> (&System, &Template) {
        (&self.equations.system, &self.tables.template)
    }

    /// `None` if the template is not one for the system.
    #[cfg(feature = "serde")]
    pub(crate) fn from_parts(system: System, template: Template) -> Result<Option<Self>> {
        let equations = Arc::new(Equations::new(system, &Meter::current())?);
        Ok(Tables::new(&equations, template).map(|tables| NumericSolver { equations, tables }))
    }

    fn plan(&self) -> Plan<'_> {
        self.tables.plan(&self.equations)
    }

    /// The names of a solution's coordinates.
    pub fn variables(&self) -> &[String] {
        &self.equations.system.variables
    }

    /// The names of the data's entries.
    pub fn parameters(&self) -> &[String] {
        &self.equations.system.parameters
    }

    /// The number of complex solutions for generic data.
    pub fn solution_count(&self) -> usize {
        self.plan().solutions
    }

    /// The rows and columns of the matrix that each call eliminates.
    pub fn template_size(&self) -> (usize, usize) {
        (self.plan().rows, self.plan().rows + self.solution_count())
    }

    /// The real solutions, in no particular order.
    ///
    /// # Errors
    /// [`Error::ArityMismatch`] unless there is one value for each parameter, [`Error::InvalidArgument`] if
    /// one is not finite, and [`Error::DegenerateData`] if the elimination breaks down.
    pub fn real(&self, parameters: &[f64]) -> Result<Vec<Vec<f64>>> {
        Ok(self.workspace().real(parameters)?.map(|(point, _)| point.to_vec()).gather())
    }

    /// All solutions, with the real and the imaginary part of each coordinate.
    ///
    /// # Errors
    /// Those of [`real`](Self::real).
    pub fn complex(&self, parameters: &[f64]) -> Result<Vec<Vec<(f64, f64)>>> {
        Ok(self.workspace().complex(parameters)?.map(|(point, _)| point.to_vec()).gather())
    }

    /// The memory for calls that allocate nothing and report residuals. Keep one for each thread.
    pub fn workspace(&self) -> SolverWorkspace<'_> {
        let plan = self.plan();
        let points = plan.solutions * plan.variables;
        SolverWorkspace {
            shared: Shared {
                solver: self,
                floats: vec![0.0; self.equations.sums.values + plan.coefficients() + plan.floats()],
                swaps: vec![0; plan.solutions],
                residuals: vec![0.0; plan.solutions],
            },
            real: vec![0.0; points + plan.scalars()],
            complex: vec![Complex(0.0, 0.0); points + plan.scalars()],
            pairs: vec![(0.0, 0.0); points],
        }
    }
}

impl fmt::Debug for NumericSolver {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (rows, columns) = self.template_size();
        write!(
            f,
            "solver for {} solutions, with a {rows}×{columns} template",
            self.solution_count()
        )
    }
}

/// A [`NumericSolver`] with the memory for its calls.
///
/// Each solution comes with its residual, which is at most 1e-10. That is the greatest value of an
/// equation, relative to the sum of the sizes of its terms, where a coordinate counts as at least 1.
#[derive(Clone, Debug)]
pub struct SolverWorkspace<'a> {
    shared: Shared<'a>,
    real: Vec<f64>,
    complex: Vec<Complex>,
    pairs: Vec<(f64, f64)>,
}

/// What real and complex calls both use.
#[derive(Clone, Debug)]
struct Shared<'a> {
    solver: &'a NumericSolver,
    floats: Vec<f64>,
    swaps: Vec<usize>,
    residuals: Vec<f64>,
}

impl Shared<'_> {
    /// Leaves the solutions at the start of `scalars`, and counts them.
    fn solve<T: Scalar>(&mut self, parameters: &[f64], scalars: &mut [T]) -> Result<usize> {
        let (plan, names) = (self.solver.plan(), self.solver.parameters());
        if parameters.len() != names.len() {
            return Err(arity_mismatch(names.len(), parameters.len()));
        }
        if let Some((name, value)) = names.iter().zip(parameters).find(|entry| !entry.1.is_finite())
        {
            return Err(Error::InvalidArgument(format!("the parameter {name} is {value}")));
        }
        let sums = &self.solver.equations.sums;
        let (values, floats) = self.floats.split_at_mut(sums.values);
        let (coefficients, floats) = floats.split_at_mut(plan.coefficients());
        let (points, scalars) = scalars.split_at_mut(plan.solutions * plan.variables);
        sums.run(parameters, values, coefficients);
        plan.solve(coefficients, (floats, scalars, &mut self.swaps), points, &mut self.residuals)
            .ok_or(Error::DegenerateData)
    }
}

impl SolverWorkspace<'_> {
    /// As [`NumericSolver::real`], with the residual of each solution.
    ///
    /// # Errors
    /// Those of [`NumericSolver::real`].
    pub fn real<'a>(
        &'a mut self,
        parameters: &[f64],
    ) -> Result<impl ExactSizeIterator<Item = (&'a [f64], f64)> + use<'a>> {
        let count = self.shared.solve(parameters, &mut self.real)?;
        Ok(listed(self.shared.solver, &self.real, &self.shared.residuals[..count]))
    }

    /// As [`NumericSolver::complex`], with the residual of each solution.
    ///
    /// # Errors
    /// Those of [`NumericSolver::real`].
    pub fn complex<'a>(
        &'a mut self,
        parameters: &[f64],
    ) -> Result<impl ExactSizeIterator<Item = (&'a [(f64, f64)], f64)> + use<'a>> {
        let count = self.shared.solve(parameters, &mut self.complex)?;
        self.pairs.iter_mut().zip(&self.complex).for_each(|(pair, z)| *pair = (z.0, z.1));
        Ok(listed(self.shared.solver, &self.pairs, &self.shared.residuals[..count]))
    }
}

/// The points with their residuals, and without the unknown that a saturation adds.
fn listed<'a, T>(
    solver: &NumericSolver,
    points: &'a [T],
    residuals: &'a [f64],
) -> impl ExactSizeIterator<Item = (&'a [T], f64)> + use<'a, T> {
    let shown = solver.variables().len();
    let points = points.chunks_exact(solver.equations.system.unknowns());
    points.map(move |point| &point[..shown]).zip(residuals.iter().copied())
}
