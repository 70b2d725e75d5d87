//! Comprehensive Gröbner systems, by the algorithm of Kapur, Sun and Wang (KSW10).
//!
//! Take the basis in an order in which the unknowns outrank the parameters. Off the zeros of its members
//! in the parameters alone, the specialised ideal is the whole ring. On them, the other members with minimal
//! leads in the unknowns specialise to a basis wherever their leading coefficients do not vanish. The zeros
//! of each factor of those coefficients are treated in the same way.

use std::fmt;

use kernel::coeff::{Coeff, Field};
use kernel::error::{Error, Result};
use kernel::gather::Gather;
use kernel::monomial::divides;

use super::{Hidden, Ideal, anonymous, write_list};
use crate::poly::{Poly, Scalar, misfit};
use crate::ring::{DynRing, Ring, Var};

/// The values of the parameters at which all equations vanish and not all inequations do, with a Gröbner
/// basis that holds at each of them. There are such values in the algebraic closure.
#[derive(Clone, Debug)]
pub struct ParameterCase<R: Ring> {
    equations: Vec<Poly<R>>,
    inequations: Vec<Poly<R>>,
    basis: Vec<Poly<R>>,
}

impl<R: Ring> ParameterCase<R> {
    /// Polynomials in the parameters that all vanish.
    pub fn equations(&self) -> &[Poly<R>] {
        &self.equations
    }

    /// Polynomials in the parameters of which at least one does not vanish.
    pub fn inequations(&self) -> &[Poly<R>] {
        &self.inequations
    }

    /// Polynomials that keep their leads and become a minimal Gröbner basis when the parameters take their
    /// values. The order is that of the ring, on the other variables.
    pub fn basis(&self) -> &[Poly<R>] {
        &self.basis
    }

    fn write_set(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("V(")?;
        if self.equations.is_empty() { f.write_str("0") } else { write_list(f, &self.equations) }?;
        if !self.inequations.iter().any(Poly::is_constant) {
            f.write_str(") \\ V(")?;
            write_list(f, &self.inequations)?;
        }
        f.write_str(")")
    }
}

/// Prints `V(a) \ V(b): [b*x - 1]`.
impl<R: Ring> fmt::Display for ParameterCase<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.write_set(f)?;
        f.write_str(": [")?;
        write_list(f, &self.basis)?;
        f.write_str("]")
    }
}

/// Disjoint cases that cover all values of the parameters, from [`Ideal::comprehensive_system`].
#[derive(Clone, Debug)]
pub struct ComprehensiveSystem<R: Ring> {
    parameters: Vec<Var<R>>,
    cases: Vec<ParameterCase<R>>,
    is_proved: bool,
}

impl<R: Ring> ComprehensiveSystem<R> {
    /// The cases, in no promised order.
    pub fn cases(&self) -> &[ParameterCase<R>] {
        &self.cases
    }

    /// Whether all the Gröbner bases that led to the cases were [proved](crate::GroebnerBasis::is_proved).
    pub fn is_proved(&self) -> bool {
        self.is_proved
    }

    /// The case of these values, which come in the sequence in which the parameters were given.
    ///
    /// # Errors
    /// [`Error::ShapeMismatch`] unless there is a value for each parameter, and [`Error::RingMismatch`] for a
    /// value of another run-time field.
    pub fn case_at(&self, values: &[impl Scalar<R::Coeff>]) -> Result<&ParameterCase<R>> {
        Ok(self.find(values)?.expect("the cases cover all values"))
    }

    fn find(&self, values: &[impl Scalar<R::Coeff>]) -> Result<Option<&ParameterCase<R>>> {
        if values.len() != self.parameters.len() {
            return misfit(format!(
                "{} values for {} parameters",
                values.len(),
                self.parameters.len()
            ));
        }
        let vanish = |polys: &[Poly<R>]| {
            for f in polys {
                let ctx = f.ring().coeff_ctx();
                let mut point = vec![R::Coeff::from_integer(ctx, &0.into()); f.ring().arity()];
                for (parameter, value) in self.parameters.iter().zip(values) {
                    point[parameter.index_in(f.ring())?] = value.scalar_in(ctx)?;
                }
                if !f.try_eval(&point)?.is_zero() {
                    return Ok(false);
                }
            }
            Ok::<_, Error>(true)
        };
        for case in &self.cases {
            if vanish(&case.equations)? && !vanish(&case.inequations)? {
                return Ok(Some(case));
            }
        }
        Ok(None)
    }
}

/// Prints one case on each line.
impl<R: Ring> fmt::Display for ComprehensiveSystem<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.cases
            .iter()
            .enumerate()
            .try_for_each(|(i, case)| write!(f, "{}{case}", if i == 0 { "" } else { "\n" }))
    }
}

