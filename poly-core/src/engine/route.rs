//! The way to a basis in any order, over a field that F4 handles itself.

use super::conversion::Conversion;
use super::f4::{self, Job, Linear};
use super::reduction::{Monic, Scaling};
use super::{Basis, Method, Request, buchberger, retain_eliminants};

use crate::arithmetic::Bare;
use crate::coeff::{Coeff, Field};
use crate::error::{Error, Result};
use crate::monomial::Layout;
use crate::raw::{Context, Raw};

/// The basis by Buchberger's algorithm, if that is asked for or is done within `allowance`
/// products, which should cost about as much as setting up the other engine.
pub fn by_buchberger<K: Coeff, S: Scaling<K>>(
    cx: Context<'_, K>,
    generators: &[Raw<K>],
    request: Request,
    allowance: u64,
) -> Result<Option<Vec<Raw<K>>>> {
    cx.meter.check()?;
    let terms: usize = generators.iter().map(Raw::len).sum();
    let outcome = match request.options.method {
        Method::F4 => return Ok(None),
        Method::Buchberger => buchberger::basis::<K, S>(cx, generators, u64::MAX),
        Method::Auto => {
            match buchberger::basis::<K, S>(cx, generators, allowance + 2 * terms as u64) {
                // Another route may keep the exponents smaller.
                Err(Error::ExponentOverflow) => Ok(None),
                outcome => outcome,
            }
        }
    };
    Ok(outcome?.map(|mut polys| {
        retain_eliminants(cx.layout, &mut polys, request.eliminated);
        polys
    }))
}

pub fn is_weighted_homogeneous<T>(layout: &Layout, generators: &[Raw<T>]) -> bool {
    let weight = |f: &Raw<T>, i| layout.packing(f.level).weight(f.monomial(i));
    layout.is_weighted() && generators.iter().all(|f| weight(f, 0) == weight(f, f.len() - 1))
}

/// Whether F4 does well in this order itself: its degrees then stay as low as the order allows.
pub fn is_direct<T>(layout: &Layout, generators: &[Raw<T>]) -> bool {
    layout.is_graded() || is_weighted_homogeneous(layout, generators)
}

pub fn reordered<T: Clone>(polys: &[Raw<T>], from: &Layout, to: &Layout) -> Result<Vec<Raw<T>>> {
    polys.iter().map(|f| f.reordered(from, to)).collect()
}

/// Up to this many products, Buchberger's algorithm is done before F4 has built its matrices.
const QUICK: u64 = 6_000;

/// The basis by the method asked for.
pub fn basis<K: Field, A: Linear + Bare<K>>(
    cx: Context<'_, K>,
    field: &A,
    generators: &[Raw<K>],
    request: Request,
) -> Result<Basis<K>> {
    let attempt = |allowance| by_buchberger::<K, Monic>(cx, generators, request, allowance);
    if let Some(polys) = attempt(QUICK)? {
        return Ok(Basis::new(polys, true));
    }
    let generators =
        &generators.iter().map(|f| f.map(|coeff| field.bare(coeff))).collect::<Vec<_>>();
    let Context { layout, meter, .. } = cx;
    let seed = (!request.options.proved).then_some(request.options.seed);
    let job = Job { layout, meter, seed, series: None, only_degree: None };
    if is_direct(layout, generators) {
        let basis = f4::basis(field, job, generators)?;
        let (is_proved, mut polys) =
            (basis.is_certain, basis.into_polys(field, |c| field.dress(c.clone())));
        retain_eliminants(layout, &mut polys, request.eliminated);
        return Ok(Basis::new(polys, is_proved));
    }
    let grevlex = Layout::grevlex(layout.variables());
    let first = f4::basis(
        field,
        Job { layout: &grevlex, ..job },
        &reordered(generators, layout, &grevlex)?,
    )?;
    let (mut is_proved, polys) = (first.is_certain, first.into_polys(field, Clone::clone));
    let (conversion, mut polys) =
        Conversion::plan(&grevlex, layout, request.eliminated, polys, meter)?;
    if let Some(polys) = conversion.head_start().map_or(Ok(None), attempt)? {
        return Ok(Basis::new(polys, true));
    }
    if let Some(job) = conversion.job(meter, seed) {
        let second = f4::basis(field, job, &polys)?;
        is_proved &= second.is_certain;
        polys = second.into_polys(field, Clone::clone);
    }
    let polys = conversion.finish(field, polys, meter)?;
    Ok(Basis::new(polys.into_iter().map(|f| f.into_map(|c| field.dress(c))).collect(), is_proved))
}
