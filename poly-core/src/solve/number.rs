//! Algebraic numbers, each as a root of its minimal polynomial in an isolating box.

use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

use kernel::budget::{Meter, unlimited};
use kernel::coeff::QQ;
use kernel::error::{Result, or_panic};
use kernel::gather::Gather;
use kernel::monomial::Order;

use super::Interval;
use super::boxes::{FIRST_BITS, IsolatingBox};
use super::complex::{ComplexRoot, complex_roots};
use super::coordinates::Parametrization;
use super::isolation::real_roots;
use super::real::RealRoot;
use crate::poly::Poly;
use crate::ring::{DynRing, Ring};

/// A complex number that is algebraic over the rationals, from [`RealSolution::exact`] or
/// [`ComplexSolution::exact`]. Equality and order are exact, and only real numbers have an order.
///
/// ```
/// use poly_core::prelude::*;
///
/// ring!(R = QQ[x, y]);
/// let [x, y] = &ideal!(R: x^2 = 2, y = x + 1).solve()?.positive()?[0].exact()?[..] else { panic!() };
/// assert_eq!(y.minimal_polynomial().to_string(), "t^2 - 2*t - 1");
/// assert!(x < y && *x > coeff!(QQ: 707/500).into());
/// # Ok::<(), poly_core::Error>(())
/// ```
///
/// # Panics
/// `<` and the other comparisons of order panic if two distinct real numbers agree to 2^24 bits.
///
/// [`RealSolution::exact`]: crate::RealSolution::exact
/// [`ComplexSolution::exact`]: crate::ComplexSolution::exact
#[derive(Clone)]
pub struct AlgebraicNumber {
    polynomial: Arc<Minimal>,
    /// Which root it is. The real ones come first, and each search lists them in the same order.
    index: usize,
    place: Place,
}

struct Minimal {
    monic: Poly<DynRing<QQ>>,
    /// Its one coordinate is the root itself.
    parametrization: Parametrization,
}

#[derive(Clone)]
enum Place {
    Real(IsolatingBox<RealRoot>),
    Complex(IsolatingBox<ComplexRoot>),
}

fn line() -> DynRing<QQ> {
    DynRing::new((), ["t"], Order::Lex).expect("t is a name")
}

impl AlgebraicNumber {
    /// The real roots of a monic irreducible polynomial in the first variable, and the others if asked.
    pub(super) fn roots(f: &Poly<DynRing<QQ>>, with_complex: bool) -> Result<Vec<Self>> {
        let meter = &Meter::current();
        let monic = f.shifted(&line(), 0)?;
        let t = &monic.ring().vars()[0];
        let parametrization = Parametrization::new(&monic, &[monic.derivative(t) * t])?;
        let roots = real_roots(&parametrization.f, meter)?;
        let real = IsolatingBox::disjoint(&parametrization, roots, FIRST_BITS, meter)?;
        let mut places: Vec<Place> = real.into_iter().map(Place::Real).gather();
        if with_complex && places.len() < parametrization.f.degree() {
            let roots = complex_roots(&parametrization, meter)?;
            let mut boxes = IsolatingBox::disjoint(&parametrization, roots, FIRST_BITS, meter)?;
            let meets_axis = |one: &IsolatingBox<_>| one.sides[1].contains(&0.into());
            while boxes.iter().filter(|one| meets_axis(one)).count() > places.len() {
                for one in boxes.iter_mut().filter(|one| meets_axis(one)) {
                    one.refine(&parametrization, 2 * one.bits, meter)?;
                }
            }
            places.extend(boxes.into_iter().filter(|one| !meets_axis(one)).map(Place::Complex));
        }
        let polynomial = Arc::new(Minimal { monic, parametrization });
        let number = |(index, place)| Self { polynomial: polynomial.clone(), index, place };
        Ok(places.into_iter().enumerate().map(number).gather())
    }

    /// The monic irreducible polynomial with this root, in the variable `t`.
    pub fn minimal_polynomial(&self) -> &Poly<DynRing<QQ>> {
        &self.polynomial.monic
    }

    /// Whether the imaginary part is 0.
    pub fn is_real(&self) -> bool {
        matches!(self.place, Place::Real(_))
    }

    /// The number as a fraction, if it is one.
    pub fn to_rational(&self) -> Option<QQ> {
        let f = self.minimal_polynomial();
        (f.total_degree() == Some(1)).then(|| -f.coefficient([0]))
    }

    /// Intervals for the real and the imaginary part. They hold no other root of the minimal
    /// polynomial, and at first are no longer than 2^-64.
    pub fn enclosure(&self) -> (Interval, Interval) {
        match &self.place {
            Place::Real(one) => (one.sides[0].clone(), Interval::zero()),
            Place::Complex(one) => (one.sides[0].clone(), one.sides[1].clone()),
        }
    }

    /// Shrinks the enclosure until no side is longer than 2^-`bits`.
    ///
    /// # Errors
    /// [`Error::Unsupported`](crate::Error::Unsupported) for more than 2^24 bits.
    pub fn refine(&mut self, bits: u32) -> Result<()> {
        let (polys, meter) = (&self.polynomial.parametrization, &Meter::current());
        match &mut self.place {
            Place::Real(one) => one.refine(polys, bits, meter),
            Place::Complex(one) => one.refine(polys, bits, meter),
        }
    }

    /// The centre of the enclosure, rounded.
    pub fn to_f64(&self) -> (f64, f64) {
        let (re, im) = self.enclosure();
        (re.midpoint().to_f64(), im.midpoint().to_f64())
    }

    /// The order of two distinct real numbers.
    fn compare(mut self, mut other: Self) -> Result<Ordering> {
        let mut bits = FIRST_BITS;
        loop {
            let (own, theirs) = (self.enclosure().0, other.enclosure().0);
            if !own.meets(&theirs) {
                return Ok(own.lower.cmp(&theirs.lower));
            }
            bits *= 2;
            self.refine(bits)?;
            other.refine(bits)?;
        }
    }
}

impl From<QQ> for AlgebraicNumber {
    fn from(value: QQ) -> Self {
        let ring = line();
        let f = ring.vars()[0].to_poly() - ring.constant(value);
        or_panic(unlimited(|| AlgebraicNumber::roots(&f, false))).remove(0)
    }
}

impl PartialEq for AlgebraicNumber {
    fn eq(&self, other: &Self) -> bool {
        self.index == other.index && self.minimal_polynomial() == other.minimal_polynomial()
    }
}

impl Eq for AlgebraicNumber {}

impl Hash for AlgebraicNumber {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.index, self.minimal_polynomial()).hash(state);
    }
}

/// A comparison is outside any budget. It panics if the numbers agree to 2^24 bits.
impl PartialOrd for AlgebraicNumber {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        if self == other {
            return Some(Ordering::Equal);
        }
        (self.is_real() && other.is_real())
            .then(|| or_panic(unlimited(|| self.clone().compare(other.clone()))))
    }
}

/// Prints `3/2`, or `root of t^2 + 1 near 0.0-1.0i`.
impl fmt::Display for AlgebraicNumber {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(value) = self.to_rational() {
            return write!(f, "{value}");
        }
        let (re, im) = self.to_f64();
        write!(f, "root of {} near {re:?}", self.minimal_polynomial())?;
        if self.is_real() { Ok(()) } else { write!(f, "{im:+?}i") }
    }
}

impl fmt::Debug for AlgebraicNumber {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
