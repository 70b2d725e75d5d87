//! Bases over K(a), with the conditions on the parameters a under which they stay valid.
//!
//! Each of three routes beats the others by any factor on some inputs:
//!
//! | Route | Best when |
//! | --- | --- |
//! | Buchberger's algorithm | there are few steps |
//! | a basis over K in a block order | the special values of the parameters are simple |
//! | interpolation from values of the parameters | the answer is small |
//!
//! They take turns with a growing allowance of work, so the choice costs only a constant factor.

mod integral;
mod interpolation;
mod samples;
mod sparse;

use std::sync::Arc;

use factor::functions::Flat;
use kernel::budget::{Meter, progress};
use kernel::error::{Error, Result};
use kernel::gather::Gather;
use kernel::monomial::Layout;
use kernel::monomial::vector::Terms;
use kernel::raw::{Context, Raw};
use kernel::runtime::Erased;

use crate::basis::{Basis, minimal_subset, retain_eliminants};
use crate::reduction::Monic;
use crate::{Method, Options, Request, buchberger};

/// The work of each route in the first round. A few milliseconds settle most small ideals exactly.
const FIRST_ALLOWANCE: u64 = 1 << 22;

/// The factor by which it grows. The rounds that fail then cost a third of the last.
const GROWTH: u64 = 4;

#[derive(Clone, Copy, PartialEq)]
enum Route {
    Buchberger,
    BlockOrder,
    Interpolation,
}

pub fn basis(
    cx: Context<'_, Erased>,
    generators: &[Raw<Erased>],
    request: Request,
) -> Result<Basis<Erased>> {
    let mut routes = match request.options.method {
        Method::Buchberger => vec![Route::Buchberger],
        Method::F4 => vec![Route::BlockOrder, Route::Buchberger],
        Method::Auto => vec![Route::Buchberger, Route::BlockOrder],
    };
    let exact = routes.clone();
    // A checkpoint holds the primes of the block order.
    let is_free = !request.options.proved && request.options.checkpoint.is_none();
    if is_free && request.options.method != Method::Buchberger && interpolation::applies(&flat(cx))
    {
        routes.push(Route::Interpolation);
    }
    let (mut basis, route) = race(cx, generators, request, routes)?;
    if route == Route::Interpolation {
        let (field, layout, generators) = (cx.ctx.clone(), whole(cx.layout), generators.to_vec());
        let options = Options { checkpoint: None, ..request.options.clone() };
        let search = std::panic::AssertUnwindSafe(move |meter: &Meter| {
            let cx =
                Context { layout: &layout, ..Context::<Erased>::scalar(&field, meter).in_field() };
            Ok(race(cx, &generators, Request::new(&options), exact.clone())?.0.caveats.conditions)
        });
        basis.caveats.deferred.push(Arc::new(move |meter: &Meter| (*search)(meter)));
    }
    retain_eliminants(cx.layout, &mut basis.polys, request.eliminated);
    Ok(basis)
}

/// The layout in which the syzygies of tagged vectors get a basis too.
fn whole(layout: &Layout) -> Layout {
    let terms = if layout.terms() == Terms::Tagged { Terms::Module } else { layout.terms() };
    layout.clone().with_terms(terms)
}

