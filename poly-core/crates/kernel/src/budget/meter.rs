//! A budget as the engines see it.

use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;

use super::interrupt::{Shield, interruptible};
use super::{ACTIVE, Limits, Progress};
use crate::error::{Error, Result};

/// All the limits in force, passed down by hand so that worker threads need no ambient state.
#[derive(Clone, Default)]
pub struct Meter(Option<Arc<[Arc<Limits>]>>);

impl Meter {
    pub const UNLIMITED: Meter = Meter(None);

    pub fn current() -> Self {
        ACTIVE.with_borrow(Clone::clone)
    }

    pub(super) fn limits(&self) -> &[Arc<Limits>] {
        self.0.as_deref().unwrap_or_default()
    }

    pub(super) fn tightened<'a>(&self, added: impl Iterator<Item = &'a Arc<Limits>>) -> Self {
        let mut all = self.limits().to_vec();
        for limits in added {
            if !all.iter().any(|known| Arc::ptr_eq(known, limits)) {
                all.push(limits.clone());
            }
        }
        Meter(Some(all.into()))
    }

    /// The same limits with at most `count` threads, for a job that is one of several at once.
    pub fn with_threads(&self, count: usize) -> Self {
        let limits = Limits { threads: Some(count.max(1)), ..Limits::default() };
        self.tightened([&Arc::new(limits)].into_iter())
    }

    /// The outcome of `job`, unless it needs more than this much work. Work is counted and not timed, so
    /// the outcome is the same on every run. Its unit is roughly a nanosecond.
    pub fn within<T>(
        &self,
        allowance: u64,
        job: &mut dyn FnMut(&Meter) -> Result<T>,
    ) -> Result<Option<T>> {
        let limits = Arc::new(Limits { allowance: Some(allowance), ..Limits::default() });
        let inner = self.tightened([&limits].into_iter());
        match interruptible(&inner, || job(&inner)) {
            Err(Error::Timeout) if limits.is_spent() => self.check().map(|()| None),
            outcome => outcome.map(Some),
        }
    }

    /// Counts work against the trials that are under way. The next check sees it.
    #[inline]
    pub fn spend(&self, work: u64) {
        for limits in self.limits().iter().filter(|limits| limits.allowance.is_some()) {
            limits.work.fetch_add(work.min(1 << 48), Relaxed);
        }
    }

    /// Fails once the time is up or a flag is raised. It may read the clock.
    pub fn check(&self) -> Result<()> {
        for limits in self.limits() {
            if limits.flags.iter().any(|flag| flag.load(Relaxed)) {
                return Err(Error::Cancelled);
            }
            if limits.is_spent() {
                return Err(Error::Timeout);
            }
            if !super::HAS_CLOCK && limits.timeout.is_some() {
                return Err(Error::Unsupported("a time limit on a target without a clock".into()));
            }
            if let (Some(timeout), Some(start)) = (limits.timeout, limits.started.get())
                && start.elapsed() >= timeout
            {
                return Err(Error::Timeout);
            }
        }
        Ok(())
    }

    pub fn expansion(&self) -> usize {
        self.limits().iter().filter_map(|limits| limits.expansion).min().unwrap_or(1 << 27)
    }

    pub fn report(&self, progress: Progress) {
        for listener in self.limits().iter().flat_map(|limits| &limits.listeners) {
            // The listener is the user's code, which expects no operator to unwind.
            let _shield = Shield::raise();
            listener(&progress);
        }
    }

    /// Counts `bytes` against the memory cap until the charge is dropped.
    pub fn charge(&self, bytes: usize) -> Result<Charge> {
        let mut charge = Charge { meter: self.clone(), bytes: 0 };
        charge.set(bytes)?;
        Ok(charge)
    }
}

impl Limits {
    fn is_spent(&self) -> bool {
        self.allowance.is_some_and(|allowance| self.work.load(Relaxed) > allowance)
    }
}

/// The bytes that one data structure holds.
pub struct Charge {
    meter: Meter,
    bytes: usize,
}

impl Charge {
    /// Records the new size, and checks every limit.
    pub fn set(&mut self, bytes: usize) -> Result<()> {
        self.record(bytes)?;
        self.meter.check()
    }

    pub fn check(&self) -> Result<()> {
        self.meter.check()
    }

    fn record(&mut self, bytes: usize) -> Result<()> {
        let change = bytes.wrapping_sub(std::mem::replace(&mut self.bytes, bytes));
        let mut outcome = Ok(());
        for limits in self.meter.limits() {
            if let Some(limit) = limits.memory
                && limits.bytes.fetch_add(change, Relaxed).wrapping_add(change) > limit
            {
                outcome = Err(Error::MemoryLimit { limit });
            }
        }
        outcome
    }
}

impl Drop for Charge {
    fn drop(&mut self) {
        // Other charges may still exceed the cap, and report that themselves.
        let _ = self.record(0);
    }
}
