//! The bracket algebra: the invariants of points under SL(d).

use std::collections::BTreeMap;
use std::sync::Arc;

use kernel::budget::Meter;
use kernel::coeff::{Coeff, binomial, integer};
use kernel::error::{Error, Result};
use kernel::gather::Gather;
use kernel::monomial::Order;

use super::points::{merged, subsets, without};
use crate::ideal::Ideal;
use crate::poly::{Operand, Poly, PolyMatrix, RingMap};
use crate::ring::{DynRing, Ring};

/// The most brackets, and the most coordinates. Each is a variable, and every term stores an exponent
/// for every variable.
const MAX_BRACKETS: usize = 1 << 12;

/// The most points in a bracket. A syzygy or a meet sums over up to (d + 1 choose d/2) subsets of them.
const MAX_DIMENSION: usize = 16;

/// Polynomials in the determinants [i₁ .. i_d] of d of n points in dimension d.
///
/// Points count from 0. The bracket of the points 0, 2 and 5 is the variable `b[0][2][5]`, and
/// coordinate j of point i is `x[i][j]`.
///
/// ```
/// use poly_core::prelude::*;
///
/// let line = BracketAlgebra::<QQ>::new((), 4, 2)?;
/// let f = line.bracket(&[0, 3])? * line.bracket(&[1, 2])?;
/// assert_eq!(line.straighten(&f)?, line.ring().parse("b[0][2]*b[1][3] - b[0][1]*b[2][3]")?);
/// assert_eq!(line.rewrite(line.expand(&f)?)?, line.straighten(&f)?);
/// # Ok::<(), poly_core::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct BracketAlgebra<K: Coeff> {
    ring: DynRing<K>,
    coordinates: DynRing<K>,
    /// The increasing points of each bracket, in lexicographic order.
    rows: Arc<[Vec<usize>]>,
}

impl<K: Coeff> BracketAlgebra<K> {
    /// The algebra of this many points with `dimension` coordinates each, which is 3 for the
    /// projective plane. `ctx` is `()` for a static field.
    ///
    /// # Errors
    /// [`Error::ShapeMismatch`] unless 1 ≤ `dimension` ≤ `points`, and [`Error::Unsupported`] for a dimension
    /// above 16 or more than 4,096 brackets or coordinates.
    pub fn new(ctx: K::Ctx, points: usize, dimension: usize) -> Result<Self> {
        if !(1..=points).contains(&dimension) {
            return Err(Error::ShapeMismatch(format!(
                "{points} points have no brackets in dimension {dimension}"
            )));
        }
        if points.saturating_mul(dimension) > MAX_BRACKETS
            || binomial(points.into(), dimension) > MAX_BRACKETS.into()
        {
            return Err(Error::Unsupported(format!(
                "more than {MAX_BRACKETS} brackets or coordinates"
            )));
        }
        if dimension > MAX_DIMENSION {
            return Err(Error::Unsupported(format!(
                "brackets of more than {MAX_DIMENSION} points"
            )));
        }
        let rows = subsets(&(0..points).gather::<Vec<_>>(), dimension);
        let name = |row: &Vec<usize>| {
            row.iter().fold("b".to_owned(), |name, point| format!("{name}[{point}]"))
        };
        let names =
            (0..points * dimension).map(|k| format!("x[{}][{}]", k / dimension, k % dimension));
        let coordinates = DynRing::new(ctx.clone(), names, Order::Lex)?;
        let ring = DynRing::new(ctx, rows.iter().map(name), Order::GrevLex)?;
        Ok(BracketAlgebra { ring, coordinates, rows: rows.into() })
    }

    /// The polynomial ring in the brackets with increasing points.
    pub fn ring(&self) -> &DynRing<K> {
        &self.ring
    }

    /// The polynomial ring in the coordinates.
    pub fn coordinate_ring(&self) -> &DynRing<K> {
        &self.coordinates
    }

    pub(crate) fn dimension(&self) -> usize {
        self.rows[0].len()
    }

    pub(crate) fn points(&self) -> usize {
        self.coordinates.arity() / self.dimension()
    }

