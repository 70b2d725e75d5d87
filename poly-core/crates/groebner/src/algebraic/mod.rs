//! The engine over a number field QQ(a): bases over its residue fields, whose coordinates in the powers
//! of a are lifted as rational numbers (BDFS15).
//!
//! F4 learns its course at one place and replays it at all others. The answer is probable as over the
//! rationals: at a place that took no part in the lift, it equals the outcome of a full run.

mod images;
mod places;
mod representation;

use kernel::arithmetic::Operators;
use kernel::coeff::{Coeff, QQ, ZZ};
use kernel::dense;
use kernel::error::Result;
use kernel::gather::Gather;
use kernel::lifting::Primes;
use kernel::monomial::Layout;
use kernel::raw::fractions::numerators;
use kernel::raw::{Context, Raw};
use kernel::runtime::{Erased, SimpleExtension};

pub use self::images::Problem;
use self::places::supply;
pub use self::representation::represent;
use crate::change_of_order::{ChangeOfOrder, Strategy};
use crate::f4::Job;
use crate::planner::{self, Engine, reordered};
use crate::rational::Checkpoint;
use crate::rational::executor::Executor;
use crate::rational::lift::lift_rows;
use crate::reduction::Monic;
use crate::{Basis, Options, Request, buchberger};

/// Up to this many products, Buchberger's algorithm is done before a lift has run its few primes.
const QUICK: u64 = 6_000;

/// `field` is that of `cx`, and extends the rationals.
pub fn basis(
    field: &SimpleExtension,
    cx: Context<'_, Erased>,
    generators: &[Raw<Erased>],
    request: Request,
) -> Result<Basis<Erased>> {
    let mut engine = Algebraic { field, cx, generators, options: request.options };
    planner::basis(&mut engine, cx.layout, generators, request, cx.meter)
}

struct Algebraic<'a> {
    field: &'a SimpleExtension,
    cx: Context<'a, Erased>,
    generators: &'a [Raw<Erased>],
    options: &'a Options,
}

impl Algebraic<'_> {
    /// A multiple of `f` with integer coordinates.
    fn cleared(&self, f: &Raw<Erased>) -> Result<Raw<Vec<ZZ>>> {
        let coordinates = f.map(|coeff| self.field.coordinates::<QQ>(&(), coeff.value.clone()));
        let mut integers = numerators(&coordinates.coeffs.concat(), self.cx.meter)?.0.into_iter();
        Ok(coordinates.map(|coeff| integers.by_ref().take(coeff.len()).gather()))
    }

    fn lifted(
        &self,
        polys: &[Raw<Erased>],
        job: Option<Job<'_>>,
        change: Option<&ChangeOfOrder<'_>>,
    ) -> Result<Vec<Raw<Erased>>> {
        let generators = &polys.iter().map(|f| self.cleared(f)).gather::<Result<Vec<_>>>()?;
        let modulus: Vec<QQ> =
            self.field.modulus.iter().map(|c| QQ::from_runtime_value(&(), c.clone())).gather();
        // The primes depend on the field and on every coordinate, so numbers made of well-known primes
        // do no harm.
        let field: Vec<_> = modulus.iter().flat_map(|c| [c.numerator(), c.denominator()]).gather();
        let numbers = generators.iter().flat_map(|f| &f.coeffs).flatten().chain(&field);
        let primes =
            supply(Primes::for_numbers(self.options.seed, numbers), &modulus, self.cx.meter);
        let checkpoint =
            self.options.checkpoint.as_ref().map(Checkpoint::for_number_field).transpose()?;
        let problem = Problem { modulus: &modulus, generators, job, change };
        let (monomials, rows) =
            lift_rows(&problem, &mut Executor::new(primes, checkpoint.as_ref()), self.cx.meter)?;
        let rationals = Operators::<QQ>::new(&());
        let assemble = |(f, row): (&Raw<()>, Vec<QQ>)| {
            let mut row = row.into_iter();
            f.filter_map(|_, ()| {
                let coordinates =
                    dense::trimmed(&rationals, row.by_ref().take(self.field.degree()).gather());
                (!coordinates.is_empty())
                    .then(|| self.cx.ctx.coeff(self.field.element(&coordinates)))
            })
        };
        Ok(monomials.iter().zip(rows).map(assemble).gather())
    }
}

impl Engine for Algebraic<'_> {
    type Coeff = Erased;
    type Element = Erased;

    fn allowance(&self) -> u64 {
        QUICK
    }

    fn buchberger(&mut self, allowance: u64) -> Result<Option<Vec<Raw<Erased>>>> {
        buchberger::basis::<Erased, Monic>(self.cx, self.generators, allowance)
    }

    fn direct(&mut self, max_degree: Option<u64>) -> Result<Vec<Raw<Erased>>> {
        let job = Job { max_degree, ..Job::new(self.cx.layout, self.cx.meter, None) };
        self.lifted(self.generators, Some(job), None)
    }

    fn in_order(&mut self, layout: &Layout, is_known: bool) -> Result<Vec<Raw<Erased>>> {
        let generators = reordered(self.generators, self.cx.layout, layout)?;
        if is_known {
            return Ok(generators);
        }
        self.lifted(&generators, Some(Job::new(layout, self.cx.meter, None)), None)
    }

    fn change(
        &mut self,
        change: ChangeOfOrder<'_>,
        start: Vec<Raw<Erased>>,
    ) -> Result<Vec<Raw<Erased>>> {
        if let Strategy::Reorder = change.strategy {
            return Ok(start);
        }
        self.lifted(&start, change.job(self.cx.meter, None), Some(&change))
    }

    fn is_proved(&self) -> bool {
        false
    }
}
