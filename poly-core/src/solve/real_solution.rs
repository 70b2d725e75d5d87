//! Real solutions over the rationals, in certified boxes.

use std::cmp::Ordering;
use std::fmt;
use std::sync::Arc;

use dashu_int::IBig;
use kernel::budget::Meter;
use kernel::coeff::{QQ, ZZ};
use kernel::error::Result;
use kernel::gather::Gather;
use kernel::monomial::Layout;

use super::boxes::{FIRST_BITS, IsolatingBox};
use super::coordinates::integer_multiples;
use super::isolation::real_roots;
use super::real::RealRoot;
use super::zeros::Zeros;
use super::{AlgebraicNumber, Interval, Solutions, UnivariateRepresentation};
use crate::ideal::anonymous;
use crate::poly::{Operand, Poly, RingMap};
use crate::ring::Ring;

impl<R: Ring<Coeff = QQ>> Solutions<R> {
    /// The real solutions, in no promised order. Their boxes are disjoint, and no side is longer than
    /// 2^-64.
    ///
    /// # Errors
    /// Those of [`univariate_representation`](Self::univariate_representation).
    pub fn real(&self) -> Result<Vec<RealSolution<R>>> {
        let representation = self.univariate_representation()?.clone();
        let zeros = self.zeros()?;
        let meter = Meter::current();
        let roots = real_roots(&zeros.parametrization.f, &meter)?;
        let boxes = IsolatingBox::disjoint(&zeros.parametrization, roots, FIRST_BITS, &meter)?;
        let shared = Arc::new(Shared { representation, zeros });
        let solution = |enclosure| RealSolution { shared: shared.clone(), enclosure };
        Ok(boxes.into_iter().map(solution).gather())
    }

    /// The [`real`](Self::real) solutions whose coordinates are all greater than 0. That is decided exactly.
    ///
    /// # Errors
    /// Those of [`real`](Self::real).
    pub fn positive(&self) -> Result<Vec<RealSolution<R>>> {
        let mut positive = Vec::new();
        'solutions: for solution in self.real()? {
            for x in solution.ring().vars() {
                if solution.sign(x)?.is_le() {
                    continue 'solutions;
                }
            }
            positive.push(solution);
        }
        Ok(positive)
    }
}

/// What all real solutions of one system have in common.
struct Shared<R: Ring> {
    representation: UnivariateRepresentation<R>,
    zeros: Arc<Zeros>,
}

/// One real solution in a box that holds no other, from [`Solutions::real`].
///
/// ```
/// use poly_core::prelude::*;
///
/// ring!(R = QQ[x, y]);
/// let mut all = ideal!(R: x^2 = 2, y = x^3).solve()?.real()?;
/// all.retain(|solution| solution.sign(R::x).is_ok_and(|sign| sign.is_gt()));
/// assert_eq!(all[0].to_f64()?, [2_f64.sqrt(), 8_f64.sqrt()]);
/// assert!(all[0].to_string().starts_with("(1.41421356237309"));
/// assert!(all[0].sign(poly!(R: x*y - 4))?.is_eq());
///
/// all[0].refine(1000)?;
/// assert!(all[0].coordinates()[1].width() <= coeff!(QQ: 1/2^1000));
/// # Ok::<(), poly_core::Error>(())
/// ```
#[derive(Clone)]
pub struct RealSolution<R: Ring<Coeff = QQ>> {
    shared: Arc<Shared<R>>,
    enclosure: IsolatingBox<RealRoot>,
}

impl<R: Ring<Coeff = QQ>> RealSolution<R> {
    /// An interval for each variable, in the ring's order.
    pub fn coordinates(&self) -> &[Interval] {
        &self.enclosure.sides
    }

    /// Shrinks the box until no side is longer than 2^-`bits`.
    ///
    /// # Errors
    /// [`Error::Unsupported`](crate::Error::Unsupported) for more than 2^24 bits, and those of the
    /// [`Budget`](crate::Budget).
    pub fn refine(&mut self, bits: u32) -> Result<()> {
        self.enclosure.refine(&self.shared.zeros.parametrization, bits, &Meter::current())
    }

    /// The coordinates as algebraic numbers. The first call finds those of all real solutions.
    ///
    /// # Errors
    /// Only those of the budget.
    pub fn exact(&self) -> Result<Vec<AlgebraicNumber>> {
        (0..self.ring().arity()).map(|v| self.shared.zeros.coordinate(&self.enclosure, v)).gather()
    }

