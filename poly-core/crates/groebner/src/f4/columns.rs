//! The monomials of a matrix's columns, and what the next matrix can take over from it.

use kernel::monomial::Packing;

use super::matrix::{Floor, Matrix};
use super::strips::LONG;

pub struct Columns {
    pub stride: usize,
    pub free: usize,
    /// The monomial of each column.
    pub words: Vec<u64>,
    /// The columns by increasing monomial.
    pub order: Vec<u32>,
    /// The columns whose pivots come from critical pairs, and are not the best reducers.
    pub fixed: Vec<u32>,
    pub keys: Keys,
}

/// Some strips, and for each its multiplier followed by the number of its support.
#[derive(Default)]
pub struct Keys {
    pub strips: Vec<u32>,
    pub words: Vec<u64>,
}

/// What a step leaves for the next.
pub struct Legacy {
    pub matrix: Matrix,
    pub columns: Columns,
    /// How many of the last strips are the supports of new polynomials.
    pub seeds: usize,
}

impl Legacy {
    /// The step gave these supports, which are numbered from `first`.
    pub fn new(
        mut matrix: Matrix,
        mut columns: Columns,
        supports: &[Vec<u32>],
        first: usize,
    ) -> Self {
        let known = matrix.strips.len();
        for (support, number) in
            supports.iter().zip(first as u64..).filter(|entry| entry.0.len() >= LONG)
        {
            columns.keys.strips.push(matrix.strips.len() as u32);
            columns.keys.words.extend(std::iter::repeat_n(0, columns.stride).chain([number]));
            matrix.strips.push(support.clone());
        }
        Legacy { seeds: matrix.strips.len() - known, matrix, columns }
    }

    pub fn bytes(&self) -> usize {
        self.matrix.bytes() + self.columns.bytes()
    }
}

impl Columns {
    pub fn monomial(&self, column: u32) -> &[u64] {
        &self.words[column as usize * self.stride..][..self.stride]
    }

    pub fn free_monomials(&self) -> &[u64] {
        &self.words[..self.free * self.stride]
    }

    /// The floor under the monomials that fail a test, which only the least ones pass.
    pub fn floor(&self, is_below: &dyn Fn(&[u64]) -> bool) -> Floor {
        let below = &self.order[..self.order.partition_point(|&c| is_below(self.monomial(c)))];
        let free = below.iter().filter(|&&column| (column as usize) < self.free).count();
        Floor { free: free as u32, pivot: (self.free + below.len() - free) as u32 }
    }

    /// Whether the monomials have one degree, so that a later matrix has none of them.
    pub fn is_homogeneous(&self, packing: &Packing) -> bool {
        let weight = |column: &u32| packing.weight(self.monomial(*column));
        self.order.first().map(weight) == self.order.last().map(weight)
    }

    pub fn bytes(&self) -> usize {
        8 * (self.words.len() + self.keys.words.len())
            + 4 * (self.order.len() + self.keys.strips.len())
    }
}

/// Numbers the strips in the order in which a sweep meets them, and drops those that no row has.
/// Returns the new numbers.
pub fn compact_strips(matrix: &mut Matrix) -> Vec<Option<u32>> {
    let mut numbers = vec![None; matrix.strips.len()];
    let mut strips = Vec::with_capacity(numbers.len());
    for row in matrix.targets.iter_mut().chain(matrix.pivots.iter_mut().rev()) {
        row.strip = *numbers[row.strip as usize].get_or_insert_with(|| {
            strips.push(std::mem::take(&mut matrix.strips[row.strip as usize]));
            strips.len() as u32 - 1
        });
    }
    matrix.strips = strips;
    numbers
}
