//! Buchberger's algorithm (Buc65) with the sugar strategy (GMNRT91), and his criterion.

use std::sync::atomic::{AtomicUsize, Ordering};

use kernel::budget::progress;
use kernel::error::Result;
use kernel::gather::Gather;
use kernel::monomial::{Divisors, Packing};
use kernel::raw::{Context, Raw, common_level};
use kernel::runtime::Runtime;
use kernel::sort::StableSort;

use super::basis::retain_eliminants;
use super::pairs::Pairs;
use super::reduction::{Reducer, Scaling};

/// From this many variables on, a monomial takes three words or more.
const WIDE: usize = 20;

/// The reduced basis, normalised and increasing, or `None` if it costs more than `allowance`
/// products of coefficients. No generator is zero.
pub fn basis<K: Runtime, S: Scaling<K>>(
    cx: Context<'_, K>,
    generators: &[Raw<K>],
    allowance: u64,
) -> Result<Option<Vec<Raw<K>>>> {
    watched::<K, S>(cx, generators, allowance, 0, &mut |_| {})
}

/// The same, showing `watch` the leading coefficient of each remainder before it is normalised.
/// Members with one of the first `eliminated` variables are left out.
pub fn watched<K: Runtime, S: Scaling<K>>(
    cx: Context<'_, K>,
    generators: &[Raw<K>],
    allowance: u64,
    eliminated: usize,
    watch: &mut dyn FnMut(&K),
) -> Result<Option<Vec<Raw<K>>>> {
    cx.layout.widening(common_level(generators), |packing| {
        let sugar = |f: &Raw<K>| f.monomials().map(|m| packing.weight(m)).max().unwrap_or(0);
        let mut pending = normalized::<K, S>(cx, packing, generators)?;
        pending.stable_sort_by(|f, g| packing.compare(g.monomial(0), f.monomial(0)));
        let mut polys = Vec::<Raw<K>>::new();
        let mut pairs = Pairs::new(packing);
        let mut by_surplus = Vec::new();
        let is_graded = cx.layout.is_weighted();
        let mut reducer = Reducer::new(cx, packing)?;
        reducer.allowance = allowance;
        // In many variables, rows seldom meet. Short reducers are then the best.
        let is_wide = is_graded && cx.layout.variables() >= WIDE;
        if is_wide {
            reducer.expect_sparse_rows()?;
        }
        let mut charge = cx.meter.charge(0)?;
        let mut bytes = 0;
        loop {
            let mut degree = if let Some(generator) = pending.pop() {
                reducer.load(&generator)?;
                sugar(&generator)
            } else if let Some((degree, pair)) = pairs.pop() {
                let waiting = pairs.waiting();
                let basis = polys.len();
                cx.meter.report(progress::pairs(degree, 1, waiting, basis));
                let (f, g) = (&polys[pair.older as usize], &polys[pair.newer as usize]);
                reducer.load_pair::<S>(f, g, &pair.lcm)?;
                degree
            } else {
                break;
            };
            // In an order like lex, retired polynomials serve too, and the tail never raises the
            // sugar. Otherwise the degrees run far beyond those of the homogenised ideal.
            let mut is_tail = false;
            let mut lookups = 0;
            let (mut remainder, _) = reducer.finish::<S>(&mut |monomial| {
                lookups += 1;
                let fits =
                    |&&(_, _, i): &&(usize, u64, u32)| packing.divides(pairs.lead(i), monomial);
                let found = by_surplus.iter().find(fits).and_then(|&(_, surplus, i)| {
                    let needed = packing.weight(monomial).saturating_add(surplus);
                    (!is_tail || needed <= degree || is_graded)
                        .then_some((needed, &polys[i as usize]))
                });
                is_tail |= found.is_none();
                found.map(|(needed, poly)| {
                    degree = degree.max(needed);
                    poly
                })
            })?;
            // A test of divisibility costs a sixteenth of a product. Only a long trial has to count them.
            let searches = if is_wide { 1 + lookups / 16 } else { 1 };
            reducer.allowance =
                reducer.allowance.saturating_sub(searches * pairs.alive().len() as u64);
            if reducer.allowance == 0 {
                return Ok(None);
            }
            if !remainder.is_zero() {
                watch(&remainder.coeffs[0]);
                S::normalize(&mut remainder.coeffs);
                let surplus = degree.saturating_sub(packing.weight(remainder.monomial(0)));
                pairs.insert(remainder.monomial(0), surplus)?;
                let size = match S::SWELLS {
                    true => remainder.bytes(),
                    false => usize::from(is_wide) * remainder.len(),
                };
                let entry = (size, surplus, polys.len() as u32);
                by_surplus.insert(by_surplus.partition_point(|other| *other < entry), entry);
                if is_graded && !S::SWELLS && by_surplus.len() > pairs.alive().len() {
                    by_surplus.retain(|(_, _, i)| pairs.alive().binary_search(i).is_ok());
                }
                bytes += remainder.bytes();
                polys.push(remainder);
            }
            charge.set(bytes + pairs.bytes())?;
        }
        let take = |i: u32| std::mem::replace(&mut polys[i as usize], Raw::zero());
        let mut minimal = pairs.sorted_alive().into_iter().map(take).gather();
        retain_eliminants(cx.layout, &mut minimal, eliminated);
        let reduced = reduce_in_turn::<K, S>(&mut reducer, packing, minimal)?;
        Ok((reducer.allowance > 0).then_some(reduced))
    })
}

