//! The macros, types and traits that most programs need: `use poly_core::prelude::*;`.
//!
//! [`Error`](crate::Error) and [`Result`](crate::Result) are left out, so they shadow nothing.

pub use crate::symmetric::{Partition, Symmetric};
pub use crate::{
    Algebraic, BigGF, BigPrime, BinaryForm, BracketAlgebra, Budget, CartanType, Coeff,
    DiagonalGroup, Dialect, DynGF, DynRing, Extension, Field, FieldOps, FunctionField, GF,
    GcdDomain, GenericBinaryForm, GrLex, GrevLex, GroebnerBasis, GroebnerOptions, HasArity, Ideal,
    InvariantOptions, Lex, Matrix, MatrixGroup, Method, MonomialIdeal, Operand, Order, Poly,
    PolyMatrix, Prime, QQ, RationalFunction, ReductiveGroup, Representation, Ring, RingMap, Scalar,
    SolutionKind, SpecialLinearGroup, StaticRing, Subalgebra, Var, VarsIn, WithOrder, ZZ, coeff,
    field, group, ideal, matrix, poly, poly_fn, poly_matrix, poly_vector, polys, ring,
};
