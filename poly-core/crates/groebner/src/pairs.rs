//! Critical pairs, pruned by the criteria of Gebauer and Möller (GM88).

use std::collections::BTreeMap;

use kernel::budget::Meter;
use kernel::error::Result;
use kernel::gather::Gather;
use kernel::monomial::{Divisors, Packing, Width, minimal_colons};
use kernel::sort::StableSort;
use kernel::with_width;

/// Two polynomials, by order of insertion, with `older < newer`.
pub struct Pair {
    pub older: u32,
    pub newer: u32,
    pub lcm: Vec<u64>,
}

/// Older polynomials, each with the colon of its lead by a newer one.
pub type Colons = Vec<(u32, Vec<u64>)>;

/// The leading monomials of a growing basis, and the pairs still to reduce.
pub struct Pairs<'a> {
    packing: &'a Packing,
    leads: Vec<u64>,
    /// In a module, only leads of one component form pairs.
    positions: Vec<u32>,
    /// By how much each polynomial's sugar exceeds the degree of its lead.
    surplus: Vec<u64>,
    /// Those whose lead no later lead divides.
    alive: Vec<u32>,
    /// The same, by position.
    siblings: BTreeMap<u32, Vec<u32>>,
    /// By sugar.
    waiting: BTreeMap<u64, Vec<Pair>>,
}

impl<'a> Pairs<'a> {
    pub fn new(packing: &'a Packing) -> Self {
        let (leads, positions, surplus, alive, siblings, waiting) = Default::default();
        Pairs { packing, leads, positions, surplus, alive, siblings, waiting }
    }

    #[inline]
    pub fn lead(&self, index: u32) -> &[u64] {
        &self.leads[index as usize * self.packing.words()..][..self.packing.words()]
    }

    pub fn alive(&self) -> &[u32] {
        &self.alive
    }

    /// The living polynomials by increasing lead.
    pub fn sorted_alive(&self) -> Vec<u32> {
        let mut alive = self.alive.clone();
        alive.stable_sort_by(|&a, &b| self.packing.compare(self.lead(a), self.lead(b)));
        alive
    }

    pub fn waiting(&self) -> usize {
        self.waiting.values().map(Vec::len).sum()
    }

    pub fn bytes(&self) -> usize {
        self.waiting() * (size_of::<Pair>() + 8 * self.packing.words()) + 8 * self.leads.len()
    }

    pub fn least_sugar(&self) -> Option<u64> {
        self.waiting.keys().next().copied()
    }

    /// Adds a polynomial. Its pairs come from the minimal generators of the colon of the old leads
    /// by the new one, which are returned.
    pub fn insert(&mut self, lead: &[u64], surplus: u64) -> Result<Colons> {
        self.leads.extend_from_slice(lead);
        self.positions.push(self.packing.position(lead));
        self.admit(self.colons(self.surplus.len() as u32), surplus)
    }

    /// Adds polynomials without surplus, and shows `each` their leads and colons. Threads find those of
    /// a run of leads, which hold until one of them retires a polynomial.
    pub fn insert_all(
        &mut self,
        leads: &[u64],
        meter: &Meter,
        each: &mut dyn FnMut(&[u64], &Colons) -> Result<()>,
    ) -> Result<()> {
        self.leads.extend_from_slice(leads);
        self.positions.extend(
            leads.chunks_exact(self.packing.words()).map(|lead| self.packing.position(lead)),
        );
        let (end, threads, mut run) = (self.positions.len() as u32, meter.threads(), 1);
        while let next = self.surplus.len() as u32
            && next < end
        {
            let (indices, alive) = (next..end.min(next + run), self.alive.len());
            let found = match run < 32 || alive < 256 {
                true => indices.map(|i| self.colons(i)).gather(),
                false => meter.map(indices, |i| Ok(self.colons(i)))?,
            };
            run = if threads > 1 { (2 * run).min(1 << 10) } else { 1 };
            for (colons, i) in found.into_iter().zip(next..) {
                let colons = self.admit(colons, 0)?;
                each(self.lead(i), &colons)?;
                meter.spend(2000 + 30 * self.alive.len() as u64);
                meter.check()?;
                if self.alive.len() != alive + (i + 1 - next) as usize {
                    run = 1;
                    break;
                }
            }
        }
        Ok(())
    }

