//! The check of a trace at a second prime, while it is learned.

use kernel::arithmetic::Small;
use kernel::budget::Meter;
use kernel::error::Result;
use kernel::random::Random;

use super::dense;
use super::linear::{Elimination, Macaulay};
use super::matrix::Matrix;
use super::trace::{Step, Trace};

/// A second prime that takes each step as it is learned, and tests the rows that the trace leaves out.
/// It thus gets its own basis, or notices a misfit, except with probability below 2^-41.
pub struct Witness {
    field: Small,
    generators: Vec<Vec<u32>>,
    /// `None` once the computation has taken another course.
    coeffs: Option<Vec<Vec<u32>>>,
}

impl Witness {
    pub fn new(field: Small, generators: Vec<Vec<u32>>) -> Witness {
        Witness { field, generators, coeffs: None }
    }

    pub(super) fn start(&mut self, trace: &Trace) {
        self.coeffs = trace.first_coeffs(&self.field, &self.generators);
    }

    /// `whole` is the matrix with all its rows, unless no prime can give it a greater rank.
    pub(super) fn follow(
        &mut self,
        step: &Step,
        whole: Option<&Matrix>,
        meter: &Meter,
    ) -> Result<()> {
        let Some(mut coeffs) = self.coeffs.take() else { return Ok(()) };
        let lines = step.lines(&self.field, &coeffs, None, meter)?;
        if let Some(matrix) = whole.filter(|whole| whole.targets.len() > lines.len()) {
            let random = Random::new(self.field.modulus()).fork(coeffs.len() as u64);
            let macaulay = Macaulay::new(&self.field, matrix, &coeffs, meter);
            // A run has fewer than 2^32 matrices.
            if !Small::packed(&macaulay, |packed| dense::spans(packed, &lines, random, 41 + 32))? {
                return Ok(());
            }
        }
        if let Some(rows) = step.placement.fill(&self.field, lines) {
            coeffs.extend(rows);
            self.coeffs = Some(coeffs);
        }
        Ok(())
    }

    /// The field, with what [`Trace::replay`] would give.
    pub fn finish(self, trace: &Trace, meter: &Meter) -> Result<Option<(Small, Vec<Vec<u32>>)>> {
        let basis =
            self.coeffs.map_or(Ok(None), |coeffs| trace.finish(&self.field, coeffs, meter))?;
        Ok(basis.map(|basis| (self.field, basis)))
    }
}
