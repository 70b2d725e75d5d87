//! Solutions over a number field, as those over the rationals in which the generator has one value.

use kernel::coeff::{Coeff, Field, QQ, describe_field};
use kernel::error::{Error, Result};
use kernel::gather::Gather;
use kernel::monomial::Order;

use super::{AlgebraicNumber, ComplexSolution, Solutions};
use crate::ideal::{GroebnerOptions, Ideal};
use crate::poly::Poly;
use crate::ring::{DynRing, Ring};

/// Terms over the rationals, in which the generator of the field is a last variable.
type Terms = Vec<(QQ, Vec<u32>)>;

impl<R: Ring<Coeff: Field>> Solutions<R> {
    /// All complex solutions over a field `QQ[a]/(m)`, where a is the root of m nearest to the point with
    /// this real and imaginary part. The boxes are as those of [`complex`](Self::complex).
    ///
    /// ```
    /// use poly_core::prelude::*;
    ///
    /// field!(K = QQ[i]/(i^2 + 1));
    /// ring!(R = K[x]);
    /// let all = ideal!(R: x^2 = 2i).solve()?.complex_in_embedding((0.0, 1.0), 64)?;
    /// assert!(all.len() == 2 && all.iter().any(|x| x.to_f64() == [(1.0, 1.0)]));
    /// # Ok::<(), poly_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Unsupported`] over another field, [`Error::InvalidArgument`] unless the point is at most half
    /// as far from one root as from any other, and [`Error::NotZeroDimensional`].
    pub fn complex_in_embedding(
        &self,
        generator: (f64, f64),
        bits: u32,
    ) -> Result<Vec<ComplexSolution>> {
        self.count_with_multiplicity()?;
        let ring = self.ideal.ring();
        let generators = R::Coeff::generators(ring.coeff_ctx());
        let (a, degree) = match &generators[..] {
            [(_, a)] if !a.rationals().is_empty() => (a, a.rationals().len() as u32),
            _ => {
                let field = describe_field::<R::Coeff>(ring.coeff_ctx());
                return Err(Error::Unsupported(format!(
                    "an embedding of {field}, which is not QQ[a]/(m)"
                )));
            }
        };
        let flat = |f: &Poly<R>| {
            let mut terms = Terms::new();
            for (coeff, monomial) in f.terms() {
                let term = |(c, k)| (c, monomial.exponents().chain([k]).gather());
                terms.extend(coeff.rationals().into_iter().zip(0..).map(term));
            }
            terms
        };
        let mut modulus = flat(&ring.constant(a.clone()).checked_pow(degree)?);
        modulus.push(((-1).into(), vec![0; ring.arity()].into_iter().chain([degree]).gather()));
        let system = self.ideal.generators().iter().map(flat).chain([modulus]).gather();
        // The second computation is as certain as the first.
        let options =
            GroebnerOptions::new().seed(self.ideal.options().0.seed).proved(self.is_proved);
        embedded(ring.arity(), system, options, generator, bits)
    }
}

/// The last polynomial of the system is the modulus.
fn embedded(
    n: usize,
    system: Vec<Terms>,
    options: GroebnerOptions,
    (re, im): (f64, f64),
    bits: u32,
) -> Result<Vec<ComplexSolution>> {
    let ring = DynRing::<QQ>::new((), (0..=n).map(|v| format!("x{v}")), Order::GrevLex)?;
    let polys =
        system.into_iter().map(|f| Poly::from_terms(&ring, f)).gather::<Result<Vec<_>>>()?;
    let modulus = polys[polys.len() - 1].shifted(&ring, -(n as isize))?.monic();
    let roots = AlgebraicNumber::roots(&modulus, true)?;
    let distance = |root: &AlgebraicNumber| (root.to_f64().0 - re).hypot(root.to_f64().1 - im);
    let is_nearest = |root: &&AlgebraicNumber| {
        let others = roots.iter().filter(|other| other != root);
        distance(root).is_finite() && others.map(distance).all(|far| 2.0 * distance(root) < far)
    };
    let Some(root) = roots.iter().find(is_nearest) else {
        return Err(Error::InvalidArgument(format!("{re:?}{im:+?}i picks none of {roots:?}")));
    };
    let zeros = Ideal::from_parts(ring, polys).with_options(options).solve()?.zeros()?;
    let mut chosen = Vec::new();
    for mut solution in ComplexSolution::all(&zeros, bits)? {
        // The last sides of two such boxes meet at the root, so the others keep them apart.
        if zeros.coordinate(&solution.enclosure, n)? == *root {
            solution.sides.pop();
            chosen.push(solution);
        }
    }
    Ok(chosen)
}
