//! Symmetric polynomials as polynomials in generators.

use std::borrow::Borrow;

use kernel::coeff::Coeff;
use kernel::error;
use kernel::error::{Error, Result};
use kernel::gather::Gather;
use kernel::monomial::{Layout, Order};
use kernel::raw::Raw;

use super::algebra::{Algebra, check_characteristic};
use super::discriminant::squared_vandermonde;
use super::group::SymmetricGroup;
use super::orbits::ByParameters;
use super::pieri::PieriBasis;
use super::{Basis, Generators, Partition, Symmetric};
use crate::poly::{Operand, Poly, RingMap};
use crate::ring::{
    DynRing, Ring, RingInfo, SameArity, StaticRing, Var, check_arity, check_same_coeffs,
};

/// The isomorphism between the symmetric polynomials of `R` and a ring `S` of generators.
///
/// `S` has a variable of the same name for each parameter. Its other variables, in order, are the
/// generators.
///
/// ```
/// use poly_core::prelude::*;
/// use poly_core::symmetric::{Basis, Generators};
///
/// ring!(R = QQ[x, y]);
/// ring!(E = QQ[s, p]);
/// let e = Symmetric::new(&R).rewriter_to::<E>(Generators::Elementary)?;
/// assert_eq!(e.rewrite(poly!(R: (x - y)^2))?, poly!(E: s^2 - 4p));
/// assert_eq!(e.expand(poly!(E: s*p))?, poly!(R: x^2*y + x*y^2));
/// assert_eq!(e.element(Basis::PowerSum, [3])?, poly!(E: s^3 - 3s*p));
/// # Ok::<(), poly_core::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Rewriter<R: Ring, S: Ring> {
    source: R,
    ring: S,
    erased: Isomorphism<R::Coeff>,
}

/// The part of a [`Rewriter`] that does not depend on the types of its rings. The ring of generators
/// is called the target, and the methods are given its layout.
#[derive(Clone, Debug)]
struct Isomorphism<K: Coeff> {
    group: SymmetricGroup<K>,
    family: Generators,
    /// The variables of the target that are generators.
    generators: Vec<usize>,
    /// Each parameter's index in the group's ring and in the target.
    parameters: Vec<(usize, usize)>,
}

impl<R: Ring> Symmetric<R> {
    /// A symmetric polynomial in `e1`, `e2`, .., in the ring of [`rewriter`](Self::rewriter).
    ///
    /// # Errors
    /// Those of [`rewriter`](Self::rewriter) and [`Rewriter::rewrite`].
    pub fn to_elementary(&self, f: impl Operand<R>) -> Result<Poly<DynRing<R::Coeff>>> {
        self.rewriter(Generators::Elementary)?.rewrite(f)
    }

    /// A symmetric polynomial in `h1`, `h2`, .., in the ring of [`rewriter`](Self::rewriter).
    ///
    /// # Errors
    /// Those of [`rewriter`](Self::rewriter) and [`Rewriter::rewrite`].
    pub fn to_complete(&self, f: impl Operand<R>) -> Result<Poly<DynRing<R::Coeff>>> {
        self.rewriter(Generators::Complete)?.rewrite(f)
    }

    /// A symmetric polynomial in `p1`, `p2`, .., in the ring of [`rewriter`](Self::rewriter).
    ///
    /// # Errors
    /// Those of [`rewriter`](Self::rewriter) and [`Rewriter::rewrite`].
    pub fn to_power_sums(&self, f: impl Operand<R>) -> Result<Poly<DynRing<R::Coeff>>> {
        self.rewriter(Generators::PowerSum)?.rewrite(f)
    }

    /// Rewrites into a run-time ring on `e1`.., `h1`.. or `p1`.., followed by the parameters. Its
    /// order is that of `R` if that is lex or graded lex, and else grevlex.
    ///
    /// # Errors
    /// [`Error::InvalidVariable`] if a parameter has the name of a generator, and
    /// [`Error::SmallCharacteristic`] for power sums in a characteristic from 2 to n.
    pub fn rewriter(&self, family: Generators) -> Result<Rewriter<R, DynRing<R::Coeff>>> {
        self.try_rewriter_to(&self.erased.ring_of_generators(family)?, family)
    }

    /// Rewrites into a ring of your own, which has as many variables as `R`.
    ///
    /// # Errors
    /// [`Error::UnknownVariable`] if `S` lacks a parameter, and [`Error::SmallCharacteristic`] for power sums
    /// in a characteristic from 2 to n.
    pub fn rewriter_to<S>(&self, family: Generators) -> Result<Rewriter<R, S>>
    where
        S: StaticRing<Coeff = R::Coeff>,
        R: SameArity<S>,
    {
        self.try_rewriter_to(&S::RING, family)
    }

