//! The radical of an ideal with finitely many zeros.

use crate::coeff::Field;
use crate::error::{Error, Result};
use crate::ideal::Ideal;
use crate::ring::Ring;

impl<R: Ring<Coeff: Field>> Ideal<R> {
    /// The ideal of all polynomials that vanish at the zeros, which must be finitely many.
    ///
    /// Fails with [`Error::NotZeroDimensional`], and as [`Solutions::radical`](crate::Solutions::radical) does.
    pub fn radical(&self) -> Result<Self> {
        self.solve()?.radical
    }

    /// An ideal that has a separable polynomial in each variable is radical (Seidenberg).
    pub(super) fn with_square_free_eliminants(&self) -> Result<Self> {
        let mut ideal = self.clone();
        for x in self.ring().vars() {
            let projection = ideal.projection(std::slice::from_ref(&x))?;
            let eliminant = &projection.generators()[0];
            let part = eliminant.square_free_part()?;
            if !part.gcd(part.derivative(&x))?.is_constant() {
                return Err(Error::Unsupported(format!(
                    "the radical where {x} is inseparable over the field"
                )));
            }
            if part != *eliminant {
                ideal = ideal.sum(&projection.derived(self.ring().clone(), vec![part]))?;
            } else {
                ideal = ideal.resting_on(&projection);
            }
        }
        Ok(ideal)
    }
}
