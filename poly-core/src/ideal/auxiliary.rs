//! Rings with variables of the library's own. They are matched by position, so no name can collide.

use super::Ideal;
use crate::coeff::Field;
use crate::error::Result;
use crate::monomial::Layout;
use crate::poly::Poly;
use crate::ring::{DynRing, Ring, RingInfo};

/// A polynomial or an ideal of such a ring.
pub type Hidden<R> = DynRing<<R as Ring>::Coeff>;

pub fn anonymous<R: Ring>(ring: &R, layout: Layout) -> Hidden<R> {
    DynRing::over(ring, RingInfo::anonymous(layout))
}

impl<R: Ring> Poly<R> {
    /// The polynomial with each variable moved `by` places. Those that occur must exist there.
    pub(crate) fn shifted<S: Ring<Coeff = R::Coeff>>(
        &self,
        ring: &S,
        by: isize,
    ) -> Result<Poly<S>> {
        let raw = self.raw().rewritten(
            self.ring().info().layout(),
            ring.info().layout(),
            &|old, new| {
                let present = old.iter().enumerate().filter(|power| *power.1 > 0);
                present.for_each(|(v, &e)| new[v.wrapping_add_signed(by)] = e);
            },
        )?;
        Ok(Poly::from_raw(ring.clone(), raw))
    }

    /// The degree of each term under these weights.
    pub(crate) fn weighted_degrees<'a>(
        &'a self,
        weights: &'a [u32],
    ) -> impl Iterator<Item = u128> + 'a {
        self.terms().map(move |(_, m)| {
            m.exponents().zip(weights).map(|(e, &w)| u128::from(e) * u128::from(w)).sum()
        })
    }

    pub(crate) fn is_homogeneous_for(&self, weights: &[u32]) -> bool {
        let mut degrees = self.weighted_degrees(weights);
        degrees.next().is_none_or(|first| degrees.all(|degree| degree == first))
    }
}

pub fn all_shifted<R: Ring, S: Ring<Coeff = R::Coeff>>(
    polys: &[Poly<R>],
    ring: &S,
    by: isize,
) -> Result<Vec<Poly<S>>> {
    polys.iter().map(|f| f.shifted(ring, by)).collect()
}

impl<R: Ring> Ideal<R> {
    /// The ideal under grevlex, with more variables before and after its own.
    pub(crate) fn widened(&self, before: usize, after: usize) -> Result<Ideal<Hidden<R>>> {
        let ring = anonymous(&self.ring, Layout::grevlex(before + self.ring.arity() + after));
        Ok(self.derived(ring.clone(), all_shifted(&self.generators, &ring, before as isize)?))
    }

    /// The ideal with one more variable in front, which is the inverse of `f`.
    pub(crate) fn inverting(&self, f: &Poly<R>) -> Result<Ideal<Hidden<R>>> {
        let mut ideal = self.widened(1, 0)?;
        ideal.generators.push(f.shifted(&ideal.ring, 1)?.checked_mul(&ideal.ring.vars()[0])? - 1);
        Ok(ideal)
    }

    /// The members in the last variables, which are those of `ring`.
    pub(crate) fn last_variables<S: Ring<Coeff = R::Coeff>>(
        &self,
        ring: &S,
        weights: Option<&[u32]>,
    ) -> Result<Ideal<S>>
    where
        R::Coeff: Field,
    {
        let kept: Vec<_> =
            (self.ring.arity() - ring.arity()..self.ring.arity()).map(Some).collect();
        self.project(ring, &kept, weights)
    }
}
