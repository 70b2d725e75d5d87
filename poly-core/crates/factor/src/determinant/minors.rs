//! Laplace's expansion, in which each minor is computed once (GJ76).

use std::collections::BTreeMap;

use kernel::budget::Meter;
use kernel::coeff::Coeff;
use kernel::error::{Error, Result};
use kernel::gather::Gather;
use kernel::raw::{Context, Raw, mul, sum};
use kernel::sort::StableSort;

use super::{CALL, weight};

/// The nonzero maximal minors of some rows, in the order of their columns.
struct Minors<K> {
    columns: Vec<Vec<usize>>,
    values: Vec<Raw<K>>,
}

/// One product in Laplace's expansion: a smaller minor times the entry in a further column.
struct Cofactor {
    minor: usize,
    column: usize,
    is_negative: bool,
}

/// The products in each minor of one more row, whose nonzero entries are in `support`.
fn cofactors(
    minors: &[Vec<usize>],
    support: &[usize],
    meter: &Meter,
) -> Result<BTreeMap<Vec<usize>, Vec<Cofactor>>> {
    let mut cofactors = BTreeMap::<_, Vec<_>>::new();
    let mut charge = meter.charge(0)?;
    for (minor, columns) in minors.iter().enumerate() {
        for &column in support {
            let Err(place) = columns.binary_search(&column) else { continue };
            let wider = [&columns[..place], &[column], &columns[place..]].concat();
            let is_negative = (columns.len() - place) % 2 == 1;
            cofactors.entry(wider).or_default().push(Cofactor { minor, column, is_negative });
        }
        meter.check()?;
        charge.set(cofactors.len() * (columns.len() + 1) * size_of::<(usize, Cofactor)>())?;
    }
    Ok(cofactors)
}

/// Laplace's expansion along one more row. It multiplies only by entries, which are small.
/// Only minors with all the `needed` columns are formed.
fn expand<K: Coeff>(
    cx: Context<'_, K>,
    minors: &Minors<K>,
    row: &[Raw<K>],
    needed: &[usize],
) -> Result<Minors<K>> {
    let support: Vec<usize> = (0..row.len()).filter(|&column| !row[column].is_zero()).collect();
    let mut wider = Minors { columns: Vec::new(), values: Vec::new() };
    let mut charge = cx.meter.charge(0)?;
    let mut bytes = 0;
    for (columns, cofactors) in cofactors(&minors.columns, &support, cx.meter)? {
        if !needed.iter().all(|column| columns.binary_search(column).is_ok()) {
            continue;
        }
        let mut terms = Vec::with_capacity(cofactors.len());
        for Cofactor { minor, column, is_negative } in cofactors {
            let term = mul(cx, &minors.values[minor], &row[column])?;
            terms.push(if is_negative { term.negated() } else { term });
        }
        let value = sum(cx, &terms)?;
        if !value.is_zero() {
            bytes += value.bytes() + size_of_val(&columns[..]);
            charge.set(bytes)?;
            wider.columns.push(columns);
            wider.values.push(value);
        }
    }
    Ok(wider)
}

fn empty_minor<K: Coeff>(cx: Context<'_, K>) -> Minors<K> {
    Minors { columns: vec![Vec::new()], values: vec![Raw::constant(cx.layout, cx.integer(1))] }
}

/// What becomes of the minors that vanish.
#[derive(Clone, Copy, PartialEq)]
pub enum Zeros {
    Dropped,
    /// They keep their places among those of a matrix with so many columns.
    Kept {
        width: usize,
    },
}

/// The longest list of minors with zeros. It takes some gigabytes even if all are zero.
const MAX_MINORS: usize = 1 << 26;

/// The number of ways to choose `k` of `n`, or more than `MAX_MINORS`.
fn choices(n: usize, k: usize) -> usize {
    let Some(rest) = n.checked_sub(k) else { return 0 };
    let next = |count: u64, i: usize| {
        Some(count * (n - i) as u64 / (i as u64 + 1)).filter(|&count| count <= MAX_MINORS as u64)
    };
    (0..k.min(rest)).try_fold(1, next).map_or(MAX_MINORS + 1, |count| count as usize)
}

/// The place of an increasing list among those of its length below `width`, in lexicographic order.
fn place(columns: &[usize], width: usize) -> usize {
    let later = |(i, column): (usize, &usize)| choices(width - 1 - column, columns.len() - i);
    choices(width, columns.len()) - 1 - columns.iter().enumerate().map(later).sum::<usize>()
}

