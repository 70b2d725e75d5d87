//! Markov and Graver bases of integer matrices.

use dashu_int::IBig;
use groebner::toric::Lattice;
use kernel::budget::Meter;
use kernel::error::Result;
use kernel::gather::Gather;
use kernel::linalg::Rows;

use crate::poly::misfit;

/// The rows as big integers, if each has this many entries.
pub(super) fn equations(rows: &[&[i64]], width: usize) -> Result<Rows<IBig>> {
    if let Some(row) = rows.iter().find(|row| row.len() != width) {
        return misfit(format!("a row has {} entries, not {width}", row.len()));
    }
    Ok(rows.iter().map(|row| row.iter().map(|&entry| entry.into()).gather()).gather())
}

pub(super) fn markov(equations: &[Vec<IBig>], width: usize) -> Result<Vec<Vec<i64>>> {
    let meter = Meter::current();
    let mut vectors = Lattice::kernel(equations, width, &meter)?.markov_basis(equations, &meter)?;
    for vector in
        vectors.iter_mut().filter(|vector| vector.iter().find(|&&entry| entry != 0) < Some(&0))
    {
        vector.iter_mut().for_each(|entry| *entry = -*entry);
    }
    Ok(vectors)
}

/// A Markov basis of the matrix A with these rows: moves u with A·u = 0 that connect any two nonnegative
/// integer vectors with the same A·x through such vectors. They are the exponents of generators of the
/// [toric ideal](crate::Ideal::toric).
///
/// The basis is minimal if some combination of the rows is positive. The first nonzero entry of a move is
/// positive, and their order is not promised.
///
/// ```
/// // Tables with two rows and two columns, whose sums are fixed.
/// let margins = [[1, 1, 0, 0], [0, 0, 1, 1], [1, 0, 1, 0]];
/// assert_eq!(poly_core::markov_basis(&margins)?, [[1, -1, -1, 1]]);
/// # Ok::<(), poly_core::Error>(())
/// ```
///
/// # Errors
/// [`Error::ShapeMismatch`](crate::Error::ShapeMismatch) if the rows differ in length, and
/// [`Error::Unsupported`](crate::Error::Unsupported) if an entry on the way reaches 2^61.
pub fn markov_basis(rows: &[impl AsRef<[i64]>]) -> Result<Vec<Vec<i64>>> {
    let rows: Vec<&[i64]> = rows.iter().map(AsRef::as_ref).gather();
    let width = rows.first().map_or(0, |row| row.len());
    markov(&equations(&rows, width)?, width)
}

/// The Graver basis of the matrix A with these rows: the integer vectors u with A·u = 0 that are no sum of
/// two such with the signs of u. Of u and −u, the one that starts with a positive entry is listed.
///
/// ```
/// assert_eq!(poly_core::graver_basis(&[[1, 2, 3]])?.len(), 5);
/// # Ok::<(), poly_core::Error>(())
/// ```
///
/// # Errors
/// As [`markov_basis`].
pub fn graver_basis(rows: &[impl AsRef<[i64]>]) -> Result<Vec<Vec<i64>>> {
    graver(&rows.iter().map(AsRef::as_ref).gather::<Vec<_>>())
}

/// The vectors (u, −u) are the one minimal Markov basis of the Lawrence lifting (Stu96, Chapter 7).
fn graver(rows: &[&[i64]]) -> Result<Vec<Vec<i64>>> {
    let n = rows.first().map_or(0, |row| row.len());
    let mut lifting = equations(rows, n)?;
    lifting.iter_mut().for_each(|row| row.resize(2 * n, IBig::ZERO));
    lifting.extend((0..n).map(|i| (0..2 * n).map(|j| IBig::from(j % n == i)).gather()));
    let mut vectors = markov(&lifting, 2 * n)?;
    vectors.iter_mut().for_each(|vector| vector.truncate(n));
    Ok(vectors)
}
