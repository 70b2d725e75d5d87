//! What a variety looks like near one of its points, in a ring of any order.

use kernel::coeff::{Field, ZZ};
use kernel::error::Result;
use kernel::gather::Gather;
use kernel::monomial::{Layout, Order};

use super::StandardBasis;
use crate::ideal::{Hidden, Ideal, anonymous};
use crate::poly::{Poly, RingMap, Scalar};
use crate::ring::{Ring, check_arity};

impl<R: Ring<Coeff: Field>> Ideal<R> {
    /// The standard basis, once the point is moved to the origin.
    fn localized(&self, point: &[impl Scalar<R::Coeff>]) -> Result<StandardBasis<Hidden<R>>> {
        check_arity(self.ring(), point.len())?;
        let ring = anonymous(self.ring(), Layout::new(point.len(), &Order::NegGrevLex)?);
        let mut images = Vec::new();
        for (x, coordinate) in ring.vars().iter().zip(point) {
            images.push(x + ring.constant(coordinate.scalar_in(ring.coeff_ctx())?));
        }
        let map = RingMap::try_new(self.ring(), &ring, &images)?;
        let generators = self.generators().iter().map(|f| map.apply(f)).gather::<Result<_>>()?;
        self.derived(ring, generators).standard_basis()
    }

    /// The ideal of the lowest forms of all members at a point. Its variables stand for the directions from
    /// there, so it is homogeneous.
    ///
    /// ```
    /// use poly_core::prelude::*;
    ///
    /// ring!(R = QQ[x, y]);
    /// let node = ideal!(R: y^2 = (x - 1)^2 * x);
    /// assert!(node.tangent_cone(&[1, 0])?.equals(&ideal!(R: x^2 - y^2))?);
    /// assert_eq!(node.multiplicity_at(&[1, 0])?, 2.into());
    /// # Ok::<(), poly_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::ArityMismatch`](crate::Error::ArityMismatch) or
    /// [`Error::RingMismatch`](crate::Error::RingMismatch) if the point does not fit the ring, and those of
    /// [`Ideal::standard_basis`].
    pub fn tangent_cone(&self, point: &[impl Scalar<R::Coeff>]) -> Result<Self> {
        let basis = self.localized(point)?;
        let lowest =
            basis.polys.iter().filter_map(|f| f.homogeneous_components().into_values().next());
        let forms = lowest.map(|f| f.shifted(self.ring(), 0)).gather::<Result<_>>()?;
        Ok(self.derived(self.ring().clone(), forms).assuming(&basis.caveats))
    }

    /// The Hilbert–Samuel multiplicity at a point, which is 0 unless that is a zero. At an isolated zero it
    /// is the dimension of the local ring. It is as certain as a basis.
    ///
    /// # Errors
    /// As [`tangent_cone`](Self::tangent_cone).
    pub fn multiplicity_at(&self, point: &[impl Scalar<R::Coeff>]) -> Result<ZZ> {
        self.localized(point)?.multiplicity()
    }
}

impl<R: Ring<Coeff: Field>> Poly<R> {
    /// The dimension of the local ring at a point modulo the partial derivatives, and perhaps this
    /// polynomial.
    fn colength(&self, point: &[impl Scalar<R::Coeff>], with_self: bool) -> Result<Option<ZZ>> {
        let vars = self.ring().vars();
        let generators =
            vars.iter().map(|x| self.derivative(x)).chain(with_self.then(|| self.clone()));
        let basis = Ideal::new(self.ring(), generators).localized(point)?;
        (basis.dimension()? <= Some(0)).then(|| basis.multiplicity()).transpose()
    }

    /// The dimension of the local ring at a point modulo the partial derivatives, or `None` if that is
    /// infinite. A large one is [probable](crate::GroebnerBasis::is_proved). For a proof, ask
    /// [`Ideal::multiplicity_at`] of the derivatives, with options.
    ///
    /// ```
    /// use poly_core::prelude::*;
    ///
    /// ring!(R = QQ[x, y]);
    /// let f = poly!(R: x^5 + y^5 + x^2*y^2);
    /// assert_eq!((f.milnor_number(&[0, 0])?, f.tjurina_number(&[0, 0])?), (Some(11.into()), Some(10.into())));
    /// # Ok::<(), poly_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of [`Ideal::tangent_cone`].
    pub fn milnor_number(&self, point: &[impl Scalar<R::Coeff>]) -> Result<Option<ZZ>> {
        self.colength(point, false)
    }

    /// As [`milnor_number`](Self::milnor_number), and modulo this polynomial too.
    ///
    /// # Errors
    /// As that.
    pub fn tjurina_number(&self, point: &[impl Scalar<R::Coeff>]) -> Result<Option<ZZ>> {
        self.colength(point, true)
    }
}
