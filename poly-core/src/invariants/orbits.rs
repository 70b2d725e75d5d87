//! What invariants say about orbits: separating sets, the field of invariants, and symmetric systems.

use kernel::coeff::Field;
use kernel::error::Result;
use kernel::gather::Gather;
use kernel::monomial::{Layout, Order};
use kernel::random::Random;

use super::erased::restore;
use super::{InvariantRing, MatrixGroup, ReductiveGroup, SpecialLinearGroup, proved};
use crate::extension::{FunctionField, RationalFunction};
use crate::ideal::{Ideal, anonymous};
use crate::poly::{Poly, Scalar};
use crate::ring::{DynRing, Ring, check_arity, check_same};
use crate::solve::Solutions;

/// Numerators with their denominators.
type Fractions<R> = Vec<(Poly<R>, Poly<R>)>;

impl<R: Ring<Coeff: Field>> InvariantRing<R> {
    /// Some of the generators, which tell apart any two points over the algebraic closure that invariants do.
    /// None can be left out.
    ///
    /// # Errors
    /// Those of [`hilbert_ideal`](Self::hilbert_ideal) and of [`Ideal::groebner_basis`].
    pub fn separating_invariants(&self) -> Result<Vec<Poly<R>>> {
        let (mut kept, n) = (self.hilbert_ideal()?.generators().to_vec(), self.ring().arity());
        let pairs = anonymous(self.ring(), Layout::grevlex(2 * n));
        let mut gaps = kept
            .iter()
            .map(|f| Ok(f.shifted(&pairs, 0)? - f.shifted(&pairs, n as isize)?))
            .gather::<Result<Vec<_>>>()?;
        for i in (0..kept.len()).rev() {
            // The nullcone shows most needed ones, with half the variables.
            let vanishes = |f: &Poly<R>| {
                Ideal::new(self.ring(), [&kept[..i], &kept[i + 1..]].concat())
                    .with_options(proved())
                    .radical_contains(f)
            };
            if vanishes(&kept[i])?
                && Ideal::new(&pairs, [&gaps[..i], &gaps[i + 1..]].concat())
                    .with_options(proved())
                    .radical_contains(&gaps[i])?
            {
                kept.remove(i);
                gaps.remove(i);
            }
        }
        Ok(kept)
    }

    /// The solutions of a system that the group keeps, with one for each closed orbit. Its coordinates are
    /// the values of the generators there, and [`fiber`](Self::fiber) gives the points.
    ///
    /// # Errors
    /// As [`orbit_variety`](Self::orbit_variety).
    pub fn solve_orbits(&self, ideal: &Ideal<R>) -> Result<Solutions<DynRing<R::Coeff>>> {
        check_same(self.ring(), ideal.ring())?;
        // Invariant equations need only be rewritten, so the large system is never solved.
        match ideal.generators().iter().map(|f| self.rewrite(f)).gather::<Result<Vec<_>>>() {
            Ok(polys) => ideal.derived(
                self.presentation().source().clone(),
                [&polys, self.relations()?.generators()].concat(),
            ),
            Err(crate::Error::NotInvariant(_)) => self.orbit_variety(ideal)?,
            Err(error) => return Err(error),
        }
        .solve()
    }

    /// An ideal of the points at which the generators have these values. For a finite group they are one
    /// orbit.
    ///
    /// # Errors
    /// [`Error::ArityMismatch`](crate::Error::ArityMismatch) unless there is a value for each generator, and
    /// [`Error::RingMismatch`](crate::Error::RingMismatch) for a value of another run-time field.
    pub fn fiber(&self, values: &[impl Scalar<R::Coeff>]) -> Result<Ideal<R>> {
        check_arity(self.presentation().source(), values.len())?;
        let equations = self
            .generators()
            .iter()
            .zip(values)
            .map(|(f, value)| Ok(f - value.scalar_in(self.ring().coeff_ctx())?));
        Ok(Ideal::new(self.ring(), equations.gather::<Result<Vec<_>>>()?))
    }
}

