//! The proof that invariants generate, from parameters and the Hilbert series.
//!
//! Let θ be algebraically independent invariants, and let the series be Σ t^deg η / Π (1 − t^deg θ) for some
//! products η of the generators. If the η are linearly independent over K(θ), then the generators' algebra has
//! the whole series, so it is the whole ring. They are so if multiplication by some invariant keeps their span and
//! has an irreducible characteristic polynomial there. Values that reach the dimension of a degree determine
//! identities in it, and irreducibility modulo a prime at some values of θ implies it over K(θ).

use std::collections::HashMap;

use dashu_int::IBig;
use kernel::arithmetic::{Arithmetic, Small};
use kernel::budget::Meter;
use kernel::coeff::{DynGF, Prime, binomial};
use kernel::error::Result;
use kernel::gather::Gather;
use kernel::linalg::echelon::Span;
use kernel::monomial::Order;
use kernel::monomial::ideal::standard_of_weight;

use super::search::{SPARE_POINTS, Search, count};
use crate::ideal::HilbertSeries;
use crate::invariants::poles::{self, DegreeLists};
use crate::poly::{FactorDegrees, Matrix};
use crate::ring::{DynRing, Ring};

/// The greatest dimension of one degree. The time grows with its cube.
const MAX_DIMENSION: usize = 4000;

/// The lists of degrees that are tried for the parameters.
const MAX_LISTS: usize = 32;

/// The values of the parameters in a row that may show nothing new.
const PATIENCE: usize = 12;

/// A combination of products of generators.
type Combination = Vec<(u32, Vec<usize>)>;

/// An entry of a matrix over the polynomials in the parameters: a row, a column, a coefficient and its
/// exponents.
type Entry = (usize, usize, u32, Vec<u32>);

/// The place of an η, the exponents of the parameters, and the values of their product.
type Row = (usize, Vec<u32>, Vec<u32>);

struct Proof<'a, 'b> {
    search: &'b mut Search<'a, Small>,
    field: &'a Small,
    degrees: Vec<u32>,
    parameters: Vec<Combination>,
    /// The dimension in each degree, as a table for the search.
    dimensions: [Vec<IBig>; 1],
    /// The degree and the factors of each η.
    secondaries: Vec<(usize, Vec<usize>)>,
}

fn times(field: &Small, a: &[u32], b: &[u32]) -> Vec<u32> {
    a.iter().zip(b).map(|(a, b)| field.mul(a, b)).gather()
}

fn power_product(field: &Small, values: &[u32], exponents: &[u32]) -> u32 {
    values
        .iter()
        .zip(exponents)
        .flat_map(|(x, &e)| std::iter::repeat_n(x, e as usize))
        .fold(1, |product, x| field.mul(&product, x))
}

impl Proof<'_, '_> {
    fn random(&mut self) -> u32 {
        self.search.random.below(self.field.modulus()) as u32
    }

    /// The Jacobian criterion, with each derivative interpolated from values along a line.
    fn parameters_are_independent(&mut self) -> Result<bool> {
        let (field, top) = (self.field, self.degrees.last().map_or(0, |&d| d as usize));
        let (origin, mut span) = (self.search.random_point(), Span::new(field));
        let formulas: Vec<_> = self
            .search
            .generators
            .iter()
            .take_while(|g| g.degree <= top)
            .map(|g| g.formula.clone())
            .gather();
        for _ in &self.degrees {
            let (direction, mut slopes) = (self.search.random_point(), vec![0; self.degrees.len()]);
            let mut first = Vec::new();
            for k in 0..=top {
                let point: Vec<u32> = origin
                    .iter()
                    .zip(&direction)
                    .map(|(x, v)| field.add(x, &field.mul(v, &(k as u32))))
                    .gather();
                let values = formulas
                    .iter()
                    .map(|formula| self.search.value(formula, &point))
                    .gather::<Result<Vec<_>>>()?;
                let term = |(coeff, factors): &(u32, Vec<usize>)| {
                    factors.iter().fold(*coeff, |product, &g| field.mul(&product, &values[g]))
                };
                let own: Vec<u32> = self
                    .parameters
                    .iter()
                    .map(|terms| terms.iter().fold(0, |sum, one| field.add(&sum, &term(one))))
                    .gather();
                if k == 0 {
                    first = own;
                    continue;
                }
                let weight = field.mul(
                    &field.residue(&(binomial(top.into(), k) * [-1, 1][k % 2])),
                    &field.inv(&(k as u32)),
                );
                field.add_multiple(
                    &mut slopes,
                    &weight,
                    &own.iter().zip(&first).map(|(a, b)| field.sub(a, b)).gather::<Vec<_>>(),
                );
            }
            span.insert(&slopes);
        }
        Ok(span.rank() == self.degrees.len())
    }

