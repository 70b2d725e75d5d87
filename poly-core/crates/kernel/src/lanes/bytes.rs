//! GF(2^k) for k up to 8, with a row in each byte of a line.
//!
//! A product by one element is linear over GF(2). So it is one affine instruction, or the sum of two
//! shuffles by the halves of each byte (PGM13).

use super::{Lanes, Line, Shape, take_reduced};
#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
use crate::arithmetic::Level;
use crate::arithmetic::{Arithmetic, Isa, Tabled};
use crate::random::Random;

/// The rows that share a load and a store of each column.
const GROUP: usize = 8;

pub struct Bytes {
    field: Tabled,
    isa: Isa,
    /// For each element, its products with the 16 low halves of a byte and with the 16 high ones.
    halves: Box<[[[u8; 16]; 2]; 256]>,
    /// For each element, its matrix. Byte 7 - i is the row that gives bit i.
    #[cfg_attr(not(target_arch = "x86_64"), allow(dead_code))]
    matrices: Box<[u64; 256]>,
}

impl Bytes {
    pub fn new(field: Tabled, isa: Isa) -> Bytes {
        let mut halves = Box::new([[[0; 16]; 2]; 256]);
        let mut matrices = Box::new([0; 256]);
        let size = field.order();
        for a in 0..size {
            let times =
                |b: usize| if b < size { field.mul(&(a as u32), &(b as u32)) as u8 } else { 0 };
            for b in 0..16 {
                (halves[a][0][b], halves[a][1][b]) = (times(b), times(b << 4));
            }
            for (i, j) in (0..64).map(|bit| (bit / 8, bit % 8)) {
                matrices[a] |= u64::from(times(1 << j) >> i & 1) << (8 * (7 - i) + j);
            }
        }
        Bytes { field, isa, halves, matrices }
    }

    /// The bits of an entry pick among the products of the factors with the powers of 2.
    fn portable(&self, sums: &mut [Line], columns: &[u32], factor: &Line, row: &[u32]) {
        let mut tables = [[Line::default(); 16]; 2];
        for (half, table) in tables.iter_mut().enumerate() {
            for i in 1_usize..16 {
                table[i] = if i.is_power_of_two() {
                    let [low, high] = &self.halves[i << (4 * half)];
                    let bytes: [u8; 64] = bytemuck::cast(*factor);
                    bytemuck::cast(
                        bytes.map(|b| low[usize::from(b % 16)] ^ high[usize::from(b / 16)]),
                    )
                } else {
                    table[i & (i - 1)].xor(&table[1 << i.trailing_zeros()])
                };
            }
        }
        for (&column, &entry) in columns.iter().zip(row) {
            let (sum, entry) = (&mut sums[column as usize], entry as usize);
            *sum = sum.xor(&tables[0][entry % 16]).xor(&tables[1][entry / 16 % 16]);
        }
    }
}

#[cfg(target_arch = "x86_64")]
impl Bytes {
    #[target_feature(enable = "avx512f,avx512bw,gfni")]
    fn affine(&self, sums: &mut [Line], columns: &[u32], factors: &[Line], rows: &[&[u32]]) {
        use std::arch::x86_64::*;
        // SAFETY: a line and a vector are both 64 bytes of integers.
        let vector = |line: &Line| unsafe { std::mem::transmute::<Line, __m512i>(*line) };
        for (j, &column) in columns.iter().enumerate() {
            let line = &mut sums[column as usize];
            let mut sum = vector(line);
            for (factor, row) in factors.iter().zip(rows) {
                let matrix = _mm512_set1_epi64(self.matrices[row[j] as usize % 256] as i64);
                sum = _mm512_xor_si512(
                    sum,
                    _mm512_gf2p8affine_epi64_epi8::<0>(vector(factor), matrix),
                );
            }
            // SAFETY: a line and a vector are both 64 bytes of integers.
            *line = unsafe { std::mem::transmute::<__m512i, Line>(sum) };
        }
    }

