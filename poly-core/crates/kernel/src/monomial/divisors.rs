//! Finding which of many monomials divide a given one.

use std::ops::ControlFlow;

use super::packing::{Packing, Threshold};
use super::sieve::Sieve;
use crate::gather::Gather;

/// The most entries in a leaf. A node costs a query about as much as testing a few masks, and this
/// many entries fill three cache lines.
const LEAF: usize = 12;

/// A fixed list of monomials, indexed for divisibility queries.
///
/// Each bit of a monomial's mask says that one field reaches one threshold, so a divisor's mask
/// is a subset. The list is split again and again on the bit that halves it best, and a query
/// skips every subtree whose common bits it lacks.
pub struct Divisors {
    /// If there is one, it stands in for the tree, and the entries keep their order.
    sieve: Option<Sieve>,
    thresholds: Vec<Threshold>,
    nodes: Vec<Node>,
    entries: Vec<Entry>,
    words: Vec<u64>,
}

#[derive(Clone, Copy)]
struct Entry {
    mask: u64,
    /// The place in the list.
    rank: u32,
    label: u32,
}

/// Nodes are in preorder. An inner node has no entries of its own.
struct Node {
    common: u64,
    least_rank: u32,
    after_subtree: u32,
    entries: std::ops::Range<u32>,
}

impl Divisors {
    /// Indexes labelled monomials, the most wanted first.
    pub fn new<'a>(packing: &Packing, list: impl Iterator<Item = (u32, &'a [u64])>) -> Divisors {
        let mut labels = Vec::new();
        let mut words = Vec::new();
        for (label, monomial) in list {
            labels.push(label);
            words.extend_from_slice(monomial);
        }
        Self::of_words(packing, labels, words)
    }

    fn of_words(packing: &Packing, labels: Vec<u32>, words: Vec<u64>) -> Divisors {
        let sieve = Sieve::new(packing, &words);
        let thresholds =
            if sieve.is_some() { Vec::new() } else { packing.thresholds(&packing.ceiling(&words)) };
        let mut index =
            Divisors { sieve, thresholds, nodes: Vec::new(), entries: Vec::new(), words };
        let monomials = index.words.chunks_exact(packing.words()).zip(labels).zip(0..);
        index.entries = monomials
            .map(|((m, label), rank)| Entry {
                mask: packing.mask(m, &index.thresholds),
                rank,
                label,
            })
            .gather();
        if index.sieve.is_none() {
            index.split(0, index.entries.len());
        }
        index
    }

    fn split(&mut self, start: usize, end: usize) {
        let entries = &mut self.entries[start..end];
        let Some(first) = entries.first() else { return };
        let node = self.nodes.len();
        let least_rank = first.rank;
        let common = entries.iter().fold(!0, |common, entry| common & entry.mask);
        self.nodes.push(Node { common, least_rank, after_subtree: 0, entries: 0..0 });
        let mut counts = [0; 64];
        for entry in entries.iter().filter(|_| end - start > LEAF) {
            let mut rest = entry.mask & !common;
            while rest != 0 {
                counts[rest.trailing_zeros() as usize] += 1;
                rest &= rest - 1;
            }
        }
        let useful = (0..64).filter(|&bit| counts[bit] > 0);
        match useful.min_by_key(|&bit| entries.len().abs_diff(2 * counts[bit])) {
            Some(bit) => {
                move_last(entries, 1 << bit);
                self.split(start, end - counts[bit]);
                self.split(end - counts[bit], end);
            }
            None => self.nodes[node].entries = start as u32..end as u32,
        }
        self.nodes[node].after_subtree = self.nodes.len() as u32;
    }

    /// The label of the first divisor in the list.
    #[inline]
    pub fn first(&self, packing: &Packing, monomial: &[u64]) -> Option<u32> {
        let mut found = None;
        self.search(packing, monomial, |entry| {
            found = Some(entry.label);
            ControlFlow::Break(entry.rank)
        });
        found
    }

    /// Whether some divisor's label passes the test.
    pub fn any(&self, packing: &Packing, monomial: &[u64], test: impl Fn(u32) -> bool) -> bool {
        let mut found = false;
        self.search(packing, monomial, |entry| {
            found = test(entry.label);
            if found { ControlFlow::Break(0) } else { ControlFlow::Continue(()) }
        });
        found
    }

    /// Visits divisors. After `Break(rank)`, only those before that rank.
    #[inline]
    fn search(
        &self,
        packing: &Packing,
        monomial: &[u64],
        mut visit: impl FnMut(&Entry) -> ControlFlow<u32>,
    ) {
        let stride = monomial.len();
        if let Some(sieve) = &self.sieve {
            return sieve.search(packing, monomial, |rank| {
                packing.divides(&self.words[rank * stride..][..stride], monomial)
                    && visit(&self.entries[rank]).is_break()
            });
        }
        let absent = !packing.mask(monomial, &self.thresholds);
        let mut next = 0;
        let mut bound = u32::MAX;
        while let Some(node) = self.nodes.get(next) {
            if node.common & absent != 0 || node.least_rank >= bound {
                next = node.after_subtree as usize;
                continue;
            }
            for entry in &self.entries[node.entries.start as usize..node.entries.end as usize] {
                if entry.mask & absent == 0
                    && entry.rank < bound
                    && packing
                        .divides(&self.words[entry.rank as usize * stride..][..stride], monomial)
                    && let ControlFlow::Break(rank) = visit(entry)
                {
                    bound = rank;
                }
            }
            next += 1;
        }
    }
}

/// Moves the entries whose masks have `bit` behind the others. Each part keeps its order.
fn move_last(entries: &mut [Entry], bit: u64) {
    let mut moved = Vec::with_capacity(entries.len());
    for i in 0..entries.len() {
        if entries[i].mask & bit == 0 {
            entries[i - moved.len()] = entries[i];
        } else {
            moved.push(entries[i]);
        }
    }
    let kept = entries.len() - moved.len();
    entries[kept..].copy_from_slice(&moved);
}
