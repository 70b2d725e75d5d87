//! The fields made of polynomials: algebraic extensions and rational functions.

mod algebraic;
pub mod flat;
mod function;
mod moduli;
pub mod norm;

pub use algebraic::{Algebraic, Extension};
pub use function::{FunctionField, RationalFunction};
pub use moduli::{cyclotomic, least_irreducible, mobius_divisors};

use crate::coeff::Coeff;
use crate::error::{Error, Result};
use crate::raw::Context;

/// The generator of the target field that has this name.
fn namesake<L: Coeff>(name: &str, target: Context<'_, L>) -> Result<L> {
    let found = L::generators(target.ctx).into_iter().find(|generator| generator.0 == name);
    found.map(|generator| generator.1).ok_or_else(|| Error::NotInField(name.into()))
}
