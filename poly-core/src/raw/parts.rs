//! Finding a term, and splitting a polynomial by degree.

use std::cmp::Ordering;
use std::collections::BTreeMap;

use super::Raw;
use crate::monomial::Layout;

impl<T: Clone> Raw<T> {
    /// The index of the term with these exponents.
    pub fn position(&self, layout: &Layout, exponents: &[u32]) -> Option<usize> {
        let packing = layout.packing(self.level);
        let wanted = packing.packed(exponents).ok()?;
        let (mut low, mut high) = (0, self.len());
        while low < high {
            let middle = low.midpoint(high);
            match packing.compare(self.monomial(middle), &wanted) {
                Ordering::Greater => low = middle + 1,
                Ordering::Less => high = middle,
                Ordering::Equal => return Some(middle),
            }
        }
        None
    }

    pub fn homogeneous_components(&self, layout: &Layout) -> BTreeMap<u64, Self> {
        let packing = layout.packing(self.level);
        self.split_by(|monomial| packing.degree(monomial))
    }

    /// The coefficient of each power of a variable.
    pub fn collect(&self, layout: &Layout, variable: usize) -> BTreeMap<u32, Self> {
        let packing = layout.packing(self.level);
        let mut parts = self.split_by(|monomial| packing.exponent(monomial, variable));
        let mut exponents = vec![0; layout.variables()];
        for (&exponent, part) in &mut parts {
            exponents[variable] = exponent;
            let power = packing.packed(&exponents).expect("a divisor of a packed monomial fits");
            // Dividing every term by one monomial keeps their order.
            part.words.iter_mut().zip(power.iter().cycle()).for_each(|(word, by)| *word -= by);
        }
        parts
    }

    fn split_by<D: Ord>(&self, key: impl Fn(&[u64]) -> D) -> BTreeMap<D, Self> {
        let mut parts = BTreeMap::new();
        for (monomial, coeff) in self.monomials().zip(&self.coeffs) {
            let part = parts.entry(key(monomial)).or_insert_with(|| Raw::empty(self.level));
            part.push(monomial, coeff.clone());
        }
        parts
    }
}
