//! Primes below 2^31.

use bytemuck::cast_slice_mut;
use dashu_int::{IBig, Sign, Word};

use super::kernel::{ColumnKernels, Kernels, Modulus};
use super::{Arithmetic, Isa};
use crate::coeff::Prime;
use crate::lanes::{Bits, Lanes, Line, Shape};
use crate::random::Random;

/// The words of a big integer that share one reduction.
const BLOCK: usize = 16;

/// Residues in 32 bits and sums in 64, with the fastest kernels that the processor has.
#[derive(Clone)]
pub struct Small {
    pub prime: Prime,
    modulus: Modulus,
    /// 2^64 / p, for Barrett's reduction (Bar87).
    reciprocal: u64,
    /// 2^64 mod p.
    radix: u64,
    /// The residues of the first powers of a big integer's base.
    powers: [u32; BLOCK + 1],
    kernels: Kernels,
    half: Half,
    /// The lanes for p = 2.
    pub(super) bits: Bits,
}

/// The first eight lanes.
#[derive(Clone)]
struct Half {
    prime: Prime,
    modulus: Modulus,
    kernels: ColumnKernels,
}

impl Small {
    pub fn new(prime: Prime) -> Option<Small> {
        Small::on(prime, Isa::best())
    }

    pub fn on(prime: Prime, isa: Isa) -> Option<Small> {
        let modulus = Modulus::new(prime.get())?;
        let reciprocal = u64::MAX / prime.get();
        let radix = prime.add(u64::MAX % prime.get(), 1);
        let base = prime.add((u128::from(Word::MAX) % u128::from(prime.get())) as u64, 1);
        let mut powers = [1; BLOCK + 1];
        for i in 0..BLOCK {
            powers[i + 1] = (u64::from(powers[i]) * base % prime.get()) as u32;
        }
        let kernels = Kernels::new(&modulus, isa);
        let half = Half { prime, modulus, kernels: kernels.half };
        Some(Small { powers, prime, modulus, reciprocal, radix, kernels, half, bits: Bits(isa) })
    }

    #[inline]
    pub fn modulus(&self) -> u64 {
        self.prime.get()
    }

    pub fn isa(&self) -> Isa {
        self.bits.0
    }

    #[inline]
    pub fn residue(&self, n: &IBig) -> u32 {
        let (sign, words) = n.as_sign_words();
        let (mut magnitude, rest) = match *words {
            [word] => (self.reduce(u128::from(word) as u64), &[][..]),
            _ => (0, words),
        };
        for block in rest.chunks(BLOCK).rev() {
            let mut sum = u128::from(u64::from(magnitude) * u64::from(self.powers[BLOCK]));
            for (&word, &power) in block.iter().zip(&self.powers) {
                sum += u128::from(word) * u128::from(power);
            }
            // The three terms are below 2^62, 2^63 and 2^32.
            let (high, middle) = (self.reduce((sum >> 64) as u64), sum as u64 >> 32);
            magnitude = self.reduce(
                u64::from(high) * self.radix + middle * self.modulus.radix + u64::from(sum as u32),
            );
        }
        if sign == Sign::Negative { self.neg(&magnitude) } else { magnitude }
    }

    /// The estimate of the quotient is short by at most 1.
    #[inline]
    pub fn reduce(&self, n: u64) -> u32 {
        let quotient = ((u128::from(n) * u128::from(self.reciprocal)) >> 64) as u64;
        let rest = n - quotient * self.prime.get();
        rest.min(rest.wrapping_sub(self.prime.get())) as u32
    }
}

impl Arithmetic for Small {
    type Element = u32;
    type Sum = u64;

    #[inline]
    fn integer(&self, n: u64) -> u32 {
        self.reduce(n)
    }

    #[inline]
    fn is_zero(&self, a: &u32) -> bool {
        *a == 0
    }

    #[inline]
    fn neg(&self, a: &u32) -> u32 {
        self.prime.sub(0, (*a).into()) as u32
    }

    #[inline]
    fn add(&self, a: &u32, b: &u32) -> u32 {
        (a + b).min((a + b).wrapping_sub(self.prime.get() as u32))
    }

