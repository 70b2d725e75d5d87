//! Rational univariate representations over the rationals, lifted from their images.

use kernel::arithmetic::{FieldKernel, Operators};
use kernel::coeff::{Coeff, QQ, ZZ};
use kernel::dense;
use kernel::error::Result;
use kernel::gather::Gather;
use kernel::lifting::Primes;
use kernel::linalg::rational::cleared;
use kernel::monomial::Layout;
use kernel::monomial::ideal::degree;
use kernel::random::Random;
use kernel::raw::fractions::{make_primitive, primitive};
use kernel::raw::{Context, Raw, exact_div, substitute};

use super::executor::Executor;
use super::images::Problem;
use super::lift::lift;
use crate::change_of_order::{ChangeOfOrder, Strategy};
use crate::f4::Job;
use crate::fglm::representation::{Trial, of_distinct_zeros, trial};
use crate::fglm::{Quotient, Staircase};
use crate::representation::{Represented, System, candidate, joined, with_form};
use crate::{Options, Request};

pub fn represent(cx: Context<'_, QQ>, system: &System<'_, QQ>) -> Result<Represented<QQ>> {
    let known = primitive(system.basis.iter().copied(), cx.meter)?;
    let Some(staircase) = Staircase::new(cx.layout, &known)? else {
        return Ok(Represented::TooManyZeros);
    };
    let n = cx.layout.variables();
    let primes = Primes::for_input(system.options.seed, cx.layout, &known[..1]);
    let mut executor = Executor::new(primes, system.options.checkpoint.as_ref());
    let mut random = Random::new(system.options.seed);
    let problem = Problem { generators: &known, job: None, change: None };
    for round in 0.. {
        let prime = executor.draw();
        let Some((field, coeffs)) = problem.reduce(prime) else { continue };
        let image = problem.with_coeffs(coeffs);
        let mut quotient = Quotient::new(&field, cx.layout, &staircase, &image, cx.meter)?;
        let mut zeros = staircase.len();
        for attempt in 0..(n + 16) * (round + 1) {
            let form = candidate(attempt, n, zeros, &mut random);
            let residues: Vec<u32> = form.iter().map(|&c| field.residue(&c.into())).gather();
            if zeros == staircase.len() {
                match trial(&mut quotient, &residues, 0, &mut random)? {
                    // An exact check cannot show that no multiple zero is missing.
                    Trial::Repeated if !system.is_radical && system.is_proved => {
                        return Ok(Represented::NotRadical);
                    }
                    Trial::Repeated if !system.is_radical => {
                        // A form with random residues tells all zeros apart, but for a tiny chance.
                        for _ in 0..2 {
                            let generic: Vec<u32> =
                                (0..n).map(|_| field.random(&mut random, 0)).gather();
                            let count = of_distinct_zeros(&mut quotient, &generic, 0, &mut random)?
                                .map_or(1, |polys| polys[0].len() - 1);
                            zeros = if zeros == staircase.len() { count } else { count.max(zeros) };
                        }
                    }
                    Trial::Repeated | Trial::Merged => continue,
                    Trial::Found(_) => {}
                }
            }
            let is_radical = zeros == staircase.len();
            if !is_radical
                && of_distinct_zeros(&mut quotient, &residues, n, &mut random)?
                    .is_none_or(|polys| polys[0].len() != zeros + 1)
            {
                continue;
            }
            let options = Options { proved: false, seed: random.word(), ..system.options.clone() };
            // A checkpoint holds the primes of the route through a second basis.
            let polys = if is_radical
                && (form[..n - 1].iter().all(|&c| c == 0) || options.checkpoint.is_some())
            {
                lifted(cx, system, &known, &form, &options, &mut executor)?
            } else {
                from_generators(cx, system, &form, zeros, &mut executor)?
            };
            let Some(polys) = polys else { break };
            let is_checked = system.options.proved
                || system.is_proved && is_quick_to_check(cx, system.generators, &form, &polys);
            if polys[0].len() == zeros + 1
                && (!is_checked || holds(cx, system.generators, &form, &polys)?)
            {
                let rows = [vec![form.into_iter().map(QQ::from).gather()], polys].concat();
                return Ok(Represented::Found(rows, is_checked));
            }
        }
    }
    unreachable!("the rounds have no end")
}

