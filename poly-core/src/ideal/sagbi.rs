//! Bases of subalgebras, whose leading monomials generate those of all members (RS90; Stu96, Chapter 11).

use std::collections::HashSet;

use kernel::budget::Meter;
use kernel::coeff::Field;
use kernel::error::Result;
use kernel::gather::Gather;
use kernel::monomial::{Order, divides};

use super::{Subalgebra, markov_basis};
use crate::poly::{Operand, Poly};
use crate::ring::{DynRing, Ring};

/// A polynomial in variables that stand for the basis.
type Expression<R> = Poly<DynRing<<R as Ring>::Coeff>>;

/// A SAGBI basis, or its part up to a degree, from [`Subalgebra::sagbi_basis`]. A subalgebra need not have a
/// finite one.
///
/// ```
/// use poly_core::prelude::*;
///
/// ring!(R = QQ[x, y], Lex);
/// let symmetric = Subalgebra::new(&R, polys![R: x + y, x^2 + y^2])?.sagbi_basis(10)?;
/// assert!(symmetric.is_complete());
/// assert_eq!(symmetric.polys(), polys![R: x + y, x*y]);
/// assert_eq!(symmetric.subduce(poly!(R: x^2 + y^2 + y))?.expression.to_string(), "y1^2 - 2*y2");
/// # Ok::<(), poly_core::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct SagbiBasis<R: Ring> {
    ring: R,
    polys: Vec<Poly<R>>,
    is_complete: bool,
}

/// Powers of the leads whose product is `monomial`, if there are any.
fn factored(leads: &[Vec<u32>], monomial: Vec<u32>) -> Result<Option<Vec<u32>>> {
    let (mut seen, mut open) = (HashSet::new(), vec![(monomial, vec![0; leads.len()])]);
    let mut charge = Meter::current().charge(0)?;
    while let Some((rest, powers)) = open.pop() {
        charge.set(seen.len() * (48 + 4 * (rest.len() + leads.len())))?;
        // Some factor has the first variable that is left.
        let Some(first) = rest.iter().position(|&e| e > 0) else { return Ok(Some(powers)) };
        for (i, lead) in
            leads.iter().enumerate().filter(|(_, lead)| lead[first] > 0 && divides(lead, &rest))
        {
            let (quotient, mut powers): (Vec<u32>, _) =
                (rest.iter().zip(lead).map(|(a, b)| a - b).gather(), powers.clone());
            powers[i] += 1;
            open.extend(seen.insert(quotient.clone()).then_some((quotient, powers)));
        }
    }
    Ok(None)
}

impl<R: Ring<Coeff: Field>> SagbiBasis<R> {
    /// Monic polynomials, none of whose leading monomials is a product of others.
    pub fn polys(&self) -> &[Poly<R>] {
        &self.polys
    }

    /// Whether this is proved to be a whole basis.
    pub fn is_complete(&self) -> bool {
        self.is_complete
    }

    fn leads(&self) -> Vec<Vec<u32>> {
        self.polys.iter().filter_map(Poly::multidegree).gather()
    }

    fn product(&self, powers: &[u32]) -> Result<Poly<R>> {
        self.ring.product(
            self.polys
                .iter()
                .zip(powers)
                .map(|(f, &e)| f.checked_pow(e))
                .gather::<Result<Vec<_>>>()?,
        )
    }

