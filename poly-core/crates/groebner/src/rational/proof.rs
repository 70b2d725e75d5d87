//! Lifted bases, proved by exact computation over the integers.
//!
//! For a homogeneous ideal this is Arnold's theorem (Arn03, Theorem 7.1).

use kernel::arithmetic::kronecker::greatest_bits;
use kernel::coeff::{QQ, ZZ};
use kernel::error::Result;
use kernel::monomial::Layout;
use kernel::raw::fractions::{monic, primitive};
use kernel::raw::{Context, Raw};

use super::executor::Executor;
use super::images::Problem;
use super::lift::lift;
use super::probable_basis;
use crate::buchberger::{interreduce, is_basis};
use crate::change_of_order::{
    ChangeOfOrder, Strategy, dehomogenized, homogenized, series_of_leads,
};
use crate::f4::is_basis_with;
use crate::normal_form::Divider;
use crate::planner::{is_weighted_homogeneous, reordered};
use crate::reduction::Primitive;

/// Whether matrices modulo primes check this basis faster than division. Its polynomials must be long.
/// Tall coefficients must also serve many pairs of one degree, to repay their reduction modulo each prime.
fn suits_matrices(layout: &Layout, basis: &[Raw<ZZ>]) -> bool {
    let terms: usize = basis.iter().map(Raw::len).sum();
    let height = greatest_bits(basis.iter().flat_map(|f| &f.coeffs).map(|coeff| &coeff.0));
    let degree = |f: &Raw<ZZ>| layout.packing(f.level).weight(f.monomial(0));
    let degrees = basis.chunk_by(|f, g| degree(f) == degree(g)).count();
    terms >= 24 * basis.len().max(16) && (height <= 512 || basis.len() >= 8 * degrees)
}

/// The basis in a graded order.
///
/// For homogeneous generators of I, let G pass Buchberger's criterion and reduce them to zero, so
/// that I lies in (G). The leads of G are those of polynomials in the ideal modulo p, which in no
/// degree has a greater dimension than I. Hence (G) is no larger than I (Arnold's argument).
/// Other generators are homogenised, and setting the new variable to 1 gives a Gröbner basis.
pub fn basis(
    cx: Context<'_, ZZ>,
    generators: &[Raw<ZZ>],
    executor: &mut Executor<'_>,
) -> Result<Vec<Raw<QQ>>> {
    if !is_weighted_homogeneous(cx.layout, generators) {
        let layout = cx.layout.homogenized(&vec![1; cx.layout.variables()]);
        let forms = homogenized(generators, cx.layout, &layout)?;
        let forms =
            primitive(&basis(Context { layout: &layout, ..cx }, &forms, executor)?, cx.meter)?;
        return monic(
            interreduce::<_, Primitive>(cx, &dehomogenized(&forms, &layout, cx.layout)?)?,
            cx.meter,
        );
    }
    loop {
        let candidate = probable_basis(cx, generators, executor)?;
        let integral = primitive(&candidate, cx.meter)?;
        let is_proved = match suits_matrices(cx.layout, &integral) {
            true => is_basis_with(cx.layout, &integral, generators, cx.meter)?,
            false => {
                contains(cx, &integral, generators)? && is_basis::<_, Primitive>(cx, &integral)?
            }
        };
        if is_proved {
            return Ok(candidate);
        }
    }
}

/// The basis in the new order, from the proved grevlex basis `known`, by FGLM or a Hilbert series.
///
/// Polynomials of the ideal are a Gröbner basis if their leads leave as many standard monomials as
/// `known` does: in all, or for the homogenised ideal in each degree. FGLM leaves as many by
/// construction, since `known` stays a basis modulo a prime that divides none of its leads.
pub fn converted(
    cx: Context<'_, ZZ>,
    known: &[Raw<ZZ>],
    change: &ChangeOfOrder<'_>,
    start: &[Raw<ZZ>],
    executor: &mut Executor<'_>,
) -> Result<Vec<Raw<QQ>>> {
    let job = change.job(cx.meter, None);
    let target = change.target;
    let problem = Problem { generators: start, job, change: job.is_none().then_some(change) };
    loop {
        let mut candidate = primitive(&lift(&problem, executor, cx.meter)?, cx.meter)?;
        if let Strategy::Hilbert(layout, series) = &change.strategy {
            if series_of_leads(layout, &candidate, &layout.weights(), cx.meter)? != *series {
                continue;
            }
            candidate = dehomogenized(&candidate, layout, target)?;
        }
        if contains(cx, known, &reordered(&candidate, target, cx.layout)?)? {
            return monic(
                interreduce::<_, Primitive>(Context { layout: target, ..cx }, &candidate)?,
                cx.meter,
            );
        }
    }
}

fn contains(cx: Context<'_, ZZ>, basis: &[Raw<ZZ>], polys: &[Raw<ZZ>]) -> Result<bool> {
    let remainders = Divider::<_, Primitive>::new(cx, basis)?.scaled_remainders(cx, polys)?;
    Ok(remainders.iter().all(|(remainder, _)| remainder.is_zero()))
}