    #[target_feature(enable = "avx2")]
    fn shuffled(&self, sums: &mut [Line], columns: &[u32], factors: &[Line], rows: &[&[u32]]) {
        use std::arch::x86_64::*;

        use bytemuck::cast;
        let mask = _mm256_set1_epi8(15);
        let mut nibbles = [[[mask; 2]; 2]; GROUP];
        for (nibbles, factor) in nibbles.iter_mut().zip(factors) {
            for (nibbles, part) in nibbles.iter_mut().zip(cast::<_, [__m256i; 2]>(*factor)) {
                let high = _mm256_srli_epi16::<4>(part);
                *nibbles = [_mm256_and_si256(part, mask), _mm256_and_si256(high, mask)];
            }
        }
        for (j, &column) in columns.iter().enumerate() {
            let line = &mut sums[column as usize];
            let mut parts: [__m256i; 2] = cast(*line);
            for (nibbles, row) in nibbles.iter().zip(rows) {
                for (half, table) in self.halves[row[j] as usize % 256].iter().enumerate() {
                    let table = _mm256_broadcastsi128_si256(cast(*table));
                    for (part, nibbles) in parts.iter_mut().zip(nibbles) {
                        *part = _mm256_xor_si256(*part, _mm256_shuffle_epi8(table, nibbles[half]));
                    }
                }
            }
            *line = cast(parts);
        }
    }
}

#[cfg(target_arch = "aarch64")]
impl Bytes {
    #[target_feature(enable = "neon")]
    fn looked_up(&self, sums: &mut [Line], columns: &[u32], factors: &[Line], rows: &[&[u32]]) {
        use std::arch::aarch64::*;
        use std::mem::transmute;

        // SAFETY: a line and four vectors are both 64 bytes of integers.
        let vectors = |line: &Line| unsafe { transmute::<Line, [uint8x16_t; 4]>(*line) };
        let mask = vdupq_n_u8(15);
        let mut nibbles = [[[mask; 2]; 4]; GROUP];
        for (nibbles, factor) in nibbles.iter_mut().zip(factors) {
            for (nibbles, part) in nibbles.iter_mut().zip(vectors(factor)) {
                *nibbles = [vandq_u8(part, mask), vshrq_n_u8::<4>(part)];
            }
        }
        for (j, &column) in columns.iter().enumerate() {
            let line = &mut sums[column as usize];
            let mut parts = vectors(line);
            for (nibbles, row) in nibbles.iter().zip(rows) {
                for (half, table) in self.halves[row[j] as usize % 256].iter().enumerate() {
                    // SAFETY: the table has 16 bytes.
                    let table = unsafe { vld1q_u8(table.as_ptr()) };
                    for (part, nibbles) in parts.iter_mut().zip(nibbles) {
                        *part = veorq_u8(*part, vqtbl1q_u8(table, nibbles[half]));
                    }
                }
            }
            // SAFETY: a line and four vectors are both 64 bytes of integers.
            *line = unsafe { transmute::<[uint8x16_t; 4], Line>(parts) };
        }
    }
}

impl Lanes for Bytes {
    fn shape(&self) -> Shape {
        let size_bits = self.field.order().ilog2();
        Shape { lanes: 64, limb_bits: 8, limbs: 1, sum_lines: 1, size_bits }
    }

    fn accumulate(
        &self,
        sums: &mut [Line],
        columns: &[u32],
        start: usize,
        factors: &[Line],
        rows: &[&[u32]],
    ) {
        for (factors, group) in factors.chunks(GROUP).zip(rows.chunks(GROUP)) {
            let mut rows: [&[u32]; GROUP] = [&[]; GROUP];
            for (row, whole) in rows.iter_mut().zip(group) {
                *row = &whole[start..][..columns.len()];
            }
            let rows = &rows[..group.len()];
            match self.isa.level() {
                // SAFETY: the level has these instructions.
                #[cfg(target_arch = "x86_64")]
                Level::Avx512Full => unsafe { self.affine(sums, columns, factors, rows) },
                // SAFETY: the level has these instructions.
                #[cfg(target_arch = "x86_64")]
                Level::Avx2 | Level::Avx512 => unsafe {
                    self.shuffled(sums, columns, factors, rows)
                },
                // SAFETY: the level has these instructions.
                #[cfg(target_arch = "aarch64")]
                Level::Neon | Level::NeonFull => unsafe {
                    self.looked_up(sums, columns, factors, rows)
                },
                _ => factors
                    .iter()
                    .zip(rows)
                    .for_each(|(f, row)| self.portable(sums, columns, f, row)),
            }
        }
    }

    fn take(&self, sums: &mut [Line], _: bool, values: &mut [Line]) -> bool {
        take_reduced(sums, values)
    }

    fn random(&self, random: &mut Random, values: &mut [Line]) {
        let mask = u64::MAX / 255 * (self.field.order() as u64 - 1);
        bytemuck::cast_slice_mut(values).fill_with(|| random.word() & mask);
    }

    fn invert(&self, entry: &mut [u32]) {
        entry[0] = self.field.inv(&entry[0]);
    }
}
