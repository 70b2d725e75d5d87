//! A solver as Rust source. It holds the library's own numeric code, with the tables as constants.

use kernel::error::{Error, Result};
use kernel::gather::Gather;

use super::NumericSolver;
use super::plan::Plan;
use super::sums::{Product, Sums};
use crate::numeric::check_function_name;

/// The arrays of a call are on the stack, of which a spawned thread has 2 MiB.
const MOST_BYTES: usize = 1 << 19;

/// The expression for one sum. Products of the same weight share one multiplication by it.
fn expression(products: &[Product]) -> String {
    let mut products = products.to_vec();
    products.sort_by(|a, b| a.weight.abs().total_cmp(&b.weight.abs()));
    let term = |&Product { factors: [a, b], weight, .. }: &Product| {
        format!("{} v{a} * v{b}", if weight < 0.0 { '-' } else { '+' })
    };
    let group = |same: &[Product]| {
        let terms: Vec<_> = same.iter().map(term).gather();
        format!("{:?} * ({})", same[0].weight.abs(), terms.join(" ").trim_start_matches("+ "))
    };
    products
        .chunk_by(|a, b| a.weight.abs() == b.weight.abs())
        .map(group)
        .gather::<Vec<_>>()
        .join(" + ")
}

fn statements(sums: &Sums, parameters: usize) -> String {
    let mut lines = vec!["let v0 = 1.0_f64;".to_string()];
    lines.extend((0..parameters).map(|i| format!("let v{} = parameters[{i}];", i + 1)));
    for products in sums.products.chunk_by(|a, b| a.sum == b.sum) {
        lines.push(format!("let v{} = {};", products[0].sum, expression(products)));
    }
    let outputs: Vec<_> = sums
        .outputs
        .iter()
        .map(|place| place.map_or("0.0".into(), |place| format!("v{place}")))
        .gather();
    format!("{}\n    [{}]", lines.join("\n    "), outputs.join(", "))
}

impl NumericSolver {
    /// The source of a module `name` that solves as this solver does, and needs no crate.
    ///
    /// It has the constants `VARIABLES`, `PARAMETERS` and `SOLUTIONS`, and the functions `real` and
    /// `complex`. Each takes the parameters and an array with room for all solutions, and returns how
    /// many it wrote. That is 0 for degenerate data.
    ///
    /// # Errors
    /// [`Error::Syntax`] if `name` is no ASCII identifier, and [`Error::InvalidArgument`] if the arrays of a
    /// call would take over 512 KiB.
    pub fn rust_source(&self, name: &str) -> Result<String> {
        check_function_name(name)?;
        let plan = self.plan();
        if 8 * (plan.floats() + plan.coefficients()) + 16 * plan.scalars() > MOST_BYTES {
            return Err(Error::InvalidArgument(format!(
                "a template of {} rows is too large for the stack",
                plan.rows
            )));
        }
        let Plan {
            variables: n,
            equations,
            monomials,
            derivatives,
            rows,
            reducible,
            solutions: d,
            entries,
            action,
            quotients,
        } = plan;
        let (variables, parameters) = (self.variables(), self.parameters());
        let (shown, given) = (variables.len(), parameters.len());
        let statements = statements(&self.equations.sums, given);
        let (scalar, eigen, steps) =
            (include_str!("scalar.rs"), include_str!("eigen.rs"), include_str!("plan.rs"));
        let sturm = include_str!("sturm.rs");
        Ok(format!(
            "/// A solver that poly-core generated. Its answers are not certified.
#[allow(dead_code, missing_docs, unused_parens, unused_variables, clippy::all, clippy::pedantic)]
pub mod r#{name} {{
/// The coordinates of a solution.
pub const VARIABLES: [&str; {shown}] = {variables:?};
/// The entries of the data.
pub const PARAMETERS: [&str; {given}] = {parameters:?};
/// The number of complex solutions for generic data.
pub const SOLUTIONS: usize = {d};

/// Writes the real solutions, and returns their number.
pub fn real(parameters: &[f64; {given}], solutions: &mut [[f64; {shown}]; {d}]) -> usize {{
    solve(parameters, solutions, |x: f64| x)
}}

/// Writes all solutions, with real and imaginary parts, and returns their number.
pub fn complex(parameters: &[f64; {given}], solutions: &mut [[(f64, f64); {shown}]; {d}]) -> usize {{
    solve(parameters, solutions, |z: scalar::Complex| (z.0, z.1))
}}

fn solve<T: scalar::Scalar, U>(parameters: &[f64; {given}], solutions: &mut [[U; {shown}]; {d}], convert: fn(T) -> U) -> usize {{
    if !parameters.iter().all(|x| x.is_finite()) {{
        return 0;
    }}
    let mut points = [T::of(0.0); {d} * {n}];
    let work = (&mut [0.0; PLAN.floats()][..], &mut [T::of(0.0); PLAN.scalars()][..], &mut [0; {d}][..]);
    let count = PLAN.solve(&mut coefficients(parameters), work, &mut points, &mut [0.0; {d}]).unwrap_or(0);
    for (solution, point) in solutions.iter_mut().zip(points.chunks_exact({n})).take(count) {{
        *solution = ::core::array::from_fn(|i| convert(point[i]));
    }}
    count
}}

#[inline(never)]
fn coefficients(parameters: &[f64; {given}]) -> [f64; PLAN.coefficients()] {{
    {statements}
}}

const PLAN: plan::Plan<'static> = plan::Plan {{
    variables: {n},
    equations: {equations},
    monomials: &{monomials:?},
    derivatives: &{derivatives:?},
    rows: {rows},
    reducible: {reducible},
    solutions: {d},
    entries: &{entries:?},
    action: &{action:?},
    quotients: &{quotients:?},
}};

mod scalar {{
{scalar}}}

mod eigen {{
{eigen}}}

mod sturm {{
{sturm}}}

mod plan {{
{steps}}}
}}
"
        ))
    }
}
