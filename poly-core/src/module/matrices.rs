//! Kernels, images and cokernels of matrices of polynomials.

use kernel::coeff::Field;
use kernel::error::Result;
use kernel::gather::Gather;

use super::rows::Row;
use super::vector::entries_of;
use super::{FreeModule, Module, PolyVector, Submodule};
use crate::poly::{Poly, PolyMatrix};
use crate::ring::Ring;

/// Degrees of the rows under which each column is homogeneous, if there are any. The least of each set
/// that the columns connect is 0.
fn degrees_of_rows(entries: &[Vec<Option<u64>>]) -> Vec<i64> {
    let mut degrees: Vec<Option<i64>> = vec![None; entries.len()];
    let mut is_used = vec![false; entries.first().map_or(0, Vec::len)];
    while let Some(first) = degrees.iter().position(Option::is_none) {
        degrees[first] = Some(0);
        let mut connected = vec![(first, 0)];
        let mut next = 0;
        while let Some(&(row, own)) = connected.get(next) {
            for (column, &entry) in entries[row].iter().enumerate() {
                let Some(entry) = entry.filter(|_| !is_used[column]) else { continue };
                is_used[column] = true;
                for (other, degree) in
                    degrees.iter_mut().enumerate().filter(|pair| pair.1.is_none())
                {
                    *degree =
                        entries[other][column].map(|theirs| own + entry as i64 - theirs as i64);
                    connected.extend(degree.map(|degree| (other, degree)));
                }
            }
            next += 1;
        }
        let least = connected.iter().map(|pair| pair.1).min().unwrap_or(0);
        connected.iter().for_each(|&(row, degree)| degrees[row] = Some(degree - least));
    }
    degrees.into_iter().flatten().gather()
}

impl<R: Ring> PolyMatrix<R> {
    pub(super) fn of_rows(ring: &R, width: usize, rows: &[Row<R::Coeff>]) -> Self {
        let entries = |row: &Row<_>| entries_of(ring, width, row);
        PolyMatrix::of_entries(ring, rows.iter().map(entries).gather(), width)
    }

    /// The columns as vectors. Over a quotient ring, give them to [`FreeModule::submodule`].
    pub fn columns(&self) -> Vec<PolyVector<R>> {
        let column = |j: usize| {
            let entries =
                self.rows().map(|row| row[j].raw()).enumerate().filter(|entry| !entry.1.is_zero());
            PolyVector::of(
                self.ring(),
                self.shape().0,
                entries.map(|(i, f)| (i, f.clone())).gather(),
            )
        };
        (0..self.shape().1).map(column).gather()
    }

    /// The submodule that the columns generate. The unit vectors have degrees that make the columns
    /// homogeneous if any do, and otherwise 0.
    ///
    /// # Panics
    /// If the matrix has more than 2^24 rows.
    pub fn image(&self) -> Submodule<R> {
        let entries: Vec<Vec<_>> =
            self.rows().map(|row| row.iter().map(Poly::total_degree).gather()).gather();
        let rows: Vec<_> = self.columns().into_iter().map(|column| column.row).gather();
        let plain = FreeModule::new(self.ring(), self.shape().0);
        let fits = |free: &FreeModule<R>| {
            let layout = self.ring().info().layout();
            rows.iter().all(|row| {
                free.grading.of_row(layout, &free.shifts, row).is_ok_and(|found| found.1)
            })
        };
        let shifted = plain.clone().with_degrees(degrees_of_rows(&entries));
        Submodule::of(shifted.ok().filter(fits).unwrap_or(plain), rows)
    }

    /// The free module modulo the [`image`](Self::image).
    ///
    /// # Panics
    /// If the matrix has more than 2^24 rows.
    pub fn cokernel(&self) -> Module<R> {
        self.image().cokernel()
    }

    /// The vectors v with A·v = 0.
    ///
    /// # Errors
    /// As [`Submodule::groebner_basis`].
    ///
    /// # Panics
    /// If the matrix has more than 2^24 rows.
    pub fn kernel(&self) -> Result<Submodule<R>>
    where
        R::Coeff: Field,
    {
        self.image().syzygies()
    }

    /// The matrix whose rows generate the relations among these rows, as in
    /// [`Ideal::syzygies`](crate::Ideal::syzygies).
    ///
    /// # Errors
    /// As [`Submodule::groebner_basis`].
    ///
    /// # Panics
    /// If the matrix has more than 2^24 columns.
    pub fn syzygies(&self) -> Result<Self>
    where
        R::Coeff: Field,
    {
        Ok(PolyMatrix::of_rows(self.ring(), self.shape().0, &self.transpose().kernel()?.rows()))
    }
}
