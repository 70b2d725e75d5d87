//! A linearly reductive group, given by equations.

use std::collections::BTreeMap;
use std::sync::Arc;

use kernel::coeff::{Coeff, Field};
use kernel::error::Result;
use kernel::gather::Gather;
use kernel::monomial::Order;

use super::derksen::generating_set;
use super::lie::{LieAlgebra, check_characteristic_zero, tangent_space};
use crate::ideal::{GroebnerBasis, Ideal, all_shifted};
use crate::invariants::action::Action;
use crate::invariants::erased::{DynPoly, erase, is_invariant, restore_all};
use crate::invariants::linear::{exponent_terms, kernel};
use crate::invariants::presentation::GeneratingSet;
use crate::invariants::{InvariantOptions, InvariantRing, proved};
use crate::poly::{Operand, Poly, PolyMatrix, RingMap};
use crate::ring::{DynRing, Ring, check_arity, check_same, check_same_coeffs};

/// A linearly reductive group in characteristic 0, given by its equations and a matrix A over its
/// coordinates. It sends f(x) to f(A·x).
///
/// ```
/// use poly_core::prelude::*;
///
/// ring!(G = QQ[c, s]);
/// ring!(R = QQ[x, y]);
/// let rotations = ReductiveGroup::new(&R, &ideal!(G: c^2 + s^2 = 1), &poly_matrix![G: [c, -s], [s, c]])?;
/// assert_eq!(rotations.invariant_ring()?.generators(), polys![R: x^2 + y^2]);
/// # Ok::<(), poly_core::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct ReductiveGroup<R: Ring> {
    ring: R,
    pub(in crate::invariants) erased: Arc<AlgebraicGroup<R::Coeff>>,
}

/// A [`ReductiveGroup`] acting on the run-time copy of its ring.
#[derive(Debug)]
pub struct AlgebraicGroup<K: Coeff> {
    /// The group's ideal, in the ring of the group's coordinates followed by the variables x.
    pub equations: GroebnerBasis<DynRing<K>>,
    /// The map f(x) ↦ f(A·x) into that ring.
    pub action: RingMap<DynRing<K>, DynRing<K>>,
    lie_algebra: LieAlgebra<K>,
    definition: Definition<K>,
}

/// The equations and the matrix as the caller gave them, in coordinates named `g1, g2, ..`.
type Definition<K> = (Vec<DynPoly<K>>, PolyMatrix<DynRing<K>>);

impl<R: Ring<Coeff: Field>> ReductiveGroup<R> {
    /// The group of the matrices that `action` becomes at the zeros of `equations`, a radical ideal.
    ///
    /// That they form a group is taken on trust.
    ///
    /// # Errors
    /// - [`Error::InvalidGroup`](crate::Error::InvalidGroup) if the identity is not among the matrices.
    /// - [`Error::NotReductive`](crate::Error::NotReductive) if the trace form of their Lie algebra is
    ///   degenerate.
    /// - [`Error::Unsupported`](crate::Error::Unsupported) in a positive characteristic.
    /// - [`Error::ArityMismatch`](crate::Error::ArityMismatch) unless `action` has a row and a column for
    ///   each variable.
    /// - [`Error::RingMismatch`](crate::Error::RingMismatch) if run-time rings or fields do not fit.
    /// - Those of [`Ideal::groebner_basis`].
    pub fn new<S: Ring<Coeff = R::Coeff>>(
        ring: &R,
        equations: &Ideal<S>,
        action: &PolyMatrix<S>,
    ) -> Result<Self> {
        ring.info().layout().require_global("invariant theory")?;
        check_characteristic_zero(ring, "a reductive group")?;
        check_same_coeffs(ring, equations.ring())?;
        check_same(equations.ring(), action.ring())?;
        check_arity(ring, action.shape().0)?;
        check_arity(ring, action.shape().1)?;
        let erased = Arc::new(AlgebraicGroup::new(&DynRing::of(ring), equations, action)?);
        Ok(ReductiveGroup { ring: ring.clone(), erased })
    }

    /// The ring acted on.
    pub fn ring(&self) -> &R {
        &self.ring
    }

    #[cfg_attr(not(feature = "serde"), allow(dead_code, reason = "only saving reads it"))]
    pub(crate) fn definition(&self) -> &Definition<R::Coeff> {
        &self.erased.definition
    }

    /// Whether every element fixes `f`.
    /// This runs outside any [`Budget`](crate::Budget).
    ///
    /// # Panics
    /// If `f` is of another run-time ring, or an image has an exponent from 2^31.
    #[track_caller]
    pub fn is_invariant(&self, f: impl Operand<R>) -> bool {
        is_invariant(erase(&self.ring, self.erased.ring(), f), &|f| self.erased.fixes(f))
    }

    /// The homogeneous invariants of one degree, as the reduced echelon basis by increasing leading
    /// monomial.
    ///
    /// # Errors
    /// Those of [`MatrixGroup::invariants_of_degree`](crate::MatrixGroup::invariants_of_degree).
    pub fn invariants_of_degree(&self, degree: u32) -> Result<Vec<Poly<R>>> {
        Ok(restore_all(&self.ring, self.erased.invariants_of_degree(degree)?))
    }

