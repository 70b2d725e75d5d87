//! The few vector operations that the kernels need, for each instruction set.

/// Implements unsafe methods, each by one expression.
macro_rules! methods {
        ($($name:ident($($arguments:tt)*) $(-> $output:ty)? = $body:expr;)*) => {$(
            #[inline(always)]
            unsafe fn $name($($arguments)*) $(-> $output)? {
                // SAFETY: the caller has the instructions, and pointers come from checked slices.
                unsafe { $body }
            }
        )*};
    }
pub(crate) use methods;

/// Unsigned 64-bit lanes.
///
/// # Safety
/// Every method needs the implementor's instruction set. Loads and stores check their slices.
pub trait Vector: Copy {
    const WIDTH: usize;

    unsafe fn splat(value: u64) -> Self;
    /// Sets the low half of each lane, and leaves the high half open.
    unsafe fn splat_low(value: u32) -> Self;
    unsafe fn load(from: &[u64]) -> Self;
    unsafe fn load_low(from: &[u32]) -> Self;
    /// Fills both halves of each lane.
    unsafe fn load_halves(from: &[u32]) -> Self;
    unsafe fn store(self, to: &mut [u64]);
    unsafe fn store_low(self, to: &mut [u32]);
    unsafe fn add(self, other: Self) -> Self;
    unsafe fn sub(self, other: Self) -> Self;
    unsafe fn and(self, other: Self) -> Self;
    unsafe fn or(self, other: Self) -> Self;
    unsafe fn is_zero(self) -> bool;
    /// The full product of the low halves.
    unsafe fn mul_low(self, other: Self) -> Self;
    /// The same for signed halves.
    unsafe fn mul_signed(self, other: Self) -> Self;
    unsafe fn high(self) -> Self;
    /// The minimum of each 32-bit half.
    unsafe fn min_halves(self, other: Self) -> Self;
}

/// Plain integers, in loops over the lanes that the compiler vectorises.
impl Vector for u64 {
    const WIDTH: usize = 1;

    #[inline(always)]
    unsafe fn splat(value: u64) -> Self {
        value
    }
    #[inline(always)]
    unsafe fn splat_low(value: u32) -> Self {
        value.into()
    }
    #[inline(always)]
    unsafe fn load(from: &[u64]) -> Self {
        from[0]
    }
    #[inline(always)]
    unsafe fn load_low(from: &[u32]) -> Self {
        from[0].into()
    }
    #[inline(always)]
    unsafe fn load_halves(from: &[u32]) -> Self {
        u64::from(from[1]) << 32 | u64::from(from[0])
    }
    #[inline(always)]
    unsafe fn store(self, to: &mut [u64]) {
        to[0] = self;
    }
    #[inline(always)]
    unsafe fn store_low(self, to: &mut [u32]) {
        to[0] = self as u32;
    }
    #[inline(always)]
    unsafe fn add(self, other: Self) -> Self {
        self.wrapping_add(other)
    }
    #[inline(always)]
    unsafe fn sub(self, other: Self) -> Self {
        self.wrapping_sub(other)
    }
    #[inline(always)]
    unsafe fn or(self, other: Self) -> Self {
        self | other
    }
    #[inline(always)]
    unsafe fn and(self, other: Self) -> Self {
        self & other
    }
    #[inline(always)]
    unsafe fn mul_signed(self, other: Self) -> Self {
        (i64::from(self as i32) * i64::from(other as i32)) as u64
    }
    #[inline(always)]
    unsafe fn is_zero(self) -> bool {
        self == 0
    }
    #[inline(always)]
    unsafe fn mul_low(self, other: Self) -> Self {
        u64::from(self as u32) * u64::from(other as u32)
    }
    #[inline(always)]
    unsafe fn high(self) -> Self {
        self >> 32
    }
    #[inline(always)]
    unsafe fn min_halves(self, other: Self) -> Self {
        let half = |shift: u32| u64::from(((self >> shift) as u32).min((other >> shift) as u32));
        half(32) << 32 | half(0)
    }
}

#[cfg(target_arch = "x86_64")]
mod x86 {
    use std::arch::x86_64::*;

    use super::Vector;

    /// The first `N` integers as a vector of their size. With debug assertions, the intrinsics for loads
    /// and stores stay calls, which halves the speed of a sweep.
    #[inline(always)]
    unsafe fn read<T: Copy, const N: usize, V: Copy>(from: &[T]) -> V {
        // SAFETY: both are integers, of the same total size.
        unsafe { Bits::<[T; N], V> { array: *from[..N].first_chunk().unwrap() }.vector }
    }

    #[inline(always)]
    unsafe fn write<T: Copy, const N: usize, V: Copy>(to: &mut [T], vector: V) {
        // SAFETY: both are integers, of the same total size.
        *to[..N].first_chunk_mut().unwrap() = unsafe { Bits::<[T; N], V> { vector }.array };
    }

    #[repr(C)]
    union Bits<A: Copy, V: Copy> {
        array: A,
        vector: V,
    }

    impl Vector for __m256i {
        const WIDTH: usize = 4;

