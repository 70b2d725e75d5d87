//! The search for a linear form that separates the zeros of an ideal.

use dashu_int::UBig;
use kernel::arithmetic::{KernelOf, Operators};
use kernel::coeff::Field;
use kernel::dense;
use kernel::error::Result;
use kernel::gather::Gather;
use kernel::monomial::Layout;
use kernel::random::Random;
use kernel::raw::{Context, Raw};

use super::Options;
use super::f4::Elimination;
use super::fglm::representation::{Trial, trial};
use super::fglm::{Quotient, Staircase};

/// An ideal with finitely many zeros, and at least one. The layout is grevlex.
pub struct System<'a, K> {
    pub generators: &'a [Raw<K>],
    pub basis: &'a [&'a Raw<K>],
    pub options: &'a Options,
    pub is_radical: bool,
    /// Whether the basis is proved, so that an exact check of a lifted answer would prove that.
    pub is_proved: bool,
}

pub enum Represented<K> {
    /// The coefficients of the form, then of the monic f, then of each numerator. And whether
    /// they are as certain as the basis.
    Found(Vec<Vec<K>>, bool),
    NotRadical,
    NoForm,
    TooManyZeros,
}

/// The integer coefficients of the form to try: single variables first, since they read best and
/// keep the answer small, and then ever larger combinations.
pub fn candidate(
    attempt: usize,
    variables: usize,
    dimension: usize,
    random: &mut Random,
) -> Vec<i64> {
    let singles = if dimension <= 64 { variables } else { 1 };
    let Some(later) = attempt.checked_sub(singles) else {
        return (0..variables).map(|v| i64::from(v + attempt + 1 == variables)).gather();
    };
    let range = (dimension as u64 / 32).max(2) << (later / 2).min(40);
    let coeff =
        |v| if v + 1 == variables { 1 } else { random.below(2 * range + 1) as i64 - range as i64 };
    (0..variables).map(coeff).gather()
}

/// Over a field that F4 handles itself. The answer is certain if the basis is.
pub fn represent<K: Field, A: Elimination + KernelOf<K>>(
    field: &A,
    cx: Context<'_, K>,
    system: &System<'_, K>,
) -> Result<Represented<K>> {
    let basis: Vec<_> =
        system.basis.iter().map(|f| f.map(|coeff| field.element_of(coeff))).gather();
    let Some(staircase) = Staircase::new(cx.layout, &basis)? else {
        return Ok(Represented::TooManyZeros);
    };
    let mut quotient = Quotient::new(field, cx.layout, &staircase, &basis, cx.meter)?;
    let n = cx.layout.variables();
    let mut random = Random::new(system.options.seed);
    // All forms are tried if they are few. Over an infinite field, the search ends by itself.
    let all = field
        .size()
        .and_then(|size| usize::try_from(size.pow(n.min(16))).ok())
        .filter(|&all| all <= 1024);
    let limit =
        if field.characteristic() == UBig::ZERO { usize::MAX } else { n + all.unwrap_or(100) };
    for attempt in 0..limit {
        let form: Vec<A::Element> = match (attempt.checked_sub(n), field.size()) {
            (Some(index), Some(size)) if all.is_some() => {
                (0..n).map(|v| field.nth(&(UBig::from(index) / size.pow(v) % &size))).gather()
            }
            (Some(_), Some(_)) => (0..n).map(|_| field.random(&mut random, 0)).gather(),
            _ => {
                // In characteristic p the integers are few, and the field's generators add to them.
                let generator =
                    field.generator().filter(|_| attempt >= n + 8 && limit < usize::MAX);
                let entry = |(v, c): (usize, i64)| {
                    let integer = field.big_integer(&c.into());
                    let Some(generator) = &generator else { return integer };
                    field.add(&field.pow(generator, &(v * (attempt - n - 7)).into()), &integer)
                };
                candidate(attempt, n, staircase.len(), &mut random)
                    .into_iter()
                    .enumerate()
                    .map(entry)
                    .gather()
            }
        };
        match trial(&mut quotient, &form, n, &mut random)? {
            Trial::Found(polys) => {
                let rows = [form].into_iter().chain(polys);
                return Ok(Represented::Found(
                    rows.map(|row| row.into_iter().map(|c| field.coeff_of(c)).gather()).gather(),
                    true,
                ));
            }
            Trial::Repeated => return Ok(Represented::NotRadical),
            Trial::Merged => {}
        }
    }
    Ok(Represented::NoForm)
}

/// The generators with one more variable, which equals the form.
pub fn with_form<K: Field>(
    cx: Context<'_, K>,
    generators: &[Raw<K>],
    form: &[i64],
    wider: &Layout,
) -> Result<Vec<Raw<K>>> {
    let n = form.len();
    let widen =
        |f: &Raw<K>| f.rewritten(cx.layout, wider, &|old, new| new[..n].copy_from_slice(old));
    let unit = |v: usize| (0..=n).map(|i| u32::from(i == v)).gather::<Vec<_>>();
    let terms = form
        .iter()
        .chain(&[-1])
        .enumerate()
        .filter(|term| *term.1 != 0)
        .map(|(v, &c)| (unit(v), cx.integer(c)));
    generators.iter().map(widen).chain([Raw::from_exponents(wider, terms)]).gather()
}

/// The polynomials of a representation of this degree, from their pieces.
pub fn joined<K: Field>(
    cx: Context<'_, K>,
    pieces: Vec<Raw<K>>,
    dimension: usize,
) -> Result<Option<Vec<Vec<K>>>> {
    let line = Layout::grevlex(1);
    let mut coeffs = Vec::new();
    for piece in pieces {
        coeffs.extend(piece.dense(&line, 0, cx.integer(0), cx.meter)?.into_iter().rev().skip(1));
    }
    let ring = Operators::<K>::new(cx.ctx);
    let ascending = |(i, row): (usize, &[K])| {
        dense::trimmed(
            &ring,
            row.iter().rev().cloned().chain((i == 0).then(|| cx.integer(1))).gather(),
        )
    };
    Ok((!coeffs.is_empty()).then(|| coeffs.chunks(dimension).enumerate().map(ascending).gather()))
}
