//! Real plane curves, traced through a grid of exact signs.

use std::collections::BTreeMap;
use std::ops::Range;

use dashu_int::IBig;
use num_rational::BigRational;

use super::Svg;
use super::canvas::{BLUE, Canvas, RED};
use crate::budget::Meter;
use crate::coeff::{QQ, ZZ};
use crate::error::{Error, Result};
use crate::ideal::Ideal;
use crate::poly::Poly;
use crate::raw::fractions::numerators;
use crate::ring::{HasArity, Ring, check_arity};

/// The cells along each side.
const CELLS: usize = 360;

/// A picture of the real zeros of a polynomial in two variables, from [`Poly::plot`].
///
/// ```
/// use poly_core::prelude::*;
///
/// ring!(R = QQ[x, y]);
/// let svg = poly!(R: y^2 = x^3 - x).plot(-2.0..2.0, -2.0..2.0).mark([1.0, 0.0], "P").to_svg()?;
/// assert!(svg.to_string().starts_with("<svg"));
/// # Ok::<(), poly_core::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct CurvePlot<R: Ring> {
    f: Poly<R>,
    window: [Range<f64>; 2],
    marks: Vec<([f64; 2], String)>,
}

impl<R: Ring<Coeff = QQ> + HasArity<2>> Poly<R> {
    /// The curve where this vanishes, with the first variable across and the second up.
    pub fn plot(&self, across: Range<f64>, up: Range<f64>) -> CurvePlot<R> {
        CurvePlot { f: self.clone(), window: [across, up], marks: Vec::new() }
    }
}

impl<R: Ring<Coeff = QQ>> CurvePlot<R> {
    /// Marks a point, if it lies in the window. The label may be empty.
    pub fn mark(mut self, point: [f64; 2], label: &str) -> Self {
        self.marks.push((point, label.into()));
        self
    }

    /// Draws it. Signs are exact on a grid of 360 by 360 cells, and repeated factors and isolated
    /// points show too. A loop that fits in one cell may not.
    ///
    /// Fails for 0, for an empty or unbounded window, or unless the ring has two variables.
    pub fn to_svg(&self) -> Result<Svg> {
        let (ring, window) = (self.f.ring(), &self.window);
        check_arity(ring, 2)?;
        if self.f.is_zero() {
            return Err(Error::ZeroPolynomial);
        }
        if !window
            .iter()
            .all(|range| range.start < range.end && (range.end - range.start).is_normal())
        {
            return Err(Error::Unsupported(format!(
                "a picture of the window {:?} by {:?}",
                window[0], window[1]
            )));
        }
        let (f, vars) = (self.f.square_free_part()?, ring.vars());
        let place = |axis: usize, cells: f64| {
            window[axis].start + (window[axis].end - window[axis].start) * cells / CELLS as f64
        };
        let exact = |value: f64| QQ::from(BigRational::from_float(value).unwrap_or_default());
        let images = vars.iter().zip(window).map(|(x, range)| {
            (
                x,
                x * ((exact(range.end) - exact(range.start)) / QQ::from(CELLS))
                    + exact(range.start),
            )
        });
        let lines = trace(&values(&f.substitute(images)?)?);
        let lines: Vec<Vec<_>> = lines
            .iter()
            .map(|line| line.iter().map(|&[i, j]| [place(0, i), place(1, j)]).collect())
            .collect();

        let mut canvas = Canvas::new(window.clone(), [vars[0].name(), vars[1].name()], 0.0);
        canvas.path(&lines, &format!("stroke=\"{BLUE}\" stroke-width=\"2\""));
        let is_inside = |point: &[f64]| {
            window.iter().zip(point).all(|(range, value)| (range.start..=range.end).contains(value))
        };
        // A real point around which the sign does not change is singular.
        for point in
            Ideal::new(ring, [f.derivative(&vars[0]), f.derivative(&vars[1]), f]).solve()?.real()?
        {
            let point = [0, 1].map(|axis| point.coordinates()[axis].midpoint().to_f64());
            let is_near = |other: &[f64; 2]| {
                (0..2).all(|axis| {
                    (other[axis] - point[axis]).abs() < place(axis, 1.5) - place(axis, 0.0)
                })
            };
            if is_inside(&point) && !lines.iter().flatten().any(is_near) {
                canvas.dot(point, 2.5, BLUE, "");
            }
        }
        for (point, label) in self.marks.iter().filter(|mark| is_inside(&mark.0)) {
            canvas.dot(*point, 4.0, RED, label);
        }
        Ok(canvas.finish(&format!("{} = 0", self.f.brief())))
    }
}