    pub(super) fn check_point(&self, point: usize) -> Result<()> {
        let why =
            || Error::ShapeMismatch(format!("point {point} is not among 0..{}", self.points()));
        (point < self.points()).then_some(()).ok_or_else(why)
    }

    /// The variable and the sign of the bracket of `first` followed by `second`. Returns `None` if a
    /// point repeats, so that the bracket is zero.
    fn find(&self, first: &[usize], second: &[usize]) -> Option<(usize, i64)> {
        let (row, sign) = merged(first, second)?;
        Some((self.rows.binary_search(&row).ok()?, sign))
    }

    /// The determinant of these points. It changes sign with their order, and is zero if one repeats.
    ///
    /// # Errors
    /// [`Error::ShapeMismatch`] unless they are points of the algebra, and as many as its dimension.
    pub fn bracket(&self, points: &[usize]) -> Result<Poly<DynRing<K>>> {
        if points.len() != self.dimension() {
            return Err(Error::ShapeMismatch(format!(
                "a bracket has {} points, not {}",
                self.dimension(),
                points.len()
            )));
        }
        points.iter().try_for_each(|&point| self.check_point(point))?;
        let signed = |(index, sign)| crate::ring::Var::new(self.ring.clone(), index) * sign;
        Ok(self.find(points, &[]).map_or_else(|| self.ring.zero(), signed))
    }

    /// Rewrites a product of two brackets that is not standard as a signed sum of products with a smaller
    /// first row, by a van der Waerden syzygy (Stu08, Section 3.1). Returns `None` if the product is
    /// standard, which means that no column decreases.
    fn syzygy(&self, upper: usize, lower: usize) -> Option<Vec<([usize; 2], i64)>> {
        let upper = &self.rows[upper];
        let lower = &self.rows[lower];
        let s = upper.iter().zip(lower).position(|(a, b)| a > b)?;
        // Column s decreases. The syzygy alternates over the d + 1 points in `shuffled`.
        let shuffled = [&lower[..=s], &upper[s..]].concat();
        let own_sign = merged(&upper[s..], &lower[..=s])?.1;
        let term = |chosen: Vec<usize>| {
            let rest = without(&shuffled, &chosen);
            let (first, first_sign) = self.find(&upper[..s], &chosen)?;
            let (second, second_sign) = self.find(&rest, &lower[s + 1..])?;
            let shuffle_sign = merged(&chosen, &rest)?.1;
            Some(([first, second], -own_sign * shuffle_sign * first_sign * second_sign))
        };
        let choices = subsets(&shuffled, upper.len() - s).into_iter();
        Some(choices.filter(|chosen| *chosen != upper[s..]).filter_map(term).gather())
    }

    /// The combination of standard tableaux with the same expansion: products of brackets whose
    /// columns do not decrease. It is zero exactly if the expansion is.
    ///
    /// # Errors
    /// [`Error::RingMismatch`] unless `f` lies in the [`ring`](Self::ring) of the brackets,
    /// [`Error::ExponentOverflow`], and those of the [`Budget`](crate::Budget).
    pub fn straighten(&self, f: impl Operand<DynRing<K>>) -> Result<Poly<DynRing<K>>> {
        let f = Poly::from_operand(&self.ring, f)?;
        let meter = Meter::current();
        let ctx = self.ring.coeff_ctx();
        // A syzygy raises the exponents lexicographically, so no tableau is met twice.
        let mut pending: BTreeMap<Vec<u32>, K> =
            f.terms().map(|(c, m)| (m.exponents().gather(), c.clone())).collect();
        let mut standard = Vec::new();
        let mut charge = meter.charge(0)?;
        while let Some((tableau, coeff)) = pending.pop_first() {
            charge.set((pending.len() + standard.len()) * (4 * tableau.len() + size_of::<K>()))?;
            let rows: Vec<usize> =
                (0..tableau.len()).filter(|&i| tableau[i] > 0 && !coeff.is_zero()).gather();
            let found =
                rows.windows(2).find_map(|pair| Some((pair, self.syzygy(pair[0], pair[1])?)));
            let Some((old, terms)) = found else {
                standard.push((coeff, tableau));
                continue;
            };
            for (new, sign) in terms {
                let mut next = tableau.clone();
                for &row in old.iter() {
                    next[row] -= 1;
                }
                for &row in new.iter() {
                    next[row] = next[row].saturating_add(1);
                }
                *pending.entry(next).or_insert_with(|| integer(ctx, 0)) +=
                    integer::<K>(ctx, sign) * &coeff;
            }
        }
        Poly::from_terms(&self.ring, standard)
    }

