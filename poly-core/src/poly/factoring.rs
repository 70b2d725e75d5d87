//! Gcds, factors, roots and resultants.

use std::borrow::Borrow;
use std::fmt;

use factor::Factors;
use kernel::budget::Meter;
use kernel::coeff::{Field, GcdDomain, integer, power};
use kernel::error;
use kernel::error::{Error, Result};
use kernel::gather::Gather;
use kernel::raw::Raw;
use kernel::sort::StableSort;

use super::{Operand, Poly};
use crate::ring::{Ring, Univariate, Var, context};

/// A polynomial as `constant` times a product of powers. It prints as `2*(x + 1)^2*(x^2 + 1)`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Factorization<R: Ring> {
    /// The leading coefficient over a field, and the signed content over `ZZ`.
    pub constant: R::Coeff,
    /// Distinct polynomials of positive degree, each with its multiplicity. They are monic over a
    /// field, and over `ZZ` primitive with a positive leading coefficient.
    pub factors: Vec<(Poly<R>, u32)>,
}

impl<R: Ring> fmt::Display for Factorization<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Some((first, _)) = self.factors.first() else { return write!(f, "{}", self.constant) };
        let power = |(g, e): &(Poly<R>, u32)| {
            let base = if g.raw.len() == 1 { g.to_string() } else { format!("({g})") };
            if *e == 1 { base } else { format!("{base}^{e}") }
        };
        let constant = match first.ring.constant(self.constant.clone()).to_string() {
            text if text == "1" || text == "-1" => text.replace('1', ""),
            text => text + "*",
        };
        write!(f, "{constant}{}", self.factors.iter().map(power).gather::<Vec<_>>().join("*"))
    }
}

impl<R: Ring> Poly<R> {
    /// The monic gcd, or over `ZZ` the one with a positive leading coefficient. That of zeros is 0.
    ///
    /// ```
    /// use poly_core::prelude::*;
    ///
    /// ring!(R = QQ[x, y]);
    /// assert_eq!(poly!(R: x^2 - y^2).gcd(poly!(R: 2x^3 - 2y^3))?, poly!(R: x - y));
    /// # Ok::<(), poly_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::LocalOrder`] unless the order is global, [`Error::RingMismatch`] if run-time rings differ,
    /// [`Error::Unsupported`] if the degrees need over 2^26 dense coefficients, and those of the budget.
    pub fn gcd(&self, other: impl Operand<R>) -> Result<Self>
    where
        R::Coeff: GcdDomain,
    {
        let other = other.operand_in(&self.ring)?;
        let meter = Meter::current();
        Ok(self.with_raw(factor::gcd(context(&self.ring, &meter), &self.raw, &other)?))
    }

    /// The least common multiple, normalised as the [`gcd`](Poly::gcd) is. It is 0 if either is.
    ///
    /// # Errors
    /// Those of [`gcd`](Self::gcd) and [`checked_mul`](Self::checked_mul).
    pub fn lcm(&self, other: impl Operand<R>) -> Result<Self>
    where
        R::Coeff: GcdDomain,
    {
        let other = Poly::from_operand(&self.ring, other)?;
        if other.is_zero() {
            return Ok(other);
        }
        other.exact_div(self.gcd(&other)?)?.checked_mul(self)?.gcd(0)
    }

    /// `(d, s, t)` with the monic gcd d = s·f + t·g, where f is `self` and g is `other`.
    ///
    /// The cofactors are the least: deg s < deg g − deg d, and if g = 0 then t = 0.
    ///
    /// # Errors
    /// [`Error::NotUnivariate`] if two variables occur, and those of [`gcd`](Self::gcd).
    pub fn xgcd(&self, other: impl Operand<R>) -> Result<(Self, Self, Self)>
    where
        R: Univariate<Coeff: Field>,
    {
        let other = Poly::from_operand(&self.ring, other)?;
        let meter = Meter::current();
        let cx = context(&self.ring, &meter);
        let variable = self.only_variable(&other)?;
        let [d, s, t] = factor::xgcd(cx, &self.raw, &other.raw, variable)?;
        Ok((self.with_raw(d), self.with_raw(s), self.with_raw(t)))
    }

    /// The index of the one variable that occurs in the two. If none does, it may be out of range.
    pub(crate) fn only_variable(&self, other: &Self) -> Result<usize> {
        let degrees = [self, other].map(|f| f.raw.greatest_exponents(self.layout()));
        let mut present =
            (0..self.ring.arity()).filter(|&v| degrees[0][v] > 0 || degrees[1][v] > 0);
        match (present.next(), present.next()) {
            (Some(a), Some(b)) => {
                Err(error::not_univariate([a, b].map(|v| self.ring.info().names()[v].clone())))
            }
            (first, _) => Ok(first.unwrap_or(0)),
        }
    }

    fn nonzero(&self) -> Result<&Raw<R::Coeff>> {
        if self.is_zero() { Err(Error::ZeroPolynomial) } else { Ok(&self.raw) }
    }

    fn factorization(&self, factors: Factors<R::Coeff>) -> Result<Factorization<R>> {
        let ctx = self.ring.coeff_ctx();
        let meter = Meter::UNLIMITED;
        let leads = factors.iter().map(|(g, e)| power(ctx, &g.coeffs[0], *e));
        let lead = leads.fold(integer(ctx, 1), |product: R::Coeff, lead| product * lead);
        let constant = context(&self.ring, &meter).divide(&self.raw.coeffs[0], &lead)?;
        Ok(Factorization {
            constant,
            factors: factors.into_iter().map(|(g, e)| (self.with_raw(g), e)).gather(),
        })
    }

