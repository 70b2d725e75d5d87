//! Free resolutions, and the invariants that their Betti tables give.

use std::collections::BTreeMap;
use std::fmt;

use groebner::resolution::{self, Extent};
use kernel::coeff::Field;
use kernel::error::{Error, Result};
use kernel::gather::Gather;

use super::encoding::{Encoding, row_of_terms};
use super::grading::{Degree, total};
use super::presented::pruned;
use super::rows::{self, Row};
use super::solver::{Basis, Solver};
use super::{BettiTable, FreeModule, Module, Submodule};
use crate::ideal::Ideal;
use crate::poly::PolyMatrix;
use crate::ring::Ring;

/// How much of a resolution is wanted. By default, all.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[must_use]
pub struct ResolutionLimits {
    length: Option<usize>,
    row: Option<i64>,
}

impl ResolutionLimits {
    /// No limits.
    pub fn new() -> Self {
        Self::default()
    }

    /// No step beyond this one.
    pub fn length(self, length: usize) -> Self {
        ResolutionLimits { length: Some(length), ..self }
    }

    /// No generator of step i in a degree above i plus this, which is the last row of the Betti table. The
    /// module must be homogeneous.
    pub fn last_row(self, row: i64) -> Self {
        ResolutionLimits { row: Some(row.clamp(-1 << 50, 1 << 50)), ..self }
    }

    fn admit(&self, step: usize, degree: i64) -> bool {
        self.length.is_none_or(|length| step <= length)
            && self.row.is_none_or(|row| degree - step as i64 <= row)
    }
}

/// Free modules F₀ ← F₁ ← .., exact but at F₀, where the cokernel is a given module.
///
/// ```
/// use poly_core::prelude::*;
///
/// ring!(R = QQ[x, y, z]);
/// let koszul = ideal!(R: x, y, z).quotient_module().minimal_resolution()?;
/// assert_eq!(koszul.betti_table().totals(), [1, 3, 3, 1]);
/// assert!((koszul.map(1) * koszul.map(2)).rows().flatten().all(Poly::is_zero));
/// # Ok::<(), poly_core::Error>(())
/// ```
#[derive(Clone)]
pub struct FreeResolution<R: Ring> {
    pub(super) free: FreeModule<R>,
    pub(super) steps: Vec<Step<R::Coeff>>,
    is_partial: bool,
}

/// The degrees of the generators of one step, and their images. Those of step 0 are empty.
pub type Step<K> = (Vec<Degree>, Vec<Row<K>>);

impl<R: Ring> FreeResolution<R> {
    /// The last step that is not zero, or 0.
    pub fn length(&self) -> usize {
        self.steps.iter().rposition(|step| !step.0.is_empty()).unwrap_or(0)
    }

    /// The free module of a step. Beyond the length it is zero.
    pub fn module(&self, step: usize) -> FreeModule<R> {
        self.free.with_shifts(self.steps.get(step).map_or(Vec::new(), |step| step.0.clone()))
    }

    /// The map from a step to the one before, whose columns are the images of the generators. That from
    /// step 0 has no rows.
    pub fn map(&self, step: usize) -> PolyMatrix<R> {
        let rank = step
            .checked_sub(1)
            .and_then(|below| self.steps.get(below))
            .map_or(0, |below| below.0.len());
        let rows = self.steps.get(step).map_or(&[][..], |step| &step.1);
        PolyMatrix::of_rows(self.free.ring(), rank, rows).transpose()
    }

    /// The numbers of generators in this resolution, which need not be minimal.
    pub fn betti_table(&self) -> BettiTable {
        let mut numbers = BTreeMap::new();
        for (i, step) in self.steps.iter().enumerate() {
            step.0.iter().for_each(|degree| *numbers.entry((i, total(degree))).or_default() += 1);
        }
        BettiTable { numbers, is_proved: self.is_proved(), is_partial: self.is_partial }
    }

    /// Whether a limit may have left something out.
    pub fn is_partial(&self) -> bool {
        self.is_partial
    }

    /// Whether the maps are proved, and rest on no [probable basis](crate::GroebnerBasis::is_proved).
    pub fn is_proved(&self) -> bool {
        self.free.ideal.is_proved()
    }
}

/// Prints the ranks, as `1 <- 3 <- 2`.
impl<R: Ring> fmt::Display for FreeResolution<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let ranks = self.steps[..=self.length()].iter().map(|step| step.0.len().to_string());
        f.write_str(
            &ranks.chain(self.is_partial.then(|| "..".into())).gather::<Vec<_>>().join(" <- "),
        )
    }
}

