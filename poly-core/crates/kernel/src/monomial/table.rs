//! Interning of packed monomials.

use super::Width;

/// Numbers monomials from 0 in the order of their first appearance.
///
/// Open addressing, at most half full. A slot holds the number plus one, and in the bits above the
/// size of the table a tag from the hash, so a probe seldom reads a wrong monomial.
#[derive(Clone)]
pub struct Table {
    stride: usize,
    count: usize,
    words: Vec<u64>,
    slots: Vec<u32>,
}

/// Enough that a small polynomial never makes the table grow.
const LEAST_SLOTS: usize = 128;

#[inline(always)]
fn hash(words: impl Iterator<Item = u64>) -> u64 {
    // The products do not depend on each other, so they overlap in the pipeline.
    let mut key = 0x9e37_79b9_7f4a_7c15_u64;
    let mut mixed = 0;
    for word in words {
        let product = u128::from(word) * u128::from(key);
        key = key.wrapping_mul(0xd134_2543_de82_ef95);
        mixed ^= product as u64 ^ (product >> 64) as u64;
    }
    mixed.wrapping_mul(0xbf58_476d_1ce4_e5b9)
}

/// The first slot to try, and the tag.
#[inline(always)]
fn split(hash: u64, mask: usize) -> (usize, u32) {
    ((hash >> 32) as usize & mask, hash as u32 & !(mask as u32))
}

impl Table {
    pub const ABSENT: u32 = u32::MAX;

    pub fn new(stride: usize) -> Table {
        Table {
            stride,
            count: 0,
            words: Vec::with_capacity(LEAST_SLOTS / 2),
            slots: vec![0; LEAST_SLOTS],
        }
    }

    /// The table of these monomials, in their order.
    pub fn of_distinct(stride: usize, words: Vec<u64>) -> Table {
        let count = words.len() / stride;
        let mut table = Table { stride, count, words, slots: Vec::new() };
        table.rehash((2 * count + count / 2 + 1).next_power_of_two().max(LEAST_SLOTS));
        table
    }

    #[inline]
    #[allow(clippy::len_without_is_empty, reason = "no caller asks")]
    pub fn len(&self) -> usize {
        self.count
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&*self.words) + size_of_val(&*self.slots)
    }

    /// Empties the table, keeping room for as many monomials as it held.
    pub fn clear(&mut self) {
        self.slots.truncate((4 * self.count).next_power_of_two().max(LEAST_SLOTS));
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

    /// The number of `a * b`, or `ABSENT`.
    #[inline(always)]
    pub fn find_product(&self, width: impl Width, a: &[u64], b: &[u64]) -> u32 {
        let product = a[..width.get()].iter().zip(&b[..width.get()]).map(|(a, b)| a + b);
        self.probe(width, hash(product.clone()), product).unwrap_or(Self::ABSENT)
    }

    /// Appends the number of `shift` times each monomial in `words`, or `ABSENT`.
    ///
    /// A large table misses the cache twice per look-up. Each of those loads gets a loop without
    /// branches of its own, so that the misses overlap.
    #[inline(always)]
    pub fn find_products(
        &self,
        width: impl Width,
        words: &[u64],
        shift: &[u64],
        all: &mut Vec<u32>,
    ) {
        const RUN: usize = 64;
        let n = width.get();
        let shift = &shift[..width.get()];
        let mask = self.slots.len() - 1;
        let mut buffer = [0; RUN];
        for run in words.chunks(RUN * n) {
            let ids = &mut buffer[..run.len() / n];
            for (i, id) in ids.iter_mut().enumerate() {
                let monomial = &run[i * n..][..n];
                let (index, tag) = split(hash((0..n).map(|k| monomial[k] + shift[k])), mask);
                let first = self.slots[index];
                let second = self.slots[(index + 1) & mask];
                // A slot with this tag gives its number, and any other something larger.
                *id = ((first ^ tag).min(second ^ tag) & mask as u32).saturating_sub(1);
            }
            let mut wrong = 0_u64;
            for (i, &id) in ids.iter().enumerate() {
                let mut difference = 1;
                if let Some(stored) = self.words.get(id as usize * n..id as usize * n + n) {
                    let monomial = &run[i * n..][..n];
                    difference =
                        (0..n).fold(0, |seen, k| seen | (stored[k] ^ (monomial[k] + shift[k])));
                }
                wrong |= u64::from(difference != 0) << i;
            }
            while wrong != 0 {
                let i = wrong.trailing_zeros() as usize;
                ids[i] = self.find_product(width, &run[i * n..], shift);
                wrong &= wrong - 1;
            }
            all.extend_from_slice(ids);
        }
    }

    /// Interns the products that [`find_products`](Self::find_products) did not find.
    #[inline(always)]
    pub fn intern_absent(
        &mut self,
        width: impl Width,
        words: &[u64],
        shift: &[u64],
        ids: &mut [u32],
    ) {
        for (i, id) in ids.iter_mut().enumerate().filter(|entry| *entry.1 == Self::ABSENT) {
            *id = self.intern_product(width, &words[i * width.get()..], shift);
        }
    }

    pub fn find(&self, monomial: &[u64]) -> Option<u32> {
        let words = monomial.iter().copied();
        self.probe(self.stride, hash(words.clone()), words).ok()
    }

    #[inline(always)]
    fn intern_words(&mut self, width: impl Width, words: impl Iterator<Item = u64> + Clone) -> u32 {
        let hash = hash(words.clone());
        self.probe(width, hash, words.clone()).unwrap_or_else(|vacant| {
            self.words.extend(words);
            self.occupy(vacant, hash)
        })
    }

    /// The monomial's number, or the vacant slot where it belongs.
    #[inline(always)]
    fn probe(
        &self,
        width: impl Width,
        hash: u64,
        words: impl Iterator<Item = u64> + Clone,
    ) -> Result<u32, usize> {
        let mask = self.slots.len() - 1;
        let (mut index, tag) = split(hash, mask);
        loop {
            let slot = self.slots[index];
            if slot == 0 {
                return Err(index);
            }
            if (slot ^ tag) as usize <= mask {
                let id = (slot ^ tag) - 1;
                let stored = &self.words[id as usize * width.get()..][..width.get()];
                if stored.iter().zip(words.clone()).fold(0, |seen, (a, b)| seen | (a ^ b)) == 0 {
                    return Ok(id);
                }
            }
            index = (index + 1) & mask;
        }
    }

    #[inline]
    fn occupy(&mut self, vacant: usize, hash: u64) -> u32 {
        self.count += 1;
        self.slots[vacant] = split(hash, self.slots.len() - 1).1 | self.count as u32;
        if 2 * self.count > self.slots.len() {
            self.rehash(2 * self.slots.len());
        }
        self.count as u32 - 1
    }

    #[cold]
    fn rehash(&mut self, slots: usize) {
        assert!(self.count <= 1 << 30, "a table holds at most 2^30 monomials");
        let mask = slots - 1;
        self.slots.clear();
        self.slots.resize(mask + 1, 0);
        for (monomial, number) in self.words.chunks_exact(self.stride).zip(1..) {
            let (mut index, tag) = split(hash(monomial.iter().copied()), mask);
            while self.slots[index] != 0 {
                index = (index + 1) & mask;
            }
            self.slots[index] = tag | number;
        }
    }
}
