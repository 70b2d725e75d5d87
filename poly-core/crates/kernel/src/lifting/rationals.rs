//! Rational numbers from their residues, a row at a time over a common denominator.

use std::ops::Range;
use std::sync::Arc;

use dashu_int::ops::{BitTest, Gcd};
use dashu_int::{IBig, UBig};

use super::crt::Crt;
use super::reconstruction::{MARGIN, reconstruct};
use super::{Reconstruction, State};
use crate::arithmetic::{Arithmetic, Small};
use crate::budget::Meter;
use crate::coeff::QQ;
use crate::error::Result;
use crate::gather::Gather;
use crate::linalg::Rows;
use crate::random::Random;
use crate::raw::fractions::lowest_terms;

/// A piece has at least this many entries, since each pays for one large gcd.
const LEAST_PIECE: usize = 32;

/// Fractions of unknown size.
#[derive(Clone)]
pub struct Rationals<'a> {
    /// The common denominator of the last row lifted.
    guess: UBig,
    pub helpers: Option<&'a dyn Helpers>,
}

impl Default for Rationals<'_> {
    fn default() -> Self {
        Rationals { guess: UBig::ONE, helpers: None }
    }
}

/// Some entries of a row, to be lifted on their own.
#[derive(Clone)]
pub struct Piece {
    /// By prime and entry.
    pub residues: Arc<Rows<u32>>,
    pub entries: Range<usize>,
    pub estimate: Estimate,
}

/// The fractions of a piece, or its row's residues if the primes do not suffice.
pub type Fractions = std::result::Result<Vec<QQ>, Arc<Rows<u32>>>;

/// Lifts pieces in some other way than on this process's threads.
pub trait Helpers {
    /// How many pieces it can work on at once.
    fn count(&self) -> usize;

    /// As [`lift_pieces`].
    fn lift(&self, all: &Crt<'_>, pieces: Vec<Piece>) -> Result<Vec<Fractions>>;
}

/// What one number tells of a whole row.
#[derive(Clone)]
pub struct Estimate {
    pub denominator: UBig,
    /// How many primes its numerators should need.
    pub primes: usize,
}

impl Reconstruction for Rationals<'_> {
    type Number = QQ;

    /// Lifts the rows up to the first that needs more primes.
    fn advance(&mut self, state: &mut State<QQ>, meter: &Meter) -> Result<bool> {
        let all = Crt::new(&state.fields);
        let mut estimates = Vec::new();
        for row in state.pending() {
            let Some(estimate) = self.estimate(state, row, &all, meter)? else { break };
            self.guess = estimate.denominator.clone();
            estimates.push((row, estimate));
        }
        if estimates.is_empty() {
            return Ok(true);
        }
        let workers = self.helpers.map_or_else(|| meter.threads(), Helpers::count);
        let cuts = if workers > 1 { (2 * workers).div_ceil(estimates.len()) } else { 1 };
        let (mut pieces, mut counts) = (Vec::new(), Vec::new());
        for (row, estimate) in estimates {
            let residues = Arc::new(std::mem::take(&mut state.residues[row]));
            let length = residues[0].len();
            let count = cuts.min(length / LEAST_PIECE).max(1);
            pieces.extend((0..count).map(|i| Piece {
                residues: residues.clone(),
                entries: i * length / count..(i + 1) * length / count,
                estimate: estimate.clone(),
            }));
            counts.push((row, count));
        }
        let mut outcomes = match self.helpers {
            Some(helpers) => helpers.lift(&all, pieces)?,
            None => lift_pieces(&all, pieces, meter)?,
        };
        for (row, count) in counts.into_iter().rev() {
            let parts: std::result::Result<Vec<Vec<QQ>>, _> =
                outcomes.drain(outcomes.len() - count..).gather();
            match parts {
                Ok(parts) => {
                    state.lifted[row] = parts.into_iter().reduce(|mut whole, part| {
                        whole.extend(part);
                        whole
                    })
                }
                Err(residues) => state.residues[row] = Arc::unwrap_or_clone(residues),
            }
        }
        Ok(true)
    }
}

