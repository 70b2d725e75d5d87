//! Factoring over an algebraic extension in characteristic 0, by Trager's norms.

use super::Algebraic;
use crate::arithmetic::{Arithmetic, Generic};
use crate::coeff::Field;
use crate::dense;
use crate::error::Result;
use crate::monomial::{Layout, Order};
use crate::raw::{Context, Raw};

/// The irreducible factors of a monic, square-free polynomial.
///
/// For all but finitely many integers s, the norm of f(x - s a) is square-free. Its irreducible
/// factors over the base field are then the norms of those of f(x - s a).
pub fn split<K: Field>(
    cx: Context<'_, Algebraic<K>>,
    f: &[Algebraic<K>],
) -> Result<Vec<Vec<Algebraic<K>>>> {
    let (field, layout) = (Generic::<Algebraic<K>>::new(cx.ctx), Layout::new(2, &Order::Lex)?);
    let base = Context { layout: &layout, ..cx.over::<K>(cx.ctx.base()).in_field() };
    let modulus = Raw::from_dense(&layout, 0, cx.ctx.coefficients().to_vec())?;
    let shifted = |f: &[Algebraic<K>], s: i64| {
        let linear = [cx.ctx.generator() * cx.integer(s), field.one()];
        f.iter().rev().fold(Vec::new(), |value, coeff| {
            dense::add(&field, dense::mul(&field, &value, &linear), std::slice::from_ref(coeff))
        })
    };
    let is_rational = f.iter().all(|coeff| coeff.coefficients().len() <= 1) && cx.ctx.degree() > 1;
    for s in (i64::from(is_rational)..).flat_map(|s| [s, -s - 1]) {
        let mut rest = shifted(f, -s);
        let terms = rest.iter().zip(0..).flat_map(|(coeff, i)| {
            coeff.coefficients().iter().zip(0..).map(move |(c, j)| ([j, i], c.clone()))
        });
        let lifted = Raw::from_exponents(&layout, terms.filter(|term| !term.1.is_zero()))?;
        let norm = K::matrix_hook().resultant(base, &modulus, &lifted, 0)?;
        if K::field_factor_hook().square_free(base, &norm)?.iter().any(|part| part.1 > 1) {
            continue;
        }
        let (mut norms, mut factors) = (K::field_factor_hook().factor(base, &norm)?, Vec::new());
        // The largest factor is what remains.
        norms.sort_by_key(|factor| factor.0.greatest_exponents(&layout)[1]);
        for (norm, _) in &norms[..norms.len() - 1] {
            let norm: Vec<_> = norm
                .dense(&layout, 1, base.integer(0))?
                .into_iter()
                .map(|c| cx.ctx.element(vec![c]))
                .collect();
            let factor = dense::gcd(&field, &rest, &norm, cx.meter)?;
            rest = dense::div_rem(&field, &rest, &factor).0;
            factors.push(shifted(&factor, s));
        }
        factors.push(shifted(&rest, s));
        return Ok(factors);
    }
    unreachable!("the shifts have no end")
}
