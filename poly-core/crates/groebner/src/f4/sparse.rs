//! Reducing one row at a time, over any field.

use kernel::arithmetic::{Arithmetic, prefetch};
use kernel::budget::Charge;
use kernel::error::Result;
use kernel::gather::Gather;

use super::linear::{Echelon, Goal, Macaulay};
use super::matrix::{Matrix, MonicRow, Row, Tail};

/// The budget is checked after this many entries.
const CHECK_EVERY: u64 = 1 << 16;

/// A dense row, with a two-level bit set of the columns in use.
struct Accumulator<'a, A: Arithmetic> {
    macaulay: &'a Macaulay<'a, A>,
    /// The tail of each pivot, one load away.
    pivots: &'a [Slices<'a, A::Element>],
    /// How many columns of each strip are left out, if any are.
    skipped: &'a [u32],
    sums: Vec<A::Sum>,
    used: Vec<u64>,
    used_words: Vec<u64>,
    /// No word of `used_words` from here on is set.
    top: usize,
    one: A::Element,
    work: u64,
    next_check: u64,
    /// Past this much work, the row is left as it is.
    allowance: u64,
    _charge: Charge,
}

type Slices<'a, E> = (&'a [u32], &'a [E]);

/// The columns and values of a row, without those that its strip skips.
fn slices<'a, E>(
    matrix: &'a Matrix,
    coeffs: &'a [Vec<E>],
    skipped: &[u32],
    row: &Row,
) -> Slices<'a, E> {
    let start = skipped.get(row.strip as usize).map_or(0, |&start| start.min(row.len)) as usize;
    (&matrix.columns(row)[start..], &coeffs[row.element as usize][start..])
}

fn pivots<'a, A: Arithmetic>(
    macaulay: &Macaulay<'a, A>,
    skipped: &[u32],
) -> Vec<Slices<'a, A::Element>> {
    let Macaulay { matrix, pivot_coeffs, .. } = *macaulay;
    matrix.pivots.iter().map(|row| slices(matrix, pivot_coeffs, skipped, row)).gather()
}

/// The tails of the pivots found in the free columns.
type Found<E> = [Option<Tail<E>>];

