//! Ideals, their Gröbner bases, quotient rings and maps.

mod auxiliary;
mod basis;
mod buchberger;
mod components;
mod comprehensive;
mod conditions;
mod constructions;
mod criteria;
mod dimension;
mod display;
mod elimination;
mod integer_program;
mod lattice;
mod maps;
mod monomial;
mod operations;
mod operators;
mod options;
mod quotient;
mod radical;
mod sagbi;
mod series;
mod slices;
mod strong;
mod subalgebra;
mod trace;
mod truncated;

use std::fmt;
use std::sync::{Arc, OnceLock};

pub use auxiliary::{Hidden, all_shifted, anonymous};
pub use basis::GroebnerBasis;
pub use buchberger::{BuchbergerRun, BuchbergerStep};
pub use components::{Graded, PrimaryComponent, Search};
pub use comprehensive::{ComprehensiveSystem, ConstructibleSet, ParameterCase};
pub use constructions::binomial_ring;
pub use criteria::{
    is_groebner_basis, is_minimal_basis, is_reduced_basis, minimal_basis, reduced_basis,
};
use groebner::{Caveats, Request};
pub use integer_program::IntegerProgram;
use kernel::budget::Meter;
use kernel::coeff::{Coeff, Field};
use kernel::error::{Error, Result};
use kernel::monomial::Layout;
use kernel::raw::{Context, Raw};
pub use lattice::{graver_basis, markov_basis};
pub use monomial::{MonomialIdeal, sort_monomials};
pub use options::GroebnerOptions;
pub use quotient::{QuotientRing, Residue, ResidueOperand};
pub use radical::Eliminants;
pub use sagbi::{SagbiBasis, Subduction};
pub use series::HilbertSeries;
pub use strong::StrongBasis;
pub use subalgebra::Subalgebra;
pub use trace::GroebnerTrace;
pub use truncated::TruncatedBasis;

use self::basis::{AnyPolys, AnyRing, Shared};
use crate::poly::{Operand, Poly, or_panic};
use crate::ring::{DynRing, Ring, StaticRing, VarsIn, check_same, check_same_coeffs};

/// An ideal, given by generators. It keeps its Gröbner basis once that is computed.
///
/// There is no `==`, since deciding it can fail: use [`equals`](Ideal::equals).
///
/// ```
/// use poly_core::prelude::*;
///
/// ring!(R = QQ[x, y, z]);
/// let twisted_cubic = ideal!(R: y = x^2, z = x^3);
/// assert!(twisted_cubic.contains(poly!(R: y^3 - z^2))?);
/// assert_eq!(twisted_cubic.groebner_basis()?.polys(), polys![R: y^2 - x*z, x*y - z, x^2 - y]);
/// # Ok::<(), poly_core::Error>(())
/// ```
///
/// # Panics
/// `+` and `*` panic if the run-time rings differ, and `*` also if an exponent would reach 2^31.
/// [`sum`](Ideal::sum) and [`product`](Ideal::product) return errors instead.
#[derive(Clone)]
pub struct Ideal<R: Ring> {
    ring: R,
    generators: Vec<Poly<R>>,
    state: State<R::Coeff>,
}

/// The part of an ideal that does not depend on the type of its ring. A program compiles the code
/// on it once for each field, and not once for each ring.
#[derive(Clone)]
struct State<K: Coeff> {
    options: GroebnerOptions,
    /// The caveats of the bases that the generators were derived from.
    caveats: Caveats<K>,
    /// The basis in the ring's own order.
    basis: OnceLock<Arc<Shared<K>>>,
    /// The basis under grevlex, in an [`anonymous`] ring.
    graded: OnceLock<Arc<Shared<K>>>,
    /// Whether the generators are known to be homogeneous, minimal, and sorted by degree.
    is_minimal: bool,
}

impl<K: Coeff> State<K> {
    /// The state of an ideal whose generators are given.
    #[inline(never)]
    fn given() -> Self {
        State::new(GroebnerOptions::default(), Caveats::NONE)
    }

    fn new(options: GroebnerOptions, caveats: Caveats<K>) -> Self {
        State {
            options,
            caveats,
            basis: OnceLock::new(),
            graded: OnceLock::new(),
            is_minimal: false,
        }
    }

