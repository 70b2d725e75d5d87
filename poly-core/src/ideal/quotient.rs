//! Quotient rings and their residues.

use std::borrow::Borrow;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::ops::{Add, AddAssign, Mul, MulAssign, Neg, Sub, SubAssign};
use std::sync::{Arc, OnceLock};

use kernel::budget::{Meter, unlimited};
use kernel::coeff::Field;
use kernel::error;
use kernel::error::{Error, Result, or_panic};
use kernel::gather::Gather;
use kernel::monomial::{Layout, Order};

use super::auxiliary::anonymous;
use super::{GroebnerBasis, Ideal};
use crate::poly::{Matrix, Operand, Poly, checked_entries};
use crate::ring::{Ring, Var, check_same_coeffs};

/// A polynomial ring modulo an ideal, from [`Ideal::quotient_ring`]. Clones are cheap.
///
/// ```
/// use poly_core::prelude::*;
///
/// ring!(R = QQ[a, b]);
/// ring!(T = QQ[t]);
/// let field = ideal!(R: a^2 = 6, b^3 = 7).quotient_ring()?;
/// let sum = field.residue(R::a + R::b)?;
/// assert_eq!((&sum * sum.inverse()?).poly(), &R.one());
/// assert_eq!(sum.minimal_polynomial(T::t)?, Some(poly!(T: t^6 - 18t^4 - 14t^3 + 108t^2 - 252t - 167)));
/// # Ok::<(), poly_core::Error>(())
/// ```
#[derive(Clone)]
pub struct QuotientRing<R: Ring>(Arc<Parts<R>>);

struct Parts<R: Ring> {
    ideal: Ideal<R>,
    basis: GroebnerBasis<R>,
    /// The standard monomials, which are listed on first use.
    standard: OnceLock<Vec<Poly<R>>>,
}

impl<R: Ring<Coeff: Field>> Ideal<R> {
    /// The ring modulo this ideal. Its answers are as certain as the Gröbner basis.
    ///
    /// # Errors
    /// Those of [`Ideal::groebner_basis`].
    pub fn quotient_ring(&self) -> Result<QuotientRing<R>> {
        Ok(QuotientRing(Arc::new(Parts {
            basis: self.groebner_basis()?,
            ideal: self.clone(),
            standard: OnceLock::new(),
        })))
    }
}

impl<R: Ring<Coeff: Field>> QuotientRing<R> {
    /// The ideal that was divided out.
    pub fn ideal(&self) -> &Ideal<R> {
        &self.0.ideal
    }

    /// The class of `f`.
    ///
    /// # Errors
    /// Those of [`GroebnerBasis::reduce`].
    pub fn residue(&self, f: impl Operand<R>) -> Result<Residue<R>> {
        Ok(Residue { poly: self.0.basis.reduce(f)?, quotient: self.clone() })
    }

    /// The monomials that no leading monomial divides, in increasing order. By Macaulay's theorem
    /// their classes are a basis over the field (CLO15, Chapter 5).
    ///
    /// # Errors
    /// [`Error::NotZeroDimensional`] if there are infinitely many.
    pub fn standard_monomials(&self) -> Result<&[Poly<R>]> {
        if let Some(known) = self.0.standard.get() {
            return Ok(known);
        }
        let monomials = self.0.basis.leading_ideal().standard_monomials()?;
        Ok(self.0.standard.get_or_init(|| monomials))
    }

    /// The matrix whose column j holds the coordinates of `f` times the j-th
    /// [standard monomial](QuotientRing::standard_monomials).
    ///
    /// # Errors
    /// Those of [`residue`](Self::residue) and of [`standard_monomials`](Self::standard_monomials), and
    /// [`Error::Unsupported`] if the matrix is too large to be stored densely.
    pub fn multiplication_matrix(&self, f: impl Operand<R>) -> Result<Matrix<R::Coeff>> {
        let f = self.residue(f)?.poly;
        let monomials = self.standard_monomials()?;
        let meter = Meter::current();
        let entries = checked_entries(monomials.len())?;
        // The columns are held while they are transposed.
        let _charge = meter.charge(2 * entries * size_of::<R::Coeff>())?;
        let products = monomials.iter().map(|m| f.checked_mul(m)).gather::<Result<Vec<_>>>()?;
        let mut columns = Vec::with_capacity(monomials.len());
        for poly in self.0.basis.reduce_all(products)? {
            meter.check()?;
            columns.push(Residue { poly, quotient: self.clone() }.coordinates()?);
        }
        Ok(Matrix::new(f.ring().coeff_ctx(), columns, monomials.len()).transpose())
    }
}

