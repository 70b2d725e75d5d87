//! Interning of packed monomials.

use std::hint::select_unpredictable;

use super::Width;

/// Numbers monomials from 0 in the order of their first appearance.
///
/// Open addressing, at most half full. A slot holds 32 bits of the hash above the number plus one,
/// so a probe seldom reads a wrong monomial and growth needs no hashing.
#[derive(Clone)]
pub struct Table {
    stride: usize,
    count: usize,
    words: Vec<u64>,
    slots: Vec<u64>,
}

const LOW: u64 = u32::MAX as u64;

#[inline(always)]
fn hash(words: impl Iterator<Item = u64>) -> u64 {
    // The products do not depend on each other, so they overlap in the pipeline.
    let mut key = 0x9e37_79b9_7f4a_7c15_u64;
    let mixed = words.fold(0, |mixed, word| {
        let product = u128::from(word) * u128::from(key);
        key = key.wrapping_mul(0xd134_2543_de82_ef95);
        mixed ^ product as u64 ^ (product >> 64) as u64
    });
    mixed.wrapping_mul(0xbf58_476d_1ce4_e5b9) & !LOW
}

impl Table {
    pub fn new(stride: usize) -> Table {
        Table { stride, count: 0, words: Vec::new(), slots: vec![0; 64] }
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.count
    }

    pub fn bytes(&self) -> usize {
        8 * (self.words.len() + self.slots.len())
    }

    /// Empties the table, keeping room for as many monomials as it held.
    pub fn clear(&mut self) {
        self.slots.truncate((4 * self.count).next_power_of_two().max(64));
        self.slots.fill(0);
        self.words.clear();
        self.count = 0;
    }

    #[inline]
    pub fn get(&self, id: u32) -> &[u64] {
        &self.words[id as usize * self.stride..][..self.stride]
    }

    /// The monomials numbered from `first` on, one after another.
    pub fn words_from(&self, first: usize) -> &[u64] {
        &self.words[first * self.stride..]
    }

    pub fn intern(&mut self, monomial: &[u64]) -> u32 {
        self.intern_words(self.stride, monomial.iter().copied())
    }

    /// The number of `a * b`. The caller checks new monomials for overflow.
    #[inline(always)]
    pub fn intern_product(&mut self, width: impl Width, a: &[u64], b: &[u64]) -> u32 {
        let (a, b) = (&a[..width.get()], &b[..width.get()]);
        self.intern_words(width, a.iter().zip(b).map(|(a, b)| a + b))
    }

    /// Appends the number of `shift` times each monomial in `words`.
    ///
    /// A large table misses the cache twice per look-up. Each of those loads gets a loop without
    /// branches of its own, so that the misses overlap.
    #[inline(always)]
    pub fn intern_products(
        &mut self,
        width: impl Width,
        words: &[u64],
        shift: &[u64],
        out: &mut Vec<u32>,
    ) {
        const RUN: usize = 64;
        let (n, shift) = (width.get(), &shift[..width.get()]);
        for run in words.chunks(RUN * n) {
            let (start, mask) = (out.len(), self.slots.len() - 1);
            out.extend(run.chunks_exact(n).map(|monomial| {
                let tag = hash(monomial.iter().zip(shift).map(|(a, b)| a + b));
                let index = (tag >> 32) as usize;
                let (first, second) = (self.slots[index & mask], self.slots[(index + 1) & mask]);
                (select_unpredictable(first & !LOW == tag, first, second) as u32).saturating_sub(1)
            }));
            let mut wrong = 0_u64;
            for (i, (monomial, &id)) in run.chunks_exact(n).zip(&out[start..]).enumerate() {
                let differs =
                    self.words.get(id as usize * n..id as usize * n + n).is_none_or(|stored| {
                        let words = stored.iter().zip(monomial).zip(shift);
                        words.fold(0, |seen, ((stored, a), b)| seen | (stored ^ (a + b))) != 0
                    });
                wrong |= u64::from(differs) << i;
            }
            while wrong != 0 {
                let i = wrong.trailing_zeros() as usize;
                out[start + i] = self.intern_product(width, &run[i * n..], shift);
                wrong &= wrong - 1;
            }
        }
    }

    pub fn find(&self, monomial: &[u64]) -> Option<u32> {
        let words = monomial.iter().copied();
        self.probe(self.stride, hash(words.clone()), words).ok()
    }

    #[inline(always)]
    fn intern_words(&mut self, width: impl Width, words: impl Iterator<Item = u64> + Clone) -> u32 {
        let tag = hash(words.clone());
        self.probe(width, tag, words.clone()).unwrap_or_else(|vacant| {
            self.words.extend(words);
            self.occupy(vacant, tag)
        })
    }

    /// The monomial's number, or the vacant slot where it belongs.
    #[inline(always)]
    fn probe(
        &self,
        width: impl Width,
        tag: u64,
        words: impl Iterator<Item = u64> + Clone,
    ) -> Result<u32, usize> {
        let mask = self.slots.len() - 1;
        let mut index = (tag >> 32) as usize & mask;
        loop {
            let slot = self.slots[index];
            if slot == 0 {
                return Err(index);
            }
            if slot & !LOW == tag {
                let id = slot as u32 - 1;
                let stored = &self.words[id as usize * width.get()..][..width.get()];
                if stored.iter().zip(words.clone()).fold(0, |seen, (a, b)| seen | (a ^ b)) == 0 {
                    return Ok(id);
                }
            }
            index = (index + 1) & mask;
        }
    }

    fn occupy(&mut self, vacant: usize, tag: u64) -> u32 {
        self.count += 1;
        assert!(self.count < 1 << 31, "a table holds fewer than 2^31 monomials");
        self.slots[vacant] = tag | self.count as u64;
        if 2 * self.count > self.slots.len() {
            let mask = 2 * self.slots.len() - 1;
            for slot in std::mem::replace(&mut self.slots, vec![0; mask + 1]) {
                let mut index = (slot >> 32) as usize & mask;
                while slot != 0 && self.slots[index] != 0 {
                    index = (index + 1) & mask;
                }
                self.slots[index] |= slot;
            }
        }
        self.count as u32 - 1
    }
}
