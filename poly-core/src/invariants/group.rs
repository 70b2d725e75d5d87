//! [`MatrixGroup`] and its constructors. The algorithms for finite groups are in [`finite`](super::finite).

use std::fmt;
use std::sync::Arc;

use kernel::coeff::Field;
use kernel::error::{Error, Result};
use kernel::gather::Gather;
use kernel::linalg::Rows;

use super::erased::{DynPoly, erase, is_invariant};
use super::finite::{FiniteGroup, matrix};
use crate::poly::{Matrix, Operand, Poly, Scalar};
use crate::ring::{DynRing, HasArity, Ring, StaticRing};

/// A finite group of matrices acting on the ring `R`. A matrix A sends f(x) to f(A·x), where x is
/// the column of variables. Clones are cheap.
///
/// ```
/// use poly_core::prelude::*;
///
/// ring!(R = QQ[x, y]);
/// let quarter_turns = MatrixGroup::new(&R, [[[0, -1], [1, 0]]])?;
/// assert_eq!(quarter_turns.order(), 4);
/// assert!(quarter_turns.is_invariant(poly!(R: x^2 + y^2)));
/// assert_eq!(quarter_turns.invariant_ring()?.degrees(), [2, 4, 4]);
/// # Ok::<(), poly_core::Error>(())
/// ```
#[derive(Clone)]
pub struct MatrixGroup<R: Ring> {
    pub(super) ring: R,
    pub(super) erased: Arc<FiniteGroup<R::Coeff>>,
}

impl<R: Ring> MatrixGroup<R> {
    /// The group that these matrices generate, each given by rows. [`group!`](crate::group) takes
    /// entries in the notation of the field.
    ///
    /// # Errors
    /// - [`Error::SingularMatrix`] if a generator has no inverse.
    /// - [`Error::InfiniteGroup`] if the group is seen to be infinite, and [`Error::Unsupported`] if it
    ///   probably is.
    /// - [`Error::GroupTooLarge`] from 2^64 elements, or if they have more than 100,000 distinct rows.
    /// - [`Error::ArityMismatch`] or [`Error::RingMismatch`] if a matrix does not fit a run-time ring.
    /// - [`Error::LocalOrder`] unless the ring's order is global, and those of the [`Budget`](crate::Budget).
    pub fn new<const N: usize>(
        ring: &R,
        generators: impl IntoIterator<Item = [[impl Scalar<R::Coeff>; N]; N]>,
    ) -> Result<Self>
    where
        R: HasArity<N>,
        R::Coeff: Field,
    {
        MatrixGroup::try_new(ring, &generators.into_iter().gather::<Vec<_>>())
    }

    /// [`new`](MatrixGroup::new) with the sizes checked at run time.
    ///
    /// # Errors
    /// [`Error::ArityMismatch`] unless each matrix has a row and a column for each variable, and those of
    /// [`new`](MatrixGroup::new).
    pub fn try_new<C: Scalar<R::Coeff>, Row: AsRef<[C]>>(
        ring: &R,
        generators: &[impl AsRef<[Row]>],
    ) -> Result<Self>
    where
        R::Coeff: Field,
    {
        let generators = generators.iter().map(|rows| matrix(ring, rows.as_ref()));
        MatrixGroup::of(ring, generators.gather::<Result<_>>()?)
    }

    /// The ring acted on.
    pub fn ring(&self) -> &R {
        &self.ring
    }

    /// The number of elements.
    pub fn order(&self) -> u64 {
        self.erased.order()
    }

    /// The matrices that the group was made from.
    pub fn generators(&self) -> Vec<Matrix<R::Coeff>> {
        self.erased.matrices()
    }

    /// Whether the characteristic divides the order.
    pub fn is_modular(&self) -> bool {
        self.erased.is_modular()
    }
}

impl<R: Ring<Coeff: Field>> MatrixGroup<R> {
    /// [`try_new`](MatrixGroup::try_new) for values of [`Matrix`].
    ///
    /// # Errors
    /// Those of [`try_new`](MatrixGroup::try_new).
    pub fn from_matrices(ring: &R, generators: &[Matrix<R::Coeff>]) -> Result<Self> {
        let rows = generators.iter().map(|matrix| matrix.rows().gather::<Vec<_>>());
        MatrixGroup::try_new(ring, &rows.gather::<Vec<_>>())
    }

    pub(super) fn of(ring: &R, generators: Vec<Rows<R::Coeff>>) -> Result<Self> {
        ring.info().layout().require_global("invariant theory")?;
        let erased = Arc::new(FiniteGroup::new(DynRing::of(ring), generators)?);
        Ok(MatrixGroup { ring: ring.clone(), erased })
    }

    /// Whether every element fixes `f`. Only the generators need to be tried.
    /// This runs outside any [`Budget`](crate::Budget).
    ///
    /// # Panics
    /// If `f` is of another run-time ring, or an image has an exponent from 2^31.
    #[track_caller]
    pub fn is_invariant(&self, f: impl Operand<R>) -> bool {
        is_invariant(self.erase(f), &|f| self.erased.fixes(f))
    }

    pub(super) fn erase(&self, f: impl Operand<R>) -> Result<DynPoly<R::Coeff>> {
        erase(&self.ring, &self.erased.ring, f)
    }
}

impl<R: Ring> fmt::Debug for MatrixGroup<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("MatrixGroup")
            .field("ring", &self.ring)
            .field("generators", &self.erased.generators)
            .field("order", &self.order())
            .finish()
    }
}

/// The function that `group!` expands to.
///
/// # Errors
/// [`Error::NotInField`] if an entry is not a constant, and those of [`MatrixGroup::new`].
pub fn group_of_literal<R, const N: usize>(
    generators: &[[[Poly<R>; N]; N]],
) -> Result<MatrixGroup<R>>
where
    R: StaticRing<Coeff: Field> + HasArity<N>,
{
    let entry = |f: &Poly<R>| match f.is_constant() {
        true => f.coefficient_of(1),
        false => Err(Error::NotInField(f.brief())),
    };
    let matrix =
        |rows: &[[Poly<R>; N]; N]| rows.iter().map(|row| row.iter().map(entry).gather()).gather();
    MatrixGroup::of(&R::RING, generators.iter().map(matrix).gather::<Result<_>>()?)
}
