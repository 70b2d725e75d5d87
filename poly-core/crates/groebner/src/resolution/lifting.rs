//! From the leads of the syzygies in one degree to their tails, by one triangular system (EMSS16).
//!
//! The image of a lead reduces to zero, and the multiples that reduce it are the tail. Only terms that a
//! lead divides take part, since all others must cancel. Each pivot gets a unit in a free column of its own,
//! where F4's reduction then records its coefficient.

use std::collections::HashMap;
use std::ops::Range;

use kernel::budget::{Charge, Meter};
use kernel::error::Result;
use kernel::gather::Gather;
use kernel::monomial::{Divisors, Packing, Table};
use kernel::with_width;

use super::frame::Level;
use crate::f4::linear::{Elimination, Macaulay};
use crate::f4::matrix::{Matrix, Row};

/// The column of a term that no lead divides, and of one that has not been looked up.
const STANDARD: u32 = u32::MAX;
const UNKNOWN: u32 = u32::MAX - 1;

/// More siblings than this are searched by an index.
const FEW: usize = 24;

/// So many remainders are held at a time, with their zeros.
const BATCH: usize = 1 << 10;

/// A vector without its lead, by increasing terms.
#[derive(Clone)]
pub struct Tail<E> {
    pub terms: Vec<u32>,
    pub coeffs: Vec<E>,
}

/// The images of one level, as far as they are known.
pub struct Differential<E> {
    /// For each term, its total monomial and then a word with its component.
    pub terms: Vec<u64>,
    pub tails: Vec<Tail<E>>,
    /// The terms that the tails of each degree use.
    pub blocks: HashMap<u64, Range<u32>>,
    pub bytes: usize,
}

impl<E: Clone> Differential<E> {
    pub fn new(count: usize) -> Self {
        let tails = vec![Tail { terms: Vec::new(), coeffs: Vec::new() }; count];
        Differential { terms: Vec::new(), tails, blocks: HashMap::new(), bytes: 48 * count }
    }
}

/// A level with its images, which reduce those of the level above.
pub struct Reducers<'a, A: Elimination> {
    pub field: &'a A,
    pub packing: &'a Packing,
    pub level: &'a Level,
    pub images: &'a Differential<A::Element>,
    pub meter: &'a Meter,
    pub indices: HashMap<u32, Divisors>,
}

/// A matrix whose pivots are numbered by first appearance.
struct Builder<E> {
    seen: Table,
    /// The pivot of each term that was seen.
    columns: Vec<u32>,
    /// For each pivot, its term and the generator of which it is a multiple.
    pivots: Vec<(u32, u32)>,
    /// For each multiplier of long tails, the pivot of its product with each term of their block.
    products: HashMap<Vec<u64>, Vec<u32>>,
    strips: Vec<Vec<u32>>,
    coeffs: Vec<Vec<E>>,
    /// A row grows here, so that each is allocated once and at its final size.
    scratch: (Vec<u32>, Vec<E>),
    bytes: usize,
    charge: Charge,
}