    /// The dimension of the local ring at this solution, which is 1 for a simple one.
    ///
    /// # Errors
    /// Only those of the budget.
    pub fn multiplicity(&self) -> Result<ZZ> {
        self.shared.zeros.multiplicity(&self.enclosure)
    }

    fn double_precision(&mut self) -> Result<()> {
        self.refine(2 * self.enclosure.bits)
    }

    fn ring(&self) -> &R {
        self.shared.representation.form.ring()
    }

    /// The centre of the box, rounded.
    fn center(&self) -> Vec<f64> {
        self.coordinates().iter().map(|side| side.midpoint().to_f64()).gather()
    }

    /// The coordinates, each to within one unit in the last place. One that is exactly 0 gives 0.
    ///
    /// # Errors
    /// [`Error::Unsupported`](crate::Error::Unsupported) if that takes a precision of more than 2^24 bits,
    /// and those of the [`Budget`](crate::Budget).
    pub fn to_f64(&self) -> Result<Vec<f64>> {
        let spans_many_floats =
            |side: &Interval| side.lower.to_f64().next_up() < side.upper.to_f64();
        let mut solution = self.clone();
        let mut floats = Vec::new();
        for (i, x) in self.ring().vars().iter().enumerate() {
            // An interval around 0 spans many floats until it is extremely narrow.
            if self.sign(x)?.is_eq() {
                floats.push(0.0);
                continue;
            }
            while spans_many_floats(&solution.coordinates()[i]) {
                solution.double_precision()?;
            }
            floats.push(solution.coordinates()[i].midpoint().to_f64());
        }
        Ok(floats)
    }

    /// How the value of `f` at this solution compares with 0. The answer is exact.
    ///
    /// # Errors
    /// [`Error::RingMismatch`](crate::Error::RingMismatch) if `f` lies in another run-time ring, and those of
    /// [`to_f64`](Self::to_f64).
    pub fn sign(&self, f: impl Operand<R>) -> Result<Ordering> {
        let f = Poly::from_operand(self.ring(), f)?;
        let zero = QQ::from(0);
        let mut range = self.range(&f)?;
        if range.contains(&zero) && self.is_zero_of(&f)? {
            return Ok(Ordering::Equal);
        }
        // The value is not zero, so a small enough box shows its sign.
        let mut solution = self.clone();
        while range.contains(&zero) {
            solution.double_precision()?;
            range = solution.range(&f)?;
        }
        Ok(range.lower.cmp(&zero))
    }

    /// An interval that holds the values of `f` on the box.
    fn range(&self, f: &Poly<R>) -> Result<Interval> {
        let meter = Meter::current();
        let mut sum = Interval::zero();
        for (coeff, monomial) in f.terms() {
            let mut term = Interval { lower: coeff.clone(), upper: coeff.clone() };
            for (side, exponent) in self.coordinates().iter().zip(monomial.exponents()) {
                for _ in 0..exponent {
                    meter.check()?;
                    term = term.times(side);
                }
            }
            sum = sum.plus(&term);
        }
        Ok(sum)
    }

    /// Whether `f` vanishes at this solution.
    ///
    /// Substituting the representation into `f` gives a polynomial in t. Its gcd with the
    /// representation's polynomial is square-free, and its roots are the solutions at which `f`
    /// vanishes. So it has this root unless it has one strict sign at both ends of the root's interval.
    fn is_zero_of(&self, f: &Poly<R>) -> Result<bool> {
        let representation = &self.shared.representation;
        // Homogenising f clears the common denominator of the coordinates.
        let n = f.ring().arity();
        let projective = anonymous(f.ring(), Layout::grevlex(n + 1));
        let form = f.shifted(&projective, 0)?.homogenize(&projective.vars()[n])?;
        let images = [representation.numerators(), &[representation.denominator()]].concat();
        let value = RingMap::try_new(&projective, images[0].ring(), &images)?.apply(form)?;
        let gcd = integer_multiples(&[&representation.polynomial.gcd(value)?])?.remove(0);
        let meter = Meter::current();
        let [low, high] = self.enclosure.root.ends();
        Ok(gcd.sign_at(&low, &meter)? * gcd.sign_at(&high, &meter)? != IBig::ONE)
    }
}

/// Prints the centre of the box, rounded, as `(1.5, -2.0)`.
impl<R: Ring<Coeff = QQ>> fmt::Display for RealSolution<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let parts: Vec<_> = self.center().iter().map(|x| format!("{x:?}")).gather();
        write!(f, "({})", parts.join(", "))
    }
}

impl<R: Ring<Coeff = QQ>> fmt::Debug for RealSolution<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.center()).finish()
    }
}
