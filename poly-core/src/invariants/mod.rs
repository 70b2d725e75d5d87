//! Finite matrix groups and their invariants. A matrix A sends f(x) to f(A·x).

mod averaging;
mod chain;
mod elements;
mod families;
mod forms;
mod generators;
mod group;
mod hironaka;
mod molien;
mod presentation;
mod rows;
mod shadow;
mod substitution;

pub use families::CartanType;
pub use generators::InvariantOptions;
pub use group::{MatrixGroup, group_of_literal};
pub use hironaka::HironakaDecomposition;
pub use presentation::InvariantRing;

/// Every basis that decides something about invariants is proved.
fn proved() -> crate::GroebnerOptions {
    crate::GroebnerOptions::new().proved(true)
}
