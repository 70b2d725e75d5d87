//! A monomial that outlives its polynomial.

use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};

use super::{Monomial, Poly};
use crate::ring::{Ring, compare_rings};

/// A [`Monomial`] that owns its exponents, as the key of a map must. It sorts by the ring's order, and
/// can stand wherever a polynomial does.
///
/// ```
/// use poly_core::prelude::*;
/// use std::collections::BTreeSet;
///
/// ring!(R = QQ[x, y]);
/// let mut support = BTreeSet::new();
/// for f in polys![R: x^2 + 3y, y - 1] {
///     support.extend(f.terms().map(|(_, monomial)| monomial.into_owned()));
/// }
/// assert_eq!(format!("{support:?}"), "{1, y, x^2}");
/// ```
#[derive(Clone)]
pub struct OwnedMonomial<R> {
    ring: R,
    level: usize,
    words: Box<[u64]>,
}

impl<R: Ring> Monomial<'_, R> {
    /// A copy that does not borrow the polynomial.
    pub fn into_owned(self) -> OwnedMonomial<R> {
        OwnedMonomial { ring: self.ring.clone(), level: self.level, words: self.words.into() }
    }
}

impl<R: Ring> OwnedMonomial<R> {
    pub(super) fn ring(&self) -> &R {
        &self.ring
    }

    /// The borrowed form, which gives the exponents and the degree.
    pub fn as_monomial(&self) -> Monomial<'_, R> {
        Monomial { ring: &self.ring, level: self.level, words: &self.words }
    }

    /// The monomial as a polynomial with coefficient 1.
    pub fn to_poly(&self) -> Poly<R> {
        self.as_monomial().to_poly()
    }
}

impl<R: Ring> PartialEq for OwnedMonomial<R> {
    fn eq(&self, other: &Self) -> bool {
        self.as_monomial() == other.as_monomial()
    }
}

impl<R: Ring> Eq for OwnedMonomial<R> {}

/// Monomials of different run-time rings sort by their rings.
impl<R: Ring> Ord for OwnedMonomial<R> {
    fn cmp(&self, other: &Self) -> Ordering {
        let in_ring = self.as_monomial().partial_cmp(&other.as_monomial());
        in_ring.unwrap_or_else(|| compare_rings(&self.ring, &other.ring))
    }
}

impl<R: Ring> PartialOrd for OwnedMonomial<R> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<R: Ring> Hash for OwnedMonomial<R> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.as_monomial().hash(state);
    }
}

impl<R: Ring> fmt::Display for OwnedMonomial<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.as_monomial(), f)
    }
}

impl<R: Ring> fmt::Debug for OwnedMonomial<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
