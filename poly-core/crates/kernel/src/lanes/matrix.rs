//! A matrix laid out for many products with vectors.

use std::borrow::Cow;

use super::{Lanes, Line};
use crate::arithmetic::RuntimeKernel;
use crate::gather::Gather;

/// Rows or columns as the digits of a kernel.
type Digits<'a> = [Cow<'a, [u32]>];

/// Bands of as many rows as the kernel has lanes, each as a list of columns.
pub struct PackedMatrix {
    bands: Vec<Vec<Line>>,
    height: usize,
}

impl PackedMatrix {
    /// Rows may differ in length. They go on with zeros.
    pub fn of_rows<A: RuntimeKernel>(field: &A, rows: &[&[A::Element]]) -> Option<PackedMatrix> {
        Self::build(field, rows, Self::by_rows)
    }

    /// Columns may differ in length. They go on with zeros.
    pub fn of_columns<A: RuntimeKernel>(
        field: &A,
        columns: &[&[A::Element]],
    ) -> Option<PackedMatrix> {
        Self::build(field, columns, Self::by_columns)
    }

    /// `None` if the field has no lanes, or the matrix is too small for its packing to pay.
    fn build<A: RuntimeKernel>(
        field: &A,
        lists: &[&[A::Element]],
        layout: fn(&dyn Lanes, &Digits<'_>) -> PackedMatrix,
    ) -> Option<PackedMatrix> {
        let lanes =
            field.lanes().filter(|_| lists.iter().map(|list| list.len()).sum::<usize>() >= 256)?;
        Some(layout(lanes, &lists.iter().map(|list| field.digits(list)).gather::<Vec<_>>()))
    }

    /// The product with a vector over the matrix's field. The vector goes on with zeros.
    pub fn times<A: RuntimeKernel>(&self, field: &A, vector: &[A::Element]) -> Vec<A::Element> {
        let lanes = field.lanes().expect("the matrix was packed");
        field.of_digits(self.product(lanes, &field.digits(vector)))
    }

    fn by_rows(lanes: &dyn Lanes, rows: &Digits<'_>) -> PackedMatrix {
        let shape = lanes.shape();
        let band = |rows: &Digits<'_>| {
            let width = rows.iter().map(|row| row.len()).max().unwrap_or(0) / shape.digits();
            let mut band = vec![Line::default(); width * shape.lines()];
            for (lane, row) in rows.iter().enumerate() {
                shape.set(&mut band, lane, row);
            }
            band
        };
        PackedMatrix { bands: rows.chunks(shape.lanes).map(band).gather(), height: rows.len() }
    }

    fn by_columns(lanes: &dyn Lanes, columns: &Digits<'_>) -> PackedMatrix {
        let shape = lanes.shape();
        let height = columns.iter().map(|column| column.len()).max().unwrap_or(0) / shape.digits();
        let band = vec![Line::default(); columns.len() * shape.lines()];
        let mut bands = vec![band; height.div_ceil(shape.lanes)];
        for (j, column) in columns.iter().enumerate() {
            for (i, entry) in column.chunks_exact(shape.digits()).enumerate() {
                shape.set(&mut bands[i / shape.lanes][j * shape.lines()..], i % shape.lanes, entry);
            }
        }
        PackedMatrix { bands, height }
    }

    pub fn bytes(&self) -> usize {
        self.bands.iter().map(|band| size_of_val(&band[..])).sum()
    }

    fn product(&self, lanes: &dyn Lanes, vector: &[u32]) -> Vec<u32> {
        let shape = lanes.shape();
        let mut sums = vec![Line::default(); shape.sum_lines];
        let mut values = vec![Line::default(); shape.lines()];
        let mut product = Vec::with_capacity(self.height * shape.digits());
        for (band, first) in self.bands.iter().zip((0..).step_by(shape.lanes)) {
            lanes.combine(&mut sums, band, vector);
            if !lanes.take(&mut sums, false, &mut values) {
                values.fill(Line::default());
            }
            shape.extend_by_lanes(&mut product, &values, shape.lanes.min(self.height - first));
        }
        product
    }
}
