//! A Horner form that runs on many points.

use std::ops::{Add, Mul};

use common::horner::Op;
use kernel::error;
use kernel::error::{Error, Result};

use super::{Fractions, Number, compile};
use crate::poly::Poly;
use crate::ring::Ring;

/// How many points go through each operation together. A block shares the cost of dispatching the
/// operation and lets its loop vectorise, but the scratch space grows in proportion to it.
const BLOCK: usize = 32;

/// Polynomials compiled to a Horner form over the number type `T`. Equal parts are computed once.
///
/// The arithmetic is that of `T`: floats round and machine integers can overflow.
///
/// ```
/// use poly_core::{Evaluator, prelude::*};
///
/// ring!(R = QQ[x, y]);
/// let evaluator = Evaluator::<f64>::new(&R, &polys![R: x^2 + y/2, x*y])?;
/// assert_eq!(evaluator.try_eval(&[3.0, 1.0])?, [9.5, 3.0]);
/// assert_eq!(evaluator.eval_many(&[[3.0, 1.0], [0.0, 4.0]])?, [9.5, 3.0, 2.0, 0.0]);
/// # Ok::<(), poly_core::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Evaluator<T> {
    arity: usize,
    ops: Vec<Op<T>>,
    /// The position in `ops` of each polynomial's value.
    outputs: Vec<usize>,
    /// For each polynomial with a denominator, the position of that.
    denominators: Vec<Option<(usize, Divide<T>)>>,
}

/// The quotient, unless the divisor is 0.
type Divide<T> = fn(T, T) -> Option<T>;

impl<T: Clone + Add<Output = T> + Mul<Output = T>> Evaluator<T> {
    /// Compiles polynomials with rational coefficients, or over `QQ(a, ..)`. If a coefficient has a
    /// parameter, a point lists the variables and then all the parameters.
    ///
    /// # Errors
    /// [`Error::NotInField`] if a coefficient is not rational or `T` cannot hold it, [`Error::RingMismatch`]
    /// if a polynomial lies in another run-time ring, and those of the budget.
    pub fn new<R: Ring>(ring: &R, polys: &[Poly<R>]) -> Result<Self>
    where
        T: Number,
    {
        let Fractions { parameters, ops, numerators, denominators } = Fractions::new(ring, polys)?;
        let divide: Divide<T> = |a, b| (!b.is_zero()).then(|| a / b);
        let denominators = denominators.into_iter().map(|place| Some((place?, divide))).collect();
        Ok(Evaluator {
            arity: ring.arity() + parameters.len(),
            ops,
            outputs: numerators,
            denominators,
        })
    }

    /// Compiles polynomials with your own image of each coefficient. This works for any field, and for
    /// any type with `+` and `*`.
    ///
    /// # Errors
    /// [`Error::RingMismatch`] if a polynomial lies in another run-time ring, and those of the budget.
    pub fn with_coefficients<R: Ring>(
        ring: &R,
        polys: &[Poly<R>],
        mut image: impl FnMut(&R::Coeff) -> T,
    ) -> Result<Self> {
        let (ops, outputs) = compile(ring, polys, &mut |coeff| Ok(image(coeff)))?;
        Ok(Evaluator { arity: ring.arity(), ops, denominators: vec![None; outputs.len()], outputs })
    }

    /// The value of each polynomial.
    ///
    /// # Errors
    /// [`Error::ArityMismatch`] unless the point has a coordinate for each variable, and
    /// [`Error::DivisionByZero`] if a denominator vanishes there.
    pub fn try_eval(&self, point: &[T]) -> Result<Vec<T>> {
        self.eval_many(&[point])
    }

    /// The values at the first point, then those at the second, and so on.
    ///
    /// # Errors
    /// Those of [`try_eval`](Self::try_eval), at any of the points.
    pub fn eval_many(&self, points: &[impl AsRef<[T]>]) -> Result<Vec<T>> {
        if let Some(point) = points.iter().find(|point| point.as_ref().len() != self.arity) {
            return Err(error::arity_mismatch(self.arity, point.as_ref().len()));
        }
        // The scratch space has a row for each operation and a column for each point of a block. Any
        // value can fill it, since each entry is written before it is read.
        let constant =
            |op: &Op<T>| if let Op::Constant(value) = op { Some(value.clone()) } else { None };
        let coordinate = points.first().and_then(|point| point.as_ref().first().cloned());
        let filler = coordinate.or_else(|| self.ops.iter().find_map(constant));
        let length = self.ops.len() * points.len().min(BLOCK);
        let mut values = filler.map_or_else(Vec::new, |filler| vec![filler; length]);
        let mut results = Vec::with_capacity(points.len() * self.outputs.len());
        for block in points.chunks(BLOCK) {
            let n = block.len();
            for (i, op) in self.ops.iter().enumerate() {
                let (done, out) = values[..(i + 1) * n].split_at_mut(i * n);
                let operands = |a: usize, b: usize| {
                    done[a * n..][..n].iter().cloned().zip(done[b * n..][..n].iter().cloned())
                };
                match *op {
                    Op::Input(k) => out
                        .iter_mut()
                        .zip(block)
                        .for_each(|(out, point)| out.clone_from(&point.as_ref()[k])),
                    Op::Constant(ref value) => out.fill(value.clone()),
                    Op::Add(a, b) => {
                        out.iter_mut().zip(operands(a, b)).for_each(|(out, (a, b))| *out = a + b)
                    }
                    Op::Mul(a, b) => {
                        out.iter_mut().zip(operands(a, b)).for_each(|(out, (a, b))| *out = a * b)
                    }
                }
            }
            for j in 0..n {
                let value = |i: usize| values[i * n + j].clone();
                for (&i, denominator) in self.outputs.iter().zip(&self.denominators) {
                    results.push(match *denominator {
                        None => value(i),
                        Some((k, divide)) => {
                            divide(value(i), value(k)).ok_or(Error::DivisionByZero)?
                        }
                    });
                }
            }
        }
        Ok(results)
    }
}

impl<R: Ring> Poly<R> {
    /// The value at a point of floats, complex numbers or another [`Number`]. For many points, keep an
    /// [`Evaluator`].
    ///
    /// # Errors
    /// Those of [`Evaluator::new`] and [`Evaluator::try_eval`].
    pub fn eval_numeric<T: Number>(&self, point: &[T]) -> Result<T> {
        Ok(Evaluator::new(self.ring(), std::slice::from_ref(self))?.try_eval(point)?.swap_remove(0))
    }
}
