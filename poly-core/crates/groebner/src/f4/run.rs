//! The main loop of F4.

use std::cmp::Reverse;

use kernel::budget::{Charge, progress};
use kernel::error::Result;
use kernel::gather::Gather;
use kernel::monomial::vector::Terms;
use kernel::monomial::{Divisors, Packing};
use kernel::random::Random;
use kernel::raw::Raw;
use kernel::sort::StableSort;

use super::boolean::Boolean;
use super::bounds::{Bounds, Forecast};
use super::columns::{Columns, Legacy};
use super::linear::{Echelon, Elimination, Goal, Macaulay, Mode};
use super::matrix::Matrix;
use super::merged::Merged;
use super::sources::sources;
use super::store::{InputRows, Store};
use super::symbolic::Builder;
use super::trace::{Recording, Step, Trace};
use super::witness::Witness;
use super::{Basis, Job};
use crate::pairs::{Pair, Pairs};

pub struct Run<'a, A: Elimination> {
    field: &'a A,
    job: Job<'a>,
    packing: &'a Packing,
    /// The generators, then the polynomials that `pairs` numbers from 0.
    store: Store<A::Element>,
    generators: u32,
    boolean: Boolean,
    /// Generators with their degrees, the least last. Each joins the matrix of its degree.
    pending: Vec<(u64, u32)>,
    pairs: Pairs<'a>,
    bounds: Option<Bounds>,
    /// The last matrix, if the next may have some of its rows.
    last: Option<Legacy>,
    /// For each polynomial, the least degree of a lead that its tail was not reduced by.
    later: Vec<u64>,
    matrices: u64,
    /// Rank per target in the last matrix.
    last_yield: f64,
    is_certain: bool,
    trace: Option<Trace>,
    witness: Option<&'a mut Witness>,
    charge: Charge,
}

impl<'a, A: Elimination> Run<'a, A> {
    pub fn new(
        field: &'a A,
        job: Job<'a>,
        packing: &'a Packing,
        generators: &[Raw<A::Element>],
        recording: Option<Recording>,
    ) -> Result<Self> {
        let input = InputRows::new(job.layout, packing, generators)?;
        let mut store = Store::new(packing);
        // A trace must not rest on an accident, which has a chance of 1 in q for each term.
        store.distrusts_zeros =
            recording.is_some() && field.size().is_some_and(|q| q < (1_u32 << 29).into());
        let lines = input.rows.lines(field, generators.iter().map(|f| &f.coeffs[..]));
        let placement = store.absorb(field, &input.monomials, lines);
        let degree = |i| (packing.weight(store.shapes.lead(i)), i);
        let mut pending: Vec<_> = (0..store.len()).map(degree).gather();
        pending.stable_sort_by_key(|&entry| Reverse(entry));
        // Other coefficients need not give field equations.
        let equations = if recording.is_some() { &[] } else { generators };
        let boolean = Boolean::new(field, job.layout, packing, equations)?;
        Ok(Run {
            field,
            job,
            packing,
            generators: store.len(),
            bounds: Bounds::new(&job, pending.iter().map(|entry| entry.0))
                .filter(|bounds| bounds.is_given || boolean.is_empty()),
            boolean,
            charge: job.meter.charge(store.bytes())?,
            store,
            pending,
            pairs: Pairs::new(packing),
            last: None,
            later: Vec::new(),
            witness: None,
            matrices: 0,
            last_yield: 1.0,
            is_certain: true,
            trace: recording
                .map(|recording| Trace::new(input.rows, placement, recording, job.meter))
                .transpose()?,
        })
    }

    pub fn followed_by(self, mut witness: Option<&'a mut Witness>) -> Self {
        witness.iter_mut().zip(&self.trace).for_each(|(witness, trace)| witness.start(trace));
        Run { witness, ..self }
    }

