//! The engines over the rationals: bases modulo many primes, lifted by Chinese remainders.

mod crt;
mod fractions;
mod images;
mod lift;
mod proof;
mod reconstruction;
mod residues;

#[cfg(test)]
mod tests;

use self::fractions::{cleared, monic, over, primitive};
use self::images::Problem;
use self::lift::{Primes, lift};
use super::conversion::{Conversion, Way};
use super::f4::Job;
use super::normal_form::{Divider, NormalForms};
use super::reduction::Primitive;
use super::{Basis, Request, buchberger, retain_eliminants, route};
use crate::coeff::{Coeff, QQ, ZZ};
use crate::error::Result;
use crate::monomial::Layout;
use crate::raw::{Context, Raw};

/// Up to this many products, Buchberger's algorithm is done before a lift has run its few primes.
const QUICK: u64 = 20_000;

fn over_integers<'a>(cx: Context<'a, QQ>) -> Context<'a, ZZ> {
    Context { layout: cx.layout, ctx: &(), quotient: ZZ::checked_div, meter: cx.meter }
}

pub fn basis(cx: Context<'_, QQ>, generators: &[Raw<QQ>], request: Request) -> Result<Basis<QQ>> {
    let (cx, generators) = (over_integers(cx), primitive(generators));
    if let Some(polys) = route::by_buchberger::<_, Primitive>(cx, &generators, request, QUICK)? {
        return Ok(Basis { polys: monic(polys), is_proved: true });
    }
    let mut primes = Primes::new(request.options.seed, &generators);
    let Request { eliminated, options } = request;
    let mut direct = |cx: Context<'_, ZZ>, generators: &[Raw<ZZ>]| match options.proved {
        true => proof::basis(cx, generators, &mut primes),
        false => probable_basis(cx, generators, &mut primes),
    };
    if route::is_direct(cx.layout, &generators) {
        let mut polys = direct(cx, &generators)?;
        retain_eliminants(cx.layout, &mut polys, eliminated);
        return Ok(Basis { polys, is_proved: options.proved });
    }

    let grevlex = Layout::grevlex(cx.layout.variables());
    let source = Context { layout: &grevlex, ..cx };
    let known = primitive(&direct(source, &route::reordered(&generators, cx.layout, &grevlex)?)?);
    if options.proved {
        let mut polys = proof::converted(source, known, cx.layout, &mut primes)?;
        retain_eliminants(cx.layout, &mut polys, eliminated);
        return Ok(Basis { polys, is_proved: true });
    }
    let (conversion, start) = Conversion::plan(&grevlex, cx.layout, eliminated, known, cx.meter)?;
    let polys = if let Way::Reorder = conversion.way {
        monic(conversion.eliminants(start))
    } else {
        let job = conversion.job(cx.meter, Some(0));
        lift(
            &Problem { generators: &start, job, conversion: Some(&conversion) },
            &mut primes,
            cx.meter,
        )?
    };
    Ok(Basis { polys, is_proved: false })
}

fn probable_basis(
    cx: Context<'_, ZZ>,
    generators: &[Raw<ZZ>],
    primes: &mut Primes,
) -> Result<Vec<Raw<QQ>>> {
    let job = Job { layout: cx.layout, meter: cx.meter, seed: Some(0), series: None };
    lift(&Problem { generators, job: Some(job), conversion: None }, primes, cx.meter)
}

pub fn is_basis(cx: Context<'_, QQ>, polys: &[Raw<QQ>]) -> Result<bool> {
    buchberger::is_basis::<_, Primitive>(over_integers(cx), &primitive(polys))
}

pub fn interreduce(cx: Context<'_, QQ>, basis: &[Raw<QQ>]) -> Result<Vec<Raw<QQ>>> {
    buchberger::interreduce::<_, Primitive>(over_integers(cx), &primitive(basis)).map(monic)
}

pub fn normal_forms(cx: Context<'_, QQ>, basis: &[Raw<QQ>]) -> Result<Box<dyn NormalForms<QQ>>> {
    Ok(Box::new(Divider::<ZZ, Primitive>::new(over_integers(cx), &primitive(basis))?))
}

impl NormalForms<QQ> for Divider<ZZ, Primitive> {
    fn reduce(&self, cx: Context<'_, QQ>, polys: &[Raw<QQ>]) -> Result<Vec<Raw<QQ>>> {
        let (numerators, denominators): (Vec<_>, Vec<_>) = polys.iter().map(cleared).unzip();
        let remainders = self.scaled_remainders(over_integers(cx), &numerators)?;
        Ok(remainders
            .into_iter()
            .zip(denominators)
            .map(|((f, scale), d)| over(f, scale * d))
            .collect())
    }
}
