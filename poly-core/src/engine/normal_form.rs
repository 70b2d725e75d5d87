//! Normal forms against a fixed basis.

use std::marker::PhantomData;

use super::buchberger::normalized;
use super::reduction::{Reducer, Scaling};
use crate::coeff::Coeff;
use crate::error::Result;
use crate::monomial::{Divisors, Packing};
use crate::raw::{Context, Raw, common_level};

/// A Gröbner basis, prepared once for many reductions.
pub trait NormalForms<K: Coeff>: Send + Sync {
    fn reduce(&self, cx: Context<'_, K>, polys: &[Raw<K>]) -> Result<Vec<Raw<K>>>;
}

/// Reduces term by term.
pub struct Divider<K, S> {
    level: usize,
    pub basis: Vec<Raw<K>>,
    divisors: Divisors,
    scaling: PhantomData<fn(S)>,
}

impl<K: Coeff, S: Scaling<K>> Divider<K, S> {
    pub fn new(cx: Context<'_, K>, basis: &[Raw<K>]) -> Result<Self> {
        Self::packed(cx, cx.layout.packing(common_level(basis)), basis)
    }

    fn packed(cx: Context<'_, K>, packing: &Packing, basis: &[Raw<K>]) -> Result<Self> {
        let basis = normalized::<K, S>(cx, packing, basis)?;
        let divisors = Divisors::new(packing, (0..).zip(basis.iter().map(|f| f.monomial(0))));
        Ok(Divider { level: packing.level(), basis, divisors, scaling: PhantomData })
    }

    /// Each normal form times a nonzero scalar, with that scalar.
    pub fn scaled_remainders(
        &self,
        cx: Context<'_, K>,
        polys: &[Raw<K>],
    ) -> Result<Vec<(Raw<K>, K)>> {
        // Against a small basis, one reduction is not worth a thread.
        let group = if self.basis.len() < 16 { 256 } else { 1 };
        let groups = cx.meter.map(polys.chunks(group), |polys| {
            cx.layout.widening(self.level, |packing| {
                if packing.level() == self.level {
                    self.divide(cx, packing, polys)
                } else {
                    Self::packed(cx, packing, &self.basis)?.divide(cx, packing, polys)
                }
            })
        })?;
        Ok(groups.into_iter().flatten().collect())
    }

    fn divide(
        &self,
        cx: Context<'_, K>,
        packing: &Packing,
        polys: &[Raw<K>],
    ) -> Result<Vec<(Raw<K>, K)>> {
        let mut reducer = Reducer::new(cx, packing)?;
        let divide = |f: &Raw<K>| {
            reducer.load(&f.repacked(cx.layout, packing)?)?;
            reducer.finish::<S>(|m| Some(&self.basis[self.divisors.first(packing, m)? as usize]))
        };
        polys.iter().map(divide).collect()
    }
}
