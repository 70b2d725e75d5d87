//! Simple algebraic extensions.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::ops::{AddAssign, MulAssign, Neg, SubAssign};
use std::sync::Arc;

use dashu_int::IBig;
use dashu_int::ops::RemEuclid;
use kernel::arithmetic::{Arithmetic, FieldKernel, Operators};
use kernel::coeff::{
    Coeff, DynGF, Field, FieldName, Prime, QQ, RootFinder, ZZ, field_quotient, last_brackets,
    other_kind, power, transfer,
};
use kernel::dense::{self, Modulus};
use kernel::error::{Error, Result};
use kernel::gather::Gather;
use kernel::monomial::Layout;
use kernel::raw::print::print_poly;
use kernel::raw::{Context, Raw};
use kernel::runtime::{Abilities, ErasedField, Kind, SimpleExtension, Value, field_kind};

use super::namesake;

/// A field K\[a\]/(m) made at run time: a number field, a finite field GF(p^k), or a step of a tower.
/// It is the context of [`Algebraic`]. Clones are cheap.
///
/// Two are equal when their base fields, moduli and names are.
#[derive(Clone)]
pub struct Extension<K: Field>(Arc<Parts<K>>);

struct Parts<K: Field> {
    ring: Modulus<Operators<K>>,
    /// The same field, as the algorithms see it.
    erased: ErasedField,
    name: [String; 1],
    layout: Layout,
}

impl<K: Field> Extension<K> {
    /// `modulus` is monic, from the constant up.
    pub(crate) fn of_irreducible(base: &K::Ctx, name: &str, modulus: Vec<K>) -> Self {
        let values = modulus.iter().map(K::to_runtime_value).gather();
        Extension(Arc::new(Parts {
            ring: Modulus::new(&Operators::new(base), &modulus),
            erased: ErasedField::of_kind(field_kind::<K>(base)).extended(values),
            name: [name.into()],
            layout: Layout::grevlex(1),
        }))
    }

    fn ring(&self) -> &Modulus<Operators<K>> {
        &self.0.ring
    }

    fn structure(&self) -> &SimpleExtension {
        self.0.erased.as_extension().expect("it was made as one")
    }

    /// What picks the base field.
    pub fn base(&self) -> &K::Ctx {
        &self.ring().field.ctx
    }

    /// The dimension over the base field.
    pub fn degree(&self) -> usize {
        self.ring().degree()
    }

    /// The root of the modulus that generates the field.
    pub fn generator(&self) -> Algebraic<K> {
        self.element(vec![self.ring().field.zero(), self.ring().field.one()])
    }

    pub(crate) fn name(&self) -> &str {
        &self.0.name[0]
    }

    pub(crate) fn coefficients(&self) -> &[K] {
        &self.ring().polynomial
    }

    pub(crate) fn element(&self, coeffs: Vec<K>) -> Algebraic<K> {
        Algebraic { coeffs: self.ring().residue(coeffs), field: self.clone() }
    }

    fn print(&self, f: &mut fmt::Formatter<'_>, coeffs: &[K]) -> fmt::Result {
        let Parts { layout, name, .. } = &*self.0;
        print_poly(
            f,
            name,
            layout,
            &Raw::from_dense(layout, 0, coeffs.to_vec()).map_err(|_| fmt::Error)?,
        )
    }
}

impl<K: Field> PartialEq for Extension<K> {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
            || self.base() == other.base()
                && self.0.name == other.0.name
                && self.coefficients() == other.coefficients()
    }
}

impl<K: Field> Eq for Extension<K> {}

impl<K: Field> fmt::Debug for Extension<K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Extension(")?;
        self.print(f, self.coefficients())?;
        write!(f, ", characteristic {})", K::characteristic(self.base()))
    }
}

/// An element of an [`Extension`] of the field `K`. It prints as a polynomial in the generator.
///
/// [`field!`](crate::field!) declares the static form.
///
/// # Panics
/// Arithmetic panics between elements of different fields, and `/` if the divisor is zero. It also panics
/// where that of `K` does.
#[derive(Clone, PartialEq, Eq)]
pub struct Algebraic<K: Field> {
    /// Fewer than the modulus has, from the constant up. The last is not zero.
    coeffs: Vec<K>,
    field: Extension<K>,
}

