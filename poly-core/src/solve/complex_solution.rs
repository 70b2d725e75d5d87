//! Complex solutions over the rationals, in certified boxes.

use std::fmt;
use std::sync::Arc;

use kernel::budget::Meter;
use kernel::coeff::{QQ, ZZ};
use kernel::error::Result;
use kernel::gather::Gather;

use super::boxes::IsolatingBox;
use super::complex::{ComplexRoot, complex_roots};
use super::zeros::Zeros;
use super::{AlgebraicNumber, Interval, Solutions};
use crate::ring::Ring;

impl<R: Ring<Coeff = QQ>> Solutions<R> {
    /// All complex solutions, the real ones among them, in no promised order. Their boxes are disjoint,
    /// and no side is longer than 2^-`bits`.
    ///
    /// # Errors
    /// [`Error::Unsupported`](crate::Error::Unsupported) for more than 2^24 bits, and those of
    /// [`univariate_representation`](Self::univariate_representation).
    pub fn complex(&self, bits: u32) -> Result<Vec<ComplexSolution>> {
        ComplexSolution::all(&self.zeros()?, bits)
    }
}

/// One complex solution in a box that holds no other, from [`Solutions::complex`] or
/// [`Solutions::complex_in_embedding`]. Two are equal if their boxes are.
#[derive(Clone)]
pub struct ComplexSolution {
    /// The sides of the enclosure in pairs, less any for the generator of a number field.
    pub(super) sides: Vec<(Interval, Interval)>,
    pub(super) enclosure: IsolatingBox<ComplexRoot>,
    pub(super) zeros: Arc<Zeros>,
}

impl ComplexSolution {
    pub(super) fn all(zeros: &Arc<Zeros>, bits: u32) -> Result<Vec<Self>> {
        let meter = Meter::current();
        let roots = complex_roots(&zeros.parametrization, &meter)?;
        let solution = |enclosure: IsolatingBox<ComplexRoot>| {
            let pairs = enclosure.sides.chunks(2).map(|pair| (pair[0].clone(), pair[1].clone()));
            ComplexSolution { sides: pairs.gather(), enclosure, zeros: zeros.clone() }
        };
        let boxes = IsolatingBox::disjoint(&zeros.parametrization, roots, bits, &meter)?;
        Ok(boxes.into_iter().map(solution).gather())
    }

    /// The coordinates as algebraic numbers. The first call finds those of all solutions.
    ///
    /// # Errors
    /// Only those of the budget.
    pub fn exact(&self) -> Result<Vec<AlgebraicNumber>> {
        (0..self.sides.len()).map(|v| self.zeros.coordinate(&self.enclosure, v)).gather()
    }

    /// The dimension of the local ring at this solution, which is 1 for a simple one.
    ///
    /// # Errors
    /// Only those of the budget.
    pub fn multiplicity(&self) -> Result<ZZ> {
        self.zeros.multiplicity(&self.enclosure)
    }

    /// For each variable in the ring's order, the real and the imaginary part.
    pub fn coordinates(&self) -> &[(Interval, Interval)] {
        &self.sides
    }

    /// The centre of the box, rounded.
    pub fn to_f64(&self) -> Vec<(f64, f64)> {
        self.sides.iter().map(|(re, im)| (re.midpoint().to_f64(), im.midpoint().to_f64())).gather()
    }
}

impl PartialEq for ComplexSolution {
    fn eq(&self, other: &Self) -> bool {
        self.sides == other.sides
    }
}

impl Eq for ComplexSolution {}

impl fmt::Debug for ComplexSolution {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("ComplexSolution").field(&self.sides).finish()
    }
}

/// Prints the centre of the box, rounded, as `(1.0+0.5i, -2.0+0.0i)`.
impl fmt::Display for ComplexSolution {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let parts: Vec<_> = self.to_f64().iter().map(|(re, im)| format!("{re:?}{im:+?}i")).gather();
        write!(f, "({})", parts.join(", "))
    }
}
