//! Prints the reduced Gröbner basis of a system in msolve's file format.

#[path = "support/system_file.rs"]
mod system_file;

use std::io::{self, BufWriter, Write};
use std::process::ExitCode;
use std::time::Duration;

use poly_core::{Budget, DynGF, Field, GroebnerBasis, GroebnerOptions, Ideal, Order, QQ, Ring};
use system_file::SystemFile;

const USAGE: &str = "\
usage: groebner FILE [OPTIONS]

FILE has a line of variables, a line with the characteristic (0 or a prime), and then
polynomials separated by commas. The basis is printed one polynomial to a line.

  --order grevlex|grlex|lex  the monomial order (default: grevlex)
  --eliminate K              keep only what is free of the first K variables
  --print basis|leading      whole polynomials (default) or leading monomials
  --proved                   prove the basis; by default it may be only probable
  --threads N                use at most N threads (default: all)
  --timeout SECONDS          stop with an error after this time
  --memory MB                stop with an error if the engine needs more";

#[derive(Default)]
struct Arguments {
    file: String,
    order: Order,
    eliminate: usize,
    only_leading: bool,
    proved: bool,
    budget: Budget,
}

/// `None` if help is asked for.
fn arguments(mut words: impl Iterator<Item = String>) -> Result<Option<Arguments>, String> {
    let (mut arguments, mut file) = (Arguments::default(), None);
    while let Some(word) = words.next() {
        let (flag, attached) = match word.split_once('=') {
            Some((flag, value)) if word.starts_with("--") => (flag, Some(value.to_owned())),
            _ => (word.as_str(), None),
        };
        let mut value =
            || attached.clone().or_else(|| words.next()).ok_or(format!("{flag} needs a value"));
        let bad = |value: &str| format!("`{value}` is not a value for {flag}");
        let count = |value: String| value.parse::<usize>().map_err(|_| bad(&value));
        match flag {
            "-h" | "--help" => return Ok(None),
            "--proved" if attached.is_none() => arguments.proved = true,
            "--order" => {
                arguments.order = match value()?.as_str() {
                    "grevlex" => Order::GrevLex,
                    "grlex" => Order::GrLex,
                    "lex" => Order::Lex,
                    other => return Err(bad(other)),
                }
            }
            "--print" => {
                arguments.only_leading = match value()?.as_str() {
                    "basis" => false,
                    "leading" => true,
                    other => return Err(bad(other)),
                }
            }
            "--eliminate" => arguments.eliminate = count(value()?)?,
            "--threads" => arguments.budget = arguments.budget.threads(count(value()?)?),
            "--memory" => {
                arguments.budget = arguments.budget.memory(count(value()?)?.saturating_mul(1 << 20))
            }
            "--timeout" => {
                let text = value()?;
                let duration = text.parse().ok().and_then(|s| Duration::try_from_secs_f64(s).ok());
                arguments.budget = arguments.budget.timeout(duration.ok_or_else(|| bad(&text))?);
            }
            _ if word.starts_with('-') => return Err(format!("unknown option `{word}`")),
            _ if file.is_some() => return Err(format!("one file only, and `{word}` is a second")),
            _ => file = Some(word),
        }
    }
    Ok(Some(Arguments { file: file.ok_or("no file is given")?, ..arguments }))
}

fn solve<K: Field>(ctx: K::Ctx, file: &SystemFile, arguments: &Arguments) -> Result<(), String> {
    let ring = file.ring::<K>(ctx, arguments.order.clone()).map_err(|error| error.to_string())?;
    let (vars, count) = (ring.vars(), arguments.eliminate);
    let gone =
        vars.get(..count).ok_or(format!("cannot eliminate {count} of {} variables", vars.len()))?;
    let basis = arguments.budget.clone().progress_bar().run(|| {
        let polys = file.polys(&ring).map_err(|error| error.to_string())?;
        let ideal =
            Ideal::new(&ring, polys).with_options(GroebnerOptions::new().proved(arguments.proved));
        let ideal = if gone.is_empty() { Ok(ideal) } else { ideal.eliminate(gone) };
        ideal.and_then(|ideal| ideal.groebner_basis()).map_err(|error| error.to_string())
    })?;
    if !basis.is_proved() {
        eprintln!("note: this basis is probable; --proved proves it");
    }
    let outcome = print(&basis, arguments.only_leading);
    // The process ends here, and freeing millions of coefficients one by one takes time.
    std::mem::forget(basis);
    match outcome {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(format!("cannot print: {error}"))
        }
        _ => Ok(()),
    }
}

fn print<R: Ring>(basis: &GroebnerBasis<R>, only_leading: bool) -> io::Result<()> {
    let mut out = BufWriter::with_capacity(1 << 16, io::stdout().lock());
    if only_leading {
        basis.leading_monomials().try_for_each(|monomial| writeln!(out, "{monomial}"))?;
    } else {
        basis.polys().iter().try_for_each(|poly| writeln!(out, "{poly}"))?;
    }
    out.flush()
}

fn run(arguments: &Arguments) -> Result<(), String> {
    let bytes = std::fs::read(&arguments.file).map_err(|error| error.to_string())?;
    let file = SystemFile::new(&bytes).map_err(|error| error.to_string())?;
    match file.prime {
        Some(prime) => solve::<DynGF>(prime, &file, arguments),
        None => solve::<QQ>((), &file, arguments),
    }
}

fn main() -> ExitCode {
    match arguments(std::env::args_os().skip(1).map(|word| word.to_string_lossy().into_owned())) {
        Ok(None) => println!("{USAGE}"),
        Ok(Some(arguments)) => {
            if let Err(message) = run(&arguments) {
                eprintln!("error: {}: {message}", arguments.file);
                return ExitCode::FAILURE;
            }
        }
        Err(message) => {
            eprintln!("error: {message}\n\n{USAGE}");
            return ExitCode::from(2);
        }
    }
    ExitCode::SUCCESS
}
