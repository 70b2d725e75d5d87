//! Determinants of polynomial matrices, of which resultants are a case.
//!
//! Three methods each beat the others by any factor on some inputs:
//!
//! | Method | Best for |
//! | --- | --- |
//! | expansion by minors | many variables, and few or banded rows |
//! | elimination: Bareiss', or the subresultant sequence | few steps, as for sparse high degrees |
//! | evaluation and interpolation | few variables and dense entries |
//!
//! Only the last has a cost that is known beforehand. So the first two take turns in a [`Race`], until
//! one ends or they have spent a part of that cost.

mod evaluation;
mod minors;
mod resultant;

use std::cell::RefCell;

use kernel::coeff::Coeff;
use kernel::error::Result;
use kernel::linalg::fraction_free;
use kernel::raw::{Context, Raw, add, exact_div, mul};

pub use self::evaluation::Evaluable;
use self::evaluation::{Formula, Plan};
use self::minors::Expansion;
pub use self::minors::Zeros;
pub use self::resultant::{discriminant, pseudo_remainder, resultant};

/// The cost of a call, in products of terms with coefficients of one word.
const CALL: u64 = 40;

/// The size of a coefficient, such that a product costs about the product of the sizes. One on the heap
/// takes some 60 times as long as one of words.
fn size<K: Coeff>(coeff: &K) -> u64 {
    match coeff.heap_bytes() as u64 {
        ..=8 => 1,
        bytes => 6 + bytes / 16,
    }
}

fn weight<K: Coeff>(f: &Raw<K>) -> u64 {
    f.coeffs.iter().map(size).sum()
}

/// The cost of a b - c d, and of the exact division that follows, which is about as much.
fn cross_cost<K: Coeff>([a, b, c, d]: [&Raw<K>; 4]) -> u64 {
    let products =
        weight(a).saturating_mul(weight(b)).saturating_add(weight(c).saturating_mul(weight(d)));
    products.saturating_mul(2).saturating_add(4 * CALL)
}

/// Builds the matrix, if expansion should be tried at all.
type Rows<'a, K> = &'a dyn Fn() -> Option<Vec<Vec<Raw<K>>>>;

/// An elimination pays for each step, which lets the expansion catch up.
struct Race<'a, K: Coeff> {
    cx: Context<'a, K>,
    rows: Option<Rows<'a, K>>,
    expansion: Option<Expansion<K>>,
    /// What the elimination and the expansion have spent, and what either may.
    spent: [u64; 2],
    allowance: u64,
    answer: Option<Raw<K>>,
}

impl<'a, K: Coeff> Race<'a, K> {
    fn new(cx: Context<'a, K>, rows: Rows<'a, K>, plan: Option<&Plan<'_, K>>) -> Self {
        let allowance = plan.map_or(u64::MAX, |plan| plan.cost / 8);
        Race { cx, rows: Some(rows), expansion: None, spent: [0; 2], allowance, answer: None }
    }

    /// Whether the elimination should go on with a step of this cost.
    fn pay(&mut self, cost: u64) -> Result<bool> {
        self.spent[0] = self.spent[0].saturating_add(cost);
        if let Some(rows) = self.rows.take() {
            self.expansion = rows().map(|rows| Expansion::new(self.cx, rows));
        }
        while let Some(expansion) = self.expansion.as_mut().filter(|_| self.answer.is_none()) {
            let total = self.spent[1].saturating_add(expansion.cost);
            if total > self.spent[0].min(self.allowance) {
                break;
            }
            self.spent[1] = total;
            self.answer = expansion.step(self.cx)?;
        }
        Ok(self.answer.is_none() && self.spent[0] <= self.allowance)
    }

    /// The answer after the elimination has given up, unless neither other method applies.
    fn finish(mut self, plan: Option<Plan<'_, K>>) -> Result<Option<Raw<K>>>
    where
        K: Evaluable,
    {
        self.pay(u64::MAX)?;
        match (self.answer, plan) {
            (None, Some(plan)) => K::by_evaluation(self.cx, &plan).map(Some),
            (answer, _) => Ok(answer),
        }
    }
}

struct Bareiss<'a, K: Coeff>(RefCell<Race<'a, K>>);

impl<K: Coeff> fraction_free::Domain for Bareiss<'_, K> {
    type Entry = Raw<K>;

    fn is_zero(&self, a: &Raw<K>) -> bool {
        a.is_zero()
    }

    fn cross(
        &self,
        [a, b, c, d]: [&Raw<K>; 4],
        divisor: Option<&Raw<K>>,
    ) -> Result<Option<Raw<K>>> {
        let mut race = self.0.borrow_mut();
        let cx = race.cx;
        cx.meter.check()?;
        if !race.pay(cross_cost([a, b, c, d]))? {
            return Ok(None);
        }
        let value = add(cx, &mul(cx, a, b)?, &mul(cx, c, d)?, true)?;
        match divisor {
            Some(divisor) => exact_div(cx, &value, divisor),
            None => Ok(Some(value)),
        }
    }
}

/// The minors of one size, by rows and then by columns.
pub fn minors<K: Evaluable>(
    cx: Context<'_, K>,
    rows: &[Vec<Raw<K>>],
    size: usize,
    zeros: Zeros,
) -> Result<Vec<Raw<K>>> {
    // Up to this size, expansion needs no more products than elimination.
    if size <= 4 || rows.len() != size || rows.iter().any(|row| row.len() != size) {
        return minors::by_expansion(cx, rows, size, zeros);
    }
    let entries: Vec<_> = rows.iter().flatten().enumerate().collect();
    let plan = Plan::new(cx, Formula::Determinant(size), &entries);
    let matrix = || Some(rows.to_vec());
    let bareiss = Bareiss(RefCell::new(Race::new(cx, &matrix, plan.as_ref())));
    let value = match fraction_free::determinant(&bareiss, rows.to_vec())? {
        Some((value, is_odd)) => {
            if is_odd {
                value.negated()
            } else {
                value
            }
        }
        None => bareiss.0.into_inner().finish(plan)?.expect("expansion always applies"),
    };
    Ok(if value.is_zero() && zeros == Zeros::Dropped { Vec::new() } else { vec![value] })
}
