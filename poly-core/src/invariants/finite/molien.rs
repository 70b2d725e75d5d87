//! Molien's series, the average of 1 / det(1 − tA) over the group (Mol97; Stu08, Section 2.2).
//!
//! The eigenvalues are roots of unity, and are held as exponents of one primitive root. That is
//! their Brauer lift, so the sum is taken in characteristic 0 whatever the field is.

use std::collections::HashMap;

use dashu_int::IBig;
use dashu_int::ops::Gcd;
use factor::mobius_divisors;
use kernel::budget::Meter;
use kernel::coeff::Field;
use kernel::dense::checked_length;
use kernel::error::Result;
use kernel::gather::Gather;
use kernel::linalg::Rows;
use kernel::monomial::{HilbertNumerator, Order};
use kernel::sort::StableSort;

use super::model::with_model;
use super::stabilizer_chain::StabilizerChain;
use super::{FiniteGroup, MatrixGroup};
use crate::ideal::HilbertSeries;
use crate::invariants::erased::DynPoly;
use crate::invariants::poles::{self, Poles, lcm};
use crate::poly::{Matrix, Poly};
use crate::ring::{DynRing, Ring};
use crate::symmetric::Partition;

/// The elements whose eigenvalues agree up to a Galois automorphism.
struct Class {
    /// The number of such elements.
    size: u64,
    /// Their order m.
    order: u64,
    /// The eigenvalues of one of them, as powers of a primitive m-th root of unity.
    exponents: Vec<u64>,
    /// The same for the representation by whose trace the average is weighted.
    twist: Vec<u64>,
}

/// Sorts the elements into classes by the characteristic polynomials of their first `n` rows and of the
/// others.
fn classes<K: Field>(
    ctx: &K::Ctx,
    chain: &StabilizerChain,
    rows: &Rows<K>,
    n: usize,
) -> Result<Vec<Class>> {
    let line = DynRing::<K>::new(ctx.clone(), ["eigenvalue"], Order::Lex)?;
    let z = &line.vars()[0];
    #[allow(clippy::mutable_key_type, reason = "the caches of a ring do not enter the hash")]
    let mut by_polynomial = HashMap::new();
    let polynomial = |element: &[u32]| -> Result<[DynPoly<K>; 2]> {
        let block = |range: std::ops::Range<usize>| {
            let matrix = element[range.clone()]
                .iter()
                .map(|&i| rows[i as usize][range.clone()].to_vec())
                .gather();
            Matrix::new(ctx, matrix, range.len()).characteristic_polynomial(z)
        };
        Ok([block(0..n)?, if n < element.len() { block(n..element.len())? } else { z - 1 }])
    };
    // Each characteristic polynomial is stored with the number of its elements, and the first of them.
    chain.for_each(&Meter::current(), &mut |element| {
        by_polynomial.entry(polynomial(element)?).or_insert((0, element.to_vec())).0 += 1;
        Ok(())
    })?;
    let mut classes = Vec::new();
    let mut keys = by_polynomial.keys().cloned().gather::<Vec<_>>();
    keys.stable_sort_by_key(|key| &by_polynomial[key].1);
    for characteristic in keys {
        let Some((mut size, element)) = by_polynomial.remove(&characteristic) else { continue };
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
            for row in power.iter_mut() {
                *row = permutation[*row as usize];
            }
            if k.gcd(order) == 1 {
                size += by_polynomial.remove(&polynomial(&power)?).map_or(0, |(count, _)| count);
            }
        }
        let mut factor = z.pow(order as u32) - 1;
        for (divisor, _) in mobius_divisors(order as usize).into_iter().skip(1) {
            factor = factor.exact_div(factor.gcd(z.pow(divisor as u32) - 1)?)?;
        }
        let [exponents, twist] =
            characteristic.map(|f| eigenvalue_exponents(&f, &mut factor, order));
        classes.push(Class { size, order, exponents: exponents?, twist: twist? });
    }
    Ok(classes)
}

