//! Gröbner bases for each kind of field.

use super::{Direct, Functions, Modular, Rational};
use crate::coeff::{DynGF, Field, QQ};
use crate::engine::{self, Basis, NormalForms, Request};
use crate::error::Result;
use crate::extension::RationalFunction;
use crate::raw::{Context, Raw};

/// The entry points of [`crate::engine`]. No polynomial in `polys` or `basis` is zero.
#[doc(hidden)]
pub trait EngineHook<K: Field>: Sync {
    fn basis(&self, cx: Context<'_, K>, polys: &[Raw<K>], request: Request) -> Result<Basis<K>>;
    fn is_basis(&self, cx: Context<'_, K>, polys: &[Raw<K>]) -> Result<bool>;
    fn interreduce(&self, cx: Context<'_, K>, basis: &[Raw<K>]) -> Result<Vec<Raw<K>>>;
    fn normal_forms(&self, cx: Context<'_, K>, basis: &[Raw<K>])
    -> Result<Box<dyn NormalForms<K>>>;
}

macro_rules! engine {
    ([$($generics:tt)*] $table:ty, $field:ty, $own:ident, $exact:ident) => {
        impl<$($generics)*> EngineHook<$field> for $table {
            fn basis(&self, cx: Context<'_, $field>, polys: &[Raw<$field>], request: Request) -> Result<Basis<$field>> {
                engine::$own::basis(cx, polys, request)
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

engine!([K: Field] Direct, K, generic, generic);
engine!([] Modular, DynGF, modular, generic);
engine!([] Rational, QQ, rational, rational);
engine!([K: Field] Functions, RationalFunction<K>, parametric, generic);
