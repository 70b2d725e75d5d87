//! Isolating the real roots of a square-free polynomial, by Descartes' rule in Bernstein's basis.
//!
//! The sign changes among the Bernstein coefficients on an interval bound its roots, and are exact
//! if they are 0 or 1. The coefficients are kept in fixed point with a proved error, cut to the few
//! digits that usually decide the signs. Where they do not, an earlier step is repeated with more.

use dashu_int::ops::UnsignedAbs;
use dashu_int::{IBig, Sign, UBig};

use super::dyadic::{Dyadic, scaled};
use super::evaluator::Evaluator;
use super::real::RealRoot;
use crate::arithmetic::kronecker::greatest_bits;
use crate::budget::Meter;
use crate::error::Result;

/// The coefficients on the interval from `low` to `low + 1`, in units of 2^`exponent`.
struct Node {
    low: IBig,
    exponent: i64,
    coeffs: Vec<IBig>,
    /// No coefficient is off by more.
    error: u64,
    /// Whether each end is a root.
    is_root: [bool; 2],
}

/// A node that was split.
struct Frame {
    node: Node,
    pending: Vec<Node>,
    /// How many roots were known before.
    known: usize,
    /// The spare digits that it was split with, if it had more.
    cut_at: Option<usize>,
}

impl Node {
    fn sign(&self, coeff: &IBig) -> Option<Sign> {
        (greatest_bits([coeff]) > 64 || coeff.unsigned_abs() > self.error.into())
            .then(|| coeff.sign())
    }

    /// The coefficients, less those of the ends that are roots.
    fn inner(&self) -> &[IBig] {
        &self.coeffs[self.is_root[0].into()..self.coeffs.len() - usize::from(self.is_root[1])]
    }

    /// The most sign changes that there can be, unless a sign at an end is unknown.
    fn changes(&self) -> Option<usize> {
        let inner = self.inner();
        let (mut last, mut unknown, mut changes) = (self.sign(inner.first()?)?, 0, 0);
        self.sign(inner.last()?)?;
        for coeff in &inner[1..] {
            let Some(sign) = self.sign(coeff) else {
                unknown += 1;
                continue;
            };
            changes += unknown + usize::from((unknown % 2 == 0) == (sign != last));
            (last, unknown) = (sign, 0);
        }
        Some(changes)
    }
}

/// De Casteljau's averages: the coefficients on both halves, each off by less than `n / 32 + 2`.
///
/// Averaging commutes with adding a constant, so all numbers are made positive. Their 32-bit digits
/// are then added separately for 32 levels, with no carry and in loops that vectorise.
fn halves(coeffs: &[IBig]) -> [Vec<IBig>; 2] {
    let bits = greatest_bits(coeffs);
    let (bias, count) = (IBig::ONE << bits, bits / 32 + 1);
    let mut planes = vec![vec![0_u64; coeffs.len()]; count];
    for (i, coeff) in coeffs.iter().enumerate() {
        let bytes = (coeff + &bias).unsigned_abs().to_le_bytes();
        for (plane, digit) in planes.iter_mut().zip(bytes.chunks(4)) {
            plane[i] = digit.iter().rev().fold(0, |word, &byte| word << 8 | u64::from(byte));
        }
    }
    let (mut sides, mut length) =
        ([vec![coeffs[0].clone()], vec![coeffs[coeffs.len() - 1].clone()]], coeffs.len());
    let (mut edges, mut bytes) = (vec![[[0_u64; 2]; 32]; count], Vec::new());
    while length > 1 {
        let levels = (length - 1).min(32);
        for (plane, edges) in planes.iter_mut().zip(&mut edges) {
            for (level, edge) in edges[..levels].iter_mut().enumerate() {
                let row = &mut plane[..length - level];
                for i in 1..row.len() {
                    row[i - 1] = row[i - 1].wrapping_add(row[i]);
                }
                *edge = [row[0], row[row.len() - 2]];
            }
        }
        for (level, side) in (0..levels).flat_map(|level| [(level, 0), (level, 1)]) {
            bytes.clear();
            let carry = edges.iter().fold(0, |carry, edges| {
                let sum = edges[level][side] + carry;
                bytes.extend((sum as u32).to_le_bytes());
                sum >> 32
            });
            bytes.extend(carry.to_le_bytes());
            sides[side].push(IBig::from(UBig::from_le_bytes(&bytes) >> (level + 1)) - &bias);
        }
        length -= levels;
        // Carrying and dropping the lowest digit divides by 2^32.
        let mut carries = planes.remove(0);
        carries.iter_mut().for_each(|digit| *digit >>= 32);
        for plane in &mut planes {
            for (digit, carry) in plane[..length].iter_mut().zip(&mut carries) {
                (*digit, *carry) = ((*digit + *carry) & 0xffff_ffff, (*digit + *carry) >> 32);
            }
        }
        planes.push(carries);
    }
    sides[1].reverse();
    sides
}

/// The Bernstein coefficients on the interval from 0 to 2^`exponent`, each times its binomial.
fn bernstein(f: &[IBig], exponent: i64, meter: &Meter) -> Result<Vec<IBig>> {
    let n = f.len() - 1;
    let shift =
        |i: usize| if exponent >= 0 { exponent * i as i64 } else { -exponent * (n - i) as i64 };
    let mut coeffs: Vec<IBig> =
        f.iter().enumerate().map(|(i, coeff)| scaled(coeff, shift(i))).collect();
    for top in (1..=n).rev() {
        meter.check()?;
        for i in 1..=top {
            let (below, rest) = coeffs.split_at_mut(i);
            rest[0] += &below[i - 1];
        }
    }
    Ok(coeffs)
}

