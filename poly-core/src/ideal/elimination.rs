//! Elimination ideals.

use super::{GroebnerBasis, Ideal, nonzero};
use crate::budget::Meter;
use crate::coeff::Field;
use crate::error::Result;
use crate::monomial::{Layout, Order};
use crate::raw::Context;
use crate::ring::{Ring, StaticRing, Var, VarsIn, context};

impl<R: Ring> Ideal<R> {
    /// The ideal of the ring that the members without `vars` generate. Its generators are its
    /// reduced Gröbner basis.
    pub fn eliminate(&self, vars: &[Var<R>]) -> Result<Ideal<R>>
    where
        R::Coeff: Field,
    {
        let mut kept: Vec<Option<usize>> = (0..self.ring.arity()).map(Some).collect();
        for var in vars {
            kept[var.index_in(&self.ring)?] = None;
        }
        self.project(&self.ring, &kept, None)
    }

    /// The intersection with `S`, a ring on some of the variables. Its generators are its reduced
    /// Gröbner basis.
    ///
    /// ```
    /// use poly_core::prelude::*;
    ///
    /// ring!(R = QQ[t, x, y]);
    /// ring!(Plane = QQ[x, y]);
    /// let cusp = ideal!(R: x = t^2, y = t^3).eliminate_to::<Plane>()?;
    /// assert_eq!(cusp.generators(), polys![Plane: x^3 - y^2]);
    /// # Ok::<(), poly_core::Error>(())
    /// ```
    pub fn eliminate_to<S>(&self) -> Result<Ideal<S>>
    where
        R::Coeff: Field,
        S: StaticRing<Coeff = R::Coeff> + VarsIn<R>,
    {
        let mut kept = Vec::new();
        for name in S::RING.info().names() {
            kept.push(Some(self.ring.info().index_of(name)?));
        }
        self.project(&S::RING, &kept, None)
    }

    /// `kept` says, for each variable of `ring`, which of ours it is. All our others go. The ideal
    /// is homogeneous for the weights, if there are any.
    pub(super) fn project<S: Ring<Coeff = R::Coeff>>(
        &self,
        ring: &S,
        kept: &[Option<usize>],
        weights: Option<&[u32]>,
    ) -> Result<Ideal<S>>
    where
        R::Coeff: Field,
    {
        let (arrangement, eliminated) = arrangement(self.ring.arity(), kept);
        let layout = match weights
            .map(|weights| arrangement.iter().map(|&v| weights[v]).collect::<Vec<_>>())
        {
            Some(weights) => Layout::weighted_elimination(&weights, eliminated)?,
            None => Layout::new(arrangement.len(), &Order::Elimination(eliminated))?,
        };
        let mut generators = nonzero(&self.generators);
        for generator in &mut generators {
            *generator = generator.rewritten(self.ring.info().layout(), &layout, &|old, new| {
                new.iter_mut().zip(&arrangement).for_each(|(new, &from)| *new = old[from]);
            })?;
        }
        let meter = Meter::current();
        let cx = Context { layout: &layout, ..context(&self.ring, &meter) };
        let mut basis = self.compute(cx, &generators, eliminated)?;

        // The ring's order is reached without the variables that went. With them, the ideal would
        // never be zero-dimensional.
        let places: Vec<usize> = (0..kept.len()).filter(|&place| kept[place].is_some()).collect();
        let small = ring.info().layout().restricted(&places);
        for poly in &mut basis.polys {
            *poly = poly
                .rewritten(&layout, &small, &|old, new| new.copy_from_slice(&old[eliminated..]))?;
        }
        // On the variables that stay, the elimination order is grevlex, but for the weights.
        if !small.is_grevlex() || weights.is_some() {
            let converted = self.compute(Context { layout: &small, ..cx }, &basis.polys, 0)?;
            basis.polys = converted.polys;
            basis.caveats.add(&converted.caveats);
        }
        for poly in &mut basis.polys {
            *poly = poly.rewritten(&small, ring.info().layout(), &|old, new| {
                places.iter().zip(old).for_each(|(&place, &exponent)| new[place] = exponent);
            })?;
        }
        Ok(self.generated_by(&GroebnerBasis::new(ring, basis)))
    }
}

/// The variables that go, then those that stay, and how many go.
fn arrangement(variables: usize, kept: &[Option<usize>]) -> (Vec<usize>, usize) {
    let mut order: Vec<usize> = (0..variables).filter(|&v| !kept.contains(&Some(v))).collect();
    let eliminated = order.len();
    order.extend(kept.iter().flatten());
    (order, eliminated)
}
