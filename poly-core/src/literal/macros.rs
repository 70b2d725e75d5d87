//! The public macros. Each passes `$crate` on, so that a renamed dependency works.

/// Declares a polynomial ring as a type of its own, in a module or a function body.
///
/// ```
/// use poly_core::prelude::*;
///
/// ring!(pub R = QQ[x, y, z]);
/// ring!(A = GF(32003)[x[1..=5], a[0..3][0..3]], Block(5: Lex, 9: GrevLex));
///
/// assert_eq!(R::x * R::y, poly!(R: x*y));
/// assert_eq!((A.arity(), A::a[1][2].name()), (14, "a[1][2]"));
/// ```
///
/// The name is a unit struct that implements [`StaticRing`](crate::StaticRing), with a constant for
/// each [`Var`](crate::Var) or [`Family`](crate::Family). Two declarations never mix, even if they
/// read the same.
///
/// The coefficients are `QQ`, `ZZ`, `GF(p)` for a prime below 2^63, a [`field!`](crate::field!), or
/// any [`Coeff`](crate::Coeff) type that needs no run-time context. The variables are listed greatest
/// first, and there may be up to 2,000.
///
/// The [`Order`](crate::Order) is `GrevLex` unless one follows: `Lex`, `GrLex`, `Weighted(2, 3)`,
/// `Matrix[[1, 1], [0, -1]]`, `Block(1: Lex, 2: GrevLex)` or `Elimination(1)`.
#[macro_export]
macro_rules! ring {
    ($($declaration:tt)*) => {
        $crate::__private::ring! { $crate $($declaration)* }
    };
}

/// A polynomial in the ring before the colon, or in an inferred one after `_:`.
///
/// ```
/// use poly_core::prelude::*;
///
/// ring!(R = QQ[x, y, a[0..3]]);
/// let (n, c) = (2, coeff!(QQ: 1/3));
/// let f = poly!(R: 3x^2*y - 1/2*a[{n}] + {c}*(x + y)^{n});
/// assert_eq!(2 * &f + R::x, poly!(_: 2*{f} + x));
/// ```
///
/// A literal has integers of any length, variables, generators of the field, `+ - * / ^` and
/// parentheses. `3x^2` means
/// 3·x², and `lhs = rhs` means lhs − rhs. Braces borrow a Rust value: an
/// [`Operand`](crate::Operand), or an integer as an exponent or index. A literal without named
/// variables works in any [`Ring`](crate::Ring), which it takes from a spliced polynomial.
///
/// What is ambiguous (`1/2x`, `x^2y`, `x^2^3`) or lacks an operator (`2(x + 1)`) is a compile error
/// that shows the rewrite. Beware that `//` starts a Rust comment.
///
/// # Panics
/// On what the macro cannot see: a divisor that is zero in the field or is not a constant, a quotient missing
/// from `ZZ`, an exponent that reaches 2^31, a spliced exponent or index out of range, splices that do not
/// name one run-time ring, or without splices a result past [`Budget::expansion`](crate::Budget::expansion).
#[macro_export]
macro_rules! poly {
    ($($literal:tt)*) => {
        $crate::__private::poly!($crate $($literal)*)
    };
}

/// An array of polynomials, each written as in [`poly!`].
///
/// ```
/// use poly_core::prelude::*;
///
/// ring!(R = QQ[x, y]);
/// let [f, g] = polys![R: x + y, x - y];
/// assert_eq!(f * g, poly!(R: x^2 - y^2));
/// ```
///
/// # Panics
/// Where [`poly!`] does.
#[macro_export]
macro_rules! polys {
    ($($literal:tt)*) => {
        $crate::__private::polys!($crate $($literal)*)
    };
}

/// The ideal that some polynomials or equations generate, each written as in [`poly!`]. An entry may
/// also be an ideal in braces, which gives its generators.
///
/// ```
/// use poly_core::prelude::*;
///
/// ring!(R = QQ[x, y, z]);
/// let parabola = ideal!(R: y = x^2);
/// let twisted_cubic = ideal!(R: {parabola}, z = x^3);
/// assert_eq!(twisted_cubic.generators(), polys![R: y - x^2, z - x^3]);
/// ```
///
/// # Panics
/// Where [`poly!`] does, and if a spliced ideal lies in another run-time ring.
#[macro_export]
macro_rules! ideal {
    ($($literal:tt)*) => {
        $crate::__private::ideal!($crate $($literal)*)
    };
}

/// A coefficient, written as a constant is in [`poly!`]. Braces borrow a [`Scalar`](crate::Scalar).
///
/// ```
/// use poly_core::prelude::*;
///
/// let third = coeff!(QQ: 1/3);
/// assert_eq!(coeff!(QQ: {third}^2 + 1).to_string(), "10/9");
/// assert_eq!(coeff!(GF(7): 1/3).value(), 5);
/// ```
///
/// # Panics
/// If a divisor is zero in the field, a quotient is missing from `ZZ`, or an exponent, an index or the
/// expansion is out of range as in [`poly!`].
#[macro_export]
macro_rules! coeff {
    ($($literal:tt)*) => {
        $crate::__private::coeff!($crate $($literal)*)
    };
}

