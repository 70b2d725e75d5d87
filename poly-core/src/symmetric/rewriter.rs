//! Symmetric polynomials as polynomials in generators.

use std::borrow::Borrow;

use super::algebra::{Algebra, check_characteristic};
use super::alternating::squared_vandermonde;
use super::orbits::ByParameters;
use super::pieri::Shape;
use super::{Basis, Generators, Partition, Symmetric};
use crate::error::{Error, Result};
use crate::monomial::Order;
use crate::poly::{Operand, Poly, RingMap};
use crate::raw::Raw;
use crate::ring::{
    DynRing, Ring, RingInfo, SameArity, StaticRing, Var, check_arity, check_same_coeffs,
};

/// The isomorphism between the symmetric polynomials of `R` and a ring `S` of generators.
///
/// `S` has a namesake of each parameter. Its other variables, in order, are the generators.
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
    group: Symmetric<R>,
    ring: S,
    family: Generators,
    /// The variables of `S` that are generators.
    generators: Vec<usize>,
    /// Each parameter's index in `R` and in `S`.
    parameters: Vec<(usize, usize)>,
}

impl<R: Ring> Symmetric<R> {
    /// A symmetric polynomial in `e1`, `e2`, .., in the ring of [`rewriter`](Self::rewriter).
    pub fn to_elementary(&self, f: impl Operand<R>) -> Result<Poly<DynRing<R::Coeff>>> {
        self.rewriter(Generators::Elementary)?.rewrite(f)
    }

    /// A symmetric polynomial in `h1`, `h2`, .., in the ring of [`rewriter`](Self::rewriter).
    pub fn to_complete(&self, f: impl Operand<R>) -> Result<Poly<DynRing<R::Coeff>>> {
        self.rewriter(Generators::Complete)?.rewrite(f)
    }

    /// A symmetric polynomial in `p1`, `p2`, .., in the ring of [`rewriter`](Self::rewriter).
    pub fn to_power_sums(&self, f: impl Operand<R>) -> Result<Poly<DynRing<R::Coeff>>> {
        self.rewriter(Generators::PowerSum)?.rewrite(f)
    }

    /// Rewrites into a run-time ring on `e1`.., `h1`.. or `p1`.., followed by the parameters. Its
    /// order is that of `R` if that is lex or graded lex, and else grevlex.
    pub fn rewriter(&self, family: Generators) -> Result<Rewriter<R, DynRing<R::Coeff>>> {
        let letter = match family {
            Generators::Elementary => 'e',
            Generators::Complete => 'h',
            Generators::PowerSum => 'p',
        };
        let generators = (1..=self.indices.len()).map(|k| format!("{letter}{k}"));
        let names = generators.chain(self.parameters().map(|parameter| parameter.1.clone()));
        let order = match self.ring.order() {
            order @ (Order::Lex | Order::GrLex) => order.clone(),
            _ => Order::GrevLex,
        };
        self.try_rewriter_to(
            &DynRing::over(&self.ring, RingInfo::new(names.collect(), order)?),
            family,
        )
    }

    /// Rewrites into a ring of your own, which has as many variables as `R`.
    pub fn rewriter_to<S>(&self, family: Generators) -> Result<Rewriter<R, S>>
    where
        S: StaticRing<Coeff = R::Coeff>,
        R: SameArity<S>,
    {
        self.try_rewriter_to(&S::RING, family)
    }

    /// As [`rewriter_to`](Self::rewriter_to), with the number of variables checked at run time.
    pub fn try_rewriter_to<S: Ring<Coeff = R::Coeff>>(
        &self,
        ring: &S,
        family: Generators,
    ) -> Result<Rewriter<R, S>> {
        check_same_coeffs(ring, &self.ring)?;
        check_arity(&self.ring, ring.arity())?;
        if family == Generators::PowerSum {
            check_characteristic::<R::Coeff>(ring.coeff_ctx(), self.indices.len())?;
        }
        let namesake = |(index, name): (usize, &String)| Ok((index, ring.info().index_of(name)?));
        let parameters = self.parameters().map(namesake).collect::<Result<Vec<_>>>()?;
        let generators =
            (0..ring.arity()).filter(|&v| parameters.iter().all(|p| p.1 != v)).collect();
        Ok(Rewriter { group: self.clone(), ring: ring.clone(), family, generators, parameters })
    }

    fn parameters(&self) -> impl Iterator<Item = (usize, &String)> {
        self.ring
            .info()
            .names()
            .iter()
            .enumerate()
            .filter(|(index, _)| !self.indices.contains(index))
    }

