//! The symmetric group on some variables of a ring.

use std::fmt;
use std::panic::{RefUnwindSafe, UnwindSafe};

use kernel::budget::Meter;
use kernel::coeff::{Coeff, ZZ, factorial};
use kernel::error;
use kernel::error::{Error, Result};
use kernel::gather::Gather;
use kernel::monomial::Layout;
use kernel::raw::Raw;

use super::algebra::Algebra;
use super::orbits::{ByParameters, orbit_size};
use super::pieri::{Combination, add_to};
use super::{Basis, Partition};
use crate::poly::{Operand, Poly, or_panic};
use crate::ring::{DynRing, Ring, Var};

/// The symmetric group acting on the variables of a ring, or on some of them. The others are
/// *parameters*.
///
/// ```
/// use poly_core::prelude::*;
///
/// ring!(R = ZZ[x, y, z], Lex);
/// let s3 = Symmetric::new(&R);
/// assert_eq!(s3.elementary(2)?, poly!(R: x*y + x*z + y*z));
/// assert_eq!(s3.to_elementary(poly!(R: x^3 + y^3 + z^3))?.to_string(), "e1^3 - 3*e1*e2 + 3*e3");
/// # Ok::<(), poly_core::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct Symmetric<R: Ring> {
    pub(super) ring: R,
    pub(super) erased: SymmetricGroup<R::Coeff>,
}

/// The same group on a run-time copy of the ring. The work is done here, so that it is compiled once
/// for each type of coefficient and not once for each ring. The two rings pack monomials alike.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct SymmetricGroup<K: Coeff> {
    pub ring: DynRing<K>,
    /// The indices in the ring of the permuted variables. A position in this list is called a place.
    pub indices: Vec<usize>,
}

// The copy holds nothing that the caller's ring does not, so that ring alone decides whether a
// `Symmetric` is unwind safe.
impl<K: Coeff> UnwindSafe for SymmetricGroup<K> {}
impl<K: Coeff> RefUnwindSafe for SymmetricGroup<K> {}

impl<R: Ring> Symmetric<R> {
    /// The permutations of all variables.
    pub fn new(ring: &R) -> Self {
        Symmetric::on_indices(ring, (0..ring.arity()).gather())
    }

    /// The permutations of `vars`.
    ///
    /// # Errors
    /// [`Error::InvalidVariable`] if one is listed twice, and [`Error::RingMismatch`] if one is of another
    /// run-time ring.
    pub fn on(ring: &R, vars: &[Var<R>]) -> Result<Self> {
        let mut indices = Vec::new();
        for var in vars {
            if indices.contains(&var.index_in(ring)?) {
                return Err(Error::InvalidVariable(format!("`{var}` is listed twice")));
            }
            indices.push(var.index());
        }
        Ok(Symmetric::on_indices(ring, indices))
    }

    fn on_indices(ring: &R, indices: Vec<usize>) -> Self {
        Symmetric {
            ring: ring.clone(),
            erased: SymmetricGroup { ring: DynRing::of(ring), indices },
        }
    }

    /// The ring that is acted on.
    pub fn ring(&self) -> &R {
        &self.ring
    }

    /// The permuted variables, as listed.
    pub fn vars(&self) -> Vec<Var<R>> {
        self.erased.indices.iter().map(|&index| Var::new(self.ring.clone(), index)).gather()
    }

    /// The polynomial of our ring with these terms.
    pub(super) fn poly(&self, raw: Raw<R::Coeff>) -> Poly<R> {
        Poly::from_raw(self.ring.clone(), raw)
    }

    /// The elementary symmetric polynomial e_k. It is 1 for k = 0, and 0 beyond the number of variables.
    ///
    /// # Errors
    /// Those of [`element`](Self::element).
    pub fn elementary(&self, k: u32) -> Result<Poly<R>> {
        self.element(Basis::Elementary, [k])
    }

    /// The complete homogeneous symmetric polynomial h_k. It is 1 for k = 0.
    ///
    /// # Errors
    /// Those of [`element`](Self::element).
    pub fn complete(&self, k: u32) -> Result<Poly<R>> {
        self.element(Basis::Complete, [k])
    }

