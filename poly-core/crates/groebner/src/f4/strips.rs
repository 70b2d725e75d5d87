//! The strips of a matrix that is being built, and the monomials in them.
//!
//! Looking a product up by its hash misses the cache twice. But a long strip is mostly a variable times
//! a strip of the matrix before, and one small table for that variable then maps column to column.

use std::borrow::Cow;
use std::sync::atomic::AtomicU32;
use std::sync::atomic::Ordering::Relaxed;

use kernel::budget::Meter;
use kernel::error::Result;
use kernel::gather::Gather;
use kernel::monomial::{Packing, Table};
use kernel::with_width;

use super::columns::Keys;

/// Entries that one job looks up, in some tens of microseconds.
const ENTRIES_PER_JOB: usize = 1 << 13;

/// Entries in a round on one thread, and at most on several. Monomials that are new in a round are looked
/// up in vain until it ends, and then interned by one thread.
const SHORT_ROUND: usize = 1 << 10;
const LONG_ROUND: usize = 1 << 18;

/// From this length on, a strip is worth the search for one that it is a multiple of.
pub const LONG: usize = 48;

/// With more variables, their tables would be used too thinly.
const MAX_VARIABLES: usize = 24;

/// The part of a polynomial's tail that a strip does not hold yet.
struct Extension<'a> {
    strip: u32,
    words: Cow<'a, [u64]>,
    /// A variable, an inherited strip, and the place in it from which its multiple gives these entries.
    parent: Option<(usize, u32, usize)>,
}

/// A variable, and its product with each inherited monomial as far as known.
struct Multiples {
    unit: Vec<u64>,
    products: Vec<AtomicU32>,
}

pub struct Strips<'a> {
    packing: &'a Packing,
    meter: &'a Meter,
    pub monomials: Table,
    pub lists: Vec<Vec<u32>>,
    /// The length of each strip once the extensions are carried out, and that with which it was inherited.
    lengths: Vec<u32>,
    inherited: Vec<u32>,
    /// Multipliers, each followed by the number of a support, and their strips.
    keys: Table,
    strip_of: Vec<u32>,
    variables: Vec<Multiples>,
    /// How many monomials were inherited, and how many have been checked for overflow.
    pub old: usize,
    checked: usize,
    extensions: Vec<Extension<'a>>,
    multipliers: Vec<u64>,
    /// The entries in the strips, and in the extensions.
    pub entries: usize,
    pending: usize,
    /// How many entries may be pending.
    round: usize,
}

impl<'a> Strips<'a> {
    pub fn new(packing: &'a Packing, meter: &'a Meter) -> Self {
        let (lists, lengths, inherited, strip_of, variables, extensions, multipliers) =
            Default::default();
        let (monomials, keys) = (Table::new(packing.words()), Table::new(packing.words() + 1));
        let (old, checked, entries, pending, round) = (0, 0, 0, 0, SHORT_ROUND);
        Strips {
            packing,
            meter,
            monomials,
            lists,
            lengths,
            inherited,
            keys,
            strip_of,
            variables,
            old,
            checked,
            extensions,
            multipliers,
            entries,
            pending,
            round,
        }
    }

    /// Starts from the monomials and strips of an earlier matrix.
    pub fn inherit(&mut self, words: Vec<u64>, lists: Vec<Vec<u32>>, keys: Keys) {
        let packing = self.packing;
        self.monomials = Table::of_distinct(packing.words(), words);
        (self.old, self.checked) = (self.monomials.len(), self.monomials.len());
        self.lengths = lists.iter().map(|list| list.len() as u32).gather();
        self.inherited = self.lengths.clone();
        self.entries = lists.iter().map(Vec::len).sum();
        self.lists = lists;
        self.keys = Table::of_distinct(packing.words() + 1, keys.words);
        self.strip_of = keys.strips;
        let n = packing.variables();
        if n <= MAX_VARIABLES && self.entries > 2 * self.old + SHORT_ROUND {
            let unit =
                |v| packing.packed(&(0..n).map(|i| u32::from(i == v)).gather::<Vec<_>>()).ok();
            let multiples = |v| Some(Multiples { unit: unit(v)?, products: Vec::new() });
            self.variables = (0..n).map(multiples).gather::<Option<_>>().unwrap_or_default();
        }
    }

    /// A new strip with these columns.
    pub fn add(&mut self, columns: Vec<u32>) -> u32 {
        self.lengths.push(columns.len() as u32);
        self.lists.push(columns);
        self.lists.len() as u32 - 1
    }

    /// The strip of a multiplier and a support.
    pub fn named(&mut self, key: &[u64]) -> u32 {
        let id = self.keys.intern(key) as usize;
        if id == self.strip_of.len() {
            let strip = self.add(Vec::new());
            self.strip_of.push(strip);
        }
        self.strip_of[id]
    }

    pub fn len(&self, strip: u32) -> usize {
        self.lengths[strip as usize] as usize
    }

    /// Lengthens a strip that has no other entries by one column, repeated.
    pub fn pad(&mut self, strip: u32, len: usize, column: u32) {
        self.lists[strip as usize].resize(len, column);
        self.lengths[strip as usize] = len as u32;
        self.meter.spend(4 * len as u64);
    }

    /// Appends these monomials times the multiplier in `key`, at the latest in `flush`. If they are the
    /// support's own, they may be taken from another of its strips.
    pub fn extend(&mut self, strip: u32, key: &mut [u64], words: Cow<'a, [u64]>, is_plain: bool) {
        let (stride, start) = (self.packing.words(), self.len(strip));
        let count = words.len() / stride;
        let parent = (is_plain && count >= LONG).then(|| self.parent(key, start)).flatten();
        self.lengths[strip as usize] += count as u32;
        self.extensions.push(Extension { strip, words, parent });
        self.multipliers.extend(key[..stride].iter().copied());
        self.pending += count + 8;
    }

