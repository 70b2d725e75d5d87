//! The elements of a group, and its orbits.

use std::collections::{HashMap, HashSet};
use std::hash::Hash;

use kernel::budget::Meter;
use kernel::coeff::Field;
use kernel::error::{Error, Result};
use kernel::gather::Gather;

use super::{FiniteGroup, MatrixGroup};
use crate::invariants::erased::{DynPoly, restore, restore_all};
use crate::poly::{Matrix, Operand, Poly, Scalar};
use crate::ring::{HasArity, Ring, check_arity};
use crate::symmetric::Partition;

/// The orbit of `start`, in breadth-first order. Each element owns about `bytes` on the heap.
fn orbit<T: Clone + Eq + Hash, G>(
    start: T,
    generators: &[G],
    act: impl Fn(&G, &T) -> Result<T>,
    bytes: usize,
) -> Result<Vec<T>> {
    let mut seen = HashSet::from([start.clone()]);
    let mut orbit = vec![start];
    let mut next = 0;
    let mut charge = Meter::current().charge(0)?;
    while next < orbit.len() {
        charge.set(2 * orbit.len() * (bytes + size_of::<T>()))?;
        for generator in generators {
            let image = act(generator, &orbit[next])?;
            orbit.extend(seen.insert(image.clone()).then_some(image));
        }
        next += 1;
    }
    Ok(orbit)
}

/// The lengths of the cycles of a permutation.
fn cycle_type(images: &[u32]) -> Partition {
    let mut is_seen = vec![false; images.len()];
    Partition::new((0..images.len()).filter_map(|mut point| {
        let mut length = 0;
        while !std::mem::replace(&mut is_seen[point], true) {
            point = images[point] as usize;
            length += 1;
        }
        (length > 0).then_some(length)
    }))
}

impl<R: Ring<Coeff: Field>> MatrixGroup<R> {
    /// All matrices, the identity first.
    ///
    /// # Errors
    /// [`Error::GroupTooLarge`] beyond 2^24 of them, and those of the [`Budget`](crate::Budget).
    pub fn elements(&self) -> Result<Vec<Matrix<R::Coeff>>> {
        self.erased.elements()
    }

    /// The distinct f(A·x), with `f` first.
    ///
    /// # Errors
    /// [`Error::RingMismatch`] if `f` lies in another run-time ring, [`Error::ExponentOverflow`] if an image
    /// has an exponent from 2^31, and those of the [`Budget`](crate::Budget).
    pub fn orbit(&self, f: impl Operand<R>) -> Result<Vec<Poly<R>>> {
        Ok(restore_all(&self.ring, self.erased.orbit(self.erase(f)?)?))
    }

    /// The sum of the distinct f(A·x). It is invariant in every characteristic.
    ///
    /// # Errors
    /// Those of [`orbit`](Self::orbit).
    pub fn orbit_sum(&self, f: impl Operand<R>) -> Result<Poly<R>> {
        let orbit = self.erased.orbit(self.erase(f)?)?;
        Ok(restore(&self.ring, self.erased.ring.sum(orbit)?))
    }

    /// The distinct A·v, with `v` first.
    ///
    /// # Errors
    /// Those of [`try_orbit_of_point`](Self::try_orbit_of_point).
    pub fn orbit_of_point<const N: usize>(
        &self,
        v: [impl Scalar<R::Coeff>; N],
    ) -> Result<Vec<Vec<R::Coeff>>>
    where
        R: HasArity<N>,
    {
        self.try_orbit_of_point(&v)
    }

    /// [`orbit_of_point`](Self::orbit_of_point) with the length checked at run time.
    ///
    /// # Errors
    /// [`Error::ArityMismatch`] or [`Error::RingMismatch`] unless the point has a coordinate in the field for
    /// each variable, and those of the [`Budget`](crate::Budget).
    pub fn try_orbit_of_point(&self, v: &[impl Scalar<R::Coeff>]) -> Result<Vec<Vec<R::Coeff>>> {
        check_arity(&self.ring, v.len())?;
        let point = v.iter().map(|entry| entry.scalar_in(self.ring.coeff_ctx()));
        self.erased.orbit_of_point(point.gather::<Result<_>>()?)
    }

    /// How many permutations have each list of cycle lengths, in lexicographic order.
    ///
    /// # Errors
    /// [`Error::InvalidGroup`] unless the group permutes the variables, and those of
    /// [`elements`](Self::elements).
    pub fn cycle_types(&self) -> Result<Vec<(Partition, u64)>> {
        self.erased.cycle_types()
    }
}

impl<K: Field> FiniteGroup<K> {
    fn elements(&self) -> Result<Vec<Matrix<K>>> {
        let action = &self.action;
        let meter = Meter::current();
        let n = self.ring.arity();
        let mut all = Vec::new();
        let mut charge = meter.charge(0)?;
        action.chain.for_each(&meter, &mut |element| {
            all.push(Matrix::new(self.ring.coeff_ctx(), action.matrix(element), n));
            charge.set(all.len() * n * n * size_of::<K>())
        })?;
        Ok(all)
    }

    fn orbit(&self, f: DynPoly<K>) -> Result<Vec<DynPoly<K>>> {
        let bytes = f.raw().bytes();
        orbit(f, &self.substitutions(), |substitution, f| substitution.apply(f), bytes)
    }

    fn orbit_of_point(&self, point: Vec<K>) -> Result<Vec<Vec<K>>> {
        let bytes = size_of_val(&point[..]);
        orbit(point, &self.matrices(), |matrix, point| matrix.apply(point), bytes)
    }

    pub(super) fn cycle_types(&self) -> Result<Vec<(Partition, u64)>> {
        if !self.permutes_variables() {
            return Err(Error::InvalidGroup(
                "cycle types need a group that permutes the variables".into(),
            ));
        }
        let mut counts = HashMap::new();
        self.action.chain.for_each(&Meter::current(), &mut |element| {
            *counts.entry(cycle_type(element)).or_insert(0) += 1;
            Ok(())
        })?;
        let mut types: Vec<_> = counts.into_iter().gather();
        types.sort_unstable();
        Ok(types)
    }
}
