//! What the algorithms over a field ask of it, beyond its arithmetic.

use std::borrow::Cow;

use dashu_int::{IBig, UBig};

use super::{Arithmetic, Small};
use crate::budget::Meter;
use crate::coeff::{DynGF, ZZ};
use crate::error::Result;
use crate::lanes::Lanes;
use crate::random::Random;
use crate::runtime::{Erased, ErasedField, Structure, Value};

/// The kernel of a field. A new field implements this, and every algorithm then runs on it through
/// an [`ErasedField`].
pub trait FieldKernel: Arithmetic + Clone + Send + 'static {
    fn characteristic(&self) -> UBig;

    /// The number of elements, if it is known to be finite.
    fn size(&self) -> Option<UBig>;

    /// The image of an integer of any size.
    fn big_integer(&self, n: &ZZ) -> Self::Element;

    /// The element that [`Field::element`](crate::Field::element) gives this number. The default suits a prime field.
    fn nth(&self, index: &UBig) -> Self::Element {
        self.big_integer(&ZZ(index.clone().into()))
    }

    /// The element that was adjoined last, if the field is an extension.
    fn generator(&self) -> Option<Self::Element> {
        None
    }

    /// The quotient by a nonzero element. Only a domain that is no field may lack it.
    fn quotient(&self, a: &Self::Element, b: &Self::Element) -> Option<Self::Element> {
        Some(self.mul(a, &self.inv(b)))
    }

    /// The inverse of a nonzero element, for a kernel in which that can take long.
    fn metered_inv(&self, a: &Self::Element, _: &Meter) -> Result<Self::Element> {
        Ok(self.inv(a))
    }

    /// The greatest total degree in the field's parameters of a numerator or denominator.
    fn parameter_degree(&self, _: &Self::Element) -> u64 {
        0
    }

    /// A nonzero element as text. Only the error of a failed division shows it, and that cannot
    /// happen in a field.
    fn print(&self, _: &Self::Element) -> String {
        "a unit".into()
    }

    /// Any element of a finite field. Otherwise an integer up to `range` in size.
    fn random(&self, random: &mut Random, range: u64) -> Self::Element {
        match self.size() {
            Some(size) => self.nth(&random.below_big(&size)),
            None => self.big_integer(&ZZ(IBig::from(random.below(2 * range + 1)) - range)),
        }
    }

    fn random_unit(&self, random: &mut Random, range: u64) -> Self::Element {
        loop {
            let element = self.random(random, range);
            if !self.is_zero(&element) {
                return element;
            }
        }
    }
}

/// One of the two kernels for which heavy algorithms are compiled: [`Small`] and [`ErasedField`].
pub trait RuntimeKernel: FieldKernel {
    fn erased(&self) -> ErasedField;

    /// The element as one of the erased field.
    fn to_value(element: &Self::Element) -> Value;

    fn from_value(value: Value) -> Self::Element;

    /// The row itself, if the field is erased.
    fn as_values(row: &[Self::Element]) -> Option<&[Value]>;

    /// The field itself, if it is erased.
    fn as_erased(&self) -> Option<&ErasedField>;

    /// The kernel that updates many rows at once, if the field has one.
    fn lanes(&self) -> Option<&dyn Lanes>;

    /// A row as the digits of that kernel.
    fn digits<'a>(&self, row: &'a [Self::Element]) -> Cow<'a, [u32]>;

    fn of_digits(&self, digits: Vec<u32>) -> Vec<Self::Element>;
}

/// A prime field whose elements are integers of a few words, and whose product is that of the
/// integers followed by a reduction.
pub trait Words: FieldKernel {
    const WORDS: usize;

    fn words(a: &Self::Element) -> &[u64];

    /// The element with these first words.
    fn of_words(words: &[u64]) -> Self::Element;

    /// The element of a sum of at most 2^63 products, or of a number congruent to it that is no
    /// greater. It lies in the first 2 `WORDS` + 1 words.
    fn reduce(&self, sum: &[u64]) -> Self::Element;

