//! The dimension and the degree from random slices, which need no basis of the whole ideal.

use kernel::coeff::{Coeff, DynGF, Field, ZZ};
use kernel::error::{Error, Result};
use kernel::gather::Gather;
use kernel::lifting::Primes;
use kernel::monomial::Order;
use kernel::random::Random;

use super::{GroebnerOptions, Ideal};
use crate::invariants::least_root;
use crate::poly::Poly;
use crate::ring::{DynRing, Ring};

/// A slice is special with a probability of about the degree over the size of the field.
const LEAST_SIZE: u32 = 1 << 14;

/// The primes at which a number field is given the chance to have a root.
const PRIMES_TRIED: usize = 1000;

impl<R: Ring<Coeff: Field>> Ideal<R> {
    /// The probable [`dimension`](Ideal::dimension) and [`degree`](Ideal::degree), or `None` if there are
    /// probably no zeros. It can be far quicker than those, which need a basis of the whole ideal.
    ///
    /// The dimension is the greatest number of random affine hyperplanes that leave a zero, and the degree
    /// is the number of zeros then left. A number field is reduced modulo a random prime first. The chance
    /// of a wrong answer is roughly the degree over the size of the field. Other
    /// [seeds](GroebnerOptions::seed) give independent checks.
    ///
    /// ```
    /// use poly_core::prelude::*;
    ///
    /// ring!(R = QQ[x, y, z]);
    /// assert_eq!(ideal!(R: y = x^2, z = x^3).probable_dimension_and_degree()?, Some((1, 3.into())));
    /// # Ok::<(), poly_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Unsupported`] over a field of fewer than 2^14 elements, and over an infinite one that is no
    /// number field.
    pub fn probable_dimension_and_degree(&self) -> Result<Option<(usize, ZZ)>> {
        let (ctx, seed) = (self.ring.coeff_ctx(), self.options().0.seed);
        let ideal = self.widened(0, 0)?;
        if let Some(size) = R::Coeff::size(ctx) {
            if size < LEAST_SIZE.into() {
                return Err(Error::Unsupported(
                    "random slices over a field of fewer than 2^14 elements".into(),
                ));
            }
            return by_slices(&ideal.ring, &ideal.generators, seed);
        }
        let Some(image) = modular_image(&ideal, seed, PRIMES_TRIED)? else {
            return Err(Error::Unsupported(
                "random slices over an infinite field that has no image modulo a prime".into(),
            ));
        };
        by_slices(&image.ring, &image.generators, seed)
    }
}

/// The ideal of the generators modulo a random prime of degree 1, if one of so many will do.
pub fn modular_image<K: Field>(
    ideal: &Ideal<DynRing<K>>,
    seed: u64,
    tries: usize,
) -> Result<Option<Ideal<DynRing<DynGF>>>> {
    let coeffs: Vec<K> = ideal.generators.iter().flat_map(|f| &f.raw().coeffs).cloned().gather();
    let numbers: Vec<ZZ> =
        coeffs.iter().flat_map(Coeff::rationals).map(|number| number.numerator()).gather();
    for prime in Primes::for_numbers(seed, numbers.iter()).take(tries) {
        if let Some(residues) = K::reduced(ideal.ring.coeff_ctx(), &coeffs, prime, least_root)? {
            let ring = DynRing::<DynGF>::new(
                prime,
                (0..ideal.ring.arity()).map(|i| format!("x{i}")),
                Order::GrevLex,
            )?;
            let mut residues = residues.into_iter();
            let raws = ideal.generators.iter().map(|f| {
                f.raw().filter_map(|_, _| residues.next().filter(|coeff| !coeff.is_zero()))
            });
            return Ok(Some(Ideal::from_parts(
                ring.clone(),
                Poly::from_raws(&ring, raws.gather()),
            )));
        }
    }
    Ok(None)
}

/// Uniformly random equations of degree 1 over a finite field.
pub fn hyperplanes<K: Field>(
    ring: &DynRing<K>,
    count: usize,
    is_affine: bool,
    random: &mut Random,
) -> Vec<Poly<DynRing<K>>> {
    let size = K::size(ring.coeff_ctx())
        .and_then(|size| size.0.try_into().ok())
        .expect("the field is finite");
    let mut coeff = || K::element(ring.coeff_ctx(), &ZZ(random.below_big(&size).into()));
    let hyperplane = |_| {
        let constant = if is_affine { ring.zero() + coeff() } else { ring.zero() };
        ring.vars().iter().fold(constant, |sum, x| sum + x * coeff())
    };
    (0..count).map(hyperplane).gather()
}

/// From the most hyperplanes down, since a system without zeros is mostly the quicker the more it has.
fn by_slices<K: Field>(
    ring: &DynRing<K>,
    generators: &[Poly<DynRing<K>>],
    seed: u64,
) -> Result<Option<(usize, ZZ)>> {
    let polys =
        [generators, &hyperplanes(ring, ring.arity(), true, &mut Random::new(seed))].concat();
    for count in (0..=ring.arity()).rev() {
        let slice = Ideal::new(ring, &polys[..generators.len() + count])
            .with_options(GroebnerOptions::new().seed(seed));
        if let Some((left, degree)) = slice.dimension_and_degree()? {
            return Ok(Some((count + left, degree)));
        }
    }
    Ok(None)
}
