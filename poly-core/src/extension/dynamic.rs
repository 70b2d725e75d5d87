//! Fields of which even the kind is known only at run time.
//!
//! Everything here is marked `inline`, so that only a program which uses such a field compiles it.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::ops::{AddAssign, MulAssign, Neg, SubAssign};
use std::str::FromStr;

use kernel::coeff::{
    BigGF, BigPrime, Coeff, DynGF, Field, FieldName, Prime, QQ, RootFinder, ZZ, field_quotient,
    transfer,
};
use kernel::error::{Error, Result};
use kernel::gather::Gather;
use kernel::raw::Context;
use kernel::runtime::{Abilities, Kind, Kinds, Value, field_kind};

use super::{Algebraic, Extension, FunctionField, RationalFunction};
use crate::literal::extension;
use crate::text::{Base, Step, tower};

/// Any field that [`field!`](crate::field!) can declare, read from its name at run time. It is the
/// context of [`DynCoeff`]. Clones are cheap.
///
/// A bare number names the prime field of that characteristic. A field prints with every modulus
/// written out, and two are equal if they print the same.
///
/// ```
/// use poly_core::prelude::*;
/// use poly_core::{DynCoeff, DynField};
///
/// let field: DynField = "GF(4)(t)".parse()?;
/// assert_eq!(field.to_string(), "GF(2)[a]/(a^2 + a + 1)(t)");
/// let ring = DynRing::<DynCoeff>::new(field, ["x"], Order::Lex)?;
/// assert_eq!(ring.parse("x^2 + t*x + t^2")?.factor()?.factors.len(), 2);
/// # Ok::<(), poly_core::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct DynField(Top);

/// The last step of the tower.
#[derive(Clone, PartialEq, Eq)]
enum Top {
    Rationals(()),
    Prime(Prime),
    BigPrime(BigPrime),
    Algebraic(Extension<DynCoeff>),
    Functions(FunctionField<DynCoeff>),
}

/// An element of a [`DynField`]. The algorithms are those of the field's own type.
///
/// # Panics
/// Arithmetic panics between elements of different fields, and `/` if the divisor is zero. With parameters,
/// it also panics where that of [`RationalFunction`] does.
#[derive(Clone)]
pub struct DynCoeff(Element);

#[derive(Clone)]
enum Element {
    Rationals(QQ),
    Prime(DynGF),
    BigPrime(BigGF),
    Algebraic(Algebraic<DynCoeff>),
    Functions(RationalFunction<DynCoeff>),
}

/// Evaluates `$body` for the variant at hand, where `$k` is the type of its elements and `$wrap`
/// makes a `DynCoeff` of one. With `$other`, variants that differ give `$mismatch`.
macro_rules! each {
    ($($left:ident($a:pat))&+ = $value:expr, $k:ident, $wrap:ident => $body:expr $(, else $mismatch:expr)?) => {
        each!(@arms [$($left($a))&+] $value, $k, $wrap, $body, [$($mismatch)?],
            Rationals QQ, Prime DynGF, BigPrime BigGF, Algebraic Algebraic<DynCoeff>,
            Functions RationalFunction<DynCoeff>)
    };
    (@arms $pattern:tt $value:expr, $k:ident, $wrap:ident, $body:expr, [$($mismatch:expr)?],
        $($variant:ident $type:ty),*) => {
        match $value {
            $(each!(@pattern $variant $pattern) => {
                #[allow(dead_code, reason = "not every body needs it")]
                type $k = $type;
                let $wrap = |element: $type| DynCoeff(Element::$variant(element));
                $body
            })*
            $(_ => $mismatch,)?
        }
    };
    (@pattern $variant:ident [$enum:ident($a:pat)]) => { $enum::$variant($a) };
    (@pattern $variant:ident [$($enum:ident($a:pat))&+]) => { ($($enum::$variant($a)),+) };
}

impl DynField {
    #[inline]
    fn extended(self, step: Step<'_>) -> Result<Self> {
        Ok(DynField(match step {
            Step::Finite(degree, name) => Top::Algebraic(Extension::finite(self, degree, name)?),
            Step::Cyclotomic(order, name) => {
                let rational = |coeff| DynCoeff(Element::Rationals(coeff));
                let modulus = factor::cyclotomic(order)?.into_iter().map(rational).gather();
                Top::Algebraic(Extension::named(&self, name, modulus)?)
            }
            Step::Modulus(name, modulus) => Top::Algebraic(
                extension(self, name, modulus).map_err(|error| error.root_cause().clone())?,
            ),
            Step::Parameters(names) => Top::Functions(FunctionField::new(self, names)?),
        }))
    }
}

impl FromStr for DynField {
    type Err = Error;

    #[inline]
    fn from_str(name: &str) -> Result<Self> {
        let (base, steps) = tower(name)?;
        let base = match base {
            Base::Rationals => Top::Rationals(()),
            Base::Prime(p) => match p.get().to_i64() {
                Some(word) => Top::Prime(Prime::new(word.unsigned_abs())?),
                None => Top::BigPrime(p),
            },
        };
        steps.into_iter().try_fold(DynField(base), DynField::extended)
    }
}

impl fmt::Display for DynField {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        DynCoeff::field_name(self).fmt(f)
    }
}