/// The fractions of each piece. Residues are dropped as soon as they have served.
pub fn lift_pieces(all: &Crt<'_>, pieces: Vec<Piece>, meter: &Meter) -> Result<Vec<Fractions>> {
    let fields = all.fields();
    let mut prefixes: Vec<Option<Crt<'_>>> = fields.iter().map(|_| None).gather();
    for primes in pieces.iter().map(|piece| piece.estimate.primes).filter(|&n| n < fields.len()) {
        prefixes[primes - 1].get_or_insert_with(|| Crt::new(&fields[..primes]));
    }
    meter.map(pieces, |Piece { residues, entries, estimate }| {
        let few = prefixes[estimate.primes - 1].as_ref().unwrap_or(all);
        Ok(fractions(&residues, entries, estimate.denominator, few, all, meter)?.ok_or(residues))
    })
}

impl Rationals<'_> {
    /// A random combination of a row has nearly their common denominator. Neighbouring
    /// rows share most of theirs, and what is guessed right needs no primes.
    fn estimate(
        &self,
        state: &State<QQ>,
        index: usize,
        all: &Crt<'_>,
        meter: &Meter,
    ) -> Result<Option<Estimate>> {
        let mut random = Random::new(index as u64);
        let coeffs = &state.residues[index];
        let weights: Vec<u32> = coeffs[0].iter().map(|_| 1 + (random.word() >> 54) as u32).gather();
        let combine = |(field, coeffs): (&Small, &Vec<u32>)| vec![field.dot(&weights, coeffs)];
        let witness: Vec<Vec<u32>> = state.fields.iter().zip(coeffs).map(combine).gather();
        let guesses = [self.guess.clone(), UBig::ONE];
        for guess in &guesses[usize::from(self.guess.is_one())..] {
            let value = all.combine(&all.multipliers(guess), &witness, 0);
            if let Some((numerator, denominator)) = reconstruct(value, all.modulus(), meter)? {
                let common = (&numerator).gcd(guess);
                let bits = numerator.bit_len().saturating_sub(common.bit_len()) + MARGIN + 16;
                let mut sizes = state.fields.iter().scan(0.0, |bits, field| {
                    *bits += (field.modulus() as f64).log2();
                    Some(*bits)
                });
                let enough =
                    sizes.position(|size| size > bits as f64).map_or(usize::MAX, |last| last + 1);
                let primes = enough.min(state.primes()).next_multiple_of(2).min(state.primes());
                return Ok(Some(Estimate { denominator: guess / common * denominator, primes }));
            }
        }
        Ok(None)
    }
}

/// Times the common denominator, a coefficient is an integer that `few` primes determine. Where
/// it is not, `all` primes find the factor that the denominator lacks.
fn fractions(
    coeffs: &[Vec<u32>],
    entries: Range<usize>,
    mut denominator: UBig,
    few: &Crt<'_>,
    all: &Crt<'_>,
    meter: &Meter,
) -> Result<Option<Vec<QQ>>> {
    let mut fractions = Vec::with_capacity(entries.len());
    let mut numerators = Vec::<IBig>::new();
    let mut multipliers = few.multipliers(&denominator);
    for term in entries {
        meter.check()?;
        let mut numerator = few.combine(&multipliers, coeffs, term);
        if numerator.bit_len() + MARGIN > few.modulus().bit_len() {
            let value = all.combine(&all.multipliers(&denominator), coeffs, term);
            let Some((top, factor)) = reconstruct(value, all.modulus(), meter)? else {
                return Ok(None);
            };
            numerator = top;
            if !factor.is_one() {
                fractions.extend(lowest_terms(
                    std::mem::take(&mut numerators),
                    &denominator,
                    meter,
                )?);
                denominator *= factor;
                multipliers = few.multipliers(&denominator);
            }
        }
        numerators.push(numerator);
    }
    fractions.extend(lowest_terms(numerators, &denominator, meter)?);
    Ok(Some(fractions))
}
