//! Modules, resolutions, local rings and ideals over the integers.

mod exchange;
mod integers;
mod local;
mod operations;
mod resolutions;
mod singular;

use poly_core::prelude::*;
use poly_core::{DynCoeff, FreeModule, PolyVector, Result, Submodule};
use test_support::dice::{Dice, numbered};

type R = DynRing<DynCoeff>;

const FIELDS: [&str; 6] = ["QQ", "GF(2)", "GF(3)", "GF(32003)", "GF(9)", "GF(2^89 - 1)"];

/// Runs a law on rings of two to four variables over each field.
fn in_each_field(rounds: usize, law: impl FnMut(&R, &mut Dice) -> Result<()>) -> Result<()> {
    in_fields(&FIELDS, rounds, law)
}

fn in_fields(
    fields: &[&str],
    rounds: usize,
    mut law: impl FnMut(&R, &mut Dice) -> Result<()>,
) -> Result<()> {
    let mut dice = Dice(1);
    for field in fields {
        for round in 0..rounds {
            let order =
                [Order::GrevLex, Order::GrLex, Order::GrevLex, Order::Lex][dice.below(4)].clone();
            law(&numbered(field.parse()?, 2 + round % 3, order), &mut dice)?;
        }
    }
    Ok(())
}

/// A few sparse vectors, in a free module whose unit vectors have degree 0 or 1.
fn submodule(free: &FreeModule<R>, is_graded: bool, dice: &mut Dice) -> Result<Submodule<R>> {
    let mut vectors = Vec::new();
    for _ in 0..1 + dice.below(free.rank() + 2) {
        let degree = 1 + dice.below(2);
        let entry = |shift: &Vec<i64>| {
            let terms = dice.below(3);
            dice.poly(free.ring(), terms, degree - shift[0] as usize, is_graded)
        };
        vectors.push(PolyVector::new(free.ring(), free.degrees().iter().map(entry))?);
    }
    free.submodule(vectors)
}

fn free_module(ring: &R, dice: &mut Dice) -> Result<FreeModule<R>> {
    let rank = 1 + dice.below(3);
    FreeModule::new(ring, rank)
        .with_degrees((0..rank).map(|i| i64::from(i > 0 && dice.below(3) == 0)))
}

fn is_zero(matrix: &PolyMatrix<R>) -> bool {
    matrix.rows().flatten().all(Poly::is_zero)
}
