//! Symbolic preprocessing: finding a reducer for every monomial that can occur.
//!
//! Unless the ideal is homogeneous, most pivots of a matrix were pivots of the one before. A builder
//! therefore starts from that one's columns and strips, and keeps those that it reaches.

use kernel::budget::{Charge, Meter};
use kernel::error::Result;
use kernel::gather::Gather;
use kernel::monomial::Packing;

use super::boolean::Boolean;
use super::columns::{Columns, Legacy, compact_strips};
use super::matrix::{Matrix, Row};
use super::reach::Reach;
use super::store::Shapes;
use super::strips::{LONG, Strips};
use crate::pairs::Pair;

const NONE: u32 = u32::MAX;

/// Columns that one job finds reducers for, in some tens of microseconds.
const COLUMNS_PER_JOB: usize = 1 << 9;

/// Names a polynomial whose lead divides a monomial.
pub type Reducer<'a> = dyn Fn(&[u64]) -> Option<u32> + Sync + 'a;

/// A matrix whose columns are still numbered by first appearance.
pub struct Builder<'a> {
    packing: &'a Packing,
    shapes: &'a Shapes,
    /// If set, a strip may hold a column more than once.
    pub boolean: Option<&'a Boolean>,
    /// In a local order, the greatest degree that counts, and the column that takes all higher terms.
    cut: Option<(u64, u32)>,
    matrix: Matrix,
    strips: Strips<'a>,
    /// How much of each strip the rows use.
    used: Vec<u32>,
    reach: Reach,
    /// The pivot row of each column, as far as known.
    pivot_of: Vec<u32>,
    /// The inherited columns by increasing monomial, and the pivots of the last of them. A pivot that no
    /// longer serves has no element.
    old_order: Vec<u32>,
    old_pivots: Vec<Row>,
    /// A multiplier, followed by the number of a support.
    key: Vec<u64>,
    meter: &'a Meter,
    charge: Charge,
}

impl<'a> Builder<'a> {
    pub fn new(packing: &'a Packing, shapes: &'a Shapes, meter: &'a Meter) -> Result<Self> {
        let (boolean, cut, matrix, used, reach, pivot_of, old_order, old_pivots) =
            Default::default();
        let (strips, key, charge) =
            (Strips::new(packing, meter), vec![0; packing.words() + 1], meter.charge(0)?);
        Ok(Builder {
            packing,
            shapes,
            boolean,
            cut,
            matrix,
            strips,
            used,
            reach,
            pivot_of,
            old_order,
            old_pivots,
            key,
            meter,
            charge,
        })
    }

    /// Takes over the pivots of an earlier matrix whose polynomials still serve. This comes first.
    pub fn inherit(&mut self, legacy: Legacy, serves: &[bool]) {
        let Legacy { matrix: Matrix { free, mut strips, mut pivots, .. }, columns, seeds } = legacy;
        columns.fixed.iter().for_each(|&column| pivots[column as usize - free].element = NONE);
        let mut is_idle = vec![true; strips.len() - seeds];
        for row in &mut pivots {
            match serves.get(row.element as usize) {
                Some(true) => is_idle[row.strip as usize] = false,
                _ => row.element = NONE,
            }
        }
        strips
            .iter_mut()
            .zip(is_idle)
            .filter(|entry| entry.1)
            .for_each(|entry| *entry.0 = Vec::new());
        (self.old_order, self.old_pivots) = (columns.order, pivots);
        self.strips.inherit(columns.words, strips, columns.keys);
    }

    /// Makes terms above this degree vanish, by a pivot for `element`, which is one such monomial.
    pub fn cut_above(&mut self, degree: u64, element: u32) -> Result<()> {
        let column = self.column(self.shapes.lead(element));
        self.cut = Some((degree, column));
        self.matrix.is_local = true;
        self.add_pivot(element, column)
    }

    pub fn column(&mut self, monomial: &[u64]) -> u32 {
        let column = self.strips.monomials.intern(monomial);
        self.reach.want(column);
        column
    }

