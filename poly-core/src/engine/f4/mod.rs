//! Faugère's F4: all critical pairs of the least degree are reduced in one matrix.

mod block;
mod dense;
mod linear;
mod matrix;
mod merged;
mod normal_form;
mod placement;
mod run;
mod sparse;
mod store;
mod sweep;
mod symbolic;
mod trace;

#[cfg(test)]
mod tests;

pub use linear::Linear;
pub use normal_form::Reducers;
pub use trace::Trace;

use self::run::Run;
use self::store::Store;
use crate::arithmetic::Arithmetic;
use crate::budget::Meter;
use crate::error::Result;
use crate::monomial::{HilbertNumerator, Layout};
use crate::raw::{Raw, common_level};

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
    /// The polynomials, with each coefficient converted.
    pub fn into_polys<A: Arithmetic<Element = E>, T>(
        self,
        field: &A,
        convert: impl Fn(&E) -> T,
    ) -> Vec<Raw<T>> {
        let Store { shapes, mut coeffs, .. } = self.store;
        let tails: Vec<Vec<E>> =
            self.elements.iter().map(|&i| std::mem::take(&mut coeffs[i as usize])).collect();
        drop(coeffs);
        let nonzero = |value: &E| (!field.is_zero(value)).then(|| convert(value));
        let assemble = |(&i, tail): (&u32, Vec<E>)| {
            shapes.assemble(i, convert(&field.integer(1)), &tail, nonzero)
        };
        self.elements.iter().zip(tails).map(assemble).collect()
    }
}

/// The reduced basis. The generators have nonzero leading coefficients.
pub fn basis<A: Linear>(
    field: &A,
    job: Job<'_>,
    generators: &[Raw<A::Element>],
) -> Result<Basis<A::Element>> {
    job.layout.widening(common_level(generators), |packing| {
        Ok(Run::new(field, job, packing, generators, false)?.finish()?.0)
    })
}

/// From a basis of a homogeneous ideal below `degree` to the reduced one up to it. No step is random.
pub fn raise<A: Linear>(
    field: &A,
    layout: &Layout,
    meter: &Meter,
    known: &[Raw<A::Element>],
    degree: u64,
) -> Result<Vec<Raw<A::Element>>> {
    let job = Job { layout, meter, seed: None, series: None, only_degree: Some(degree) };
    Ok(basis(field, job, known)?.into_polys(field, Clone::clone))
}

/// The reduced basis, and the steps that led to it.
pub fn learn<A: Linear>(
    field: &A,
    job: Job<'_>,
    generators: &[Raw<A::Element>],
) -> Result<(Vec<Vec<A::Element>>, Trace)> {
    job.layout.widening(common_level(generators), |packing| {
        let (basis, trace) = Run::new(field, job, packing, generators, true)?.finish()?;
        Ok(trace.expect("the run records").complete(field, basis))
    })
}
