//! Sparse polynomials that do not know their ring.

mod arithmetic;
mod division;
mod entry;
pub mod fractions;
mod growth;
pub(crate) mod large;
mod parts;
pub mod print;
mod program;
mod substitution;
mod sweep;
mod terms;

use std::borrow::Cow;
use std::sync::OnceLock;

pub use entry::{
    add, derivative, divide, evaluate, exact_div, mul, pow, run, s_polynomial, substitute, sum,
    sum_of_terms,
};
pub use program::{Outcome, Step};
pub use terms::{TermQueue, TermSum};

use crate::budget::Meter;
use crate::coeff::{Coeff, Field, field_quotient, integer};
use crate::error::{Error, Result};
use crate::monomial::{Layout, Packing};
use crate::runtime::{Abilities, Kind};

/// Divides coefficients exactly, as [`Coeff::checked_div`] does.
pub type Quotient<K> = fn(&K, &K) -> Option<K>;

/// What an operation needs from the ring and the budget.
pub struct Context<'a, K: Coeff> {
    pub layout: &'a Layout,
    pub ctx: &'a K::Ctx,
    pub quotient: Quotient<K>,
    pub meter: &'a Meter,
}

impl<K: Coeff> Clone for Context<'_, K> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<K: Coeff> Copy for Context<'_, K> {}

impl<'a, K: Coeff> Context<'a, K> {
    /// For coefficients alone, which are polynomials in no variables.
    pub fn scalar(ctx: &'a K::Ctx, meter: &'a Meter) -> Self {
        static LAYOUT: OnceLock<Layout> = OnceLock::new();
        Context {
            layout: LAYOUT.get_or_init(|| Layout::grevlex(0)),
            ctx,
            quotient: K::checked_div,
            meter,
        }
    }

    /// Dividing by [`Field::inv`], which a user's `checked_div` may not do.
    pub fn in_field(self) -> Self
    where
        K: Field,
    {
        Context { quotient: field_quotient, ..self }
    }

    /// The same monomials and budget, with other coefficients.
    pub fn over<L: Coeff>(self, ctx: &'a L::Ctx) -> Context<'a, L> {
        Context { layout: self.layout, ctx, quotient: L::checked_div, meter: self.meter }
    }

    /// What the coefficient ring is.
    pub fn kind(&self) -> Kind {
        K::runtime_kind(self.ctx, Abilities::of_domain(self.quotient))
    }

    pub fn integer(&self, n: i64) -> K {
        integer(self.ctx, n)
    }

    /// Exact division by `b`, which is inverted once if it is a unit.
    pub fn divider<'b>(&self, b: &'b K) -> impl Fn(K) -> Option<K> + use<'b, K> {
        let quotient = self.quotient;
        let inverse = (self.quotient)(&self.integer(1), b);
        move |a| match &inverse {
            Some(inverse) => Some(a * inverse),
            None => quotient(&a, b),
        }
    }

    pub fn divide(&self, a: &K, b: &K) -> Result<K> {
        if b.is_zero() {
            return Err(Error::DivisionByZero);
        }
        (self.quotient)(a, b)
            .ok_or_else(|| Error::NotDivisible { dividend: a.to_string(), divisor: b.to_string() })
    }
}

/// Terms in strictly decreasing order, with no zero coefficient.
///
/// The level may be wider than needed, so equal polynomials can differ in their words.
#[derive(Clone, Debug, PartialEq)]
pub struct Raw<T> {
    /// Which packing of the layout the monomials use.
    pub level: usize,
    pub words: Vec<u64>,
    pub coeffs: Vec<T>,
}

impl<T> Raw<T> {
    pub fn zero() -> Self {
        Raw::empty(0)
    }

    pub fn empty(level: usize) -> Self {
        Raw { level, words: Vec::new(), coeffs: Vec::new() }
    }

    #[allow(clippy::len_without_is_empty, reason = "that is `is_zero`")]
    pub fn len(&self) -> usize {
        self.coeffs.len()
    }

    pub fn is_zero(&self) -> bool {
        self.coeffs.is_empty()
    }

    /// True for zero too.
    pub fn is_constant(&self) -> bool {
        self.words.iter().all(|&word| word == 0)
    }

