//! Dimension, degree and Hilbert functions, from the leading ideal in a graded order.

use std::borrow::Borrow;

use kernel::coeff::{Field, QQ, ZZ};
use kernel::error::Result;
use kernel::monomial::{Layout, Order};

use super::{HilbertSeries, Ideal, MonomialIdeal};
use crate::poly::Poly;
use crate::ring::{Ring, Var, check_arity};

impl<R: Ring<Coeff: Field>> Ideal<R> {
    /// The ideal of the leading monomials of all members, in the ring's order.
    ///
    /// # Errors
    /// Those of [`Ideal::groebner_basis`].
    pub fn leading_ideal(&self) -> Result<MonomialIdeal<R>> {
        Ok(self.groebner_basis()?.leading_ideal())
    }

    /// The Krull dimension of the quotient ring, which is that of the set of zeros over the algebraic
    /// closure. It is `None` if that set is empty.
    ///
    /// ```
    /// use poly_core::prelude::*;
    ///
    /// ring!(R = QQ[x, y, z]);
    /// let twisted_cubic = ideal!(R: y = x^2, z = x^3);
    /// assert_eq!((twisted_cubic.dimension()?, twisted_cubic.degree()?), (Some(1), 3.into()));
    /// assert_eq!(ideal!(R: x, x - 1).dimension()?, None);
    /// # Ok::<(), poly_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of [`Ideal::groebner_basis`].
    pub fn dimension(&self) -> Result<Option<usize>> {
        Ok(self.dimension_and_degree()?.map(|(dimension, _)| dimension))
    }

    /// The sum of the degrees of the components of the greatest dimension, with multiplicity. For
    /// finitely many zeros this is their number with multiplicity, and for none it is 0.
    ///
    /// # Errors
    /// Those of [`Ideal::groebner_basis`].
    pub fn degree(&self) -> Result<ZZ> {
        Ok(self.dimension_and_degree()?.map_or(0.into(), |(_, degree)| degree))
    }

    /// The dimension and the degree, or `None` for the whole ring. In a graded order an ideal and
    /// its leading ideal have the same affine Hilbert function (CLO15, Chapter 9).
    pub(crate) fn dimension_and_degree(&self) -> Result<Option<(usize, ZZ)>> {
        Ok(self.graded_basis()?.leading_ideal().hilbert_series()?.pole())
    }

    /// The series of the dimensions of the quotient ring in each degree. If the ideal is not
    /// homogeneous, this is the [affine series](Ideal::affine_hilbert_series), and says so.
    ///
    /// # Errors
    /// Those of [`Ideal::groebner_basis`].
    pub fn hilbert_series(&self) -> Result<HilbertSeries> {
        let is_affine = !self.is_homogeneous()?;
        self.graded_basis()?.leading_ideal().series(&vec![1; self.ring.arity()], is_affine)
    }

    /// The series whose coefficient of t^d is the dimension of the polynomials of degree at most d,
    /// modulo those in the ideal.
    ///
    /// # Errors
    /// Those of [`Ideal::groebner_basis`].
    pub fn affine_hilbert_series(&self) -> Result<HilbertSeries> {
        self.graded_basis()?.leading_ideal().series(&vec![1; self.ring.arity()], true)
    }

    /// The [`hilbert_series`](Ideal::hilbert_series) with a positive degree for each variable. It is
    /// the affine series unless the ideal is homogeneous for these degrees.
    ///
    /// # Errors
    /// [`Error::ArityMismatch`](crate::Error::ArityMismatch) or
    /// [`Error::InvalidOrder`](crate::Error::InvalidOrder) unless each variable has a positive weight, and
    /// those of [`Ideal::groebner_basis`].
    pub fn weighted_hilbert_series(&self, weights: &[u32]) -> Result<HilbertSeries> {
        check_arity(&self.ring, weights.len())?;
        let layout = Layout::new(weights.len(), &Order::Weighted(weights.to_vec()))?;
        let basis = self.extended(layout, 0)?.groebner_basis()?;
        let is_homogeneous = basis.polys().iter().all(|f| f.is_homogeneous_for(weights));
        basis.leading_ideal().series(weights, !is_homogeneous)
    }

    /// One coefficient of the [`hilbert_series`](Ideal::hilbert_series).
    ///
    /// # Errors
    /// Those of [`Ideal::groebner_basis`].
    pub fn hilbert_function(&self, degree: u64) -> Result<ZZ> {
        self.hilbert_series()?.coefficient(degree)
    }

    /// The polynomial in `var` that agrees with the [Hilbert function](Ideal::hilbert_function) in all
    /// large degrees.
    ///
    /// # Errors
    /// Those of [`Ideal::groebner_basis`].
    pub fn hilbert_polynomial<S: Ring<Coeff = QQ>>(
        &self,
        var: impl Borrow<Var<S>>,
    ) -> Result<Poly<S>> {
        self.hilbert_series()?.polynomial(var)
    }
}
