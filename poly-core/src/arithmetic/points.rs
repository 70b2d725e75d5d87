//! What evaluation and factoring need to know of a field.

use dashu_int::ops::UnsignedAbs;
use dashu_int::{IBig, UBig};

use super::{Arithmetic, Generic, Small, Wide};
use crate::budget::Meter;
use crate::coeff::{DynGF, Field, ZZ};
use crate::error::Result;
use crate::random::Random;
use crate::raw::Context;

/// A field from which points can be drawn.
pub trait Points: Arithmetic + Clone {
    /// Whether the field can have too few points, so that code for its extensions is needed.
    const MAY_BE_SMALL: bool = true;

    fn characteristic(&self) -> UBig;

    /// The number of elements, if it is known to be finite.
    fn size(&self) -> Option<UBig>;

    /// Any element of a finite field. Otherwise an integer up to `range` in size.
    fn random(&self, random: &mut Random, range: u64) -> Self::Element;

    /// The monic gcd of two nonzero polynomials, if the field has a better way than Euclid's.
    fn own_gcd(&self, _: [&[Self::Element]; 2], _: &Meter) -> Result<Option<Vec<Self::Element>>> {
        Ok(None)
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

/// The arithmetic of the coefficient type `K`.
pub trait Bare<K>: Points {
    fn bare(&self, coeff: &K) -> Self::Element;
    fn dress(&self, element: Self::Element) -> K;
}

macro_rules! prime_field {
    ($type:ty, $prime:tt, $may_be_small:literal) => {
        impl Points for $type {
            const MAY_BE_SMALL: bool = $may_be_small;

            fn characteristic(&self) -> UBig {
                self.$prime.get().into()
            }

            fn size(&self) -> Option<UBig> {
                Some(self.characteristic())
            }

            fn random(&self, random: &mut Random, _: u64) -> Self::Element {
                random.below(self.$prime.get()) as Self::Element
            }
        }

        impl Bare<DynGF> for $type {
            #[inline]
            fn bare(&self, coeff: &DynGF) -> Self::Element {
                coeff.value as Self::Element
            }

            #[inline]
            fn dress(&self, element: Self::Element) -> DynGF {
                DynGF { value: element.into(), prime: self.$prime }
            }
        }
    };
}

prime_field!(Small, prime, true);
prime_field!(Wide, 0, false);

impl<K: Field> Points for Generic<K> {
    fn own_gcd(&self, polys: [&[K]; 2], meter: &Meter) -> Result<Option<Vec<K>>> {
        K::field_factor_hook().dense_gcd(Context::scalar(&self.ctx, meter), polys)
    }

    fn characteristic(&self) -> UBig {
        K::characteristic(&self.ctx).0.unsigned_abs()
    }

    fn size(&self) -> Option<UBig> {
        K::size(&self.ctx).map(|size| size.0.unsigned_abs())
    }

    fn random(&self, random: &mut Random, range: u64) -> K {
        match self.size() {
            Some(size) => K::element(&self.ctx, &ZZ(random.below_big(&size).into())),
            None => {
                K::from_integer(&self.ctx, &ZZ(IBig::from(random.below(2 * range + 1)) - range))
            }
        }
    }
}

impl<K: Field> Bare<K> for Generic<K> {
    fn bare(&self, coeff: &K) -> K {
        coeff.clone()
    }

    fn dress(&self, element: K) -> K {
        element
    }
}
