//! The engines against each other and against a textbook version of Buchberger's algorithm.

mod budget;
mod certainty;
#[path = "../support/dice.rs"]
mod dice;
#[path = "../../benches/groebner/families.rs"]
mod families;
mod files;
mod gaussian;
mod orders;
mod random;
mod support;
#[path = "../../examples/support/system_file.rs"]
mod system_file;