    /// The values of the products of one degree of a monomial in the parameters and an η.
    fn rows(&mut self, degree: usize) -> Result<Vec<Row>> {
        let (field, width) = (self.field, count(&self.dimensions[0][degree])? + SPARE_POINTS);
        self.search.add_points(width)?;
        let mut parameters = Vec::new();
        for terms in &self.parameters {
            let mut values = vec![0; width];
            terms.iter().for_each(|(coeff, factors)| {
                field.add_multiple(&mut values, coeff, &self.search.product(factors, width))
            });
            parameters.push(values);
        }
        let (mut monomials, mut rows) = (HashMap::new(), Vec::new());
        for (j, (own, factors)) in
            self.secondaries.iter().enumerate().filter(|pair| pair.1.0 <= degree)
        {
            let secondary = self.search.product(factors, width);
            for exponents in
                standard_of_weight(&[], &self.degrees, (degree - own) as u64, &Meter::current())?
            {
                let monomial = monomials.entry(exponents.clone()).or_insert_with(|| {
                    let factors = parameters
                        .iter()
                        .zip(&exponents)
                        .flat_map(|(values, &e)| std::iter::repeat_n(values, e as usize));
                    factors.fold(vec![1; width], |product, values| times(field, &product, values))
                });
                rows.push((j, exponents, times(field, monomial, &secondary)));
            }
        }
        Ok(rows)
    }

    /// Chooses the η of one degree, unless the earlier ones turn out dependent.
    fn choose(&mut self, degree: usize) -> Result<bool> {
        self.search.extend(degree, &self.dimensions)?;
        let (mut span, dimension) = (Span::new(self.field), count(&self.dimensions[0][degree])?);
        for (_, _, row) in self.rows(degree)? {
            Meter::current().check()?;
            if span.insert(&row).is_none() {
                return Ok(false);
            }
        }
        for factors in self.search.products[&(degree, 0)].iter().rev() {
            Meter::current().check()?;
            if span.rank() < dimension
                && span.insert(&self.search.product(factors, dimension + SPARE_POINTS)).is_some()
            {
                self.secondaries.push((degree, factors.clone()));
            }
        }
        Ok(true)
    }

    /// The matrix of the product with a random combination of the generators of one degree.
    fn multiplication(&mut self, shift: usize) -> Result<Option<Vec<Entry>>> {
        let chosen: Vec<usize> = (0..self.search.generators.len())
            .filter(|&g| self.search.generators[g].degree == shift)
            .gather();
        let factors: Vec<u32> = chosen.iter().map(|_| self.random()).gather();
        let (field, mut entries, mut first) = (self.field, Vec::new(), 0);
        for group in self.secondaries.clone().chunk_by(|a, b| a.0 == b.0) {
            let rows = self.rows(group[0].0 + shift)?;
            let (mut span, width) = (Span::new(field), rows.len() + SPARE_POINTS);
            for (_, _, row) in &rows {
                Meter::current().check()?;
                if span.relation(row).is_some() {
                    return Ok(None);
                }
            }
            let mut element = vec![0; width];
            chosen.iter().zip(&factors).for_each(|(&g, factor)| {
                field.add_multiple(&mut element, factor, &self.search.product(&[g], width))
            });
            for (j, (_, secondary)) in (first..).zip(group) {
                let Some(coeffs) =
                    span.relation(&times(field, &element, &self.search.product(secondary, width)))
                else {
                    return Ok(None);
                };
                entries.extend(
                    rows.iter()
                        .zip(coeffs)
                        .map(|((k, exponents, _), coeff)| (j, *k, coeff, exponents.clone())),
                );
            }
            first += group.len();
        }
        Ok(Some(entries))
    }

