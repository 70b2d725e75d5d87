//! The command line.

use std::path::PathBuf;
use std::time::Duration;

use clap::{Args, Parser, Subcommand, ValueEnum, ValueHint};
use poly_core::{Budget, Dialect, GroebnerOptions, Order};

const HELP: &str = "\
A system file has a line of variables, a line with the field, and then polynomials
or equations separated by commas:

  x, y
  0
  x^2 + y^2 = 1,
  y = 2x

The field is a characteristic, ZZ, QQ, GF(2^8), QQ(a, b), QQ[i]/(i^2 + 1) or the like.

Examples:
  poly groebner system.ms --order lex
  poly solve system.ms --proved --json
  poly eliminate system.ms x
  printf 'x\\nZZ\\nx^6 - 1' | poly factor -
  poly completions bash > ~/.local/share/bash-completion/completions/poly

The exit code is 1 after an error, 2 after a bad option and 130 after Ctrl-C.";

const GROEBNER_HELP: &str = "\
Over ZZ the basis is a strong one.

Examples:
  poly groebner system.ms --order lex
  poly groebner system.ms --checkpoint primes --timeout 3600";

const ELIMINATE_HELP: &str = "\
Examples:
  poly eliminate curve.ms t
  poly eliminate surface.ms s,t --order lex";

const SOLVE_HELP: &str = "\
The first line of the output counts the distinct solutions. Each other line is a
real solution over the rationals, and otherwise a solution in the field.

Examples:
  poly solve system.ms
  poly solve system.ms --proved --json";

const SOLVER_HELP: &str = "\
The field is QQ(a, b, ..), and the system has finitely many solutions at generic
values of those parameters. The output is a module that needs no crate.

Examples:
  poly solver p3p.ms > src/solver.rs
  poly solver system.ms --name pose --saturate 'x*y'";

const FACTOR_HELP: &str = "\
Examples:
  poly factor polynomials.ms
  printf 'x, y\\nGF(4)\\nx^3 + y^3' | poly factor -";

const COMPONENTS_HELP: &str = "\
An ideal prints as its reduced basis in grevlex. `radical` gives each polynomial a
line, `primes` each ideal, and `decompose` each primary ideal with its prime.

Examples:
  poly radical system.ms
  poly primes system.ms --json
  poly decompose system.ms --proved";

const BETTI_HELP: &str = "\
Column i and row j count the generators of step i in degree i + j, in the minimal
free resolution of the ring modulo the ideal. The ideal must be homogeneous.

Examples:
  poly betti curve.ms
  poly betti curve.ms --weights 3,4,5 --length 2";

const SYZYGIES_HELP: &str = "\
Each line has one factor for each polynomial, and the products sum to 0.

Examples:
  poly syzygies system.ms";

const INVARIANTS_HELP: &str = r#"A group file holds a group in JSON, or a list of groups that each have an "id":

  {"kind": "permutation", "field": "QQ", "vars": ["x", "y", "z"], "generators": [[2, 3, 1]]}

Examples:
  poly invariants rotation.json
  poly invariants groups.json quaternion-8"#;

/// Exact computation with systems of polynomials
#[derive(Parser)]
#[command(name = "poly", version, after_help = HELP, args_override_self = true)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub enum Command {
    /// Print the reduced Gröbner basis, one polynomial to a line
    #[command(after_help = GROEBNER_HELP)]
    Groebner(Groebner),
    /// Count the solutions, and print the real ones or those in the field
    #[command(after_help = SOLVE_HELP)]
    Solve(Solve),
    /// Print Rust source that solves the system in floats, for any values of its parameters
    #[command(after_help = SOLVER_HELP)]
    Solver(Solver),
    /// Print the reduced Gröbner basis of what is free of some variables
    #[command(after_help = ELIMINATE_HELP)]
    Eliminate(Eliminate),
    /// Print the irreducible factors of each polynomial
    #[command(after_help = FACTOR_HELP)]
    Factor(Factor),
    /// Print the ideal of all polynomials that vanish at the solutions
    #[command(after_help = COMPONENTS_HELP)]
    Radical(Plain),
    /// Print the prime ideals of the irreducible components
    #[command(after_help = COMPONENTS_HELP)]
    Primes(Plain),
    /// Print a primary decomposition
    #[command(after_help = COMPONENTS_HELP)]
    Decompose(Plain),
    /// Print the Betti table of the ring modulo the ideal
    #[command(after_help = BETTI_HELP)]
    Betti(Betti),
    /// Print generators of the relations among the polynomials
    #[command(after_help = SYZYGIES_HELP)]
    Syzygies(Plain),
    /// Print minimal generators of the invariants of a group
    #[command(after_help = INVARIANTS_HELP)]
    Invariants(Invariants),
    /// Print the script that completes this program's arguments in a shell
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

#[derive(Args)]
pub struct Groebner {
    #[command(flatten)]
    pub common: Common,
    /// Keep only what is free of the first K variables
    #[arg(long, value_name = "K", default_value_t = 0, hide_default_value = true)]
    pub eliminate: usize,
    #[command(flatten)]
    pub basis: Basis,
}

#[derive(Args)]
pub struct Eliminate {
    #[command(flatten)]
    pub common: Common,
    /// The variables to eliminate, with commas or spaces between them
    #[arg(required_unless_present = "eliminate")]
    pub variables: Vec<String>,
    /// Eliminate the first K variables
    #[arg(long, value_name = "K", conflicts_with = "variables")]
    pub eliminate: Option<usize>,
    #[command(flatten)]
    pub basis: Basis,
}

#[derive(Args)]
pub struct Solve {
    #[command(flatten)]
    pub common: Common,
    #[command(flatten)]
    pub notation: Notation,
    #[command(flatten)]
    pub engine: Engine,
}

