//! Free resolutions and Betti numbers of a homogeneous module, from its reduced basis.
//!
//! The order of the basis compares a weighted degree, then exponents from the last variable, then positions.

mod frame;
mod lifting;

use std::collections::{BTreeMap, HashMap};

use kernel::arithmetic::KernelOf;
use kernel::budget::{Charge, Meter};
use kernel::coeff::{Coeff, DynGF, Field, QQ};
use kernel::error::Result;
use kernel::gather::Gather;
use kernel::lifting::Primes;
use kernel::monomial::vector::{COUNT, POSITION};
use kernel::monomial::{Form, Layout, Packing, Table};
use kernel::raw::fractions::primitive;
use kernel::raw::{Context, Raw};
use kernel::runtime::{Erased, ErasedField, Kind, Runtime};
use kernel::sort::StableSort;
use kernel::{dispatch, with_prime_kernel};

use self::frame::Level;
use self::lifting::{Differential, Reducers};
use crate::Options;
use crate::direct::elements;
use crate::entry::erasure;
use crate::f4::linear::{Elimination, Macaulay, Mode};
use crate::f4::matrix::{Matrix, Row};
use crate::rational::images::Problem;

/// The work of exact arithmetic over the rationals, before a prime stands in. It takes milliseconds.
const EXACT_ALLOWANCE: u64 = 1 << 22;

/// From this many entries in a typical row, elimination soon fills a matrix.
const DENSE_ROW: usize = 16;

/// What is wanted of a resolution.
#[derive(Clone, Copy)]
pub struct Extent<'a> {
    /// The degree of each component, by position.
    pub degrees: &'a [u64],
    /// The last level that is formed.
    pub length: usize,
    /// No generator of level k has a degree above this plus k.
    pub row: u64,
}

/// By level and degree.
pub type Numbers = BTreeMap<(usize, u64), usize>;

/// The image of a generator, as terms with a component, exponents and a coefficient.
pub type Image<K> = Vec<(u32, Vec<u32>, K)>;

/// The image of each generator, from level 1 on. Level 0 is numbered by position, from 0.
pub type Maps<K> = Vec<Vec<Image<K>>>;

/// The Betti numbers, right but for the last level and the last row of the extent, and whether they follow
/// from the basis with certainty.
pub fn betti_numbers<K: Field>(
    cx: Context<'_, K>,
    basis: &[Raw<K>],
    extent: Extent<'_>,
    options: &Options,
) -> Result<(Numbers, bool)> {
    dispatch!(K: Field, cx, |to| Resolve::numbers(to.context(cx), &to.polys(basis), extent, options))
}

/// Schreyer's resolution, which is seldom minimal.
pub fn maps<K: Field>(cx: Context<'_, K>, basis: &[Raw<K>], extent: Extent<'_>) -> Result<Maps<K>> {
    dispatch!(K: Field, cx, |to| {
        let maps = Resolve::maps(to.context(cx), &to.polys(basis), extent)?;
        Ok(converted(maps, &|coeff| to.coeff_back(coeff)))
    })
}

fn converted<T, K>(maps: Maps<T>, convert: &dyn Fn(T) -> K) -> Maps<K> {
    let image =
        |terms: Image<T>| terms.into_iter().map(|(i, e, coeff)| (i, e, convert(coeff))).gather();
    let level = |level: Vec<_>| level.into_iter().map(image).gather();
    maps.into_iter().map(level).gather()
}

trait Resolve: Field + Runtime {
    fn numbers(
        cx: Context<'_, Self>,
        basis: &[Raw<Self>],
        extent: Extent<'_>,
        options: &Options,
    ) -> Result<(Numbers, bool)>;
    fn maps(cx: Context<'_, Self>, basis: &[Raw<Self>], extent: Extent<'_>) -> Result<Maps<Self>>;
}

impl Resolve for DynGF {
    fn numbers(
        cx: Context<'_, Self>,
        basis: &[Raw<Self>],
        extent: Extent<'_>,
        _: &Options,
    ) -> Result<(Numbers, bool)> {
        with_prime_kernel!(cx.ctx, |field| Ok((
            numbers(&field, cx.layout, &elements(&field, basis), extent, cx.meter)?,
            true
        )))
    }

    fn maps(cx: Context<'_, Self>, basis: &[Raw<Self>], extent: Extent<'_>) -> Result<Maps<Self>> {
        with_prime_kernel!(cx.ctx, |field| maps_over(&field, cx, basis, extent))
    }
}

