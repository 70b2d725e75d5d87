//! Where the lanes of a column lie.

use bytemuck::{Pod, Zeroable, cast_slice, cast_slice_mut};

/// A cache line, and the widest vector.
#[derive(Clone, Copy, Default)]
#[repr(C, align(64))]
pub struct Line(pub [u32; 16]);

// SAFETY: a line is 64 bytes of integers, without padding.
unsafe impl Zeroable for Line {}
// SAFETY: a line is 64 bytes of integers, without padding.
unsafe impl Pod for Line {}

impl Line {
    #[inline(always)]
    pub fn is_zero(&self) -> bool {
        self.0.iter().fold(0, |seen, digit| seen | digit) == 0
    }

    #[inline(always)]
    pub fn xor(mut self, other: &Line) -> Line {
        for i in 0..16 {
            self.0[i] ^= other.0[i];
        }
        self
    }
}

/// A column of values holds the first limb of every lane, then the second, and so on.
#[derive(Clone, Copy, Debug)]
pub struct Shape {
    pub lanes: usize,
    /// The bits of a limb: 1, 8, 32 or 64.
    pub limb_bits: usize,
    pub limbs: usize,
    /// The lines in a column of sums.
    pub sum_lines: usize,
    /// The field has at least 2 to this power elements.
    pub size_bits: u32,
}

impl Shape {
    /// The lines in a column of values.
    #[inline]
    pub fn lines(&self) -> usize {
        self.limbs * self.lanes * self.limb_bits / 512
    }

    /// The digits of an entry in a row.
    #[inline]
    pub fn digits(&self) -> usize {
        self.limbs * self.limb_bits.div_ceil(32)
    }

    /// Whether a column of sums is always one of values. That is so where limbs are parts of a digit.
    pub fn has_reduced_sums(&self) -> bool {
        self.limb_bits < 32
    }

    /// Appends one lane of each of these columns to a row.
    pub fn extend(&self, row: &mut Vec<u32>, columns: &[Line], lane: usize) {
        let (first, shift) = (lane * self.limb_bits / 32, lane * self.limb_bits % 32);
        let digits: &[u32] = cast_slice(columns);
        let limbs = digits.chunks_exact(self.lanes * self.limb_bits / 32);
        if (self.limb_bits, self.lanes) == (32, 16) {
            row.extend(columns.iter().map(|line| line.0[lane % 16]));
        } else if self.limb_bits == 64 {
            row.extend(limbs.flat_map(|limb| [limb[first], limb[first + 1]]));
        } else {
            let mask = u32::MAX >> (32 - self.limb_bits);
            row.extend(limbs.map(|limb| limb[first] >> shift & mask));
        }
    }

    /// Appends the first `count` lanes of one column to a row.
    pub fn extend_by_lanes(&self, row: &mut Vec<u32>, column: &[Line], count: usize) {
        match (self.limb_bits, self.limbs) {
            (32, 1) => row.extend_from_slice(&cast_slice(column)[..count]),
            _ => (0..count).for_each(|lane| self.extend(row, column, lane)),
        }
    }

    /// Sets one lane of each of these columns to the entries of a row.
    pub fn set(&self, columns: &mut [Line], lane: usize, row: &[u32]) {
        let (first, shift) = (lane * self.limb_bits / 32, lane * self.limb_bits % 32);
        let digits: &mut [u32] = cast_slice_mut(columns);
        let limbs = digits.chunks_exact_mut(self.lanes * self.limb_bits / 32);
        if self.limb_bits == 64 {
            limbs
                .zip(row.chunks_exact(2))
                .for_each(|(to, pair)| to[first..][..2].copy_from_slice(pair));
        } else {
            let kept = !(u32::MAX >> (32 - self.limb_bits) << shift);
            limbs.zip(row).for_each(|(to, digit)| to[first] = to[first] & kept | digit << shift);
        }
    }

    /// The first lane that is not zero in both columns. `mask` has all bits set in its lanes.
    pub fn first_lane(&self, column: &[Line], mask: &[Line]) -> Option<usize> {
        let pairs = cast_slice::<_, u32>(column).iter().zip(cast_slice::<_, u32>(mask));
        let (index, bits) = pairs.map(|(a, b)| a & b).enumerate().find(|pair| pair.1 != 0)?;
        Some((32 * index + bits.trailing_zeros() as usize) / self.limb_bits % self.lanes)
    }
}
