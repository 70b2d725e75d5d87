//! The monomials of a matrix's columns, and what the next matrix can take over from it.

use kernel::gather::Gather;
use kernel::monomial::Packing;

use super::matrix::{Floor, Matrix};

pub struct Columns {
    pub stride: usize,
    pub free: usize,
    /// The monomial of each column.
    pub words: Vec<u64>,
    /// The columns by increasing monomial.
    pub order: Vec<u32>,
    /// The columns whose pivots come from critical pairs, and are not the best reducers.
    pub fixed: Vec<u32>,
    /// The strips of shared supports, and for each its multiplier followed by the support's number.
    pub shared: Vec<u32>,
    pub keys: Vec<u64>,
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
        8 * (self.words.len() + self.keys.len()) + 4 * (self.order.len() + self.shared.len())
    }
}

/// Numbers the strips in the order in which a sweep meets them, and drops those that no row has.
/// Returns the new numbers, with `u32::MAX` for none.
pub fn compact_strips(matrix: &mut Matrix) -> Vec<u32> {
    let mut numbers: Vec<u32> = matrix.strips.iter().map(|_| u32::MAX).gather();
    let mut strips = Vec::with_capacity(numbers.len());
    for row in matrix.targets.iter_mut().chain(matrix.pivots.iter_mut().rev()) {
        let number = &mut numbers[row.strip as usize];
        if *number == u32::MAX {
            *number = strips.len() as u32;
            strips.push(std::mem::take(&mut matrix.strips[row.strip as usize]));
        }
        row.strip = *number;
    }
    matrix.strips = strips;
    numbers
}
