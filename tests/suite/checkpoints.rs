//! Runs that are killed and resumed.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::{Duration, SystemTime};

use poly_core::prelude::*;
use poly_core::{Error, Progress, Result};
use test_support::dice;
use test_support::long::{self, answers, quadrics};

fn scratch(name: &str) -> PathBuf {
    let directory = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    if directory.exists() {
        fs::remove_dir_all(&directory).unwrap();
    }
    directory
}

/// Each finished prime. A prime that is computed again is written again.
fn files(directory: &Path) -> BTreeMap<PathBuf, SystemTime> {
    let paths = fs::read_dir(directory).into_iter().flatten().map(|entry| entry.unwrap().path());
    let finished = paths.filter(|path| path.extension().is_some_and(|ending| ending == "prime"));
    finished.map(|path| (path.clone(), path.metadata().unwrap().modified().unwrap())).collect()
}

fn stored(directory: &Path) -> GroebnerOptions {
    GroebnerOptions::new().method(Method::F4).checkpoint(directory)
}

#[test]
fn a_killed_run_repeats_no_finished_prime() -> Result<()> {
    if let Some(directory) = std::env::var_os("POLY_KILLED_RUN") {
        return answers(12, &stored(directory.as_ref())).map(drop);
    }
    let (whole, directory, mut dice) = (scratch("whole"), scratch("killed"), dice::Dice(1));
    let expected = answers(12, &GroebnerOptions::new())?;
    assert_eq!(answers(12, &stored(&whole))?, expected);
    let (total, mut known, mut interrupted) = (files(&whole).len(), BTreeMap::new(), 0);
    assert!(total > 500);
    for _ in 0..10 {
        let mut command = Command::new(std::env::current_exe().unwrap());
        command
            .args(["--exact", "checkpoints::a_killed_run_repeats_no_finished_prime"])
            .env("POLY_KILLED_RUN", &directory);
        let (mut child, goal) =
            (command.stdout(Stdio::null()).spawn().unwrap(), known.len() + dice.below(total / 12));
        while files(&directory).len() < goal && child.try_wait().unwrap().is_none() {}
        std::thread::sleep(Duration::from_micros(dice.below(2000) as u64));
        child.kill().unwrap();
        interrupted += usize::from(!child.wait().unwrap().success());
        let now = files(&directory);
        assert!(known.iter().all(|(path, written)| now.get(path) == Some(written)));
        known = now;
    }
    assert!(interrupted > 0 && !known.is_empty());
    assert_eq!(Budget::new().threads(1).run(|| answers(12, &stored(&directory)))?, expected);
    let now = files(&directory);
    assert!(known.iter().all(|(path, written)| now.get(path) == Some(written)));
    assert_eq!(now.len(), total);
    Ok(())
}

/// A budget under which F4 must build no matrix.
fn without_learning() -> Budget {
    Budget::new().on_progress(|event| assert!(!matches!(event, Progress::Matrix { .. })))
}

/// Removes every other file that holds only an image. The first file of a lift is longer than the others.
fn thin_out(directory: &Path) -> usize {
    let entries = fs::read_dir(directory).unwrap().map(|entry| entry.unwrap());
    let mut lifts = BTreeMap::<String, Vec<_>>::new();
    for entry in entries {
        let lift = entry.file_name().to_string_lossy()[..65].to_string();
        lifts.entry(lift).or_default().push((entry.metadata().unwrap().len(), entry.path()));
    }
    let mut removed = Vec::new();
    for mut files in lifts.into_values() {
        files.sort();
        files.pop();
        removed
            .extend(files.into_iter().step_by(2).map(|(_, path)| fs::remove_file(path).unwrap()));
    }
    removed.len()
}

#[test]
fn a_resumed_run_takes_its_trace_from_the_checkpoint() -> Result<()> {
    let directory = scratch("trace");
    let compute = || quadrics(4, 5)?.with_options(stored(&directory)).groebner_basis();
    let expected = compute()?;
    // The first prime and the checking one are the oldest.
    let mut by_age: Vec<_> =
        files(&directory).into_iter().map(|(path, time)| (time, path)).collect();
    by_age.sort();
    let late = by_age.split_off(by_age.len() / 2);
    late.iter().for_each(|(_, path)| fs::remove_file(path).unwrap());
    assert!(late.len() > 4);
    assert_eq!(without_learning().run(compute)?, expected);
    assert_eq!(files(&directory).len(), by_age.len() + late.len());
    Ok(())
}

#[test]
fn a_basis_over_a_number_field_is_resumed() -> Result<()> {
    let directory = scratch("places");
    let compute = || long::over_a_number_field(&stored(&directory));
    let expected = long::over_a_number_field(&GroebnerOptions::new())?;
    assert_eq!(compute()?, expected);
    assert_eq!(without_learning().run(compute)?, expected);
    assert!(thin_out(&directory) > 4);
    assert_eq!(compute()?, expected);
    Ok(())
}