/// The minors of one size, by rows and then by columns.
pub fn by_expansion<K: Coeff>(
    cx: Context<'_, K>,
    rows: &[Vec<Raw<K>>],
    size: usize,
    zeros: Zeros,
) -> Result<Vec<Raw<K>>> {
    let count = match zeros {
        Zeros::Kept { width } => choices(rows.len(), size).saturating_mul(choices(width, size)),
        Zeros::Dropped => 0,
    };
    if count > MAX_MINORS {
        return Err(Error::Unsupported("a list of more than 2^26 minors".into()));
    }
    let _charge = cx.meter.charge(count.saturating_mul(size_of::<Raw<K>>()))?;
    let mut found = vec![Raw::zero(); count];
    let mut stack = vec![(empty_minor(cx), 0)];
    while let Some((mut minors, next)) = stack.pop() {
        if stack.len() == size {
            let Zeros::Kept { width } = zeros else {
                found.append(&mut minors.values);
                continue;
            };
            // Each level of the stack waits at the row after its own.
            let chosen: Vec<usize> = stack.iter().map(|level| level.1 - 1).collect();
            for (columns, value) in minors.columns.iter().zip(minors.values) {
                let row = place(&chosen, rows.len());
                found[row * choices(width, size) + place(columns, width)] = value;
            }
        } else if size - stack.len() <= rows.len() - next && !minors.values.is_empty() {
            let wider = expand(cx, &minors, &rows[next], &[])?;
            stack.push((minors, next + 1));
            stack.push((wider, next + 1));
        }
    }
    Ok(found)
}

/// A determinant, a row at a time.
///
/// The rows go by their first nonzero entry. A minor that leaves out a column in which no later row
/// has an entry is of no use, so a banded matrix has few.
pub struct Expansion<K> {
    /// The rows that are left, the next last.
    rows: Vec<Vec<Raw<K>>>,
    minors: Minors<K>,
    is_odd: bool,
    /// That of the next step, in products of terms.
    pub cost: u64,
}

impl<K: Coeff> Expansion<K> {
    pub fn new(cx: Context<'_, K>, mut rows: Vec<Vec<Raw<K>>>) -> Self {
        let starts: Vec<_> = rows.iter().map(|row| row.iter().position(|f| !f.is_zero())).gather();
        let inversions =
            (0..rows.len()).map(|i| starts[..i].iter().filter(|&&s| s > starts[i]).count());
        let is_odd = inversions.sum::<usize>() % 2 == 1;
        let mut order: Vec<usize> = (0..rows.len()).gather();
        order.stable_sort_by_key(|&i| starts[i]);
        let rows = order.iter().rev().map(|&i| std::mem::take(&mut rows[i])).gather();
        Expansion { rows, minors: empty_minor(cx), is_odd, cost: 0 }
    }

    fn next_cost(&self) -> u64 {
        let Some(row) = self.rows.last() else { return 0 };
        let entries: Vec<_> =
            row.iter().map(weight).enumerate().filter(|entry| entry.1 > 0).gather();
        let mut cost = 0_u64;
        for (columns, minor) in self.minors.columns.iter().zip(&self.minors.values) {
            let free = entries.iter().filter(|entry| columns.binary_search(&entry.0).is_err());
            let (count, total) =
                free.fold((0, 0), |(count, total), entry| (count + 1, total + entry.1));
            cost = cost
                .saturating_add(weight(minor).saturating_mul(total))
                .saturating_add(count * CALL);
        }
        cost
    }

    /// Takes in one more row. The last gives the determinant.
    pub fn step(&mut self, cx: Context<'_, K>) -> Result<Option<Raw<K>>> {
        if let Some(row) = self.rows.pop() {
            let is_closed = |&column: &usize| self.rows.iter().all(|row| row[column].is_zero());
            let closed: Vec<usize> = (0..row.len()).filter(is_closed).gather();
            self.minors = expand(cx, &self.minors, &row, &closed)?;
        }
        if !self.rows.is_empty() && !self.minors.values.is_empty() {
            self.cost = self.next_cost();
            return Ok(None);
        }
        let value = self.minors.values.pop().unwrap_or(Raw::zero());
        Ok(Some(if self.is_odd { value.negated() } else { value }))
    }
}