    /// The ideal that the invariants of positive degree generate. Its generators are minimal, and
    /// need not be invariant.
    ///
    /// It is the ideal of the pairs (x, A·x), with the first point set to 0 (Der99).
    ///
    /// # Errors
    /// Those of [`Ideal::groebner_basis`].
    pub fn hilbert_ideal(&self) -> Result<Ideal<R>> {
        self.erased.hilbert_ideal(&self.ring)
    }

    /// The invariants, by Derksen's algorithm.
    ///
    /// # Errors
    /// [`Error::NotReductive`](crate::Error::NotReductive) unless those found generate the
    /// [ideal](Self::hilbert_ideal), and those of [`invariants_of_degree`](Self::invariants_of_degree).
    pub fn invariant_ring(&self) -> Result<InvariantRing<R>> {
        self.invariant_ring_with(InvariantOptions::new())
    }

    /// [`invariant_ring`](Self::invariant_ring) with options. A degree limit skips the elimination, so
    /// the result is not known to be complete.
    ///
    /// # Errors
    /// Those of [`invariant_ring`](Self::invariant_ring).
    pub fn invariant_ring_with(&self, options: InvariantOptions) -> Result<InvariantRing<R>> {
        InvariantRing::generated_by(
            Action::Reductive(self.clone()),
            self.erased.generators(&options)?,
        )
    }
}

impl<K: Field> AlgebraicGroup<K> {
    /// The `matrix` must have a row and a column for each variable of `ring`.
    pub(super) fn new<S: Ring<Coeff = K>>(
        ring: &DynRing<K>,
        equations: &Ideal<S>,
        matrix: &PolyMatrix<S>,
    ) -> Result<Self> {
        let coordinates = DynRing::numbered(ring, "g", equations.ring().arity(), Order::GrevLex)?;
        let mut rows = Vec::new();
        for row in matrix.rows() {
            rows.push(all_shifted(row, &coordinates, 0)?);
        }
        let generators = all_shifted(equations.generators(), &coordinates, 0)?;
        let definition = (generators, PolyMatrix::from_rows(&coordinates, rows)?);
        Self::from_definition(ring, definition, equations.widened(0, ring.arity())?)
    }

    /// The ring of `equations` has the group's coordinates followed by the variables of `ring`.
    fn from_definition(
        ring: &DynRing<K>,
        definition: Definition<K>,
        equations: Ideal<DynRing<K>>,
    ) -> Result<Self> {
        let n = ring.arity();
        let equations = equations.with_options(proved());
        let joint_ring = equations.ring();
        let x = &joint_ring.vars()[joint_ring.arity() - n..];
        let mut entries = Vec::new();
        let mut images = Vec::new();
        for row in definition.1.rows() {
            let row = all_shifted(row, joint_ring, 0)?;
            images.push(joint_ring.sum(row.iter().zip(x).map(|(entry, x)| entry * x))?);
            entries.extend(row);
        }
        let lie_algebra =
            LieAlgebra { ring: ring.clone(), generators: tangent_space(&equations, &entries, n)? };
        let equations = equations.groebner_basis()?;
        let action = RingMap::try_new(ring, joint_ring, &equations.reduce_all(&images)?)?;
        Ok(AlgebraicGroup { equations, action, lie_algebra, definition })
    }

    pub fn ring(&self) -> &DynRing<K> {
        self.action.source()
    }

    fn coordinate_count(&self) -> usize {
        self.action.target().arity() - self.ring().arity()
    }

    /// The normal form of f(A·x) − f(x) modulo the group's equations. It is zero exactly for invariants.
    fn difference(&self, f: &DynPoly<K>) -> Result<DynPoly<K>> {
        let before = f.shifted(self.action.target(), self.coordinate_count() as isize)?;
        self.equations.reduce(self.action.apply(f)?.checked_sub(before)?)
    }

    /// The Lie algebra is the cheaper test, but it sees only the component of the identity.
    pub fn fixes(&self, f: &DynPoly<K>) -> Result<bool> {
        Ok(self.lie_algebra.annihilates(f)? && self.difference(f)?.is_zero())
    }

    /// The coefficients of f(A·x) − f(x) as a polynomial in the group's coordinates. Together with `f`
    /// they span the same space as its orbit.
    pub fn translates(&self, f: &DynPoly<K>) -> Result<Vec<DynPoly<K>>> {
        let difference = self.difference(f)?;
        let mut coefficients = BTreeMap::<_, Vec<_>>::new();
        for (coeff, mut exponents) in exponent_terms(&difference) {
            let of_x = exponents.split_off(self.coordinate_count());
            coefficients.entry(exponents).or_default().push((coeff, of_x));
        }
        coefficients.into_values().map(|terms| Poly::from_terms(self.ring(), terms)).gather()
    }

    pub(super) fn invariants_of_degree(&self, degree: u32) -> Result<Vec<DynPoly<K>>> {
        kernel(self.ring(), self.lie_algebra.invariants_of_degree(degree)?, &|f| self.difference(f))
    }

    fn generators(&self, options: &InvariantOptions) -> Result<GeneratingSet<K>> {
        generating_set(self.ring(), options, &|d| self.invariants_of_degree(d), &|| self.derksen())
    }
}
