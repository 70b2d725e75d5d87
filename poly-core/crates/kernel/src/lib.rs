//! The bottom layer of poly-core: errors, budgets, numbers, fields and their row kernels, monomials,
//! polynomials that do not know their ring, matrices, and lifting from primes.
//!
//! This crate is a part of poly-core. Only what poly-core exports is a stable API.

#![deny(unsafe_code)]

pub mod arithmetic;
pub mod budget;
pub mod coeff;
pub mod dense;
pub mod error;
pub mod gather;
pub mod lanes;
pub mod lifting;
pub mod linalg;
pub mod monomial;
pub mod random;
pub mod raw;
pub mod runtime;
pub mod sort;

// The documentation and the macros name these as poly-core does.
pub use budget::{Budget, Progress};
pub use coeff::{BigGF, BigPrime, Coeff, DynGF, Field, FieldOps, GF, GcdDomain, Prime, QQ, ZZ};
pub use error::{Error, Result};

#[doc(hidden)]
pub mod __private {
    pub use num_traits::{One, Zero};

    pub use crate::coeff::{Constant, big_power, field_quotient, machine_integer, power};
}

/// Declares a function that builds each variant. A variant that is `non_exhaustive` has no literal
/// outside this crate, and the upper layers must build it too.
macro_rules! constructors {
    ($type:ident: $($name:ident($($field:ident: $field_type:ty),*) -> $variant:ident;)*) => {$(
        pub fn $name($($field: $field_type),*) -> $type {
            $type::$variant { $($field),* }
        }
    )*};
}
use constructors;
