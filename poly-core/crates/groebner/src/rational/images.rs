//! Primes in, images out: everything that happens modulo one prime.

use kernel::arithmetic::{Arithmetic, Small};
use kernel::budget::Meter;
use kernel::coeff::{Prime, ZZ};
use kernel::error::Result;
use kernel::gather::Gather;
use kernel::raw::Raw;

use super::task::{Finish, Image, Lesson, Task};
use crate::bytes::Writer;
use crate::change_of_order::ChangeOfOrder;
use crate::f4::{self, Job, Recording, Trace, Witness};

/// What to compute: a run of F4, a change, or the one and then the other.
pub struct Problem<'a> {
    pub generators: &'a [Raw<ZZ>],
    pub job: Option<Job<'a>>,
    pub change: Option<&'a ChangeOfOrder<'a>>,
}

/// A field, and the coefficients of the monic generators in it.
type Reduced = (Small, Vec<Vec<u32>>);

fn image_of(polys: Vec<Raw<u32>>) -> Image {
    let monomials = polys.iter().map(|f| f.map(|_| ())).collect();
    Image { monomials, coeffs: polys.into_iter().map(|f| f.coeffs).gather() }
}

impl Problem<'_> {
    /// The coefficients of the monic generators, or `None` if the prime divides a leading one.
    pub fn reduce(&self, prime: Prime) -> Option<Reduced> {
        self.reduce_all(&[prime]).pop()?
    }

    /// Long coefficients cost more to fetch than to reduce, so each is fetched once for all primes.
    fn reduce_all(&self, primes: &[Prime]) -> Vec<Option<Reduced>> {
        let mut all: Vec<Option<Reduced>> =
            primes.iter().map(|&p| Some((Small::new(p)?, Vec::new()))).gather();
        for f in self.generators {
            let mut rows: Vec<Vec<u32>> =
                primes.iter().map(|_| Vec::with_capacity(f.len())).gather();
            for coeffs in f.coeffs.chunks(64) {
                for ((field, _), row) in
                    all.iter().zip(&mut rows).filter_map(|(r, row)| Some((r.as_ref()?, row)))
                {
                    row.extend(coeffs.iter().map(|coeff| field.residue(&coeff.0)));
                }
            }
            for (reduced, mut row) in all.iter_mut().zip(rows) {
                reduced.take_if(|_| row[0] == 0);
                if let Some((field, coeffs)) = reduced {
                    let inverse = field.inv(&row[0]);
                    field.scale(&mut row, &inverse);
                    coeffs.push(row);
                }
            }
        }
        all
    }

    pub fn with_coeffs(&self, coeffs: Vec<Vec<u32>>) -> Vec<Raw<u32>> {
        let poly =
            |(f, coeffs): (&Raw<ZZ>, _)| Raw { level: f.level, words: f.words.clone(), coeffs };
        self.generators.iter().zip(coeffs).map(poly).gather()
    }

    /// Each prime draws its own combinations of rows.
    fn job_at<'b>(&'b self, field: &Small, meter: &'b Meter) -> Option<Job<'b>> {
        self.job.map(|job| Job { meter, seed: job.seed.map(|_| field.modulus()), ..job })
    }

    fn convert(&self, field: &Small, mut polys: Vec<Raw<u32>>, meter: &Meter) -> Result<Image> {
        if let Some(change) = self.change {
            polys = change.finish(field, polys, meter)?;
        }
        Ok(image_of(polys))
    }

    /// The image, from the outcome of a trace.
    fn finish(
        &self,
        field: &Small,
        trace: &Trace,
        coeffs: Vec<Vec<u32>>,
        meter: &Meter,
    ) -> Result<Image> {
        match self.change {
            None => Ok(Image { monomials: trace.monomials.clone(), coeffs }),
            Some(_) => self.convert(field, trace.polys(coeffs, |c| (c != 0).then_some(c)), meter),
        }
    }

    fn image(
        &self,
        trace: Option<&Trace>,
        (field, coeffs): Reduced,
        meter: &Meter,
    ) -> Result<Option<Image>> {
        if let Some(trace) = trace {
            let replayed = trace.replay(&field, &coeffs, meter)?;
            return replayed.map(|coeffs| self.finish(&field, trace, coeffs, meter)).transpose();
        }
        let mut polys = self.with_coeffs(coeffs);
        if let Some(job) = self.job_at(&field, meter) {
            polys = f4::basis(&field, job, &polys)?.into_polys(&field);
        }
        self.convert(&field, polys, meter).map(Some)
    }
}

impl Task for Problem<'_> {
    fn job(&self) -> Option<Job<'_>> {
        self.job
    }

    fn change(&self) -> Option<&ChangeOfOrder<'_>> {
        self.change
    }

    fn lengths(&self) -> Vec<usize> {
        self.generators.iter().map(Raw::len).gather()
    }

    fn width(&self) -> usize {
        1
    }

    fn encode(&self) -> Vec<u8> {
        let mut writer = Writer::default();
        writer.task(self, self.generators, |writer, coeff| _ = writer.integer(&coeff.0));
        writer.0
    }

    fn solve(&self, prime: Prime, meter: &Meter) -> Result<Option<Image>> {
        self.reduce(prime).map_or(Ok(None), |reduced| self.image(None, reduced, meter))
    }

    fn learn(&self, prime: Prime, check: Option<Prime>, meter: &Meter) -> Result<Option<Lesson>> {
        let Some((field, coeffs)) = self.reduce(prime) else { return Ok(None) };
        let polys = self.with_coeffs(coeffs);
        let Some(job) = self.job_at(&field, meter) else {
            let check = check.map_or(Ok(None), |check| self.solve(check, meter))?;
            return Ok(Some(Lesson {
                trace: None,
                image: self.convert(&field, polys, meter)?,
                check,
            }));
        };
        let mut witness = check
            .and_then(|check| self.reduce(check))
            .map(|(field, coeffs)| Witness::new(field, coeffs));
        let (coeffs, trace) =
            f4::learn_with(&field, job, &polys, Recording::Useful, witness.as_mut())?;
        let image = self.finish(&field, &trace, coeffs, meter)?;
        let witnessed = witness.map_or(Ok(None), |witness| witness.finish(&trace, meter))?;
        let check = witnessed
            .map(|(field, coeffs)| self.finish(&field, &trace, coeffs, meter))
            .transpose()?;
        Ok(Some(Lesson { trace: Some(trace), image, check }))
    }

    fn images(
        &self,
        trace: Option<&Trace>,
        primes: &[Prime],
        meter: &Meter,
        finish: &Finish<'_>,
    ) -> Result<()> {
        let inner = meter.with_threads(meter.threads() / primes.len());
        let together =
            if trace.is_some() { 1 } else { (primes.len() / meter.threads()).clamp(1, 12) };
        let job = |primes: &[Prime]| {
            primes.iter().zip(self.reduce_all(primes)).try_for_each(|(&prime, reduced)| {
                finish(
                    prime,
                    reduced.map_or(Ok(None), |reduced| self.image(trace, reduced, &inner))?,
                )
            })
        };
        meter.map(primes.chunks(together), job).map(drop)
    }
}
