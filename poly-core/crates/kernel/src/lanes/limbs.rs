//! Primes from 2^31 to 2^384. An entry is cut into limbs, and a sum is an exact integer.

use bytemuck::{cast, cast_slice, cast_slice_mut};
use dashu_int::ops::BitTest;

use super::digits::Digits;
use super::{Lanes, Line, Shape};
#[cfg(target_arch = "x86_64")]
use crate::arithmetic::Level;
use crate::arithmetic::{Isa, Words, prefetch, prefetch_at};
use crate::gather::Gather;
use crate::random::Random;
use crate::runtime::Value;

/// The rows that share a load, a round of carries and a store of each column.
const GROUP: usize = 16;

/// The bytes by which the loads of a row run ahead.
const AHEAD: usize = 192;

const MAX_LANES: usize = 16;

/// The most words of a sum, with one to spare.
const MAX_WORDS: usize = 14;

/// The first word of each lane, then the second, and so on.
type Planes = [[u64; MAX_LANES]];

type Sweep = unsafe fn(&mut [u64], &[u32], usize, &[u64], &[&[u32]]);

/// The loop for one instruction set and one size of prime.
#[derive(Clone, Copy)]
struct Kernel {
    sweep: Sweep,
    bits: usize,
    lanes: usize,
    limbs: usize,
    sum_limbs: usize,
}

