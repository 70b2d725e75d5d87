//! The shape of a Macaulay matrix (FL10). Its coefficients stay with the polynomials.
//!
//! ```text
//!              0 .. free      free .. width       in each part the monomials increase
//!            +--------------+---------------+
//!   pivots   |  * * * * *   |  1            |     one for each column from `free` on
//!            |  * * * * *   |  * 1          |
//!            |  * * * * *   |  * * 1        |
//!            +--------------+---------------+
//!   targets  |  * * * * *   |  * * *        |     to be reduced into the free columns
//!            +--------------+---------------+
//! ```
//!
//! Polynomials found together share one support, of which each tail is a prefix. Their multiples
//! by one monomial therefore share one list of columns, a *strip*, which is built once and lets
//! the kernels apply several rows in one pass.

use std::sync::Arc;

use kernel::budget::Meter;
use kernel::gather::Gather;

/// A monomial times a monic polynomial.
#[derive(Clone, Copy)]
pub struct Row {
    /// Which polynomial.
    pub element: u32,
    /// The column of the leading 1.
    pub lead: u32,
    /// The tail lies in the first `len` columns of this strip.
    pub strip: u32,
    pub len: u32,
}

#[derive(Default)]
pub struct Matrix {
    pub free: usize,
    pub strips: Vec<Vec<u32>>,
    pub pivots: Vec<Row>,
    pub targets: Vec<Row>,
    /// Whether the targets are taken without their leading 1.
    pub tails_only: bool,
    /// Whether a divisor is greater than its multiples.
    pub is_local: bool,
    /// Whether the monomials in each strip increase.
    pub is_sorted: bool,
}

/// The columns from some monomial on, by the first of them among the free ones and among the others.
#[derive(Clone, Copy)]
pub struct Floor {
    pub free: u32,
    pub pivot: u32,
}

/// Entries in increasing free columns. Some may be zero, and `columns` may run on beyond them.
#[derive(Clone)]
pub struct Tail<E> {
    pub columns: Arc<[u32]>,
    pub values: Vec<E>,
}

/// A row with a 1 in the column `lead`, and the rest below it.
pub struct MonicRow<E> {
    pub lead: u32,
    pub tail: Tail<E>,
}

impl<E> Tail<E> {
    pub fn entries(&self) -> impl DoubleEndedIterator<Item = (u32, &E)> {
        self.columns.iter().copied().zip(&self.values)
    }
}

impl Matrix {
    /// Sorts the lines of an echelon form, which come by decreasing lead.
    pub fn put_divisors_last<T>(&self, lines: &mut [T]) {
        if self.is_local {
            lines.reverse();
        }
    }

    pub fn width(&self) -> usize {
        self.free + self.pivots.len()
    }

    #[inline]
    pub fn columns(&self, row: &Row) -> &[u32] {
        &self.strips[row.strip as usize][..row.len as usize]
    }

    /// Whether a column lies below the floor.
    #[inline]
    pub fn is_below(&self, floor: Floor, column: u32) -> bool {
        column < if (column as usize) < self.free { floor.free } else { floor.pivot }
    }

    /// For each strip, how many of its columns lie below the floor. Their monomials increase.
    pub fn lengths_below(&self, floor: Floor) -> Vec<u32> {
        let length =
            |strip: &Vec<u32>| strip.partition_point(|&column| self.is_below(floor, column));
        self.strips.iter().map(|strip| length(strip) as u32).gather()
    }

    /// How many of these sorted columns come before the first that has this pivot or a later one.
    #[inline]
    pub fn length_before(&self, columns: &[u32], pivot: usize) -> usize {
        let mut length = columns.len();
        for (place, &column) in columns.iter().enumerate().rev() {
            match (column as usize).checked_sub(self.free) {
                Some(other) if other < pivot => break,
                Some(_) => length = place,
                None => {}
            }
        }
        length
    }

    pub fn entries(&self) -> u64 {
        self.pivots.iter().chain(&self.targets).map(|row| u64::from(row.len) + 1).sum()
    }

    /// Threads pay off from about a tenth of a millisecond per job.
    pub fn threads(&self, meter: &Meter) -> usize {
        if self.entries() < 1 << 17 { 1 } else { meter.threads() }
    }

    pub fn bytes(&self) -> usize {
        let strips: usize = self.strips.iter().map(|strip| 32 + 4 * strip.len()).sum();
        strips + (self.pivots.len() + self.targets.len()) * size_of::<Row>()
    }

    /// Only the `kept` targets and the pivots that they can reach. Free columns keep their numbers.
    pub fn pruned(&self, kept: &[u32]) -> Matrix {
        let mut targets: Vec<Row> = kept.iter().map(|&i| self.targets[i as usize]).gather();
        let mut reached = vec![false; self.width()];
        let mut lengths = vec![0; self.strips.len()];
        let mut visit = |row: &Row, reached: &mut [bool]| {
            let length = &mut lengths[row.strip as usize];
            for &column in self.columns(row).get(*length..).unwrap_or_default() {
                reached[column as usize] = true;
            }
            *length = (*length).max(row.len as usize);
        };
        for row in &targets {
            reached[row.lead as usize] |= !self.tails_only;
            visit(row, &mut reached);
        }
        for row in self.pivots.iter().rev() {
            if reached[row.lead as usize] {
                visit(row, &mut reached);
            }
        }
        let mut pivots: Vec<Row> =
            self.pivots.iter().filter(|row| reached[row.lead as usize]).copied().gather();
        let mut numbers: Vec<u32> = (0..self.width() as u32).gather();
        for (row, number) in pivots.iter().zip(self.free as u32..) {
            numbers[row.lead as usize] = number;
        }
        let mut strips = Vec::new();
        let mut places = vec![None; self.strips.len()];
        for row in pivots.iter_mut().chain(&mut targets) {
            let old = row.strip as usize;
            row.lead = numbers[row.lead as usize];
            row.strip = *places[old].get_or_insert_with(|| {
                let columns = &self.strips[old][..lengths[old]];
                strips.push(columns.iter().map(|&column| numbers[column as usize]).collect());
                strips.len() as u32 - 1
            });
        }
        Matrix { strips, pivots, targets, ..*self }
    }
}