    pub fn finish(mut self) -> Result<(Basis<A::Element>, Option<Trace>)> {
        loop {
            let next_generator = self.pending.last().map(|entry| entry.0);
            let least = self.pairs.least_sugar().into_iter().chain(next_generator).min();
            let limit = self.job.only_degree.or(self.job.max_degree).unwrap_or(u64::MAX);
            let Some(degree) = least.filter(|&degree| degree <= limit) else { break };
            let rank = match self.bounds.as_ref().map(|bounds| bounds.forecast(degree)) {
                Some(Forecast::Done) => break,
                Some(Forecast::AtMost(rank)) => Some(rank),
                _ => None,
            };
            self.bounds.take_if(|_| rank.is_none());
            self.step(degree, rank)?;
        }
        let elements = self.interreduce()?;
        let reached_series = self.bounds.as_ref().is_some_and(Bounds::is_reached);
        Ok((
            Basis { store: self.store, elements, is_certain: self.is_certain || reached_series },
            self.trace,
        ))
    }

    /// Old polynomials make the best reducers, unless tails are too sparse to be shared. Then short
    /// ones do.
    fn divisors(&self) -> Divisors {
        let mut alive = self.pairs.alive().to_vec();
        let shapes = &self.store.shapes;
        // Syzygies depend on the reducers, so their choice must be the same at every prime.
        if 2 * shapes.supports.len() > shapes.tails.len()
            && self.job.layout.terms() != Terms::Tagged
        {
            alive.stable_sort_by_key(|&i| shapes.tails[(self.generators + i) as usize].1);
        }
        Divisors::new(self.packing, alive.iter().map(|&i| (i, self.pairs.lead(i))))
    }

    fn step(&mut self, degree: u64, rank: Option<usize>) -> Result<()> {
        let due = self.pending.partition_point(|entry| entry.0 > degree);
        let generators = self.pending.split_off(due);
        if rank == Some(0) {
            self.pairs.discard(degree);
            return Ok(());
        }
        if self.job.only_degree.is_some_and(|only| degree < only) {
            self.pairs.discard(degree);
        }
        let divisors = self.divisors();
        let selected = self.pairs.pop_all(degree, &divisors);
        if selected.is_empty() && generators.is_empty() {
            return Ok(());
        }
        let meter = self.job.meter;
        let waiting = self.pairs.waiting();
        let basis = self.pairs.alive().len();
        meter.report(progress::pairs(degree, selected.len(), waiting, basis));
        let (matrix, columns) = self.matrix(&selected, &generators, &divisors)?;
        self.charge
            .set(self.store.bytes() + self.pairs.bytes() + matrix.bytes() + columns.bytes())?;
        let rows = matrix.pivots.len() + matrix.targets.len();
        let (width, targets) = (matrix.width(), matrix.targets.len());
        meter.report(progress::matrix(rows, width));

        let (mut echelon, mode) = self.echelon(&matrix, &columns, degree, rank)?;
        self.is_certain &= echelon.is_certain;
        let recorded = self.recorded(&matrix, &columns, &echelon, mode)?;
        matrix.put_divisors_last(&mut echelon.lines);
        let (first, supports) = (self.store.len(), self.store.shapes.supports.len());
        let placement = self.store.absorb(self.field, columns.free_monomials(), echelon.lines);
        let step =
            recorded.map(|(matrix, mode)| Step { matrix, mode, placement: placement.clone() });
        if let (Some(trace), Some(step)) = (&mut self.trace, step) {
            if let Some(witness) = &mut self.witness {
                let is_bounded = rank == Some(placement.slots.len());
                witness.follow(&step, (!is_bounded).then_some(&matrix), meter)?;
            }
            trace.record(step)?;
        }
        if !columns.is_homogeneous(self.packing) {
            self.last = Some(Legacy::new(matrix, columns, &placement.supports, supports));
        }
        let new = (self.store.len() - first) as usize;
        let has_fallen =
            |&element: &u32| self.packing.weight(self.store.shapes.lead(element)) < degree;
        let falls = (first..self.store.len()).filter(has_fallen).count();
        self.trace.iter_mut().for_each(|trace| trace.has_falls |= falls > 0);
        self.note_degrees(first);
        let zeros = targets - new;
        self.bounds.take_if(|bounds| falls > 0 && !bounds.is_given);
        meter.report(progress::step(degree, rows, width, rows - zeros, new, zeros, falls));
        // A lead that divides another of this step comes later, and retires it.
        self.pairs.insert_all(
            self.store.shapes.leads_from(first),
            meter,
            &mut |lead, colons| {
                if lead.iter().all(|&word| word == 0) {
                    self.pending.clear();
                }
                self.bounds
                    .as_mut()
                    .map_or(Ok(()), |bounds| bounds.adjoin(&self.job, self.packing, lead, colons))
            },
        )?;
        let last = self.last.as_ref().map_or(0, Legacy::bytes);
        self.charge.set(self.store.bytes() + self.pairs.bytes() + last)
    }

