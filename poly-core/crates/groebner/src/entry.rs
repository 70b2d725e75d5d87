//! The entry points for any field, and the engine that each kind of field gets.
//!
//! No polynomial in a list of generators or in a basis is zero.

use std::any::Any;
use std::panic::AssertUnwindSafe;
use std::sync::Arc;

use factor::functions::Flat;
use kernel::arithmetic::KernelOf;
use kernel::budget::Meter;
use kernel::coeff::{Coeff, DynGF, Field, QQ, ZZ};
use kernel::error::Result;
use kernel::gather::Gather;
use kernel::monomial::vector::Terms;
use kernel::raw::fractions::{monic, primitive};
use kernel::raw::{Context, Raw};
use kernel::runtime::{
    Conversion, Erased, ErasedField, Kind, Runtime, SimpleExtension, Structure, field_kind,
};
use kernel::{dispatch, linalg, with_prime_kernel};

use crate::direct::{self, Truncated, coeffs, elements};
use crate::normal_form::{ByMatrix, Divider, Reduce};
use crate::reduction::{Monic, Primitive};
use crate::{
    Basis, Caveats, Represented, Request, System, algebraic, buchberger, fglm, parametric,
    rational, representation,
};

/// The reduced basis.
pub fn basis<K: Field>(
    cx: Context<'_, K>,
    generators: &[Raw<K>],
    request: Request,
) -> Result<Basis<K>> {
    if request.max_degree.is_none() {
        cx.layout.require_global("a Gröbner basis")?;
    }
    dispatch!(K: Field, cx, |to| {
        let Basis { polys, caveats } = Engines::basis(to.context(cx), &to.polys(generators), request)?;
        let caveats = typed(cx.ctx, &to, caveats);
        Ok(Basis { polys: checked(cx, to.polys_back(polys)), caveats })
    })
}

fn typed<K: Coeff, T: Coeff>(
    ctx: &K::Ctx,
    to: &Conversion<'_, K, T>,
    caveats: Caveats<T>,
) -> Caveats<K> {
    let mut typed = Caveats::new(caveats.is_proved, to.coeffs_back(caveats.conditions));
    for search in caveats.deferred {
        let contexts = AssertUnwindSafe((ctx.clone(), to.target.clone()));
        typed.deferred.push(Arc::new(move |meter: &Meter| {
            let (own, target) = &*contexts;
            Ok(Conversion::<K, T>::new(own, target.clone()).coeffs_back(search(meter)?))
        }));
    }
    typed
}

/// Whether the field is one of rational functions.
pub fn has_parameters<K: Field>(ctx: &K::Ctx) -> bool {
    let Kind::Erased(field) = field_kind::<K>(ctx) else { return false };
    matches!(field.structure(), Structure::Functions { .. })
}

/// The conditions on the field's parameters under which all these elements are defined, and those
/// of `nonzero` do not vanish.
pub fn conditions<K: Field>(cx: Context<'_, K>, nonzero: &[K], defined: &[K]) -> Result<Vec<K>> {
    let Kind::Erased(field) = field_kind::<K>(cx.ctx) else { return Ok(Vec::new()) };
    let to = Conversion::<K, Erased>::new(cx.ctx, field);
    let Some(flat) = Flat::new(to.context(cx)) else { return Ok(Vec::new()) };
    let (nonzero, defined) = (to.coeffs(nonzero), to.coeffs(defined));
    Ok(to.coeffs_back(parametric::conditions(
        &flat,
        &nonzero,
        &mut defined.iter().chain(&*nonzero),
    )))
}

impl<K: Coeff> Caveats<K> {
    /// The irreducible factors of all the conditions, those that were deferred among them.
    pub fn irreducible(&self, cx: Context<'_, K>) -> Result<Vec<K>> {
        let mut all = self.conditions.clone();
        for search in &self.deferred {
            all.extend(search(cx.meter)?);
        }
        if all.is_empty() {
            return Ok(all);
        }
        let Kind::Erased(field) = cx.kind() else { return Ok(all) };
        let to = Conversion::<K, Erased>::new(cx.ctx, field);
        let Some(flat) = Flat::new(to.context(cx)) else { return Ok(all) };
        Ok(to.coeffs_back(parametric::factored(&flat, &to.coeffs(&all))?))
    }
}

