//! Reducing a row in each lane by the pivots of a matrix.
//!
//! The tails in a strip are prefixes of one list, so they form a staircase:
//!
//! ```text
//!   a a a a a a a a a 1        On reaching a lead, only the step under it is due, since all other
//!   b b b b b b 1              columns lie below the next lead. The steps a, ab and abc are each
//!   c c c c 1                  applied in one pass, which loads a column once for many rows.
//! ```
//!
//! Threads can share one batch. The pivots are then taken in bands, and only the entries in the band's own
//! columns are applied in turn. The rest are put off to the end of the band, when each thread adds a
//! part of them to sums of its own.

use std::ops::Range;
use std::sync::{Mutex, PoisonError};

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

/// More bands leave less work to one thread, and wake the others more often.
const BANDS: usize = 48;

/// A pass of fewer entries is not worth putting off.
const LEAST_PUT_OFF: usize = 96;

/// Columns of a strip from the place `start` on, and the waiting rows that are yet to be added to them.
struct Pass<'a> {
    columns: &'a [u32],
    start: usize,
    rows: Range<usize>,
}

/// Sees the number of a pivot, and the factors by which it is added.
pub type Watcher<'a> = dyn FnMut(usize, &[Line]) + 'a;

/// The order of work, shared by all batches.
pub struct Schedule {
    /// For each pivot, where its step begins.
    step_start: Vec<u32>,
    /// For each strip, its first place among the waiting rows.
    first_waiting: Vec<u32>,
    places: usize,
    pub entries: u64,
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
        Schedule {
            step_start,
            first_waiting: counts,
            places: places as usize,
            entries: matrix.entries(),
            targets,
        }
    }
}

/// A batch of dense rows. Between batches all sums are zero.
pub struct Sweep<'a> {
    packed: &'a Packed<'a>,
    schedule: &'a Schedule,
    pub sums: Sums<'a>,
    /// Rows whose lower steps are still due, their factors, and their count by strip. The places
    /// after those of the schedule are for rows that are alone in their strips.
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

    /// Puts in each of `count` lanes the combination of these targets by the factors there.
    pub fn load_weighted(&mut self, rows: &[Row], factors: &[Line], count: usize) {
        let Packed { matrix, target_coeffs, .. } = *self.packed;
        self.sums.use_lanes(count);
        for (row, factors) in rows.iter().zip(factors.chunks_exact(self.sums.shape.lines())) {
            self.sums.add(row.lead, factors);
            self.sums.accumulate(
                matrix.columns(row),
                0,
                factors,
                &[&target_coeffs[row.element as usize]],
            );
        }
    }

    /// Puts in each of `count` lanes a uniformly random combination of the chosen targets.
    pub fn load_combinations(
        &mut self,
        random: &mut Random,
        choice: Choice,
        count: usize,
    ) -> Result<()> {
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
    pub fn eliminate(&mut self, watcher: Option<&mut Watcher<'_>>) -> Result<()> {
        self.spend();
        self.band(0..self.packed.matrix.pivots.len(), None, watcher)
    }

    fn spend(&self) {
        let Packed { matrix, meter, .. } = *self.packed;
        meter.spend(self.schedule.entries / 2 + 10 * matrix.width() as u64);
    }

    /// The same with the help of other threads, whose sums are zero. The strips are sorted.
    pub fn eliminate_with(&mut self, helpers: &mut [&mut Sums<'a>]) -> Result<()> {
        let Packed { matrix, meter, .. } = *self.packed;
        let (count, lines) = (matrix.pivots.len(), self.sums.shape.lines());
        let size = count.div_ceil(BANDS).max(1);
        self.spend();
        self.waiting.resize(self.schedule.places + size + 1, &[]);
        self.factors.resize(self.waiting.len() * lines, Line::default());
        helpers.iter_mut().for_each(|sums| sums.follow(&self.sums));
        let mut passes = Vec::new();
        for first in (0..count).step_by(size).rev() {
            let band = first..count.min(first + size);
            self.sums.collect(helpers, matrix.free + band.start..matrix.free + band.end);
            self.band(band, Some(&mut passes), None)?;
            // The passes are handed out in small parts, since their costs are hard to foresee.
            let parts = Mutex::new(passes.chunks(passes.len().div_ceil(32 * helpers.len()).max(1)));
            let next = || parts.lock().unwrap_or_else(PoisonError::into_inner).next();
            let (factors, waiting) = (&self.factors, &self.waiting);
            meter.map(
                [&mut self.sums].into_iter().chain(helpers.iter_mut().map(|sums| &mut **sums)),
                |sums| {
                    while let Some(part) = next() {
                        for Pass { columns, start, rows } in part {
                            sums.accumulate(
                                columns,
                                *start,
                                &factors[rows.start * lines..rows.end * lines],
                                &waiting[rows.clone()],
                            );
                        }
                        meter.check()?;
                    }
                    Ok(())
                },
            )?;
            passes.clear();
        }
        self.sums.collect(helpers, 0..matrix.free);
        Ok(())
    }

    /// Clears the columns of these pivots.
    fn band(
        &mut self,
        band: Range<usize>,
        mut put_off: Option<&mut Vec<Pass<'a>>>,
        mut watcher: Option<&mut Watcher<'_>>,
    ) -> Result<()> {
        let Packed { matrix, pivot_coeffs, meter, .. } = *self.packed;
        let lines = self.sums.shape.lines();
        let (mut work, mut alone) = (0, self.schedule.places);
        for i in band.clone().rev() {
            let (row, mut start) = (&matrix.pivots[i], self.schedule.step_start[i] as usize);
            let count = &mut self.counts[row.strip as usize];
            let first = match start == 0 && *count == 0 {
                true => alone,
                false => self.schedule.first_waiting[row.strip as usize] as usize,
            };
            let mut end = first + *count as usize;
            let factors = &mut self.factors[end * lines..][..lines];
            if self.sums.take(row.lead, true, factors) {
                watcher.iter_mut().for_each(|watcher| watcher(i, factors));
                self.waiting[end] = &pivot_coeffs[row.element as usize];
                end += 1;
            }
            *count = if start == 0 { 0 } else { (end - first) as u32 };
            if start >= row.len as usize || end == first {
                continue;
            }
            if let Some(next) = matrix.pivots.get(i.wrapping_sub(2)) {
                prefetch(&matrix.strips[next.strip as usize], 2);
                prefetch(&pivot_coeffs[next.element as usize], 2);
            }
            let mut columns = &matrix.columns(row)[start..];
            if let Some(passes) =
                put_off.as_mut().filter(|_| columns.len() * (end - first) >= LEAST_PUT_OFF)
            {
                let (low, high) = columns.split_at(matrix.length_before(columns, band.start));
                passes.push(Pass { columns: low, start, rows: first..end });
                (columns, start) = (high, start + low.len());
                alone += usize::from(first == alone);
            }
            if !columns.is_empty() {
                let factors = &self.factors[first * lines..end * lines];
                self.sums.accumulate(columns, start, factors, &self.waiting[first..end]);
                work += factors.len() * columns.len();
            }
            if work > CHECK_EVERY {
                work = 0;
                meter.check()?;
            }
        }
        Ok(())
    }
}
