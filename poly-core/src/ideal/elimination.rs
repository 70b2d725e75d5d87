//! Elimination ideals.
//!
//! In an order that eliminates some variables, the elements of a Gröbner basis that are free of them
//! are a Gröbner basis of the elimination ideal (CLO15, Chapter 3).

use groebner::{Basis, Method, Options, Request};
use kernel::budget::Meter;
use kernel::coeff::Field;
use kernel::error::Result;
use kernel::gather::Gather;
use kernel::monomial::{Layout, Order};
use kernel::raw::{Context, Raw};

use super::{GroebnerBasis, Hidden, Ideal, State, all_shifted, anonymous, nonzero};
use crate::poly::Poly;
use crate::ring::{Ring, StaticRing, Var, VarsIn, context};

impl<R: Ring> Ideal<R> {
    /// The elimination ideal, in the same ring: the members in which none of `vars` occurs generate
    /// it. Its generators are its reduced Gröbner basis.
    ///
    /// # Errors
    /// [`Error::RingMismatch`](crate::Error::RingMismatch) for a variable of another run-time ring, and those
    /// of [`Ideal::groebner_basis`].
    pub fn eliminate(&self, vars: &[Var<R>]) -> Result<Ideal<R>>
    where
        R::Coeff: Field,
    {
        let mut kept: Vec<Option<usize>> = (0..self.ring.arity()).map(Some).gather();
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
    ///
    /// # Errors
    /// Those of [`Ideal::groebner_basis`]. The orders of both rings must be global.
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

    /// The elimination ideal, as an ideal of `ring`. Variable i of `ring` is variable `kept[i]` of
    /// this ideal's ring, and the variables that `kept` does not list are eliminated. If weights are
    /// given, the ideal must be homogeneous for them.
    pub(super) fn project<S: Ring<Coeff = R::Coeff>>(
        &self,
        ring: &S,
        kept: &[Option<usize>],
        weights: Option<&[u32]>,
    ) -> Result<Ideal<S>>
    where
        R::Coeff: Field,
    {
        let meter = Meter::current();
        let cx = context(&self.ring, &meter);
        let generators = nonzero(&self.generators);
        let basis = self.state.project(cx, generators, ring.info().layout(), kept, weights)?;
        Ok(self.generated_by(&GroebnerBasis::new(ring, basis)))
    }
}

impl<R: Ring<Coeff: Field>> Ideal<R> {
    /// The basis in the ring's own order, from that in grevlex.
    pub(super) fn basis_from_grevlex(
        &self,
        known: &GroebnerBasis<Hidden<R>>,
    ) -> Result<GroebnerBasis<R>> {
        let polys = nonzero(&all_shifted(known.polys(), &self.ring, 0)?);
        let mut basis = Basis::new(polys, true);
        if !self.ring.info().layout().is_grevlex() {
            let request = Request { is_grevlex_basis: true, ..Request::new(&self.options().0) };
            basis = groebner::basis(context(&self.ring, &Meter::current()), &basis.polys, request)?;
        }
        basis.caveats.add(known.caveats());
        Ok(GroebnerBasis::new(&self.ring, basis))
    }

    /// The reduced basis in a ring with the same variables, which may come in another sequence and have
    /// another order. If their sequence is the same, the grevlex basis that this ideal knows is reused.
    ///
    /// ```
    /// use poly_core::prelude::*;
    ///
    /// let ring = DynRing::<QQ>::new((), ["x", "y"], Order::GrevLex)?;
    /// let ideal = Ideal::new(&ring, ring.parse_list("x^2 - y, y^2 - x")?);
    /// let lex = DynRing::<QQ>::new((), ["x", "y"], Order::Lex)?;
    /// assert_eq!(ideal.groebner_basis_in_ring(&lex)?.to_string(), "[y^4 - y, x - y^2]");
    /// # Ok::<(), poly_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of [`Ideal::try_into_ring`] and of [`Ideal::groebner_basis`].
    pub fn groebner_basis_in_ring<S: Ring<Coeff = R::Coeff>>(
        &self,
        ring: &S,
    ) -> Result<GroebnerBasis<S>> {
        let ideal = self.try_into_ring(ring)?;
        let is_known = self.state.graded.get().is_some()
            || self.state.basis.get().is_some() && self.ring.info().layout().is_grevlex();
        // A checkpoint and the conditions on parameters belong to the route from the generators.
        let options = &self.options().0;
        let is_free = options.checkpoint.is_none()
            && options.method != Method::Buchberger
            && !self.has_parameters();
        if is_known && is_free && ring.info().names() == self.ring.info().names() {
            return ideal.basis_from_grevlex(&self.graded_basis()?);
        }
        ideal.groebner_basis()
    }

