//! The field of rational functions on an irreducible variety.

use kernel::coeff::Field;
use kernel::error::{Error, Result};
use kernel::gather::Gather;
use kernel::monomial::Order;

use crate::extension::{Algebraic, Extension, FunctionField, RationalFunction};
use crate::ideal::{Ideal, Search};
use crate::poly::Poly;
use crate::ring::{DynRing, Ring};

/// The fractions of a ring modulo a prime ideal, from [`Ideal::fraction_field`].
///
/// ```
/// use poly_core::prelude::*;
///
/// ring!(R = QQ[x, y]);
/// let circle = ideal!(R: x^2 + y^2 = 1).fraction_field()?;
/// let [x, y] = circle.coordinates() else { unreachable!() };
/// let one = Algebraic::from_integer(circle.field(), &1.into());
/// assert_eq!(y / (&one + x), (&one - x) / y);
/// # Ok::<(), poly_core::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct FractionField<K: Field> {
    field: Extension<RationalFunction<K>>,
    coordinates: Vec<Algebraic<RationalFunction<K>>>,
    is_proved: bool,
}

impl<K: Field> FractionField<K> {
    /// A simple extension of the rational functions in some of the variables.
    pub fn field(&self) -> &Extension<RationalFunction<K>> {
        &self.field
    }

    /// The class of each variable. They are a generic point of the variety.
    pub fn coordinates(&self) -> &[Algebraic<RationalFunction<K>>] {
        &self.coordinates
    }

    /// Whether the field rests on no [probable basis](crate::GroebnerBasis::is_proved).
    pub fn is_proved(&self) -> bool {
        self.is_proved
    }
}

impl<R: Ring<Coeff: Field>> Ideal<R> {
    /// The field of rational functions on the zeros of this prime ideal.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] if the ideal is not prime, and [`Error::FieldTooSmall`] if no linear form
    /// generates the field.
    pub fn fraction_field(&self) -> Result<FractionField<R::Coeff>> {
        let (mut search, ideal) = Search::new(self)?;
        let (primes, ideal) = (search.minimal_primes(&ideal)?, search.closed(ideal)?);
        if !matches!(&primes[..], [prime] if prime.generators() == ideal.generators()) {
            return Err(Error::InvalidArgument("only a prime ideal has a function field".into()));
        }
        let free = search.separating_set(&ideal)?;
        let names = |side| {
            self.ring()
                .info()
                .names()
                .iter()
                .zip(&free)
                .filter(move |pair| *pair.1 == side)
                .map(|pair| pair.0)
        };
        let base = FunctionField::<R::Coeff>::new(self.ring().coeff_ctx().clone(), names(true))?;
        let (ring, below) = (
            DynRing::<RationalFunction<_>>::new(base.clone(), names(false), Order::GrevLex)?,
            base.ring(),
        );
        let mut polys = Vec::new();
        for f in ideal.generators() {
            let mut terms = Vec::new();
            for (coeff, monomial) in f.terms() {
                let part = |side| {
                    monomial
                        .exponents()
                        .zip(&free)
                        .filter(|pair| *pair.1 == side)
                        .map(|pair| pair.0)
                        .gather::<Vec<_>>()
                };
                terms.push((
                    base.fraction(&Poly::from_terms(&below, [(coeff, part(true))])?, &below.one())?,
                    part(false),
                ));
            }
            polys.push(Poly::from_terms(&ring, terms)?);
        }
        let solutions =
            Ideal::from_parts(ring, polys).with_options(ideal.options().clone()).solve()?;
        let representation = solutions.univariate_representation()?;
        let field = Extension::new(representation.polynomial())?;
        let constant = |c: &RationalFunction<_>| Algebraic::from_coefficients(&field, [c.clone()]);
        let value = |f: &Poly<DynRing<_>>| {
            let coeffs = (0..field.degree() as u32).map(|e| f.try_coefficient(&[e]));
            Algebraic::from_coefficients(&field, coeffs.gather::<Result<Vec<_>>>()?)
        };
        let scale = value(&representation.denominator())?.inv().ok_or(Error::DivisionByZero)?;
        let (mut parameters, mut numerators) =
            (below.vars().into_iter(), representation.numerators().iter());
        let coordinate = |&is_free: &bool| match is_free {
            true => constant(
                &base.fraction(&parameters.next().expect("it is free").to_poly(), &below.one())?,
            ),
            false => Ok(value(numerators.next().expect("it is not free"))? * &scale),
        };
        let coordinates = free.iter().map(coordinate).gather::<Result<_>>()?;
        Ok(FractionField {
            field,
            coordinates,
            is_proved: search.caveats.is_proved && solutions.is_proved(),
        })
    }
}
