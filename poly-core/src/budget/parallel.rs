//! Independent jobs on the threads that the budget allows.

use super::Meter;
use crate::error::Result;

impl Meter {
    /// How many threads may work. Unless that is set to 1, this starts rayon's pool.
    pub fn threads(&self) -> usize {
        match self.limits().iter().filter_map(|limits| limits.threads).min() {
            #[cfg(feature = "threads")]
            limit @ (None | Some(2..)) => {
                rayon::current_num_threads().min(limit.unwrap_or(usize::MAX))
            }
            _ => 1,
        }
    }

    /// The results of `job` on each item, in order.
    pub fn map<I: Send, T: Send>(
        &self,
        items: impl IntoIterator<Item = I>,
        job: impl Fn(I) -> Result<T> + Sync,
    ) -> Result<Vec<T>> {
        let items: Vec<I> = items.into_iter().collect();
        let job = |item| self.check().and_then(|()| job(item));
        #[cfg(feature = "threads")]
        if items.len() > 1 && self.threads() > 1 {
            return spread(self.threads().min(items.len()), items, job);
        }
        items.into_iter().map(job).collect()
    }
}

#[cfg(feature = "threads")]
fn spread<I: Send, T: Send>(
    threads: usize,
    items: Vec<I>,
    job: impl Fn(I) -> Result<T> + Sync,
) -> Result<Vec<T>> {
    use std::sync::Mutex;

    let mut results: Vec<Option<Result<T>>> = items.iter().map(|_| None).collect();
    let queue = Mutex::new(items.into_iter().zip(&mut results));
    let next = || queue.lock().ok()?.next();
    let work = || {
        while let Some((item, result)) = next() {
            if result.insert(job(item)).is_err() {
                while next().is_some() {}
            }
        }
    };
    // While this thread waits it may run a stranger's job, which must not see our budget.
    let _scope = super::Scope::enter(Meter::UNLIMITED);
    rayon::in_place_scope(|scope| {
        for _ in 1..threads {
            scope.spawn(|_| {
                let _scope = super::Scope::enter(Meter::UNLIMITED);
                work();
            });
        }
        work();
    });
    drop(queue);
    // An item is skipped only after an error, which then is the outcome.
    results.into_iter().flatten().collect()
}