    /// The power sum p_k. It is the number of variables for k = 0.
    ///
    /// # Errors
    /// Those of [`element`](Self::element).
    pub fn power_sum(&self, k: u32) -> Result<Poly<R>> {
        if k == 0 {
            Ok(self.ring.constant(self.erased.degree()))
        } else {
            self.element(Basis::PowerSum, [k])
        }
    }

    /// The monomial symmetric polynomial. It is 0 if there are more parts than variables.
    ///
    /// # Errors
    /// Those of [`element`](Self::element).
    pub fn monomial(&self, partition: impl Into<Partition>) -> Result<Poly<R>> {
        self.element(Basis::Monomial, partition)
    }

    /// The Schur polynomial. It is 0 if there are more parts than variables.
    ///
    /// # Errors
    /// Those of [`element`](Self::element).
    pub fn schur(&self, partition: impl Into<Partition>) -> Result<Poly<R>> {
        self.element(Basis::Schur, partition)
    }

    /// The polynomial that a partition stands for. Any partition will do, not only those that
    /// index the basis.
    ///
    /// # Errors
    /// [`Error::ExponentOverflow`] if an exponent would reach 2^31, [`Error::Unsupported`] if the polynomial
    /// has 2^32 terms or more, and those of the budget.
    pub fn element(&self, basis: Basis, partition: impl Into<Partition>) -> Result<Poly<R>> {
        Ok(self.poly(self.erased.element(basis, partition.into().parts())?))
    }

    /// Whether every permutation fixes `f`.
    ///
    /// # Panics
    /// If `f` lies in another run-time ring.
    #[track_caller]
    pub fn is_symmetric(&self, f: impl Operand<R>) -> bool {
        let f = or_panic(f.operand_in(&self.ring));
        self.erased.orbits(&f, &Meter::UNLIMITED).is_ok()
    }

    /// The sum of the images of `f` under all n! permutations. Divide by n! for the average.
    ///
    /// # Errors
    /// [`Error::RingMismatch`] if `f` lies in another run-time ring, [`Error::Unsupported`] if the sum has
    /// 2^32 terms or more, and those of the budget.
    pub fn symmetrize(&self, f: impl Operand<R>) -> Result<Poly<R>> {
        Ok(self.poly(self.erased.symmetrize(&*f.operand_in(&self.ring)?)?))
    }
}

impl<R: Ring> fmt::Debug for Symmetric<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Symmetric")
            .field("ring", &self.ring)
            .field("indices", &self.erased.indices)
            .finish()
    }
}

impl<K: Coeff> SymmetricGroup<K> {
    /// The number n of permuted variables.
    pub fn degree(&self) -> usize {
        self.indices.len()
    }

    pub fn layout(&self) -> &Layout {
        self.ring.info().layout()
    }

    /// The name of the permuted variable at `place`.
    pub fn name(&self, place: usize) -> String {
        self.ring.info().names()[self.indices[place]].clone()
    }

    /// The symmetric polynomials in the permuted variables, under the current budget.
    pub fn algebra(&self) -> Algebra<'_, K> {
        Algebra::new(&self.ring, self.degree())
    }

    pub fn poly(&self, raw: Raw<K>) -> Poly<DynRing<K>> {
        Poly::from_raw(self.ring.clone(), raw)
    }

    pub fn element(&self, basis: Basis, parts: &[u32]) -> Result<Raw<K>> {
        self.sum_orbits(self.without_parameters(self.algebra().monomials_of(basis, parts)?), false)
    }

    /// The images of a term run through its orbit, each as often as its stabiliser has elements.
    fn symmetrize(&self, f: &Raw<K>) -> Result<Raw<K>> {
        let order = factorial(self.degree());
        let mut orbits = ByParameters::<Combination<_>>::new();
        for term in self.split_terms(f) {
            let Partition(parts) = Partition::new(term.permuted);
            let stabilizer = ZZ(&order.0 / orbit_size(&parts, self.degree()).0);
            let coeff = K::from_integer(self.ring.coeff_ctx(), &stabilizer) * term.coeff;
            add_to(orbits.entry(term.parameters).or_default(), &parts, coeff);
        }
        self.sum_orbits(orbits, false)
    }
}

/// Fails unless `images` lists each number below `degree` once.
pub(crate) fn check_permutation(images: &[usize], degree: usize) -> Result<()> {
    if images.len() != degree || (0..degree).any(|i| !images.contains(&i)) {
        return Err(error::not_a_permutation(images.to_vec(), degree));
    }
    Ok(())
}
