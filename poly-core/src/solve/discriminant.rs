//! The values of parameters at which zeros meet, escape to infinity or appear alone (LR07).

use kernel::coeff::Field;
use kernel::error::{Error, Result};
use kernel::gather::Gather;
use kernel::monomial::ideal::degree;

use crate::ideal::{Graded, Ideal, Search};
use crate::poly::PolyMatrix;
use crate::ring::{Ring, Var};

/// Whether each variable is one of these.
pub fn marked<R: Ring>(ring: &R, parameters: &[Var<R>]) -> Result<Vec<bool>> {
    let mut free = vec![false; ring.arity()];
    for var in parameters {
        if std::mem::replace(&mut free[var.index_in(ring)?], true) {
            return Err(Error::InvalidVariable(format!("`{var}` is a parameter twice")));
        }
    }
    Ok(free)
}

/// Nonzero closed ideals in the parameters, off whose zeros those of the ideal form a finite covering. If
/// `is_signed`, no unknown changes its sign there either, and zeros on which one vanishes throughout do not
/// count.
pub fn exceptions<K: Field>(
    search: &mut Search<K>,
    given: &Graded<K>,
    free: &[bool],
    is_signed: bool,
) -> Result<Vec<Graded<K>>> {
    let ring = given.ring();
    let (parameters, unknowns): (Vec<_>, Vec<_>) =
        ring.vars().into_iter().partition(|x| free[x.index()]);
    let mut ideal = search.closed(given.clone())?;
    let mut parts = Vec::new();
    for x in unknowns.iter().filter(|_| is_signed) {
        ideal = search.saturated(&ideal, &x.to_poly())?.unwrap_or(ideal);
    }
    let Some(fibre) = search.fibre(&ideal, free)? else {
        return Ok(vec![search.closed(ideal.projection(&parameters)?)?]);
    };
    if fibre.size.0 > parameters.len() {
        return Err(Error::NotZeroDimensional);
    }
    let mut dominant = search.contraction(&ideal, &fibre)?;
    if dominant.generators() != ideal.generators() {
        parts.push(search.closed(ideal.quotient(&dominant)?.projection(&parameters)?)?);
    }
    // Where the Jacobian matrix in the unknowns has full rank, no two zeros meet.
    for is_radical in [false, true] {
        let is_square = !is_radical && given.generators().len() == unknowns.len();
        let polys = if is_square {
            given.generators().to_vec()
        } else {
            search.few_generators(&dominant)?
        };
        let minors = PolyMatrix::jacobian(ring, &polys, &unknowns)?.minors(unknowns.len())?;
        let critical = search.with(&dominant, &minors)?.projection(&parameters)?;
        if !critical.generators().is_empty() {
            parts.push(search.closed(critical)?);
            break;
        }
        if is_radical {
            return Err(Error::Unsupported(
                "the discriminant variety of an inseparable system".into(),
            ));
        }
        dominant = search.radical(&dominant)?;
    }
    let basis = search.block_basis(&dominant, free)?;
    for x in &unknowns {
        // An unknown stays bounded where a power of it leads with a nonzero coefficient.
        let powers = basis.iter().filter(|member| degree(&member.0) == member.0[x.index()].into());
        parts.push(search.span(powers.map(|member| member.1[1].clone()).gather())?);
        if is_signed {
            let boundary = search.with(&dominant, &[x.to_poly()])?.projection(&parameters)?;
            parts.push(search.closed(boundary)?);
        }
    }
    Ok(parts)
}

impl<R: Ring<Coeff: Field>> Ideal<R> {
    /// A radical ideal in some variables, which are read as parameters. Off its zeros, the zeros in the other
    /// variables are equally many and move continuously.
    ///
    /// ```
    /// use poly_core::prelude::*;
    ///
    /// ring!(R = QQ[x, a, b]);
    /// let walls = ideal!(R: a*x^2 + b*x + 1).discriminant_variety(&[R::a, R::b])?;
    /// assert_eq!(walls.generators(), polys![R: a*(b^2 - 4a)]);
    /// # Ok::<(), poly_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::NotZeroDimensional`] if generic values give infinitely many zeros, and [`Error::Unsupported`]
    /// if those are inseparable.
    pub fn discriminant_variety(&self, parameters: &[Var<R>]) -> Result<Self> {
        let (mut search, ideal) = Search::new(self)?;
        let mut radicals = Vec::new();
        for part in exceptions(&mut search, &ideal, &marked(self.ring(), parameters)?, false)? {
            radicals.push(search.radical(&part)?);
        }
        let union = search.intersection(&radicals)?;
        search.answer(self, &union)
    }
}