fn positive_roots(f: &Evaluator, meter: &Meter) -> Result<Vec<RealRoot>> {
    // Fujiwara's bound.
    let (n, lead) = f.sizes().last().expect("the polynomial is not zero");
    let Some(bound) = f
        .sizes()
        .filter(|size| size.0 < n)
        .map(|(i, bits)| (bits - lead + 1.0) / (n - i) as f64)
        .reduce(f64::max)
    else {
        return Ok(Vec::new());
    };
    let exponent = bound.ceil() as i64 + 1;
    let exact = bernstein(&f.coeffs, exponent, meter)?;
    let whole = |spare: usize| {
        let mut binomial = IBig::ONE;
        let divide = |(i, coeff): (usize, &IBig)| {
            let quotient = (coeff << (4 * n + spare)) / &binomial;
            binomial = &binomial * (n - i) / (i + 1);
            quotient
        };
        let coeffs = exact.iter().enumerate().map(divide).collect();
        Node {
            low: IBig::ZERO,
            exponent,
            coeffs,
            error: 1,
            is_root: [f.coeffs[0].is_zero(), false],
        }
    };
    let (mut roots, mut stack, mut spare) = (Vec::new(), Vec::<Frame>::new(), 64);
    let (mut next, mut first_spare, mut charge) = (Some(whole(spare)), spare, meter.charge(0)?);
    loop {
        let Some(node) = next.take().or_else(|| stack.last_mut()?.pending.pop()) else {
            match stack.pop() {
                Some(_) => continue,
                None => return Ok(roots),
            }
        };
        charge.set(stack.len() * n * greatest_bits(&node.coeffs) / 4)?;
        match node.changes() {
            Some(0) => {}
            Some(1) => roots.push(RealRoot::between(
                node.inner()[0].sign() == Sign::Negative,
                node.low,
                node.exponent,
            )),
            Some(changes) => {
                let least = node
                    .inner()
                    .iter()
                    .filter(|coeff| node.sign(coeff).is_some())
                    .map(|coeff| greatest_bits([coeff]))
                    .min();
                let cut = least.unwrap_or(0).saturating_sub(3 * changes + spare);
                let [left, right] =
                    halves(&node.coeffs.iter().map(|coeff| coeff >> cut).collect::<Vec<_>>());
                let error = (node.error >> cut.min(63)) + n as u64 / 32 + 4;
                let child = |coeffs, side: u8, is_root| Node {
                    low: &node.low * 2 + side,
                    exponent: node.exponent - 1,
                    coeffs,
                    error,
                    is_root,
                };
                let (mut left, mut right) = (
                    child(left, 0, [node.is_root[0], false]),
                    child(right, 1, [false, node.is_root[1]]),
                );
                let (middle, known) =
                    (Dyadic::real(right.low.clone(), right.exponent), roots.len());
                if right.sign(&right.coeffs[0]).is_none()
                    && f.value(&middle, 1, &mut 64, meter)?.is_zero()
                {
                    (left.is_root[1], right.is_root[0]) = (true, true);
                    roots.push(RealRoot::exactly(middle.re, middle.exponent));
                }
                stack.push(Frame {
                    node,
                    pending: vec![right, left],
                    known,
                    cut_at: (cut > 0).then_some(spare),
                });
            }
            None => {
                while stack.pop_if(|frame| frame.cut_at.is_none()).is_some() {}
                let frame = stack.pop();
                spare = spare
                    .max(2 * frame.as_ref().and_then(|frame| frame.cut_at).unwrap_or(first_spare));
                roots.truncate(frame.as_ref().map_or(0, |frame| frame.known));
                next = Some(frame.map_or_else(
                    || {
                        first_spare = spare;
                        whole(spare)
                    },
                    |frame| frame.node,
                ));
            }
        }
    }
}

/// All real roots, increasing. Each lies in a closed interval that holds no other.
pub fn real_roots(f: &Evaluator, meter: &Meter) -> Result<Vec<RealRoot>> {
    let mirror = Evaluator::new(
        f.coeffs
            .iter()
            .enumerate()
            .map(|(i, coeff)| if i % 2 == 1 { -coeff } else { coeff.clone() })
            .collect(),
    );
    let [negative, positive] = meter
        .map([&mirror, f], |f| positive_roots(f, meter))?
        .try_into()
        .expect("there are two sides");
    let zero = f.coeffs[0].is_zero().then(|| RealRoot::exactly(IBig::ZERO, 0));
    let mut roots: Vec<_> =
        negative.into_iter().map(RealRoot::mirrored).chain(zero).chain(positive).collect();
    roots.sort_by_cached_key(RealRoot::bounds);
    // Only a root that was hit exactly can be the end of a neighbour's interval.
    for i in 1..roots.len() {
        while roots[i - 1].bounds().1 == roots[i].bounds().0 {
            let (before, after) = roots.split_at_mut(i);
            if before[i - 1].is_exact() == after[0].is_exact() {
                break;
            }
            let open = if after[0].is_exact() { &mut before[i - 1] } else { &mut after[0] };
            open.halve(f, meter)?;
        }
    }
    Ok(roots)
}
