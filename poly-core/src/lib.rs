//! Typed multivariate polynomials, Gröbner bases, elimination and invariant theory.

#![warn(missing_docs)]

mod budget;
mod coeff;
mod error;
mod hooks;
mod monomial;
mod random;
mod raw;

pub use budget::{Budget, Progress};
pub use coeff::{Coeff, DynGF, Field, GF, Prime, QQ, ZZ};
pub use error::{Error, Result};
pub use monomial::Order;
