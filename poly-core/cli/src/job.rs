//! One computation: its input, its budget, Ctrl-C, and its output.

use std::fmt::Display;
use std::io::{self, BufWriter, Read, Write};
use std::process::ExitCode;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use poly_core::{Budget, Error};
use serde_json::Value;
use signal_hook::consts::SIGINT;
use signal_hook::flag;

use crate::arguments::Common;

/// Why there is no answer.
pub type Failure = Box<dyn std::error::Error>;

/// The exit code of a process that SIGINT ends, as shells report it.
const INTERRUPTED: u8 = 130;

pub struct Job {
    pub input: Vec<u8>,
    wants_json: bool,
    /// Ctrl-C raises this flag, which cancels the computation. If it is up already, Ctrl-C ends the
    /// process.
    is_over: Arc<AtomicBool>,
}

type Command<'a> = dyn Fn(&Job) -> Result<(), Failure> + Sync + 'a;

/// The limits hold on each rank. Rank 0 reports every error, and its exit code is that of the run.
#[cfg(feature = "mpi")]
fn on_ranks(common: &Common, command: &Command<'_>) -> Result<ExitCode, Failure> {
    use poly_core::{distribute, mpi};

    let (universe, _) =
        mpi::initialize_with_threading(mpi::Threading::Funneled).ok_or("MPI is already running")?;
    let job = || Ok(Job::run_here(common, command));
    Ok(common
        .limits
        .budget()
        .run(|| distribute(&universe.world(), job))?
        .unwrap_or(ExitCode::SUCCESS))
}

#[cfg(not(feature = "mpi"))]
fn on_ranks(_: &Common, _: &Command<'_>) -> Result<ExitCode, Failure> {
    Err("this program was built without MPI; install it with `--features mpi`".into())
}

impl Job {
    /// Reads the input, and runs `command` under the budget.
    pub fn run(common: &Common, command: &Command<'_>) -> ExitCode {
        if !common.mpi {
            return Job::run_here(common, command);
        }
        on_ranks(common, command).unwrap_or_else(|error| report("--mpi", Err(error)))
    }

    fn run_here(common: &Common, command: &Command<'_>) -> ExitCode {
        let is_piped = common.file.as_os_str() == "-";
        let outcome = || {
            let mut input = Vec::new();
            if is_piped {
                io::stdin().read_to_end(&mut input)?;
            } else {
                input = std::fs::read(&common.file)?;
            }
            let is_over = Arc::new(AtomicBool::new(false));
            flag::register_conditional_shutdown(SIGINT, INTERRUPTED.into(), is_over.clone())?;
            flag::register(SIGINT, is_over.clone())?;
            let budget = common.limits.budget().cancel_on(is_over.clone());
            budget.run(|| command(&Job { input, wants_json: common.json, is_over }))
        };
        report(
            if is_piped { "standard input".into() } else { common.file.to_string_lossy() },
            outcome(),
        )
    }

    /// Runs `work` with a progress bar, which is gone when it returns.
    pub fn watched<T>(&self, work: impl FnOnce() -> poly_core::Result<T>) -> poly_core::Result<T> {
        Budget::new().progress_bar().run(work)
    }

    /// Tells what the answer rests on.
    pub fn note(&self, text: impl Display) {
        // Nobody is left to tell if standard error is closed.
        let _ = writeln!(io::stderr(), "note: {text}");
    }

    /// Notes if the `answer` is only probable, and if its `part` holds only under conditions.
    pub fn note_caveats(
        &self,
        is_proved: bool,
        [answer, part]: [&str; 2],
        conditions: Option<&[String]>,
    ) {
        if !is_proved {
            self.note(format!("this {answer} is probable; --proved proves it"));
        }
        let Some(conditions) = conditions else {
            return self.note(format!(
                "this {part} holds for generic parameters; --conditions says for which"
            ));
        };
        if !conditions.is_empty() {
            self.note(format!(
                "this {part} holds where none of these is 0: {}",
                conditions.join(", ")
            ));
        }
    }

    /// Prints the answer as these lines, or as this object.
    pub fn print(
        &self,
        lines: impl IntoIterator<Item = impl Display>,
        object: impl FnOnce() -> Value,
    ) -> Result<(), Failure> {
        self.is_over.store(true, Ordering::Relaxed);
        if self.wants_json { print_lines([object()]) } else { print_lines(lines) }
    }
}

/// The text of each value.
pub fn texts(values: impl IntoIterator<Item = impl Display>) -> Vec<String> {
    values.into_iter().map(|value| value.to_string()).collect()
}

/// Prints to standard output. A reader that stops early is no error.
pub fn print_lines(lines: impl IntoIterator<Item = impl Display>) -> Result<(), Failure> {
    let mut out = BufWriter::with_capacity(1 << 16, io::stdout().lock());
    match lines.into_iter().try_for_each(|line| writeln!(out, "{line}")).and_then(|()| out.flush())
    {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(format!("cannot print: {error}").into())
        }
        _ => Ok(()),
    }
}

/// Prints the error, if there is one, after the name of the `source`. Returns the exit code.
pub fn report(source: impl Display, outcome: Result<(), Failure>) -> ExitCode {
    let Err(error) = outcome else { return ExitCode::SUCCESS };
    let _ = writeln!(io::stderr(), "error: {source}: {error}");
    match error.downcast_ref() {
        Some(Error::Cancelled) => INTERRUPTED.into(),
        _ => ExitCode::FAILURE,
    }
}
