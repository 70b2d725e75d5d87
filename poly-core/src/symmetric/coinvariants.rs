//! The ideals of the elementary polynomials, whose Gröbner bases have a closed form
//! (Stu08, Chapter 1).

use std::collections::HashMap;
use std::sync::Arc;

use kernel::budget::Meter;
use kernel::coeff::{Coeff, integer};
use kernel::error;
use kernel::error::{Error, Result};
use kernel::gather::Gather;
use kernel::raw::Raw;
use kernel::sort::StableSort;

use super::group::SymmetricGroup;
use super::{Basis, Partition, Symmetric, check_permutation};
use crate::ideal::GroebnerBasis;
use crate::ideal::sort_monomials;
use crate::poly::{Matrix, Operand, Poly, checked_entries};
use crate::ring::{DynRing, Ring, Var};

/// The most variables for which the Artin basis is listed. Its n! monomials pass 2^32 at n = 13.
const MAX_LISTED_VARIABLES: usize = 12;

/// The coinvariant algebra: the ring modulo e_1, .., e_n. It has dimension n! over the parameters.
#[derive(Clone, Debug)]
pub struct Coinvariants<R: Ring> {
    basis: GroebnerBasis<R>,
    erased: CoinvariantAlgebra<R::Coeff>,
}

/// The coinvariant algebra of the run-time copy of the ring.
#[derive(Clone, Debug)]
struct CoinvariantAlgebra<K: Coeff> {
    group: SymmetricGroup<K>,
    /// The reduced Gröbner basis of e_1, .., e_n.
    basis: Arc<[Poly<DynRing<K>>]>,
}

impl<R: Ring> Symmetric<R> {
    /// The reduced Gröbner basis of Vieta's equations e_i = y_i, for n polynomials y_i in the
    /// parameters.
    ///
    /// With x_1 > .. > x_n and y_0 = 1, it consists of the sums over i of
    /// (-1)^i y_i h_(k-i)(x_k, .., x_n). The order must make x_k^k lead each, as lex does with the
    /// parameters last.
    ///
    /// # Errors
    /// [`Error::ArityMismatch`] unless there are n values, [`Error::InvalidVariable`] if one has a permuted
    /// variable, [`Error::RingMismatch`] if one is of another ring, [`Error::InvalidOrder`] if another term
    /// leads, and those of [`element`](Self::element).
    pub fn vieta_basis(
        &self,
        values: impl IntoIterator<Item = impl Operand<R>>,
    ) -> Result<GroebnerBasis<R>> {
        let mut raws = Vec::new();
        for value in values {
            raws.push(value.into_operand_in(&self.ring)?);
        }
        let basis = self.erased.vieta_basis(raws)?;
        Ok(GroebnerBasis::new(&self.ring, groebner::Basis::new(basis, true)))
    }

    /// The coinvariant algebra, in any order.
    ///
    /// # Errors
    /// Those of [`complete`](Self::complete).
    pub fn coinvariants(&self) -> Result<Coinvariants<R>> {
        let group = self.erased.clone();
        let raws = group.vieta_basis(vec![Raw::zero(); group.degree()])?;
        let basis = GroebnerBasis::new(&self.ring, groebner::Basis::new(raws.clone(), true));
        let erased = CoinvariantAlgebra { basis: Poly::from_raws(&group.ring, raws).into(), group };
        Ok(Coinvariants { basis, erased })
    }
}

impl<R: Ring> Coinvariants<R> {
    /// The reduced Gröbner basis of e_1, .., e_n: the h_k(x_k, .., x_n), with x_1 > .. > x_n.
    pub fn groebner_basis(&self) -> &GroebnerBasis<R> {
        &self.basis
    }

    /// The n! standard monomials, increasing: those in which x_k has an exponent below k.
    ///
    /// # Errors
    /// [`Error::Unsupported`] for more than 12 permuted variables, and those of the budget.
    pub fn artin_basis(&self) -> Result<Vec<Poly<R>>> {
        Ok(Poly::from_raws(self.basis.ring(), self.erased.artin_basis()?))
    }

    /// The combination of the Artin basis that is congruent to `f`. This works over `ZZ` too.
    ///
    /// # Errors
    /// [`Error::RingMismatch`] if `f` lies in another run-time ring, [`Error::LocalOrder`] unless the order
    /// is global, and those of the budget.
    pub fn reduce(&self, f: impl Operand<R>) -> Result<Poly<R>> {
        let ring = self.basis.ring();
        Ok(Poly::from_raw(ring.clone(), self.erased.reduce(&*f.operand_in(ring)?)?))
    }

    /// The matrix of the map that replaces the i-th permuted variable by the
    /// `images[i]`-th, counted from 0. Column j holds the image of the j-th monomial of the Artin
    /// basis, so the matrix of a composition is the product of the matrices.
    ///
    /// # Errors
    /// [`Error::NotAPermutation`] unless `images` lists each number below n once, [`Error::Unsupported`] for
    /// more than 7 permuted variables, and those of [`reduce`](Self::reduce).
    pub fn action_matrix(&self, images: &[usize]) -> Result<Matrix<R::Coeff>> {
        self.erased.action_matrix(images)
    }
}

impl<K: Coeff> SymmetricGroup<K> {
    /// The permuted variables from the greatest to the least.
    fn descending(&self) -> Vec<usize> {
        let unit = |v: usize| (0..self.ring.arity()).map(|i| u32::from(i == v)).gather::<Vec<_>>();
        let mut indices = self.indices.clone();
        indices.stable_sort_by(|&a, &b| self.layout().compare(&unit(b), &unit(a)));
        indices
    }