    /// As [`rewriter_to`](Self::rewriter_to), with the number of variables checked at run time.
    ///
    /// # Errors
    /// [`Error::ArityMismatch`] if the numbers of variables differ, [`Error::RingMismatch`] if run-time
    /// fields differ, and those of [`rewriter_to`](Self::rewriter_to).
    pub fn try_rewriter_to<S: Ring<Coeff = R::Coeff>>(
        &self,
        ring: &S,
        family: Generators,
    ) -> Result<Rewriter<R, S>> {
        check_same_coeffs(ring, &self.ring)?;
        check_arity(&self.ring, ring.arity())?;
        let erased = Isomorphism::new(&self.erased, ring.info(), family)?;
        Ok(Rewriter { source: self.ring.clone(), ring: ring.clone(), erased })
    }

    /// The value of a symmetric `f` at the roots of `g`, a polynomial of degree n in `var` with a
    /// constant leading coefficient. Each parameter in `f` becomes the variable of the same name.
    ///
    /// # Errors
    /// [`Error::ZeroPolynomial`], [`Error::DegreeMismatch`] or [`Error::Unsupported`] if `g` is not of that
    /// form, [`Error::UnknownVariable`] if its ring lacks a parameter of `f`, and those of
    /// [`Rewriter::rewrite`] and [`Poly::checked_div`].
    pub fn at_roots<S: Ring<Coeff = R::Coeff>>(
        &self,
        f: impl Operand<R>,
        g: &Poly<S>,
        var: impl Borrow<Var<S>>,
    ) -> Result<Poly<S>> {
        let index = var.borrow().index_in(g.ring())?;
        let value = self.erased.at_roots(&*f.operand_in(&self.ring)?, &g.to_dyn(), index)?;
        Ok(Poly::from_raw(g.ring().clone(), value))
    }
}

impl<R: Ring, S: Ring<Coeff = R::Coeff>> Rewriter<R, S> {
    /// The ring of the generators and the parameters.
    pub fn ring(&self) -> &S {
        &self.ring
    }

    /// `f` in the generators.
    ///
    /// # Errors
    /// [`Error::NotSymmetric`] if a permutation changes `f`, [`Error::RingMismatch`] if it lies in another
    /// run-time ring, and those of [`element`](Self::element).
    pub fn rewrite(&self, f: impl Operand<R>) -> Result<Poly<S>> {
        let raw = self.erased.rewrite(&*f.operand_in(&self.source)?, self.ring.info().layout())?;
        Ok(Poly::from_raw(self.ring.clone(), raw))
    }

    /// The symmetric polynomial that `g` stands for: the inverse of [`rewrite`](Self::rewrite).
    ///
    /// # Errors
    /// [`Error::RingMismatch`] if `g` lies in another run-time ring, and those of [`Symmetric::element`].
    pub fn expand(&self, g: impl Operand<S>) -> Result<Poly<R>> {
        let raw = self.erased.expand(&*g.operand_in(&self.ring)?, self.ring.info().layout())?;
        Ok(Poly::from_raw(self.source.clone(), raw))
    }

    /// [`Symmetric::element`] in the generators, without expanding it. With a single part, these
    /// are Newton's identities and the relations between e and h.
    ///
    /// # Errors
    /// [`Error::NotDivisible`] if power sums need a fraction that the coefficients lack,
    /// [`Error::ExponentOverflow`] if an exponent would reach 2^31, and those of the budget.
    pub fn element(&self, basis: Basis, partition: impl Into<Partition>) -> Result<Poly<S>> {
        let raw =
            self.erased.element(basis, partition.into().parts(), self.ring.info().layout())?;
        Ok(Poly::from_raw(self.ring.clone(), raw))
    }

    /// The square of the Vandermonde product in the generators, without expanding it.
    ///
    /// # Errors
    /// [`Error::Unsupported`] for more than 32 permuted variables, and those of [`element`](Self::element).
    pub fn discriminant(&self) -> Result<Poly<S>> {
        Ok(Poly::from_raw(self.ring.clone(), self.erased.discriminant(self.ring.info().layout())?))
    }
}

impl<K: Coeff> SymmetricGroup<K> {
    /// The index and the name of each variable that is not permuted.
    fn parameters(&self) -> impl Iterator<Item = (usize, &String)> {
        let names = self.ring.info().names().iter();
        names.enumerate().filter(|(index, _)| !self.indices.contains(index))
    }

    /// The target of [`Symmetric::rewriter`].
    fn ring_of_generators(&self, family: Generators) -> Result<DynRing<K>> {
        let letter = match family {
            Generators::Elementary => 'e',
            Generators::Complete => 'h',
            Generators::PowerSum => 'p',
        };
        let generators = (1..=self.degree()).map(|k| format!("{letter}{k}"));
        let names = generators.chain(self.parameters().map(|(_, name)| name.clone()));
        let order = match self.ring.order() {
            order @ (Order::Lex | Order::GrLex) => order.clone(),
            _ => Order::GrevLex,
        };
        Ok(DynRing::over(&self.ring, RingInfo::new(names.gather(), order)?))
    }

