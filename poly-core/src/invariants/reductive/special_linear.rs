//! SL(n) acting on forms and vectors, or in any representation.

use std::collections::HashMap;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::sync::{Arc, OnceLock};

use kernel::coeff::{Coeff, Field, QQ, binomial};
use kernel::error::{Error, Result};
use kernel::gather::Gather;
use kernel::monomial::Layout;

use super::chain::Forms;
use super::derksen::generating_set;
use super::lie::{Derivation, LieAlgebra, check_characteristic_zero};
use super::representation::{MAX_SIZE, Operator};
use super::search::Formula;
use super::{AlgebraicGroup, RationalRepresentation};
use crate::ideal::{HilbertSeries, Ideal, all_shifted, anonymous};
use crate::invariants::action::Action;
use crate::invariants::erased::{DynPoly, erase, is_invariant, restore, restore_all};
use crate::invariants::linear::{exponent_terms, from_integers, monomials_of_degree};
use crate::invariants::molien_weyl::Torus;
use crate::invariants::presentation::GeneratingSet;
use crate::invariants::unexpanded::{Recipe, UnexpandedGenerators};
use crate::invariants::{InvariantOptions, InvariantRing};
use crate::poly::{Operand, Poly, PolyMatrix};
use crate::ring::{DynRing, Ring, check_arity};

/// What consecutive variables of a ring stand for under a [`SpecialLinearGroup`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Representation {
    /// The n coordinates of a point, at which the forms can be evaluated.
    Vector,
    /// The coefficients a_α of a form Σ (d choose α) a_α x^α of this degree d, by lexicographically
    /// decreasing x^α. A ternary quadric is a₀x² + 2a₁xy + 2a₂xz + a₃y² + 2a₄yz + a₅z².
    Form(u32),
}

/// SL(n) in characteristic 0, acting on the coefficients of forms and the coordinates of vectors.
///
/// ```
/// use poly_core::prelude::*;
///
/// ring!(R = QQ[a, b, c, x, y]);
/// let group = SpecialLinearGroup::new(&R, 2, &[Representation::Form(2), Representation::Vector])?;
/// assert_eq!(group.invariants_of_degree(3)?, polys![R: a*x^2 + 2b*x*y + c*y^2]);
/// assert_eq!(group.reynolds(poly!(R: 3b^2))?, poly!(R: b^2 - a*c));
/// # Ok::<(), poly_core::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct SpecialLinearGroup<R: Ring> {
    ring: R,
    pub(in crate::invariants) erased: Arc<SpecialLinear<R::Coeff>>,
}

/// A [`SpecialLinearGroup`] acting on the run-time copy of its ring.
#[derive(Debug)]
pub struct SpecialLinear<K: Coeff> {
    pub(super) representation: RationalRepresentation,
    /// These and the symbol of each variable are empty if the group was made from a representation.
    pub(super) summands: Vec<Representation>,
    pub(super) symbols: Vec<Symbol>,
    pub forms: Option<Forms>,
    series: OnceLock<HilbertSeries>,
    pub lie_algebra: LieAlgebra<K>,
}

// The copy of the ring holds nothing that the caller's ring does not, so it must not keep a
// `SpecialLinearGroup` from being unwind safe.
impl<K: Coeff> UnwindSafe for SpecialLinear<K> {}
impl<K: Coeff> RefUnwindSafe for SpecialLinear<K> {}

/// A variable in the classical symbolic notation. It transforms like a monomial in the coordinates of
/// a vector, or of a dual vector.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Symbol {
    pub summand: usize,
    pub exponents: Vec<u32>,
    pub is_dual: bool,
}

/// The matrix g whose entries are variables. Its ring has those n² variables by rows, and then at
/// least as many variables as the ring that is acted on.
pub struct GenericElement<K: Coeff> {
    pub determinant: DynPoly<K>,
    /// The matrix by which g acts on the variables.
    pub matrix: PolyMatrix<DynRing<K>>,
}

impl<R: Ring<Coeff: Field>> SpecialLinearGroup<R> {
    /// The action on a direct sum, whose coordinates are the ring's variables in order.
    ///
    /// # Errors
    /// [`Error::ArityMismatch`] unless they use up the variables, [`Error::InvalidGroup`] unless n is from 1
    /// to 1,024, and those of [`from_representation`](Self::from_representation).
    pub fn new(ring: &R, n: usize, summands: &[Representation]) -> Result<Self> {
        ring.info().layout().require_global("invariant theory")?;
        let erased = Arc::new(SpecialLinear::new(&DynRing::of(ring), n, summands)?);
        Ok(SpecialLinearGroup { ring: ring.clone(), erased })
    }