    fn parent(&mut self, key: &mut [u64], start: usize) -> Option<(usize, u32, usize)> {
        for (v, Multiples { unit, products }) in self.variables.iter_mut().enumerate().rev() {
            if self.packing.exponent(key, v) == 0 {
                continue;
            }
            key.iter_mut().zip(&*unit).for_each(|(word, unit)| *word -= unit);
            let strip = self.keys.find(key).map(|id| self.strip_of[id as usize]);
            key.iter_mut().zip(&*unit).for_each(|(word, unit)| *word += unit);
            let is_long = |strip: &u32| {
                self.inherited.get(*strip as usize).is_some_and(|&len| len as usize >= start + LONG)
            };
            if let Some(strip) = strip.filter(is_long) {
                products.resize_with(self.old, || AtomicU32::new(Table::ABSENT));
                return Some((v, strip, start));
            }
        }
        None
    }

    pub fn is_due(&self) -> bool {
        self.pending > self.round
    }

    /// The columns of an extension, with `ABSENT` for a monomial that has none yet.
    fn find(&self, Extension { words, parent, .. }: &Extension<'_>, shift: &[u64]) -> Vec<u32> {
        let stride = shift.len();
        let mut ids = Vec::with_capacity(words.len() / stride);
        with_width!(stride, |width| {
            if let &Some((v, strip, start)) = parent {
                let end =
                    (start + words.len() / stride).min(self.inherited[strip as usize] as usize);
                let (sources, products) =
                    (&self.lists[strip as usize][start..end], &self.variables[v].products[..]);
                ids.extend(sources.iter().map(|&source| products[source as usize].load(Relaxed)));
                if has_absent(&ids) {
                    for (i, id) in
                        ids.iter_mut().enumerate().filter(|entry| *entry.1 == Table::ABSENT)
                    {
                        *id = self.monomials.find_product(width, &words[i * stride..], shift);
                        products[sources[i] as usize].store(*id, Relaxed);
                    }
                }
            }
            self.monomials.find_products(width, &words[ids.len() * stride..], shift, &mut ids);
        });
        ids
    }

    /// Carries out the extensions.
    pub fn flush(&mut self) -> Result<()> {
        let stride = self.packing.words();
        let size = self.extensions.len().div_ceil(1 + self.pending / ENTRIES_PER_JOB).max(1);
        let jobs = self.extensions.chunks(size).zip(self.multipliers.chunks(size * stride));
        let found = self.meter.map(jobs, |(extensions, shifts)| {
            let find = |(extension, shift)| {
                let ids = self.find(extension, shift);
                (has_absent(&ids), ids)
            };
            Ok(extensions.iter().zip(shifts.chunks_exact(stride)).map(find).gather::<Vec<_>>())
        })?;
        let jobs = self.extensions.drain(..).zip(self.multipliers.chunks_exact(stride));
        for ((extension, shift), (has_absent, mut ids)) in jobs.zip(found.into_iter().flatten()) {
            if has_absent {
                with_width!(stride, |width| self.monomials.intern_absent(
                    width,
                    &extension.words,
                    shift,
                    &mut ids
                ));
            }
            let columns = &mut self.lists[extension.strip as usize];
            if columns.is_empty() {
                *columns = ids;
            } else {
                columns.reserve_exact(ids.len());
                columns.append(&mut ids);
            }
        }
        self.multipliers.clear();
        let checked = std::mem::replace(&mut self.checked, self.monomials.len());
        self.meter.spend(8 * self.pending as u64 + 200 * (self.checked - checked) as u64);
        self.entries += std::mem::take(&mut self.pending);
        if self.entries > LONG_ROUND && self.meter.threads() > 1 {
            self.round = LONG_ROUND.min(self.entries / 4);
        }
        self.packing.check(self.monomials.words_from(checked))
    }

    /// Cuts each strip to its length, and gives its columns their new numbers.
    pub fn renumber(&mut self, lengths: &[u32], numbers: &[u32]) -> Result<()> {
        let size = self.lists.len().div_ceil(1 + self.entries / LONG_ROUND).max(1);
        let job = |(lists, lengths): (&mut [Vec<u32>], &[u32])| {
            for i in 0..lists.len() {
                lists
                    .get(i + 2)
                    .into_iter()
                    .for_each(|later| kernel::arithmetic::prefetch(later, 4));
                lists[i].truncate(lengths[i] as usize);
                lists[i].iter_mut().for_each(|column| *column = numbers[*column as usize]);
            }
            Ok(())
        };
        self.meter.map(self.lists.chunks_mut(size).zip(lengths.chunks(size)), job).map(drop)
    }

    /// The keys of the strips that have a new number.
    pub fn keys(&self, numbers: &[Option<u32>]) -> Keys {
        let mut keys = Keys::default();
        for (id, &strip) in (0..).zip(&self.strip_of) {
            if let Some(number) = numbers[strip as usize] {
                keys.strips.push(number);
                keys.words.extend_from_slice(self.keys.get(id));
            }
        }
        keys
    }

    pub fn bytes(&self) -> usize {
        let products: usize = self.variables.iter().map(|variable| variable.products.len()).sum();
        4 * (self.entries + products)
            + 48 * self.lists.len()
            + self.monomials.bytes()
            + self.keys.bytes()
    }
}

fn has_absent(ids: &[u32]) -> bool {
    ids.iter().fold(false, |seen, &id| seen | (id == Table::ABSENT))
}
