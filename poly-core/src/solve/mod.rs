//! Solving systems: how many solutions there are, and where.
//!
//! Finitely many solutions are described by a rational univariate representation (Rou99). Over the
//! rationals, the real and the complex solutions follow from the roots of its polynomial.

mod bernstein;
mod boxes;
mod cells;
mod complex;
mod complex_solution;
mod coordinates;
mod discriminant;
mod dyadic;
mod embedding;
mod integer_poly;
mod interval;
mod isolation;
mod number;
mod points;
mod real;
mod real_solution;
mod samples;
mod triangular;
mod zeros;

use std::fmt;
use std::sync::OnceLock;

pub use cells::{CellDecomposition, ParameterCell};
pub use complex_solution::ComplexSolution;
use groebner::{Represented, System};
pub use interval::Interval;
use kernel::budget::Meter;
use kernel::coeff::{Field, ZZ};
use kernel::error::{Error, Result};
use kernel::gather::Gather;
use kernel::monomial::Order;
use kernel::raw::Raw;
pub use number::AlgebraicNumber;
pub use real_solution::RealSolution;
pub use samples::RealSamples;

use crate::ideal::{Eliminants, Ideal, nonzero};
use crate::poly::Poly;
use crate::ring::{DynRing, Ring, context};

/// Up to this many zeros, a representation costs no more than a search for a shortcut.
const FEW_ZEROS: u32 = 32;

/// How many solutions a system has over the algebraic closure of its field.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum SolutionKind {
    /// There is no solution.
    Empty,
    /// There are finitely many solutions, and at least one.
    Finite,
    /// There are infinitely many solutions.
    Infinite {
        /// The dimension of the set of solutions.
        dimension: usize,
    },
}

/// The solutions of a system, from [`Ideal::solve`].
///
/// If there are infinitely many, the methods that count or list them fail with
/// [`Error::NotZeroDimensional`].
#[derive(Clone)]
pub struct Solutions<R: Ring> {
    kind: SolutionKind,
    is_proved: bool,
    degree: ZZ,
    ideal: Ideal<R>,
    /// An ideal with the same zeros, which may be simpler.
    simplified: Ideal<R>,
    /// Whether that is known to be radical.
    is_radical: bool,
    /// The radical for generic values of the field's parameters, with what shows that it is radical unless
    /// the representation does. It and the representation are found on first use if the count needs neither.
    radical: OnceLock<Result<(Ideal<R>, Eliminants<R>)>>,
    /// The radical with its conditions on the parameters. They take discriminants, so they are
    /// found on first use.
    conditional: OnceLock<Ideal<R>>,
    representation: OnceLock<Result<UnivariateRepresentation<R>>>,
}

/// Finitely many distinct solutions as the roots of one polynomial (Rou99).
///
/// The [`form`](Self::form) takes a different value at each solution. These values are the roots of
/// the [`polynomial`](Self::polynomial) f, and the solution at a root t has the coordinates
/// gᵢ(t) / f′(t) for the [`numerators`](Self::numerators) gᵢ. The variable is named `t`, with
/// underscores added if the ring or its field uses that name.
#[derive(Clone, Debug)]
pub struct UnivariateRepresentation<R: Ring> {
    form: Poly<R>,
    polynomial: Poly<DynRing<R::Coeff>>,
    numerators: Vec<Poly<DynRing<R::Coeff>>>,
}

impl<R: Ring> UnivariateRepresentation<R> {
    /// The representation from the coefficients of the form, then of f, then of each numerator.
    fn new(ring: &R, rows: Vec<Vec<R::Coeff>>) -> Result<Self> {
        let univariate = DynRing::fresh(ring, "t", &[String::new()], Order::Lex)?;
        let mut rows = rows.into_iter();
        let form =
            ring.sum(ring.vars().iter().zip(rows.next().unwrap_or_default()).map(|(x, c)| x * c))?;
        let mut polys = Vec::new();
        for row in rows {
            polys.push(Raw::from_dense(univariate.info().layout(), 0, row)?);
        }
        let mut numerators = Poly::from_raws(&univariate, polys);
        Ok(UnivariateRepresentation { form, polynomial: numerators.remove(0), numerators })
    }

    /// The representation that a search found, or why there is none.
    fn of(ring: &R, outcome: Represented<R::Coeff>) -> Result<Result<Self>> {
        Ok(match outcome {
            Represented::Found(rows, _) => Ok(Self::new(ring, rows)?),
            Represented::TooManyZeros => Err(Error::Unsupported(
                "a univariate representation of more than 32,768 solutions".into(),
            )),
            Represented::NoForm | Represented::NotRadical => Err(Error::FieldTooSmall),
        })
    }

    /// The linear form that separates the solutions.
    pub fn form(&self) -> &Poly<R> {
        &self.form
    }

    /// The polynomial f, which is monic and square-free.
    pub fn polynomial(&self) -> &Poly<DynRing<R::Coeff>> {
        &self.polynomial
    }

