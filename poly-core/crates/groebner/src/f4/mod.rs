//! Faugère's F4 (Fau99): all critical pairs of the least degree are reduced in one matrix.

mod block;
mod boolean;
mod bounds;
mod certificate;
mod columns;
mod criterion;
mod dense;
mod digits;
mod integral;
pub mod linear;
pub mod matrix;
mod merged;
mod normal_form;
mod placement;
mod reach;
mod run;
mod search;
pub mod sources;
mod sparse;
mod store;
mod stored;
mod strips;
mod sums;
mod sweep;
mod symbolic;
mod trace;
mod witness;

pub use criterion::is_basis_with;
use kernel::arithmetic::{Arithmetic, KernelOf};
use kernel::budget::Meter;
use kernel::error::Result;
use kernel::gather::Gather;
use kernel::monomial::{HilbertNumerator, Layout};
use kernel::raw::{Raw, common_level};
pub use linear::Elimination;
pub use normal_form::Reducers;
pub use trace::{Recording, Trace};
pub use witness::Witness;

use self::run::Run;
use self::store::{Shapes, Store};

/// What a run needs besides the field and the generators.
#[derive(Clone, Copy)]
pub struct Job<'a> {
    pub layout: &'a Layout,
    pub meter: &'a Meter,
    /// Seeds the random combinations of rows. Without it, every row is reduced.
    pub seed: Option<u64>,
    /// The Hilbert series of the ideal, which then is homogeneous. It gives each matrix's rank.
    pub series: Option<&'a HilbertNumerator>,
    /// The generators are homogeneous and a basis below this degree, and no higher one is wanted.
    pub only_degree: Option<u64>,
    /// The run ends when only pairs of a greater degree are left.
    pub max_degree: Option<u64>,
}

impl<'a> Job<'a> {
    /// A whole basis, of which nothing is known.
    pub fn new(layout: &'a Layout, meter: &'a Meter, seed: Option<u64>) -> Self {
        Job { layout, meter, seed, series: None, only_degree: None, max_degree: None }
    }
}

/// A reduced Gröbner basis.
pub struct Basis<E> {
    store: Store<E>,
    /// By increasing lead.
    elements: Vec<u32>,
    /// False if random combinations decided a rank. The basis is then wrong with probability
    /// below 2^-41.
    pub is_certain: bool,
}

impl<E: Clone> Basis<E> {
    pub fn into_polys<A: Arithmetic<Element = E>>(self, field: &A) -> Vec<Raw<E>> {
        let (shapes, tails) = self.into_tails();
        let nonzero = |value: &E| (!field.is_zero(value)).then(|| value.clone());
        tails.into_iter().map(|(i, tail)| shapes.assemble(i, field.one(), &tail, nonzero)).gather()
    }

    /// The same with the coefficients of a ring. A large basis is written by all threads.
    pub fn into_coeffs<K: Send, A: KernelOf<K, Element = E>>(
        self,
        field: &A,
        meter: &Meter,
    ) -> Result<Vec<Raw<K>>>
    where
        E: Send,
    {
        let (shapes, tails) = self.into_tails();
        let nonzero = |value: &E| (!field.is_zero(value)).then(|| field.coeff_of(value.clone()));
        let assemble = |(i, tail): (u32, Vec<E>)| {
            Ok(shapes.assemble(i, field.coeff_of(field.one()), &tail, nonzero))
        };
        match tails.iter().map(|tail| tail.1.len()).sum::<usize>() {
            ..0x1_0000 => tails.into_iter().map(assemble).gather(),
            _ => meter.map(tails, assemble),
        }
    }

    fn into_tails(self) -> (Shapes, Vec<(u32, Vec<E>)>) {
        let Store { shapes, mut coeffs, .. } = self.store;
        (
            shapes,
            self.elements.iter().map(|&i| (i, std::mem::take(&mut coeffs[i as usize]))).gather(),
        )
    }
}

/// The reduced basis. The generators have nonzero leading coefficients.
pub fn basis<A: Elimination>(
    field: &A,
    job: Job<'_>,
    generators: &[Raw<A::Element>],
) -> Result<Basis<A::Element>> {
    job.layout.widening(common_level(generators), |packing| {
        Ok(Run::new(field, job, packing, generators, None)?.finish()?.0)
    })
}

/// The reduced basis, and the steps that led to it.
pub fn learn<A: Elimination>(
    field: &A,
    job: Job<'_>,
    generators: &[Raw<A::Element>],
    recording: Recording,
) -> Result<(Vec<Vec<A::Element>>, Trace)> {
    learn_with(field, job, generators, recording, None)
}

/// The same, with a second prime that follows each step.
pub fn learn_with<A: Elimination>(
    field: &A,
    job: Job<'_>,
    generators: &[Raw<A::Element>],
    recording: Recording,
    mut witness: Option<&mut Witness>,
) -> Result<(Vec<Vec<A::Element>>, Trace)> {
    job.layout.widening(common_level(generators), |packing| {
        let run = Run::new(field, job, packing, generators, Some(recording))?;
        let (basis, trace) = run.followed_by(witness.as_deref_mut()).finish()?;
        Ok(trace.expect("the run records").complete(field, basis))
    })
}
