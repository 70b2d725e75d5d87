//! Molien's series: the average of 1 / det(1 − tA).
//!
//! Eigenvalues are roots of unity, known here by their exponents, so the sum is taken in
//! characteristic 0 whatever the field is (Brauer's lift).

use std::collections::{BTreeMap, HashMap};

use dashu_int::IBig;
use dashu_int::ops::Gcd;

use super::MatrixGroup;
use super::chain::Chain;
use crate::budget::Meter;
use crate::coeff::Field;
use crate::dense::checked_length;
use crate::error::Result;
use crate::extension::mobius_divisors;
use crate::ideal::HilbertSeries;
use crate::linalg::Rows;
use crate::monomial::{HilbertNumerator, Order};
use crate::poly::{Matrix, Poly};
use crate::ring::{DynRing, Ring};

/// Elements with the same eigenvalues up to conjugation, which are powers of a root of unity of this order.
struct Class {
    size: u64,
    order: u64,
    exponents: Vec<u64>,
}

fn lcm(a: u64, b: u64) -> u64 {
    (a / a.gcd(b)).saturating_mul(b)
}

fn classes<K: Field>(ctx: &K::Ctx, chain: &Chain, rows: &Rows<K>) -> Result<Vec<Class>> {
    let line = DynRing::<K>::new(ctx.clone(), ["eigenvalue"], Order::Lex)?;
    let (z, mut buckets) = (&line.vars()[0], HashMap::new());
    let polynomial = |element: &[u32]| {
        let matrix = element.iter().map(|&i| rows[i as usize].clone()).collect();
        Matrix::new(ctx, matrix, element.len()).characteristic_polynomial(z)
    };
    chain.for_each(&Meter::current(), &mut |element| {
        buckets.entry(polynomial(element)?).or_insert((0, element.to_vec())).0 += 1;
        Ok(())
    })?;
    let (mut classes, mut keys) = (Vec::new(), buckets.keys().cloned().collect::<Vec<_>>());
    keys.sort_by_key(|key| &buckets[key].1);
    for characteristic in keys {
        let Some((mut size, element)) = buckets.remove(&characteristic) else { continue };
        let permutation = chain.permutation(&element);
        let length = |start: u32| {
            let next = |&row: &u32| Some(permutation[row as usize]).filter(|&row| row != start);
            std::iter::successors(Some(start), next).count() as u64
        };
        let order = (0..element.len() as u32).map(length).fold(1, lcm);
        checked_length(order)?;
        // The powers of the same order have conjugate eigenvalues, and join the class.
        let mut power = element.clone();
        for k in 2..order {
            power.iter_mut().for_each(|row| *row = permutation[*row as usize]);
            if k.gcd(order) == 1 {
                size += buckets.remove(&polynomial(&power)?).map_or(0, |bucket| bucket.0);
            }
        }
        // The root of unity is any root of `factor`, which shrinks as it is asked to satisfy more.
        let mut factor = z.pow(order as u32) - 1;
        for (divisor, _) in mobius_divisors(order as usize).into_iter().skip(1) {
            factor = factor.exact_div(factor.gcd(z.pow(divisor as u32) - 1)?)?;
        }
        let coeff = |e| Poly::from_operand(&line, characteristic.try_coefficient(&[e])?);
        let descending = (0..=element.len() as u32).rev().map(coeff).collect::<Result<Vec<_>>>()?;
        let (mut exponents, mut value) = (Vec::new(), line.one());
        for exponent in 0..order {
            if exponents.len() == element.len() {
                break;
            }
            // Synthetic division by the eigenvalue, from the top coefficient down.
            let mut coeffs = descending.clone();
            while exponents.len() < element.len() {
                for i in 1..coeffs.len() {
                    coeffs[i] = coeffs[i - 1]
                        .checked_mul(&value)?
                        .checked_add(&coeffs[i])?
                        .div_rem(&factor)?
                        .1;
                }
                let common = factor.gcd(coeffs.pop().expect("the quotient is monic"))?;
                if common.is_constant() {
                    break;
                }
                factor = common;
                exponents.push(exponent);
            }
            value = value.checked_mul(z)?.div_rem(&factor)?.1;
        }
        classes.push(Class { size, order, exponents });
    }
    Ok(classes)
}

/// Small d_1, .., d_n such that each det(1 − tA) divides the product of the 1 − t^d_i.
fn denominator(classes: &[Class], n: usize) -> Vec<u64> {
    let mut poles = BTreeMap::new();
    for Class { order, exponents, .. } in classes {
        for exponent in exponents {
            let most = poles.entry(order / order.gcd(*exponent)).or_insert(0);
            *most = exponents.iter().filter(|&other| other == exponent).count().max(*most);
        }
    }
    let mut degrees = vec![1; n];
    for (&order, &count) in poles.iter().rev() {
        degrees.sort_by_key(|&degree| (lcm(degree, order) - degree, degree));
        degrees[..count].iter_mut().for_each(|degree| *degree = lcm(*degree, order));
    }
    degrees
}

