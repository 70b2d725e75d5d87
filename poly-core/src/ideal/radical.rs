//! The radical of an ideal with finitely many zeros.

use groebner::Method;
use kernel::budget::Meter;
use kernel::coeff::{Coeff, Field};
use kernel::error::{Error, Result};

use super::{GroebnerOptions, Ideal, all_shifted};
use crate::poly::Poly;
use crate::ring::{Ring, Var};

/// For each variable, a separable polynomial in it alone.
pub type Eliminants<R> = Vec<(Poly<R>, Var<R>)>;

impl<R: Ring<Coeff: Field>> Ideal<R> {
    /// An ideal with the same zeros, in which no generator has a repeated factor.
    pub(crate) fn with_square_free_generators(&self) -> Result<Self> {
        let mut parts = Vec::new();
        for f in self.generators().iter().filter(|f| !f.is_zero()) {
            parts.push(match f.square_free_part() {
                Ok(part) if part.total_degree() < f.total_degree() => part,
                Ok(_) | Err(Error::Unsupported(_)) => f.clone(),
                Err(error) => return Err(error),
            });
        }
        let is_same = self.generators().iter().filter(|f| !f.is_zero()).eq(&parts);
        Ok(if is_same { self.clone() } else { self.derived(self.ring().clone(), parts) })
    }

    /// Whether the generators hold a separable polynomial in each variable, which shows a radical (Sei74).
    pub(crate) fn lies_on_a_grid(&self) -> Result<bool> {
        let mut is_bounded = vec![false; self.ring().arity()];
        for f in self.generators() {
            let Some(degrees) =
                f.degrees().filter(|degrees| degrees.iter().filter(|&&e| e > 0).count() == 1)
            else {
                continue;
            };
            let variable = degrees.iter().position(|&e| e > 0).expect("one occurs");
            is_bounded[variable] |=
                f.gcd(f.derivative(&self.ring().vars()[variable]))?.is_constant();
        }
        Ok(!is_bounded.contains(&false))
    }

    /// The radical of a zero-dimensional ideal, found by adding the square-free part of each
    /// variable's eliminant. By Seidenberg's lemma, an ideal that holds a separable polynomial in
    /// each variable is radical (Sei74). Those polynomials come with it.
    pub(crate) fn with_square_free_eliminants(&self) -> Result<(Self, Eliminants<R>)> {
        if self.options().0.proved
            && self.ring().characteristic().is_zero()
            && !self.has_parameters()
        {
            return self.with_checked_eliminants();
        }
        let mut ideal = self.clone();
        let mut separable = Vec::new();
        for x in self.ring().vars() {
            let projection = ideal.projection(std::slice::from_ref(&x))?;
            let eliminant = &projection.generators()[0];
            let part = eliminant.square_free_part()?;
            if !part.gcd(part.derivative(&x))?.is_constant() {
                return Err(Error::Unsupported(format!(
                    "the radical where {x} is inseparable over the field"
                )));
            }
            separable.push((part.clone(), x));
            if part != *eliminant {
                ideal = ideal.sum(&projection.derived(self.ring().clone(), vec![part]))?;
            } else {
                ideal = ideal.resting_on(&projection);
            }
        }
        Ok((ideal, separable))
    }

    /// The same with a proof, in characteristic 0. The lemma needs no least polynomials, so one normal form
    /// checks each, where a proved elimination would check a whole basis.
    fn with_checked_eliminants(&self) -> Result<(Self, Eliminants<R>)> {
        let basis = self.graded_basis()?;
        let mut generators = basis.polys().to_vec();
        let mut separable = Vec::new();
        for (index, x) in basis.ring().vars().into_iter().enumerate() {
            // Horner's rule keeps the degree low, where one long division would swell.
            let normal_form = |f: &Poly<_>| -> Result<Poly<_>> {
                let mut form = basis.ring().zero();
                let zero = R::Coeff::from_integer(basis.ring().coeff_ctx(), &0.into());
                let coeffs =
                    f.raw().dense(basis.ring().info().layout(), index, zero, &Meter::current())?;
                for coeff in coeffs.into_iter().rev() {
                    form = basis.reduce_all([form.checked_mul(&x)?.checked_add(coeff)?])?.remove(0);
                }
                Ok(form)
            };
            let mut seed = self.options().0.seed;
            let eliminant = loop {
                seed = seed.wrapping_add(1);
                let options = GroebnerOptions::new().method(Method::F4).seed(seed);
                let probable = Ideal::new(basis.ring(), basis.polys()).with_options(options);
                if let [f] = probable.projection(std::slice::from_ref(&x))?.generators()
                    && normal_form(f)?.is_zero()
                {
                    break f.clone();
                }
            };
            let part = eliminant.square_free_part()?;
            if part != eliminant {
                generators.push(normal_form(&part)?);
            }
            separable.push((part.shifted(self.ring(), 0)?, self.ring().vars().swap_remove(index)));
        }
        if generators.len() == basis.polys().len() {
            return Ok((self.clone(), separable));
        }
        let radical = self.derived(self.ring().clone(), all_shifted(&generators, self.ring(), 0)?);
        Ok((radical.assuming(basis.caveats()), separable))
    }
}
