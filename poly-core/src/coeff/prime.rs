//! Word-size primes and arithmetic on their residues.

use std::fmt;

use crate::error::{Error, Result};

/// A prime below 2^63, checked when made.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Prime(u64);

impl Prime {
    /// The prime `p`, or [`Error::NotPrime`].
    pub fn new(p: u64) -> Result<Prime> {
        Prime::checked(p).ok_or_else(|| Error::NotPrime(p.into()))
    }

    /// The prime as a number.
    pub const fn get(self) -> u64 {
        self.0
    }

    /// Miller–Rabin with the first twelve primes as bases has no exception below 2^64.
    pub(crate) const fn checked(n: u64) -> Option<Prime> {
        const BASES: [u64; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];
        if n < 2 || n >= 1 << 63 {
            return None;
        }
        let (candidate, twos) = (Prime(n), (n - 1).trailing_zeros());
        let mut i = 0;
        while i < BASES.len() && BASES[i] < n {
            let mut x = candidate.pow(BASES[i], (n - 1) >> twos);
            let mut passed = x == 1;
            let mut squarings = 0;
            while !passed && squarings < twos {
                passed = x == n - 1;
                x = candidate.mul(x, x);
                squarings += 1;
            }
            if !passed {
                return None;
            }
            i += 1;
        }
        Some(candidate)
    }

    #[inline]
    pub(crate) const fn add(self, a: u64, b: u64) -> u64 {
        if a + b >= self.0 { a + b - self.0 } else { a + b }
    }

    #[inline]
    pub(crate) const fn sub(self, a: u64, b: u64) -> u64 {
        if a >= b { a - b } else { a + self.0 - b }
    }

    #[inline]
    pub(crate) const fn mul(self, a: u64, b: u64) -> u64 {
        if self.0 < 1 << 16 {
            ((a * b) as u32 % self.0 as u32) as u64
        } else if self.0 < 1 << 32 {
            a * b % self.0
        } else {
            (a as u128 * b as u128 % self.0 as u128) as u64
        }
    }

    pub(crate) const fn pow(self, mut base: u64, mut exponent: u64) -> u64 {
        let mut result = 1;
        while exponent > 0 {
            if exponent & 1 == 1 {
                result = self.mul(result, base);
            }
            base = self.mul(base, base);
            exponent >>= 1;
        }
        result
    }

    /// Euclid's algorithm. Its cofactors never exceed p in size, so they fit an `i64`.
    pub(crate) fn inv(self, a: u64) -> Option<u64> {
        let (mut r, mut next_r, mut t, mut next_t) = (self.0, a, 0i64, 1i64);
        while next_r > 0 {
            let quotient = r / next_r;
            (r, next_r) = (next_r, r - quotient * next_r);
            (t, next_t) = (next_t, t - quotient as i64 * next_t);
        }
        (r == 1).then(|| t.rem_euclid(self.0 as i64) as u64)
    }
}

impl fmt::Display for Prime {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}
