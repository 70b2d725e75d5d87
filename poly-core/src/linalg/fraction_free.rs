//! Bareiss' elimination, in which every entry is a minor and every division is exact.

use super::Rows;
use crate::error::Result;

/// What elimination needs of an integral domain.
pub trait Domain {
    type Entry: Clone;

    fn is_zero(&self, a: &Self::Entry) -> bool;

    /// (a b - c d) / divisor, or `None` if the domain cannot divide.
    fn cross(
        &self,
        factors: [&Self::Entry; 4],
        divisor: Option<&Self::Entry>,
    ) -> Result<Option<Self::Entry>>;
}

pub struct Eliminated<E> {
    /// The nonzero rows. Entries in pivot columns mean nothing, except the pivot of the last row.
    pub rows: Rows<E>,
    pub pivots: Vec<usize>,
    /// Whether the rows were permuted oddly.
    pub is_odd: bool,
}

/// With `above`, the rows come out as the reduced echelon form times the last pivot.
pub fn eliminate<D: Domain>(
    domain: &D,
    mut rows: Rows<D::Entry>,
    above: bool,
) -> Result<Option<Eliminated<D::Entry>>> {
    let (width, mut pivots) = (rows.first().map_or(0, Vec::len), Vec::new());
    let (mut previous, mut is_odd) = (None, false);
    for column in 0..width {
        let rank = pivots.len();
        let Some(found) = (rank..rows.len()).find(|&i| !domain.is_zero(&rows[i][column])) else {
            continue;
        };
        rows.swap(rank, found);
        is_odd ^= rank != found;
        pivots.push(column);
        let pivot = std::mem::take(&mut rows[rank]);
        let start = if above { 0 } else { column };
        let free: Vec<usize> =
            (start..width).filter(|j| pivots.binary_search(j).is_err()).collect();
        for row in rows.iter_mut().skip(if above { 0 } else { rank }).filter(|row| !row.is_empty())
        {
            for &j in &free {
                match domain
                    .cross([&row[j], &pivot[column], &row[column], &pivot[j]], previous.as_ref())?
                {
                    Some(entry) => row[j] = entry,
                    None => return Ok(None),
                }
            }
        }
        previous = Some(pivot[column].clone());
        rows[rank] = pivot;
    }
    rows.truncate(pivots.len());
    Ok(Some(Eliminated { rows, pivots, is_odd }))
}

impl<E> Eliminated<E> {
    /// The determinant of a square matrix of this positive size, up to the sign, unless it is zero.
    pub fn determinant(mut self, size: usize) -> Option<E> {
        if self.pivots.len() == size { self.rows.pop()?.pop() } else { None }
    }
}
