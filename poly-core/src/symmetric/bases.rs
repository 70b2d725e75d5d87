//! Coefficients in the five bases, and the matrices between them.

use std::collections::BTreeMap;

use super::algebra::Kind;

use super::pieri::Shape;
use super::{Basis, Partition, Symmetric};
use crate::coeff::Coeff;
use crate::error::Result;
use crate::poly::{Matrix, Operand, Poly};
use crate::raw::Raw;
use crate::ring::Ring;

/// The matrix between two bases of the symmetric polynomials of one degree.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Transition<K: Coeff> {
    /// The partitions of the first basis, decreasing.
    pub rows: Vec<Partition>,
    /// The partitions of the second basis, decreasing.
    pub columns: Vec<Partition>,
    /// Row i holds the coefficients of the first basis' element `rows[i]` in the second basis.
    pub entries: Matrix<K>,
}

impl<R: Ring> Symmetric<R> {
    /// The nonzero coefficients of a symmetric polynomial in a basis. They are polynomials in the
    /// parameters, so constants if there are none.
    pub fn coefficients(
        &self,
        f: impl Operand<R>,
        basis: Basis,
    ) -> Result<BTreeMap<Partition, Poly<R>>> {
        let (algebra, mut terms) = (self.algebra(), BTreeMap::<_, Vec<_>>::new());
        for (rest, mut combination) in self.orbits(&*f.operand_in(&self.ring)?, &algebra.meter)? {
            if basis != Basis::Monomial {
                combination =
                    algebra.coefficients(basis, &algebra.absorb(Shape::Monomial, combination)?)?;
            }
            for (parts, coeff) in combination {
                terms.entry(Partition(parts)).or_default().push((rest.clone(), coeff));
            }
        }
        let poly = |terms| {
            Ok(Poly::from_raw(self.ring.clone(), Raw::from_exponents(self.layout(), terms)?))
        };
        terms.into_iter().map(|(partition, terms)| Ok((partition, poly(terms)?))).collect()
    }

    /// The matrix that expands the basis `from` in the basis `to`, in one degree.
    pub fn transition(&self, from: Basis, to: Basis, degree: u32) -> Result<Transition<R::Coeff>> {
        let (algebra, n) = (self.algebra(), self.indices.len());
        let mut charge = algebra.meter.charge(0)?;
        let mut index = |basis: Basis| {
            let (rows, columns) = match basis.kind() {
                Kind::Shape(_) => (n, degree),
                Kind::Product(_) => (usize::MAX, degree.min(n as u32)),
            };
            let counted = Partition::in_box(degree, rows, columns).zip(1_usize..).map(
                |(partition, count)| {
                    charge
                        .set(count.saturating_mul(count * size_of::<R::Coeff>()))
                        .map(|()| partition)
                },
            );
            counted.collect::<Result<Vec<_>>>()
        };
        let (rows, columns) = (index(from)?, index(to)?);
        let mut entries = Vec::new();
        for row in &rows {
            let mut coeffs = algebra.coefficients(to, &algebra.element(from, row.parts())?)?;
            let entry = |column: &Partition| {
                coeffs.remove(column.parts()).unwrap_or_else(|| algebra.cx().integer(0))
            };
            entries.push(columns.iter().map(entry).collect());
        }
        let entries = Matrix::new(self.ring.coeff_ctx(), entries, columns.len());
        Ok(Transition { rows, columns, entries })
    }

    /// The product of two Schur polynomials in the Schur basis. The coefficients are the
    /// Littlewood–Richardson numbers of the partitions with at most n parts.
    pub fn schur_product(
        &self,
        left: impl Into<Partition>,
        right: impl Into<Partition>,
    ) -> Result<BTreeMap<Partition, R::Coeff>> {
        let (algebra, mut factors) = (self.algebra(), [left.into(), right.into()]);
        if factors.iter().any(|factor| factor.parts().len() > algebra.n) {
            return Ok(BTreeMap::new());
        }
        factors.sort_by_key(Partition::size);
        let smaller = algebra.element(Basis::Schur, factors[0].parts())?;
        let product = algebra.spread(Shape::Schur, &smaller, factors[1].parts())?;
        Ok(product.into_iter().map(|(parts, coeff)| (Partition(parts), coeff)).collect())
    }
}
