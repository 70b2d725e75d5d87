//! GF(2^k) for k up to 128, by carry-less products.

use bytemuck::{cast, cast_slice, cast_slice_mut};
use dashu_int::UBig;

#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
use super::Level;
use super::{Arithmetic, FieldKernel, Isa};
use crate::coeff::ZZ;
use crate::gather::Gather;
use crate::lanes::{Lanes, Line, Shape};
use crate::random::Random;
use crate::runtime::Value;

/// The rows that share a load and a store of each column.
const GROUP: usize = 16;

/// An element is a polynomial over GF(2), with its coefficients as bits. A sum is an unreduced one,
/// as its low and its high half.
#[derive(Clone)]
pub struct Binary {
    degree: u32,
    /// The modulus m and the quotient of x^(2k) by it, both without their leading term.
    tail: u128,
    reciprocal: u128,
    isa: Isa,
}

/// Integer products of every fifth bit, whose carries stay in the gaps.
fn portable_product(a: u64, b: u64) -> u128 {
    const FIFTHS: u128 = ((u128::MAX >> 3) / 31) << 5 | 1;
    let part = |n: u64, i: usize| u128::from(n & (FIFTHS as u64) << i);
    let class = |t: usize| (0..5).fold(0, |sum, i| sum ^ (part(a, i) * part(b, (t + 5 - i) % 5)));
    (0..5).fold(0, |product, t| product | class(t) & FIFTHS << t)
}

#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "pclmulqdq")]
#[inline]
fn native_product(a: u64, b: u64) -> u128 {
    cast(std::arch::x86_64::_mm_clmulepi64_si128::<0>(cast([a, 0]), cast([b, 0])))
}

#[cfg(target_arch = "aarch64")]
#[target_feature(enable = "neon,aes")]
#[inline]
fn native_product(a: u64, b: u64) -> u128 {
    std::arch::aarch64::vmull_p64(a, b)
}

/// `Lanes::accumulate` for elements of W words. A column of sums has, for each of the 2W - 1 places
/// of a product of words, the 128 bits of the even lanes and then those of the odd ones.
#[inline(always)]
fn sweep<const W: usize>(
    sums: &mut [Line],
    columns: &[u32],
    start: usize,
    factors: &[Line],
    rows: &[&[u32]],
    add_products: impl Fn(&mut [Line; 2], &Line, u64),
) {
    for (j, &column) in columns.iter().enumerate() {
        let stored = &mut sums.as_chunks_mut().0[column as usize * (2 * W - 1)..][..2 * W - 1];
        let mut totals = [[Line::default(); 2]; 3];
        for (factor, row) in factors.as_chunks::<W>().0.iter().zip(rows) {
            for (a, word) in row.as_chunks::<2>().0.as_chunks::<W>().0[start + j].iter().enumerate()
            {
                for b in 0..W {
                    add_products(&mut totals[a + b], &factor[b], cast(*word));
                }
            }
        }
        for ([even, odd], total) in stored.iter_mut().zip(&totals) {
            (*even, *odd) = (even.xor(&total[0]), odd.xor(&total[1]));
        }
    }
}

#[cfg(target_arch = "x86_64")]
mod x86 {
    use std::arch::x86_64::*;
    use std::mem::transmute;

    use super::{Line, cast, sweep};

    #[target_feature(enable = "avx2,pclmulqdq")]
    pub fn by_pairs<const W: usize>(
        sums: &mut [Line],
        columns: &[u32],
        start: usize,
        factors: &[Line],
        rows: &[&[u32]],
    ) {
        sweep::<W>(sums, columns, start, factors, rows, |total, factor, word| {
            let word = _mm_set1_epi64x(word as i64);
            let [even, odd]: &mut [[__m128i; 4]; 2] = bytemuck::cast_mut(total);
            for (i, pair) in cast::<_, [__m128i; 4]>(*factor).into_iter().enumerate() {
                even[i] = _mm_xor_si128(even[i], _mm_clmulepi64_si128::<0>(pair, word));
                odd[i] = _mm_xor_si128(odd[i], _mm_clmulepi64_si128::<1>(pair, word));
            }
        })
    }

    #[target_feature(enable = "avx512f,vpclmulqdq")]
    pub fn by_lines<const W: usize>(
        sums: &mut [Line],
        columns: &[u32],
        start: usize,
        factors: &[Line],
        rows: &[&[u32]],
    ) {
        // SAFETY: a line and a vector are both 64 bytes of integers.
        sweep::<W>(sums, columns, start, factors, rows, |total, factor, word| unsafe {
            let (factor, word) =
                (transmute::<Line, __m512i>(*factor), _mm512_set1_epi64(word as i64));
            let [even, odd] = transmute::<[Line; 2], [__m512i; 2]>(*total);
            *total = transmute::<[__m512i; 2], [Line; 2]>([
                _mm512_xor_si512(even, _mm512_clmulepi64_epi128::<0>(factor, word)),
                _mm512_xor_si512(odd, _mm512_clmulepi64_epi128::<1>(factor, word)),
            ]);
        })
    }
}