fn flat(cx: Context<'_, Erased>) -> Flat<'_> {
    Flat::new(cx).expect("the field has parameters")
}

fn take(
    route: Route,
    cx: Context<'_, Erased>,
    meter: &Meter,
    generators: &[Raw<Erased>],
    request: Request,
    round: u64,
) -> Result<Basis<Erased>> {
    // Only Buchberger's algorithm can stop at mere generators of the syzygies.
    let layout = if route == Route::Buchberger { cx.layout } else { &whole(cx.layout) };
    let cx = Context { meter, layout, ..cx };
    match route {
        Route::Buchberger => by_buchberger(cx, generators, request.eliminated),
        Route::BlockOrder => by_block_order(cx, generators, request.options),
        Route::Interpolation => interpolation::basis(&flat(cx), cx, generators, request, round),
    }
}

fn race(
    cx: Context<'_, Erased>,
    generators: &[Raw<Erased>],
    request: Request,
    mut routes: Vec<Route>,
) -> Result<(Basis<Erased>, Route)> {
    let is_integral = integral::applies(&flat(cx), generators);
    let mut allowance = FIRST_ALLOWANCE;
    for round in 0.. {
        for route in routes.clone() {
            let share = match routes.len() {
                1 => u64::MAX,
                // With one parameter, the block order seldom beats both of the others.
                3 if is_integral && route == Route::BlockOrder => allowance / GROWTH,
                _ => allowance,
            };
            let mut turn = |meter: &Meter| take(route, cx, meter, generators, request, round);
            match cx.meter.within(share, &mut turn) {
                Ok(Some(basis)) => return Ok((basis, route)),
                Ok(None) if route == Route::Buchberger => {
                    cx.meter.report(progress::trial_abandoned())
                }
                Ok(None) => {}
                // Another route may keep the degrees smaller.
                Err(Error::ExponentOverflow | Error::Unsupported(_)) if routes.len() > 1 => {
                    routes.retain(|&other| other != route);
                }
                Err(error) => return Err(error),
            }
        }
        // The last route is spared the round that ends the race. Fractions swell, so they win early or seldom.
        routes.sort_unstable_by_key(|&route| match route {
            Route::Interpolation => 1,
            _ if (route == Route::Buchberger) == is_integral => 0,
            _ => 2,
        });
        allowance = allowance.saturating_mul(GROWTH);
    }
    unreachable!("the rounds have no end")
}

/// The polynomials in the parameters off whose zeros the numerators of `nonzero` and the denominators of
/// `defined` do not vanish.
pub fn conditions(
    flat: &Flat<'_>,
    nonzero: &[Erased],
    defined: &mut dyn Iterator<Item = &Erased>,
) -> Vec<Erased> {
    let numerators = nonzero.iter().map(|coeff| flat.fraction(coeff).numerator);
    let denominators = defined.map(|coeff| flat.fraction(coeff).denominator);
    let mut seen = Vec::new();
    for divisor in
        numerators.chain(denominators).filter(|divisor| !divisor.is_constant()).map(Raw::monic)
    {
        if !seen.contains(&divisor) {
            seen.push(divisor);
        }
    }
    seen.into_iter().map(|divisor| flat.polynomial(divisor)).gather()
}

/// The distinct irreducible factors of the conditions.
pub fn factored(flat: &Flat<'_>, conditions: &[Erased]) -> Result<Vec<Erased>> {
    let mut all = Vec::new();
    for condition in conditions.iter().map(|condition| flat.fraction(condition).numerator) {
        let factors = match factor::factor(flat.parameters, &condition) {
            Err(Error::Unsupported(_)) => vec![(condition, 1)],
            outcome => outcome?,
        };
        for factor in factors.into_iter().map(|factor| flat.polynomial(factor.0)) {
            if !all.contains(&factor) {
                all.push(factor);
            }
        }
    }
    Ok(all)
}

fn leading_coefficients(polys: &[Raw<Erased>]) -> Vec<Erased> {
    polys.iter().map(|f| f.coeffs[0].clone()).gather()
}

/// The basis, where the generators are defined and these coefficients are not zero.
fn where_inverted(
    cx: Context<'_, Erased>,
    mut basis: Basis<Erased>,
    inverted: &[Erased],
    generators: &[Raw<Erased>],
) -> Basis<Erased> {
    basis.caveats.assume(conditions(
        &flat(cx),
        inverted,
        &mut generators.iter().flat_map(|f| &f.coeffs),
    ));
    basis
}

/// Where no denominator of the input and no inverted coefficient vanishes, every step of Buchberger's
/// algorithm can be repeated with the values.
fn by_buchberger(
    cx: Context<'_, Erased>,
    generators: &[Raw<Erased>],
    eliminated: usize,
) -> Result<Basis<Erased>> {
    let mut inverted = leading_coefficients(generators);
    let mut watch = |lead: &Erased| inverted.push(lead.clone());
    let polys = match integral::applies(&flat(cx), generators) {
        true => integral::basis(&flat(cx), cx, generators, eliminated, &mut watch)?,
        false => buchberger::watched::<_, Monic>(cx, generators, u64::MAX, eliminated, &mut watch)?
            .expect("there is no allowance"),
    };
    Ok(where_inverted(cx, Basis::new(polys, true), &inverted, generators))
}

/// A basis over K in which the variables outrank the parameters is one over K(a). Those of its
/// members whose leads are minimal specialise to a basis wherever their leading coefficients do not
/// vanish (Kalkbrener; Kapur, Sun and Wang).
fn by_block_order(
    cx: Context<'_, Erased>,
    generators: &[Raw<Erased>],
    options: &Options,
) -> Result<Basis<Erased>> {
    let flat = flat(cx);
    let cleared = generators.iter().map(|f| flat.enter(f)).gather::<Result<Vec<_>>>()?;
    let whole = crate::basis(flat.context(), &cleared, Request::new(options))?;
    let polys = whole.polys.iter().map(|f| flat.leave(f)).gather::<Result<Vec<_>>>()?;
    let minimal: Vec<_> =
        minimal_subset(cx.layout, &polys)?.into_iter().map(|i| polys[i].clone()).gather();
    let basis =
        Basis::new(buchberger::interreduce::<_, Monic>(cx, &minimal)?, whole.caveats.is_proved);
    Ok(where_inverted(cx, basis, &leading_coefficients(&minimal), generators))
}
