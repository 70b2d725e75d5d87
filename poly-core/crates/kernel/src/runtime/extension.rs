//! K\[a\]/(m) over an erased field.

use super::storage::{Boxed, Fitting, Inline};
use super::{ErasedField, Structure, Value, convert};
use crate::arithmetic::{Arithmetic, Binary, FieldKernel, Isa, Operators, Small, Tabled};
use crate::coeff::{Coeff, QQ};
use crate::dense::Modulus;
use crate::gather::Gather;
use crate::lanes::{Bytes, Lanes, Planes};

/// A simple algebraic extension. An element has coordinates in the powers of the generator, from the
/// constant up to the last that is not zero.
pub struct SimpleExtension {
    pub base: ErasedField,
    /// The minimal polynomial of the generator, from the constant up.
    pub modulus: Vec<Value>,
    coordinates: Coordinates,
}

/// How a value holds them. Over the common bases, the kernel calls no table.
#[derive(Clone, Copy)]
enum Coordinates {
    Rationals,
    Residues,
    Values,
    /// As the digits of one number, to the base of the size of the base field.
    Digits(u32),
}

/// A column of sums takes 256 bytes for each degree, so a greater extension reduces row by row.
const MAX_PLANES: usize = 32;

fn number(digits: impl DoubleEndedIterator<Item = u64>, radix: u32) -> u128 {
    digits.rev().fold(0, |number, digit| number * u128::from(radix) + u128::from(digit))
}

/// Only a binary number exceeds 32 bits.
fn digits(mut number: u128, radix: u32) -> impl Iterator<Item = Value> {
    let count =
        if radix == 2 { number.checked_ilog2() } else { (number as u32).checked_ilog(radix) };
    (0..count.map_or(0, |top| top + 1)).map(move |_| {
        let digit;
        (number, digit) = match radix {
            2 => (number / 2, number as u32 % 2),
            _ => ((number as u32 / radix).into(), number as u32 % radix),
        };
        Value::Inline(digit.into())
    })
}

impl ErasedField {
    /// The extension by a root of `modulus`, which is monic and irreducible.
    pub fn extended(&self, modulus: Vec<Value>) -> ErasedField {
        let structure = |coordinates| {
            let (base, modulus) = (self.clone(), modulus.clone());
            Structure::Algebraic(SimpleExtension { base, modulus, coordinates })
        };
        if let Structure::Rationals = self.structure() {
            let rational = |value: &Value| QQ::from_runtime_value(&(), value.clone());
            let rationals: Vec<QQ> = modulus.iter().map(rational).gather();
            let kernel = Modulus::new(&Operators::<QQ>::new(&()), &rationals);
            return ErasedField::new(kernel, structure(Coordinates::Rationals));
        }
        let degree = modulus.len() - 1;
        if let Some(radix) = self.numbered_size() {
            let structure = structure(Coordinates::Digits(radix));
            if radix.checked_pow(degree as u32).is_some_and(|q| q as usize <= Tabled::MAX_ORDER) {
                return self.tabled(&modulus, radix, structure);
            }
            if radix == 2 && degree <= 128 {
                let tail = number(modulus[..degree].iter().map(Value::word), 2);
                let kernel = Binary::new(degree as u32, tail, Isa::best());
                return ErasedField::with::<_, Fitting>(
                    kernel.clone(),
                    structure,
                    Some(Box::new(kernel)),
                );
            }
        }
        if let Structure::Prime(prime) = self.structure()
            && let Some(base) = Small::new(*prime)
        {
            let residues: Vec<u32> = modulus.iter().map(|value| value.word() as u32).gather();
            let kernel = Modulus::new(&base, &residues);
            let lanes = (degree <= MAX_PLANES).then(|| Box::new(Planes::new(kernel.clone())) as _);
            return ErasedField::with::<_, Boxed>(kernel, structure(Coordinates::Residues), lanes);
        }
        ErasedField::new(Modulus::new(self, &modulus), structure(Coordinates::Values))
    }