/// The roots of a characteristic polynomial as powers of a primitive root of unity ζ of this order.
///
/// The field need not contain ζ. It stands for any root of `factor`, which starts as the cyclotomic
/// polynomial and shrinks to a divisor whenever only some of its roots give an eigenvalue.
fn eigenvalue_exponents<K: Field>(
    characteristic: &DynPoly<K>,
    factor: &mut DynPoly<K>,
    order: u64,
) -> Result<Vec<u64>> {
    let line = characteristic.ring();
    let z = &line.vars()[0];
    let n = characteristic.total_degree().unwrap_or(0) as usize;
    let coeff = |e| Poly::from_operand(line, characteristic.try_coefficient(&[e])?);
    let descending = (0..=n as u32).rev().map(coeff).gather::<Result<Vec<_>>>()?;
    let mut exponents = Vec::new();
    let mut value = line.one();
    for exponent in 0..order {
        if exponents.len() == n {
            break;
        }
        // Synthetic division by z − ζ^exponent is repeated for as long as it leaves no remainder.
        let mut coeffs = descending.clone();
        while exponents.len() < n {
            for i in 1..coeffs.len() {
                let sum = coeffs[i - 1].checked_mul(&value)?.checked_add(&coeffs[i])?;
                coeffs[i] = sum.div_rem(&*factor)?.1;
            }
            let common = factor.gcd(coeffs.pop().expect("the quotient is monic"))?;
            if common.is_constant() {
                break;
            }
            *factor = common;
            exponents.push(exponent);
        }
        value = value.checked_mul(z)?.div_rem(&*factor)?.1;
    }
    Ok(exponents)
}

/// Small d_1, .., d_n such that each det(1 − tA) divides the product of the 1 − t^d_i.
fn denominator(classes: &[Class], n: usize) -> Vec<u64> {
    let mut poles = Poles::new();
    for Class { order, exponents, .. } in classes {
        for exponent in exponents {
            let root_order = order / order.gcd(*exponent);
            let multiplicity = exponents.iter().filter(|&other| other == exponent).count();
            poles::raise(&mut poles, root_order, multiplicity);
        }
    }
    poles::denominator(&poles, n)
}

impl Class {
    /// The class of `size` permutations of one cycle type. A cycle of length l has every l-th root of
    /// unity as an eigenvalue.
    fn of_cycle_type(lengths: &Partition, size: u64) -> Class {
        let order = lengths.parts().iter().fold(1, |order, &length| lcm(order, length.into()));
        let mut exponents = Vec::new();
        for &length in lengths.parts() {
            let length = u64::from(length);
            exponents.extend((0..length).map(|k| k * (order / length)));
        }
        Class { size, order, exponents, twist: vec![0] }
    }

    /// The traces down to QQ of the first `count` coefficients of 1 / det(1 − tA), and the number φ(m) of
    /// conjugates that a trace sums over.
    fn traces(&self, count: usize, meter: &Meter) -> Result<(Vec<IBig>, i64)> {
        // The trace of each power of the root of unity is a Ramanujan sum.
        let m = self.order as usize;
        let mut sums = vec![0; m];
        for (d, is_negative) in mobius_divisors(m) {
            let term = if is_negative { -(d as i64) } else { d as i64 };
            for sum in sums.iter_mut().step_by(d) {
                *sum += term;
            }
        }
        // Stage i holds the latest coefficient of the product of the first i + 1 factors 1 / (1 − λt), as
        // a polynomial in the root of unity.
        let _charge = meter.charge((self.exponents.len() * m + count) * size_of::<IBig>())?;
        let first: Vec<_> = (0..m as u64)
            .map(|i| IBig::from(self.twist.iter().filter(|&&e| e == i).count()))
            .gather();
        let mut traces = vec![first.iter().zip(&sums).map(|(a, &b)| a * b).sum()];
        let mut stages = vec![first; self.exponents.len()];
        while traces.len() < count {
            meter.check()?;
            for (i, &exponent) in self.exponents.iter().enumerate() {
                let (before, rest) = stages.split_at_mut(i);
                rest[0].rotate_right(exponent as usize);
                if let Some(previous) = before.last() {
                    for (a, b) in rest[0].iter_mut().zip(previous) {
                        *a += b;
                    }
                }
            }
            traces.push(stages.last().into_iter().flatten().zip(&sums).map(|(a, &b)| a * b).sum());
        }
        Ok((traces, sums[0]))
    }
}

