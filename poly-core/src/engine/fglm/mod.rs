//! Change of order for zero-dimensional ideals, by linear algebra in the quotient ring
//! (Faugère, Gianni, Lazard and Mora).

mod quotient;
mod shape;

use std::collections::BTreeSet;

pub use quotient::{Quotient, Staircase};

use super::f4::Linear;
use crate::arithmetic::Arithmetic;
use crate::budget::Progress;
use crate::error::Result;
use crate::monomial::{Layout, divides};
use crate::raw::Raw;

/// The reduced basis in the order `target`, of the ideal's part without the first `eliminated`
/// variables.
pub fn convert<A: Linear>(
    mut quotient: Quotient<'_, A>,
    target: &Layout,
    eliminated: usize,
) -> Result<Vec<Raw<A::Element>>> {
    quotient.meter.report(Progress::ChangeOfOrder { dimension: quotient.dimension() });
    match shape::basis(&mut quotient, target, eliminated)? {
        Some(basis) => Ok(basis),
        None => by_dependencies(&mut quotient, target, eliminated),
    }
}

/// Visits monomials in increasing order. Each is standard, or its residue depends on those of the
/// standard ones before it, and that dependency is in the basis.
fn by_dependencies<A: Linear>(
    quotient: &mut Quotient<'_, A>,
    target: &Layout,
    eliminated: usize,
) -> Result<Vec<Raw<A::Element>>> {
    let field = quotient.field;
    let (mut standard, mut residues) = (Vec::<Vec<u32>>::new(), Vec::<Vec<A::Element>>::new());
    let (mut leads, mut basis) = (Vec::<Vec<u32>>::new(), Vec::new());
    let mut span = Span { field, rows: Vec::new() };
    let (mut charge, mut bytes) = (quotient.meter.charge(0)?, 0);
    let mut candidates =
        BTreeSet::from([Candidate { target, exponents: vec![0; target.variables()], from: None }]);
    while let Some(Candidate { exponents, from, .. }) = candidates.pop_first() {
        if leads.iter().any(|lead| divides(lead, &exponents)) {
            continue;
        }
        let residue = match from {
            None => quotient.one(),
            Some((0, variable)) => quotient.variable(variable)?,
            Some((parent, variable)) => quotient.times(variable, &residues[parent])?,
        };
        bytes += 3 * field.bytes(&residue);
        charge.set(bytes)?;
        if let Some(relation) = span.relation(&residue) {
            let tail = standard.iter().zip(relation).filter(|term| !field.is_zero(&term.1));
            let terms = tail.chain([(&exponents, field.integer(1))]);
            basis.push(Raw::from_exponents(target, terms)?);
            leads.push(exponents);
            continue;
        }
        for variable in eliminated..target.variables() {
            let mut exponents = exponents.clone();
            exponents[variable] += 1;
            candidates.replace(Candidate {
                target,
                exponents,
                from: Some((standard.len(), variable)),
            });
        }
        standard.push(exponents);
        residues.push(residue);
    }
    Ok(basis)
}

/// A monomial, and the standard monomial and variable of which it is the product. The last
/// parent wins, so the variable is the least, and few multiplication matrices are needed.
struct Candidate<'a> {
    target: &'a Layout,
    exponents: Vec<u32>,
    from: Option<(usize, usize)>,
}

impl Ord for Candidate<'_> {
    fn cmp(&self, other: &Self) -> std::cmp::Ordering {
        self.target.compare(&self.exponents, &other.exponents)
    }
}

impl PartialOrd for Candidate<'_> {
    fn partial_cmp(&self, other: &Self) -> Option<std::cmp::Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Candidate<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.exponents == other.exponents
    }
}

impl Eq for Candidate<'_> {}

/// An echelon basis of the vectors given so far.
struct Span<'a, A: Arithmetic> {
    field: &'a A,
    rows: Vec<SpanRow<A::Element>>,
}

struct SpanRow<E> {
    /// The entries before the row's last nonzero one, which is 1.
    entries: Vec<E>,
    /// The row as a combination of the given vectors.
    combination: Vec<E>,
}

impl<A: Arithmetic> Span<'_, A> {
    /// The c with `vector + sum of c[i] * given[i] = 0`. If there is none, the vector joins them.
    fn relation(&mut self, vector: &[A::Element]) -> Option<Vec<A::Element>> {
        let field = self.field;
        let mut sums: Vec<A::Sum> = vector.iter().map(|entry| field.sum_of(entry)).collect();
        let mut combination = field.zero_sums(self.rows.len());
        for row in &self.rows {
            let factor = field.neg(&field.take(&mut sums[row.entries.len()]));
            if !field.is_zero(&factor) {
                field.add_scaled(&mut sums, &factor, &row.entries);
                field.add_scaled(&mut combination, &factor, &row.combination);
            }
        }
        let mut combination = field.values(combination);
        let mut entries = crate::dense::trimmed(field, field.values(sums));
        let Some(pivot) = entries.pop() else { return Some(combination) };
        let inverse = field.inv(&pivot);
        field.scale(&mut entries, &inverse);
        field.scale(&mut combination, &inverse);
        combination.push(inverse);
        self.rows.push(SpanRow { entries, combination });
        None
    }
}
