//! The ideals of points and of lattices.

use groebner::Basis;
use kernel::budget::Meter;
use kernel::coeff::{DynGF, Field, Prime};
use kernel::error::{Error, Result};
use kernel::gather::Gather;
use kernel::monomial::Order;

use super::{GroebnerBasis, Ideal, conditions, lattice};
use crate::poly::{Poly, Scalar};
use crate::ring::{DynRing, HasArity, Ring, check_arity, context};

impl<R: Ring<Coeff: Field>> Ideal<R> {
    /// The ideal of the polynomials that vanish at these points, by the algorithm of Buchberger and
    /// Möller (MB82). Its generators are its reduced Gröbner basis, which is proved.
    ///
    /// ```
    /// use poly_core::prelude::*;
    ///
    /// ring!(R = QQ[x, y], Lex);
    /// let three = Ideal::of_points(&R, [[0, 0], [1, 1], [4, 2]])?;
    /// assert_eq!(three.generators(), polys![R: y*(y - 1)*(y - 2), x - y^2]);
    /// # Ok::<(), poly_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of [`try_of_points`](Self::try_of_points).
    pub fn of_points<const N: usize>(
        ring: &R,
        points: impl IntoIterator<Item = [impl Scalar<R::Coeff>; N]>,
    ) -> Result<Self>
    where
        R: HasArity<N>,
    {
        Ideal::try_of_points(ring, &points.into_iter().gather::<Vec<_>>())
    }

    /// As [`of_points`](Ideal::of_points), with the lengths checked at run time.
    ///
    /// # Errors
    /// [`Error::ArityMismatch`] or [`Error::RingMismatch`] if a point does not fit the ring,
    /// [`Error::LocalOrder`] unless the order is global, and those of the [`Budget`](crate::Budget).
    pub fn try_of_points<C: Scalar<R::Coeff>>(
        ring: &R,
        points: &[impl AsRef<[C]>],
    ) -> Result<Self> {
        let convert = |point: &[C]| {
            check_arity(ring, point.len())?;
            point.iter().map(|entry| entry.scalar_in(ring.coeff_ctx())).gather()
        };
        let points =
            points.iter().map(|point| convert(point.as_ref())).gather::<Result<Vec<_>>>()?;
        let polys = groebner::of_points(context(ring, &Meter::current()), &points)?;
        let zero = Ideal::zero(ring);
        let mut basis = Basis::new(polys, true);
        if zero.has_parameters() && !points.is_empty() {
            let generic = GroebnerBasis::new(ring, Basis::new(basis.polys.clone(), true));
            basis.caveats.assume(conditions::for_points(&generic, &points)?);
        }
        Ok(zero.generated_by(&GroebnerBasis::new(ring, basis)))
    }

    /// The toric ideal of an integer matrix A, given by rows. It is spanned by the binomials
    /// x^u − x^v with A·u = A·v, and is the kernel of the map that sends each variable to the Laurent
    /// monomial of its column (Stu96, Chapter 4). The result is proved, and its generators are those of a
    /// [Markov basis](crate::markov_basis).
    ///
    /// ```
    /// use poly_core::prelude::*;
    ///
    /// ring!(R = QQ[a, b, c]);
    /// assert_eq!(Ideal::toric(&R, [[2, 1, 0], [0, 1, 2]])?.generators(), polys![R: b^2 - a*c]);
    /// # Ok::<(), poly_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of [`try_toric`](Self::try_toric).
    pub fn toric<const N: usize>(ring: &R, rows: impl IntoIterator<Item = [i64; N]>) -> Result<Self>
    where
        R: HasArity<N>,
    {
        Ideal::try_toric(ring, &rows.into_iter().gather::<Vec<_>>())
    }

    /// As [`toric`](Ideal::toric), with the lengths checked at run time.
    ///
    /// # Errors
    /// [`Error::ArityMismatch`] for a row of another length, [`Error::ExponentOverflow`] if an exponent would
    /// reach 2^31, and those of [`markov_basis`](crate::markov_basis).
    pub fn try_toric(ring: &R, rows: &[impl AsRef<[i64]>]) -> Result<Self> {
        let rows: Vec<&[i64]> = rows.iter().map(AsRef::as_ref).gather();
        rows.iter().try_for_each(|row| check_arity(ring, row.len()))?;
        let vectors = lattice::markov(&lattice::equations(&rows, ring.arity())?, ring.arity())?;
        let binomial = |vector: &Vec<i64>| {
            let monomial = |sign| Poly::monomial(ring, &positive_part(vector, sign)?);
            Ok((monomial(1)? - monomial(-1)?).monic())
        };
        let mut ideal =
            Ideal::from_parts(ring.clone(), vectors.iter().map(binomial).gather::<Result<_>>()?);
        ideal.state.is_minimal = vectors.iter().all(|vector| vector.iter().sum::<i64>() == 0);
        Ok(ideal)
    }
}

/// The characteristic of a [`binomial_ring`]. Any prime that fits a machine word would do.
const BINOMIAL_PRIME: u64 = 32003;

/// A ring for ideals that differences of monomials generate. S-polynomials and remainders of such
/// differences are differences again, so their Gröbner bases are the same over every field.
pub fn binomial_ring(variables: usize, order: Order) -> Result<DynRing<DynGF>> {
    DynRing::new(Prime::new(BINOMIAL_PRIME)?, (0..variables).map(|i| format!("x{i}")), order)
}

/// The entries of `sign` times `vector` as exponents, with 0 in place of the negative ones.
fn positive_part(vector: &[i64], sign: i64) -> Result<Vec<u32>> {
    vector
        .iter()
        .map(|entry| u32::try_from((entry * sign).max(0)).map_err(|_| Error::ExponentOverflow))
        .gather()
}
