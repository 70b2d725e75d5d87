//! Gcds and factors for each kind of coefficient.

use super::boxed::{self, Boxed};
use super::{Direct, Functions, Modular, Norms, Rational};
use crate::arithmetic::{Bare, Generic, with_operators, with_prime_field};
use crate::coeff::{Coeff, DynGF, Field, QQ, ZZ};
use crate::dense;
use crate::error::{Error, Result};
use crate::extension::flat::{self, Flat};
use crate::extension::{Algebraic, RationalFunction, norm};
use crate::factor::{self, Factors, Integers, OverField, modular};
use crate::monomial::Layout;
use crate::raw::arithmetic::mul;
use crate::raw::fractions::{self, cleared, numerators};
use crate::raw::{Context, Raw};

/// The functions of [`crate::factor`]. Only the arguments of a gcd may be zero.
#[doc(hidden)]
pub trait FactorHook<K: Coeff>: Sync {
    fn gcd(&self, cx: Context<'_, K>, f: &Raw<K>, g: &Raw<K>) -> Result<Raw<K>>;
    fn xgcd(
        &self,
        cx: Context<'_, K>,
        f: &Raw<K>,
        g: &Raw<K>,
        variable: usize,
    ) -> Result<[Raw<K>; 3]>;
    fn square_free(&self, cx: Context<'_, K>, f: &Raw<K>) -> Result<Factors<K>>;
    fn factor(&self, cx: Context<'_, K>, f: &Raw<K>) -> Result<Factors<K>>;
    fn roots(&self, cx: Context<'_, K>, f: &Raw<K>, variable: usize) -> Result<Vec<(K, u32)>>;

    /// The gcd of two nonzero dense polynomials, where Euclid's algorithm would swell.
    fn dense_gcd(&self, _: Context<'_, K>, _: [&[K]; 2]) -> Result<Option<Vec<K>>> {
        Ok(None)
    }

    /// The gcd of nonzero coefficients.
    fn content(&self, cx: Context<'_, K>, _: &[K]) -> Result<K> {
        Ok(cx.integer(1))
    }
}

fn xgcd<K: Coeff, A: Bare<K>>(
    field: &A,
    cx: Context<'_, K>,
    f: &Raw<K>,
    g: &Raw<K>,
    variable: usize,
) -> Result<[Raw<K>; 3]> {
    let (f, g) = (
        dense::from_raw(field, cx.layout, f, variable)?,
        dense::from_raw(field, cx.layout, g, variable)?,
    );
    let [d, s, t] =
        dense::xgcd(field, &f, &g, cx.meter)?.map(|f| dense::to_raw(field, cx.layout, f, variable));
    Ok([d?, s?, t?])
}

/// The roots of the linear ones among these factors in one variable.
fn roots_of<K: Coeff>(cx: Context<'_, K>, factors: Factors<K>) -> Vec<(K, u32)> {
    let root = |(g, multiplicity): (Raw<K>, u32)| {
        let constant = g.coeffs.get(1).cloned().unwrap_or_else(|| cx.integer(0));
        let root = (cx.quotient)(&-constant, &g.coeffs[0])
            .filter(|_| g.degrees(cx.layout).max() == Some(1))?;
        Some((root, multiplicity))
    };
    factors.into_iter().filter_map(root).collect()
}

/// `$with` runs its last argument with the field's arithmetic.
macro_rules! over_a_field {
    ([$($generics:tt)*] $table:ty, $type:ty, $with:ident, $splitter:expr, $arrange:expr $(, $dense_gcd:path)?) => {
        impl<$($generics)*> FactorHook<$type> for $table {
            $(fn dense_gcd(&self, cx: Context<'_, $type>, polys: [&[$type]; 2]) -> Result<Option<Vec<$type>>> {
                $dense_gcd(cx, polys)
            })?

            fn gcd(&self, cx: Context<'_, $type>, f: &Raw<$type>, g: &Raw<$type>) -> Result<Raw<$type>> {
                $with!(cx.ctx, |field| factor::gcd(&OverField { field, splitter: $splitter }, cx.in_field(), f, g))
            }

            fn xgcd(&self, cx: Context<'_, $type>, f: &Raw<$type>, g: &Raw<$type>, variable: usize) -> Result<[Raw<$type>; 3]> {
                $with!(cx.ctx, |field| xgcd(&field, cx, f, g, variable))
            }

            fn square_free(&self, cx: Context<'_, $type>, f: &Raw<$type>) -> Result<Factors<$type>> {
                $with!(cx.ctx, |field| factor::square_free(&OverField { field, splitter: $splitter }, cx.in_field(), f))
            }

            fn factor(&self, cx: Context<'_, $type>, f: &Raw<$type>) -> Result<Factors<$type>> {
                $with!(cx.ctx, |field| factor::factor(&OverField { field, splitter: $splitter }, cx.in_field(), f))
            }

            fn roots(&self, cx: Context<'_, $type>, f: &Raw<$type>, variable: usize) -> Result<Vec<($type, u32)>> {
                let cx = cx.in_field();
                let factors = $with!(cx.ctx, |field| factor::linear_factors(&OverField { field, splitter: $splitter }, cx, f, variable))?;
                Ok($arrange(roots_of(cx, factors)))
            }
        }
    };
}

fn by_residue(mut roots: Vec<(DynGF, u32)>) -> Vec<(DynGF, u32)> {
    roots.sort_by_key(|root| root.0.value);
    roots
}

over_a_field!([K: Field] Direct, K, with_operators, None, std::convert::identity);
over_a_field!([K: Field] Norms, Algebraic<K>, with_operators, Some(norm::split), std::convert::identity);
over_a_field!([] Norms, Boxed, with_operators, Some(boxed::split), std::convert::identity, boxed::gcd);
over_a_field!([] Modular, DynGF, with_prime_field, None, by_residue);

impl FactorHook<ZZ> for Rational {
    fn gcd(&self, cx: Context<'_, ZZ>, f: &Raw<ZZ>, g: &Raw<ZZ>) -> Result<Raw<ZZ>> {
        let content = fractions::content(f.coeffs.iter().chain(&g.coeffs));
        mul(cx, &factor::gcd(&Integers, cx, f, g)?, &Raw::constant(cx.layout, content))
    }

    fn xgcd(&self, _: Context<'_, ZZ>, _: &Raw<ZZ>, _: &Raw<ZZ>, _: usize) -> Result<[Raw<ZZ>; 3]> {
        Err(Error::Unsupported("Bézout cofactors of polynomials over ZZ".into()))
    }

    fn square_free(&self, cx: Context<'_, ZZ>, f: &Raw<ZZ>) -> Result<Factors<ZZ>> {
        factor::square_free(&Integers, cx, f)
    }

    fn factor(&self, cx: Context<'_, ZZ>, f: &Raw<ZZ>) -> Result<Factors<ZZ>> {
        factor::factor(&Integers, cx, f)
    }

    fn roots(&self, cx: Context<'_, ZZ>, f: &Raw<ZZ>, variable: usize) -> Result<Vec<(ZZ, u32)>> {
        let mut roots = roots_of(cx, factor::linear_factors(&Integers, cx, f, variable)?);
        roots.sort();
        Ok(roots)
    }

    fn content(&self, _: Context<'_, ZZ>, coeffs: &[ZZ]) -> Result<ZZ> {
        Ok(fractions::content(coeffs))
    }
}

/// The monic factors that `job` finds of the polynomial without its denominators.
fn over_integers(
    cx: Context<'_, QQ>,
    f: &Raw<QQ>,
    job: impl FnOnce(Context<'_, ZZ>, &Raw<ZZ>) -> Result<Factors<ZZ>>,
) -> Result<Factors<QQ>> {
    let (factors, multiplicities): (Vec<_>, Vec<_>) =
        job(cx.over(&()), &cleared(f, cx.meter)?.0)?.into_iter().unzip();
    Ok(fractions::monic(factors, cx.meter)?.into_iter().zip(multiplicities).collect())
}

impl FactorHook<QQ> for Rational {
    fn gcd(&self, cx: Context<'_, QQ>, f: &Raw<QQ>, g: &Raw<QQ>) -> Result<Raw<QQ>> {
        let gcd = factor::gcd(
            &Integers,
            cx.over(&()),
            &cleared(f, cx.meter)?.0,
            &cleared(g, cx.meter)?.0,
        )?;
        let lead = gcd.coeffs.first().cloned().unwrap_or(1.into());
        fractions::over(gcd, lead, cx.meter)
    }

    fn xgcd(
        &self,
        cx: Context<'_, QQ>,
        f: &Raw<QQ>,
        g: &Raw<QQ>,
        variable: usize,
    ) -> Result<[Raw<QQ>; 3]> {
        let [f, g] = [f, g].map(|f| f.dense(cx.layout, variable, 0.into()));
        let [d, s, t] =
            modular::xgcd(&f?, &g?, cx.meter)?.map(|f| Raw::from_dense(cx.layout, variable, f));
        Ok([d?, s?, t?])
    }

    fn dense_gcd(&self, cx: Context<'_, QQ>, polys: [&[QQ]; 2]) -> Result<Option<Vec<QQ>>> {
        let line = Layout::grevlex(1);
        let [f, g] = polys.map(|f| Raw::from_dense(&line, 0, f.to_vec()));
        self.gcd(Context { layout: &line, ..cx }, &f?, &g?)?.dense(&line, 0, 0.into()).map(Some)
    }

    fn square_free(&self, cx: Context<'_, QQ>, f: &Raw<QQ>) -> Result<Factors<QQ>> {
        over_integers(cx, f, |cx, f| factor::square_free(&Integers, cx, f))
    }

    fn factor(&self, cx: Context<'_, QQ>, f: &Raw<QQ>) -> Result<Factors<QQ>> {
        over_integers(cx, f, |cx, f| factor::factor(&Integers, cx, f))
    }

    fn roots(&self, cx: Context<'_, QQ>, f: &Raw<QQ>, variable: usize) -> Result<Vec<(QQ, u32)>> {
        let mut roots = roots_of(
            cx,
            over_integers(cx, f, |cx, f| factor::linear_factors(&Integers, cx, f, variable))?,
        );
        roots.sort();
        Ok(roots)
    }

    fn content(&self, cx: Context<'_, QQ>, coeffs: &[QQ]) -> Result<QQ> {
        let (numerators, denominator) = numerators(coeffs, cx.meter)?;
        QQ::new(fractions::content(&numerators), denominator)
    }
}

/// By Gauss' lemma the factors over K(a) are those over K that involve a variable.
fn flattened<K: Field>(
    cx: Context<'_, RationalFunction<K>>,
    f: &Raw<RationalFunction<K>>,
    job: impl FnOnce(Context<'_, K>, &Raw<K>) -> Result<Factors<K>>,
) -> Result<Factors<RationalFunction<K>>> {
    let (flat, mut factors) = (Flat::new(cx), Vec::new());
    for (factor, multiplicity) in job(flat.context(), &flat.enter(f)?)? {
        factors.extend(
            Some(flat.leave(&factor)?)
                .filter(|g| !g.is_constant())
                .map(|g| (g.monic(), multiplicity)),
        );
    }
    Ok(factors)
}

impl<K: Field> FactorHook<RationalFunction<K>> for Functions {
    fn gcd(
        &self,
        cx: Context<'_, RationalFunction<K>>,
        f: &Raw<RationalFunction<K>>,
        g: &Raw<RationalFunction<K>>,
    ) -> Result<Raw<RationalFunction<K>>> {
        let flat = Flat::new(cx);
        Ok(flat
            .leave(&K::field_factor_hook().gcd(
                flat.context(),
                &flat.enter(f)?,
                &flat.enter(g)?,
            )?)?
            .monic())
    }

    fn xgcd(
        &self,
        cx: Context<'_, RationalFunction<K>>,
        f: &Raw<RationalFunction<K>>,
        g: &Raw<RationalFunction<K>>,
        variable: usize,
    ) -> Result<[Raw<RationalFunction<K>>; 3]> {
        xgcd(&Generic::<RationalFunction<K>>::new(cx.ctx), cx, f, g, variable)
    }

    fn square_free(
        &self,
        cx: Context<'_, RationalFunction<K>>,
        f: &Raw<RationalFunction<K>>,
    ) -> Result<Factors<RationalFunction<K>>> {
        flattened(cx, f, |cx, f| K::field_factor_hook().square_free(cx, f))
    }

    fn factor(
        &self,
        cx: Context<'_, RationalFunction<K>>,
        f: &Raw<RationalFunction<K>>,
    ) -> Result<Factors<RationalFunction<K>>> {
        flattened(cx, f, |cx, f| K::field_factor_hook().factor(cx, f))
    }

    fn roots(
        &self,
        cx: Context<'_, RationalFunction<K>>,
        f: &Raw<RationalFunction<K>>,
        _: usize,
    ) -> Result<Vec<(RationalFunction<K>, u32)>> {
        Ok(roots_of(cx, self.factor(cx, f)?))
    }

    fn content(
        &self,
        cx: Context<'_, RationalFunction<K>>,
        coeffs: &[RationalFunction<K>],
    ) -> Result<RationalFunction<K>> {
        flat::content(cx, coeffs)
    }
}