impl fmt::Debug for DynField {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

kernel::__number!([] DynCoeff);
kernel::__division!([] DynCoeff);

impl DynCoeff {
    /// The power, with 0^0 = 1.
    ///
    /// # Panics
    /// Over a field with parameters, if an exponent of one would reach 2^31.
    #[inline]
    pub fn pow(&self, exponent: u32) -> Self {
        each!(Element(a) = &self.0, K, wrap => wrap(a.pow(exponent)))
    }
}

impl PartialEq for DynCoeff {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        each!(Element(a) & Element(b) = (&self.0, &other.0), K, _wrap => a == b, else false)
    }
}

impl Eq for DynCoeff {}

impl Hash for DynCoeff {
    fn hash<H: Hasher>(&self, state: &mut H) {
        each!(Element(a) = &self.0, K, _wrap => a.hash(state))
    }
}

impl fmt::Display for DynCoeff {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        each!(Element(a) = &self.0, K, _wrap => fmt::Display::fmt(a, f))
    }
}

macro_rules! operators {
    ($($op:ident $method:ident),*) => {$(
        impl $op<&DynCoeff> for DynCoeff {
            #[inline]
            #[track_caller]
            fn $method(&mut self, other: &DynCoeff) {
                each!(Element(a) & Element(b) = (&mut self.0, &other.0), K, _wrap => $op::$method(a, b),
                    else panic!("cannot mix elements of different fields"))
            }
        }
    )*};
}

operators!(AddAssign add_assign, SubAssign sub_assign, MulAssign mul_assign);

impl Neg for DynCoeff {
    type Output = Self;

    #[inline]
    fn neg(self) -> Self {
        each!(Element(a) = self.0, K, wrap => wrap(-a))
    }
}

#[diagnostic::do_not_recommend]
impl Coeff for DynCoeff {
    type Ctx = DynField;

    const RUNTIME_KINDS: Kinds = Kinds::FIELDS;

    #[inline]
    fn from_integer(field: &DynField, n: &ZZ) -> Self {
        each!(Top(ctx) = &field.0, K, wrap => wrap(K::from_integer(ctx, n)))
    }

    #[inline]
    fn is_zero(&self) -> bool {
        each!(Element(a) = &self.0, K, _wrap => a.is_zero())
    }

    #[inline]
    fn characteristic(field: &DynField) -> ZZ {
        each!(Top(ctx) = &field.0, K, _wrap => K::characteristic(ctx))
    }

    #[inline]
    fn checked_div(&self, divisor: &Self) -> Option<Self> {
        field_quotient(self, divisor)
    }

    #[inline]
    fn belongs_to(&self, field: &DynField) -> bool {
        each!(Element(a) & Top(ctx) = (&self.0, &field.0), K, _wrap => a.belongs_to(ctx), else false)
    }

    #[inline]
    fn generators(field: &DynField) -> Vec<(String, Self)> {
        each!(Top(ctx) = &field.0, K, wrap => {
            K::generators(ctx).into_iter().map(|(name, value)| (name, wrap(value))).gather()
        })
    }

    #[inline]
    fn heap_bytes(&self) -> usize {
        each!(Element(a) = &self.0, K, _wrap => a.heap_bytes())
    }

    #[inline]
    fn parameter_degree(&self) -> u64 {
        each!(Element(a) = &self.0, K, _wrap => a.parameter_degree())
    }

    #[inline]
    fn runtime_kind(field: &DynField, _: Abilities<Self>) -> Kind {
        each!(Top(ctx) = &field.0, K, _wrap => field_kind::<K>(ctx))
    }

    #[inline]
    fn to_runtime_value(&self) -> Value {
        each!(Element(a) = &self.0, K, _wrap => a.to_runtime_value())
    }

    #[inline]
    fn from_runtime_value(field: &DynField, value: Value) -> Self {
        each!(Top(ctx) = &field.0, K, wrap => wrap(K::from_runtime_value(ctx, value)))
    }

    fn image_in<L: Coeff>(&self, target: Context<'_, L>) -> Result<L> {
        each!(Element(a) = &self.0, K, _wrap => transfer(a, target))
    }

    #[inline]
    fn field_name(field: &DynField) -> FieldName {
        each!(Top(ctx) = &field.0, K, _wrap => K::field_name(ctx))
    }

    #[inline]
    fn ctx_named(name: &str) -> Result<DynField> {
        name.parse()
    }

    #[inline]
    fn rationals(&self) -> Vec<QQ> {
        each!(Element(a) = &self.0, K, _wrap => a.rationals())
    }

    #[inline]
    fn reduced(
        field: &DynField,
        values: &[Self],
        prime: Prime,
        root: RootFinder,
    ) -> Result<Option<Vec<DynGF>>> {
        each!(Top(ctx) = &field.0, K, _wrap => {
            let own = |value: &Self| K::from_runtime_value(ctx, value.to_runtime_value());
            K::reduced(ctx, &values.iter().map(own).gather::<Vec<_>>(), prime, root)
        })
    }
}

#[diagnostic::do_not_recommend]
impl Field for DynCoeff {
    #[inline]
    fn inv(&self) -> Option<Self> {
        each!(Element(a) = &self.0, K, wrap => a.inv().map(wrap))
    }

    #[inline]
    fn size(field: &DynField) -> Option<ZZ> {
        each!(Top(ctx) = &field.0, K, _wrap => K::size(ctx))
    }

    #[inline]
    fn element(field: &DynField, index: &ZZ) -> Self {
        each!(Top(ctx) = &field.0, K, wrap => wrap(K::element(ctx, index)))
    }
}
