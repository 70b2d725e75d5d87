//! Gcds, square-free decomposition, factoring, roots, resultants and determinants. Every answer is proved.
//!
//! `frame` changes coordinates so that a polynomial is monic in one variable t. Its divisors are
//! found modulo the other variables, and `zippel` brings those back one at a time. Random choices
//! only affect the time: a candidate is checked by exact division or multiplication.
//!
//! This crate is a part of poly-core. Only what poly-core exports is a stable API.

#![forbid(unsafe_code)]

mod determinant;
mod domain;
mod enlarged;
mod entry;
mod euclid;
mod field;
mod finite;
mod frame;
pub mod functions;
mod images;
mod integer;
mod modular;
mod moduli;
mod multipoint;
mod series;
mod sparse;
mod square_free;
mod trager;
mod zippel;

pub use determinant::Zeros;
pub use domain::Factors;
pub use entry::{
    content, discriminant, factor, gcd, minors, resultant, roots, specializations, square_free,
    xgcd,
};
pub use finite::{factors_modulo, is_square_free};
pub use moduli::{cyclotomic, least_irreducible, mobius_divisors};
