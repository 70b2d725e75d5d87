//! Gröbner bases for each kind of field.

use super::{Direct, Functions, Modular, Rational};
use crate::arithmetic::{Bare, with_operators, with_prime_field};
use crate::coeff::{DynGF, Field, QQ};
use crate::engine::{self, Basis, NormalForms, Represented, Request, Search, Seeds, System};
use crate::error::Result;
use crate::extension::RationalFunction;
use crate::linalg::Rows;
use crate::raw::{Context, Raw};

/// The entry points of [`crate::engine`]. No polynomial in `polys` or `basis` is zero.
#[doc(hidden)]
pub trait EngineHook<K: Field>: Sync {
    fn basis(&self, cx: Context<'_, K>, polys: &[Raw<K>], request: Request) -> Result<Basis<K>>;
    fn is_basis(&self, cx: Context<'_, K>, polys: &[Raw<K>]) -> Result<bool>;
    fn interreduce(&self, cx: Context<'_, K>, basis: &[Raw<K>]) -> Result<Vec<Raw<K>>>;
    fn normal_forms(&self, cx: Context<'_, K>, basis: &[Raw<K>])
    -> Result<Box<dyn NormalForms<K>>>;
    fn represent(&self, cx: Context<'_, K>, system: &System<'_, K>) -> Result<Represented<K>>;
    fn of_points(&self, cx: Context<'_, K>, points: &[Vec<K>]) -> Result<Vec<Raw<K>>>;
    fn king(&self, cx: Context<'_, K>, matrices: &[Rows<K>], search: Search) -> Result<Seeds>;
    fn raise(&self, cx: Context<'_, K>, basis: &[Raw<K>], degree: u64) -> Result<Vec<Raw<K>>>;
}

macro_rules! engine {
    ([$($generics:tt)*] $table:ty, $field:ty, $own:ident, $exact:ident, $with:ident) => {
        impl<$($generics)*> EngineHook<$field> for $table {
            fn basis(&self, cx: Context<'_, $field>, polys: &[Raw<$field>], request: Request) -> Result<Basis<$field>> {
                engine::$own::basis(cx, polys, request)
            }

            fn represent(&self, cx: Context<'_, $field>, system: &System<'_, $field>) -> Result<Represented<$field>> {
                engine::$own::represent(cx, system)
            }

            fn of_points(&self, cx: Context<'_, $field>, points: &[Vec<$field>]) -> Result<Vec<Raw<$field>>> {
                $with!(cx.ctx, |field| engine::of_points(&field, cx, points))
            }

            fn king(&self, cx: Context<'_, $field>, matrices: &[Rows<$field>], search: Search) -> Result<Seeds> {
                $with!(cx.ctx, |field| engine::king(&field, cx, matrices, search))
            }

            fn raise(&self, cx: Context<'_, $field>, basis: &[Raw<$field>], degree: u64) -> Result<Vec<Raw<$field>>> {
                $with!(cx.ctx, |field| {
                    let bare: Vec<_> = basis.iter().map(|f| f.map(|coeff| field.bare(coeff))).collect();
                    let raised = engine::raise(&field, cx.layout, cx.meter, &bare, degree)?;
                    Ok(raised.into_iter().map(|f| f.into_map(|coeff| field.dress(coeff))).collect())
                })
            }

            fn is_basis(&self, cx: Context<'_, $field>, polys: &[Raw<$field>]) -> Result<bool> {
                engine::$exact::is_basis(cx, polys)
            }

            fn interreduce(&self, cx: Context<'_, $field>, basis: &[Raw<$field>]) -> Result<Vec<Raw<$field>>> {
                engine::$exact::interreduce(cx, basis)
            }

            fn normal_forms(
                &self,
                cx: Context<'_, $field>,
                basis: &[Raw<$field>],
            ) -> Result<Box<dyn NormalForms<$field>>> {
                engine::$own::normal_forms(cx, basis)
            }
        }
    };
}

engine!([K: Field] Direct, K, generic, generic, with_operators);
engine!([] Modular, DynGF, modular, generic, with_prime_field);
engine!([] Rational, QQ, rational, rational, with_operators);
engine!([K: Field] Functions, RationalFunction<K>, parametric, generic, with_operators);