    /// The relations among the brackets. The generators are the straightening laws of the pairs that
    /// are not standard, and they are the reduced Gröbner basis.
    ///
    /// # Errors
    /// Those of the [`Budget`](crate::Budget).
    pub fn plucker_ideal(&self) -> Result<Ideal<DynRing<K>>> {
        let vars = self.ring.vars();
        let mut laws = Vec::new();
        for (i, j) in (0..vars.len()).rev().flat_map(|j| (0..j).rev().map(move |i| (i, j))) {
            if self.rows[i].iter().zip(&self.rows[j]).any(|(a, b)| a > b) {
                let product = &vars[i] * &vars[j];
                laws.push(&product - self.straighten(&product)?);
            }
        }
        Ideal::try_new(&self.ring, laws)
    }

    /// The polynomial in the coordinates that results when each bracket is written out as a determinant.
    ///
    /// # Errors
    /// [`Error::RingMismatch`] unless `f` lies in the [`ring`](Self::ring) of the brackets,
    /// [`Error::ExponentOverflow`], and those of the [`Budget`](crate::Budget).
    pub fn expand(&self, f: impl Operand<DynRing<K>>) -> Result<Poly<DynRing<K>>> {
        let f = Poly::from_operand(&self.ring, f)?;
        let d = self.dimension();
        let vars = self.coordinates.vars();
        let mut images = vec![self.coordinates.zero(); self.rows.len()];
        for (index, _) in f.degrees().into_iter().flatten().enumerate().filter(|power| power.1 > 0)
        {
            let entry = |i: usize, j| &vars[self.rows[index][i] * d + j];
            images[index] = PolyMatrix::from_fn(&self.coordinates, d, d, entry)?.determinant()?;
        }
        RingMap::try_new(&self.ring, &self.coordinates, &images)?.apply(f)
    }

    /// An SL(d)-invariant of the coordinates as a combination of standard tableaux.
    ///
    /// # Errors
    /// [`Error::NotInvariant`] if SL(d) moves `f`, [`Error::RingMismatch`] unless it lies in the
    /// [`coordinate_ring`](Self::coordinate_ring), and those of the [`Budget`](crate::Budget).
    pub fn rewrite(&self, f: impl Operand<DynRing<K>>) -> Result<Poly<DynRing<K>>> {
        let f = Poly::from_operand(&self.coordinates, f)?;
        let d = self.dimension();
        let mut rest = f.clone();
        let mut terms = Vec::new();
        // In lex, a bracket is led by its diagonal. So the leading monomial of a standard tableau lists
        // its columns, and the rows can be read off from the top (Stu08, Section 3.2).
        while let Some((mut lead, coeff)) = rest.multidegree().zip(rest.leading_coefficient()) {
            let mut tableau = vec![0; self.rows.len()];
            while lead.iter().any(|&e| e > 0) {
                let top = |j| (0..self.points()).find(|i| lead[i * d + j] > 0);
                let row = (0..d).map(top).gather::<Option<Vec<_>>>();
                let index = row.and_then(|row| self.rows.binary_search(&row).ok());
                let index = index.ok_or_else(|| Error::NotInvariant(f.brief()))?;
                let places = self.rows[index].iter().zip(0..).map(|(i, j)| i * d + j);
                tableau[index] = places.clone().map(|place| lead[place]).min().unwrap_or(0);
                for place in places {
                    lead[place] -= tableau[index];
                }
            }
            let term = Poly::from_terms(&self.ring, [(coeff, tableau)])?;
            rest = rest.checked_sub(self.expand(&term)?)?;
            terms.push(term);
        }
        self.ring.sum(terms)
    }
}
