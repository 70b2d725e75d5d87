//! Printing, in the form that the parser reads.

use std::fmt::{self, Display, Write};

use super::Raw;
use crate::monomial::{Layout, Packing};

/// Text is handed to the formatter in pieces of about this many bytes.
const PIECE: usize = 1 << 13;

pub fn print_poly<K: Display>(
    f: &mut fmt::Formatter<'_>,
    names: &[String],
    layout: &Layout,
    poly: &Raw<K>,
) -> fmt::Result {
    let (mut out, mut coeff_text) = (String::new(), String::new());
    for (index, (monomial, coeff)) in poly.monomials().zip(&poly.coeffs).enumerate() {
        coeff_text.clear();
        write!(coeff_text, "{coeff}")?;
        let is_constant = monomial.iter().all(|&word| word == 0);
        push_coeff(&mut out, &coeff_text, index == 0, is_constant);
        push_monomial(&mut out, names, layout.packing(poly.level), monomial);
        // Padding needs the whole text.
        if out.len() >= PIECE && f.width().is_none() {
            f.write_str(&out)?;
            out.clear();
        }
    }
    pad(f, if poly.is_zero() { "0" } else { &out })
}

/// A polynomial with the names of its variables.
pub struct Printed<'a, K>(pub &'a [String], pub &'a Layout, pub &'a Raw<K>);

impl<K: Display> Display for Printed<'_, K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        print_poly(f, self.0, self.1, self.2)
    }
}

pub fn print_monomial(
    f: &mut fmt::Formatter<'_>,
    names: &[String],
    packing: &Packing,
    monomial: &[u64],
) -> fmt::Result {
    let mut out = String::new();
    push_monomial(&mut out, names, packing, monomial);
    pad(f, if out.is_empty() { "1" } else { &out })
}

/// `Formatter::pad` would cut the text short at a precision.
fn pad(f: &mut fmt::Formatter<'_>, text: &str) -> fmt::Result {
    if f.precision().is_some() { f.write_str(text) } else { f.pad(text) }
}

/// Whether a sign stands outside all brackets, other than at the start.
pub fn is_sum(text: &str) -> bool {
    let mut depth = 0;
    text.bytes().enumerate().any(|(place, byte)| {
        depth += i32::from(byte == b'(') - i32::from(byte == b')');
        depth == 0 && place > 0 && matches!(byte, b'+' | b'-')
    })
}

/// Writes the sign and all that comes before the monomial. A coefficient that is itself a sum
/// gets brackets.
fn push_coeff(out: &mut String, text: &str, is_first: bool, is_constant: bool) {
    let unsigned = text.strip_prefix('-').unwrap_or(text);
    // Most long coefficients are numbers, and this test of all bytes at once shows that.
    let has_sign = unsigned.bytes().fold(false, |seen, byte| seen | matches!(byte, b'+' | b'-'));
    let is_sum = has_sign && is_sum(text);
    let is_negative = !is_sum && unsigned.len() < text.len();
    out.push_str(match (is_first, is_negative) {
        (true, false) => "",
        (true, true) => "-",
        (false, false) => " + ",
        (false, true) => " - ",
    });
    if is_sum {
        out.extend(["(", text, ")"]);
    } else if unsigned == "1" && !is_constant {
        return;
    } else {
        out.push_str(unsigned);
    }
    if !is_constant {
        out.push('*');
    }
}

fn push_monomial(out: &mut String, names: &[String], packing: &Packing, monomial: &[u64]) {
    let start = out.len();
    for (variable, name) in names.iter().enumerate() {
        let exponent = packing.exponent(monomial, variable);
        if exponent == 0 {
            continue;
        }
        if out.len() > start {
            out.push('*');
        }
        out.push_str(name);
        if exponent > 1 {
            out.push('^');
            push_digits(out, exponent);
        }
    }
}

fn push_digits(out: &mut String, n: u32) {
    if n >= 10 {
        push_digits(out, n / 10);
    }
    out.push(char::from(b'0' + (n % 10) as u8));
}
