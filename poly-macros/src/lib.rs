//! The procedural macros behind `poly-core`. Use them through that crate.