#[test]
fn torn_files_are_computed_again() -> Result<()> {
    let directory = scratch("torn");
    let expected = answers(1, &stored(&directory))?;
    let whole: Vec<_> =
        files(&directory).into_keys().map(|path| (fs::read(&path).unwrap(), path)).collect();
    for (i, (bytes, path)) in whole.iter().enumerate() {
        let mut damaged = bytes.clone();
        match i % 4 {
            0 => damaged.truncate(i % bytes.len()),
            1 => damaged[i * 7 % bytes.len()] ^= 1,
            2 => damaged.clone_from(&whole[i - 1].0),
            _ => {}
        }
        fs::write(path, damaged).unwrap();
    }
    assert_eq!(answers(1, &stored(&directory))?, expected);
    assert!(whole.iter().all(|(bytes, path)| fs::read(path).unwrap() == *bytes));
    Ok(())
}

#[test]
fn another_problem_is_refused_and_changes_nothing() -> Result<()> {
    let directory = scratch("foreign");
    quadrics(3, 1)?.with_options(stored(&directory)).groebner_basis()?;
    let before = files(&directory);
    for other in [quadrics(3, 2)?, Ideal::new(&long::R, [long::R::x])] {
        let error = other.with_options(stored(&directory)).groebner_basis().unwrap_err();
        assert!(
            matches!(error, Error::Checkpoint { .. })
                && error.to_string().contains("another problem")
        );
    }
    assert_eq!(
        (files(&directory), fs::read_dir(&directory).unwrap().count()),
        (before.clone(), before.len())
    );
    Ok(())
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_disk_is_an_error_that_loses_nothing() -> Result<()> {
    let directory = scratch("full");
    let compute = || quadrics(3, 1)?.with_options(stored(&directory)).groebner_basis();
    let expected = compute()?;
    let (last, _) = files(&directory).pop_last().unwrap();
    fs::remove_file(&last).unwrap();
    std::os::unix::fs::symlink("/dev/full", last.with_extension("partial")).unwrap();
    assert!(
        matches!(compute(), Err(Error::Checkpoint { cause, .. }) if cause.contains("os error 28"))
    );
    assert_eq!(compute()?, expected);
    Ok(())
}

#[test]
fn a_checkpoint_of_version_1_is_resumed() -> Result<()> {
    ring!(P = QQ[x, y]);
    let (fixture, directory) =
        (Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/checkpoint1"), scratch("version1"));
    fs::create_dir_all(&directory).unwrap();
    for path in files(&fixture).keys() {
        fs::copy(path, directory.join(path.file_name().unwrap())).unwrap();
    }
    let (before, ideal) = (files(&directory), ideal!(P: x^2 + 12345y^2 - 1, 7x*y - y + 2/3));
    let resumed =
        ideal.clone().with_options(stored(&directory)).groebner_basis_in::<WithOrder<P, Lex>>()?;
    assert_eq!(resumed, ideal.groebner_basis_in()?);
    assert!(!before.is_empty() && files(&directory) == before);
    // These files have no trace, so a missing prime learns one that must fit them.
    for path in before.keys() {
        fs::remove_file(path).unwrap();
        let kept = files(&directory);
        let again = ideal
            .clone()
            .with_options(stored(&directory))
            .groebner_basis_in::<WithOrder<P, Lex>>()?;
        let mut now = files(&directory);
        assert!(again == resumed && now.remove(path).is_some() && now == kept);
        fs::copy(fixture.join(path.file_name().unwrap()), path).unwrap();
    }
    Ok(())
}

#[test]
fn the_traces_and_places_of_version_1_are_resumed() -> Result<()> {
    field!(K = QQ[i] / (i ^ 2 + 1));
    ring!(G = K[x, y]);
    ring!(Q = QQ[x, y]);
    let directory = scratch("version1_traces");
    fs::create_dir_all(&directory).unwrap();
    let fixture = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/checkpoint1_traces");
    for entry in fs::read_dir(fixture).unwrap().map(|entry| entry.unwrap()) {
        fs::copy(entry.path(), directory.join(entry.file_name())).unwrap();
    }
    let rational = ideal!(Q: x^2 + 1234567891011y^2 - 1, 7x*y - y + 2/3);
    let gaussian = ideal!(G: x^2 + 1234567891011*i*y^2 - 1, 7x*y - y + i);
    let expected = (rational.groebner_basis()?, gaussian.groebner_basis()?);
    let resume = || {
        let first = rational.clone().with_options(stored(&directory)).groebner_basis()?;
        Ok((first, gaussian.clone().with_options(stored(&directory)).groebner_basis()?))
    };
    let count = fs::read_dir(&directory).unwrap().count();
    assert_eq!(without_learning().run(resume), Ok::<_, Error>(expected));
    assert_eq!(fs::read_dir(&directory).unwrap().count(), count);
    Ok(())
}
