//! Sharing the recovery of fractions among threads and ranks.

use std::sync::Arc;

use kernel::budget::{Meter, progress};
use kernel::error::Result;
use kernel::gather::Gather;
use kernel::lifting::{Crt, Fractions, Helpers, Piece, lift_pieces};

use super::queue::{Parcel, Shared};
use super::ranks::Coordinator;

/// A parcel has at least this many residues, which take about a millisecond.
const LEAST_PARCEL: usize = 1 << 13;

pub struct Reconstructors<'a> {
    pub shared: Arc<Shared>,
    pub ranks: Option<Arc<Coordinator>>,
    pub meter: &'a Meter,
}

impl Reconstructors<'_> {
    /// This rank takes the parcels that no other has asked for.
    fn on_ranks(
        &self,
        ranks: &Coordinator,
        all: &Crt<'_>,
        pieces: &[Piece],
        count: usize,
    ) -> Result<Vec<Fractions>> {
        let primes: Arc<[_]> = all.fields().iter().map(|field| field.prime).collect();
        let chunks = pieces.chunks(pieces.len().div_ceil(count));
        let count = chunks.len();
        let parcel = |(number, pieces): (usize, &[Piece])| Parcel {
            number,
            primes: primes.clone(),
            pieces: pieces.to_vec(),
        };
        self.shared.update(|queue| {
            queue.parcels.extend(chunks.enumerate().map(parcel));
            ranks.assign(queue);
        });
        loop {
            let mut queue = self.shared.checked(self.meter)?;
            if queue.lifted.len() == count {
                let lifted = (0..count).filter_map(|number| queue.lifted.remove(&number)).flatten();
                let outcome = |(fractions, piece): (Option<_>, &Piece)| {
                    fractions.ok_or_else(|| piece.residues.clone())
                };
                return Ok(lifted.zip(pieces).map(outcome).gather());
            }
            let Some(parcel) = queue.parcels.pop_back() else {
                self.shared.wait(queue);
                continue;
            };
            drop(queue);
            let lifted = lift_pieces(all, parcel.pieces, self.meter)?
                .into_iter()
                .map(Fractions::ok)
                .gather();
            self.shared.queue().lifted.insert(parcel.number, lifted);
        }
    }
}

impl Helpers for Reconstructors<'_> {
    fn count(&self) -> usize {
        self.meter.threads() * self.ranks.as_ref().map_or(1, |ranks| 1 + ranks.count())
    }

    fn lift(&self, all: &Crt<'_>, pieces: Vec<Piece>) -> Result<Vec<Fractions>> {
        let total: usize = pieces.iter().map(|piece| piece.entries.len()).sum();
        self.meter.report(progress::reconstruction(0, total));
        let parcels = total * all.fields().len() / LEAST_PARCEL;
        let lifted = match self.ranks.as_ref().filter(|_| parcels > 1) {
            Some(ranks) => {
                self.on_ranks(ranks, all, &pieces, parcels.min(4 * (1 + ranks.count())))?
            }
            None => lift_pieces(all, pieces, self.meter)?,
        };
        self.meter.report(progress::reconstruction(total, total));
        Ok(lifted)
    }
}
