//! The Hilbert series of the invariants of a diagonal group or of SL(n), by the formula of Molien and Weyl
//! (DK15, Section 4.6).
//!
//! Its integral over the torus counts monomials by weight. The weights also bound the poles, and the series has
//! degree at most 0 (Bou87). So finitely many coefficients determine it.

use std::collections::HashSet;

use dashu_int::IBig;
use dashu_int::ops::Abs;
use kernel::budget::Meter;
use kernel::error::{Error, Result};
use kernel::gather::Gather;
use kernel::linalg::cone::nonnegative_support;
use kernel::linalg::lattice::{integer_kernel, isolate};
use kernel::sort::StableSort;

use super::poles::{self, Poles};
use crate::ideal::HilbertSeries;

/// The most counts that are made in all, which takes about a minute.
const MAX_WORK: u64 = 1 << 30;

/// The most lattices that sets of weights may span.
const MAX_LATTICES: usize = 1 << 16;

fn too_large<T>() -> Result<T> {
    Err(Error::Unsupported("the Molien–Weyl formula for so many weights".into()))
}

/// How a diagonal group acts.
pub struct Torus {
    /// The weight of each variable.
    pub weights: Vec<Vec<i64>>,
    /// The order of each factor, or 0.
    pub moduli: Vec<u64>,
    /// Whether it is the diagonal of SL(n), with the last entry taken from each other one of a weight.
    pub is_special_linear: bool,
}

/// The sign with which a weight counts towards the trivial representation, by Weyl's character formula.
fn weyl_sign(weight: &[i64]) -> i64 {
    let shifted: Vec<i64> = weight.iter().chain(&[0]).zip(0..).map(|(entry, i)| entry - i).gather();
    let (mut sign, least) = (1, shifted.iter().copied().min().unwrap_or(0));
    for (i, entry) in shifted.iter().enumerate() {
        sign *= i64::from(entry - least < shifted.len() as i64)
            * shifted[..i].iter().map(|earlier| (earlier - entry).signum()).product::<i64>();
    }
    sign
}

impl Torus {
    /// The dimension of the invariants in each degree up to `top`.
    pub fn dimensions(&self, top: usize) -> Result<Vec<IBig>> {
        let reach = if self.is_special_linear { 2 * self.moduli.len() as i128 + 2 } else { 0 };
        // For each coordinate, its least and greatest step, and how its values are packed into a key.
        let mut digits = Vec::new();
        let mut unit = 1_u64;
        for (j, &modulus) in self.moduli.iter().enumerate() {
            let (low, high) = self.weights.iter().fold((0, 0), |(low, high), weight| {
                (low.min(weight[j].into()), high.max(weight[j].into()))
            });
            let (origin, radix): (i128, i128) = if modulus > 0 {
                (0, modulus.into())
            } else {
                (-low * top as i128, (high - low) * top as i128 + 1)
            };
            let Some(next) = u64::try_from(radix)
                .ok()
                .and_then(|radix| radix.checked_mul(unit))
                .filter(|&next| next < 1 << 62)
            else {
                return too_large();
            };
            digits.push(([low as i64, high as i64, origin as i64], unit, radix as u64));
            unit = next;
        }
        let decode = |key: u64| {
            digits
                .iter()
                .map(move |&([.., origin], unit, radix)| (key / unit % radix) as i64 - origin)
        };
        let zero: u64 = digits.iter().map(|&([.., origin], unit, _)| origin as u64 * unit).sum();
        // A weight is dropped once the degrees that are left cannot bring it back.
        let moved = |key: u64, by: &[i64], left: i64| -> Option<u64> {
            let mut moved = 0;
            for (j, (entry, &([low, high, origin], unit, radix))) in
                decode(key).zip(&digits).enumerate()
            {
                let entry = if self.moduli[j] > 0 {
                    (entry + by[j].rem_euclid(radix as i64)) % radix as i64
                } else {
                    entry + by[j]
                };
                if self.moduli[j] == 0
                    && (i128::from(entry + left * high) < -reach
                        || i128::from(entry + left * low) > reach)
                {
                    return None;
                }
                moved += (entry + origin) as u64 * unit;
            }
            Some(moved)
        };
        // Layer i counts the monomials of the current degree in the variables up to i, by increasing key.
        let mut layers = vec![vec![(zero, IBig::ONE)]; self.weights.len()];
        let (mut dimensions, mut work) = (vec![IBig::ONE], 0);
        let mut charge = Meter::current().charge(0)?;
        for degree in 1..=top {
            for (i, weight) in self.weights.iter().enumerate() {
                let own = std::mem::take(&mut layers[i]).into_iter();
                let mut next: Vec<_> = own
                    .filter_map(|(key, count)| {
                        Some((moved(key, weight, (top - degree) as i64)?, count))
                    })
                    .gather();
                next.extend_from_slice(layers[..i].last().map_or(&[], Vec::as_slice));
                next.stable_sort_by_key(|entry| entry.0);
                next.dedup_by(|later, first| {
                    let is_same = later.0 == first.0;
                    if is_same {
                        first.1 += &later.1;
                    }
                    is_same
                });
                work += next.len() as u64 + 10;
                if work > MAX_WORK || next.len() * layers.len() > 1 << 24 {
                    return too_large();
                }
                charge.set(32 * next.len() * layers.len())?;
                layers[i] = next;
            }
            let sign = |key: u64| match self.is_special_linear {
                true if decode(key).all(|entry| i128::from(entry.abs()) <= reach) => {
                    weyl_sign(&decode(key).gather::<Vec<_>>())
                }
                _ => (key == zero).into(),
            };
            dimensions.push(
                layers.last().into_iter().flatten().map(|(key, count)| count * sign(*key)).sum(),
            );
        }
        Ok(dimensions)
    }

