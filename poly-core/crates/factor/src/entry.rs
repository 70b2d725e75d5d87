//! The entry points for any coefficient type, and the algorithm that each kind of ring gets.

use kernel::arithmetic::KernelOf;
use kernel::coeff::{Coeff, DynGF, Field, GcdDomain, QQ, ZZ};
use kernel::error::{Error, Result};
use kernel::gather::Gather;
use kernel::monomial::Layout;
use kernel::raw::fractions::{self, cleared, numerators};
use kernel::raw::{Context, Raw, mul};
use kernel::runtime::{Conversion, Erased, ErasedField, Runtime, field_kind};
use kernel::sort::StableSort;
use kernel::{compile_for, dense, dispatch, with_prime_kernel};

use crate::domain::{self, Factors, Wanted};
use crate::field::OverField;
use crate::functions::Flat;
use crate::integer::OverIntegers;
use crate::{determinant, modular, multipoint};

/// The gcd: monic over a field, and with a positive leading coefficient over the integers.
pub fn gcd<K: GcdDomain>(cx: Context<'_, K>, f: &Raw<K>, g: &Raw<K>) -> Result<Raw<K>> {
    cx.layout.require_global("a gcd")?;
    dispatch!(K: GcdDomain, cx, |to| Ok(to.poly_back(Domain::gcd_of(to.context(cx), &to.poly(f), &to.poly(g))?)))
}

/// `[d, s, t]` with the gcd d = s f + t g, for polynomials in one variable.
pub fn xgcd<K: GcdDomain>(
    cx: Context<'_, K>,
    f: &Raw<K>,
    g: &Raw<K>,
    variable: usize,
) -> Result<[Raw<K>; 3]> {
    cx.layout.require_global("a gcd")?;
    dispatch!(K: GcdDomain, cx, |to| {
        let [d, s, t] = Domain::xgcd_of(to.context(cx), &to.poly(f), &to.poly(g), variable)?;
        Ok([to.poly_back(d), to.poly_back(s), to.poly_back(t)])
    })
}

fn factors<K: GcdDomain>(cx: Context<'_, K>, f: &Raw<K>, wanted: Wanted) -> Result<Factors<K>> {
    cx.layout.require_global("factoring")?;
    dispatch!(K: GcdDomain, cx, |to| Ok(to.factors_back(Domain::factors(to.context(cx), &to.poly(f), wanted)?)))
}

/// For each multiplicity in a nonzero polynomial, the product of the factors that have it.
pub fn square_free<K: GcdDomain>(cx: Context<'_, K>, f: &Raw<K>) -> Result<Factors<K>> {
    factors(cx, f, Wanted::SquareFree)
}

/// The irreducible factors of a nonzero polynomial: monic, or primitive over the integers.
pub fn factor<K: GcdDomain>(cx: Context<'_, K>, f: &Raw<K>) -> Result<Factors<K>> {
    factors(cx, f, Wanted::Irreducible)
}

/// The roots of a nonzero polynomial in one variable. Integers, rationals and residues modulo a
/// word prime come in increasing order.
pub fn roots<K: GcdDomain>(
    cx: Context<'_, K>,
    f: &Raw<K>,
    variable: usize,
) -> Result<Vec<(K, u32)>> {
    cx.layout.require_global("finding roots")?;
    dispatch!(K: GcdDomain, cx, |to| {
        let mut roots = Vec::new();
        for (root, multiplicity) in Compiled::roots(to.context(cx), &to.poly(f), variable)? {
            roots.push((to.coeff_back(root), multiplicity));
        }
        Ok(roots)
    })
}

/// The gcd of nonzero coefficients. In a field of fractions it is that of the numerators over the
/// least common denominator, and in any other field it is 1.
pub fn content<K: GcdDomain>(cx: Context<'_, K>, coeffs: &[K]) -> Result<K> {
    dispatch!(K: GcdDomain, cx, |to| Ok(to.coeff_back(Domain::content(to.context(cx), &to.coeffs(coeffs))?)))
}

/// The determinant of Sylvester's matrix, or zero if either polynomial is.
pub fn resultant<K: Coeff>(
    cx: Context<'_, K>,
    f: &Raw<K>,
    g: &Raw<K>,
    variable: usize,
) -> Result<Raw<K>> {
    dispatch!(K: Coeff, cx, |to| Ok(to.poly_back(Compiled::resultant(to.context(cx), &to.poly(f), &to.poly(g), variable)?)))
}

pub fn discriminant<K: Coeff>(cx: Context<'_, K>, f: &Raw<K>, variable: usize) -> Result<Raw<K>> {
    dispatch!(K: Coeff, cx, |to| Ok(to.poly_back(Compiled::discriminant(to.context(cx), &to.poly(f), variable)?)))
}

/// The minors of one size of a matrix of polynomials, by rows and then by columns.
pub fn minors<K: Coeff>(
    cx: Context<'_, K>,
    rows: &[Vec<Raw<K>>],
    size: usize,
    zeros: determinant::Zeros,
) -> Result<Vec<Raw<K>>> {
    dispatch!(K: Coeff, cx, |to| Ok(to.polys_back(Compiled::minors(to.context(cx), &to.poly_rows(rows), size, zeros)?)))
}

