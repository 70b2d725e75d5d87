//! A real root in its interval, refined by Abbott's quadratic method.

use dashu_int::ops::Abs;
use dashu_int::{IBig, Sign};

use super::dyadic::{Dyadic, rational};
use super::enclosure::{Curve, Root};
use super::evaluator::Evaluator;
use crate::budget::Meter;
use crate::coeff::QQ;
use crate::error::Result;

/// The only root between `low` and `low + 1`, in units of 2^`exponent`, or exactly `low`.
#[derive(Clone, Debug)]
pub struct RealRoot {
    low: IBig,
    exponent: i64,
    /// Whether the polynomial is negative left of the root. `None` if the root is exact.
    is_rising: Option<bool>,
    /// The bits that cancelled in the last value.
    loss: i64,
}

impl RealRoot {
    pub fn between(is_rising: bool, low: IBig, exponent: i64) -> Self {
        RealRoot { low, exponent, is_rising: Some(is_rising), loss: 256 }
    }

    pub fn exactly(low: IBig, exponent: i64) -> Self {
        RealRoot { low, exponent, is_rising: None, loss: 0 }
    }

    pub fn is_exact(&self) -> bool {
        self.is_rising.is_none()
    }

    /// The root of f(-x).
    pub fn mirrored(self) -> Self {
        RealRoot {
            low: -self.high(),
            is_rising: self.is_rising.map(|is_rising| !is_rising),
            ..self
        }
    }

    fn high(&self) -> IBig {
        &self.low + u8::from(!self.is_exact())
    }

    pub fn ends(&self) -> [Dyadic; 2] {
        [self.low.clone(), self.high()].map(|end| Dyadic::real(end, self.exponent))
    }

    pub fn bounds(&self) -> (QQ, QQ) {
        (rational(&self.low, self.exponent), rational(&self.high(), self.exponent))
    }

    pub fn halve(&mut self, f: &Evaluator, meter: &Meter) -> Result<()> {
        self.narrow(f, self.exponent - 1, meter)
    }

    /// Cuts the interval into 2^step cells and tries the one where the secant crosses. The step
    /// doubles after a hit and halves after a miss.
    fn narrow(&mut self, f: &Evaluator, target: i64, meter: &Meter) -> Result<()> {
        let Some(is_rising) = self.is_rising.filter(|_| self.exponent > target) else {
            return Ok(());
        };
        let [low, high] = self.ends().map(|end| f.value(&end, 8, &mut self.loss, meter));
        let (mut values, mut step) = ([low?, high?], 2);
        while self.exponent > target {
            step = step.min(self.exponent - target);
            let (cells, exponent) = (IBig::ONE << step as usize, self.exponent - step);
            let spread = values[0].minus(&values[1]);
            let crossing = if spread.is_zero() {
                IBig::ZERO
            } else {
                values[0].over(&spread, -step - 1).re.abs()
            };
            let cut = ((crossing + 1_u8) >> 1).clamp(IBig::ONE, &cells - 1_u8);
            let (base, bits) = (&self.low << step as usize, (2 * step).min(exponent - target) + 6);
            self.loss += step;
            // The value at a cut, and whether the root lies right of it.
            let mut look = |cut: &IBig| -> Result<(Dyadic, bool)> {
                if cut.is_zero() || *cut == cells {
                    return Ok((values[usize::from(!cut.is_zero())].clone(), cut.is_zero()));
                }
                let value =
                    f.value(&Dyadic::real(&base + cut, exponent), bits, &mut self.loss, meter)?;
                let is_left = (value.re.sign() == Sign::Negative) == is_rising;
                Ok((value, is_left))
            };
            let (first, is_left) = look(&cut)?;
            let neighbour = if is_left { &cut + 1_u8 } else { &cut - 1_u8 };
            let (second, is_also_left) = look(&neighbour)?;
            for (place, value) in [(&cut, &first), (&neighbour, &second)] {
                if value.is_zero() && !place.is_zero() && *place != cells {
                    *self = RealRoot::exactly(base + place, exponent);
                    return Ok(());
                }
            }
            if is_left == is_also_left {
                step = (step / 2).max(1);
                continue;
            }
            (self.low, self.exponent) = (base + cut.min(neighbour), exponent);
            (values, step) = (if is_left { [first, second] } else { [second, first] }, 2 * step);
        }
        Ok(())
    }
}

impl Root for RealRoot {
    fn center(&self) -> Dyadic {
        Dyadic::real(self.low.clone(), self.exponent)
    }

    fn radius(&self) -> Option<i64> {
        self.is_rising.map(|_| self.exponent)
    }

    fn refine(&mut self, curve: &Curve, radius: i64, meter: &Meter) -> Result<()> {
        self.narrow(&curve.f, radius, meter)
    }
}
