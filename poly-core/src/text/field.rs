//! The name of a field, as `field!` spells it.

use dashu_int::UBig;
use dashu_int::ops::BitTest;
use kernel::budget::Meter;
use kernel::coeff::{BigPrime, ZZ};
use kernel::error::{Error, Result};
use kernel::gather::Gather;
use kernel::monomial::Order;
use kernel::raw::Context;

use super::parse::tail;
use super::parse_one;
use crate::ring::RingInfo;

/// The most bits of a finite field's size, as in `field!`. The test for a prime takes seconds there.
const MAX_SIZE_BITS: usize = 8191;

/// Arithmetic recurses through the steps of a tower.
const MAX_STEPS: usize = 32;

/// The most members of a family of parameters, as in `field!`.
const MAX_MEMBERS: u64 = 2_000;

/// The field at the bottom of a tower.
pub enum Base {
    Rationals,
    Prime(BigPrime),
}

/// One extension in a tower, with the names of its generators.
pub enum Step<'a> {
    /// The extension of this degree of a prime field, whose modulus the library chooses.
    Finite(u32, &'a str),
    /// The rationals with a primitive root of unity of this order.
    Cyclotomic(u32, &'a str),
    /// A simple algebraic extension, with the text of its modulus.
    Modulus(&'a str, &'a str),
    Parameters(Vec<String>),
}

/// What is inside the brackets that start the text, and what follows them.
fn bracketed(text: &str, [opener, closer]: [char; 2]) -> Option<(&str, &str)> {
    let inside = text.trim_start().strip_prefix(opener)?;
    let mut depth = 1;
    let end = inside.find(|c| {
        depth += i64::from(c == opener) - i64::from(c == closer);
        depth == 0
    })?;
    Some((inside[..end].trim(), inside[end + 1..].trim_start()))
}

/// The names that `k[1..=6]` declares, or the name itself if it has no range. `None` if a range is
/// malformed, empty or too long.
fn members(entry: &str) -> Option<Vec<String>> {
    if !entry.contains("..") {
        return Some(vec![entry.into()]);
    }
    let (base, mut rest) = entry.split_at(entry.find('[')?);
    let mut names = vec![base.trim_end().to_owned()];
    while !rest.is_empty() {
        let (range, after) = bracketed(rest, ['[', ']'])?;
        let (start, end) = range.split_once("..")?;
        let bound = |text: &str| text.trim().parse::<u32>().ok().map(u64::from);
        let range =
            bound(start)?..end.strip_prefix('=').map_or(bound(end), |end| Some(bound(end)? + 1))?;
        let count = range.end.saturating_sub(range.start) * names.len() as u64;
        (1..=MAX_MEMBERS).contains(&count).then_some(())?;
        names = names
            .iter()
            .flat_map(|name| range.clone().map(move |i| format!("{name}[{i}]")))
            .gather();
        rest = after;
    }
    Some(names)
}

/// The value of an expression in integers, such as `2^255 - 19`.
fn integer(text: &str) -> Result<ZZ> {
    let (info, meter) = (RingInfo::new(Vec::new(), Order::GrevLex)?, Meter::current());
    let value = parse_one(Context::<ZZ>::scalar(&(), &meter), &info, None, text);
    Ok(value.map_err(|error| error.root_cause().clone())?.coeffs.pop().unwrap_or_default())
}

/// The prime p and the exponent k of a field with p^k elements.
fn prime_power(size: &ZZ) -> Result<(BigPrime, u32)> {
    let refusal = || Error::Syntax(format!("{size} is not a prime or a power of one"));
    let n: &UBig = size.0.as_ubig().ok_or_else(refusal)?;
    // Only the exact root of the highest order can be prime.
    #[allow(deprecated, reason = "the older versions of dashu-int have only this name")]
    let mut roots = (1..=n.bit_len()).rev().map(|k| (n.nth_root(k), k));
    let (root, k) = roots.find(|(root, k)| root.pow(*k) == *n).ok_or_else(refusal)?;
    Ok((BigPrime::new(ZZ(root.into())).map_err(|_| refusal())?, k as u32))
}

fn within_limit(size: ZZ) -> Result<ZZ> {
    if size.0.bit_len() > MAX_SIZE_BITS {
        return Err(Error::Unsupported(format!(
            "a field's size of more than {MAX_SIZE_BITS} bits"
        )));
    }
    Ok(size)
}

/// The base and the steps of the field with this name. A bare number is a characteristic.
pub fn tower(name: &str) -> Result<(Base, Vec<Step<'_>>)> {
    let name = name.trim();
    let unknown = || {
        Error::Syntax(format!(
            "expected the characteristic, or a field such as `QQ`, `GF(2^8)`, `QQ(a, b)` or \
             `QQ[i]/(i^2 + 1)`, not `{}`",
            tail(name)
        ))
    };
    if name.starts_with(|c: char| c.is_ascii_digit()) && !name.contains(char::is_alphabetic) {
        let p = within_limit(integer(name)?)?;
        let base = if p.is_zero() { Base::Rationals } else { Base::Prime(BigPrime::new(p)?) };
        return Ok((base, Vec::new()));
    }
    let call = |word: &str| {
        let (arguments, rest) = bracketed(name.strip_prefix(word)?, ['(', ')'])?;
        let (number, generator) = arguments.split_once(',').unzip();
        Some((number.unwrap_or(arguments), generator.map(str::trim), rest))
    };
    let mut steps = Vec::new();
    let (base, mut rest) = if let Some((size, generator, rest)) = call("GF") {
        let (p, k) = prime_power(&within_limit(integer(size)?)?)?;
        if k > 1 || generator.is_some() {
            steps.push(Step::Finite(k, generator.unwrap_or("a")));
        }
        (Base::Prime(p), rest)
    } else if let Some((order, generator, rest)) = call("Cyclotomic") {
        let order = integer(order)?.to_i64().and_then(|order| order.try_into().ok());
        steps.push(Step::Cyclotomic(order.unwrap_or(u32::MAX), generator.unwrap_or("zeta")));
        (Base::Rationals, rest)
    } else {
        (Base::Rationals, name.strip_prefix("QQ").ok_or_else(unknown)?)
    };
    while !rest.is_empty() {
        if steps.len() == MAX_STEPS {
            return Err(Error::Unsupported(format!("a tower of more than {MAX_STEPS} fields")));
        }
        if let Some((names, after)) = bracketed(rest, ['(', ')']) {
            let family = |entry: &str| {
                members(entry.trim()).ok_or_else(|| {
                    Error::Syntax(format!(
                        "expected a family of 1 to {MAX_MEMBERS} parameters, such as `k[1..=6]`, not `{}`",
                        tail(entry.trim())
                    ))
                })
            };
            let families = names.split_terminator(',').map(family).gather::<Result<Vec<_>>>()?;
            steps.push(Step::Parameters(families.concat()));
            rest = after;
            continue;
        }
        let quotient = || {
            let (generator, rest) = bracketed(rest, ['[', ']'])?;
            let (modulus, rest) = bracketed(rest.strip_prefix('/')?, ['(', ')'])?;
            Some((Step::Modulus(generator, modulus), rest))
        };
        let (step, after) = quotient().ok_or_else(unknown)?;
        steps.push(step);
        rest = after;
    }
    Ok((base, steps))
}
