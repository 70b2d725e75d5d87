//! Classical varieties, whose loci and duals are known.

use poly_core::prelude::*;
use poly_core::{Error, Result};
use test_support::dice::{Dice, numbered};

type R = DynRing<QQ>;

fn ideal(ring: &R, text: &str) -> Result<Ideal<R>> {
    Ok(Ideal::new(ring, ring.parse_list(text)?))
}

#[test]
fn the_veronese_surface_and_the_twisted_cubic_have_their_classical_varieties() -> Result<()> {
    let ring: R = numbered((), 6, Order::GrevLex);
    let matrix = PolyMatrix::generic_symmetric(&ring, 3, &ring.vars())?;
    let (surface, cubic) =
        (Ideal::new(&ring, matrix.minors(2)?), Ideal::new(&ring, [matrix.determinant()?]));
    assert!(
        surface.secant_variety()?.equals(&cubic)? && surface.tangent_variety()?.equals(&cubic)?
    );
    assert!(cubic.singular_locus()?.equals(&surface)? && surface.codimension()? == Some(3));
    assert!(surface.dual_variety()?.dual_variety()?.equals(&surface)?);

    let ring = R::new((), ["x", "y", "z", "w"], Order::Lex)?;
    let curve = ideal(&ring, "y - x^2, z - x^3")?;
    let closure = curve.projective_closure(ring.var("w")?)?;
    assert!(closure.equals(&ideal(&ring, "y*w - x^2, z*w - x*y, y^2 - x*z")?)?);
    assert!(
        curve
            .tangent_variety()?
            .equals(&ideal(&ring, "4x^3*z - 3x^2*y^2 - 6x*y*z + 4y^3 + z^2")?)?
    );
    assert!(curve.secant_variety()?.generators().is_empty() && curve.singular_locus()?.is_unit()?);
    assert!(
        closure
            .dual_variety()?
            .equals(&ideal(&ring, "x^2*y^2 - 4z*x^3 - 4y^3*w - 27z^2*w^2 + 18x*y*z*w")?)?
    );
    assert!(matches!(curve.dual_variety(), Err(Error::NotHomogeneous(_))));
    // A line through a plane is singular only where they meet.
    assert!(
        ideal(&ring, "x*z, y*z, w")?.singular_locus()?.equals(&Ideal::new(&ring, ring.vars()))?
    );
    Ok(())
}

#[test]
fn pfaffians_are_roots_of_determinants() -> Result<()> {
    let ring: R = numbered((), 15, Order::GrevLex);
    let matrix = PolyMatrix::generic_skew(&ring, 6, &ring.vars())?;
    assert_eq!(matrix.pfaffian()?.pow(2), matrix.determinant()?);
    assert_eq!(matrix.pfaffians(2)?, ring.vars().iter().map(Var::to_poly).collect::<Vec<_>>());
    assert!(matrix.pfaffians(3)?.iter().all(Poly::is_zero) && matrix.pfaffians(7)?.is_empty());
    assert_eq!(Ideal::new(&ring, matrix.pfaffians(4)?).degree()?, 14.into());
    assert!(PolyMatrix::generic(&ring, 3, 3, &ring.vars()[..9])?.pfaffian().is_err());
    assert!(PolyMatrix::generic(&ring, 3, 4, &ring.vars()).is_err());
    Ok(())
}

#[test]
fn a_regular_sequence_has_linear_rees_equations() -> Result<()> {
    let (plane, wide): (R, R) = (numbered((), 2, Order::GrevLex), numbered((), 4, Order::GrevLex));
    assert!(
        ideal(&plane, "x0^2, x1")?.rees_ideal(&wide)?.equals(&ideal(&wide, "x1*x2 - x0^2*x3")?)?
    );
    Ok(())
}

fn normalizations_and_function_fields<K: Field>(ctx: K::Ctx, rounds: usize) -> Result<()> {
    let dice = &mut Dice(1);
    let ring = numbered::<K>(ctx, 3, Order::GrevLex);
    let all_points = Ideal::new(&ring, ring.parse_list("x0*x1*(x0 + x1), x2")?);
    for ideal in (0..rounds)
        .map(|i| Ideal::new(&ring, (0..1 + i % 2).map(|_| dice.nonzero(&ring, 3, 3))))
        .chain([all_points])
    {
        let Some(dimension) = ideal.dimension()? else { continue };
        let parameters = ideal.noether_normalization()?;
        assert_eq!(parameters.len(), dimension);
        assert_eq!((&ideal + Ideal::new(&ring, &parameters)).dimension()?, Some(0), "{ideal}");
        for prime in ideal.minimal_primes()? {
            let functions = prime.fraction_field()?;
            let wide = numbered::<Algebraic<RationalFunction<K>>>(
                functions.field().clone(),
                0,
                Order::Lex,
            );
            let value = |f: &Poly<_>| {
                let term = |(coeff, monomial): (&K, poly_core::Monomial<'_, DynRing<K>>)| {
                    let below = functions.field().base().ring();
                    let coeff = functions
                        .field()
                        .base()
                        .fraction(&below.constant(coeff.clone()), &below.one())?;
                    let powers =
                        monomial.exponents().zip(functions.coordinates()).map(|(e, x)| x.pow(e));
                    Ok(powers.fold(
                        Algebraic::from_coefficients(functions.field(), [coeff])?,
                        |product, power| product * power,
                    ))
                };
                wide.sum(f.terms().map(term).collect::<Result<Vec<_>>>()?)
            };
            for f in prime.generators().iter().cloned().chain(ring.vars().iter().map(|x| x + 1)) {
                assert_eq!(value(&f)?.is_zero(), prime.contains(&f)?);
            }
        }
    }
    Ok(())
}

#[test]
fn a_variety_is_finite_over_its_parameters_and_has_a_generic_point() -> Result<()> {
    normalizations_and_function_fields::<QQ>((), 10)?;
    normalizations_and_function_fields::<DynGF>(Prime::new(2)?, 10)
}

#[test]
fn a_curve_with_a_point_of_high_multiplicity_is_rational() -> Result<()> {
    let (ring, line) = (R::new((), ["x", "y"], Order::GrevLex)?, R::new((), ["t"], Order::Lex)?);
    let t = line.var("t")?;
    for (text, point) in [
        ("x*y - 6", [2, 3]),
        ("y^2 - x^2*(x + 1)", [0, 0]),
        ("(x^2 + y^2)^2 + 3x^2*y - y^3", [0, 0]),
    ] {
        let f = ring.parse(text)?;
        assert_eq!(
            Ideal::implicitize_rational(&ring, &f.rational_parametrization(point, &t)?)?
                .generators(),
            [f.monic()]
        );
    }
    for (text, point) in [("x^2 + y^2 - 1", [0, 0]), ("x*y", [1, 0]), ("y^2 - x^3 - 1", [0, 1])] {
        assert!(matches!(
            ring.parse(text)?.rational_parametrization(point, &t),
            Err(Error::InvalidArgument(_))
        ));
    }
    Ok(())
}
