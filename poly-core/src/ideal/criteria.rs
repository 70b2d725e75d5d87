//! Tests and normal forms for lists of polynomials that are meant to be Gröbner bases.

use groebner::minimal_subset;
use kernel::budget::Meter;
use kernel::coeff::Field;
use kernel::error::{Error, Result};
use kernel::gather::Gather;

use super::nonzero;
use crate::poly::Poly;
use crate::ring::{Ring, check_same, context};

/// Whether `polys` is a Gröbner basis of the ideal that it generates, by Buchberger's criterion
/// (CLO15, Chapter 2). Zero polynomials are ignored. The answer is proved.
///
/// # Errors
/// [`Error::RingMismatch`] if the run-time rings differ, [`Error::LocalOrder`] unless the order is global,
/// [`Error::ExponentOverflow`], and those of the [`Budget`](crate::Budget).
pub fn is_groebner_basis<R: Ring<Coeff: Field>>(polys: &[Poly<R>]) -> Result<bool> {
    let Some(ring) = polys.first().map(Poly::ring) else { return Ok(true) };
    for poly in polys {
        check_same(ring, poly.ring())?;
    }
    groebner::is_basis(context(ring, &Meter::current()), &nonzero(polys))
}

/// Whether `polys` is a monic Gröbner basis in which no leading monomial divides another.
///
/// # Errors
/// Those of [`is_groebner_basis`].
pub fn is_minimal_basis<R: Ring<Coeff: Field>>(polys: &[Poly<R>]) -> Result<bool> {
    is_unchanged(polys, minimal_basis(polys))
}

/// Whether `polys` is the reduced Gröbner basis, listed in any order.
///
/// # Errors
/// Those of [`is_groebner_basis`].
pub fn is_reduced_basis<R: Ring<Coeff: Field>>(polys: &[Poly<R>]) -> Result<bool> {
    is_unchanged(polys, reduced_basis(polys))
}

/// Whether normalising `polys` only permuted them. A list that is no Gröbner basis gives `false`.
fn is_unchanged<R: Ring>(polys: &[Poly<R>], outcome: Result<Vec<Poly<R>>>) -> Result<bool> {
    match outcome {
        Ok(basis) => Ok(basis.len() == polys.len() && basis.iter().all(|f| polys.contains(f))),
        Err(Error::NotAGroebnerBasis) => Ok(false),
        Err(error) => Err(error),
    }
}

/// The polynomials of a Gröbner basis that are not redundant, monic and by increasing leading monomial.
///
/// # Errors
/// [`Error::NotAGroebnerBasis`] for any other list, and those of [`is_groebner_basis`].
pub fn minimal_basis<R: Ring<Coeff: Field>>(basis: &[Poly<R>]) -> Result<Vec<Poly<R>>> {
    let Some(ring) = checked_ring(basis)? else { return Ok(Vec::new()) };
    let raws = nonzero(basis);
    let monic = |i: usize| Poly::from_raw(ring.clone(), raws[i].clone()).monic();
    Ok(minimal_subset(ring.info().layout(), &raws)?.into_iter().map(monic).gather())
}

/// The reduced basis that a Gröbner basis leads to, by increasing leading monomial. For any other list, use
/// [`Ideal`](crate::Ideal).
///
/// # Errors
/// [`Error::NotAGroebnerBasis`] for any other list, and those of [`is_groebner_basis`].
pub fn reduced_basis<R: Ring<Coeff: Field>>(basis: &[Poly<R>]) -> Result<Vec<Poly<R>>> {
    let Some(ring) = checked_ring(basis)? else { return Ok(Vec::new()) };
    let reduced = groebner::interreduce(context(ring, &Meter::current()), &nonzero(basis))?;
    Ok(Poly::from_raws(ring, reduced))
}

/// The ring of a Gröbner basis, or `None` if the basis is empty. Any other list is an error.
fn checked_ring<R: Ring<Coeff: Field>>(basis: &[Poly<R>]) -> Result<Option<&R>> {
    if is_groebner_basis(basis)? {
        Ok(basis.first().map(Poly::ring))
    } else {
        Err(Error::NotAGroebnerBasis)
    }
}
