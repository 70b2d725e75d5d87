//! Spreading the primes of a computation over the ranks of an MPI communicator.

use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;

use groebner::ranks::{Worker, lead};
use kernel::budget::{Budget, Letter, Link};
use kernel::error;
use kernel::error::Result;
use mpi::traits::{Communicator, CommunicatorCollectives, Destination, MatchedReceiveVec, Source};

/// MPI counts in 31 bits, so a longer message goes in pieces. A shorter piece ends it.
const PIECE: usize = 1 << 30;

/// MPI's own waits spin, and would take a core from the work.
const PAUSE: Duration = Duration::from_micros(500);

/// Runs `job` on rank 0, while all ranks share the primes and the reconstruction of each basis or solution
/// set that it computes over `QQ`, and of each basis over a number field. Needs the feature `mpi`.
///
/// Every rank of the communicator must call this, from a thread that may call MPI. The work runs on
/// other threads, so MPI must be initialised with at least `Threading::Funneled`.
/// Each rank obeys the [`Budget`] in force on it.
///
/// The result is `Some` on rank 0 and `None` elsewhere.
///
/// ```no_run
/// use poly_core::{mpi, prelude::*};
///
/// ring!(R = QQ[x, y]);
/// let (universe, _) = mpi::initialize_with_threading(mpi::Threading::Funneled).unwrap();
/// let job = || ideal!(R: x^2 + y^2 = 1, x*y = 2).groebner_basis();
/// if let Some(basis) = poly_core::distribute(&universe.world(), job)? {
///     println!("{basis}");
/// }
/// # Ok::<(), poly_core::Error>(())
/// ```
///
/// # Errors
/// An error on one rank ends the job, and every rank returns it: a budget's as it is, and another rank's
/// other errors as [`Error::Rank`](crate::Error::Rank). That is also the error if a rank cannot use threads.
///
/// # Panics
/// On rank 0, if `job` panics.
pub fn distribute<T: Send>(
    communicator: &impl Communicator,
    job: impl FnOnce() -> Result<T> + Send,
) -> Result<Option<T>> {
    // A copy, so that no message of the caller's is taken for ours.
    let communicator = communicator.duplicate();
    let rank = communicator.rank() as usize;
    let budget = Budget::current();
    let (link, letters) = Link::new(communicator.size() as usize);
    let worker = (rank > 0).then(|| Worker::new(link.clone(), rank));
    let part = || {
        budget.run(|| match worker {
            Some(worker) => worker.serve().map(|()| None),
            None => lead(&link, job).map(Some),
        })
    };
    std::thread::scope(|scope| {
        // The thread waits for word that every rank has one. If the word never comes, it just ends.
        let (start, started) = channel();
        let part = move || started.recv().map_or(Ok(None), |()| part());
        // As much stack as a main thread has.
        let builder = std::thread::Builder::new().stack_size(8 << 20);
        let thread = if mpi::environment::threading_support() < mpi::Threading::Funneled {
            Err(Unready::SingleThreaded)
        } else {
            builder.spawn_scoped(scope, part).map_err(|_| Unready::NoThread)
        };
        let thread = agreed(&communicator, thread)?;
        let _ = start.send(());
        let mut post = Post {
            communicator: &communicator,
            link: &link,
            pieces: vec![Vec::new(); link.ranks],
            gone: 0,
        };
        post.carry(&letters, || thread.is_finished());
        thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    })
}

/// Why a rank cannot take part.
#[derive(Clone, Copy)]
enum Unready {
    SingleThreaded = 1,
    NoThread = 2,
}

/// This rank's `outcome` if all ranks are ready, and otherwise on each the error of the first that
/// is not. No rank is thus left waiting for another.
fn agreed<T>(communicator: &impl Communicator, outcome: Result<T, Unready>) -> Result<T> {
    let own = outcome.as_ref().map_or_else(|&why| why as u8, |_| 0);
    let mut all = vec![0; communicator.size() as usize];
    communicator.all_gather_into(&own, &mut all[..]);
    match (all.iter().position(|&code| code != 0), outcome) {
        (None, Ok(value)) => Ok(value),
        (first, _) => {
            let rank = first.unwrap_or_default();
            let cause = if all[rank] == Unready::SingleThreaded as u8 {
                "MPI allows only one thread: initialise it with `Threading::Funneled` or more"
            } else {
                "the system refused to start a thread"
            };
            Err(error::rank(rank, cause.into()))
        }
    }
}

struct Post<'a> {
    communicator: &'a mpi::topology::SimpleCommunicator,
    link: &'a Link,
    /// What has arrived of each rank's message.
    pieces: Vec<Vec<u8>>,
    /// How many ranks have sent their last message, which is empty.
    gone: usize,
}

impl Post<'_> {
    fn receive(&mut self) {
        while let Some((message, status)) =
            self.communicator.any_process().immediate_matched_probe()
        {
            let rank = status.source_rank() as usize;
            let piece = (message, status).matched_receive_vec::<u8>().0;
            self.pieces[rank].extend(&piece);
            if piece.len() < PIECE {
                match std::mem::take(&mut self.pieces[rank]) {
                    bytes if bytes.is_empty() => self.gone += 1,
                    bytes => self.link.deliver(rank, &bytes),
                }
            }
        }
    }

    /// It goes on receiving, or two ranks that send at once would wait for each other.
    fn send(&mut self, rank: usize, bytes: &[u8]) {
        let process = self.communicator.process_at_rank(rank as i32);
        for piece in bytes.chunks(PIECE).chain(bytes.len().is_multiple_of(PIECE).then_some(&[][..]))
        {
            mpi::request::scope(|scope| {
                let mut request = process.immediate_send(scope, piece);
                while let Err(pending) = request.test() {
                    request = pending;
                    self.receive();
                    std::thread::sleep(PAUSE / 5);
                }
            });
        }
    }

    /// Until this rank's part is done, and on rank 0 until no message can be under way.
    fn carry(&mut self, letters: &Receiver<Letter>, is_done: impl Fn() -> bool) {
        loop {
            let was_done = is_done();
            match letters.recv_timeout(PAUSE) {
                Ok((rank, bytes)) => self.send(rank, &bytes),
                Err(_) if was_done => break,
                Err(_) => {}
            }
            self.receive();
        }
        if self.communicator.rank() > 0 {
            return self.send(0, &[]);
        }
        while self.gone + 1 < self.link.ranks {
            std::thread::sleep(PAUSE);
            self.receive();
        }
    }
}
