//! The two questions asked of a matrix, and the choice of how to answer them.

use super::matrix::{Line, Matrix, Row, Tail};
use super::{dense, sparse};
use crate::arithmetic::{Arithmetic, Generic, LANES, Lanes, Points, Small, Wide};
use crate::budget::Meter;
use crate::coeff::Field;
use crate::error::Result;
use crate::random::Random;

/// A matrix with its coefficients.
pub struct System<'a, A: Arithmetic> {
    pub field: &'a A,
    pub matrix: &'a Matrix,
    /// The tails of the pivots and of the targets, by element.
    pub pivot_coeffs: &'a [Vec<A::Element>],
    pub target_coeffs: &'a [Vec<A::Element>],
    pub meter: &'a Meter,
}

impl<'a, A: Arithmetic> System<'a, A> {
    pub fn new(
        field: &'a A,
        matrix: &'a Matrix,
        coeffs: &'a [Vec<A::Element>],
        meter: &'a Meter,
    ) -> Self {
        System { field, matrix, pivot_coeffs: coeffs, target_coeffs: coeffs, meter }
    }

    pub fn target(&self, row: &Row) -> (&'a [u32], &'a [A::Element]) {
        (self.matrix.columns(row), &self.target_coeffs[row.element as usize])
    }

    /// Threads pay off from about a tenth of a millisecond per job.
    pub fn threads(&self) -> usize {
        if self.matrix.entries() < 1 << 17 { 1 } else { self.meter.threads() }
    }
}

/// How the targets are reduced.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mode {
    /// One at a time, touching only the columns that they reach.
    Sparse,
    /// `LANES` at a time.
    Dense,
}

/// What is known and wanted of an echelon form.
#[derive(Clone, Default)]
pub struct Goal {
    /// The rank, if it is known.
    pub rank: Option<usize>,
    /// If set, random combinations may stand in for the targets. The rank then comes out short
    /// with probability below 2^(1 - bits).
    pub chance: Option<(Random, u32)>,
}

/// The reduced echelon form of the targets modulo the pivots.
pub struct Echelon<E> {
    /// By decreasing lead.
    pub lines: Vec<Line<E>>,
    /// Targets that span the same space, unless combinations were reduced.
    pub sources: Option<Vec<u32>>,
    pub is_certain: bool,
}

/// A field in which matrices can be reduced. By default they are treated as sparse.
pub trait Linear: Points + Sized {
    /// `batches` is how many dense batches the targets are expected to take.
    fn mode(_: &System<'_, Self>, _batches: usize) -> Result<Mode> {
        Ok(Mode::Sparse)
    }

    fn echelon(system: &System<'_, Self>, _: Mode, goal: Goal) -> Result<Echelon<Self::Element>> {
        sparse::echelon(system, goal.rank)
    }

    /// The mode if every target is reduced.
    fn exact_mode(system: &System<'_, Self>) -> Result<Mode> {
        Self::mode(system, system.matrix.targets.len().div_ceil(LANES))
    }

    /// Each target modulo the pivots.
    fn remainders(system: &System<'_, Self>, _: Mode) -> Result<Vec<Tail<Self::Element>>> {
        sparse::remainders(system)
    }
}

impl<K: Field> Linear for Generic<K> {}

macro_rules! linear_with_lanes {
    ($($field:ty),*) => {$(
        impl Linear for $field {
            fn mode(system: &System<'_, Self>, batches: usize) -> Result<Mode> {
                sampled_mode(system, batches)
            }

            fn echelon(system: &System<'_, Self>, mode: Mode, goal: Goal) -> Result<Echelon<Self::Element>> {
                match mode {
                    Mode::Sparse => sparse::echelon(system, goal.rank),
                    Mode::Dense => dense::echelon(system, goal),
                }
            }

            fn remainders(system: &System<'_, Self>, mode: Mode) -> Result<Vec<Tail<Self::Element>>> {
                match mode {
                    Mode::Sparse => sparse::remainders(system),
                    Mode::Dense => dense::remainders(system),
                }
            }
        }
    )*};
}

linear_with_lanes!(Small, Wide);

/// A dense batch costs about what one sparse row would that met the whole matrix. A few targets
/// show how much of it a typical one meets.
fn sampled_mode<A: Lanes>(system: &System<'_, A>, batches: usize) -> Result<Mode> {
    let (targets, entries) = (&system.matrix.targets, system.matrix.entries());
    if targets.len() == 1 || entries < 256 {
        return Ok(Mode::Sparse);
    }
    let count = targets.len().min(12);
    let samples = (0..count).map(|i| &targets[(2 * i + 1) * targets.len() / (2 * count)]);
    // Sampling itself must stay a small part of the dense cost.
    let served = (targets.len() / batches.max(1)).max(3 * LANES) as u64;
    let allowance = count as u64 * (entries + 4 * system.matrix.width() as u64) / served;
    Ok(if sparse::costs_less(system, samples, allowance)? { Mode::Sparse } else { Mode::Dense })
}
