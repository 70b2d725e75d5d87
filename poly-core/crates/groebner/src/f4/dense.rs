//! Reducing the targets, or random combinations of them (MP17), in batches that fill the lanes.

use std::cmp::Reverse;

use kernel::budget::Meter;
use kernel::error::Result;
use kernel::gather::Gather;
use kernel::lanes::{Lanes, Shape};
use kernel::random::Random;
use kernel::sort::StableSort;

use super::block::Block;
use super::linear::{Echelon, Goal};
use super::matrix::{Matrix, MonicRow, Tail};
use super::search::{Batch, Choice, Search};
use super::sweep::{Schedule, Sweep};

/// A Macaulay matrix with its coefficients as the digits of a kernel.
#[derive(Clone, Copy)]
pub struct Packed<'a> {
    pub lanes: &'a dyn Lanes,
    pub matrix: &'a Matrix,
    pub pivot_coeffs: &'a [Vec<u32>],
    pub target_coeffs: &'a [Vec<u32>],
    pub meter: &'a Meter,
}

fn workers<'a>(
    packed: &'a Packed<'a>,
    schedule: &'a Schedule,
    batches: usize,
) -> Result<Vec<Sweep<'a>>> {
    let count = if batches > 1 { packed.matrix.threads(packed.meter).min(batches) } else { 1 };
    (0..count).map(|_| Sweep::new(packed, schedule)).gather()
}

pub fn remainders(packed: &Packed<'_>) -> Result<Vec<Tail<u32>>> {
    let schedule = Schedule::new(packed.matrix);
    let (matrix, lanes) = (packed.matrix, packed.lanes.shape().lanes);
    let mut workers = workers(packed, &schedule, matrix.targets.len().div_ceil(lanes))?;
    let mut tails = Vec::new();
    let mut charges = Vec::new();
    for round in matrix.targets.chunks(lanes * workers.len()) {
        let blocks =
            packed.meter.map(workers.iter_mut().zip(round.chunks(lanes)), |(sweep, rows)| {
                sweep.load_targets(rows);
                sweep.eliminate()?;
                Ok(Block::take(&mut sweep.sums, matrix.free, rows.len()))
            })?;
        charges.push(packed.meter.charge(blocks.iter().map(Block::bytes).sum())?);
        tails.extend(blocks.into_iter().flat_map(Block::into_tails));
    }
    Ok(tails)
}

/// Batches are seeded by their number and judged in order, so threads do not change the outcome.
pub fn echelon(packed: &Packed<'_>, goal: Goal, is_reduced: bool) -> Result<Echelon<u32>> {
    let Packed { matrix, meter, .. } = *packed;
    let free = matrix.free;
    let schedule = Schedule::new(packed.matrix);
    let mut search = Search::new(packed, goal);
    let mut workers = workers(packed, &schedule, search.ahead(meter.threads()).len())?;
    let mut blocks = Vec::<Block>::new();
    let mut sources = Vec::new();
    let mut charge = meter.charge(0)?;
    let mut bytes = 0;
    while let batches = search.ahead(workers.len())
        && !batches.is_empty()
    {
        let known = blocks.len();
        let round = meter.map(workers.iter_mut().zip(&batches), |(sweep, batch)| {
            match (batch, &search.chance) {
                (&Batch::Combinations(choice, number, count), Some((random, _))) => {
                    sweep.load_combinations(&mut random.fork(number), choice, count)?;
                }
                (Batch::Targets(range), _) => sweep.load_targets(&matrix.targets[range.clone()]),
                _ => unreachable!("only a search with a seed asks for combinations"),
            }
            sweep.eliminate()?;
            blocks.iter().for_each(|block| block.eliminate(&mut sweep.sums));
            Ok(Block::take(&mut sweep.sums, free, batch.len()))
        })?;
        let sums = &mut workers[0].sums;
        for (batch, mut rows) in batches.iter().zip(round) {
            if search.next().as_ref() != Some(batch) {
                break;
            }
            if blocks.len() > known {
                rows.load(sums);
                blocks[known..].iter().for_each(|block| block.eliminate(sums));
                rows = Block::take(sums, free, batch.len());
            }
            let (block, kept) = rows.echelon(sums);
            if let Batch::Targets(range) = batch {
                sources.extend(kept.iter().map(|lane| (range.start + lane) as u32));
            }
            bytes += block.bytes();
            blocks.extend((!kept.is_empty()).then_some(block));
            search.record(batch, kept.len());
        }
        charge.set(bytes)?;
    }
    sources.sort_unstable();
    Ok(Echelon {
        lines: back_substitute(packed, &mut workers, blocks, is_reduced)?,
        sources: search.chance.is_none().then_some(sources),
        is_certain: search.is_certain(),
    })
}

/// Whether the pivots and these reduced lines span random combinations of all targets. If they do not span
/// the targets, that happens with probability below 2^-`bits`.
pub fn spans(packed: &Packed<'_>, lines: &[MonicRow<u32>], mut random: Random, bits: u32) -> Result<bool> {
    let schedule = Schedule::new(packed.matrix);
    let mut sweep = Sweep::new(packed, &schedule)?;
    let Shape { lanes, size_bits, .. } = packed.lanes.shape();
    let (needed, digits) = (bits.div_ceil(size_bits) as usize, packed.lanes.shape().digits());
    let mut factor = Vec::new();
    for done in (0..needed).step_by(lanes) {
        sweep.load_combinations(&mut random, Choice::ALL, lanes.min(needed - done))?;
        sweep.eliminate()?;
        for MonicRow { lead, tail } in lines {
            factor.clear();
            if sweep.sums.push(*lead, true, &mut factor) {
                let columns = &tail.columns[..tail.values.len() / digits];
                sweep.sums.accumulate(columns, 0, &factor, &[&tail.values]);
            }
        }
        if !Block::take(&mut sweep.sums, packed.matrix.free, 1).columns.is_empty() {
            return Ok(false);
        }
    }
    Ok(true)
}

/// Clears, in each block, the leads of the later ones. From the last block up, since a finished
/// block has lost those columns and is the cheaper to apply.
fn back_substitute(
    packed: &Packed<'_>,
    workers: &mut [Sweep<'_>],
    mut blocks: Vec<Block>,
    is_reduced: bool,
) -> Result<Vec<MonicRow<u32>>> {
    let digits = packed.lanes.shape().digits();
    let free = packed.matrix.free;
    let mut end = blocks.len().saturating_sub(1);
    while end > 0 && is_reduced {
        let start = end.saturating_sub(workers.len());
        let finished = packed.meter.map(workers.iter_mut().zip(start..end), |(sweep, i)| {
            let sums = &mut sweep.sums;
            blocks[i].load(sums);
            blocks[i + 1..].iter().for_each(|later| later.eliminate(sums));
            let leads = blocks[i].leads.clone();
            Ok(Block { leads, ..Block::take(sums, free, blocks[i].rows.len()) })
        })?;
        blocks.splice(start..end, finished);
        end = start;
    }
    let mut lines: Vec<_> = blocks.into_iter().flat_map(|block| block.into_lines(digits)).gather();
    lines.stable_sort_by_key(|line| Reverse(line.lead));
    Ok(lines)
}
