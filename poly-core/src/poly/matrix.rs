//! Matrices of coefficients.

use std::borrow::Borrow;
use std::hash::{Hash, Hasher};
use std::ops::IndexMut;

use kernel::arithmetic::Operators;
use kernel::budget::{Charge, Meter, budgeted};
use kernel::coeff::{Coeff, Field, integer, other_field};
use kernel::error::{Error, Result};
use kernel::gather::Gather;
use kernel::linalg;
use kernel::linalg::echelon::Echelon;
use kernel::raw::{Context, Raw};

use super::{Poly, Scalar};
use crate::poly::{Entries, matrix_basics, misfit};
use crate::ring::{Ring, Var};

/// An exact matrix over a coefficient ring. [`matrix!`](crate::matrix!) writes one inline.
///
/// ```
/// use poly_core::prelude::*;
///
/// let a = matrix![QQ: [1, 2], [3, 4]];
/// assert_eq!(a.determinant()?, coeff!(QQ: -2));
/// assert_eq!(a.inverse()?, matrix![QQ: [-2, 1], [3/2, -1/2]]);
/// assert_eq!(a.solve(&[1, 1])?, Some(vec![coeff!(QQ: -1), coeff!(QQ: 1)]));
/// # Ok::<(), poly_core::Error>(())
/// ```
///
/// # Panics
/// `+`, `-` and `*` panic where their `checked_` twins return an error: when the shapes do not fit or
/// run-time fields differ. Indexing panics outside the matrix.
#[derive(Clone, PartialEq)]
pub struct Matrix<K: Coeff> {
    ctx: K::Ctx,
    pub(crate) entries: Entries<K>,
}

matrix_basics!(Matrix<K: Coeff>, K);
matrix_basics!(@operator Matrix<K: Coeff>, Mul mul checked_mul);

/// Over a run-time field an entry must be checked, so there is only [`set`](Matrix::set).
impl<K: Coeff<Ctx = ()>> IndexMut<(usize, usize)> for Matrix<K> {
    #[track_caller]
    fn index_mut(&mut self, (row, column): (usize, usize)) -> &mut K {
        &mut self.entries.rows[row][column]
    }
}

impl<K: Coeff> Eq for Matrix<K> {}

impl<K: Coeff> Hash for Matrix<K> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.entries.hash(state);
    }
}

impl<K: Coeff> Matrix<K> {
    /// The matrix with these rows. `ctx` picks a run-time field, and is `()` for a static one.
    ///
    /// # Errors
    /// [`Error::ShapeMismatch`] if the rows differ in length, and [`Error::RingMismatch`] if an entry lies in
    /// another field.
    pub fn from_rows(
        ctx: K::Ctx,
        rows: impl IntoIterator<Item = impl IntoIterator<Item = impl Scalar<K>>>,
    ) -> Result<Self> {
        let rows =
            rows.into_iter().map(|row| row.into_iter().map(|entry| entry.scalar_in(&ctx)).gather());
        Ok(Matrix { entries: Entries::from_rows(rows.gather::<Result<_>>()?)?, ctx })
    }

    /// The matrix whose entry in row i and column j, counted from 0, is `entry(i, j)`.
    ///
    /// # Errors
    /// [`Error::RingMismatch`] if an entry lies in another field.
    pub fn from_fn<T: Scalar<K>>(
        ctx: K::Ctx,
        rows: usize,
        columns: usize,
        mut entry: impl FnMut(usize, usize) -> T,
    ) -> Result<Self> {
        Ok(Matrix {
            entries: Entries::from_fn(rows, columns, |i, j| entry(i, j).scalar_in(&ctx))?,
            ctx,
        })
    }

    /// The identity matrix.
    pub fn identity(ctx: K::Ctx, size: usize) -> Self {
        let row = |i| (0..size).map(|j| integer(&ctx, (i == j).into())).gather();
        Matrix::new(&ctx, (0..size).map(row).gather(), size)
    }

    pub(crate) fn new(ctx: &K::Ctx, rows: Vec<Vec<K>>, width: usize) -> Self {
        Matrix { ctx: ctx.clone(), entries: Entries { rows, width } }
    }

    fn with_entries(&self, entries: Entries<K>) -> Self {
        Matrix { ctx: self.ctx.clone(), entries }
    }

    /// What picks the coefficient ring.
    pub fn coeff_ctx(&self) -> &K::Ctx {
        &self.ctx
    }

    /// Replaces the entry in a row and a column, counted from 0. Over a static field,
    /// `a[(row, column)] = value` does the same.
    ///
    /// # Errors
    /// [`Error::ShapeMismatch`] if there is no such entry, and [`Error::RingMismatch`] if the value lies in
    /// another field.
    pub fn set(&mut self, row: usize, column: usize, value: impl Scalar<K>) -> Result<()> {
        self.entries.set(row, column, value.scalar_in(&self.ctx)?)
    }

