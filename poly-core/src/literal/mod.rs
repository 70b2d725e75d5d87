//! The macros, and all that their expansions name. The latter is not public API.
//!
//! A literal is a postfix program of words with spaces between:
//!
//! | Word | Step |
//! | --- | --- |
//! | `12` | push an integer |
//! | `$3` | push slot 3, or raise to it if it is an exponent |
//! | `-`, `*`, `/`, `^2` | negate, multiply, divide, raise |
//! | `+5` | sum five values |

#![allow(missing_docs, reason = "these items are reachable only through a hidden module")]

mod declared;
mod ideals;
mod macros;
mod names;
mod run;

pub use declared::{DeclaredField, Generators, NoGenerators, Probe, decimal, extension};
pub use ideals::ideal_of_entries;
pub use names::{
    AnyIndex, Bare, Generator, HasGenerator, Indexed, IndexedFamily, Inherited, VarName, Variable,
};
pub use num_traits::{One, Zero};
pub use poly_macros::{coeff, field, ideal, matrix, poly, poly_fn, poly_matrix, polys, ring};
pub use run::{
    CoeffSlot, Divider, Slot, coeff_rows, declared_ring, ideal_of, index, one_coeff, one_poly,
    poly_array, poly_rows,
};
pub use typenum::{B0, B1, UInt, UTerm};