    /// Writes `f` as a polynomial in the basis plus a remainder, as division does for an ideal.
    ///
    /// # Errors
    /// [`Error::RingMismatch`](crate::Error::RingMismatch) if `f` lies in another run-time ring, and those of
    /// the [`Budget`](crate::Budget).
    pub fn subduce(&self, f: impl Operand<R>) -> Result<Subduction<R>> {
        let (mut rest, leads) = (Poly::from_operand(&self.ring, f)?, self.leads());
        let (mut terms, mut left) = (Vec::new(), Vec::new());
        while let Some((coeff, monomial)) =
            rest.leading_coefficient().cloned().zip(rest.multidegree())
        {
            let powers = factored(&leads, monomial.clone())?;
            let product = powers.as_ref().map_or_else(
                || Poly::monomial(&self.ring, &monomial),
                |powers| self.product(powers),
            )?;
            rest = rest.checked_sub(product.checked_mul(coeff.clone())?)?;
            match powers {
                Some(powers) => terms.push((coeff, powers)),
                None => left.push((coeff, monomial)),
            }
        }
        let names = DynRing::numbered(&self.ring, "y", self.polys.len(), Order::GrevLex)?;
        Ok(Subduction {
            expression: Poly::from_terms(&names, terms)?,
            remainder: Poly::from_terms(&self.ring, left)?,
        })
    }

    /// Adds what is left of a member, and says whether anything was.
    fn adjoin(&mut self, f: &Poly<R>) -> Result<bool> {
        let rest = self.subduce(f)?.remainder;
        if rest.is_zero() {
            return Ok(false);
        }
        self.polys.push(rest.monic());
        for i in (0..self.polys.len() - 1).rev() {
            let mut leads = self.leads();
            let Some(own) = (i < leads.len()).then(|| leads.remove(i)) else { continue };
            if factored(&leads, own)?.is_some() {
                let old = self.polys.remove(i);
                self.adjoin(&old)?;
            }
        }
        Ok(true)
    }
}

impl<R: Ring<Coeff: Field>> Subalgebra<R> {
    /// A SAGBI basis in the ring's order, from the relations among leading monomials up to this total degree.
    ///
    /// # Errors
    /// Only those of the budget.
    pub fn sagbi_basis(&self, degree_limit: u64) -> Result<SagbiBasis<R>> {
        let mut basis = SagbiBasis {
            ring: self.presentation().target().clone(),
            polys: Vec::new(),
            is_complete: false,
        };
        self.generators().iter().try_for_each(|f| basis.adjoin(f).map(drop))?;
        loop {
            let leads = basis.leads();
            let rows: Vec<Vec<i64>> = (0..basis.ring.arity())
                .map(|v| leads.iter().map(|lead| lead[v].into()).gather())
                .gather();
            let side = |vector: &[i64], sign: i64| -> Vec<u32> {
                vector.iter().map(|entry| (entry * sign).clamp(0, u32::MAX.into()) as u32).gather()
            };
            let degree = |vector: &[i64]| {
                side(vector, 1)
                    .iter()
                    .zip(&leads)
                    .map(|(&e, lead)| {
                        u64::from(e).saturating_mul(kernel::monomial::ideal::degree(lead))
                    })
                    .fold(0, u64::saturating_add)
            };
            let mut relations: Vec<_> =
                markov_basis(&rows)?.into_iter().map(|vector| (degree(&vector), vector)).gather();
            relations.sort_unstable();
            let (before, mut has_grown) = (basis.clone(), false);
            for group in
                relations.chunk_by(|a, b| a.0 == b.0).take_while(|group| group[0].0 <= degree_limit)
            {
                for (_, vector) in group.iter().filter(|_| !has_grown).gather::<Vec<_>>() {
                    has_grown |= basis.adjoin(
                        &(before.product(&side(vector, 1))? - before.product(&side(vector, -1))?),
                    )?;
                }
            }
            if !has_grown {
                return Ok(SagbiBasis {
                    is_complete: relations.iter().all(|relation| relation.0 <= degree_limit),
                    ..basis
                });
            }
        }
    }
}

/// The result of [`SagbiBasis::subduce`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Subduction<R: Ring> {
    /// A polynomial in the variables `y1, y2, ..`, which stand for the members of the basis.
    pub expression: Expression<R>,
    /// No term of it is a product of leading monomials. With a complete basis, it is zero exactly for a
    /// member of the algebra.
    pub remainder: Poly<R>,
}
