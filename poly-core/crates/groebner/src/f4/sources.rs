//! Which targets a trace must keep.
//!
//! The coefficient of a new lead in the remainder of a target is a linear form in that target. Reducing the
//! transposed matrix evaluates one such form on all targets at once, so it takes one row for each lead
//! instead of one for each target. Only the columns from the least of those leads on matter.

use kernel::error::Result;
use kernel::gather::Gather;

use super::linear::{Elimination, Goal, Macaulay, Mode};
use super::matrix::{Floor, Matrix, Row};

/// Transposing an entry costs about as much as this many batches spend on it.
const TRANSPOSING: usize = 4;

/// The first targets that span an echelon form with these leads, none of which lies below the floor.
pub fn sources<A: Elimination>(
    macaulay: &Macaulay<'_, A>,
    leads: &[u32],
    floor: Floor,
) -> Result<Vec<u32>> {
    let Macaulay { field, matrix, meter, .. } = *macaulay;
    let (targets, pivots) = (&matrix.targets, &matrix.pivots[floor.pivot as usize - matrix.free..]);
    let skipped = matrix.lengths_below(floor);
    let start = |row: &Row| skipped[row.strip as usize].min(row.len) as usize;
    let entries: usize =
        pivots.iter().chain(targets).map(|row| row.len as usize - start(row)).sum();
    let lanes = field.lanes().map_or(1, |lanes| lanes.shape().lanes);
    let transposed_cost = entries * (TRANSPOSING + 2 * leads.len().div_ceil(lanes));
    if 2 * transposed_cost as u64 > matrix.entries() * targets.len().div_ceil(lanes) as u64 {
        let goal = Goal { rank: Some(leads.len()), ..Goal::default() };
        return Ok(A::echelon(macaulay, Mode::Dense, goal)?.sources.expect("no step is random"));
    }
    let _charge = meter.charge(entries * (4 + size_of::<A::Element>()))?;

    // The row that each column becomes: the pivot columns from the greatest down, and then the leads.
    let mut rows = vec![u32::MAX; matrix.width()];
    let columns = pivots.iter().rev().map(|row| row.lead).chain(leads.iter().copied());
    columns.zip(0..).for_each(|(column, row)| rows[column as usize] = row);
    let count = pivots.len() + leads.len();
    let mut lengths = vec![0; count];
    for row in pivots.iter().chain(targets) {
        for &column in matrix.columns(row)[start(row)..].iter().chain([&row.lead]) {
            lengths.get_mut(rows[column as usize] as usize).into_iter().for_each(|n| *n += 1);
        }
    }
    let mut strips: Vec<Vec<u32>> = lengths.iter().map(|&n| Vec::with_capacity(n)).gather();
    let mut coeffs: Vec<Vec<A::Element>> = lengths.iter().map(|&n| Vec::with_capacity(n)).gather();
    // The first target becomes the greatest free column, so that the echelon form prefers it.
    for (row, number) in targets.iter().rev().chain(pivots.iter().rev()).zip(0..) {
        let is_target = (number as usize) < targets.len();
        let values = if is_target { macaulay.target_coeffs } else { macaulay.pivot_coeffs };
        let tail = matrix.columns(row).iter().zip(&values[row.element as usize]).skip(start(row));
        let mut push = |column: u32, value: &A::Element| {
            if let Some(strip) = strips.get_mut(rows[column as usize] as usize) {
                strip.push(number);
                coeffs[rows[column as usize] as usize].push(value.clone());
            }
        };
        tail.filter(|entry| !field.is_zero(entry.1))
            .for_each(|(&column, value)| push(column, value));
        if is_target {
            push(row.lead, &field.one());
        }
        meter.check()?;
    }
    let free = targets.len();
    let row = |i: usize| Row {
        element: i as u32,
        lead: (free + i) as u32,
        strip: i as u32,
        len: strips[i].len() as u32,
    };
    let (pivots, targets) =
        ((0..pivots.len()).map(row).gather(), (pivots.len()..count).map(row).gather());
    let transposed =
        Matrix { free, strips, pivots, targets, tails_only: true, ..Matrix::default() };
    let independent =
        A::leads(&Macaulay::new(field, &transposed, &coeffs, meter), Mode::Dense, None)?;
    Ok(independent.iter().map(|&column| free as u32 - 1 - column).gather())
}
