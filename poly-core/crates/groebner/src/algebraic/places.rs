//! A number field modulo a prime: the product of a finite field for each factor of its modulus.

use kernel::arithmetic::{Arithmetic, Small};
use kernel::budget::Meter;
use kernel::coeff::{Prime, QQ};
use kernel::dense::{self, Modulus};
use kernel::error::Result;
use kernel::lifting::{Primes, residues};

/// How many primes may fail to split before others are taken too. One in |G| splits, for the Galois
/// group G. A trial costs microseconds, and a factor of degree d costs d times what d roots do.
const PATIENCE: usize = 400;

/// A prime, and the factors of the modulus.
pub struct Places {
    pub field: Small,
    pub factors: Vec<Vec<u32>>,
    modulus: Vec<u32>,
}

/// The primes that split the modulus into roots, unless those are too rare.
pub fn supply<'a>(
    primes: Primes,
    modulus: &'a [QQ],
    meter: &'a Meter,
) -> impl Iterator<Item = Prime> + 'a {
    let mut misses = 0;
    primes.filter(move |&prime| {
        let reduced = Small::new(prime).and_then(|field| Some((residues(&field, modulus)?, field)));
        let Some((modulus, field)) = reduced else { return false };
        if misses == PATIENCE {
            return true;
        }
        let ring = Modulus::new(&field, &modulus);
        let x = ring.residue(vec![0, 1]);
        // Once the budget is spent, any prime will do: the work on it reports that.
        let splits =
            ring.power(&x, &field.modulus().into(), meter).ok().is_none_or(|power| power == x);
        misses = if splits { 0 } else { misses + 1 };
        splits
    })
}

impl Places {
    /// `None` if the prime ramifies, or divides a denominator.
    pub fn new(prime: Prime, modulus: &[QQ], meter: &Meter) -> Result<Option<Places>> {
        let reduced = Small::new(prime).and_then(|field| Some((residues(&field, modulus)?, field)));
        let Some((modulus, field)) = reduced else { return Ok(None) };
        let factors = factor::factors_modulo(&field, modulus.clone(), meter)?;
        Ok(factors.map(|factors| Places { field, factors, modulus }))
    }

    /// The elements whose residues at one place are the powers of the generator, and at the others zero.
    pub fn idempotent_multiples(&self, place: usize, meter: &Meter) -> Result<Vec<Vec<u32>>> {
        let (field, factor) = (&self.field, &self.factors[place]);
        let ring = Modulus::new(field, &self.modulus);
        let others = dense::div_rem(field, &self.modulus, factor).0;
        let inverse =
            dense::inverse(field, &others, factor, meter)?.expect("the factors are coprime");
        let x = ring.residue(vec![0, 1]);
        Ok(dense::powers(&ring, ring.mul(&others, &inverse), &x, factor.len() - 1))
    }
}
