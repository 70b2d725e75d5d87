//! Reducing a row in each lane by the pivots of a matrix.
//!
//! The tails in a strip are prefixes of one list, so they form a staircase:
//!
//! ```text
//!   a a a a a a a a a 1        On reaching a lead, only the step under it is due, since all other
//!   b b b b b b 1              columns lie below the next lead. The steps a, ab and abc are each
//!   c c c c 1                  applied in one pass, which loads a column once for many rows.
//! ```

use kernel::arithmetic::prefetch;
use kernel::budget::Charge;
use kernel::error::Result;
use kernel::gather::Gather;
use kernel::lanes::Line;
use kernel::random::Random;
use kernel::sort::StableSort;

use super::dense::Packed;
use super::matrix::{Matrix, Row};
use super::search::Choice;
use super::sums::Sums;

/// The budget is checked after this many entries.
const CHECK_EVERY: usize = 1 << 21;

/// The order of work, shared by all batches.
pub struct Schedule {
    /// For each pivot, where its step begins.
    step_start: Vec<u32>,
    /// For each strip, its first place among the waiting rows.
    first_waiting: Vec<u32>,
    places: usize,
    /// The targets by strip, the longer first.
    targets: Vec<Row>,
}

impl Schedule {
    pub fn new(matrix: &Matrix) -> Schedule {
        let (mut below, mut counts) = (vec![0; matrix.strips.len()], vec![0; matrix.strips.len()]);
        let step = |row: &Row| {
            counts[row.strip as usize] += 1;
            std::mem::replace(&mut below[row.strip as usize], row.len)
        };
        let step_start = matrix.pivots.iter().map(step).gather();
        let mut places = 0;
        for count in &mut counts {
            let needed = if *count > 1 { *count } else { 0 };
            *count = places;
            places += needed;
        }
        let mut targets = matrix.targets.clone();
        targets.stable_sort_by_key(|row| (row.strip, !row.len, !row.lead, row.element));
        Schedule { step_start, first_waiting: counts, places: places as usize, targets }
    }
}

/// A batch of dense rows. Between batches all sums are zero.
pub struct Sweep<'a> {
    packed: &'a Packed<'a>,
    schedule: &'a Schedule,
    pub sums: Sums<'a>,
    /// Rows whose lower steps are still due, their factors, and their count by strip. The last
    /// place is for a row that is alone in its strip.
    waiting: Vec<&'a [u32]>,
    factors: Vec<Line>,
    counts: Vec<u32>,
    _charge: Charge,
}

impl<'a> Sweep<'a> {
    pub fn new(packed: &'a Packed<'a>, schedule: &'a Schedule) -> Result<Self> {
        let shape = packed.lanes.shape();
        let (width, places) = (packed.matrix.width(), schedule.places + 1);
        let lines = width * shape.sum_lines + places * shape.lines();
        Ok(Sweep {
            _charge: packed.meter.charge(lines * size_of::<Line>())?,
            packed,
            schedule,
            sums: Sums::new(packed.lanes, width),
            waiting: vec![&[]; places],
            factors: vec![Line::default(); places * shape.lines()],
            counts: vec![0; packed.matrix.strips.len()],
        })
    }

    /// Puts one target in each lane.
    pub fn load_targets(&mut self, rows: &[Row]) {
        let Packed { matrix, target_coeffs, .. } = *self.packed;
        self.sums.use_lanes(rows.len());
        for (lane, row) in rows.iter().enumerate() {
            self.sums.load(lane, matrix.columns(row), &[&target_coeffs[row.element as usize]]);
            if !matrix.tails_only {
                self.sums.add_one(lane, row.lead);
            }
        }
    }

    /// Puts in each of `count` lanes a uniformly random combination of the chosen targets.
    pub fn load_combinations(&mut self, random: &mut Random, choice: Choice, count: usize) -> Result<()> {
        let Packed { matrix, target_coeffs, meter, .. } = *self.packed;
        self.sums.use_lanes(count);
        let lines = self.sums.shape.lines();
        let mut factors = Vec::new();
        let mut tails: Vec<&[u32]> = Vec::new();
        let low = self.schedule.targets.iter().filter(|row| row.lead <= choice.greatest_lead);
        let chosen: Vec<&Row> = low.skip(choice.first).step_by(choice.step).gather();
        for rows in chosen.chunk_by(|a, b| a.strip == b.strip) {
            factors.resize(rows.len() * lines, Line::default());
            tails.clear();
            for (i, row) in rows.iter().enumerate() {
                let factors = &mut factors[..(i + 1) * lines];
                self.sums.lanes.random(random, &mut factors[i * lines..]);
                self.sums.add(row.lead, &factors[i * lines..]);
                tails.push(&target_coeffs[row.element as usize]);
                let start = rows.get(i + 1).map_or(0, |next| next.len as usize);
                if start < row.len as usize {
                    self.sums.accumulate(&matrix.columns(row)[start..], start, factors, &tails);
                }
            }
            if rows.len() * rows[0].len as usize > CHECK_EVERY / 64 {
                meter.check()?;
            }
        }
        Ok(())
    }

    /// Clears every column from `free` on.
    pub fn eliminate(&mut self) -> Result<()> {
        let Packed { matrix, pivot_coeffs, meter, .. } = *self.packed;
        let lines = self.sums.shape.lines();
        meter.spend(matrix.entries() / 2 + 10 * matrix.width() as u64);
        let mut work = 0;
        for (i, (row, &start)) in matrix.pivots.iter().zip(&self.schedule.step_start).enumerate().rev() {
            if let Some(next) = matrix.pivots.get(i.wrapping_sub(2)) {
                prefetch(&matrix.strips[next.strip as usize], 2);
                prefetch(&pivot_coeffs[next.element as usize], 2);
            }
            let start = start as usize;
            let count = &mut self.counts[row.strip as usize];
            let first = match start == 0 && *count == 0 {
                true => self.schedule.places,
                false => self.schedule.first_waiting[row.strip as usize] as usize,
            };
            let mut end = first + *count as usize;
            if self.sums.take(row.lead, true, &mut self.factors[end * lines..][..lines]) {
                self.waiting[end] = &pivot_coeffs[row.element as usize];
                end += 1;
            }
            *count = if start == 0 { 0 } else { (end - first) as u32 };
            if start < row.len as usize && end > first {
                let factors = &self.factors[first * lines..end * lines];
                self.sums.accumulate(
                    &matrix.columns(row)[start..],
                    start,
                    factors,
                    &self.waiting[first..end],
                );
                work += factors.len() * (row.len as usize - start);
                if work > CHECK_EVERY {
                    work = 0;
                    meter.check()?;
                }
            }
        }
        Ok(())
    }
}