impl<A: Elimination> Reducers<'_, A> {
    /// The first generator whose lead divides the term. That choice leaves every tail reduced.
    fn divisor(&mut self, term: &[u64]) -> Option<u32> {
        let Reducers { packing, level, .. } = *self;
        let (total, component) = (&term[..packing.words()], term[packing.words()] as u32);
        let mut children = level.children(component);
        if children.len() <= FEW {
            return children.find(|&child| packing.divides(level.total(child), total));
        }
        let index = || Divisors::new(packing, children.map(|child| (child, level.total(child))));
        self.indices.entry(component).or_insert_with(index).first(packing, total)
    }

    fn column(
        &mut self,
        builder: &mut Builder<A::Element>,
        term: &[u64],
        shift: &[u64],
    ) -> Result<u32> {
        let id = with_width!(term.len(), |width| builder.seen.intern_product(width, term, shift));
        if id as usize == builder.columns.len() {
            let product = builder.seen.get(id);
            self.packing.check(&product[..self.packing.words()])?;
            let divisor = self.divisor(product);
            builder.columns.push(divisor.map_or(STANDARD, |_| builder.pivots.len() as u32));
            builder.pivots.extend(divisor.map(|divisor| (id, divisor)));
        }
        Ok(builder.columns[id as usize])
    }

    /// Adds the tail of the multiple of `element` with this total monomial, after a place for its unit.
    fn add_row(
        &mut self,
        builder: &mut Builder<A::Element>,
        element: u32,
        total: &[u64],
    ) -> Result<()> {
        let (images, stride) = (self.images, self.packing.words() + 1);
        let mut shift = vec![0; stride];
        self.packing.divide(total, self.level.total(element), &mut shift);
        let tail = &images.tails[element as usize];
        let block =
            images.blocks.get(&self.level.degrees[element as usize]).cloned().unwrap_or(0..0);
        // A table of products saves the hashing, if the tails fill a fair share of it.
        let mut known = Vec::new();
        if tail.terms.len() >= 16 + block.len() / 64 {
            known = builder.products.remove(&shift).unwrap_or_else(|| {
                builder.bytes += 4 * block.len();
                vec![UNKNOWN; block.len()]
            });
        }
        let (mut strip, mut coeffs) = std::mem::take(&mut builder.scratch);
        strip.clear();
        coeffs.clear();
        strip.push(0);
        coeffs.push(self.field.one());
        for (&term, coeff) in tail.terms.iter().zip(&tail.coeffs) {
            let slot = known.get_mut((term - block.start) as usize);
            let mut column = slot.as_deref().copied().unwrap_or(UNKNOWN);
            if column == UNKNOWN {
                column = self.column(
                    builder,
                    &images.terms[term as usize * stride..][..stride],
                    &shift,
                )?;
                slot.into_iter().for_each(|slot| *slot = column);
            }
            if column != STANDARD {
                strip.push(column);
                coeffs.push(coeff.clone());
            }
        }
        if !known.is_empty() {
            builder.products.insert(shift, known);
        }
        builder.bytes += 80 + 4 * strip.len() + self.field.bytes(&coeffs);
        builder.strips.push(strip.to_vec());
        builder.coeffs.push(coeffs.to_vec());
        builder.scratch = (strip, coeffs);
        self.meter.spend(100 + 10 * tail.terms.len() as u64);
        if tail.terms.len() > 256 || builder.strips.len() % 256 == 0 {
            builder.charge.set(builder.bytes + builder.seen.bytes())?;
        }
        Ok(())
    }

    /// Finds the tails of these generators of `above`, which have one degree. A multiple of a generator is
    /// recorded if `is_wanted` says so.
    pub fn lift(
        &mut self,
        above: &Level,
        elements: &[u32],
        is_wanted: &dyn Fn(u32) -> bool,
        lifted: &mut Differential<A::Element>,
    ) -> Result<()> {
        let Reducers { field, packing, level, meter, .. } = *self;
        let words = packing.words();
        let (columns, pivots, products, strips, coeffs, scratch, bytes) = Default::default();
        let (seen, charge) = (Table::new(words + 1), meter.charge(0)?);
        let mut builder =
            Builder { seen, columns, pivots, products, strips, coeffs, scratch, bytes, charge };
        let mut leads = Vec::new();
        for &element in elements {
            let (total, parent) = (above.total(element), above.parents[element as usize]);
            let lead = [total, &[level.parents[parent as usize].into()]].concat();
            leads.push(self.column(&mut builder, &lead, &vec![0; words + 1])?);
            self.add_row(&mut builder, parent, total)?;
        }
        while let Some(&(id, element)) = builder.pivots.get(builder.strips.len() - elements.len()) {
            let total = builder.seen.get(id)[..words].to_vec();
            self.add_row(&mut builder, element, &total)?;
        }

        let Builder { seen, pivots, mut strips, mut coeffs, charge: _charge, .. } = builder;
        let term = |pivot: u32| seen.get(pivots[pivot as usize].0);
        let mut order: Vec<u32> = (0..pivots.len() as u32).gather();
        order.sort_unstable_by(|&a, &b| {
            let (a, b) = (term(a), term(b));
            packing.compare(a, b).then(a[words].cmp(&b[words]))
        });
        // The first free column takes the units that are not wanted.
        let first = (lifted.terms.len() / (words + 1)) as u32;
        let mut free = 1;
        let mut units = vec![0; strips.len()];
        for &pivot in order.iter().filter(|&&pivot| is_wanted(pivots[pivot as usize].1)) {
            lifted.terms.extend(&term(pivot)[..words]);
            lifted.terms.push(pivots[pivot as usize].1.into());
            units[elements.len() + pivot as usize] = free;
            free += 1;
        }
        lifted.blocks.insert(above.degrees[elements[0] as usize], first..first + free - 1);
        let mut numbers = vec![0; pivots.len()];
        order.iter().zip(free..).for_each(|(&pivot, number)| numbers[pivot as usize] = number);
        for ((strip, coeffs), unit) in strips.iter_mut().zip(&mut coeffs).zip(units) {
            strip[1..].iter_mut().for_each(|column| *column = numbers[*column as usize]);
            strip[0] = unit;
            if unit == 0 {
                coeffs[0] = field.zero();
            }
        }
        let row = |index: usize, pivot: u32| Row {
            element: index as u32,
            lead: numbers[pivot as usize],
            strip: index as u32,
            len: strips[index].len() as u32,
        };
        let targets: Vec<Row> = leads.iter().enumerate().map(|(i, &lead)| row(i, lead)).gather();
        let pivots =
            order.iter().map(|&pivot| row(elements.len() + pivot as usize, pivot)).gather();
        let mut matrix = Matrix { free: free as usize, strips, pivots, ..Matrix::default() };

        let mut charge = meter.charge(0)?;
        for (elements, targets) in elements.chunks(BATCH).zip(targets.chunks(BATCH)) {
            matrix.targets = targets.to_vec();
            let macaulay = Macaulay::new(field, &matrix, &coeffs, meter);
            for (&element, rest) in
                elements.iter().zip(A::remainders(&macaulay, A::exact_mode(&macaulay)?)?)
            {
                let entries = || rest.entries().filter(|entry| !field.is_zero(entry.1));
                let count = entries().count();
                let mut tail =
                    Tail { terms: Vec::with_capacity(count), coeffs: Vec::with_capacity(count) };
                for (column, value) in entries() {
                    tail.terms.push(first + column - 1);
                    tail.coeffs.push(value.clone());
                }
                lifted.bytes += 4 * count + field.bytes(&tail.coeffs);
                lifted.tails[element as usize] = tail;
            }
            charge.set(lifted.bytes + 8 * lifted.terms.len())?;
        }
        Ok(())
    }
}
