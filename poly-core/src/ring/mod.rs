//! Polynomial rings, fixed at compile time or at run time.

mod dynamic;
mod info;
mod markers;
mod var;

use std::cmp::Ordering;
use std::fmt::Debug;

pub use dynamic::DynRing;
pub use info::RingInfo;
use kernel::budget::Meter;
use kernel::coeff::{Coeff, ZZ, describe_field};
use kernel::error;
use kernel::error::{Error, Result};
use kernel::gather::Gather;
use kernel::monomial::Order;
use kernel::raw::{Context, Quotient, Raw};
pub use markers::{
    Dyn, GrLex, GrevLex, HasArity, HasVar, Lex, Own, PlainOrder, SameArity, Univariate, VarsIn,
    WithOrder,
};
pub use var::{Family, Var, family, var, vars};

use crate::poly::{Operand, Poly, Scalar, or_panic};
use crate::text::{self, Dialect};

/// A polynomial ring: coefficients, named variables and a monomial order.
///
/// A ring is a value: the unit struct that [`ring!`](crate::ring!) declares, or a [`DynRing`].
/// The trait cannot be implemented by hand.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a polynomial ring",
    note = "declare one with `ring!(R = QQ[x, y])`, or make a `DynRing`"
)]
pub trait Ring: Clone + Eq + Debug + Send + Sync + 'static {
    /// The type of the coefficients.
    type Coeff: Coeff;
    /// The number of variables as a [`typenum`] number, or [`Dyn`].
    type Arity;
    /// The order as a marker such as [`Lex`], or [`Dyn`].
    type Order;

    #[doc(hidden)]
    fn info(&self) -> &RingInfo;

    #[doc(hidden)]
    fn quotient(&self) -> Quotient<Self::Coeff>;

    /// The ring, if the type has only one.
    #[doc(hidden)]
    fn only_value() -> Option<&'static Self>;

    /// What picks the coefficient ring: the prime for [`DynGF`](crate::DynGF), else `()`.
    fn coeff_ctx(&self) -> &<Self::Coeff as Coeff>::Ctx;

    /// Zero or a prime.
    fn characteristic(&self) -> ZZ {
        Self::Coeff::characteristic(self.coeff_ctx())
    }

    /// The number of variables.
    fn arity(&self) -> usize {
        self.info().names().len()
    }

    /// The monomial order.
    fn order(&self) -> &Order {
        self.info().order()
    }

    /// The variables, as declared.
    fn vars(&self) -> Vec<Var<Self>> {
        (0..self.arity()).map(|index| Var::new(self.clone(), index)).gather()
    }

    /// The variable with this name, such as `y` or `a[1][2]`.
    ///
    /// # Errors
    /// [`Error::UnknownVariable`] if the ring has none.
    fn var(&self, name: &str) -> Result<Var<Self>> {
        Ok(Var::new(self.clone(), self.info().index_of(name)?))
    }

    /// The polynomial 0.
    fn zero(&self) -> Poly<Self> {
        Poly::from_raw(self.clone(), Raw::zero())
    }

    /// The polynomial 1.
    fn one(&self) -> Poly<Self> {
        self.constant(1)
    }

    /// A constant polynomial.
    ///
    /// # Panics
    /// If `value` lies in another run-time field.
    #[track_caller]
    fn constant(&self, value: impl Scalar<Self::Coeff>) -> Poly<Self> {
        let value = or_panic(value.scalar_in(self.coeff_ctx()));
        Poly::from_raw(self.clone(), Raw::constant(self.info().layout(), value))
    }

    /// The sum, at the cost of one sort. Adding in a loop copies the partial sum each time.
    ///
    /// # Errors
    /// [`Error::RingMismatch`] if a term lies in another run-time ring, and those of the budget.
    fn sum(&self, terms: impl IntoIterator<Item = impl Operand<Self>>) -> Result<Poly<Self>> {
        Poly::sum_in(self, terms, &Meter::current())
    }

    /// The product.
    ///
    /// # Errors
    /// Those of [`Poly::checked_mul`].
    fn product(&self, factors: impl IntoIterator<Item = impl Operand<Self>>) -> Result<Poly<Self>> {
        Poly::product_in(self, factors, &Meter::current())
    }

    /// Reads a polynomial such as `3/2*x^2*y - (x + 1)^3`.
    ///
    /// # Errors
    /// [`Error::Parse`] with the place and the cause, such as bad syntax, an unknown name, a missing quotient
    /// or too large an expansion, and those of the budget.
    fn parse(&self, text: &str) -> Result<Poly<Self>> {
        let raw = text::parse_one(context(self, &Meter::current()), self.info(), None, text)?;
        Ok(Poly::from_raw(self.clone(), raw))
    }

    /// Reads any number of polynomials, separated by commas.
    ///
    /// # Errors
    /// Those of [`parse`](Self::parse).
    fn parse_list(&self, text: &str) -> Result<Vec<Poly<Self>>> {
        let raws = text::parse_list(context(self, &Meter::current()), self.info(), None, text, 0)?;
        Ok(Poly::from_raws(self, raws))
    }

    /// [`parse`](Ring::parse) for the notation of another system.
    ///
    /// # Errors
    /// Those of [`parse`](Self::parse).
    fn parse_in(&self, dialect: Dialect, text: &str) -> Result<Poly<Self>> {
        let raw =
            text::parse_one(context(self, &Meter::current()), self.info(), Some(dialect), text)?;
        Ok(Poly::from_raw(self.clone(), raw))
    }

    /// [`parse_list`](Ring::parse_list) for the notation of another system.
    ///
    /// # Errors
    /// Those of [`parse`](Self::parse).
    fn parse_list_in(&self, dialect: Dialect, text: &str) -> Result<Vec<Poly<Self>>> {
        let raws = text::parse_list(
            context(self, &Meter::current()),
            self.info(),
            Some(dialect),
            text,
            0,
        )?;
        Ok(Poly::from_raws(self, raws))
    }
}

