//! Reduction of one polynomial at a time, over a field or free of fractions over the integers.

use kernel::budget::Meter;
use kernel::coeff::{Coeff, Field, ZZ};
use kernel::error::Result;
use kernel::monomial::{Packing, Table};
use kernel::raw::fractions::make_primitive;
use kernel::raw::{Context, Raw, TermQueue};
use kernel::runtime::Runtime;

use crate::buckets::Buckets;

/// In 43 variables, F4 takes 270 ns for an entry of a matrix whose rows seldom meet, and a product 70 ns.
const CREDIT: u64 = 4;

/// So many rows take some tens of megabytes. Later ones earn nothing.
const MAX_ROWS: usize = 1 << 19;

/// How a polynomial is scaled to stand for all its scalar multiples.
pub trait Scaling<K: Coeff> {
    /// Whether coefficients grow so fast that the smallest reducer is best, even a retired one. The scalar
    /// of a remainder is then not kept.
    const SWELLS: bool = false;

    fn normalize(coeffs: &mut [K]);

    /// `(s, f)` with `s * coeff + f * lead = 0`, where `lead` leads a normalised polynomial.
    /// `None` stands for s = 1.
    fn cancel(coeff: K, lead: &K) -> (Option<K>, K);
}

/// Over a field: the leading coefficient is 1.
pub struct Monic;

/// Over the integers: the content is 1 and the leading coefficient is positive.
pub struct Primitive;

impl<K: Field> Scaling<K> for Monic {
    fn normalize(coeffs: &mut [K]) {
        if let Some(inverse) = coeffs.first().and_then(K::inv) {
            coeffs.iter_mut().for_each(|coeff| *coeff *= &inverse);
        }
    }

    fn cancel(coeff: K, _: &K) -> (Option<K>, K) {
        (None, -coeff)
    }
}

impl Scaling<ZZ> for Primitive {
    fn normalize(coeffs: &mut [ZZ]) {
        make_primitive(coeffs);
    }

    fn cancel(coeff: ZZ, lead: &ZZ) -> (Option<ZZ>, ZZ) {
        if lead.0.is_one() {
            return (None, -coeff);
        }
        let common = coeff.gcd(lead).0;
        if common.is_one() {
            return (Some(lead.clone()), -coeff);
        }
        let scale = &lead.0 / &common;
        ((!scale.is_one()).then_some(ZZ(scale)), ZZ(-coeff.0 / common))
    }
}

/// A polynomial under reduction. All polynomials given to it use its packing.
pub struct Reducer<'a, K> {
    packing: &'a Packing,
    queue: TermQueue<'a, K>,
    meter: Meter,
    one: K,
    shift: Vec<u64>,
    monomial: Vec<u64>,
    /// Products of coefficients that may still be spent, weighted by size.
    pub allowance: u64,
    /// For sparse rows, what stands in for the queue, and the monomials that have been reduced.
    sparse: Option<(Buckets<'a, K>, Table)>,
}

impl<'a, K: Runtime> Reducer<'a, K> {
    pub fn new(cx: Context<'_, K>, packing: &'a Packing) -> Result<Self> {
        let queue = TermQueue::new(cx, packing)?;
        let one = cx.integer(1);
        let shift = packing.one();
        let monomial = packing.one();
        Ok(Reducer {
            packing,
            queue,
            meter: cx.meter.clone(),
            one,
            shift,
            monomial,
            allowance: u64::MAX,
            sparse: None,
        })
    }

    /// F4 would have to build each distinct row too, which takes as long as `CREDIT` products for each
    /// term. So the allowance then runs out only if rows repeat often enough for a matrix to gain.
    pub fn expect_sparse_rows(&mut self) -> Result<()> {
        let rows = Table::new(self.packing.words());
        self.sparse = Some((Buckets::new(self.packing, &self.meter)?, rows));
        Ok(())
    }

    pub fn load(&mut self, f: &Raw<K>) -> Result<()> {
        match &mut self.sparse {
            Some((sum, _)) => sum.add_multiple(&self.one, &self.packing.one(), &f.words, &f.coeffs),
            None => self.queue.sum.add(&f.words, &f.coeffs),
        }
    }

    /// Loads a scalar multiple of the S-polynomial.
    pub fn load_pair<S: Scaling<K>>(&mut self, f: &Raw<K>, g: &Raw<K>, lcm: &[u64]) -> Result<()> {
        let (scale, factor) = S::cancel(f.coeffs[0].clone(), &g.coeffs[0]);
        self.monomial.copy_from_slice(lcm);
        self.add_tail(&scale.unwrap_or_else(|| self.one.clone()), f)?;
        self.add_tail(&factor, g)
    }

    /// Adds the tail of the multiple of `g` that leads with the current monomial.
    fn add_tail(&mut self, factor: &K, g: &Raw<K>) -> Result<()> {
        let (lead, tail) = g.words.split_at(self.shift.len());
        self.packing.divide(&self.monomial, lead, &mut self.shift);
        let size = |coeff: &K| 1 + coeff.heap_bytes() as u64 / 64;
        let cost = g.len() as u64 * size(factor) * size(&g.coeffs[0]);
        self.allowance = self.allowance.saturating_sub(cost);
        self.meter.spend(100 + 20 * cost);
        match &mut self.sparse {
            Some((sum, _)) => sum.add_multiple(factor, &self.shift, tail, &g.coeffs[1..]),
            None => self.queue.sum.add_multiple(factor, &self.shift, tail, &g.coeffs[1..]),
        }
    }

    fn pop(&mut self) -> Option<K> {
        match &mut self.sparse {
            Some((sum, _)) => sum.pop(&mut self.monomial),
            None => self.queue.pop(&mut self.monomial),
        }
    }

    /// The remainder of what was loaded, times the returned scalar. `find` gives a normalised
    /// polynomial whose lead divides the monomial. Once the allowance is spent, nothing is reduced.
    pub fn finish<'b, S: Scaling<K>>(
        &mut self,
        find: &mut dyn FnMut(&[u64]) -> Option<&'b Raw<K>>,
    ) -> Result<(Raw<K>, K)> {
        let mut remainder = Raw::<K>::empty(self.packing.level());
        let mut total = self.one.clone();

        while let Some(coeff) = self.pop() {
            let Some(g) = find(&self.monomial).filter(|_| self.allowance > 0) else {
                if remainder.is_zero() {
                    remainder.words.reserve(12);
                    remainder.coeffs.reserve(12);
                }
                remainder.push(&self.monomial, coeff);
                continue;
            };
            if let Some((_, rows)) = &mut self.sparse
                && rows.len() < MAX_ROWS
                && rows.len() == rows.intern(&self.monomial) as usize
            {
                self.allowance = self.allowance.saturating_add(CREDIT * g.len() as u64);
            }
            let (scale, factor) = S::cancel(coeff, &g.coeffs[0]);
            if let Some(scale) = scale {
                match &mut self.sparse {
                    Some((sum, _)) => sum.scale(&scale, &mut remainder.coeffs)?,
                    None => self.queue.scale(&scale, &mut remainder.coeffs)?,
                }
                if !S::SWELLS {
                    total *= scale;
                }
            }
            self.add_tail(&factor, g)?;
        }
        Ok((remainder, total))
    }
}
