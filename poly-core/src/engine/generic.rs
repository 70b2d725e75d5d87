//! The engines over any field.

use super::normal_form::{Divider, NormalForms};
use super::reduction::Monic;
use super::{Basis, Represented, Request, System, buchberger, route};
use crate::arithmetic::Generic;
use crate::coeff::Field;
use crate::error::Result;
use crate::raw::{Context, Raw};

pub fn basis<K: Field>(
    cx: Context<'_, K>,
    generators: &[Raw<K>],
    request: Request,
) -> Result<Basis<K>> {
    route::basis(cx, &Generic::new(cx.ctx), generators, request)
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

pub fn represent<K: Field>(cx: Context<'_, K>, system: &System<'_, K>) -> Result<Represented<K>> {
    super::represent(&Generic::<K>::new(cx.ctx), cx, system)
}
