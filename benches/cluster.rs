//! Times the `cluster` example on one core, two threads and two ranks, and projects to more ranks.
//!
//! `cargo bench --bench cluster` needs Open MPI.

use std::error::Error;
use std::process::{Command, Stdio};

use test_support::families;

type Outcome<T> = Result<T, Box<dyn Error>>;

const SYSTEMS: [(&str, usize, &str); 4] = [
    ("cyclic", 8, "grevlex"),
    ("katsura", 10, "grevlex"),
    ("katsura", 7, "lex"),
    ("eco", 10, "lex"),
];

/// The primes, and the seconds of learning, images, reconstruction and its shared part, in the fastest of
/// five runs.
fn measure([file, order]: [&str; 2], ranks: &str, threads: &str) -> Outcome<[f64; 5]> {
    let example = std::env::current_exe()?.with_file_name("../examples/cluster");
    let mut best = [f64::INFINITY; 5];
    for _ in 0..5 {
        let output = Command::new("mpirun")
            .args([
                "--allow-run-as-root",
                "--oversubscribe",
                "--bind-to",
                "none",
                "--mca",
                "btl",
                "self,vader",
                "-n",
                ranks,
            ])
            .arg(&example)
            .args([file, "--order", order, "--times", "--threads", threads])
            .stdout(Stdio::null())
            .output()?;
        let text = String::from_utf8(output.stderr)?;
        let line = text.lines().find(|line| line.contains("primes;")).ok_or(text.clone())?;
        let numbers: Vec<f64> = line.split(' ').filter_map(|word| word.parse().ok()).collect();
        let numbers = numbers.try_into().map_err(|_| line)?;
        if total(numbers) < total(best) {
            best = numbers;
        }
    }
    Ok(best)
}

fn total(numbers: [f64; 5]) -> f64 {
    numbers[1..4].iter().sum()
}

fn main() -> Outcome<()> {
    // `cargo test --all-targets` starts this too, unoptimised.
    if !std::env::args().any(|word| word == "--bench") {
        return Ok(());
    }
    let build = ["build", "--release", "--features", "mpi", "--example", "cluster"];
    Command::new(env!("CARGO"))
        .args(build)
        .status()?
        .success()
        .then_some(())
        .ok_or("the example does not build")?;
    println!(
        "| System | Primes | 1 core | 2 threads | 2 ranks | ranks / threads | Learning | Reconstruction | 16 ranks | 256 ranks |"
    );
    println!("|{}", " --- |".repeat(10));
    let path = concat!(env!("CARGO_TARGET_TMPDIR"), "/cluster.ms");
    for (family, n, order) in SYSTEMS {
        let (system, file) = (families::family(family, n).ok_or("no such family")?, [path, order]);
        std::fs::write(
            path,
            format!("{}\n0\n{}", system.names.join(","), system.polys.join(",\n")),
        )?;
        let (alone, together) = (measure(file, "1", "1")?, measure(file, "2", "1")?);
        let (one, threads, ranks) =
            (total(alone), total(measure(file, "1", "2")?), total(together));
        // With other ranks, rank 0 learns without the check.
        let ([primes, _, images, all, shared], learning) = (alone, together[1]);
        let reconstruction = all - shared;
        // No rank can take less than one prime.
        let speed_up = |ranks: f64| {
            one / (learning
                + reconstruction
                + images / primes * ((primes + 1.0) / ranks).ceil()
                + shared / ranks)
        };
        println!(
            "| {family}{n}, {order} | {primes} | {one:.2} s | {threads:.2} s | {ranks:.2} s | {:.2} | {:.0}% | {:.0}% | {:.1} | {:.1} |",
            ranks / threads,
            100.0 * learning / one,
            100.0 * reconstruction / one,
            speed_up(16.0),
            speed_up(256.0),
        );
    }
    Ok(())
}