impl Resolve for Erased {
    fn numbers(
        cx: Context<'_, Self>,
        basis: &[Raw<Self>],
        extent: Extent<'_>,
        _: &Options,
    ) -> Result<(Numbers, bool)> {
        Ok((numbers(cx.ctx, cx.layout, &elements(cx.ctx, basis), extent, cx.meter)?, true))
    }

    fn maps(cx: Context<'_, Self>, basis: &[Raw<Self>], extent: Extent<'_>) -> Result<Maps<Self>> {
        maps_over(cx.ctx, cx, basis, extent)
    }
}

impl Resolve for QQ {
    /// Modulo a prime the ranks can only drop, which adds equal numbers to adjacent levels in one degree.
    /// So a table without such neighbours is proved.
    fn numbers(
        cx: Context<'_, QQ>,
        basis: &[Raw<QQ>],
        extent: Extent<'_>,
        options: &Options,
    ) -> Result<(Numbers, bool)> {
        let generators = &primitive(basis, cx.meter)?;
        let problem = Problem { generators, job: None, change: None };
        let mut primes = Primes::for_input(options.seed, cx.layout, generators);
        let (field, coeffs) =
            primes.find_map(|p| problem.reduce(p)).expect("few primes divide a denominator");
        let modular = numbers(&field, cx.layout, &problem.with_coeffs(coeffs), extent, cx.meter)?;
        if modular.keys().all(|&(level, degree)| !modular.contains_key(&(level + 1, degree))) {
            return Ok((modular, true));
        }
        let allowance = if options.proved { u64::MAX } else { EXACT_ALLOWANCE };
        let (field, layout) = (&ErasedField::of_kind(Kind::Rationals), cx.layout);
        let basis = &elements(field, &erasure().polys(basis));
        let exact = cx
            .meter
            .within(allowance, &mut |meter| numbers(field, layout, basis, extent, meter))?;
        Ok(exact.map_or((modular, false), |exact| (exact, true)))
    }

    fn maps(cx: Context<'_, QQ>, basis: &[Raw<QQ>], extent: Extent<'_>) -> Result<Maps<QQ>> {
        let to = erasure();
        Ok(converted(Erased::maps(to.context(cx), &to.polys(basis), extent)?, &|coeff| {
            to.coeff_back(coeff)
        }))
    }
}

/// Takes the levels, the number of one, and its images.
type Visit<'a, E> = dyn FnMut(&[Level], usize, &Differential<E>) -> Result<()> + 'a;

/// The frame, in some of the ring's variables. The others are set to 0.
struct Frame<'a, E> {
    packing: &'a Packing,
    levels: Vec<Level>,
    /// The images of level 1.
    first: Differential<E>,
    _charges: Vec<Charge>,
}

/// The variables by reverse lex alone, since only terms of one degree are compared.
fn reverse_lex(count: usize) -> Layout {
    Layout::from_forms(count, (0..count).rev().map(|v| Form::exponent(v, true)).gather())
}

impl<'a, E: Clone> Frame<'a, E> {
    fn new(
        packing: &'a Packing,
        layout: &Layout,
        variables: &[usize],
        basis: &[Raw<E>],
        extent: Extent<'_>,
        meter: &Meter,
    ) -> Result<Self> {
        let all = layout.weights();
        let weights: Vec<u32> = variables.iter().map(|&v| all[v]).gather();
        // A term as a total monomial and a component, with its degree.
        let term = |f: &Raw<E>, i: usize| -> Result<Option<(Vec<u64>, u64)>> {
            let exponents = f.exponents(layout, i);
            let kept: Vec<u32> = variables.iter().map(|&v| exponents[v]).gather();
            if kept.iter().filter(|&&e| e > 0).count()
                < exponents[COUNT..].iter().filter(|&&e| e > 0).count()
            {
                return Ok(None);
            }
            let component = exponents[POSITION] - 1;
            let degree: u64 =
                kept.iter().zip(&weights).map(|(&e, &w)| u64::from(e) * u64::from(w)).sum();
            let mut words = packing.packed(&kept)?;
            words.push(component.into());
            Ok(Some((words, degree + extent.degrees[component as usize])))
        };
        let words = packing.words();
        let mut leads = Vec::new();
        for f in basis {
            let (lead, degree) = term(f, 0)?.expect("the leads keep their variables");
            leads.extend((degree <= extent.row.saturating_add(1)).then_some((lead, degree, f)));
        }
        leads.stable_sort_by(|a, b| {
            (a.0[words], a.1).cmp(&(b.0[words], b.1)).then(packing.compare(&b.0, &a.0))
        });

        let mut levels = vec![Level::default(), Level::default()];
        extent.degrees.iter().for_each(|&degree| levels[0].push(&packing.one(), 0, degree));
        let mut first = Differential::new(leads.len());
        let mut terms = Table::new(words + 1);
        for ((lead, degree, f), tail) in leads.iter().zip(&mut first.tails) {
            meter.check()?;
            levels[1].push(&lead[..words], lead[words] as u32, *degree);
            for i in (1..f.len()).rev() {
                if let Some((words, _)) = term(f, i)? {
                    tail.terms.push(terms.intern(&words));
                    tail.coeffs.push(f.coeffs[i].clone());
                }
            }
        }
        first.terms = terms.words_from(0).to_vec();
        first.blocks.extend(leads.iter().map(|lead| (lead.1, 0..terms.len() as u32)));
        levels[1].close(extent.degrees.len());
        let mut charges = Vec::new();
        while let Some(last) =
            levels.last().filter(|last| last.len() > 0 && levels.len() <= extent.length)
        {
            let max_degree = extent.row.saturating_add(levels.len() as u64);
            let (next, charge) = last.next(packing, &weights, max_degree, meter)?;
            levels.push(next);
            charges.push(charge);
        }
        Ok(Frame { packing, levels, first, _charges: charges })
    }

