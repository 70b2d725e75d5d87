//! The invariants and covariants of the generic binary form.

use kernel::budget::unlimited;
use kernel::coeff::{Coeff, Field, ZZ, binomial};
use kernel::error::{Error, Result};
use kernel::gather::Gather;
use kernel::monomial::Order;

use super::BinaryForm;
use super::series::{coefficient_weights, dimensions};
use crate::invariants::action::Action;
use crate::invariants::erased::{DynPoly, erase_all, restore_all};
use crate::invariants::linear::{from_integers, primitive};
use crate::invariants::presentation::GeneratingSet;
use crate::invariants::reductive::chain::Forms;
use crate::invariants::reductive::generators::{COVARIANTS, Extent, search};
use crate::invariants::reductive::search::{Formula, Source};
use crate::invariants::{
    InvariantOptions, InvariantRing, Representation, SpecialLinearGroup, UnexpandedGenerators,
};
use crate::poly::{Operand, or_panic};
use crate::ring::{DynRing, Ring, RingInfo, check_same};

/// The greatest degree of a generator of the invariants, for each order of the form from 0.
const INVARIANT_DEGREES: [u32; 11] = [1, 0, 2, 4, 3, 18, 15, 30, 10, 22, 21];

/// A binary form over a run-time ring.
type DynForm<K> = BinaryForm<DynRing<K>>;

/// The form Σ (n choose i) aᵢ x^(n−i) y^i under SL(2), where a₀, .., aₙ are a ring's variables.
///
/// The generators are transvectants. Those of the invariants are proved complete for n ≤ 6 and 8. For n = 7,
/// 9 and 10, and for the covariants, that rests on published bounds. A greater n needs a [degree
/// limit](InvariantOptions::degree_limit), and its result is not complete.
///
/// ```
/// use poly_core::prelude::*;
///
/// ring!(R = QQ[a, b, c, d, e]);
/// let quartic = GenericBinaryForm::new(&R)?;
/// assert_eq!(quartic.invariant_ring()?.generators()[0], poly!(R: 3c^2 - 4b*d + a*e));
/// assert!(quartic.is_covariant(&quartic.form().hessian()?));
/// assert_eq!(quartic.covariants()?.len(), 5);
/// # Ok::<(), poly_core::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct GenericBinaryForm<R: Ring> {
    form: BinaryForm<R>,
    group: SpecialLinearGroup<R>,
}

impl<R: Ring<Coeff: Field>> GenericBinaryForm<R> {
    /// The form of order n over a ring of n + 1 variables, in characteristic 0.
    ///
    /// # Errors
    /// [`Error::Unsupported`] in a positive characteristic, [`Error::ArityMismatch`] for a ring without
    /// variables, and [`Error::LocalOrder`] unless its order is global.
    pub fn new(ring: &R) -> Result<Self> {
        ring.info().layout().require_global("invariant theory")?;
        let n = ring.arity().saturating_sub(1);
        let group = SpecialLinearGroup::new(ring, 2, &[Representation::Form(n as u32)])?;
        let factor = |i| R::Coeff::from_integer(ring.coeff_ctx(), &ZZ(binomial(n.into(), i)));
        let form = BinaryForm::new(ring, ring.vars().iter().zip(0..).map(|(a, i)| a * factor(i)))?;
        Ok(GenericBinaryForm { form, group })
    }

    /// The form itself, which is the covariant of degree 1.
    pub fn form(&self) -> &BinaryForm<R> {
        &self.form
    }

    /// Whether SL(2) fixes `f`.
    /// This runs outside any [`Budget`](crate::Budget).
    ///
    /// # Panics
    /// If `f` is of another run-time ring, or a derivative has an exponent from 2^31.
    #[track_caller]
    pub fn is_invariant(&self, f: impl Operand<R>) -> bool {
        self.group.is_invariant(f)
    }

    /// Whether a substitution of determinant 1 in the generic form has the same effect on `form` as
    /// making it in `form`.
    ///
    /// # Panics
    /// If `form` is over another run-time ring, or a derivative has an exponent from 2^31.
    #[track_caller]
    pub fn is_covariant(&self, form: &BinaryForm<R>) -> bool {
        or_panic(check_same(self.form.ring(), form.ring()));
        unlimited(|| {
            let group = or_panic(joint_group(self.group.erased.ring()));
            group.is_invariant(or_panic(in_last_variables(&self.erase(form), group.ring())))
        })
    }