kernel::__number!([K: Field] Algebraic<K>);
kernel::__division!([K: Field] Algebraic<K>);

impl<K: Field> Algebraic<K> {
    /// The element Σ cᵢ aⁱ.
    ///
    /// # Errors
    /// [`Error::NotInField`] if a coefficient lies in another field.
    pub fn from_coefficients(
        field: &Extension<K>,
        coefficients: impl IntoIterator<Item = K>,
    ) -> Result<Self> {
        let own = |coeff: K| {
            if coeff.belongs_to(field.base()) {
                Ok(coeff)
            } else {
                Err(Error::NotInField(coeff.to_string()))
            }
        };
        Ok(field.element(coefficients.into_iter().map(own).gather::<Result<_>>()?))
    }

    /// The field that this lies in.
    pub fn field(&self) -> &Extension<K> {
        &self.field
    }

    /// The coefficients of 1, a, a², .., up to the last that is not zero.
    pub fn coefficients(&self) -> &[K] {
        &self.coeffs
    }

    /// The power, with 0^0 = 1.
    ///
    /// # Panics
    /// Over a field with parameters, if an exponent of one would reach 2^31.
    pub fn pow(&self, exponent: u32) -> Self {
        power(&self.field, self, exponent)
    }

    /// The power with an exponent of any size. A negative one gives the power of the inverse.
    ///
    /// # Errors
    /// [`Error::DivisionByZero`] for a negative power of 0, [`Error::ExponentOverflow`] if the power is too
    /// large to hold, and those of the budget.
    pub fn pow_big(&self, exponent: &ZZ) -> Result<Self> {
        kernel::coeff::big_power(&self.field, self, exponent)
    }

    /// Replaces the coefficients by what `operation` makes of them, after a check of the field.
    #[track_caller]
    fn update(
        &mut self,
        other: &Self,
        operation: impl FnOnce(&Modulus<Operators<K>>, Vec<K>) -> Vec<K>,
    ) {
        self.check_field(other);
        self.coeffs = operation(self.field.ring(), std::mem::take(&mut self.coeffs));
    }

    #[track_caller]
    fn check_field(&self, other: &Self) {
        assert!(
            self.field == other.field,
            "cannot mix elements of {:?} and {:?}",
            self.field,
            other.field
        );
    }
}

impl<K: Field> Hash for Algebraic<K> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.coeffs.hash(state);
    }
}

impl<K: Field> fmt::Display for Algebraic<K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.coeffs[..] {
            [constant] => fmt::Display::fmt(constant, f),
            coeffs => self.field.print(f, coeffs),
        }
    }
}

impl<K: Field> AddAssign<&Self> for Algebraic<K> {
    #[track_caller]
    fn add_assign(&mut self, other: &Self) {
        self.update(other, |ring, a| dense::add(&ring.field, a, &other.coeffs));
    }
}

impl<K: Field> SubAssign<&Self> for Algebraic<K> {
    #[track_caller]
    fn sub_assign(&mut self, other: &Self) {
        self.update(other, |ring, a| dense::sub(&ring.field, a, &other.coeffs));
    }
}

impl<K: Field> MulAssign<&Self> for Algebraic<K> {
    #[track_caller]
    fn mul_assign(&mut self, other: &Self) {
        self.update(other, |ring, a| ring.mul(&a, &other.coeffs));
    }
}

impl<K: Field> Neg for Algebraic<K> {
    type Output = Self;

    fn neg(self) -> Self {
        Algebraic { coeffs: self.coeffs.into_iter().map(K::neg).gather(), ..self }
    }
}

impl<K: Field> Coeff for Algebraic<K> {
    type Ctx = Extension<K>;

    fn field_name(field: &Extension<K>) -> FieldName {
        let modulus = field.modulus().to_string();
        FieldName::Algebraic(K::field_name(field.base()).into(), field.name().into(), modulus)
    }

    fn ctx_named(name: &str) -> crate::Result<Self::Ctx> {
        let (rest, modulus) = last_brackets(name)?;
        let parts = rest.strip_suffix("]/").and_then(|rest| rest.rsplit_once('['));
        let (base, generator) = parts.ok_or_else(|| other_kind(name))?;
        crate::literal::extension(K::ctx_named(base)?, generator, modulus)
    }