    /// Shows `visit` the images of each level from 1 on, found up to the degree that `reach` gives.
    fn descend<A: Elimination<Element = E>>(
        self,
        field: &A,
        reach: &dyn Fn(usize) -> Option<u64>,
        is_whole: bool,
        meter: &Meter,
        visit: &mut Visit<'_, E>,
    ) -> Result<()> {
        let Frame { packing, levels, first: mut images, _charges } = self;
        visit(&levels, 1, &images)?;
        for k in 2..levels.len() {
            let Some(top) = reach(k) else { break };
            let _charge = meter.charge(images.bytes + 8 * images.terms.len())?;
            let (level, above) = (&levels[k - 1], &levels[k]);
            let mut reducers =
                Reducers { field, packing, level, images: &images, meter, indices: HashMap::new() };
            let mut lifted = Differential::new(above.len());
            for (&degree, elements) in by_degree(above).range(..=top) {
                // Other terms neither are constant nor have a multiple that a lead divides.
                let is_wanted = |i: u32| {
                    is_whole || level.degrees[i as usize] == degree || !above.children(i).is_empty()
                };
                reducers.lift(above, elements, &is_wanted, &mut lifted)?;
            }
            images = lifted;
            visit(&levels, k, &images)?;
        }
        Ok(())
    }
}

fn by_degree(level: &Level) -> BTreeMap<u64, Vec<u32>> {
    let mut elements = BTreeMap::<u64, Vec<u32>>::new();
    level
        .degrees
        .iter()
        .zip(0..)
        .for_each(|(&degree, i)| elements.entry(degree).or_default().push(i));
    elements
}

/// The Betti numbers are the homology of the constant parts. A variable that no lead holds is no zero
/// divisor, so setting it to 0 changes none of them.
fn numbers<A: Elimination>(
    field: &A,
    layout: &Layout,
    basis: &[Raw<A::Element>],
    extent: Extent<'_>,
    meter: &Meter,
) -> Result<Numbers> {
    let leads: Vec<Vec<u32>> = basis.iter().map(|f| f.exponents(layout, 0)).gather();
    let variables: Vec<usize> =
        (COUNT..layout.variables()).filter(|&v| leads.iter().any(|lead| lead[v] > 0)).gather();
    // By Hilbert's syzygy theorem, one more level shows that the others end.
    let extent = Extent { length: extent.length.min(variables.len() + 1), ..extent };
    reverse_lex(variables.len()).widening(0, |packing| {
        let frame = Frame::new(packing, layout, &variables, basis, extent, meter)?;
        let mut numbers = Numbers::new();
        for (k, level) in frame.levels.iter().enumerate() {
            numbers
                .extend(by_degree(level).into_iter().map(|(degree, all)| ((k, degree), all.len())));
        }
        // A tail needs the tails one level below, up to one degree less.
        let has_constants =
            |&&(k, degree): &&(usize, u64)| k > 0 && numbers.contains_key(&(k - 1, degree));
        let wanted: Vec<(usize, u64)> = numbers.keys().filter(has_constants).copied().gather();
        let reach = |k| {
            wanted
                .iter()
                .filter_map(|&(j, degree)| degree.checked_sub(j.checked_sub(k)? as u64))
                .max()
        };
        frame.descend(field, &reach, false, meter, &mut |levels, k, images| {
            for &(_, degree) in wanted.iter().filter(|entry| entry.0 == k) {
                let rank = constant_rank(
                    field,
                    packing,
                    [&levels[k - 1], &levels[k]],
                    images,
                    degree,
                    meter,
                )?;
                for level in [k - 1, k] {
                    numbers.entry((level, degree)).and_modify(|count| *count -= rank);
                }
            }
            Ok(())
        })?;
        numbers.retain(|&(level, _), count| *count > 0 && level <= variables.len());
        Ok(numbers)
    })
}

