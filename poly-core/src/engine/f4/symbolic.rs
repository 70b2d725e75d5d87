//! Symbolic preprocessing: finding a reducer for every monomial that can occur.

use super::matrix::{Matrix, Row};
use super::store::Shapes;
use crate::budget::{Charge, Meter};
use crate::error::Result;
use crate::monomial::{Packing, Table, with_width};

const NONE: u32 = u32::MAX;

/// A matrix whose columns are still numbered by first appearance.
pub struct Builder<'a> {
    packing: &'a Packing,
    shapes: &'a Shapes,
    matrix: Matrix,
    monomials: Table,
    /// The pivot row of each column, as far as known.
    pivot_of: Vec<u32>,
    /// Multipliers, each followed by the number of a shared support, and their strips.
    keys: Table,
    strip_of: Vec<u32>,
    key: Vec<u64>,
    entries: usize,
    next_check: usize,
    charge: Charge,
}

impl<'a> Builder<'a> {
    pub fn new(packing: &'a Packing, shapes: &'a Shapes, meter: &Meter) -> Result<Self> {
        Ok(Builder {
            packing,
            shapes,
            matrix: Matrix::default(),
            monomials: Table::new(packing.words()),
            pivot_of: Vec::new(),
            keys: Table::new(packing.words() + 1),
            strip_of: Vec::new(),
            key: vec![0; packing.words() + 1],
            entries: 0,
            next_check: 0,
            charge: meter.charge(0)?,
        })
    }

    pub fn column(&mut self, monomial: &[u64]) -> u32 {
        self.monomials.intern(monomial)
    }

    /// Adds the multiple of `element` that leads in `column`, as that column's pivot.
    pub fn add_pivot(&mut self, element: u32, column: u32) -> Result<()> {
        let row = self.row(self.shapes, element, column)?;
        self.pivot_of.resize(self.monomials.len(), NONE);
        self.pivot_of[column as usize] = self.matrix.pivots.len() as u32;
        self.matrix.pivots.push(row);
        Ok(())
    }

    pub fn add_target(&mut self, element: u32, column: u32) -> Result<()> {
        let row = self.row(self.shapes, element, column)?;
        self.matrix.targets.push(row);
        Ok(())
    }

    /// Adds the tail of `element` as a target. A matrix has only such targets, or none of them.
    pub fn add_tail(&mut self, element: u32) -> Result<()> {
        self.matrix.tails_only = true;
        self.key.fill(0);
        let row = self.shifted(self.shapes, element, 0)?;
        self.matrix.targets.push(row);
        Ok(())
    }

    /// Adds a target with these increasing monomials, whose coefficients are numbered `element`.
    /// It counts as a tail.
    pub fn add_foreign<'m>(&mut self, element: u32, monomials: impl Iterator<Item = &'m [u64]>) {
        let columns: Vec<u32> = monomials.map(|monomial| self.monomials.intern(monomial)).collect();
        let (strip, len) = (self.matrix.strips.len() as u32, columns.len() as u32);
        self.matrix.tails_only = true;
        self.matrix.strips.push(columns);
        self.matrix.targets.push(Row { element, lead: 0, strip, len });
    }

    fn row(&mut self, shapes: &Shapes, element: u32, column: u32) -> Result<Row> {
        self.packing.divide(self.monomials.get(column), shapes.lead(element), &mut self.key);
        self.shifted(shapes, element, column)
    }

    /// The row of `element` times the monomial in `key`.
    fn shifted(&mut self, shapes: &Shapes, element: u32, lead: u32) -> Result<Row> {
        let (support, len) = shapes.tails[element as usize];
        let (stride, strips) = (self.packing.words(), &mut self.matrix.strips);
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
        }
        let columns = &mut strips[strip as usize];
        if let Some(missing) = shapes.tail(element).get(columns.len() * stride..) {
            let (known, table, shift) = (self.monomials.len(), &mut self.monomials, &self.key[..]);
            columns.reserve_exact(missing.len() / stride);
            with_width!(stride, |width| table.intern_products(width, missing, shift, columns));
            self.packing.check(self.monomials.words_from(known))?;
            self.entries += missing.len() / stride;
        }
        self.entries += 16;
        if self.entries >= self.next_check {
            self.next_check = self.entries + (1 << 16);
            self.charge.set(4 * self.entries + self.monomials.bytes() + self.keys.bytes())?;
        }
        Ok(Row { element, lead, strip, len })
    }

    /// The matrix, and the monomials of its free columns. `reducer` names a polynomial whose lead
    /// divides a monomial.
    pub fn finish(mut self, reducer: impl Fn(&[u64]) -> Option<u32>) -> Result<(Matrix, Vec<u64>)> {
        let mut column = 0;
        while (column as usize) < self.monomials.len() {
            if self.pivot_of.get(column as usize).is_none_or(|&row| row == NONE)
                && let Some(element) = reducer(self.monomials.get(column))
            {
                self.add_pivot(element, column)?;
            }
            column += 1;
        }
        let (width, mut matrix) = (self.monomials.len(), self.matrix);
        self.pivot_of.resize(width, NONE);
        matrix.free = width - matrix.pivots.len();
        let (mut numbers, mut free) = (vec![0; width.max(1)], Vec::new());
        let mut pivots = Vec::with_capacity(matrix.pivots.len());
        for &id in self.packing.descending(self.monomials.words_from(0)).iter().rev() {
            numbers[id as usize] = match self.pivot_of[id as usize] {
                NONE => {
                    free.extend_from_slice(self.monomials.get(id));
                    free.len() / self.packing.words() - 1
                }
                row => {
                    pivots.push(matrix.pivots[row as usize]);
                    matrix.free + pivots.len() - 1
                }
            } as u32;
        }
        matrix.pivots = pivots;
        for row in matrix.pivots.iter_mut().chain(&mut matrix.targets) {
            row.lead = numbers[row.lead as usize];
        }
        for strip in &mut matrix.strips {
            strip.iter_mut().for_each(|column| *column = numbers[*column as usize]);
        }
        Ok((matrix, free))
    }
}
