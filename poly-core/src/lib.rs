//! Typed multivariate polynomials, Gröbner bases, elimination and invariant theory.
//!
//! ```
//! use poly_core::prelude::*;
//!
//! ring!(R = QQ[x, y]);
//! let circle_and_line = ideal!(R: x^2 + y^2 = 1, y = 2x);
//! assert_eq!(circle_and_line.groebner_basis()?.polys(), polys![R: x - y/2, y^2 - 4/5]);
//! assert_eq!(circle_and_line.solve()?.real()?.len(), 2);
//! # Ok::<(), poly_core::Error>(())
//! ```
//!
//! | For | Start at |
//! | --- | --- |
//! | rings and fields | [`ring!`], [`field!`], [`DynRing`] |
//! | polynomials | [`poly!`], [`Poly`], [`Ring::parse`] |
//! | Gröbner bases, elimination, solving | [`Ideal`], [`GroebnerOptions`], [`Solutions`] |
//! | modules, resolutions, singularities | [`FreeModule`], [`Module`], [`BettiTable`], [`StandardBasis`] |
//! | symmetry | [`symmetric`], [`MatrixGroup`], [`InvariantRing`] |
//! | floats | [`Evaluator`], [`poly_fn!`] |
//! | limits on time and memory | [`Budget`] |

#![warn(missing_docs, clippy::missing_errors_doc)]
#![deny(unsafe_code)]

#[cfg(feature = "mpi")]
mod cluster;
mod extension;
mod geometry;
mod ideal;
mod invariants;
mod literal;
mod local;
mod module;
mod numeric;
mod picture;
mod poly;
pub mod prelude;

mod ring;
#[cfg(feature = "serde")]
mod saved;
mod solve;
pub mod symmetric;
mod text;

pub use extension::{
    Algebraic, Differentiable, DynCoeff, DynField, Extension, FunctionField, RationalFunction,
};
pub use geometry::{FractionField, GroebnerCone, GroebnerFan};
pub use groebner::Method;
pub use ideal::{
    BuchbergerRun, BuchbergerStep, ComprehensiveSystem, ConstructibleSet, GroebnerBasis,
    GroebnerOptions, GroebnerTrace, HilbertSeries, Ideal, IntegerProgram, MonomialIdeal,
    ParameterCase, PrimaryComponent, QuotientRing, Residue, ResidueOperand, SagbiBasis,
    StrongBasis, Subalgebra, Subduction, TruncatedBasis, graver_basis, is_groebner_basis,
    is_minimal_basis, is_reduced_basis, markov_basis, minimal_basis, reduced_basis,
};
pub use invariants::{
    BinaryForm, BracketAlgebra, CartanType, CayleyExpression, CayleyFactorization, DiagonalGroup,
    Equivariants, Extensor, GenericBinaryForm, HironakaDecomposition, InvariantModule,
    InvariantOptions, InvariantRing, MatrixGroup, RationalRepresentation, ReductiveGroup,
    Representation, SpecialLinearGroup, UnexpandedGenerators, UnexpandedInvariant,
};
pub use kernel::budget::{Budget, Progress};
pub use kernel::coeff::{
    BigGF, BigPrime, Coeff, DynGF, Field, FieldOps, GF, GcdDomain, Prime, QQ, ZZ,
};
pub use kernel::coeff_ops;
pub use kernel::error::{Error, Result};
pub use kernel::monomial::Order;
#[doc(hidden)]
pub use kernel::{__constants, __division, __number};
// rustc prints the full path of a type that only a hidden module exports.
#[doc(hidden)]
pub use literal::{AnyIndex, Indexed, VarName};
pub use local::StandardBasis;
pub use module::{
    BettiTable, FreeModule, FreeResolution, GradedSeries, Grading, Module, ModuleOrder, PolyVector,
    ResolutionLimits, Submodule,
};
pub use num_bigint;
pub use num_rational;
pub use num_traits;
pub use numeric::solver::{NumericSolver, SolverWorkspace};
pub use numeric::{Evaluator, Number, rust_source};
pub use picture::{CurvePlot, Svg};
pub use poly::{
    Division, Factorization, GaloisGroup, Matrix, Monomial, Operand, OwnedMonomial, Poly,
    PolyMatrix, RingMap, Scalar,
};
pub use ring::{
    Dyn, DynRing, Family, GrLex, GrevLex, HasArity, Lex, PlainOrder, Ring, SameArity, StaticRing,
    Univariate, Var, VarsIn, WithOrder,
};
pub use solve::{
    AlgebraicNumber, CellDecomposition, ComplexSolution, Interval, ParameterCell, RealSamples,
    RealSolution, SolutionKind, Solutions, UnivariateRepresentation,
};
pub use text::{Dialect, SystemFile};
pub use typenum;
#[cfg(feature = "mpi")]
pub use {cluster::distribute, mpi};

#[doc(hidden)]
pub mod __private {
    pub use kernel::budget::unlimited;
    pub use kernel::coeff::{
        Coeff, Constant, FieldName, GF, QQ, RootFinder, big_power, field_quotient, machine_integer,
        power, transfer,
    };
    pub use kernel::error::or_panic;
    pub use kernel::monomial::Order;
    pub use kernel::raw::{Context, Quotient, Raw};
    pub use kernel::runtime::{Abilities, Kind, Kinds, Value, field_kind};

    pub use crate::invariants::group_of_literal;
    pub use crate::literal::*;
    pub use crate::module::vector_of_literal;
    pub use crate::numeric::{Number, literal_number};
    pub use crate::ring::{
        Family, GrLex, GrevLex, HasArity, HasVar, Lex, Own, Ring, RingInfo, StaticRing, Univariate,
        Var, VarsIn, family, var, vars,
    };
}

#[cfg(doctest)]
mod manual {
    #[doc = include_str!("../../README.md")]
    struct Readme;

    macro_rules! pages {
        ($($page:ident)*) => {$(
            #[doc = include_str!(concat!("../../docs/", stringify!($page), ".md"))]
            mod $page {}
        )*};
    }

    pages!(tutorial guide macros fields toolbox groebner ideals solving symmetric invariants);
    pages!(components modules local classical program text numeric solvers cluster);
    pages!(certainty limits translation);
}
