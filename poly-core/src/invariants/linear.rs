//! Linear algebra on spaces of polynomials.

use std::collections::HashMap;

use crate::budget::{Charge, Meter};
use crate::coeff::Field;
use crate::error::{Error, Result};
use crate::monomial::MAX_EXPONENT;
use crate::poly::{Poly, RingMap};
use crate::ring::Ring;

/// The greatest dimension of a space of forms that is written out.
const MAX_DIMENSION: u128 = 1 << 24;

/// Gaussian elimination that repeats each step on a second polynomial, the row's source.
pub struct Echelon<R: Ring> {
    /// Monic rows with their sources, by leading monomial.
    pivots: HashMap<Vec<u32>, (Poly<R>, Poly<R>)>,
    bytes: usize,
    charge: Charge,
}

impl<R: Ring<Coeff: Field>> Echelon<R> {
    pub fn new() -> Result<Self> {
        Ok(Echelon { pivots: HashMap::new(), bytes: 0, charge: Meter::current().charge(0)? })
    }

    /// Keeps `row` if it is independent of those kept so far. If not, returns `source` less the
    /// combination of their sources that cancels it.
    pub fn insert(&mut self, mut row: Poly<R>, mut source: Poly<R>) -> Result<Option<Poly<R>>> {
        while let (Some(lead), Some(coeff)) =
            (row.multidegree(), row.leading_coefficient().cloned())
        {
            self.charge.set(self.bytes)?;
            let Some((pivot, pivot_source)) = self.pivots.get(&lead) else {
                let scale = coeff.inv().ok_or(Error::DivisionByZero)?;
                self.bytes += row.raw().bytes() + source.raw().bytes();
                self.pivots
                    .insert(lead, (row.checked_mul(scale.clone())?, source.checked_mul(scale)?));
                return Ok(None);
            };
            row = row.checked_sub(pivot.checked_mul(coeff.clone())?)?;
            source = source.checked_sub(pivot_source.checked_mul(coeff)?)?;
        }
        Ok(Some(source))
    }
}

/// The combinations f of `monomials` for which `reduce` takes g·f − f to 0 for each g in `maps`,
/// as a reduced echelon basis by increasing leading monomial. `reduce` must be linear.
pub fn fixed_space<R: Ring<Coeff: Field>>(
    ring: &R,
    maps: &[RingMap<R, R>],
    monomials: &[Vec<u32>],
    reduce: impl Fn(Vec<Poly<R>>) -> Result<Vec<Poly<R>>>,
) -> Result<Vec<Poly<R>>> {
    let mut monomials: Vec<_> = monomials.iter().collect();
    monomials.sort_unstable_by(|a, b| ring.info().layout().compare(a, b));
    let basis = monomials.into_iter().map(|exponents| Poly::from_terms(ring, [(1, exponents)]));
    let mut basis = basis.collect::<Result<Vec<_>>>()?;
    for map in maps {
        let moved = basis.iter().map(|f| map.apply(f)?.checked_sub(f)).collect::<Result<_>>()?;
        // A survivor is corrected only by smaller elements that drop out, so the basis stays reduced.
        let mut echelon = Echelon::new()?;
        let rows = reduce(moved)?.into_iter().zip(basis);
        basis = rows
            .filter_map(|(row, f)| echelon.insert(row, f).transpose())
            .collect::<Result<_>>()?;
    }
    Ok(basis)
}

/// The exponents of all monomials of one degree in `n` variables.
pub fn monomials_of_degree(n: usize, degree: u32) -> Result<Vec<Vec<u32>>> {
    if degree > MAX_EXPONENT {
        return Err(Error::ExponentOverflow);
    }
    let Some(last) = n.checked_sub(1) else { return Ok(vec![Vec::new(); (degree == 0).into()]) };
    // The binomial coefficient (degree + n - 1 choose n - 1).
    let grow =
        |count: u128, i| Some(count * (u128::from(degree) + i) / i).filter(|&c| c <= MAX_DIMENSION);
    let count = (1..=last as u128).try_fold(1, grow).ok_or_else(|| {
        Error::Unsupported(format!("more than 2^24 monomials of degree {degree} in {n} variables"))
    })?;
    let _charge = Meter::current().charge(count as usize * n * size_of::<u32>())?;
    let (mut all, mut exponents) = (Vec::new(), vec![0; n]);
    exponents[0] = degree;
    loop {
        all.push(exponents.clone());
        let Some(i) = exponents[..last].iter().rposition(|&e| e > 0) else { return Ok(all) };
        exponents[i] -= 1;
        exponents[i + 1] = std::mem::take(&mut exponents[last]) + 1;
    }
}
