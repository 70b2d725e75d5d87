//! The macros, types and traits that most programs need: `use poly_core::prelude::*;`.
//!
//! [`Error`](crate::Error) and [`Result`](crate::Result) are left out, so they shadow nothing.

pub use crate::symmetric::{Partition, Symmetric};
pub use crate::{
    Budget, Coeff, DynGF, DynRing, Field, GF, GrLex, GrevLex, GroebnerBasis, GroebnerOptions,
    HasArity, Ideal, Lex, MatrixGroup, Method, Operand, Order, Poly, Prime, QQ, Ring, RingMap,
    Scalar, StaticRing, Var, VarsIn, WithOrder, ZZ,
};
pub use crate::{coeff, ideal, poly, polys, ring};