    pub fn monomial(&self, index: usize) -> &[u64] {
        let stride = self.words.len() / self.len();
        &self.words[index * stride..][..stride]
    }

    pub fn monomials(&self) -> std::slice::ChunksExact<'_, u64> {
        self.words.chunks_exact(self.words.len().checked_div(self.len()).unwrap_or(1))
    }

    pub fn exponents(&self, layout: &Layout, index: usize) -> Vec<u32> {
        layout.packing(self.level).exponents(self.monomial(index))
    }

    /// Appends a term below all others.
    pub fn push(&mut self, monomial: &[u64], coeff: T) {
        match *monomial {
            [word] => self.words.push(word),
            _ => self.words.extend_from_slice(monomial),
        }
        self.coeffs.push(coeff);
    }

    /// The same monomials with other coefficients.
    pub fn map<U>(&self, f: impl FnMut(&T) -> U) -> Raw<U> {
        let coeffs = self.coeffs.iter().map(f).collect();
        Raw { level: self.level, words: self.words.clone(), coeffs }
    }

    pub fn into_map<U>(self, f: impl FnMut(T) -> U) -> Raw<U> {
        let coeffs = self.coeffs.into_iter().map(f).collect();
        Raw { level: self.level, words: self.words, coeffs }
    }

    /// The terms to which `f` gives a coefficient.
    pub fn filter_map<U>(&self, mut f: impl FnMut(&[u64], &T) -> Option<U>) -> Raw<U> {
        let mut result = Raw::empty(self.level);
        for (monomial, coeff) in self.monomials().zip(&self.coeffs) {
            if let Some(coeff) = f(monomial, coeff) {
                result.push(monomial, coeff);
            }
        }
        result
    }

    /// The same monomials with the items of a row, where `convert` gives them a coefficient.
    pub fn with_coeffs<E, U>(&self, row: Vec<E>, convert: impl Fn(E) -> Option<U>) -> Raw<U> {
        let (words, coeffs) = (Vec::with_capacity(self.words.len()), Vec::with_capacity(row.len()));
        let mut f = Raw { level: self.level, words, coeffs };
        for (monomial, item) in self.monomials().zip(row) {
            convert(item).into_iter().for_each(|coeff| f.push(monomial, coeff));
        }
        f
    }

    pub fn words_in(&self, layout: &Layout, packing: &Packing) -> Result<Cow<'_, [u64]>> {
        layout.repack(self.level, &self.words, packing)
    }

    /// The total degree of each term.
    pub fn degrees<'a>(&'a self, layout: &'a Layout) -> impl Iterator<Item = u64> + 'a {
        self.monomials().map(|monomial| layout.packing(self.level).degree(monomial))
    }

    pub fn is_homogeneous(&self, layout: &Layout) -> bool {
        let mut degrees = self.degrees(layout);
        degrees.next().is_none_or(|first| degrees.all(|degree| degree == first))
    }

    /// The greatest exponent of each variable.
    pub fn greatest_exponents(&self, layout: &Layout) -> Vec<u32> {
        let packing = layout.packing(self.level);
        packing.exponents(&packing.ceiling(&self.words))
    }

    pub fn same_monomials<U>(&self, layout: &Layout, other: &Raw<U>) -> bool {
        let theirs = other.words_in(layout, layout.packing(self.level));
        theirs.is_ok_and(|theirs| *theirs == *self.words)
    }
}

impl<T: Clone> Raw<T> {
    /// The sum of terms with distinct monomials, whose exponents `fill` writes over zeros.
    pub fn from_distinct_terms(
        layout: &Layout,
        coeffs: &[T],
        fill: &mut dyn FnMut(usize, &mut [u32]) -> Result<()>,
    ) -> Result<Self> {
        let (level, words) = layout.pack_all(coeffs.len(), fill)?;
        let packing = layout.packing(level);
        let mut result = Raw::empty(level);
        for index in packing.descending(&words) {
            let monomial = &words[index as usize * packing.words()..][..packing.words()];
            result.push(monomial, coeffs[index as usize].clone());
        }
        Ok(result)
    }