    /// Writes `f` in the e_k, and replaces those by the coefficients of `g` in the variable `var`.
    fn at_roots(&self, f: &Raw<K>, g: &Poly<DynRing<K>>, var: usize) -> Result<Raw<K>> {
        let ring = g.ring();
        let n = self.degree();
        let mut coeffs = g.collect(Var::new(ring.clone(), var));
        let (degree, lead) = coeffs.pop_last().ok_or(Error::ZeroPolynomial)?;
        if degree as usize != n {
            return Err(error::degree_mismatch(n as u64, degree.into()));
        }
        if !lead.is_constant() {
            return Err(Error::Unsupported(format!("roots under the leading coefficient {lead}")));
        }
        // The permuted variables themselves stand for the e_k, so no new name can collide.
        let mut isomorphism = Isomorphism::new(self, self.ring.info(), Generators::Elementary)?;
        isomorphism.generators.clone_from(&self.indices);
        let f = self.poly(isomorphism.rewrite(f, self.layout())?);
        let mut images = vec![ring.zero(); self.ring.arity()];
        for (v, _) in f.degrees().unwrap_or_default().into_iter().enumerate().filter(|d| d.1 > 0) {
            images[v] = match self.indices.iter().position(|&index| index == v) {
                // By Vieta's formulas, e_k = (-1)^k a_(n-k) / a_n.
                Some(place) => {
                    let k = place as u32 + 1;
                    let coeff = coeffs.remove(&(degree - k)).unwrap_or(ring.zero());
                    let signed = if k % 2 == 1 { -coeff } else { coeff };
                    signed.checked_div(lead.coefficient_of(1)?)?
                }
                None => ring.var(&self.ring.info().names()[v])?.to_poly(),
            };
        }
        Ok(RingMap::try_new(&self.ring, ring, &images)?.apply(f)?.into_raw())
    }
}

impl<K: Coeff> Isomorphism<K> {
    /// The target must have as many variables as the group's ring.
    fn new(group: &SymmetricGroup<K>, target: &RingInfo, family: Generators) -> Result<Self> {
        if family == Generators::PowerSum {
            check_characteristic::<K>(group.ring.coeff_ctx(), group.degree())?;
        }
        let mut parameters = Vec::new();
        for (index, name) in group.parameters() {
            parameters.push((index, target.index_of(name)?));
        }
        let is_generator = |&v: &usize| parameters.iter().all(|&(_, in_target)| in_target != v);
        let generators = (0..group.ring.arity()).filter(is_generator).gather();
        Ok(Isomorphism { group: group.clone(), family, generators, parameters })
    }

    fn rewrite(&self, f: &Raw<K>, target: &Layout) -> Result<Raw<K>> {
        let algebra = self.group.algebra();
        let mut in_elementary = ByParameters::new();
        for (parameters, orbits) in self.group.orbits(f, &algebra.meter)? {
            in_elementary
                .insert(parameters, algebra.pieri_to_elementary(PieriBasis::Monomial, orbits)?);
        }
        self.in_target(&algebra, in_elementary, target)
    }

    fn expand(&self, g: &Raw<K>, target: &Layout) -> Result<Raw<K>> {
        let algebra = self.group.algebra();
        let mut terms = ByParameters::<Vec<_>>::new();
        for (i, coeff) in g.coeffs.iter().enumerate() {
            let exponents = g.exponents(target, i);
            let mut parameters = vec![0; exponents.len()];
            for &(in_source, in_target) in &self.parameters {
                parameters[in_source] = exponents[in_target];
            }
            let powers: Vec<_> = self.generators.iter().map(|&v| exponents[v]).gather();
            terms.entry(parameters).or_default().push((powers, coeff.clone()));
        }
        let mut orbits = ByParameters::new();
        for (parameters, terms) in terms {
            let in_family = Raw::from_exponents(&algebra.layout, terms)?;
            let f = algebra.family_to_elementary(self.family, &in_family)?;
            orbits.insert(parameters, algebra.elementary_to_pieri(PieriBasis::Monomial, &f, &[])?);
        }
        self.group.sum_orbits(orbits, false)
    }

    fn element(&self, basis: Basis, parts: &[u32], target: &Layout) -> Result<Raw<K>> {
        let algebra = self.group.algebra();
        let f = algebra.element(basis, parts)?;
        self.in_target(&algebra, self.group.without_parameters(f), target)
    }

    fn discriminant(&self, target: &Layout) -> Result<Raw<K>> {
        let algebra = self.group.algebra();
        let f = algebra
            .pieri_to_elementary(PieriBasis::Monomial, squared_vandermonde(algebra.cx())?)?;
        self.in_target(&algebra, self.group.without_parameters(f), target)
    }

    /// The polynomial of the target whose coefficients in the parameters are given in the e_k.
    fn in_target(
        &self,
        algebra: &Algebra<'_, K>,
        in_elementary: ByParameters<Raw<K>>,
        target: &Layout,
    ) -> Result<Raw<K>> {
        let mut terms = Vec::new();
        let mut exponents = vec![0; target.variables()];
        for (parameters, f) in in_elementary {
            for &(in_source, in_target) in &self.parameters {
                exponents[in_target] = parameters[in_source];
            }
            for (powers, coeff) in algebra.terms(&algebra.elementary_to_family(self.family, &f)?) {
                for (&v, power) in self.generators.iter().zip(powers) {
                    exponents[v] = power;
                }
                terms.push((exponents.clone(), coeff));
            }
        }
        Raw::from_exponents(target, terms)
    }
}