/// Two quotient rings are equal if their ideals are.
impl<R: Ring> PartialEq for QuotientRing<R> {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0) || self.0.basis == other.0.basis
    }
}

impl<R: Ring> Eq for QuotientRing<R> {}

impl<R: Ring> fmt::Debug for QuotientRing<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}/{}", self.0.ideal.ring, self.0.ideal)
    }
}

/// An element of a [`QuotientRing`]. It prints as its normal form.
///
/// `+`, `-` and `*` take a [`ResidueOperand`] on the right.
///
/// # Panics
/// The operators panic where their `checked_` twins return an error, as for residues modulo different ideals.
#[derive(Clone, PartialEq, Eq)]
pub struct Residue<R: Ring> {
    poly: Poly<R>,
    quotient: QuotientRing<R>,
}

/// A [`Residue`], or a polynomial, variable or integer that stands for its class. The trait is sealed.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a residue or an element of the ring `{R}`"
)]
pub trait ResidueOperand<R: Ring>: sealed::Sealed<R> {}

impl<R: Ring, T: sealed::Sealed<R>> ResidueOperand<R> for T {}

mod sealed {
    use super::{Poly, QuotientRing, Result, Ring};

    pub trait Sealed<R: Ring> {
        /// A polynomial in the class that this operand stands for.
        fn representative(self, quotient: &QuotientRing<R>) -> Result<Poly<R>>;
    }
}

impl<R: Ring> sealed::Sealed<R> for &Residue<R> {
    fn representative(self, quotient: &QuotientRing<R>) -> Result<Poly<R>> {
        let mismatch =
            || error::ring_mismatch(format!("{quotient:?}"), format!("{:?}", self.quotient));
        (self.quotient == *quotient).then(|| self.poly.clone()).ok_or_else(mismatch)
    }
}

impl<R: Ring> sealed::Sealed<R> for Residue<R> {
    fn representative(self, quotient: &QuotientRing<R>) -> Result<Poly<R>> {
        (&self).representative(quotient)
    }
}

macro_rules! representatives {
    ($($type:ty),*) => {$(
        impl<R: Ring> sealed::Sealed<R> for $type {
            fn representative(self, quotient: &QuotientRing<R>) -> Result<Poly<R>> {
                Poly::from_operand(&quotient.0.ideal.ring, self)
            }
        }
    )*};
}

representatives!(Poly<R>, &Poly<R>, Var<R>, &Var<R>, i32, i64, u32, u64, usize);

impl<R: Ring<Coeff: Field>> Residue<R> {
    /// The normal form: the one representative that has only standard monomials.
    pub fn poly(&self) -> &Poly<R> {
        &self.poly
    }

    /// The ring that this lies in.
    pub fn quotient_ring(&self) -> &QuotientRing<R> {
        &self.quotient
    }

    /// Whether this is zero.
    pub fn is_zero(&self) -> bool {
        self.poly.is_zero()
    }

    /// The coefficient of each [standard monomial](QuotientRing::standard_monomials).
    ///
    /// # Errors
    /// Those of [`QuotientRing::standard_monomials`].
    pub fn coordinates(&self) -> Result<Vec<R::Coeff>> {
        self.quotient.standard_monomials()?.iter().map(|m| self.poly.coefficient_of(m)).gather()
    }

    /// The power, with 0^0 = 1.
    ///
    /// # Errors
    /// [`Error::ExponentOverflow`] if an exponent would reach 2^31, and those of the
    /// [`Budget`](crate::Budget).
    pub fn pow(&self, exponent: u64) -> Result<Self> {
        let mut power = self.quotient.residue(1)?;
        for bit in (0..u64::BITS - exponent.leading_zeros()).rev() {
            power = power.checked_mul(&power)?;
            if exponent >> bit & 1 == 1 {
                power = power.checked_mul(self)?;
            }
        }
        Ok(power)
    }

