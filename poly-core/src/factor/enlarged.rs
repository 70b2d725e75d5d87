//! An extension of a finite field that has too few points.

use std::collections::BTreeMap;

use dashu_int::UBig;

use super::finite;
use super::frame::Sparse;
use crate::arithmetic::{Arithmetic, Points};
use crate::budget::Meter;
use crate::dense::{self, Dense};
use crate::error::Result;
use crate::random::Random;

#[derive(Clone)]
pub struct Enlarged<A: Points> {
    base: A,
    base_size: UBig,
    modulus: Dense<A>,
}

impl<A: Points> Enlarged<A> {
    /// The least extension with `wanted` elements, unless `base` has them.
    pub fn new(base: &A, wanted: u64, random: &mut Random, meter: &Meter) -> Result<Option<Self>> {
        let Some(base_size) = base.size().filter(|size| *size < wanted.into()) else {
            return Ok(None);
        };
        let degree = (2..).find(|&k| base_size.pow(k) >= wanted.into()).expect("the powers grow");
        loop {
            let modulus: Dense<A> =
                (0..degree).map(|_| base.random(random, 0)).chain([base.one()]).collect();
            if finite::is_irreducible(base, &modulus, meter)? {
                return Ok(Some(Enlarged { base: base.clone(), base_size, modulus }));
            }
        }
    }

    pub fn raise(&self, f: &Sparse<A::Element>) -> Sparse<Dense<A>> {
        f.map(|coeff| vec![coeff.clone()])
    }

    /// The polynomial over the base field, if it lies there.
    pub fn lower(&self, f: &Sparse<Dense<A>>) -> Option<Sparse<A::Element>> {
        f.coeffs.iter().all(|coeff| coeff.len() == 1).then(|| f.map(|coeff| coeff[0].clone()))
    }

    /// The products of the orbits of the Frobenius map, if it permutes these factors.
    pub fn norms(
        &self,
        factors: &[Sparse<Dense<A>>],
        meter: &Meter,
    ) -> Result<Option<Vec<Sparse<A::Element>>>> {
        let table = |f: &Sparse<Dense<A>>| {
            f.terms().map(|(e, c)| (e.to_vec(), c.clone())).collect::<BTreeMap<_, _>>()
        };
        let (mut left, mut norms) = (factors.iter().map(table).collect::<Vec<_>>(), Vec::new());
        while let Some(first) = left.pop() {
            let (mut product, mut conjugate) = (first.clone(), first.clone());
            loop {
                conjugate.values_mut().for_each(|coeff| *coeff = self.pow(coeff, &self.base_size));
                if conjugate == first {
                    break;
                }
                let Some(place) = left.iter().position(|f| *f == conjugate) else {
                    return Ok(None);
                };
                let mut sums = BTreeMap::new();
                for (a, c) in left.swap_remove(place) {
                    meter.check()?;
                    for (b, d) in &product {
                        let exponents: Vec<u32> = a.iter().zip(b).map(|(a, b)| a + b).collect();
                        self.add_product(sums.entry(exponents).or_default(), &c, d);
                    }
                }
                product = sums.into_iter().map(|(e, mut sum)| (e, self.take(&mut sum))).collect();
                product.retain(|_, coeff| !coeff.is_empty());
            }
            let mut norm = Sparse::new(factors[0].width);
            product.into_iter().for_each(|(exponents, coeff)| norm.push(&exponents, coeff));
            norms.push(self.lower(&norm).expect("the Frobenius map fixes a norm"));
        }
        Ok(Some(norms))
    }
}

impl<A: Points> Arithmetic for Enlarged<A> {
    type Element = Dense<A>;
    type Sum = Vec<A::Sum>;

    fn integer(&self, n: u64) -> Dense<A> {
        dense::trimmed(&self.base, vec![self.base.integer(n)])
    }

    fn zero(&self) -> Dense<A> {
        Vec::new()
    }

    fn is_zero(&self, a: &Dense<A>) -> bool {
        a.is_empty()
    }

    fn neg(&self, a: &Dense<A>) -> Dense<A> {
        a.iter().map(|coeff| self.base.neg(coeff)).collect()
    }

    fn add(&self, a: &Dense<A>, b: &Dense<A>) -> Dense<A> {
        dense::add(&self.base, a.clone(), b)
    }

    fn mul(&self, a: &Dense<A>, b: &Dense<A>) -> Dense<A> {
        let mut sum = Vec::new();
        self.add_product(&mut sum, a, b);
        self.take(&mut sum)
    }

    fn inv(&self, a: &Dense<A>) -> Dense<A> {
        let inverse = dense::inverse(&self.base, a, &self.modulus, &Meter::UNLIMITED);
        inverse.ok().flatten().expect("the modulus is irreducible")
    }

    fn sum_of(&self, a: &Dense<A>) -> Vec<A::Sum> {
        self.base.sums(a)
    }

    fn add_product(&self, sum: &mut Vec<A::Sum>, a: &Dense<A>, b: &Dense<A>) {
        if a.is_empty() || b.is_empty() {
            return;
        }
        sum.resize(sum.len().max(a.len() + b.len() - 1), self.base.sum_of(&self.base.zero()));
        for (shift, a) in a.iter().enumerate().filter(|term| !self.base.is_zero(term.1)) {
            sum[shift..].iter_mut().zip(b).for_each(|(sum, b)| self.base.add_product(sum, a, b));
        }
    }

    fn take(&self, sum: &mut Vec<A::Sum>) -> Dense<A> {
        let (base, degree) = (&self.base, self.modulus.len() - 1);
        while let Some(mut top) = (sum.len() > degree).then(|| sum.pop()).flatten() {
            let (factor, start) = (base.neg(&base.take(&mut top)), sum.len() - degree);
            sum[start..]
                .iter_mut()
                .zip(&self.modulus)
                .for_each(|(sum, m)| base.add_product(sum, &factor, m));
        }
        dense::trimmed(base, base.values(std::mem::take(sum)))
    }
}

impl<A: Points> Points for Enlarged<A> {
    fn characteristic(&self) -> UBig {
        self.base.characteristic()
    }

    fn size(&self) -> Option<UBig> {
        Some(self.base_size.pow(self.modulus.len() - 1))
    }

    fn random(&self, random: &mut Random, _: u64) -> Dense<A> {
        dense::trimmed(
            &self.base,
            self.modulus[1..].iter().map(|_| self.base.random(random, 0)).collect(),
        )
    }
}
