//! Any field, through its own operators.

use super::Arithmetic;
use crate::budget::Meter;
use crate::coeff::{Coeff, Field};
use crate::raw::{Context, Quotient};

/// Over a domain, only units may be inverted.
#[derive(Clone)]
pub struct Generic<K: Coeff> {
    pub ctx: K::Ctx,
    zero: K,
    one: K,
    /// Only ever divides 1.
    quotient: Quotient<K>,
}

impl<K: Coeff> Generic<K> {
    pub fn of(cx: Context<'_, K>) -> Self {
        Generic {
            ctx: cx.ctx.clone(),
            zero: cx.integer(0),
            one: cx.integer(1),
            quotient: cx.quotient,
        }
    }

    pub fn of_domain(ctx: &K::Ctx) -> Self {
        Generic::of(Context::scalar(ctx, &Meter::UNLIMITED))
    }

    pub fn new(ctx: &K::Ctx) -> Self
    where
        K: Field,
    {
        Generic { quotient: |_, b| b.inv(), ..Generic::of_domain(ctx) }
    }
}

impl<K: Coeff> Arithmetic for Generic<K> {
    type Element = K;
    type Sum = K;

    fn integer(&self, n: u64) -> K {
        K::from_integer(&self.ctx, &n.into())
    }

    fn is_zero(&self, a: &K) -> bool {
        a.is_zero()
    }

    fn neg(&self, a: &K) -> K {
        -a.clone()
    }

    fn add(&self, a: &K, b: &K) -> K {
        a.clone() + b
    }

    fn one(&self) -> K {
        self.one.clone()
    }

    fn zero(&self) -> K {
        self.zero.clone()
    }

    fn mul(&self, a: &K, b: &K) -> K {
        a.clone() * b
    }

    fn inv(&self, a: &K) -> K {
        (self.quotient)(&self.one, a).expect("`Field::inv` gave no inverse for a nonzero element")
    }

    fn sum_of(&self, a: &K) -> K {
        a.clone()
    }

    fn add_product(&self, sum: &mut K, a: &K, b: &K) {
        if !b.is_zero() {
            sum.add_product(a, b);
        }
    }

    fn take(&self, sum: &mut K) -> K {
        std::mem::replace(sum, self.zero.clone())
    }

    fn bytes(&self, row: &[K]) -> usize {
        size_of_val(row) + row.iter().map(K::heap_bytes).sum::<usize>()
    }
}