    /// The element as one of the erased field.
    fn to_value(a: Self::Element) -> Value;

    fn of_value(value: &Value) -> Self::Element;
}

/// The kernel that computes with the coefficient type `K`.
pub trait KernelOf<K>: FieldKernel {
    fn element_of(&self, coeff: &K) -> Self::Element;
    fn coeff_of(&self, element: Self::Element) -> K;
}

impl FieldKernel for Small {
    fn characteristic(&self) -> UBig {
        self.modulus().into()
    }

    fn size(&self) -> Option<UBig> {
        Some(self.characteristic())
    }

    fn big_integer(&self, n: &ZZ) -> u32 {
        n.residue(self.modulus()) as u32
    }

    fn random(&self, random: &mut Random, _: u64) -> u32 {
        random.below(self.modulus()) as u32
    }
}

impl KernelOf<DynGF> for Small {
    #[inline]
    fn element_of(&self, coeff: &DynGF) -> u32 {
        coeff.value as u32
    }

    #[inline]
    fn coeff_of(&self, element: u32) -> DynGF {
        DynGF { value: element.into(), prime: self.prime }
    }
}

impl RuntimeKernel for Small {
    fn erased(&self) -> ErasedField {
        ErasedField::of_prime(self.prime)
    }

    fn to_value(element: &u32) -> Value {
        Value::Inline((*element).into())
    }

    fn from_value(value: Value) -> u32 {
        value.word() as u32
    }

    fn as_values(_: &[u32]) -> Option<&[Value]> {
        None
    }

    fn as_erased(&self) -> Option<&ErasedField> {
        None
    }

    fn lanes(&self) -> Option<&dyn Lanes> {
        Some(if self.modulus() == 2 { &self.bits } else { self })
    }

    fn digits<'a>(&self, row: &'a [u32]) -> Cow<'a, [u32]> {
        row.into()
    }

    fn of_digits(&self, digits: Vec<u32>) -> Vec<u32> {
        digits
    }
}

impl RuntimeKernel for ErasedField {
    fn erased(&self) -> ErasedField {
        self.clone()
    }

    fn to_value(element: &Value) -> Value {
        element.clone()
    }

    fn from_value(value: Value) -> Value {
        value
    }

    fn as_values(row: &[Value]) -> Option<&[Value]> {
        Some(row)
    }

    fn as_erased(&self) -> Option<&ErasedField> {
        Some(self)
    }

    fn lanes(&self) -> Option<&dyn Lanes> {
        self.row_kernel()
    }

    fn digits<'a>(&self, row: &'a [Value]) -> Cow<'a, [u32]> {
        self.row_kernel().expect("only lanes have digits").pack(row).into()
    }

    fn of_digits(&self, digits: Vec<u32>) -> Vec<Value> {
        self.row_kernel().expect("only lanes have digits").unpack(&digits)
    }
}

impl KernelOf<Erased> for ErasedField {
    fn element_of(&self, coeff: &Erased) -> Value {
        coeff.value.clone()
    }

    fn coeff_of(&self, element: Value) -> Erased {
        self.coeff(element)
    }
}

/// Primes from 2^31 reach the heavy algorithms as erased fields.
impl KernelOf<DynGF> for ErasedField {
    fn element_of(&self, coeff: &DynGF) -> Value {
        Value::Inline(coeff.value)
    }

    fn coeff_of(&self, element: Value) -> DynGF {
        let &Structure::Prime(prime) = self.structure() else { unreachable!("the field is prime") };
        DynGF { value: element.word(), prime }
    }
}

/// Evaluates `$body` with the [`RuntimeKernel`] of a prime.
#[doc(hidden)]
#[macro_export]
macro_rules! with_prime_kernel {
    ($prime:expr, |$field:ident| $body:expr) => {
        match $crate::arithmetic::Small::new(*$prime) {
            Some($field) => $body,
            None => {
                let $field = $crate::runtime::ErasedField::of_prime(*$prime);
                $body
            }
        }
    };
}