#[derive(Args)]
pub struct Solver {
    #[command(flatten)]
    pub common: Common,
    #[command(flatten)]
    pub notation: Notation,
    /// The name of the module
    #[arg(long, default_value = "solver")]
    pub name: String,
    /// Leave out the solutions at which this polynomial vanishes
    #[arg(long, value_name = "POLYNOMIAL", allow_hyphen_values = true)]
    pub saturate: Option<String>,
}

#[derive(Args)]
pub struct Factor {
    #[command(flatten)]
    pub common: Common,
    #[command(flatten)]
    pub notation: Notation,
}

/// A computation with an ideal that keeps no checkpoint.
#[derive(Args)]
pub struct Plain {
    #[command(flatten)]
    pub common: Common,
    #[command(flatten)]
    pub notation: Notation,
    /// Prove the answer, which by default may be only probable
    #[arg(long)]
    pub proved: bool,
}

#[derive(Args)]
pub struct Betti {
    #[command(flatten)]
    pub plain: Plain,
    /// The degrees of the variables [default: all 1]
    #[arg(long, value_delimiter = ',')]
    pub weights: Option<Vec<u32>>,
    /// Stop after this column
    #[arg(long, value_name = "I")]
    pub length: Option<usize>,
    /// Stop after this row
    #[arg(long, value_name = "J")]
    pub last_row: Option<i64>,
}

#[derive(Args)]
pub struct Invariants {
    #[command(flatten)]
    pub common: Common,
    /// The group's id, if the file has several
    pub id: Option<String>,
}

/// What every computation takes.
#[derive(Args)]
pub struct Common {
    /// The input, or - for standard input
    #[arg(value_hint = ValueHint::FilePath)]
    pub file: PathBuf,
    /// Print one JSON object
    #[arg(long)]
    pub json: bool,
    /// Share the primes among the ranks of mpirun. Only rank 0 reads and prints
    #[arg(long)]
    pub mpi: bool,
    #[command(flatten)]
    pub limits: Limits,
}

/// How a Gröbner basis is computed and printed.
#[derive(Args)]
pub struct Basis {
    /// The monomial order
    #[arg(long, default_value = "grevlex")]
    pub order: OrderName,
    /// Whole polynomials, or their leading monomials
    #[arg(long, default_value = "basis")]
    pub print: Part,
    #[command(flatten)]
    pub notation: Notation,
    #[command(flatten)]
    pub engine: Engine,
}

#[derive(Args)]
pub struct Notation {
    /// Read Singular's short form x2y, Julia's fraction 1//2, or Macaulay2's comments
    #[arg(long)]
    dialect: Option<DialectName>,
}

#[derive(Args)]
pub struct Engine {
    /// Over the rationals or a number field, store finished primes in DIR and resume from them
    #[arg(long, value_name = "DIR", value_hint = ValueHint::DirPath)]
    checkpoint: Option<PathBuf>,
    /// Prove the answer, which by default may be only probable
    #[arg(long)]
    proved: bool,
    /// Find the conditions on the field's parameters even if that takes a second, longer computation
    #[arg(long)]
    conditions: bool,
}

/// The options that make a budget.
#[derive(Args)]
pub struct Limits {
    /// Use at most N threads [default: all]
    #[arg(long, value_name = "N", help_heading = "Limits")]
    threads: Option<usize>,
    /// Stop with an error after this time
    #[arg(long, value_name = "SECONDS", value_parser = seconds, help_heading = "Limits")]
    timeout: Option<Duration>,
    /// Stop with an error if the engine needs more
    #[arg(long, value_name = "MB", help_heading = "Limits")]
    memory: Option<usize>,
}

/// The orders that need no data.
#[derive(Clone, Copy, ValueEnum)]
pub enum OrderName {
    Grevlex,
    Grlex,
    Lex,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Part {
    Basis,
    Leading,
}

#[derive(Clone, Copy, ValueEnum)]
enum DialectName {
    Singular,
    Julia,
    Macaulay2,
}

fn seconds(text: &str) -> Result<Duration, Box<dyn std::error::Error + Send + Sync>> {
    Ok(Duration::try_from_secs_f64(text.parse()?)?)
}

impl From<OrderName> for Order {
    fn from(name: OrderName) -> Order {
        match name {
            OrderName::Grevlex => Order::GrevLex,
            OrderName::Grlex => Order::GrLex,
            OrderName::Lex => Order::Lex,
        }
    }
}

impl Notation {
    pub fn dialect(&self) -> Option<Dialect> {
        self.dialect.map(|name| match name {
            DialectName::Singular => Dialect::Singular,
            DialectName::Julia => Dialect::Julia,
            DialectName::Macaulay2 => Dialect::Macaulay2,
        })
    }
}

impl Engine {
    /// The conditions of a basis, unless they are hard to find and were not asked for.
    pub fn conditions<R: poly_core::Ring>(
        &self,
        basis: &poly_core::GroebnerBasis<R>,
    ) -> poly_core::Result<Option<Vec<String>>> {
        let is_wanted = self.conditions || basis.has_known_conditions();
        is_wanted.then(|| basis.try_parameter_conditions().map(crate::job::texts)).transpose()
    }

    pub fn options(&self) -> GroebnerOptions {
        let options = GroebnerOptions::new().proved(self.proved);
        self.checkpoint.iter().fold(options, GroebnerOptions::checkpoint)
    }
}

impl Limits {
    /// The budget that the options ask for.
    pub fn budget(&self) -> Budget {
        let budget = Budget::new().threads(self.threads.unwrap_or(0));
        let budget = self.timeout.into_iter().fold(budget, Budget::timeout);
        self.memory.iter().fold(budget, |budget, size| budget.memory(size.saturating_mul(1 << 20)))
    }
}