    /// Adds the multiple of `element` that leads in `column`, as that column's pivot.
    pub fn add_pivot(&mut self, element: u32, column: u32) -> Result<()> {
        self.row(element, column).map(|row| self.push_pivot(row))
    }

    fn push_pivot(&mut self, row: Row) {
        self.pivot_of.resize(self.strips.monomials.len(), NONE);
        self.pivot_of[row.lead as usize] = self.matrix.pivots.len() as u32;
        self.matrix.pivots.push(row);
    }

    /// Of the multiples that share an lcm, one is the pivot and the others are targets. The pairs number
    /// the polynomials from `first` on.
    pub fn add_pairs(&mut self, pairs: &[Pair], first: u32) -> Result<()> {
        let mut multiples = Vec::new();
        for pair in pairs {
            let column = self.column(&pair.lcm);
            multiples.extend([pair.older, pair.newer].map(|i| (column, first + i)));
        }
        multiples.sort_unstable();
        multiples.dedup();
        for group in multiples.chunk_by(|a, b| a.0 == b.0) {
            self.add_pivot(group[0].1, group[0].0)?;
            group[1..]
                .iter()
                .try_for_each(|&(column, element)| self.add_target(element, column))?;
        }
        Ok(())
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
        let row =
            Row { element, lead: 0, len: columns.len() as u32, strip: self.strips.add(columns) };
        self.matrix.tails_only = true;
        self.measure(&row);
        self.matrix.targets.push(row);
    }

    fn row(&mut self, element: u32, column: u32) -> Result<Row> {
        self.packing.divide(
            self.strips.monomials.get(column),
            self.shapes.lead(element),
            &mut self.key,
        );
        self.shifted(element, column)
    }

    fn measure(&mut self, row: &Row) {
        self.used.resize(self.strips.lists.len(), 0);
        self.used[row.strip as usize] = self.used[row.strip as usize].max(row.len);
    }

    /// Counts in a multiple of a polynomial.
    fn admit(&mut self, row: &Row) {
        self.measure(row);
        let support = &self.shapes.supports[self.shapes.tails[row.element as usize].0 as usize];
        match support.is_shared {
            true => self.reach.want_some(
                row,
                &self.shapes.nonzero[row.element as usize],
                support.words.len() / self.packing.words(),
            ),
            false => self.reach.want_all(row),
        }
    }

    /// The row of `element` times the monomial in `key`.
    fn shifted(&mut self, element: u32, lead: u32) -> Result<Row> {
        let (support, len) = self.shapes.tails[element as usize];
        let (stride, tail) = (self.packing.words(), self.shapes.tail(element));
        self.key[stride] = support.into();
        let strip = match self.shapes.supports[support as usize].is_shared || len as usize >= LONG {
            true => self.strips.named(&self.key),
            false => self.strips.add(Vec::new()),
        };
        if let Some((degree, column)) = self.cut {
            let room = degree.saturating_sub(self.packing.weight(&self.key));
            let high =
                tail.chunks_exact(stride).take_while(|m| self.packing.weight(m) > room).count();
            if high > self.strips.len(strip) {
                self.strips.pad(strip, high, column);
            }
        }
        if let Some(words) =
            tail.get(self.strips.len(strip) * stride..).filter(|words| !words.is_empty())
        {
            let words = match self.boolean {
                Some(boolean) => boolean.lowered(self.packing, words, &self.key[..stride]).into(),
                None => words.into(),
            };
            self.strips.extend(
                strip,
                &mut self.key,
                words,
                self.boolean.is_none() && self.cut.is_none(),
            );
        }
        let row = Row { element, lead, strip, len };
        self.admit(&row);
        if self.strips.is_due() {
            self.flush()?;
        }
        Ok(row)
    }

    fn flush(&mut self) -> Result<()> {
        self.strips.flush()?;
        self.charge.set(self.strips.bytes() + self.reach.bytes() + 32 * self.pivot_of.len())
    }

    fn old_pivot(&self, column: u32) -> Option<Row> {
        let index = (column as usize + self.old_pivots.len()).checked_sub(self.strips.old)?;
        self.old_pivots.get(index).copied().filter(|row| row.element != NONE)
    }