    /// The action in which the ring's variables are the basis of a representation.
    ///
    /// # Errors
    /// [`Error::ArityMismatch`] unless there is a variable for each basis vector, [`Error::Unsupported`] in a
    /// positive characteristic, and [`Error::LocalOrder`] unless the order is global.
    pub fn from_representation(ring: &R, representation: &RationalRepresentation) -> Result<Self> {
        ring.info().layout().require_global("invariant theory")?;
        let erased = Arc::new(SpecialLinear::acting(&DynRing::of(ring), representation.clone())?);
        Ok(SpecialLinearGroup { ring: ring.clone(), erased })
    }

    /// The steps that made the representation, which are none for forms and vectors.
    #[cfg(feature = "serde")]
    pub(crate) fn recipe(&self) -> &[super::Construction] {
        &self.erased.representation.recipe
    }

    /// The image of `f` under the matrix unit Eᵢⱼ of the Lie algebra, which acts as a derivation.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] if an index is n or more, and [`Error::RingMismatch`] if `f` lies in
    /// another run-time ring.
    pub fn lie_action(&self, i: usize, j: usize, f: impl Operand<R>) -> Result<Poly<R>> {
        let f = erase(&self.ring, self.erased.ring(), f)?;
        Ok(restore(&self.ring, self.erased.lie_algebra.apply(&self.erased.derivation(i, j)?, &f)?))
    }

    /// The series of the dimensions of the invariants, by the formula of Molien and Weyl. It needs no
    /// invariant.
    ///
    /// # Errors
    /// [`Error::Unsupported`] if it takes more than 2^30 counts.
    pub fn hilbert_series(&self) -> Result<HilbertSeries> {
        self.erased.series()
    }

    /// The same forms with a vector, whose coordinates are new variables `x1`, `x2` and so on. The invariants
    /// of that group are the joint covariants of the forms.
    ///
    /// # Errors
    /// [`Error::InvalidGroup`] unless the summands include a form.
    pub fn with_vector(&self) -> Result<SpecialLinearGroup<DynRing<R::Coeff>>> {
        let (ring, summands) = (self.erased.ring(), &self.erased.summands);
        if summands.iter().all(|summand| *summand == Representation::Vector) {
            return Err(Error::InvalidGroup("covariants need a form among the summands".into()));
        }
        let vector = DynRing::numbered(ring, "x", self.erased.n(), crate::Order::GrevLex)?;
        let names = [ring.info().names(), vector.info().names()].concat();
        let joint = DynRing::over(ring, crate::ring::RingInfo::new(names, crate::Order::GrevLex)?);
        SpecialLinearGroup::new(
            &joint,
            self.erased.n(),
            &[&summands[..], &[Representation::Vector]].concat(),
        )
    }

    /// The generators of [`invariant_ring_with`](Self::invariant_ring_with). For binary and ternary forms
    /// they are transvectants, which are quick to find and to evaluate where their terms would be too many.
    ///
    /// # Errors
    /// As that.
    pub fn unexpanded_generators(
        &self,
        options: InvariantOptions,
    ) -> Result<UnexpandedGenerators<R>> {
        let (recipes, flags) = self.erased.recipes(&options)?;
        Ok(UnexpandedGenerators::new(&self.ring, recipes, flags))
    }

    /// The ring acted on.
    pub fn ring(&self) -> &R {
        &self.ring
    }

    /// The n of SL(n), and what the variables stand for.
    #[cfg_attr(not(feature = "serde"), allow(dead_code, reason = "only saving reads it"))]
    pub(crate) fn definition(&self) -> (usize, &[Representation]) {
        (self.erased.n(), &self.erased.summands)
    }

    /// Whether every element fixes `f`.
    /// This runs outside any [`Budget`](crate::Budget).
    ///
    /// # Panics
    /// If `f` is of another run-time ring, or a derivative has an exponent from 2^31.
    #[track_caller]
    pub fn is_invariant(&self, f: impl Operand<R>) -> bool {
        let f = erase(&self.ring, self.erased.ring(), f);
        is_invariant(f, &|f| self.erased.lie_algebra.annihilates(f))
    }

