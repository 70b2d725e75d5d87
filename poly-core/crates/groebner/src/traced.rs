//! One run of F4 in grevlex, repeated for other coefficients with nothing taken on trust.
//!
//! A replay gives members of the ideal with the learned leads. If no degree fell, and the leads have the
//! Hilbert series of a complete intersection of the generators' degrees, then the top forms are a regular
//! sequence and the members are a basis. The rows that reduced to zero can then be left out. In any
//! other trace they stay, and are reduced again.

use kernel::arithmetic::{FieldKernel, KernelOf, Small};
use kernel::budget::Meter;
use kernel::coeff::{DynGF, Field, QQ};
use kernel::error::{Error, Result};
use kernel::gather::Gather;
use kernel::lifting::{Image, Primes, Rationals, Reconstruction, State, lift, residues};
use kernel::monomial::{HilbertNumerator, Layout};
use kernel::raw::{Context, Raw};
use kernel::runtime::{Erased, Runtime};
use kernel::{dispatch, with_prime_kernel};

use crate::direct::elements;
use crate::f4::{self, Elimination, Job, Recording, Trace};
use crate::planner::reordered;
use crate::{Basis, Options, Request};

pub struct Traced {
    grevlex: Layout,
    /// The monomials of each generator.
    supports: Vec<Vec<Vec<u32>>>,
    trace: Trace,
}

impl Traced {
    pub fn learn<K: Field>(cx: Context<'_, K>, generators: &[Raw<K>]) -> Result<Traced> {
        cx.layout.require_global("a trace")?;
        let grevlex = Layout::grevlex(cx.layout.variables());
        let generators = reordered(generators, cx.layout, &grevlex)?;
        let inner = Context { layout: &grevlex, ..cx };
        let trace = dispatch!(K: Field, inner, |to| Replays::learn(to.context(inner), &to.polys(&generators)))?;
        let supports = generators
            .iter()
            .map(|f| (0..f.len()).map(|i| f.exponents(&grevlex, i)).gather())
            .gather();
        Ok(Traced { grevlex, supports, trace })
    }

    /// The reduced basis, unless these generators take another course.
    pub fn replay<K: Field>(
        &self,
        cx: Context<'_, K>,
        generators: &[Raw<K>],
        options: &Options,
    ) -> Result<Option<Basis<K>>> {
        let generators = reordered(generators, cx.layout, &self.grevlex)?;
        let Some(rows) = self.aligned(&generators, &cx.integer(0)) else { return Ok(None) };
        let inner = Context { layout: &self.grevlex, ..cx };
        let basis: Result<Option<Basis<K>>> = dispatch!(K: Field, inner, |to| {
            let basis = Replays::replay(to.context(inner), &self.trace, &to.rows(&rows), options)?;
            Ok(basis.map(|(polys, is_proved)| Basis::new(to.polys_back(polys), is_proved)))
        });
        let Some(basis) = basis? else { return Ok(None) };
        if cx.layout.is_grevlex() {
            return Ok(Some(basis));
        }
        let polys = reordered(&basis.polys, &self.grevlex, cx.layout)?;
        let mut changed =
            crate::basis(cx, &polys, Request { is_grevlex_basis: true, ..Request::new(options) })?;
        changed.caveats.add(&basis.caveats);
        Ok(Some(changed))
    }

    /// The coefficients along the learned supports, if the leads agree and no monomial is new.
    fn aligned<K: Clone>(&self, generators: &[Raw<K>], zero: &K) -> Option<Vec<Vec<K>>> {
        (generators.len() == self.supports.len()).then_some(())?;
        let row = |(f, support): (&Raw<K>, &Vec<Vec<u32>>)| {
            let (mut row, mut place) = (vec![zero.clone(); support.len()], 0);
            for (i, coeff) in f.coeffs.iter().enumerate() {
                let monomial = f.exponents(&self.grevlex, i);
                place += support[place..].iter().position(|other| *other == monomial)?;
                (i > 0 || place == 0).then_some(())?;
                row[place] = coeff.clone();
            }
            Some(row)
        };
        generators.iter().zip(&self.supports).map(row).gather()
    }
}

fn learn_over<A: Elimination>(
    field: &A,
    layout: &Layout,
    generators: &[Raw<A::Element>],
    meter: &Meter,
) -> Result<Trace> {
    let job = Job::new(layout, meter, Some(0));
    let (_, trace) = f4::learn(field, job, generators, Recording::Useful)?;
    let leads = trace.monomials.iter().map(|f| f.exponents(layout, 0)).gather();
    let degrees = generators.iter().filter_map(|f| f.degrees(layout).next());
    let is_regular = !trace.has_falls
        && generators.len() <= layout.variables()
        && HilbertNumerator::weighted(leads, &layout.weights(), meter)?
            == HilbertNumerator::one().times_factors(degrees);
    Ok(if is_regular { trace } else { f4::learn(field, job, generators, Recording::Whole)?.1 })
}

/// A basis, and whether it is proved.
type Replayed<K> = Option<(Vec<Raw<K>>, bool)>;

