//! Fields made from polynomials, and polynomials moved between fields.

use factor::functions::Fraction;
use kernel::budget::{Meter, budgeted};
use kernel::coeff::{Coeff, Field, integer, transfer};
use kernel::error;
use kernel::error::{Error, Result, or_panic};
use kernel::gather::Gather;
use kernel::monomial::Order;
use kernel::raw::Raw;

use super::{Poly, Scalar};
use crate::extension::{Extension, FunctionField, RationalFunction};
use crate::ring::{DynRing, Ring, Univariate, context};

impl<R: Ring> Poly<R> {
    /// The same polynomial over other coefficients, with variables and field generators matched by
    /// name: from `ZZ` or `QQ` to any ring, and from a field to one that contains it.
    ///
    /// ```
    /// use poly_core::prelude::*;
    ///
    /// ring!(R = QQ[x]);
    /// ring!(F = GF(7)[x]);
    /// assert_eq!(poly!(R: x/2 + 7).change_ring(&F)?, poly!(F: 4x));
    /// assert!(poly!(R: x/14).change_ring(&F).is_err());
    /// # Ok::<(), poly_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::DivisionByZero`] if a denominator becomes 0, [`Error::NotDivisible`] for a fraction in `ZZ`,
    /// [`Error::NotInField`] if a coefficient has no such image, and those of
    /// [`map_coefficients`](Self::map_coefficients).
    pub fn change_ring<S: Ring>(&self, ring: &S) -> Result<Poly<S>> {
        let meter = Meter::current();
        budgeted(|| self.try_map_coefficients(ring, |coeff| transfer(coeff, context(ring, &meter))))
    }

    /// The polynomial in `ring` with each coefficient replaced, and variables matched by name.
    ///
    /// # Errors
    /// [`Error::UnknownVariable`] if a variable that still occurs is missing there, [`Error::RingMismatch`]
    /// if an image lies in another field, and those of the budget.
    pub fn map_coefficients<S: Ring, T: Scalar<S::Coeff>>(
        &self,
        ring: &S,
        mut map: impl FnMut(&R::Coeff) -> T,
    ) -> Result<Poly<S>> {
        self.try_map_coefficients(ring, |coeff| Ok(map(coeff)))
    }

    /// [`map_coefficients`](Poly::map_coefficients) with a map that can fail.
    ///
    /// # Errors
    /// The first error of `map`, and those of [`map_coefficients`](Self::map_coefficients).
    pub fn try_map_coefficients<S: Ring, T: Scalar<S::Coeff>>(
        &self,
        ring: &S,
        mut map: impl FnMut(&R::Coeff) -> Result<T>,
    ) -> Result<Poly<S>> {
        let mut mapped = Raw::empty(self.raw.level);
        let meter = Meter::current();
        for (monomial, coeff) in self.raw.monomials().zip(&self.raw.coeffs) {
            meter.check()?;
            let image = map(coeff)?.scalar_in(ring.coeff_ctx())?;
            if !image.is_zero() {
                mapped.push(monomial, image);
            }
        }
        Ok(Poly::from_raw(ring.clone(), self.ring.info().convert(&mapped, ring.info())?))
    }
}

/// The ring in the generators of a field, which must be names that the base field does not use.
fn ring_of<K: Field>(base: &K::Ctx, names: &[String]) -> Result<DynRing<K>> {
    Ok(DynRing::<K>::new(base.clone(), names, Order::GrevLex)?.in_field())
}

impl<K: Field> Extension<K> {
    /// The field K\[a\]/(m). Its generator is named as the variable of `modulus` is.
    ///
    /// ```
    /// use poly_core::prelude::*;
    ///
    /// let a = DynRing::<QQ>::new((), ["a"], Order::Lex)?;
    /// let field = Extension::new(&a.parse("a^3 - 2")?)?;
    /// let ring = DynRing::<Algebraic<QQ>>::new(field, ["x"], Order::Lex)?;
    /// assert_eq!(ring.parse("x^3 - 2")?.factor()?.to_string(), "(x - a)*(x^2 + a*x + a^2)");
    /// # Ok::<(), poly_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::ReducibleModulus`] if it is constant or reducible, [`Error::NotUnivariate`] if two variables
    /// occur, and those of [`Poly::factor`].
    pub fn new(modulus: &Poly<impl Univariate<Coeff = K>>) -> Result<Self> {
        let ring = modulus.ring();
        let variable = modulus.only_variable(modulus)?;
        let factors = if modulus.is_constant() { None } else { Some(modulus.factor()?) };
        if !factors.as_ref().is_some_and(|all| matches!(all.factors[..], [(_, 1)])) {
            let factors = factors.map_or("a constant".into(), |all| all.to_string());
            return Err(error::reducible_modulus(modulus.to_string(), factors));
        }
        let coeffs = modulus.monic().raw.dense(
            modulus.layout(),
            variable,
            integer(ring.coeff_ctx(), 0),
            &Meter::current(),
        )?;
        Extension::named(ring.coeff_ctx(), &ring.info().names()[variable], coeffs)
    }

