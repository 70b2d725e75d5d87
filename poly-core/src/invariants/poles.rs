//! Hilbert series by their poles, and the degrees that these allow for a system of parameters.

use dashu_int::IBig;
use dashu_int::ops::Gcd;
use factor::mobius_divisors;
use kernel::budget::Meter;
use kernel::dense::checked_length;
use kernel::error::Result;
use kernel::gather::Gather;
use kernel::monomial::HilbertNumerator;
use kernel::sort::StableSort;

use crate::ideal::HilbertSeries;

/// For each order of a root of unity, increasing, the order of the pole there.
pub type Poles = Vec<(u64, usize)>;

/// So many coefficients guide the choice of degrees.
const GUIDE: usize = 128;

/// The least common multiple, or `u64::MAX` if it overflows.
pub fn lcm(a: u64, b: u64) -> u64 {
    (a / a.gcd(b)).saturating_mul(b)
}

/// Records a pole of at least this order.
pub fn raise(poles: &mut Poles, root: u64, order: usize) {
    match poles.binary_search_by_key(&root, |pole| pole.0) {
        Ok(i) => poles[i].1 = poles[i].1.max(order),
        Err(i) => poles.insert(i, (root, order)),
    }
}

pub fn divisors(n: u64) -> impl Iterator<Item = u64> {
    (1..=n).filter(move |d| n.is_multiple_of(*d))
}

/// Multiplies a truncated series by 1 − t^d, or divides it by that.
fn scale(series: &mut [IBig], d: usize, is_division: bool) {
    for k in d..series.len() {
        let i = if is_division { k } else { series.len() - 1 - k + d };
        series[i] =
            if is_division { &series[i] + &series[i - d] } else { &series[i] - &series[i - d] };
    }
}

/// The same with a cyclotomic polynomial.
fn scale_by_cyclotomic(series: &mut [IBig], root: u64, is_division: bool) {
    for (d, is_inverse) in mobius_divisors(root as usize) {
        scale(series, d, is_division != is_inverse);
    }
}

fn totient(root: u64) -> usize {
    mobius_divisors(root as usize)
        .iter()
        .map(|&(d, is_negative)| if is_negative { -(d as i64) } else { d as i64 })
        .sum::<i64>() as usize
}

/// The degree of the denominator with these poles.
pub fn span(poles: &Poles) -> usize {
    poles.iter().map(|&(root, order)| totient(root) * order).sum()
}

/// The numerator and the true poles of a series of degree at most 0, from bounds on its poles and one
/// coefficient more than their span.
fn lowest_terms(mut coeffs: Vec<IBig>, mut poles: Poles) -> Result<(Vec<IBig>, Poles)> {
    poles.iter().for_each(|&(root, order)| {
        (0..order).for_each(|_| scale_by_cyclotomic(&mut coeffs, root, false))
    });
    for (root, order) in &mut poles {
        while *order > 0 {
            Meter::current().check()?;
            let mut quotient = coeffs.clone();
            scale_by_cyclotomic(&mut quotient, *root, true);
            if !quotient.iter().rev().take(totient(*root)).all(IBig::is_zero) {
                break;
            }
            (coeffs, *order) = (quotient, *order - 1);
        }
    }
    poles.retain(|pole| pole.1 > 0);
    Ok((coeffs, poles))
}

/// Small degrees whose product of 1 − t^d has zeros of at least these orders.
pub fn denominator(poles: &Poles, count: usize) -> Vec<u64> {
    let mut degrees = vec![1; count];
    for &(root, order) in poles.iter().rev() {
        // The degrees that grow least are made multiples of the root's order.
        degrees.stable_sort_by_key(|&degree| (lcm(degree, root) - degree, degree));
        degrees[..order].iter_mut().for_each(|degree| *degree = lcm(*degree, root));
    }
    degrees
}

/// The series with these first coefficients, given as for `lowest_terms`.
pub fn series(coeffs: Vec<IBig>, bounds: Poles) -> Result<HilbertSeries> {
    let (mut coeffs, poles) = lowest_terms(coeffs, bounds)?;
    let degrees = denominator(&poles, poles.first().map_or(0, |pole| pole.1));
    coeffs.resize(
        checked_length(degrees.iter().fold(1, |sum, &d| d.saturating_add(sum)))?,
        IBig::ZERO,
    );
    poles.iter().for_each(|&(root, order)| {
        (0..order).for_each(|_| scale_by_cyclotomic(&mut coeffs, root, true))
    });
    degrees.iter().for_each(|&d| scale(&mut coeffs, d as usize, false));
    Ok(HilbertSeries::new(
        HilbertNumerator::from_terms((0..).zip(coeffs)),
        degrees.iter().map(|&d| d as u32).gather(),
        false,
    ))
}

/// The series times 1 − t^d for each degree, up to the sum of those.
pub fn numerator(series: &HilbertSeries, degrees: &[u32]) -> Result<Vec<IBig>> {
    let mut coeffs =
        first_coefficients(series, degrees.iter().map(|&d| d as usize).sum::<usize>() + 1)?;
    degrees.iter().for_each(|&d| scale(&mut coeffs, d as usize, false));
    Ok(coeffs)
}

