//! A basis over a number field, modulo one prime.

use std::sync::Arc;

use kernel::arithmetic::{Arithmetic, RuntimeKernel, Small};
use kernel::budget::Meter;
use kernel::coeff::{DynGF, Prime, QQ, ZZ};
use kernel::dense;
use kernel::error::Result;
use kernel::gather::Gather;
use kernel::raw::Raw;

use super::places::Places;
use crate::bytes::Writer;
use crate::change_of_order::ChangeOfOrder;
use crate::f4::{self, Elimination, Job, Trace};
use crate::rational::shape::rows_on;
use crate::rational::task::{Finish, Image, Lesson, Task};

/// What to compute: a run of F4, a change, or the one and then the other.
pub struct Problem<'a> {
    /// The minimal polynomial of the field's generator.
    pub modulus: &'a [QQ],
    /// The coefficients are integer coordinates in the powers of the field's generator.
    pub generators: &'a [Raw<Vec<ZZ>>],
    pub job: Option<Job<'a>>,
    pub change: Option<&'a ChangeOfOrder<'a>>,
}

/// How F4 runs.
enum Course<'a> {
    Full,
    Learn(&'a mut Option<Trace>),
    Replay(&'a Trace),
}

type Outcome<E> = Result<Option<(Arc<[Raw<()>]>, Vec<Vec<E>>)>>;

impl Problem<'_> {
    /// The basis at one place, or `None` if the prime is unlucky. A coefficient has as many coordinates as
    /// the place.
    fn at(
        &self,
        places: &Places,
        place: usize,
        course: Course<'_>,
        meter: &Meter,
    ) -> Result<Option<Image>> {
        let (field, factor) = (&places.field, &places.factors[place]);
        let reduced = |coeff: &Vec<ZZ>| {
            let residues: Vec<u32> = coeff.iter().map(|n| field.residue(&n.0)).gather();
            dense::rem(field, &residues, factor)
        };
        let seed = field.modulus() << 16 | place as u64;
        let degree = factor.len() - 1;
        if degree == 1 {
            let outcome =
                self.run(field, &|coeff| reduced(coeff).pop().unwrap_or(0), course, seed, meter)?;
            return Ok(outcome.map(|(monomials, coeffs)| Image { monomials, coeffs }));
        }
        let large = field.erased().extended(factor.iter().map(Small::to_value).gather());
        let extension = large.as_extension().expect("it was made as one");
        let element = |coeff: &Vec<ZZ>| {
            extension.element(
                &reduced(coeff).into_iter().map(|c| DynGF::new(field.prime, c)).gather::<Vec<_>>(),
            )
        };
        let coordinates = |value| {
            let known = extension.coordinates::<DynGF>(&field.prime, value).into_iter();
            known.map(|c| c.value() as u32).chain(std::iter::repeat(0)).take(degree)
        };
        Ok(self.run(&large, &element, course, seed, meter)?.map(|(monomials, rows)| {
            let rows = rows.into_iter().map(|row| row.into_iter().flat_map(coordinates).gather());
            Image { monomials, coeffs: rows.gather() }
        }))
    }

    fn run<A: Elimination>(
        &self,
        field: &A,
        element: &dyn Fn(&Vec<ZZ>) -> A::Element,
        course: Course<'_>,
        seed: u64,
        meter: &Meter,
    ) -> Outcome<A::Element> {
        let mut polys: Vec<Raw<A::Element>> =
            self.generators.iter().map(|f| f.map(element)).gather();
        for f in &mut polys {
            if field.is_zero(&f.coeffs[0]) {
                return Ok(None);
            }
            let inverse = field.inv(&f.coeffs[0]);
            field.scale(&mut f.coeffs, &inverse);
        }
        let apart = |polys: Vec<Raw<A::Element>>| {
            let monomials = polys.iter().map(|f| f.map(|_| ())).collect::<Arc<_>>();
            (monomials, polys.into_iter().map(|f| f.coeffs).gather::<Vec<_>>())
        };
        let job = self.job.map(|job| Job { meter, seed: Some(seed), ..job });
        let (monomials, rows) = match (job, course) {
            (None, _) => {
                return Ok(self
                    .change
                    .map(|c| c.finish(field, polys, meter))
                    .transpose()?
                    .map(apart));
            }
            (Some(job), Course::Full) => apart(f4::basis(field, job, &polys)?.into_polys(field)),
            (Some(job), Course::Learn(slot)) => {
                let (rows, trace) = f4::learn(field, job, &polys, f4::Recording::Useful)?;
                (slot.insert(trace).monomials.clone(), rows)
            }
            (Some(_), Course::Replay(trace)) => {
                let Some(rows) = trace.replay(field, &apart(polys).1, meter)? else {
                    return Ok(None);
                };
                (trace.monomials.clone(), rows)
            }
        };
        let Some(change) = self.change else { return Ok(Some((monomials, rows))) };
        let nonzero = |(f, row): (&Raw<()>, Vec<A::Element>)| {
            f.with_coeffs(row, |coeff| (!field.is_zero(&coeff)).then_some(coeff))
        };
        Ok(Some(apart(change.finish(
            field,
            monomials.iter().zip(rows).map(nonzero).gather(),
            meter,
        )?)))
    }

    /// The image from all places. The first takes this course, and the others replay a trace if there is one.
    fn image(
        &self,
        prime: Prime,
        first: Course<'_>,
        trace: Option<&Trace>,
        meter: &Meter,
    ) -> Result<Option<Image>> {
        let Some(places) = Places::new(prime, self.modulus, meter)? else { return Ok(None) };
        let Some(first) = self.at(&places, 0, first, meter)? else { return Ok(None) };
        self.completed(&places, first, trace, meter)
    }

    fn completed(
        &self,
        places: &Places,
        first: Image,
        trace: Option<&Trace>,
        meter: &Meter,
    ) -> Result<Option<Image>> {
        let (monomials, mut locals) = (first.monomials, vec![first.coeffs]);
        for (place, factor) in places.factors.iter().enumerate().skip(1) {
            let local =
                self.at(places, place, trace.map_or(Course::Full, Course::Replay), meter)?;
            let moved = |local: Image| {
                rows_on(self.layout(), &local.monomials, local.coeffs, &monomials, factor.len() - 1)
            };
            let Some(rows) = local.and_then(moved) else { return Ok(None) };
            locals.push(rows);
        }
        Ok(Some(Image { coeffs: combined(places, &locals, meter)?, monomials }))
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
        self.modulus.len() - 1
    }

    fn encode(&self) -> Vec<u8> {
        let mut writer = Writer::default();
        writer.modulus(self.modulus);
        writer.task(self, self.generators, |writer, coeff| {
            writer.list(coeff, |writer, n| _ = writer.integer(&n.0));
        });
        writer.0
    }

    fn solve(&self, prime: Prime, meter: &Meter) -> Result<Option<Image>> {
        self.image(prime, Course::Full, None, meter)
    }

    /// A full run at one place checks the course.
    fn learn(&self, prime: Prime, check: Option<Prime>, meter: &Meter) -> Result<Option<Lesson>> {
        let Some(places) = Places::new(prime, self.modulus, meter)? else { return Ok(None) };
        let mut trace = None;
        let Some(first) = self.at(&places, 0, Course::Learn(&mut trace), meter)? else {
            return Ok(None);
        };
        let Some(image) = self.completed(&places, first, trace.as_ref(), meter)? else {
            return Ok(None);
        };
        let check = check
            .map_or(Ok(None), |check| self.image(check, Course::Full, trace.as_ref(), meter))?;
        Ok(Some(Lesson { trace, image, check }))
    }

    fn images(
        &self,
        trace: Option<&Trace>,
        primes: &[Prime],
        meter: &Meter,
        finish: &Finish<'_>,
    ) -> Result<()> {
        let inner = meter.with_threads(meter.threads() / primes.len());
        meter.for_each(primes.len(), &|i| {
            finish(
                primes[i],
                self.image(primes[i], trace.map_or(Course::Full, Course::Replay), trace, &inner)?,
            )
        })
    }
}

/// The coordinates modulo the prime in the powers of the generator, from the rows at each place.
fn combined(places: &Places, locals: &[Vec<Vec<u32>>], meter: &Meter) -> Result<Vec<Vec<u32>>> {
    let field = &places.field;
    let degree: usize = places.factors.iter().map(|factor| factor.len() - 1).sum();
    let bases = (0..locals.len()).map(|place| places.idempotent_multiples(place, meter));
    let bases = bases.gather::<Result<Vec<_>>>()?;
    let row = |i: usize| {
        let mut sums = field.zero_sums(locals[0][i].len() / bases[0].len() * degree);
        for (rows, basis) in locals.iter().zip(&bases) {
            for (sums, coeff) in sums.chunks_mut(degree).zip(rows[i].chunks(basis.len())) {
                for (c, element) in coeff.iter().zip(basis) {
                    sums.iter_mut().zip(element).for_each(|(sum, e)| field.add_product(sum, c, e));
                }
            }
        }
        meter.check().map(|()| field.values(sums))
    };
    (0..locals[0].len()).map(row).gather()
}
