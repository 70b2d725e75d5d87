//! What a field from `field!` is made of.

use std::marker::PhantomData;

use kernel::coeff::{Field, ZZ};
use kernel::error::{Result, or_panic};
use kernel::monomial::Order;

use crate::extension::Extension;
use crate::ring::{DynRing, Ring};

pub trait DeclaredField {
    /// A struct with a field for each generator, which dereferences to that of the base field.
    type Names: 'static;
    const NAMES: &'static Self::Names;
    const GENERATORS: &'static Generators;
    const VALIDATE: fn() -> Result<()>;
}

/// The names of a field's own generators, and those of the field below.
pub struct Generators(pub &'static [&'static str], pub Option<&'static Generators>);

impl Generators {
    pub const fn contains(&self, name: &str) -> bool {
        let mut i = 0;
        while i < self.0.len() {
            let own = self.0[i].as_bytes();
            let mut equal = 0;
            while equal < own.len() && equal < name.len() && own[equal] == name.as_bytes()[equal] {
                equal += 1;
            }
            if equal == own.len() && equal == name.len() {
                return true;
            }
            i += 1;
        }
        matches!(self.1, Some(below) if below.contains(name))
    }
}

/// `Probe::<K>::GENERATORS` is the inherent constant if `K` was declared, and else the trait's.
pub struct Probe<K>(PhantomData<K>);

impl<K: DeclaredField> Probe<K> {
    pub const GENERATORS: &'static Generators = K::GENERATORS;
    pub const VALIDATE: fn() -> Result<()> = K::VALIDATE;
}

pub trait NoGenerators {
    const GENERATORS: &'static Generators = &Generators(&[], None);
    const VALIDATE: fn() -> Result<()> = || Ok(());
}

impl<K> NoGenerators for Probe<K> {}

pub fn decimal(digits: &str) -> ZZ {
    or_panic(digits.parse())
}

/// The extension of `base` by a root of `modulus`, a polynomial in `name`.
///
/// # Errors
/// Those of [`DynRing::new`], [`Ring::parse`] and [`Extension::new`].
pub fn extension<K: Field>(base: K::Ctx, name: &str, modulus: &str) -> Result<Extension<K>> {
    Extension::new(&DynRing::<K>::new(base, [name], Order::Lex)?.in_field().parse(modulus)?)
}

