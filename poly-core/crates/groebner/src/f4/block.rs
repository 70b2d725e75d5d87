//! Dense blocks of rows in the free columns, and their echelon form.

use std::sync::Arc;

use kernel::gather::Gather;
use kernel::lanes::Line;

use super::matrix::{MonicRow, Tail};
use super::sums::Sums;

/// Rows over the columns in which any of them is nonzero.
pub struct Block {
    /// In echelon form, the column of each row's leading 1. It is not among `columns`.
    pub leads: Vec<u32>,
    pub columns: Arc<[u32]>,
    pub rows: Vec<Vec<u32>>,
}

impl Block {
    fn from_columns(sums: &Sums<'_>, columns: Vec<u32>, values: &[Line], lanes: &[usize]) -> Self {
        let shape = sums.shape;
        let length = columns.len() * shape.digits();
        let mut rows: Vec<Vec<u32>> = lanes.iter().map(|_| Vec::with_capacity(length)).gather();
        // In pieces that stay in the first cache.
        for piece in values.chunks(256_usize.next_multiple_of(shape.lines())) {
            for (row, &lane) in rows.iter_mut().zip(lanes) {
                shape.extend(row, piece, lane);
            }
        }
        Block { leads: Vec::new(), columns: columns.into(), rows }
    }

    /// The first `count` lanes of the first `free` columns, which become zero.
    pub fn take(sums: &mut Sums<'_>, free: usize, count: usize) -> Self {
        let mut values = Vec::new();
        let columns =
            (0..free as u32).filter(|&column| sums.push(column, false, &mut values)).gather();
        Block::from_columns(sums, columns, &values, &(0..count).gather::<Vec<_>>())
    }

    fn slices(&self) -> Vec<&[u32]> {
        self.rows.iter().map(Vec::as_slice).gather()
    }

    /// Puts the rows, without their leads, into the lanes of `sums`, which are zero.
    pub fn load(&self, sums: &mut Sums<'_>) {
        sums.use_lanes(self.rows.len());
        sums.load(0, &self.columns, &self.slices());
    }

    /// Clears this block's leading columns in `sums`.
    pub fn eliminate(&self, sums: &mut Sums<'_>) {
        let mut factors = Vec::with_capacity(self.rows.len() * sums.shape.lines());
        let mut leads = self.leads.iter();
        let mut rows = self.slices();
        rows.retain(|_| leads.next().is_some_and(|&lead| sums.push(lead, true, &mut factors)));
        sums.accumulate(&self.columns, 0, &factors, &rows);
    }

    /// The reduced echelon form, and the rows of `self` that are independent.
    ///
    /// One pass from the greatest column down. The row operations so far are kept as a matrix and
    /// applied to the columns ahead, in runs that double while no lead turns up. Columns already
    /// passed need no update, since a row that gets its lead now was zero in them.
    pub fn echelon(&self, sums: &mut Sums<'_>) -> (Self, Vec<usize>) {
        sums.use_lanes(self.rows.len());
        let shape = sums.shape;
        let rows = self.slices();
        let mut operations = Operations::new(sums, rows.len());
        let mut open = vec![Line([u32::MAX; 16]); shape.lines()];
        let mut lanes = Vec::new();
        let mut leads = Vec::new();
        let mut columns = Vec::new();
        let mut values = Vec::new();
        let mut end = self.columns.len();
        let mut run = 1;
        while end > 0 {
            let start = end.saturating_sub(run);
            sums.accumulate(&self.columns[start..end], start, &operations.factors, &rows);
            run = (2 * run).min(128);
            while end > start {
                end -= 1;
                let column = self.columns[end];
                let known = values.len();
                if !sums.push(column, false, &mut values) {
                    continue;
                }
                let Some(lane) = shape.first_lane(&values[known..], &open) else {
                    columns.push(column);
                    continue;
                };
                shape.set(&mut open, lane, &operations.zeros[..shape.digits()]);
                operations.pivot(&mut values[known..], lane);
                values.truncate(known);
                lanes.push(lane);
                leads.push(column);
                self.columns[start..end].iter().for_each(|&stale| sums.clear(stale));
                run = 1;
                break;
            }
        }
        columns.reverse();
        values.reverse();
        values.chunks_exact_mut(shape.lines()).for_each(<[Line]>::reverse);
        (Block { leads, ..Block::from_columns(sums, columns, &values, &lanes) }, lanes)
    }

    pub fn bytes(&self) -> usize {
        4 * (self.columns.len() + self.rows.iter().map(Vec::len).sum::<usize>())
    }

    pub fn into_tails(self) -> impl Iterator<Item = Tail<u32>> {
        self.rows.into_iter().map(move |values| Tail { columns: self.columns.clone(), values })
    }

    /// `digits` is the length of an entry.
    pub fn into_lines(mut self, digits: usize) -> impl Iterator<Item = MonicRow<u32>> {
        std::mem::take(&mut self.leads).into_iter().zip(self.into_tails()).map(
            move |(lead, mut tail)| {
                tail.values
                    .truncate(digits * tail.columns.partition_point(|&column| column < lead));
                MonicRow { lead, tail }
            },
        )
    }
}

/// A square matrix of row operations.
struct Operations<'a> {
    /// For each row of a block, its factor in each lane.
    factors: Vec<Line>,
    spare: Sums<'a>,
    numbers: Vec<u32>,
    zeros: Vec<u32>,
}

impl<'a> Operations<'a> {
    fn new(sums: &Sums<'a>, count: usize) -> Self {
        Operations {
            factors: sums.units()[..count * sums.shape.lines()].to_vec(),
            spare: sums.like(1),
            numbers: (0..count as u32).gather(),
            zeros: vec![0; count * sums.shape.digits()],
        }
    }

    /// Appends the operations that turn the column `entries` into the unit vector `lane`.
    ///
    /// They map that unit vector to u, which is -entries / e but for 1 / e in that lane, where e is
    /// the entry there. They fix the other unit vectors.
    fn pivot(&mut self, entries: &mut [Line], lane: usize) {
        let Operations { factors, spare, numbers, zeros } = self;
        let shape = spare.shape;
        let mut inverse = Vec::new();
        shape.extend(&mut inverse, entries, lane);
        spare.lanes.invert(&mut inverse);
        spare.accumulate(&[0], 0, entries, &[&inverse]);
        spare.take(0, true, entries);
        shape.set(entries, lane, &inverse);

        let mut multiples = Vec::with_capacity(zeros.len());
        shape.extend(&mut multiples, factors, lane);
        shape.set(factors, lane, zeros);
        if shape.has_reduced_sums() {
            return spare.lanes.accumulate(factors, numbers, 0, entries, &[&multiples]);
        }
        let rows =
            factors.chunks_exact_mut(shape.lines()).zip(multiples.chunks_exact(shape.digits()));
        for (factor, multiple) in rows.filter(|row| row.1.iter().any(|&digit| digit != 0)) {
            spare.add(0, factor);
            spare.accumulate(&[0], 0, entries, &[multiple]);
            if !spare.take(0, false, factor) {
                factor.fill(Line::default());
            }
        }
    }
}
