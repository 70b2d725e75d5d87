//! A matrix group as a permutation group.
//!
//! The rows of all elements form the orbits of the unit vectors, which are often far smaller than
//! the group. So each row is stored and multiplied once, and an element is a list of row numbers.

use std::collections::HashMap;

use super::chain::{Chain, Letters};
use super::shadow::has_infinite_order;
use crate::budget::Meter;
use crate::coeff::{Coeff, Field, integer};
use crate::error::{Error, Result};
use crate::linalg::Rows;

pub const MAX_ROWS: usize = 100_000;

/// The longest text of an entry. It bounds the work where infinite order cannot be proved.
const MAX_ENTRY_BYTES: usize = 2_000;

pub struct RowAction<K> {
    /// The unit vectors come first.
    pub rows: Rows<K>,
    pub generators: Letters,
    pub chain: Chain,
}

impl<K: Field> RowAction<K> {
    /// The matrices are invertible.
    pub fn new(ctx: &K::Ctx, n: usize, generators: &[Rows<K>]) -> Result<Self> {
        let unit = |i| (0..n).map(|j| integer(ctx, (i == j).into())).collect();
        let (mut rows, meter): (Rows<K>, _) = ((0..n).map(unit).collect(), Meter::current());
        let mut numbers: HashMap<_, u32> = rows.iter().cloned().zip(0..).collect();
        let mut permutations = vec![Vec::new(); generators.len()];
        let (mut charge, mut bytes, mut next, mut may_grow) = (meter.charge(0)?, 0, 0, false);
        while next < rows.len() {
            charge.set(2 * bytes)?;
            if next == 2 * n + 256 && K::size(ctx).is_none() {
                match has_infinite_order(ctx, generators)? {
                    Some(true) => return Err(Error::InfiniteGroup),
                    answer => may_grow = answer.is_none(),
                }
            }
            if may_grow && rows[next].iter().any(|entry| entry.to_string().len() > MAX_ENTRY_BYTES)
            {
                return Err(Error::Unsupported(format!(
                    "a group with an entry of over {MAX_ENTRY_BYTES} characters, which is probably infinite"
                )));
            }
            for (generator, permutation) in generators.iter().zip(&mut permutations) {
                let product = row_times(ctx, &rows[next], generator, n);
                permutation.push(*numbers.entry(product).or_insert_with_key(|row| {
                    bytes += size_of_val(&row[..]) + row.iter().map(K::heap_bytes).sum::<usize>();
                    rows.push(row.clone());
                    rows.len() as u32 - 1
                }));
            }
            if rows.len() > MAX_ROWS {
                return Err(Error::GroupTooLarge { limit: (MAX_ROWS / n) as u64 });
            }
            next += 1;
        }
        let (mut letters, mut chain) = (Letters::default(), Chain::trivial(n, rows.len()));
        for permutation in permutations {
            letters.push(permutation.clone());
            chain.insert(permutation, &meter)?;
        }
        Ok(RowAction { rows, generators: letters, chain })
    }

    pub fn matrix(&self, element: &[u32]) -> Rows<K> {
        element.iter().map(|&row| self.rows[row as usize].clone()).collect()
    }

    /// The orbits of the rows.
    pub fn orbits(&self) -> Vec<Vec<usize>> {
        let (mut is_seen, mut orbits) = (vec![false; self.rows.len()], Vec::new());
        for first in 0..self.rows.len() {
            let (mut orbit, mut stack) = (Vec::new(), vec![first]);
            while let Some(row) = stack.pop() {
                if !std::mem::replace(&mut is_seen[row], true) {
                    orbit.push(row);
                    stack.extend(self.generators.0.iter().map(|letter| letter[row] as usize));
                }
            }
            orbits.extend((!orbit.is_empty()).then_some(orbit));
        }
        orbits
    }
}

pub fn row_times<'a, K: Coeff>(
    ctx: &K::Ctx,
    row: &[K],
    matrix: impl IntoIterator<Item = &'a Vec<K>>,
    width: usize,
) -> Vec<K> {
    let mut product: Vec<K> = vec![integer(ctx, 0); width];
    for (factor, other) in row.iter().zip(matrix).filter(|(factor, _)| !factor.is_zero()) {
        product.iter_mut().zip(other).for_each(|(sum, entry)| sum.add_product(factor, entry));
    }
    product
}