    /// The numerator of each variable. Their degrees are lower than that of f.
    pub fn numerators(&self) -> &[Poly<DynRing<R::Coeff>>] {
        &self.numerators
    }

    /// The derivative of f.
    pub fn denominator(&self) -> Poly<DynRing<R::Coeff>> {
        self.polynomial.derivative(&self.polynomial.ring().vars()[0])
    }
}

impl<R: Ring<Coeff: Field>> Ideal<R> {
    /// Solves the system in which every generator is 0.
    ///
    /// ```
    /// use poly_core::prelude::*;
    ///
    /// ring!(R = QQ[x, y]);
    /// let solutions = ideal!(R: x^2 + y^2 = 4, y = x^2 - 2).solve()?;
    /// assert_eq!(solutions.kind(), SolutionKind::Finite);
    /// assert_eq!((solutions.count()?, solutions.count_with_multiplicity()?), (3.into(), 4.into()));
    /// assert_eq!(solutions.points()?, [[QQ::from(0), QQ::from(-2)]]);
    /// assert_eq!(solutions.real()?.len(), 3);
    /// # Ok::<(), poly_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of [`Ideal::groebner_basis`]. Infinitely many solutions are no error here.
    pub fn solve(&self) -> Result<Solutions<R>> {
        let dimension_and_degree = self.dimension_and_degree()?;
        let is_proved = self.graded_basis()?.is_proved();
        let (kind, degree) = match dimension_and_degree {
            None => (SolutionKind::Empty, 0.into()),
            Some((0, degree)) => (SolutionKind::Finite, degree),
            Some((dimension, degree)) => (SolutionKind::Infinite { dimension }, degree),
        };
        let mut solutions = Solutions {
            kind,
            is_proved,
            degree,
            ideal: self.clone(),
            simplified: self.clone(),
            is_radical: false,
            radical: OnceLock::new(),
            conditional: OnceLock::new(),
            representation: OnceLock::new(),
        };
        if matches!(kind, SolutionKind::Infinite { .. }) {
            return Ok(solutions.failed(Error::NotZeroDimensional));
        }
        // With parameters, the conditions follow from the eliminants or the representation.
        if solutions.degree > FEW_ZEROS.into() && !self.has_parameters() {
            solutions.simplified = self.with_square_free_generators()?;
            solutions.is_proved &= solutions.simplified.graded_basis()?.is_proved();
            if solutions.simplified.degree()? > FEW_ZEROS.into()
                && solutions.simplified.lies_on_a_grid()?
            {
                // Only a proof that was asked for will be made of the representation.
                solutions.is_proved &=
                    self.options().0.proved || !self.ring().characteristic().is_zero();
                return Ok(Solutions { is_radical: true, ..solutions });
            }
        }
        // Most ideals are radical, and finding a representation proves that. So the radical is
        // computed only after the search for a representation has failed.
        let mut outcome = solutions.simplified.represented(false)?;
        if let Represented::Found(rows, _) = &outcome {
            solutions.is_radical = solutions.simplified.degree()? == (rows[1].len() - 1).into();
        } else {
            let radical = match solutions.generic_radical() {
                Err(error @ Error::Unsupported(_)) => return Ok(solutions.failed(error)),
                radical => radical?.0.clone(),
            };
            outcome = radical.represented(true)?;
            solutions.is_proved &= radical.graded_basis()?.is_proved();
        }
        solutions.is_proved &= !matches!(outcome, Represented::Found(_, false));
        solutions.representation = UnivariateRepresentation::of(self.ring(), outcome)?.into();
        Ok(solutions)
    }

    /// Searches for a univariate representation of a zero-dimensional ideal or of the whole ring.
    /// `is_radical` says whether the ideal is already known to be radical.
    fn represented(&self, is_radical: bool) -> Result<Represented<R::Coeff>> {
        let basis = self.graded_basis()?;
        let meter = Meter::current();
        let cx = context(basis.ring(), &meter);
        let n = self.ring().arity();
        let is_unit = self.is_unit()?;
        if n == 0 || is_unit {
            // The polynomial is 1 if there is no solution, and t for the one point of no coordinates.
            let mut rows = vec![Vec::new(); n + 2];
            rows[1] =
                if is_unit { vec![cx.integer(1)] } else { vec![cx.integer(0), cx.integer(1)] };
            return Ok(Represented::Found(rows, true));
        }
        let generators = nonzero(self.widened(0, 0)?.generators());
        let polys: Vec<_> = basis.polys().iter().map(Poly::raw).gather();
        let system = System {
            generators: &generators,
            basis: &polys,
            options: &self.options().0,
            is_radical,
            is_proved: basis.is_proved(),
        };
        groebner::represent(cx, &system)
    }
}

impl<R: Ring<Coeff: Field>> Solutions<R> {
    /// Solutions that have neither a radical nor a representation.
    fn failed(self, error: Error) -> Self {
        Solutions { radical: Err(error.clone()).into(), representation: Err(error).into(), ..self }
    }

