//! Monic polynomials whose tails are prefixes of shared supports.

use std::sync::Arc;

use kernel::arithmetic::Arithmetic;
use kernel::error::Result;
use kernel::gather::Gather;
use kernel::monomial::{Layout, Packing, Table, Width};
use kernel::raw::Raw;
use kernel::with_width;

use super::matrix::{MonicRow, Tail};
use super::placement::{Placement, place};
use super::reach::bits_of;

/// Increasing monomials.
pub struct Support {
    pub words: Vec<u64>,
    pub is_shared: bool,
}

/// The monomials of the polynomials, which are the same modulo most primes.
pub struct Shapes {
    pub level: usize,
    stride: usize,
    leads: Vec<u64>,
    /// For each polynomial, its support and how many of those monomials are below its lead.
    pub tails: Vec<(u32, u32)>,
    pub supports: Vec<Support>,
    /// For each polynomial with a shared support, a bit for each term that may be nonzero.
    pub nonzero: Vec<Vec<u64>>,
}

pub struct Store<E> {
    pub shapes: Shapes,
    /// The coefficients of each tail. Some are zero.
    pub coeffs: Vec<Vec<E>>,
    /// Whether a zero may be an accident that other coefficients will not repeat.
    pub distrusts_zeros: bool,
    bytes: usize,
}

impl Shapes {
    #[inline]
    pub fn lead(&self, element: u32) -> &[u64] {
        &self.leads[element as usize * self.stride..][..self.stride]
    }

    pub fn leads_from(&self, element: u32) -> &[u64] {
        &self.leads[element as usize * self.stride..]
    }

    /// The monomials of the tail, increasing.
    pub fn tail(&self, element: u32) -> &[u64] {
        let (support, len) = self.tails[element as usize];
        &self.supports[support as usize].words[..len as usize * self.stride]
    }

    /// The polynomial with this tail, and the terms to which `convert` gives a coefficient.
    pub fn assemble<E, T>(
        &self,
        element: u32,
        one: T,
        tail: &[E],
        convert: impl Fn(&E) -> Option<T>,
    ) -> Raw<T> {
        let words = Vec::with_capacity((1 + tail.len()) * self.stride);
        let mut poly = Raw { level: self.level, words, coeffs: Vec::with_capacity(1 + tail.len()) };
        poly.push(self.lead(element), one);
        with_width!(self.stride, |width| {
            for (monomial, value) in self.tail(element).chunks_exact(width.get()).zip(tail).rev() {
                if let Some(coeff) = convert(value) {
                    poly.words.extend_from_slice(&monomial[..width.get()]);
                    poly.coeffs.push(coeff);
                }
            }
        });
        poly.words.shrink_to_fit();
        poly.coeffs.shrink_to_fit();
        poly
    }
}

impl<E: Clone> Store<E> {
    pub fn new(packing: &Packing) -> Self {
        let (leads, tails, supports, nonzero) = Default::default();
        let shapes = Shapes {
            level: packing.level(),
            stride: packing.words(),
            leads,
            tails,
            supports,
            nonzero,
        };
        Store { shapes, coeffs: Vec::new(), distrusts_zeros: false, bytes: 0 }
    }

    pub fn len(&self) -> u32 {
        self.coeffs.len() as u32
    }

    pub fn bytes(&self) -> usize {
        self.bytes
    }

    /// Appends `lines` as polynomials. `monomials` holds the monomial of each column.
    pub fn absorb<A: Arithmetic<Element = E>>(
        &mut self,
        field: &A,
        monomials: &[u64],
        lines: Vec<MonicRow<E>>,
    ) -> Placement {
        let shapes = &mut self.shapes;
        let first = self.coeffs.len();
        let stride = shapes.stride;
        let monomial = |column: u32| &monomials[column as usize * stride..][..stride];
        let placement = place(field, &lines, monomials.len() / stride);
        let offset = shapes.supports.len() as u32;
        for columns in &placement.supports {
            let mut words = Vec::with_capacity(columns.len() * stride);
            columns.iter().for_each(|&column| words.extend(monomial(column).iter().copied()));
            self.bytes += size_of_val(&*words);
            shapes.supports.push(Support { words, is_shared: false });
        }
        let mut is_used = vec![false; placement.supports.len()];
        for slot in &placement.slots {
            let is_shared = std::mem::replace(&mut is_used[slot.support as usize], true);
            shapes.supports[(offset + slot.support) as usize].is_shared = is_shared;
            shapes.leads.extend_from_slice(monomial(slot.lead));
            shapes.tails.push((offset + slot.support, slot.len));
        }
        self.coeffs.extend(placement.fill(field, lines).expect("the supports cover these lines"));
        for (row, &(support, _)) in self.coeffs.iter().zip(&shapes.tails).skip(first) {
            let row = if shapes.supports[support as usize].is_shared { &row[..] } else { &[] };
            shapes.nonzero.push(bits_of(row, |value| self.distrusts_zeros | !field.is_zero(value)));
            self.bytes += row.len() / 8;
        }
        self.bytes += self.coeffs[first..].iter().map(|row| 64 + field.bytes(row)).sum::<usize>();
        placement
    }
}

/// Nonzero polynomials as rows over their own monomials.
pub struct InputRows {
    /// Increasing.
    pub monomials: Vec<u64>,
    pub rows: Inputs,
}

/// For each polynomial, the column of its lead and those of its tail.
pub struct Inputs(pub Vec<(u32, Arc<[u32]>)>);

impl InputRows {
    pub fn new<T>(layout: &Layout, packing: &Packing, polys: &[Raw<T>]) -> Result<InputRows> {
        let mut table = Table::new(packing.words());
        let mut rows: Vec<Vec<u32>> = Vec::new();
        for poly in polys {
            let words = poly.words_in(layout, packing)?;
            rows.push(words.chunks_exact(packing.words()).map(|m| table.intern(m)).gather());
        }
        let mut monomials = Vec::new();
        let mut columns = vec![0; table.len()];
        for (&id, column) in packing.descending(table.words_from(0)).iter().rev().zip(0..) {
            monomials.extend_from_slice(table.get(id));
            columns[id as usize] = column;
        }
        let column = |id: &u32| columns[*id as usize];
        let rows =
            rows.iter().map(|ids| (column(&ids[0]), ids[1..].iter().rev().map(column).collect()));
        Ok(InputRows { monomials, rows: Inputs(rows.gather()) })
    }
}

impl Inputs {
    /// The monic rows with these coefficients, of which the leading ones are not zero.
    pub fn lines<'a, A: Arithmetic>(
        &self,
        field: &A,
        coeffs: impl Iterator<Item = &'a [A::Element]>,
    ) -> Vec<MonicRow<A::Element>> {
        let mut lines = Vec::new();
        for ((lead, columns), coeffs) in self.0.iter().zip(coeffs) {
            let inverse = field.inv(&coeffs[0]);
            let values = coeffs[1..].iter().rev().map(|coeff| field.mul(coeff, &inverse)).gather();
            lines.push(MonicRow { lead: *lead, tail: Tail { columns: columns.clone(), values } });
        }
        lines
    }
}
