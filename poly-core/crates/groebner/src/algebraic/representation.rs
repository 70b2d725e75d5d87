//! Rational univariate representations over a number field, lifted from their images.

use kernel::error::Result;
use kernel::gather::Gather;
use kernel::monomial::Layout;
use kernel::random::Random;
use kernel::raw::{Context, Raw};
use kernel::runtime::{Erased, SimpleExtension};

use super::Algebraic;
use crate::change_of_order::{ChangeOfOrder, Strategy};
use crate::f4::Job;
use crate::fglm::Staircase;
use crate::representation::{self, Represented, System, candidate, joined, with_form};

/// Up to this many zeros, arithmetic in the field itself is quick, and it gives a proof.
const FEW_ZEROS: usize = 12;

/// After so many forms that fail, beyond the single variables, the radical is the better place to search.
const PATIENCE: usize = 6;

/// `field` is that of `cx`, and extends the rationals.
pub fn represent(
    field: &SimpleExtension,
    cx: Context<'_, Erased>,
    system: &System<'_, Erased>,
) -> Result<Represented<Erased>> {
    let leads: Vec<Raw<()>> = system.basis.iter().map(|f| f.map(|_| ())).gather();
    let zeros = match Staircase::new(cx.layout, &leads)? {
        Some(staircase) if staircase.len() > FEW_ZEROS => staircase.len(),
        _ => return representation::represent(cx.ctx, cx, system),
    };
    let n = cx.layout.variables();
    let (wider, line) = (Layout::grevlex(n + 1), Layout::grevlex(1));
    let engine = Algebraic { field, cx, generators: system.generators, options: system.options };
    let mut random = Random::new(system.options.seed);
    for attempt in (0..).take_while(|&attempt| system.is_radical || attempt < n + PATIENCE) {
        let form = candidate(attempt, n, zeros, &mut random);
        let generators = with_form(cx, system.generators, &form, &wider)?;
        // The images are empty unless the form has as many values as the quotient has dimensions.
        let strategy = Strategy::Zeros { variables: n, zeros, first: Default::default() };
        let change = ChangeOfOrder { source: &wider, target: &line, eliminated: 0, strategy };
        let job = Job::new(&wider, cx.meter, Some(0));
        if let Some(polys) =
            joined(cx, engine.lifted(&generators, Some(job), Some(&change))?, zeros)?
        {
            let form = form.into_iter().map(|c| cx.integer(c)).gather();
            return Ok(Represented::Found([vec![form], polys].concat(), false));
        }
    }
    Ok(Represented::NotRadical)
}
