//! Each public call that can take long, with a small input on which it would take very long.
//!
//! A test holds these to their budgets, and a benchmark measures how late they stop.

use poly_core::prelude::*;
use poly_core::symmetric::{Basis, Generators};
use poly_core::{DynCoeff, DynField, IntegerProgram, Representation, Result, SystemFile};

use crate::dice::numbered;
use crate::families::family;

/// One field of each kind.
pub const FIELDS: [&str; 6] =
    ["QQ", "GF(2147483647)", "GF(2^127 - 1)", "GF(32003^3)", "QQ[a]/(a^3 - a - 1)", "QQ(a, b)"];

type R = DynRing<DynCoeff>;

/// A call whose input is ready.
pub type Call = Box<dyn FnMut() -> Result<()>>;

/// The name of a call, the fields over which it is heavy, and what makes its input.
pub type Entry = (&'static str, &'static [&'static str], fn(&DynField) -> Result<Call>);

const ALL: &[&str] = &FIELDS;
const RATIONALS: &[&str] = &["QQ"];
const PRIME: &[&str] = &["GF(2147483647)"];
/// Where a power of one coefficient grows.
const INFINITE: &[&str] = &["QQ", "QQ[a]/(a^3 - a - 1)", "QQ(a, b)"];
const COMMON: &[&str] = &["QQ", "GF(2147483647)"];

fn ring(field: &DynField, variables: usize) -> R {
    numbered(field.clone(), variables, Order::GrevLex)
}

/// A constant that involves every generator of the field.
fn constant(field: &DynField) -> DynCoeff {
    let generators = DynCoeff::generators(field).into_iter().map(|generator| generator.1);
    generators.fold(DynCoeff::from_integer(field, &3.into()), |sum, generator| sum + generator)
}

/// The polynomial in `x0`, `x1` and so on, where `C` stands for [`constant`].
fn poly(field: &DynField, variables: usize, text: &str) -> Result<Poly<R>> {
    ring(field, variables).parse(&text.replace('C', &format!("({})", constant(field))))
}

/// Sparse, and of a degree that makes dense arrays huge.
fn towering(field: &DynField) -> Result<[Poly<R>; 2]> {
    let f = poly(field, 1, "x0^6000001 + C*x0^1700000 + x0 + 1")?;
    Ok([f, poly(field, 1, "x0^5900000 + x0^1234567 + 2")?])
}

/// So many terms in so many variables that no two products meet.
fn scattered(field: &DynField, terms: usize, seed: u64) -> Result<Poly<R>> {
    Poly::random(&ring(field, 8), 0..=60, terms, seed)?.checked_mul(constant(field))
}

/// The cyclic roots in 13 variables, with one coefficient changed.
fn cyclic(field: &DynField) -> Result<Ideal<R>> {
    let text = family("cyclic", 13).expect("it is a family").polys.join(",");
    let ring = ring(field, 13);
    let mut polys = ring.parse_list(&text)?;
    polys[0] += poly(field, 13, "C*x0")?;
    Ok(Ideal::new(&ring, polys))
}

/// Forms that have no simple relation.
fn coordinates(field: &DynField, count: u64) -> Result<Vec<Poly<R>>> {
    let form = |seed| Ok(Poly::random(&ring(field, 5), 0..=5, 60, seed)? + constant(field));
    (0..count).map(form).collect()
}

fn numbers(field: &DynField, size: usize) -> Result<Matrix<DynCoeff>> {
    let (mut dice, constant) = (crate::dice::Dice(1), constant(field));
    let entry = |_, _| DynCoeff::from_integer(field, &dice.below(1 << 30).into()) + &constant;
    Matrix::from_fn(field.clone(), size, size, entry)
}

fn generic_matrix(field: &DynField, size: usize) -> Result<PolyMatrix<R>> {
    let ring = ring(field, size * size);
    PolyMatrix::from_rows(&ring, ring.vars().chunks(size))
}

/// A monomial with distinct exponents, whose orbit is as large as can be.
fn staircase(ring: &R) -> Result<Poly<R>> {
    Poly::from_terms(ring, [(1, (0..ring.arity() as u32).collect::<Vec<_>>())])
}

/// Lists the calls. In each, `$k` is the field, and the bindings are made before the call.
macro_rules! calls {
    ($k:ident; $($name:literal, $fields:expr, { $($pattern:pat = $value:expr),* } => $call:expr;)*) => {
        vec![$(($name, $fields, |$k| {
            let $k = &$k.clone();
            $(let $pattern = $value;)*
            let $k = $k.clone();
            Ok(Box::new(move || {
                let $k = &$k;
                let _ = $k;
                $call.map(drop)
            }))
        })),*]
    };
}

pub fn calls() -> Vec<Entry> {
    [polynomials(), matrices(), ideals(), symmetry()].concat()
}

fn polynomials() -> Vec<Entry> {
    calls! { k;
        "checked_mul", ALL, { f = scattered(k, 6000, 1)?, g = scattered(k, 6000, 2)? } => f.checked_mul(&g);
        "pow_big", RATIONALS, {} => QQ::from(3).pow_big(&(1_u64 << 32).into());
        "checked_pow of a term", INFINITE, { f = poly(k, 1, "C*x0")? } => f.checked_pow(2_000_000_000);
        "checked_pow of a fraction", RATIONALS, { f = poly(k, 1, "2/3*x0")? } => f.checked_pow(2_000_000_000);
        "checked_pow of a binomial", ALL, { f = poly(k, 1, "x0 + 1")? } => f.checked_pow(1_000_000_000);
        "checked_pow", ALL, { f = scattered(k, 10, 1)? } => f.checked_pow(1000);
        "product", ALL, { f = scattered(k, 500, 1)? } => f.ring().product([&f; 5]);
        "try_eval", INFINITE, { f = poly(k, 1, "x0^2000000000")? } => f.try_eval(&[constant(k)]);
        "substitute", ALL, { f = poly(k, 8, "x0^1000")?, g = scattered(k, 10, 1)? } => f.substitute([(&f.ring().vars()[0], &g)]);
        "RingMap::apply", ALL, { f = poly(k, 5, "(x0*x1*x2)^90")?, map = RingMap::try_new(f.ring(), f.ring(), &coordinates(k, 5)?)? } => map.apply(&f);
        "substitute a constant", INFINITE, { f = poly(k, 1, "x0^2000000000")? } => f.substitute([(&f.ring().vars()[0], constant(k))]);
        "parse", ALL, {} => Budget::new().expansion(usize::MAX).run(|| poly(k, 4, "(x0 + x1 + x2 + x3 + 1)^3000"));
        "SystemFile", PRIME, {} => SystemFile::from_bytes("x\nGF(2)[a]/(a^3000001 + a^77 + a^5 + a^2 + 1)\nx");
        "random", COMMON, {} => Poly::random(&ring(k, 8), 0..=1000, 60_000_000, 1);
        "divide", ALL, { f = poly(k, 2, "x0^2000000000")?, g = poly(k, 2, "x0^2 - C*x0*x1 - 1")? } => f.divide([&g]);
        "div_rem", ALL, { f = poly(k, 1, "x0^2000000000")?, g = poly(k, 1, "x0^2 - C*x0 - 1")? } => f.div_rem(&g);
        "exact_div", ALL, { f = poly(k, 1, "x0^2000000000 - 1")?, g = poly(k, 1, "x0 - 1")? } => f.exact_div(&g);
        "is_divisible_by", ALL, { f = poly(k, 1, "x0^2000000000 - 1")?, g = poly(k, 1, "x0 - 1")? } => f.is_divisible_by(&g);
        "gcd", ALL, { [f, g] = towering(k)? } => f.gcd(&g);
        "lcm", COMMON, { [f, g] = towering(k)? } => f.lcm(&g);
        "xgcd", ALL, { [f, g] = towering(k)? } => f.xgcd(&g);
        "content_in", COMMON, { f = poly(k, 2, "x1*(x0^6000001 + x0^1700000 + x0 + 1) + x0^5900000 + x0^1234567 + 2")? } => f.content_in(&f.ring().vars()[1]);
        "factor", ALL, { [f, _] = towering(k)? } => f.factor();
        "factor of moderate degree", &FIELDS[..5], { f = poly(k, 1, "x0^30011 + C^2*x0^17000 + C*x0^3 + x0 + 1")? } => f.factor();
        "factor in two variables", ALL, { f = poly(k, 2, "(x0^700 + C*x1^701 + x0*x1 + 1)*(x0^701 + x1^700 + x0 + 2)")? } => f.factor();
        "is_irreducible", COMMON, { [f, _] = towering(k)? } => f.is_irreducible();
        "square_free_decomposition", ALL, { [f, _] = towering(k)? } => f.square_free_decomposition();
        "square_free_part", COMMON, { [f, _] = towering(k)? } => f.square_free_part();
        "roots", ALL, { [f, _] = towering(k)? } => f.roots();
        "resultant", ALL, { f = scattered(k, 30, 1)?, g = scattered(k, 30, 2)? } => f.resultant(&g, &f.ring().vars()[0]);
        "resultant in one variable", ALL, { [f, g] = towering(k)? } => f.resultant(&g, &f.ring().vars()[0]);
        "discriminant", ALL, { f = scattered(k, 30, 1)? } => f.discriminant(&f.ring().vars()[0]);
        "Extension::new", COMMON, { [f, _] = towering(k)? } => Extension::new(&f);
        "Extension::finite", PRIME, {} => Extension::<DynCoeff>::finite(k.clone(), 4096, "w");
        "FunctionField::fraction", COMMON, { [f, g] = towering(k)? } => FunctionField::<DynCoeff>::new(k.clone(), ["x0"])?.fraction(&f, &g);
    }
}

fn matrices() -> Vec<Entry> {
    calls! { k;
        "Matrix::checked_mul", &FIELDS[2..], { m = numbers(k, 250)? } => m.checked_mul(&m);
        "Matrix::determinant", &FIELDS[3..], { m = numbers(k, 250)? } => m.determinant();
        "Matrix::characteristic_polynomial", INFINITE, { m = numbers(k, 250)? } => m.characteristic_polynomial(&ring(k, 1).vars()[0]);
        "Matrix::rref", &FIELDS[3..], { m = numbers(k, 250)? } => m.rref();
        "Matrix::rank", &FIELDS[3..], { m = numbers(k, 250)? } => m.rank();
        "Matrix::kernel", &FIELDS[3..], { m = numbers(k, 250)? } => m.kernel();
        "Matrix::solve", &FIELDS[3..], { m = numbers(k, 250)? } => m.solve(&[1; 250]);
        "Matrix::inverse", INFINITE, { m = numbers(k, 250)? } => m.inverse();
        "PolyMatrix::determinant", ALL, { m = generic_matrix(k, 14)? } => m.determinant();
        "PolyMatrix::minors", COMMON, { m = generic_matrix(k, 14)? } => m.minors(6);
        "PolyMatrix::checked_mul", COMMON, { f = scattered(k, 6000, 1)?, m = PolyMatrix::from_rows(f.ring(), [[&f]])? } => m.checked_mul(&m);
        "PolyMatrix::try_eval", INFINITE, { f = poly(k, 1, "x0^2000000000")?, m = PolyMatrix::from_rows(f.ring(), [[&f]])? } => m.try_eval(&[constant(k)]);
    }
}

fn ideals() -> Vec<Entry> {
    /// Its basis is at hand, and its quotient ring has 10^15 dimensions.
    fn powers(field: &DynField) -> Result<Ideal<R>> {
        let ring = ring(field, 5);
        let ideal = Ideal::new(&ring, ring.vars().iter().map(|x| x.pow(1000) - constant(field)));
        ideal.groebner_basis().map(|_| ideal)
    }
    /// The same with 16 million dimensions, which is within the limit on lists.
    fn listed(field: &DynField) -> Result<Ideal<R>> {
        let ring = ring(field, 3);
        let ideal = Ideal::new(&ring, ring.vars().iter().map(|x| x.pow(250) - 1));
        ideal.groebner_basis().map(|_| ideal)
    }
    fn rational(text: &str) -> Result<Ideal<DynRing<QQ>>> {
        let ring = numbered::<QQ>((), 1, Order::Lex);
        Ok(Ideal::new(&ring, ring.parse_list(text)?))
    }
    fn matrix() -> Vec<Vec<i64>> {
        let mut dice = crate::dice::Dice(1);
        (0..6).map(|_| (0..30).map(|_| 1 + dice.below(50) as i64).collect()).collect()
    }
    calls! { k;
        "comprehensive_system", COMMON, { i = cyclic(k)? } => i.comprehensive_system(&i.ring().vars()[..1]);
        "probable_dimension_and_degree", COMMON, { i = cyclic(k)? } => i.probable_dimension_and_degree();
        "graver_basis", RATIONALS, {} => poly_core::graver_basis(&[(101..130).collect::<Vec<i64>>()]);
        "truncated_basis", COMMON, { i = cyclic(k)? } => i.truncated_basis(40);
        "groebner_basis", ALL, { i = cyclic(k)? } => i.groebner_basis();
        "groebner_basis by Buchberger", ALL, { i = cyclic(k)?.with_options(GroebnerOptions::new().method(Method::Buchberger)) } => i.groebner_basis();
        "groebner_basis by F4", ALL, { i = cyclic(k)?.with_options(GroebnerOptions::new().method(Method::F4)) } => i.groebner_basis();
        "groebner_basis with swelling", INFINITE, { i = Ideal::new(&ring(k, 5), coordinates(k, 5)?) } => i.groebner_basis();
        "groebner_basis in lex", ALL, { i = Ideal::new(&ring(k, 5), coordinates(k, 4)?), i = i.try_into_ring(&i.ring().with_order(Order::Lex)?)? } => i.groebner_basis();
        "contains", COMMON, { i = cyclic(k)? } => i.contains(1);
        "contains_ideal", COMMON, { i = cyclic(k)? } => i.contains_ideal(&i);
        "radical_contains", COMMON, { i = cyclic(k)? } => i.radical_contains(1);
        "equals", COMMON, { i = cyclic(k)? } => i.equals(&i);
        "is_unit", COMMON, { i = cyclic(k)? } => i.is_unit();
        "is_homogeneous", COMMON, { i = cyclic(k)? } => i.is_homogeneous();
        "reduce", ALL, { g = poly(k, 2, "x0^2 - C*x0*x1 - 1")?, basis = Ideal::new(g.ring(), [&g]).groebner_basis()?, f = poly(k, 2, "x0^2000000000")? } => basis.reduce(&f);
        "is_groebner_basis", COMMON, { polys = [poly(k, 2, "x0^2 - C*x0*x1 - 1")?, poly(k, 2, "x0^2000000000 - 1")?] } => poly_core::is_groebner_basis(&polys);
        "Ideal::product", COMMON, { f = scattered(k, 6000, 1)?, i = Ideal::new(f.ring(), [&f]) } => i.product(&i);
        "Ideal::pow", COMMON, { i = Ideal::new(&ring(k, 12), ring(k, 12).vars()) } => i.pow(100);
        "intersection", COMMON, { i = cyclic(k)? } => i.intersection(&i);
        "quotient", COMMON, { i = cyclic(k)? } => i.quotient(&i);
        "saturation", COMMON, { i = cyclic(k)?, j = Ideal::new(i.ring(), i.ring().vars()) } => i.saturation(&j);
        "minimal_generators", COMMON, { i = cyclic(k)? } => i.minimal_generators();
        "eliminate", ALL, { i = cyclic(k)? } => i.eliminate(&i.ring().vars()[..3]);
        "projection", COMMON, { i = cyclic(k)? } => i.projection(&i.ring().vars()[..3]);
        "dimension", COMMON, { i = cyclic(k)? } => i.dimension();
        "hilbert_series", COMMON, { i = cyclic(k)? } => i.hilbert_series();
        "weighted_hilbert_series", COMMON, { i = cyclic(k)? } => i.weighted_hilbert_series(&[2; 13]);
        "HilbertSeries::coefficients", RATIONALS, { series = Ideal::zero(&ring(k, 200)).hilbert_series()? } => series.coefficients(6_000_000);
        "radical", COMMON, { i = cyclic(k)? } => i.radical();
        "syzygies", COMMON, { i = cyclic(k)? } => i.syzygies();
        "betti_table", &FIELDS[..4], { i = Ideal::new(&ring(k, 30), ring(k, 30).vars()) } => i.betti_table();
        "betti_table of quadrics", ALL, { i = Ideal::new(&ring(k, 14), (0..24).map(|seed| Poly::random(&ring(k, 14), 2..=2, 40, seed).unwrap())) } => i.betti_table();
        "minimal_resolution", COMMON, { i = Ideal::new(&ring(k, 25), generic_matrix(k, 5)?.minors(2)?) } => i.quotient_module().minimal_resolution();
        "ext", COMMON, { m = Ideal::new(&ring(k, 25), generic_matrix(k, 5)?.minors(2)?).quotient_module() } => m.ext(4, &m);
        "annihilator", COMMON, { m = generic_matrix(k, 12)?.cokernel() } => m.annihilator();
        "strong_basis", RATIONALS, { z = numbered::<ZZ>((), 13, Order::GrevLex), i = Ideal::new(&z, z.parse_list(&family("cyclic", 13).unwrap().polys.join(","))?) } => i.strong_basis();
        "milnor_number", COMMON, { f = poly(k, 6, "(x0 + x1^2)^20 + (x1 + x2^2)^21 + (x2 + x3^2)^22 + (x3 + x4^2)^23 + (x4 + x5^2)^24 + (x5 + x0^2)^25")? } => f.milnor_number(&[0; 6]);
        "tangent_cone", COMMON, { f = poly(k, 2, "(x0*x1)^100000 - 1")? } => Ideal::new(f.ring(), [&f]).tangent_cone(&[1, 1]);
        "minimal_primes", COMMON, { i = cyclic(k)? } => i.minimal_primes();
        "minimal_primes of monomials", RATIONALS, { i = Ideal::new(&ring(k, 80), ring(k, 80).vars().chunks(2).map(|x| &x[0] * &x[1])) } => i.minimal_primes();
        "primary_decomposition", COMMON, { i = cyclic(k)? } => i.primary_decomposition();
        "singular_locus", COMMON, { i = Ideal::new(&ring(k, 25), generic_matrix(k, 5)?.minors(3)?) } => i.singular_locus();
        "secant_variety", COMMON, { i = Ideal::new(&ring(k, 5), coordinates(k, 4)?) } => i.secant_variety();
        "groebner_fan", COMMON, { i = Ideal::new(&ring(k, 25), generic_matrix(k, 5)?.minors(2)?) } => i.groebner_fan();
        "pfaffian", RATIONALS, { m = PolyMatrix::generic_skew(&ring(k, 435), 30, &ring(k, 435).vars())? } => m.pfaffian();
        "real_samples", RATIONALS, { i = Ideal::new(&numbered::<QQ>((), 6, Order::GrevLex), [Poly::random(&numbered((), 6, Order::GrevLex), 0..=9, 40, 1)?]) } => i.real_samples();
        "cofactors", COMMON, { i = cyclic(k)? } => i.cofactors(1);
        "implicitize", ALL, { polys = coordinates(k, 6)? } => Ideal::implicitize(&ring(k, 6), &polys);
        "RingMap::kernel", COMMON, { map = RingMap::try_new(&ring(k, 6), &ring(k, 5), &coordinates(k, 6)?)? } => map.kernel();
        "Subalgebra::relations", COMMON, { algebra = Subalgebra::new(&ring(k, 5), coordinates(k, 6)?)? } => algebra.relations();
        "Subalgebra::rewrite", COMMON, { algebra = Subalgebra::new(&ring(k, 5), coordinates(k, 6)?)? } => algebra.rewrite(1);
        "try_of_points", COMMON, { points = (0..30_000_i64).map(|i| [i, i * i % 10_007, i * i * i % 30_011]).collect::<Vec<_>>() } => Ideal::try_of_points(&ring(k, 3), &points);
        "try_toric", COMMON, {} => Ideal::try_toric(&ring(k, 30), &matrix());
        "IntegerProgram::new", RATIONALS, {} => IntegerProgram::new(&matrix(), &[1; 30]);
        "standard_monomials", COMMON, { quotient = listed(k)?.quotient_ring()? } => quotient.standard_monomials();
        "standard_monomials_up_to", COMMON, { leads = powers(k)?.leading_ideal()? } => leads.standard_monomials_up_to(65);
        "multiplication_matrix", COMMON, { f = poly(k, 1, "x0^10000 - 2")?, quotient = Ideal::new(f.ring(), [&f]).quotient_ring()? } => quotient.multiplication_matrix(1);
        "MonomialIdeal::product", RATIONALS, { i = MonomialIdeal::new(&ring(k, 8), Poly::random(&ring(k, 8), 60..=60, 4000, 1)?.terms().map(|term| term.1.to_poly()))? } => i.product(&i);
        "MonomialIdeal::intersection", RATIONALS, { i = MonomialIdeal::new(&ring(k, 8), Poly::random(&ring(k, 8), 60..=60, 4000, 1)?.terms().map(|term| term.1.to_poly()))? } => i.intersection(&i);
        "MonomialIdeal::hilbert_series", RATIONALS, { i = MonomialIdeal::new(&ring(k, 40), Poly::random(&ring(k, 40), 30..=30, 1000, 1)?.terms().map(|term| term.1.to_poly()))? } => i.hilbert_series();
        "Residue::pow", ALL, { a = powers(k)?.quotient_ring()?.residue(&coordinates(k, 1)?[0])? } => a.pow(u64::MAX);
        "Residue::inverse", COMMON, { a = powers(k)?.quotient_ring()?.residue(&coordinates(k, 1)?[0])? } => a.inverse();
        "minimal_polynomial", COMMON, { a = powers(k)?.quotient_ring()?.residue(&coordinates(k, 1)?[0])? } => a.minimal_polynomial(&ring(k, 1).vars()[0]);
        "solve", ALL, { i = cyclic(k)? } => i.solve();
        "groebner_trace", COMMON, { i = cyclic(k)? } => i.groebner_trace();
        "numeric_solver", &["QQ(a, b)"], { i = cyclic(k)? } => i.numeric_solver();
        "groebner_basis with one parameter", &["QQ(t)"], { i = cyclic(k)?.with_options(GroebnerOptions::new().method(Method::Buchberger)) } => i.groebner_basis();
        "solve with a known basis", COMMON, { i = Ideal::new(&ring(k, 3), ring(k, 3).parse_list("x0^31 - x1 - 1, x1^31 - x2 - 1, x2^31 - x0 - 2")?) } => i.solve();
        "points", PRIME, { f = poly(k, 1, "x0^30011 + x0^17000 + x0 + 1")? } => Ideal::new(f.ring(), [&f]).points();
        "count_points", &["GF(3^5)"], { f = poly(k, 6, "x0*x1*x2 + x3*x4*x5 + x0 + x3^2")? } => Ideal::new(f.ring(), [&f]).count_points();
        "complex", RATIONALS, { solutions = rational("x0^50 - x0 - 1")?.solve()? } => solutions.complex(1 << 24);
        "refine", RATIONALS, { mut root = rational("x0^50 - x0 - 1")?.solve()?.real()?.remove(0) } => root.refine(1 << 24);
        "sign", RATIONALS, { i = rational("x0^5 - x0 - 1")?, root = i.solve()?.real()?.remove(0), f = i.ring().parse("x0^2000000000 - 2")? } => root.sign(&f);
    }
}

fn symmetry() -> Vec<Entry> {
    /// The rotation of this many variables.
    fn rotation(field: &DynField, variables: usize) -> Result<MatrixGroup<R>> {
        MatrixGroup::cyclic(&ring(field, variables))
    }
    fn torus(field: &DynField) -> Result<DiagonalGroup<R>> {
        let weights: Vec<i64> = (1..=24).map(|i| i * i * i % 9973).collect();
        DiagonalGroup::from_weights(&ring(field, 24), &[weights], &[9973])
    }
    fn quartics(field: &DynField) -> Result<SpecialLinearGroup<R>> {
        SpecialLinearGroup::new(&ring(field, 15), 3, &[Representation::Form(4)])
    }
    calls! { k;
        "elementary", COMMON, { s = Symmetric::new(&ring(k, 30)) } => s.elementary(15);
        "complete", COMMON, { s = Symmetric::new(&ring(k, 15)) } => s.complete(15);
        "monomial", COMMON, { s = Symmetric::new(&ring(k, 20)) } => s.monomial([6, 5, 4, 3, 2, 1]);
        "schur", COMMON, { s = Symmetric::new(&ring(k, 20)) } => s.schur([19, 15, 12, 9, 5, 4, 3, 2, 1]);
        "symmetrize", COMMON, { s = Symmetric::new(&ring(k, 11)) } => s.symmetrize(staircase(s.ring())?);
        "antisymmetrize", COMMON, { s = Symmetric::new(&ring(k, 11)) } => s.antisymmetrize(staircase(s.ring())?);
        "vandermonde", COMMON, { s = Symmetric::new(&ring(k, 11)) } => s.vandermonde();
        "to_elementary", COMMON, { s = Symmetric::new(&ring(k, 20)), f = s.power_sum(200)? } => s.to_elementary(&f);
        "to_complete", COMMON, { s = Symmetric::new(&ring(k, 20)), f = s.power_sum(200)? } => s.to_complete(&f);
        "to_power_sums", COMMON, { s = Symmetric::new(&ring(k, 20)), f = s.power_sum(200)? } => s.to_power_sums(&f);
        "transition", COMMON, { s = Symmetric::new(&ring(k, 40)) } => s.transition(Basis::Schur, Basis::Monomial, 40);
        "schur_product", COMMON, { s = Symmetric::new(&ring(k, 30)) } => s.schur_product([19, 15, 12, 9, 5, 4, 3, 2, 1], [19, 15, 12, 9, 5, 4, 3, 2, 1]);
        "Rewriter::expand", COMMON, { rewriter = Symmetric::new(&ring(k, 14)).rewriter(Generators::Elementary)? } => rewriter.expand(staircase(rewriter.ring())?);
        "Rewriter::discriminant", COMMON, { rewriter = Symmetric::new(&ring(k, 20)).rewriter(Generators::Elementary)? } => rewriter.discriminant();
        "Symmetric::coinvariants", COMMON, { s = Symmetric::new(&ring(k, 40)) } => s.coinvariants();
        "artin_basis", COMMON, { coinvariants = Symmetric::new(&ring(k, 10)).coinvariants()? } => coinvariants.artin_basis();
        "action_matrix", COMMON, { coinvariants = Symmetric::new(&ring(k, 7)).coinvariants()? } => coinvariants.action_matrix(&[6, 5, 4, 3, 2, 1, 0]);
        "elements", COMMON, { group = MatrixGroup::symmetric(&ring(k, 10))? } => group.elements();
        "orbit", COMMON, { group = MatrixGroup::symmetric(&ring(k, 14))? } => group.orbit(staircase(group.ring())?);
        "orbit_sum", COMMON, { group = MatrixGroup::symmetric(&ring(k, 14))? } => group.orbit_sum(staircase(group.ring())?);
        "try_orbit_of_point", COMMON, { group = MatrixGroup::symmetric(&ring(k, 14))? } => group.try_orbit_of_point(&(0..14).collect::<Vec<i64>>());
        "reynolds", COMMON, { group = MatrixGroup::symmetric(&ring(k, 14))? } => group.reynolds(staircase(group.ring())?);
        "cycle_types", RATIONALS, { group = MatrixGroup::symmetric(&ring(k, 10))? } => group.cycle_types();
        "molien_series", RATIONALS, { group = MatrixGroup::weyl(&ring(k, 7), CartanType::E)? } => group.molien_series();
        "invariants_of_degree", COMMON, { group = rotation(k, 12)? } => group.invariants_of_degree(14);
        "invariant_ring", ALL, { group = rotation(k, 23)? } => group.invariant_ring();
        "hironaka_decomposition", COMMON, { group = rotation(k, 23)? } => group.hironaka_decomposition();
        "InvariantRing::relations", COMMON, { invariants = rotation(k, 7)?.invariant_ring()? } => invariants.relations();
        "separating_invariants", RATIONALS, { invariants = rotation(k, 7)?.invariant_ring()? } => invariants.separating_invariants();
        "InvariantRing::rewrite", COMMON, { invariants = rotation(k, 5)?.invariant_ring()?, f = Symmetric::new(invariants.ring()).power_sum(300)? } => invariants.rewrite(&f);
        "hilbert_basis", RATIONALS, { group = torus(k)? } => group.hilbert_basis();
        "DiagonalGroup::invariant_ring", RATIONALS, { group = torus(k)? } => group.invariant_ring();
        "GenericBinaryForm::invariant_ring", RATIONALS, { form = GenericBinaryForm::new(&ring(k, 10))? } => form.invariant_ring();
        "covariants", RATIONALS, { form = GenericBinaryForm::new(&ring(k, 10))? } => form.covariants();
        "SpecialLinearGroup::invariants_of_degree", RATIONALS, { group = quartics(k)? } => group.invariants_of_degree(12);
        "SpecialLinearGroup::invariant_ring", RATIONALS, { group = quartics(k)? } => group.invariant_ring();
        "SpecialLinearGroup::hilbert_series", RATIONALS, { group = SpecialLinearGroup::new(&ring(k, 21), 3, &[Representation::Form(5)])? } => group.hilbert_series();
        "nullcone", RATIONALS, { group = quartics(k)? } => group.nullcone();
        "primary_invariants", COMMON, { group = rotation(k, 23)? } => group.primary_invariants();
        "sagbi_basis", COMMON, { algebra = Subalgebra::new(&ring(k, 2), ring(k, 2).parse_list("x0 + x1, x0*x1, x0*x1^2")?)? } => algebra.sagbi_basis(u64::MAX);
        "plucker_ideal", RATIONALS, { brackets = BracketAlgebra::<DynCoeff>::new(k.clone(), 14, 7)? } => brackets.plucker_ideal();
        "BracketAlgebra::expand", RATIONALS, { brackets = BracketAlgebra::<DynCoeff>::new(k.clone(), 14, 12)? } => brackets.expand(&brackets.ring().vars()[0]);
        "straighten", RATIONALS, { brackets = BracketAlgebra::<DynCoeff>::new(k.clone(), 9, 3)?, f = brackets.ring().product(brackets.ring().vars())? } => brackets.straighten(&f);
    }
}