/// The products of one word with each lane, added to the sums of one place.
#[inline(always)]
fn by_lanes(total: &mut [Line; 2], factor: &Line, word: u64, product: impl Fn(u64, u64) -> u128) {
    for (lane, factor) in cast::<_, [u64; 8]>(*factor).into_iter().enumerate() {
        let sum = &mut cast_slice_mut::<_, [u64; 2]>(total)[lane % 2 * 4 + lane / 2];
        let product: [u64; 2] = cast(product(factor, word));
        *sum = [sum[0] ^ product[0], sum[1] ^ product[1]];
    }
}

#[cfg(target_arch = "aarch64")]
#[target_feature(enable = "neon,aes")]
fn by_polynomial_products<const W: usize>(
    sums: &mut [Line],
    columns: &[u32],
    start: usize,
    factors: &[Line],
    rows: &[&[u32]],
) {
    sweep::<W>(sums, columns, start, factors, rows, |total, factor, word| {
        by_lanes(total, factor, word, |a, b| native_product(a, b));
    })
}

impl Binary {
    /// The field whose modulus is x^`degree` + `tail`.
    pub fn new(degree: u32, tail: u128, isa: Isa) -> Binary {
        let mut field = Binary { degree, tail, reciprocal: 0, isa };
        let mut rest = tail;
        for _ in 0..degree {
            let top = rest >> (degree - 1);
            rest = (rest << 1 & field.mask()) ^ (tail * top);
            field.reciprocal = field.reciprocal << 1 | top;
        }
        field
    }

    fn mask(&self) -> u128 {
        u128::MAX >> (128 - self.degree)
    }

    fn words(&self) -> usize {
        self.degree.div_ceil(64) as usize
    }

    #[inline]
    fn word_product(&self, a: u128, b: u128) -> u128 {
        #[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
        if self.isa.has_carryless_products() {
            // SAFETY: the level has the instruction.
            return unsafe { native_product(a as u64, b as u64) };
        }
        portable_product(a as u64, b as u64)
    }

    fn product(&self, a: u128, b: u128) -> [u128; 2] {
        let low = self.word_product(a, b);
        if self.degree <= 64 {
            return [low, 0];
        }
        let high = self.word_product(a >> 64, b >> 64);
        let middle = self.word_product(a ^ a >> 64, b ^ b >> 64) ^ low ^ high;
        [low ^ middle << 64, high ^ middle >> 64]
    }

    /// Barrett's reduction, whose quotient is exact for polynomials.
    fn reduce(&self, sum: [u128; 2]) -> u128 {
        let above =
            |[low, high]: [u128; 2]| low >> 1 >> (self.degree - 1) | high << (128 - self.degree);
        let top = above(sum);
        let quotient = top ^ above(self.product(top, self.reciprocal));
        (sum[0] ^ self.product(quotient, self.tail)[0]) & self.mask()
    }

    fn read(&self, entry: &[u32]) -> u128 {
        let words = entry.as_chunks::<2>().0.iter().rev();
        words.fold(0, |a, word| a << 64 | u128::from(cast::<_, u64>(*word)))
    }

    fn write(&self, a: u128, entry: &mut [u32]) {
        entry.copy_from_slice(cast_slice(&[a as u64, (a >> 64) as u64][..self.words()]));
    }

    /// Elements that fit a word lie inline.
    pub fn to_value(a: u128) -> Value {
        u64::try_from(a).map_or_else(|_| Value::boxed(false, || a), Value::Inline)
    }

    #[inline]
    pub fn of_value(value: &Value) -> u128 {
        if let Value::Inline(word) = value {
            (*word).into()
        } else {
            value.get().copied().unwrap_or(0)
        }
    }
}

impl Arithmetic for Binary {
    type Element = u128;
    type Sum = [u128; 2];

    fn integer(&self, n: u64) -> u128 {
        (n % 2).into()
    }

    fn is_zero(&self, a: &u128) -> bool {
        *a == 0
    }

    fn neg(&self, a: &u128) -> u128 {
        *a
    }

    fn add(&self, a: &u128, b: &u128) -> u128 {
        a ^ b
    }

    fn mul(&self, a: &u128, b: &u128) -> u128 {
        self.reduce(self.product(*a, *b))
    }

