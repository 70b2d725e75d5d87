//! A finite matrix group acting on a ring.

use std::fmt;
use std::sync::Arc;

use super::elements::{Elements, Matrix};
use super::linear::{Echelon, fixed_space, monomials_of_degree};
use crate::budget::Meter;
use crate::coeff::{Coeff, Field, ZZ};
use crate::error::{Error, Result};
use crate::poly::{Operand, Poly, RingMap, Scalar, or_panic};
use crate::ring::{HasArity, Ring, check_arity};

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
    ring: R,
    generators: Arc<[Matrix<R::Coeff>]>,
    elements: Arc<Elements<R::Coeff>>,
}

impl<R: Ring> MatrixGroup<R> {
    /// The group that these matrices generate, each given by rows.
    ///
    /// Fails with [`Error::SingularMatrix`], with [`Error::InfiniteGroup`] where a trace proves
    /// that, and else with [`Error::GroupTooLarge`] beyond 100,000 elements.
    pub fn new<const N: usize>(
        ring: &R,
        generators: impl IntoIterator<Item = [[impl Scalar<R::Coeff>; N]; N]>,
    ) -> Result<Self>
    where
        R: HasArity<N>,
        R::Coeff: Field,
    {
        let generators = generators.into_iter().map(|rows| matrix(ring, &rows));
        MatrixGroup::from_matrices(ring, generators.collect::<Result<_>>()?)
    }

    /// [`new`](MatrixGroup::new) with the sizes checked at run time.
    pub fn try_new<C: Scalar<R::Coeff>, Row: AsRef<[C]>>(
        ring: &R,
        generators: &[impl AsRef<[Row]>],
    ) -> Result<Self>
    where
        R::Coeff: Field,
    {
        let generators = generators.iter().map(|rows| matrix(ring, rows.as_ref()));
        MatrixGroup::from_matrices(ring, generators.collect::<Result<_>>()?)
    }

    /// The ring acted on.
    pub fn ring(&self) -> &R {
        &self.ring
    }

    /// The number of elements.
    pub fn order(&self) -> u64 {
        self.elements.elements.len() as u64
    }
}

impl<R: Ring<Coeff: Field>> MatrixGroup<R> {
    fn from_matrices(ring: &R, generators: Vec<Matrix<R::Coeff>>) -> Result<Self> {
        for (index, generator) in generators.iter().enumerate() {
            let mut echelon = Echelon::new()?;
            for row in generator {
                if echelon.insert(linear_form(ring, row), ring.zero())?.is_some() {
                    return Err(Error::SingularMatrix { index });
                }
            }
        }
        let elements = Elements::generated_by(ring.coeff_ctx(), ring.arity(), &generators)?.into();
        Ok(MatrixGroup { ring: ring.clone(), generators: generators.into(), elements })
    }

    /// Whether every element fixes `f`. Only the generators need to be tried.
    ///
    /// # Panics
    /// If `f` is of another run-time ring, or an image has an exponent from 2^31.
    #[track_caller]
    pub fn is_invariant(&self, f: impl Operand<R>) -> bool {
        let f = or_panic(Poly::from_operand(&self.ring, f));
        for map in self.maps(&self.ring) {
            if or_panic(map.apply_under(&f, &Meter::UNLIMITED)) != f {
                return false;
            }
        }
        true
    }

    /// The Reynolds operator: the average of f(A·x) over the group, which is invariant.
    ///
    /// Fails with [`Error::ModularCase`] if the characteristic divides the order.
    pub fn reynolds(&self, f: impl Operand<R>) -> Result<Poly<R>> {
        let (ring, scale) = (&self.ring, self.inverse_of_order()?);
        let f = Poly::from_operand(ring, f)?;
        let forms: Vec<_> = self.elements.rows.iter().map(|row| linear_form(ring, row)).collect();
        let mut sum = ring.zero();
        for element in &self.elements.elements {
            let images: Vec<_> = element.iter().map(|&row| forms[row].clone()).collect();
            sum = sum.checked_add(RingMap::try_new(ring, ring, &images)?.apply(&f)?)?;
        }
        sum.checked_mul(scale)
    }

