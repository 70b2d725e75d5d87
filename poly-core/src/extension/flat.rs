//! Polynomials over K(a) as polynomials over K in the variables and then the parameters.

use super::function::cancel;
use super::{FunctionField, RationalFunction};
use crate::coeff::Field;
use crate::error::Result;
use crate::monomial::Layout;
use crate::raw::{Context, Raw};

/// The order compares the variables first, so the terms of one coefficient stay together.
pub struct Flat<'a, K: Field> {
    outer: Context<'a, RationalFunction<K>>,
    layout: Layout,
}

/// The monic least common denominator.
fn denominator<K: Field>(cx: Context<'_, K>, coeffs: &[RationalFunction<K>]) -> Result<Raw<K>> {
    coeffs.iter().try_fold(Raw::constant(cx.layout, cx.integer(1)), |common, coeff| {
        K::arithmetic_hook().mul(cx, &common, &cancel(cx, &common, &coeff.bottom)?[2])
    })
}

/// The monic gcd of the numerators, over the least common denominator.
pub fn content<K: Field>(
    outer: Context<'_, RationalFunction<K>>,
    coeffs: &[RationalFunction<K>],
) -> Result<RationalFunction<K>> {
    let (field, cx): (&FunctionField<K>, _) = (outer.ctx, outer.ctx.context(outer.meter));
    let top = coeffs.iter().try_fold(Raw::zero(), |common, coeff| {
        K::field_factor_hook().gcd(cx, &common, &coeff.top)
    })?;
    field.reduced(top, denominator(cx, coeffs)?, outer.meter)
}

impl<'a, K: Field> Flat<'a, K> {
    pub fn new(outer: Context<'a, RationalFunction<K>>) -> Self {
        Flat { outer, layout: outer.layout.then_grevlex(outer.ctx.names().len()) }
    }

    pub fn context(&self) -> Context<'_, K> {
        Context { layout: &self.layout, ..self.outer.ctx.context(self.outer.meter) }
    }

    /// `f` times its least common denominator.
    pub fn enter(&self, f: &Raw<RationalFunction<K>>) -> Result<Raw<K>> {
        let cx = self.outer.ctx.context(self.outer.meter);
        let (common, hook, mut terms) =
            (denominator(cx, &f.coeffs)?, K::arithmetic_hook(), Vec::new());
        for (i, coeff) in f.coeffs.iter().enumerate() {
            let rest =
                hook.exact_div(cx, &common, &coeff.bottom)?.expect("it is a common multiple");
            let (top, exponents) =
                (hook.mul(cx, &coeff.top, &rest)?, f.exponents(self.outer.layout, i));
            terms.extend((0..top.len()).map(|j| {
                ([exponents.clone(), top.exponents(cx.layout, j)].concat(), top.coeffs[j].clone())
            }));
        }
        Raw::from_exponents(&self.layout, terms)
    }

    pub fn leave(&self, f: &Raw<K>) -> Result<Raw<RationalFunction<K>>> {
        let (field, n) = (self.outer.ctx, self.outer.layout.variables());
        let terms: Vec<_> =
            (0..f.len()).map(|i| (f.exponents(&self.layout, i), &f.coeffs[i])).collect();
        let mut collected = Vec::new();
        for run in terms.chunk_by(|a, b| a.0[..n] == b.0[..n]) {
            let inner = run.iter().map(|(exponents, coeff)| (&exponents[n..], K::clone(coeff)));
            collected.push((
                &run[0].0[..n],
                field.polynomial(Raw::from_exponents(
                    field.context(self.outer.meter).layout,
                    inner,
                )?),
            ));
        }
        Raw::from_exponents(self.outer.layout, collected)
    }
}
