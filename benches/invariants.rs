//! Times the `invariants` example beside Singular's finvar.lib, and prints a Markdown table.
//!
//! `cargo bench --bench invariants -- [ID]..`

use std::error::Error;
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Instant;

use serde_json::Value;

type Outcome<T> = Result<T, Box<dyn Error>>;

/// Seconds after which a run is stopped. They count as its time.
const PATIENCE: &str = "60";

fn joined(list: &Value, each: impl Fn(&Value) -> String) -> String {
    list.as_array().into_iter().flatten().map(each).collect::<Vec<_>>().join(",")
}

fn text(value: &Value) -> String {
    value.as_str().unwrap_or_default().into()
}

fn cycles(images: &Value) -> String {
    let image = |point: &usize| images[point - 1].as_u64().map(|image| image as usize);
    let cycle = |start: usize| {
        let rest = std::iter::successors(image(&start), image).take_while(|&point| point != start);
        let points: Vec<_> = [start].into_iter().chain(rest).collect();
        let is_first = points.len() > 1 && points.iter().min() == Some(&start);
        is_first.then(|| format!("list({})", joined(&points.into(), Value::to_string)))
    };
    let count = images.as_array().map_or(0, Vec::len);
    format!("list({})", (1..=count).filter_map(cycle).collect::<Vec<_>>().join(","))
}

/// Prints a line for each generator. The field is the rationals, perhaps extended by w.
fn script(case: &Value) -> String {
    let (names, generators) = (joined(&case["vars"], text), &case["generators"]);
    let ring = match text(&case["field"]).split_once("]/") {
        Some((_, modulus)) => format!("ring r = (0, w), ({names}), dp; minpoly = {modulus};"),
        None => format!("ring r = 0, ({names}), dp;"),
    };
    let call = if case["kind"] == "permutation" {
        format!("invariant_algebra_perm(list({}))", joined(generators, cycles))
    } else {
        let matrix = |rows: &Value| {
            format!("matrix(ideal({}), nvars(r), nvars(r))", joined(rows, |row| joined(row, text)))
        };
        format!("invariant_algebra_reynolds(group_reynolds({})[1])", joined(generators, matrix))
    };
    format!(
        "LIB \"finvar.lib\"; {ring} matrix G = {call}; int i; for (i = 1; i <= ncols(G); i++) {{ i; }} quit;\n"
    )
}

/// The seconds, and the number of lines unless the run was stopped.
fn measure(program: &Path, arguments: &[&str]) -> Outcome<(f64, Option<usize>)> {
    let start = Instant::now();
    let output = Command::new("timeout")
        .args(["-k", "1", PATIENCE])
        .arg(program)
        .args(arguments)
        .stdin(Stdio::null())
        .output()?;
    match output.status.code() {
        Some(0) => Ok((
            start.elapsed().as_secs_f64(),
            Some(String::from_utf8(output.stdout)?.lines().count()),
        )),
        Some(124 | 137) | None if start.elapsed().as_secs_f64() >= PATIENCE.parse()? => {
            Ok((PATIENCE.parse()?, None))
        }
        _ => Err(format!("{} failed", program.display()).into()),
    }
}

fn main() -> Outcome<()> {
    let mut ids: Vec<_> = std::env::args().skip(1).collect();
    // `cargo test --all-targets` starts this too, unoptimised.
    let Some(flag) = ids.iter().position(|word| word == "--bench") else { return Ok(()) };
    ids.remove(flag);
    Command::new(env!("CARGO"))
        .args(["build", "--release", "--example", "invariants"])
        .status()?
        .success()
        .then_some(())
        .ok_or("the example does not build")?;
    let example = std::env::current_exe()?.with_file_name("../examples/invariants");
    let file = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/cases/invariants.json");
    let script_file = concat!(env!("CARGO_TARGET_TMPDIR"), "/invariants.sing");
    let (cases, mut ratios): (Vec<Value>, _) =
        (serde_json::from_str(&std::fs::read_to_string(file)?)?, Vec::new());
    println!(
        "| Group | Order | Generators | poly-core | Singular | ratio |\n|{}",
        " --- |".repeat(6)
    );
    for case in &cases {
        let id = text(&case["id"]);
        if !(ids.contains(&id)
            || ids.is_empty() && case["bench"] == true && case["expect"]["order"].is_u64())
        {
            continue;
        }
        std::fs::write(script_file, script(case))?;
        let (ours, count) = measure(&example, &[file, &id, "--threads", "1"])?;
        let (theirs, their_count) =
            measure(Path::new("Singular"), &["-q", "--no-rc", script_file])?;
        let count = count
            .filter(|&count| their_count.is_none_or(|other| other == count))
            .ok_or(format!("{id}: {count:?} generators against {their_count:?}"))?;
        let stopped = if their_count.is_none() { ", stopped" } else { "" };
        println!(
            "| {id} | {} | {count} | {ours:.3} s | {theirs:.2} s{stopped} | {:.4} |",
            case["expect"]["order"],
            ours / theirs
        );
        ratios.push(ours / theirs);
    }
    println!(
        "| geometric mean | | | | | {:.4} |",
        ratios.iter().product::<f64>().powf(1.0 / ratios.len() as f64)
    );
    Ok(())
}
