//! The inner loops modulo a prime below 2^31, written once and compiled for each instruction set.
//!
//! Let m be the greatest multiple of p up to 2^31. Sums stay below m * 2^32. After a burst of
//! products that total less than this bound, the high half of a sum is below 2m, and taking m off
//! it when it can spare that restores the bound: one subtraction and one minimum. A burst is one
//! product for any p, and 8 for p < 2^30. For p < 2^16, the 2^31 rows that a matrix can have
//! never reach the bound.
//!
//! For p > 2^30 a sum in a column is any word instead, and is *folded* before each burst: its high half
//! h becomes h * (2^32 mod p). That leaves room for 4p^2, which is 4 products, or 8 whose factors are
//! centred on zero.

use bytemuck::cast_slice_mut;

use super::Isa;
#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
use super::Level;
use super::vector::Vector;
use crate::lanes::Line;

const LANES: usize = 16;

/// A prime with the constants of its reductions.
#[derive(Clone, Copy)]
pub struct Modulus {
    p: u64,
    /// m * 2^32.
    pub bound: u64,
    /// 2^32 mod p.
    pub radix: u64,
    /// The greatest multiple of p below 2^32.
    multiple: u64,
    /// radix * 2^32 / p and 2^32 / p, which estimate quotients to within 1.
    radix_ratio: u64,
    unit_ratio: u64,
}

impl Modulus {
    pub fn new(p: u64) -> Option<Modulus> {
        (p < 1 << 31).then(|| {
            let bound = ((1 << 31) / p * p) << 32;
            let radix = (1 << 32) % p;
            let multiple = u64::from(u32::MAX) / p * p;
            Modulus {
                p,
                bound,
                radix,
                multiple,
                radix_ratio: (radix << 32) / p,
                unit_ratio: (1 << 32) / p,
            }
        })
    }
}

type Accumulate = unsafe fn(&Modulus, &mut [Line], &[u32], usize, &[Line], &[&[u32]]);

/// The loops over columns of sums, for all lanes or for the first half of them.
#[derive(Clone, Copy)]
pub struct ColumnKernels {
    accumulate: Accumulate,
    take: unsafe fn(&Modulus, &mut [Line], bool, &mut Line) -> bool,
}

/// The loops for one instruction set and one size of prime. Made only if the processor can run them.
#[derive(Clone, Copy)]
pub struct Kernels {
    pub whole: ColumnKernels,
    pub half: ColumnKernels,
    combine: unsafe fn(&Modulus, &mut [Line], &[Line], &[u32]),
    add_scaled: unsafe fn(&Modulus, &mut [u64], u32, &[u32]),
    add_multiple: unsafe fn(&Modulus, &mut [u32], u32, &[u32]),
    dot: unsafe fn(&[u32], &[u32]) -> [u64; 2],
}

/// Stands for a burst without end.
const NEVER: usize = 0;

/// The burst of a prime whose sums are folded.
const FOLDED: usize = 4;

/// From this many columns on, it pays to centre the factors.
const LONG: usize = 24;

