//! Matrices of polynomials.

use std::borrow::Borrow;
use std::ops::{IndexMut, Mul};

use factor::Zeros;
use kernel::budget::{Meter, unlimited};
use kernel::error::{Result, or_panic};
use kernel::gather::Gather;
use kernel::linalg;

use super::{Matrix, Operand, Poly, Scalar};
use crate::poly::{Entries, matrix_basics};
use crate::ring::{Ring, StaticRing, Var, check_arity, check_same, context};

/// A matrix of polynomials. [`poly_matrix!`](crate::poly_matrix!) writes one inline.
///
/// `*` takes a matrix, a polynomial or a variable on the right.
///
/// ```
/// use poly_core::prelude::*;
///
/// ring!(R = QQ[x, y, z, w]);
/// let catalecticant = poly_matrix![R: [x, y, z], [y, z, w]];
/// assert_eq!(catalecticant.minors(2)?, polys![R: x*z - y^2, x*w - y*z, y*w - z^2]);
/// let hessian = poly!(R: x^3 + x*y^2).hessian(&[R::x, R::y])?;
/// assert_eq!(hessian.determinant()?, poly!(R: 12x^2 - 4y^2));
/// # Ok::<(), poly_core::Error>(())
/// ```
///
/// # Panics
/// `+`, `-` and `*` panic where their `checked_` twins or [`scaled`](Self::scaled) return an error. Indexing
/// panics outside the matrix.
#[derive(Clone, PartialEq, Eq)]
pub struct PolyMatrix<R: Ring> {
    ring: R,
    entries: Entries<Poly<R>>,
}

matrix_basics!(PolyMatrix<R: Ring>, Poly<R>);

impl<R: Ring> PolyMatrix<R> {
    /// The matrix with these rows.
    ///
    /// # Errors
    /// [`Error::ShapeMismatch`](crate::Error::ShapeMismatch) if they differ in length, and
    /// [`Error::RingMismatch`](crate::Error::RingMismatch) if an entry lies in another ring.
    pub fn from_rows(
        ring: &R,
        rows: impl IntoIterator<Item = impl IntoIterator<Item = impl Operand<R>>>,
    ) -> Result<Self> {
        let rows = rows
            .into_iter()
            .map(|row| row.into_iter().map(|entry| Poly::from_operand(ring, entry)).gather());
        Ok(PolyMatrix {
            ring: ring.clone(),
            entries: Entries::from_rows(rows.gather::<Result<_>>()?)?,
        })
    }

    /// The matrix whose entry in row i and column j, counted from 0, is `entry(i, j)`.
    ///
    /// # Errors
    /// [`Error::RingMismatch`](crate::Error::RingMismatch) if an entry lies in another ring.
    pub fn from_fn<T: Operand<R>>(
        ring: &R,
        rows: usize,
        columns: usize,
        mut entry: impl FnMut(usize, usize) -> T,
    ) -> Result<Self> {
        let entries =
            Entries::from_fn(rows, columns, |i, j| Poly::from_operand(ring, entry(i, j)))?;
        Ok(PolyMatrix { ring: ring.clone(), entries })
    }

    /// The matrix with the derivative of `polys[i]` by `vars[j]` in row i and column j.
    ///
    /// # Errors
    /// [`Error::RingMismatch`](crate::Error::RingMismatch) if a polynomial or a variable is of another
    /// run-time ring.
    pub fn jacobian(ring: &R, polys: &[Poly<R>], vars: &[Var<R>]) -> Result<Self> {
        polys
            .iter()
            .map(Poly::ring)
            .chain(vars.iter().map(Var::ring))
            .try_for_each(|own| check_same(ring, own))?;
        PolyMatrix::from_fn(ring, polys.len(), vars.len(), |i, j| polys[i].derivative(&vars[j]))
    }

    pub(crate) fn of_entries(ring: &R, rows: Vec<Vec<Poly<R>>>, width: usize) -> Self {
        PolyMatrix { ring: ring.clone(), entries: Entries { rows, width } }
    }