    /// The sum of terms with distinct exponent vectors and nonzero coefficients.
    pub fn from_exponents(
        layout: &Layout,
        terms: impl IntoIterator<Item = (impl AsRef<[u32]>, T)>,
    ) -> Result<Self> {
        let (exponents, coeffs): (Vec<_>, Vec<_>) = terms.into_iter().unzip();
        Raw::from_distinct_terms(layout, &coeffs, &mut |i, out| {
            out.copy_from_slice(exponents[i].as_ref());
            Ok(())
        })
    }

    /// The polynomial in the layout `to`. `rewrite` turns old exponents into new ones, written over
    /// zeros, and must keep the monomials distinct.
    pub fn rewritten(
        &self,
        from: &Layout,
        to: &Layout,
        rewrite: &dyn Fn(&[u32], &mut [u32]),
    ) -> Result<Self> {
        let mut old = vec![0; from.variables()];
        Raw::from_distinct_terms(to, &self.coeffs, &mut |index, new| {
            from.packing(self.level).unpack(self.monomial(index), &mut old);
            rewrite(&old, new);
            Ok(())
        })
    }

    /// The polynomial under another order on the same variables.
    pub fn reordered(&self, from: &Layout, to: &Layout) -> Result<Self> {
        self.rewritten(from, to, &|old, new| new.copy_from_slice(old))
    }

    pub fn repacked(&self, layout: &Layout, packing: &Packing) -> Result<Self> {
        let words = self.words_in(layout, packing)?.into_owned();
        Ok(Raw { level: packing.level(), words, coeffs: self.coeffs.clone() })
    }
}

impl<K: Coeff> Raw<K> {
    pub fn constant(layout: &Layout, coeff: K) -> Self {
        if coeff.is_zero() {
            return Raw::zero();
        }
        Raw { level: 0, words: layout.packing(0).one(), coeffs: vec![coeff] }
    }

    pub fn term(layout: &Layout, exponents: &[u32], coeff: K) -> Result<Self> {
        let (level, words) = layout.widening(0, |p| Ok((p.level(), p.packed(exponents)?)))?;
        Ok(if coeff.is_zero() { Raw::zero() } else { Raw { level, words, coeffs: vec![coeff] } })
    }

    pub fn variable(layout: &Layout, ctx: &K::Ctx, index: usize) -> Self {
        let mut exponents = vec![0; layout.variables()];
        exponents[index] = 1;
        Raw::term(layout, &exponents, integer(ctx, 1)).expect("the widest packing holds a variable")
    }

    pub fn equals(&self, layout: &Layout, other: &Self) -> bool {
        self.coeffs == other.coeffs && self.same_monomials(layout, other)
    }

    pub fn negated(self) -> Self {
        self.into_map(|coeff| -coeff)
    }

    pub fn scaled(self, factor: &K) -> Self {
        if factor.is_zero() { Raw::zero() } else { self.into_map(|coeff| coeff * factor) }
    }

    /// Zero stays zero.
    pub fn monic(self) -> Self
    where
        K: Field,
    {
        match self.coeffs.first().and_then(K::inv) {
            Some(inverse) if inverse.clone() * &self.coeffs[0] != self.coeffs[0] => {
                self.scaled(&inverse)
            }
            _ => self,
        }
    }

    /// The bytes of one term, without those of its coefficient on the heap.
    pub fn term_bytes(&self) -> usize {
        size_of::<K>() + size_of_val(&*self.words) / self.len().max(1)
    }

    pub fn bytes(&self) -> usize {
        let heap: usize = self.coeffs.iter().map(K::heap_bytes).sum();
        size_of_val(&*self.words) + size_of_val(&*self.coeffs) + heap
    }

    pub fn is_canonical(&self, layout: &Layout) -> bool {
        let packing = layout.packing(self.level);
        self.words.len() == self.len() * packing.words()
            && packing.check(&self.words).is_ok()
            && self.monomials().is_sorted_by(|a, b| packing.compare(a, b).is_gt())
            && !self.coeffs.iter().any(K::is_zero)
    }
}

/// The narrowest level at which all of `polys` can be packed without a check.
pub fn common_level<'a, T: 'a>(polys: impl IntoIterator<Item = &'a Raw<T>>) -> usize {
    polys.into_iter().map(|poly| poly.level).max().unwrap_or(0)
}
