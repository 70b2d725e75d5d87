//! Rational functions.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::ops::{AddAssign, MulAssign, Neg, SubAssign};
use std::sync::Arc;

use factor::functions::{self, Fraction, Operation};
use kernel::budget::{Meter, metered};
use kernel::coeff::{Coeff, Field, FieldName, ZZ, field_quotient, last_brackets, power, transfer};
use kernel::error::{Result, or_panic};
use kernel::gather::Gather;
use kernel::monomial::Layout;
use kernel::raw;
use kernel::raw::print::{Printed, is_sum};
use kernel::raw::{Context, Raw};
use kernel::runtime::{Abilities, ErasedField, Kind, Value, field_kind};

use super::namesake;
use crate::ring::Ring;

/// A field K(a, b, ..) made at run time. It is the context of [`RationalFunction`]. Clones are cheap.
///
/// Two are equal when their base fields and names are.
#[derive(Clone)]
pub struct FunctionField<K: Field>(Arc<Parts<K>>);

struct Parts<K: Field> {
    base: K::Ctx,
    base_kind: Kind,
    names: Vec<String>,
    layout: Layout,
    /// The same field, as the algorithms see it.
    erased: ErasedField,
}

impl<K: Field> FunctionField<K> {
    pub(crate) fn of_names(base: K::Ctx, names: Vec<String>) -> Self {
        let layout = Layout::grevlex(names.len());
        let base_kind = field_kind::<K>(&base);
        let erased = functions::field(base_kind.clone(), &layout);
        FunctionField(Arc::new(Parts { base, base_kind, names, layout, erased }))
    }

    /// What picks the base field.
    pub fn base(&self) -> &K::Ctx {
        &self.0.base
    }

    pub(crate) fn names(&self) -> &[String] {
        &self.0.names
    }

    /// For the polynomials in the parameters.
    pub(crate) fn context<'a>(&'a self, meter: &'a Meter) -> Context<'a, K> {
        Context { layout: &self.0.layout, ctx: self.base(), quotient: field_quotient, meter }
    }

    pub(crate) fn element(&self, fraction: Fraction<K>) -> RationalFunction<K> {
        RationalFunction { fraction, field: self.clone() }
    }

    fn polynomial(&self, f: Raw<K>) -> RationalFunction<K> {
        self.element(Fraction::polynomial(self.context(&Meter::UNLIMITED), f))
    }

    fn constant(&self, value: K) -> RationalFunction<K> {
        self.polynomial(Raw::constant(&self.0.layout, value))
    }
}

impl<K: Field> PartialEq for FunctionField<K> {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
            || self.base() == other.base() && self.names() == other.names()
    }
}

impl<K: Field> Eq for FunctionField<K> {}

impl<K: Field> fmt::Debug for FunctionField<K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "FunctionField({}; characteristic {})",
            self.names().join(", "),
            K::characteristic(self.base())
        )
    }
}

/// An element of a [`FunctionField`] over `K`, in lowest terms. It prints as `(a + 1)/(a*b)`.
///
/// [`field!`](crate::field!) declares the static form.
///
/// # Panics
/// Arithmetic panics between elements of different fields, and on degrees that polynomials or their gcds
/// cannot have. `/` panics if the divisor is zero.
#[derive(Clone)]
pub struct RationalFunction<K: Field> {
    pub(crate) fraction: Fraction<K>,
    field: FunctionField<K>,
}

kernel::__number!([K: Field] RationalFunction<K>);
kernel::__division!([K: Field] RationalFunction<K>);

impl<K: Field> RationalFunction<K> {
    /// The field that this lies in.
    pub fn field(&self) -> &FunctionField<K> {
        &self.field
    }

    /// The power, with 0^0 = 1.
    ///
    /// # Panics
    /// If an exponent would reach 2^31.
    #[track_caller]
    pub fn pow(&self, exponent: u32) -> Self {
        let meter = Meter::UNLIMITED;
        let raised = |f| or_panic(raw::pow(self.field.context(&meter), f, exponent));
        let Fraction { numerator, denominator } = &self.fraction;
        self.field.element(Fraction::of_coprime(
            &self.field.0.layout,
            raised(numerator),
            raised(denominator),
        ))
    }

    #[track_caller]
    fn combine(&mut self, operation: Operation, other: &Self) {
        assert!(
            self.field == other.field,
            "cannot mix elements of {:?} and {:?}",
            self.field,
            other.field
        );
        self.fraction = metered(|meter| {
            self.fraction.combine(self.field.context(meter), operation, &other.fraction)
        });
    }
}

/// Rational functions that can be differentiated: [`RationalFunction`], and a
/// [`field!`](crate::field!) that ends in parameters.
///
/// ```
/// use poly_core::{Differentiable, prelude::*};
///
/// field!(K = QQ(a, b));
/// assert_eq!(coeff!(K: a/(a + b)).derivative("a")?, coeff!(K: b/(a + b)^2));
/// # Ok::<(), poly_core::Error>(())
/// ```
pub trait Differentiable: Sized {
    /// The partial derivative by the parameter with this name.
    ///
    /// # Errors
    /// [`Error::UnknownVariable`](crate::Error::UnknownVariable) unless it is a parameter of the field's last
    /// step, and those of the budget.
    fn derivative(&self, parameter: &str) -> Result<Self>;
}

