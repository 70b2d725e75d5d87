//! Divisors of a monomial in few variables, by bit sets.

use std::ops::RangeInclusive;

use super::packing::Packing;

const MAX_VARIABLES: usize = 16;

/// A shorter list is searched as fast without bit sets, and a longer one faster by a tree.
const LENGTHS: RangeInclusive<usize> = 48..=1 << 14;

/// Each exponent up to the greatest takes a set.
const MAX_EXPONENT: u32 = 63;

type Block = [u64; 4];

/// For each variable and exponent, the monomials of a list that have at most that exponent.
pub struct Sieve {
    /// For each variable, its first set and its greatest exponent.
    places: Vec<(usize, u32)>,
    /// By block of the list, and then by set.
    blocks: Vec<Block>,
    sets: usize,
}

impl Sieve {
    /// `None` unless it suits the monomials in `words`.
    pub fn new(packing: &Packing, words: &[u64]) -> Option<Sieve> {
        let (n, count) = (packing.variables(), words.len() / packing.words());
        (LENGTHS.contains(&count) && (1..=MAX_VARIABLES).contains(&n)).then_some(())?;
        let (mut places, mut sets) = (Vec::new(), 0);
        for top in packing.exponents(&packing.ceiling(words)) {
            places.push((sets, Some(top).filter(|&top| top <= MAX_EXPONENT)?));
            sets += top as usize + 1;
        }
        let mut blocks = vec![Block::default(); count.div_ceil(256) * sets];
        for (i, monomial) in words.chunks_exact(packing.words()).enumerate() {
            for (v, (first, _)) in places.iter().enumerate() {
                blocks[i / 256 * sets + first + packing.exponent(monomial, v) as usize]
                    [i / 64 % 4] |= 1 << (i % 64);
            }
        }
        for block in blocks.chunks_exact_mut(sets) {
            for set in places.iter().flat_map(|&(first, top)| first..first + top as usize) {
                block[set + 1] = std::array::from_fn(|k| block[set][k] | block[set + 1][k]);
            }
        }
        Some(Sieve { places, blocks, sets })
    }

    /// Shows `stop` the place of each monomial with no greater exponent, in order, until it says true.
    #[inline]
    pub fn search(&self, packing: &Packing, monomial: &[u64], mut stop: impl FnMut(usize) -> bool) {
        let mut chosen = [0; MAX_VARIABLES];
        for (v, (set, &(first, top))) in chosen.iter_mut().zip(&self.places).enumerate() {
            *set = first + packing.exponent(monomial, v).min(top) as usize;
        }
        for (i, block) in self.blocks.chunks_exact(self.sets).enumerate() {
            let meet = |left: Block, &set: &usize| std::array::from_fn(|k| left[k] & block[set][k]);
            let left = chosen[..self.places.len()].iter().fold([u64::MAX; 4], meet);
            if left == Block::default() {
                continue;
            }
            for (k, mut bits) in left.into_iter().enumerate() {
                while bits != 0 {
                    if stop(256 * i + 64 * k + bits.trailing_zeros() as usize) {
                        return;
                    }
                    bits &= bits - 1;
                }
            }
        }
    }
}