    /// The homogeneous invariants of one degree, as the reduced echelon basis by increasing leading
    /// monomial. This needs no average, so it works in every characteristic.
    pub fn invariants_of_degree(&self, degree: u32) -> Result<Vec<Poly<R>>> {
        let monomials = monomials_of_degree(self.ring.arity(), degree)?;
        fixed_space(&self.ring, &self.maps(&self.ring), &monomials, Ok)
    }

    /// The action of the generators on a ring with as many variables.
    pub(super) fn maps<S: Ring<Coeff = R::Coeff>>(&self, ring: &S) -> Vec<RingMap<S, S>> {
        self.generators.iter().map(|generator| linear_map(ring, generator)).collect()
    }

    pub(super) fn inverse_of_order(&self) -> Result<R::Coeff> {
        let order = self.order();
        let inverse = R::Coeff::from_integer(self.ring.coeff_ctx(), &ZZ::from(order)).inv();
        inverse.ok_or(Error::ModularCase { order })
    }
}

impl<R: Ring> fmt::Debug for MatrixGroup<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("MatrixGroup")
            .field("ring", &self.ring)
            .field("generators", &self.generators)
            .field("order", &self.order())
            .finish()
    }
}

impl<R: Ring> RingMap<R, R> {
    /// The map f(x) ↦ f(A·x) of a matrix A, given by rows: xᵢ goes to Σ Aᵢⱼ xⱼ.
    ///
    /// ```
    /// use poly_core::prelude::*;
    ///
    /// ring!(R = QQ[x, y]);
    /// let shear = RingMap::linear(&R, [[1, 1], [0, 1]]);
    /// assert_eq!(shear.apply(poly!(R: x*y))?, poly!(R: (x + y)*y));
    /// # Ok::<(), poly_core::Error>(())
    /// ```
    ///
    /// # Panics
    /// Where [`try_linear`](RingMap::try_linear) fails, which takes a run-time ring.
    #[track_caller]
    pub fn linear<const N: usize>(ring: &R, rows: [[impl Scalar<R::Coeff>; N]; N]) -> Self
    where
        R: HasArity<N>,
    {
        or_panic(RingMap::try_linear(ring, &rows))
    }

    /// Fails if the matrix has the wrong size, or an entry lies in another field.
    pub fn try_linear<C: Scalar<R::Coeff>>(ring: &R, rows: &[impl AsRef<[C]>]) -> Result<Self> {
        Ok(linear_map(ring, &matrix(ring, rows)?))
    }
}

fn matrix<R: Ring, C: Scalar<R::Coeff>>(
    ring: &R,
    rows: &[impl AsRef<[C]>],
) -> Result<Matrix<R::Coeff>> {
    check_arity(ring, rows.len())?;
    let convert = |row: &[C]| {
        check_arity(ring, row.len())?;
        row.iter().map(|entry| entry.scalar_in(ring.coeff_ctx())).collect()
    };
    rows.iter().map(|row| convert(row.as_ref())).collect()
}

fn linear_map<R: Ring>(ring: &R, matrix: &Matrix<R::Coeff>) -> RingMap<R, R> {
    let images: Vec<_> = matrix.iter().map(|row| linear_form(ring, row)).collect();
    RingMap::try_new(ring, ring, &images).expect("the matrix has a row per variable")
}

fn linear_form<R: Ring>(ring: &R, row: &[R::Coeff]) -> Poly<R> {
    let entries = ring.vars().into_iter().zip(row).filter(|(_, entry)| !entry.is_zero());
    let terms = entries.map(|(var, entry)| var * entry.clone());
    Poly::sum_in(ring, terms, &Meter::UNLIMITED).expect("a linear form cannot overflow")
}
