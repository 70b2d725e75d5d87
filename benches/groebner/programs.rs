//! The programs that are timed, each as a process of its own.

use std::env;
use std::error::Error;
use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Instant;

pub type Outcome<T> = Result<T, Box<dyn Error>>;

/// Seconds after which a run is given up.
const PATIENCE: &str = "120";

pub fn scratch(name: &str) -> PathBuf {
    Path::new(env!("CARGO_TARGET_TMPDIR")).join(name)
}

/// A system in msolve's file format.
pub struct Input {
    pub name: String,
    pub path: PathBuf,
    pub variables: String,
    pub characteristic: u64,
    pub polys: String,
}

impl Input {
    pub fn read(path: &Path) -> Outcome<Input> {
        let text = fs::read_to_string(path)?;
        let [variables, characteristic, polys] = text.splitn(3, '\n').collect::<Vec<_>>()[..]
        else {
            return Err(format!("{} has fewer than three lines", path.display()).into());
        };
        Ok(Input {
            name: path.file_stem().unwrap_or_default().display().to_string(),
            path: path.into(),
            variables: variables.trim().into(),
            characteristic: characteristic.trim().parse()?,
            polys: polys.trim().trim_end_matches(',').into(),
        })
    }
}

#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub struct Measure {
    pub seconds: f64,
    pub megabytes: f64,
    /// The number of polynomials in the basis, or of real solutions.
    pub size: usize,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Program {
    Ours,
    OursLex,
    OursProved,
    OursSolve,
    Msolve,
    MsolveSolve,
    GroebnerCrate,
    SingularLex,
}

fn msolve() -> String {
    env::var("MSOLVE").unwrap_or("msolve".into())
}

/// Runs a script of Singular.
pub fn singular(script: &str) -> Outcome<Vec<String>> {
    let path = scratch("script.sing");
    fs::write(&path, format!("{script}\nquit;\n"))?;
    Ok(vec!["Singular".into(), "-q".into(), "--no-rc".into(), path.display().to_string()])
}

impl Program {
    pub fn name(self) -> &'static str {
        match self {
            Program::Ours | Program::OursLex | Program::OursSolve => "poly-core",
            Program::OursProved => "proved",
            Program::Msolve | Program::MsolveSolve => "msolve",
            Program::GroebnerCrate => "groebner crate",
            Program::SingularLex => "Singular",
        }
    }

    pub fn is_installed(self) -> bool {
        let starts = |program: &str, flag| {
            Command::new(program).arg(flag).stdin(Stdio::null()).output().is_ok()
        };
        match self {
            Program::Ours | Program::OursLex | Program::OursProved | Program::OursSolve => true,
            Program::Msolve | Program::MsolveSolve => starts(&msolve(), "-h"),
            Program::GroebnerCrate => cfg!(feature = "peer-crate"),
            Program::SingularLex => starts("Singular", "--dump-versiontuple"),
        }
    }

    /// Modulo p only leading monomials are printed, so that formatting does not swamp the work.
    fn command(self, input: &Input, threads: usize) -> Outcome<Vec<String>> {
        let (file, threads) = (input.path.display().to_string(), threads.to_string());
        let this = env::current_exe()?;
        let example = this.with_file_name("../examples/groebner").display().to_string();
        let (print, algebra, level) =
            if input.characteristic == 0 { ("basis", "2", "2") } else { ("leading", "44", "1") };
        let words = |words: &[&str]| Ok(words.iter().map(|word| word.to_string()).collect());
        match self {
            Program::Ours => words(&[&example, &file, "--threads", &threads, "--print", print]),
            Program::OursProved => words(&[&example, &file, "--threads", &threads, "--proved"]),
            Program::OursLex => words(&[&example, &file, "--threads", &threads, "--order", "lex"]),
            Program::Msolve => {
                words(&[&msolve(), "-f", &file, "-t", &threads, "-l", algebra, "-g", level])
            }
            Program::OursSolve => {
                let example = this.with_file_name("../examples/solve").display().to_string();
                words(&[&example, &file, "--threads", &threads])
            }
            Program::MsolveSolve => words(&[&msolve(), "-f", &file, "-t", &threads, "-p", "64"]),
            Program::GroebnerCrate => words(&[&this.display().to_string(), "--peer-crate", &file]),
            Program::SingularLex => {
                let Input { characteristic, variables, polys, .. } = input;
                singular(&format!(
                    "ring r = {characteristic}, ({variables}), lp; ideal g = stdfglm(ideal({polys}));
                     for (int i = 1; i <= size(g); i++) {{ g[i]; }}"
                ))
            }
        }
    }

    /// `None` if it ran out of time. Needs GNU `time` and `timeout`.
    pub fn measure(self, input: &Input, threads: usize) -> Outcome<Option<Measure>> {
        let (output, memory) = (scratch("output"), scratch("memory"));
        let mut command = Command::new("time");
        command.args(["-f", "%M", "-o"]).arg(&memory).args(["timeout", PATIENCE]);
        command.args(self.command(input, threads)?).env("RAYON_NUM_THREADS", threads.to_string());
        command.stdin(Stdio::null()).stdout(File::create(&output)?).stderr(Stdio::null());
        let start = Instant::now();
        let status = command.status().map_err(|error| format!("cannot run GNU time: {error}"))?;
        let seconds = start.elapsed().as_secs_f64();
        match status.code() {
            Some(0) => {}
            Some(124) => return Ok(None),
            _ => return Err(format!("{} failed on {}", self.name(), input.name).into()),
        }
        let megabytes = fs::read_to_string(memory)?.trim().parse::<f64>()? / 1024.0;
        let is_poly = |line: &&str| !line.is_empty() && !line.starts_with(['#', '/']);
        let text = fs::read_to_string(output)?;
        let size = match self {
            Program::OursSolve => text.lines().skip(1).count(),
            // Each box is a list of intervals.
            Program::MsolveSolve => text.matches("[[").count(),
            _ => text.lines().filter(is_poly).count(),
        };
        Ok(Some(Measure { seconds, megabytes, size }))
    }
}

/// Computes with the `groebner` crate, and prints only an index for each polynomial.
#[cfg(feature = "peer-crate")]
pub fn run_peer_crate(input: &Input) -> Outcome<()> {
    use groebner::MonomialOrder::GRevLex;
    use groebner::{PolynomialRing, Zp, groebner_basis_f4};

    let (names, polys) = (input.variables.split(',').map(str::trim), input.polys.replace(',', ";"));
    let size = if input.characteristic == 0 {
        let ring = PolynomialRing::<num_rational::BigRational>::new(names, GRevLex)?;
        groebner_basis_f4(ring.parse_many(&polys)?, true)?.len()
    } else {
        let ring = PolynomialRing::<Zp>::with_modulus(names, GRevLex, input.characteristic)?;
        groebner_basis_f4(ring.parse_many(&polys)?, true)?.len()
    };
    (0..size).for_each(|index| println!("{index}"));
    Ok(())
}

#[cfg(not(feature = "peer-crate"))]
pub fn run_peer_crate(_: &Input) -> Outcome<()> {
    Err("this needs the feature peer-crate".into())
}