/// Declares a coefficient field as a type of its own, in a module or a function body.
///
/// ```
/// use poly_core::prelude::*;
///
/// field!(K = QQ[i]/(i^2 + 1));
/// field!(Z5 = Cyclotomic(5, w));
/// field!(F9 = GF(3)[w]/(w^2 + 1));
/// field!(F256 = GF(2^8, a));
/// field!(Fp = GF(2^255 - 19));
/// field!(P = K(a, b));
///
/// ring!(R = P[x]);
/// assert_eq!(poly!(R: (x + i/a)*(x - i/a)), poly!(R: x^2 + 1/a^2));
/// assert_eq!(coeff!(Z5: w^5), coeff!(Z5: 1));
/// assert_eq!(coeff!(F256: a^8).to_string(), "a^4 + a^3 + a + 1");
/// ```
///
/// A declaration starts with `GF(q)`, `Cyclotomic(n)` or a field's type. Steps `[a]/(modulus)` and
/// `(a, b, ..)` may follow, and parameters may come in families, as in `QQ(k[1..=6])`. Without a name, the
/// generator of `GF(p^k)` is `a` and that of `Cyclotomic(n)` is `zeta`.
/// [`Extension::finite`](crate::Extension::finite) says which modulus `GF(p^k)` gets.
///
/// The type implements [`Field`](crate::Field) and dereferences to its run-time form:
/// [`Algebraic`](crate::Algebraic), [`RationalFunction`](crate::RationalFunction),
/// [`BigGF`](crate::BigGF) or [`DynGF`](crate::DynGF). `K::field()` gives that form's context.
///
/// A reducible modulus is a compile error over GF(p), and over `QQ` if it has a repeated factor or a
/// small rational root. In other cases `K::validate()` returns the error.
///
/// # Panics
/// Any use of the field panics if `K::validate()` fails. Its arithmetic panics where that of the run-time
/// form does, as on a division by zero.
#[macro_export]
macro_rules! field {
    ($($declaration:tt)*) => {
        $crate::__private::field! { $crate $($declaration)* }
    };
}

/// A [`Matrix`](crate::Matrix) by rows, with entries written as in [`coeff!`].
///
/// ```
/// use poly_core::prelude::*;
///
/// field!(K = QQ[i]/(i^2 + 1));
/// assert_eq!(matrix![K: [i, 0], [0, 1/2]].determinant()?, coeff!(K: i/2));
/// # Ok::<(), poly_core::Error>(())
/// ```
///
/// # Panics
/// Where [`coeff!`] does.
#[macro_export]
macro_rules! matrix {
    ($($literal:tt)*) => {
        $crate::__private::matrix!($crate $($literal)*)
    };
}

/// A [`PolyMatrix`](crate::PolyMatrix) by rows, with entries written as in [`poly!`].
///
/// ```
/// use poly_core::prelude::*;
///
/// ring!(R = QQ[x, y]);
/// assert_eq!(poly_matrix![R: [x, y], [y, x]].determinant()?, poly!(R: x^2 - y^2));
/// # Ok::<(), poly_core::Error>(())
/// ```
///
/// # Panics
/// Where [`poly!`] does.
#[macro_export]
macro_rules! poly_matrix {
    ($($literal:tt)*) => {
        $crate::__private::poly_matrix!($crate $($literal)*)
    };
}

/// A [`PolyVector`](crate::PolyVector), with entries written as in [`poly!`].
///
/// ```
/// use poly_core::prelude::*;
///
/// ring!(R = QQ[x, y]);
/// assert_eq!(poly_vector![R: x^2, 0, x*y] + poly_vector![R: 0, 1, 0], poly_vector![R: x^2, 1, x*y]);
/// ```
///
/// # Panics
/// Where [`poly!`] does.
#[macro_export]
macro_rules! poly_vector {
    ($ring:ty: $($entries:tt)*) => {
        $crate::__private::vector_of_literal::<$ring>($crate::polys![$ring: $($entries)*])
    };
}

/// The [`MatrixGroup`](crate::MatrixGroup) of these matrices, as a `Result`. Each is given by rows,
/// with entries written as in [`coeff!`].
///
/// ```
/// use poly_core::prelude::*;
///
/// field!(K = QQ[i]/(i^2 + 1));
/// ring!(R = K[x, y]);
/// let quaternions = group!(R: [[i, 0], [0, -i]], [[0, 1], [-1, 0]])?;
/// assert_eq!(quaternions.invariant_ring()?.degrees(), [4, 4, 6]);
/// # Ok::<(), poly_core::Error>(())
/// ```
///
/// # Errors
/// [`Error::NotInField`](crate::Error::NotInField) if an entry is not a constant, and those of
/// [`MatrixGroup::new`](crate::MatrixGroup::new).
///
/// # Panics
/// Where [`poly!`] does.
#[macro_export]
macro_rules! group {
    ($ring:ty: $([$([$($row:tt)*]),+ $(,)?]),+ $(,)?) => {
        $crate::__private::group_of_literal::<$ring, _>(&[$([$($crate::polys![$ring: $($row)*]),+]),+])
    };
}

/// Defines a function that evaluates a polynomial in Horner form, expanded at compile time.
///
/// It takes an array of any [`Number`](crate::Number), and for machine numbers allocates nothing.
/// `gradient = name` adds a function for the partial derivatives. The notation is that of [`poly!`],
/// without a ring, indices or splices.
///
/// ```
/// use poly_core::poly_fn;
///
/// poly_fn!(pub energy(x, y) = (x^2 - 1)^2 + y^2/2, gradient = force);
/// assert_eq!(energy([2.0, 1.0]), 9.5);
/// assert_eq!(force([2_i64, 1]), [24, 1]);
/// ```
///
/// # Panics
/// The function panics if its number type cannot hold a coefficient, as `i64` cannot hold 1/2.
#[macro_export]
macro_rules! poly_fn {
    ($($definition:tt)*) => {
        $crate::__private::poly_fn!($crate $($definition)*);
    };
}