pub fn first_coefficients(series: &HilbertSeries, count: usize) -> Result<Vec<IBig>> {
    Ok(series.coefficients(count)?.into_iter().map(|coeff| coeff.0).gather())
}

/// The lists of degrees that a system of parameters might have, by increasing product and then sum (Kem99).
pub struct DegreeLists {
    count: usize,
    /// It divides each product.
    divisor: u128,
    series: Option<HilbertSeries>,
    poles: Poles,
    /// If so, no numerator has a negative coefficient.
    is_cohen_macaulay: bool,
    /// All lists up to this product have been made.
    bound: u128,
    /// The next list is last.
    pending: Vec<Vec<u32>>,
}

pub fn product(degrees: &[u32]) -> u128 {
    degrees.iter().fold(1, |product: u128, &d| product.saturating_mul(d.into()))
}

impl DegreeLists {
    pub fn new(
        count: usize,
        divisor: u64,
        series: Option<HilbertSeries>,
        is_cohen_macaulay: bool,
    ) -> Result<Self> {
        let mut poles = Poles::new();
        if let Some(series) = &series {
            let degrees = series.denominator_degrees();
            for root in degrees.iter().flat_map(|&d| divisors(d.into())) {
                raise(
                    &mut poles,
                    root,
                    degrees.iter().filter(|&&d| u64::from(d).is_multiple_of(root)).count(),
                );
            }
            poles = lowest_terms(first_coefficients(series, span(&poles) + 1)?, poles)?.1;
        }
        Ok(DegreeLists {
            count,
            divisor: divisor.into(),
            series,
            poles,
            is_cohen_macaulay,
            bound: 0,
            pending: Vec::new(),
        })
    }

    /// The next list, which increases. There is no last one unless the count is 0.
    pub fn next(&mut self) -> Result<Vec<u32>> {
        while self.count > 0 {
            let Some(degrees) = self.pending.pop() else {
                let least = self.bound + 1;
                self.bound = self.bound.saturating_mul(2).max(self.divisor);
                let guide = self
                    .series
                    .as_ref()
                    .map(|series| first_coefficients(series, GUIDE))
                    .transpose()?;
                self.extend(&mut Vec::new(), &guide.unwrap_or_default(), least, &Meter::current())?;
                self.pending.stable_sort_by_key(|list| {
                    std::cmp::Reverse((product(list), list.iter().sum::<u32>()))
                });
                continue;
            };
            let series = self.series.as_ref().filter(|_| self.is_cohen_macaulay);
            if series
                .map(|series| numerator(series, &degrees))
                .transpose()?
                .iter()
                .flatten()
                .all(|coeff| *coeff >= IBig::ZERO)
            {
                return Ok(degrees);
            }
        }
        Ok(Vec::new())
    }

    /// The least product of a list that starts so, if a degree is left for each order of each pole.
    fn least_product(&self, start: &[u32]) -> Option<u128> {
        let last = start.last().map_or(1, |&d| u64::from(d));
        let mut rest = vec![last; self.count - start.len()];
        for &(root, order) in &self.poles {
            let lacking = order.saturating_sub(
                start.iter().filter(|&&d| u64::from(d).is_multiple_of(root)).count(),
            );
            rest.get_mut(..lacking)?
                .iter_mut()
                .for_each(|d| *d = last.next_multiple_of(root).max(*d));
        }
        Some(rest.into_iter().fold(product(start), |product, d| product.saturating_mul(d.into())))
    }

    /// `guide` counts the invariants from which the next parameter can come.
    fn extend(
        &mut self,
        start: &mut Vec<u32>,
        guide: &[IBig],
        least: u128,
        meter: &Meter,
    ) -> Result<()> {
        let (own, left) = (product(start), (self.count - start.len()) as u32);
        if left == 0 {
            self.pending
                .extend((own >= least && own.is_multiple_of(self.divisor)).then(|| start.clone()));
            return Ok(());
        }
        let step = if left == 1 {
            u32::try_from(self.divisor / self.divisor.gcd(own)).unwrap_or(u32::MAX)
        } else {
            1
        };
        let first = start.last().copied().unwrap_or(1).next_multiple_of(step);
        for d in (first..=i32::MAX as u32).step_by(step as usize) {
            meter.check()?;
            if u128::from(d).saturating_pow(left).saturating_mul(own) > self.bound {
                break;
            }
            start.push(d);
            if guide.get(d as usize).is_none_or(|count| *count > IBig::ZERO)
                && self.least_product(start).is_some_and(|product| product <= self.bound)
            {
                let mut guide = guide.to_vec();
                if self.is_cohen_macaulay {
                    scale(&mut guide, d as usize, false);
                }
                if guide.iter().all(|count| *count >= IBig::ZERO) {
                    self.extend(start, &guide, least, meter)?;
                }
            }
            start.pop();
        }
        Ok(())
    }
}
