//! The secondary invariants of a permutation group in characteristic 0, by their values (BT11).
//!
//! The elementary symmetric polynomials are primary. All but the last vanish at each arrangement of the n-th roots
//! of unity, so the invariants modulo them embed in the functions on the orbits of such arrangements. To scale an
//! arrangement by a root only scales the values, so one of each n is enough.

use std::collections::HashSet;

use kernel::arithmetic::{Arithmetic, Small};
use kernel::budget::{Meter, progress};
use kernel::error::Result;
use kernel::gather::Gather;
use kernel::lifting::Primes;
use kernel::linalg::echelon::Span;
use kernel::random::Random;

use super::stabilizer_chain::{Letters, StabilizerChain};

/// The candidates in a row that may give nothing new, before the prime counts as unlucky.
const PATIENCE: usize = 10_000;

/// The least arrangement of each orbit, as exponents of a primitive root.
fn arrangements(chain: &StabilizerChain, n: usize) -> Result<Vec<Vec<u32>>> {
    let levels: Vec<_> = chain.transversals().into_iter().rev().gather();
    let base = |level: &Vec<Vec<u32>>| {
        (0..n).find(|&i| level[1][i] != i as u32).expect("the level moves its point")
    };
    let bases: Vec<usize> = levels.iter().map(base).gather();
    let least = |mut point: Vec<u32>| {
        for (level, &i) in levels.iter().zip(&bases) {
            let best = level
                .iter()
                .min_by_key(|element| point[element[i] as usize])
                .expect("it has the identity");
            point = best.iter().map(|&j| point[j as usize]).gather();
        }
        point
    };
    let canonical = |point: &[u32]| {
        (0..n as u32)
            .map(|turn| least(point.iter().map(|e| (e + turn) % n as u32).gather()))
            .min()
            .unwrap_or_default()
    };
    // Exchanges of neighbouring roots commute with the group and with turns, and connect all arrangements.
    let mut all = vec![canonical(&(0..n as u32).gather::<Vec<_>>())];
    let (mut seen, mut next): (HashSet<_>, _) = (all.iter().cloned().collect(), 0);
    while let Some(point) = all.get(next).cloned() {
        Meter::current().check()?;
        for low in 0..n as u32 {
            let high = (low + 1) % n as u32;
            let other = canonical(
                &point
                    .iter()
                    .map(|&e| {
                        if e == low {
                            high
                        } else if e == high {
                            low
                        } else {
                            e
                        }
                    })
                    .gather::<Vec<_>>(),
            );
            all.extend(seen.insert(other.clone()).then_some(other));
        }
        next += 1;
    }
    Ok(all)
}

/// A random monomial of this degree whose exponents leave no gap from 0 on. Such monomials span all
/// polynomials over the symmetric ones (Goe95).
fn special_monomial(n: usize, degree: usize, random: &mut Random) -> Vec<u32> {
    let (mut exponents, mut left) = (vec![0; n], degree);
    for count in (1..n).rev() {
        if count <= left && (left > count * (count - 1) / 2 || random.below(2) == 0) {
            exponents[..count].iter_mut().for_each(|e| *e += 1);
            left -= count;
        }
    }
    (1..n).for_each(|i| exponents.swap(i, random.below(i as u64 + 1) as usize));
    exponents
}

/// The monomials whose orbit sums are the irreducible secondary invariants, given the number of all in each
/// degree. They generate in characteristic 0, since they reach those numbers.
pub fn irreducible_secondaries(
    chain: &StabilizerChain,
    generators: &Letters,
    n: usize,
    counts: &[usize],
) -> Result<Option<Vec<Vec<u32>>>> {
    let (meter, mut random, points) = (Meter::current(), Random::new(0), arrangements(chain, n)?);
    let field = &Primes::new(0)
        .filter(|p| (p.get() - 1).is_multiple_of(n as u64))
        .find_map(Small::new)
        .expect("such primes have no end");
    let powers = |base: u32| {
        let root = field.pow(&base, &((field.modulus() - 1) / n as u64).into());
        std::iter::successors(Some(1), |power| Some(field.mul(power, &root)))
            .take(n)
            .gather::<Vec<u32>>()
    };
    let roots =
        (2..).map(powers).find(|all| !all[1..].contains(&1)).expect("there is a primitive root");
    let orbit_sum = |monomial: &Vec<u32>| -> Result<Vec<u32>> {
        let (mut orbit, mut seen, mut sums) =
            (vec![monomial.clone()], HashSet::from([monomial.clone()]), vec![0; points.len()]);
        while let Some(exponents) = orbit.pop() {
            meter.check()?;
            for (sum, point) in sums.iter_mut().zip(&points) {
                *sum = field.add(
                    sum,
                    &roots[point.iter().zip(&exponents).map(|(a, b)| a * b).sum::<u32>() as usize
                        % n],
                );
            }
            let images = generators
                .0
                .iter()
                .step_by(2)
                .map(|letter| letter.iter().map(|&i| exponents[i as usize]).gather::<Vec<_>>());
            orbit.extend(images.filter(|image| seen.insert(image.clone())));
        }
        Ok(sums)
    };
    let _charge = meter.charge(8 * points.len() * counts.iter().sum::<usize>())?;
    // The last elementary polynomial is a constant here, so degrees that agree modulo n share a span.
    let mut spans: Vec<_> = (0..n).map(|_| Span::new(field)).gather();
    let mut secondaries = vec![vec![vec![1; points.len()]]];
    spans[0].insert(&secondaries[0][0]);
    let (mut monomials, mut irreducible) = (Vec::new(), Vec::<(usize, Vec<u32>)>::new());
    for (degree, &count) in counts.iter().enumerate().skip(1) {
        meter.report(progress::invariants(degree as u64, monomials.len()));
        let (span, mut found) = (&mut spans[degree % n], Vec::new());
        let mut pairs: Vec<_> = irreducible
            .iter()
            .flat_map(|(own, a)| secondaries[degree - own].iter().map(move |b| (a, b)))
            .gather();
        // In a random order, few products are needed to reach the count.
        while found.len() < count && !pairs.is_empty() {
            meter.check()?;
            let (a, b) = pairs.swap_remove(random.below(pairs.len() as u64) as usize);
            let product: Vec<u32> = a.iter().zip(b).map(|(a, b)| field.mul(a, b)).gather();
            found.extend(span.insert(&product).map(|_| product));
        }
        let mut failures = 0;
        while found.len() < count {
            failures += 1;
            if failures > PATIENCE {
                return Ok(None);
            }
            let monomial = special_monomial(n, degree, &mut random);
            let values = orbit_sum(&monomial)?;
            if span.insert(&values).is_some() {
                monomials.push(monomial);
                irreducible.push((degree, values.clone()));
                found.push(values);
                failures = 0;
            }
        }
        secondaries.push(found);
    }
    Ok(Some(monomials))
}
