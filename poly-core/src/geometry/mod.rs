//! Constructions of algebraic geometry.

mod curves;
mod fan;
mod fraction_field;
mod initial;
mod matrices;
mod varieties;

pub use fan::{GroebnerCone, GroebnerFan};
pub use fraction_field::FractionField;
pub use varieties::jacobian_minors;