    fn with_entries(&self, entries: Entries<Poly<R>>) -> Self {
        PolyMatrix { ring: self.ring.clone(), entries }
    }

    /// The ring of the entries.
    pub fn ring(&self) -> &R {
        &self.ring
    }

    /// Replaces the entry in a row and a column, counted from 0. In a static ring,
    /// `a[(row, column)] = value` does the same.
    ///
    /// # Errors
    /// [`ShapeMismatch`](crate::Error::ShapeMismatch) if there is no such entry, and
    /// [`RingMismatch`](crate::Error::RingMismatch) if the value lies in another ring.
    pub fn set(&mut self, row: usize, column: usize, value: impl Operand<R>) -> Result<()> {
        self.entries.set(row, column, Poly::from_operand(&self.ring, value)?)
    }

    /// Each entry times `factor`.
    ///
    /// # Errors
    /// Those of [`Poly::checked_mul`].
    pub fn scaled(&self, factor: impl Operand<R>) -> Result<Self> {
        let factor = Poly::from_operand(&self.ring, factor)?;
        let (height, width) = self.shape();
        let entry = |i, j| self[(i, j)].checked_mul(&factor);
        Ok(self.with_entries(Entries::from_fn(height, width, entry)?))
    }

    /// The sum of the diagonal.
    ///
    /// # Errors
    /// [`Error::ShapeMismatch`](crate::Error::ShapeMismatch) unless the matrix is square, and those of the
    /// budget.
    pub fn trace(&self) -> Result<Poly<R>> {
        self.ring.sum((0..self.entries.square()?).map(|i| &self[(i, i)]))
    }

    /// The sum.
    ///
    /// # Errors
    /// [`Error::ShapeMismatch`](crate::Error::ShapeMismatch) if the shapes differ, and those of
    /// [`Poly::checked_add`].
    pub fn checked_add(&self, other: &Self) -> Result<Self> {
        Ok(self.with_entries(self.entries.zip(&other.entries, |a, b| a.checked_add(b))?))
    }

    /// The difference.
    ///
    /// # Errors
    /// Those of [`checked_add`](Self::checked_add).
    pub fn checked_sub(&self, other: &Self) -> Result<Self> {
        Ok(self.with_entries(self.entries.zip(&other.entries, |a, b| a.checked_sub(b))?))
    }

    /// The product.
    ///
    /// # Errors
    /// [`Error::ShapeMismatch`](crate::Error::ShapeMismatch) unless `other` has a row for each column of
    /// this, and those of [`Poly::checked_mul`].
    pub fn checked_mul(&self, other: &Self) -> Result<Self> {
        self.entries.check_product(&other.entries)?;
        let entry = |i: usize, j: usize| {
            let terms = self.entries.rows[i]
                .iter()
                .zip(other.rows())
                .map(|(a, row)| a.checked_mul(&row[j]));
            self.ring.sum(terms.gather::<Result<Vec<_>>>()?)
        };
        Ok(self.with_entries(Entries::from_fn(self.shape().0, other.shape().1, entry)?))
    }

    /// The matrix of the values at a point, which has one coordinate per variable.
    ///
    /// # Errors
    /// Those of [`Poly::try_eval`].
    pub fn try_eval(&self, point: &[impl Scalar<R::Coeff>]) -> Result<Matrix<R::Coeff>> {
        check_arity(&self.ring, point.len())?;
        let (height, width) = self.shape();
        let values = Entries::from_fn(height, width, |i, j| self[(i, j)].try_eval(point))?;
        Ok(Matrix::new(self.ring.coeff_ctx(), values.rows, width))
    }

    /// The determinant.
    ///
    /// # Errors
    /// [`Error::ShapeMismatch`](crate::Error::ShapeMismatch) unless the matrix is square, and those of
    /// [`minors`](Self::minors).
    pub fn determinant(&self) -> Result<Poly<R>> {
        Ok(self.minors(self.entries.square()?)?.pop().unwrap_or_else(|| self.ring.zero()))
    }

