//! The one way up from a coefficient type to the algorithms on it.
//!
//! The typed surface reaches every algorithm through a table of functions. A built-in type's table
//! is made here, so its algorithms are compiled once, inside this crate. `GF<P>` and `BigRational`
//! convert and use the tables of `DynGF` and `QQ`. A user's type gets the generic table.

use num_rational::BigRational;

use crate::coeff::{Coeff, DynGF, Field, GF, Prime, QQ, ZZ};
use crate::engine::{self, Basis, NormalForms, Request};
use crate::error::Result;
use crate::monomial::Layout;
use crate::raw::program::{self, Outcome, Step};
use crate::raw::{Context, Raw, arithmetic, division, substitution};

/// The functions of [`crate::raw`] with the same names.
pub trait ArithmeticHook<K: Coeff>: Sync {
    fn add(&self, cx: Context<'_, K>, f: &Raw<K>, g: &Raw<K>, subtract: bool) -> Result<Raw<K>>;
    fn sum(&self, cx: Context<'_, K>, polys: &[Raw<K>]) -> Result<Raw<K>>;
    fn mul(&self, cx: Context<'_, K>, f: &Raw<K>, g: &Raw<K>) -> Result<Raw<K>>;
    fn pow(&self, cx: Context<'_, K>, f: &Raw<K>, exponent: u32) -> Result<Raw<K>>;
    fn derivative(&self, cx: Context<'_, K>, f: &Raw<K>, variable: usize) -> Raw<K>;
    fn evaluate(&self, cx: Context<'_, K>, f: &Raw<K>, point: &[K]) -> K;
    fn substitute(
        &self,
        cx: Context<'_, K>,
        source: &Layout,
        f: &Raw<K>,
        images: &[Raw<K>],
    ) -> Result<Raw<K>>;
    fn divide(
        &self,
        cx: Context<'_, K>,
        f: &Raw<K>,
        divisors: &[&Raw<K>],
    ) -> Result<(Vec<Raw<K>>, Raw<K>)>;
    fn s_polynomial(&self, cx: Context<'_, K>, f: &Raw<K>, g: &Raw<K>) -> Result<Raw<K>>;
    fn run(&self, cx: Context<'_, K>, program: &[Step], slots: &[Raw<K>]) -> Outcome<K>;
}

/// The entry points of [`crate::engine`]. No polynomial in `polys` or `basis` is zero.
pub trait EngineHook<K: Field>: Sync {
    fn basis(&self, cx: Context<'_, K>, polys: &[Raw<K>], request: Request) -> Result<Basis<K>>;
    fn is_basis(&self, cx: Context<'_, K>, polys: &[Raw<K>]) -> Result<bool>;
    fn interreduce(&self, cx: Context<'_, K>, basis: &[Raw<K>]) -> Result<Vec<Raw<K>>>;
    fn normal_forms(&self, cx: Context<'_, K>, basis: &[Raw<K>])
    -> Result<Box<dyn NormalForms<K>>>;
}

/// Runs the generic algorithms on the type itself.
pub struct Direct;

/// The engines of the prime fields.
struct Modular;

/// The engines of the rationals.
struct Rational;

/// Converts to the type's [`Delegate`] and runs that one's algorithms.
pub struct Delegated;

macro_rules! compiled_here {
    ($($name:ident: $hook:ident<$type:ty> = $table:expr;)*) => {$(
        #[inline(never)]
        pub fn $name() -> &'static dyn $hook<$type> {
            &$table
        }
    )*};
}

compiled_here! {
    integer_arithmetic: ArithmeticHook<ZZ> = Direct;
    rational_arithmetic: ArithmeticHook<QQ> = Direct;
    modular_arithmetic: ArithmeticHook<DynGF> = Direct;
    big_rational_arithmetic: ArithmeticHook<BigRational> = Delegated;
    rational_engine: EngineHook<QQ> = Rational;
    modular_engine: EngineHook<DynGF> = Modular;
    big_rational_engine: EngineHook<BigRational> = Delegated;
}

impl<K: Coeff> ArithmeticHook<K> for Direct {
    fn add(&self, cx: Context<'_, K>, f: &Raw<K>, g: &Raw<K>, subtract: bool) -> Result<Raw<K>> {
        arithmetic::add(cx, f, g, subtract)
    }

    fn sum(&self, cx: Context<'_, K>, polys: &[Raw<K>]) -> Result<Raw<K>> {
        arithmetic::sum(cx, polys)
    }

    fn mul(&self, cx: Context<'_, K>, f: &Raw<K>, g: &Raw<K>) -> Result<Raw<K>> {
        arithmetic::mul(cx, f, g)
    }

    fn pow(&self, cx: Context<'_, K>, f: &Raw<K>, exponent: u32) -> Result<Raw<K>> {
        arithmetic::pow(cx, f, exponent)
    }

    fn derivative(&self, cx: Context<'_, K>, f: &Raw<K>, variable: usize) -> Raw<K> {
        arithmetic::derivative(cx, f, variable)
    }

    fn evaluate(&self, cx: Context<'_, K>, f: &Raw<K>, point: &[K]) -> K {
        substitution::evaluate(cx, f, point)
    }

    fn substitute(
        &self,
        cx: Context<'_, K>,
        source: &Layout,
        f: &Raw<K>,
        images: &[Raw<K>],
    ) -> Result<Raw<K>> {
        substitution::substitute(cx, source, f, images)
    }

    fn divide(
        &self,
        cx: Context<'_, K>,
        f: &Raw<K>,
        divisors: &[&Raw<K>],
    ) -> Result<(Vec<Raw<K>>, Raw<K>)> {
        division::divide(cx, f, divisors)
    }

    fn s_polynomial(&self, cx: Context<'_, K>, f: &Raw<K>, g: &Raw<K>) -> Result<Raw<K>> {
        division::s_polynomial(cx, f, g)
    }

    fn run(&self, cx: Context<'_, K>, program: &[Step], slots: &[Raw<K>]) -> Outcome<K> {
        program::run(cx, program, slots)
    }
}

macro_rules! engine {
    ([$($generics:tt)*] $table:ty, $field:ty, $own:ident, $exact:ident) => {
        impl<$($generics)*> EngineHook<$field> for $table {
            fn basis(&self, cx: Context<'_, $field>, polys: &[Raw<$field>], request: Request) -> Result<Basis<$field>> {
                engine::$own::basis(cx, polys, request)
            }

            fn is_basis(&self, cx: Context<'_, $field>, polys: &[Raw<$field>]) -> Result<bool> {
                engine::$exact::is_basis(cx, polys)
            }

            fn interreduce(&self, cx: Context<'_, $field>, basis: &[Raw<$field>]) -> Result<Vec<Raw<$field>>> {
                engine::$exact::interreduce(cx, basis)
            }

            fn normal_forms(
                &self,
                cx: Context<'_, $field>,
                basis: &[Raw<$field>],
            ) -> Result<Box<dyn NormalForms<$field>>> {
                engine::$own::normal_forms(cx, basis)
            }
        }
    };
}

engine!([K: Field] Direct, K, generic, generic);
engine!([] Modular, DynGF, modular, generic);
engine!([] Rational, QQ, rational, rational);

/// A field that is isomorphic to a built-in one.
pub trait Delegate: Field {
    type To: Field;
    const CTX: &'static <Self::To as Coeff>::Ctx;

    fn there(&self) -> Self::To;
    fn back(value: Self::To) -> Self;
}

impl<const P: u64> Delegate for GF<P> {
    type To = DynGF;
    const CTX: &'static Prime = &Self::PRIME;

    fn there(&self) -> DynGF {
        DynGF { value: self.0, prime: Self::PRIME }
    }

    fn back(value: DynGF) -> Self {
        GF(value.value)
    }
}

impl Delegate for BigRational {
    type To = QQ;
    const CTX: &'static () = &();

    fn there(&self) -> QQ {
        self.into()
    }

    fn back(value: QQ) -> Self {
        value.into()
    }
}

// Plain loops, since these few functions are compiled again for every `GF<P>`.

fn context<K: Delegate>(cx: Context<'_, K>) -> Context<'_, K::To> {
    Context { layout: cx.layout, ctx: K::CTX, quotient: K::To::checked_div, meter: cx.meter }
}

fn there<K: Delegate>(f: &Raw<K>) -> Raw<K::To> {
    Raw { level: f.level, words: f.words.clone(), coeffs: each(&f.coeffs, K::there) }
}

fn back<K: Delegate>(f: Raw<K::To>) -> Raw<K> {
    let mut coeffs = Vec::with_capacity(f.len());
    for coeff in f.coeffs {
        coeffs.push(K::back(coeff));
    }
    Raw { level: f.level, words: f.words, coeffs }
}

fn all_back<K: Delegate>(polys: Vec<Raw<K::To>>) -> Vec<Raw<K>> {
    let mut result = Vec::with_capacity(polys.len());
    for f in polys {
        result.push(back(f));
    }
    result
}

fn each<T, U>(items: &[T], convert: impl Fn(&T) -> U) -> Vec<U> {
    let mut result = Vec::with_capacity(items.len());
    for item in items {
        result.push(convert(item));
    }
    result
}

impl<K: Delegate> ArithmeticHook<K> for Delegated {
    fn add(&self, cx: Context<'_, K>, f: &Raw<K>, g: &Raw<K>, subtract: bool) -> Result<Raw<K>> {
        Ok(back(K::To::arithmetic_hook().add(context(cx), &there(f), &there(g), subtract)?))
    }

    fn sum(&self, cx: Context<'_, K>, polys: &[Raw<K>]) -> Result<Raw<K>> {
        Ok(back(K::To::arithmetic_hook().sum(context(cx), &each(polys, there))?))
    }

    fn mul(&self, cx: Context<'_, K>, f: &Raw<K>, g: &Raw<K>) -> Result<Raw<K>> {
        Ok(back(K::To::arithmetic_hook().mul(context(cx), &there(f), &there(g))?))
    }

    fn pow(&self, cx: Context<'_, K>, f: &Raw<K>, exponent: u32) -> Result<Raw<K>> {
        Ok(back(K::To::arithmetic_hook().pow(context(cx), &there(f), exponent)?))
    }

    fn derivative(&self, cx: Context<'_, K>, f: &Raw<K>, variable: usize) -> Raw<K> {
        back(K::To::arithmetic_hook().derivative(context(cx), &there(f), variable))
    }

    fn evaluate(&self, cx: Context<'_, K>, f: &Raw<K>, point: &[K]) -> K {
        K::back(K::To::arithmetic_hook().evaluate(context(cx), &there(f), &each(point, K::there)))
    }

    fn substitute(
        &self,
        cx: Context<'_, K>,
        source: &Layout,
        f: &Raw<K>,
        images: &[Raw<K>],
    ) -> Result<Raw<K>> {
        let images = each(images, there);
        Ok(back(K::To::arithmetic_hook().substitute(context(cx), source, &there(f), &images)?))
    }

    fn divide(
        &self,
        cx: Context<'_, K>,
        f: &Raw<K>,
        divisors: &[&Raw<K>],
    ) -> Result<(Vec<Raw<K>>, Raw<K>)> {
        let divisors = each(divisors, |g| there(g));
        let divisors: Vec<_> = divisors.iter().collect();
        let (quotients, rest) =
            K::To::arithmetic_hook().divide(context(cx), &there(f), &divisors)?;
        Ok((all_back(quotients), back(rest)))
    }

    fn s_polynomial(&self, cx: Context<'_, K>, f: &Raw<K>, g: &Raw<K>) -> Result<Raw<K>> {
        Ok(back(K::To::arithmetic_hook().s_polynomial(context(cx), &there(f), &there(g))?))
    }

    fn run(&self, cx: Context<'_, K>, program: &[Step], slots: &[Raw<K>]) -> Outcome<K> {
        Ok(all_back(K::To::arithmetic_hook().run(context(cx), program, &each(slots, there))?))
    }
}

impl<K: Delegate> EngineHook<K> for Delegated {
    fn basis(&self, cx: Context<'_, K>, polys: &[Raw<K>], request: Request) -> Result<Basis<K>> {
        let basis = K::To::engine_hook().basis(context(cx), &each(polys, there), request)?;
        Ok(Basis { polys: all_back(basis.polys), is_proved: basis.is_proved })
    }

    fn is_basis(&self, cx: Context<'_, K>, polys: &[Raw<K>]) -> Result<bool> {
        K::To::engine_hook().is_basis(context(cx), &each(polys, there))
    }

    fn interreduce(&self, cx: Context<'_, K>, basis: &[Raw<K>]) -> Result<Vec<Raw<K>>> {
        Ok(all_back(K::To::engine_hook().interreduce(context(cx), &each(basis, there))?))
    }

    fn normal_forms(
        &self,
        cx: Context<'_, K>,
        basis: &[Raw<K>],
    ) -> Result<Box<dyn NormalForms<K>>> {
        let forms = K::To::engine_hook().normal_forms(context(cx), &each(basis, there))?;
        Ok(Box::new(DelegatedForms::<K>(forms)))
    }
}

struct DelegatedForms<K: Delegate>(Box<dyn NormalForms<K::To>>);

impl<K: Delegate> NormalForms<K> for DelegatedForms<K> {
    fn reduce(&self, cx: Context<'_, K>, polys: &[Raw<K>]) -> Result<Vec<Raw<K>>> {
        Ok(all_back(self.0.reduce(context(cx), &each(polys, there))?))
    }
}
