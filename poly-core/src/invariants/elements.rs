//! The elements of a group, and its orbits.

use std::collections::{HashMap, HashSet};
use std::hash::Hash;

use super::MatrixGroup;
use super::chain::Chain;
use crate::budget::Meter;
use crate::coeff::{Field, integer};
use crate::error::{Error, Result};
use crate::poly::{Matrix, Operand, Poly, Scalar};
use crate::ring::{HasArity, Ring, check_arity};
use crate::symmetric::Partition;

fn orbit<T: Clone + Eq + Hash, G>(
    start: T,
    generators: &[G],
    act: impl Fn(&G, &T) -> Result<T>,
    bytes: usize,
) -> Result<Vec<T>> {
    let (mut seen, mut orbit) = (HashSet::from([start.clone()]), vec![start]);
    let (mut next, mut charge) = (0, Meter::current().charge(0)?);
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

fn cycle_type(images: &[u32]) -> Partition {
    let mut is_seen = vec![false; images.len()];
    Partition::new((0..images.len()).filter_map(|mut point| {
        let mut length = 0;
        while !std::mem::replace(&mut is_seen[point], true) {
            (point, length) = (images[point] as usize, length + 1);
        }
        (length > 0).then_some(length)
    }))
}

impl<R: Ring<Coeff: Field>> MatrixGroup<R> {
    /// All matrices, the identity first. Fails with [`Error::GroupTooLarge`] beyond 2^24 of them.
    pub fn elements(&self) -> Result<Vec<Matrix<R::Coeff>>> {
        let (action, meter, n) = (&self.parts.action, Meter::current(), self.ring.arity());
        let (mut all, mut charge) = (Vec::new(), meter.charge(0)?);
        action.chain.for_each(&meter, &mut |element| {
            all.push(Matrix::new(self.ring.coeff_ctx(), action.matrix(element), n));
            charge.set(all.len() * n * n * size_of::<R::Coeff>())
        })?;
        Ok(all)
    }

    /// The distinct f(A·x), with `f` first.
    pub fn orbit(&self, f: impl Operand<R>) -> Result<Vec<Poly<R>>> {
        let f = Poly::from_operand(&self.ring, f)?;
        let bytes = f.raw().bytes();
        orbit(f, &self.substitutions(), |substitution, f| substitution.apply(f), bytes)
    }

    /// The sum of the distinct f(A·x). It is invariant in every characteristic.
    pub fn orbit_sum(&self, f: impl Operand<R>) -> Result<Poly<R>> {
        self.ring.sum(self.orbit(f)?)
    }

    /// The distinct A·v, with `v` first.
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
    pub fn try_orbit_of_point(&self, v: &[impl Scalar<R::Coeff>]) -> Result<Vec<Vec<R::Coeff>>> {
        check_arity(&self.ring, v.len())?;
        let v = v
            .iter()
            .map(|entry| entry.scalar_in(self.ring.coeff_ctx()))
            .collect::<Result<Vec<_>>>()?;
        let bytes = size_of_val(&v[..]);
        orbit(v, &self.generators(), |matrix, v| matrix.apply(v), bytes)
    }

    /// How many permutations have each list of cycle lengths, in lexicographic order.
    ///
    /// Fails with [`Error::InvalidGroup`] unless the group permutes the variables.
    pub fn cycle_types(&self) -> Result<Vec<(Partition, u64)>> {
        if !self.permutes() {
            return Err(Error::InvalidGroup(
                "cycle types need a group that permutes the variables".into(),
            ));
        }
        let mut counts = HashMap::new();
        self.parts.action.chain.for_each(&Meter::current(), &mut |element| {
            *counts.entry(cycle_type(element)).or_insert(0) += 1;
            Ok(())
        })?;
        let mut types: Vec<_> = counts.into_iter().collect();
        types.sort_by(|a, b| a.0.parts().cmp(b.0.parts()));
        Ok(types)
    }

    /// Whether the elements with rank(A − 1) = 1 generate the group. Transvections count.
    pub fn is_reflection_group(&self) -> Result<bool> {
        let (action, meter) = (&self.parts.action, Meter::current());
        let mut subgroup = self.plain_reflections()?;
        if !self.permutes() && subgroup.order() < self.order() {
            action
                .chain
                .for_each(&meter, &mut |element| self.adjoin_reflection(&mut subgroup, element))?;
        }
        Ok(subgroup.order() == self.order())
    }

    /// The subgroup of the reflections that need no search: generators, and exchanges of two variables.
    pub(super) fn plain_reflections(&self) -> Result<Chain> {
        let (action, n) = (&self.parts.action, self.ring.arity());
        let mut subgroup = Chain::trivial(n, action.rows.len());
        for generator in action.generators.0.iter().step_by(2) {
            self.adjoin_reflection(&mut subgroup, &generator[..n])?;
        }
        for (i, j) in (0..n).flat_map(|i| (0..i).map(move |j| (i, j))) {
            let mut exchange: Vec<u32> = (0..n as u32).collect();
            exchange.swap(i, j);
            if action.chain.contains(&exchange) {
                self.adjoin_reflection(&mut subgroup, &exchange)?;
            }
        }
        Ok(subgroup)
    }

    fn adjoin_reflection(&self, subgroup: &mut Chain, element: &[u32]) -> Result<()> {
        let action = &self.parts.action;
        let mut moves = element.iter().zip(0..).filter(|(row, i)| **row != *i).map(|(&row, i)| {
            let mut row = action.rows[row as usize].clone();
            row[i as usize] -= integer::<R::Coeff>(self.ring.coeff_ctx(), 1);
            row
        });
        let Some(first) = moves.next() else { return Ok(()) };
        let k = first
            .iter()
            .position(|entry| !crate::Coeff::is_zero(entry))
            .expect("the row has moved");
        let is_parallel = |row: Vec<R::Coeff>| {
            row.iter().zip(&first).all(|(a, b)| a.clone() * &first[k] == b.clone() * &row[k])
        };
        if moves.all(is_parallel) && !subgroup.contains(element) {
            subgroup.insert(action.chain.permutation(element), &Meter::current())?;
        }
        Ok(())
    }
}
