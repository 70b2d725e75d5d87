//! Rank 0's part in a run on several ranks.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;

use kernel::budget::Link;
use kernel::coeff::Prime;
use kernel::error::Result;
use kernel::gather::Gather;

use super::checkpoint::Course;
use super::messages::*;
pub use super::messages::{FRACTIONS, IMAGE};
use super::queue::{Queue, Shared};
use super::shape::Coefficients;
pub use super::worker::Worker;
use crate::bytes::Reader;

/// What the other ranks are told of a lift.
pub struct Briefing<'a> {
    /// The first prime, and the task.
    pub task: &'a [u8],
    /// The checking prime, if its image is still wanted. Rank 1 finds that.
    pub check: Option<Prime>,
    /// What the checkpoint has learned already.
    pub course: Option<&'a Course>,
}

/// Rank 0's side of one lift, which is over when this is dropped.
pub struct Coordinator {
    link: Arc<Link>,
    lift: u64,
}

/// Rank 0 waits for its parcels, so they go first.
fn assign(link: &Link, lift: u64, queue: &mut Queue) {
    while queue.wanted.len() + queue.parcels.len() > 0
        && let Some((rank, count)) = queue.idle.pop_front()
    {
        if let Some(parcel) = queue.parcels.pop_front() {
            link.send(rank, message(RESIDUES, lift, |writer| write_parcel(writer, &parcel)));
            continue;
        }
        let primes: Vec<Prime> = queue.wanted.drain(..count.min(queue.wanted.len())).gather();
        link.send(rank, message(PRIMES, lift, |writer| write_primes(writer, &primes)));
    }
}

fn hear(
    link: &Link,
    shared: &Shared,
    lift: u64,
    rank: usize,
    mut reader: Reader<'_>,
) -> Option<Result<()>> {
    let kind = reader.number()?;
    if reader.number::<u64>()? != lift {
        return Some(Ok(()));
    }
    Some(match kind {
        READY => {
            let count = reader.number()?;
            let mut queue = shared.queue();
            queue.largest_request = queue.largest_request.max(count);
            queue.idle.push_back((rank, count));
            assign(link, lift, &mut queue);
            Ok(())
        }
        IMAGE => {
            let prime = read_prime(&mut reader)?;
            shared.finish(
                prime,
                if reader.0.is_empty() {
                    None
                } else {
                    Some(Coefficients::read(&mut reader, prime)?)
                },
            )
        }
        FRACTIONS => {
            let number = reader.number()?;
            let piece = |reader: &mut Reader<'_>| {
                Some(Some(reader.list(Reader::fraction)?).filter(|list| !list.is_empty()))
            };
            let lifted = reader.list(piece)?;
            shared.update(|queue| _ = queue.lifted.insert(number, lifted));
            Ok(())
        }
        _ => Err(read_error(&mut reader)?),
    })
}

impl Coordinator {
    /// `None` if the ranks are busy with another thread's lift.
    pub fn start(link: Arc<Link>, shared: &Arc<Shared>, briefing: &Briefing<'_>) -> Option<Self> {
        let (shared, replies) = (shared.clone(), link.clone());
        let lift = link.listen(move |lift, rank, bytes| {
            if let Err(error) = hear(&replies, &shared, lift, rank, Reader(bytes))
                .unwrap_or_else(|| Err(garbled(rank)))
            {
                shared.update(|queue| _ = queue.failure.get_or_insert(error));
            }
        })?;
        let letter = |check: Option<Prime>| -> Arc<[u8]> {
            let course =
                briefing.course.map_or([&[][..]; 2], |course| [&course.monomials, &course.trace]);
            let mut letter = message(TASK, lift, |writer| {
                write_primes(writer, check.as_slice()).bytes(course[0]).bytes(course[1])
            });
            letter.extend(briefing.task);
            letter.into()
        };
        link.send(1, letter(briefing.check));
        let others = letter(None);
        (2..link.ranks).for_each(|rank| link.send(rank, others.clone()));
        Some(Coordinator { link, lift })
    }

    pub fn count(&self) -> usize {
        self.link.ranks - 1
    }

    pub fn assign(&self, queue: &mut Queue) {
        assign(&self.link, self.lift, queue);
    }
}

impl Drop for Coordinator {
    fn drop(&mut self) {
        (1..self.link.ranks)
            .for_each(|rank| self.link.send(rank, message(OVER, self.lift, |writer| writer)));
        self.link.hang_up();
    }
}

/// Rank 0's part: runs `job` with the ranks at its service, and then sends them home with its error.
pub fn lead<T>(link: &Arc<Link>, job: impl FnOnce() -> Result<T>) -> Result<T> {
    let outcome = catch_unwind(AssertUnwindSafe(|| match link.ranks {
        1 => job(),
        _ => link.clone().budget().run(job),
    }));
    let farewell = message(QUIT, 0, |writer| match &outcome {
        Ok(Ok(_)) => writer,
        Ok(Err(error)) => write_error(writer, 0, error),
        Err(_) => write_error(writer, 0, &panicked(0)),
    });
    (1..link.ranks).for_each(|rank| link.send(rank, farewell.clone()));
    outcome.unwrap_or_else(|panic| std::panic::resume_unwind(panic))
}
