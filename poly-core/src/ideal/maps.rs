//! Images of varieties, and kernels of ring maps.

use super::Ideal;
use super::auxiliary::Hidden;
use crate::coeff::Field;
use crate::error::{Error, Result};
use crate::poly::{Poly, RingMap};
use crate::ring::{Ring, Var, check_arity, check_same, check_same_coeffs};

/// Degrees of the variables that make an ideal homogeneous, if any are known.
type Weights = Option<Vec<u32>>;

impl<R: Ring<Coeff: Field>> Ideal<R> {
    /// The ideal with a new last variable for each of `values`, which it equals. If degrees for the
    /// variables make that homogeneous, also those.
    pub(super) fn graph(&self, values: &[Poly<R>]) -> Result<(Ideal<Hidden<R>>, Weights)> {
        let (mut graph, n) = (self.widened(0, values.len())?, self.ring.arity());
        for (f, var) in values.iter().zip(&graph.ring.vars()[n..]) {
            check_same(&self.ring, f.ring())?;
            graph.generators.push(var - f.shifted(&graph.ring, 0)?);
        }
        let degree = |f: &Poly<R>| {
            u32::try_from(f.total_degree().unwrap_or(1)).ok().filter(|d| (1..1 << 16).contains(d))
        };
        let weights = values
            .iter()
            .map(degree)
            .collect::<Option<Vec<_>>>()
            .map(|degrees| [vec![1; n], degrees].concat());
        let weights = weights
            .filter(|weights| graph.generators.iter().all(|f| f.is_homogeneous_for(weights)));
        Ok((graph, weights))
    }

    /// The ideal of the image of this variety under the map with these coordinates, one for each
    /// variable of `ring`. It holds the polynomials whose value there lies in this ideal, and its
    /// zeros are the Zariski closure of the image.
    pub fn image<S: Ring<Coeff = R::Coeff>>(
        &self,
        ring: &S,
        coordinates: &[Poly<R>],
    ) -> Result<Ideal<S>> {
        check_same_coeffs(&self.ring, ring)?;
        check_arity(ring, coordinates.len())?;
        let (graph, weights) = self.graph(coordinates)?;
        graph.last_variables(ring, weights.as_deref())
    }

    /// [`image`](Ideal::image) under a rational map, where no denominator vanishes. Each coordinate is a
    /// numerator and a denominator.
    pub fn rational_image<S: Ring<Coeff = R::Coeff>>(
        &self,
        ring: &S,
        coordinates: &[(Poly<R>, Poly<R>)],
    ) -> Result<Ideal<S>> {
        check_same_coeffs(&self.ring, ring)?;
        check_arity(ring, coordinates.len())?;
        let mut poles = self.ring.one();
        for (top, bottom) in coordinates {
            check_same(&self.ring, top.ring())?;
            poles = poles.lcm(bottom)?;
        }
        if poles.is_zero() {
            return Err(Error::DivisionByZero);
        }
        let mut graph = self.inverting(&poles)?.widened(0, ring.arity())?;
        for ((top, bottom), var) in
            coordinates.iter().zip(&graph.ring.vars()[self.ring.arity() + 1..])
        {
            graph.generators.push(
                bottom.shifted(&graph.ring, 1)?.checked_mul(var)? - top.shifted(&graph.ring, 1)?,
            );
        }
        graph.last_variables(ring, None)
    }

    /// The equations in `ring` of the variety that these polynomials parametrise. To set options, use
    /// [`image`](Ideal::image) of the zero ideal.
    ///
    /// ```
    /// use poly_core::prelude::*;
    ///
    /// ring!(R = QQ[x, y]);
    /// ring!(T = QQ[t]);
    /// assert_eq!(Ideal::implicitize(&R, &polys![T: t^2, t^3])?.generators(), polys![R: x^3 - y^2]);
    ///
    /// let circle = [(poly!(T: 1 - t^2), poly!(T: 1 + t^2)), (poly!(T: 2t), poly!(T: 1 + t^2))];
    /// assert_eq!(Ideal::implicitize_rational(&R, &circle)?.generators(), polys![R: x^2 + y^2 - 1]);
    /// # Ok::<(), poly_core::Error>(())
    /// ```
    pub fn implicitize<T: Ring<Coeff = R::Coeff>>(
        ring: &R,
        coordinates: &[Poly<T>],
    ) -> Result<Self> {
        match coordinates.first() {
            Some(first) => Ideal::zero(first.ring()).image(ring, coordinates),
            None => check_arity(ring, 0).map(|()| Ideal::zero(ring)),
        }
    }

    /// [`implicitize`](Ideal::implicitize) for coordinates that are each a numerator and a denominator.
    pub fn implicitize_rational<T: Ring<Coeff = R::Coeff>>(
        ring: &R,
        coordinates: &[(Poly<T>, Poly<T>)],
    ) -> Result<Self> {
        match coordinates.first() {
            Some(first) => Ideal::zero(first.0.ring()).rational_image(ring, coordinates),
            None => check_arity(ring, 0).map(|()| Ideal::zero(ring)),
        }
    }

    /// The ideal of the Zariski closure of the projection onto these coordinates. All others are
    /// [eliminated](Ideal::eliminate).
    pub fn projection(&self, onto: &[Var<R>]) -> Result<Self> {
        let mut kept = vec![None; self.ring.arity()];
        for var in onto {
            let index = var.index_in(&self.ring)?;
            kept[index] = Some(index);
        }
        self.project(&self.ring, &kept, None)
    }
}

impl<R: Ring<Coeff: Field>, S: Ring<Coeff = R::Coeff>> RingMap<R, S> {
    /// The polynomials that go to 0: the algebraic relations among the images.
    pub fn kernel(&self) -> Result<Ideal<R>> {
        self.preimage(&Ideal::zero(self.target()))
    }

    /// The polynomials that go into `ideal`, whose options the result inherits.
    pub fn preimage(&self, ideal: &Ideal<S>) -> Result<Ideal<R>> {
        check_same(self.target(), ideal.ring())?;
        ideal.image(self.source(), self.images())
    }
}
