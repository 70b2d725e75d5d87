//! Lifted bases, proved by exact computation over the integers.

use super::fractions::{monic, primitive};
use super::images::Problem;
use super::lift::{Primes, lift};
use super::probable_basis;
use crate::coeff::{QQ, ZZ};
use crate::engine::buchberger::{interreduce, is_basis};
use crate::engine::conversion::{Conversion, Way, dehomogenized, homogenized};
use crate::engine::normal_form::Divider;
use crate::engine::reduction::Primitive;
use crate::engine::route::{is_weighted_homogeneous, reordered};
use crate::error::Result;
use crate::monomial::Layout;
use crate::raw::{Context, Raw};

/// The basis in a graded order.
///
/// For homogeneous generators of I, let G pass Buchberger's criterion and reduce them to zero, so
/// that I lies in (G). The leads of G are those of polynomials in the ideal modulo p, which in no
/// degree has a greater dimension than I. Hence (G) is no larger than I (Arnold's argument).
/// Other generators are homogenised, and setting the new variable to 1 gives a Gröbner basis.
pub fn basis(
    cx: Context<'_, ZZ>,
    generators: &[Raw<ZZ>],
    primes: &mut Primes,
) -> Result<Vec<Raw<QQ>>> {
    if !is_weighted_homogeneous(cx.layout, generators) {
        let layout = cx.layout.homogenized();
        let forms = homogenized(generators, cx.layout, &layout)?;
        let forms = primitive(&basis(Context { layout: &layout, ..cx }, &forms, primes)?);
        return interreduce::<_, Primitive>(cx, &dehomogenized(&forms, &layout, cx.layout)?)
            .map(monic);
    }
    loop {
        let candidate = probable_basis(cx, generators, primes)?;
        let integral = primitive(&candidate);
        if contains(cx, &integral, generators)? && is_basis::<_, Primitive>(cx, &integral)? {
            return Ok(candidate);
        }
    }
}

/// The basis in the order `target`, from the proved grevlex basis `known`.
///
/// Modulo a prime that divides no lead, `known` is still a basis, so the new leads leave as many
/// standard monomials as it does: in all for FGLM, and in each degree for the homogenised ideal.
/// Polynomials with those leads that lie in the ideal are therefore a Gröbner basis of it.
pub fn converted(
    cx: Context<'_, ZZ>,
    known: Vec<Raw<ZZ>>,
    target: &Layout,
    primes: &mut Primes,
) -> Result<Vec<Raw<QQ>>> {
    let (conversion, start) = Conversion::plan(cx.layout, target, 0, known.clone(), cx.meter)?;
    let job = conversion.job(cx.meter, None);
    let problem =
        Problem { generators: &start, job, conversion: job.is_none().then_some(&conversion) };
    loop {
        let candidate = match &conversion.way {
            Way::Reorder => return Ok(monic(start)),
            Way::Fglm(_) => primitive(&lift(&problem, primes, cx.meter)?),
            Way::Hilbert(layout, _) => {
                dehomogenized(&primitive(&lift(&problem, primes, cx.meter)?), layout, target)?
            }
        };
        let reduced = interreduce::<_, Primitive>(Context { layout: target, ..cx }, &candidate)?;
        if contains(cx, &known, &reordered(&candidate, target, cx.layout)?)? {
            return Ok(monic(reduced));
        }
    }
}

fn contains(cx: Context<'_, ZZ>, basis: &[Raw<ZZ>], polys: &[Raw<ZZ>]) -> Result<bool> {
    let remainders = Divider::<_, Primitive>::new(cx, basis)?.scaled_remainders(cx, polys)?;
    Ok(remainders.iter().all(|(remainder, _)| remainder.is_zero()))
}