    fn from_integer(field: &Extension<K>, n: &ZZ) -> Self {
        field.element(if n.is_zero() { Vec::new() } else { vec![K::from_integer(field.base(), n)] })
    }

    fn is_zero(&self) -> bool {
        self.coeffs.is_empty()
    }

    fn characteristic(field: &Extension<K>) -> ZZ {
        K::characteristic(field.base())
    }

    fn checked_div(&self, divisor: &Self) -> Option<Self> {
        field_quotient(self, divisor)
    }

    fn belongs_to(&self, field: &Extension<K>) -> bool {
        self.field == *field
    }

    fn generators(field: &Extension<K>) -> Vec<(String, Self)> {
        let inherited = K::generators(field.base())
            .into_iter()
            .map(|(name, value)| (name, field.element(vec![value])));
        inherited.chain([(field.name().into(), field.generator())]).gather()
    }

    fn add_product(&mut self, a: &Self, b: &Self) {
        self.check_field(a);
        self.check_field(b);
        self.field.ring().add_product_to(&mut self.coeffs, &a.coeffs, &b.coeffs);
    }

    fn parameter_degree(&self) -> u64 {
        self.field.ring().parameter_degree(&self.coeffs)
    }

    fn heap_bytes(&self) -> usize {
        self.field.ring().field.bytes(&self.coeffs)
    }

    fn rationals(&self) -> Vec<QQ> {
        let zero = self.field.ring().field.zero();
        (0..self.field.degree())
            .flat_map(|i| self.coeffs.get(i).unwrap_or(&zero).rationals())
            .gather()
    }

    fn reduced(
        field: &Extension<K>,
        values: &[Self],
        prime: Prime,
        root: RootFinder,
    ) -> Result<Option<Vec<DynGF>>> {
        let all: Vec<K> = field
            .coefficients()
            .iter()
            .chain(values.iter().flat_map(|value| &value.coeffs))
            .cloned()
            .gather();
        let Some(residues) = K::reduced(field.base(), &all, prime, root)? else { return Ok(None) };
        let (modulus, mut rest) = residues.split_at(field.degree() + 1);
        let (Some(generator), target) = (root(modulus)?, Operators::<DynGF>::new(&prime)) else {
            return Ok(None);
        };
        Ok(values
            .iter()
            .map(|value| {
                Some(dense::eval(&target, rest.split_off(..value.coeffs.len())?, &generator))
            })
            .gather())
    }

    fn image_in<L: Coeff>(&self, target: Context<'_, L>) -> Result<L> {
        if self.coeffs.len() <= 1 {
            return self
                .coeffs
                .first()
                .map_or(Ok(target.integer(0)), |constant| transfer(constant, target));
        }
        let root = namesake(self.field.name(), target)?;
        let value = |coeffs: &[K]| {
            coeffs.iter().rev().try_fold(target.integer(0), |value, coeff| {
                Ok(value * &root + transfer(coeff, target)?)
            })
        };
        if value(self.field.coefficients())?.is_zero() {
            value(&self.coeffs)
        } else {
            Err(Error::NotInField(self.to_string()))
        }
    }

    fn runtime_kind(field: &Extension<K>, _: Abilities<Self>) -> Kind {
        Kind::Erased(field.0.erased.clone())
    }

    fn to_runtime_value(&self) -> Value {
        self.field.structure().element(&self.coeffs)
    }

    fn from_runtime_value(field: &Extension<K>, value: Value) -> Self {
        Algebraic {
            coeffs: field.structure().coordinates(field.base(), value),
            field: field.clone(),
        }
    }
}

impl<K: Field> Field for Algebraic<K> {
    fn inv(&self) -> Option<Self> {
        (!self.is_zero()).then(|| self.field.element(self.field.ring().inv(&self.coeffs)))
    }

    fn size(field: &Extension<K>) -> Option<ZZ> {
        field.0.erased.size().map(|size| ZZ(size.into()))
    }

    /// The digits of the index, in the base of the base field's size, number the coefficients.
    fn element(field: &Extension<K>, index: &ZZ) -> Self {
        match field.0.erased.size() {
            Some(size) => field.element(field.ring().nth(&(&index.0).rem_euclid(IBig::from(size)))),
            None => Self::from_integer(field, index),
        }
    }
}
