//! All complex roots of a square-free polynomial, by the iteration of Aberth and Ehrlich.
//!
//! Within deg(f) |f/f'| of any point lies a root. Once these discs are far apart each holds exactly
//! one, and Newton's iteration converges to it.

use std::f64::consts::TAU;

use super::dyadic::{Dyadic, float};
use super::enclosure::{Curve, Root};
use crate::budget::Meter;
use crate::error::Result;

#[derive(Clone, Debug)]
pub struct ComplexRoot {
    center: Dyadic,
    /// f/f' at the centre.
    step: Dyadic,
    radius: Option<i64>,
    /// The bits that cancelled in f and in f'.
    losses: [i64; 2],
}

impl ComplexRoot {
    /// Finds the step, to this many bits, and the radius.
    fn look(&mut self, curve: &Curve, bits: i64, meter: &Meter) -> Result<()> {
        let value = curve.f.value(&self.center, bits, &mut self.losses[0], meter)?;
        if value.is_zero() {
            (self.step, self.radius) = (value, None);
            return Ok(());
        }
        let slope = curve.slope.value(&self.center, bits, &mut self.losses[1], meter)?;
        if slope.is_zero() {
            self.center = self.center.minus(&Dyadic::from_floats(0.6, 0.8, self.center.exponent));
            return self.look(curve, bits, meter);
        }
        self.step = value.over(&slope, (value.log() - slope.log()) as i64 - bits - 2);
        self.radius =
            Some((self.step.log() + (curve.f.degree() as f64).log2() + 0.1).ceil() as i64);
        Ok(())
    }

    /// Moves back by `step`, which is good to this many bits.
    fn go(&mut self, step: &Dyadic, bits: i64) {
        self.center = self.center.minus(step).at(step.log() as i64 - bits);
    }
}

/// Points on the circles that the upper hull of the sizes of the coefficients gives (Bini).
fn starts(curve: &Curve) -> Vec<Dyadic> {
    let slope = |a: (usize, f64), b: (usize, f64)| (b.1 - a.1) / (b.0 - a.0) as f64;
    let mut hull: Vec<(usize, f64)> = Vec::new();
    for size in curve.f.sizes() {
        while matches!(hull[..], [.., a, b] if slope(a, b) <= slope(b, size)) {
            hull.pop();
        }
        hull.push(size);
    }
    let mut points = vec![Dyadic::default(); hull[0].0];
    for edge in hull.windows(2) {
        let (log, count) = (-slope(edge[0], edge[1]), edge[1].0 - edge[0].0);
        for k in 0..count {
            let (sin, cos) =
                (TAU * k as f64 / count as f64 + 2.4 * edge[0].0 as f64 + 0.7).sin_cos();
            let size = (log - log.floor()).exp2();
            points.push(Dyadic::from_floats(size * cos, size * sin, log.floor() as i64));
        }
    }
    points
}

fn quotient(a: (f64, f64), b: (f64, f64)) -> (f64, f64) {
    let norm = b.0 * b.0 + b.1 * b.1;
    ((a.0 * b.0 + a.1 * b.1) / norm, (a.1 * b.0 - a.0 * b.1) / norm)
}

pub fn complex_roots(curve: &Curve, meter: &Meter) -> Result<Vec<ComplexRoot>> {
    let start = |center| {
        let mut root =
            ComplexRoot { center, step: Dyadic::default(), radius: None, losses: [0; 2] };
        root.look(curve, 50, meter).map(|()| root)
    };
    let mut roots = meter.map(starts(curve), start)?;
    loop {
        let mut has_moved = false;
        for i in 0..roots.len() {
            meter.check()?;
            let (re, im, exponent) = roots[i].step.floats();
            // The step is divided by 1 less the sum of its ratios to the distances of the others.
            let (mut divisor, mut nearest) = ((1.0, 0.0), i64::MAX);
            for other in roots[..i].iter().chain(&roots[i + 1..]) {
                let gap = roots[i].center.minus(&other.center);
                if gap.is_zero() {
                    nearest = i64::MIN;
                    continue;
                }
                let (a, b, size) = gap.floats();
                let (ratio, scale) = (quotient((re, im), (a, b)), (exponent - size).min(400));
                divisor = (divisor.0 - float(ratio.0, scale), divisor.1 - float(ratio.1, scale));
                nearest = nearest.min(size - 1);
            }
            let step = match roots[i].radius {
                Some(radius) if radius + 3 > nearest => match quotient((re, im), divisor) {
                    (a, b) if a.is_finite() && b.is_finite() && nearest > i64::MIN => {
                        Dyadic::from_floats(a, b, exponent)
                    }
                    _ => Dyadic::from_floats(im, re / 3.0, exponent),
                },
                None if nearest == i64::MIN => {
                    Dyadic::from_floats(0.6, 0.8, roots[i].center.exponent + 30)
                }
                _ => continue,
            };
            roots[i].go(&step, 56);
            roots[i].look(curve, 50, meter)?;
            has_moved = true;
        }
        if !has_moved {
            return Ok(roots);
        }
    }
}

impl Root for ComplexRoot {
    fn center(&self) -> Dyadic {
        self.center.clone()
    }

    fn radius(&self) -> Option<i64> {
        self.radius
    }

    fn refine(&mut self, curve: &Curve, wanted: i64, meter: &Meter) -> Result<()> {
        let mut bits = 50;
        while let Some(radius) = self.radius.filter(|&radius| radius > wanted) {
            self.go(&self.step.clone(), bits);
            self.losses[0] += bits;
            let before = self.step.log();
            self.look(curve, (2 * bits).min(radius - wanted + 50), meter)?;
            bits = ((2.0 * (before - self.step.log()).min(1e8)) as i64)
                .clamp(50, (2 * bits).min(radius - wanted + 50));
        }
        Ok(())
    }
}
