//! Which columns the rows of a matrix reach.
//!
//! A shared support has monomials whose coefficient is zero in all rows that use a strip. They need a
//! column but no pivot, and sparing those pivots spares all that they would bring in.

use std::sync::atomic::AtomicU8;
use std::sync::atomic::Ordering::Relaxed;

use kernel::arithmetic::prefetch;
use kernel::budget::Meter;
use kernel::error::Result;
use kernel::gather::Gather;

use super::matrix::Row;

/// The states of a column after 0: it is in the matrix, or also has an entry that is not zero.
const PRESENT: u8 = 1;
const WANTED: u8 = 2;

/// Entries that one job visits, in some tens of microseconds.
const ENTRIES_PER_JOB: usize = 1 << 16;

/// Entries of a strip: `len` from `start` on, or if `bits` is not zero those among 64 that it has.
struct Visit {
    strip: u32,
    start: u32,
    len: u32,
    bits: u64,
}

#[derive(Default)]
pub struct Reach {
    states: Vec<AtomicU8>,
    /// The columns that have become wanted since they were last asked for.
    open: Vec<u32>,
    /// For each strip that has them, where its bits start in `seen`. They mark the entries visited.
    first_words: Vec<Option<u32>>,
    seen: Vec<u64>,
    visits: Vec<Visit>,
}

/// The lowest `count` bits, or all.
fn low_bits(count: usize) -> u64 {
    if count < 64 { (1 << count) - 1 } else { u64::MAX }
}

impl Reach {
    fn cover(&mut self, width: usize) {
        self.states.resize_with(width.max(self.states.len()), AtomicU8::default);
    }

    pub fn is_present(&self, column: u32) -> bool {
        self.states[column as usize].load(Relaxed) > 0
    }

    pub fn want(&mut self, column: u32) {
        self.cover(column as usize + 1);
        if std::mem::replace(self.states[column as usize].get_mut(), WANTED) < WANTED {
            self.open.push(column);
        }
    }

    /// Wants every column of a row that has its strip to itself.
    pub fn want_all(&mut self, row: &Row) {
        self.visits.push(Visit { strip: row.strip, start: 0, len: row.len, bits: 0 });
    }

    /// Wants the columns of a row that have their bit in `nonzero`. Its strip can get this long.
    pub fn want_some(&mut self, row: &Row, nonzero: &[u64], longest: usize) {
        let strip = row.strip as usize;
        self.first_words.resize(self.first_words.len().max(strip + 1), None);
        let first = *self.first_words[strip].get_or_insert_with(|| {
            self.seen.resize(self.seen.len() + longest.div_ceil(64), 0);
            (self.seen.len() - longest.div_ceil(64)) as u32
        });
        for (i, (seen, &bits)) in self.seen[first as usize..].iter_mut().zip(nonzero).enumerate() {
            if bits & !*seen != 0 {
                push(&mut self.visits, row.strip, i, bits & !*seen);
                *seen |= bits;
            }
        }
    }

    /// The columns that have become wanted, increasing. Every strip has the entries that its rows use.
    pub fn advance(
        &mut self,
        strips: &[Vec<u32>],
        width: usize,
        meter: &Meter,
    ) -> Result<Vec<u32>> {
        self.cover(width);
        let reached = self.visit(strips, WANTED, meter)?;
        let mut open = std::mem::take(&mut self.open);
        open.extend(reached.into_iter().flatten());
        // The order in which threads reached them must not matter.
        open.sort_unstable();
        Ok(open)
    }

    /// Marks the other columns in the part of each strip that is used.
    pub fn complete(&mut self, strips: &[Vec<u32>], used: &[u32], meter: &Meter) -> Result<()> {
        for ((first, &used), strip) in self.first_words.iter().zip(used).zip(0..) {
            let Some(first) = *first else { continue };
            for (i, seen) in
                self.seen[first as usize..][..used.div_ceil(64) as usize].iter().enumerate()
            {
                let bits = low_bits(used as usize - 64 * i) & !seen;
                if bits != 0 {
                    push(&mut self.visits, strip, i, bits);
                }
            }
        }
        self.visit(strips, PRESENT, meter).map(drop)
    }

    /// Raises the columns of the visits to this state, and lists those that were below it.
    fn visit(&mut self, strips: &[Vec<u32>], state: u8, meter: &Meter) -> Result<Vec<Vec<u32>>> {
        let entries: usize = self.visits.iter().map(|visit| visit.len as usize + 16).sum();
        let size = self.visits.len().div_ceil(1 + entries / ENTRIES_PER_JOB).max(1);
        let states = &self.states[..];
        let reached = meter.map(self.visits.chunks(size), |visits| {
            let mut reached = Vec::new();
            let mut raise = |column: u32| {
                let known = &states[column as usize];
                if known.load(Relaxed) < state && known.swap(state, Relaxed) < state {
                    reached.push(column);
                }
            };
            let columns = |visit: &Visit| &strips[visit.strip as usize][visit.start as usize..];
            for (i, visit) in visits.iter().enumerate() {
                visits.get(i + 3).into_iter().for_each(|later| prefetch(columns(later), 4));
                let (columns, mut bits) = (columns(visit), visit.bits);
                if bits == 0 {
                    columns[..visit.len as usize].iter().for_each(|&column| raise(column));
                }
                while bits != 0 {
                    raise(columns[bits.trailing_zeros() as usize]);
                    bits &= bits - 1;
                }
            }
            Ok(reached)
        })?;
        self.visits.clear();
        meter.spend(entries as u64);
        Ok(reached)
    }

    pub fn bytes(&self) -> usize {
        self.states.len()
            + 8 * (self.first_words.len() + self.seen.len())
            + size_of_val(&*self.visits)
    }
}

/// Adds a visit to the entries of one word. Whole words join into runs.
fn push(visits: &mut Vec<Visit>, strip: u32, word: usize, bits: u64) {
    let (start, len) = (64 * word as u32, bits.count_ones());
    if bits != low_bits(len as usize) {
        return visits.push(Visit { strip, start, len, bits });
    }
    match visits.last_mut() {
        Some(run) if (run.strip, run.start + run.len, run.bits) == (strip, start, 0) => {
            run.len += len
        }
        _ => visits.push(Visit { strip, start, len, bits: 0 }),
    }
}

/// A bit for each item that passes the test.
pub fn bits_of<T>(items: &[T], test: impl Fn(&T) -> bool) -> Vec<u64> {
    let word = |items: &[T]| {
        items.iter().enumerate().fold(0, |bits, (i, item)| bits | u64::from(test(item)) << i)
    };
    items.chunks(64).map(word).gather()
}
