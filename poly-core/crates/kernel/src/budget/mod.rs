//! Limits on time, memory and threads.

#[cfg(feature = "threads")]
#[allow(unsafe_code, reason = "lends a borrowed job to the pool")]
mod helpers;
mod interrupt;
mod link;
mod meter;
mod parallel;
pub mod progress;

use std::cell::RefCell;
use std::fmt;
use std::sync::atomic::{AtomicBool, AtomicU64, AtomicUsize};
use std::sync::{Arc, OnceLock};
use std::time::{Duration, Instant};

pub use interrupt::{budgeted, interruptible, metered, poll};
pub use link::{Letter, Link};
pub use meter::{Charge, Meter};
pub use progress::Progress;

/// WebAssembly without a host system has no clock, and reading one panics there.
const HAS_CLOCK: bool = !cfg!(all(target_family = "wasm", target_os = "unknown"));

type Listener = Arc<dyn Fn(&Progress) + Send + Sync>;

/// What one budget sets. Clones of the budget share it, hence one deadline and one byte count.
#[derive(Default)]
struct Limits {
    timeout: Option<Duration>,
    memory: Option<usize>,
    expansion: Option<usize>,
    threads: Option<usize>,
    link: Option<Arc<Link>>,
    flags: Vec<Arc<AtomicBool>>,
    listeners: Vec<Listener>,
    started: OnceLock<Instant>,
    bytes: AtomicUsize,
    /// The work that a trial may do, and what it has done.
    allowance: Option<u64>,
    work: AtomicU64,
}

thread_local! {
    static ACTIVE: RefCell<Meter> = const { RefCell::new(Meter::UNLIMITED) };
}

/// Bounds the library calls made inside [`run`](Budget::run).
///
/// A call that exceeds a limit returns [`Error::Timeout`](crate::Error::Timeout),
/// [`Error::MemoryLimit`](crate::Error::MemoryLimit) or
/// [`Error::Cancelled`](crate::Error::Cancelled), and its inputs stay usable. Only calls that return
/// a `Result` obey a budget: `f * g` does not, `f.checked_mul(g)` does.
///
/// Budgets nest, and an inner one cannot loosen an outer one.
///
/// ```
/// use poly_core::prelude::*;
/// use std::time::Duration;
///
/// ring!(R = QQ[x, y]);
/// let i = ideal!(R: x^2 - y, x*y - 1);
/// let budget = Budget::new().timeout(Duration::from_secs(60)).threads(1);
/// assert_eq!(budget.run(|| i.groebner_basis())?.polys().len(), 3);
/// # Ok::<(), poly_core::Error>(())
/// ```
#[derive(Clone, Default)]
#[must_use = "a budget only applies inside `run`"]
pub struct Budget {
    own: Arc<Limits>,
    inherited: Meter,
}

impl Budget {
    /// A budget with no limits.
    pub fn new() -> Self {
        Self::default()
    }

    /// The limits in force on this thread, to carry into a thread of your own.
    pub fn current() -> Self {
        Budget { own: Arc::default(), inherited: Meter::current() }
    }

    /// Stops after this much wall time. The clock starts at the first [`run`](Budget::run) and is
    /// shared by later runs and by clones. On `wasm32-unknown-unknown`, which has no clock, calls under a
    /// time limit return [`Error::Unsupported`](crate::Error::Unsupported).
    pub fn timeout(self, duration: Duration) -> Self {
        self.with(|limits| limits.timeout = Some(duration))
    }

    /// Caps the bytes that the engines hold for tables, bases, matrices and long numbers. The process
    /// uses somewhat more. Without a cap, running out of memory aborts the process.
    pub fn memory(self, bytes: usize) -> Self {
        self.with(|limits| limits.memory = Some(bytes))
    }

    /// Sets how many bytes the products and powers in a parsed text or a literal may expand to. Where
    /// no budget sets this, it is 128 MiB.
    pub fn expansion(self, bytes: usize) -> Self {
        self.with(|limits| limits.expansion = Some(bytes))
    }

    /// Uses at most this many threads. With 0, or by default, all of rayon's pool is used.
    /// Results do not depend on the count.
    pub fn threads(self, count: usize) -> Self {
        self.with(|limits| limits.threads = (count > 0).then_some(count))
    }

    /// Stops once `flag` is true.
    pub fn cancel_on(self, flag: Arc<AtomicBool>) -> Self {
        self.with(|limits| limits.flags.push(flag))
    }

    /// Calls `listener` as the engines advance, perhaps from a worker thread.
    pub fn on_progress(self, listener: impl Fn(&Progress) + Send + Sync + 'static) -> Self {
        self.with(|limits| limits.listeners.push(Arc::new(listener)))
    }

    /// Runs `job` on this thread under the budget.
    pub fn run<T>(&self, job: impl FnOnce() -> T) -> T {
        if HAS_CLOCK && self.own.timeout.is_some() {
            self.own.started.get_or_init(Instant::now);
        }
        let added = self.inherited.limits().iter().chain([&self.own]);
        let _scope = Scope::enter(Meter::current().tightened(added));
        job()
    }

    /// A changed budget is a new one, with its own clock and byte count.
    fn with(mut self, change: impl FnOnce(&mut Limits)) -> Self {
        let mut limits = Limits {
            link: self.own.link.clone(),
            flags: self.own.flags.clone(),
            listeners: self.own.listeners.clone(),
            started: OnceLock::new(),
            bytes: AtomicUsize::new(0),
            work: AtomicU64::new(0),
            ..*self.own
        };
        change(&mut limits);
        self.own = Arc::new(limits);
        self
    }
}

impl fmt::Debug for Budget {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Budget")
            .field("timeout", &self.own.timeout)
            .field("memory", &self.own.memory)
            .field("threads", &self.own.threads)
            .finish_non_exhaustive()
    }
}

/// Restores the thread's previous limits when dropped, also after a panic.
struct Scope(Meter);

impl Scope {
    fn enter(meter: Meter) -> Self {
        Scope(ACTIVE.replace(meter))
    }
}

impl Drop for Scope {
    fn drop(&mut self) {
        ACTIVE.set(std::mem::take(&mut self.0));
    }
}

/// Runs `job` outside all budgets, for a caller that cannot return their errors.
pub fn unlimited<T>(job: impl FnOnce() -> T) -> T {
    let _scope = Scope::enter(Meter::UNLIMITED);
    let _shield = interrupt::Shield::raise();
    job()
}
