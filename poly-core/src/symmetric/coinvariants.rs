//! The ideals of the elementary polynomials, whose Gröbner bases have a closed form.

use std::collections::HashMap;

use super::{Symmetric, check_permutation};
use crate::budget::Meter;
use crate::coeff::integer;
use crate::engine;
use crate::error::{Error, Result};
use crate::ideal::GroebnerBasis;
use crate::poly::{Matrix, Operand, Poly};
use crate::raw::Raw;
use crate::ring::Ring;

/// The coinvariant algebra: the ring modulo e_1, .., e_n. It has dimension n! over the parameters.
#[derive(Clone, Debug)]
pub struct Coinvariants<R: Ring> {
    group: Symmetric<R>,
    basis: GroebnerBasis<R>,
}

impl<R: Ring> Symmetric<R> {
    /// The permuted variables from the greatest to the least.
    fn descending(&self) -> Vec<usize> {
        let unit = |v: usize| (0..self.ring.arity()).map(|i| u32::from(i == v)).collect::<Vec<_>>();
        let mut indices = self.indices.clone();
        indices.sort_by(|&a, &b| self.layout().compare(&unit(b), &unit(a)));
        indices
    }

    /// The reduced Gröbner basis of Vieta's equations e_i = y_i, for n polynomials y_i in the
    /// parameters.
    ///
    /// With x_1 > .. > x_n and y_0 = 1, it consists of the sums over i of
    /// (-1)^i y_i h_(k-i)(x_k, .., x_n). The order must make x_k^k lead each, as lex does with the
    /// parameters last.
    pub fn vieta_basis(
        &self,
        values: impl IntoIterator<Item = impl Operand<R>>,
    ) -> Result<GroebnerBasis<R>> {
        let (ring, indices) = (&self.ring, self.descending());
        let mut signed = vec![ring.one()];
        for value in values {
            let value = Poly::from_operand(ring, value)?;
            if self.split(value.raw()).any(|(_, own, _)| own.iter().any(|&e| e > 0)) {
                return Err(Error::InvalidVariable(format!(
                    "{value} involves a permuted variable"
                )));
            }
            signed.push(if signed.len() % 2 == 1 { -value } else { value });
        }
        if signed.len() != indices.len() + 1 {
            return Err(Error::ArityMismatch { expected: indices.len(), found: signed.len() - 1 });
        }
        let mut polys = Vec::new();
        for k in 1..=indices.len() {
            let last = Symmetric { ring: ring.clone(), indices: indices[k - 1..].to_vec() };
            let nonzero = (0..=k).filter(|&i| !signed[i].is_zero());
            let terms = nonzero.map(|i| last.complete((k - i) as u32)?.checked_mul(&signed[i]));
            let poly = ring.sum(terms.collect::<Result<Vec<_>>>()?)?;
            let lead = last.vars()[0].pow(k as u32);
            if poly.leading_monomial() != lead.leading_monomial() {
                return Err(Error::InvalidOrder(format!(
                    "the closed form needs {lead} to lead {poly}"
                )));
            }
            polys.push(poly.into_raw());
        }
        let layout = self.layout();
        polys.sort_by(|f, g| layout.compare(&f.exponents(layout, 0), &g.exponents(layout, 0)));
        Ok(GroebnerBasis::new(ring, engine::Basis::new(polys, true)))
    }

    /// The coinvariant algebra, in any order.
    pub fn coinvariants(&self) -> Result<Coinvariants<R>> {
        Ok(Coinvariants {
            group: self.clone(),
            basis: self.vieta_basis(vec![0; self.indices.len()])?,
        })
    }
}

impl<R: Ring> Coinvariants<R> {
    /// The reduced Gröbner basis of e_1, .., e_n: the h_k(x_k, .., x_n), with x_1 > .. > x_n.
    pub fn groebner_basis(&self) -> &GroebnerBasis<R> {
        &self.basis
    }

    /// The n! standard monomials, increasing: those in which x_k has an exponent below k.
    pub fn artin_basis(&self) -> Result<Vec<Poly<R>>> {
        let Symmetric { ring, indices } = &self.group;
        if indices.len() > 12 {
            return Err(Error::Unsupported(format!("a list of {}! monomials", indices.len())));
        }
        let (layout, meter) = (self.group.layout(), Meter::current());
        let _charge = meter.charge(
            (1..=indices.len()).product::<usize>().saturating_mul(128 + 8 * ring.arity()),
        )?;
        let mut monomials = vec![vec![0; ring.arity()]];
        for (v, bound) in self.group.descending().into_iter().zip(1..) {
            let raise = |(exponent, monomial): (u32, &Vec<u32>)| {
                [&monomial[..v], &[exponent], &monomial[v + 1..]].concat()
            };
            monomials =
                (0..bound).flat_map(|e| monomials.iter().map(move |m| (e, m))).map(raise).collect();
            meter.check()?;
        }
        monomials.sort_by(|a, b| layout.compare(a, b));
        let poly = |m: &Vec<u32>| {
            Ok(Poly::from_raw(ring.clone(), Raw::term(layout, m, integer(ring.coeff_ctx(), 1))?))
        };
        monomials.iter().map(poly).collect()
    }

    /// The combination of the Artin basis that is congruent to `f`. This works over `ZZ` too.
    pub fn reduce(&self, f: impl Operand<R>) -> Result<Poly<R>> {
        let Symmetric { ring, indices } = &self.group;
        let f = f.operand_in(ring)?;
        // Every x^n, and everything above the degree of the Vandermonde product, is in the ideal.
        let (n, packing) = (indices.len() as u64, self.group.layout().packing(f.level));
        let low = f.filter_map(|monomial, coeff| {
            let mut exponents = indices.iter().map(|&v| u64::from(packing.exponent(monomial, v)));
            let is_low =
                2 * exponents.clone().sum::<u64>() + n <= n * n && exponents.all(|e| e < n);
            is_low.then(|| coeff.clone())
        });
        Ok(Poly::from_raw(ring.clone(), low).divide(self.basis.polys())?.remainder)
    }

    /// The matrix of the map that replaces the i-th permuted variable by the
    /// `images[i]`-th, counted from 0. Column j holds the image of the j-th monomial of the Artin
    /// basis, so the matrix of a composition is the product of the matrices.
    pub fn action_matrix(&self, images: &[usize]) -> Result<Matrix<R::Coeff>> {
        let (Symmetric { ring, indices }, layout) = (&self.group, self.group.layout());
        check_permutation(images, indices.len())?;
        let basis = self.artin_basis()?;
        let _charge = Meter::current()
            .charge(basis.len().saturating_mul(basis.len() * size_of::<R::Coeff>()))?;
        let rows: HashMap<_, _> =
            basis.iter().map(|m| m.raw().exponents(layout, 0)).zip(0_usize..).collect();
        let mut matrix = vec![vec![integer(ring.coeff_ctx(), 0); basis.len()]; basis.len()];
        for (column, monomial) in basis.iter().enumerate() {
            let image = monomial.raw().rewritten(layout, layout, &|old, new| {
                indices.iter().zip(images).for_each(|(&v, &image)| new[indices[image]] = old[v]);
            })?;
            let image = self.reduce(Poly::from_raw(ring.clone(), image))?.into_raw();
            for (i, coeff) in image.coeffs.iter().enumerate() {
                matrix[rows[&image.exponents(layout, i)]][column] = coeff.clone();
            }
        }
        Ok(Matrix::new(ring.coeff_ctx(), matrix, basis.len()))
    }
}