impl<R: Ring<Coeff: Field>> MatrixGroup<R> {
    /// The series whose coefficient of t^d is the dimension of the invariants of degree d.
    ///
    /// In the modular case Molien's formula holds only for permutations. For other groups,
    /// [`InvariantRing::hilbert_series`](crate::InvariantRing::hilbert_series) gives the series.
    ///
    /// # Errors
    /// [`Error::ModularCase`](crate::Error::ModularCase) for those groups, and the errors of
    /// [`elements`](Self::elements).
    pub fn molien_series(&self) -> Result<HilbertSeries> {
        self.erased.molien_series()
    }
}

impl<K: Field> FiniteGroup<K> {
    pub fn molien_series(&self) -> Result<HilbertSeries> {
        if let Some(series) = self.molien_series.get() {
            return Ok(series.clone());
        }
        let series = average(&self.classes()?, self.ring.arity(), self.order())?;
        Ok(self.molien_series.get_or_init(|| series).clone())
    }

    fn classes(&self) -> Result<Vec<Class>> {
        if self.permutes_variables() {
            let types = self.cycle_types()?;
            return Ok(types
                .iter()
                .map(|(lengths, size)| Class::of_cycle_type(lengths, *size))
                .gather());
        }
        self.check_nonmodular()?;
        // Reduction modulo a prime that does not divide the order keeps the roots of unity distinct.
        let action = &self.action;
        with_model!(self, 0, |model| classes(
            model.ctx(),
            &action.chain,
            &model.rows(&action.rows)?,
            self.ring.arity()
        ))
    }

    /// For a group on `n` variables and then some more, the series of the invariants that are linear in the
    /// others.
    pub(super) fn twisted_series(&self, n: usize) -> Result<HilbertSeries> {
        self.check_nonmodular()?;
        let classes = with_model!(self, 0, |model| classes(
            model.ctx(),
            &self.action.chain,
            &model.rows(&self.action.rows)?,
            n
        ))?;
        average(&classes, n, self.order())
    }
}

/// The average of 1 / det(1 − tA) over a group of n × n matrices with these classes.
fn average(classes: &[Class], n: usize, group_order: u64) -> Result<HilbertSeries> {
    let meter = Meter::current();
    let degrees = denominator(classes, n);
    // The numerator has a smaller degree than the denominator.
    let count = checked_length(degrees.iter().fold(1, |sum, &d| d.saturating_add(sum)))?;
    // The Galois conjugates of an element's eigenvalues are those of its powers of the same order, so
    // each coefficient may be replaced by the mean of its conjugates. The sum is held times `scale`, a
    // common multiple of the numbers of conjugates.
    let mut coeffs = vec![IBig::ZERO; count];
    let mut scale = IBig::ONE;
    for class in classes {
        let (traces, conjugates) = class.traces(count, &meter)?;
        let missing =
            conjugates / (&scale % conjugates).unsigned_abs().gcd(conjugates as u64) as i64;
        scale *= missing;
        let weight = &scale / conjugates * class.size;
        for (sum, trace) in coeffs.iter_mut().zip(traces) {
            *sum = &*sum * missing + trace * &weight;
        }
    }
    let terms = (0..).zip(coeffs.into_iter().map(|sum| sum / (&scale * group_order)));
    let product = HilbertNumerator::from_terms(terms).times_factors(degrees.iter().copied());
    let terms = product.terms().filter(|term| term.0 < count as u64).map(|(e, c)| (e, c.clone()));
    let degrees = degrees.iter().map(|&d| d as u32).gather();
    Ok(HilbertSeries::new(HilbertNumerator::from_terms(terms), degrees, false))
}
