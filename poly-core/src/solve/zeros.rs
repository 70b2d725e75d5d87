//! What the solutions of one system over the rationals share: exact coordinates and multiplicities.

use std::panic::{RefUnwindSafe, UnwindSafe};
use std::sync::{Arc, OnceLock};

use kernel::budget::Meter;
use kernel::coeff::{DynGF, QQ, ZZ};
use kernel::error::{Error, Result};
use kernel::gather::Gather;
use kernel::lifting::Primes;
use kernel::monomial::Order;

use super::boxes::{FIRST_BITS, IsolatingBox};
use super::coordinates::{Parametrization, Root};
use super::{AlgebraicNumber, Interval, Solutions};
use crate::ideal::{GroebnerBasis, GroebnerOptions, Ideal};
use crate::poly::Poly;
use crate::ring::{DynRing, Ring};

type Rational = Poly<DynRing<QQ>>;

/// Finitely many zeros. All but the parametrization is found on first use.
pub struct Zeros {
    pub parametrization: Parametrization,
    /// The grevlex basis of the system, and the ideal that it generates. That is a large copy.
    basis: GroebnerBasis<DynRing<QQ>>,
    options: GroebnerOptions,
    ideal: OnceLock<Ideal<DynRing<QQ>>>,
    is_proved: bool,
    /// The separating form, and the polynomial whose roots are its values.
    form: Rational,
    polynomial: Rational,
    /// For each variable the values that it takes: the real ones, and all.
    values: Vec<[OnceLock<Vec<AlgebraicNumber>>; 2]>,
    /// The irreducible factors of the polynomial, each with the multiplicity of its solutions.
    factors: OnceLock<Vec<(Rational, u32)>>,
    /// The real roots of those factors and all their roots, with the same.
    roots: [OnceLock<(Vec<AlgebraicNumber>, Vec<u32>)>; 2],
}

// A cache is either empty or whole, whenever a panic comes.
impl UnwindSafe for Zeros {}
impl RefUnwindSafe for Zeros {}

fn cached<T>(cache: &OnceLock<T>, find: impl FnOnce() -> Result<T>) -> Result<&T> {
    match cache.get() {
        Some(known) => Ok(known),
        None => find().map(|found| cache.get_or_init(|| found)),
    }
}

impl<R: Ring<Coeff = QQ>> Solutions<R> {
    pub(super) fn zeros(&self) -> Result<Arc<Zeros>> {
        let representation = self.univariate_representation()?;
        let basis = self.ideal.graded_basis()?;
        Ok(Arc::new(Zeros {
            parametrization: Parametrization::new(
                &representation.polynomial,
                &representation.numerators,
            )?,
            options: self.ideal.options().clone(),
            ideal: OnceLock::new(),
            is_proved: self.is_proved,
            form: representation.form.shifted(basis.ring(), 0)?,
            polynomial: representation.polynomial.clone(),
            values: (0..basis.ring().arity()).map(|_| Default::default()).gather(),
            basis,
            factors: OnceLock::new(),
            roots: Default::default(),
        }))
    }
}

impl Zeros {
    fn ideal(&self) -> &Ideal<DynRing<QQ>> {
        self.ideal.get_or_init(|| {
            let blank = Ideal::from_parts(self.basis.ring().clone(), Vec::new());
            blank.with_options(self.options.clone()).generated_by(&self.basis)
        })
    }

    /// The place among `candidates` of the value of a linear form at a solution, which is one of them.
    fn identify<T: Root + Clone + Send>(
        &self,
        solution: &IsolatingBox<T>,
        form: &Rational,
        candidates: &[AlgebraicNumber],
    ) -> Result<usize> {
        let mut solution = solution.clone();
        let mut left: Vec<_> = candidates.iter().cloned().enumerate().gather();
        let mut bits = FIRST_BITS;
        loop {
            solution.refine(&self.parametrization, bits, &Meter::current())?;
            let mut parts = [Interval::zero(), Interval::zero()];
            let count = if solution.root.is_real() { 1 } else { 2 };
            for (coeff, monomial) in form.terms() {
                let variable =
                    monomial.exponents().position(|e| e > 0).expect("the form is linear");
                let factor = Interval { lower: coeff.clone(), upper: coeff.clone() };
                for (part, side) in
                    parts.iter_mut().zip(&solution.sides[count * variable..][..count])
                {
                    *part = part.plus(&factor.times(side));
                }
            }
            left.retain(|(_, number)| {
                let (re, im) = number.enclosure();
                re.meets(&parts[0]) && im.meets(&parts[1])
            });
            match left[..] {
                [] => return Err(Error::ProbableGenerators),
                [(place, _)] => return Ok(place),
                _ => bits *= 2,
            }
            left.iter_mut().try_for_each(|(_, number)| number.refine(bits))?;
        }
    }

