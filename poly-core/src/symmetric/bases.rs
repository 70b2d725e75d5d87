//! Coefficients in the five bases, and the matrices between them (Mac95, Section I.6).

use std::collections::BTreeMap;

use kernel::coeff::Coeff;
use kernel::error::Result;
use kernel::gather::Gather;
use kernel::raw::Raw;
use kernel::sort::StableSort;

use super::algebra::Kind;
use super::group::SymmetricGroup;
use super::pieri::PieriBasis;
use super::{Basis, Partition, Symmetric};
use crate::poly::{Matrix, Operand, Poly};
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
    ///
    /// # Errors
    /// Those of [`Rewriter::rewrite`](super::Rewriter::rewrite),
    /// [`Error::SmallCharacteristic`](crate::Error::SmallCharacteristic) for power sums in a characteristic
    /// from 2 to n, and [`Error::Unsupported`](crate::Error::Unsupported) for a partition with over 2^24
    /// parts.
    pub fn coefficients(
        &self,
        f: impl Operand<R>,
        basis: Basis,
    ) -> Result<BTreeMap<Partition, Poly<R>>> {
        let mut coefficients = BTreeMap::new();
        for (partition, raw) in self.erased.coefficients(&*f.operand_in(&self.ring)?, basis)? {
            coefficients.insert(partition, self.poly(raw));
        }
        Ok(coefficients)
    }

    /// The matrix that expands the basis `from` in the basis `to`, in one degree.
    ///
    /// # Errors
    /// Into power sums, [`Error::SmallCharacteristic`](crate::Error::SmallCharacteristic) in a characteristic
    /// from 2 to n and [`Error::NotDivisible`](crate::Error::NotDivisible) for a fraction in `ZZ`. Also those
    /// of [`element`](Self::element).
    pub fn transition(&self, from: Basis, to: Basis, degree: u32) -> Result<Transition<R::Coeff>> {
        self.erased.transition(from, to, degree)
    }

    /// The product of two Schur polynomials in the Schur basis. The coefficients are the
    /// Littlewood–Richardson numbers of the partitions with at most n parts.
    ///
    /// # Errors
    /// [`Error::ExponentOverflow`](crate::Error::ExponentOverflow) if a part would reach 2^31, and those of
    /// the budget.
    pub fn schur_product(
        &self,
        left: impl Into<Partition>,
        right: impl Into<Partition>,
    ) -> Result<BTreeMap<Partition, R::Coeff>> {
        self.erased.schur_product([left.into(), right.into()])
    }
}

impl<K: Coeff> SymmetricGroup<K> {
    fn coefficients(&self, f: &Raw<K>, basis: Basis) -> Result<Vec<(Partition, Raw<K>)>> {
        let algebra = self.algebra();
        let mut terms = BTreeMap::<_, Vec<_>>::new();
        for (parameters, mut combination) in self.orbits(f, &algebra.meter)? {
            if basis != Basis::Monomial {
                let in_elementary =
                    algebra.pieri_to_elementary(PieriBasis::Monomial, combination)?;
                combination = algebra.coefficients(basis, &in_elementary)?;
            }
            for (parts, coeff) in combination {
                terms.entry(Partition(parts)).or_default().push((parameters.clone(), coeff));
            }
        }
        let mut coefficients = Vec::new();
        for (partition, terms) in terms {
            coefficients.push((partition, Raw::from_exponents(self.layout(), terms)?));
        }
        Ok(coefficients)
    }

    fn transition(&self, from: Basis, to: Basis, degree: u32) -> Result<Transition<K>> {
        let algebra = self.algebra();
        let mut charge = algebra.meter.charge(0)?;
        let mut partitions_of = |basis: Basis| -> Result<Vec<Partition>> {
            let (rows, columns) = match basis.kind() {
                Kind::Pieri(_) => (algebra.n, degree),
                Kind::Multiplicative(_) => (usize::MAX, degree.min(algebra.n as u32)),
            };
            let mut partitions = Vec::new();
            for partition in Partition::in_box(degree, rows, columns) {
                partitions.push(partition);
                // The square matrix is charged while its rows are listed, so a budget stops it early.
                charge.set(partitions.len().saturating_mul(partitions.len() * size_of::<K>()))?;
            }
            Ok(partitions)
        };
        let rows = partitions_of(from)?;
        let columns = partitions_of(to)?;
        let mut entries = Vec::new();
        for row in &rows {
            let mut coeffs = algebra.coefficients(to, &algebra.element(from, row.parts())?)?;
            let entry = |column: &Partition| {
                coeffs.remove(column.parts()).unwrap_or_else(|| algebra.cx().integer(0))
            };
            entries.push(columns.iter().map(entry).gather());
        }
        let entries = Matrix::new(self.ring.coeff_ctx(), entries, columns.len());
        Ok(Transition { rows, columns, entries })
    }

    /// Writes the smaller factor in the e_k, and multiplies the larger by it with Pieri's rule.
    fn schur_product(&self, mut factors: [Partition; 2]) -> Result<BTreeMap<Partition, K>> {
        let algebra = self.algebra();
        if factors.iter().any(|factor| factor.parts().len() > algebra.n) {
            return Ok(BTreeMap::new());
        }
        factors.stable_sort_by_key(Partition::size);
        let smaller = algebra.element(Basis::Schur, factors[0].parts())?;
        let product =
            algebra.elementary_to_pieri(PieriBasis::Schur, &smaller, factors[1].parts())?;
        Ok(product.into_iter().map(|(parts, coeff)| (Partition(parts), coeff)).collect())
    }
}
