//! The mistakes in a literal that do not depend on its field.

use num_rational::BigRational;
use num_traits::Zero;

use super::{Count, Expr, Factor, Literal};
use crate::refuse;

/// A divisor with a power of more bits than this is left for the run-time check. Macros are built
/// without optimisation, and a gcd of fractions takes time quadratic in their bits.
const MAX_BITS: u64 = 1 << 12;

pub fn literal(literal: &Literal) -> syn::Result<()> {
    literal.entries.iter().try_for_each(check)
}

/// Refuses division by zero. Whether a name in a divisor is a generator of the field, only rustc can tell.
fn check(expr: &Expr) -> syn::Result<()> {
    expr.operands().into_iter().try_for_each(check)?;
    let Expr::Product(_, factors) = expr else { return Ok(()) };
    factors.iter().try_for_each(|factor| match factor {
        Factor::Over(slash, divisor) if value(divisor).is_some_and(|value| value.is_zero()) => {
            refuse(*slash, "division by zero")
        }
        _ => Ok(()),
    })
}

/// The value over QQ, where it is known. It is never emitted, since 7/7 must fail over GF(7).
fn value(expr: &Expr) -> Option<BigRational> {
    match expr {
        Expr::Integer(digits) => digits.parse().ok(),
        Expr::Name(_) | Expr::Splice(_) | Expr::Power(_, Count::Splice(_)) => None,
        Expr::Negated(inner) => Some(-value(inner)?),
        Expr::Sum(terms) => terms.iter().map(value).sum(),
        Expr::Power(base, Count::Fixed(exponent)) => {
            let base = value(base)?;
            let bits = (base.numer().bits() + base.denom().bits()) * u64::from(*exponent);
            (bits <= MAX_BITS).then(|| base.pow(*exponent as i32))
        }
        Expr::Product(first, rest) => rest.iter().try_fold(value(first)?, |product, factor| {
            Some(match factor {
                Factor::Times(factor) => product * value(factor)?,
                Factor::Over(_, divisor) => product / value(divisor).filter(|d| !d.is_zero())?,
            })
        }),
    }
}
