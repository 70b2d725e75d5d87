//! Times Gröbner bases and solving beside the peers that are installed, and prints Markdown tables.
//!
//! `cargo bench --bench groebner -- [SUITE | SYSTEM | FILE.ms].. [--threads N] [--runs K]`

mod loops;
mod programs;

use std::path::Path;
use std::process::Command;

use poly_core::prelude::*;
use programs::{Input, Measure, Outcome, Program, scratch};
use test_support::families;

const SUITES: [(&str, &str); 6] = [
    ("p31", "cyclic8 katsura11 katsura12 eco12 eco13 noon8 noon9 reimer7 reimer8"),
    ("p15", "cyclic8 katsura11"),
    ("qq", "cyclic7 cyclic8 katsura9 katsura10 eco11 eco12 noon8 reimer7"),
    ("lex", "katsura6-qq katsura7-qq katsura9-p31"),
    ("proofs", "katsura8-qq cyclic7-qq"),
    ("solve", "katsura8-qq katsura9-qq eco10-qq eco11-qq noon6-qq"),
];

/// A file, or a system named like `cyclic8-p31`, which is written out expanded.
fn input(name: &str) -> Outcome<Input> {
    if name.ends_with(".ms") {
        return Input::read(Path::new(name));
    }
    let unknown = || format!("`{name}` is no suite, no .ms file, and no system like cyclic8-p31");
    let (member, field) = name.split_once('-').ok_or_else(unknown)?;
    let (family, size) = member.split_at(member.find(char::is_numeric).ok_or_else(unknown)?);
    let system = families::family(family, size.parse()?).ok_or_else(unknown)?;
    let fields = [("qq", 0), ("p15", 32003), ("p31", (1 << 31) - 1)];
    let characteristic: u64 = fields.iter().find(|entry| entry.0 == field).ok_or_else(unknown)?.1;
    let ring = DynRing::<ZZ>::new((), &system.names, Order::GrevLex)?;
    let polys: Vec<String> =
        ring.parse_list(&system.polys.join(","))?.iter().map(Poly::to_string).collect();
    let path = scratch(&format!("{name}.ms"));
    let body = polys.join(",\n").replace(' ', "");
    std::fs::write(&path, format!("{}\n{characteristic}\n{body}\n", system.names.join(",")))?;
    Input::read(&path)
}

/// The programs take turns, and each one's best run counts. A run of over 20 s is not repeated.
fn best(
    programs: &[Program],
    input: &Input,
    threads: usize,
    runs: usize,
) -> Outcome<Vec<Option<Measure>>> {
    let mut best: Vec<Option<Measure>> = vec![None; programs.len()];
    for run in 0..runs {
        for (program, best) in programs.iter().zip(&mut best) {
            if run == 0 || best.is_some_and(|best| best.seconds < 20.0) {
                let measure = program.measure(input, threads)?;
                *best = if best.is_none() || measure.is_some() && measure < *best {
                    measure
                } else {
                    *best
                };
            }
        }
    }
    Ok(best)
}

fn table(names: &[String], programs: &[Program], threads: usize, runs: usize) -> Outcome<()> {
    let programs: Vec<Program> =
        programs.iter().copied().filter(|program| program.is_installed()).collect();
    let peers: String =
        programs[1..].iter().map(|peer| format!(" {} | ratio |", peer.name())).collect();
    println!(
        "\n| System | {} |{peers}\n|{}",
        programs[0].name(),
        " --- |".repeat(2 * programs.len())
    );
    let mut ratios = vec![Vec::new(); programs.len() - 1];
    for name in names {
        let input = input(name)?;
        let measures = best(&programs, &input, threads, runs)?;
        let ours = measures[0].ok_or(format!("{name} ran out of time"))?;
        let cell =
            |measure: Measure| format!(" {:.2} s, {:.0} MB |", measure.seconds, measure.megabytes);
        print!("| {} |{}", input.name, cell(ours));
        for (theirs, ratios) in measures[1..].iter().zip(&mut ratios) {
            match theirs {
                Some(theirs) if theirs.size != ours.size => {
                    return Err(
                        format!("answers of sizes {} and {}", ours.size, theirs.size).into()
                    );
                }
                Some(theirs) => {
                    ratios.push(ours.seconds / theirs.seconds);
                    print!("{} {:.3} |", cell(*theirs), ours.seconds / theirs.seconds);
                }
                None => print!(" out of time | |"),
            }
        }
        println!();
    }
    let mean = |ratios: &Vec<f64>| {
        format!(" | {:.3} |", ratios.iter().product::<f64>().powf(1.0 / ratios.len() as f64))
    };
    println!("| geometric mean | |{}", ratios.iter().map(mean).collect::<String>());
    Ok(())
}

fn main() -> Outcome<()> {
    let (mut threads, mut runs, mut names, mut is_bench) = (1, 3, Vec::new(), false);
    let mut words = std::env::args().skip(1);
    while let Some(word) = words.next() {
        let mut value = || words.next().ok_or(format!("{word} needs a value"));
        match word.as_str() {
            "--bench" => is_bench = true,
            "--threads" => threads = value()?.parse()?,
            "--runs" => runs = value()?.parse()?,
            "--peer-crate" => return programs::run_peer_crate(&Input::read(Path::new(&value()?))?),
            _ => names.push(word),
        }
    }
    // `cargo test --all-targets` starts this too, unoptimised.
    if !is_bench {
        return Ok(());
    }
    if !Command::new(env!("CARGO"))
        .args(["build", "--release", "--example", "groebner", "--example", "solve"])
        .status()?
        .success()
    {
        return Err("the example does not build".into());
    }
    if names.is_empty() {
        names = SUITES.iter().map(|suite| suite.0).chain(["loops"]).map(String::from).collect();
    }
    let graded = [Program::Ours, Program::Msolve, Program::GroebnerCrate];
    let mut systems = Vec::new();
    for name in names {
        match SUITES.iter().find(|suite| suite.0 == name) {
            Some((job @ ("lex" | "proofs" | "solve"), members)) => {
                let members: Vec<_> = members.split(' ').map(String::from).collect();
                let pair = match *job {
                    "lex" => [Program::OursLex, Program::SingularLex],
                    "proofs" => [Program::OursProved, Program::Ours],
                    _ => [Program::OursSolve, Program::MsolveSolve],
                };
                table(&members, &pair, threads, runs)?;
            }
            Some((field, members)) => {
                let members: Vec<_> =
                    members.split(' ').map(|member| format!("{member}-{field}")).collect();
                table(&members, &graded, threads, runs)?;
            }
            None if name == "loops" => loops::run()?,
            None => systems.push(name),
        }
    }
    if systems.is_empty() { Ok(()) } else { table(&systems, &graded, threads, runs) }
}