/// The reduced basis of the ideal of which `basis` is a Gröbner basis. None of it is zero.
pub fn interreduce<K: Runtime, S: Scaling<K>>(
    cx: Context<'_, K>,
    basis: &[Raw<K>],
) -> Result<Vec<Raw<K>>> {
    let minimal = super::minimal_subset(cx.layout, basis)?;
    cx.layout.widening(common_level(basis), |packing| {
        let polys = normalized::<K, S>(cx, packing, basis)?;
        let minimal = minimal.iter().map(|&i| polys[i].clone()).gather();
        reduce_in_turn::<K, S>(&mut Reducer::new(cx, packing)?, packing, minimal)
    })
}

/// The leads increase and do not divide each other, so only earlier polynomials can reduce a tail.
fn reduce_in_turn<K: Runtime, S: Scaling<K>>(
    reducer: &mut Reducer<'_, K>,
    packing: &Packing,
    minimal: Vec<Raw<K>>,
) -> Result<Vec<Raw<K>>> {
    let mut reduced: Vec<Raw<K>> = Vec::new();
    for mut poly in minimal {
        let mut find = |m: &[u64]| reduced.iter().find(|g| packing.divides(&g.words[..m.len()], m));
        if poly.monomials().any(|monomial| find(monomial).is_some()) {
            reducer.load(&poly)?;
            poly = reducer.finish::<S>(&mut find)?.0;
            S::normalize(&mut poly.coeffs);
        }
        reduced.push(poly);
    }
    Ok(reduced)
}

pub fn normalized<K: Runtime, S: Scaling<K>>(
    cx: Context<'_, K>,
    packing: &Packing,
    polys: &[Raw<K>],
) -> Result<Vec<Raw<K>>> {
    let normalize = |poly: &Raw<K>| {
        let mut poly = poly.repacked(cx.layout, packing)?;
        S::normalize(&mut poly.coeffs);
        Ok(poly)
    };
    polys.iter().map(normalize).gather()
}

/// Buchberger's criterion: whether every S-polynomial that the criteria keep reduces to zero.
pub fn is_basis<K: Runtime, S: Scaling<K>>(cx: Context<'_, K>, polys: &[Raw<K>]) -> Result<bool> {
    cx.layout.widening(common_level(polys), |packing| {
        let polys = normalized::<K, S>(cx, packing, polys)?;
        let divisors = Divisors::new(packing, (0..).zip(polys.iter().map(|f| f.monomial(0))));
        let find = |m: &[u64]| divisors.first(packing, m).map(|i| &polys[i as usize]);
        let mut pairs = Pairs::new(packing);
        for poly in &polys {
            cx.meter.check()?;
            pairs.insert(poly.monomial(0), 0)?;
        }
        if polys.iter().any(Raw::is_constant) {
            return Ok(true);
        }
        let done = AtomicUsize::new(0);
        let total = pairs.waiting();
        while let Some(degree) = pairs.least_sugar() {
            let selected = pairs.pop_all(degree, &divisors);
            // A handful of small reductions is not worth a thread.
            let group = if polys.len() < 16 { selected.len().max(1) } else { 1 };
            let vanish = cx.meter.map(selected.chunks(group), |group| {
                let mut reducer = Reducer::new(cx, packing)?;
                for pair in group {
                    let (f, g) = (&polys[pair.older as usize], &polys[pair.newer as usize]);
                    reducer.load_pair::<S>(f, g, &pair.lcm)?;
                    if !reducer.finish::<S>(&mut &find)?.0.is_zero() {
                        return Ok(false);
                    }
                    let done = done.fetch_add(1, Ordering::Relaxed) + 1;
                    cx.meter.report(progress::proof(done, total));
                }
                Ok(true)
            })?;
            if vanish.contains(&false) {
                return Ok(false);
            }
        }
        Ok(true)
    })
}
