//! Matrices of variables, and Pfaffians.

use std::collections::HashMap;

use kernel::budget::Meter;
use kernel::error::Result;
use kernel::gather::Gather;

use crate::poly::{Poly, PolyMatrix, misfit};
use crate::ring::{Ring, Var};

/// The place of an entry among those on and above the diagonal, by rows.
fn place(size: usize, i: usize, j: usize) -> usize {
    i * size - i * (i + 1) / 2 + j
}

fn check_count<R: Ring>(vars: &[Var<R>], needed: u128) -> Result<()> {
    match vars.len() as u128 == needed {
        true => Ok(()),
        false => {
            misfit(format!("the matrix needs {needed} variables, and {} are given", vars.len()))
        }
    }
}

impl<R: Ring> PolyMatrix<R> {
    /// The matrix that has these variables as entries, by rows.
    ///
    /// # Errors
    /// [`Error::ShapeMismatch`](crate::Error::ShapeMismatch) unless there is one for each entry.
    pub fn generic(ring: &R, rows: usize, columns: usize, vars: &[Var<R>]) -> Result<Self> {
        check_count(vars, rows as u128 * columns as u128)?;
        PolyMatrix::from_fn(ring, rows, columns, |i, j| &vars[i * columns + j])
    }

    /// The symmetric matrix that has these variables on and above its diagonal, by rows.
    ///
    /// # Errors
    /// [`Error::ShapeMismatch`](crate::Error::ShapeMismatch) unless there is one for each such entry.
    pub fn generic_symmetric(ring: &R, size: usize, vars: &[Var<R>]) -> Result<Self> {
        check_count(vars, size as u128 * (size as u128 + 1) / 2)?;
        PolyMatrix::from_fn(ring, size, size, |i, j| &vars[place(size, i.min(j), i.max(j))])
    }

    /// The skew-symmetric matrix that has these variables above its diagonal, by rows.
    ///
    /// # Errors
    /// [`Error::ShapeMismatch`](crate::Error::ShapeMismatch) unless there is one for each such entry.
    pub fn generic_skew(ring: &R, size: usize, vars: &[Var<R>]) -> Result<Self> {
        check_count(vars, size as u128 * size.saturating_sub(1) as u128 / 2)?;
        let above = |i: usize, j: usize| vars[place(size - 1, i, j - 1)].to_poly();
        PolyMatrix::from_fn(ring, size, size, |i, j| {
            if i < j {
                above(i, j)
            } else if i > j {
                -above(j, i)
            } else {
                ring.zero()
            }
        })
    }

    /// The Pfaffian, whose square is the determinant.
    ///
    /// # Errors
    /// [`Error::ShapeMismatch`](crate::Error::ShapeMismatch) unless the matrix is skew-symmetric with zeros
    /// on its diagonal, and those of the [`Budget`](crate::Budget).
    pub fn pfaffian(&self) -> Result<Poly<R>> {
        Ok(self.pfaffians(self.shape().0)?.remove(0))
    }

    /// The Pfaffians of all principal submatrices of one size, zeros included, in the lexicographic order of
    /// their rows.
    ///
    /// # Errors
    /// As [`pfaffian`](Self::pfaffian).
    pub fn pfaffians(&self, size: usize) -> Result<Vec<Poly<R>>> {
        let (rows, n): (Vec<_>, _) = (self.rows().gather(), self.shape().0);
        if self.shape().1 != n
            || (0..n).any(|i| !rows[i][i].is_zero() || (0..i).any(|j| rows[i][j] != -&rows[j][i]))
        {
            return misfit("a Pfaffian needs a skew-symmetric matrix".into());
        }
        let (mut known, mut all) = (HashMap::new(), Vec::new());
        let mut charge = Meter::current().charge(0)?;
        if size > n {
            return Ok(all);
        }
        let mut chosen: Vec<usize> = (0..size).gather();
        loop {
            all.push(expanded(self.ring(), &rows, &chosen, &mut known)?);
            charge.set((all.len() + known.len()) * all[all.len() - 1].raw().bytes())?;
            let Some(i) = (0..size).rev().find(|&i| chosen[i] < n - size + i) else { break };
            let first = chosen[i] + 1;
            chosen[i..].iter_mut().zip(first..).for_each(|(row, next)| *row = next);
        }
        Ok(all)
    }
}

/// By the first row, with each smaller Pfaffian found once.
fn expanded<R: Ring>(
    ring: &R,
    rows: &[&[Poly<R>]],
    chosen: &[usize],
    known: &mut HashMap<Vec<usize>, Poly<R>>,
) -> Result<Poly<R>> {
    let Some((&first, others)) = chosen.split_first() else { return Ok(ring.one()) };
    if let Some(value) = known.get(chosen) {
        return Ok(value.clone());
    }
    let mut terms = Vec::new();
    for (k, &j) in others
        .iter()
        .enumerate()
        .filter(|(_, j)| chosen.len().is_multiple_of(2) && !rows[first][**j].is_zero())
    {
        Meter::current().check()?;
        let term = expanded(ring, rows, &[&others[..k], &others[k + 1..]].concat(), known)?
            .checked_mul(&rows[first][j])?;
        terms.push(if k % 2 == 0 { term } else { -term });
    }
    let value = ring.sum(terms)?;
    known.insert(chosen.to_vec(), value.clone());
    Ok(value)
}
