//! Images of varieties, and kernels of ring maps.
//!
//! Each is found by eliminating the source's variables from the ideal of the map's graph
//! (CLO15, Chapter 3).

use kernel::coeff::Field;
use kernel::error::{Error, Result};

use super::Ideal;
use super::auxiliary::Hidden;
use crate::poly::{Poly, RingMap};
use crate::ring::{Ring, Var, check_arity, check_same, check_same_coeffs};

/// Degrees of the variables that make an ideal homogeneous, if any are known.
type Weights = Option<Vec<u32>>;

/// A coordinate's degree serves as a weight only below this bound, which keeps weighted degrees far
/// from overflow. Weights change only the speed of an elimination, not its result.
const WEIGHT_BOUND: u32 = 1 << 16;

impl<R: Ring<Coeff: Field>> Ideal<R> {
    /// The ideal of the graph of a map, I + (y₁ − f₁, y₂ − f₂, ..), in which the new variables come
    /// last. The weights give yᵢ the degree of fᵢ, if that makes the generators homogeneous.
    pub(super) fn graph(&self, coordinates: &[Poly<R>]) -> Result<(Ideal<Hidden<R>>, Weights)> {
        let n = self.ring.arity();
        let mut graph = self.widened(0, coordinates.len())?;
        let mut weights = vec![1; n];
        for (f, var) in coordinates.iter().zip(&graph.ring.vars()[n..]) {
            check_same(&self.ring, f.ring())?;
            graph.generators.push(var - f.shifted(&graph.ring, 0)?);
            weights.push(u32::try_from(f.total_degree().unwrap_or(1)).unwrap_or(u32::MAX));
        }
        let is_homogeneous = weights.iter().all(|weight| (1..WEIGHT_BOUND).contains(weight))
            && graph.generators.iter().all(|f| f.is_homogeneous_for(&weights));
        Ok((graph, is_homogeneous.then_some(weights)))
    }

    /// The ideal of the image of this variety under the map with these coordinates, one for each
    /// variable of `ring`. It holds the polynomials whose composition with the map lies in this
    /// ideal, and its zeros are the Zariski closure of the image.
    ///
    /// # Errors
    /// [`Error::ArityMismatch`] unless each variable of `ring` has a coordinate, [`Error::RingMismatch`] if
    /// run-time rings or fields do not fit, and those of [`Ideal::groebner_basis`].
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

    /// The [`image`](Ideal::image) under a rational map of the part where no denominator vanishes.
    /// Each coordinate is a numerator and a denominator.
    ///
    /// # Errors
    /// [`Error::DivisionByZero`] if a denominator is zero, and those of [`image`](Ideal::image).
    pub fn rational_image<S: Ring<Coeff = R::Coeff>>(
        &self,
        ring: &S,
        coordinates: &[(Poly<R>, Poly<R>)],
    ) -> Result<Ideal<S>> {
        check_same_coeffs(&self.ring, ring)?;
        check_arity(ring, coordinates.len())?;
        let mut common_denominator = self.ring.one();
        for (numerator, denominator) in coordinates {
            check_same(&self.ring, numerator.ring())?;
            common_denominator = common_denominator.lcm(denominator)?;
        }
        if common_denominator.is_zero() {
            return Err(Error::DivisionByZero);
        }
        // The variables are the inverse of that denominator, then the source's, then the target's.
        let mut graph = self.inverting(&common_denominator)?.widened(0, ring.arity())?;
        let targets = &graph.ring.vars()[self.ring.arity() + 1..];
        for ((numerator, denominator), var) in coordinates.iter().zip(targets) {
            let cleared = denominator.shifted(&graph.ring, 1)?.checked_mul(var)?;
            graph.generators.push(cleared - numerator.shifted(&graph.ring, 1)?);
            graph = graph.where_nonzero(denominator)?;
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
    ///
    /// # Errors
    /// Those of [`Ideal::image`].
    pub fn implicitize<T: Ring<Coeff = R::Coeff>>(
        ring: &R,
        coordinates: &[Poly<T>],
    ) -> Result<Self> {
        match coordinates.first() {
            Some(first) => Ideal::zero(first.ring()).image(ring, coordinates),
            None => check_arity(ring, 0).map(|()| Ideal::zero(ring)),
        }
    }

    /// As [`implicitize`](Ideal::implicitize), for coordinates that are each a numerator and a
    /// denominator.
    ///
    /// # Errors
    /// Those of [`Ideal::rational_image`].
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
    ///
    /// # Errors
    /// Those of [`Ideal::eliminate`].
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
    /// The ideal of the polynomials that map to 0, which are the algebraic relations among the images.
    /// For a proof, give the map [options](RingMap::with_options).
    ///
    /// # Errors
    /// Those of [`Ideal::groebner_basis`].
    pub fn kernel(&self) -> Result<Ideal<R>> {
        self.preimage(&Ideal::zero(self.target()))
    }

    /// The ideal of the polynomials that map into `ideal`. It has the map's
    /// [options](RingMap::with_options) if there are any, and otherwise those of `ideal`. It is
    /// proved if either asks for that.
    ///
    /// # Errors
    /// [`Error::RingMismatch`] unless `ideal` lies in the target, and those of [`Ideal::groebner_basis`].
    pub fn preimage(&self, ideal: &Ideal<S>) -> Result<Ideal<R>> {
        check_same(self.target(), ideal.ring())?;
        let chosen = self.options().map(|options| {
            let mut options = options.clone();
            options.0.proved |= ideal.options().0.proved;
            if let Some(checkpoint) = &mut options.0.checkpoint {
                // A checkpoint recognises its problem by this text, so the text is a stored format.
                let images = Ideal::from_parts(self.target().clone(), self.images().into());
                let names = self.source().info().names().join(", ");
                checkpoint
                    .bind(|| format!("{names}\n{}\n{images}\n{ideal}", self.source().order()));
            }
            ideal.clone().with_options(options)
        });
        chosen.as_ref().unwrap_or(ideal).image(self.source(), self.images())
    }
}
