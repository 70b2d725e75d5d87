//! Variables, alone and in indexed families.

use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::ops::{Index, Range};

use kernel::error::Result;
use kernel::raw::Raw;

use super::{Ring, StaticRing, check_same, compare_rings};
use crate::poly::Poly;

/// A variable of the ring `R`: a constant such as `R::x`, or the result of [`Ring::var`].
///
/// It can stand wherever a polynomial does.
///
/// # Panics
/// The operators panic as those of [`Poly`] do.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Var<R> {
    ring: R,
    index: usize,
}

impl<R: Ring> Var<R> {
    pub(crate) fn new(ring: R, index: usize) -> Self {
        Var { ring, index }
    }

    /// The ring.
    pub fn ring(&self) -> &R {
        &self.ring
    }

    /// The position among the ring's variables, from 0.
    pub fn index(&self) -> usize {
        self.index
    }

    /// The name, such as `y` or `a[1][2]`.
    pub fn name(&self) -> &str {
        &self.ring.info().names()[self.index]
    }

    /// The variable as a polynomial.
    pub fn to_poly(&self) -> Poly<R> {
        let raw = Raw::variable(self.ring.info().layout(), self.ring.coeff_ctx(), self.index);
        Poly::in_ring(&self.ring, raw)
    }

    /// The power.
    ///
    /// # Panics
    /// If the exponent is 2^31 or more.
    #[track_caller]
    pub fn pow(&self, exponent: u32) -> Poly<R> {
        self.to_poly().pow(exponent)
    }

    /// The index, if this is a variable of `ring`.
    pub(crate) fn index_in(&self, ring: &R) -> Result<usize> {
        check_same(ring, &self.ring).map(|()| self.index)
    }
}

/// Variables sort as they are declared. Those of different run-time rings sort by their rings first.
impl<R: Ring> Ord for Var<R> {
    fn cmp(&self, other: &Self) -> Ordering {
        compare_rings(&self.ring, &other.ring).then(self.index.cmp(&other.index))
    }
}

impl<R: Ring> PartialOrd for Var<R> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<R: Ring> Hash for Var<R> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.index.hash(state);
    }
}

impl<R: Ring> fmt::Display for Var<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl<R: Ring> fmt::Debug for Var<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// Variables declared together as `x[1..=5]`, and indexed as declared. With two indices, `T` is
/// itself a family.
///
/// ```
/// use poly_core::prelude::*;
///
/// ring!(R = QQ[x[1..=3]]);
/// assert_eq!(R::x[1].name(), "x[1]");
/// assert_eq!(R::x.iter().sum::<Poly<R>>(), poly!(R: x[1] + x[2] + x[3]));
/// ```
///
/// # Panics
/// Indexing panics outside the declared range, where [`get`](Self::get) returns `None`.
#[derive(Clone, Copy, Debug)]
pub struct Family<T: 'static> {
    start: usize,
    members: &'static [T],
}

impl<T> Family<T> {
    /// The declared indices.
    pub fn indices(&self) -> Range<usize> {
        self.start..self.start + self.members.len()
    }

    /// The member with this declared index.
    pub fn get(&self, index: usize) -> Option<&'static T> {
        self.members.get(index.checked_sub(self.start)?)
    }

    /// The members, from the least index up. The slice counts from 0.
    pub fn as_slice(&self) -> &'static [T] {
        self.members
    }

    /// The members, from the least index up.
    pub fn iter(&self) -> std::slice::Iter<'static, T> {
        self.members.iter()
    }
}

impl<T> Index<usize> for Family<T> {
    type Output = T;

    #[track_caller]
    fn index(&self, index: usize) -> &T {
        match self.get(index) {
            Some(member) => member,
            None => panic!("index {index} is outside the family's range {:?}", self.indices()),
        }
    }
}

impl<T: Copy> IntoIterator for Family<T> {
    type Item = T;
    type IntoIter = std::iter::Copied<std::slice::Iter<'static, T>>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter().copied()
    }
}

/// The constant for one declared variable.
pub const fn var<R: StaticRing>(index: usize) -> Var<R> {
    Var { ring: R::RING, index }
}

/// The constants for `N` consecutive variables.
pub const fn vars<R: StaticRing, const N: usize>(first: usize) -> [Var<R>; N] {
    let mut all = [var(first); N];
    let mut i = 0;
    while i < N {
        all[i].index += i;
        i += 1;
    }
    all
}

/// The constant for one declared family.
pub const fn family<T>(start: usize, members: &'static [T]) -> Family<T> {
    Family { start, members }
}
