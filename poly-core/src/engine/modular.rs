//! The engines over a prime field.

use super::f4::{Linear, Reducers};
use super::normal_form::{Divider, NormalForms};
use super::reduction::Monic;
use super::{Basis, Represented, Request, System, route};
use crate::arithmetic::{Bare, Small, Wide, with_prime_field};
use crate::coeff::DynGF;
use crate::error::{Error, Result};
use crate::raw::{Context, Raw, common_level};

/// A prime field on bare residues.
trait Residues: Bare<DynGF> + Linear + Send + 'static {
    fn all_bare(&self, polys: &[Raw<DynGF>]) -> Vec<Raw<Self::Element>> {
        polys.iter().map(|f| f.map(|coeff| self.bare(coeff))).collect()
    }
}

impl Residues for Small {}

impl Residues for Wide {}

pub fn basis(
    cx: Context<'_, DynGF>,
    generators: &[Raw<DynGF>],
    request: Request,
) -> Result<Basis<DynGF>> {
    with_prime_field!(cx.ctx, |field| route::basis(cx, &field, generators, request))
}

pub fn represent(cx: Context<'_, DynGF>, system: &System<'_, DynGF>) -> Result<Represented<DynGF>> {
    with_prime_field!(cx.ctx, |field| super::represent(&field, cx, system))
}

pub fn normal_forms(
    cx: Context<'_, DynGF>,
    basis: &[Raw<DynGF>],
) -> Result<Box<dyn NormalForms<DynGF>>> {
    with_prime_field!(cx.ctx, |field| Ok(Box::new(Forms::new(field, cx, basis)?)))
}

/// Normal forms by a matrix where that pays, else term by term.
struct Forms<A: Residues> {
    field: A,
    reducers: Reducers<A::Element>,
    divider: Divider<DynGF, Monic>,
    terms: usize,
}

impl<A: Residues> Forms<A> {
    fn new(field: A, cx: Context<'_, DynGF>, basis: &[Raw<DynGF>]) -> Result<Self> {
        let packing = cx.layout.packing(common_level(basis));
        let reducers = Reducers::new(&field, cx.layout, packing, &field.all_bare(basis))?;
        let terms = basis.iter().map(Raw::len).sum();
        Ok(Forms { field, reducers, divider: Divider::new(cx, basis)?, terms })
    }
}

impl<A: Residues> NormalForms<DynGF> for Forms<A> {
    fn reduce(&self, cx: Context<'_, DynGF>, polys: &[Raw<DynGF>]) -> Result<Vec<Raw<DynGF>>> {
        // A matrix holds every monomial that might occur, even if it then cancels. In high degrees
        // those can be far more than a division meets.
        let is_low = |f: &Raw<DynGF>| f.degrees(cx.layout).all(|degree| degree <= 64);
        if self.terms * polys.len() >= 256 && polys.iter().all(is_low) {
            match self.reducers.normal_forms(
                &self.field,
                cx.layout,
                cx.meter,
                &self.field.all_bare(polys),
            ) {
                Err(Error::ExponentOverflow) => {}
                forms => {
                    let convert = |value| self.field.dress(value);
                    return Ok(forms?.into_iter().map(|f| f.into_map(convert)).collect());
                }
            }
        }
        self.divider.reduce(cx, polys)
    }
}