/// `f` with the variable at each of the values, in quasi-linear time over a prime field.
pub fn specializations<K: Field>(
    cx: Context<'_, K>,
    f: &Raw<K>,
    variable: usize,
    values: &[K],
) -> Result<Vec<Raw<K>>> {
    fn erased(
        cx: Context<'_, Erased>,
        f: &Raw<Erased>,
        variable: usize,
        values: &[Erased],
    ) -> Result<Vec<Raw<Erased>>> {
        multipoint::specializations(cx.ctx, cx, f, variable, values)
    }
    let to = Conversion::<K, Erased>::new(cx.ctx, ErasedField::of_kind(field_kind::<K>(cx.ctx)));
    Ok(to.polys_back(erased(to.context(cx), &to.poly(f), variable, &to.coeffs(values))?))
}

compile_for! {
    /// What is the same for every kind of ring.
    trait Compiled: Domain [ZZ, QQ, DynGF, Erased] {
        fn roots(cx: Context<'_, Self>, f: &Raw<Self>, variable: usize) -> Result<Vec<(Self, u32)>> {
            let mut roots = Vec::new();
            for (g, multiplicity) in Self::factors(cx, f, Wanted::Linear(variable))? {
                if g.degrees(cx.layout).max() == Some(1) {
                    let constant = g.coeffs.get(1).cloned().unwrap_or_else(|| cx.integer(0));
                    roots.extend((-constant).checked_div(&g.coeffs[0]).map(|root| (root, multiplicity)));
                }
            }
            Self::sort(&mut roots);
            Ok(roots)
        }

        fn resultant(cx: Context<'_, Self>, f: &Raw<Self>, g: &Raw<Self>, variable: usize) -> Result<Raw<Self>> {
            cx.layout.require_global("a resultant")?;
            determinant::resultant(cx, f, g, variable)
        }

        fn discriminant(cx: Context<'_, Self>, f: &Raw<Self>, variable: usize) -> Result<Raw<Self>> {
            cx.layout.require_global("a discriminant")?;
            determinant::discriminant(cx, f, variable)
        }

        fn minors(cx: Context<'_, Self>, rows: &[Vec<Raw<Self>>], size: usize, zeros: determinant::Zeros) -> Result<Vec<Raw<Self>>> {
            if cx.layout.is_global() {
                return determinant::minors(cx, rows, size, zeros);
            }
            let layout = &Layout::grevlex(cx.layout.variables());
            let moved = |polys: &[Raw<Self>], from, to| polys.iter().map(|f| f.reordered(from, to)).gather::<Result<Vec<_>>>();
            let rows = rows.iter().map(|row| moved(row, cx.layout, layout)).gather::<Result<Vec<_>>>()?;
            moved(&determinant::minors(Context { layout, ..cx }, &rows, size, zeros)?, layout, cx.layout)
        }
    }
}