    pub(crate) fn named(base: &K::Ctx, name: &str, modulus: Vec<K>) -> Result<Self> {
        ring_of::<K>(base, &[name.into()])?;
        Ok(Extension::of_irreducible(base, name, modulus))
    }

    /// The extension of this degree of a finite field, with a modulus that will never change.
    ///
    /// Write a monic polynomial as the list of its other coefficients from the highest down, each
    /// as its number by [`Field::element`], which in GF(p) is its residue. Order the lists by their
    /// greatest entry, then lexicographically. The modulus is the first irreducible one. For
    /// GF(2^8) it is a⁸ + a⁴ + a³ + a + 1. Its root need not generate the multiplicative group.
    ///
    /// # Errors
    /// [`Error::Unsupported`] unless the base field is finite and the degree is from 1 to 4,096,
    /// [`Error::InvalidVariable`] if the name is malformed or a generator of the base field, and those of the
    /// budget.
    pub fn finite(base: K::Ctx, degree: u32, name: &str) -> Result<Self> {
        let modulus = factor::least_irreducible::<K>(&base, degree, &Meter::current())?;
        Extension::named(&base, name, modulus)
    }

    /// The monic modulus, in a ring whose variable is named as the generator is.
    pub fn modulus(&self) -> Poly<DynRing<K>> {
        let ring = or_panic(ring_of::<K>(self.base(), &[self.name().into()]));
        let raw = or_panic(Raw::from_dense(ring.info().layout(), 0, self.coefficients().to_vec()));
        Poly::from_raw(ring, raw)
    }
}

impl Extension<crate::QQ> {
    /// The field of the `n`-th roots of unity. Its generator is a primitive one.
    ///
    /// # Errors
    /// [`Error::Unsupported`] unless `n` is from 1 to 65,536, and [`Error::InvalidVariable`] if the name is
    /// malformed.
    pub fn cyclotomic(n: u32, name: &str) -> Result<Self> {
        Extension::named(&(), name, factor::cyclotomic(n)?)
    }
}

impl<K: Field> FunctionField<K> {
    /// The rational functions in these parameters. `base` picks the field of their coefficients.
    ///
    /// # Errors
    /// [`Error::InvalidVariable`] if a name is malformed, repeats, or is a generator of the base field, and
    /// [`Error::Unsupported`] for more than 65,536 names.
    pub fn new(base: K::Ctx, names: impl IntoIterator<Item = impl AsRef<str>>) -> Result<Self> {
        let names: Vec<String> = names.into_iter().map(|name| name.as_ref().into()).gather();
        ring_of::<K>(&base, &names)?;
        Ok(FunctionField::of_names(base, names))
    }

    /// The polynomials in the parameters, under grevlex.
    pub fn ring(&self) -> DynRing<K> {
        or_panic(ring_of::<K>(self.base(), self.names()))
    }

    /// The quotient of two polynomials whose variables are named as parameters.
    ///
    /// # Errors
    /// [`Error::DivisionByZero`] if the denominator is 0, and those of [`Poly::try_into_ring`] and
    /// [`Poly::gcd`].
    pub fn fraction<R: Ring<Coeff = K>>(
        &self,
        numerator: &Poly<R>,
        denominator: &Poly<R>,
    ) -> Result<RationalFunction<K>> {
        let ring = self.ring();
        let (numerator, denominator) =
            (numerator.try_into_ring(&ring)?, denominator.try_into_ring(&ring)?);
        Ok(self.element(Fraction::new(
            self.context(&Meter::current()),
            &numerator.raw,
            &denominator.raw,
        )?))
    }
}

impl<K: Field> RationalFunction<K> {
    /// The numerator, which is prime to the denominator.
    pub fn numerator(&self) -> Poly<DynRing<K>> {
        Poly::from_raw(self.field().ring(), self.fraction.numerator.clone())
    }

    /// The denominator, which is monic under grevlex.
    pub fn denominator(&self) -> Poly<DynRing<K>> {
        Poly::from_raw(self.field().ring(), self.fraction.denominator.clone())
    }

    /// The value at a point with one coordinate per parameter.
    ///
    /// # Errors
    /// [`Error::DivisionByZero`] if the denominator vanishes there, and those of [`Poly::try_eval`].
    pub fn try_eval(&self, point: &[impl Scalar<K>]) -> Result<K> {
        let inverse = self.denominator().try_eval(point)?.inv().ok_or(Error::DivisionByZero)?;
        budgeted(|| Ok(self.numerator().try_eval(point)? * inverse))
    }
}
