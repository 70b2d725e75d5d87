//! Ideals over the integers.

use std::fmt;

use groebner::strong;
use kernel::budget::Meter;
use kernel::coeff::ZZ;
use kernel::error::Result;
use kernel::gather::Gather;
use kernel::monomial::{Form, Layout};
use kernel::raw::{Context, Raw};

use super::{Ideal, nonzero, write_list};
use crate::poly::{Operand, Poly};
use crate::ring::{Ring, Var, context};

/// The reduced strong Gröbner basis of an ideal over `ZZ`. The leading term of every member of the ideal,
/// coefficient and all, is a multiple of one of its leading terms. It is always proved.
///
/// ```
/// use poly_core::prelude::*;
///
/// ring!(R = ZZ[t, x, y]);
/// let basis = ideal!(R: 6t*x - 4, 9t^2 - y, 10x*y).strong_basis()?;
/// assert_eq!(basis.eliminate(&[R::t])?.polys(), polys![R: 40, 20y, 10x*y, 2x^2*y - 8]);
/// assert!(basis.contains(80)? && !basis.contains(20)?);
/// # Ok::<(), poly_core::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct StrongBasis<R: Ring<Coeff = ZZ>> {
    ring: R,
    polys: Vec<Poly<R>>,
}

impl<R: Ring<Coeff = ZZ>> Ideal<R> {
    /// The reduced strong Gröbner basis in the ring's order.
    ///
    /// # Errors
    /// Those of the budget, and [`Error::LocalOrder`](crate::Error::LocalOrder).
    pub fn strong_basis(&self) -> Result<StrongBasis<R>> {
        let meter = Meter::current();
        let polys = basis(context(&self.ring, &meter), &nonzero(&self.generators))?;
        Ok(StrongBasis { polys: Poly::from_raws(&self.ring, polys), ring: self.ring.clone() })
    }
}

fn reordered(polys: &[Raw<ZZ>], from: &Layout, to: &Layout) -> Result<Vec<Raw<ZZ>>> {
    polys.iter().map(|f| f.reordered(from, to)).gather()
}

/// The grevlex basis, written in the given order.
fn in_grevlex(cx: Context<'_, ZZ>, polys: &[Raw<ZZ>]) -> Result<Vec<Raw<ZZ>>> {
    let layout = &Layout::grevlex(cx.layout.variables());
    reordered(
        &strong::basis(Context { layout, ..cx }, &reordered(polys, cx.layout, layout)?)?,
        layout,
        cx.layout,
    )
}

/// In an order such as lex the coefficients swell without bound. So the grevlex basis is homogenised, and
/// then each degree is one lattice, whose Hermite form is short.
fn basis(cx: Context<'_, ZZ>, polys: &[Raw<ZZ>]) -> Result<Vec<Raw<ZZ>>> {
    if !cx.layout.is_global() || cx.layout.is_weighted() {
        return strong::basis(cx, polys);
    }
    let layout = &cx.layout.homogenized(&vec![1; cx.layout.variables()]);
    let forms = groebner::homogenized(&in_grevlex(cx, polys)?, cx.layout, layout)?;
    let forms = strong::basis(Context { layout, ..cx }, &forms)?;
    strong::interreduce(cx, &groebner::dehomogenized(&forms, layout, cx.layout)?)
}

fn eliminated(cx: Context<'_, ZZ>, polys: &[Raw<ZZ>], variables: &[usize]) -> Result<Vec<Raw<ZZ>>> {
    let n = cx.layout.variables();
    let mut forms = Layout::grevlex(n).forms().to_vec();
    let weights: Vec<u32> = (0..n).map(|v| variables.contains(&v).into()).gather();
    forms.insert(0, Form::weighted(0, &weights)?);
    let layout = &Layout::from_forms(n, forms);
    let mut kept = basis(Context { layout, ..cx }, &reordered(polys, cx.layout, layout)?)?;
    kept.retain(|f| variables.iter().all(|&v| f.exponents(layout, 0)[v] == 0));
    basis(cx, &reordered(&kept, layout, cx.layout)?)
}

impl<R: Ring<Coeff = ZZ>> StrongBasis<R> {
    /// The polynomials, by increasing leading monomial. Their leading coefficients are positive, and their
    /// other terms are in [normal form](Self::reduce).
    pub fn polys(&self) -> &[Poly<R>] {
        &self.polys
    }

    /// The normal form of `f`. If c is the least leading coefficient among the leading monomials that divide
    /// a term, the term's coefficient is above −c/2 and at most c/2.
    ///
    /// # Errors
    /// [`Error::RingMismatch`](crate::Error::RingMismatch) if `f` lies in another run-time ring, and those of
    /// the [`Budget`](crate::Budget).
    pub fn reduce(&self, f: impl Operand<R>) -> Result<Poly<R>> {
        let meter = Meter::current();
        let form = strong::normal_form(
            context(&self.ring, &meter),
            &nonzero(&self.polys),
            &*f.operand_in(&self.ring)?,
        )?;
        Ok(Poly::from_raw(self.ring.clone(), form))
    }

    /// Whether `f` lies in the ideal.
    ///
    /// # Errors
    /// As [`reduce`](Self::reduce).
    pub fn contains(&self, f: impl Operand<R>) -> Result<bool> {
        Ok(self.reduce(f)?.is_zero())
    }

    /// The basis of the ideal that the members without these variables generate.
    ///
    /// # Errors
    /// [`Error::RingMismatch`](crate::Error::RingMismatch) for a variable of another run-time ring, and those
    /// of the [`Budget`](crate::Budget).
    pub fn eliminate(&self, vars: &[Var<R>]) -> Result<Self> {
        let variables =
            vars.iter().map(|var| var.index_in(&self.ring)).gather::<Result<Vec<_>>>()?;
        let polys =
            eliminated(context(&self.ring, &Meter::current()), &nonzero(&self.polys), &variables)?;
        Ok(StrongBasis { polys: Poly::from_raws(&self.ring, polys), ring: self.ring.clone() })
    }
}

/// Prints `[3*y, 2*x, x*y]`.
impl<R: Ring<Coeff = ZZ>> fmt::Display for StrongBasis<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("[")?;
        write_list(f, &self.polys)?;
        f.write_str("]")
    }
}

impl<R: Ring<Coeff = ZZ>> fmt::Debug for StrongBasis<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
