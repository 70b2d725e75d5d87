//! The work that rank 0 shares out, and what comes back.

use std::collections::{HashMap, VecDeque};
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use kernel::budget::Meter;
use kernel::coeff::{Prime, QQ};
use kernel::error::{Error, Result};
use kernel::lifting::Piece;

use super::checkpoint::{Course, Store};
use super::shape::Coefficients;

/// Pieces of a reconstruction that one rank takes together.
pub struct Parcel {
    pub number: usize,
    pub primes: Arc<[Prime]>,
    pub pieces: Vec<Piece>,
}

/// The primes and parcels that wait and those that are done, shared with whoever hears from the ranks.
#[derive(Default)]
pub struct Queue {
    pub wanted: VecDeque<Prime>,
    pub done: HashMap<u64, Option<Coefficients>>,
    pub parcels: VecDeque<Parcel>,
    /// By the parcel's number, the fractions of each piece for which the primes sufficed.
    pub lifted: HashMap<usize, Vec<Option<Vec<QQ>>>>,
    /// Requests for work: the rank, and how many primes it takes at once.
    pub idle: VecDeque<(usize, usize)>,
    /// The most that any rank takes.
    pub largest_request: usize,
    pub failure: Option<Error>,
}

pub struct Shared {
    queue: Mutex<Queue>,
    changed: Condvar,
    pub store: Option<Store>,
}

impl Shared {
    pub fn new(store: Option<Store>) -> Shared {
        Shared { queue: Mutex::default(), changed: Condvar::new(), store }
    }

    pub fn queue(&self) -> MutexGuard<'_, Queue> {
        self.queue.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// The queue, unless the budget is spent or a rank has failed.
    pub fn checked(&self, meter: &Meter) -> Result<MutexGuard<'_, Queue>> {
        meter.check()?;
        let mut queue = self.queue();
        queue.failure.take().map_or(Ok(queue), Err)
    }

    pub fn update(&self, change: impl FnOnce(&mut Queue)) {
        change(&mut self.queue());
        self.changed.notify_all();
    }

    /// Waits for an update, but not for so long that a budget would be overrun.
    pub fn wait(&self, queue: MutexGuard<'_, Queue>) {
        drop(self.changed.wait_timeout(queue, Duration::from_millis(10)));
    }

    pub fn finish(&self, prime: Prime, image: Option<Coefficients>) -> Result<()> {
        self.store
            .iter()
            .try_for_each(|store| store.save(prime, image.as_ref(), &Course::default()))?;
        self.update(|queue| _ = queue.done.insert(prime.get(), image));
        Ok(())
    }
}