/// A disjoint union of differences of varieties, from [`Ideal::exact_projection`].
#[derive(Clone, Debug)]
pub struct ConstructibleSet<R: Ring>(ComprehensiveSystem<R>);

impl<R: Ring> ConstructibleSet<R> {
    /// The differences. The basis of each describes the fibres over it.
    pub fn pieces(&self) -> &[ParameterCase<R>] {
        &self.0.cases
    }

    /// As [`ComprehensiveSystem::is_proved`].
    pub fn is_proved(&self) -> bool {
        self.0.is_proved
    }

    /// Whether the point lies in the set. Its coordinates come in the sequence in which they were given.
    ///
    /// # Errors
    /// As [`ComprehensiveSystem::case_at`].
    pub fn contains(&self, point: &[impl Scalar<R::Coeff>]) -> Result<bool> {
        Ok(self.0.find(point)?.is_some())
    }
}

/// Prints `V(0) \ V(x) ∪ V(x, y)`, or `∅`.
impl<R: Ring> fmt::Display for ConstructibleSet<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (i, piece) in self.pieces().iter().enumerate() {
            f.write_str(if i == 0 { "" } else { " ∪ " })?;
            piece.write_set(f)?;
        }
        f.write_str(if self.pieces().is_empty() { "∅" } else { "" })
    }
}

impl<R: Ring<Coeff: Field>> Ideal<R> {
    /// A Gröbner basis for every value of these variables, in finitely many cases.
    ///
    /// ```
    /// use poly_core::prelude::*;
    ///
    /// ring!(R = QQ[x, a, b]);
    /// let system = ideal!(R: a*x = b).comprehensive_system(&[R::a, R::b])?;
    /// assert_eq!(system.case_at(&[2, 3])?.basis(), polys![R: a*x - b]);
    /// assert_eq!(system.case_at(&[0, 3])?.basis(), polys![R: 1]);
    /// assert!(system.case_at(&[0, 0])?.basis().is_empty());
    /// # Ok::<(), poly_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::InvalidVariable`] if a parameter is given twice, [`Error::Unsupported`] if the field has
    /// parameters of its own, and those of [`Ideal::projection`].
    pub fn comprehensive_system(&self, parameters: &[Var<R>]) -> Result<ComprehensiveSystem<R>> {
        if self.has_parameters() {
            return Err(Error::Unsupported(
                "cases over a field with parameters; make those variables of the ring".into(),
            ));
        }
        let indices =
            parameters.iter().map(|var| var.index_in(&self.ring)).gather::<Result<Vec<_>>>()?;
        let mut places: Vec<usize> =
            (0..self.ring.arity()).filter(|v| !indices.contains(v)).gather();
        let unknowns = places.len();
        if unknowns + indices.len() != self.ring.arity() {
            return Err(Error::InvalidVariable("a parameter is given twice".into()));
        }
        let own = self.ring.info().layout();
        let ring = anonymous(&self.ring, own.restricted(&places).then_grevlex(indices.len()));
        places.extend(indices);
        let layout = ring.info().layout();
        let enter = |f: &Poly<R>| {
            f.raw().rewritten(own, layout, &|old, new| {
                new.iter_mut().zip(&places).for_each(|(new, &v)| *new = old[v])
            })
        };
        let generators =
            Poly::from_raws(&ring, self.generators.iter().map(enter).gather::<Result<_>>()?);
        let mut search = Search {
            template: self.derived(ring, Vec::new()),
            unknowns,
            cases: Vec::new(),
            is_proved: self.is_proved(),
        };
        search.run(generators)?;
        let leave = |polys: &[Poly<Hidden<R>>]| {
            let raw = |f: &Poly<Hidden<R>>| {
                f.raw().rewritten(f.ring().info().layout(), own, &|old, new| {
                    old.iter().zip(&places).for_each(|(old, &v)| new[v] = *old)
                })
            };
            Ok::<_, Error>(Poly::from_raws(
                &self.ring,
                polys.iter().map(raw).gather::<Result<_>>()?,
            ))
        };
        let case = |case: &ParameterCase<Hidden<R>>| {
            Ok(ParameterCase {
                equations: leave(&case.equations)?,
                inequations: leave(&case.inequations)?,
                basis: leave(&case.basis)?,
            })
        };
        let cases = search.cases.iter().map(case).gather::<Result<_>>()?;
        Ok(ComprehensiveSystem {
            parameters: parameters.to_vec(),
            cases,
            is_proved: search.is_proved,
        })
    }

