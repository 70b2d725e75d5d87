//! Guesses the Galois group of a quartic from how it factors modulo many primes.
//!
//! By Chebotarev's theorem, each pattern of degrees occurs as often as the group has elements of
//! that cycle type. Usage: `chebotarev ["x^4 + 3*x^2 - 1"]`.

use std::error::Error;
use std::process::ExitCode;

use poly_core::prelude::*;

ring!(R = QQ[x]);

const PRIMES: usize = 10_000;

const PATTERNS: [&[u64]; 5] = [&[1, 1, 1, 1], &[1, 1, 2], &[2, 2], &[1, 3], &[4]];

/// The transitive groups on four points, with their numbers of elements of each cycle type.
const GROUPS: [(&str, [u32; 5]); 5] = [
    ("V4", [1, 0, 3, 0, 0]),
    ("C4", [1, 0, 1, 0, 2]),
    ("D4", [1, 2, 3, 0, 2]),
    ("A4", [1, 0, 3, 8, 0]),
    ("S4", [1, 6, 3, 8, 6]),
];

fn shares(counts: [u32; 5]) -> [f64; 5] {
    counts.map(|count| f64::from(count) / f64::from(counts.iter().sum::<u32>()))
}

fn run(text: &str) -> Result<(), Box<dyn Error>> {
    let f = R.parse(text)?.primitive_part()?;
    if f.total_degree() != Some(4) || !f.is_irreducible()? {
        return Err(format!("{f} is not an irreducible quartic").into());
    }
    let mut counts = [0; 5];
    for p in (2..).filter_map(|n| Prime::new(n).ok()).take(PRIMES) {
        let factors =
            f.change_ring(&DynRing::<DynGF>::new(p, ["x"], Order::Lex)?)?.factor()?.factors;
        // Where a factor repeats or the degree drops, the degrees sum to less than 4.
        let degrees: Vec<u64> =
            factors.iter().filter_map(|factor| factor.0.total_degree()).collect();
        if let Some(index) = PATTERNS.iter().position(|pattern| *pattern == degrees) {
            counts[index] += 1;
        }
    }
    let distance = |group: [u32; 5]| {
        shares(group).iter().zip(shares(counts)).map(|(a, b)| (a - b).abs()).sum::<f64>()
    };
    let (name, group) = GROUPS
        .into_iter()
        .min_by(|a, b| distance(a.1).total_cmp(&distance(b.1)))
        .ok_or("no group")?;

    println!("{f}, with discriminant {}, modulo {PRIMES} primes:\n", f.discriminant(R::x)?);
    println!("{:14}{:>8}{:>8}{name:>8}", "degrees", "primes", "share");
    for (i, pattern) in PATTERNS.iter().enumerate() {
        println!(
            "{:14}{:8}{:8.3}{:8.3}",
            format!("{pattern:?}"),
            counts[i],
            shares(counts)[i],
            shares(group)[i]
        );
    }
    println!("\nThe Galois group is probably {name}.");
    Ok(())
}

fn main() -> ExitCode {
    match run(&std::env::args().nth(1).unwrap_or("x^4 + 3*x^2 - 1".into())) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}