/// Buchberger's criterion.
pub fn is_basis<K: Field>(cx: Context<'_, K>, polys: &[Raw<K>]) -> Result<bool> {
    cx.layout.require_global("Buchberger's criterion")?;
    dispatch!(K: Field, cx, |to| Engines::is_basis(to.context(cx), &to.polys(polys)))
}

/// The reduced basis, from any Gröbner basis.
pub fn interreduce<K: Field>(cx: Context<'_, K>, basis: &[Raw<K>]) -> Result<Vec<Raw<K>>> {
    dispatch!(K: Field, cx, |to| Ok(checked(cx, to.polys_back(Engines::interreduce(to.context(cx), &to.polys(basis))?))))
}

/// The reduced basis of the ideal of these points.
pub fn of_points<K: Field>(cx: Context<'_, K>, points: &[Vec<K>]) -> Result<Vec<Raw<K>>> {
    cx.layout.require_global("the ideal of points")?;
    dispatch!(K: Field, cx, |to| Ok(checked(cx, to.polys_back(Engines::of_points(to.context(cx), &to.rows(points))?))))
}

/// From a basis of a homogeneous ideal below `degree` to the reduced one up to it.
pub fn raise<K: Field>(cx: Context<'_, K>, basis: &[Raw<K>], degree: u64) -> Result<Vec<Raw<K>>> {
    cx.layout.require_global("a Gröbner basis")?;
    dispatch!(K: Field, cx, |to| Ok(checked(cx, to.polys_back(Engines::raise(to.context(cx), &to.polys(basis), degree)?))))
}

/// A rational univariate representation of the zeros.
pub fn represent<K: Field>(cx: Context<'_, K>, system: &System<'_, K>) -> Result<Represented<K>> {
    let System { options, is_radical, is_proved, .. } = *system;
    dispatch!(K: Field, cx, |to| {
        let converted: Vec<_> = system.basis.iter().map(|f| to.poly(f)).gather();
        let basis = &converted.iter().map(|f| &**f).gather::<Vec<_>>();
        let generators = &to.polys(system.generators);
        Ok(match Engines::represent(to.context(cx), &System { generators, basis, options, is_radical, is_proved })? {
            Represented::Found(rows, is_certain) => Represented::Found(to.rows_back(rows), is_certain),
            Represented::NotRadical => Represented::NotRadical,
            Represented::NoForm => Represented::NoForm,
            Represented::TooManyZeros => Represented::TooManyZeros,
        })
    })
}

/// A Gröbner basis, prepared once for many reductions over its own field.
pub struct NormalForms(Box<dyn Any + Send + Sync>);

impl NormalForms {
    pub fn new<K: Field>(cx: Context<'_, K>, basis: &[Raw<K>]) -> Result<Self> {
        cx.layout.require_global("a unique normal form")?;
        dispatch!(K: Field, cx, |to| Ok(NormalForms(Box::new(Engines::prepare(to.context(cx), &to.polys(basis))?))))
    }

    pub fn reduce<K: Field>(&self, cx: Context<'_, K>, polys: &[Raw<K>]) -> Result<Vec<Raw<K>>> {
        dispatch!(K: Field, cx, |to| {
            let reducer = self.0.downcast_ref::<Box<dyn Reduce<_>>>().expect("the field is that of the basis");
            Ok(checked(cx, to.polys_back(reducer.reduce(to.context(cx), &to.polys(polys))?)))
        })
    }
}

/// Debug builds assert that what an engine returns is in canonical form.
fn checked<K: Field>(cx: Context<'_, K>, polys: Vec<Raw<K>>) -> Vec<Raw<K>> {
    debug_assert!(polys.iter().all(|f| f.is_canonical(cx.layout)));
    polys
}

