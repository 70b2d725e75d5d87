//! The two questions asked of a matrix, and the choice of how to answer them.

use kernel::arithmetic::{Arithmetic, RuntimeKernel, Small};
use kernel::budget::Meter;
use kernel::error::{Error, Result};
use kernel::gather::Gather;
use kernel::random::Random;
use kernel::runtime::{ErasedField, Value};

use super::dense::Packed;
use super::matrix::{Floor, Matrix, MonicRow, Row, Tail};
use super::{dense, sparse};

/// A Macaulay matrix with its coefficients.
pub struct Macaulay<'a, A: Arithmetic> {
    pub field: &'a A,
    pub matrix: &'a Matrix,
    /// The tails of the pivots and of the targets, by element.
    pub pivot_coeffs: &'a [Vec<A::Element>],
    pub target_coeffs: &'a [Vec<A::Element>],
    pub meter: &'a Meter,
}

impl<'a, A: Arithmetic> Macaulay<'a, A> {
    pub fn new(
        field: &'a A,
        matrix: &'a Matrix,
        coeffs: &'a [Vec<A::Element>],
        meter: &'a Meter,
    ) -> Self {
        Macaulay { field, matrix, pivot_coeffs: coeffs, target_coeffs: coeffs, meter }
    }
}

/// How the targets are reduced.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mode {
    /// One at a time, touching only the columns that they reach.
    Sparse,
    /// As many at a time as the field has lanes.
    Dense,
}

/// What is known and wanted of an echelon form.
#[derive(Clone, Default)]
pub struct Goal {
    /// A bound on the rank. Once it is reached, the other rows are left alone.
    pub rank: Option<usize>,
    /// A guess at the rank.
    pub expected: Option<usize>,
    /// If set, the columns from here on are expected to show which rows are independent.
    pub floor: Option<Floor>,
    /// If set, random combinations may stand in for the targets. The rank then comes out short
    /// with probability below 2^(1 - bits).
    pub chance: Option<(Random, u32)>,
}

/// The reduced echelon form of the targets modulo the pivots.
pub struct Echelon<E> {
    /// By decreasing lead.
    pub lines: Vec<MonicRow<E>>,
    /// Targets that span the same space, unless combinations were reduced.
    pub sources: Option<Vec<u32>>,
    pub is_certain: bool,
}