    /// The lex basis, or its part without the first `eliminated` variables. It starts from the bases that
    /// the ideal knows, and gives it the grevlex one. The field has no parameters.
    pub(crate) fn lex_basis(&self, eliminated: usize) -> Result<Vec<Poly<Hidden<R>>>> {
        let ring = anonymous(&self.ring, Layout::new(self.ring.arity(), &Order::Lex)?);
        let layout = ring.info().layout();
        if eliminated == 0
            && self.state.basis.get().is_some()
            && self.ring.info().layout().same_as(layout)
        {
            return all_shifted(self.cheapest_generators(), &ring, 0);
        }
        let generators = nonzero(&all_shifted(self.graded_basis()?.polys(), &ring, 0)?);
        let options = Options { checkpoint: None, ..self.options().0.clone() };
        let request = Request { eliminated, is_grevlex_basis: true, ..Request::new(&options) };
        let basis = groebner::basis(context(&ring, &Meter::current()), &generators, request)?;
        Ok(Poly::from_raws(&ring, basis.polys))
    }
}

impl<K: Field> State<K> {
    /// The basis that [`Ideal::project`] returns, in the layout `target`.
    fn project(
        &self,
        cx: Context<'_, K>,
        mut generators: Vec<Raw<K>>,
        target: &Layout,
        kept: &[Option<usize>],
        weights: Option<&[u32]>,
    ) -> Result<Basis<K>> {
        cx.layout.require_global("elimination")?;
        target.require_global("elimination")?;
        // The variables are permuted so that those to eliminate come first.
        let mut permutation: Vec<usize> =
            (0..cx.layout.variables()).filter(|&v| !kept.contains(&Some(v))).gather();
        let eliminated = permutation.len();
        permutation.extend(kept.iter().flatten());
        let layout = match weights {
            Some(weights) => {
                let permuted: Vec<u32> = permutation.iter().map(|&v| weights[v]).gather();
                Layout::weighted_elimination(&permuted, eliminated)?
            }
            None => Layout::new(permutation.len(), &Order::Elimination(eliminated))?,
        };
        for generator in &mut generators {
            *generator = generator.rewritten(cx.layout, &layout, &|old, new| {
                new.iter_mut().zip(&permutation).for_each(|(new, &from)| *new = old[from]);
            })?;
        }
        let mut basis = self.compute(Context { layout: &layout, ..cx }, &generators, eliminated)?;

        // The order is changed in the subring of the kept variables. In a larger ring the ideal would
        // never be zero-dimensional, which FGLM needs.
        let places: Vec<usize> = (0..kept.len()).filter(|&place| kept[place].is_some()).gather();
        let subring = target.restricted(&places);
        for poly in &mut basis.polys {
            *poly = poly.rewritten(&layout, &subring, &|old, new| {
                new.copy_from_slice(&old[eliminated..])
            })?;
        }
        // Without weights, the elimination order restricts to grevlex on the subring.
        if !subring.is_grevlex() || weights.is_some() {
            let request =
                Request { is_grevlex_basis: weights.is_none(), ..Request::new(&self.options.0) };
            let converted =
                groebner::basis(Context { layout: &subring, ..cx }, &basis.polys, request)?;
            basis.polys = converted.polys;
            basis.caveats.add(&converted.caveats);
        }
        for poly in &mut basis.polys {
            *poly = poly.rewritten(&subring, target, &|old, new| {
                places.iter().zip(old).for_each(|(&place, &exponent)| new[place] = exponent);
            })?;
        }
        Ok(basis)
    }
}