    /// The homogeneous invariants of one degree, which the Lie algebra kills, as the reduced echelon
    /// basis by increasing leading monomial.
    ///
    /// # Errors
    /// [`Error::Unsupported`] if the degree has more than 2^24 monomials, [`Error::ExponentOverflow`] if it
    /// is 2^31 or more, and those of the [`Budget`](crate::Budget).
    pub fn invariants_of_degree(&self, degree: u32) -> Result<Vec<Poly<R>>> {
        Ok(restore_all(&self.ring, self.erased.lie_algebra.invariants_of_degree(degree)?))
    }

    /// The projection onto the invariants that commutes with the group, by Cayley's Ω-process.
    ///
    /// With Ω = det(∂/∂gᵢⱼ), the part of f(g·x) of degree n·p in g gives Ω^p f(g·x) / Ω^p det(g)^p. A group
    /// from a representation uses the Casimir operator.
    ///
    /// # Errors
    /// [`Error::RingMismatch`] if `f` lies in another run-time ring, [`Error::ExponentOverflow`] if an
    /// exponent would reach 2^31, and those of the [`Budget`](crate::Budget).
    pub fn reynolds(&self, f: impl Operand<R>) -> Result<Poly<R>> {
        let f = erase(&self.ring, self.erased.ring(), f)?;
        let has_symbols = !self.erased.symbols.is_empty();
        Ok(restore(
            &self.ring,
            if has_symbols {
                self.erased.reynolds(&f)?
            } else {
                self.erased.reynolds_by_casimir(&f)?
            },
        ))
    }

    /// Minimal generators of the invariants. A system of parameters and the Hilbert series prove them
    /// complete. For vectors alone, and where that proof is too large, Derksen's algorithm does.
    ///
    /// # Errors
    /// [`Error::Unsupported`] if a generator is too large to write out or no proof of completeness is within
    /// reach, and those of [`invariants_of_degree`](Self::invariants_of_degree).
    pub fn invariant_ring(&self) -> Result<InvariantRing<R>> {
        self.invariant_ring_with(InvariantOptions::new())
    }

    /// [`invariant_ring`](Self::invariant_ring) with options. A degree limit skips the proof, so
    /// the result is not known to be complete.
    ///
    /// # Errors
    /// Those of [`invariant_ring`](Self::invariant_ring).
    pub fn invariant_ring_with(&self, options: InvariantOptions) -> Result<InvariantRing<R>> {
        InvariantRing::generated_by(
            Action::SpecialLinear(self.clone()),
            self.erased.generators(&options)?,
        )
    }
}

fn converted<K: Field>(ring: &DynRing<K>, operator: &Operator) -> Derivation<K> {
    let integer = |n| K::from_integer(ring.coeff_ctx(), &n);
    let value = |q: &QQ| {
        integer(q.numerator()) * integer(q.denominator()).inv().expect("the characteristic is 0")
    };
    operator.iter().map(|(from, to, q)| (*from, *to, value(q))).gather()
}