/// Multiplying by the last variable of a grevlex basis needs few reductions, if any. So another
/// form becomes a new last variable.
fn lifted(
    cx: Context<'_, QQ>,
    system: &System<'_, QQ>,
    known: &[Raw<ZZ>],
    form: &[i64],
    options: &Options,
    executor: &mut Executor<'_>,
) -> Result<Option<Vec<Vec<QQ>>>> {
    let n = form.len();
    let line = Layout::grevlex(1);
    let (wider, extended);
    let (layout, basis) = if form[..n - 1].iter().all(|&c| c == 0) {
        (cx.layout, known)
    } else {
        wider = Layout::grevlex(n + 1);
        let generators = with_form(cx, system.generators, form, &wider)?;
        let basis =
            super::basis(Context { layout: &wider, ..cx }, &generators, Request::new(options))?;
        extended = primitive(&basis.polys, cx.meter)?;
        (&wider, &extended[..])
    };
    let Some(staircase) = Staircase::new(layout, basis)? else { return Ok(None) };
    let dimension = staircase.len();
    let change = ChangeOfOrder::representation(layout, &line, staircase, n);
    let pieces =
        lift(&Problem { generators: basis, job: None, change: Some(&change) }, executor, cx.meter)?;
    joined(cx, pieces, dimension)
}

/// Each prime runs F4 with the form as its last variable, so nothing is lifted but the representation.
fn from_generators(
    cx: Context<'_, QQ>,
    system: &System<'_, QQ>,
    form: &[i64],
    zeros: usize,
    executor: &mut Executor<'_>,
) -> Result<Option<Vec<Vec<QQ>>>> {
    let (wider, line) = (Layout::grevlex(form.len() + 1), Layout::grevlex(1));
    let generators = &primitive(&with_form(cx, system.generators, form, &wider)?, cx.meter)?;
    let strategy = Strategy::Zeros { variables: form.len(), zeros, first: Default::default() };
    let change = Some(&ChangeOfOrder { source: &wider, target: &line, eliminated: 0, strategy });
    let job = Some(Job::new(&wider, cx.meter, Some(0)));
    joined(cx, lift(&Problem { generators, job, change }, executor, cx.meter)?, zeros)
}

/// The degree of a term in the variables that are fractions: all but one that is the form itself.
fn fractional_degree(exponents: &[u32], form: &[i64]) -> u64 {
    degree(exponents) - own_variable(form).map_or(0, |v| u64::from(exponents[v]))
}

fn own_variable(form: &[i64]) -> Option<usize> {
    form.iter().position(|&c| c == 1).filter(|_| form.iter().filter(|&&c| c != 0).count() == 1)
}

/// A term of degree d has d times the length of f, and d times the digits.
fn is_quick_to_check(
    cx: Context<'_, QQ>,
    generators: &[Raw<QQ>],
    form: &[i64],
    polys: &[Vec<QQ>],
) -> bool {
    let bytes: usize = polys[0].iter().map(|coeff| 8 + coeff.heap_bytes()).sum();
    let degrees = generators
        .iter()
        .flat_map(|f| (0..f.len()).map(|i| fractional_degree(&f.exponents(cx.layout, i), form)));
    degrees.map(|d| (d as f64).powi(2)).sum::<f64>() * bytes as f64 <= 1e7
}

/// Whether each root of f gives a zero of the generators at which the form has that value. Modulo
/// a prime f is square-free, so there are then as many distinct zeros as the basis allows.
fn holds(
    cx: Context<'_, QQ>,
    generators: &[Raw<QQ>],
    form: &[i64],
    polys: &[Vec<QQ>],
) -> Result<bool> {
    let line = Layout::grevlex(1);
    let space = Layout::grevlex(form.len() + 1);
    let ring = Operators::<ZZ>::of_domain(&());
    let mut polys = cleared(polys, cx.meter)?.0;
    let mut f = polys.remove(0);
    let target = Context { layout: &line, ..cx.over::<ZZ>(&()) };
    let slope = dense::derivative(&ring, &f);
    let mut miss = dense::mul(&ring, &slope, &[0.into(), (-1).into()]);
    polys
        .iter()
        .zip(form)
        .for_each(|(g, &c)| dense::add_shifted(&ring, &mut miss, &c.into(), 0, g));
    make_primitive(&mut f);
    let f = Raw::from_dense(&line, 0, f)?;
    if let Some(variable) = own_variable(form) {
        polys[variable] = vec![0.into(), 1.into()];
    }
    let images = polys
        .into_iter()
        .chain([slope])
        .map(|g| Raw::from_dense(&line, 0, g))
        .gather::<Result<Vec<_>>>()?;
    let vanishes = |value: Raw<ZZ>| Ok(exact_div(target, &value, &f)?.is_some());
    for generator in primitive(generators, cx.meter)? {
        let top = (0..generator.len())
            .map(|i| fractional_degree(&generator.exponents(cx.layout, i), form))
            .max()
            .unwrap_or(0);
        let generator = generator.rewritten(cx.layout, &space, &|old, new| {
            new[..old.len()].copy_from_slice(old);
            new[old.len()] = (top - fractional_degree(old, form)).try_into().unwrap_or(u32::MAX);
        })?;
        if !vanishes(substitute(target, &space, &generator, &images)?)? {
            return Ok(false);
        }
    }
    vanishes(Raw::from_dense(&line, 0, miss)?)
}
