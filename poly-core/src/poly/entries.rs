//! The rectangle of entries behind both kinds of matrix.

use kernel::error::{Error, Result};
use kernel::gather::Gather;

#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Entries<T> {
    pub rows: Vec<Vec<T>>,
    pub width: usize,
}

pub fn misfit<T>(why: String) -> Result<T> {
    Err(Error::ShapeMismatch(why))
}

impl<T: Clone> Entries<T> {
    pub fn from_rows(rows: Vec<Vec<T>>) -> Result<Self> {
        let width = rows.first().map_or(0, Vec::len);
        match rows.iter().find(|row| row.len() != width) {
            Some(row) => misfit(format!("one row has {width} entries and another {}", row.len())),
            None => Ok(Entries { rows, width }),
        }
    }

    pub fn from_fn(
        height: usize,
        width: usize,
        mut entry: impl FnMut(usize, usize) -> Result<T>,
    ) -> Result<Self> {
        let rows = (0..height).map(|i| (0..width).map(|j| entry(i, j)).gather::<Result<Vec<T>>>());
        Ok(Entries { rows: rows.gather::<Result<_>>()?, width })
    }

    pub fn shape(&self) -> (usize, usize) {
        (self.rows.len(), self.width)
    }

    pub fn set(&mut self, row: usize, column: usize, value: T) -> Result<()> {
        let (height, width) = self.shape();
        if row >= height || column >= width {
            return misfit(format!("a {height} by {width} matrix has no entry ({row}, {column})"));
        }
        self.rows[row][column] = value;
        Ok(())
    }

    pub fn transposed(&self) -> Self {
        let column = |j: usize| self.rows.iter().map(|row: &Vec<T>| row[j].clone()).gather();
        Entries { rows: (0..self.width).map(column).gather(), width: self.rows.len() }
    }

    /// The size, if the matrix is square.
    pub fn square(&self) -> Result<usize> {
        let (height, width) = self.shape();
        if height == width {
            Ok(width)
        } else {
            misfit(format!("a {height} by {width} matrix is not square"))
        }
    }

    pub fn zip(&self, other: &Self, combine: impl Fn(&T, &T) -> Result<T>) -> Result<Self> {
        let ((a, b), (c, d)) = (self.shape(), other.shape());
        if (a, b) != (c, d) {
            return misfit(format!("cannot add or subtract matrices of {a} by {b} and {c} by {d}"));
        }
        Entries::from_fn(a, b, |i, j| combine(&self.rows[i][j], &other.rows[i][j]))
    }

    pub fn check_product(&self, other: &Self) -> Result<()> {
        let ((a, b), (c, d)) = (self.shape(), other.shape());
        if b == c {
            Ok(())
        } else {
            misfit(format!("cannot multiply matrices of {a} by {b} and {c} by {d}"))
        }
    }
}

/// The methods and operators that both kinds of matrix have. The type has a field `entries`, a
/// method `with_entries`, and the checked sum and difference.
macro_rules! matrix_basics {
    ($type:ident<$parameter:ident: $bound:ident>, $entry:ty) => {
        impl<$parameter: $bound> $type<$parameter> {
            /// The numbers of rows and of columns.
            pub fn shape(&self) -> (usize, usize) {
                self.entries.shape()
            }

            /// The rows, from the top.
            pub fn rows(&self) -> impl ExactSizeIterator<Item = &[$entry]> + DoubleEndedIterator + Clone {
                self.entries.rows.iter().map(Vec::as_slice)
            }

            /// The entries, row by row.
            pub fn entries(&self) -> impl DoubleEndedIterator<Item = &$entry> + Clone {
                self.entries.rows.iter().flatten()
            }

            /// The transpose.
            pub fn transpose(&self) -> Self {
                self.with_entries(self.entries.transposed())
            }
        }

        /// The entry in a row and a column, counted from 0.
        impl<$parameter: $bound> std::ops::Index<(usize, usize)> for $type<$parameter> {
            type Output = $entry;

            #[track_caller]
            fn index(&self, (row, column): (usize, usize)) -> &$entry {
                &self.entries.rows[row][column]
            }
        }

        /// Prints `[[1, 2], [3, 4]]`.
        impl<$parameter: $bound> std::fmt::Display for $type<$parameter> {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                let row = |row: &[$entry]| row.iter().map(ToString::to_string).gather::<Vec<_>>().join(", ");
                let rows: Vec<_> = self.rows().map(|entries| format!("[{}]", row(entries))).gather();
                write!(f, "[{}]", rows.join(", "))
            }
        }

        impl<$parameter: $bound> std::fmt::Debug for $type<$parameter> {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                std::fmt::Display::fmt(self, f)
            }
        }

        $crate::poly::matrix_basics!(@operator $type<$parameter: $bound>, Add add checked_add);
        $crate::poly::matrix_basics!(@operator $type<$parameter: $bound>, Sub sub checked_sub);
        $crate::poly::matrix_basics!(@assign $type<$parameter: $bound>, AddAssign add_assign +);
        $crate::poly::matrix_basics!(@assign $type<$parameter: $bound>, SubAssign sub_assign -);
    };
    (@assign $type:ident<$parameter:ident: $bound:ident>, $op:ident $method:ident $sign:tt) => {
        impl<$parameter: $bound, T: std::borrow::Borrow<Self>> std::ops::$op<T> for $type<$parameter> {
            #[track_caller]
            fn $method(&mut self, other: T) {
                *self = &*self $sign other.borrow();
            }
        }
    };
    (@operator $type:ident<$parameter:ident: $bound:ident>, $op:ident $method:ident $checked:ident) => {
        impl<$parameter: $bound, T: std::borrow::Borrow<$type<$parameter>>> std::ops::$op<T> for &$type<$parameter> {
            type Output = $type<$parameter>;

            #[track_caller]
            fn $method(self, other: T) -> $type<$parameter> {
                kernel::error::or_panic(kernel::budget::unlimited(|| self.$checked(other.borrow())))
            }
        }

        impl<$parameter: $bound, T: std::borrow::Borrow<Self>> std::ops::$op<T> for $type<$parameter> {
            type Output = Self;

            #[track_caller]
            fn $method(self, other: T) -> Self {
                std::ops::$op::$method(&self, other)
            }
        }
    };
}
pub(crate) use matrix_basics;