    fn is_irreducible(&mut self, entries: &[Entry]) -> Result<bool> {
        let (field, size) = (self.field, self.secondaries.len());
        let line = DynRing::<DynGF>::new(Prime::new(field.modulus())?, ["t"], Order::Lex)?;
        let (mut degrees, mut idle) = (FactorDegrees::new(size), 0);
        while idle < PATIENCE && !degrees.shows_irreducible() {
            let (values, mut sums): (Vec<u32>, _) =
                ((0..self.degrees.len()).map(|_| self.random()).gather(), vec![0; size * size]);
            for (j, k, coeff, exponents) in entries {
                field.add_product_to(
                    &mut sums[j * size + k],
                    coeff,
                    &power_product(field, &values, exponents),
                );
            }
            let matrix =
                Matrix::<DynGF>::from_fn(*line.coeff_ctx(), size, size, |j, k| sums[j * size + k])?;
            idle = if degrees.narrow(&matrix.characteristic_polynomial(&line.vars()[0])?)? {
                0
            } else {
                idle + 1
            };
        }
        Ok(degrees.shows_irreducible())
    }

    /// `None` if it needs too large a degree.
    fn holds(&mut self, series: &HilbertSeries) -> Result<Option<bool>> {
        let counts = poles::numerator(series, &self.degrees)?;
        let top = counts.iter().rposition(|count| !count.is_zero()).unwrap_or(0);
        let last = top.max(self.degrees.last().map_or(0, |&d| d as usize));
        self.dimensions = [poles::first_coefficients(series, top + last + 1)?];
        let is_large = |proof: &Self, degree: usize| {
            proof.dimensions[0][..=degree].iter().any(|count| *count > MAX_DIMENSION.into())
        };
        if is_large(self, last) {
            return Ok(None);
        }
        for degree in self.degrees.clone() {
            self.search.extend(degree as usize, &self.dimensions)?;
            let products = self.search.products[&(degree as usize, 0)].clone();
            let terms = products.into_iter().map(|factors| (self.random(), factors)).gather();
            self.parameters.push(terms);
        }
        if !self.parameters_are_independent()? {
            return Ok(Some(false));
        }
        for degree in (1..=top).filter(|&degree| !counts[degree].is_zero()) {
            if !self.choose(degree)? {
                return Ok(Some(false));
            }
        }
        let mut entries = Vec::new();
        // A generator in a degree without an η is a polynomial in the parameters and lower generators.
        for shift in (1..=top).filter(|&degree| !counts[degree].is_zero()) {
            if self.search.generators.iter().all(|g| g.degree != shift) {
                continue;
            }
            if is_large(self, top + shift) {
                return Ok(None);
            }
            let Some(more) = self.multiplication(shift)? else { return Ok(Some(false)) };
            entries.extend(more);
            if self.is_irreducible(&entries)? {
                return Ok(Some(true));
            }
        }
        Ok(Some(top == 0))
    }
}

/// Carries the search on until its generators are proved complete, unless that is out of reach.
pub fn complete(search: &mut Search<'_, Small>, series: &HilbertSeries) -> Result<bool> {
    let dimension = series.pole().map_or(0, |pole| pole.0);
    let (mut lists, field) =
        (DegreeLists::new(dimension, 1, Some(series.clone()), true)?, search.numbers.0);
    for _ in 0..MAX_LISTS {
        let (parameters, dimensions) = Default::default();
        let mut proof = Proof {
            search,
            field,
            degrees: lists.next()?,
            parameters,
            dimensions,
            secondaries: vec![(0, Vec::new())],
        };
        match proof.holds(series)? {
            Some(false) => {}
            outcome => return Ok(outcome.is_some()),
        }
    }
    Ok(false)
}
