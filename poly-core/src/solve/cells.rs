//! The number of real solutions as a function of one or two parameters, on the open cells of a cylindrical
//! decomposition (Col75).

use kernel::budget::Meter;
use kernel::coeff::QQ;
use kernel::error::{Error, Result};
use kernel::gather::Gather;
use kernel::monomial::Order;
use kernel::sort::StableSort;

use super::coordinates::integer_multiples;
use super::discriminant::{exceptions, marked};
use super::isolation::real_roots;
use crate::ideal::{Ideal, Search};
use crate::poly::{Poly, Scalar};
use crate::ring::{DynRing, Ring, Var};

/// An open set of values of the parameters, on which the number of solutions is constant.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ParameterCell {
    sample: Vec<QQ>,
    count: usize,
    /// For each parameter, how many cuts lie below.
    place: Vec<usize>,
}

impl ParameterCell {
    /// Simple values in the cell, in the order in which the parameters were given.
    pub fn sample(&self) -> &[QQ] {
        &self.sample
    }

    /// The number of distinct solutions, real or positive as was asked.
    pub fn count(&self) -> usize {
        self.count
    }
}

/// Cells that cover all values of the parameters but some points or curves, from [`Ideal::real_cells`].
#[derive(Clone, Debug)]
pub struct CellDecomposition<R: Ring<Coeff = QQ>> {
    parameters: Vec<Var<R>>,
    walls: Vec<Poly<R>>,
    /// For each parameter, the irreducible polynomials in it and the earlier ones whose roots bound the
    /// cells.
    cuts: Vec<Vec<Poly<R>>>,
    cells: Vec<ParameterCell>,
    is_proved: bool,
}

/// Sorted intervals around the real roots of a square-free polynomial, each narrower than its gaps. They
/// avoid `value`, which is no root.
fn isolated(f: &Poly<DynRing<QQ>>, value: Option<&QQ>) -> Result<Vec<(QQ, QQ)>> {
    let (f, meter) = (integer_multiples(&[f])?.remove(0), Meter::current());
    let mut roots = real_roots(&f, &meter)?;
    loop {
        roots.stable_sort_by(|a, b| a.bounds().cmp(&b.bounds()));
        let bounds: Vec<_> = roots.iter().map(|root| root.bounds()).gather();
        let mut is_done = true;
        for (i, (low, high)) in bounds.iter().enumerate() {
            let width = high - low;
            let is_crowded = i > 0 && low - &bounds[i - 1].1 <= width
                || bounds.get(i + 1).is_some_and(|next| &next.0 - high <= width);
            if is_crowded || value.is_some_and(|value| low <= value && value <= high) {
                roots[i].halve(&f, &meter)?;
                is_done = false;
            }
        }
        if is_done {
            return Ok(bounds);
        }
    }
}

/// A simple number in each gap, and beyond each end.
fn between(roots: &[(QQ, QQ)]) -> Vec<QQ> {
    let Some((first, last)) = roots.first().zip(roots.last()) else { return vec![0.into()] };
    let far = first.0.abs() + last.1.abs() + QQ::from(4);
    let ends: Vec<QQ> = [-&far]
        .into_iter()
        .chain(roots.iter().flat_map(|(low, high)| [low.clone(), high.clone()]))
        .chain([far])
        .gather();
    let simplest = |gap: &[QQ]| {
        let quarter = (&gap[1] - &gap[0]) / QQ::from(4);
        kernel::coeff::simplest_between(&gap[0] + &quarter, &gap[1] - &quarter)
    };
    ends.chunks(2).map(simplest).gather()
}

impl<R: Ring<Coeff = QQ>> CellDecomposition<R> {
    /// The cells, by the first parameter and then by the second. Neighbours may have equal counts.
    pub fn cells(&self) -> &[ParameterCell] {
        &self.cells
    }

    /// The irreducible polynomials in the parameters across whose zeros the count can change.
    pub fn walls(&self) -> &[Poly<R>] {
        &self.walls
    }

    /// Whether the answer rests on no [probable basis](crate::GroebnerBasis::is_proved).
    pub fn is_proved(&self) -> bool {
        self.is_proved
    }

    /// The cell of these values, unless they lie on a boundary or outside all cells.
    ///
    /// # Errors
    /// [`Error::ShapeMismatch`] unless there is a value for each parameter, and those of the
    /// [`Budget`](crate::Budget).
    pub fn cell_at(&self, values: &[impl Scalar<QQ>]) -> Result<Option<&ParameterCell>> {
        if values.len() != self.parameters.len() {
            return Err(Error::ShapeMismatch(format!(
                "expected values of {} parameters",
                self.parameters.len()
            )));
        }
        let values = values.iter().map(|value| value.scalar_in(&())).gather::<Result<Vec<QQ>>>()?;
        let mut place = Vec::new();
        for (i, value) in values.iter().enumerate() {
            let f = self.on_line(&values[..i])?;
            if f.try_eval(&[value])? == 0.into() {
                return Ok(None);
            }
            place.push(isolated(&f, Some(value))?.iter().filter(|root| root.1 < *value).count());
        }
        Ok(self.cells.iter().find(|cell| cell.place == place))
    }

