//! Every test but the case files and MPI, with a module for each topic.
//!
//! `cargo test --test suite groebner::` runs one topic. The topics share a program, so that the
//! library's generic code is compiled once for all of them.

#![allow(mixed_script_confusables, reason = "some rings have Greek variables")]

mod budgets;
mod checkpoints;
mod classical;
mod exchange;
mod finite;
mod groebner;
mod invariants;
mod laws;
mod layers;
mod literals;
mod modules;
mod operators;
mod parameters;
mod polynomials;
mod solvers;
mod symmetric;
mod toolbox;
mod ui;
mod usage;
mod varieties;