impl<K: Field> Differentiable for RationalFunction<K> {
    fn derivative(&self, parameter: &str) -> Result<Self> {
        let (top, bottom) = (self.numerator(), self.denominator());
        let var = top.ring().var(parameter)?;
        let first = top.derivative(&var).checked_mul(&bottom)?;
        let numerator = first.checked_sub(top.checked_mul(bottom.derivative(&var))?)?;
        self.field.fraction(&numerator, &bottom.checked_pow(2)?)
    }
}

impl<K: Field> PartialEq for RationalFunction<K> {
    fn eq(&self, other: &Self) -> bool {
        self.field == other.field && self.fraction == other.fraction
    }
}

impl<K: Field> Eq for RationalFunction<K> {}

impl<K: Field> Hash for RationalFunction<K> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        for part in [&self.fraction.numerator, &self.fraction.denominator] {
            part.coeffs.hash(state);
            part.words.hash(state);
        }
    }
}

impl<K: Field> fmt::Display for RationalFunction<K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [top, bottom] = [&self.fraction.numerator, &self.fraction.denominator]
            .map(|poly| Printed(self.field.names(), &self.field.0.layout, poly));
        if self.fraction.denominator.is_constant() {
            return fmt::Display::fmt(&top, f);
        }
        let (top, bottom) = (top.to_string(), bottom.to_string());
        let bracketed = |text: String, needs: bool| if needs { format!("({text})") } else { text };
        let (is_long, is_compound) =
            (is_sum(&top) || top.contains('/'), is_sum(&bottom) || bottom.contains('*'));
        f.pad(&format!("{}/{}", bracketed(top, is_long), bracketed(bottom, is_compound)))
    }
}

impl<K: Field> AddAssign<&Self> for RationalFunction<K> {
    #[track_caller]
    fn add_assign(&mut self, other: &Self) {
        self.combine(Operation::Add, other);
    }
}

impl<K: Field> SubAssign<&Self> for RationalFunction<K> {
    #[track_caller]
    fn sub_assign(&mut self, other: &Self) {
        self.combine(Operation::Subtract, other);
    }
}

impl<K: Field> MulAssign<&Self> for RationalFunction<K> {
    #[track_caller]
    fn mul_assign(&mut self, other: &Self) {
        self.combine(Operation::Multiply, other);
    }
}

impl<K: Field> Neg for RationalFunction<K> {
    type Output = Self;

    fn neg(self) -> Self {
        RationalFunction { fraction: self.fraction.negated(), ..self }
    }
}

impl<K: Field> Coeff for RationalFunction<K> {
    type Ctx = FunctionField<K>;

    fn field_name(field: &FunctionField<K>) -> FieldName {
        FieldName::Functions(K::field_name(field.base()).into(), field.names().to_vec())
    }

    fn ctx_named(name: &str) -> crate::Result<Self::Ctx> {
        let (base, names) = last_brackets(name)?;
        FunctionField::new(K::ctx_named(base)?, names.split(", ").filter(|name| !name.is_empty()))
    }

    fn from_integer(field: &FunctionField<K>, n: &ZZ) -> Self {
        field.constant(K::from_integer(field.base(), n))
    }

    fn is_zero(&self) -> bool {
        self.fraction.numerator.is_zero()
    }

    fn characteristic(field: &FunctionField<K>) -> ZZ {
        K::characteristic(field.base())
    }

    fn checked_div(&self, divisor: &Self) -> Option<Self> {
        field_quotient(self, divisor)
    }

    fn belongs_to(&self, field: &FunctionField<K>) -> bool {
        self.field == *field
    }

    fn generators(field: &FunctionField<K>) -> Vec<(String, Self)> {
        let inherited = K::generators(field.base())
            .into_iter()
            .map(|(name, value)| (name, field.constant(value)));
        let parameter = |(i, name): (usize, &String)| {
            (name.clone(), field.polynomial(Raw::variable(&field.0.layout, field.base(), i)))
        };
        inherited.chain(field.names().iter().enumerate().map(parameter)).gather()
    }

    fn parameter_degree(&self) -> u64 {
        self.fraction.degree(&self.field.0.layout)
    }

    fn heap_bytes(&self) -> usize {
        self.fraction.heap_bytes()
    }

    fn image_in<L: Coeff>(&self, target: Context<'_, L>) -> Result<L> {
        let value = |f: &Raw<K>| {
            (0..f.len()).try_fold(target.integer(0), |sum, i| {
                let mut term = transfer(&f.coeffs[i], target)?;
                for (name, e) in self
                    .field
                    .names()
                    .iter()
                    .zip(f.exponents(&self.field.0.layout, i))
                    .filter(|power| power.1 > 0)
                {
                    term *= power(target.ctx, &namesake(name, target)?, e);
                }
                Ok(sum + term)
            })
        };
        target.divide(&value(&self.fraction.numerator)?, &value(&self.fraction.denominator)?)
    }

    fn runtime_kind(field: &FunctionField<K>, _: Abilities<Self>) -> Kind {
        Kind::Erased(field.0.erased.clone())
    }

    fn to_runtime_value(&self) -> Value {
        self.fraction.to_value(self.field.base(), self.field.0.base_kind.clone())
    }

    fn from_runtime_value(field: &FunctionField<K>, value: Value) -> Self {
        field.element(Fraction::from_value(
            field.context(&Meter::UNLIMITED),
            field.0.base_kind.clone(),
            value,
        ))
    }
}

impl<K: Field> Field for RationalFunction<K> {
    fn inv(&self) -> Option<Self> {
        (!self.is_zero()).then(|| self.field.element(self.fraction.inverse(&self.field.0.layout)))
    }
}