    /// The product of the next parameter's cuts, at these values of the earlier ones. It is square-free.
    fn on_line(&self, values: &[QQ]) -> Result<Poly<DynRing<QQ>>> {
        let (line, shift) = (
            DynRing::<QQ>::new((), ["t"], Order::Lex)?,
            -(self.parameters[values.len()].index() as isize),
        );
        let cuts = self.cuts[values.len()].iter().map(|f| {
            f.substitute(self.parameters.iter().zip(values.iter().cloned()))?.shifted(&line, shift)
        });
        line.product(cuts.gather::<Result<Vec<_>>>()?)
    }
}

fn add_factors<R: Ring<Coeff = QQ>>(list: &mut Vec<Poly<R>>, f: &Poly<R>) -> Result<()> {
    for (factor, _) in f.factor()?.factors {
        if !list.contains(&factor) {
            list.push(factor);
        }
    }
    Ok(())
}

impl<R: Ring<Coeff = QQ>> Ideal<R> {
    /// The number of real solutions for all values of one or two variables, which are read as parameters.
    ///
    /// ```
    /// use poly_core::prelude::*;
    ///
    /// ring!(R = QQ[x, p, q]);
    /// let cubic = ideal!(R: x^3 + p*x + q).real_cells(&[R::p, R::q])?;
    /// assert_eq!(cubic.walls(), polys![R: p^3 + 27/4*q^2]);
    /// assert_eq!(cubic.cell_at(&[-3, 1])?.unwrap().count(), 3);
    /// # Ok::<(), poly_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] for another number of parameters, and [`Error::NotZeroDimensional`] if
    /// generic values give infinitely many complex solutions.
    pub fn real_cells(&self, parameters: &[Var<R>]) -> Result<CellDecomposition<R>> {
        self.cells(parameters, false)
    }

    /// As [`real_cells`](Self::real_cells), for positive parameters and positive solutions.
    ///
    /// # Errors
    /// As that.
    pub fn positive_cells(&self, parameters: &[Var<R>]) -> Result<CellDecomposition<R>> {
        self.cells(parameters, true)
    }

    fn cells(&self, parameters: &[Var<R>], is_positive: bool) -> Result<CellDecomposition<R>> {
        if !(1..=2).contains(&parameters.len()) {
            return Err(Error::InvalidArgument(format!(
                "cells need one or two parameters, and {} are given",
                parameters.len()
            )));
        }
        let (mut search, ideal) = Search::new(self)?;
        let (ring, first) = (self.ring(), &parameters[0]);
        let (mut walls, mut cuts) = (Vec::new(), vec![Vec::new(); parameters.len()]);
        for part in exceptions(&mut search, &ideal, &marked(ring, parameters)?, is_positive)? {
            let gcd = part.generators().iter().try_fold(part.ring().zero(), |gcd, f| gcd.gcd(f))?;
            add_factors(&mut walls, &gcd.shifted(ring, 0)?)?;
            // What is left are finitely many points, which the cells avoid too.
            let points = search
                .span(part.generators().iter().map(|f| f.exact_div(&gcd)).gather::<Result<_>>()?)?;
            let abscissae = search
                .closed(points.projection(&[part.ring().vars().swap_remove(first.index())])?)?;
            add_factors(&mut cuts[0], &abscissae.generators()[0].shifted(ring, 0)?)?;
        }
        for x in parameters.iter().filter(|_| is_positive) {
            add_factors(&mut walls, &x.to_poly())?;
        }
        for f in &walls {
            let Some(second) = parameters.get(1).filter(|&second| f.degree_in(second) > Some(0))
            else {
                add_factors(&mut cuts[0], f)?;
                continue;
            };
            let mut shadows = vec![f.discriminant(second)?];
            shadows.extend(f.collect(second).into_values().next_back());
            for other in &cuts[1] {
                shadows.push(f.resultant(other, second)?);
            }
            shadows.iter().try_for_each(|shadow| add_factors(&mut cuts[0], shadow))?;
            cuts[1].push(f.clone());
        }
        let is_proved = search.caveats.is_proved;
        let mut found = CellDecomposition {
            parameters: parameters.to_vec(),
            walls,
            cuts,
            cells: Vec::new(),
            is_proved,
        };
        let mut cells = vec![ParameterCell { sample: Vec::new(), count: 0, place: Vec::new() }];
        for _ in parameters {
            for below in std::mem::take(&mut cells) {
                let values = between(&isolated(&found.on_line(&below.sample)?, None)?)
                    .into_iter()
                    .enumerate();
                for (place, value) in values.filter(|(_, value)| !is_positive || *value > 0.into())
                {
                    let mut cell = below.clone();
                    cell.sample.push(value);
                    cell.place.push(place);
                    cells.push(cell);
                }
            }
        }
        for cell in &mut cells {
            let vars = ideal.ring().vars();
            let values = parameters
                .iter()
                .zip(&cell.sample)
                .map(|(x, value)| &vars[x.index()] - value.clone());
            let mut fibre =
                search.span(ideal.generators().iter().cloned().chain(values).gather())?;
            for x in vars.iter().filter(|_| is_positive) {
                if fibre.dimension()? > Some(0) {
                    fibre = search.saturated(&fibre, &x.to_poly())?.unwrap_or(fibre);
                }
            }
            let solutions = fibre.solve()?;
            found.is_proved &= solutions.is_proved();
            cell.count = if is_positive { solutions.positive()? } else { solutions.real()? }.len();
        }
        Ok(CellDecomposition { cells, ..found })
    }
}
