//! Prints the Gröbner basis of a system over the rationals, computed by all ranks of `mpirun`.

use std::path::PathBuf;
use std::process::ExitCode;
use std::sync::{Arc, Mutex};
use std::time::Instant;

use clap::Parser;
use poly_cli::{Failure, Limits, OrderName, print_lines, report};
use poly_core::prelude::*;
use poly_core::{Error, Progress, SystemFile, mpi};

/// Print the Gröbner basis of a system over the rationals. Run this under mpirun.
///
/// Only rank 0 reads the file and prints the basis. The limits hold for each rank.
#[derive(Parser)]
#[command(name = "cluster", args_override_self = true)]
struct Options {
    /// A system file with characteristic 0
    file: PathBuf,
    /// The monomial order
    #[arg(long, default_value = "grevlex")]
    order: OrderName,
    /// Store finished primes in DIR, and resume from them
    #[arg(long, value_name = "DIR")]
    checkpoint: Option<PathBuf>,
    /// Report where rank 0's time went, on standard error
    #[arg(long)]
    times: bool,
    #[command(flatten)]
    limits: Limits,
}

/// Splits the time by the events of a lift.
struct Clock {
    last: Instant,
    phase: usize,
    seconds: [f64; 4],
    primes: usize,
}

const LEARNING: usize = 0;
const IMAGES: usize = 1;
const RECONSTRUCTION: usize = 2;
/// The part of reconstruction that ranks share.
const FRACTIONS: usize = 3;

impl Clock {
    fn enter(&mut self, phase: usize) {
        self.seconds[self.phase] +=
            std::mem::replace(&mut self.last, Instant::now()).elapsed().as_secs_f64();
        self.phase = phase;
    }

    fn observe(&mut self, progress: &Progress) {
        match *progress {
            Progress::PrimesWanted { primes, .. } => {
                self.primes += primes;
                self.enter(IMAGES);
            }
            Progress::Reconstruction { done: 0, .. } => self.enter(FRACTIONS),
            Progress::Primes { .. } | Progress::Reconstruction { .. } => self.enter(RECONSTRUCTION),
            _ if self.phase == RECONSTRUCTION => self.enter(LEARNING),
            _ => {}
        }
    }
}

fn basis(options: &Options) -> poly_core::Result<GroebnerBasis<DynRing<QQ>>> {
    let bytes = std::fs::read(&options.file).map_err(|error| Error::Syntax(error.to_string()))?;
    let file = SystemFile::from_bytes(bytes)?;
    if file.field() != Some(&"QQ".parse()?) {
        return Err(Error::Syntax("only a system over the rationals has primes to share".into()));
    }
    let engine =
        options.checkpoint.iter().fold(GroebnerOptions::new(), GroebnerOptions::checkpoint);
    let ideal = file.ideal::<QQ>(options.order.into())?.with_options(engine);
    let clock = Arc::new(Mutex::new(Clock {
        last: Instant::now(),
        phase: LEARNING,
        seconds: [0.0; 4],
        primes: 0,
    }));
    let observer = clock.clone();
    let budget =
        Budget::new().on_progress(move |progress| observer.lock().unwrap().observe(progress));
    let basis = budget.run(|| ideal.groebner_basis())?;
    if options.times {
        let mut clock = clock.lock().unwrap();
        clock.enter(LEARNING);
        let ([learning, images, serial, shared], primes) = (clock.seconds, clock.primes);
        let reconstruction = serial + shared;
        eprintln!(
            "{primes} primes; learning {learning:.3} s, images {images:.3} s, reconstruction {reconstruction:.3} s, \
             of which {shared:.3} s shared"
        );
    }
    Ok(basis)
}

fn run(options: &Options) -> Result<(), Failure> {
    let (universe, _) =
        mpi::initialize_with_threading(mpi::Threading::Funneled).ok_or("MPI is already running")?;
    let Some(basis) = poly_core::distribute(&universe.world(), || basis(options))? else {
        return Ok(());
    };
    if !basis.is_proved() {
        eprintln!("note: this basis is probable");
    }
    print_lines(basis.polys())
}

fn main() -> ExitCode {
    let options = Options::parse();
    report(options.file.display(), options.limits.budget().run(|| run(&options)))
}