    pub(crate) fn check_field(&self, ctx: &K::Ctx) -> Result<()> {
        if self.ctx == *ctx { Ok(()) } else { Err(other_field::<K>(&self.ctx)) }
    }

    /// Counts the copies of the entries that an algorithm works on.
    fn charge_copies(&self, copies: usize) -> Result<Charge> {
        let bytes = |entry: &K| size_of::<K>() + entry.heap_bytes();
        Meter::current().charge(copies * self.rows().flatten().map(bytes).sum::<usize>())
    }

    /// The sum.
    ///
    /// # Errors
    /// [`Error::ShapeMismatch`] if the shapes differ, [`Error::RingMismatch`] if run-time fields differ, and
    /// those of the budget.
    pub fn checked_add(&self, other: &Self) -> Result<Self> {
        self.check_field(&other.ctx)?;
        Ok(self
            .with_entries(budgeted(|| self.entries.zip(&other.entries, |a, b| Ok(a.clone() + b)))?))
    }

    /// The difference.
    ///
    /// # Errors
    /// Those of [`checked_add`](Self::checked_add).
    pub fn checked_sub(&self, other: &Self) -> Result<Self> {
        self.check_field(&other.ctx)?;
        Ok(self
            .with_entries(budgeted(|| self.entries.zip(&other.entries, |a, b| Ok(a.clone() - b)))?))
    }

    /// The product.
    ///
    /// # Errors
    /// [`Error::ShapeMismatch`] unless `other` has a row for each column of this, [`Error::RingMismatch`] if
    /// run-time fields differ, and those of the budget.
    pub fn checked_mul(&self, other: &Self) -> Result<Self> {
        self.check_field(&other.ctx)?;
        self.entries.check_product(&other.entries)?;
        let _charges = (self.charge_copies(1)?, other.charge_copies(1)?);
        let (meter, Entries { rows, width }) = (Meter::current(), &other.entries);
        let product = linalg::matrix_product(
            Context::scalar(&self.ctx, &meter),
            &self.entries.rows,
            rows,
            *width,
        )?;
        Ok(Matrix::new(&self.ctx, product, *width))
    }

    /// Each entry times `factor`.
    ///
    /// # Errors
    /// [`Error::RingMismatch`] if `factor` lies in another field, and those of the budget.
    pub fn scaled(&self, factor: impl Scalar<K>) -> Result<Self> {
        let (factor, (height, width)) = (factor.scalar_in(&self.ctx)?, self.shape());
        let entry = |i, j| Ok(factor.clone() * &self[(i, j)]);
        Ok(self.with_entries(budgeted(|| Entries::from_fn(height, width, entry))?))
    }

    /// The product with a column vector.
    ///
    /// # Errors
    /// [`Error::ShapeMismatch`] unless the vector has one entry per column, [`Error::RingMismatch`] if an
    /// entry lies in another field, and those of the budget.
    pub fn apply(&self, vector: &[impl Scalar<K>]) -> Result<Vec<K>> {
        Ok(self.checked_mul(&self.column(vector)?)?.entries.rows.concat())
    }

    fn column(&self, vector: &[impl Scalar<K>]) -> Result<Self> {
        Ok(self.with_entries(Entries::from_fn(vector.len(), 1, |i, _| {
            vector[i].scalar_in(&self.ctx)
        })?))
    }

    /// The sum of the diagonal.
    ///
    /// # Errors
    /// [`Error::ShapeMismatch`] unless the matrix is square, and those of the budget.
    pub fn trace(&self) -> Result<K> {
        let diagonal = 0..self.entries.square()?;
        budgeted(|| Ok(diagonal.fold(integer(&self.ctx, 0), |sum: K, i| sum + &self[(i, i)])))
    }

    /// The determinant.
    ///
    /// # Errors
    /// [`Error::ShapeMismatch`] unless the matrix is square, and those of the budget.
    pub fn determinant(&self) -> Result<K> {
        self.entries.square()?;
        let _charge = self.charge_copies(1)?;
        linalg::determinant(Context::scalar(&self.ctx, &Meter::current()), &self.entries.rows)
    }