    /// The image of the zeros over the algebraic closure in these coordinates. Its closure is the
    /// [`projection`](Ideal::projection).
    ///
    /// ```
    /// use poly_core::prelude::*;
    ///
    /// ring!(R = QQ[x, y]);
    /// assert_eq!(ideal!(R: x*y = 1).exact_projection(&[R::x])?.to_string(), r"V(0) \ V(x)");
    /// # Ok::<(), poly_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// As [`comprehensive_system`](Ideal::comprehensive_system).
    pub fn exact_projection(&self, onto: &[Var<R>]) -> Result<ConstructibleSet<R>> {
        let mut system = self.comprehensive_system(onto)?;
        system.cases.retain(|case| !case.basis.iter().any(Poly::is_constant));
        Ok(ConstructibleSet(system))
    }
}

type Polys<K> = Vec<Poly<DynRing<K>>>;

/// The ring has the unknowns first.
struct Search<K: Field> {
    /// The zero ideal, with the options for every basis.
    template: Ideal<DynRing<K>>,
    unknowns: usize,
    cases: Vec<ParameterCase<DynRing<K>>>,
    is_proved: bool,
}

impl<K: Field> Search<K> {
    fn ideal(&self, generators: Polys<K>) -> Ideal<DynRing<K>> {
        self.template.derived(self.template.ring.clone(), generators)
    }

    /// Whether `f` is not zero at some zero of the equations.
    fn survives(&mut self, equations: &[Poly<DynRing<K>>], f: &Poly<DynRing<K>>) -> Result<bool> {
        if equations.is_empty() {
            return Ok(true);
        }
        let basis = self.ideal(equations.to_vec()).inverting(f)?.groebner_basis()?;
        self.is_proved &= basis.is_proved();
        Ok(!basis.polys().iter().any(Poly::is_constant))
    }

    fn lead(&self, f: &Poly<DynRing<K>>) -> Vec<u32> {
        f.multidegree().expect("a basis has no zero")[..self.unknowns].to_vec()
    }

    fn leading_coefficient(&self, f: &Poly<DynRing<K>>) -> Result<Poly<DynRing<K>>> {
        let lead = self.lead(f);
        let terms =
            f.terms().map(|(coeff, monomial)| (coeff, monomial.exponents().gather::<Vec<_>>()));
        let top = terms.take_while(|term| term.1[..self.unknowns] == lead);
        Poly::from_terms(
            f.ring(),
            top.map(|(coeff, mut exponents)| {
                exponents[..self.unknowns].fill(0);
                (coeff, exponents)
            }),
        )
    }

    fn run(&mut self, generators: Polys<K>) -> Result<()> {
        let ring = self.template.ring.clone();
        // Equations, the factors that do not vanish, and generators among which the equations are.
        let mut open: Vec<[Polys<K>; 3]> = vec![[Vec::new(), Vec::new(), generators]];
        while let Some([equations, mut units, generators]) = open.pop() {
            let product = ring.product(&units)?;
            if !self.survives(&equations, &product)? {
                continue;
            }
            let basis = self.ideal(generators).groebner_basis()?;
            self.is_proved &= basis.is_proved();
            let count = basis.polys().partition_point(|f| self.lead(f).iter().all(|&e| e == 0));
            let (relations, others) = basis.polys().split_at(count);
            let mut inequations = Vec::new();
            for relation in relations.iter().filter(|relation| !equations.contains(relation)) {
                let f = relation.checked_mul(&product)?;
                inequations.extend(self.survives(&equations, &f)?.then_some(f));
            }
            if !inequations.is_empty() {
                self.cases.push(ParameterCase { equations, inequations, basis: vec![ring.one()] });
                if !self.survives(relations, &product)? {
                    continue;
                }
            }
            let mut minimal: Polys<K> = Vec::new();
            for f in others {
                if !minimal.iter().any(|known| divides(&self.lead(known), &self.lead(f))) {
                    minimal.push(f.clone());
                }
            }
            for f in &minimal {
                let coeff = self.leading_coefficient(f)?;
                let factors = match coeff.factor() {
                    Err(Error::Unsupported(_)) => vec![(coeff, 1)],
                    factors => factors?.factors,
                };
                for (factor, _) in factors {
                    if !factor.is_constant() && !units.contains(&factor) {
                        let with_factor =
                            |polys: &[_]| [polys, std::slice::from_ref(&factor)].concat();
                        open.push([
                            with_factor(relations),
                            units.clone(),
                            with_factor(basis.polys()),
                        ]);
                        units.push(factor);
                    }
                }
            }
            let product = ring.product(&units)?;
            if self.survives(relations, &product)? {
                self.cases.push(ParameterCase {
                    equations: relations.to_vec(),
                    inequations: vec![product],
                    basis: minimal,
                });
            }
        }
        Ok(())
    }
}
