//! Polynomial maps that commute with a group, and the part of the ring that belongs to a character.
//!
//! If more variables z transform by the inverse transpose of a representation, a map F is equivariant exactly if
//! Σ Fᵢ zᵢ is invariant.

use std::sync::Arc;

use kernel::budget::Meter;
use kernel::coeff::{Field, integer};
use kernel::error::{Error, Result};
use kernel::gather::Gather;

use super::rows::MAX_ROWS;
use super::substitution::Substitution;
use super::{FiniteGroup, MatrixGroup};
use crate::ideal::{HilbertSeries, Ideal, all_shifted, anonymous};
use crate::invariants::erased::{DynPoly, restore};
use crate::invariants::linear::monomials_of_degree;
use crate::invariants::{InvariantOptions, proved};
use crate::poly::{Matrix, Operand, Poly, independent};
use crate::ring::Ring;

/// The maps F with F(A·x) = ρ(A)·F(x) for a representation ρ, from [`MatrixGroup::equivariants`]. They are a
/// module over the invariants. If ρ is 1 × 1, they are the semi-invariants of that character.
///
/// ```
/// use poly_core::prelude::*;
///
/// ring!(R = QQ[x, y]);
/// let square = group!(R: [[0, 1], [1, 0]], [[-1, 0], [0, 1]])?;
/// let fields = square.equivariants(&square.generators())?;
/// assert_eq!(fields.generators()?[0], polys![R: x, y]);
/// assert_eq!(fields.molien_series()?.coefficient(3)?, 2.into());
/// # Ok::<(), poly_core::Error>(())
/// ```
#[derive(Clone)]
pub struct Equivariants<R: Ring> {
    group: MatrixGroup<R>,
    extended: Arc<FiniteGroup<R::Coeff>>,
}

impl<R: Ring> std::fmt::Debug for Equivariants<R> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Equivariants").field("group", &self.group).finish_non_exhaustive()
    }
}

impl<R: Ring<Coeff: Field>> MatrixGroup<R> {
    /// The equivariant maps to the representation with these matrices, one for each generator.
    ///
    /// # Errors
    /// [`Error::InvalidGroup`] if no representation has these values.
    pub fn equivariants(&self, representation: &[Matrix<R::Coeff>]) -> Result<Equivariants<R>> {
        let refusal = || {
            Error::InvalidGroup(
                "no character or representation has these values at the generators".into(),
            )
        };
        let (group, size) =
            (&self.erased, representation.first().map_or(1, |matrix| matrix.shape().0));
        if representation.len() != group.generators.len()
            || representation.iter().any(|matrix| matrix.shape() != (size, size))
        {
            return Err(refusal());
        }
        let (n, zero) = (self.ring.arity(), integer::<R::Coeff>(self.ring.coeff_ctx(), 0));
        let mut matrices = group.generators.clone();
        for (rows, matrix) in matrices.iter_mut().zip(representation) {
            matrix.check_field(self.ring.coeff_ctx())?;
            if matrix.rank()? < size {
                return Err(refusal());
            }
            rows.iter_mut().for_each(|row| row.resize(n + size, zero.clone()));
            rows.extend(
                matrix
                    .inverse()?
                    .transpose()
                    .rows()
                    .map(|row| [&vec![zero.clone(); n], row].concat()),
            );
        }
        // A representation adds at most a few rows for each element, so it may be known to stay within the limit.
        let fits = group.order().saturating_mul(size as u64)
            <= MAX_ROWS.saturating_sub(group.action.rows.len()) as u64;
        // The matrices make a representation exactly if the group on all variables has the same order.
        match FiniteGroup::new(
            anonymous(&group.ring, group.ring.info().layout().then_grevlex(size)),
            matrices,
        ) {
            Ok(extended) if extended.order() == group.order() => {
                Ok(Equivariants { group: self.clone(), extended: Arc::new(extended) })
            }
            Ok(_) | Err(Error::InfiniteGroup) => Err(refusal()),
            Err(Error::GroupTooLarge { .. }) if fits => Err(refusal()),
            Err(error) => Err(error),
        }
    }
}

