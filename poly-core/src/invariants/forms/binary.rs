//! Forms in two variables with polynomial coefficients.

use std::borrow::Borrow;

use dashu_int::IBig;
use kernel::budget::Meter;
use kernel::coeff::{Coeff, Field, ZZ, binomial};
use kernel::error::{Error, Result};
use kernel::gather::Gather;

use crate::invariants::erased::{DynPoly, erase_all, restore_all};
use crate::poly::{Operand, Poly};
use crate::ring::{DynRing, Ring, Var, check_same};

/// A form Σ cᵢ x^(m−i) y^i of order m, with coefficients in a polynomial ring.
///
/// ```
/// use poly_core::prelude::*;
///
/// ring!(R = QQ[t, x, y]);
/// let f = BinaryForm::from_poly(&poly!(R: x^3 + t*y^3), R::x, R::y)?;
/// assert_eq!(f.hessian()?.to_poly(R::x, R::y)?, poly!(R: 36t*x*y));
/// assert_eq!(f.transvectant(&f, 2)?.coefficients(), polys![R: 0, 2t, 0]);
/// # Ok::<(), poly_core::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct BinaryForm<R: Ring> {
    pub(super) coefficients: Vec<Poly<R>>,
}

/// The falling factorial n (n − 1) .. (n − k + 1).
fn falling_factorial(n: usize, k: usize) -> IBig {
    (0..k).map(|i| IBig::from(n.saturating_sub(i))).product()
}

/// The integer by which f_a g_b is multiplied in coefficient a + b − k of Ω^k(f, g), for forms f and g
/// of orders m and n. Here Ω is Cayley's operator. Returns `None` if that integer is zero.
fn omega_factor([m, n]: [usize; 2], k: usize, a: usize, b: usize) -> Option<IBig> {
    let term = |i: usize| {
        let sign = if i % 2 == 1 { -1 } else { 1 };
        let first = falling_factorial(m - a, k - i) * falling_factorial(a, i);
        binomial(k.into(), i)
            * first
            * falling_factorial(n - b, i)
            * falling_factorial(b, k - i)
            * sign
    };
    Some((0..=k).map(term).sum::<IBig>()).filter(|factor| !factor.is_zero())
}

/// Ω^k(f, g) = Σ (−1)^i (k choose i) ∂^k f/∂x^(k−i)∂y^i · ∂^k g/∂x^i∂y^(k−i), for forms that are given
/// by their coefficients. It is zero if k exceeds either order.
///
/// For g = f and even k the terms come in equal pairs, and `halved` takes one of each, so that no
/// division by 2 is needed.
fn omega<K: Coeff>(
    f: &[DynPoly<K>],
    g: &[DynPoly<K>],
    k: usize,
    halved: bool,
) -> Result<Vec<DynPoly<K>>> {
    let ring = f[0].ring();
    let m = f.len() - 1;
    let n = g.len() - 1;
    let mut sums = vec![Vec::new(); (m + n).saturating_sub(2 * k) + 1];
    let support = |form: &[DynPoly<K>]| -> Vec<usize> {
        (0..form.len()).filter(|&i| k <= m.min(n) && !form[i].is_zero()).gather()
    };
    let left = support(f);
    let right = support(g);
    let meter = Meter::current();
    for (a, b) in left.iter().flat_map(|&a| right.iter().map(move |&b| (a, b))) {
        meter.check()?;
        let Some(factor) = omega_factor([m, n], k, a, b).filter(|_| !halved || a <= b) else {
            continue;
        };
        let factor = if halved && a == b { factor / 2 } else { factor };
        let scaled = f[a].checked_mul(K::from_integer(ring.coeff_ctx(), &ZZ(factor)))?;
        sums[a + b - k].push(scaled.checked_mul(&g[b])?);
    }
    sums.into_iter().map(|terms| ring.sum(terms)).gather()
}

impl<R: Ring> BinaryForm<R> {
    /// The form with the coefficients c₀, .., cₘ.
    ///
    /// # Errors
    /// [`Error::ShapeMismatch`] if there are none, and [`Error::RingMismatch`] if one lies in another
    /// run-time ring.
    pub fn new(ring: &R, coefficients: impl IntoIterator<Item = impl Operand<R>>) -> Result<Self> {
        let coefficients = coefficients.into_iter().map(|c| Poly::from_operand(ring, c));
        let coefficients = coefficients.gather::<Result<Vec<_>>>()?;
        if coefficients.is_empty() {
            return Err(Error::ShapeMismatch("a binary form needs a coefficient".into()));
        }
        Ok(BinaryForm { coefficients })
    }

