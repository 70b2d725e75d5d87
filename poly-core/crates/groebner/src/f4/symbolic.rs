//! Symbolic preprocessing: finding a reducer for every monomial that can occur.
//!
//! Unless the ideal is homogeneous, most pivots of a matrix were pivots of the one before. A builder
//! therefore starts from that one's columns and strips, and only marks those that it reaches.

use std::borrow::Cow;
use std::ops::Range;
use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::Relaxed;

use kernel::arithmetic::prefetch;
use kernel::budget::{Charge, Meter};
use kernel::error::Result;
use kernel::gather::Gather;
use kernel::monomial::{Packing, Table};
use kernel::with_width;

use super::boolean::Boolean;
use super::columns::{Columns, compact_strips};
use super::matrix::{Matrix, Row};
use super::store::Shapes;

const NONE: u32 = u32::MAX;

/// Entries that one job looks up, and columns that it finds reducers for. Each takes some tens of
/// microseconds.
const ENTRIES_PER_JOB: usize = 1 << 13;
const COLUMNS_PER_JOB: usize = 1 << 9;

/// Jobs in a round. Monomials that are new in a round are interned by one thread.
const ROUND: usize = 32;

/// Entries in a round on one thread. A new monomial is looked up in vain until its round ends.
const SHORT_ROUND: usize = 1 << 10;

/// The part of a polynomial's tail that a strip does not hold yet.
struct Extension<'a> {
    strip: u32,
    words: Cow<'a, [u64]>,
}

/// What is taken over from the matrix before. Its columns keep their numbers.
#[derive(Default)]
struct Inherited {
    /// The columns by increasing monomial.
    order: Vec<u32>,
    is_reached: Vec<AtomicBool>,
    /// The pivots of the last columns, with no element where one no longer serves.
    pivots: Vec<Row>,
}

impl Inherited {
    /// Marks these columns, and appends those that were not reached before.
    #[inline]
    fn reach(&self, columns: &[u32], reached: &mut Vec<u32>) {
        let flags = &self.is_reached[..];
        for &column in columns {
            if let Some(flag) = flags.get(column as usize)
                && !flag.load(Relaxed)
                && !flag.swap(true, Relaxed)
            {
                reached.push(column);
            }
        }
    }

    fn pivot(&self, column: u32) -> Option<Row> {
        let index = (column as usize + self.pivots.len()).checked_sub(self.is_reached.len())?;
        self.pivots.get(index).copied().filter(|row| row.element != NONE)
    }
}

/// A matrix whose columns are still numbered by first appearance.
pub struct Builder<'a> {
    packing: &'a Packing,
    shapes: &'a Shapes,
    /// If set, a strip may hold a column more than once.
    pub boolean: Option<&'a Boolean>,
    /// In a local order, the greatest degree that counts, and the column that takes all higher terms.
    cut: Option<(u64, u32)>,
    matrix: Matrix,
    monomials: Table,
    inherited: Inherited,
    /// Inherited columns that are reached and still lack a pivot, and the parts of inherited strips
    /// that are yet to be marked.
    open: Vec<u32>,
    visits: Vec<(u32, Range<usize>)>,
    /// The pivot row of each column, as far as known.
    pivot_of: Vec<u32>,
    /// Multipliers, each followed by the number of a shared support, and their strips.
    keys: Table,
    strip_of: Vec<u32>,
    key: Vec<u64>,
    /// The length of each strip once the extensions, with their multipliers, are carried out.
    lengths: Vec<u32>,
    /// How much of each strip the rows use.
    used: Vec<u32>,
    extensions: Vec<Extension<'a>>,
    multipliers: Vec<u64>,
    /// The entries in the strips, and in the extensions.
    entries: usize,
    pending: usize,
    /// How many entries may be pending.
    round: usize,
    meter: &'a Meter,
    charge: Charge,
}

impl<'a> Builder<'a> {
    pub fn new(packing: &'a Packing, shapes: &'a Shapes, meter: &'a Meter) -> Result<Self> {
        Ok(Builder {
            packing,
            shapes,
            boolean: None,
            cut: None,
            matrix: Matrix::default(),
            monomials: Table::new(packing.words()),
            inherited: Inherited::default(),
            open: Vec::new(),
            visits: Vec::new(),
            pivot_of: Vec::new(),
            keys: Table::new(packing.words() + 1),
            strip_of: Vec::new(),
            key: vec![0; packing.words() + 1],
            lengths: Vec::new(),
            used: Vec::new(),
            extensions: Vec::new(),
            multipliers: Vec::new(),
            entries: 0,
            pending: 0,
            round: SHORT_ROUND,
            meter,
            charge: meter.charge(0)?,
        })
    }