    /// A pole at a root of unity is as high as the dimension of its fixed points in the quotient. These come
    /// from sets of weights on which some element of the torus acts as that root, so the sets are those in a
    /// lattice.
    fn pole_bounds(&self) -> Result<Poles> {
        let (meter, rank) = (Meter::current(), self.moduli.len());
        let mut distinct = self.weights.clone();
        distinct.sort_unstable();
        distinct.dedup();
        // A last entry holds the degree.
        let rows: Vec<Vec<IBig>> = distinct
            .iter()
            .map(|weight| weight.iter().chain(&[1]).map(|&entry| entry.into()).gather())
            .gather();
        let torsion = self.moduli.iter().enumerate().map(|(j, &modulus)| {
            (0..=rank).map(|i| IBig::from(modulus * u64::from(i == j))).gather::<Vec<_>>()
        });
        let (mut poles, mut seen) = (Poles::new(), HashSet::new());
        let mut open = vec![torsion.gather::<Vec<_>>()];
        while let Some(mut basis) = open.pop() {
            let mut pivots = Vec::new();
            for j in 0..=rank {
                pivots.push(isolate(&mut basis, |row| row[j].clone(), &meter)?.map(|pair| pair.1));
            }
            let holds = |row: &Vec<IBig>| {
                let mut rest = row.clone();
                for (j, pivot) in
                    pivots.iter().enumerate().filter_map(|(j, pivot)| Some((j, pivot.as_ref()?)))
                {
                    let factor = &rest[j] / &pivot[j];
                    rest.iter_mut().zip(pivot).for_each(|(a, b)| *a -= &factor * b);
                }
                rest.iter().all(IBig::is_zero)
            };
            let is_inside: Vec<bool> = rows.iter().map(holds).gather();
            if !seen.insert(is_inside.clone()) {
                continue;
            }
            if seen.len() > MAX_LATTICES {
                return too_large();
            }
            if let Some(pivot) = &pivots[rank] {
                let inside: Vec<&Vec<i64>> = distinct
                    .iter()
                    .zip(&is_inside)
                    .filter(|pair| *pair.1)
                    .map(|pair| pair.0)
                    .gather();
                let equation =
                    |j: usize| inside.iter().map(|weight| weight[j].into()).gather::<Vec<IBig>>();
                let relations = integer_kernel(
                    &(0..rank).filter(|&j| self.moduli[j] == 0).map(equation).gather::<Vec<_>>(),
                    inside.len(),
                    &meter,
                )?;
                // If a weight occurs in no invariant, a smaller lattice has the same ones.
                if !nonnegative_support(&relations, inside.len(), &meter)?.contains(&false) {
                    let repeats =
                        self.weights.iter().filter(|weight| inside.contains(weight)).count()
                            - inside.len();
                    let Some(degree) =
                        u64::try_from((&pivot[rank]).abs()).ok().filter(|&degree| degree < 1 << 20)
                    else {
                        return too_large();
                    };
                    poles::divisors(degree)
                        .for_each(|root| poles::raise(&mut poles, root, relations.len() + repeats));
                }
            }
            let larger = rows.iter().zip(&is_inside).filter(|pair| !pair.1);
            open.extend(
                larger.map(|(row, _)| pivots.iter().flatten().chain([row]).cloned().gather()),
            );
        }
        Ok(poles)
    }

    /// No pole is higher than `dimension`.
    pub fn series(&self, dimension: usize) -> Result<HilbertSeries> {
        let mut bounds = self.pole_bounds()?;
        bounds.iter_mut().for_each(|pole| pole.1 = pole.1.min(dimension));
        poles::series(self.dimensions(poles::span(&bounds))?, bounds)
    }
}