impl<R: Ring<Coeff: Field>> Equivariants<R> {
    fn invariants(&self, degree: u32) -> Result<Vec<DynPoly<R::Coeff>>> {
        let n = self.group.ring.arity();
        let linear = monomials_of_degree(self.extended.ring.arity() - n, 1)?;
        let monomials = monomials_of_degree(n, degree)?;
        self.extended.fixed_space(
            monomials
                .iter()
                .flat_map(|m| linear.iter().map(move |z| [&m[..], z].concat()))
                .gather(),
        )
    }

    fn map(&self, f: &DynPoly<R::Coeff>) -> Result<Vec<Poly<R>>> {
        let ring = &self.group.ring;
        self.extended.ring.vars()[ring.arity()..]
            .iter()
            .map(|z| f.derivative(z).shifted(ring, 0))
            .gather()
    }

    /// A basis of the maps whose coordinates are forms of one degree, in every characteristic.
    ///
    /// # Errors
    /// As [`MatrixGroup::invariants_of_degree`].
    pub fn of_degree(&self, degree: u32) -> Result<Vec<Vec<Poly<R>>>> {
        self.invariants(degree)?.iter().map(|f| self.map(f)).gather()
    }

    /// The series of the dimensions of those spaces.
    ///
    /// # Errors
    /// [`Error::ModularCase`] if the characteristic divides the order, as for the next two.
    pub fn molien_series(&self) -> Result<HilbertSeries> {
        self.extended.twisted_series(self.group.ring.arity())
    }

    /// Minimal generators of the module, by increasing degree.
    ///
    /// # Errors
    /// As [`molien_series`](Self::molien_series).
    pub fn generators(&self) -> Result<Vec<Vec<Poly<R>>>> {
        let (group, wide) = (&self.group.erased, &self.extended.ring);
        group.check_nonmodular()?;
        // By averaging, a map comes from lower ones exactly if its coordinates lie in the Hilbert ideal.
        let invariants = group.minimal_generators(&InvariantOptions::new())?.polys;
        let standard =
            Ideal::new(&group.ring, &invariants).with_options(proved()).hilbert_series()?;
        let basis = Ideal::new(wide, all_shifted(&invariants, wide, 0)?)
            .with_options(proved())
            .groebner_basis()?;
        let mut generators = Vec::new();
        for degree in 0.. {
            if standard.coefficient(degree.into())? == 0.into() {
                break;
            }
            let candidates = self.invariants(degree)?;
            for i in independent(wide, &basis.reduce_all(&candidates)?)? {
                generators.push(self.map(&candidates[i])?);
            }
        }
        Ok(generators)
    }

    /// The part of `f` in the span of the coordinates of all these maps.
    ///
    /// # Errors
    /// [`Error::InvalidGroup`] unless the representation is irreducible over the algebraic closure.
    pub fn project(&self, f: impl Operand<R>) -> Result<Poly<R>> {
        let (f, group, extended) = (self.group.erase(f)?, &self.group.erased, &self.extended);
        group.check_nonmodular()?;
        let (ring, n, size) =
            (&group.ring, group.ring.arity(), extended.ring.arity() - group.ring.arity());
        let field = kernel::arithmetic::Operators::<R::Coeff>::new(ring.coeff_ctx());
        let (mut sum, mut span) = (ring.zero(), kernel::linalg::echelon::Span::new(&field));
        extended.action.chain.for_each(&Meter::current(), &mut |element| {
            let mut rows = extended.action.matrix(element);
            let block: Vec<_> =
                rows.split_off(n).into_iter().flat_map(|mut row| row.split_off(n)).gather();
            let trace = block
                .iter()
                .step_by(size + 1)
                .fold(integer::<R::Coeff>(ring.coeff_ctx(), 0), |sum, entry| sum + entry);
            span.insert(&block);
            rows.iter_mut().for_each(|row| row.truncate(n));
            sum += Substitution::new(ring, &rows).apply(&f)?.checked_mul(trace)?;
            Ok(())
        })?;
        // By Burnside's theorem, the matrices of an irreducible representation span all matrices.
        if span.rank() < size * size {
            return Err(Error::InvalidGroup(
                "a projection needs a representation that is absolutely irreducible".into(),
            ));
        }
        Ok(restore(&self.group.ring, sum * group.inverse_of(group.order() as usize)? * size))
    }
}
