//! Any field, through its own operators.

use super::Arithmetic;
use crate::coeff::{Field, ZZ};

pub struct Generic<K: Field> {
    ctx: K::Ctx,
    zero: K,
}

impl<K: Field> Generic<K> {
    pub fn new(ctx: &K::Ctx) -> Self {
        Generic { ctx: ctx.clone(), zero: K::from_integer(ctx, &ZZ::from(0)) }
    }
}

impl<K: Field> Arithmetic for Generic<K> {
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

    fn mul(&self, a: &K, b: &K) -> K {
        a.clone() * b
    }

    fn inv(&self, a: &K) -> K {
        a.inv().expect("`Field::inv` gave no inverse for a nonzero element")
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
