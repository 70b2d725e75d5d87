//! Real plane curves, traced through a grid of exact signs.

use std::ops::Range;

use dashu_int::IBig;
use kernel::budget::Meter;
use kernel::coeff::QQ;
use kernel::error::{Error, Result};
use kernel::gather::Gather;
use kernel::raw::fractions::numerators;
use num_rational::BigRational;

use super::Svg;
use super::canvas::{BLUE, Canvas, RED};
use super::contour::contour;
use crate::ideal::Ideal;
use crate::poly::Poly;
use crate::ring::{HasArity, Ring, check_arity};

/// The cells along each side of the grid. A cell is then at most 4/3 of a pixel wide, and the work
/// grows with the square of this number.
const CELLS: usize = 360;

/// A singular point within this many cells of the traced curve already shows, and gets no dot.
const NEAR_CELLS: f64 = 1.5;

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
    /// The ranges of the first and the second variable.
    window: [Range<f64>; 2],
    /// The marked points, with their labels.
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

    /// Draws the curve. Signs are exact on a grid of 360 by 360 cells, and repeated factors and isolated
    /// points show too. A loop that fits in one cell may not.
    ///
    /// # Errors
    /// [`Error::ZeroPolynomial`] for 0, [`Error::Unsupported`] for an empty or unbounded window,
    /// [`Error::ArityMismatch`] unless the ring has two variables, and those of [`Poly::square_free_part`].
    pub fn to_svg(&self) -> Result<Svg> {
        let ring = self.f.ring();
        let window = &self.window;
        check_arity(ring, 2)?;
        if self.f.is_zero() {
            return Err(Error::ZeroPolynomial);
        }
        let is_proper =
            |range: &Range<f64>| range.start < range.end && (range.end - range.start).is_normal();
        if !window.iter().all(is_proper) {
            let [across, up] = window;
            return Err(Error::Unsupported(format!(
                "a picture of the window {across:?} by {up:?}"
            )));
        }
        // A repeated factor need not change sign across its curve, so it is made simple.
        let f = self.f.square_free_part()?;
        let vars = ring.vars();

        // This substitution puts the corners of the cells at the integer points.
        let exact = |value: f64| QQ::from(BigRational::from_float(value).unwrap_or_default());
        let images = vars.iter().zip(window).map(|(x, range)| {
            let cell = (exact(range.end) - exact(range.start)) / QQ::from(CELLS);
            (x, x * cell + exact(range.start))
        });
        let mut lines = contour(&grid_values(&f.substitute(images)?)?);
        let coordinate = |axis: usize, cells: f64| {
            window[axis].start + (window[axis].end - window[axis].start) * cells / CELLS as f64
        };
        for point in lines.iter_mut().flatten() {
            *point = [coordinate(0, point[0]), coordinate(1, point[1])];
        }

        let mut canvas = Canvas::new(window.clone(), [vars[0].name(), vars[1].name()], 0.0);
        canvas.path(&lines, &format!("stroke=\"{BLUE}\" stroke-width=\"2\""));
        let is_inside = |point: &[f64]| {
            window.iter().zip(point).all(|(range, value)| (range.start..=range.end).contains(value))
        };
        // The grid misses a real zero around which the sign does not change. By the implicit function
        // theorem such a zero is singular, and a square-free curve has finitely many singular points.
        let singular = Ideal::new(ring, [f.derivative(&vars[0]), f.derivative(&vars[1]), f]);
        let reach = [0, 1].map(|axis| coordinate(axis, NEAR_CELLS) - coordinate(axis, 0.0));
        for solution in singular.solve()?.real()? {
            let point = [0, 1].map(|axis| solution.coordinates()[axis].midpoint().to_f64());
            let is_near = |other: &[f64; 2]| {
                (0..2).all(|axis| (other[axis] - point[axis]).abs() < reach[axis])
            };
            if is_inside(&point) && !lines.iter().flatten().any(is_near) {
                canvas.dot(point, 2.5, BLUE, "");
            }
        }
        for (point, label) in self.marks.iter().filter(|(point, _)| is_inside(point)) {
            canvas.dot(*point, 4.0, RED, label);
        }
        Ok(canvas.finish(&format!("{} = 0", self.f.brief())))
    }
}

/// The values of a positive multiple of `f` at the points (i, j) with 0 ≤ i, j ≤ [`CELLS`].
fn grid_values<R: Ring<Coeff = QQ>>(f: &Poly<R>) -> Result<Vec<Vec<IBig>>> {
    let meter = Meter::current();
    let degrees = f.degrees().unwrap_or(vec![0; 2]);
    // Row k is the coefficient of y^k, as a dense polynomial in x.
    let mut rows = vec![vec![IBig::ZERO; degrees[0] as usize + 1]; degrees[1] as usize + 1];
    for (i, coeff) in numerators(&f.raw().coeffs, &meter)?.0.into_iter().enumerate() {
        let exponents = f.raw().exponents(f.ring().info().layout(), i);
        rows[exponents[1] as usize][exponents[0] as usize] = coeff.0;
    }
    let eval =
        |f: &[IBig], at: usize| f.iter().rev().fold(IBig::ZERO, |value, coeff| value * at + coeff);
    meter.map(0..=CELLS, |i| {
        let in_y: Vec<_> = rows.iter().map(|row| eval(row, i)).gather();
        Ok((0..=CELLS).map(|j| eval(&in_y, j)).gather())
    })
}
