//! How a sweep multiplies and adds coefficients.

use crate::arithmetic::Bare;
use crate::coeff::{Coeff, DynGF, ZZ};

pub trait Kernel<K> {
    type Factor: Clone;
    type Sum: Clone;

    /// The budget is checked after this many rows of products.
    const ROWS: usize;

    fn factor(&self, coeff: &K) -> Self::Factor;
    fn zero(&self) -> Self::Sum;
    fn add(&self, sum: &mut Self::Sum, coeff: &K);
    fn add_product(&self, sum: &mut Self::Sum, a: &Self::Factor, b: &Self::Factor);

    /// The value, unless it is zero. The sum becomes zero.
    fn take(&self, sum: &mut Self::Sum) -> Option<K>;

    /// Whether the sums have room for this coefficient of a quotient.
    fn admits(&self, _: &K) -> bool {
        true
    }
}

/// The type's own operators. It holds a zero.
pub struct Plain<K>(pub K);

impl<K: Coeff> Kernel<K> for Plain<K> {
    type Factor = K;
    type Sum = K;
    const ROWS: usize = 4;

    fn factor(&self, coeff: &K) -> K {
        coeff.clone()
    }

    fn zero(&self) -> K {
        self.0.clone()
    }

    fn add(&self, sum: &mut K, coeff: &K) {
        *sum += coeff;
    }

    fn add_product(&self, sum: &mut K, a: &K, b: &K) {
        sum.add_product(a, b);
    }

    fn take(&self, sum: &mut K) -> Option<K> {
        (!sum.is_zero()).then(|| std::mem::replace(sum, self.zero()))
    }
}

/// Integers of one word, with sums of two. The caller has bounded the sums.
pub struct Words {
    /// The most bits in a coefficient of the quotient.
    pub room: u32,
}

impl Kernel<ZZ> for Words {
    type Factor = i64;
    type Sum = i128;
    const ROWS: usize = 1024;

    fn factor(&self, coeff: &ZZ) -> i64 {
        coeff.to_i64().expect("the factors fit a word")
    }

    fn zero(&self) -> i128 {
        0
    }

    fn add(&self, sum: &mut i128, coeff: &ZZ) {
        *sum += coeff.to_i128().expect("the dividend fits two words");
    }

    #[inline(always)]
    fn add_product(&self, sum: &mut i128, a: &i64, b: &i64) {
        *sum += i128::from(*a) * i128::from(*b);
    }

    #[inline(always)]
    fn take(&self, sum: &mut i128) -> Option<ZZ> {
        (*sum != 0).then(|| ZZ(std::mem::take(sum).into()))
    }

    fn admits(&self, coeff: &ZZ) -> bool {
        coeff.to_i64().is_some_and(|n| n.unsigned_abs() >> self.room == 0)
    }
}

/// A prime field, reduced late.
pub struct Lazy<A>(pub A);

impl<A: Bare<DynGF, Sum: Default + PartialEq>> Kernel<DynGF> for Lazy<A> {
    type Factor = A::Element;
    type Sum = A::Sum;
    const ROWS: usize = 1024;

    fn factor(&self, coeff: &DynGF) -> A::Element {
        self.0.bare(coeff)
    }

    fn zero(&self) -> A::Sum {
        A::Sum::default()
    }

    fn add(&self, sum: &mut A::Sum, coeff: &DynGF) {
        self.0.add_product(sum, &self.0.bare(coeff), &self.0.one());
    }

    #[inline(always)]
    fn add_product(&self, sum: &mut A::Sum, a: &A::Element, b: &A::Element) {
        self.0.add_product(sum, a, b);
    }

    #[inline(always)]
    fn take(&self, sum: &mut A::Sum) -> Option<DynGF> {
        let value = (*sum != self.zero()).then(|| self.0.take(sum))?;
        (!self.0.is_zero(&value)).then(|| self.0.dress(value))
    }
}