    /// The dimension of the covariants of one degree in the aᵢ and one order in x and y, by the
    /// formula of Cayley and Sylvester. The invariants have order 0.
    ///
    /// # Errors
    /// [`Error::Unsupported`] if the table of counts needs more than 2^26 entries, and those of the
    /// [`Budget`](crate::Budget).
    pub fn dimension(&self, degree: u32, order: u32) -> Result<ZZ> {
        let weights = coefficient_weights(self.form.order() as usize);
        Ok(ZZ(dimensions(&weights, degree.into(), order.into())?.swap_remove(degree as usize)))
    }

    /// A form over our ring as a form over its run-time copy.
    fn erase(&self, form: &BinaryForm<R>) -> DynForm<R::Coeff> {
        BinaryForm { coefficients: erase_all(self.group.erased.ring(), form.coefficients()) }
    }

    /// The invariants.
    ///
    /// # Errors
    /// [`Error::Unsupported`] for n > 10 or a generator that is too large to write out, and those of the
    /// [`Budget`](crate::Budget).
    pub fn invariant_ring(&self) -> Result<InvariantRing<R>> {
        self.invariant_ring_with(InvariantOptions::new())
    }

    /// [`invariant_ring`](Self::invariant_ring) with a limit on the degree, or a proof of minimality.
    ///
    /// # Errors
    /// Those of [`invariant_ring`](Self::invariant_ring), but a degree limit allows n > 10.
    pub fn invariant_ring_with(&self, options: InvariantOptions) -> Result<InvariantRing<R>> {
        self.group.invariant_ring_with(self.checked(options)?)
    }

    /// The generators of the invariants as transvectants, which can be evaluated without being written out.
    ///
    /// # Errors
    /// As [`invariant_ring`](Self::invariant_ring).
    pub fn unexpanded_generators(
        &self,
        options: InvariantOptions,
    ) -> Result<UnexpandedGenerators<R>> {
        self.group.unexpanded_generators(self.checked(options)?)
    }

    /// A limit that reaches the last generator is dropped, so that the result is proved complete.
    fn checked(&self, options: InvariantOptions) -> Result<InvariantOptions> {
        let n = self.form.order() as usize;
        last_degree(n, &options)?;
        let is_whole = options
            .degree_limit
            .zip(INVARIANT_DEGREES.get(n))
            .is_some_and(|(limit, &top)| limit >= top);
        Ok(InvariantOptions { degree_limit: options.degree_limit.filter(|_| !is_whole), ..options })
    }

    /// Minimal generators of the covariants, invariants included, by degree and then order.
    /// Minimality is shown modulo a prime, as for [`InvariantRing::is_proved_minimal`].
    ///
    /// # Errors
    /// [`Error::IncompleteGenerators`] if fewer are found than are published, and those of
    /// [`covariant_ring`](Self::covariant_ring).
    pub fn covariants(&self) -> Result<Vec<BinaryForm<R>>> {
        let (forms, [is_complete, _]) =
            covariants(&self.erase(&self.form), &InvariantOptions::new())?;
        if !is_complete {
            return Err(Error::IncompleteGenerators);
        }
        let restore = |form: DynForm<_>| BinaryForm {
            coefficients: restore_all(self.form.ring(), form.coefficients),
        };
        Ok(forms.into_iter().map(restore).gather())
    }

    /// The covariants as polynomials in the aᵢ and two more variables `x` and `y`, graded by degree
    /// plus order. A name that is taken gets an underscore.
    ///
    /// # Errors
    /// [`Error::Unsupported`] for n > 10 or a generator that is too large to write out, and those of the
    /// [`Budget`](crate::Budget).
    pub fn covariant_ring(&self) -> Result<InvariantRing<DynRing<R::Coeff>>> {
        self.covariant_ring_with(InvariantOptions::new())
    }

    /// [`covariant_ring`](Self::covariant_ring) with options. The limit is on the degree in the aᵢ.
    ///
    /// # Errors
    /// Those of [`covariant_ring`](Self::covariant_ring), but a degree limit allows n > 10.
    pub fn covariant_ring_with(
        &self,
        options: InvariantOptions,
    ) -> Result<InvariantRing<DynRing<R::Coeff>>> {
        covariant_ring(&self.erase(&self.form), &options)
    }
}