    /// The size of a small field whose values are the numbers of its elements.
    fn numbered_size(&self) -> Option<u32> {
        let is_numbered = match self.structure() {
            Structure::Prime(_) => true,
            Structure::Algebraic(extension) => {
                matches!(extension.coordinates, Coordinates::Digits(_))
            }
            _ => false,
        };
        u16::try_from(self.size().filter(|_| is_numbered)?).ok().map(u32::from)
    }

    fn tabled(&self, modulus: &[Value], radix: u32, structure: Structure) -> ErasedField {
        let ring = Modulus::new(self, modulus);
        let element = |a: u32| digits(a.into(), radix).gather::<Vec<_>>();
        let numbered = |a: Vec<Value>| number(a.iter().map(Value::word), radix) as u32;
        let p = u32::try_from(self.characteristic()).expect("the field is small");
        let generator = numbered(ring.generator().expect("an extension has one"));
        let product = |a, b| numbered(ring.mul(&element(a), &element(b)));
        let kernel = Tabled::new(p, radix.ilog(p) * ring.degree() as u32, generator, &product);
        let isa = Isa::best();
        let lanes: Box<dyn Lanes> = if p == 2 && kernel.order() <= 256 {
            Box::new(Bytes::new(kernel.clone(), isa))
        } else if radix == 2 && isa.has_carryless_products() {
            // Tables of this size leave the first cache, and carry-less products are 3 times faster.
            let tail = number(modulus[..ring.degree()].iter().map(Value::word), 2);
            Box::new(Binary::new(ring.degree() as u32, tail, isa))
        } else {
            Box::new(kernel.clone())
        };
        ErasedField::with::<_, Inline>(kernel, structure, Some(lanes))
    }

    /// The structure, if this is a simple algebraic extension.
    pub fn as_extension(&self) -> Option<&SimpleExtension> {
        match self.structure() {
            Structure::Algebraic(extension) => Some(extension),
            _ => None,
        }
    }
}

impl SimpleExtension {
    pub fn degree(&self) -> usize {
        self.modulus.len() - 1
    }

    /// The element with these coordinates, of which the last is not zero.
    pub fn element<K: Coeff>(&self, coordinates: &[K]) -> Value {
        fn boxed<K, T>(all: &[K], convert: impl Fn(&K) -> T) -> Value
        where
            T: Clone + PartialEq + Send + Sync + 'static,
        {
            Value::boxed(all.is_empty(), || all.iter().map(convert).gather::<Vec<T>>())
        }
        match self.coordinates {
            Coordinates::Rationals => boxed(coordinates, |c| convert::<K, QQ>(&(), c.clone())),
            Coordinates::Residues => boxed(coordinates, |c| c.to_runtime_value().word() as u32),
            Coordinates::Values => boxed(coordinates, K::to_runtime_value),
            Coordinates::Digits(radix) => Binary::to_value(number(
                coordinates.iter().map(|c| c.to_runtime_value().word()),
                radix,
            )),
        }
    }

    /// The coordinates of an element, where `ctx` picks the base field.
    pub fn coordinates<K: Coeff>(&self, ctx: &K::Ctx, element: Value) -> Vec<K> {
        fn unboxed<T: 'static, K>(element: Value, convert: impl Fn(T) -> K) -> Vec<K> {
            element.into_inner::<Vec<T>>().unwrap_or_default().into_iter().map(convert).gather()
        }
        let of_value = |value| K::from_runtime_value(ctx, value);
        match self.coordinates {
            Coordinates::Rationals => unboxed(element, |c: QQ| convert(ctx, c)),
            Coordinates::Residues => unboxed(element, |c: u32| of_value(Value::Inline(c.into()))),
            Coordinates::Values => unboxed(element, of_value),
            Coordinates::Digits(radix) => {
                digits(Binary::of_value(&element), radix).map(of_value).collect()
            }
        }
    }
}
