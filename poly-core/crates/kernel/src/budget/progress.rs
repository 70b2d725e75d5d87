//! What the engines report while they run.

use std::fmt;

/// A step of a long computation, as passed to [`Budget::on_progress`](crate::Budget::on_progress).
///
/// It prints as one short line. Which events occur depends on the method chosen.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Progress {
    /// Critical pairs are about to be reduced.
    #[non_exhaustive]
    Pairs {
        /// Their degree.
        degree: u64,
        /// How many are taken now.
        selected: usize,
        /// How many others wait.
        waiting: usize,
        /// The number of polynomials found so far.
        basis: usize,
    },
    /// F4 built a matrix.
    #[non_exhaustive]
    Matrix {
        /// The number of rows.
        rows: usize,
        /// The number of columns.
        columns: usize,
    },
    /// F4 reduced that matrix. Where random combinations stood in for its rows, the rank is probable.
    #[non_exhaustive]
    MatrixReduced {
        /// The degree of the pairs.
        degree: u64,
        /// The number of rows.
        rows: usize,
        /// The number of columns.
        columns: usize,
        /// The rank of the matrix.
        rank: usize,
        /// How many polynomials join the basis.
        new: usize,
        /// How many rows reduced to zero, which is `rows - rank`.
        zero_reductions: usize,
        /// How many of the new polynomials have a lower degree than the pairs.
        degree_falls: usize,
    },
    /// A trial of Buchberger's algorithm took too long, and its work is dropped. The
    /// [`Pairs`](Progress::Pairs) that no matrix followed were those of the trial.
    #[non_exhaustive]
    TrialAbandoned {},
    /// The basis of a zero-dimensional ideal is being converted to another order.
    #[non_exhaustive]
    ChangeOfOrder {
        /// The dimension of the quotient ring.
        dimension: usize,
    },
    /// A lift over the rationals needs more images. Until the next [`Primes`](Progress::Primes), all
    /// work is of the kind that threads and ranks share.
    #[non_exhaustive]
    PrimesWanted {
        /// How many primes are wanted.
        primes: usize,
    },
    /// A basis over the rationals is being lifted from its images modulo primes.
    #[non_exhaustive]
    Primes {
        /// The number of primes used so far.
        used: usize,
        /// How many polynomials are lifted.
        lifted: usize,
        /// How many there are.
        total: usize,
    },
    /// Rational numbers are being recovered from their residues. From `done: 0` to `done == total`, all
    /// work is of the kind that threads and ranks share.
    #[non_exhaustive]
    Reconstruction {
        /// How many coefficients are done.
        done: usize,
        /// How many the primes so far should determine.
        total: usize,
    },
    /// A probable basis is being proved.
    #[non_exhaustive]
    Proof {
        /// How many reductions are done.
        done: usize,
        /// How many are needed.
        total: usize,
    },
    /// Generators of an invariant ring are sought.
    #[non_exhaustive]
    Invariants {
        /// Their degree.
        degree: u64,
        /// How many there are of lower degree.
        found: usize,
    },
    /// Relations among invariants are sought.
    #[non_exhaustive]
    Relations {
        /// Their degree.
        degree: u64,
        /// How many there are of lower degree.
        found: usize,
    },
}

impl fmt::Display for Progress {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Progress::Pairs { degree, selected, waiting, basis } => {
                write!(f, "degree {degree}: {selected} pairs, {waiting} waiting, basis of {basis}")
            }
            Progress::Invariants { degree, found } => {
                write!(f, "degree {degree}: {found} generators so far")
            }
            Progress::Relations { degree, found } => {
                write!(f, "degree {degree}: {found} relations so far")
            }
            Progress::Matrix { rows, columns } => write!(f, "matrix {rows} x {columns}"),
            Progress::MatrixReduced {
                degree,
                rows,
                columns,
                rank,
                new,
                zero_reductions,
                degree_falls,
            } => {
                write!(
                    f,
                    "degree {degree}: {rows} x {columns} of rank {rank}, {new} new, \
                 {zero_reductions} zero, {degree_falls} degree falls"
                )
            }
            Progress::TrialAbandoned {} => f.write_str("trial of Buchberger's algorithm abandoned"),
            Progress::ChangeOfOrder { dimension } => {
                write!(f, "change of order in dimension {dimension}")
            }
            Progress::Primes { used, lifted, total } => {
                write!(f, "{used} primes: {lifted} of {total} polynomials lifted")
            }
            Progress::PrimesWanted { primes } => write!(f, "{primes} more primes"),
            Progress::Reconstruction { done, total } => {
                write!(f, "{done} of {total} coefficients reconstructed")
            }
            Progress::Proof { done, total } => write!(f, "proof: {done} of {total} reductions"),
        }
    }
}

#[cfg(feature = "progress-bar")]
impl super::Budget {
    /// Shows a progress bar on standard error, if that is a terminal, until the budget is dropped.
    ///
    /// Needs the feature `progress-bar`.
    pub fn progress_bar(self) -> Self {
        use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

        let bar = ProgressBar::new(1).with_finish(ProgressFinish::AndClear);
        if bar.is_hidden() {
            return self;
        }
        if let Ok(style) = ProgressStyle::with_template("{elapsed:>4} {bar:20} {wide_msg}") {
            bar.set_style(style);
        }
        bar.enable_steady_tick(std::time::Duration::from_millis(200));
        self.on_progress(move |progress| {
            let (done, total) = match *progress {
                Progress::Pairs { waiting, basis, selected, .. } => {
                    (basis, basis + selected + waiting)
                }
                Progress::Primes { lifted, total, .. } => (lifted, total),
                Progress::Proof { done, total } => (done, total),
                Progress::ChangeOfOrder { .. }
                | Progress::Invariants { .. }
                | Progress::Relations { .. } => (0, 1),
                Progress::PrimesWanted { .. }
                | Progress::Reconstruction { .. }
                | Progress::MatrixReduced { .. }
                | Progress::TrialAbandoned {} => return,
                Progress::Matrix { .. } => {
                    let message = bar.message();
                    let pairs = message.split("; ").next().unwrap_or_default();
                    return bar.set_message(format!("{pairs}; {progress}"));
                }
            };
            bar.set_length(total as u64);
            bar.set_position(done as u64);
            bar.set_message(progress.to_string());
        })
    }
}

crate::constructors! {
    Progress:
    pairs(degree: u64, selected: usize, waiting: usize, basis: usize) -> Pairs;
    matrix(rows: usize, columns: usize) -> Matrix;
    step(degree: u64, rows: usize, columns: usize, rank: usize, new: usize, zero_reductions: usize, degree_falls: usize) -> MatrixReduced;
    trial_abandoned() -> TrialAbandoned;
    change_of_order(dimension: usize) -> ChangeOfOrder;
    primes_wanted(primes: usize) -> PrimesWanted;
    primes(used: usize, lifted: usize, total: usize) -> Primes;
    reconstruction(done: usize, total: usize) -> Reconstruction;
    proof(done: usize, total: usize) -> Proof;
    invariants(degree: u64, found: usize) -> Invariants;
    relations(degree: u64, found: usize) -> Relations;
}