    /// The power 2^k - 2, which is the product of the other conjugates.
    fn inv(&self, a: &u128) -> u128 {
        let conjugates = std::iter::successors(Some(*a), |b| Some(self.mul(b, b)));
        conjugates.take(self.degree as usize).skip(1).fold(1, |product, b| self.mul(&product, &b))
    }

    fn sum_of(&self, a: &u128) -> [u128; 2] {
        [*a, 0]
    }

    fn add_product(&self, sum: &mut [u128; 2], a: &u128, b: &u128) {
        let [low, high] = self.product(*a, *b);
        *sum = [sum[0] ^ low, sum[1] ^ high];
    }

    fn take(&self, sum: &mut [u128; 2]) -> u128 {
        self.reduce(std::mem::take(sum))
    }
}

impl FieldKernel for Binary {
    fn characteristic(&self) -> UBig {
        2_u8.into()
    }

    fn size(&self) -> Option<UBig> {
        Some(UBig::ONE << self.degree as usize)
    }

    fn big_integer(&self, n: &ZZ) -> u128 {
        n.residue(2).into()
    }

    fn nth(&self, index: &UBig) -> u128 {
        index & self.mask()
    }

    fn generator(&self) -> Option<u128> {
        Some(self.reduce([2, 0]))
    }
}

impl Lanes for Binary {
    fn shape(&self) -> Shape {
        let limbs = self.words();
        Shape {
            lanes: 8,
            limb_bits: 64,
            limbs,
            sum_lines: 2 * (2 * limbs - 1),
            size_bits: self.degree,
        }
    }

    fn accumulate(
        &self,
        sums: &mut [Line],
        columns: &[u32],
        start: usize,
        factors: &[Line],
        rows: &[&[u32]],
    ) {
        fn portable<const W: usize>(
            sums: &mut [Line],
            columns: &[u32],
            start: usize,
            factors: &[Line],
            rows: &[&[u32]],
        ) {
            sweep::<W>(sums, columns, start, factors, rows, |total, factor, word| {
                by_lanes(total, factor, word, portable_product);
            })
        }
        type Sweep = unsafe fn(&mut [Line], &[u32], usize, &[Line], &[&[u32]]);
        let sweeps: [Sweep; 2] = match self.isa.level() {
            #[cfg(target_arch = "x86_64")]
            Level::Avx512Full => [x86::by_lines::<1>, x86::by_lines::<2>],
            #[cfg(target_arch = "x86_64")]
            Level::Avx2 | Level::Avx512 => [x86::by_pairs::<1>, x86::by_pairs::<2>],
            #[cfg(target_arch = "aarch64")]
            Level::NeonFull => [by_polynomial_products::<1>, by_polynomial_products::<2>],
            _ => [portable::<1>, portable::<2>],
        };
        for (factors, rows) in factors.chunks(GROUP * self.words()).zip(rows.chunks(GROUP)) {
            // SAFETY: the level has the instructions.
            unsafe { sweeps[self.words() - 1](sums, columns, start, factors, rows) }
        }
    }

    fn take(&self, sums: &mut [Line], _: bool, values: &mut [Line]) -> bool {
        if sums.iter().all(Line::is_zero) {
            return false;
        }
        let sums: &mut [[u128; 8]] = cast_slice_mut(sums);
        for lane in 0..8 {
            let [low, middle, high] =
                [0, 1, 2].map(|t| sums.get(t).map_or(0, |sum| sum[lane % 2 * 4 + lane / 2]));
            let a = self.reduce([low ^ middle << 64, high ^ middle >> 64]);
            for (i, limb) in cast_slice_mut::<_, [u64; 8]>(values).iter_mut().enumerate() {
                limb[lane] = (a >> (64 * i)) as u64;
            }
        }
        sums.fill([0; 8]);
        !values.iter().all(Line::is_zero)
    }

    fn random(&self, random: &mut Random, values: &mut [Line]) {
        for (i, limb) in cast_slice_mut::<_, [u64; 8]>(values).iter_mut().enumerate() {
            limb.fill_with(|| random.word() & (self.mask() >> (64 * i)) as u64);
        }
    }

    fn invert(&self, entry: &mut [u32]) {
        self.write(self.inv(&self.read(entry)), entry);
    }

    fn one(&self) -> Vec<u32> {
        self.pack(&[Value::Inline(1)])
    }

    fn pack(&self, row: &[Value]) -> Vec<u32> {
        let mut packed = vec![0; row.len() * 2 * self.words()];
        for (value, entry) in row.iter().zip(packed.chunks_exact_mut(2 * self.words())) {
            self.write(Binary::of_value(value), entry);
        }
        packed
    }

    fn unpack(&self, row: &[u32]) -> Vec<Value> {
        row.chunks_exact(2 * self.words()).map(|entry| Binary::to_value(self.read(entry))).gather()
    }
}
