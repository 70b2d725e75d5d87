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
use super::matrix::{Matrix, MonicRow, Row, Tail};
use super::search::{Batch, Choice, Search};
use super::sums::Sums;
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

/// Threads share a batch from this many entries on, and as long as each has this many for each column.
const LEAST_SHARED: u64 = 1 << 20;
const ENTRIES_PER_COLUMN: u64 = 24;

/// A sweep for each thread.
struct Team<'a> {
    packed: &'a Packed<'a>,
    schedule: &'a Schedule,
    threads: usize,
    sweeps: Vec<Sweep<'a>>,
}

impl<'a> Team<'a> {
    fn new(packed: &'a Packed<'a>, schedule: &'a Schedule) -> Self {
        Team { packed, schedule, threads: packed.matrix.threads(packed.meter), sweeps: Vec::new() }
    }

    fn sweeps(&mut self, count: usize) -> Result<&mut [Sweep<'a>]> {
        while self.sweeps.len() < count {
            self.sweeps.push(Sweep::new(self.packed, self.schedule)?);
        }
        Ok(&mut self.sweeps[..count])
    }

    /// How many threads can share a batch.
    fn sharers(&self) -> usize {
        let (matrix, entries) = (self.packed.matrix, self.schedule.entries);
        let most = entries / (ENTRIES_PER_COLUMN * matrix.width() as u64).max(1);
        if matrix.is_sorted && entries >= LEAST_SHARED {
            self.threads.min(most.max(1) as usize)
        } else {
            1
        }
    }

    /// Loads each batch, reduces it by the pivots, and hands its sums to `finish`.
    fn reduce<B: Sync, T: Send>(
        &mut self,
        batches: &[B],
        load: impl Fn(&mut Sweep<'a>, &B) -> Result<()> + Sync,
        finish: impl Fn(&mut Sums<'a>, &B) -> T + Sync,
    ) -> Result<Vec<T>> {
        let (meter, sharers) = (self.packed.meter, self.sharers());
        if let ([batch], 2..) = (batches, sharers) {
            let (sweep, helpers) =
                self.sweeps(sharers)?.split_first_mut().expect("there are several");
            load(sweep, batch)?;
            sweep.eliminate_with(
                &mut helpers.iter_mut().map(|helper| &mut helper.sums).gather::<Vec<_>>(),
            )?;
            return Ok(vec![finish(&mut sweep.sums, batch)]);
        }
        meter.map(self.sweeps(batches.len())?.iter_mut().zip(batches), |(sweep, batch)| {
            load(sweep, batch)?;
            sweep.eliminate(None)?;
            Ok(finish(&mut sweep.sums, batch))
        })
    }
}

pub fn remainders(packed: &Packed<'_>) -> Result<Vec<Tail<u32>>> {
    let schedule = Schedule::new(packed.matrix);
    let (matrix, lanes) = (packed.matrix, packed.lanes.shape().lanes);
    let mut team = Team::new(packed, &schedule);
    let mut tails = Vec::new();
    let mut charges = Vec::new();
    for round in matrix.targets.chunks(lanes).gather::<Vec<_>>().chunks(team.threads) {
        let load = |sweep: &mut Sweep<'_>, rows: &&[Row]| {
            sweep.load_targets(rows);
            Ok(())
        };
        let blocks =
            team.reduce(round, load, |sums, rows| Block::take(sums, matrix.free, rows.len()))?;
        charges.push(packed.meter.charge(blocks.iter().map(Block::bytes).sum())?);
        tails.extend(blocks.into_iter().flat_map(Block::into_tails));
    }
    Ok(tails)
}

/// Threads reduce batches ahead, which count in their order.
pub fn echelon(packed: &Packed<'_>, goal: Goal, is_reduced: bool) -> Result<Echelon<u32>> {
    let Packed { matrix, meter, .. } = *packed;
    let free = matrix.free;
    let schedule = Schedule::new(packed.matrix);
    let mut search = Search::new(packed, goal);
    let mut team = Team::new(packed, &schedule);
    let mut blocks = Vec::<Block>::new();
    let mut sources = Vec::new();
    let mut charge = meter.charge(0)?;
    let mut bytes = 0;
    while let batches = search.ahead(team.threads, team.sharers() > 1)
        && !batches.is_empty()
    {
        let known = blocks.len();
        let load = |sweep: &mut Sweep<'_>, batch: &Batch| match (batch, &search.chance) {
            (&Batch::Combinations(choice, number, count), Some((random, _))) => {
                sweep.load_combinations(&mut random.fork(number), choice, count)
            }
            (Batch::Targets(range), _) => {
                sweep.load_targets(&matrix.targets[range.clone()]);
                Ok(())
            }
            _ => unreachable!("only a search with a seed asks for combinations"),
        };
        let round = team.reduce(&batches, load, |sums, batch| {
            blocks.iter().for_each(|block| block.eliminate(sums));
            Block::take(sums, free, batch.len())
        })?;
        let sums = &mut team.sweeps[0].sums;
        for (batch, mut rows) in batches.iter().zip(round) {
            let Some(planned) = search.next() else { break };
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
            search.record((planned == *batch).then_some(batch), kept.len());
        }
        charge.set(bytes)?;
    }
    sources.sort_unstable();
    Ok(Echelon {
        lines: back_substitute(packed, &mut team.sweeps, blocks, is_reduced)?,
        sources: search.chance.is_none().then_some(sources),
        is_certain: search.is_certain(),
    })
}

/// Whether the pivots and these reduced lines span random combinations of all targets. If they do not span
/// the targets, that happens with probability below 2^-`bits`.
pub fn spans(
    packed: &Packed<'_>,
    lines: &[MonicRow<u32>],
    random: Random,
    bits: u32,
) -> Result<bool> {
    let schedule = Schedule::new(packed.matrix);
    let mut team = Team::new(packed, &schedule);
    let Shape { lanes, size_bits, .. } = packed.lanes.shape();
    let (needed, digits) = (bits.div_ceil(size_bits) as usize, packed.lanes.shape().digits());
    let vanishes = |sums: &mut Sums<'_>, _: &_| {
        let mut factor = Vec::new();
        for MonicRow { lead, tail } in lines {
            factor.clear();
            if sums.push(*lead, true, &mut factor) {
                sums.accumulate(
                    &tail.columns[..tail.values.len() / digits],
                    0,
                    &factor,
                    &[&tail.values],
                );
            }
        }
        Block::take(sums, packed.matrix.free, 1).columns.is_empty()
    };
    let load = |sweep: &mut Sweep<'_>, &done: &usize| {
        sweep.load_combinations(
            &mut random.fork(done as u64),
            Choice::ALL,
            lanes.min(needed - done),
        )
    };
    for done in (0..needed).step_by(lanes) {
        if team.reduce(&[done], load, vanishes)? == [false] {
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
