//! Bases over rational functions, and the values of the parameters at which they stay bases.

use super::reduction::Monic;
use super::{Basis, Method, Request, buchberger, generic, minimal_subset, retain_eliminants};
use crate::coeff::Field;
use crate::error::{Error, Result};
use crate::extension::RationalFunction;
use crate::extension::flat::Flat;
use crate::raw::{Context, Raw};

pub use generic::{normal_forms, represent};

/// Up to this many products, weighted by size, the fractions have not swollen.
const QUICK: u64 = 400_000;

pub fn basis<K: Field>(
    cx: Context<'_, RationalFunction<K>>,
    generators: &[Raw<RationalFunction<K>>],
    request: Request,
) -> Result<Basis<RationalFunction<K>>> {
    cx.meter.check()?;
    // Where no denominator of the input and no inverted coefficient vanishes, every step of
    // Buchberger's algorithm can be repeated with the values.
    let mut divisors: Vec<_> = generators.iter().map(|f| f.coeffs[0].top.clone()).collect();
    let mut watch = |lead: &RationalFunction<K>| divisors.push(lead.top.clone());
    let attempt = match request.options.method {
        Method::F4 => None,
        Method::Auto => buchberger::watched::<_, Monic>(cx, generators, QUICK, &mut watch)?,
        Method::Buchberger => {
            buchberger::watched::<_, Monic>(cx, generators, u64::MAX, &mut watch)?
        }
    };
    let mut basis = match attempt {
        Some(polys) => Basis::new(polys, true),
        None => by_block_order(cx, generators, request, &mut divisors)?,
    };
    retain_eliminants(cx.layout, &mut basis.polys, request.eliminated);
    divisors.extend(generators.iter().flat_map(|f| &f.coeffs).map(|coeff| coeff.bottom.clone()));
    let (inner, mut seen) = (cx.ctx.context(cx.meter), Vec::<Raw<K>>::new());
    for divisor in divisors.into_iter().filter(|divisor| !divisor.is_constant()).map(Raw::monic) {
        if seen.iter().any(|other| other.equals(inner.layout, &divisor)) {
            continue;
        }
        let factors = match K::field_factor_hook().factor(inner, &divisor) {
            Err(Error::Unsupported(_)) => vec![(divisor.clone(), 1)],
            outcome => outcome?,
        };
        basis.caveats.assume(factors.into_iter().map(|factor| cx.ctx.polynomial(factor.0)));
        seen.push(divisor);
    }
    Ok(basis)
}

/// A basis over K in which the variables outrank the parameters is one over K(a). Those of its
/// members whose leads are minimal specialise to a basis wherever their leading coefficients do not
/// vanish (Kalkbrener; Kapur, Sun and Wang). Those coefficients become the `divisors`.
fn by_block_order<K: Field>(
    cx: Context<'_, RationalFunction<K>>,
    generators: &[Raw<RationalFunction<K>>],
    request: Request,
    divisors: &mut Vec<Raw<K>>,
) -> Result<Basis<RationalFunction<K>>> {
    let flat = Flat::new(cx);
    let generators = generators.iter().map(|f| flat.enter(f)).collect::<Result<Vec<_>>>()?;
    let whole = K::engine_hook().basis(
        flat.context(),
        &generators,
        Request { eliminated: 0, ..request },
    )?;
    let polys = whole.polys.iter().map(|f| flat.leave(f)).collect::<Result<Vec<_>>>()?;
    let minimal: Vec<_> =
        minimal_subset(cx.layout, &polys)?.into_iter().map(|i| polys[i].clone()).collect();
    *divisors = minimal.iter().map(|f| f.coeffs[0].top.clone()).collect();
    Ok(Basis::new(generic::interreduce(cx, &minimal)?, whole.caveats.is_proved))
}
