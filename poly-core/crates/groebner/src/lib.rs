//! Gröbner bases of polynomials that do not know their ring.
//!
//! `entry` has the operations for any field. For a basis, `planner` chooses the route: Buchberger's
//! algorithm, F4, or F4 in grevlex and a change of order. An engine then takes each step: `direct`
//! with the field's own arithmetic, `rational` and `algebraic` modulo primes. `parametric` reduces K(a)
//! to K.
//!
//! This crate is a part of poly-core. Only what poly-core exports is a stable API.

#![forbid(unsafe_code)]

mod algebraic;
mod basis;
mod buchberger;
mod buckets;
mod bytes;
mod change_of_order;
mod direct;
mod entry;
pub mod f4;
mod fglm;
mod grading;
mod normal_form;
mod options;
mod pairs;
mod parametric;
mod planner;
pub mod rational;
mod reduction;
mod representation;
pub mod resolution;
pub mod strong;
pub mod toric;
mod traced;
mod truncation;
mod walk;

pub use basis::{Basis, Caveats, minimal_subset};
pub use change_of_order::{dehomogenized, homogenized};
pub use direct::Truncated;
pub use entry::{
    NormalForms, basis, conditions, has_parameters, interreduce, is_basis, of_points, raise,
    represent,
};
pub use grading::positive_grading;
pub use options::{Method, Options, Request};
pub use rational::{Checkpoint, ranks};
pub use representation::{Represented, System};
pub use traced::Traced;
pub use truncation::truncated;
pub use walk::walk;