    /// Counts in the leads from `first` on. Those of one step and one degree have reduced each other.
    fn note_degrees(&mut self, first: u32) {
        let degree = |element| self.packing.weight(self.store.shapes.lead(element));
        let Some(least) = (first..self.store.len()).map(degree).min() else { return };
        self.later.resize(first as usize, u64::MAX);
        self.later.iter_mut().for_each(|known| *known = least.min(*known));
        self.later.extend(
            (first..self.store.len()).map(|i| if degree(i) > least { least } else { u64::MAX }),
        );
    }

    /// The last matrix, which from here on counts as a part of the next.
    fn take_last(&mut self) -> Result<Option<Legacy>> {
        self.charge.set(self.store.bytes() + self.pairs.bytes())?;
        Ok(self.last.take())
    }

    fn builder(&self, last: Option<Legacy>) -> Result<Builder<'_>> {
        let mut builder = Builder::new(self.packing, &self.store.shapes, self.job.meter)?;
        if let Some(legacy) = last {
            let mut serves = vec![false; self.store.len() as usize];
            self.pairs.alive().iter().for_each(|&i| serves[(self.generators + i) as usize] = true);
            builder.inherit(legacy, &serves);
        }
        if let Some(degree) = self.job.max_degree.filter(|_| self.job.layout.is_local_degree()) {
            builder.cut_above(degree, self.generators - 1)?;
        }
        Ok(builder)
    }

    fn matrix(
        &mut self,
        pairs: &[Pair],
        generators: &[(u64, u32)],
        divisors: &Divisors,
    ) -> Result<(Matrix, Columns)> {
        let last = self.take_last()?;
        let shapes = &self.store.shapes;
        let mut builder = self.builder(last)?;
        builder.boolean = Some(&self.boolean).filter(|boolean| !boolean.is_empty());
        builder.add_pairs(pairs, self.generators)?;
        for &(_, element) in generators {
            let column = builder.column(shapes.lead(element));
            builder.add_target(element, column)?;
        }
        let (first, packing) = (self.generators, self.packing);
        let reducer = |m: &[u64]| Some(first + divisors.first(packing, m)?);
        let (mut matrix, columns) = builder.finish(&reducer)?;
        matrix.targets.stable_sort_by_key(|row| (row.lead, row.len));
        Ok((matrix, columns))
    }

    fn echelon(
        &mut self,
        matrix: &Matrix,
        columns: &Columns,
        degree: u64,
        rank: Option<usize>,
    ) -> Result<(Echelon<A::Element>, Mode)> {
        // Matrix k may fail with probability 2^-41 / (k (k + 1)), and these sum to 2^-41.
        self.matrices += 1;
        let k = self.matrices;
        let bits = 42 + (k * (k + 1)).next_power_of_two().ilog2();
        let chance = self.job.seed.map(|seed| (Random::new(seed).fork(k), bits));
        let macaulay = Macaulay::new(self.field, matrix, &self.store.coeffs, self.job.meter);
        let expected = rank.unwrap_or((self.last_yield * matrix.targets.len() as f64) as usize);
        let mode = match chance {
            Some(_) => A::mode(&macaulay, expected + 1)?,
            None => A::exact_mode(&macaulay)?,
        };
        let is_regular = self.bounds.as_ref().is_some_and(|bounds| !bounds.is_given);
        let floor = is_regular.then(|| columns.floor(&|m| self.packing.weight(m) < degree));
        let echelon =
            A::echelon(&macaulay, mode, Goal { rank, expected: Some(expected), floor, chance })?;
        self.last_yield = echelon.lines.len() as f64 / matrix.targets.len() as f64;
        Ok((echelon, mode))
    }

    /// What a trace keeps of a matrix, and the way to reduce that.
    fn recorded(
        &self,
        matrix: &Matrix,
        columns: &Columns,
        echelon: &Echelon<A::Element>,
        mode: Mode,
    ) -> Result<Option<(Matrix, Mode)>> {
        let Some(trace) = &self.trace else { return Ok(None) };
        if trace.recording == Recording::Whole {
            let all: Vec<u32> = (0..matrix.targets.len() as u32).gather();
            return Ok(Some((matrix.pruned(&all), mode)));
        }
        let macaulay = Macaulay::new(self.field, matrix, &self.store.coeffs, self.job.meter);
        let pruned = match (&echelon.sources, echelon.lines.last()) {
            (_, None) => return Ok(Some((Matrix::default(), mode))),
            (Some(sources), _) => matrix.pruned(sources),
            (None, Some(least)) => {
                let least = columns.monomial(least.lead);
                let floor = columns.floor(&|m| self.packing.compare(m, least).is_lt());
                let leads: Vec<u32> = echelon.lines.iter().map(|line| line.lead).gather();
                matrix.pruned(&sources(&macaulay, &leads, floor)?)
            }
        };
        let mode = A::exact_mode(&Macaulay { matrix: &pruned, ..macaulay })?;
        Ok(Some((pruned, mode)))
    }

    /// Replaces each living polynomial whose tail can be reduced, and lists them all.
    fn interreduce(&mut self) -> Result<Vec<u32>> {
        let packing = self.packing;
        let last = self.take_last()?.filter(|_| self.boolean.is_empty());
        let shapes = &self.store.shapes;
        let divisors = self.divisors();
        let generators = self.generators;
        let reducer = |m: &[u64]| Some(generators + divisors.first(packing, m)?);
        let mut elements: Vec<u32> =
            self.pairs.sorted_alive().iter().map(|i| self.generators + i).gather();
        let mut standard = vec![None; shapes.supports.len()];
        let mut stale: Vec<&mut u32> = elements.iter_mut().rev().gather();
        stale.retain(|element| {
            let degree = packing.weight(shapes.lead(**element));
            if self.job.layout.is_weighted() && self.later[**element as usize] > degree {
                return false;
            }
            let (support, len) = shapes.tails[**element as usize];
            let standard = standard[support as usize].get_or_insert_with(|| {
                let monomials = shapes.tail(**element).chunks_exact(packing.words());
                monomials.take_while(|m| reducer(m).is_none()).count()
            });
            *standard < len as usize
        });
        if stale.is_empty() {
            return Ok(elements);
        }
        let mut builder = self.builder(last)?;
        stale.iter().try_for_each(|element| builder.add_tail(**element))?;
        let (matrix, columns) = builder.finish(&reducer)?;
        let _charge = self.job.meter.charge(matrix.bytes())?;
        let macaulay = Macaulay::new(self.field, &matrix, &self.store.coeffs, self.job.meter);
        let mode = A::exact_mode(&macaulay)?;
        let tails = A::remainders(&macaulay, mode)?;

        // The leads get columns of their own, among the free ones.
        let leads: Vec<u64> =
            stale.iter().flat_map(|element| shapes.lead(**element)).copied().gather();
        let merged = Merged::new(packing, columns.free_monomials(), &leads);
        let first = self.store.len();
        let placement =
            self.store.absorb(self.field, &merged.monomials, merged.numbering.lines(tails));
        stale.into_iter().zip(first..).for_each(|(element, reduced)| *element = reduced);
        if let Some(trace) = &mut self.trace {
            trace.record_interreduction(Step { matrix, mode, placement }, merged.numbering)?;
        }
        Ok(elements)
    }
}
