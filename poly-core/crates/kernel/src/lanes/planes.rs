//! GF(p^k) for p below 2^31, with a line for each of the k coordinates.

use super::{Lanes, Line, Shape};
use crate::arithmetic::{Arithmetic, Small};
use crate::dense::{Modulus, trimmed};
use crate::gather::Gather;
use crate::random::Random;
use crate::runtime::Value;

/// The columns whose entries are taken apart together.
const PIECE: usize = 256;

/// The rows that the prime field's kernel applies in one pass.
const GROUP: usize = 8;

/// A sum is a polynomial of degree below 2k - 1, whose coefficients are columns of the prime field.
pub struct Planes {
    field: Modulus<Small>,
}

impl Planes {
    pub fn new(field: Modulus<Small>) -> Planes {
        Planes { field }
    }

    fn element(&self, entry: &[u32]) -> Vec<u32> {
        trimmed(&self.field.field, entry.to_vec())
    }
}

impl Lanes for Planes {
    fn shape(&self) -> Shape {
        let k = self.field.degree();
        let size_bits = self.field.field.modulus().ilog2().saturating_mul(k as u32);
        Shape { lanes: 16, limb_bits: 32, limbs: k, sum_lines: 2 * (2 * k - 1), size_bits }
    }

    /// Coefficient t of a sum gains coordinate t - i of each factor times coordinate i of its entry.
    /// To the prime field's kernel, each such pair is a row.
    fn accumulate(
        &self,
        sums: &mut [Line],
        columns: &[u32],
        start: usize,
        factors: &[Line],
        rows: &[&[u32]],
    ) {
        let (base, k) = (&self.field.field, self.field.degree());
        let mut coordinates = Vec::new();
        let mut lines = Vec::new();
        for (piece, first) in columns.chunks(PIECE).zip((start..).step_by(PIECE)) {
            let places: Vec<u32> = piece.iter().map(|&column| column * (2 * k as u32 - 1)).gather();
            for (factors, rows) in factors.chunks(GROUP * k).zip(rows.chunks(GROUP)) {
                coordinates.clear();
                for i in 0..k {
                    for row in rows {
                        let entries = row[first * k..][..piece.len() * k].chunks_exact(k);
                        coordinates.extend(entries.map(|entry| entry[i]));
                    }
                }
                let planes: Vec<&[u32]> = coordinates.chunks_exact(piece.len()).gather();
                for t in 0..2 * k - 1 {
                    let used = t.saturating_sub(k - 1)..k.min(t + 1);
                    lines.clear();
                    for i in used.clone() {
                        lines.extend((0..rows.len()).map(|r| factors[r * k + t - i]));
                    }
                    let planes = &planes[used.start * rows.len()..used.end * rows.len()];
                    base.accumulate(&mut sums[2 * t..], &places, 0, &lines, planes);
                }
            }
        }
    }

    /// Long division from the top down.
    fn take(&self, sums: &mut [Line], negate: bool, values: &mut [Line]) -> bool {
        let (base, k) = (&self.field.field, self.field.degree());
        let sums: &mut [[Line; 2]] = sums.as_chunks_mut().0;
        for t in (k..2 * k - 1).rev() {
            let mut top = [Line::default()];
            if Lanes::take(base, &mut sums[t], true, &mut top) {
                for (sum, coeff) in sums[t - k..t].iter_mut().zip(&self.field.polynomial) {
                    if *coeff != 0 {
                        base.accumulate(sum, &[0], 0, &top, &[&[*coeff]]);
                    }
                }
            }
        }
        for (sum, value) in sums.iter_mut().zip(values.chunks_exact_mut(1)) {
            if !Lanes::take(base, sum, negate, value) {
                value[0] = Line::default();
            }
        }
        !values.iter().all(Line::is_zero)
    }

    fn random(&self, random: &mut Random, values: &mut [Line]) {
        Lanes::random(&self.field.field, random, values);
    }

    fn invert(&self, entry: &mut [u32]) {
        let inverse = self.field.inv(&self.element(entry));
        entry.fill(0);
        entry[..inverse.len()].copy_from_slice(&inverse);
    }

    fn pack(&self, row: &[Value]) -> Vec<u32> {
        let k = self.field.degree();
        let mut packed = vec![0; row.len() * k];
        for (value, entry) in row.iter().zip(packed.chunks_exact_mut(k)) {
            if let Some(coordinates) = value.get::<Vec<u32>>() {
                entry[..coordinates.len()].copy_from_slice(coordinates);
            }
        }
        packed
    }

    fn unpack(&self, row: &[u32]) -> Vec<Value> {
        let value =
            |entry: &[u32]| Value::boxed(entry.iter().all(|&c| c == 0), || self.element(entry));
        row.chunks_exact(self.field.degree()).map(value).gather()
    }
}