    /// Adds caveats, and forgets each cached basis that does not carry them already.
    fn assume(&mut self, caveats: &Caveats<K>) {
        for cache in [&mut self.basis, &mut self.graded] {
            if cache.get().is_some_and(|basis| !basis.caveats.includes(caveats)) {
                *cache = OnceLock::new();
            }
        }
        self.caveats.add(caveats);
    }

    /// Fails if the options ask for a proof and the generators are only probable.
    fn check_certainty(&self) -> Result<()> {
        if self.options.0.proved && !self.caveats.is_proved {
            Err(Error::ProbableGenerators)
        } else {
            Ok(())
        }
    }

    /// The reduced basis of nonzero generators, less the elements that involve one of the first
    /// `eliminated` variables.
    fn compute(
        &self,
        cx: Context<'_, K>,
        generators: &[Raw<K>],
        eliminated: usize,
    ) -> Result<groebner::Basis<K>>
    where
        K: Field,
    {
        self.check_certainty()?;
        let request = Request { eliminated, ..Request::new(&self.options.0) };
        let mut basis = groebner::basis(cx, generators, request)?;
        basis.caveats.add(&self.caveats);
        Ok(basis)
    }

    /// The basis in the ring's own order, from the cache if it is there.
    fn own_basis(
        &self,
        ring: &dyn AnyRing<K>,
        generators: &dyn AnyPolys<K>,
    ) -> Result<Arc<Shared<K>>>
    where
        K: Field,
    {
        if let Some(basis) = self.basis.get() {
            return Ok(basis.clone());
        }
        let basis = self.compute(ring.context(&Meter::current()), &generators.nonzero(), 0)?;
        Ok(cached(&self.basis, Shared::new(ring, basis)))
    }
}

/// Fills a cache, unless another thread was first, and returns what it holds.
fn cached<K: Coeff>(cache: &OnceLock<Arc<Shared<K>>>, basis: Arc<Shared<K>>) -> Arc<Shared<K>> {
    cache.get_or_init(|| basis).clone()
}

impl<R: Ring> Ideal<R> {
    /// The ideal of `ring` with these generators.
    ///
    /// # Panics
    /// If a generator lies in another run-time ring.
    #[track_caller]
    pub fn new(ring: &R, generators: impl IntoIterator<Item = impl Operand<R>>) -> Self {
        or_panic(Ideal::try_new(ring, generators))
    }

    /// As [`new`](Ideal::new), with an error in place of the panic.
    ///
    /// # Errors
    /// [`Error::RingMismatch`] if a generator lies in another run-time ring.
    pub fn try_new(
        ring: &R,
        generators: impl IntoIterator<Item = impl Operand<R>>,
    ) -> Result<Self> {
        let mut polys = Vec::new();
        for generator in generators {
            polys.push(Poly::from_operand(ring, generator)?);
        }
        Ok(Ideal::from_parts(ring.clone(), polys))
    }

    /// The ideal of generators that are known to lie in `ring`.
    pub(crate) fn from_parts(ring: R, generators: Vec<Poly<R>>) -> Self {
        Ideal { ring, generators, state: State::given() }
    }

    /// The zero ideal, with no generators.
    pub fn zero(ring: &R) -> Self {
        Ideal::from_parts(ring.clone(), Vec::new())
    }

    /// An ideal that inherits the options and the certainty of this one.
    pub(crate) fn derived<S: Ring<Coeff = R::Coeff>>(
        &self,
        ring: S,
        generators: Vec<Poly<S>>,
    ) -> Ideal<S> {
        let state = State::new(self.state.options.clone(), self.state.caveats.clone());
        Ideal { ring, generators, state }
    }

    /// The ideal with `basis` as its generators, which inherits the options of this one.
    pub(crate) fn generated_by<S: Ring<Coeff = R::Coeff>>(
        &self,
        basis: &GroebnerBasis<S>,
    ) -> Ideal<S> {
        let mut state = State::new(self.state.options.clone(), basis.caveats().clone());
        state.basis = basis.shared.clone().into();
        Ideal { ring: basis.ring().clone(), generators: basis.polys().to_vec(), state }
    }

