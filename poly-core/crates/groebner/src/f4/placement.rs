//! Choosing which new polynomials share a support.

use std::cmp::Reverse;
use std::sync::Arc;

use kernel::arithmetic::Arithmetic;
use kernel::gather::Gather;
use kernel::sort::StableSort;

use super::matrix::{MonicRow, Tail};

/// A family may store this many entries for every 10 that are not zero. An entry in a shared pass
/// costs a fraction of one in a row on its own.
const PADDED_PER_TEN: usize = 14;

/// How many recent families a line may join.
const CANDIDATES: usize = 12;

/// Where the entries of some lines are stored.
#[derive(Clone)]
pub struct Placement {
    /// Increasing columns.
    pub supports: Vec<Vec<u32>>,
    /// One for each line.
    pub slots: Vec<Slot>,
}

#[derive(Clone, Copy, Default)]
pub struct Slot {
    pub lead: u32,
    pub support: u32,
    pub len: u32,
}

struct Family {
    support: usize,
    bits: Vec<u64>,
    members: usize,
    stored: usize,
    nonzero: usize,
}

fn count(words: impl Iterator<Item = u64>) -> usize {
    words.map(|word| word.count_ones() as usize).sum()
}

impl Family {
    /// The entries that a line with these bits adds. Its lead is the least so far, so each new
    /// column lengthens every member.
    fn growth(&self, bits: &[u64], lead: u32) -> usize {
        let new = count(bits.iter().zip(&self.bits).map(|(line, family)| line & !family));
        let whole = lead as usize / 64;
        let part = lead % 64;
        let below =
            self.bits[..whole].iter().copied().chain([self.bits[whole] & ((1 << part) - 1)]);
        count(below) + new * (self.members + 1)
    }

    fn columns(&self) -> Vec<u32> {
        let mut columns = Vec::with_capacity(count(self.bits.iter().copied()));
        for (&word, first) in self.bits.iter().zip((0..).step_by(64)) {
            let mut rest = word;
            while rest != 0 {
                columns.push(first + rest.trailing_zeros());
                rest &= rest - 1;
            }
        }
        columns
    }
}

/// Greedily, from the greatest lead down, puts each line where it adds the fewest entries.
pub fn place<A: Arithmetic>(field: &A, lines: &[MonicRow<A::Element>], width: usize) -> Placement {
    let mut order: Vec<usize> = (0..lines.len()).gather();
    order.stable_sort_by_key(|&i| Reverse(lines[i].lead));
    let mut supports = Vec::new();
    let mut slots = vec![Slot::default(); lines.len()];
    let mut families: Vec<Family> = Vec::new();
    for i in order {
        let MonicRow { lead, tail } = &lines[i];
        let columns = tail.entries().filter(|entry| !field.is_zero(entry.1)).map(|entry| entry.0);
        slots[i] = Slot { lead: *lead, support: supports.len() as u32, len: 0 };
        // For a line this sparse, the bit sets cost more than sharing saves.
        if tail.values.len() < 8 + *lead as usize / 256 {
            supports.push(columns.gather());
            continue;
        }
        let mut bits = vec![0; width.div_ceil(64).min(*lead as usize / 64 + 1)];
        columns.for_each(|column| bits[column as usize / 64] |= 1 << (column % 64));
        let nonzero = count(bits.iter().copied());
        let fits = |(index, family): (usize, &Family)| {
            let growth = family.growth(&bits, *lead);
            let is_dense =
                10 * (family.stored + growth) <= PADDED_PER_TEN * (family.nonzero + nonzero);
            (is_dense && growth <= 3 * nonzero).then_some((growth, index))
        };
        let family = match families.iter().enumerate().rev().take(CANDIDATES).filter_map(fits).min()
        {
            Some((growth, index)) => {
                let mut family = families.remove(index);
                family.bits.iter_mut().zip(&bits).for_each(|(family, line)| *family |= line);
                family.members += 1;
                family.stored += growth;
                family.nonzero += nonzero;
                family
            }
            None => {
                supports.push(Vec::new());
                Family { support: supports.len() - 1, bits, members: 1, stored: nonzero, nonzero }
            }
        };
        slots[i].support = family.support as u32;
        families.push(family);
    }
    for family in families {
        supports[family.support] = family.columns();
    }
    for slot in &mut slots {
        slot.len = supports[slot.support as usize].partition_point(|&c| c < slot.lead) as u32;
    }
    Placement { supports, slots }
}

/// A place in each of two lists, and how many items agree from there on.
type Stretch = (usize, usize, usize);

/// The columns that two increasing lists have in common.
fn stretches(a: &[u32], b: &[u32]) -> Vec<Stretch> {
    let (mut i, mut j, mut stretches) = (0, 0, Vec::new());
    while let (Some(x), Some(y)) = (a.get(i), b.get(j)) {
        let count = a[i..].iter().zip(&b[j..]).take_while(|pair| pair.0 == pair.1).count();
        stretches.extend((count > 0).then_some((i, j, count)));
        (i, j) = (i + count + usize::from(x < y), j + count + usize::from(y < x));
    }
    stretches
}

impl Placement {
    /// The coefficients of each line in its slot, or `None` if the lines do not fit the slots.
    pub fn fill<A: Arithmetic>(
        &self,
        field: &A,
        lines: Vec<MonicRow<A::Element>>,
    ) -> Option<Vec<Vec<A::Element>>> {
        // The lines of one block have the same columns, and mostly the same support.
        let mut known: Option<(Arc<[u32]>, u32, Vec<Stretch>)> = None;
        let fill = |(slot, line): (&Slot, MonicRow<A::Element>)| {
            let (support, len) = (&self.supports[slot.support as usize], slot.len as usize);
            let MonicRow { lead, tail: Tail { columns, mut values } } = line;
            if lead != slot.lead {
                return None;
            }
            if columns[..values.len()] == support[..len] {
                values.shrink_to_fit();
                return Some(values);
            }
            known.take_if(|known| !Arc::ptr_eq(&known.0, &columns) || known.1 != slot.support);
            let stretches = &known
                .get_or_insert_with(|| {
                    (columns.clone(), slot.support, stretches(&columns, support))
                })
                .2;
            let mut coeffs = vec![field.zero(); len];
            for &(from, to, count) in stretches {
                let count =
                    count.min(values.len().saturating_sub(from)).min(len.saturating_sub(to));
                if count > 0 {
                    coeffs[to..to + count].swap_with_slice(&mut values[from..from + count]);
                }
            }
            values.iter().fold(true, |all, value| all & field.is_zero(value)).then_some(coeffs)
        };
        (lines.len() == self.slots.len())
            .then(|| self.slots.iter().zip(lines).map(fill).gather())?
    }
}