    /// det(t·I − A), where t is `var`.
    ///
    /// # Errors
    /// [`Error::ShapeMismatch`] unless the matrix is square, [`Error::RingMismatch`] if the ring of `var` has
    /// another field, and those of the budget.
    pub fn characteristic_polynomial<R: Ring<Coeff = K>>(
        &self,
        var: impl Borrow<Var<R>>,
    ) -> Result<Poly<R>> {
        let var = var.borrow();
        let meter = Meter::current();
        self.entries.square()?;
        self.check_field(var.ring().coeff_ctx())?;
        let _charge = self.charge_copies(1)?;
        let coeffs = linalg::characteristic_polynomial(
            Context::scalar(&self.ctx, &meter),
            &self.entries.rows,
        )?;
        Ok(Poly::from_raw(
            var.ring().clone(),
            Raw::from_dense(var.ring().info().layout(), var.index(), coeffs)?,
        ))
    }
}

impl<K: Coeff> Matrix<K> {
    fn echelon(&self, rows: &[Vec<K>]) -> Result<Echelon<K>>
    where
        K: Field,
    {
        let _charge = self.charge_copies(1)?;
        linalg::reduced_echelon_form(Context::scalar(&self.ctx, &Meter::current()).in_field(), rows)
    }

    /// The reduced row echelon form, of the same shape.
    ///
    /// # Errors
    /// Those of the [`Budget`](crate::Budget).
    pub fn rref(&self) -> Result<Self>
    where
        K: Field,
    {
        let ((height, width), mut rows) = (self.shape(), self.echelon(&self.entries.rows)?.rows);
        rows.resize(height, vec![integer(&self.ctx, 0); width]);
        Ok(Matrix::new(&self.ctx, rows, width))
    }

    /// The rank.
    ///
    /// # Errors
    /// Those of the [`Budget`](crate::Budget).
    pub fn rank(&self) -> Result<usize>
    where
        K: Field,
    {
        Ok(self.echelon(&self.entries.rows)?.pivots.len())
    }

    /// A basis of the vectors v with A·v = 0. There is one for each column without a pivot, which
    /// has 1 there and 0 in the other such columns.
    ///
    /// # Errors
    /// Those of the [`Budget`](crate::Budget).
    pub fn kernel(&self) -> Result<Vec<Vec<K>>>
    where
        K: Field,
    {
        Ok(self
            .echelon(&self.entries.rows)?
            .kernel(&Operators::<K>::new(&self.ctx), self.entries.width))
    }

    /// The X with A·X = `right` that is 0 in the free rows.
    fn divide(&self, right: &Self) -> Result<Option<Self>>
    where
        K: Field,
    {
        let ((height, width), (found, count)) = (self.shape(), right.shape());
        if found != height {
            return misfit(format!("{height} equations have {found} right-hand sides"));
        }
        let _charges = (self.charge_copies(1)?, right.charge_copies(2)?);
        let rows: Vec<_> = self.rows().zip(right.rows()).map(|(a, b)| [a, b].concat()).gather();
        let echelon = self.echelon(&rows)?;
        let mut solution = vec![vec![integer(&self.ctx, 0); count]; width];
        for (pivot, mut row) in echelon.pivots.into_iter().zip(echelon.rows) {
            let Some(place) = solution.get_mut(pivot) else { return Ok(None) };
            *place = row.split_off(width);
        }
        Ok(Some(Matrix::new(&self.ctx, solution, count)))
    }

    /// A vector x with A·x = `right`, or `None` if there is none. Its free coordinates are 0; adding
    /// the [`kernel`](Matrix::kernel) gives all others.
    ///
    /// # Errors
    /// [`Error::ShapeMismatch`] unless `right` has one entry per row, [`Error::RingMismatch`] if an entry
    /// lies in another field, and those of the budget.
    pub fn solve(&self, right: &[impl Scalar<K>]) -> Result<Option<Vec<K>>>
    where
        K: Field,
    {
        Ok(self.divide(&self.column(right)?)?.map(|solution| solution.entries.rows.concat()))
    }

    /// The inverse.
    ///
    /// # Errors
    /// [`Error::ShapeMismatch`] unless the matrix is square, [`Error::NotInvertible`] if it is singular, and
    /// those of the budget.
    pub fn inverse(&self) -> Result<Self>
    where
        K: Field,
    {
        let _charge = self.charge_copies(1)?;
        let inverse = self.divide(&Matrix::identity(self.ctx.clone(), self.entries.square()?))?;
        inverse.ok_or_else(|| Error::NotInvertible("a singular matrix".into()))
    }
}

/// The most rows of a square matrix that the library makes from a smaller input. Its entries then
/// take 16 GB.
const MAX_SIZE: usize = 1 << 15;

/// The entries of such a matrix, if it is within the limit.
pub fn checked_entries(size: usize) -> Result<usize> {
    if size > MAX_SIZE {
        return Err(Error::Unsupported(format!(
            "a dense matrix with {size} rows; the limit is {MAX_SIZE}"
        )));
    }
    Ok(size * size)
}