        methods! {
            splat(value: u64) -> Self = _mm256_set1_epi64x(value as i64);
            splat_low(value: u32) -> Self = _mm256_set1_epi32(value as i32);
            load(from: &[u64]) -> Self = read::<_, 4, _>(from);
            load_low(from: &[u32]) -> Self =
                _mm256_cvtepu32_epi64(read::<_, 4, _>(from));
            load_halves(from: &[u32]) -> Self = read::<_, 8, _>(from);
            store(self, to: &mut [u64]) = write::<_, 4, _>(to, self);
            store_low(self, to: &mut [u32]) = {
                let low = _mm256_permutevar8x32_epi32(self, _mm256_setr_epi32(0, 2, 4, 6, 0, 0, 0, 0));
                write::<_, 4, _>(to, _mm256_castsi256_si128(low));
            };
            add(self, other: Self) -> Self = _mm256_add_epi64(self, other);
            sub(self, other: Self) -> Self = _mm256_sub_epi64(self, other);
            mul_signed(self, other: Self) -> Self = _mm256_mul_epi32(self, other);
            and(self, other: Self) -> Self = _mm256_and_si256(self, other);
            or(self, other: Self) -> Self = _mm256_or_si256(self, other);
            is_zero(self) -> bool = _mm256_testz_si256(self, self) != 0;
            mul_low(self, other: Self) -> Self = _mm256_mul_epu32(self, other);
            high(self) -> Self = _mm256_srli_epi64::<32>(self);
            min_halves(self, other: Self) -> Self = _mm256_min_epu32(self, other);
        }
    }

    impl Vector for __m512i {
        const WIDTH: usize = 8;

        methods! {
            splat(value: u64) -> Self = _mm512_set1_epi64(value as i64);
            splat_low(value: u32) -> Self = _mm512_set1_epi32(value as i32);
            load(from: &[u64]) -> Self = read::<_, 8, _>(from);
            load_low(from: &[u32]) -> Self =
                _mm512_cvtepu32_epi64(read::<_, 8, _>(from));
            load_halves(from: &[u32]) -> Self = read::<_, 16, _>(from);
            store(self, to: &mut [u64]) = write::<_, 8, _>(to, self);
            store_low(self, to: &mut [u32]) =
                write::<_, 8, _>(to, _mm512_cvtepi64_epi32(self));
            add(self, other: Self) -> Self = _mm512_add_epi64(self, other);
            sub(self, other: Self) -> Self = _mm512_sub_epi64(self, other);
            mul_signed(self, other: Self) -> Self = _mm512_mul_epi32(self, other);
            and(self, other: Self) -> Self = _mm512_and_si512(self, other);
            or(self, other: Self) -> Self = _mm512_or_si512(self, other);
            is_zero(self) -> bool = _mm512_test_epi64_mask(self, self) == 0;
            mul_low(self, other: Self) -> Self = _mm512_mul_epu32(self, other);
            high(self) -> Self = _mm512_srli_epi64::<32>(self);
            min_halves(self, other: Self) -> Self = _mm512_min_epu32(self, other);
        }
    }
}

#[cfg(target_arch = "aarch64")]
pub type Neon = std::arch::aarch64::uint64x2_t;

/// The compiler cancels a narrowing against the widening before it, so that a product and its sum are one
/// instruction.
#[cfg(target_arch = "aarch64")]
mod arm {
    use std::arch::aarch64::*;

    use super::{Neon, Vector};

    impl Vector for Neon {
        const WIDTH: usize = 2;

        methods! {
            splat(value: u64) -> Self = vdupq_n_u64(value);
            splat_low(value: u32) -> Self = vmovl_u32(vdup_n_u32(value));
            load(from: &[u64]) -> Self = vld1q_u64(from[..2].as_ptr());
            load_low(from: &[u32]) -> Self = vmovl_u32(vld1_u32(from[..2].as_ptr()));
            load_halves(from: &[u32]) -> Self = vreinterpretq_u64_u32(vld1q_u32(from[..4].as_ptr()));
            store(self, to: &mut [u64]) = vst1q_u64(to[..2].as_mut_ptr(), self);
            store_low(self, to: &mut [u32]) = vst1_u32(to[..2].as_mut_ptr(), vmovn_u64(self));
            add(self, other: Self) -> Self = vaddq_u64(self, other);
            sub(self, other: Self) -> Self = vsubq_u64(self, other);
            and(self, other: Self) -> Self = vandq_u64(self, other);
            or(self, other: Self) -> Self = vorrq_u64(self, other);
            is_zero(self) -> bool = vmaxvq_u32(vreinterpretq_u32_u64(self)) == 0;
            mul_low(self, other: Self) -> Self = vmull_u32(vmovn_u64(self), vmovn_u64(other));
            mul_signed(self, other: Self) -> Self = {
                let (a, b) = (vreinterpret_s32_u32(vmovn_u64(self)), vreinterpret_s32_u32(vmovn_u64(other)));
                vreinterpretq_u64_s64(vmull_s32(a, b))
            };
            high(self) -> Self = vshrq_n_u64::<32>(self);
            min_halves(self, other: Self) -> Self =
                vreinterpretq_u64_u32(vminq_u32(vreinterpretq_u32_u64(self), vreinterpretq_u32_u64(other)));
        }
    }
}

/// Starts loading the first lines of `items`. Short rows lie far apart, and waiting for them
/// would take longer than adding them.
#[inline(always)]
pub fn prefetch<T>(items: &[T], lines: usize) {
    (0..lines).for_each(|line| prefetch_at(items.as_ptr().wrapping_byte_add(64 * line)));
}

#[inline(always)]
pub(crate) fn prefetch_at<T>(address: *const T) {
    #[cfg(target_arch = "x86_64")]
    {
        use std::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};
        // SAFETY: every x86-64 processor has SSE, and a prefetch accepts any address.
        unsafe { _mm_prefetch::<_MM_HINT_T0>(address.cast()) };
    }
    #[cfg(target_arch = "aarch64")]
    // SAFETY: a prefetch accepts any address, and changes nothing.
    unsafe {
        std::arch::asm!("prfm pldl1keep, [{}]", in(reg) address, options(nostack, preserves_flags, readonly));
    }
    #[cfg(not(any(target_arch = "x86_64", target_arch = "aarch64")))]
    let _ = address;
}