/// What each kind of ring does in its own way.
trait Domain: Runtime {
    fn gcd_of(cx: Context<'_, Self>, f: &Raw<Self>, g: &Raw<Self>) -> Result<Raw<Self>>;
    fn xgcd_of(
        cx: Context<'_, Self>,
        f: &Raw<Self>,
        g: &Raw<Self>,
        variable: usize,
    ) -> Result<[Raw<Self>; 3]>;
    fn factors(cx: Context<'_, Self>, f: &Raw<Self>, wanted: Wanted) -> Result<Factors<Self>>;
    fn content(cx: Context<'_, Self>, coeffs: &[Self]) -> Result<Self>;
    fn sort(roots: &mut [(Self, u32)]);
}

impl Domain for ZZ {
    fn gcd_of(cx: Context<'_, ZZ>, f: &Raw<ZZ>, g: &Raw<ZZ>) -> Result<Raw<ZZ>> {
        let content = fractions::content(f.coeffs.iter().chain(&g.coeffs));
        mul(cx, &domain::gcd(&OverIntegers, cx, f, g)?, &Raw::constant(cx.layout, content))
    }

    fn xgcd_of(_: Context<'_, ZZ>, _: &Raw<ZZ>, _: &Raw<ZZ>, _: usize) -> Result<[Raw<ZZ>; 3]> {
        Err(Error::Unsupported("Bézout cofactors of polynomials over ZZ".into()))
    }

    fn factors(cx: Context<'_, ZZ>, f: &Raw<ZZ>, wanted: Wanted) -> Result<Factors<ZZ>> {
        domain::factors(&OverIntegers, cx, f, wanted)
    }

    fn content(_: Context<'_, ZZ>, coeffs: &[ZZ]) -> Result<ZZ> {
        Ok(fractions::content(coeffs))
    }

    fn sort(roots: &mut [(ZZ, u32)]) {
        roots.stable_sort()
    }
}

/// By Gauss's lemma, denominators can be cleared.
impl Domain for QQ {
    fn gcd_of(cx: Context<'_, QQ>, f: &Raw<QQ>, g: &Raw<QQ>) -> Result<Raw<QQ>> {
        let (f, g) = (cleared(f, cx.meter)?.0, cleared(g, cx.meter)?.0);
        let gcd = domain::gcd(&OverIntegers, cx.over(&()), &f, &g)?;
        let lead = gcd.coeffs.first().cloned().unwrap_or(1.into());
        fractions::over(gcd, lead, cx.meter)
    }

    fn xgcd_of(
        cx: Context<'_, QQ>,
        f: &Raw<QQ>,
        g: &Raw<QQ>,
        variable: usize,
    ) -> Result<[Raw<QQ>; 3]> {
        let [f, g] = [f, g].map(|f| f.dense(cx.layout, variable, 0.into(), cx.meter));
        let [d, s, t] =
            modular::xgcd(&f?, &g?, cx.meter)?.map(|f| Raw::from_dense(cx.layout, variable, f));
        Ok([d?, s?, t?])
    }

    fn factors(cx: Context<'_, QQ>, f: &Raw<QQ>, wanted: Wanted) -> Result<Factors<QQ>> {
        let integral = ZZ::factors(cx.over(&()), &cleared(f, cx.meter)?.0, wanted)?;
        let (factors, multiplicities): (Vec<_>, Vec<_>) = integral.into_iter().unzip();
        Ok(fractions::monic(factors, cx.meter)?.into_iter().zip(multiplicities).gather())
    }

    fn content(cx: Context<'_, QQ>, coeffs: &[QQ]) -> Result<QQ> {
        let (numerators, denominator) = numerators(coeffs, cx.meter)?;
        QQ::new(fractions::content(&numerators), denominator)
    }

    fn sort(roots: &mut [(QQ, u32)]) {
        roots.stable_sort()
    }
}

impl Domain for DynGF {
    fn gcd_of(cx: Context<'_, Self>, f: &Raw<Self>, g: &Raw<Self>) -> Result<Raw<Self>> {
        with_prime_kernel!(cx.ctx, |field| domain::gcd(&OverField(field), cx, f, g))
    }

    fn xgcd_of(
        cx: Context<'_, Self>,
        f: &Raw<Self>,
        g: &Raw<Self>,
        variable: usize,
    ) -> Result<[Raw<Self>; 3]> {
        with_prime_kernel!(cx.ctx, |field| euclid(&field, cx, [f, g], variable))
    }

    fn factors(cx: Context<'_, Self>, f: &Raw<Self>, wanted: Wanted) -> Result<Factors<Self>> {
        with_prime_kernel!(cx.ctx, |field| domain::factors(&OverField(field), cx, f, wanted))
    }

    fn content(cx: Context<'_, Self>, _: &[Self]) -> Result<Self> {
        Ok(cx.integer(1))
    }

    fn sort(roots: &mut [(Self, u32)]) {
        roots.stable_sort_by_key(|root| root.0.value())
    }
}

/// By Gauss's lemma, the factors over K(a) are those over K that involve a variable.
impl Domain for Erased {
    fn gcd_of(cx: Context<'_, Self>, f: &Raw<Self>, g: &Raw<Self>) -> Result<Raw<Self>> {
        let Some(flat) = Flat::new(cx) else {
            return domain::gcd(&OverField(cx.ctx.clone()), cx, f, g);
        };
        Ok(flat.leave(&gcd(flat.context(), &flat.enter(f)?, &flat.enter(g)?)?)?.monic())
    }

    fn xgcd_of(
        cx: Context<'_, Self>,
        f: &Raw<Self>,
        g: &Raw<Self>,
        variable: usize,
    ) -> Result<[Raw<Self>; 3]> {
        euclid(cx.ctx, cx, [f, g], variable)
    }

    fn factors(cx: Context<'_, Self>, f: &Raw<Self>, wanted: Wanted) -> Result<Factors<Self>> {
        let Some(flat) = Flat::new(cx) else {
            return domain::factors(&OverField(cx.ctx.clone()), cx, f, wanted);
        };
        let wanted = if let Wanted::Linear(_) = wanted { Wanted::Irreducible } else { wanted };
        let mut kept = Vec::new();
        for (factor, multiplicity) in factors(flat.context(), &flat.enter(f)?, wanted)? {
            let factor = flat.leave(&factor)?;
            if !factor.is_constant() {
                kept.push((factor.monic(), multiplicity));
            }
        }
        Ok(kept)
    }

    fn content(cx: Context<'_, Self>, coeffs: &[Self]) -> Result<Self> {
        Flat::new(cx).map_or_else(|| Ok(cx.integer(1)), |flat| flat.content(coeffs))
    }

    fn sort(_: &mut [(Self, u32)]) {}
}

fn euclid<K: Coeff, A: KernelOf<K>>(
    field: &A,
    cx: Context<'_, K>,
    polys: [&Raw<K>; 2],
    variable: usize,
) -> Result<[Raw<K>; 3]> {
    let [f, g] = polys.map(|f| dense::from_raw(field, cx.layout, f, variable, cx.meter));
    let [d, s, t] = dense::xgcd(field, &f?, &g?, cx.meter)?
        .map(|f| dense::to_raw(field, cx.layout, f, variable));
    Ok([d?, s?, t?])
}
