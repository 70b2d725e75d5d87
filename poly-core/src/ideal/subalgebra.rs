//! Subalgebras given by generators.
//!
//! Take a Gröbner basis of the ideal (y₁ − f₁, y₂ − f₂, ..) in an order that eliminates the ring's
//! variables. A polynomial lies in K[f₁, f₂, ..] if and only if its normal form involves only the
//! yᵢ, and that form then expresses it in the generators (SS88).

use std::fmt;

use groebner::Options;
use kernel::coeff::Field;
use kernel::error::Result;
use kernel::monomial::{Layout, Order};

use super::auxiliary::Hidden;
use super::{Ideal, write_list};
use crate::ideal::GroebnerOptions;
use crate::poly::{Operand, Poly, RingMap};
use crate::ring::{DynRing, Ring};

/// The subalgebra K[f₁, f₂, ..] of the polynomial expressions in some given polynomials.
///
/// Relations and rewritings are polynomials in `y1`, `y2`, .., which stand for the generators. If the
/// ring or its field uses such a name, they are `y_1`, `y_2`, .., with as many underscores as needed.
///
/// ```
/// use poly_core::prelude::*;
///
/// ring!(R = QQ[s, t]);
/// let even = Subalgebra::new(&R, polys![R: s^2, s*t, t^2])?;
/// assert_eq!(even.relations()?.to_string(), "ideal(y2^2 - y1*y3)");
/// assert_eq!(even.rewrite(poly!(R: s^3*t + 1))?.unwrap().to_string(), "y1*y2 + 1");
/// assert!(!even.contains(R::s)?);
/// # Ok::<(), poly_core::Error>(())
/// ```
#[derive(Clone)]
pub struct Subalgebra<R: Ring> {
    map: RingMap<DynRing<R::Coeff>, R>,
    /// The ideal of the graph of `map`, in an order that eliminates the ring's variables.
    graph: Ideal<Hidden<R>>,
}

impl<R: Ring<Coeff: Field>> Subalgebra<R> {
    /// The subalgebra of `ring` with these generators.
    ///
    /// # Errors
    /// [`Error::RingMismatch`](crate::Error::RingMismatch) if a generator lies in another run-time ring, and
    /// [`Error::LocalOrder`](crate::Error::LocalOrder) unless the order is global.
    pub fn new(ring: &R, generators: impl IntoIterator<Item = impl Operand<R>>) -> Result<Self> {
        let generators = Ideal::try_new(ring, generators)?.generators;
        let (graph, weights) = Ideal::zero(ring).graph(&generators)?;
        let layout = match weights {
            Some(weights) => Layout::weighted_elimination(&weights, ring.arity())?,
            None => Layout::new(graph.ring.arity(), &Order::Elimination(ring.arity()))?,
        };
        let names = DynRing::numbered(ring, "y", generators.len(), Order::GrevLex)?;
        let graph = graph.extended(layout, 0)?;
        Ok(Subalgebra { map: RingMap::try_new(&names, ring, &generators)?, graph })
    }

    /// The same subalgebra, with other options for its Gröbner basis and for its
    /// [`presentation`](Self::presentation).
    #[must_use]
    pub fn with_options(self, options: GroebnerOptions) -> Self {
        // A checkpoint belongs to one ideal, which is the graph.
        let shared = GroebnerOptions(Options { checkpoint: None, ..options.0.clone() });
        Subalgebra { map: self.map.with_options(shared), graph: self.graph.with_options(options) }
    }

    /// The generators, as given.
    pub fn generators(&self) -> &[Poly<R>] {
        self.map.images()
    }

    /// The map that puts the generators in place of their names.
    pub fn presentation(&self) -> &RingMap<DynRing<R::Coeff>, R> {
        &self.map
    }

    /// `f` as a polynomial in the generators' names, or `None` if a variable of the ring occurs.
    fn in_names(&self, f: &Poly<Hidden<R>>) -> Result<Option<Poly<DynRing<R::Coeff>>>> {
        let n = self.map.target().arity();
        let is_free = f.degrees().is_none_or(|degrees| degrees[..n].iter().all(|&e| e == 0));
        is_free.then(|| f.shifted(self.map.source(), -(n as isize))).transpose()
    }

    /// The ideal of the algebraic relations among the generators.
    ///
    /// # Errors
    /// Those of [`Ideal::groebner_basis`].
    pub fn relations(&self) -> Result<Ideal<DynRing<R::Coeff>>> {
        let basis = self.graph.groebner_basis()?;
        let mut relations = Vec::new();
        for f in basis.polys() {
            if let Some(relation) = self.in_names(f)? {
                relations.push(relation.monic());
            }
        }
        Ok(self.graph.generated_by(&basis).derived(self.map.source().clone(), relations))
    }

    /// `f` as a polynomial in the generators, or `None` if it is not one. The answer is unique only up
    /// to the relations, and as certain as they are.
    ///
    /// # Errors
    /// [`Error::RingMismatch`](crate::Error::RingMismatch) if `f` lies in another run-time ring, and those of
    /// [`Ideal::groebner_basis`].
    pub fn rewrite(&self, f: impl Operand<R>) -> Result<Option<Poly<DynRing<R::Coeff>>>> {
        let f = Poly::from_operand(self.map.target(), f)?.shifted(&self.graph.ring, 0)?;
        self.in_names(&self.graph.groebner_basis()?.reduce(f)?)
    }

    /// Whether `f` is a polynomial in the generators.
    ///
    /// # Errors
    /// Those of [`rewrite`](Self::rewrite).
    pub fn contains(&self, f: impl Operand<R>) -> Result<bool> {
        Ok(self.rewrite(f)?.is_some())
    }
}

impl<R: Ring> fmt::Debug for Subalgebra<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Subalgebra(")?;
        write_list(f, self.map.images())?;
        f.write_str(")")
    }
}
