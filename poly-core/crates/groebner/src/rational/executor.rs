//! Where the images of a lift come from: a checkpoint, this process, or other ranks.

use std::collections::VecDeque;
use std::sync::Arc;

use kernel::arithmetic::Small;
use kernel::budget::Meter;
use kernel::coeff::Prime;
use kernel::error::Result;
use kernel::gather::Gather;
use kernel::lifting;
use kernel::raw::Raw;

use super::checkpoint::{Checkpoint, Course, Entry};
use super::encoding::{read_trace, write_trace};
use super::queue::Shared;
use super::ranks::{Briefing, Coordinator};
use super::reconstruction::Reconstructors;
use super::shape::Shape;
use super::task::{Image, Task};
use crate::bytes::{Writer, digest};
use crate::f4::Trace;

/// The primes of one computation. Which lift takes which does not depend on how far any looked
/// ahead, so a checkpoint serves any number of threads and ranks.
pub struct Executor<'a> {
    primes: Box<dyn Iterator<Item = Prime> + 'a>,
    ahead: VecDeque<Prime>,
    checkpoint: Option<&'a Checkpoint>,
}

impl<'a> Executor<'a> {
    /// `primes` never ends.
    pub fn new(
        primes: impl Iterator<Item = Prime> + 'a,
        checkpoint: Option<&'a Checkpoint>,
    ) -> Self {
        Executor { primes: Box::new(primes), ahead: VecDeque::new(), checkpoint }
    }

    fn peek(&mut self, index: usize) -> Prime {
        let missing = (index + 1).saturating_sub(self.ahead.len());
        self.ahead.extend(self.primes.by_ref().take(missing));
        self.ahead[index]
    }

    pub fn draw(&mut self) -> Prime {
        let prime = self.peek(0);
        self.ahead.pop_front();
        prime
    }
}

/// The images of one attempt at a lift.
pub struct Images<'a, 'b> {
    task: &'a dyn Task,
    executor: &'a mut Executor<'b>,
    meter: &'a Meter,
    /// The prime that checks.
    check: Prime,
    shape: Shape<'a>,
    /// The trace as the checkpoint has it, until one is needed.
    stored_trace: Vec<u8>,
    trace: Option<Trace>,
    shared: Arc<Shared>,
    ranks: Option<Arc<Coordinator>>,
    /// How many of the coming primes are on the queue.
    posted: usize,
}

fn residues(prime: Prime, rows: Vec<Vec<u32>>) -> Option<lifting::Image> {
    Some(lifting::Image { field: Small::new(prime)?, rows })
}

/// The residues in a file that has its own monomials, with those.
fn with_monomials<'a>(
    task: &'a dyn Task,
    entry: Entry,
) -> Option<(Shape<'a>, Vec<Vec<u32>>, Course)> {
    let shape = Shape::read(task, &entry.course.monomials)?;
    let rows = shape.rows(entry.image?)?;
    Some((shape, rows, entry.course))
}

impl<'a, 'b> Images<'a, 'b> {
    /// Starts an attempt, with the image whose monomials all others must have. `None` if its prime is
    /// plainly unlucky.
    pub fn start(
        task: &'a dyn Task,
        executor: &'a mut Executor<'b>,
        meter: &'a Meter,
    ) -> Result<Option<(Self, lifting::Image)>> {
        let (first, check, link) = (executor.draw(), executor.draw(), meter.link());
        let mut encoded = Writer::default();
        if link.is_some() || executor.checkpoint.is_some() {
            encoded.number(first.get().into()).0.extend(task.encode());
        }
        let store = executor.checkpoint.map(|checkpoint| checkpoint.store(digest(&encoded.0)));
        let load = |prime| store.as_ref().map_or(Ok(None), |store| store.load(prime));
        let (known, checked) =
            (load(first)?.and_then(|entry| with_monomials(task, entry)), load(check)?);
        let shared = Arc::new(Shared::new(store));
        let briefing = Briefing {
            task: &encoded.0,
            check: checked.is_none().then_some(check),
            course: known.as_ref().map(|known| &known.2),
        };
        let ranks =
            link.and_then(|link| Coordinator::start(link, &shared, &briefing)).map(Arc::new);
        let own_check = briefing.check.filter(|_| ranks.is_none());
        let shape = Shape::private(task, Arc::default());
        let (stored_trace, trace, posted) = Default::default();
        let mut images = Images {
            task,
            executor,
            meter,
            check,
            shape,
            stored_trace,
            trace,
            shared,
            ranks,
            posted,
        };
        images.post(0)?;
        let rows = match known {
            Some((shape, rows, course)) => {
                (images.shape, images.stored_trace) = (shape, course.trace);
                Some(rows)
            }
            None => images.learn(first, own_check)?,
        };
        let Some(rows) = rows else { return Ok(None) };
        if let Some(entry) = checked {
            let image = match entry.course.monomials.is_empty() {
                true => entry.image,
                false => with_monomials(task, entry).and_then(|(shape, coeffs, _)| {
                    images.shape.coefficients(Image { monomials: shape.monomials, coeffs })
                }),
            };
            images.shared.queue().done.insert(check.get(), image);
        }
        Ok(residues(first, rows).map(|first| (images, first)))
    }

