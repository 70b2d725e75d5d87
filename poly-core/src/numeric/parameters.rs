//! Polynomials over QQ(a, ..) as fractions over QQ, and the solvers of their ideals.

use factor::functions::Flat;
use kernel::budget::Meter;
use kernel::coeff::{Coeff, Field, QQ, transfer};
use kernel::error::Result;
use kernel::gather::Gather;
use kernel::monomial::Layout;
use kernel::raw::{Context, Raw};
use kernel::runtime::{Conversion, Erased, Kind, Structure};

use super::solver::{NumericSolver, System};
use crate::ideal::Ideal;
use crate::poly::{Operand, Poly};
use crate::ring::{Ring, context};

/// The exponents are those of the variables, and then of the parameters.
pub type Terms = Vec<(Vec<u32>, QQ)>;

/// The names of the parameters, if the field is QQ(a, ..).
pub fn parameters<R: Ring>(ring: &R) -> Vec<String> {
    let Kind::Erased(field) = context(ring, &Meter::UNLIMITED).kind() else { return Vec::new() };
    match field.structure() {
        Structure::Functions { base, .. } if matches!(base.structure(), Structure::Rationals) => {
            R::Coeff::generators(ring.coeff_ctx())
                .into_iter()
                .map(|generator| generator.0.to_string())
                .gather()
        }
        _ => Vec::new(),
    }
}

/// The numerator of `f`, and its denominator unless that is 1. Over a field without [`parameters`],
/// the coefficients must be rational.
pub fn fraction<R: Ring>(f: &Poly<R>) -> Result<(Terms, Option<Terms>)> {
    let meter = Meter::current();
    let cx = context(f.ring(), &meter);
    if let Kind::Erased(field) = cx.kind() {
        let to = Conversion::<R::Coeff, Erased>::new(cx.ctx, field);
        if let Some(flat) = Flat::new(to.context(cx))
            .filter(|flat| matches!(flat.parameters.ctx.structure(), Structure::Rationals))
        {
            return flattened(&flat, &to.poly(f.raw()));
        }
    }
    let rational = |c| transfer::<R::Coeff, QQ>(c, Context::scalar(&(), &meter));
    Ok((
        f.terms().map(|(c, m)| Ok((m.exponents().gather(), rational(c)?))).gather::<Result<_>>()?,
        None,
    ))
}

fn flattened(flat: &Flat<'_>, f: &Raw<Erased>) -> Result<(Terms, Option<Terms>)> {
    let from = Conversion::<QQ, Erased>::new(&(), flat.parameters.ctx.clone());
    let all = flat.context().layout;
    let terms = |f: Raw<Erased>, layout: &Layout| -> Terms {
        let padding = vec![0; all.variables() - layout.variables()];
        let term = |i: usize| {
            (
                [padding.clone(), f.exponents(layout, i)].concat(),
                from.coeff_back(f.coeffs[i].clone()),
            )
        };
        (0..f.len()).map(term).gather()
    };
    let denominator = Some(flat.denominator(f)?).filter(|denominator| !denominator.is_constant());
    Ok((
        terms(flat.enter(f)?, all),
        denominator.map(|denominator| terms(denominator, flat.parameters.layout)),
    ))
}

impl<R: Ring<Coeff: Field>> Ideal<R> {
    /// A solver in floating point for any values of the parameters, over `QQ(a, b, ..)`. It is learned
    /// at one random instance modulo a prime. Denominators are cleared.
    ///
    /// # Errors
    /// [`InvalidArgument`](crate::Error::InvalidArgument) unless the generic zeros are finitely many and
    /// simple, and there are some. Also past 500 zeros, or 2,500 multiples of the equations.
    /// [`NotInField`](crate::Error::NotInField) for a coefficient that is no rational function over `QQ`.
    pub fn numeric_solver(&self) -> Result<NumericSolver> {
        NumericSolver::new(self.system()?)
    }

    /// The solver for only those zeros at which `f` does not vanish. The others may be infinitely many.
    ///
    /// # Errors
    /// [`Error::RingMismatch`](crate::Error::RingMismatch) if `f` lies in another run-time ring, and those of
    /// [`numeric_solver`](Self::numeric_solver).
    pub fn numeric_solver_saturated_by(&self, f: impl Operand<R>) -> Result<NumericSolver> {
        let (terms, _) = fraction(&Poly::from_operand(self.ring(), f)?)?;
        NumericSolver::new(with_inverse(self.system()?, terms))
    }

    fn system(&self) -> Result<System> {
        let numerators =
            self.generators().iter().filter(|f| !f.is_zero()).map(|f| Ok(fraction(f)?.0));
        Ok(System {
            variables: self.ring().info().names().to_vec(),
            parameters: parameters(self.ring()),
            is_saturated: false,
            equations: numerators.gather::<Result<_>>()?,
        })
    }
}

/// Adds an unknown t with t f = 1.
fn with_inverse(mut system: System, mut f: Terms) -> System {
    let n = system.variables.len();
    system.equations.iter_mut().flatten().for_each(|term| term.0.insert(n, 0));
    f.iter_mut().for_each(|term| term.0.insert(n, 1));
    f.push((vec![0; n + 1 + system.parameters.len()], QQ::from(-1)));
    system.equations.push(f);
    System { is_saturated: true, ..system }
}
