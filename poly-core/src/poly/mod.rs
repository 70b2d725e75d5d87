//! Polynomials that know their ring. Nothing here holds an algorithm.

mod content;
mod display;
mod division;
mod entries;
mod factor_degrees;
mod factoring;
mod fields;
mod galois;
mod linear;
mod map;
mod matrix;
mod operand;
mod operators;
mod owned_monomial;
mod poly_matrix;
mod random;
mod terms;

use std::fmt;
use std::hash::{Hash, Hasher};
use std::str::FromStr;

pub use display::show_in_notebook;
pub use division::Division;
pub(crate) use entries::{Entries, matrix_basics, misfit};
pub use factor_degrees::FactorDegrees;
pub use factoring::Factorization;
pub use galois::GaloisGroup;
pub use kernel::coeff::Scalar;
pub use kernel::error::or_panic;
use kernel::error::{Error, Result};
use kernel::monomial::Layout;
use kernel::raw::Raw;
use kernel::raw::print::print_poly;
pub use linear::{echelon, independent};
pub use map::RingMap;
pub use matrix::{Matrix, checked_entries};
pub use operand::Operand;
pub use owned_monomial::OwnedMonomial;
pub use poly_matrix::PolyMatrix;
pub use terms::Monomial;

use crate::ring::{Ring, StaticRing, Var};

/// A polynomial in the ring `R`.
///
/// `+`, `-` and `*` take any [`Operand`] on the right, owned or borrowed, and `/` takes a
/// [`Scalar`]. It prints as it is parsed, from the leading term down.
///
/// ```
/// use poly_core::prelude::*;
///
/// ring!(R = QQ[x, y]);
/// let f = poly!(R: 3/2*x^2*y - 1);
/// assert_eq!((2 * &f + R::y).to_string(), "3*x^2*y + y - 2");
/// assert_eq!(f.derivative(R::x), poly!(R: 3x*y));
/// assert_eq!(f.eval([2, 1]), coeff!(QQ: 5));
/// ```
///
/// # Panics
/// The operators, `Sum` and `Product` panic where the `checked_` methods return an error: when an exponent
/// would reach 2^31, a quotient does not exist, or run-time rings differ.
#[derive(Clone)]
pub struct Poly<R: Ring> {
    ring: R,
    raw: Raw<R::Coeff>,
}

impl<R: Ring> Poly<R> {
    pub(crate) fn from_raw(ring: R, raw: Raw<R::Coeff>) -> Self {
        Poly { ring, raw }
    }

    /// As [`from_raw`](Poly::from_raw) with a copy of `ring`. The code that drops `raw` if copying
    /// panics is then compiled once for each ring, and not once for each caller.
    #[inline(never)]
    pub(crate) fn in_ring(ring: &R, raw: Raw<R::Coeff>) -> Self {
        Poly { ring: ring.clone(), raw }
    }

    pub(crate) fn from_raws(ring: &R, raws: Vec<Raw<R::Coeff>>) -> Vec<Self> {
        let mut polys = Vec::new();
        for raw in raws {
            polys.push(Poly::in_ring(ring, raw));
        }
        polys
    }

    /// The operand as an element of `ring`, unless it belongs to another.
    pub(crate) fn from_operand(ring: &R, operand: impl Operand<R>) -> Result<Self> {
        Ok(Poly::from_raw(ring.clone(), operand.into_operand_in(ring)?))
    }

    pub(crate) fn from_result(ring: &R, raw: Result<Raw<R::Coeff>>) -> Result<Self> {
        match raw {
            Ok(raw) => Ok(Poly::in_ring(ring, raw)),
            Err(error) => Err(error),
        }
    }

    pub(crate) fn raw(&self) -> &Raw<R::Coeff> {
        &self.raw
    }

    pub(crate) fn into_raw(self) -> Raw<R::Coeff> {
        self.raw
    }

    fn layout(&self) -> &Layout {
        self.ring.info().layout()
    }

    fn with_raw(&self, raw: Raw<R::Coeff>) -> Self {
        Poly::from_raw(self.ring.clone(), raw)
    }

    /// The text for an error message, which stops after some terms.
    pub(crate) fn brief(&self) -> String {
        let mut count = 0..12;
        let start =
            self.with_raw(self.raw.filter_map(|_, coeff| count.next().map(|_| coeff.clone())));
        if start.raw.len() < self.raw.len() { format!("{start} + ..") } else { start.to_string() }
    }

    /// The ring.
    pub fn ring(&self) -> &R {
        &self.ring
    }

    /// Whether this is 0.
    pub fn is_zero(&self) -> bool {
        self.raw.is_zero()
    }

    /// Whether no variable occurs. True for 0.
    pub fn is_constant(&self) -> bool {
        self.raw.is_constant()
    }
}

/// Polynomials of unequal run-time rings are unequal.
impl<R: Ring> PartialEq for Poly<R> {
    fn eq(&self, other: &Self) -> bool {
        self.ring == other.ring && self.raw.equals(self.layout(), &other.raw)
    }
}

impl<R: Ring> Eq for Poly<R> {}

impl<R: Ring> Hash for Poly<R> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.raw.coeffs.hash(state);
        for (_, monomial) in self.terms() {
            monomial.hash(state);
        }
    }
}

impl<R: Ring> fmt::Display for Poly<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        print_poly(f, self.ring.info().names(), self.layout(), &self.raw)
    }
}

impl<R: Ring> fmt::Debug for Poly<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

/// The polynomial 0.
impl<R: StaticRing> Default for Poly<R> {
    fn default() -> Self {
        R::RING.zero()
    }
}

impl<R: StaticRing> FromStr for Poly<R> {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        R::RING.parse(text)
    }
}

impl<R: Ring> From<Var<R>> for Poly<R> {
    fn from(var: Var<R>) -> Self {
        var.to_poly()
    }
}