impl<'a, A: Arithmetic> Accumulator<'a, A> {
    fn new(macaulay: &'a Macaulay<'a, A>, pivots: &'a [Slices<'a, A::Element>]) -> Result<Self> {
        let width = macaulay.matrix.width();
        Ok(Accumulator {
            _charge: macaulay.meter.charge(width * size_of::<A::Sum>())?,
            macaulay,
            pivots,
            skipped: &[],
            sums: macaulay.field.zero_sums(width),
            used: vec![0; width.div_ceil(64)],
            used_words: vec![0; width.div_ceil(64 * 64)],
            top: 0,
            one: macaulay.field.integer(1),
            work: 0,
            next_check: CHECK_EVERY,
            allowance: u64::MAX,
        })
    }

    #[inline]
    fn add(&mut self, factor: &A::Element, columns: &[u32], values: &[A::Element]) {
        let (used, used_words) = (&mut self.used[..], &mut self.used_words[..]);
        self.macaulay.field.scatter(&mut self.sums, columns, factor, values, |column| {
            let word = &mut used[column / 64];
            used_words[column / 4096] |= 1 << (column / 64 % 64);
            *word |= 1 << (column % 64);
        });
        self.work += values.len() as u64 + 4;
    }

    fn load(&mut self, columns: &[u32], values: &[A::Element]) {
        self.add(&self.one.clone(), columns, values);
        self.top = self.used_words.len();
    }

    fn load_target(&mut self, row: &Row) {
        let Macaulay { matrix, target_coeffs, .. } = *self.macaulay;
        let (columns, values) = slices(matrix, target_coeffs, self.skipped, row);
        self.load(columns, values);
        if !self.macaulay.matrix.tails_only {
            self.load(&[row.lead], &[self.macaulay.field.integer(1)]);
        }
    }

    /// The greatest column in use.
    #[inline]
    fn peek(&self) -> Option<usize> {
        let group = self.used_words[..self.top].iter().rposition(|&words| words != 0)?;
        let word = group * 64 + self.used_words[group].ilog2() as usize;
        Some(word * 64 + self.used[word].ilog2() as usize)
    }

    #[inline]
    fn pop(&mut self) -> Option<usize> {
        let column = self.peek()?;
        let word = column / 64;
        self.top = word / 64 + 1;
        self.used[word] ^= 1 << (column % 64);
        self.used_words[word / 64] ^= u64::from(self.used[word] == 0) << (word % 64);
        Some(column)
    }

    /// Empties the row into its remainder: columns and values, both decreasing.
    fn reduce(&mut self, found: &Found<A::Element>) -> Result<(Vec<u32>, Vec<A::Element>)> {
        let Macaulay { field, matrix, meter, .. } = *self.macaulay;
        let mut columns = Vec::new();
        let mut values = Vec::new();
        let before = self.work;
        while let Some(column) = self.pop() {
            let value = field.take(&mut self.sums[column]);
            if self.work > self.allowance {
                break;
            }
            if field.is_zero(&value) {
                continue;
            }
            if let Some(pivot) = column.checked_sub(matrix.free) {
                if let Some(next) = self.peek().and_then(|next| next.checked_sub(matrix.free)) {
                    prefetch(self.pivots[next].0, 4);
                    prefetch(self.pivots[next].1, 4);
                }
                let (columns, values) = self.pivots[pivot];
                self.add(&field.neg(&value), columns, values);
            } else if let Some(Some(tail)) = found.get(column) {
                self.add(&field.neg(&value), &tail.columns, &tail.values);
            } else {
                columns.push(column as u32);
                values.push(value);
            }
            if self.work > self.next_check {
                self.next_check = self.work + CHECK_EVERY;
                meter.check()?;
            }
        }
        meter.spend(200 + 4 * (self.work - before));
        Ok((columns, values))
    }

    fn remainder(&mut self, found: &Found<A::Element>) -> Result<Tail<A::Element>> {
        self.reduce(found).map(increasing)
    }
}

fn increasing<E>((columns, mut values): (Vec<u32>, Vec<E>)) -> Tail<E> {
    values.reverse();
    Tail { columns: columns.into_iter().rev().collect(), values }
}

/// Whether these rows take less than `allowance` products on average. The answer is no as soon as they are
/// two rows behind.
pub fn costs_less<'r, A: Arithmetic>(
    macaulay: &Macaulay<'_, A>,
    rows: impl Iterator<Item = &'r Row>,
    allowance: u64,
) -> Result<bool> {
    let pivots = pivots(macaulay, &[]);
    let mut accumulator = Accumulator::new(macaulay, &pivots)?;
    let mut total = 0;
    for row in rows {
        total += allowance;
        accumulator.allowance = total + 2 * allowance;
        accumulator.load_target(row);
        accumulator.reduce(&[])?;
        if accumulator.work > accumulator.allowance {
            return Ok(false);
        }
    }
    Ok(accumulator.work < total)
}

fn workers<'a, A: Arithmetic>(
    macaulay: &'a Macaulay<'a, A>,
    pivots: &'a [Slices<'a, A::Element>],
    skipped: &'a [u32],
) -> Result<Vec<Accumulator<'a, A>>> {
    (0..macaulay.matrix.threads(macaulay.meter))
        .map(|_| Ok(Accumulator { skipped, ..Accumulator::new(macaulay, pivots)? }))
        .gather()
}

