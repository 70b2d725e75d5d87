//! A proof that the targets of an integer matrix reduce to zero, from reductions modulo primes.
//!
//! Let D be any nonzero integer, and M a product of primes modulo which a target t reduces to zero. Then
//! D t = Σ X_j g_j modulo M for the pivots g_j, where the X_j are the least residues that Chinese remainders
//! give. If D t and all X_j g_j have coefficients that sum to less than M, the equation holds exactly.
//!
//! D and the size of M are guessed from random combinations. A wrong guess costs time, and proves nothing.
//! The X_j are never formed: X_j / M is a sum of fractions modulo 1, whose first digits bound it.

use dashu_int::ops::BitTest;
use dashu_int::{IBig, UBig};
use kernel::arithmetic::Arithmetic;
use kernel::budget::Meter;
use kernel::error::Result;
use kernel::gather::Gather;
use kernel::lanes::Line;
use kernel::lifting::{Crt, reconstruct};
use kernel::linalg::echelon::Span;
use kernel::random::Random;

use super::block::Block;
use super::dense::Packed;
use super::digits::{Digits, LANES};
use super::integral::{Integral, Residues};
use super::matrix::{Matrix, Row};
use super::sweep::{Schedule, Sweep, Watcher};

/// The combinations that guess D. Each misses a prime factor q of it with probability 1 / q.
const WITNESSES: usize = 8;

struct Proof<'a> {
    matrix: &'a Matrix,
    schedule: Schedule,
    meter: &'a Meter,
}

impl Proof<'_> {
    /// Whether these combinations of integer targets vanish modulo one prime.
    fn reduces(
        &self,
        residues: &Residues,
        rows: &[Row],
        weights: &[Line],
        count: usize,
        watcher: &mut Watcher<'_>,
    ) -> Result<bool> {
        let (Proof { matrix, meter, .. }, Residues { field, tails, leads, .. }) = (self, residues);
        let packed =
            Packed { lanes: field, matrix, pivot_coeffs: tails, target_coeffs: tails, meter };
        let scaled = |(row, weights): (&Row, &Line)| {
            Line(weights.0.map(|w| field.mul(&w, &leads[row.element as usize])))
        };
        let mut sweep = Sweep::new(&packed, &self.schedule)?;
        sweep.load_weighted(rows, &rows.iter().zip(weights).map(scaled).gather::<Vec<_>>(), count);
        sweep.eliminate(Some(watcher))?;
        Ok(Block::take(&mut sweep.sums, matrix.free, 1).columns.is_empty())
    }

    /// D, and the bits that M needs. `None` if a target does not reduce to zero.
    ///
    /// A witness sums the cofactors of all targets and pivots with small random weights, so it has about
    /// their common denominator. The last also weighs each by the size of its pivot.
    fn guess(
        &self,
        system: &mut Integral<'_>,
        random: &mut Random,
    ) -> Result<Option<(UBig, usize)>> {
        let Matrix { targets, pivots, .. } = self.matrix;
        let mut small = || 1 + (random.word() >> 57) as u32;
        let weights: Vec<Line> =
            targets.iter().map(|_| Line(std::array::from_fn(|_| small()))).gather();
        let pivot_weights: Vec<[u32; WITNESSES]> =
            pivots.iter().map(|_| std::array::from_fn(|_| small())).gather();
        let mut values: Vec<Vec<u32>> = Vec::new();
        loop {
            let count = values.len() + values.len() / 6 + 3;
            let fields = system.fields(count, self.matrix)?;
            let heights = &system.heights;
            let more = self.meter.map(&system.residues[values.len()..count], |residues| {
                // Fewer than 2^26 pivots share a polynomial, or else the guess is wrong.
                let (field, mut sums) = (&residues.field, vec![[0_u64; WITNESSES]; heights.len()]);
                let mut add = |pivot: usize, factors: &[Line]| {
                    let sums =
                        sums[pivots[pivot].element as usize].iter_mut().zip(pivot_weights[pivot]);
                    sums.zip(factors[0].0).for_each(|((sum, weight), x)| {
                        *sum = sum.wrapping_add(u64::from(weight) * u64::from(x))
                    });
                };
                let vanishes = self.reduces(residues, targets, &weights, WITNESSES, &mut add)?;
                let mut totals = vec![0; WITNESSES];
                for ((sums, inverse), &height) in sums
                    .iter()
                    .zip(&residues.inverses)
                    .zip(heights)
                    .filter(|entry| *entry.0.0 != [0; WITNESSES])
                {
                    let mut sums = sums.map(|sum| field.integer(sum));
                    sums[WITNESSES - 1] =
                        field.mul(&sums[WITNESSES - 1], &field.residue(&(IBig::ONE << height)));
                    field.add_scaled(&mut totals, inverse, &sums);
                }
                Ok(vanishes.then(|| field.values(totals)))
            })?;
            let Some(more) = more.into_iter().gather::<Option<Vec<_>>>() else { return Ok(None) };
            values.extend(more);
            if let Some((denominator, bits)) =
                common_denominator(&Crt::new(&fields), &values, self.meter)?
            {
                let tallest =
                    targets.iter().map(|row| heights[row.element as usize]).max().unwrap_or(0);
                let bits = bits.max(denominator.bit_len() + tallest);
                return Ok(Some((denominator, bits)));
            }
        }
    }

    /// Whether the first `count` primes prove the equations for this D, or `None` if a target does not
    /// reduce to zero.
    fn holds(
        &self,
        system: &mut Integral<'_>,
        denominator: &UBig,
        count: usize,
    ) -> Result<Option<bool>> {
        let Matrix { targets, pivots, .. } = self.matrix;
        let fields = system.fields(count, self.matrix)?;
        let (crt, residues, heights) =
            (Crt::new(&fields), &system.residues[..count], &system.heights);
        let tallest = targets.iter().map(|row| heights[row.element as usize]).max().unwrap_or(0);
        if denominator.bit_len() + tallest + 2 > crt.modulus().bit_len() {
            return Ok(Some(false));
        }
        // Then D t is below M / 2. So are all X_j g_j together, if each X_j / M starts with these zeros.
        let zeros = |element: u32| heights[element as usize] + 1 + pivots.len().bit_len();
        let digits = Digits::new(count);
        let mut places = vec![0];
        places.extend(pivots.iter().scan(0, |end, row| {
            *end += digits.needed(zeros(row.element));
            Some(*end)
        }));
        let mut is_used = vec![false; heights.len()];
        pivots.iter().for_each(|row| is_used[row.element as usize] = true);
        let expansions = self.meter.map(
            residues.iter().zip(crt.multipliers(denominator)),
            |(residues, scale)| {
                let expand = |(inverse, element): (&u32, u32)| {
                    let length =
                        if is_used[element as usize] { digits.needed(zeros(element)) } else { 0 };
                    digits.of(residues.field.mul(&scale, inverse), residues.field.modulus(), length)
                };
                Ok(residues.inverses.iter().zip(0..).map(expand).gather::<Vec<_>>())
            },
        )?;
        let outcomes = self.meter.map(targets.chunks(LANES), |rows| {
            let _charge = self.meter.charge(places[pivots.len()] * 8 * LANES)?;
            let mut sums = vec![[0_u64; LANES]; places[pivots.len()]];
            for (residues, expansions) in residues.iter().zip(&expansions) {
                let mut add = |pivot: usize, factors: &[Line]| {
                    let (sums, digits) =
                        (&mut sums[places[pivot]..], &expansions[pivots[pivot].element as usize]);
                    residues.field.isa().run(
                        #[inline(always)]
                        || {
                            let factors = factors[0].0;
                            for (sums, &digit) in sums.iter_mut().zip(digits) {
                                for lane in 0..LANES {
                                    sums[lane] = sums[lane]
                                        .wrapping_add(u64::from(factors[lane]) * u64::from(digit));
                                }
                            }
                        },
                    );
                };
                if !self.reduces(residues, rows, &units(), rows.len(), &mut add)? {
                    return Ok(None);
                }
            }
            let is_small = |(row, ends): (&Row, &[usize])| {
                digits.is_near_integer(&mut sums[ends[0]..ends[1]], zeros(row.element))
            };
            Ok(Some(pivots.iter().zip(places.windows(2)).all(is_small)))
        })?;
        Ok(outcomes.into_iter().try_fold(true, |all, outcome| Some(all & outcome?)))
    }
}

