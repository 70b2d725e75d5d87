//! Postfix programs. Literals and parsed text both become one, so they mean the same.

use super::arithmetic::{mul, pow, sum};
use super::{Context, Raw};
use crate::coeff::{Coeff, ZZ};
use crate::error::{Error, Result};

/// One instruction of a stack machine whose values are polynomials.
#[derive(Clone, Debug)]
pub enum Step {
    Integer(ZZ),
    /// Pushes the variable with this index.
    Variable(usize),
    /// Pushes one of the given polynomials.
    Slot(usize),
    Negate,
    /// Replaces this many values by their sum.
    Sum(usize),
    Multiply,
    /// Divides by the top value, which must be a constant.
    Divide,
    Power(u32),
}

/// The values left on the stack, or the index of the step that failed and why.
pub type Outcome<K> = Result<Vec<Raw<K>>, (usize, Error)>;

pub fn run<K: Coeff>(cx: Context<'_, K>, program: &[Step], slots: &[Raw<K>]) -> Outcome<K> {
    let mut stack = Vec::new();
    for (index, step) in program.iter().enumerate() {
        let value = execute(cx, step, &mut stack, slots).map_err(|error| (index, error))?;
        stack.push(value);
    }
    Ok(stack)
}

fn execute<K: Coeff>(
    cx: Context<'_, K>,
    step: &Step,
    stack: &mut Vec<Raw<K>>,
    slots: &[Raw<K>],
) -> Result<Raw<K>> {
    let mut pop = || stack.pop().expect("a program pushes the operands of each step");
    match *step {
        Step::Integer(ref n) => Ok(Raw::constant(cx.layout, K::from_integer(cx.ctx, n))),
        Step::Variable(index) => Ok(Raw::variable(cx.layout, cx.ctx, index)),
        Step::Slot(index) => Ok(slots[index].clone()),
        Step::Negate => Ok(pop().negated()),
        Step::Sum(count) => sum(cx, &stack.split_off(stack.len() - count)),
        Step::Multiply => mul(cx, &pop(), &pop()),
        Step::Power(exponent) => pow(cx, &pop(), exponent),
        Step::Divide => {
            let (divisor, mut dividend) = (pop(), pop());
            if !divisor.is_constant() {
                let why = "the divisor is not a constant; use `divide` for quotient and remainder";
                return Err(Error::Syntax(why.into()));
            }
            let divisor = divisor.coeffs.first().ok_or(Error::DivisionByZero)?;
            for coeff in &mut dividend.coeffs {
                *coeff = cx.divide(coeff, divisor)?;
            }
            Ok(dividend)
        }
    }
}