/// The rank of a map between the generators of one degree.
fn constant_rank<A: Elimination>(
    field: &A,
    packing: &Packing,
    [below, level]: [&Level; 2],
    images: &Differential<A::Element>,
    degree: u64,
    meter: &Meter,
) -> Result<usize> {
    let mut matrix = Matrix { tails_only: true, ..Matrix::default() };
    let mut number = |&own: &u64| {
        matrix.free += usize::from(own == degree);
        (own == degree).then(|| matrix.free as u32 - 1)
    };
    let columns: Vec<Option<u32>> = below.degrees.iter().map(&mut number).gather();
    let components = images.terms.iter().skip(packing.words()).step_by(packing.words() + 1);
    let of_term: Vec<Option<u32>> =
        components.map(|&component| columns[component as usize]).gather();
    let mut coeffs = Vec::new();
    for element in (0..level.len()).filter(|&i| level.degrees[i] == degree) {
        let tail = &images.tails[element];
        let constant =
            |(&term, coeff): (&u32, &A::Element)| Some((of_term[term as usize]?, coeff.clone()));
        let mut entries: Vec<_> = tail.terms.iter().zip(&tail.coeffs).filter_map(constant).gather();
        entries
            .extend(columns[level.parents[element] as usize].map(|column| (column, field.one())));
        entries.stable_sort_by_key(|entry| entry.0);
        if let Some(&(lead, _)) = entries.last() {
            let index = coeffs.len() as u32;
            matrix.targets.push(Row {
                element: index,
                lead,
                strip: index,
                len: entries.len() as u32,
            });
            let (strip, values): (Vec<_>, Vec<_>) = entries.into_iter().unzip();
            matrix.strips.push(strip);
            coeffs.push(values);
        }
    }
    matrix.targets.stable_sort_by_key(|row| (row.lead, row.len));
    let _charge = meter.charge(2 * matrix.bytes())?;
    let is_dense = field.lanes().is_some() && matrix.entries() as usize > DENSE_ROW * coeffs.len();
    let mode = if is_dense { Mode::Dense } else { Mode::Sparse };
    Ok(A::leads(&Macaulay::new(field, &matrix, &coeffs, meter), mode, None)?.len())
}

fn maps_over<K: Coeff, A: Elimination + KernelOf<K>>(
    field: &A,
    cx: Context<'_, K>,
    basis: &[Raw<K>],
    extent: Extent<'_>,
) -> Result<Maps<K>> {
    let maps = whole(field, cx.layout, &elements(field, basis), extent, cx.meter)?;
    Ok(converted(maps, &|element| field.coeff_of(element)))
}

fn whole<A: Elimination>(
    field: &A,
    layout: &Layout,
    basis: &[Raw<A::Element>],
    extent: Extent<'_>,
    meter: &Meter,
) -> Result<Maps<A::Element>> {
    let variables: Vec<usize> = (COUNT..layout.variables()).gather();
    reverse_lex(variables.len()).widening(0, |packing| {
        let frame = Frame::new(packing, layout, &variables, basis, extent, meter)?;
        let (words, mut shift) = (packing.words(), packing.one());
        let mut maps = Vec::new();
        let mut charge = meter.charge(0)?;
        let mut count = 0;
        frame.descend(field, &|_| Some(u64::MAX), true, meter, &mut |levels, k, images| {
            let mut map = Vec::new();
            for (tail, element) in images.tails.iter().zip(0..) {
                let mut term = |total: &[u64], component: u32, coeff| {
                    packing.divide(total, levels[k - 1].total(component), &mut shift);
                    (component, packing.exponents(&shift), coeff)
                };
                let parent = levels[k].parents[element as usize];
                let mut image = vec![term(levels[k].total(element), parent, field.one())];
                for (&index, coeff) in tail.terms.iter().zip(&tail.coeffs) {
                    let entry = &images.terms[index as usize * (words + 1)..];
                    image.push(term(entry, entry[words] as u32, coeff.clone()));
                }
                count += image.len();
                charge.set(count * (64 + 4 * variables.len()))?;
                map.push(image);
            }
            maps.push(map);
            Ok(())
        })?;
        Ok(maps)
    })
}