/// A field in which matrices can be reduced. F4 is compiled for the two that there are, and its
/// dense elimination once.
pub trait Elimination: RuntimeKernel {
    /// Runs `job` on the matrix with its coefficients as digits. The field has lanes.
    fn packed<T>(
        macaulay: &Macaulay<'_, Self>,
        job: impl FnOnce(&Packed<'_>) -> Result<T>,
    ) -> Result<T>;

    fn unpacked(&self, tail: Tail<u32>) -> Tail<Self::Element> {
        Tail { columns: tail.columns, values: self.of_digits(tail.values) }
    }

    /// `rows` is how many rows, or combinations of them, are expected to be reduced.
    ///
    /// A dense batch costs about what one sparse row would that met the whole matrix. A few targets
    /// show how much of it a typical one meets.
    fn mode(macaulay: &Macaulay<'_, Self>, rows: usize) -> Result<Mode> {
        let targets = &macaulay.matrix.targets;
        let entries = macaulay.matrix.entries();
        let least =
            if targets.len() > 1 { 256 } else { 4096 + 16 * macaulay.matrix.width() as u64 };
        let Some(lanes) =
            macaulay.field.lanes().filter(|_| !targets.is_empty() && entries >= least)
        else {
            return Ok(Mode::Sparse);
        };
        let batches = rows.div_ceil(lanes.shape().lanes).max(1);
        let count = targets.len().min(12);
        let samples = (0..count)
            .map(|i| &targets[(2 * ((count / 2 + i) % count) + 1) * targets.len() / (2 * count)]);
        // Sampling itself must stay a small part of the dense cost.
        let served = (targets.len() / batches).max(8 * 12) as u64;
        let allowance = (entries + 4 * macaulay.matrix.width() as u64) / served;
        Ok(if sparse::costs_less(macaulay, samples, allowance)? {
            Mode::Sparse
        } else {
            Mode::Dense
        })
    }

    /// The mode if every target is reduced.
    fn exact_mode(macaulay: &Macaulay<'_, Self>) -> Result<Mode> {
        Self::mode(macaulay, macaulay.matrix.targets.len())
    }

    fn echelon(
        macaulay: &Macaulay<'_, Self>,
        mode: Mode,
        goal: Goal,
    ) -> Result<Echelon<Self::Element>> {
        if mode == Mode::Sparse {
            return sparse::echelon(macaulay, &goal, true);
        }
        let Echelon { lines, sources, is_certain } =
            Self::packed(macaulay, |packed| dense::echelon(packed, goal, true))?;
        let line = |MonicRow { lead, tail }| MonicRow { lead, tail: macaulay.field.unpacked(tail) };
        Ok(Echelon { lines: lines.into_iter().map(line).gather(), sources, is_certain })
    }

    /// The leads of the echelon form, of which there are at most `rank`.
    fn leads(macaulay: &Macaulay<'_, Self>, mode: Mode, rank: Option<usize>) -> Result<Vec<u32>> {
        let goal = Goal { rank, ..Goal::default() };
        Ok(match mode {
            Mode::Sparse => {
                sparse::echelon(macaulay, &goal, false)?.lines.iter().map(|line| line.lead).gather()
            }
            Mode::Dense => {
                let echelon = Self::packed(macaulay, |packed| dense::echelon(packed, goal, false))?;
                echelon.lines.iter().map(|line| line.lead).gather()
            }
        })
    }

    /// Each target modulo the pivots.
    fn remainders(macaulay: &Macaulay<'_, Self>, mode: Mode) -> Result<Vec<Tail<Self::Element>>> {
        if mode == Mode::Sparse {
            return sparse::remainders(macaulay);
        }
        let tails = Self::packed(macaulay, dense::remainders)?;
        Ok(tails.into_iter().map(|tail| macaulay.field.unpacked(tail)).gather())
    }
}

const HAS_LANES: &str = "only a field with lanes is reduced densely";

/// Residues are digits already.
impl Elimination for Small {
    fn packed<T>(
        macaulay: &Macaulay<'_, Self>,
        job: impl FnOnce(&Packed<'_>) -> Result<T>,
    ) -> Result<T> {
        let Macaulay { matrix, pivot_coeffs, target_coeffs, meter, field } = *macaulay;
        // Over GF(2), a small matrix is reduced before 512 lanes of bits are set up and taken apart.
        let lanes = field.lanes().filter(|_| matrix.entries() >= 1 << 15).unwrap_or(field);
        job(&Packed { lanes, matrix, pivot_coeffs, target_coeffs, meter })
    }
}

/// The polynomials that a matrix uses are packed once for it.
impl Elimination for ErasedField {
    fn packed<T>(
        macaulay: &Macaulay<'_, Self>,
        job: impl FnOnce(&Packed<'_>) -> Result<T>,
    ) -> Result<T> {
        let Macaulay { field, matrix, meter, .. } = *macaulay;
        let lanes = field.lanes().expect(HAS_LANES);
        let mut charge = meter.charge(0)?;
        let mut bytes = 0;
        let mut pack = |lists: &[&[Row]], coeffs: &[Vec<Value>]| {
            let mut digits = vec![Vec::new(); coeffs.len()];
            for element in lists.iter().copied().flatten().map(|row| row.element as usize) {
                if digits[element].is_empty() {
                    digits[element] = lanes.pack(&coeffs[element]);
                    bytes += size_of_val(&digits[element][..]);
                    charge.set(bytes)?;
                }
            }
            Ok::<_, Error>(digits)
        };
        if std::ptr::eq(macaulay.pivot_coeffs, macaulay.target_coeffs) {
            let coeffs = &pack(&[&matrix.pivots, &matrix.targets], macaulay.pivot_coeffs)?;
            return job(&Packed {
                lanes,
                matrix,
                pivot_coeffs: coeffs,
                target_coeffs: coeffs,
                meter,
            });
        }
        let pivot_coeffs = &pack(&[&matrix.pivots], macaulay.pivot_coeffs)?;
        let target_coeffs = &pack(&[&matrix.targets], macaulay.target_coeffs)?;
        job(&Packed { lanes, matrix, pivot_coeffs, target_coeffs, meter })
    }
}
