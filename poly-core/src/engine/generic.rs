//! The engines over any field.

use super::field::Generic;
use super::normal_form::{Divider, NormalForms};
use super::reduction::Monic;
use super::{Basis, Request, buchberger, route};
use crate::coeff::Field;
use crate::error::Result;
use crate::raw::{Context, Raw};

/// Up to this many products, Buchberger's algorithm is done before F4 has built its matrices.
pub(super) const QUICK: u64 = 6_000;

pub fn basis<K: Field>(
    cx: Context<'_, K>,
    generators: &[Raw<K>],
    request: Request,
) -> Result<Basis<K>> {
    if let Some(polys) = route::by_buchberger::<K, Monic>(cx, generators, request, QUICK)? {
        return Ok(Basis { polys, is_proved: true });
    }
    route::by_f4(&Generic::new(cx.ctx), cx.layout, cx.meter, generators, request, K::clone)
}

pub fn is_basis<K: Field>(cx: Context<'_, K>, polys: &[Raw<K>]) -> Result<bool> {
    buchberger::is_basis::<K, Monic>(cx, polys)
}

pub fn interreduce<K: Field>(cx: Context<'_, K>, basis: &[Raw<K>]) -> Result<Vec<Raw<K>>> {
    buchberger::interreduce::<K, Monic>(cx, basis)
}

pub fn normal_forms<K: Field>(
    cx: Context<'_, K>,
    basis: &[Raw<K>],
) -> Result<Box<dyn NormalForms<K>>> {
    Ok(Box::new(Divider::<K, Monic>::new(cx, basis)?))
}

impl<K: Field> NormalForms<K> for Divider<K, Monic> {
    fn reduce(&self, cx: Context<'_, K>, polys: &[Raw<K>]) -> Result<Vec<Raw<K>>> {
        Ok(self.scaled_remainders(cx, polys)?.into_iter().map(|scaled| scaled.0).collect())
    }
}
