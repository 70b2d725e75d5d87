//! From a multilinear bracket polynomial back to joins and meets, by White's algorithm (Whi91; Stu08, Section 3.5).
//!
//! Points in which the polynomial alternates are joined to an atom. If it depends on two atoms only through their
//! meet, that takes their place. A factorisation exists exactly if these steps end in a constant.

use std::fmt;

use kernel::coeff::Field;
use kernel::error::{Error, Result};
use kernel::gather::Gather;

use super::points::{subsets, without};
use super::{BracketAlgebra, Extensor};
use crate::poly::{Operand, Poly};
use crate::ring::{DynRing, Ring};

/// An expression in the Grassmann–Cayley algebra. It prints as `((0 ∨ 1) ∧ (2 ∨ 3)) ∨ 4`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum CayleyExpression {
    /// A point, counted from 0.
    Point(usize),
    /// The space that two span.
    Join(Box<CayleyExpression>, Box<CayleyExpression>),
    /// The space that two share.
    Meet(Box<CayleyExpression>, Box<CayleyExpression>),
}

impl fmt::Display for CayleyExpression {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let operand = |part: &CayleyExpression| match (self, part) {
            (_, Self::Point(_)) | (Self::Join(..), Self::Join(..)) => part.to_string(),
            _ => format!("({part})"),
        };
        match self {
            Self::Point(point) => write!(f, "{point}"),
            Self::Join(a, b) => write!(f, "{} ∨ {}", operand(a), operand(b)),
            Self::Meet(a, b) => write!(f, "{} ∧ {}", operand(a), operand(b)),
        }
    }
}

/// A bracket polynomial as a constant times a product of expressions, each of which is a number.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct CayleyFactorization<K> {
    /// The constant.
    pub constant: K,
    /// The expressions, in which each point occurs once.
    pub factors: Vec<CayleyExpression>,
}

/// Coefficients, each with the rows of its tableau.
type Tableaux<K> = Vec<(K, Vec<Vec<usize>>)>;

/// An extensor, and as many points as its step that stand for it.
type Atom = (CayleyExpression, Vec<usize>);

impl<K: Field> BracketAlgebra<K> {
    /// The extensor of an expression.
    ///
    /// # Errors
    /// [`Error::ShapeMismatch`] if the algebra lacks one of its points, and those of the
    /// [`Budget`](crate::Budget).
    pub fn evaluate(&self, expression: &CayleyExpression) -> Result<Extensor<K>> {
        match expression {
            CayleyExpression::Point(point) => self.extensor(&[*point]),
            CayleyExpression::Join(a, b) => self.evaluate(a)?.join(&self.evaluate(b)?),
            CayleyExpression::Meet(a, b) => self.evaluate(a)?.meet(&self.evaluate(b)?),
        }
    }

