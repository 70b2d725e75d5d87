//! Sums of fractions modulo 1, to as many places as it takes to bound them.

use kernel::gather::Gather;

pub const LANES: usize = 16;

/// Fractions in fixed point, of which some are summed with residues below 2^30 as their weights.
pub struct Digits {
    /// The bits of a digit. Its sums stay below 2^63.
    bits: usize,
    /// The error of a sum is below 2 to this power, in units of the last digit.
    error: usize,
}

impl Digits {
    pub fn new(terms: usize) -> Digits {
        Digits { bits: (32 - terms.ilog2() as usize).min(30), error: 31 + terms.ilog2() as usize }
    }

    /// The digits that can show a number to be within 2^-`zeros` of an integer.
    pub fn needed(&self, zeros: usize) -> usize {
        (zeros + 3 + self.error).div_ceil(self.bits)
    }

    /// The first digits of `top / bottom`, which is below 1.
    pub fn of(&self, top: u32, bottom: u64, length: usize) -> Vec<u32> {
        let mut rest = u64::from(top);
        let digit = |_| {
            let shifted = rest << self.bits;
            rest = shifted % bottom;
            (shifted / bottom) as u32
        };
        (0..length).map(digit).gather()
    }

    /// Whether the true sum in each lane is within 2^-`zeros` of an integer.
    ///
    /// With 2^-(`zeros` + 2) added, the computed one must lie in [0, 2^-(`zeros` + 1)) modulo 1. It is then
    /// within 2^-(`zeros` + 2) of an integer, and the error is less than half of that.
    pub fn is_near_integer(&self, sums: &mut [[u64; LANES]], zeros: usize) -> bool {
        let (place, shift) = ((zeros + 1) / self.bits, self.bits - 1 - (zeros + 1) % self.bits);
        let (mask, mut carries, mut seen) = ((1 << self.bits) - 1, [0; LANES], 0);
        sums[place].iter_mut().for_each(|sum| *sum += 1 << shift);
        for (i, sums) in sums.iter().enumerate().rev() {
            let tested = if i < place {
                mask
            } else if i == place {
                mask >> (shift + 1) << (shift + 1)
            } else {
                0
            };
            for (carry, sum) in carries.iter_mut().zip(sums) {
                seen |= (sum + *carry) & tested;
                *carry = (sum + *carry) >> self.bits;
            }
        }
        seen == 0
    }
}
