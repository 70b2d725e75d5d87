//! Reducing the targets, or random combinations of them, in batches of `LANES`.

use std::cmp::Reverse;

use super::block::Block;
use super::linear::{Echelon, Goal, System};
use super::matrix::{Line, Tail};
use super::sweep::{Schedule, Sweep};
use crate::engine::field::{LANES, Lanes};
use crate::error::Result;

fn team<'a, A: Lanes>(
    system: &'a System<'a, A>,
    schedule: &'a Schedule,
    batches: usize,
) -> Result<Vec<Sweep<'a, A>>> {
    let count = if batches > 1 { system.threads().min(batches) } else { 1 };
    (0..count).map(|_| Sweep::new(system, schedule)).collect()
}

pub fn remainders<A: Lanes>(system: &System<'_, A>) -> Result<Vec<Tail<A::Element>>> {
    let (schedule, matrix) = (Schedule::new(system), system.matrix);
    let mut team = team(system, &schedule, matrix.targets.len().div_ceil(LANES))?;
    let (mut tails, mut charges) = (Vec::new(), Vec::new());
    for round in matrix.targets.chunks(LANES * team.len()) {
        let blocks =
            system.meter.map(team.iter_mut().zip(round.chunks(LANES)), |(sweep, rows)| {
                sweep.load_targets(rows);
                sweep.eliminate()?;
                Ok(Block::take(system.field, &mut sweep.sums[..matrix.free], rows.len()))
            })?;
        charges.push(system.meter.charge(blocks.iter().map(Block::bytes).sum())?);
        tails.extend(blocks.into_iter().flat_map(Block::into_tails));
    }
    Ok(tails)
}

/// With combinations, the search ends once t of them have added nothing. If the rank is r, that is
/// too early only if r + t - 1 uniform vectors fail to span a space of dimension r, which has
/// probability below 2 / p^t.
///
/// Batches are seeded by their number and judged in order, so threads do not change the outcome.
pub fn echelon<A: Lanes>(system: &System<'_, A>, goal: Goal) -> Result<Echelon<A::Element>> {
    let System { field, matrix, meter, .. } = *system;
    let (targets, free) = (&matrix.targets, matrix.free);
    let greatest_rank = goal.rank.unwrap_or(targets.len()).min(free);
    let chance = goal.chance.and_then(|(random, bits)| {
        let needed = bits.div_ceil(field.modulus().ilog2()) as usize;
        let least = goal.rank.unwrap_or(0) + needed;
        (targets.len() > least.next_multiple_of(LANES)).then_some((random, needed))
    });
    let batches = if chance.is_some() { usize::MAX } else { targets.len().div_ceil(LANES) };
    let schedule = Schedule::new(system);
    let mut team = team(system, &schedule, batches)?;
    let (mut blocks, mut sources) = (Vec::<Block<A::Element>>::new(), Vec::new());
    let (mut charge, mut bytes) = (meter.charge(0)?, 0);
    let (mut done, mut rank) = (0, 0);
    let is_over = |done: usize, rank: usize| {
        let is_exhausted = chance.as_ref().is_some_and(|chance| done * LANES - rank >= chance.1);
        done == batches || rank >= greatest_rank || is_exhausted
    };
    while !is_over(done, rank) {
        let known = blocks.len();
        let round = meter.map(team.iter_mut().zip(done..batches), |(sweep, batch)| {
            let mut count = LANES;
            if let Some((random, _)) = &chance {
                sweep.load_combinations(&mut random.fork(batch as u64))?;
            } else {
                count = count.min(targets.len() - batch * LANES);
                sweep.load_targets(&targets[batch * LANES..][..count]);
            }
            sweep.eliminate()?;
            blocks.iter().for_each(|block| block.eliminate(field, &mut sweep.sums));
            Ok(Block::take(field, &mut sweep.sums[..free], count))
        })?;
        let sums = &mut team[0].sums[..free];
        for mut batch in round {
            if is_over(done, rank) {
                break;
            }
            if blocks.len() > known {
                batch.load(field, sums);
                blocks[known..].iter().for_each(|block| block.eliminate(field, sums));
                batch = Block::take(field, sums, batch.rows.len());
            }
            let (block, lanes) = batch.echelon(field, sums);
            sources.extend(lanes.iter().map(|lane| (done * LANES + lane) as u32));
            (done, rank, bytes) = (done + 1, rank + lanes.len(), bytes + block.bytes());
            blocks.extend((!lanes.is_empty()).then_some(block));
        }
        charge.set(bytes)?;
    }
    sources.sort_unstable();
    Ok(Echelon {
        lines: back_substitute(system, &mut team, blocks)?,
        sources: chance.is_none().then_some(sources),
        is_certain: chance.is_none() || rank >= greatest_rank,
    })
}

/// Clears, in each block, the leads of the later ones. From the last block up, since a finished
/// block has lost those columns and is the cheaper to apply.
fn back_substitute<A: Lanes>(
    system: &System<'_, A>,
    team: &mut [Sweep<'_, A>],
    mut blocks: Vec<Block<A::Element>>,
) -> Result<Vec<Line<A::Element>>> {
    let (field, free) = (system.field, system.matrix.free);
    let mut end = blocks.len().saturating_sub(1);
    while end > 0 {
        let start = end.saturating_sub(team.len());
        let finished = system.meter.map(team.iter_mut().zip(start..end), |(sweep, i)| {
            let sums = &mut sweep.sums[..free];
            blocks[i].load(field, sums);
            blocks[i + 1..].iter().for_each(|later| later.eliminate(field, sums));
            let leads = blocks[i].leads.clone();
            Ok(Block { leads, ..Block::take(field, sums, blocks[i].rows.len()) })
        })?;
        blocks.splice(start..end, finished);
        end = start;
    }
    let mut lines: Vec<_> = blocks.into_iter().flat_map(Block::into_lines).collect();
    lines.sort_unstable_by_key(|line| Reverse(line.lead));
    Ok(lines)
}