    /// The irreducible factors, by increasing leading monomial and then as text. Over `ZZ` the
    /// content is not factored. The answer is proved.
    ///
    /// ```
    /// use poly_core::prelude::*;
    ///
    /// ring!(R = QQ[x, y]);
    /// let f = poly!(R: 2*(x + y)^2*(x^3 - y));
    /// assert_eq!(f.factor()?.to_string(), "2*(x + y)^2*(x^3 - y)");
    /// # Ok::<(), poly_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::ZeroPolynomial`] for 0, [`Error::LocalOrder`] unless the order is global,
    /// [`Error::Unsupported`] over a field that the library cannot factor in or past 2^26 dense coefficients,
    /// and those of the budget.
    pub fn factor(&self) -> Result<Factorization<R>>
    where
        R::Coeff: GcdDomain,
    {
        let mut factors = factor::factor(context(&self.ring, &Meter::current()), self.nonzero()?)?;
        let layout = self.layout();
        factors.stable_sort_by(|(f, _), (g, _)| {
            let text = |f: &Raw<R::Coeff>| self.with_raw(f.clone()).to_string();
            layout
                .compare(&f.exponents(layout, 0), &g.exponents(layout, 0))
                .then_with(|| text(f).cmp(&text(g)))
        });
        self.factorization(factors)
    }

    /// Whether this has positive degree and is no product of two such polynomials.
    ///
    /// # Errors
    /// Those of [`factor`](Self::factor), unless this is a constant.
    pub fn is_irreducible(&self) -> Result<bool>
    where
        R::Coeff: GcdDomain,
    {
        Ok(!self.is_constant() && matches!(self.factor()?.factors[..], [(_, 1)]))
    }

    /// For each multiplicity that occurs, in increasing order, the product of the irreducible
    /// factors that have it.
    ///
    /// # Errors
    /// [`Error::ZeroPolynomial`] for 0, [`Error::Unsupported`] if it needs a p-th root in a field of your own
    /// without [`Field::size`], and those of [`gcd`](Self::gcd).
    pub fn square_free_decomposition(&self) -> Result<Factorization<R>>
    where
        R::Coeff: GcdDomain,
    {
        self.factorization(factor::square_free(
            context(&self.ring, &Meter::current()),
            self.nonzero()?,
        )?)
    }

    /// The product of the distinct irreducible factors of positive degree. That of 0 is 0.
    ///
    /// # Errors
    /// Those of [`square_free_decomposition`](Self::square_free_decomposition), unless this is 0.
    pub fn square_free_part(&self) -> Result<Self>
    where
        R::Coeff: GcdDomain,
    {
        if self.is_zero() {
            return Ok(self.clone());
        }
        self.ring.product(self.square_free_decomposition()?.factors.into_iter().map(|part| part.0))
    }

    /// The roots among the coefficients, each with its multiplicity. Rationals and residues come in
    /// increasing order.
    ///
    /// ```
    /// use poly_core::prelude::*;
    ///
    /// ring!(R = QQ[x]);
    /// let roots = poly!(R: (2x - 1)^2*(x + 3)*(x^2 - 2)).roots()?;
    /// assert_eq!(roots, [(coeff!(QQ: -3), 1), (coeff!(QQ: 1/2), 2)]);
    /// # Ok::<(), poly_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::NotUnivariate`] if two variables occur, and those of [`factor`](Self::factor).
    pub fn roots(&self) -> Result<Vec<(R::Coeff, u32)>>
    where
        R: Univariate<Coeff: GcdDomain>,
    {
        let variable = self.only_variable(self)?;
        let meter = Meter::current();
        factor::roots(context(&self.ring, &meter), self.nonzero()?, variable)
    }

    /// The determinant of the Sylvester matrix of f and g in `var`, with the rows of f = `self` first.
    /// It is 0 if either is, and g^(deg f) if g is free of `var`.
    ///
    /// ```
    /// use poly_core::prelude::*;
    ///
    /// ring!(R = ZZ[x, y]);
    /// assert_eq!(poly!(R: x^2 + y^2 - 1).resultant(poly!(R: x - y), R::x)?, poly!(R: 2y^2 - 1));
    /// # Ok::<(), poly_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::LocalOrder`] unless the order is global, [`Error::Unsupported`] if it needs a division that
    /// coefficients of your own lack, and those of [`checked_mul`](Self::checked_mul).
    pub fn resultant(&self, other: impl Operand<R>, var: impl Borrow<Var<R>>) -> Result<Self> {
        let other = other.operand_in(&self.ring)?;
        let variable = var.borrow().index_in(&self.ring)?;
        let meter = Meter::current();
        Ok(self.with_raw(factor::resultant(
            context(&self.ring, &meter),
            &self.raw,
            &other,
            variable,
        )?))
    }

    /// The discriminant in `var`: (−1)^(n(n−1)/2)·Res(f, f′)/lc(f) for the degree n, where f′ counts
    /// as of degree n − 1 in every characteristic. It is 0 if `var` does not occur.
    ///
    /// # Errors
    /// Those of [`resultant`](Self::resultant).
    pub fn discriminant(&self, var: impl Borrow<Var<R>>) -> Result<Self> {
        let variable = var.borrow().index_in(&self.ring)?;
        let meter = Meter::current();
        Ok(self.with_raw(factor::discriminant(context(&self.ring, &meter), &self.raw, variable)?))
    }
}