impl<K: Field> SpecialLinear<K> {
    fn new(ring: &DynRing<K>, n: usize, summands: &[Representation]) -> Result<Self> {
        check_characteristic_zero(ring, "the special linear group")?;
        if !(1..=MAX_SIZE).contains(&n) {
            return Err(Error::InvalidGroup("SL(n) needs an n from 1 to 1,024".into()));
        }
        // Forms and vectors are dual, so if both occur one of them transforms by the inverse transpose.
        // That has entries of degree n − 1, and the vectors take it because they are linear in it.
        let has_forms = summands.iter().any(|summand| *summand != Representation::Vector);
        let mut symbols = Vec::new();
        for (summand, kind) in summands.iter().enumerate() {
            let (degree, is_dual) = match *kind {
                Representation::Vector => (1, has_forms),
                Representation::Form(degree) => (degree, false),
            };
            let size = binomial((n - 1 + degree as usize).into(), n - 1) + symbols.len();
            if size > ring.arity().into() {
                check_arity(ring, size.try_into().unwrap_or(usize::MAX))?;
            }
            let monomials = monomials_of_degree(n, degree)?.into_iter();
            symbols.extend(monomials.map(|exponents| Symbol { summand, exponents, is_dual }));
        }
        check_arity(ring, symbols.len())?;

        let index: HashMap<&Symbol, usize> = symbols.iter().zip(0..).collect();
        let sign = |symbol: &Symbol| if symbol.is_dual { -1 } else { 1 };
        let root = |i: usize, j: usize| -> Operator {
            let entry = |(symbol, row): (&Symbol, usize)| {
                let (i, j) = if symbol.is_dual { (j, i) } else { (i, j) };
                let mut moved = symbol.clone();
                moved.exponents[i] = moved.exponents[i].checked_sub(1)?;
                moved.exponents[j] += 1;
                Some((row, index[&moved], QQ::from(i64::from(symbol.exponents[i]) * sign(symbol))))
            };
            symbols.iter().zip(0..).filter_map(entry).gather()
        };
        let representation = RationalRepresentation {
            weights: symbols
                .iter()
                .map(|s| s.exponents.iter().map(|&e| i64::from(e) * sign(s)).gather())
                .gather(),
            operators: (1..n).map(|i| [root(i - 1, i), root(i, i - 1)]).gather(),
            recipe: Vec::new(),
        };
        let forms = Forms::new(n, summands)?;
        Ok(SpecialLinear {
            summands: summands.to_vec(),
            symbols,
            forms,
            ..Self::acting(ring, representation)?
        })
    }

    fn acting(ring: &DynRing<K>, representation: RationalRepresentation) -> Result<Self> {
        check_characteristic_zero(ring, "the special linear group")?;
        check_arity(ring, representation.dimension())?;
        // The Chevalley generators are the matrix units Eᵢⱼ beside the diagonal, and their commutators.
        let mut generators = Vec::new();
        for (i, [lowering, raising]) in representation.operators.iter().enumerate() {
            let coroot = representation
                .weights
                .iter()
                .zip(0..)
                .map(|(weight, row)| (row, row, (weight[i] - weight[i + 1]).into()))
                .gather();
            generators
                .extend([lowering, raising, &coroot].map(|operator| converted(ring, operator)));
        }
        let (summands, symbols, forms, series) = Default::default();
        Ok(SpecialLinear {
            representation,
            summands,
            symbols,
            forms,
            series,
            lie_algebra: LieAlgebra { ring: ring.clone(), generators },
        })
    }

    pub(super) fn n(&self) -> usize {
        self.representation.n()
    }

    pub(super) fn derivation(&self, i: usize, j: usize) -> Result<Derivation<K>> {
        Ok(converted(self.ring(), &self.representation.unit(i, j)?))
    }

    pub(super) fn torus(&self) -> Torus {
        let last = self.n() - 1;
        let weights = self
            .representation
            .weights
            .iter()
            .map(|weight| weight[..last].iter().map(|entry| entry - weight[last]).gather());
        Torus { weights: weights.gather(), moduli: vec![0; last], is_special_linear: true }
    }

    pub fn ring(&self) -> &DynRing<K> {
        &self.lie_algebra.ring
    }

    pub fn series(&self) -> Result<HilbertSeries> {
        if let Some(known) = self.series.get() {
            return Ok(known.clone());
        }
        // The quotient has at most the codimension of any orbit.
        let (size, mut random) = (self.ring().arity(), kernel::random::Random::new(0));
        let point: Vec<QQ> = (0..size).map(|_| random.below(1 << 10).into()).gather();
        let mut tangents = Vec::new();
        for (i, j) in (0..self.n())
            .flat_map(|i| (0..self.n()).map(move |j| (i, j)))
            .filter(|(i, j)| i != j)
            .take(4 * size)
        {
            let mut tangent = vec![QQ::from(0); size];
            self.representation
                .unit(i, j)?
                .iter()
                .for_each(|(a, b, value)| tangent[*a] += value * &point[*b]);
            tangents.push(tangent);
        }
        let coroot = |i: usize| {
            self.representation
                .weights
                .iter()
                .zip(&point)
                .map(|(weight, x)| x * QQ::from(weight[i] - weight[0]))
                .gather()
        };
        tangents.extend((1..self.n()).map(coroot));
        let series =
            self.torus().series(size - crate::Matrix::<QQ>::new(&(), tangents, size).rank()?)?;
        Ok(self.series.get_or_init(|| series).clone())
    }