/// The least number that makes integers of all witnesses, and their greatest bit length then.
fn common_denominator(
    crt: &Crt<'_>,
    values: &[Vec<u32>],
    meter: &Meter,
) -> Result<Option<(UBig, usize)>> {
    let (mut denominator, mut bits) = (UBig::ONE, 0);
    for witness in 0..WITNESSES {
        let value = crt.combine(&crt.multipliers(&denominator), values, witness);
        let Some((top, bottom)) = reconstruct(value, crt.modulus(), meter)? else {
            return Ok(None);
        };
        bits = top.bit_len().max(bits + bottom.bit_len() - 1);
        denominator *= bottom;
    }
    Ok(Some((denominator, bits)))
}

/// Whether all targets reduce to zero over the rationals.
pub fn vanishes(system: &mut Integral<'_>, matrix: &Matrix) -> Result<bool> {
    let proof = Proof { matrix, schedule: Schedule::new(matrix), meter: system.meter };
    let mut margin = 8 + matrix.pivots.len().bit_len();
    let mut random = Random::new(0);
    loop {
        let Some((denominator, bits)) = proof.guess(system, &mut random)? else { return Ok(false) };
        // The witnesses most easily miss these factors.
        let outcome =
            proof.holds(system, &(denominator * 720_u16), (bits + 10 + margin).div_ceil(29))?;
        match outcome {
            Some(false) => margin *= 2,
            outcome => return Ok(outcome.is_some()),
        }
    }
}

/// Targets whose cofactors at these polynomials form an invertible matrix, if a prime shows that there are
/// such. Each of the polynomials is at most one pivot.
pub fn independent_targets(
    system: &mut Integral<'_>,
    matrix: &Matrix,
    elements: &[u32],
) -> Result<Option<Vec<u32>>> {
    let proof = Proof { matrix, schedule: Schedule::new(matrix), meter: system.meter };
    let field = system.fields(1, matrix)?.remove(0);
    let (mut span, mut sources) = (Span::new(&field), Vec::new());
    for (rows, first) in matrix.targets.chunks(LANES).zip((0..).step_by(LANES)) {
        let mut cofactors = vec![vec![0; elements.len()]; rows.len()];
        proof.reduces(&system.residues[0], rows, &units(), rows.len(), &mut |pivot, factors| {
            if let Ok(place) = elements.binary_search(&matrix.pivots[pivot].element) {
                cofactors.iter_mut().zip(factors[0].0).for_each(|(row, x)| row[place] = x);
            }
        })?;
        sources.extend(
            cofactors.iter().zip(first..).filter_map(|(row, i)| span.insert(row).map(|_| i)),
        );
        if sources.len() == elements.len() {
            return Ok(Some(sources));
        }
    }
    Ok(None)
}

fn units() -> [Line; LANES] {
    std::array::from_fn(|lane| Line(std::array::from_fn(|i| u32::from(i == lane))))
}