    fn tableaux(&self, f: &Poly<DynRing<K>>, names: &[usize]) -> Tableaux<K> {
        let all = subsets(names, self.dimension());
        let rows = |m: crate::Monomial<'_, _>| {
            m.exponents()
                .zip(&all)
                .flat_map(|(e, row)| std::iter::repeat_n(row.clone(), e as usize))
                .gather()
        };
        f.terms().map(|(coeff, monomial)| (coeff.clone(), rows(monomial))).gather()
    }

    /// The standard tableaux once each pair's first point has become its second, if the points of `first` are
    /// the least.
    fn identified(
        &self,
        f: &Tableaux<K>,
        pairs: &[(usize, usize)],
        first: &[usize],
    ) -> Result<Tableaux<K>> {
        let names = [first, &without(&(0..self.points()).gather::<Vec<_>>(), first)].concat();
        let place = |point: &usize| {
            let point = pairs.iter().find(|pair| pair.0 == *point).map_or(*point, |pair| pair.1);
            names.iter().position(|&name| name == point).expect("each point has a place")
        };
        let mut terms = Vec::new();
        for (coeff, rows) in f {
            let brackets =
                rows.iter().map(|row| self.bracket(&row.iter().map(place).gather::<Vec<_>>()));
            terms.push(self.ring().product(brackets.gather::<Result<Vec<_>>>()?)? * coeff.clone());
        }
        Ok(self.tableaux(&self.straighten(self.ring().sum(terms)?)?, &names))
    }

    /// The quotient by the bracket of `row` after identifying, if there is one. That bracket is then the
    /// first row of every standard tableau.
    fn divided(
        &self,
        f: &Tableaux<K>,
        pairs: &[(usize, usize)],
        row: &[usize],
    ) -> Result<Option<Tableaux<K>>> {
        let terms = self.identified(f, pairs, row)?.into_iter();
        Ok(terms
            .map(|(coeff, rows)| (rows[0] == row).then(|| (coeff, rows[1..].to_vec())))
            .gather())
    }

    /// Joins two atoms, or else meets two. Returns whether either was possible.
    fn combine(&self, f: &mut Tableaux<K>, atoms: &mut Vec<Atom>) -> Result<bool> {
        for is_meet in [false, true] {
            for (i, j) in (0..atoms.len()).flat_map(|j| (0..j).map(move |i| (i, j))) {
                let (a, b) = (atoms[i].1.clone(), atoms[j].1.clone());
                let points = if !is_meet {
                    if !self.identified(f, &[(b[0], a[0])], &[])?.is_empty() {
                        continue;
                    }
                    [a, b].concat()
                } else {
                    let Some(shared) = (a.len() + b.len())
                        .checked_sub(self.dimension())
                        .filter(|&shared| shared > 0)
                    else {
                        continue;
                    };
                    let pairs: Vec<_> = b.iter().copied().zip(a[..shared].iter().copied()).gather();
                    let Some(quotient) = self.divided(f, &pairs, &[&a, &b[shared..]].concat())?
                    else {
                        continue;
                    };
                    *f = quotient;
                    a[..shared].to_vec()
                };
                let [right, left] = [j, i].map(|at| Box::new(atoms.remove(at).0));
                atoms.insert(
                    i,
                    (
                        if is_meet {
                            CayleyExpression::Meet(left, right)
                        } else {
                            CayleyExpression::Join(left, right)
                        },
                        points,
                    ),
                );
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Joins and meets whose product is a multilinear bracket polynomial, or `None` if there are none.
    ///
    /// ```
    /// use poly_core::prelude::*;
    ///
    /// let plane = BracketAlgebra::<QQ>::new((), 6, 3)?;
    /// let f = plane.ring().parse("b[0][2][3]*b[1][4][5] - b[1][2][3]*b[0][4][5]")?;
    /// let found = plane.cayley_factorization(f)?.unwrap();
    /// assert_eq!(found.factors[0].to_string(), "((0 ∨ 1) ∧ (2 ∨ 3)) ∨ 4 ∨ 5");
    /// # Ok::<(), poly_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::ZeroPolynomial`] if it straightens to 0, and [`Error::InvalidArgument`] unless every term has
    /// the same points, each once.
    pub fn cayley_factorization(
        &self,
        f: impl Operand<DynRing<K>>,
    ) -> Result<Option<CayleyFactorization<K>>> {
        let whole = self.straighten(f)?;
        let mut f = self.tableaux(&whole, &(0..self.points()).gather::<Vec<_>>());
        let sorted = |term: &(K, Vec<Vec<usize>>)| {
            let mut points = term.1.concat();
            points.sort_unstable();
            points
        };
        let points = sorted(f.first().ok_or(Error::ZeroPolynomial)?);
        if !points.is_sorted_by(|a, b| a < b) || f.iter().any(|term| sorted(term) != points) {
            return Err(Error::InvalidArgument(
                "Cayley factorisation needs a multilinear bracket polynomial".into(),
            ));
        }
        let mut atoms: Vec<Atom> =
            points.into_iter().map(|point| (CayleyExpression::Point(point), vec![point])).gather();
        let (mut factors, mut product) = (Vec::new(), self.ring().one());
        while !atoms.is_empty() {
            if let Some(full) = atoms.iter().position(|atom| atom.1.len() == self.dimension()) {
                let (expression, row) = atoms.remove(full);
                f = self
                    .divided(&f, &[], &row)?
                    .expect("what alternates in d points is a multiple of their bracket");
                product = product.checked_mul(self.evaluate(&expression)?.to_brackets()?)?;
                factors.push(expression);
            } else if !self.combine(&mut f, &mut atoms)? {
                return Ok(None);
            }
        }
        let constant = whole.exact_div(self.straighten(product)?)?.coefficient_of(1)?;
        Ok(Some(CayleyFactorization { constant, factors }))
    }
}