    /// Takes over the pivots of an earlier matrix whose polynomials still serve. This comes first.
    pub fn inherit(&mut self, matrix: Matrix, columns: Columns, serves: &[bool]) {
        let Matrix { free, mut strips, mut pivots, .. } = matrix;
        columns.fixed.iter().for_each(|&column| pivots[column as usize - free].element = NONE);
        self.lengths = vec![0; strips.len()];
        for row in &mut pivots {
            match serves.get(row.element as usize) {
                Some(true) => self.lengths[row.strip as usize] = strips[row.strip as usize].len() as u32,
                _ => row.element = NONE,
            }
        }
        let idle = strips.iter_mut().zip(&self.lengths).filter(|entry| *entry.1 == 0);
        idle.for_each(|(strip, _)| *strip = Vec::new());
        self.entries = self.lengths.iter().map(|&length| length as usize).sum();
        self.used = vec![0; strips.len()];
        self.matrix.strips = strips;
        let is_reached = columns.order.iter().map(|_| AtomicBool::new(false)).gather();
        self.inherited = Inherited { order: columns.order, is_reached, pivots };
        self.monomials = Table::of_distinct(columns.stride, columns.words);
        self.keys = Table::of_distinct(columns.stride + 1, columns.keys);
        self.strip_of = columns.shared;
    }

    /// Makes terms above this degree vanish, by a pivot for `element`, which is one such monomial.
    pub fn cut_above(&mut self, degree: u64, element: u32) -> Result<()> {
        let column = self.column(self.shapes.lead(element));
        self.cut = Some((degree, column));
        self.matrix.is_local = true;
        self.add_pivot(element, column)
    }

    pub fn column(&mut self, monomial: &[u64]) -> u32 {
        let column = self.monomials.intern(monomial);
        self.inherited.reach(&[column], &mut self.open);
        column
    }

    /// Adds the multiple of `element` that leads in `column`, as that column's pivot.
    pub fn add_pivot(&mut self, element: u32, column: u32) -> Result<()> {
        self.row(element, column).map(|row| self.push_pivot(row))
    }

    fn push_pivot(&mut self, row: Row) {
        self.pivot_of.resize(self.monomials.len(), NONE);
        self.pivot_of[row.lead as usize] = self.matrix.pivots.len() as u32;
        self.matrix.pivots.push(row);
    }

    pub fn add_target(&mut self, element: u32, column: u32) -> Result<()> {
        let row = self.row(element, column)?;
        self.matrix.targets.push(row);
        Ok(())
    }

    /// Adds the tail of `element` as a target. A matrix has only such targets, or none of them.
    pub fn add_tail(&mut self, element: u32) -> Result<()> {
        self.matrix.tails_only = true;
        self.key.fill(0);
        let row = self.shifted(element, 0)?;
        self.matrix.targets.push(row);
        Ok(())
    }