/// A ring that its type determines: one from [`ring!`](crate::ring!), or a [`WithOrder`].
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a ring declared by `ring!`",
    label = "this needs the ring's variables at compile time",
    note = "in a run-time or generic ring, use `parse`, `try_into_ring`, or a literal made of splices"
)]
pub trait StaticRing: Ring<Coeff: Coeff<Ctx = ()>, Arity: typenum::Unsigned> + Copy {
    /// The one value of the type.
    const RING: Self;

    /// A struct with a field for each name, so that rustc can suggest one for a misspelling.
    #[doc(hidden)]
    type Names: 'static;

    #[doc(hidden)]
    const NAMES: &'static Self::Names;

    #[doc(hidden)]
    fn static_info() -> &'static RingInfo;
}

/// What ring-free arithmetic needs to work in `ring`.
pub fn context<'a, R: Ring>(ring: &'a R, meter: &'a Meter) -> Context<'a, R::Coeff> {
    let layout = ring.info().layout();
    let ctx = ring.coeff_ctx();
    Context { layout, ctx, quotient: ring.quotient(), meter }
}

/// Whether the type `R` has more than one ring. Code under `if const { is_dynamic::<R>() }` is not
/// compiled for the rings of `ring!`.
pub const fn is_dynamic<R: Ring>() -> bool {
    size_of::<R>() > 0
}

/// Fails unless the rings are equal, which only run-time rings can fail to be.
pub fn check_same<R: Ring>(expected: &R, found: &R) -> Result<()> {
    if const { is_dynamic::<R>() } && expected != found {
        return Err(mismatch(expected, found));
    }
    Ok(())
}

/// Fails unless the rings have the same coefficients.
pub fn check_same_coeffs<R: Ring, S: Ring<Coeff = R::Coeff>>(
    expected: &R,
    found: &S,
) -> Result<()> {
    if expected.coeff_ctx() == found.coeff_ctx() { Ok(()) } else { Err(mismatch(expected, found)) }
}

/// Fails unless there is one entry per variable.
pub fn check_arity<R: Ring>(ring: &R, found: usize) -> Result<()> {
    let expected = ring.arity();
    if expected == found { Ok(()) } else { Err(error::arity_mismatch(expected, found)) }
}

fn mismatch<R: Ring, S: Ring>(expected: &R, found: &S) -> Error {
    error::ring_mismatch(
        expected.info().describe(&describe_field::<R::Coeff>(expected.coeff_ctx())),
        found.info().describe(&describe_field::<S::Coeff>(found.coeff_ctx())),
    )
}

/// An arbitrary order of the rings of one type, so that their variables and monomials can be sorted.
pub fn compare_rings<R: Ring>(ring: &R, other: &R) -> Ordering {
    let key = |ring: &R| format!("{ring:?} {:?}", ring.coeff_ctx());
    if const { is_dynamic::<R>() } && ring != other {
        key(ring).cmp(&key(other))
    } else {
        Ordering::Equal
    }
}
