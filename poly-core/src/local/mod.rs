//! Standard bases in local and mixed orders, and the singularities that they measure (GP08).

mod routes;
mod singularities;

use std::fmt;

use groebner::{Caveats, Options};
use kernel::budget::Meter;
use kernel::coeff::{Field, ZZ};
use kernel::error::{Error, Result};
use kernel::gather::Gather;

use crate::ideal::{Ideal, MonomialIdeal, nonzero, write_list};
use crate::poly::{Operand, Poly};
use crate::ring::{Ring, context};

/// A standard basis of an ideal in the ring localised by its order: every polynomial whose leading monomial
/// is 1 is a unit there. In a local order that is the local ring at the origin.
///
/// ```
/// use poly_core::prelude::*;
///
/// ring!(R = QQ[x, y], NegGrevLex);
/// let basis = ideal!(R: x - x^2, y^2 + x*y^3).standard_basis()?;
/// assert!(basis.contains(R::x)?);
/// assert_eq!((basis.dimension()?, basis.multiplicity()?), (Some(0), 2.into()));
/// # Ok::<(), poly_core::Error>(())
/// ```
#[derive(Clone)]
pub struct StandardBasis<R: Ring> {
    ring: R,
    polys: Vec<Poly<R>>,
    caveats: Caveats<R::Coeff>,
}

impl<R: Ring<Coeff: Field>> Ideal<R> {
    /// A standard basis in the ring's order. In a global order it is the reduced Gröbner basis. Over a field
    /// with parameters it is that for generic values.
    ///
    /// # Errors
    /// Those of [`Ideal::groebner_basis`], but every order is allowed.
    pub fn standard_basis(&self) -> Result<StandardBasis<R>> {
        let (ring, meter) = (self.ring().clone(), Meter::current());
        if ring.info().layout().is_global() {
            let basis = self.groebner_basis()?;
            return Ok(StandardBasis {
                ring,
                polys: basis.polys().to_vec(),
                caveats: basis.caveats().clone(),
            });
        }
        let options = Options { checkpoint: None, ..self.options().0.clone() };
        if options.proved && !self.is_proved() {
            return Err(Error::ProbableGenerators);
        }
        let mut basis = routes::basis(
            context(&ring, &meter).in_field(),
            &nonzero(self.generators()),
            &options,
        )?;
        basis.caveats.add(self.caveats());
        Ok(StandardBasis {
            polys: Poly::from_raws(&ring, basis.polys),
            caveats: basis.caveats,
            ring,
        })
    }
}

impl<R: Ring<Coeff: Field>> StandardBasis<R> {
    /// Monic polynomials whose leading monomials generate the leading ideal minimally, and increase. Their
    /// other terms are not unique.
    pub fn polys(&self) -> &[Poly<R>] {
        &self.polys
    }

    /// The ideal that the leading monomials generate.
    pub fn leading_ideal(&self) -> MonomialIdeal<R> {
        MonomialIdeal::of(&self.ring, self.polys.iter().filter_map(Poly::multidegree).gather())
    }

    /// Whether the basis is proved, and not [probable](crate::GroebnerBasis::is_proved).
    pub fn is_proved(&self) -> bool {
        self.caveats.is_proved
    }

    /// Mora's normal form: zero, or a polynomial whose leading monomial is not in the leading ideal. It
    /// differs from a unit times `f` by a member.
    ///
    /// # Errors
    /// [`Error::RingMismatch`] if `f` lies in another run-time ring, and those of the
    /// [`Budget`](crate::Budget).
    pub fn reduce(&self, f: impl Operand<R>) -> Result<Poly<R>> {
        let (meter, polys) = (Meter::current(), nonzero(&self.polys));
        let cx = context(&self.ring, &meter).in_field();
        let corner = routes::corner(cx.layout, &polys, &meter)?;
        let form = routes::normal_form(cx, &polys, corner, f.into_operand_in(&self.ring)?)?;
        Ok(Poly::from_raw(self.ring.clone(), form))
    }

    /// Whether `f` lies in the ideal of the localised ring.
    ///
    /// # Errors
    /// As [`reduce`](Self::reduce).
    pub fn contains(&self, f: impl Operand<R>) -> Result<bool> {
        Ok(self.reduce(f)?.is_zero())
    }

    /// The Krull dimension of the quotient, or `None` if the ideal holds a unit.
    ///
    /// # Errors
    /// Only those of the budget.
    pub fn dimension(&self) -> Result<Option<usize>> {
        Ok(self.leading_ideal().hilbert_series()?.pole().map(|pole| pole.0))
    }

    /// In dimension 0, the dimension of the quotient over the field. Else the Hilbert–Samuel multiplicity.
    ///
    /// # Errors
    /// [`Error::Unsupported`] in a positive dimension, unless the order is `NegGrevLex` or `NegGrLex`.
    pub fn multiplicity(&self) -> Result<ZZ> {
        let layout = self.ring.info().layout();
        let is_by_degree =
            layout.is_local_degree() && layout.weights().iter().all(|&weight| weight == 1);
        match self.leading_ideal().hilbert_series()?.pole() {
            None => Ok(0.into()),
            Some((dimension, degree)) if dimension == 0 || is_by_degree => Ok(degree),
            Some(_) => Err(Error::Unsupported(format!(
                "a multiplicity in the order {}",
                self.ring.order()
            ))),
        }
    }
}

/// Prints `[y^2, x - x^2]`.
impl<R: Ring> fmt::Display for StandardBasis<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("[")?;
        write_list(f, &self.polys)?;
        f.write_str("]")
    }
}

impl<R: Ring> fmt::Debug for StandardBasis<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
