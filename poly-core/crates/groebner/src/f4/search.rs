//! Which batches of rows are reduced, and when to stop.
//!
//! Combinations first take in only some targets: those with low leads, which meet fewer pivots, and of
//! many long ones a share that changes with each batch. Once a batch falls short, more targets join.
//! With all in, the search ends when t combinations have added nothing. If the missing rank is r, that
//! is too early only if r + t - 1 uniform vectors fail to span r dimensions, with probability below
//! 2 / q^t in a field of q elements.

use std::ops::Range;

use kernel::gather::Gather;
use kernel::lanes::Shape;
use kernel::random::Random;

use super::dense::Packed;
use super::linear::Goal;
use super::matrix::Row;

/// A share has at least this many targets for each lane.
const TARGETS_PER_LANE: usize = 6;

/// Of the targets that lead up to some column, every `step`-th from the `first` on.
#[derive(Clone, Copy, PartialEq)]
pub struct Choice {
    pub greatest_lead: u32,
    pub first: usize,
    pub step: usize,
}

impl Choice {
    pub const ALL: Choice = Choice { greatest_lead: u32::MAX, first: 0, step: 1 };
}

#[derive(Clone, PartialEq)]
pub enum Batch {
    Targets(Range<usize>),
    /// The number of the batch, and how many combinations it has.
    Combinations(Choice, u64, usize),
}

impl Batch {
    pub fn len(&self) -> usize {
        match self {
            Batch::Targets(range) => range.len(),
            Batch::Combinations(.., count) => *count,
        }
    }
}

#[derive(Clone)]
pub struct Search<'a> {
    /// The source of combinations, and t. Without it, the targets themselves are reduced.
    pub chance: Option<(Random, usize)>,
    /// How many of the first targets are taken for each unit of the rank. `None` once all are.
    reach: Option<usize>,
    /// Whether the targets are long enough to be shared out.
    has_shares: bool,
    lanes: usize,
    /// How many lanes a cheaper batch has, if there is one.
    few: usize,
    targets: &'a [Row],
    greatest_rank: usize,
    /// The rank at which the search will probably end.
    expected: usize,
    done: usize,
    rank: usize,
    misses: usize,
}

impl<'a> Search<'a> {
    pub fn new(packed: &Packed<'a>, goal: Goal) -> Self {
        let matrix = packed.matrix;
        let targets = matrix.targets.len();
        let Shape { lanes, size_bits, .. } = packed.lanes.shape();
        let few = if packed.lanes.half().is_some() { lanes / 2 } else { lanes };
        let greatest_rank = goal.rank.unwrap_or(targets).min(matrix.free);
        let expected = goal.expected.unwrap_or(greatest_rank);
        let chance = goal.chance.and_then(|(random, bits)| {
            let needed = bits.div_ceil(size_bits) as usize;
            let least = goal.rank.unwrap_or(0) + needed;
            (targets > least.next_multiple_of(few)).then_some((random, needed))
        });
        let entries = |rows: &[Row]| rows.iter().map(|row| row.len as usize).sum::<usize>();
        Search {
            reach: (expected > lanes || goal.rank.is_some()).then_some(2),
            has_shares: 8 * entries(&matrix.targets) > entries(&matrix.pivots),
            chance,
            lanes,
            few,
            targets: &matrix.targets,
            greatest_rank,
            expected,
            done: 0,
            rank: 0,
            misses: 0,
        }
    }

    pub fn is_certain(&self) -> bool {
        self.chance.is_none() || self.rank >= self.greatest_rank
    }

    /// `None` if the search is over.
    pub fn next(&self) -> Option<Batch> {
        let missing = self.greatest_rank.checked_sub(self.rank).filter(|&missing| missing > 0)?;
        let Some((_, needed)) = self.chance else {
            let range =
                self.done * self.lanes..self.targets.len().min((self.done + 1) * self.lanes);
            return (!range.is_empty()).then_some(Batch::Targets(range));
        };
        let needed = needed.checked_sub(self.misses).filter(|&needed| needed > 0)?;
        let likely = self.expected.checked_sub(self.rank).map_or(usize::MAX, |left| left + needed);
        let count = if missing.min(likely) <= self.few { self.few } else { self.lanes };
        let stage = |reach: usize| {
            let size = reach.saturating_mul(self.rank + count.min(missing)).min(self.targets.len());
            let step = if self.has_shares {
                (size / (TARGETS_PER_LANE * self.lanes)).clamp(1, 16)
            } else {
                1
            };
            let greatest_lead =
                self.targets.get(size + size / 8).map_or(u32::MAX, |_| self.targets[size].lead);
            Choice { greatest_lead, first: self.done % step, step }
        };
        let choice = self.reach.map_or(Choice::ALL, stage);
        Some(Batch::Combinations(choice, self.done as u64, count))
    }

    /// Counts in a batch that added this much to the rank. Unless it is the one that `next` asks for, its
    /// falling short tells nothing.
    pub fn record(&mut self, batch: Option<&Batch>, rank: usize) {
        (self.done, self.rank) = (self.done + 1, self.rank + rank);
        let Some(&Batch::Combinations(choice, _, count)) = batch else { return };
        if rank == count {
            return;
        }
        if choice == Choice::ALL {
            self.misses += count - rank;
        }
        if choice.greatest_lead == u32::MAX {
            (self.reach, self.expected) = (None, self.rank);
        }
        self.reach = self.reach.map(|reach| 2 * reach);
    }

    /// The next `count` batches at most, if none of them falls short. If threads can share a batch, only
    /// those that are likely to be needed.
    pub fn ahead(&self, count: usize, can_share: bool) -> Vec<Batch> {
        let mut search = self.clone();
        let next = |i| {
            let is_likely =
                search.chance.is_none() || search.rank + 2 * self.lanes <= search.expected;
            let batch = search.next().filter(|_| i == 0 || is_likely || !can_share)?;
            search.record(Some(&batch), if search.chance.is_some() { batch.len() } else { 0 });
            Some(batch)
        };
        (0..count).map_while(next).gather()
    }
}