    fn generic_radical(&self) -> Result<&(Ideal<R>, Eliminants<R>)> {
        if self.radical.get().is_none() {
            let (radical, eliminants) = match self.is_radical {
                true => (self.simplified.clone(), Vec::new()),
                false => self.simplified.with_square_free_eliminants()?,
            };
            let radical = radical
                .assuming(self.ideal.graded_basis()?.caveats())
                .assuming(self.simplified.graded_basis()?.caveats());
            self.radical.get_or_init(|| Ok((radical, eliminants)));
        }
        self.radical.get().expect("it was just found").as_ref().map_err(Clone::clone)
    }

    /// Whether there are no, finitely many or infinitely many solutions.
    pub fn kind(&self) -> SolutionKind {
        self.kind
    }

    /// Whether every answer about these solutions is proved. If not, the answers rest on a
    /// [probable basis](crate::GroebnerBasis::is_proved), and over the rationals on a representation
    /// that was lifted and checked in the same way.
    /// [`GroebnerOptions::proved`](crate::GroebnerOptions::proved) asks for a proof of both.
    pub fn is_proved(&self) -> bool {
        self.is_proved
    }

    /// The number of distinct solutions over the algebraic closure.
    ///
    /// # Errors
    /// Those of [`radical`](Self::radical).
    pub fn count(&self) -> Result<ZZ> {
        match self.representation.get() {
            Some(Ok(known)) => Ok(known.polynomial.total_degree().unwrap_or(0).into()),
            _ => self.generic_radical()?.0.degree(),
        }
    }

    /// The number of solutions with multiplicity: the dimension of the quotient ring.
    ///
    /// # Errors
    /// [`Error::NotZeroDimensional`] if there are infinitely many.
    pub fn count_with_multiplicity(&self) -> Result<ZZ> {
        match self.kind {
            SolutionKind::Infinite { .. } => Err(Error::NotZeroDimensional),
            _ => Ok(self.degree.clone()),
        }
    }

    /// The ideal of all polynomials that vanish at the solutions.
    ///
    /// # Errors
    /// [`Error::NotZeroDimensional`] for infinitely many solutions, [`Error::Unsupported`] if a coordinate is
    /// inseparable over the field, and those of [`Ideal::groebner_basis`].
    pub fn radical(&self) -> Result<&Ideal<R>> {
        let (generic, eliminants) = self.generic_radical()?;
        if !generic.has_parameters() {
            return Ok(generic);
        }
        if let Some(known) = self.conditional.get() {
            return Ok(known);
        }
        let mut radical = generic.clone();
        for (f, x) in eliminants {
            radical = radical.where_separable(f, x)?;
        }
        // Where the values of the form stay distinct, so do as many solutions as the quotient has
        // dimensions.
        if eliminants.is_empty() {
            let f = &self.univariate_representation()?.polynomial;
            radical = radical.where_separable(f, &f.ring().vars()[0])?;
        }
        Ok(self.conditional.get_or_init(|| radical))
    }

    /// The rational univariate representation of the distinct solutions.
    ///
    /// # Errors
    /// [`Error::FieldTooSmall`] if no linear form was found that separates them, [`Error::Unsupported`] for
    /// more than 32,768 of them, and those of [`radical`](Self::radical).
    pub fn univariate_representation(&self) -> Result<&UnivariateRepresentation<R>> {
        if self.representation.get().is_none() {
            let found = UnivariateRepresentation::of(
                self.ideal.ring(),
                self.simplified.represented(true)?,
            )?;
            self.representation.get_or_init(|| found);
        }
        self.representation.get().expect("it was just found").as_ref().map_err(Clone::clone)
    }

    /// The solutions whose coordinates lie in the field, in no promised order. For infinitely many
    /// solutions over the closure of a finite field, use [`Ideal::points`].
    ///
    /// # Errors
    /// [`Error::NotZeroDimensional`] for infinitely many solutions, and those of [`Ideal::points`].
    pub fn points(&self) -> Result<Vec<Vec<R::Coeff>>> {
        let Some(Ok(representation)) = self.representation.get() else {
            // Finitely many points can be found without a representation. Counting refuses the rest.
            self.count_with_multiplicity()?;
            let radical = self.radical.get().and_then(|radical| radical.as_ref().ok());
            let mut ideal = radical.map_or(&self.simplified, |radical| &radical.0).clone();
            if self.is_proved {
                // The search computes further bases, which must be as certain as the first.
                ideal = ideal.proving();
            }
            return ideal.search_points();
        };
        let denominator = representation.denominator();
        let point = |(t, _): (R::Coeff, u32)| {
            let scale = denominator.try_eval(&[&t])?.inv().ok_or(Error::DivisionByZero)?;
            representation.numerators.iter().map(|g| Ok(g.try_eval(&[&t])? * &scale)).gather()
        };
        representation.polynomial.roots()?.into_iter().map(point).gather()
    }
}

impl<R: Ring> fmt::Debug for Solutions<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Solutions")
            .field("kind", &self.kind)
            .field("degree", &self.degree)
            .field("is_proved", &self.is_proved)
            .finish_non_exhaustive()
    }
}
