//! The fields made of polynomials: algebraic extensions and rational functions.

mod algebraic;
mod dynamic;
mod function;

pub use algebraic::{Algebraic, Extension};
pub use dynamic::{DynCoeff, DynField};
pub use function::{Differentiable, FunctionField, RationalFunction};
use kernel::coeff::Coeff;
use kernel::error::{Error, Result};
use kernel::raw::Context;

/// The generator of the target field that has this name.
fn namesake<L: Coeff>(name: &str, target: Context<'_, L>) -> Result<L> {
    let found = L::generators(target.ctx).into_iter().find(|generator| generator.0 == name);
    found.map(|generator| generator.1).ok_or_else(|| Error::NotInField(name.into()))
}