/// The remainders of `rows`, dealt out in turn since neighbours cost alike.
fn reduce_all<A: Arithmetic>(
    workers: &mut [Accumulator<'_, A>],
    rows: &[Row],
    found: &Found<A::Element>,
) -> Result<Vec<Tail<A::Element>>> {
    let meter = workers[0].macaulay.meter;
    let count = workers.len();
    let mut shares = meter.map(workers.iter_mut().enumerate(), |(first, accumulator)| {
        let reduce = |row| {
            accumulator.load_target(row);
            accumulator.remainder(found)
        };
        Ok(rows
            .iter()
            .skip(first)
            .step_by(count)
            .map(reduce)
            .gather::<Result<Vec<_>>>()?
            .into_iter())
    })?;
    Ok((0..rows.len()).filter_map(|i| shares[i % count].next()).gather())
}

pub fn remainders<A: Arithmetic>(macaulay: &Macaulay<'_, A>) -> Result<Vec<Tail<A::Element>>> {
    reduce_all(&mut workers(macaulay, &pivots(macaulay, &[]), &[])?, &macaulay.matrix.targets, &[])
}

/// A bound on the rank spares only the rows after the last independent one. So if the columns above a
/// floor are a small part of the matrix, the rows that are independent there go first.
pub fn echelon<A: Arithmetic>(
    macaulay: &Macaulay<'_, A>,
    goal: &Goal,
    is_reduced: bool,
) -> Result<Echelon<A::Element>> {
    let matrix = macaulay.matrix;
    let mut order: Vec<u32> = (0..matrix.targets.len() as u32).gather();
    if let Some(floor) = goal.floor.filter(|_| goal.rank.is_some_and(|rank| 2 * rank < order.len()))
    {
        let skipped = matrix.lengths_below(floor);
        let above = |row: &Row| u64::from(row.len.saturating_sub(skipped[row.strip as usize]));
        if 3 * matrix.pivots.iter().chain(&matrix.targets).map(above).sum::<u64>()
            < matrix.entries()
        {
            let first =
                in_order(macaulay, &order, &skipped, goal.rank, false)?.sources.unwrap_or_default();
            order.retain(|target| first.binary_search(target).is_err());
            order.splice(..0, first);
        }
    }
    in_order(macaulay, &order, &[], goal.rank, is_reduced)
}

fn in_order<A: Arithmetic>(
    macaulay: &Macaulay<'_, A>,
    order: &[u32],
    skipped: &[u32],
    rank: Option<usize>,
    is_reduced: bool,
) -> Result<Echelon<A::Element>> {
    let field = macaulay.field;
    let pivots = pivots(macaulay, skipped);
    let mut workers = workers(macaulay, &pivots, skipped)?;
    let mut found = vec![None; macaulay.matrix.free];
    let mut leads = Vec::new();
    let mut sources = Vec::new();
    let mut charge = macaulay.meter.charge(size_of_val(&*found))?;
    let mut bytes = size_of_val(&*found);
    let round = if workers.len() == 1 { 16 } else { 128 * workers.len() };
    let mut rest = order;
    while !rest.is_empty() && rank.is_none_or(|rank| leads.len() < rank) {
        let missing = rank.map_or(round, |rank| (rank - leads.len()).max(round / 8));
        let numbers = rest.split_off(..rest.len().min(round).min(missing)).unwrap_or_default();
        let rows: Vec<Row> = numbers.iter().map(|&i| macaulay.matrix.targets[i as usize]).gather();
        for (tail, &source) in reduce_all(&mut workers, &rows, &found)?.iter().zip(numbers) {
            if tail.values.is_empty() {
                continue;
            }
            workers[0].load(&tail.columns, &tail.values);
            let (mut columns, mut values) = workers[0].reduce(&found)?;
            if !values.is_empty() {
                let lead = columns.remove(0);
                let inverse = field.inv(&values.remove(0));
                field.scale(&mut values, &inverse);
                bytes += 4 * values.len() + field.bytes(&values);
                found[lead as usize] = Some(increasing((columns, values)));
                leads.push(lead);
                sources.push(source);
            }
        }
        charge.set(bytes)?;
    }
    leads.sort_unstable();
    sources.sort_unstable();
    for &lead in leads.iter().filter(|_| is_reduced) {
        if let Some(tail) = &found[lead as usize]
            && tail.columns.iter().any(|&column| found[column as usize].is_some())
        {
            workers[0].load(&tail.columns, &tail.values);
            found[lead as usize] = Some(workers[0].remainder(&found)?);
        }
    }
    let line = |&lead: &u32| Some(MonicRow { lead, tail: found[lead as usize].take()? });
    let lines = leads.iter().rev().filter_map(line).gather();
    Ok(Echelon { lines, sources: Some(sources), is_certain: true })
}
