//! The Grassmann–Cayley algebra: joins and meets of linear spaces, in brackets (Stu08, Section 3.3).

use std::collections::BTreeMap;

use kernel::coeff::Coeff;
use kernel::error::{Error, Result};
use kernel::gather::Gather;

use super::BracketAlgebra;
use super::points::{merged, subsets, without};
use crate::poly::Poly;
use crate::ring::{DynRing, Ring, check_same};

/// A wedge product of increasing points, and its coefficient.
type Term<K> = (Vec<usize>, Poly<DynRing<K>>);

/// A linear space built from the points of a [`BracketAlgebra`] by joins and meets. It is a
/// combination of wedge products of points, with bracket polynomials as coefficients.
///
/// ```
/// use poly_core::prelude::*;
///
/// let plane = BracketAlgebra::<QQ>::new((), 6, 3)?;
/// let lines = [plane.extensor(&[0, 1])?, plane.extensor(&[2, 3])?, plane.extensor(&[4, 5])?];
/// let concurrent = lines[0].meet(&lines[1])?.meet(&lines[2])?.to_brackets()?;
/// assert_eq!(concurrent, plane.ring().parse("b[0][2][3]*b[1][4][5] - b[1][2][3]*b[0][4][5]")?);
/// # Ok::<(), poly_core::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Extensor<K: Coeff> {
    algebra: BracketAlgebra<K>,
    step: usize,
    terms: BTreeMap<Vec<usize>, Poly<DynRing<K>>>,
}

impl<K: Coeff> BracketAlgebra<K> {
    /// The join of these points: a point, a line, a plane and so on.
    ///
    /// # Errors
    /// [`Error::ShapeMismatch`] if the algebra lacks one of the points.
    pub fn extensor(&self, points: &[usize]) -> Result<Extensor<K>> {
        points.iter().try_for_each(|&point| self.check_point(point))?;
        let term = merged(points, &[]).map(|(points, sign)| (points, self.ring().constant(sign)));
        Ok(self.sum_of_terms(points.len(), term.into_iter().gather()))
    }

    /// The sum of terms of one step. Every wedge product of more than d points is zero.
    fn sum_of_terms(&self, step: usize, terms: Vec<Term<K>>) -> Extensor<K> {
        let mut sum = BTreeMap::new();
        for (points, coeff) in terms.into_iter().filter(|_| step <= self.dimension()) {
            *sum.entry(points).or_insert_with(|| self.ring().zero()) += coeff;
        }
        sum.retain(|_, coeff| !coeff.is_zero());
        Extensor { algebra: self.clone(), step, terms: sum }
    }
}

impl<K: Coeff> Extensor<K> {
    /// The dimension of the linear space: 1 for a point and 2 for a line.
    pub fn step(&self) -> usize {
        self.step
    }

    /// The bilinear product that `rule` gives on wedge products of points.
    fn product(
        &self,
        other: &Self,
        step: usize,
        rule: impl Fn(&[usize], &[usize]) -> Result<Vec<Term<K>>>,
    ) -> Result<Self> {
        check_same(self.algebra.ring(), other.algebra.ring())?;
        let mut terms = Vec::new();
        for (a, f) in &self.terms {
            for (b, g) in &other.terms {
                let coeff = f.checked_mul(g)?;
                for (points, factor) in rule(a, b)? {
                    terms.push((points, factor.checked_mul(&coeff)?));
                }
            }
        }
        Ok(self.algebra.sum_of_terms(step, terms))
    }

    /// A ∨ B, the wedge product. It is the sum of the spaces if they meet only in 0, and else zero.
    ///
    /// # Errors
    /// [`Error::RingMismatch`] if the algebras differ, and those of the [`Budget`](crate::Budget).
    pub fn join(&self, other: &Self) -> Result<Self> {
        self.product(other, self.step + other.step, |a, b| {
            Ok(merged(a, b)
                .map(|(points, sign)| (points, self.algebra.ring().constant(sign)))
                .into_iter()
                .gather())
        })
    }

    /// A ∧ B. It is the intersection of the spaces if together they span everything, and else zero.
    ///
    /// For steps j and k it is Σ sign(σ) [a_σ(1) .. a_σ(d−k) b₁ .. bₖ] a_σ(d−k+1) .. a_σ(j), over the
    /// shuffles σ.
    ///
    /// # Errors
    /// Those of [`join`](Self::join).
    pub fn meet(&self, other: &Self) -> Result<Self> {
        let d = self.algebra.dimension();
        self.product(other, (self.step + other.step).saturating_sub(d), |a, b| {
            let term = |chosen: Vec<usize>| {
                let rest = without(a, &chosen);
                let sign = merged(&chosen, &rest).map_or(0, |merged| merged.1);
                Ok((rest, self.algebra.bracket(&[&chosen, b].concat())? * sign))
            };
            subsets(a, d - b.len()).into_iter().map(term).gather()
        })
    }

    /// The bracket polynomial that an extensor of step 0 or d stands for.
    ///
    /// # Errors
    /// [`Error::ShapeMismatch`] for any other step, and those of the [`Budget`](crate::Budget).
    pub fn to_brackets(&self) -> Result<Poly<DynRing<K>>> {
        let algebra = &self.algebra;
        let d = self.algebra.dimension();
        if self.step != 0 && self.step != d {
            return Err(Error::ShapeMismatch(format!(
                "an extensor of step {} is no number: that takes step 0 or {d}",
                self.step
            )));
        }
        let term = |(points, coeff): (&Vec<usize>, &Poly<_>)| match points.is_empty() {
            true => Ok(coeff.clone()),
            false => algebra.bracket(points)?.checked_mul(coeff),
        };
        algebra.ring().sum(self.terms.iter().map(term).gather::<Result<Vec<_>>>()?)
    }

    /// Whether it vanishes wherever the points lie, as straightening shows.
    ///
    /// # Errors
    /// Those of the [`Budget`](crate::Budget).
    pub fn is_zero(&self) -> Result<bool> {
        let algebra = &self.algebra;
        let d = self.algebra.dimension();
        let Some(missing) = d.checked_sub(self.step) else { return Ok(true) };
        // For generic coordinates the first d points are a basis. So the extensor is zero exactly if
        // its join with each complementary subset of them is.
        for points in subsets(&(0..d).gather::<Vec<_>>(), missing) {
            let join = self.join(&algebra.extensor(&points)?)?;
            if !algebra.straighten(join.to_brackets()?)?.is_zero() {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
