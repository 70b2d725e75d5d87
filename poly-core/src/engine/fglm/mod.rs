//! Change of order for zero-dimensional ideals, by linear algebra in the quotient ring
//! (Faugère, Gianni, Lazard and Mora).

mod quotient;
pub mod representation;
mod shape;

use std::collections::BTreeSet;

pub use quotient::{Quotient, Staircase};

use super::f4::Linear;
use crate::arithmetic::{Arithmetic, Bare};
use crate::budget::{Meter, Progress};
use crate::coeff::Coeff;
use crate::error::Result;
use crate::monomial::{Layout, divides};
use crate::raw::{Context, Raw};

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
        None => by_dependencies(quotient.field, quotient.meter, target, eliminated, &mut |from| {
            match from {
                None => Ok(quotient.one()),
                Some((variable, None)) => quotient.variable(variable),
                Some((variable, Some(parent))) => quotient.times(variable, parent),
            }
        }),
    }
}

/// The reduced basis of the ideal of these points (Buchberger and Möller). The residue of a monomial
/// is the list of its values.
pub fn of_points<K: Coeff, A: Bare<K>>(
    field: &A,
    cx: Context<'_, K>,
    points: &[Vec<K>],
) -> Result<Vec<Raw<K>>> {
    let basis = by_dependencies(field, cx.meter, cx.layout, 0, &mut |from| {
        let value = |(i, point): (usize, &Vec<K>)| match from {
            None => field.one(),
            Some((variable, None)) => field.bare(&point[variable]),
            Some((variable, Some(parent))) => field.mul(&field.bare(&point[variable]), &parent[i]),
        };
        Ok(points.iter().enumerate().map(value).collect())
    })?;
    Ok(basis.into_iter().map(|f| f.into_map(|coeff| field.dress(coeff))).collect())
}

/// Gives the residue of 1, of a variable, or of a variable times another residue.
type Residues<'a, E> = dyn FnMut(Option<(usize, Option<&[E]>)>) -> Result<Vec<E>> + 'a;

/// Visits monomials in increasing order. Each is standard, or its residue depends on those of the
/// standard ones before it, and that dependency is in the basis.
fn by_dependencies<A: Arithmetic>(
    field: &A,
    meter: &Meter,
    target: &Layout,
    eliminated: usize,
    residue: &mut Residues<'_, A::Element>,
) -> Result<Vec<Raw<A::Element>>> {
    let (mut standard, mut residues) = (Vec::<Vec<u32>>::new(), Vec::<Vec<A::Element>>::new());
    let (mut leads, mut basis) = (Vec::<Vec<u32>>::new(), Vec::new());
    let mut span = Span { field, rows: Vec::new() };
    let (mut charge, mut bytes) = (meter.charge(0)?, 0);
    let mut candidates =
        BTreeSet::from([Candidate { target, exponents: vec![0; target.variables()], from: None }]);
    while let Some(Candidate { exponents, from, .. }) = candidates.pop_first() {
        if leads.iter().any(|lead| divides(lead, &exponents)) {
            continue;
        }
        let residue =
            residue(from.map(|(parent, variable)| {
                (variable, (parent > 0).then(|| &residues[parent][..]))
            }))?;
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