macro_rules! kernels {
    ($modulus:expr, $vector:ty $(, $feature:literal)?) => {{
        kernels!(@entry $($feature)?; $vector; sweep<COUNT, BURST>(
            modulus: &Modulus, sums: &mut [Line], columns: &[u32], start: usize,
            factors: &[Line], rows: &[&[u32]]) -> ());
        kernels!(@entry $($feature)?; $vector; take<COUNT>(
            modulus: &Modulus, sums: &mut [Line], negate: bool, values: &mut Line) -> bool);
        kernels!(@entry $($feature)?; $vector; combine<BURST>(
            modulus: &Modulus, sums: &mut [Line], columns: &[Line], entries: &[u32]) -> ());
        kernels!(@entry $($feature)?; $vector; add_scaled<>(
            modulus: &Modulus, sums: &mut [u64], factor: u32, row: &[u32]) -> ());
        kernels!(@entry $($feature)?; $vector; dot<>(a: &[u32], b: &[u32]) -> [u64; 2]);
        kernels!(@entry $($feature)?; $vector; add_multiple<>(
            modulus: &Modulus, values: &mut [u32], factor: u32, row: &[u32]) -> ());
        let [whole, half]: [Accumulate; 2] = match $modulus.p.ilog2() {
            ..16 => [sweep::<16, NEVER>, sweep::<8, NEVER>],
            16..30 => [sweep::<16, 8>, sweep::<8, 8>],
            _ => [sweep::<16, FOLDED>, sweep::<8, FOLDED>],
        };
        let whole = ColumnKernels { accumulate: whole, take: take::<16> };
        let half = ColumnKernels { accumulate: half, take: take::<8> };
        let combine = if $modulus.p < 1 << 30 { combine::<8> } else { combine::<FOLDED> };
        Kernels { whole, half, combine, add_scaled, add_multiple, dot }
    }};
    (@entry $($feature:literal)?; $vector:ty;
        $name:ident<$($constant:ident),*>($($argument:ident: $type:ty),*) -> $output:ty) => {
        $(#[target_feature(enable = $feature)])?
        unsafe fn $name<$(const $constant: usize),*>($($argument: $type),*) -> $output {
            // SAFETY: this function enables the vector type's instructions.
            unsafe { self::$name::<$vector, $($constant),*>($($argument),*) }
        }
    };
}

impl ColumnKernels {
    #[inline]
    pub fn accumulate(
        &self,
        modulus: &Modulus,
        sums: &mut [Line],
        columns: &[u32],
        start: usize,
        factors: &[Line],
        rows: &[&[u32]],
    ) {
        // SAFETY: the kernels are those of a level that the processor has.
        unsafe { (self.accumulate)(modulus, sums, columns, start, factors, rows) }
    }

    /// Writes the residues, clears the sums, and tells whether any residue is nonzero.
    #[inline]
    pub fn take(
        &self,
        modulus: &Modulus,
        sums: &mut [Line],
        negate: bool,
        values: &mut Line,
    ) -> bool {
        // SAFETY: the kernels are those of a level that the processor has.
        unsafe { (self.take)(modulus, sums, negate, values) }
    }
}

impl Kernels {
    pub fn new(modulus: &Modulus, isa: Isa) -> Kernels {
        match isa.level() {
            #[cfg(target_arch = "x86_64")]
            Level::Avx512 | Level::Avx512Full => {
                kernels!(modulus, std::arch::x86_64::__m512i, "avx512f")
            }
            #[cfg(target_arch = "x86_64")]
            Level::Avx2 => kernels!(modulus, std::arch::x86_64::__m256i, "avx2"),
            #[cfg(target_arch = "aarch64")]
            Level::Neon | Level::NeonFull => kernels!(modulus, super::vector::Neon, "neon"),
            _ => kernels!(modulus, u64),
        }
    }

    /// Sets one column of sums to the combination of these columns, for `take`.
    pub fn combine(&self, modulus: &Modulus, sums: &mut [Line], columns: &[Line], entries: &[u32]) {
        // SAFETY: the kernels are those of a level that the processor has.
        unsafe { (self.combine)(modulus, sums, columns, entries) }
    }

    pub fn add_scaled(&self, modulus: &Modulus, sums: &mut [u64], factor: u32, row: &[u32]) {
        // SAFETY: the kernels are those of a level that the processor has.
        unsafe { (self.add_scaled)(modulus, sums, factor, row) }
    }

    pub fn add_multiple(&self, modulus: &Modulus, values: &mut [u32], factor: u32, row: &[u32]) {
        // SAFETY: the kernels are those of a level that the processor has.
        unsafe { (self.add_multiple)(modulus, values, factor, row) }
    }

    /// The sum of the products, as multiples of 2^32 and of 1.
    #[inline]
    pub fn dot(&self, a: &[u32], b: &[u32]) -> [u64; 2] {
        // SAFETY: the kernels are those of a level that the processor has.
        unsafe { (self.dot)(a, b) }
    }
}

// The functions below need the instruction set of `V`, and nothing else, to be safe.

/// Takes `amount` off the lanes that can spare it. One half of `amount` is zero, and if it is the
/// high one, so is that of `value`.
#[inline(always)]
unsafe fn lowered<V: Vector>(value: V, amount: V) -> V {
    // SAFETY: the caller has the instructions of `V`.
    unsafe { value.min_halves(value.sub(amount)) }
}

#[inline(always)]
unsafe fn folded<V: Vector>(sum: V, multiple: V) -> V {
    // SAFETY: the caller has the instructions of `V`.
    unsafe { sum.sub(sum.high().mul_low(multiple)) }
}

/// A column has `COUNT` sums.
#[inline(always)]
unsafe fn sweep<V: Vector, const COUNT: usize, const BURST: usize>(
    modulus: &Modulus,
    sums: &mut [Line],
    columns: &[u32],
    start: usize,
    mut factors: &[Line],
    mut rows: &[&[u32]],
) {
    let sums = cast_slice_mut(sums).as_chunks_mut::<COUNT>().0;
    macro_rules! in_groups_of {
        ($($count:literal)*) => {$(
            while let Some((group, rest)) = rows.split_first_chunk::<$count>() {
                // SAFETY: the caller has the instructions of `V`.
                unsafe { sweep_group::<V, COUNT, BURST, $count>(modulus, sums, columns, start, factors, group) };
                (factors, rows) = (&factors[$count..], rest);
            }
        )*};
    }
    if BURST != FOLDED || columns.len() >= LONG {
        in_groups_of!(8 6);
    }
    in_groups_of!(4 3 2 1);
}

/// Loads and stores each column once for `ROWS` rows.
#[inline(always)]
unsafe fn sweep_group<V: Vector, const COUNT: usize, const BURST: usize, const ROWS: usize>(
    modulus: &Modulus,
    sums: &mut [[u64; COUNT]],
    columns: &[u32],
    start: usize,
    lines: &[Line],
    group: &[&[u32]; ROWS],
) {
    // SAFETY: the caller has the instructions of `V`.
    // Every row is cut to the length of `columns`, which bounds j.
    unsafe {
        let bound = V::splat(if BURST == FOLDED { modulus.multiple } else { modulus.bound });
        let is_centred = BURST == FOLDED && ROWS > FOLDED;
        let parts = COUNT / V::WIDTH;
        let mut rows: [&[u32]; ROWS] = [&[]; ROWS];
        let mut factors = [[bound; COUNT]; ROWS];
        // A multiple of p that outweighs the negative products.
        let mut biases = [V::splat(0); COUNT];
        for r in 0..ROWS {
            rows[r] = &group[r][start..][..columns.len()];
            for (part, factors) in factors[r][..parts].iter_mut().enumerate() {
                *factors = V::load_low(&lines[r].0[part * V::WIDTH..]);
                if is_centred {
                    let p = V::splat(modulus.p);
                    let is_high = V::splat(modulus.p / 2).sub(*factors).high();
                    let excess = p.and(is_high);
                    biases[part] = biases[part].add(p.sub(*factors).mul_low(excess));
                    *factors = factors.sub(excess);
                }
            }
        }
        for (j, &column) in columns.iter().enumerate() {
            let lanes = &mut sums[column as usize];
            let mut entries = [bound; ROWS];
            for r in 0..ROWS {
                entries[r] = V::splat_low(*rows[r].get_unchecked(j));
            }
            for part in 0..parts {
                let mut sum = biases[part];
                for r in 0..ROWS {
                    let (factor, entry) = (factors[r][part], entries[r]);
                    sum = sum.add(if is_centred {
                        factor.mul_signed(entry)
                    } else {
                        factor.mul_low(entry)
                    });
                }
                let old = V::load(&lanes[part * V::WIDTH..]);
                sum = match BURST {
                    NEVER => sum.add(old),
                    FOLDED => sum.add(folded(old, bound)),
                    _ => lowered(sum.add(old), bound),
                };
                sum.store(&mut lanes[part * V::WIDTH..]);
            }
        }
    }
}

/// The even lanes and the odd ones have sums of their own, so no column is widened.
#[inline(always)]
unsafe fn combine<V: Vector, const BURST: usize>(
    modulus: &Modulus,
    sums: &mut [Line],
    columns: &[Line],
    entries: &[u32],
) {
    let count = columns.len().min(entries.len());
    let ((columns, last_columns), (entries, last_entries)) =
        (columns[..count].as_chunks::<BURST>(), entries[..count].as_chunks::<BURST>());
    let parts = LANES / 2 / V::WIDTH;
    #[inline(always)]
    unsafe fn burst<V: Vector>(
        totals: &mut [[V; 2]],
        multiple: V,
        columns: &[Line],
        entries: &[u32],
    ) {
        // SAFETY: the caller has the instructions of `V`.
        unsafe {
            for (part, [even, odd]) in totals.iter_mut().enumerate() {
                (*even, *odd) = (folded(*even, multiple), folded(*odd, multiple));
                for (column, &entry) in columns.iter().zip(entries) {
                    let (pairs, entry) =
                        (V::load_halves(&column.0[2 * part * V::WIDTH..]), V::splat_low(entry));
                    (*even, *odd) =
                        (even.add(pairs.mul_low(entry)), odd.add(pairs.high().mul_low(entry)));
                }
            }
        }
    }
    let mut halves = [[0; LANES / 2]; 2];
    // SAFETY: the caller has the instructions of `V`.
    unsafe {
        let (mut totals, multiple) = ([[V::splat(0); 2]; LANES / 2], V::splat(modulus.multiple));
        for (columns, entries) in columns.iter().zip(entries) {
            burst(&mut totals[..parts], multiple, columns, entries);
        }
        burst(&mut totals[..parts], multiple, last_columns, last_entries);
        for (part, [even, odd]) in totals[..parts].iter().enumerate() {
            even.store(&mut halves[0][part * V::WIDTH..]);
            odd.store(&mut halves[1][part * V::WIDTH..]);
        }
    }
    for (lane, sum) in cast_slice_mut::<_, u64>(sums)[..LANES].iter_mut().enumerate() {
        *sum = halves[lane % 2][lane / 2];
    }
}

/// The lanes of `values` from `COUNT` on become zero.
#[inline(always)]
unsafe fn take<V: Vector, const COUNT: usize>(
    modulus: &Modulus,
    sums: &mut [Line],
    negate: bool,
    values: &mut Line,
) -> bool {
    let sums: &mut [u64] = &mut cast_slice_mut(sums)[..COUNT];
    // SAFETY: the caller has the instructions of `V`.
    unsafe {
        let (zero, p) = (V::splat(0), V::splat(modulus.p));
        let mut seen = zero;
        for sums in sums.chunks_exact(V::WIDTH) {
            seen = seen.or(V::load(sums));
        }
        if seen.is_zero() {
            return false;
        }
        seen = zero;
        for (sums, values) in
            sums.chunks_exact_mut(V::WIDTH).zip(values.0.chunks_exact_mut(V::WIDTH))
        {
            // sum = high * 2^32 + low. Each part is brought into 0..2p, then into 0..p.
            let sum = V::load(sums);
            let quotient = sum.high().mul_low(V::splat(modulus.radix_ratio)).high();
            let high = sum.high().mul_low(V::splat(modulus.radix)).sub(quotient.mul_low(p));
            let quotient = sum.mul_low(V::splat(modulus.unit_ratio)).high();
            let low = sum.mul_low(V::splat(1)).sub(quotient.mul_low(p));
            let value = lowered(lowered(high, p).add(lowered(low, p)), p);
            seen = seen.or(value);
            (if negate { lowered(p.sub(value), p) } else { value }).store_low(values);
            zero.store(sums);
        }
        values.0[COUNT..].fill(0);
        !seen.is_zero()
    }
}

#[inline(always)]
unsafe fn add_scaled<V: Vector>(modulus: &Modulus, sums: &mut [u64], factor: u32, row: &[u32]) {
    let whole = sums.len().min(row.len()) / V::WIDTH * V::WIDTH;
    // SAFETY: the caller has the instructions of `V`.
    unsafe {
        let bound = V::splat(modulus.bound);
        let factors = V::splat_low(factor);
        for (sums, row) in sums.chunks_exact_mut(V::WIDTH).zip(row.chunks_exact(V::WIDTH)) {
            lowered(V::load(sums).add(factors.mul_low(V::load_low(row))), bound).store(sums);
        }
        for (sum, entry) in sums[whole..].iter_mut().zip(&row[whole..]) {
            *sum = lowered(*sum + u64::from(factor) * u64::from(*entry), modulus.bound);
        }
    }
}

/// Shoup's product (Har14): with the factor's ratio to p known, the quotient is at most 1 short.
#[inline(always)]
unsafe fn add_multiple<V: Vector>(modulus: &Modulus, values: &mut [u32], factor: u32, row: &[u32]) {
    let whole = values.len().min(row.len()) / V::WIDTH * V::WIDTH;
    let ratio = (u64::from(factor) << 32) / modulus.p;
    #[inline(always)]
    unsafe fn run<V: Vector>(p: u64, values: &mut [u32], factor: u32, ratio: u64, row: &[u32]) {
        // SAFETY: the caller has the instructions of `V`.
        unsafe {
            let p = V::splat(p);
            let factor = V::splat_low(factor);
            let ratio = V::splat(ratio);
            for (values, row) in values.chunks_exact_mut(V::WIDTH).zip(row.chunks_exact(V::WIDTH)) {
                let entry = V::load_low(row);
                let product = entry.mul_low(factor).sub(entry.mul_low(ratio).high().mul_low(p));
                lowered(lowered(product, p).add(V::load_low(values)), p).store_low(values);
            }
        }
    }
    // SAFETY: the caller has the instructions of `V`.
    unsafe {
        run::<V>(modulus.p, values, factor, ratio, row);
        run::<u64>(modulus.p, &mut values[whole..], factor, ratio, &row[whole..]);
    }
}

#[inline(always)]
unsafe fn dot<V: Vector>(a: &[u32], b: &[u32]) -> [u64; 2] {
    let whole = a.len().min(b.len()) / V::WIDTH * V::WIDTH;
    let mut lanes = [[0; LANES]; 2];
    // SAFETY: the caller has the instructions of `V`.
    unsafe {
        let (mut high, mut all) = (V::splat(0), V::splat(0));
        // Four products of residues below 2^31 fit in a lane.
        let wide = 4 * V::WIDTH;
        let long = whole - whole % (4 * V::WIDTH);
        for (a, b) in a.chunks_exact(wide).zip(b.chunks_exact(wide)) {
            let mut sum = V::splat(0);
            for start in [0, wide / 2] {
                let (a, b) = (V::load_halves(&a[start..]), V::load_halves(&b[start..]));
                sum = sum.add(a.mul_low(b).add(a.high().mul_low(b.high())));
            }
            (high, all) = (high.add(sum.high()), all.add(sum));
        }
        for (a, b) in a[long..].chunks_exact(V::WIDTH).zip(b[long..].chunks_exact(V::WIDTH)) {
            let product = V::load_low(a).mul_low(V::load_low(b));
            (high, all) = (high.add(product.high()), all.add(product));
        }
        high.store(&mut lanes[0]);
        all.store(&mut lanes[1]);
    }
    let total = |lanes: [u64; LANES]| {
        lanes[..V::WIDTH].iter().fold(0, |sum: u64, lane| sum.wrapping_add(*lane))
    };
    let [mut high, mut all] = [total(lanes[0]), total(lanes[1])];
    for (&a, &b) in a[whole..].iter().zip(&b[whole..]) {
        let product = u64::from(a) * u64::from(b);
        (high, all) = (high + (product >> 32), all.wrapping_add(product));
    }
    // The low halves sum to less than 2^64, so the wrapped total gives them exactly.
    [high, all.wrapping_sub(high << 32)]
}
