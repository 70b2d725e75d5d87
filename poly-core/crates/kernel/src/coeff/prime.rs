//! Word-size primes and arithmetic on their residues.

use std::fmt;

use crate::error::{Error, Result};

/// A prime below 2^63, checked when made.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Prime(u64);

impl Prime {
    /// The prime `p`.
    ///
    /// # Errors
    /// [`Error::NotPrime`] unless it is a prime below 2^63.
    pub fn new(p: u64) -> Result<Prime> {
        Prime::checked(p).ok_or_else(|| Error::NotPrime(p.into()))
    }

    /// The prime as a number.
    pub const fn get(self) -> u64 {
        self.0
    }

    /// A number that came from a `Prime`.
    pub(crate) const fn known(p: u64) -> Prime {
        Prime(p)
    }

    pub(crate) const fn checked(n: u64) -> Option<Prime> {
        if n < 1 << 63 && common::prime::is_prime(n) { Some(Prime(n)) } else { None }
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
        common::prime::mul_mod(a, b, self.0)
    }

    pub(crate) const fn pow(self, base: u64, exponent: u64) -> u64 {
        common::prime::pow_mod(base, exponent, self.0)
    }

    /// Euclid's algorithm. Its cofactors never exceed p in size, so they fit an `i64`.
    pub(crate) fn inv(self, a: u64) -> Option<u64> {
        let mut r = self.0;
        let mut next_r = a;
        let mut t = 0i64;
        let mut next_t = 1i64;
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