    /// A coordinate is a root of the variable's eliminant, and the box tells which.
    pub fn coordinate<T: Root + Clone + Send>(
        &self,
        solution: &IsolatingBox<T>,
        variable: usize,
    ) -> Result<AlgebraicNumber> {
        let x = &self.basis.ring().vars()[variable];
        let is_complex = !solution.root.is_real();
        let values = cached(&self.values[variable][usize::from(is_complex)], || {
            let eliminant = match self.form == x.to_poly() {
                true => self.polynomial.clone(),
                false => {
                    // The eliminant must be as certain as the solutions are.
                    let options = GroebnerOptions::new().proved(self.is_proved);
                    let ideal = self.ideal().clone().with_options(options);
                    let projection = ideal.projection(std::slice::from_ref(x))?;
                    projection.generators()[0]
                        .shifted(self.polynomial.ring(), -(variable as isize))?
                }
            };
            let mut values = Vec::new();
            for (factor, _) in eliminant.factor()?.factors {
                values.extend(AlgebraicNumber::roots(&factor, is_complex)?);
            }
            Ok(values)
        })?;
        Ok(values[self.identify(solution, &x.to_poly(), values)?].clone())
    }

    pub fn multiplicity<T: Root + Clone + Send>(&self, solution: &IsolatingBox<T>) -> Result<ZZ> {
        let (total, count) = (self.ideal().degree()?, self.parametrization.f.degree());
        if total == count.into() {
            return Ok(1.into());
        }
        if count == 1 {
            return Ok(total);
        }
        let is_complex = !solution.root.is_real();
        let (roots, multiplicities) = cached(&self.roots[usize::from(is_complex)], || {
            let (mut roots, mut multiplicities) = (Vec::new(), Vec::new());
            for (factor, multiplicity) in cached(&self.factors, || self.weighed_factors())? {
                roots.extend(AlgebraicNumber::roots(factor, is_complex)?);
                multiplicities.resize(roots.len(), *multiplicity);
            }
            Ok((roots, multiplicities))
        })?;
        Ok(multiplicities[self.identify(solution, &self.form, roots)?].into())
    }

    /// Multiplication by the form has each value as an eigenvalue, as often as the multiplicity says
    /// (Stickelberger's theorem). That survives modulo a prime at which the basis is defined and the
    /// values stay distinct.
    fn weighed_factors(&self) -> Result<Vec<(Rational, u32)>> {
        let factors = self.polynomial.factor()?.factors;
        for prime in Primes::new(0) {
            let names = (0..self.basis.ring().arity()).map(|v| format!("x{v}"));
            let named = DynRing::<QQ>::new((), names.clone(), Order::GrevLex)?;
            let ring = DynRing::<DynGF>::new(prime, names, Order::GrevLex)?;
            let line = DynRing::<DynGF>::new(prime, ["t"], Order::Lex)?;
            let t = &line.vars()[0];
            let weigh = || {
                let reduced = |f: &Rational| f.shifted(&named, 0)?.change_ring(&ring);
                let on_line = |f: &Rational| reduced(f)?.shifted(&line, 0);
                if on_line(&self.polynomial)?.discriminant(t)?.is_zero() {
                    return Err(Error::DivisionByZero);
                }
                let basis = self.basis.polys().iter().map(reduced).gather::<Result<Vec<_>>>()?;
                let quotient = Ideal::from_parts(ring.clone(), basis).quotient_ring()?;
                let matrix = quotient.multiplication_matrix(reduced(&self.form)?)?;
                let powers = matrix.characteristic_polynomial(t)?.square_free_decomposition()?;
                let mut weighed = Vec::new();
                for (factor, _) in &factors {
                    for (part, exponent) in &powers.factors {
                        if part.is_divisible_by(on_line(factor)?)? {
                            weighed.push((factor.clone(), *exponent));
                        }
                    }
                }
                Ok(weighed)
            };
            match weigh() {
                Err(Error::DivisionByZero) => {}
                outcome => return outcome,
            }
        }
        unreachable!("only finitely many primes are bad")
    }
}