    /// Adds a target with these increasing monomials, whose coefficients are numbered `element`.
    /// It counts as a tail.
    pub fn add_polynomial<'m>(&mut self, element: u32, monomials: impl Iterator<Item = &'m [u64]>) {
        let columns: Vec<u32> = monomials.map(|monomial| self.column(monomial)).gather();
        let strip = self.matrix.strips.len() as u32;
        let len = columns.len() as u32;
        self.matrix.tails_only = true;
        self.matrix.strips.push(columns);
        self.lengths.push(len);
        self.used.push(len);
        self.matrix.targets.push(Row { element, lead: 0, strip, len });
    }

    fn row(&mut self, element: u32, column: u32) -> Result<Row> {
        self.packing.divide(self.monomials.get(column), self.shapes.lead(element), &mut self.key);
        self.shifted(element, column)
    }

    fn use_strip(&mut self, strip: u32, len: u32) {
        let used = &mut self.used[strip as usize];
        let end = len.min(self.lengths[strip as usize]);
        if *used < end {
            self.visits.push((strip, *used as usize..end as usize));
        }
        *used = len.max(*used);
    }

    /// The row of `element` times the monomial in `key`.
    fn shifted(&mut self, element: u32, lead: u32) -> Result<Row> {
        let shapes = self.shapes;
        let (support, len) = shapes.tails[element as usize];
        let stride = self.packing.words();
        let strips = &mut self.matrix.strips;
        let mut strip = strips.len() as u32;
        if shapes.supports[support as usize].is_shared {
            self.key[stride] = support.into();
            match self.strip_of.get(self.keys.intern(&self.key) as usize) {
                Some(&known) => strip = known,
                None => self.strip_of.push(strip),
            }
        }
        if strip as usize == strips.len() {
            strips.push(Vec::new());
            self.lengths.push(0);
            self.used.push(0);
        }
        self.use_strip(strip, len);
        let strips = &mut self.matrix.strips;
        let mut known = self.lengths[strip as usize];
        if let Some((degree, column)) = self.cut {
            let room = degree.saturating_sub(self.packing.weight(&self.key));
            let tail = shapes.tail(element).chunks_exact(stride);
            let high = tail.take_while(|monomial| self.packing.weight(monomial) > room).count();
            if high > known as usize {
                strips[strip as usize].resize(high, column);
                known = high as u32;
                self.lengths[strip as usize] = known;
                self.meter.spend(4 * high as u64);
            }
        }
        if known < len {
            self.lengths[strip as usize] = len;
            let words = &shapes.tail(element)[known as usize * stride..];
            let words = match self.boolean {
                Some(boolean) => boolean.lowered(self.packing, words, &self.key[..stride]).into(),
                None => words.into(),
            };
            self.extensions.push(Extension { strip, words });
            self.multipliers.extend(self.key[..stride].iter().copied());
            self.pending += (len - known) as usize + 8;
        }
        if self.pending > self.round {
            self.extend_strips()?;
        }
        Ok(Row { element, lead, strip, len })
    }

    fn extend_strips(&mut self) -> Result<()> {
        let stride = self.packing.words();
        let known = self.monomials.len();
        let (table, extensions, inherited) = (&self.monomials, &self.extensions, &self.inherited);
        let size = extensions.len().div_ceil(1 + self.pending / ENTRIES_PER_JOB).max(1);
        let jobs = extensions.chunks(size).zip(self.multipliers.chunks(size * stride));
        let found = self.meter.map(jobs, |(extensions, shifts)| {
            let mut reached = Vec::new();
            let find = |(extension, shift): (&Extension, &[u64])| {
                let ids = with_width!(stride, |width| table.find_products(width, &extension.words, shift));
                if !inherited.is_reached.is_empty() {
                    inherited.reach(&ids, &mut reached);
                }
                (ids.iter().fold(false, |seen, &id| seen | (id == Table::ABSENT)), ids)
            };
            Ok((extensions.iter().zip(shifts.chunks_exact(stride)).map(find).gather::<Vec<_>>(), reached))
        })?;
        let found = found.into_iter().flat_map(|(lists, reached)| {
            self.open.extend(reached);
            lists
        });
        let jobs = self.extensions.drain(..).zip(self.multipliers.chunks_exact(stride));
        for ((has_absent, mut ids), (extension, shift)) in found.zip(jobs) {
            if has_absent {
                with_width!(stride, |width| self.monomials.intern_absent(
                    width,
                    &extension.words,
                    shift,
                    &mut ids
                ));
            }
            let columns = &mut self.matrix.strips[extension.strip as usize];
            if columns.is_empty() {
                *columns = ids;
            } else {
                columns.reserve_exact(ids.len());
                columns.append(&mut ids);
            }
        }
        self.multipliers.clear();
        self.meter.spend(8 * self.pending as u64 + 200 * (self.monomials.len() - known) as u64);
        self.entries += std::mem::take(&mut self.pending);
        if self.entries > ROUND * ENTRIES_PER_JOB && self.meter.threads() > 1 {
            self.round = (ROUND * ENTRIES_PER_JOB).min(self.entries / 4);
        }
        self.packing.check(self.monomials.words_from(known))?;
        self.charge.set(
            4 * self.entries
                + 32 * self.pivot_of.len()
                + self.monomials.bytes()
                + self.keys.bytes(),
        )
    }

    fn visit_strips(&mut self) -> Result<()> {
        let entries: usize = self.visits.iter().map(|visit| visit.1.len() + 16).sum();
        let size = self.visits.len().div_ceil(1 + entries / (8 * ENTRIES_PER_JOB)).max(1);
        let (inherited, strips) = (&self.inherited, &self.matrix.strips);
        let reached = self.meter.map(self.visits.chunks(size), |visits| {
            let mut reached = Vec::new();
            for (i, (strip, range)) in visits.iter().enumerate() {
                if let Some((later, range)) = visits.get(i + 2) {
                    prefetch(&strips[*later as usize][range.start..], 4);
                }
                inherited.reach(&strips[*strip as usize][range.clone()], &mut reached);
            }
            Ok(reached)
        })?;
        self.open.extend(reached.into_iter().flatten());
        self.visits.clear();
        self.meter.spend(entries as u64);
        Ok(())
    }

    /// Gives a pivot to every column that can have one, also to those that the pivots bring in.
    fn close(&mut self, reducer: &(dyn Fn(&[u64]) -> Option<u32> + Sync)) -> Result<()> {
        let mut start = self.inherited.is_reached.len();
        loop {
            self.extend_strips()?;
            self.visit_strips()?;
            let end = self.monomials.len().min(start + ROUND * COLUMNS_PER_JOB);
            let mut columns = std::mem::take(&mut self.open);
            if start == end && columns.is_empty() {
                return Ok(());
            }
            // The order in which threads reached them must not matter.
            columns.sort_unstable();
            columns.extend(start as u32..end as u32);
            columns.retain(|&column| {
                let is_open = self.pivot_of.get(column as usize).is_none_or(|&row| row == NONE);
                let Some(row) = self.inherited.pivot(column).filter(|_| is_open) else { return is_open };
                self.use_strip(row.strip, row.len);
                self.push_pivot(row);
                false
            });
            let find = |&column: &u32| Some((reducer(self.monomials.get(column))?, column));
            let found = self.meter.map(columns.chunks(COLUMNS_PER_JOB), |columns| {
                Ok(columns.iter().filter_map(find).gather::<Vec<_>>())
            })?;
            found
                .into_iter()
                .flatten()
                .try_for_each(|(element, column)| self.add_pivot(element, column))?;
            start = end;
        }
    }

    /// The columns that are reached, by increasing monomial.
    fn order(&self) -> Vec<u32> {
        let Inherited { order: old, is_reached, .. } = &self.inherited;
        let mut old = old.iter().copied().filter(|&id| is_reached[id as usize].load(Relaxed)).peekable();
        let mut order = Vec::with_capacity(self.monomials.len());
        let new = self.packing.descending(self.monomials.words_from(is_reached.len()));
        for id in new.iter().rev().map(|id| id + is_reached.len() as u32) {
            let is_less = |&other: &u32| self.packing.compare(self.monomials.get(other), self.monomials.get(id)).is_lt();
            order.extend(std::iter::from_fn(|| old.next_if(is_less)));
            order.push(id);
        }
        order.extend(old);
        order
    }

    /// `reducer` names a polynomial whose lead divides a monomial.
    pub fn finish(
        mut self,
        reducer: &(dyn Fn(&[u64]) -> Option<u32> + Sync),
    ) -> Result<(Matrix, Columns)> {
        let mut fixed: Vec<u32> = self.matrix.pivots.iter().map(|row| row.lead).gather();
        self.close(reducer)?;
        let mut order = self.order();
        let Builder { mut matrix, monomials, mut pivot_of, used, keys, strip_of, .. } = self;
        drop(self.inherited);
        let stride = self.packing.words();
        pivot_of.resize(monomials.len(), NONE);
        let free = order.len() - matrix.pivots.len();
        let mut numbers = vec![0; monomials.len().max(1)];
        let mut words = vec![0; order.len() * stride];
        let mut pivots = Vec::with_capacity(matrix.pivots.len());
        for (place, id) in order.iter_mut().enumerate() {
            let column = match pivot_of[*id as usize] {
                NONE => place - pivots.len(),
                row => {
                    pivots.push(matrix.pivots[row as usize]);
                    free + pivots.len() - 1
                }
            };
            words[column * stride..][..stride].iter_mut().zip(monomials.get(*id)).for_each(|(to, from)| *to = *from);
            numbers[*id as usize] = column as u32;
            *id = column as u32;
        }
        drop(monomials);
        (matrix.free, matrix.pivots) = (free, pivots);
        let leads = matrix.pivots.iter_mut().chain(&mut matrix.targets).map(|row| &mut row.lead);
        leads.chain(&mut fixed).for_each(|lead| *lead = numbers[*lead as usize]);
        let size =
            matrix.strips.len().div_ceil(1 + self.entries / (ROUND * ENTRIES_PER_JOB)).max(1);
        self.meter.map(matrix.strips.chunks_mut(size).zip(used.chunks(size)), |(strips, used)| {
            for i in 0..strips.len() {
                strips.get(i + 2).into_iter().for_each(|later| prefetch(later, 4));
                strips[i].truncate(used[i] as usize);
                strips[i].iter_mut().for_each(|column| *column = numbers[*column as usize]);
            }
            Ok(())
        })?;
        let places = compact_strips(&mut matrix);
        let mut columns = Columns { stride, free, words, order, fixed, shared: Vec::new(), keys: Vec::new() };
        for (id, &strip) in (0..).zip(&strip_of).filter(|entry| places[*entry.1 as usize] != NONE) {
            columns.shared.push(places[strip as usize]);
            columns.keys.extend_from_slice(keys.get(id));
        }
        Ok((matrix, columns))
    }
}
