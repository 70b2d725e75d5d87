//! The part of every rank but the first.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;
use std::sync::atomic::Ordering::SeqCst;
use std::sync::atomic::{AtomicBool, AtomicU64};
use std::sync::mpsc::{Receiver, channel};

use kernel::budget::{Budget, Link, Meter};
use kernel::coeff::Prime;
use kernel::error::Result;
use kernel::lifting::{Crt, lift_pieces};

use super::encoding::{read_trace, with_task};
use super::messages::*;
use super::shape::{Coefficients, Shape};
use super::task::{Image, Task};
use crate::bytes::{Reader, Writer};

pub struct Worker {
    link: Arc<Link>,
    rank: usize,
    inbox: Receiver<Vec<u8>>,
    /// Interrupts the work on a lift.
    is_over: Arc<AtomicBool>,
    /// How many lifts are over, perhaps before their messages are read.
    finished: Arc<AtomicU64>,
}

impl Worker {
    /// It listens from here on.
    pub fn new(link: Arc<Link>, rank: usize) -> Worker {
        let ((sender, inbox), is_over) = (channel(), Arc::new(AtomicBool::new(false)));
        let finished = Arc::new(AtomicU64::new(0));
        let (flag, count) = (is_over.clone(), finished.clone());
        link.listen(move |_, _, bytes| {
            if bytes.first() == Some(&OVER) {
                count.fetch_add(1, SeqCst);
                flag.store(true, SeqCst);
            }
            // Nothing follows the last message.
            let _ = sender.send(bytes.to_vec());
        });
        Worker { link, rank, inbox, is_over, finished }
    }

    /// Serves until rank 0 is done, and returns its error.
    pub fn serve(self) -> Result<()> {
        let budget = Budget::current().cancel_on(self.is_over.clone());
        while let Ok(bytes) = self.inbox.recv() {
            let mut reader = Reader(&bytes);
            let (kind, lift) = reader.number().zip(reader.number()).ok_or_else(|| garbled(0))?;
            match kind {
                QUIT => return read_error(&mut reader).map_or(Ok(()), Err),
                TASK => {
                    self.is_over.store(false, SeqCst);
                    if self.finished.load(SeqCst) > lift {
                        continue;
                    }
                    let job = || {
                        let meter = Meter::current();
                        let check = reader.list(read_prime)?.pop();
                        let course = [reader.bytes()?, reader.bytes()?];
                        let first = read_prime(&mut reader)?;
                        with_task(reader.0, &meter, |task| {
                            self.work(task, lift, (first, check), course, &meter)
                        })
                    };
                    let outcome = catch_unwind(AssertUnwindSafe(|| {
                        budget.run(job).unwrap_or_else(|| Err(garbled(0)))
                    }));
                    if let Err(error) = outcome.unwrap_or_else(|_| Err(panicked(self.rank))) {
                        // Once the lift is over, rank 0 ignores this.
                        self.link.send(
                            0,
                            message(FAILED, lift, |writer| write_error(writer, self.rank, &error)),
                        );
                    }
                }
                _ => {}
            }
        }
        Ok(())
    }

    /// The monomials and the trace are empty unless rank 0 has them from a checkpoint.
    fn work(
        &self,
        task: &dyn Task,
        lift: u64,
        (first, check): (Prime, Option<Prime>),
        [monomials, trace]: [&[u8]; 2],
        meter: &Meter,
    ) -> Result<()> {
        meter.check()?;
        let mut shape = Shape::read(task, monomials);
        let mut trace = shape.as_ref().and_then(|shape| read_trace(task, shape, trace, meter));
        let checked = if shape.is_some() && trace.is_some() == task.job().is_some() {
            check.map_or(Ok(None), |check| task.solve(check, meter))?
        } else {
            let Some(lesson) = task.learn(first, check, meter)? else { return Ok(()) };
            shape.get_or_insert_with(|| Shape::shared(task, lesson.image.monomials).0);
            trace = lesson.trace;
            lesson.check
        };
        let link = &*self.link;
        let ask = || link.send(0, message(READY, lift, |writer| writer.count(meter.threads())));
        let finish = |prime: Prime, image: Option<Image>| {
            let stored =
                shape.as_ref().zip(image).and_then(|(shape, image)| shape.coefficients(image));
            link.send(
                0,
                message(IMAGE, lift, |writer| {
                    stored.iter().fold(writer.number(prime.get().into()), Coefficients::write)
                }),
            );
            Ok(())
        };
        check.map_or(Ok(()), |check| finish(check, checked))?;
        ask();
        while let Ok(bytes) = self.inbox.recv() {
            let mut reader = Reader(&bytes);
            let header = reader.number().zip(reader.number());
            let Some((kind @ (PRIMES | RESIDUES), _)) =
                header.filter(|header: &(u8, u64)| header.1 == lift)
            else {
                // Only the end of the lift can come instead.
                break;
            };
            // The next work travels while this is done.
            ask();
            if kind == PRIMES {
                let primes = reader.list(read_prime).ok_or_else(|| garbled(0))?;
                task.images(trace.as_ref(), &primes, meter, &finish)?;
                continue;
            }
            let (number, fields, pieces) = read_parcel(&mut reader).ok_or_else(|| garbled(0))?;
            let lifted = lift_pieces(&Crt::new(&fields), pieces, meter)?;
            link.send(
                0,
                message(FRACTIONS, lift, |writer| {
                    // A piece is never empty, so an empty list stands for a failure.
                    writer.count(number).list(&lifted, |writer, fractions| {
                        writer.list(fractions.as_deref().unwrap_or_default(), Writer::fraction);
                    })
                }),
            );
        }
        Ok(())
    }
}