    /// The same ideal, but no more certain than `other`.
    pub(crate) fn resting_on(self, other: &Self) -> Self {
        self.assuming(other.caveats())
    }

    /// The same ideal with more caveats. A cached basis stays if it has them already.
    pub(crate) fn assuming(mut self, caveats: &Caveats<R::Coeff>) -> Self {
        self.state.assume(caveats);
        self
    }

    pub(crate) fn caveats(&self) -> &Caveats<R::Coeff> {
        &self.state.caveats
    }

    pub(crate) fn options(&self) -> &GroebnerOptions {
        &self.state.options
    }

    /// Takes over the grevlex basis of the same ideal in another ring, if that is computed. This ring is
    /// the auxiliary one with that order.
    fn adopt_graded<S: Ring<Coeff = R::Coeff>>(&mut self, other: &Ideal<S>) {
        self.state.basis = other.state.graded.clone();
    }

    /// The basis in the ring's own order, if that is computed.
    pub(crate) fn known_basis(&self) -> Option<GroebnerBasis<R>> {
        self.state.basis.get().cloned().map(GroebnerBasis::from_shared)
    }

    /// The Gröbner basis if it is known, and otherwise the generators.
    pub(crate) fn cheapest_generators(&self) -> &[Poly<R>] {
        match self.state.basis.get() {
            Some(basis) => &basis.typed::<R>().polys,
            None => &self.generators,
        }
    }

    /// Whether the generators are known to be right. They are only probable if they came out of a
    /// [probable basis](GroebnerBasis::is_proved), as those of an intersection may.
    pub fn is_proved(&self) -> bool {
        self.caveats().is_proved
    }

    /// The ring that the ideal lies in.
    pub fn ring(&self) -> &R {
        &self.ring
    }

    /// The generators, as given.
    pub fn generators(&self) -> &[Poly<R>] {
        &self.generators
    }

    /// The ideal with other options, which ideals derived from it inherit. A basis that is already
    /// computed is kept only if the options are the same.
    #[must_use]
    pub fn with_options(mut self, mut options: GroebnerOptions) -> Self {
        if let Some(checkpoint) = &mut options.0.checkpoint {
            // A checkpoint recognises its ideal by this text, so the text is a stored format.
            let names = self.ring.info().names().join(", ");
            checkpoint.bind(|| format!("{names}\n{}\n{self}", self.ring.order()));
        }
        if options != self.state.options {
            self.state = State::new(options, self.state.caveats);
        }
        self
    }

    /// The same ideal with the option of proofs. It keeps the bases that are proved already.
    pub(crate) fn proving(mut self) -> Self {
        self.state.options.0.proved = true;
        for cache in [&mut self.state.basis, &mut self.state.graded] {
            if cache.get().is_some_and(|basis| !basis.caveats.is_proved) {
                *cache = OnceLock::new();
            }
        }
        self
    }

    /// The ideal that the generators span in `ring`, with variables matched by name.
    ///
    /// # Errors
    /// [`Error::UnknownVariable`] if `ring` lacks a variable that occurs, and [`Error::RingMismatch`] if it
    /// has another run-time field.
    pub fn try_into_ring<S: Ring<Coeff = R::Coeff>>(&self, ring: &S) -> Result<Ideal<S>> {
        check_same_coeffs(ring, &self.ring)?;
        let mut generators = Vec::with_capacity(self.generators.len());
        for generator in &self.generators {
            generators.push(generator.try_into_ring(ring)?);
        }
        Ok(self.derived(ring.clone(), generators))
    }

    /// The same ideal in a run-time ring.
    pub fn to_dyn(&self) -> Ideal<DynRing<R::Coeff>> {
        or_panic(self.try_into_ring(&DynRing::of(&self.ring)))
    }

    /// The reduced Gröbner basis in the ring's order. Later calls return it at no cost.
    ///
    /// # Errors
    /// - [`Error::LocalOrder`] unless the order is global.
    /// - [`Error::ExponentOverflow`] if an exponent would reach 2^31.
    /// - [`Error::ProbableGenerators`] if the options ask for a proof and the generators are only probable.
    /// - [`Error::Checkpoint`] if a checkpoint cannot be read or written, or belongs to another problem.
    /// - [`Error::Rank`] if another rank of a cluster fails.
    /// - [`Error::Timeout`], [`Error::Cancelled`] and [`Error::MemoryLimit`], which are those of the
    ///   [`Budget`](crate::Budget).
    pub fn groebner_basis(&self) -> Result<GroebnerBasis<R>>
    where
        R::Coeff: Field,
    {
        match self.state.own_basis(&self.ring, &self.generators) {
            Ok(shared) => Ok(GroebnerBasis::from_shared(shared)),
            Err(error) => Err(error),
        }
    }

