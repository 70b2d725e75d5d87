//! Times the rewriting of squared Vandermonde products, beside SymPy if `python3` has it.

use std::error::Error;
use std::process::Command;
use std::time::Instant;

use poly_core::prelude::*;
use poly_core::symmetric::Generators;

type Outcome<T> = Result<T, Box<dyn Error>>;

/// The least time of three runs, and the number of terms of the result.
fn timed<R: Ring>(job: impl Fn() -> poly_core::Result<Poly<R>>) -> Outcome<(f64, usize)> {
    let mut best = (f64::INFINITY, 0);
    for _ in 0..3 {
        let start = Instant::now();
        let terms = job()?.terms().len();
        best = (best.0.min(start.elapsed().as_secs_f64()), terms);
    }
    Ok(best)
}

/// The same for one call of `symmetrize` on the expanded polynomial.
fn sympy(n: usize) -> Option<(f64, usize)> {
    let program = format!(
        "import itertools, time, sympy; from sympy.polys.polyfuncs import symmetrize; \
         x = sympy.symbols('x:{n}'); \
         f = sympy.prod(sympy.Poly(a - b, *x) ** 2 for a, b in itertools.combinations(x, 2)).as_expr(); \
         start = time.perf_counter(); g = symmetrize(f, *x, formal=True)[0]; \
         print(time.perf_counter() - start, len(g.args))"
    );
    let output =
        String::from_utf8(Command::new("python3").args(["-c", &program]).output().ok()?.stdout)
            .ok()?;
    let (seconds, terms) = output.trim().split_once(' ')?;
    Some((seconds.parse().ok()?, terms.parse().ok()?))
}

fn main() -> Outcome<()> {
    // `cargo test --all-targets` starts this too, unoptimised.
    if !std::env::args().any(|word| word == "--bench") {
        return Ok(());
    }
    println!(
        "| Variables | Terms in | Terms out | `rewrite` | `discriminant` | SymPy | SymPy / `rewrite` |"
    );
    println!("|{}", " --- |".repeat(7));
    for n in 5..=7 {
        let ring = DynRing::<QQ>::new((), (0..n).map(|i| format!("x{i}")), Order::Lex)?;
        let group = Symmetric::new(&ring);
        let (square, rewriter) =
            (group.vandermonde()?.pow(2), group.rewriter(Generators::Elementary)?);
        let ((seconds, terms), (direct, _)) =
            (timed(|| rewriter.rewrite(&square))?, timed(|| rewriter.discriminant())?);
        print!("| {n} | {} | {terms} | {seconds:.4} s | {direct:.4} s |", square.terms().len());
        match (n == 5).then(|| sympy(n)).flatten() {
            Some((_, theirs)) if theirs != terms => {
                return Err(format!("SymPy has {theirs} terms").into());
            }
            Some((peer, _)) => println!(" {peer:.2} s | {:.0} |", peer / seconds),
            None => println!(" | |"),
        }
    }
    Ok(())
}