/// The degree up to which covariants are sought.
fn last_degree(n: usize, options: &InvariantOptions) -> Result<u32> {
    COVARIANTS.get(n).map(|known| known.0).into_iter().chain(options.degree_limit).min().ok_or_else(
        || {
            Error::Unsupported(format!(
                "a binary form of order {n} without a degree limit: no bound is known"
            ))
        },
    )
}

/// A bound on the order of a generator of the covariants of a form of order `n` (GY03).
fn greatest_order(n: usize) -> usize {
    let log = n.checked_ilog2().unwrap_or(0) as usize;
    (log << log) + n.saturating_sub(1 << log) * (log + 1) + 2 - (1 << log)
}

/// The generators by degree and then order, and whether they are complete and proved minimal.
fn covariants<K: Field>(
    generic: &DynForm<K>,
    options: &InvariantOptions,
) -> Result<(Vec<DynForm<K>>, [bool; 2])> {
    let (n, ring) = (generic.order() as usize, generic.ring());
    let (top, weights) = (last_degree(n, options)?, coefficient_weights(n));
    let table = (0..=greatest_order(n))
        .map(|order| dimensions(&weights, top.into(), order as u64))
        .gather::<Result<_>>()?;
    let forms = Forms::new(2, &[Representation::Form(n as u32)])?.expect("it is binary");
    let found = search(Source::Forms(&forms), n + 1, Extent::Table(table), options.proved)?;
    let mut covariants = Vec::new();
    for (_, formula) in &found.formulas {
        let Formula::Chain(chain) = formula else { unreachable!("forms have transvectants") };
        let coeffs = forms
            .expand(chain)?
            .into_iter()
            .map(|terms| from_integers(ring, terms))
            .gather::<Result<Vec<_>>>()?;
        covariants.push(with_primitive_source(&BinaryForm::new(ring, coeffs)?)?);
    }
    let is_complete =
        COVARIANTS.get(n).is_some_and(|known| known.0 == top && covariants.len() >= known.1);
    Ok((covariants, [is_complete, found.is_proved_minimal]))
}

/// The covariants are the joint invariants of the form and the vector (x, y).
fn covariant_ring<K: Field>(
    generic: &DynForm<K>,
    options: &InvariantOptions,
) -> Result<InvariantRing<DynRing<K>>> {
    let group = joint_group(generic.ring())?;
    let (forms, [is_complete, is_proved_minimal]) = covariants(generic, options)?;
    let polys = forms
        .iter()
        .map(|form| in_last_variables(form, group.erased.ring()))
        .gather::<Result<_>>()?;
    let set = GeneratingSet { polys, is_complete, is_proved_minimal };
    InvariantRing::generated_by(Action::SpecialLinear(group), set)
}

/// SL(2) acting on the coefficients of a form, which are the variables of `ring`, followed by x and y.
fn joint_group<K: Field>(ring: &DynRing<K>) -> Result<SpecialLinearGroup<DynRing<K>>> {
    let mut names = ring.info().names().to_vec();
    for stem in ["x", "y"] {
        let fresh = DynRing::fresh(ring, stem, &[String::new()], Order::GrevLex)?;
        names.extend_from_slice(fresh.info().names());
    }
    let joint_ring = DynRing::over(ring, RingInfo::new(names, Order::GrevLex)?);
    let summands = [Representation::Form(ring.arity() as u32 - 1), Representation::Vector];
    SpecialLinearGroup::new(&joint_ring, 2, &summands)
}

/// The form as a polynomial of `ring`, whose last two variables are x and y.
fn in_last_variables<K: Coeff>(form: &DynForm<K>, ring: &DynRing<K>) -> Result<DynPoly<K>> {
    let vars = ring.vars();
    form.to_poly(&vars[vars.len() - 2], &vars[vars.len() - 1])
}

/// The scalar multiple of a covariant whose source, its first coefficient, is primitive.
fn with_primitive_source<K: Field>(form: &DynForm<K>) -> Result<DynForm<K>> {
    let source = &form.coefficients()[0];
    let scaled = primitive(source)?;
    let leads = source.leading_coefficient().zip(scaled.leading_coefficient());
    let (old, new) = leads.ok_or(Error::ZeroPolynomial)?;
    let scale = old.inv().ok_or(Error::DivisionByZero)? * new;
    BinaryForm::new(form.ring(), form.coefficients().iter().map(|c| c * scale.clone()))
}