    /// The inverse. The quotient may have any dimension.
    ///
    /// # Errors
    /// [`Error::NotInvertible`] if there is none, and those of [`Ideal::groebner_basis`].
    pub fn inverse(&self) -> Result<Self> {
        // Modulo I + (t·f − 1), in an order that eliminates t, the normal form of t is the inverse of
        // f if there is one. It can be free of t for a zero divisor too, so the product is checked.
        let ideal = self.quotient.ideal().inverting(&self.poly)?;
        let ideal = ideal.extended(Layout::new(ideal.ring.arity(), &Order::Elimination(1))?, 0)?;
        let t = &ideal.ring.vars()[0];
        let form = ideal.groebner_basis()?.reduce(t)?;
        if form.degree_in(t) < Some(1) {
            let candidate = self.quotient.residue(form.shifted(self.poly.ring(), -1)?)?;
            if self.checked_mul(&candidate)?.checked_sub(1)?.is_zero() {
                return Ok(candidate);
            }
        }
        Err(Error::NotInvertible(format!("the residue of {}", self.poly.brief())))
    }

    /// The monic polynomial in `var` of least degree that vanishes at this residue, or `None` if it is
    /// transcendental.
    ///
    /// # Errors
    /// [`Error::RingMismatch`] if `var` is over another run-time field, and those of
    /// [`Ideal::groebner_basis`].
    pub fn minimal_polynomial<S: Ring<Coeff = R::Coeff>>(
        &self,
        var: impl Borrow<Var<S>>,
    ) -> Result<Option<Poly<S>>> {
        let var = var.borrow();
        check_same_coeffs(self.poly.ring(), var.ring())?;
        // The minimal polynomial generates the kernel of the map from K[t] that sends t here.
        let univariate = anonymous(self.poly.ring(), Layout::grevlex(1));
        let kernel = self.quotient.ideal().image(&univariate, std::slice::from_ref(&self.poly))?;
        kernel.generators.first().map(|f| f.shifted(var.ring(), var.index() as isize)).transpose()
    }
}

macro_rules! operator {
    ($($op:ident $method:ident $assign:ident $assign_method:ident $checked:ident $doc:literal),*) => {$(
        impl<R: Ring<Coeff: Field>> Residue<R> {
            #[doc = $doc]
            ///
            /// # Errors
            /// [`Error::RingMismatch`] if `other` belongs to another quotient or run-time ring, and those of
            /// [`GroebnerBasis::reduce`].
            pub fn $checked(&self, other: impl ResidueOperand<R>) -> Result<Self> {
                self.quotient.residue(self.poly.$checked(other.representative(&self.quotient)?)?)
            }
        }

        impl<R: Ring<Coeff: Field>, T: ResidueOperand<R>> $op<T> for &Residue<R> {
            type Output = Residue<R>;

            #[track_caller]
            fn $method(self, other: T) -> Residue<R> {
                or_panic(unlimited(|| self.$checked(other)))
            }
        }

        impl<R: Ring<Coeff: Field>, T: ResidueOperand<R>> $op<T> for Residue<R> {
            type Output = Self;

            #[track_caller]
            fn $method(self, other: T) -> Self {
                $op::$method(&self, other)
            }
        }

        impl<R: Ring<Coeff: Field>, T: ResidueOperand<R>> $assign<T> for Residue<R> {
            #[track_caller]
            fn $assign_method(&mut self, other: T) {
                *self = $op::$method(&*self, other);
            }
        }
    )*};
}

operator!(
    Add add AddAssign add_assign checked_add "The sum.",
    Sub sub SubAssign sub_assign checked_sub "The difference.",
    Mul mul MulAssign mul_assign checked_mul "The product."
);

impl<R: Ring> Neg for Residue<R> {
    type Output = Self;

    fn neg(self) -> Self {
        Residue { poly: -self.poly, ..self }
    }
}

impl<R: Ring> Neg for &Residue<R> {
    type Output = Residue<R>;

    fn neg(self) -> Residue<R> {
        -self.clone()
    }
}

impl<R: Ring> Hash for Residue<R> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.poly.hash(state);
    }
}

impl<R: Ring> fmt::Display for Residue<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.poly, f)
    }
}

impl<R: Ring> fmt::Debug for Residue<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