fn replay_over<K, A: Elimination + KernelOf<K>>(
    field: &A,
    trace: &Trace,
    rows: &[Vec<K>],
    options: &Options,
    meter: &Meter,
) -> Result<Replayed<K>> {
    let seed = (trace.recording == Recording::Whole && !options.proved).then_some(options.seed);
    let rows = kernel::linalg::map(rows, |coeff| field.element_of(coeff));
    let coeff = |element| (!field.is_zero(&element)).then(|| field.coeff_of(element));
    Ok(trace
        .replay_with(field, &rows, seed, meter)?
        .map(|rows| (trace.polys(rows, coeff), seed.is_none())))
}

trait Replays: Field + Runtime {
    fn learn(cx: Context<'_, Self>, generators: &[Raw<Self>]) -> Result<Trace>;
    fn replay(
        cx: Context<'_, Self>,
        trace: &Trace,
        rows: &[Vec<Self>],
        options: &Options,
    ) -> Result<Replayed<Self>>;
}

impl Replays for DynGF {
    fn learn(cx: Context<'_, Self>, generators: &[Raw<Self>]) -> Result<Trace> {
        with_prime_kernel!(cx.ctx, |field| learn_over(
            &field,
            cx.layout,
            &elements(&field, generators),
            cx.meter
        ))
    }

    fn replay(
        cx: Context<'_, Self>,
        trace: &Trace,
        rows: &[Vec<Self>],
        options: &Options,
    ) -> Result<Replayed<Self>> {
        with_prime_kernel!(cx.ctx, |field| replay_over(&field, trace, rows, options, cx.meter))
    }
}

impl Replays for Erased {
    fn learn(cx: Context<'_, Self>, generators: &[Raw<Self>]) -> Result<Trace> {
        if cx.ctx.size().is_none() {
            return Err(Error::Unsupported(
                "a trace over a field that is neither finite nor QQ".into(),
            ));
        }
        learn_over(cx.ctx, cx.layout, &elements(cx.ctx, generators), cx.meter)
    }

    fn replay(
        cx: Context<'_, Self>,
        trace: &Trace,
        rows: &[Vec<Self>],
        options: &Options,
    ) -> Result<Replayed<Self>> {
        replay_over(cx.ctx, trace, rows, options, cx.meter)
    }
}

/// The next field in which all these numbers are defined, and only 0 vanishes.
fn reduced(primes: &mut Primes, rows: &[Vec<QQ>]) -> (Small, Vec<Vec<u32>>) {
    let zero = QQ::from(0);
    let image = |field: Small| {
        let is_faithful = |row: &[QQ], images: &[u32]| {
            row.iter().zip(images).all(|(c, &image)| image != 0 || *c == zero)
        };
        let images = rows
            .iter()
            .map(|row| residues(&field, row).filter(|images| is_faithful(row, images)))
            .gather::<Option<_>>()?;
        Some((field, images))
    };
    primes.filter_map(Small::new).find_map(image).expect("few primes divide a coefficient")
}

impl Replays for QQ {
    fn learn(cx: Context<'_, QQ>, generators: &[Raw<QQ>]) -> Result<Trace> {
        let rows: Vec<_> = generators.iter().map(|f| f.coeffs.clone()).gather();
        let (field, rows) = reduced(&mut Primes::new(0), &rows);
        let poly =
            |(f, coeffs): (&Raw<QQ>, _)| Raw { level: f.level, words: f.words.clone(), coeffs };
        learn_over(
            &field,
            cx.layout,
            &generators.iter().zip(rows).map(poly).gather::<Vec<_>>(),
            cx.meter,
        )
    }

    /// The lift is checked at one more prime, so it is probable.
    fn replay(
        cx: Context<'_, QQ>,
        trace: &Trace,
        rows: &[Vec<QQ>],
        options: &Options,
    ) -> Result<Replayed<QQ>> {
        if options.proved {
            return Ok(None);
        }
        // The primes depend on the input, so numbers made of well-known primes do no harm.
        let numbers: Vec<_> =
            rows.iter().flatten().flat_map(|c| [c.numerator(), c.denominator()]).gather();
        let mut primes = Primes::for_numbers(options.seed, numbers.iter());
        let mut image = || {
            let (field, rows) = reduced(&mut primes, rows);
            let seed = (trace.recording == Recording::Whole).then_some(field.modulus());
            Ok(trace.replay_with(&field, &rows, seed, cx.meter)?.map(|rows| Image { field, rows }))
        };
        let Some(first) = image()? else { return Ok(None) };
        let rationals = Rationals::default();
        let mut more =
            |state: &State<QQ>| (0..rationals.batch(state.primes())).map(|_| image()).gather();
        let Some(lifted) = lift(&mut rationals.clone(), first, &mut more, cx.meter)? else {
            return Ok(None);
        };
        let agrees = |Image { field, rows }| {
            lifted.iter().zip(rows).all(|(row, images)| residues(&field, row) == Some(images))
        };
        let zero = QQ::from(0);
        Ok(image()?
            .is_some_and(agrees)
            .then(|| (trace.polys(lifted, |c| (c != zero).then_some(c)), false)))
    }
}
