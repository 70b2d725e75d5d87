//! A Horner form as Rust source.

use common::horner::Op;
use kernel::error::{Error, Result};
use kernel::gather::Gather;

use super::Fractions;
use crate::poly::Poly;
use crate::ring::Ring;

/// The source of a function `name([T; n]) -> [T; m]` that evaluates the polynomials as
/// [`poly_fn!`](crate::poly_fn) would, and needs no crate.
///
/// `T` is any `Copy` type with `+`, `*` and `From<f64>`. Each coefficient is rounded to an `f64`.
/// If one has a parameter of `QQ(a, ..)`, all the parameters follow the variables. Denominators need `/` too.
///
/// ```
/// use poly_core::prelude::*;
///
/// ring!(R = QQ[x, y]);
/// let source = poly_core::rust_source(&R, &polys![R: x^2 + y^2 - 1], "circle")?;
/// assert!(source.contains("circle<T>(point: [T; 2]) -> [T; 1]"));
/// # Ok::<(), poly_core::Error>(())
/// ```
///
/// # Errors
/// [`Error::Syntax`] if `name` is no ASCII identifier, and those of [`Evaluator::new`](crate::Evaluator::new)
/// for `f64`.
pub fn rust_source<R: Ring>(ring: &R, polys: &[Poly<R>], name: &str) -> Result<String> {
    check_function_name(name)?;
    Ok(function(name, ring.info().names(), &Fractions::new(ring, polys)?))
}

/// Fails unless `r#name` is a raw identifier of ASCII characters.
pub fn check_function_name(name: &str) -> Result<()> {
    let is_word = name.starts_with(|c: char| !c.is_ascii_digit())
        && name.bytes().all(|b| b.is_ascii_alphanumeric() || b == b'_');
    if !is_word || ["_", "crate", "self", "Self", "super"].contains(&name) {
        return Err(Error::Syntax(format!("{name:?} is not a name for a function")));
    }
    Ok(())
}

/// The source of the function that runs the program and returns its values.
fn function(name: &str, variables: &[String], program: &Fractions<f64>) -> String {
    let Fractions { parameters, ops, numerators, denominators } = program;
    let n = variables.len() + parameters.len();
    let m = numerators.len();
    let names = [variables, parameters].concat().join(", ");
    let division = if denominators.iter().any(Option::is_some) {
        " + ::core::ops::Div<Output = T>"
    } else {
        ""
    };
    // The name is written as a raw identifier, so that it may be a keyword.
    let mut source = format!(
        "/// The polynomials at the point `[{names}]`.\n\
         #[allow(unused_variables, clippy::all)]\n\
         pub fn r#{name}<T>(point: [T; {n}]) -> [T; {m}]\n\
         where\n    T: Copy + From<f64> + ::core::ops::Add<Output = T> + ::core::ops::Mul<Output = T>{division},\n{{\n"
    );
    for (i, op) in ops.iter().enumerate() {
        source += &match op {
            Op::Input(k) => format!("    let t{i} = point[{k}];\n"),
            Op::Constant(value) => format!("    let t{i} = T::from({value:?}_f64);\n"),
            Op::Add(a, b) => format!("    let t{i} = t{a} + t{b};\n"),
            Op::Mul(a, b) => format!("    let t{i} = t{a} * t{b};\n"),
        };
    }
    let output =
        |(i, k): (_, &Option<usize>)| k.map_or(format!("t{i}"), |k| format!("t{i} / t{k}"));
    let outputs: Vec<_> = numerators.iter().zip(denominators).map(output).gather();
    format!("{source}    [{}]\n}}\n", outputs.join(", "))
}
