//! The code of the `poly` program, which the examples in its repository share.
//!
//! Only the command line is a stable interface.

mod arguments;
mod basis;
mod components;
mod factor;
pub mod group_file;
mod invariants;
mod job;
mod modules;
mod solve;
mod solver;
mod system;

use std::ffi::OsString;
use std::process::ExitCode;

use arguments::{Arguments, Command};
pub use arguments::{Limits, OrderName};
use clap::{CommandFactory, Parser};
use components::Components;
use job::Job;
pub use job::{Failure, print_lines, report};

/// Runs the program on these words, of which the first is its name.
pub fn run(words: impl IntoIterator<Item = OsString>) -> ExitCode {
    match Arguments::parse_from(words).command {
        Command::Groebner(arguments) => {
            Job::run(&arguments.common, &|job| basis::groebner(job, &arguments))
        }
        Command::Eliminate(arguments) => {
            Job::run(&arguments.common, &|job| basis::eliminate(job, &arguments))
        }
        Command::Solve(arguments) => {
            Job::run(&arguments.common, &|job| solve::run(job, &arguments))
        }
        Command::Solver(arguments) => {
            Job::run(&arguments.common, &|job| solver::run(job, &arguments))
        }
        Command::Factor(arguments) => {
            Job::run(&arguments.common, &|job| factor::run(job, &arguments))
        }
        Command::Radical(arguments) => {
            Job::run(&arguments.common, &|job| system::ask(job, &arguments, &Components::Radical))
        }
        Command::Primes(arguments) => {
            Job::run(&arguments.common, &|job| system::ask(job, &arguments, &Components::Primes))
        }
        Command::Decompose(arguments) => {
            Job::run(&arguments.common, &|job| system::ask(job, &arguments, &Components::Primary))
        }
        Command::Betti(arguments) => {
            Job::run(&arguments.plain.common, &|job| system::ask(job, &arguments.plain, &arguments))
        }
        Command::Syzygies(arguments) => {
            Job::run(&arguments.common, &|job| system::ask(job, &arguments, &modules::Syzygies))
        }
        Command::Invariants(arguments) => {
            Job::run(&arguments.common, &|job| invariants::run(job, &arguments))
        }
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "poly", &mut script);
            report("completions", print_lines(String::from_utf8_lossy(&script).lines()))
        }
    }
}

/// Runs one subcommand on this process's arguments.
pub fn run_subcommand(name: &str) -> ExitCode {
    run(["poly".into(), name.into()].into_iter().chain(std::env::args_os().skip(1)))
}