    /// The reduced Gröbner basis under grevlex. That order is usually the cheapest (BS87), so it
    /// serves the questions whose answers do not depend on the order.
    pub(crate) fn graded_basis(&self) -> Result<GroebnerBasis<Hidden<R>>>
    where
        R::Coeff: Field,
    {
        if let Some(basis) = self.state.graded.get() {
            return Ok(GroebnerBasis::from_shared(basis.clone()));
        }
        let basis = if self.ring.info().layout().is_grevlex() {
            let own = self.groebner_basis()?;
            let ring = anonymous(&self.ring, Layout::grevlex(self.ring.arity()));
            let caveats = own.caveats().clone();
            GroebnerBasis::new(&ring, groebner::Basis { polys: nonzero(own.polys()), caveats })
        } else {
            self.widened(0, 0)?.groebner_basis()?
        };
        Ok(GroebnerBasis::from_shared(cached(&self.state.graded, basis.shared)))
    }

    /// The reduced Gröbner basis in `S`, a ring with the same variables, perhaps rearranged or in
    /// another order.
    ///
    /// # Errors
    /// Those of [`Ideal::groebner_basis`].
    pub fn groebner_basis_in<S>(&self) -> Result<GroebnerBasis<S>>
    where
        R::Coeff: Field,
        S: StaticRing<Coeff = R::Coeff> + VarsIn<R>,
        R: VarsIn<S>,
    {
        self.groebner_basis_in_ring(&S::RING)
    }

    /// Whether `f` lies in the ideal. The answer is as certain as the basis.
    ///
    /// # Errors
    /// [`Error::RingMismatch`] if `f` lies in another run-time ring, and those of [`Ideal::groebner_basis`].
    pub fn contains(&self, f: impl Operand<R>) -> Result<bool>
    where
        R::Coeff: Field,
    {
        let f = Poly::from_operand(&self.ring, f)?;
        if f.is_zero() {
            Ok(true)
        } else if self.state.basis.get().is_some() {
            Ok(self.groebner_basis()?.reduce(f)?.is_zero())
        } else {
            self.contains_ideal(&Ideal::from_parts(self.ring.clone(), vec![f]))
        }
    }

    /// Whether both are the same ideal. The answer is as certain as their bases.
    ///
    /// # Errors
    /// [`Error::RingMismatch`] if the run-time rings differ, and those of [`Ideal::groebner_basis`].
    pub fn equals(&self, other: &Ideal<R>) -> Result<bool>
    where
        R::Coeff: Field,
    {
        check_same(&self.ring, &other.ring)?;
        // A proof of equality needs both bases to be proved.
        let options = self.options();
        let proved = options.0.proved.then(|| other.clone().with_options(options.clone()));
        Ok(self.groebner_basis()? == proved.as_ref().unwrap_or(other).groebner_basis()?)
    }
}

/// Copies of the nonzero polynomials without their ring, which is the form that the engines take.
pub fn nonzero<R: Ring>(polys: &[Poly<R>]) -> Vec<Raw<R::Coeff>> {
    <dyn AnyPolys<R::Coeff>>::nonzero(&polys)
}

/// Writes the polynomials with commas between them.
pub fn write_list<R: Ring>(f: &mut fmt::Formatter<'_>, polys: &[Poly<R>]) -> fmt::Result {
    for (i, poly) in polys.iter().enumerate() {
        write!(f, "{}{poly}", if i == 0 { "" } else { ", " })?;
    }
    Ok(())
}

/// Prints `ideal(x^2 - y, x*y - 1)`.
impl<R: Ring> fmt::Display for Ideal<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("ideal(")?;
        write_list(f, &self.generators)?;
        f.write_str(")")
    }
}

impl<R: Ring> fmt::Debug for Ideal<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