    /// The leading monomials x_k^k are coprime, so these polynomials are a Gröbner basis.
    fn vieta_basis(&self, values: Vec<Raw<K>>) -> Result<Vec<Raw<K>>> {
        let ring = &self.ring;
        let indices = self.descending();
        // Entry i is (-1)^i y_i.
        let mut signed = vec![ring.one()];
        for value in Poly::from_raws(ring, values) {
            if self.split_terms(value.raw()).any(|term| term.permuted.iter().any(|&e| e > 0)) {
                return Err(Error::InvalidVariable(format!(
                    "{value} involves a permuted variable"
                )));
            }
            signed.push(if signed.len() % 2 == 1 { -value } else { value });
        }
        if signed.len() != indices.len() + 1 {
            return Err(error::arity_mismatch(indices.len(), signed.len() - 1));
        }
        let mut polys = Vec::new();
        for k in 1..=indices.len() {
            let last = SymmetricGroup { ring: ring.clone(), indices: indices[k - 1..].to_vec() };
            let mut summands = Vec::new();
            for i in (0..=k).filter(|&i| !signed[i].is_zero()) {
                let complete =
                    last.element(Basis::Complete, Partition::from([(k - i) as u32]).parts())?;
                summands.push(self.poly(complete).checked_mul(&signed[i])?);
            }
            let poly = ring.sum(summands)?;
            let lead = Var::new(ring.clone(), indices[k - 1]).pow(k as u32);
            if poly.leading_monomial() != lead.leading_monomial() {
                return Err(Error::InvalidOrder(format!(
                    "the closed form needs {lead} to lead {poly}"
                )));
            }
            polys.push(poly.into_raw());
        }
        let layout = self.layout();
        polys.stable_sort_by(|f, g| {
            layout.compare(&f.exponents(layout, 0), &g.exponents(layout, 0))
        });
        Ok(polys)
    }
}

impl<K: Coeff> CoinvariantAlgebra<K> {
    fn artin_basis(&self) -> Result<Vec<Raw<K>>> {
        let ring = &self.group.ring;
        let n = self.group.degree();
        if n > MAX_LISTED_VARIABLES {
            return Err(Error::Unsupported(format!("a list of {n}! monomials")));
        }
        let layout = self.group.layout();
        let meter = Meter::current();
        let count: usize = (1..=n).product();
        let _charge = meter.charge(count.saturating_mul(128 + 8 * ring.arity()))?;
        let mut monomials = vec![vec![0; ring.arity()]];
        for (v, bound) in self.group.descending().into_iter().zip(1..) {
            let raise = |(exponent, monomial): (u32, &Vec<u32>)| {
                [&monomial[..v], &[exponent], &monomial[v + 1..]].concat()
            };
            monomials =
                (0..bound).flat_map(|e| monomials.iter().map(move |m| (e, m))).map(raise).gather();
            meter.check()?;
        }
        sort_monomials(&mut monomials, layout)?;
        let term = |m: &Vec<u32>| {
            meter.check().and_then(|()| Raw::term(layout, m, integer(ring.coeff_ctx(), 1)))
        };
        monomials.iter().map(term).gather()
    }

    fn reduce(&self, f: &Raw<K>) -> Result<Raw<K>> {
        let n = self.group.degree() as u64;
        let packing = self.group.layout().packing(f.level);
        // The ideal holds every x^n, and everything above the degree n(n - 1)/2 of the Vandermonde
        // product. Such terms are dropped before the division.
        let low = f.filter_map(|monomial, coeff| {
            let mut exponents =
                self.group.indices.iter().map(|&v| u64::from(packing.exponent(monomial, v)));
            let is_low =
                2 * exponents.clone().sum::<u64>() + n <= n * n && exponents.all(|e| e < n);
            is_low.then(|| coeff.clone())
        });
        Ok(self.group.poly(low).divide(&*self.basis)?.remainder.into_raw())
    }

    fn action_matrix(&self, images: &[usize]) -> Result<Matrix<K>> {
        let SymmetricGroup { ring, indices } = &self.group;
        let layout = self.group.layout();
        check_permutation(images, indices.len())?;
        let meter = Meter::current();
        let size = (1..=indices.len()).try_fold(1, usize::checked_mul);
        let refusal = || Error::Unsupported(format!("a matrix with {}! rows", indices.len()));
        let _charge = meter.charge(checked_entries(size.ok_or_else(refusal)?)? * size_of::<K>())?;
        let basis = self.artin_basis()?;
        let rows: HashMap<_, _> =
            basis.iter().map(|m| m.exponents(layout, 0)).zip(0_usize..).collect();
        let row = |_| meter.check().map(|()| vec![integer(ring.coeff_ctx(), 0); basis.len()]);
        let mut matrix = basis.iter().map(row).gather::<Result<Vec<_>>>()?;
        for (column, monomial) in basis.iter().enumerate() {
            let image = monomial.rewritten(layout, layout, &|old, new| {
                for (&v, &image) in indices.iter().zip(images) {
                    new[indices[image]] = old[v];
                }
            })?;
            let image = self.reduce(&image)?;
            for (i, coeff) in image.coeffs.iter().enumerate() {
                matrix[rows[&image.exponents(layout, i)]][column] = coeff.clone();
            }
        }
        Ok(Matrix::new(ring.coeff_ctx(), matrix, basis.len()))
    }
}