/// What each kind of field does in its own way.
trait Engines: Field + Runtime {
    fn basis(
        cx: Context<'_, Self>,
        generators: &[Raw<Self>],
        request: Request,
    ) -> Result<Basis<Self>>;
    fn is_basis(cx: Context<'_, Self>, polys: &[Raw<Self>]) -> Result<bool>;
    fn interreduce(cx: Context<'_, Self>, basis: &[Raw<Self>]) -> Result<Vec<Raw<Self>>>;
    fn of_points(cx: Context<'_, Self>, points: &[Vec<Self>]) -> Result<Vec<Raw<Self>>>;
    fn raise(cx: Context<'_, Self>, basis: &[Raw<Self>], degree: u64) -> Result<Vec<Raw<Self>>>;
    fn represent(cx: Context<'_, Self>, system: &System<'_, Self>) -> Result<Represented<Self>>;
    fn prepare(cx: Context<'_, Self>, basis: &[Raw<Self>]) -> Result<Box<dyn Reduce<Self>>>;
}

/// Buchberger's algorithm runs over the integers, and F4 modulo primes.
impl Engines for QQ {
    fn basis(cx: Context<'_, QQ>, generators: &[Raw<QQ>], request: Request) -> Result<Basis<QQ>> {
        // The proof of a lift needs a whole basis.
        let is_partial = request.max_degree.is_some() || cx.layout.terms() == Terms::Tagged;
        if is_partial && request.options.proved {
            let to = erasure();
            let basis = Erased::basis(to.context(cx), &to.polys(generators), request)?;
            return Ok(Basis::new(to.polys_back(basis.polys), true));
        }
        rational::basis(cx, generators, request)
    }

    fn is_basis(cx: Context<'_, QQ>, polys: &[Raw<QQ>]) -> Result<bool> {
        buchberger::is_basis::<ZZ, Primitive>(cx.over(&()), &primitive(polys, cx.meter)?)
    }

    fn interreduce(cx: Context<'_, QQ>, basis: &[Raw<QQ>]) -> Result<Vec<Raw<QQ>>> {
        let basis = primitive(basis, cx.meter)?;
        monic(buchberger::interreduce::<ZZ, Primitive>(cx.over(&()), &basis)?, cx.meter)
    }

    fn of_points(cx: Context<'_, QQ>, points: &[Vec<QQ>]) -> Result<Vec<Raw<QQ>>> {
        let to = erasure();
        Ok(to.polys_back(Erased::of_points(to.context(cx), &to.rows(points))?))
    }

    fn raise(cx: Context<'_, QQ>, basis: &[Raw<QQ>], degree: u64) -> Result<Vec<Raw<QQ>>> {
        let to = erasure();
        Ok(to.polys_back(Erased::raise(to.context(cx), &to.polys(basis), degree)?))
    }

    fn represent(cx: Context<'_, QQ>, system: &System<'_, QQ>) -> Result<Represented<QQ>> {
        rational::represent(cx, system)
    }

    fn prepare(cx: Context<'_, QQ>, basis: &[Raw<QQ>]) -> Result<Box<dyn Reduce<QQ>>> {
        Ok(Box::new(Divider::<ZZ, Primitive>::new(cx.over(&()), &primitive(basis, cx.meter)?)?))
    }
}

/// For the operations that have no modular method.
pub fn erasure() -> Conversion<'static, QQ, Erased> {
    Conversion::new(&(), ErasedField::of_kind(Kind::Rationals))
}

impl Engines for DynGF {
    fn basis(
        cx: Context<'_, Self>,
        generators: &[Raw<Self>],
        request: Request,
    ) -> Result<Basis<Self>> {
        with_prime_kernel!(cx.ctx, |field| direct::basis(&field, cx, generators, request))
    }

    fn is_basis(cx: Context<'_, Self>, polys: &[Raw<Self>]) -> Result<bool> {
        buchberger::is_basis::<Self, Monic>(cx, polys)
    }

    fn interreduce(cx: Context<'_, Self>, basis: &[Raw<Self>]) -> Result<Vec<Raw<Self>>> {
        buchberger::interreduce::<Self, Monic>(cx, basis)
    }

    fn of_points(cx: Context<'_, Self>, points: &[Vec<Self>]) -> Result<Vec<Raw<Self>>> {
        with_prime_kernel!(cx.ctx, |field| points_over(&field, cx, points))
    }

    fn raise(cx: Context<'_, Self>, basis: &[Raw<Self>], degree: u64) -> Result<Vec<Raw<Self>>> {
        with_prime_kernel!(cx.ctx, |field| raise_over(&field, cx, basis, degree))
    }

    fn represent(cx: Context<'_, Self>, system: &System<'_, Self>) -> Result<Represented<Self>> {
        with_prime_kernel!(cx.ctx, |field| representation::represent(&field, cx, system))
    }

    fn prepare(cx: Context<'_, Self>, basis: &[Raw<Self>]) -> Result<Box<dyn Reduce<Self>>> {
        with_prime_kernel!(cx.ctx, |field| Ok(Box::new(ByMatrix::new(field, cx, basis)?)))
    }
}

/// The field, if it extends the rationals and its answers may be lifted. Exact arithmetic is the proof.
fn lifted_field<'a>(
    cx: Context<'a, Erased>,
    options: &crate::Options,
) -> Option<&'a SimpleExtension> {
    let field = cx.ctx.as_extension().filter(|_| !options.proved)?;
    matches!(field.base.structure(), Structure::Rationals).then_some(field)
}

impl Engines for Erased {
    fn basis(
        cx: Context<'_, Self>,
        generators: &[Raw<Self>],
        request: Request,
    ) -> Result<Basis<Self>> {
        if let Some(field) = lifted_field(cx, request.options) {
            return algebraic::basis(field, cx, generators, request);
        }
        match cx.ctx.structure() {
            Structure::Functions { .. } => parametric::basis(cx, generators, request),
            _ => direct::basis(cx.ctx, cx, generators, request),
        }
    }

    fn is_basis(cx: Context<'_, Self>, polys: &[Raw<Self>]) -> Result<bool> {
        buchberger::is_basis::<Self, Monic>(cx, polys)
    }

    fn interreduce(cx: Context<'_, Self>, basis: &[Raw<Self>]) -> Result<Vec<Raw<Self>>> {
        buchberger::interreduce::<Self, Monic>(cx, basis)
    }

    fn of_points(cx: Context<'_, Self>, points: &[Vec<Self>]) -> Result<Vec<Raw<Self>>> {
        points_over(cx.ctx, cx, points)
    }

    fn raise(cx: Context<'_, Self>, basis: &[Raw<Self>], degree: u64) -> Result<Vec<Raw<Self>>> {
        raise_over(cx.ctx, cx, basis, degree)
    }

    fn represent(cx: Context<'_, Self>, system: &System<'_, Self>) -> Result<Represented<Self>> {
        match lifted_field(cx, system.options) {
            Some(field) => algebraic::represent(field, cx, system),
            None => representation::represent(cx.ctx, cx, system),
        }
    }

    fn prepare(cx: Context<'_, Self>, basis: &[Raw<Self>]) -> Result<Box<dyn Reduce<Self>>> {
        Ok(Box::new(Divider::<Self, Monic>::new(cx, basis)?))
    }
}

fn points_over<K: Field, A: KernelOf<K>>(
    field: &A,
    cx: Context<'_, K>,
    points: &[Vec<K>],
) -> Result<Vec<Raw<K>>> {
    let points = linalg::map(points, |coordinate| field.element_of(coordinate));
    Ok(coeffs(field, fglm::of_points(field, cx.layout, &points, cx.meter)?))
}

fn raise_over<K: Field, A: Truncated + KernelOf<K>>(
    field: &A,
    cx: Context<'_, K>,
    basis: &[Raw<K>],
    degree: u64,
) -> Result<Vec<Raw<K>>> {
    Ok(coeffs(field, A::raise(field, cx.layout, &elements(field, basis), degree, cx.meter)?))
}