impl<R: Ring> fmt::Debug for FreeResolution<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

/// Removes generators of a step, with their images and their entries in the images of the next.
fn retain<K: Field>(steps: &mut [Step<K>], step: usize, is_kept: &[bool]) {
    let [mut degrees, mut images] = [is_kept.iter(), is_kept.iter()];
    steps[step].0.retain(|_| degrees.next() == Some(&true));
    steps[step].1.retain(|_| images.next() == Some(&true));
    let numbers = rows::renumbering(is_kept);
    for row in steps.get_mut(step + 1).into_iter().flat_map(|next| &mut next.1) {
        row.retain_mut(|entry| numbers[entry.0].map(|number| entry.0 = number).is_some());
    }
}

/// A constant entry splits off a trivial complex.
fn minimize<K: Field>(solver: &mut Solver<'_, K>, steps: &mut [Step<K>]) -> Result<()> {
    let mut inverted = Vec::new();
    for step in 1..steps.len() {
        let rank = steps[step - 1].0.len();
        let [below, own] = rows::cancel_units(solver.cx, &mut steps[step].1, rank, &mut inverted)?;
        retain(steps, step - 1, &below);
        retain(steps, step, &own);
    }
    solver.assume_nonzero(&inverted)
}

/// A homogeneous basis, and the degrees of its components by position, less the least of them.
struct Start<'a, K> {
    basis: &'a Basis<K>,
    degrees: Vec<u64>,
    least: i64,
}

impl<'a, K> Start<'a, K> {
    fn new(basis: &'a Basis<K>, shifts: &[Degree]) -> Self {
        let degree = |&i: &usize| if basis.encoding.is_homogenized { 0 } else { total(&shifts[i]) };
        let degrees: Vec<i64> = basis.encoding.components.iter().map(degree).gather();
        let least = degrees.iter().copied().min().unwrap_or(0);
        Start {
            basis,
            degrees: degrees.iter().map(|degree| (degree - least) as u64).gather(),
            least,
        }
    }

    /// A generator can cancel against one in the next step, or in the next row.
    fn extent(&self, limits: ResolutionLimits) -> Extent<'_> {
        Extent {
            degrees: &self.degrees,
            length: limits.length.map_or(usize::MAX, |length| length.saturating_add(1)),
            row: limits.row.map_or(u64::MAX, |row| (row + 1 - self.least).max(0) as u64),
        }
    }
}

/// The maps of Schreyer's frame.
fn by_frame<K: Field>(
    solver: &Solver<'_, K>,
    basis: &Basis<K>,
    shifts: &[Degree],
    limits: ResolutionLimits,
) -> Result<Vec<Step<K>>> {
    let (cx, start) = (solver.cx, Start::new(basis, shifts));
    let mut steps = vec![(shifts.to_vec(), vec![Vec::new(); shifts.len()])];
    for level in
        resolution::maps(basis.encoding.context(cx), &start.basis.polys, start.extent(limits))?
    {
        let component = |i: u32| {
            if steps.len() == 1 { basis.encoding.components[i as usize] } else { i as usize }
        };
        let term = |(i, mut exponents, coeff): (u32, Vec<u32>, K)| {
            exponents.truncate(cx.layout.variables());
            (component(i), exponents, coeff)
        };
        let images =
            level.into_iter().map(|image| row_of_terms(cx, image.into_iter().map(term).gather()));
        let images = images.gather::<Result<Vec<_>>>()?;
        steps.push((solver.degrees(&steps[steps.len() - 1].0, &images)?, images));
    }
    Ok(steps)
}

/// Over a quotient ring, the minimal syzygies of each step are the next. A finite resolution is no longer
/// than the number of variables, by the formula of Auslander and Buchsbaum.
fn by_syzygies<K: Field>(
    solver: &mut Solver<'_, K>,
    shifts: &[Degree],
    rows: Vec<Row<K>>,
    limits: ResolutionLimits,
) -> Result<Vec<Step<K>>> {
    let (shifts, mut rows) = pruned(solver, (shifts.to_vec(), rows))?;
    let mut steps = vec![(shifts.clone(), vec![Vec::new(); shifts.len()])];
    while !rows.is_empty() {
        let below = steps[steps.len() - 1].0.clone();
        let degrees = solver.degrees(&below, &rows)?;
        let is_low = |degree: &Degree| {
            limits.row.is_none_or(|row| total(degree) - steps.len() as i64 <= row)
        };
        let step: Step<K> = degrees.into_iter().zip(rows).filter(|pair| is_low(&pair.0)).unzip();
        if limits.length.is_none() && steps.len() > solver.cx.layout.variables() + 1 {
            return Err(Error::Unsupported(
                "a resolution that does not end; give it a length".into(),
            ));
        }
        let is_last = limits.length.is_some_and(|length| steps.len() > length);
        // Of the step after the last, it only matters whether there is one.
        rows = if is_last { Vec::new() } else { solver.relations(&below, &step.1, &[])? };
        steps.push(step);
    }
    Ok(steps)
}