    fn learn(&mut self, first: Prime, check: Option<Prime>) -> Result<Option<Vec<Vec<u32>>>> {
        let Some(lesson) = self.task.learn(first, check, self.meter)? else { return Ok(None) };
        let (monomials, mut course) = (lesson.image.monomials.clone(), Course::default());
        match self.ranks.is_some() || self.shared.store.is_some() {
            true => (self.shape, course.monomials) = Shape::shared(self.task, monomials),
            false => self.shape.monomials = monomials,
        }
        self.trace = lesson.trace;
        let image = self.shape.coefficients(lesson.image);
        if let Some(store) = &self.shared.store {
            course.trace =
                self.trace.as_ref().map(|trace| write_trace(self.task, trace)).unwrap_or_default();
            store.save(first, image.as_ref(), &course)?;
        }
        check.map_or(Ok(()), |check| self.finish(check, lesson.check))?;
        Ok(image.map(|image| image.coeffs))
    }

    pub fn monomials(&self) -> Arc<[Raw<()>]> {
        self.shape.monomials.clone()
    }

    pub fn reconstructors(&self) -> Reconstructors<'a> {
        Reconstructors { shared: self.shared.clone(), ranks: self.ranks.clone(), meter: self.meter }
    }

    fn finish(&self, prime: Prime, image: Option<Image>) -> Result<()> {
        self.shared.finish(prime, image.and_then(|image| self.shape.coefficients(image)))
    }

    /// Puts the next `count` primes on the queue, and enough later ones to keep the ranks busy while
    /// this one reconstructs.
    fn post(&mut self, count: usize) -> Result<()> {
        let spare = self.ranks.as_ref().map_or(0, |ranks| {
            2 * count + 8 * ranks.count() * self.shared.queue().largest_request.max(1)
        });
        while self.posted < count + spare {
            let prime = self.executor.peek(self.posted);
            match self.shared.store.as_ref().map_or(Ok(None), |store| store.load(prime))? {
                Some(entry) => drop(self.shared.queue().done.insert(prime.get(), entry.image)),
                None => self.shared.queue().wanted.push_back(prime),
            }
            self.posted += 1;
        }
        self.ranks.iter().for_each(|ranks| ranks.assign(&mut self.shared.queue()));
        Ok(())
    }

    /// Whether the image at the checking prime is left to another rank.
    pub fn is_checked_elsewhere(&self) -> bool {
        self.ranks.is_some()
    }

    /// The image that owes nothing to the others, or `None` if it does not fit them. If no rank has
    /// sent it yet, it is computed here.
    pub fn check(&mut self) -> Result<Option<lifting::Image>> {
        if !self.shared.queue().done.contains_key(&self.check.get()) {
            self.finish(self.check, self.task.solve(self.check, self.meter)?)?;
        }
        Ok(self.take(self.check))
    }

    fn take(&self, prime: Prime) -> Option<lifting::Image> {
        let stored = self.shared.queue().done.remove(&prime.get())??;
        residues(prime, self.shape.rows(stored)?)
    }

    /// The images at the next `count` primes, with `None` for an unlucky one.
    pub fn next(&mut self, count: usize) -> Result<Vec<Option<lifting::Image>>> {
        self.post(count)?;
        let (batch, shared): (Vec<Prime>, _) =
            ((0..count).map(|_| self.executor.draw()).gather(), self.shared.clone());
        self.posted -= count;
        loop {
            let mut queue = shared.checked(self.meter)?;
            if batch.iter().all(|prime| queue.done.contains_key(&prime.get())) {
                drop(queue);
                return Ok(batch.iter().map(|&prime| self.take(prime)).gather());
            }
            let share = match (self.lacks_trace(), &self.ranks) {
                (true, _) => 1,
                (_, Some(_)) => self.meter.threads(),
                _ => usize::MAX,
            };
            let share = share.min(queue.wanted.len());
            let primes: Vec<Prime> = queue.wanted.drain(..share).gather();
            if primes.is_empty() {
                shared.wait(queue);
            } else {
                drop(queue);
                self.compute(&primes)?;
            }
        }
    }

    fn lacks_trace(&self) -> bool {
        self.trace.is_none() && self.task.job().is_some()
    }

    fn compute(&mut self, primes: &[Prime]) -> Result<()> {
        if self.lacks_trace() {
            let bytes = std::mem::take(&mut self.stored_trace);
            self.trace = read_trace(self.task, &self.shape, &bytes, self.meter);
        }
        if !self.lacks_trace() {
            let (shape, shared) = (&self.shape, &*self.shared);
            let finish = |prime, image: Option<Image>| {
                shared.finish(prime, image.and_then(|image| shape.coefficients(image)))
            };
            return self.task.images(self.trace.as_ref(), primes, self.meter, &finish);
        }
        // The checkpoint has no trace. Learning it at a new prime repeats none that is done.
        let lesson = self.task.learn(primes[0], None, self.meter)?;
        let fitting =
            lesson.and_then(|lesson| Some((lesson.trace?, self.shape.coefficients(lesson.image)?)));
        let (trace, image) = fitting.unzip();
        self.trace = trace;
        self.shared.finish(primes[0], image)
    }
}
