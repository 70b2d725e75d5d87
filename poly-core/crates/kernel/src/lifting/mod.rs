//! From residues modulo primes back to integers and rational numbers.
//!
//! [`lift`] is the one driver. It knows nothing of what it lifts: an [`Image`] is rows of residues,
//! and the caller decides where images come from. Bases take theirs from threads, checkpoints and
//! ranks. Gcds, factors, determinants and echelon forms compute one after another, by [`attempt`].

mod crt;
mod integers;
mod primes;
mod rationals;
mod reconstruction;

pub use crt::Crt;
pub use integers::Integers;
pub use primes::Primes;
pub use rationals::{Estimate, Fractions, Helpers, Piece, Rationals, lift_pieces};
pub use reconstruction::reconstruct;

use crate::arithmetic::{Arithmetic, Small};
use crate::budget::Meter;
use crate::coeff::{Parts, QQ};
use crate::error::Result;
use crate::gather::Gather;
use crate::linalg::Rows;

/// The residues of these numbers, unless the prime divides a denominator.
pub fn residues(field: &Small, numbers: &[QQ]) -> Option<Vec<u32>> {
    let residue = |number: &QQ| {
        let (top, bottom) = &*number.parts();
        let bottom = Some(field.residue(bottom.as_ibig())).filter(|&bottom| bottom != 0)?;
        Some(field.mul(&field.residue(top), &if bottom == 1 { 1 } else { field.inv(&bottom) }))
    };
    numbers.iter().map(residue).gather()
}

/// Rows of numbers modulo one prime below 2^30. All images of one lift have the same lengths.
pub struct Image {
    pub field: Small,
    pub rows: Rows<u32>,
}

/// The images so far, and the rows that they have determined.
pub struct State<N> {
    fields: Vec<Small>,
    /// By row, prime and entry. A row's residues are dropped once it is lifted.
    residues: Vec<Rows<u32>>,
    lifted: Vec<Option<Vec<N>>>,
}

impl<N> State<N> {
    pub fn primes(&self) -> usize {
        self.fields.len()
    }

    /// How many rows are lifted, and how many there are.
    pub fn progress(&self) -> (usize, usize) {
        (self.lifted.iter().flatten().count(), self.lifted.len())
    }

    fn pending(&self) -> Vec<usize> {
        (0..self.lifted.len()).filter(|&row| self.lifted[row].is_none()).gather()
    }
}

/// How numbers are recovered from their residues.
pub trait Reconstruction {
    type Number;

    /// Lifts the rows for which the primes suffice. False if more primes cannot help.
    fn advance(&mut self, state: &mut State<Self::Number>, meter: &Meter) -> Result<bool>;

    /// How many more primes are worth taking before the next try. An eighth more wastes few primes,
    /// and the tries that fail then cost a constant multiple of the last.
    fn batch(&self, primes: usize) -> usize {
        1 + primes / 8
    }
}

/// Gives the images at some new primes, with `None` for a prime that disagrees with the first.
pub type Source<'a, N> = dyn FnMut(&State<N>) -> Result<Vec<Option<Image>>> + 'a;

/// The rows whose images `first` and `more` give. The caller must check them.
///
/// The outcome is `None` if an image must have been wrong. Only finitely many primes are unlucky, so
/// if most primes disagree with the first, the first is the one to distrust.
pub fn lift<N>(
    numbers: &mut dyn Reconstruction<Number = N>,
    first: Image,
    more: &mut Source<'_, N>,
    meter: &Meter,
) -> Result<Option<Rows<N>>> {
    let entries: usize = first.rows.iter().map(Vec::len).sum();
    let mut state = State {
        fields: vec![first.field],
        lifted: first.rows.iter().map(|row| row.is_empty().then(Vec::new)).gather(),
        residues: first.rows.into_iter().map(|row| vec![row]).gather(),
    };
    let mut charge = meter.charge(0)?;
    let mut rejected = 0;
    while rejected <= state.primes() && numbers.advance(&mut state, meter)? {
        if state.lifted.iter().all(Option::is_some) {
            return Ok(Some(state.lifted.into_iter().flatten().gather()));
        }
        for image in more(&state)? {
            let Some(Image { field, rows }) = image else {
                rejected += 1;
                continue;
            };
            state.fields.push(field);
            for ((all, row), lifted) in state.residues.iter_mut().zip(rows).zip(&state.lifted) {
                all.extend(lifted.is_none().then_some(row));
            }
            meter.spend(20_000 + (entries * (50 + state.primes())) as u64);
            // A lifted number is about as large as the residues that it replaces.
            charge.set(4 * entries * state.primes())?;
        }
    }
    Ok(None)
}

/// Gives the residues of a list of numbers, or `None` if the prime is plainly unlucky. They come
/// with a shape, which fixes their count and is the same at all but finitely many primes.
pub type Reduction<'a, S> = dyn FnMut(&Small) -> Result<Option<(S, Vec<u32>)>> + 'a;

/// One lift of a list of numbers, at the next of `primes`.
pub fn attempt<R: Reconstruction + Clone, S: PartialEq>(
    numbers: &R,
    primes: &mut Primes,
    image: &mut Reduction<'_, S>,
    meter: &Meter,
) -> Result<Option<(S, Vec<R::Number>)>> {
    let mut next = || {
        meter.check()?;
        let field = primes.find_map(Small::new).expect("the supply of primes has no end");
        Ok(crate::budget::interruptible(meter, || image(&field))?
            .map(|(shape, row)| (shape, Image { field, rows: vec![row] })))
    };
    let Some((shape, first)) = next()? else { return Ok(None) };
    let mut more = |state: &State<R::Number>| {
        let mut images = Vec::new();
        for _ in 0..numbers.batch(state.primes()) {
            images.push(next()?.filter(|other| other.0 == shape).map(|other| other.1));
        }
        Ok(images)
    };
    let rows = lift(&mut numbers.clone(), first, &mut more, meter)?;
    Ok(rows.map(|mut rows| (shape, rows.remove(0))))
}

/// Makes attempts at ever new primes, until `accept` has checked one exactly.
pub fn until_accepted<R: Reconstruction + Clone, S: PartialEq, T>(
    numbers: R,
    meter: &Meter,
    mut image: impl FnMut(&Small) -> Result<Option<(S, Vec<u32>)>>,
    mut accept: impl FnMut(&S, Vec<R::Number>) -> Result<Option<T>>,
) -> Result<T> {
    let mut primes = Primes::new(0);
    loop {
        if let Some((shape, values)) = attempt(&numbers, &mut primes, &mut image, meter)?
            && let Some(outcome) = accept(&shape, values)?
        {
            return Ok(outcome);
        }
    }
}
