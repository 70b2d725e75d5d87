use poly_core::prelude::*;
use poly_core::{GroebnerBasis, GroebnerOptions, Ideal, Method};

use crate::families::family;

/// A seeded stream of small numbers.
pub struct Dice(pub u64);

impl Dice {
    pub fn below(&mut self, bound: usize) -> usize {
        self.0 =
            self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (self.0 >> 33) as usize % bound
    }

    pub fn poly<R: Ring>(
        &mut self,
        ring: &R,
        terms: usize,
        degree: usize,
        homogeneous: bool,
    ) -> Poly<R> {
        let term = |_| {
            let mut exponents = vec![0; ring.arity() + 1];
            (0..degree)
                .for_each(|_| exponents[self.below(ring.arity() + usize::from(!homogeneous))] += 1);
            exponents.pop();
            (self.below(19) as i64 - 9, exponents)
        };
        Poly::from_terms(ring, (0..terms).map(term)).unwrap()
    }

    /// Up to `most` generators with a few terms of degree up to 3. One ideal in four is homogeneous.
    pub fn ideal<R: Ring>(&mut self, ring: &R, most: usize) -> Ideal<R> {
        let (count, homogeneous) = (2 + self.below(most - 1), self.below(4) == 0);
        let generator = |_| {
            let (terms, degree) = (2 + self.below(3), 2 + self.below(2));
            self.poly(ring, terms, degree, homogeneous)
        };
        Ideal::new(ring, (0..count).map(generator))
    }
}

pub fn prime(p: u64) -> Prime {
    Prime::new(p).unwrap()
}

pub fn named<K: Coeff>(ctx: K::Ctx, name: &str, size: usize, order: Order) -> Ideal<DynRing<K>> {
    let system = family(name, size).unwrap();
    let ring = DynRing::new(ctx, &system.names, order).unwrap();
    Ideal::new(&ring, ring.parse_list(&system.polys.join(",")).unwrap())
}

pub fn with<R: Ring<Coeff: Field>>(ideal: &Ideal<R>, options: GroebnerOptions) -> GroebnerBasis<R> {
    ideal.clone().with_options(options).groebner_basis().unwrap()
}

pub fn f4() -> GroebnerOptions {
    GroebnerOptions::new().method(Method::F4)
}

pub fn buchberger() -> GroebnerOptions {
    GroebnerOptions::new().method(Method::Buchberger)
}

/// Every S-polynomial is divided, with no criterion, and the result is reduced by hand.
pub fn textbook<R: Ring<Coeff: Field>>(ideal: &Ideal<R>) -> Vec<Poly<R>> {
    let mut basis: Vec<_> = ideal.generators().iter().filter(|f| !f.is_zero()).cloned().collect();
    let mut newer = 0;
    while newer < basis.len() {
        for older in 0..newer {
            let rest = remainder(&basis[older].s_polynomial(&basis[newer]).unwrap(), &basis);
            basis.extend((!rest.is_zero()).then_some(rest));
        }
        newer += 1;
    }
    for _ in 0..basis.len() {
        let rest = remainder(&basis.remove(0), &basis);
        basis.extend((!rest.is_zero()).then(|| rest.monic()));
    }
    basis.sort_by(|f, g| f.leading_monomial().partial_cmp(&g.leading_monomial()).unwrap());
    basis
}

pub fn remainder<R: Ring>(f: &Poly<R>, divisors: &[Poly<R>]) -> Poly<R> {
    f.divide(divisors).unwrap().remainder
}
