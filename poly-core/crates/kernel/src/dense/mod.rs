//! Dense univariate polynomials, as coefficients from the constant up. The last is never zero.

mod composition;
mod division;
mod euclid;
mod half_gcd;
mod modulus;
mod points;
mod recurrence;

pub use composition::Composer;
pub use division::{div_rem, reciprocal, rem};
pub use euclid::{fraction, gcd, inverse, resultant, xgcd};
pub use modulus::Modulus;
pub use points::Points;
pub use recurrence::{Recurrence, recurrence};

use crate::arithmetic::{Arithmetic, KernelOf};
use crate::budget::Meter;
use crate::coeff::Coeff;
use crate::error::{Error, Result};
use crate::gather::Gather;
use crate::monomial::Layout;
use crate::raw::Raw;

pub type Dense<A> = Vec<<A as Arithmetic>::Element>;

/// The most coefficients that are written out.
const MAX_LENGTH: u64 = 1 << 26;

/// An algorithm on dense polynomials holds about this many arrays of the length of each input.
pub const WORKING_COPIES: usize = 4;

/// The length of a dense array, if it is within the limit.
pub fn checked_length(length: u64) -> Result<usize> {
    if length <= MAX_LENGTH {
        return Ok(length as usize);
    }
    Err(Error::Unsupported(format!(
        "degrees that need {length} dense coefficients; the limit is 2^26"
    )))
}

pub fn from_raw<K, A: KernelOf<K>>(
    field: &A,
    layout: &Layout,
    f: &Raw<K>,
    variable: usize,
    meter: &Meter,
) -> Result<Dense<A>> {
    f.map(|coeff| field.element_of(coeff)).dense(layout, variable, field.zero(), meter)
}

pub fn to_raw<K: Coeff, A: KernelOf<K>>(
    field: &A,
    layout: &Layout,
    f: Dense<A>,
    variable: usize,
) -> Result<Raw<K>> {
    Raw::from_dense(layout, variable, f.into_iter().map(|coeff| field.coeff_of(coeff)))
}

pub fn trimmed<A: Arithmetic>(field: &A, mut f: Dense<A>) -> Dense<A> {
    f.truncate(f.iter().rposition(|coeff| !field.is_zero(coeff)).map_or(0, |last| last + 1));
    f
}

/// `f += factor * z^shift * g`, not trimmed.
pub fn add_shifted<A: Arithmetic>(
    field: &A,
    f: &mut Dense<A>,
    factor: &A::Element,
    shift: usize,
    g: &[A::Element],
) {
    f.resize(f.len().max(shift + g.len()), field.zero());
    field.add_multiple(&mut f[shift..], factor, g);
}

pub fn add<A: Arithmetic>(field: &A, mut f: Dense<A>, g: &[A::Element]) -> Dense<A> {
    f.resize(f.len().max(g.len()), field.zero());
    f.iter_mut().zip(g).for_each(|(a, b)| *a = field.add(a, b));
    trimmed(field, f)
}

pub fn sub<A: Arithmetic>(field: &A, mut f: Dense<A>, g: &[A::Element]) -> Dense<A> {
    f.resize(f.len().max(g.len()), field.zero());
    f.iter_mut().zip(g).for_each(|(a, b)| *a = field.sub(a, b));
    trimmed(field, f)
}

pub fn mul<A: Arithmetic>(field: &A, f: &[A::Element], g: &[A::Element]) -> Dense<A> {
    if f.is_empty() || g.is_empty() { Vec::new() } else { trimmed(field, field.convolve(f, g)) }
}

pub fn product<A: Arithmetic>(field: &A, factors: &[impl AsRef<[A::Element]>]) -> Dense<A> {
    match factors {
        [] => vec![field.one()],
        [f] => f.as_ref().to_vec(),
        _ => {
            let (left, right) = factors.split_at(factors.len() / 2);
            mul(field, &product(field, left), &product(field, right))
        }
    }
}

pub fn monic<A: Arithmetic>(field: &A, mut f: Dense<A>) -> Dense<A> {
    if let Some(inverse) = f.last().filter(|&lead| *lead != field.one()).map(|lead| field.inv(lead))
    {
        field.scale(&mut f, &inverse);
    }
    f
}

pub fn derivative<A: Arithmetic>(field: &A, f: &[A::Element]) -> Dense<A> {
    let terms = f.iter().zip(0..).skip(1);
    trimmed(field, terms.map(|(coeff, i)| field.mul(coeff, &field.integer(i))).gather())
}

pub fn eval<A: Arithmetic>(field: &A, f: &[A::Element], point: &A::Element) -> A::Element {
    f.iter().rev().fold(field.zero(), |value, coeff| field.add(&field.mul(&value, point), coeff))
}

/// `first`, and its products with the powers of `base`: `count` in all.
pub fn powers<A: Arithmetic>(
    field: &A,
    first: A::Element,
    base: &A::Element,
    count: usize,
) -> Vec<A::Element> {
    std::iter::successors(Some(first), |power| Some(field.mul(power, base))).take(count).gather()
}
