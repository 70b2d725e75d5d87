//! The engine over the rationals: bases modulo many primes, lifted by Chinese remainders (Arn03).

mod checkpoint;
mod encoding;
pub mod executor;
pub mod images;
pub mod lift;
mod messages;
mod proof;
mod queue;
pub mod ranks;
mod reconstruction;
mod representation;
pub(crate) mod shape;
pub mod task;
mod worker;

use kernel::budget::Meter;
use kernel::coeff::{Coeff, QQ, ZZ};
use kernel::error::Result;
use kernel::lifting::Primes;
use kernel::monomial::Layout;
use kernel::raw::fractions::{monic, primitive};
use kernel::raw::{Context, Raw};

pub use self::checkpoint::Checkpoint;
use self::executor::Executor;
use self::images::Problem;
use self::lift::lift;
pub use self::representation::represent;
use crate::change_of_order::{ChangeOfOrder, Strategy};
use crate::f4::Job;
use crate::planner::{self, Engine, reordered};
use crate::reduction::Primitive;
use crate::{Basis, Options, Request, buchberger};

/// Up to this many products, Buchberger's algorithm is done before a lift has run its few primes.
const QUICK: u64 = 20_000;

pub fn basis(cx: Context<'_, QQ>, generators: &[Raw<QQ>], request: Request) -> Result<Basis<QQ>> {
    let generators = &primitive(generators, cx.meter)?;
    let options = request.options;
    options.checkpoint.iter().try_for_each(Checkpoint::open)?;
    let mut engine =
        Modular { cx: cx.over(&()), generators, options, executor: None, witness: Vec::new() };
    planner::basis(&mut engine, cx.layout, generators, request, cx.meter)
}

struct Modular<'a> {
    cx: Context<'a, ZZ>,
    generators: &'a [Raw<ZZ>],
    options: &'a Options,
    /// Made when the first prime is needed, which a tiny ideal never does.
    executor: Option<Executor<'a>>,
    /// The proved basis in the first order, against which a proof checks the new one.
    witness: Vec<Raw<ZZ>>,
}

impl<'a> Modular<'a> {
    fn executor(&mut self) -> &mut Executor<'a> {
        self.executor.get_or_insert_with(|| {
            let primes = Primes::for_input(self.options.seed, self.cx.layout, self.generators);
            Executor::new(primes, self.options.checkpoint.as_ref())
        })
    }

    fn lifted(&mut self, cx: Context<'_, ZZ>, generators: &[Raw<ZZ>]) -> Result<Vec<Raw<QQ>>> {
        match self.options.proved {
            true => proof::basis(cx, generators, self.executor()),
            false => probable_basis(cx, generators, self.executor()),
        }
    }
}

impl Engine for Modular<'_> {
    type Coeff = QQ;
    type Element = ZZ;

    /// A lift needs primes in proportion to the size of the coefficients at least, and the square of
    /// that to combine them. Binomials only ever multiply their coefficients, which suits Buchberger's
    /// algorithm and makes for many primes.
    fn allowance(&self) -> u64 {
        let bytes =
            self.generators.iter().flat_map(|f| &f.coeffs).map(ZZ::heap_bytes).max().unwrap_or(0);
        let bonus = if self.generators.iter().all(|f| f.len() <= 2) { 1000 } else { 1 };
        (1 + bytes as u64 / 16).saturating_pow(2).saturating_mul(QUICK * bonus).min(1 << 40)
    }

    fn buchberger(&mut self, allowance: u64) -> Result<Option<Vec<Raw<QQ>>>> {
        let polys = buchberger::basis::<ZZ, Primitive>(self.cx, self.generators, allowance)?;
        polys.map(|polys| monic(polys, self.cx.meter)).transpose()
    }

    fn direct(&mut self, max_degree: Option<u64>) -> Result<Vec<Raw<QQ>>> {
        let Modular { cx, generators, .. } = *self;
        if max_degree.is_none() {
            return self.lifted(cx, generators);
        }
        let job = Some(Job { max_degree, ..Job::new(cx.layout, cx.meter, Some(0)) });
        lift(&Problem { generators, job, change: None }, self.executor(), cx.meter)
    }

    fn in_order(&mut self, layout: &Layout, is_known: bool) -> Result<Vec<Raw<ZZ>>> {
        let generators = reordered(self.generators, self.cx.layout, layout)?;
        let basis = match is_known {
            true => generators,
            false => {
                primitive(&self.lifted(Context { layout, ..self.cx }, &generators)?, self.cx.meter)?
            }
        };
        if self.options.proved {
            self.witness = basis.clone();
        }
        Ok(basis)
    }

    fn change(
        &mut self,
        mut change: ChangeOfOrder<'_>,
        mut start: Vec<Raw<ZZ>>,
    ) -> Result<Vec<Raw<QQ>>> {
        let meter = self.cx.meter;
        if let Strategy::Reorder = change.strategy {
            return monic(start, meter);
        }
        if !self.options.proved {
            // The primes in a checkpoint belong to the run with a Hilbert series.
            if change.has_rival()
                && self.options.checkpoint.is_none()
                && walk_wins(&change, &start, meter)?
            {
                (change, start) = change.rival(&start)?;
            }
            let problem = Problem {
                generators: &start,
                job: change.job(meter, Some(0)),
                change: Some(&change),
            };
            return lift(&problem, self.executor(), meter);
        }
        // A proof needs the whole new basis, even if only a part of it is wanted.
        let whole = ChangeOfOrder { eliminated: 0, ..change };
        let source = Context { layout: whole.source, ..self.cx };
        let witness = std::mem::take(&mut self.witness);
        proof::converted(source, &witness, &whole, &start, self.executor())
    }

    fn is_proved(&self) -> bool {
        self.options.proved
    }
}

/// Races the two changes of order modulo one prime.
fn walk_wins(change: &ChangeOfOrder<'_>, forms: &[Raw<ZZ>], meter: &Meter) -> Result<bool> {
    let problem = Problem { generators: forms, job: None, change: Some(change) };
    let reduced = Primes::new(0).find_map(|prime| problem.reduce(prime));
    let (field, coeffs) = reduced.expect("few primes divide a leading coefficient");
    Ok(change.race(&field, &problem.with_coeffs(coeffs), meter)?.1)
}

fn probable_basis(
    cx: Context<'_, ZZ>,
    generators: &[Raw<ZZ>],
    executor: &mut Executor<'_>,
) -> Result<Vec<Raw<QQ>>> {
    let job = Some(Job::new(cx.layout, cx.meter, Some(0)));
    lift(&Problem { generators, job, change: None }, executor, cx.meter)
}