impl Class {
    /// The first coefficients of 1 / det(1 − tA), summed over the conjugates of the root of unity.
    /// And the number of those.
    fn traces(&self, count: usize, meter: &Meter) -> Result<(Vec<IBig>, i64)> {
        // Ramanujan's sums: the trace of each power of the root.
        let m = self.order as usize;
        let mut sums = vec![0; m];
        for (d, is_negative) in mobius_divisors(m) {
            let term = if is_negative { -(d as i64) } else { d as i64 };
            sums.iter_mut().step_by(d).for_each(|sum| *sum += term);
        }
        // For each number of factors, the last coefficient as a polynomial in the root.
        let _charge = meter.charge((self.exponents.len() * m + count) * size_of::<IBig>())?;
        let one: Vec<_> = (0..m).map(|i| IBig::from(u8::from(i == 0))).collect();
        let (mut stages, mut traces) = (vec![one; self.exponents.len()], vec![IBig::from(sums[0])]);
        while traces.len() < count {
            meter.check()?;
            for (i, &exponent) in self.exponents.iter().enumerate() {
                let (before, rest) = stages.split_at_mut(i);
                rest[0].rotate_right(exponent as usize);
                rest[0]
                    .iter_mut()
                    .zip(before.last().into_iter().flatten())
                    .for_each(|(a, b)| *a += b);
            }
            traces.push(stages.last().into_iter().flatten().zip(&sums).map(|(a, &b)| a * b).sum());
        }
        Ok((traces, sums[0]))
    }
}

impl<R: Ring<Coeff: Field>> MatrixGroup<R> {
    /// The series whose coefficient of t^d is the dimension of the invariants of degree d.
    ///
    /// In the modular case Molien's formula holds only for permutations. Other groups then fail with
    /// [`Error::ModularCase`](crate::Error::ModularCase), and
    /// [`InvariantRing::hilbert_series`](crate::InvariantRing::hilbert_series) gives their series.
    pub fn molien_series(&self) -> Result<HilbertSeries> {
        if let Some(series) = self.parts.series.get() {
            return Ok(series.clone());
        }
        let (classes, meter) = (self.classes()?, Meter::current());
        let degrees = denominator(&classes, self.ring.arity());
        // The numerator has a smaller degree than the denominator.
        let count = checked_length(degrees.iter().fold(1, |sum, &d| d.saturating_add(sum)))?;
        // A power of an element that has its order is again an element, so conjugates may be averaged.
        let (mut coeffs, mut scale) = (vec![IBig::ZERO; count], IBig::ONE);
        for class in &classes {
            let (traces, conjugates) = class.traces(count, &meter)?;
            let missing =
                conjugates / (&scale % conjugates).unsigned_abs().gcd(conjugates as u64) as i64;
            scale *= missing;
            let weight = &scale / conjugates * class.size;
            coeffs
                .iter_mut()
                .zip(traces)
                .for_each(|(sum, trace)| *sum = &*sum * missing + trace * &weight);
        }
        let terms = (0..).zip(coeffs.into_iter().map(|sum| sum / (&scale * self.order())));
        let product = HilbertNumerator::from_terms(terms).times_factors(degrees.iter().copied());
        let terms =
            product.terms().filter(|term| term.0 < count as u64).map(|(e, c)| (e, c.clone()));
        let series = HilbertSeries::new(
            HilbertNumerator::from_terms(terms),
            degrees.iter().map(|&d| d as u32).collect(),
            false,
        );
        Ok(self.parts.series.get_or_init(|| series).clone())
    }

    /// Reduction modulo a prime that does not divide the order keeps roots of unity apart.
    fn classes(&self) -> Result<Vec<Class>> {
        let (action, ctx) = (&self.parts.action, self.ring.coeff_ctx());
        if self.permutes() {
            let class = |(lengths, size): (crate::symmetric::Partition, u64)| {
                let lengths = lengths.parts().iter().map(|&length| u64::from(length));
                let order = lengths.clone().fold(1, lcm);
                let exponents =
                    lengths.flat_map(|length| (0..length).map(move |k| k * (order / length)));
                Class { size, order, exponents: exponents.collect() }
            };
            return Ok(self.cycle_types()?.into_iter().map(class).collect());
        }
        self.inverse_of(1)?;
        match self.shadow(0)? {
            Some(shadow) => {
                classes(&shadow.prime(), &action.chain, &shadow.rows(ctx, &action.rows)?)
            }
            None => classes(ctx, &action.chain, &action.rows),
        }
    }
}
