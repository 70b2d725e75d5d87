//! A reduced Gröbner basis, and normal forms.

use std::fmt;
use std::sync::{Arc, OnceLock};

use super::{MonomialIdeal, nonzero, write_list};
use crate::budget::Meter;
use crate::coeff::Field;
use crate::engine::{self, Caveats, NormalForms};
use crate::error::Result;
use crate::poly::{Monomial, Operand, Poly};
use crate::ring::{Ring, context};

/// The reduced Gröbner basis of an ideal. Clones share their storage.
///
/// Two bases are equal if their rings and polynomials are, whether proved or not.
#[derive(Clone)]
pub struct GroebnerBasis<R: Ring>(Arc<Parts<R>>);

struct Parts<R: Ring> {
    ring: R,
    polys: Vec<Poly<R>>,
    caveats: Caveats<R::Coeff>,
    prepared: OnceLock<Box<dyn NormalForms<R::Coeff>>>,
}

impl<R: Ring> GroebnerBasis<R> {
    pub(crate) fn new(ring: &R, basis: engine::Basis<R::Coeff>) -> Self {
        let (polys, caveats) = (Poly::from_raws(ring, basis.polys), basis.caveats);
        GroebnerBasis(Arc::new(Parts {
            ring: ring.clone(),
            polys,
            caveats,
            prepared: OnceLock::new(),
        }))
    }

    /// The ring that the basis lies in.
    pub fn ring(&self) -> &R {
        &self.0.ring
    }

    /// The monic polynomials, by increasing leading monomial. The zero ideal has none.
    pub fn polys(&self) -> &[Poly<R>] {
        &self.0.polys
    }

    /// The minimal generators of the leading ideal, increasing.
    pub fn leading_monomials(&self) -> impl Iterator<Item = Monomial<'_, R>> {
        self.polys().iter().filter_map(Poly::leading_monomial)
    }

    /// The ideal that the leading monomials generate.
    pub fn leading_ideal(&self) -> MonomialIdeal<R> {
        MonomialIdeal::of(self.ring(), self.polys().iter().filter_map(Poly::multidegree).collect())
    }

    /// Whether the basis is proved. If not, it is probable:
    ///
    /// - Over GF(p), random combinations of rows decided that some S-polynomials reduce to zero.
    ///   The chance of a wrong basis is below 2^-40, for every p.
    /// - Over the rationals, it was lifted from its images modulo random 30-bit primes. Modulo one
    ///   more such prime, every coefficient agrees with a full, independent computation.
    ///
    /// [`GroebnerOptions::proved`](crate::GroebnerOptions::proved) asks for a proof.
    pub fn is_proved(&self) -> bool {
        self.0.caveats.is_proved
    }

    /// Over rational functions, polynomials in the parameters off whose zeros the basis stays valid.
    /// Over other fields there are none.
    ///
    /// At values of the parameters where none vanishes, the generators and the basis are defined,
    /// and the one becomes the reduced basis of the other. They are monic and irreducible. Some may
    /// be needless, and another [`Method`](crate::Method) may give others.
    ///
    /// ```
    /// use poly_core::prelude::*;
    ///
    /// field!(P = QQ(a));
    /// ring!(R = P[x, y]);
    /// let basis = ideal!(R: x + y, x + a*y).groebner_basis()?;
    /// assert_eq!(basis.polys(), polys![R: y, x]);
    /// assert_eq!(basis.parameter_conditions(), [coeff!(P: a - 1)]);
    /// # Ok::<(), poly_core::Error>(())
    /// ```
    pub fn parameter_conditions(&self) -> &[R::Coeff] {
        &self.0.caveats.conditions
    }

    pub(crate) fn caveats(&self) -> &Caveats<R::Coeff> {
        &self.0.caveats
    }

    /// The normal form of `f`: its remainder, not rescaled. It is zero just if `f` is in the ideal.
    pub fn reduce(&self, f: impl Operand<R>) -> Result<Poly<R>>
    where
        R::Coeff: Field,
    {
        Ok(self.reduce_all([f])?.remove(0))
    }

    /// The normal form of each polynomial. Together they cost less than one by one.
    pub fn reduce_all(
        &self,
        polys: impl IntoIterator<Item = impl Operand<R>>,
    ) -> Result<Vec<Poly<R>>>
    where
        R::Coeff: Field,
    {
        let (ring, mut raws) = (self.ring(), Vec::new());
        for poly in polys {
            raws.push(Poly::from_operand(ring, poly)?.into_raw());
        }
        let meter = Meter::current();
        let cx = context(ring, &meter);
        let prepared = match self.0.prepared.get() {
            Some(prepared) => prepared,
            None => {
                let prepared = R::Coeff::engine_hook().normal_forms(cx, &nonzero(self.polys()))?;
                self.0.prepared.get_or_init(|| prepared)
            }
        };
        Ok(Poly::from_raws(ring, prepared.reduce(cx, &raws)?))
    }
}

impl<R: Ring> PartialEq for GroebnerBasis<R> {
    fn eq(&self, other: &Self) -> bool {
        self.ring() == other.ring() && self.polys() == other.polys()
    }
}

impl<R: Ring> Eq for GroebnerBasis<R> {}

/// Prints `[x - y^2, y^3 - 1]`.
impl<R: Ring> fmt::Display for GroebnerBasis<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("[")?;
        write_list(f, self.polys())?;
        f.write_str("]")
    }
}

impl<R: Ring> fmt::Debug for GroebnerBasis<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self} ({})", if self.is_proved() { "proved" } else { "probable" })
    }
}