impl<R: Ring<Coeff: Field>> MatrixGroup<R> {
    /// Generators of the field of invariant rational functions, as fractions. They are some generators of the
    /// ring.
    ///
    /// # Errors
    /// Those of [`invariant_ring`](Self::invariant_ring).
    pub fn invariant_field(&self) -> Result<Fractions<R>> {
        let (ring, mut random) = (self.ring(), Random::new(0));
        let point: Vec<_> = (0..ring.arity())
            .map(|_| R::Coeff::element(ring.coeff_ctx(), &random.below(1 << 10).into()))
            .gather();
        let mut kept = self.invariant_ring()?.generators().to_vec();
        let exact = |polys: &[Poly<R>]| Ideal::new(ring, polys).with_options(proved());
        // No fibre of a finite map is shorter than its degree. If that is the order, the fields are the same.
        for i in (0..kept.len()).rev() {
            let others = [&kept[..i], &kept[i + 1..]].concat();
            let fibre =
                others.iter().map(|f| Ok(f - f.try_eval(&point)?)).gather::<Result<Vec<_>>>()?;
            if exact(&others).dimension()? == Some(0)
                && exact(&fibre).degree()? == self.order().into()
            {
                kept = others;
            }
        }
        Ok(kept.into_iter().map(|f| (f, ring.one())).gather())
    }
}

impl<R: Ring<Coeff: Field>> SpecialLinearGroup<R> {
    /// Generators of the field of invariant rational functions, as fractions. They are those of the ring,
    /// since the group has no character by which a numerator could transform.
    ///
    /// # Errors
    /// As [`invariant_ring`](Self::invariant_ring).
    pub fn invariant_field(&self) -> Result<Fractions<R>> {
        Ok(self
            .invariant_ring()?
            .generators()
            .iter()
            .map(|f| (f.clone(), self.ring().one()))
            .gather())
    }
}

impl<R: Ring<Coeff: Field>> ReductiveGroup<R> {
    /// Generators of the field of invariant rational functions, as fractions. They are the coefficients of
    /// the reduced basis of a generic orbit (MB99).
    ///
    /// # Errors
    /// Only those of the budget.
    pub fn invariant_field(&self) -> Result<Fractions<R>> {
        let (group, n) = (&self.erased, self.ring().arity());
        let field = FunctionField::<R::Coeff>::new(
            self.ring().coeff_ctx().clone(),
            self.ring().info().names(),
        )?;
        let (below, first) = (field.ring(), group.action.target().arity() - n);
        let wide = anonymous(
            &DynRing::<RationalFunction<R::Coeff>>::new(field.clone(), None::<&str>, Order::Lex)?,
            Layout::grevlex(first + n),
        );
        let lifted = |f: &Poly<DynRing<R::Coeff>>| {
            let mut terms = Vec::new();
            for (coeff, mut exponents) in super::linear::exponent_terms(f) {
                let of_x = Poly::from_terms(
                    &below,
                    [(coeff, exponents.splice(first.., vec![0; n]).gather::<Vec<_>>())],
                )?;
                terms.push((field.fraction(&of_x, &below.one())?, exponents));
            }
            Poly::from_terms(&wide, terms)
        };
        let (vars, mut graph) =
            (wide.vars(), group.equations.polys().iter().map(lifted).gather::<Result<Vec<_>>>()?);
        for (image, y) in group.action.images().iter().zip(&vars[first..]) {
            graph.push(y - lifted(image)?);
        }
        let mut fractions = Vec::new();
        for f in
            Ideal::new(&wide, graph).with_options(proved()).eliminate(&vars[..first])?.generators()
        {
            for (coeff, _) in f.terms() {
                let [numerator, denominator] = [coeff.numerator(), coeff.denominator()]
                    .map(|part| part.monic().shifted(group.ring(), 0));
                let pair = (restore(self.ring(), numerator?), restore(self.ring(), denominator?));
                if !(pair.0.is_constant() && pair.1.is_constant() || fractions.contains(&pair)) {
                    fractions.push(pair);
                }
            }
        }
        Ok(fractions)
    }
}
