//! Buchberger's algorithm as a textbook gives it, with every step kept (CLO15, Chapter 2).

use std::fmt;

use kernel::budget::Meter;
use kernel::coeff::Field;
use kernel::error::Result;
use kernel::gather::Gather;

use super::Ideal;
use crate::poly::Poly;
use crate::ring::Ring;

/// The treatment of one pair in a [`BuchbergerRun`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct BuchbergerStep<R: Ring> {
    /// The positions of the two polynomials in [`BuchbergerRun::basis`], counted from 0.
    pub pair: (usize, usize),
    /// Their [S-polynomial](Poly::s_polynomial).
    pub s_polynomial: Poly<R>,
    /// Its remainder on [division](Poly::divide) by the list so far. Unless it is 0, it joins the list.
    pub remainder: Poly<R>,
}

/// The outcome of [`Ideal::buchberger_run`]. It prints as a worked exercise, with the polynomials named
/// f0, f1 and so on.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct BuchbergerRun<R: Ring> {
    basis: Vec<Poly<R>>,
    steps: Vec<BuchbergerStep<R>>,
}

impl<R: Ring> BuchbergerRun<R> {
    /// The nonzero generators, and then the nonzero remainders as they were found. This is a Gröbner basis,
    /// but in general neither minimal nor monic: [`reduced_basis`](crate::reduced_basis) finishes the job.
    pub fn basis(&self) -> &[Poly<R>] {
        &self.basis
    }

    /// A step for each pair, in the order (0, 1), (0, 2), (1, 2), (0, 3) and so on.
    pub fn steps(&self) -> &[BuchbergerStep<R>] {
        &self.steps
    }
}

impl<R: Ring> fmt::Display for BuchbergerRun<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let added = self.steps.iter().filter(|step| !step.remainder.is_zero()).count();
        let mut count = self.basis.len() - added;
        let mut separator = "";
        for (i, generator) in self.basis[..count].iter().enumerate() {
            write!(f, "{separator}f{i} = {generator}")?;
            separator = "\n";
        }
        for BuchbergerStep { pair: (i, j), s_polynomial, remainder } in &self.steps {
            write!(f, "\nS(f{i}, f{j}) = {s_polynomial}, remainder {remainder}")?;
            if !remainder.is_zero() {
                write!(f, " = f{count}")?;
                count += 1;
            }
        }
        Ok(())
    }
}

impl<R: Ring<Coeff: Field>> Ideal<R> {
    /// Runs the textbook form of Buchberger's algorithm, which skips no pair, and keeps its steps. It is
    /// for teaching: [`groebner_basis`](Ideal::groebner_basis) is far faster.
    ///
    /// ```
    /// use poly_core::prelude::*;
    ///
    /// ring!(R = QQ[x, y], GrLex);
    /// let run = ideal!(R: x^3 - 2x*y, x^2*y - 2y^2 + x).buchberger_run()?;
    /// assert_eq!(run.basis()[2..], polys![R: -x^2, -2x*y, -2y^2 + x]);
    /// assert_eq!(run.steps()[0].s_polynomial, poly!(R: -x^2));
    /// println!("{run}");
    /// # Ok::<(), poly_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::LocalOrder`](crate::Error::LocalOrder) unless the order is global, and those of the budget.
    pub fn buchberger_run(&self) -> Result<BuchbergerRun<R>> {
        self.ring.info().layout().require_global("Buchberger's algorithm")?;
        let mut basis: Vec<_> = self.generators.iter().filter(|f| !f.is_zero()).cloned().gather();
        let mut steps = Vec::new();
        let mut charge = Meter::current().charge(0)?;
        let mut bytes = 0;
        let mut j = 1;
        while j < basis.len() {
            for i in 0..j {
                let s_polynomial = basis[i].s_polynomial(&basis[j])?;
                let remainder = s_polynomial.divide(&basis)?.remainder;
                bytes += size_of::<BuchbergerStep<R>>();
                bytes += s_polynomial.raw().bytes() + 2 * remainder.raw().bytes();
                charge.set(bytes)?;
                if !remainder.is_zero() {
                    basis.push(remainder.clone());
                }
                steps.push(BuchbergerStep { pair: (i, j), s_polynomial, remainder });
            }
            j += 1;
        }
        Ok(BuchbergerRun { basis, steps })
    }
}