/// A positive multiple of the values at the integer points of the grid.
fn values<R: Ring<Coeff = QQ>>(f: &Poly<R>) -> Result<Vec<Vec<IBig>>> {
    let (meter, degrees) = (Meter::current(), f.degrees().unwrap_or(vec![0; 2]));
    let mut rows = vec![vec![IBig::ZERO; degrees[0] as usize + 1]; degrees[1] as usize + 1];
    for (i, coeff) in numerators(&f.raw().coeffs, &meter)?.0.into_iter().enumerate() {
        let exponents = f.raw().exponents(f.ring().info().layout(), i);
        rows[exponents[1] as usize][exponents[0] as usize] = coeff.0;
    }
    let eval =
        |f: &[IBig], at: usize| f.iter().rev().fold(IBig::ZERO, |value, coeff| value * at + coeff);
    meter.map(0..=CELLS, |i| {
        let column: Vec<_> = rows.iter().map(|row| eval(row, i)).collect();
        Ok((0..=CELLS).map(|j| eval(&column, j)).collect())
    })
}

/// Marching squares, with the pieces joined into lines. An edge is the pair of its corners.
fn trace(values: &[Vec<IBig>]) -> Vec<Vec<[f64; 2]>> {
    type Edge = [[usize; 2]; 2];
    let value = |[i, j]: [usize; 2]| &values[i][j];
    let is_negative = |corner| *value(corner) < IBig::ZERO;
    let mut links: BTreeMap<Edge, Vec<Edge>> = BTreeMap::new();
    for (i, j) in (0..CELLS).flat_map(|i| (0..CELLS).map(move |j| (i, j))) {
        let [a, b, c, d] = [[i, j], [i + 1, j], [i + 1, j + 1], [i, j + 1]];
        let mut crossed: Vec<Edge> = [[a, b], [b, c], [d, c], [a, d]]
            .into_iter()
            .filter(|&[p, q]| is_negative(p) != is_negative(q))
            .collect();
        // At a saddle, the sign in the middle tells which corners are cut off.
        if crossed.len() == 4
            && ([a, b, c, d].into_iter().map(value).sum::<IBig>() < IBig::ZERO) != is_negative(a)
        {
            crossed.rotate_left(1);
        }
        for pair in crossed.chunks(2) {
            links.entry(pair[0]).or_default().push(pair[1]);
            links.entry(pair[1]).or_default().push(pair[0]);
        }
    }
    let crossing = |[p, q]: Edge| {
        let share = QQ::new(ZZ(value(p).clone()), ZZ(value(p) - value(q)))
            .map_or(0.0, |share| share.to_f64());
        [0, 1].map(|axis| p[axis] as f64 + share * (q[axis] - p[axis]) as f64)
    };
    // Lines that end at the border come first, so that they are drawn whole.
    let (mut starts, mut lines) = (links.keys().copied().collect::<Vec<_>>(), Vec::new());
    starts.sort_by_key(|edge| links[edge].len());
    for mut edge in starts {
        let mut line = vec![crossing(edge)];
        while let Some(next) = links.get_mut(&edge).and_then(Vec::pop) {
            links.entry(next).or_default().retain(|other| *other != edge);
            edge = next;
            line.push(crossing(edge));
        }
        lines.extend((line.len() > 1).then_some(line));
    }
    lines
}
