//! Seeded random polynomials.

use std::collections::BTreeSet;
use std::ops::RangeInclusive;

use kernel::budget::Meter;
use kernel::coeff::{Coeff, ZZ, binomial};
use kernel::error::{Error, Result};
use kernel::gather::Gather;
use kernel::monomial::MAX_EXPONENT;
use kernel::random::Random;

use super::Poly;
use crate::ring::Ring;

impl<R: Ring> Poly<R> {
    /// A polynomial with this many terms, drawn evenly from the monomials whose degree is in the
    /// range. If there are fewer, it has them all, so `usize::MAX` gives a dense one.
    ///
    /// The coefficients are nonzero: integers from −99 to 99, or in characteristic p residues. Within one
    /// release, a seed gives the same polynomial on every platform.
    ///
    /// ```
    /// use poly_core::prelude::*;
    ///
    /// ring!(R = GF(32003)[x, y, z]);
    /// let cubic = Poly::random(&R, 3..=3, usize::MAX, 1)?;
    /// assert_eq!((cubic.terms().len(), cubic.is_homogeneous()), (10, true));
    /// assert_eq!(Poly::random(&R, 0..=20, 5, 2)?.terms().len(), 5);
    /// # Ok::<(), poly_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::ExponentOverflow`] if the range reaches 2^31, [`Error::Unsupported`] if there would be more
    /// than 2^26 terms, and those of the budget.
    pub fn random(ring: &R, degrees: RangeInclusive<u32>, terms: usize, seed: u64) -> Result<Self> {
        let mut random = Random::new(seed);
        let p = ring.characteristic();
        let monomials = monomials(ring.arity(), degrees, terms, &mut random)?;
        let mut coeff = || match p.is_zero() {
            true => ZZ::from((1 + random.below(99) as i64) * (2 * random.below(2) as i64 - 1)),
            false => ZZ((random.below_big(&(p.0.clone().into_parts().1 - 1_u8)) + 1_u8).into()),
        };
        Poly::from_terms(
            ring,
            monomials.iter().map(|m| (R::Coeff::from_integer(ring.coeff_ctx(), &coeff()), m)),
        )
    }
}

fn monomials(
    n: usize,
    degrees: RangeInclusive<u32>,
    terms: usize,
    random: &mut Random,
) -> Result<Vec<Vec<u32>>> {
    let least = i64::from(*degrees.start());
    let most = i64::from(*degrees.end());
    if most > MAX_EXPONENT.into() {
        return Err(Error::ExponentOverflow);
    }
    // The monomials in n variables up to a degree.
    let count = |n: usize, degree: i64| match usize::try_from(degree) {
        Ok(degree) => binomial((n + degree).into(), n.min(degree)).into_parts().1,
        Err(_) => dashu_int::UBig::ZERO,
    };
    let skipped = count(n, least - 1);
    let total = count(n, most.max(least - 1)) - &skipped;
    let terms = usize::try_from(&total).map_or(terms, |total| total.min(terms));
    let meter = Meter::current();
    let _charge = meter.charge(kernel::dense::checked_length(terms as u64)? * (64 + 4 * n))?;
    // Floyd's sample of their ranks.
    let mut ranks = BTreeSet::new();
    for left in (0..terms).rev() {
        meter.check()?;
        let last = &total - left - 1_u8;
        if !ranks.insert(random.below_big(&(&last + 1_u8))) {
            ranks.insert(last);
        }
    }
    let unrank = |rank| {
        meter.check()?;
        // The degree in the last k variables, for k from n down.
        let mut rank = rank + &skipped;
        let mut sums = vec![most];
        for k in (1..=n).rev() {
            let mut low = 0;
            let mut high = sums[sums.len() - 1];
            while low < high {
                let middle = (low + high) / 2;
                if count(k, middle) > rank { high = middle } else { low = middle + 1 }
            }
            rank -= count(k, low - 1);
            sums.push(low);
        }
        sums.push(0);
        Ok(sums[1..].windows(2).map(|pair| (pair[0] - pair[1]) as u32).gather())
    };
    ranks.into_iter().map(unrank).gather()
}
