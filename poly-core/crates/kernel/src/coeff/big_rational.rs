//! `num_rational::BigRational` as an exchange type and as a field.

use num_rational::BigRational;
use num_traits::Zero;

use super::{Coeff, DynGF, Field, FieldName, Prime, QQ, RootFinder, ZZ, field_quotient, transfer};
use crate::error::Result;
use crate::gather::Gather;
use crate::raw::Context;
use crate::runtime::{Abilities, Kind, Kinds, Value};

impl Coeff for BigRational {
    type Ctx = ();

    fn from_integer(_: &(), n: &ZZ) -> Self {
        BigRational::from_integer(n.into())
    }

    fn is_zero(&self) -> bool {
        Zero::is_zero(self)
    }

    fn characteristic(_: &()) -> ZZ {
        ZZ::from(0)
    }

    fn checked_div(&self, divisor: &Self) -> Option<Self> {
        field_quotient(self, divisor)
    }

    fn heap_bytes(&self) -> usize {
        (self.numer().bits() + self.denom().bits()) as usize / 8
    }

    const RUNTIME_KINDS: Kinds = Kinds::RATIONALS;

    #[inline]
    fn runtime_kind(_: &(), _: Abilities<Self>) -> Kind {
        Kind::Rationals
    }

    fn to_runtime_value(&self) -> Value {
        QQ::from(self).to_runtime_value()
    }

    fn from_runtime_value(_: &(), value: Value) -> Self {
        QQ::from_runtime_value(&(), value).into()
    }

    fn field_name(_: &()) -> FieldName {
        FieldName::Rationals
    }

    fn rationals(&self) -> Vec<QQ> {
        vec![self.into()]
    }

    fn reduced(
        _: &(),
        values: &[Self],
        prime: Prime,
        root: RootFinder,
    ) -> Result<Option<Vec<DynGF>>> {
        QQ::reduced(&(), &values.iter().map(QQ::from).gather::<Vec<_>>(), prime, root)
    }

    fn image_in<L: Coeff>(&self, target: Context<'_, L>) -> Result<L> {
        transfer(&QQ::from(self), target)
    }
}

impl Field for BigRational {
    fn inv(&self) -> Option<Self> {
        (!Zero::is_zero(self)).then(|| self.recip())
    }
}

/// The same number, in lowest terms.
///
/// # Panics
/// On a zero denominator, which only `new_raw` can make.
impl From<&BigRational> for QQ {
    fn from(q: &BigRational) -> QQ {
        // `new_raw` also skips the reduction to lowest terms.
        QQ::new(q.numer(), q.denom()).expect("a BigRational has a zero denominator")
    }
}

impl From<BigRational> for QQ {
    fn from(q: BigRational) -> QQ {
        QQ::from(&q)
    }
}

impl From<&QQ> for BigRational {
    fn from(q: &QQ) -> BigRational {
        BigRational::new_raw(q.numerator().into(), q.denominator().into())
    }
}

impl From<QQ> for BigRational {
    fn from(q: QQ) -> BigRational {
        BigRational::from(&q)
    }
}

impl super::FieldOps for BigRational {
    fn pow(&self, exponent: u32) -> Self {
        super::power(&(), self, exponent)
    }
}