    /// The transforms run modulo one, two or three primes.
    fn fast_length(&self) -> usize {
        if self.modulus() < 1 << 20 { 128 } else { 192 }
    }

    fn convolve(&self, a: &[u32], b: &[u32]) -> Vec<u32> {
        super::transform::of_small(self, a, b)
    }

    #[inline]
    fn mul(&self, a: &u32, b: &u32) -> u32 {
        self.reduce(u64::from(*a) * u64::from(*b))
    }

    fn inv(&self, a: &u32) -> u32 {
        self.prime.inv((*a).into()).expect("a nonzero residue has an inverse") as u32
    }

    #[inline]
    fn sum_of(&self, a: &u32) -> u64 {
        (*a).into()
    }

    #[inline]
    fn add_product(&self, sum: &mut u64, a: &u32, b: &u32) {
        let total = *sum + u64::from(*a) * u64::from(*b);
        *sum = total.min(total.wrapping_sub(self.modulus.bound));
    }

    #[inline]
    fn take(&self, sum: &mut u64) -> u32 {
        self.reduce(std::mem::take(sum))
    }

    fn add_scaled(&self, sums: &mut [u64], factor: &u32, row: &[u32]) {
        self.kernels.add_scaled(&self.modulus, sums, *factor, row);
    }

    fn add_multiple(&self, values: &mut [u32], factor: &u32, row: &[u32]) {
        self.kernels.add_multiple(&self.modulus, values, *factor, row);
    }

    #[inline]
    fn dot(&self, a: &[u32], b: &[u32]) -> u32 {
        let [high, low] = self.kernels.dot(a, b);
        self.reduce((u64::from(self.reduce(high)) << 32) + low)
    }
}

impl Lanes for Small {
    fn shape(&self) -> Shape {
        Shape {
            lanes: 16,
            limb_bits: 32,
            limbs: 1,
            sum_lines: 2,
            size_bits: self.modulus().ilog2(),
        }
    }

    #[inline]
    fn accumulate(
        &self,
        sums: &mut [Line],
        columns: &[u32],
        start: usize,
        factors: &[Line],
        rows: &[&[u32]],
    ) {
        self.kernels.whole.accumulate(&self.modulus, sums, columns, start, factors, rows);
    }

    #[inline]
    fn take(&self, sums: &mut [Line], negate: bool, values: &mut [Line]) -> bool {
        self.kernels.whole.take(&self.modulus, sums, negate, &mut values[0])
    }

    fn combine(&self, sums: &mut [Line], columns: &[Line], entries: &[u32]) {
        self.kernels.combine(&self.modulus, sums, columns, entries);
    }

    fn random(&self, random: &mut Random, values: &mut [Line]) {
        cast_slice_mut(values).fill_with(|| random.below(self.modulus()) as u32);
    }

    fn invert(&self, entry: &mut [u32]) {
        self.half.invert(entry);
    }

    fn half(&self) -> Option<&dyn Lanes> {
        Some(&self.half)
    }
}

impl Lanes for Half {
    fn shape(&self) -> Shape {
        let size_bits = self.prime.get().ilog2();
        Shape { lanes: 16, limb_bits: 32, limbs: 1, sum_lines: 1, size_bits }
    }

    fn accumulate(
        &self,
        sums: &mut [Line],
        columns: &[u32],
        start: usize,
        factors: &[Line],
        rows: &[&[u32]],
    ) {
        self.kernels.accumulate(&self.modulus, sums, columns, start, factors, rows);
    }

    fn take(&self, sums: &mut [Line], negate: bool, values: &mut [Line]) -> bool {
        self.kernels.take(&self.modulus, sums, negate, &mut values[0])
    }

    fn random(&self, random: &mut Random, values: &mut [Line]) {
        for line in values {
            line.0[..8].fill_with(|| random.below(self.prime.get()) as u32);
        }
    }

    fn invert(&self, entry: &mut [u32]) {
        entry[0] = self.prime.inv(entry[0].into()).expect("the entry is not zero") as u32;
    }
}
