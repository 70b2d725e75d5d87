//! Tasks as bytes. Checkpoints rest on this encoding.

use kernel::budget::Meter;
use kernel::coeff::{Parts, QQ, ZZ};
use kernel::monomial::vector::Terms;
use kernel::monomial::{Form, HilbertNumerator, Layout};
use kernel::raw::Raw;

use super::images::Problem;
use super::shape::Shape;
use super::task::Task;
use crate::algebraic;
use crate::bytes::{Reader, Writer};
use crate::change_of_order::{ChangeOfOrder, Strategy};
use crate::f4::{Job, Trace};
use crate::fglm::Staircase;

/// The multiples of this in a number of variables mark the terms of a module.
const MODULE: usize = 1 << 24;

/// The codes of strategies, beyond those that hold a number of variables.
const ZEROS: usize = 1 << 30;
const WALK: usize = ZEROS + 1;

/// In place of a number of variables, this starts the modulus of a number field.
const NUMBER_FIELD: usize = 3 * MODULE;

impl Writer {
    fn layout(&mut self, layout: &Layout) {
        self.count(layout.variables() + layout.terms() as usize * MODULE)
            .count(layout.forms().len());
        for form in layout.forms() {
            self.number(form.reversed.into()).count(form.weights.len());
            for &(variable, weight) in &form.weights {
                self.count(variable).number(weight.into());
            }
        }
    }

    fn series(&mut self, series: &HilbertNumerator) {
        self.count(series.terms().count());
        series.terms().for_each(|(degree, coeff)| _ = self.number(degree.into()).integer(coeff));
    }

    pub fn fraction(&mut self, fraction: &QQ) {
        let (top, bottom) = &*fraction.parts();
        self.integer(top).integer(bottom.as_ibig());
    }

    /// This comes before a task over a number field.
    pub fn modulus(&mut self, modulus: &[QQ]) {
        self.count(NUMBER_FIELD).list(modulus, Writer::fraction);
    }

    /// The layout and generators, then the job and the change if there are any.
    pub fn task<T>(
        &mut self,
        task: &dyn Task,
        generators: &[Raw<T>],
        coeff: impl Fn(&mut Self, &T),
    ) {
        let (job, change) = (task.job(), task.change());
        let own = job.map(|job| job.layout).or(change.map(|change| change.source));
        let layout = own.expect("a task has a job or a change of order");
        self.layout(layout);
        self.polys(layout, generators, coeff);
        // A job with a degree limit is always seeded.
        match job.and_then(|job| job.max_degree) {
            Some(degree) => self.number(3).number(degree.into()),
            None => self.number(job.map_or(0, |job| 1 + u128::from(job.seed.is_some()))),
        };
        let series = job.and_then(|job| job.series);
        self.number(series.is_some().into());
        series.into_iter().for_each(|series| self.series(series));
        if let Some(change) = change {
            self.layout(change.source);
            self.layout(change.target);
            self.count(change.eliminated).count(match change.strategy {
                Strategy::Reorder => 0,
                Strategy::Fglm(_) => 1,
                Strategy::Hilbert(..) => 2,
                Strategy::Representation(_, count) => 3 + count,
                Strategy::Zeros { .. } => ZEROS,
                Strategy::Walk => WALK,
            });
            if let Strategy::Zeros { variables, zeros, .. } = change.strategy {
                self.count(variables).count(zeros);
            }
        }
    }
}

impl Reader<'_> {
    /// The fraction was in lowest terms when it was written.
    pub fn fraction(&mut self) -> Option<QQ> {
        Some(QQ::from_coprime(self.integer()?, self.integer()?.try_into().ok()?))
    }
}

/// A trace with its monomials, unless those are the images'.
pub fn write_trace(task: &dyn Task, trace: &Trace) -> Vec<u8> {
    let mut writer = Writer::default();
    trace.write(&mut writer);
    if let (Some(job), Some(_)) = (task.job(), task.change()) {
        writer.polys(job.layout, &trace.monomials, |_, ()| ());
    }
    writer.0
}