    /// The nonzero minors of one size, in the lexicographic order of their rows and then of their
    /// columns. The only minor of size 0 is 1. Where positions matter, as for Plücker coordinates, use
    /// [`all_minors`](Self::all_minors).
    ///
    /// # Errors
    /// [`Error::ExponentOverflow`](crate::Error::ExponentOverflow) if an exponent would reach 2^31, and those
    /// of the budget.
    pub fn minors(&self, size: usize) -> Result<Vec<Poly<R>>> {
        self.minors_with(size, Zeros::Dropped)
    }

    /// The [`minors`](Self::minors) with the zeros in their places.
    ///
    /// # Errors
    /// [`Error::Unsupported`](crate::Error::Unsupported) if there are more than 2^26, and those of
    /// [`minors`](Self::minors).
    pub fn all_minors(&self, size: usize) -> Result<Vec<Poly<R>>> {
        self.minors_with(size, Zeros::Kept { width: self.shape().1 })
    }

    fn minors_with(&self, size: usize, zeros: Zeros) -> Result<Vec<Poly<R>>> {
        let rows = linalg::map(&self.entries.rows, |f| f.raw.clone());
        let meter = Meter::current();
        let minors = factor::minors(context(&self.ring, &meter), &rows, size, zeros)?;
        Ok(Poly::from_raws(&self.ring, minors))
    }
}

impl<R: Ring> Poly<R> {
    /// The matrix of the second derivatives by these variables.
    ///
    /// # Errors
    /// [`Error::RingMismatch`](crate::Error::RingMismatch) if a variable is of another run-time ring.
    pub fn hessian(&self, vars: &[Var<R>]) -> Result<PolyMatrix<R>> {
        let gradient = PolyMatrix::jacobian(&self.ring, std::slice::from_ref(self), vars)?;
        PolyMatrix::jacobian(&self.ring, &gradient.entries.rows[0], vars)
    }
}

/// In a run-time ring an entry must be checked, so there is only [`set`](PolyMatrix::set).
impl<R: StaticRing> IndexMut<(usize, usize)> for PolyMatrix<R> {
    #[track_caller]
    fn index_mut(&mut self, (row, column): (usize, usize)) -> &mut Poly<R> {
        &mut self.entries.rows[row][column]
    }
}

/// What a matrix can be multiplied by. One impl of `Mul` serves them all, so that the type of a product
/// is known before that of its factor.
#[diagnostic::on_unimplemented(
    message = "cannot multiply a matrix over `{R}` by `{Self}`",
    label = "expected a matrix, polynomial or variable of `{R}`",
    note = "for a coefficient or an integer, use `scaled`"
)]
pub trait Factor<R: Ring> {
    fn multiply(self, matrix: &PolyMatrix<R>) -> Result<PolyMatrix<R>>;
}

#[diagnostic::do_not_recommend]
impl<R: Ring, T: Borrow<PolyMatrix<R>>> Factor<R> for T {
    fn multiply(self, matrix: &PolyMatrix<R>) -> Result<PolyMatrix<R>> {
        matrix.checked_mul(self.borrow())
    }
}

macro_rules! factors {
    ($($type:ty),*) => {$(
        #[diagnostic::do_not_recommend]
        impl<R: Ring> Factor<R> for $type {
            fn multiply(self, matrix: &PolyMatrix<R>) -> Result<PolyMatrix<R>> {
                matrix.scaled(self)
            }
        }
    )*};
}

factors!(Poly<R>, &Poly<R>, Var<R>, &Var<R>);

impl<R: Ring, T: Factor<R>> Mul<T> for &PolyMatrix<R> {
    type Output = PolyMatrix<R>;

    #[track_caller]
    fn mul(self, factor: T) -> PolyMatrix<R> {
        or_panic(unlimited(|| factor.multiply(self)))
    }
}

impl<R: Ring, T: Factor<R>> Mul<T> for PolyMatrix<R> {
    type Output = Self;

    #[track_caller]
    fn mul(self, factor: T) -> Self {
        &self * factor
    }
}