    /// The value of a symmetric `f` at the roots of `g`, a polynomial of degree n in `var` with a
    /// constant leading coefficient. The parameters in `f` go to their namesakes.
    pub fn at_roots<S: Ring<Coeff = R::Coeff>>(
        &self,
        f: impl Operand<R>,
        g: &Poly<S>,
        var: impl Borrow<Var<S>>,
    ) -> Result<Poly<S>> {
        let (ring, n, var) = (g.ring(), self.indices.len(), var.borrow());
        var.index_in(ring)?;
        let mut coeffs = g.collect(var);
        let (degree, lead) = coeffs.pop_last().ok_or(Error::ZeroPolynomial)?;
        if degree as usize != n {
            return Err(Error::DegreeMismatch { expected: n as u64, found: degree.into() });
        }
        if !lead.is_constant() {
            return Err(Error::Unsupported(format!("roots under the leading coefficient {lead}")));
        }
        // The generators borrow the places of the permuted variables, so no new name can collide.
        let mut rewriter = self.try_rewriter_to(&self.ring, Generators::Elementary)?;
        rewriter.generators.clone_from(&self.indices);
        let f = rewriter.rewrite(f)?;
        let mut images = vec![ring.zero(); self.ring.arity()];
        for (v, _) in f.degrees().unwrap_or_default().into_iter().enumerate().filter(|d| d.1 > 0) {
            images[v] = match self.indices.iter().position(|&index| index == v) {
                // Vieta: e_k = (-1)^k a_(n-k) / a_n.
                Some(place) => {
                    let coeff = coeffs.remove(&(degree - 1 - place as u32)).unwrap_or(ring.zero());
                    (if place % 2 == 0 { -coeff } else { coeff })
                        .checked_div(lead.coefficient_of(1)?)?
                }
                None => ring.var(&self.ring.info().names()[v])?.to_poly(),
            };
        }
        RingMap::try_new(&self.ring, ring, &images)?.apply(f)
    }
}

impl<R: Ring, S: Ring<Coeff = R::Coeff>> Rewriter<R, S> {
    /// The ring of the generators and the parameters.
    pub fn ring(&self) -> &S {
        &self.ring
    }

    /// `f` in the generators, or [`Error::NotSymmetric`].
    pub fn rewrite(&self, f: impl Operand<R>) -> Result<Poly<S>> {
        let (algebra, mut parts) = (self.group.algebra(), ByParameters::new());
        for (rest, orbits) in
            self.group.orbits(&*f.operand_in(&self.group.ring)?, &algebra.meter)?
        {
            parts.insert(rest, algebra.absorb(Shape::Monomial, orbits)?);
        }
        self.assemble(&algebra, parts)
    }

    /// The symmetric polynomial that `g` stands for: the inverse of [`rewrite`](Self::rewrite).
    pub fn expand(&self, g: impl Operand<S>) -> Result<Poly<R>> {
        let (algebra, g) = (self.group.algebra(), g.operand_in(&self.ring)?);
        let mut terms = ByParameters::<Vec<_>>::new();
        for (i, coeff) in g.coeffs.iter().enumerate() {
            let (exponents, mut rest) =
                (g.exponents(self.ring.info().layout(), i), vec![0; self.ring.arity()]);
            self.parameters.iter().for_each(|&(ours, theirs)| rest[ours] = exponents[theirs]);
            let own: Vec<_> = self.generators.iter().map(|&v| exponents[v]).collect();
            terms.entry(rest).or_default().push((own, coeff.clone()));
        }
        let mut orbits = ByParameters::new();
        for (rest, terms) in terms {
            let f = algebra.import(self.family, &Raw::from_exponents(&algebra.layout, terms)?)?;
            orbits.insert(rest, algebra.spread(Shape::Monomial, &f, &[])?);
        }
        self.group.unfold(orbits, false)
    }

    /// [`Symmetric::element`] in the generators, without expanding it. With a single part, these
    /// are Newton's identities and the relations between e and h.
    pub fn element(&self, basis: Basis, partition: impl Into<Partition>) -> Result<Poly<S>> {
        let algebra = self.group.algebra();
        self.assemble_plain(&algebra, algebra.element(basis, partition.into().parts())?)
    }

    /// The square of the Vandermonde product in the generators, without expanding it.
    pub fn discriminant(&self) -> Result<Poly<S>> {
        let algebra = self.group.algebra();
        self.assemble_plain(
            &algebra,
            algebra.absorb(Shape::Monomial, squared_vandermonde(algebra.cx())?)?,
        )
    }

    fn assemble_plain(&self, algebra: &Algebra<'_, R::Coeff>, f: Raw<R::Coeff>) -> Result<Poly<S>> {
        self.assemble(algebra, [(vec![0; self.ring.arity()], f)].into())
    }

    /// From polynomials in the e_k.
    fn assemble(
        &self,
        algebra: &Algebra<'_, R::Coeff>,
        parts: ByParameters<Raw<R::Coeff>>,
    ) -> Result<Poly<S>> {
        let (mut terms, mut exponents) = (Vec::new(), vec![0; self.ring.arity()]);
        for (rest, f) in parts {
            self.parameters.iter().for_each(|&(ours, theirs)| exponents[theirs] = rest[ours]);
            for (own, coeff) in algebra.terms(&algebra.export(self.family, &f)?) {
                self.generators.iter().zip(own).for_each(|(&v, e)| exponents[v] = e);
                terms.push((exponents.clone(), coeff));
            }
        }
        Ok(Poly::from_raw(
            self.ring.clone(),
            Raw::from_exponents(self.ring.info().layout(), terms)?,
        ))
    }
}