    /// A nonzero polynomial that is homogeneous in `x` and `y`, as a form in them.
    ///
    /// # Errors
    /// [`Error::ZeroPolynomial`] or [`Error::NotHomogeneous`] for another `f`, [`Error::InvalidVariable`] if
    /// `x` is `y`, and [`Error::RingMismatch`] if the run-time rings differ.
    pub fn from_poly(f: &Poly<R>, x: impl Borrow<Var<R>>, y: impl Borrow<Var<R>>) -> Result<Self> {
        let ring = f.ring();
        let x = x.borrow();
        let y = y.borrow();
        let mut weights = vec![0; ring.arity()];
        weights[x.index_in(ring)?] = 1;
        weights[y.index_in(ring)?] = 1;
        if !f.is_homogeneous_for(&weights) {
            return Err(Error::NotHomogeneous(format!("{}, in {x} and {y},", f.brief())));
        }
        if x == y {
            return Err(Error::InvalidVariable(format!("`{x}` is given twice")));
        }
        let order = f.weighted_degrees(&weights).next().ok_or(Error::ZeroPolynomial)?;
        let mut coefficients = vec![ring.zero(); kernel::dense::checked_length(order as u64)? + 1];
        for (i, coefficient) in f.substitute([(x, 1)])?.collect(y) {
            coefficients[i as usize] = coefficient;
        }
        Ok(BinaryForm { coefficients })
    }

    /// The form in the variables `x` and `y`. Their ring has those of the coefficients, by name.
    ///
    /// # Errors
    /// [`Error::UnknownVariable`] if their ring lacks a variable that occurs, [`Error::RingMismatch`] if
    /// run-time rings or fields do not fit, and those of [`Poly::checked_mul`].
    pub fn to_poly<S: Ring<Coeff = R::Coeff>>(
        &self,
        x: impl Borrow<Var<S>>,
        y: impl Borrow<Var<S>>,
    ) -> Result<Poly<S>> {
        let x = x.borrow();
        let y = y.borrow();
        let term = |(c, i): (&Poly<R>, u32)| {
            c.try_into_ring(x.ring())?.checked_mul(x.pow(self.order() - i).checked_mul(y.pow(i))?)
        };
        x.ring().sum(self.coefficients.iter().zip(0..).map(term).gather::<Result<Vec<_>>>()?)
    }

    /// The ring of the coefficients.
    pub fn ring(&self) -> &R {
        self.coefficients[0].ring()
    }

    /// The degree m in x and y.
    pub fn order(&self) -> u32 {
        self.coefficients.len() as u32 - 1
    }

    /// The coefficients c₀, .., cₘ.
    pub fn coefficients(&self) -> &[Poly<R>] {
        &self.coefficients
    }

    /// Applies [`omega`] in the run-time copy of the ring.
    pub(super) fn omega(&self, other: &Self, k: u32, halved: bool) -> Result<Self> {
        check_same(self.ring(), other.ring())?;
        let copy = DynRing::of(self.ring());
        let f = erase_all(&copy, &self.coefficients);
        let g = erase_all(&copy, &other.coefficients);
        Ok(BinaryForm {
            coefficients: restore_all(self.ring(), omega(&f, &g, k as usize, halved)?),
        })
    }

    /// The product fg.
    ///
    /// # Errors
    /// [`Error::RingMismatch`] if the run-time rings differ, [`Error::ExponentOverflow`] if an exponent would
    /// reach 2^31, and those of the [`Budget`](crate::Budget).
    pub fn product(&self, other: &Self) -> Result<Self> {
        self.omega(other, 0, false)
    }

    /// The Jacobian f_x g_y − f_y g_x.
    ///
    /// # Errors
    /// Those of [`product`](Self::product).
    pub fn jacobian(&self, other: &Self) -> Result<Self> {
        self.omega(other, 1, false)
    }

    /// The Hessian f_xx f_yy − f_xy².
    ///
    /// # Errors
    /// [`Error::ExponentOverflow`] if an exponent would reach 2^31, and those of the
    /// [`Budget`](crate::Budget).
    pub fn hessian(&self) -> Result<Self> {
        self.omega(self, 2, true)
    }

    /// The transvectant (f, g)ₖ of forms of orders m and n, which has order m + n − 2k:
    ///
    /// (m−k)! (n−k)! / (m! n!) · Σ (−1)^i (k choose i) ∂^k f/∂x^(k−i)∂y^i · ∂^k g/∂x^i∂y^(k−i).
    ///
    /// It is zero if k exceeds an order.
    ///
    /// # Errors
    /// [`Error::DivisionByZero`] if the characteristic divides the denominator, and those of
    /// [`product`](Self::product).
    pub fn transvectant(&self, other: &Self, k: u32) -> Result<Self>
    where
        R::Coeff: Field,
    {
        let sum = self.omega(other, k, false)?;
        if k > self.order().min(other.order()) {
            return Ok(sum);
        }
        let scale = falling_factorial(self.order() as usize, k as usize)
            * falling_factorial(other.order() as usize, k as usize);
        let scale = R::Coeff::from_integer(self.ring().coeff_ctx(), &ZZ(scale));
        let coefficients = sum.coefficients.iter().map(|c| c.checked_div(&scale));
        Ok(BinaryForm { coefficients: coefficients.gather::<Result<_>>()? })
    }
}