impl<R: Ring<Coeff: Field>> Module<R> {
    fn is_over_quotient(&self) -> bool {
        self.free().ideal.generators().iter().any(|f| !f.is_zero())
    }

    /// Runs a job on a homogeneous basis that reaches far enough. If there is none, the relations are
    /// homogenised.
    fn with_basis<T>(
        relations: &Submodule<R>,
        limits: ResolutionLimits,
        job: impl FnOnce(&mut Solver<'_, R::Coeff>, &Basis<R::Coeff>) -> Result<T>,
    ) -> Result<(T, FreeModule<R>)> {
        let (shifts, rows) = (&relations.free.shifts, relations.rows());
        relations.free.solve(|solver| {
            let weights = solver.grading.weights();
            let basis = if weights.is_err() || solver.inhomogeneous(shifts, &rows)?.is_some() {
                solver.basis(shifts, &rows, true)?
            } else if let Some(row) = limits.row {
                let degrees: Vec<i64> = shifts.iter().map(total).gather();
                solver.basis_in(
                    Encoding::graded(&weights?, &degrees, degrees.len(), false)?,
                    &rows,
                    Some(row + 2),
                )?
            } else {
                let known = relations.known(false)?;
                solver.caveats.add(&known.caveats);
                if known.is_graded {
                    return job(solver, &known.basis);
                }
                solver.basis(shifts, &rows, false)?
            };
            job(solver, &basis)
        })
    }

    pub(super) fn resolve(
        &self,
        limits: ResolutionLimits,
        is_minimal: bool,
    ) -> Result<FreeResolution<R>> {
        let relations =
            if limits.row.is_some() { self.positively_graded()? } else { self.graded()? };
        let shifts = &relations.free.shifts;
        let (mut steps, free) = if self.is_over_quotient() {
            relations.free.solve(|solver| by_syzygies(solver, shifts, relations.rows(), limits))?
        } else {
            Self::with_basis(&relations, limits, |solver, basis| {
                let mut steps = by_frame(solver, basis, shifts, limits)?;
                if is_minimal {
                    minimize(solver, &mut steps)?;
                }
                Ok(steps)
            })?
        };
        let mut is_partial = limits.row.is_some();
        for step in 0..steps.len() {
            let is_kept: Vec<bool> =
                steps[step].0.iter().map(|degree| limits.admit(step, total(degree))).gather();
            if is_kept.contains(&false) {
                is_partial = true;
                retain(&mut steps, step, &is_kept);
            }
        }
        Ok(FreeResolution { free, steps, is_partial })
    }

    fn positively_graded(&self) -> Result<Submodule<R>> {
        self.free().grading.weights()?;
        self.relations.homogeneous()
    }

    /// A free resolution by Schreyer's method, which is quick and seldom minimal. Over a quotient ring it is
    /// the minimal one.
    ///
    /// # Errors
    /// [`Error::Unsupported`] if it does not end, as is usual over a quotient ring.
    pub fn resolution(&self) -> Result<FreeResolution<R>> {
        self.resolve(ResolutionLimits::new(), false)
    }

    /// A free resolution with no constant entry. For a homogeneous module it is the minimal one.
    ///
    /// # Errors
    /// As [`resolution`](Self::resolution).
    pub fn minimal_resolution(&self) -> Result<FreeResolution<R>> {
        self.resolve(ResolutionLimits::new(), true)
    }

    /// The part of the [`minimal_resolution`](Self::minimal_resolution) within limits.
    ///
    /// # Errors
    /// With a limit on the degree, as [`betti_table`](Self::betti_table).
    pub fn minimal_resolution_within(&self, limits: ResolutionLimits) -> Result<FreeResolution<R>> {
        self.resolve(limits, true)
    }

    /// The Betti numbers of the minimal resolution. Over a polynomial ring that is not formed.
    ///
    /// # Errors
    /// [`Error::NotHomogeneous`], and [`Error::Unsupported`] if a variable has degree 0 or the resolution
    /// does not end.
    pub fn betti_table(&self) -> Result<BettiTable> {
        match self.is_over_quotient() {
            true => self.betti_table_within(ResolutionLimits::new()),
            false => self.ambient_table().cloned(),
        }
    }

    /// The part of the [`betti_table`](Self::betti_table) within limits.
    ///
    /// # Errors
    /// As that.
    pub fn betti_table_within(&self, limits: ResolutionLimits) -> Result<BettiTable> {
        let relations = self.positively_graded()?;
        if self.is_over_quotient() {
            return Ok(self.resolve(limits, true)?.betti_table());
        }
        let (table, free) = Self::with_basis(&relations, limits, |solver, basis| {
            let (cx, start) =
                (basis.encoding.context(solver.cx), Start::new(basis, &relations.free.shifts));
            let (all, is_proved) =
                resolution::betti_numbers(cx, &basis.polys, start.extent(limits), &solver.options)?;
            let entries = all
                .iter()
                .map(|(&(step, degree), &count)| ((step, degree as i64 + start.least), count));
            let numbers: BTreeMap<_, _> =
                entries.filter(|((step, degree), _)| limits.admit(*step, *degree)).collect();
            Ok(BettiTable {
                is_partial: limits.row.is_some() || numbers.len() < all.len(),
                numbers,
                is_proved,
            })
        })?;
        Ok(BettiTable { is_proved: table.is_proved && free.ideal.is_proved(), ..table })
    }

    /// The table of this module over the polynomial ring.
    fn ambient_table(&self) -> Result<&BettiTable> {
        if let Some(known) = self.table.get() {
            return Ok(known);
        }
        let mut module = self.clone();
        if self.is_over_quotient() {
            let (free, units) = (self.free(), self.free().unit_vectors());
            let products = units
                .iter()
                .flat_map(|unit| free.ideal.generators().iter().map(move |f| unit.scaled(f)));
            let ideal: Ideal<R> = free.ideal.derived(free.ring().clone(), Vec::new());
            let rows =
                [self.relations.generators(), &products.gather::<Result<Vec<_>>>()?].concat();
            module = FreeModule { ideal, ..free.clone() }.submodule(rows)?.cokernel();
        }
        let table = module.betti_table_within(ResolutionLimits::new())?;
        Ok(self.table.get_or_init(|| table))
    }

    /// The length of the minimal resolution, or `None` for the zero module. This and the next four are as
    /// certain as the [`betti_table`](Self::betti_table).
    ///
    /// # Errors
    /// Those of [`betti_table`](Self::betti_table).
    pub fn projective_dimension(&self) -> Result<Option<usize>> {
        Ok(self.betti_table()?.totals().len().checked_sub(1))
    }

    /// The Castelnuovo–Mumford regularity: the last row of the Betti table over the polynomial ring.
    ///
    /// # Errors
    /// [`Error::NotHomogeneous`] unless the module is homogeneous, [`Error::Unsupported`] if a variable has
    /// degree 0, and those of [`Submodule::groebner_basis`].
    pub fn regularity(&self) -> Result<Option<i64>> {
        Ok(self.ambient_table()?.entries().map(|(step, degree, _)| degree - step as i64).max())
    }

    /// The depth at the ideal of all variables, by the formula of Auslander and Buchsbaum.
    ///
    /// # Errors
    /// Those of [`regularity`](Self::regularity).
    pub fn depth(&self) -> Result<Option<usize>> {
        let length = self.ambient_table()?.totals().len().checked_sub(1);
        Ok(length.map(|length| self.free().ring().arity() - length))
    }

    /// Whether the depth is the dimension. That holds for the zero module.
    ///
    /// # Errors
    /// Those of [`regularity`](Self::regularity).
    pub fn is_cohen_macaulay(&self) -> Result<bool> {
        Ok(self.depth()? == self.dimension()?)
    }

    /// Whether the module is Cohen–Macaulay of type 1, or zero. For a ring, that is to be Gorenstein.
    ///
    /// # Errors
    /// Those of [`regularity`](Self::regularity).
    pub fn is_gorenstein(&self) -> Result<bool> {
        Ok(self.is_cohen_macaulay()?
            && self.ambient_table()?.totals().last().is_none_or(|&rank| rank == 1))
    }
}