    pub(super) fn generic_element(&self) -> Result<GenericElement<K>> {
        let n = self.n();
        let size = self.symbols.len();
        let ring = anonymous(self.ring(), Layout::grevlex(n * n + size.max(n)));
        let vars = ring.vars();
        let determinant =
            PolyMatrix::from_fn(&ring, n, n, |i, j| &vars[i * n + j])?.determinant()?;
        // The cofactors make up the inverse transpose.
        let entry = |at: usize, is_dual| {
            if is_dual { determinant.derivative(&vars[at]) } else { vars[at].to_poly() }
        };
        let mut rows = Vec::new();
        for symbol in &self.symbols {
            // The image of the symbol is a form in n auxiliary variables, whose coefficients are its row.
            let mut image = ring.one();
            for (i, &e) in symbol.exponents.iter().enumerate() {
                let form =
                    ring.sum((0..n).map(|j| entry(i * n + j, symbol.is_dual) * &vars[n * n + j]))?;
                image = image.checked_mul(form.checked_pow(e)?)?;
            }
            let mut parts = HashMap::<_, Vec<_>>::new();
            for (coeff, mut exponents) in exponent_terms(&image) {
                let key: Vec<u32> = exponents[n * n..][..n].iter_mut().map(std::mem::take).gather();
                parts.entry(key).or_default().push((coeff, exponents));
            }
            let entry = |other: &Symbol| {
                let terms =
                    (other.summand == symbol.summand).then(|| parts.remove(&other.exponents));
                Poly::from_terms(&ring, terms.flatten().unwrap_or_default())
            };
            rows.push(self.symbols.iter().map(entry).gather::<Result<Vec<_>>>()?);
        }
        Ok(GenericElement { determinant, matrix: PolyMatrix::from_rows(&ring, rows)? })
    }

    /// The generators, and whether they are proved complete and minimal.
    fn recipes(&self, options: &InvariantOptions) -> Result<(Vec<Recipe<K>>, [bool; 2])> {
        let is_linear = !self.symbols.is_empty()
            && self.symbols.iter().all(|s| s.exponents.iter().sum::<u32>() <= 1);
        let found = match if is_linear { Ok(None) } else { self.formulas(options) } {
            Err(Error::Unsupported(_)) => None,
            found => found?,
        };
        if let Some(found) = found {
            let recipe = |(_, formula)| match (formula, &self.forms) {
                (Formula::Chain(chain), Some(forms)) => Ok(Recipe::Chain(forms.clone(), chain)),
                (Formula::Expanded(terms), _) => {
                    from_integers(self.ring(), terms).map(Recipe::Expanded)
                }
                _ => unreachable!("only forms have transvectants"),
            };
            return Ok((
                found.formulas.into_iter().map(recipe).gather::<Result<_>>()?,
                [found.is_complete, found.is_proved_minimal],
            ));
        }
        let invariants = |degree| self.lie_algebra.invariants_of_degree(degree);
        let set =
            generating_set(self.ring(), options, &invariants, &|| self.by_equations()?.derksen())?;
        Ok((
            set.polys.into_iter().map(Recipe::Expanded).gather(),
            [set.is_complete, set.is_proved_minimal],
        ))
    }

    fn generators(&self, options: &InvariantOptions) -> Result<GeneratingSet<K>> {
        let (recipes, [is_complete, is_proved_minimal]) = self.recipes(options)?;
        let polys =
            recipes.iter().map(|recipe| recipe.expand(self.ring())).gather::<Result<_>>()?;
        Ok(GeneratingSet { polys, is_complete, is_proved_minimal })
    }

    /// The same group, given by the equation det(g) = 1.
    fn by_equations(&self) -> Result<AlgebraicGroup<K>> {
        if self.symbols.len() < self.ring().arity() {
            return Err(Error::Unsupported(
                "a proof of completeness for so many invariants; give a degree limit".into(),
            ));
        }
        let GenericElement { determinant, matrix } = self.generic_element()?;
        let ring = anonymous(self.ring(), Layout::grevlex(self.n() * self.n()));
        let rows = matrix.rows().map(|row| all_shifted(row, &ring, 0));
        let matrix = PolyMatrix::from_rows(&ring, rows.gather::<Result<Vec<_>>>()?)?;
        let equations = Ideal::new(&ring, [determinant.shifted(&ring, 0)? - 1]);
        AlgebraicGroup::new(self.ring(), &equations, &matrix)
    }
}
