//! Finite matrix groups and their invariants. A matrix A sends f(x) to f(A·x).

mod elements;
mod generators;
mod group;
mod linear;

pub use generators::InvariantRing;
pub use group::MatrixGroup;
