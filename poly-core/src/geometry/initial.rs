//! Initial forms and initial ideals under a weight.

use kernel::coeff::Field;
use kernel::error::{Error, Result};
use kernel::gather::Gather;
use kernel::monomial::{Form, Layout};

use crate::ideal::{Ideal, anonymous};
use crate::poly::Poly;
use crate::ring::{Ring, check_arity};

impl<R: Ring> Poly<R> {
    /// The sum of the terms of the greatest weight.
    ///
    /// # Errors
    /// [`Error::ArityMismatch`] unless there is a weight for each variable.
    pub fn initial_form(&self, weights: &[i64]) -> Result<Self> {
        check_arity(self.ring(), weights.len())?;
        let weight = |exponents: Vec<u32>| {
            exponents
                .iter()
                .zip(weights)
                .map(|(&e, &w)| i128::from(e) * i128::from(w))
                .sum::<i128>()
        };
        let all: Vec<i128> = self.terms().map(|term| weight(term.1.exponents().gather())).gather();
        let (top, mut all) = (all.iter().max(), all.iter());
        Ok(Poly::in_ring(
            self.ring(),
            self.raw().filter_map(|_, coeff| (all.next() == top).then(|| coeff.clone())),
        ))
    }
}

impl<R: Ring<Coeff: Field>> Ideal<R> {
    /// The ideal of the [initial forms](Poly::initial_form) of all members. Weights may be zero or negative.
    ///
    /// ```
    /// use poly_core::prelude::*;
    ///
    /// ring!(R = QQ[x, y]);
    /// let initial = ideal!(R: x^2 - y, x*y - 1).initial_ideal(&[1, 2])?;
    /// assert!(initial.equals(&ideal!(R: x^2 - y, x*y))?);
    /// # Ok::<(), poly_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::ArityMismatch`] unless there is a weight for each variable, [`Error::InvalidOrder`] if they
    /// spread over 2^32 in all, and those of [`Ideal::groebner_basis`].
    pub fn initial_ideal(&self, weights: &[i64]) -> Result<Self> {
        check_arity(self.ring(), weights.len())?;
        // For forms, a constant may be added to all weights, and makes them nonnegative (Stu96, Chapter 1).
        let (n, least) = (weights.len(), weights.iter().copied().min().unwrap_or(0).min(0));
        let raised = weights.iter().chain(&[0]).map(|weight| u32::try_from(weight.abs_diff(least)));
        let raised: Vec<u32> = raised
            .collect::<Result<_, _>>()
            .map_err(|_| Error::InvalidOrder("the weights are too far apart".into()))?;
        let mut forms = Layout::grevlex(n + 1).forms().to_vec();
        forms.insert(1, Form::weighted(0, &raised)?);
        let ring = anonymous(self.ring(), Layout::from_forms(n + 1, forms));
        let (known, h) = (self.graded_basis()?, &ring.vars()[n]);
        let forms = known
            .polys()
            .iter()
            .map(|f| f.shifted(&ring, 0)?.homogenize(h))
            .gather::<Result<_>>()?;
        let basis = self.derived(ring.clone(), forms).assuming(known.caveats()).groebner_basis()?;
        let initial = basis
            .polys()
            .iter()
            .map(|f| f.dehomogenize(h)?.shifted(self.ring(), 0)?.initial_form(weights));
        Ok(self
            .derived(self.ring().clone(), initial.gather::<Result<_>>()?)
            .assuming(basis.caveats()))
    }
}