/// `None` also if there are no bytes.
pub fn read_trace(
    task: &dyn Task,
    shape: &Shape<'_>,
    bytes: &[u8],
    meter: &Meter,
) -> Option<Trace> {
    let (job, mut reader) = (task.job()?, Reader(bytes));
    let monomials = |reader: &mut Reader<'_>| match task.change() {
        Some(_) => Some(reader.polys(job.layout, |_| Some(()))?.into()),
        None => Some(shape.monomials.clone()),
    };
    Trace::read(&mut reader, &task.lengths(), &monomials, meter)
}

/// Runs `work` on the task that [`Task::encode`] wrote.
pub fn with_task<T>(bytes: &[u8], meter: &Meter, work: impl FnOnce(&dyn Task) -> T) -> Option<T> {
    let integer = |reader: &mut Reader<'_>| reader.integer().map(ZZ);
    let mut reader = Reader(bytes);
    if reader.number::<usize>()? != NUMBER_FIELD {
        let work = |generators: &[_], job: Option<Job<'_>>, change: Option<&ChangeOfOrder<'_>>| {
            work(&Problem { generators, job, change })
        };
        return with_parts(Reader(bytes), meter, integer, work);
    }
    let modulus = &reader.list(Reader::fraction)?;
    let work = |generators: &[_], job: Option<Job<'_>>, change: Option<&ChangeOfOrder<'_>>| {
        work(&algebraic::Problem { modulus, generators, job, change })
    };
    with_parts(reader, meter, |reader| reader.list(integer), work)
}

fn with_parts<C: Clone, T>(
    mut reader: Reader<'_>,
    meter: &Meter,
    coeff: impl Fn(&mut Reader<'_>) -> Option<C>,
    work: impl for<'a> FnOnce(&'a [Raw<C>], Option<Job<'a>>, Option<&'a ChangeOfOrder<'a>>) -> T,
) -> Option<T> {
    let layout = |reader: &mut Reader<'_>| {
        let form = |reader: &mut Reader<'_>| {
            let reversed = reader.number::<u8>()? == 1;
            Some(Form {
                reversed,
                weights: reader.list(|reader| reader.number().zip(reader.number()))?,
            })
        };
        let code: usize = reader.number()?;
        let terms = *[Terms::Ring, Terms::Module, Terms::Tagged].get(code / MODULE)?;
        Some(Layout::from_forms(code % MODULE, reader.list(form)?).with_terms(terms))
    };
    let own = layout(&mut reader)?;
    let generators = reader.polys(&own, coeff)?;
    let kind = reader.number::<u8>()?;
    let max_degree = if kind == 3 { Some(reader.number()?) } else { None };
    let mut series = None;
    if reader.number::<u8>()? == 1 {
        series = Some(HilbertNumerator::from_terms(
            reader.list(|reader| reader.number().zip(reader.integer()))?,
        ));
    }
    let (source, target);
    let mut change = None;
    if !reader.0.is_empty() {
        (source, target) = (layout(&mut reader)?, layout(&mut reader)?);
        let eliminated = reader.number()?;
        let staircase = || Staircase::new(&source, &generators).ok()?;
        let strategy = match reader.number()? {
            0 => Strategy::Reorder,
            1 => Strategy::Fglm(staircase()?),
            2 => Strategy::Hilbert(target.homogenized(&source.weights()), series.clone()?),
            WALK => Strategy::Walk,
            ZEROS => Strategy::Zeros {
                variables: reader.number()?,
                zeros: reader.number()?,
                first: Default::default(),
            },
            more => Strategy::Representation(staircase()?, more - 3),
        };
        change = Some(ChangeOfOrder { source: &source, target: &target, eliminated, strategy });
    }
    let f4 = Job {
        layout: &own,
        meter,
        seed: (kind >= 2).then_some(0),
        series: series.as_ref(),
        only_degree: None,
        max_degree,
    };
    Some(work(&generators, (kind > 0).then_some(f4), change.as_ref()))
}
