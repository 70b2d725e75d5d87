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

mod macros;
mod names;
mod run;

pub use names::{AnyIndex, Bare, Indexed, IndexedFamily, VarName, Variable};
pub use poly_macros::{coeff, ideal, poly, polys, ring};
pub use run::{
    CoeffSlot, Divider, Slot, declared_ring, index, one_coeff, one_poly, poly_array, ring_and_polys,
};
pub use typenum::{B0, B1, UInt, UTerm};

pub use crate::coeff::{Coeff, GF, QQ};
pub use crate::monomial::Order;
pub use crate::raw::Quotient;
pub use crate::ring::{
    Family, GrLex, GrevLex, HasArity, HasVar, Lex, Ring, RingInfo, StaticRing, Univariate, Var,
    VarsIn, family, var, vars,
};