/// The impls of `struct $name($inner)`, where `$make` returns the context of `$inner`.
#[doc(hidden)]
#[macro_export]
macro_rules! __declared_field {
    ($name:ident, $inner:ty, $make:expr) => {
        $crate::__number!([] $name);
        $crate::__division!([] $name);
        $crate::__constants!([] $name);
        $crate::__declared_field!(@assign $name: AddAssign add_assign, SubAssign sub_assign, MulAssign mul_assign);

        #[allow(dead_code)]
        impl $name {
            fn outcome() -> &'static $crate::Result<<$inner as $crate::Coeff>::Ctx> {
                static OUTCOME: ::std::sync::OnceLock<$crate::Result<<$inner as $crate::Coeff>::Ctx>> = ::std::sync::OnceLock::new();
                OUTCOME.get_or_init(|| $crate::__private::unlimited($make))
            }

            /// Checks that the declaration describes a field. That is done once, outside any budget.
            ///
            /// # Errors
            /// The reason that it does not, such as `Error::ReducibleModulus`.
            pub fn validate() -> $crate::Result<()> {
                Self::outcome().as_ref().map(|_| ()).map_err(::core::clone::Clone::clone)
            }

            /// The field in its run-time form.
            ///
            /// # Panics
            /// If [`validate`](Self::validate) fails.
            pub fn field() -> &'static <$inner as $crate::Coeff>::Ctx {
                $crate::__private::or_panic(Self::outcome().as_ref().map_err(::core::clone::Clone::clone))
            }
        }

        impl ::core::ops::Deref for $name {
            type Target = $inner;

            fn deref(&self) -> &$inner {
                &self.0
            }
        }

        impl ::core::ops::Neg for $name {
            type Output = Self;

            fn neg(self) -> Self {
                Self(-self.0)
            }
        }

        impl ::core::fmt::Display for $name {
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                ::core::fmt::Display::fmt(&self.0, f)
            }
        }

        impl $crate::Coeff for $name {
            type Ctx = ();

            fn from_integer(_: &(), n: &$crate::ZZ) -> Self {
                Self($crate::Coeff::from_integer(Self::field(), n))
            }

            fn is_zero(&self) -> bool {
                $crate::Coeff::is_zero(&self.0)
            }

            fn characteristic(_: &()) -> $crate::ZZ {
                <$inner as $crate::Coeff>::characteristic(Self::field())
            }

            fn checked_div(&self, divisor: &Self) -> ::core::option::Option<Self> {
                $crate::__private::field_quotient(self, divisor)
            }

            fn generators(_: &()) -> ::std::vec::Vec<(::std::string::String, Self)> {
                let generators = <$inner as $crate::Coeff>::generators(Self::field());
                generators.into_iter().map(|(name, value)| (name, Self(value))).collect()
            }

            fn add_product(&mut self, a: &Self, b: &Self) {
                $crate::Coeff::add_product(&mut self.0, &a.0, &b.0);
            }

            fn parameter_degree(&self) -> u64 {
                $crate::Coeff::parameter_degree(&self.0)
            }

            fn heap_bytes(&self) -> usize {
                $crate::Coeff::heap_bytes(&self.0)
            }

            fn field_name(_: &()) -> $crate::__private::FieldName {
                <$inner as $crate::Coeff>::field_name(Self::field())
            }

            fn rationals(&self) -> ::std::vec::Vec<$crate::QQ> {
                $crate::Coeff::rationals(&self.0)
            }

            fn reduced(
                _: &(),
                values: &[Self],
                prime: $crate::Prime,
                root: $crate::__private::RootFinder,
            ) -> $crate::Result<::core::option::Option<::std::vec::Vec<$crate::DynGF>>> {
                let values: ::std::vec::Vec<$inner> = values.iter().map(|value| value.0.clone()).collect();
                $crate::Coeff::reduced(Self::field(), &values, prime, root)
            }

            fn image_in<L: $crate::Coeff>(&self, target: $crate::__private::Context<'_, L>) -> $crate::Result<L> {
                $crate::__private::transfer(&self.0, target)
            }

            const RUNTIME_KINDS: $crate::__private::Kinds = <$inner as $crate::Coeff>::RUNTIME_KINDS;

            fn runtime_kind(_: &(), _: $crate::__private::Abilities<Self>) -> $crate::__private::Kind {
                $crate::__private::field_kind::<$inner>(Self::field())
            }

            fn to_runtime_value(&self) -> $crate::__private::Value {
                $crate::Coeff::to_runtime_value(&self.0)
            }

            fn from_runtime_value(_: &(), value: $crate::__private::Value) -> Self {
                Self($crate::Coeff::from_runtime_value(Self::field(), value))
            }
        }

        impl $crate::Field for $name {
            fn inv(&self) -> ::core::option::Option<Self> {
                $crate::Field::inv(&self.0).map(Self)
            }

            fn size(_: &()) -> ::core::option::Option<$crate::ZZ> {
                <$inner as $crate::Field>::size(Self::field())
            }

            fn element(_: &(), index: &$crate::ZZ) -> Self {
                Self($crate::Field::element(Self::field(), index))
            }
        }
    };
    (@assign $name:ident: $($op:ident $method:ident),*) => {$(
        impl ::core::ops::$op<&$name> for $name {
            fn $method(&mut self, other: &$name) {
                ::core::ops::$op::$method(&mut self.0, &other.0);
            }
        }
    )*};
}
