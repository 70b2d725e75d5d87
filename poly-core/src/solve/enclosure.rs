//! From a root of the univariate polynomial to the coordinates of its solution.

use dashu_int::IBig;

use super::dyadic::Dyadic;
use super::evaluator::Evaluator;
use crate::budget::Meter;
use crate::error::Result;

/// A univariate representation with integer coefficients.
pub struct Curve {
    pub f: Evaluator,
    pub slope: Evaluator,
    pub numerators: Vec<Evaluator>,
}

/// A disc that holds one root.
pub trait Root {
    fn center(&self) -> Dyadic;

    /// The logarithm of the radius, or `None` if the centre is the root.
    fn radius(&self) -> Option<i64>;

    fn refine(&mut self, curve: &Curve, radius: i64, meter: &Meter) -> Result<()>;
}

impl Curve {
    /// The coefficients of f, then of each numerator.
    pub fn new(polys: Vec<Vec<IBig>>) -> Self {
        let mut numerators: Vec<_> = polys.into_iter().map(Evaluator::new).collect();
        let f = numerators.remove(0);
        Curve { slope: f.derivative(), f, numerators }
    }

    /// Each coordinate to within 2^(-`bits` - 1), as a multiple of 2^(-`bits` - 3).
    ///
    /// Let g and f' each be off by 2^(e + 1), half from rounding and half from the distance to the
    /// root. Their quotient q is then off by at most 2^(e + 2) (1 + |q|) / |f'|.
    pub fn coordinates(
        &self,
        root: &mut dyn Root,
        bits: i64,
        meter: &Meter,
    ) -> Result<Vec<Dyadic>> {
        if let Some(radius) = root.radius() {
            root.refine(self, radius - 14, meter)?;
        }
        let (mut size, mut loss) = (4, 256);
        loop {
            let z = root.center();
            let slope = self.slope.value(&z, 4, &mut loss, meter)?;
            let error = slope.log().floor() as i64 - 1 - bits - 5 - size;
            if let Some(radius) = root.radius() {
                let (low, high) = (z.log().min(radius as f64), z.log().max(radius as f64));
                let reach = high + (1.0 + (low - high).exp2()).log2() + 1e-6;
                let steepness = self
                    .numerators
                    .iter()
                    .chain([&self.slope])
                    .map(|g| g.steepness(reach))
                    .max()
                    .unwrap_or(0);
                if slope.is_zero() || radius + steepness > error {
                    root.refine(
                        self,
                        if slope.is_zero() { radius } else { error - steepness } - 8,
                        meter,
                    )?;
                    continue;
                }
            }
            let slope = self.slope.within(&z, error).0;
            let coordinate = |g: &Evaluator| {
                meter.check().map(|()| g.within(&z, error).0.over(&slope, -bits - 3))
            };
            let coordinates = self.numerators.iter().map(coordinate).collect::<Result<Vec<_>>>()?;
            match coordinates
                .iter()
                .map(|q| q.log().ceil() as i64 + 1)
                .max()
                .filter(|&largest| largest > size)
            {
                Some(largest) => size = largest + 1,
                None => return Ok(coordinates),
            }
        }
    }
}
