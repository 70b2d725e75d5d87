//! The way to a basis in any order, over a field that F4 handles itself.

use super::conversion::Conversion;
use super::f4::{self, Job, Linear};
use super::reduction::Scaling;
use super::{Basis, Method, Request, buchberger, retain_eliminants};
use crate::budget::Meter;
use crate::coeff::Coeff;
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

/// The basis by F4, with each coefficient converted.
pub fn by_f4<A: Linear, K>(
    field: &A,
    layout: &Layout,
    meter: &Meter,
    generators: &[Raw<A::Element>],
    request: Request,
    convert: impl Fn(&A::Element) -> K,
) -> Result<Basis<K>> {
    let seed = (!request.options.proved).then_some(request.options.seed);
    let job = Job { layout, meter, seed, series: None };
    if is_direct(layout, generators) {
        let basis = f4::basis(field, job, generators)?;
        let (is_proved, mut polys) = (basis.is_certain, basis.into_polys(field, convert));
        retain_eliminants(layout, &mut polys, request.eliminated);
        return Ok(Basis { polys, is_proved });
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
    if let Some(job) = conversion.job(meter, seed) {
        let second = f4::basis(field, job, &polys)?;
        is_proved &= second.is_certain;
        polys = second.into_polys(field, Clone::clone);
    }
    let polys = conversion.finish(field, polys, meter)?;
    Ok(Basis { polys: polys.into_iter().map(|f| f.into_map(|c| convert(&c))).collect(), is_proved })
}