/// The kernel whose sums hold 2^31 products of residues with this many bits.
fn kernel(isa: Isa, bits: usize) -> Kernel {
    macro_rules! kernel {
        ($digits:ty, $lanes:literal, $limbs:literal, $sum_limbs:literal $(, $features:literal)?) => {{
            $(#[target_feature(enable = $features)])?
            unsafe fn entry(sums: &mut [u64], columns: &[u32], start: usize, factors: &[u64], rows: &[&[u32]]) {
                // SAFETY: this function enables the instructions of the digits.
                unsafe { sweep::<$digits, $lanes, $limbs, $sum_limbs>(sums, columns, start, factors, rows) }
            }
            let bits = <$digits as Digits>::BITS as usize;
            Kernel { sweep: entry, bits, lanes: $lanes, limbs: $limbs, sum_limbs: $sum_limbs }
        }};
    }
    #[cfg(target_arch = "x86_64")]
    use std::arch::x86_64::{__m256i, __m512i};
    match isa.level() {
        #[cfg(target_arch = "x86_64")]
        Level::Avx512Full => match bits {
            ..=42 => kernel!([__m512i; 2], 16, 1, 2, "avx512f,avx512ifma"),
            43..=68 => kernel!([__m512i; 2], 16, 2, 3, "avx512f,avx512ifma"),
            69..=145 => kernel!(__m512i, 8, 3, 6, "avx512f,avx512ifma"),
            146..=260 => kernel!(__m512i, 8, 5, 11, "avx512f,avx512ifma"),
            _ => kernel!(__m512i, 8, 8, 16, "avx512f,avx512ifma"),
        },
        // Beyond a word, four products of 32 bits are no faster than one of 64.
        #[cfg(target_arch = "x86_64")]
        Level::Avx2 | Level::Avx512 if bits <= 64 => match bits {
            ..=32 => kernel!([[__m256i; 2]; 2], 16, 1, 2, "avx2"),
            _ => kernel!([__m256i; 2], 8, 2, 4, "avx2"),
        },
        _ => match bits {
            ..=64 => kernel!([u64; 2], 8, 1, 3),
            65..=128 => kernel!(u64, 8, 2, 5),
            129..=256 => kernel!(u64, 8, 4, 9),
            _ => kernel!(u64, 8, 6, 13),
        },
    }
}

/// `Lanes::accumulate` for at most `GROUP` rows. It needs the instructions of `V` to be safe.
#[inline(always)]
unsafe fn sweep<V: Digits, const LANES: usize, const LIMBS: usize, const SUM_LIMBS: usize>(
    sums: &mut [u64],
    columns: &[u32],
    start: usize,
    factors: &[u64],
    group: &[&[u32]],
) {
    let mut rows: [&[[[u32; 2]; LIMBS]]; GROUP] = [&[]; GROUP];
    for (row, whole) in rows.iter_mut().zip(group) {
        *row = &whole.as_chunks().0.as_chunks().0[start..][..columns.len()];
        prefetch(row, AHEAD / 64);
    }
    let rows = &rows[..group.len()];
    let factors: &[[[u64; LANES]; LIMBS]] = &factors.as_chunks().0.as_chunks().0[..rows.len()];
    let sums: &mut [[[u64; LANES]; SUM_LIMBS]] = sums.as_chunks_mut().0.as_chunks_mut().0;
    for (j, &column) in columns.iter().enumerate() {
        let stored = &mut sums[column as usize];
        for part in 0..LANES / V::WIDTH {
            let first = part.wrapping_mul(V::WIDTH);
            // SAFETY: the caller has the instructions of `V`. Each row is as long as `columns`.
            unsafe {
                let mut totals = [V::zero(); SUM_LIMBS];
                for (factor, row) in factors.iter().zip(rows) {
                    // The processor does not follow so many rows by itself.
                    prefetch_at(row.as_ptr().wrapping_add(j).wrapping_byte_add(AHEAD));
                    for (a, limb) in row.get_unchecked(j).iter().enumerate() {
                        let limb = V::splat(cast(*limb));
                        for b in 0..LIMBS {
                            V::add_product(&mut totals[a + b], V::load(&factor[b][first..]), limb);
                        }
                    }
                }
                let mut carry = V::zero();
                for k in 0..SUM_LIMBS {
                    let limb = &mut stored[k][first..];
                    V::load(limb).plus(totals[k], &mut carry, k + 1 == SUM_LIMBS).store(limb);
                }
            }
        }
    }
}

/// The lanes of a prime field whose elements are words.
pub struct Limbs<A> {
    field: A,
    kernel: Kernel,
    size_bits: u32,
}

impl<A: Words> Limbs<A> {
    pub fn new(field: A, isa: Isa) -> Self {
        let bits = field.characteristic().bit_len();
        Limbs { field, kernel: kernel(isa, bits), size_bits: bits as u32 - 1 }
    }

    /// Cuts the words of each lane into limbs.
    fn split(&self, words: &Planes, limbs: &mut [u64]) {
        let Kernel { bits, lanes, .. } = self.kernel;
        for (i, limb) in limbs.chunks_exact_mut(lanes).enumerate() {
            let (index, shift) = (i * bits / 64, i * bits % 64);
            let (mask, back) = (u64::MAX >> (64 - bits), 63 - shift);
            for ((limb, low), high) in limb.iter_mut().zip(&words[index]).zip(&words[index + 1]) {
                *limb = (low >> shift | high << 1 << back) & mask;
            }
        }
    }

    /// The inverse of `split`. Only the last limb may exceed its bits.
    fn join(&self, limbs: &[u64], words: &mut Planes) {
        let Kernel { bits, lanes, .. } = self.kernel;
        for (i, limb) in limbs.chunks_exact(lanes).enumerate() {
            let (index, shift) = (i * bits / 64, i * bits % 64);
            let back = 63 - shift;
            words[index].iter_mut().zip(limb).for_each(|(word, limb)| *word |= limb << shift);
            words[index + 1]
                .iter_mut()
                .zip(limb)
                .for_each(|(word, limb)| *word |= limb >> 1 >> back);
        }
    }

    /// Fills a column of values with what `element` gives for each lane.
    #[inline]
    fn fill(&self, values: &mut [u64], mut element: impl FnMut(usize) -> A::Element) {
        let words = &mut [[0; MAX_LANES]; MAX_WORDS / 2 + 1][..A::WORDS + 2];
        for lane in 0..self.kernel.lanes.min(MAX_LANES) {
            words
                .iter_mut()
                .zip(A::words(&element(lane)))
                .for_each(|(plane, word)| plane[lane] = *word);
        }
        self.split(words, values);
    }

    fn element(&self, entry: &[u32]) -> A::Element {
        let mut words = [0; MAX_WORDS / 2 + 1];
        for (i, limb) in entry.as_chunks::<2>().0.iter().enumerate() {
            let (index, shift) = (i * self.kernel.bits / 64, i * self.kernel.bits % 64);
            let window = u128::from(cast::<_, u64>(*limb)) << shift;
            words[index] |= window as u64;
            words[index + 1] |= (window >> 64) as u64;
        }
        A::of_words(&words)
    }

    #[inline]
    fn write(&self, element: &A::Element, entry: &mut [u32]) {
        let word = |i: usize| u128::from(A::words(element).get(i).copied().unwrap_or(0));
        let bits = self.kernel.bits;
        for (i, limb) in entry.as_chunks_mut::<2>().0.iter_mut().enumerate() {
            let (index, shift) = (i * bits / 64, i * bits % 64);
            *limb = cast(
                ((word(index + 1) << 64 | word(index)) >> shift) as u64 & u64::MAX >> (64 - bits),
            );
        }
    }
}

impl<A: Words> Lanes for Limbs<A> {
    fn shape(&self) -> Shape {
        let Kernel { lanes, limbs, sum_limbs, .. } = self.kernel;
        let sum_lines = sum_limbs * lanes / 8;
        Shape { lanes, limb_bits: 64, limbs, sum_lines, size_bits: self.size_bits }
    }

    fn accumulate(
        &self,
        sums: &mut [Line],
        columns: &[u32],
        start: usize,
        factors: &[Line],
        rows: &[&[u32]],
    ) {
        let Kernel { sweep, lanes, limbs, .. } = self.kernel;
        let groups = cast_slice(factors).chunks(GROUP * lanes * limbs).zip(rows.chunks(GROUP));
        for (factors, rows) in groups {
            // SAFETY: the kernel was chosen by a level that the processor has.
            unsafe { sweep(cast_slice_mut(sums), columns, start, factors, rows) }
        }
    }

    fn take(&self, sums: &mut [Line], negate: bool, values: &mut [Line]) -> bool {
        if sums.iter().all(Line::is_zero) {
            return false;
        }
        let words = &mut [[0; MAX_LANES]; MAX_WORDS]
            [..(2 * A::WORDS + 2).max(self.kernel.sum_limbs * self.kernel.bits / 64 + 1)];
        self.join(cast_slice(sums), words);
        sums.fill(Line::default());
        self.fill(cast_slice_mut(values), |lane| {
            let mut sum = [0; MAX_WORDS];
            sum.iter_mut().zip(&*words).for_each(|(word, plane)| *word = plane[lane]);
            let value = self.field.reduce(&sum);
            if negate { self.field.neg(&value) } else { value }
        });
        !values.iter().all(Line::is_zero)
    }

    fn random(&self, random: &mut Random, values: &mut [Line]) {
        self.fill(cast_slice_mut(values), |_| self.field.random(random, 0));
    }

    fn invert(&self, entry: &mut [u32]) {
        self.write(&self.field.inv(&self.element(entry)), entry);
    }

    fn one(&self) -> Vec<u32> {
        self.pack(&[A::to_value(self.field.one())])
    }

    fn pack(&self, row: &[Value]) -> Vec<u32> {
        let digits = 2 * self.kernel.limbs;
        let mut packed = vec![0; row.len() * digits];
        for (value, entry) in row.iter().zip(packed.chunks_exact_mut(digits)) {
            self.write(&A::of_value(value), entry);
        }
        packed
    }

    fn unpack(&self, row: &[u32]) -> Vec<Value> {
        row.chunks_exact(2 * self.kernel.limbs)
            .map(|entry| A::to_value(self.element(entry)))
            .gather()
    }
}