    /// Those of a lead that is not yet admitted, if the ones before it retire none.
    fn colons(&self, index: u32) -> Colons {
        let (packing, lead, position) =
            (self.packing, self.lead(index), self.positions[index as usize]);
        let pending =
            (self.surplus.len() as u32..index).filter(|&i| self.positions[i as usize] == position);
        let among = self
            .siblings
            .get(&position)
            .map_or(&[][..], Vec::as_slice)
            .iter()
            .copied()
            .chain(pending);
        match packing.is_tag(lead) {
            // A syzygy that this one retires must be reduced by it, or a generator would be lost.
            true => among
                .filter(|&i| packing.divides(lead, self.lead(i)))
                .map(|i| (i, Vec::new()))
                .collect(),
            false => minimal_colons(packing, &self.leads, among, lead),
        }
    }

    /// Forms the pairs of the next lead, and retires its multiples.
    fn admit(&mut self, colons: Colons, surplus: u64) -> Result<Colons> {
        let (packing, newer) = (self.packing, self.surplus.len() as u32);
        let lead = &self.leads[newer as usize * packing.words()..][..packing.words()];
        let position = self.positions[newer as usize];
        for &(older, _) in &colons {
            if !packing.coprime(self.lead(older), lead) {
                let lcm = packing.lcm(self.lead(older), lead)?;
                let sugar =
                    packing.weight(&lcm).saturating_add(surplus.max(self.surplus[older as usize]));
                self.waiting.entry(sugar).or_default().push(Pair { older, newer, lcm });
            }
        }
        let (leads, siblings) = (&self.leads, self.siblings.entry(position).or_default());
        let retired: Vec<u32> = with_width!(lead.len(), |width| {
            let n = width.get();
            siblings
                .iter()
                .copied()
                .filter(|&i| packing.divides(&lead[..n], &leads[i as usize * n..][..n]))
                .collect()
        });
        if !retired.is_empty() {
            for list in [&mut *siblings, &mut self.alive] {
                list.retain(|i| retired.binary_search(i).is_err());
            }
        }
        siblings.push(newer);
        self.alive.push(newer);
        self.surplus.push(surplus);
        if lead.iter().all(|&word| word == 0) {
            self.waiting.clear();
        }
        Ok(colons)
    }

    /// The chain criterion: a later lead divides the lcm, and both its pairs have a smaller one.
    fn is_bridged(&self, pair: &Pair, by: u32) -> bool {
        let is_smaller = |end| !self.packing.is_lcm(self.lead(end), self.lead(by), &pair.lcm);
        by > pair.newer
            && !self.packing.is_tag(&pair.lcm)
            && is_smaller(pair.older)
            && is_smaller(pair.newer)
    }

    /// Removes the pair of least sugar and, among those, of least lcm.
    pub fn pop(&mut self) -> Option<(u64, Pair)> {
        loop {
            let mut entry = self.waiting.first_entry()?;
            let sugar = *entry.key();
            let pairs = entry.get_mut();
            let by_lcm =
                |&a: &usize, &b: &usize| self.packing.compare(&pairs[a].lcm, &pairs[b].lcm);
            let pair = pairs.swap_remove((0..pairs.len()).min_by(by_lcm)?);
            if pairs.is_empty() {
                entry.remove();
            }
            let bridges =
                |by| self.packing.divides(self.lead(by), &pair.lcm) && self.is_bridged(&pair, by);
            if !(pair.newer + 1..self.surplus.len() as u32).any(bridges) {
                return Some((sugar, pair));
            }
        }
    }

    /// Removes all pairs of this sugar. `divisors` indexes leads by their number here.
    pub fn pop_all(&mut self, sugar: u64, divisors: &Divisors) -> Vec<Pair> {
        let mut pairs = self.waiting.remove(&sugar).unwrap_or_default();
        // A bridge has a smaller lcm with the newer lead. If that lacks one variable of the pair's lcm, the
        // bridge divides it, and has retired it.
        let is_direct = |pair: &Pair| {
            self.packing.degree(&pair.lcm) == self.packing.degree(self.lead(pair.newer)) + 1
                && self.alive.binary_search(&pair.newer).is_ok()
        };
        pairs.retain(|pair| {
            is_direct(pair)
                || !divisors.any(self.packing, &pair.lcm, |by| self.is_bridged(pair, by))
        });
        pairs
    }

    pub fn discard(&mut self, sugar: u64) {
        self.waiting.remove(&sugar);
    }
}
