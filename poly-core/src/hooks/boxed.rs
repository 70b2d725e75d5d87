//! One type for the built-in fields whose elements live on the heap, so that the algorithms are
//! compiled once for all of them. Beside an allocation, the branch on the kind costs nothing.

use std::fmt;
use std::ops::{AddAssign, MulAssign, Neg, SubAssign};

use super::Delegate;
use crate::arithmetic::Generic;
use crate::coeff::{BigGF, Coeff, DynGF, Field, QQ, ZZ, field_quotient};
use crate::dense;
use crate::error::{Error, Result};
use crate::extension::{Algebraic, norm};
use crate::factor::modular;
use crate::raw::Context;

macro_rules! boxed {
    ($($kind:ident($type:ty)),*) => {
        #[derive(Clone, Debug, PartialEq, Eq, Hash)]
        pub enum Boxed {
            $($kind($type)),*
        }

        #[derive(Clone, Debug, PartialEq)]
        pub enum BoxedField {
            $($kind(<$type as Coeff>::Ctx)),*
        }

        $(impl Delegate for $type {
            type To = Boxed;

            fn ctx(ctx: &Self::Ctx) -> BoxedField {
                BoxedField::$kind(ctx.clone())
            }

            fn there(&self) -> Boxed {
                Boxed::$kind(self.clone())
            }

            fn back(value: Boxed) -> Self {
                let Boxed::$kind(value) = value else { unreachable!("a result lies in the field of its input") };
                value
            }
        })*

        boxed!(@assign AddAssign add_assign: $($kind)*);
        boxed!(@assign SubAssign sub_assign: $($kind)*);
        boxed!(@assign MulAssign mul_assign: $($kind)*);

        impl Neg for Boxed {
            type Output = Boxed;

            fn neg(self) -> Boxed {
                match self { $(Boxed::$kind(a) => Boxed::$kind(-a)),* }
            }
        }

        impl fmt::Display for Boxed {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                match self { $(Boxed::$kind(a) => a.fmt(f)),* }
            }
        }

        #[diagnostic::do_not_recommend]
        impl Coeff for Boxed {
            type Ctx = BoxedField;

            fn from_integer(field: &BoxedField, n: &ZZ) -> Boxed {
                match field { $(BoxedField::$kind(ctx) => Boxed::$kind(Coeff::from_integer(ctx, n))),* }
            }

            fn is_zero(&self) -> bool {
                match self { $(Boxed::$kind(a) => a.is_zero()),* }
            }

            fn characteristic(field: &BoxedField) -> ZZ {
                match field { $(BoxedField::$kind(ctx) => <$type>::characteristic(ctx)),* }
            }

            fn checked_div(&self, divisor: &Boxed) -> Option<Boxed> {
                field_quotient(self, divisor)
            }

            fn add_product(&mut self, a: &Boxed, b: &Boxed) {
                match (self, a, b) {
                    $((Boxed::$kind(sum), Boxed::$kind(a), Boxed::$kind(b)) => sum.add_product(a, b),)*
                    _ => unreachable!("the operands lie in one field"),
                }
            }

            fn heap_bytes(&self) -> usize {
                match self { $(Boxed::$kind(a) => a.heap_bytes()),* }
            }

            super::tables_from!(Coeff: super::boxed());
        }

        #[diagnostic::do_not_recommend]
        impl Field for Boxed {
            fn inv(&self) -> Option<Boxed> {
                match self { $(Boxed::$kind(a) => a.inv().map(Boxed::$kind)),* }
            }

            fn size(field: &BoxedField) -> Option<ZZ> {
                match field { $(BoxedField::$kind(ctx) => <$type>::size(ctx)),* }
            }

            fn element(field: &BoxedField, index: &ZZ) -> Boxed {
                match field { $(BoxedField::$kind(ctx) => Boxed::$kind(Field::element(ctx, index))),* }
            }

            super::tables_from!(Field: super::boxed());
        }
    };
    (@assign $op:ident $method:ident: $($kind:ident)*) => {
        impl $op<&Boxed> for Boxed {
            fn $method(&mut self, other: &Boxed) {
                match (self, other) {
                    $((Boxed::$kind(a), Boxed::$kind(b)) => a.$method(b),)*
                    _ => unreachable!("the operands lie in one field"),
                }
            }
        }
    };
}

boxed!(Prime(BigGF), Finite(Algebraic<DynGF>), Number(Algebraic<QQ>));

crate::coeff_ops!(Boxed);

/// Factors over the one infinite kind.
pub fn split(cx: Context<'_, Boxed>, f: &[Boxed]) -> Result<Vec<Vec<Boxed>>> {
    let BoxedField::Number(field) = cx.ctx else {
        return Err(Error::Unsupported("norms in a finite field".into()));
    };
    let f: Vec<Algebraic<QQ>> = f.iter().cloned().map(Delegate::back).collect();
    Ok(crate::linalg::map(&norm::split(cx.over(field), &f)?, Delegate::there))
}

/// Modulo primes, over the one infinite kind.
pub fn gcd(cx: Context<'_, Boxed>, polys: [&[Boxed]; 2]) -> Result<Option<Vec<Boxed>>> {
    let BoxedField::Number(field) = cx.ctx else { return Ok(None) };
    let opened = |f: &[Boxed]| {
        f.iter()
            .map(|c| Algebraic::<QQ>::back(c.clone()).coefficients().to_vec())
            .collect::<Vec<_>>()
    };
    let closed = |f: &[Vec<QQ>]| {
        f.iter().map(|coeff| Boxed::Number(field.element(coeff.clone()))).collect::<Vec<_>>()
    };
    let divides = |g: &[Vec<QQ>]| {
        polys.iter().all(|f| dense::rem(&Generic::of(cx), f, &closed(g)).is_empty())
    };
    Ok(Some(closed(&modular::gcd(
        field.coefficients(),
        [&opened(polys[0]), &opened(polys[1])],
        cx.meter,
        divides,
    )?)))
}
