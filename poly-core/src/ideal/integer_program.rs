//! Integer programming by a toric Gröbner basis (CT91).
//!
//! The monomials x^u with A·u = b are congruent modulo the toric ideal of A. In an order that refines
//! the cost, their normal form is a solution of least cost.

use dashu_int::IBig;
use groebner::toric::{Lattice, Program};
use kernel::budget::Meter;
use kernel::coeff::ZZ;
use kernel::error::{Error, Result};
use kernel::gather::Gather;
use kernel::linalg::Rows;
use kernel::linalg::lattice::{integer_kernel, isolate};

use super::lattice::equations;
use crate::poly::misfit;

/// The costs are weights of a monomial order, and their sum must fit this many bits.
const COST_BITS: u32 = 32;

/// The problems "minimise c·x over the nonnegative integer vectors with A·x = b", for all b at once.
///
/// ```
/// use poly_core::IntegerProgram;
///
/// // The fewest coins of 1, 5, 10 and 25 that make a sum.
/// let change = IntegerProgram::new(&[[1, 5, 10, 25]], &[1, 1, 1, 1])?;
/// assert_eq!(change.solve(&[117])?, Some(vec![2, 1, 1, 4]));
/// assert_eq!(IntegerProgram::new(&[[3, 5]], &[1, 1])?.solve(&[7])?, None);
/// # Ok::<(), poly_core::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct IntegerProgram {
    rows: Rows<IBig>,
    width: usize,
    program: Program,
}

impl IntegerProgram {
    /// The program with the rows of A and the costs c.
    ///
    /// # Errors
    /// [`Error::Unsupported`] if a cost is negative and no row whose entries share a sign bounds its
    /// variable, or if the costs, made nonnegative with such rows and then coprime, sum to 2^32 or
    /// more.
    pub fn new(rows: &[impl AsRef<[i64]>], costs: &[i64]) -> Result<Self> {
        IntegerProgram::from_rows(&rows.iter().map(AsRef::as_ref).gather::<Vec<_>>(), costs)
    }

    fn from_rows(rows: &[&[i64]], costs: &[i64]) -> Result<Self> {
        let n = costs.len();
        if let Some(row) = rows.iter().find(|row| row.len() != n) {
            return misfit(format!("a row has {} entries for {n} costs", row.len()));
        }
        let (costs, rows) = (nonnegative(costs, rows)?, equations(rows, n)?);
        let meter = Meter::current();
        let program = Lattice::kernel(&rows, n, &meter)?.program(costs, &meter)?;
        Ok(IntegerProgram { rows, width: n, program })
    }

    /// A solution of least cost for the right side b, or `None` if there is no solution.
    ///
    /// # Errors
    /// [`Error::ShapeMismatch`] unless b has an entry for each row, [`Error::Unsupported`] if an entry on the
    /// way reaches 2^61, and those of the [`Budget`](crate::Budget).
    pub fn solve(&self, right: &[i64]) -> Result<Option<Vec<u64>>> {
        if right.len() != self.rows.len() {
            return misfit(format!("{} values for {} rows", right.len(), self.rows.len()));
        }
        let n = self.width;
        let meter = Meter::current();

        // An integer solution is a vector in the kernel of (A | −b) whose last entry is ±1.
        let mut equations = self.rows.clone();
        for (row, &b) in equations.iter_mut().zip(right) {
            row.push(-IBig::from(b));
        }
        let mut kernel = integer_kernel(&equations, n + 1, &meter)?;
        let found = isolate(&mut kernel, |row| row[n].clone(), &meter)?;
        let Some((sign, start)) = found.filter(|found| found.0.sqr().is_one()) else {
            return Ok(None);
        };
        let start: Vec<IBig> = start[..n].iter().map(|entry| entry * &sign).gather();
        Ok(self
            .program
            .minimize(&start, &meter)?
            .map(|point| point.into_iter().map(|entry| entry as u64).gather()))
    }
}

/// Nonnegative, coprime costs that have the same optimal solutions. Adding a row of A to the costs
/// changes the cost of every solution by the same amount.
fn nonnegative(costs: &[i64], rows: &[&[i64]]) -> Result<Vec<i64>> {
    let mut costs: Vec<i128> = costs.iter().map(|&cost| cost.into()).gather();
    while let Some(i) = costs.iter().position(|&cost| cost < 0) {
        let bounds =
            |row: &&&[i64]| row[i] != 0 && row.iter().all(|a| a.signum() != -row[i].signum());
        let row = rows.iter().find(bounds).ok_or_else(|| {
            Error::Unsupported(format!(
                "the negative cost at index {i}, whose variable no row of one sign bounds"
            ))
        })?;
        let size = |entry: i64| i128::from(entry).abs();
        let times = (size(row[i]) - 1 - costs[i]) / size(row[i]);
        for (cost, &entry) in costs.iter_mut().zip(*row) {
            *cost = cost.saturating_add(times * size(entry));
        }
    }
    let common = costs.iter().fold(ZZ::from(0), |gcd, &cost| gcd.gcd(&cost.into()));
    let common = i128::try_from(&common.0).unwrap_or(1).max(1);
    if costs.iter().fold(0, |sum, cost| (cost / common).saturating_add(sum)) >> COST_BITS != 0 {
        return Err(Error::Unsupported(
            "costs that, made nonnegative and coprime, sum to 2^32 or more".into(),
        ));
    }
    Ok(costs.into_iter().map(|cost| (cost / common) as i64).gather())
}
