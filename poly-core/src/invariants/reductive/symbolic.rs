//! The symbolic method: from brackets of letters to invariants of forms (Stu08, Section 3.6).

use std::collections::HashMap;

use kernel::coeff::Field;
use kernel::error::{Error, Result};
use kernel::gather::Gather;

use super::{Representation, SpecialLinearGroup};
use crate::ideal::anonymous;
use crate::invariants::BracketAlgebra;
use crate::invariants::linear::exponent_terms;
use crate::poly::{Operand, Poly};
use crate::ring::{DynRing, Ring, check_same_coeffs};

impl<R: Ring<Coeff: Field>> SpecialLinearGroup<R> {
    /// The invariant that a bracket polynomial stands for. Point i of the algebra is a letter for the summand
    /// `letters[i]`: a form is the power of the letter's linear form. If the last summand is a vector x, a
    /// letter a that occurs too seldom is filled up with factors a·x, and the result is a covariant.
    ///
    /// ```
    /// use poly_core::prelude::*;
    ///
    /// ring!(R = QQ[a, b, c]);
    /// let quadratics = SpecialLinearGroup::new(&R, 2, &[Representation::Form(2)])?;
    /// let letters = BracketAlgebra::<QQ>::new((), 2, 2)?;
    /// let square = letters.bracket(&[0, 1])?.pow(2);
    /// assert_eq!(quadratics.symbolic(&letters, square, &[0, 0])?, poly!(R: 2*(a*c - b^2)));
    /// # Ok::<(), poly_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] unless each point is a letter for a form, which occurs as often as its
    /// degree.
    pub fn symbolic(
        &self,
        algebra: &BracketAlgebra<R::Coeff>,
        f: impl Operand<DynRing<R::Coeff>>,
        letters: &[usize],
    ) -> Result<Poly<R>> {
        check_same_coeffs(self.ring(), algebra.ring())?;
        let (group, n, size) = (&self.erased, self.erased.n(), self.ring().arity());
        let degree = |&letter: &usize| {
            group
                .symbols
                .iter()
                .find(|s| s.summand == letter && !s.is_dual)
                .map(|s| s.exponents.iter().sum())
        };
        let degrees: Option<Vec<u32>> = letters.iter().map(degree).gather();
        let Some(degrees) =
            degrees.filter(|_| algebra.dimension() == n && algebra.points() == letters.len())
        else {
            return Err(Error::InvalidArgument(format!(
                "the symbolic method needs brackets of {n} points, and a form for each point"
            )));
        };
        let has_vector = group.summands.last() == Some(&Representation::Vector)
            && group.symbols[size - 1].is_dual;
        let wide = anonymous(self.ring(), kernel::monomial::Layout::grevlex(n * letters.len() + n));
        let (vars, places): (_, HashMap<_, usize>) = (
            wide.vars(),
            group.symbols.iter().map(|s| (s.summand, &s.exponents[..])).zip(0..).collect(),
        );
        let mut terms = Vec::new();
        for (coeff, monomial) in Poly::from_operand(algebra.ring(), f)?.terms() {
            let mut expanded =
                algebra.expand(monomial.to_poly() * coeff.clone())?.shifted(&wide, 0)?;
            let Some(lead) = expanded.multidegree() else { continue };
            for (i, &degree) in degrees.iter().enumerate() {
                let found: u32 = lead[i * n..][..n].iter().sum();
                if found > degree || found < degree && !has_vector {
                    return Err(Error::InvalidArgument(format!(
                        "letter {i} occurs {found} times, and its form has degree {degree}"
                    )));
                }
                let pairing =
                    wide.sum((0..n).map(|j| &vars[i * n + j] * &vars[n * letters.len() + j]))?;
                expanded = expanded.checked_mul(pairing.checked_pow(degree - found)?)?;
            }
            for (coeff, exponents) in exponent_terms(&expanded) {
                let mut image = vec![0; size];
                image[size.saturating_sub(n)..]
                    .iter_mut()
                    .zip(&exponents[n * letters.len()..])
                    .for_each(|(own, &e)| *own = e);
                letters
                    .iter()
                    .zip(exponents.chunks(n))
                    .for_each(|(&letter, symbol)| image[places[&(letter, symbol)]] += 1);
                terms.push((coeff.clone(), image));
            }
        }
        Poly::from_terms(self.ring(), terms)
    }
}
