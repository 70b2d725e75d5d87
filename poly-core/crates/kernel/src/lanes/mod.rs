//! Kernels that update many rows at once, one in each lane of a vector.
//!
//! Elimination sees only [`Line`]s and digits, so it is compiled once for all fields. A *column*
//! holds one entry of each of those rows, either as values or as unreduced sums. The rows that are
//! added to them lie flat, with the same number of 32-bit digits for each entry. In every form,
//! zero is the element whose bits are all clear.
//!
//! | Field | Kernel | Lanes |
//! | --- | --- | --- |
//! | GF(2) | [`Bits`] | 512 |
//! | GF(p), p < 2^31 | [`Small`](crate::arithmetic::Small) | 16 |
//! | GF(p), p < 2^384 | [`Limbs`] | 8 or 16 |
//! | GF(2^k), k ≤ 8 | [`Bytes`] | 64 |
//! | GF(q), q ≤ 2^16 | [`Tabled`](crate::arithmetic::Tabled) | 16 |
//! | GF(2^k), k ≤ 128 | [`Binary`](crate::arithmetic::Binary) | 8 |
//! | GF(p^k), p < 2^31 | [`Planes`] | 16 |

mod bits;
#[allow(unsafe_code, reason = "vector instructions")]
mod bytes;
#[allow(unsafe_code, reason = "vector instructions")]
mod digits;
#[allow(unsafe_code, reason = "vector instructions")]
mod limbs;
mod matrix;
mod planes;
#[allow(unsafe_code, reason = "a line is plain data")]
mod shape;

pub use bits::Bits;
pub use bytes::Bytes;
pub use limbs::Limbs;
pub use matrix::PackedMatrix;
pub use planes::Planes;
pub use shape::{Line, Shape};

use crate::gather::Gather;
use crate::random::Random;
use crate::runtime::Value;

/// The row kernel of a finite field. The defaults suit one whose entries are its inline values.
pub trait Lanes: Send + Sync {
    fn shape(&self) -> Shape;

    /// Adds `factors[r] * rows[r][start + j]` to `sums[columns[j]]`, for each r and each j. The
    /// indices count columns and entries. A sum takes up to 2^31 products.
    fn accumulate(
        &self,
        sums: &mut [Line],
        columns: &[u32],
        start: usize,
        factors: &[Line],
        rows: &[&[u32]],
    );

    /// Sets one column of sums, which is zero, to the combination of `columns` by `entries`, as far as the
    /// shorter of them goes.
    fn combine(&self, sums: &mut [Line], columns: &[Line], entries: &[u32]) {
        const RUN: usize = 32;
        let shape = self.shape();
        let mut rows: [&[u32]; RUN] = [&[]; RUN];
        for (columns, entries) in
            columns.chunks(RUN * shape.lines()).zip(entries.chunks(RUN * shape.digits()))
        {
            let count = (columns.len() / shape.lines()).min(entries.len() / shape.digits());
            rows.iter_mut()
                .zip(entries.chunks_exact(shape.digits()))
                .for_each(|(row, entry)| *row = entry);
            self.accumulate(sums, &[0], 0, &columns[..count * shape.lines()], &rows[..count]);
        }
    }

    /// Clears one column of sums, and tells whether any of them had a nonzero value. If so, `values`
    /// has them, negated if asked.
    fn take(&self, sums: &mut [Line], negate: bool, values: &mut [Line]) -> bool;

    /// Fills a column with uniform values.
    fn random(&self, random: &mut Random, values: &mut [Line]);

    /// Inverts a nonzero entry.
    fn invert(&self, entry: &mut [u32]);

    /// A faster kernel, if there is one, that takes the second half of the lanes for zero. Its values
    /// lie as this one's do.
    fn half(&self) -> Option<&dyn Lanes> {
        None
    }

    /// The entry of 1.
    fn one(&self) -> Vec<u32> {
        let mut entry = vec![0; self.shape().digits()];
        entry[0] = 1;
        entry
    }

    fn pack(&self, row: &[Value]) -> Vec<u32> {
        row.iter().map(|value| value.word() as u32).gather()
    }

    fn unpack(&self, row: &[u32]) -> Vec<Value> {
        row.iter().map(|&digit| Value::Inline(digit.into())).gather()
    }
}

/// `Lanes::take` in characteristic 2, for a kernel whose sums are reduced already.
fn take_reduced(sums: &mut [Line], values: &mut [Line]) -> bool {
    values[0] = std::mem::take(&mut sums[0]);
    !values[0].is_zero()
}
