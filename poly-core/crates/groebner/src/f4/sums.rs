//! Dense rows side by side, one in each lane of a kernel.

use std::ops::Range;
use std::sync::Arc;

use kernel::lanes::{Lanes, Line, Shape};

/// Columns of unreduced sums.
pub struct Sums<'a> {
    /// The kernel in use, which is `whole` or its half.
    pub lanes: &'a dyn Lanes,
    whole: &'a dyn Lanes,
    pub shape: Shape,
    width: usize,
    lines: Vec<Line>,
    /// The entry of 1, and for each lane the column that has it there alone.
    units: Arc<(Vec<u32>, Vec<Line>)>,
}

impl<'a> Sums<'a> {
    /// The sums get their room from `use_lanes`.
    pub fn new(lanes: &'a dyn Lanes, width: usize) -> Self {
        let shape = lanes.shape();
        let one = lanes.one();
        let mut units = vec![Line::default(); shape.lanes * shape.lines()];
        for (lane, unit) in units.chunks_exact_mut(shape.lines()).enumerate() {
            shape.set(unit, lane, &one);
        }
        Sums { lanes, whole: lanes, shape, width, lines: Vec::new(), units: Arc::new((one, units)) }
    }

    /// Chooses the fastest kernel for this many rows. All sums are zero.
    pub fn use_lanes(&mut self, count: usize) {
        self.lanes =
            self.whole.half().filter(|_| 2 * count <= self.shape.lanes).unwrap_or(self.whole);
        self.make_room();
    }

    /// Chooses the kernel of other sums.
    pub fn follow(&mut self, other: &Self) {
        self.lanes = other.lanes;
        self.make_room();
    }

    /// Moves these columns of other sums into these.
    pub fn collect(&mut self, others: &mut [&mut Self], columns: Range<usize>) {
        let mut values = vec![Line::default(); self.shape.lines()];
        for other in others {
            for column in columns.start as u32..columns.end as u32 {
                if other.take(column, false, &mut values) {
                    self.add(column, &values);
                }
            }
        }
    }

    fn make_room(&mut self) {
        self.shape = self.lanes.shape();
        if self.lines.len() < self.width * self.shape.sum_lines {
            self.lines = Vec::new();
            self.lines.resize(self.width * self.shape.sum_lines, Line::default());
        }
    }

    /// Zero sums of another width.
    pub fn like(&self, width: usize) -> Self {
        let lines = vec![Line::default(); width * self.shape.sum_lines];
        Sums { width, lines, units: self.units.clone(), ..*self }
    }

    pub fn units(&self) -> &[Line] {
        &self.units.1
    }

    #[inline]
    pub fn accumulate(&mut self, columns: &[u32], start: usize, factors: &[Line], rows: &[&[u32]]) {
        self.lanes.accumulate(&mut self.lines, columns, start, factors, rows);
    }

    /// Adds values to one column.
    pub fn add(&mut self, column: u32, values: &[Line]) {
        self.lanes.accumulate(&mut self.lines, &[column], 0, values, &[&self.units.0]);
    }

    /// Adds the rows to the lanes from `first` on.
    pub fn load(&mut self, first: usize, columns: &[u32], rows: &[&[u32]]) {
        let lines = self.shape.lines();
        let units = &self.units.1[first * lines..][..rows.len() * lines];
        self.lanes.accumulate(&mut self.lines, columns, 0, units, rows);
    }

    /// Adds 1 in one lane of one column.
    pub fn add_one(&mut self, lane: usize, column: u32) {
        let units = self.units.clone();
        self.load(lane, &[column], &[&units.0]);
    }

    #[inline]
    fn column(&mut self, column: u32) -> &mut [Line] {
        &mut self.lines[column as usize * self.shape.sum_lines..][..self.shape.sum_lines]
    }

    pub fn clear(&mut self, column: u32) {
        self.column(column).fill(Line::default());
    }

    /// As [`Lanes::take`].
    #[inline]
    pub fn take(&mut self, column: u32, negate: bool, values: &mut [Line]) -> bool {
        let lanes = self.lanes;
        lanes.take(self.column(column), negate, values)
    }

    /// Takes a column, and appends its values unless all are zero.
    #[inline]
    pub fn push(&mut self, column: u32, negate: bool, values: &mut Vec<Line>) -> bool {
        let known = values.len();
        values.resize(known + self.shape.lines(), Line::default());
        let is_nonzero = self.take(column, negate, &mut values[known..]);
        if !is_nonzero {
            values.truncate(known);
        }
        is_nonzero
    }
}