    /// Gives a pivot to every wanted column that can have one, also to those that the pivots bring in.
    fn close(&mut self, reducer: &Reducer<'_>) -> Result<()> {
        loop {
            self.flush()?;
            let wanted =
                self.reach.advance(&self.strips.lists, self.strips.monomials.len(), self.meter)?;
            if wanted.is_empty() {
                return Ok(());
            }
            let mut open = Vec::new();
            for column in wanted {
                match (self.pivot_of.get(column as usize), self.old_pivot(column)) {
                    (None | Some(&NONE), Some(row)) => {
                        self.admit(&row);
                        self.push_pivot(row);
                    }
                    (None | Some(&NONE), None) => open.push(column),
                    _ => {}
                }
            }
            let find = |&column: &u32| Some((reducer(self.strips.monomials.get(column))?, column));
            let found = self.meter.map(open.chunks(COLUMNS_PER_JOB), |columns| {
                Ok(columns.iter().filter_map(find).gather::<Vec<_>>())
            })?;
            found
                .into_iter()
                .flatten()
                .try_for_each(|(element, column)| self.add_pivot(element, column))?;
        }
    }

    /// The columns that are in the matrix, by increasing monomial.
    fn order(&mut self) -> Result<Vec<u32>> {
        let Strips { monomials, lists, old, .. } = &self.strips;
        if *old > 0 {
            self.reach.complete(lists, &self.used, self.meter)?;
        }
        let mut kept = std::mem::take(&mut self.old_order);
        kept.retain(|&id| self.reach.is_present(id));
        let (mut kept, mut order) = (&kept[..], Vec::with_capacity(monomials.len()));
        for id in self
            .packing
            .descending(monomials.words_from(*old))
            .iter()
            .rev()
            .map(|id| id + *old as u32)
        {
            while let [next, rest @ ..] = kept
                && self.packing.compare(monomials.get(*next), monomials.get(id)).is_lt()
            {
                order.push(*next);
                kept = rest;
            }
            order.push(id);
        }
        order.extend(kept);
        Ok(order)
    }

    pub fn finish(mut self, reducer: &Reducer<'_>) -> Result<(Matrix, Columns)> {
        let mut fixed: Vec<u32> = self.matrix.pivots.iter().map(|row| row.lead).gather();
        self.close(reducer)?;
        let mut order = self.order()?;
        let Builder { mut matrix, mut strips, mut pivot_of, mut used, .. } = self;
        drop((self.reach, self.old_pivots));
        let (stride, monomials) = (self.packing.words(), &strips.monomials);
        pivot_of.resize(monomials.len().max(1), NONE);
        let free = order.len() - matrix.pivots.len();
        let mut words = vec![0; order.len() * stride];
        let mut pivots = Vec::with_capacity(matrix.pivots.len());
        // Each entry of `pivot_of` is read once, and then holds the column's new number.
        for (place, id) in order.iter_mut().enumerate() {
            let column = match pivot_of[*id as usize] {
                NONE => place - pivots.len(),
                row => {
                    pivots.push(matrix.pivots[row as usize]);
                    free + pivots.len() - 1
                }
            };
            words[column * stride..]
                .iter_mut()
                .zip(monomials.get(*id))
                .for_each(|(to, from)| *to = *from);
            pivot_of[*id as usize] = column as u32;
            *id = column as u32;
        }
        (matrix.free, matrix.pivots, matrix.is_sorted) = (free, pivots, self.boolean.is_none());
        let targets = matrix.targets.iter_mut().filter(|_| !matrix.tails_only);
        let leads = matrix.pivots.iter_mut().chain(targets).map(|row| &mut row.lead);
        leads.chain(&mut fixed).for_each(|lead| *lead = pivot_of[*lead as usize]);
        used.resize(strips.lists.len(), 0);
        strips.renumber(&used, &pivot_of)?;
        matrix.strips = std::mem::take(&mut strips.lists);
        let keys = strips.keys(&compact_strips(&mut matrix));
        Ok((matrix, Columns { stride, free, words, order, fixed, keys }))
    }
}
