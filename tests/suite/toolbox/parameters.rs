//! Gröbner bases over the fields made of polynomials.

use poly_core::Result;
use poly_core::prelude::*;
use test_support::dice::{Dice, numbered};

use super::prime;

/// Over a small field, every value of the parameters can be tried.
#[test]
fn a_basis_specialises_off_its_conditions() -> Result<()> {
    let field = FunctionField::<DynGF>::new(prime(5), ["a", "b"])?;
    let (mut valid, mut excluded) = (0, 0);
    for seed in 0..40 {
        let (mut dice, order) =
            (Dice(seed), [Order::GrevLex, Order::Lex][seed as usize % 2].clone());
        let (ring, plain) = (
            numbered::<RationalFunction<DynGF>>(field.clone(), 2, order.clone()),
            numbered::<DynGF>(prime(5), 2, order),
        );
        let mut generators: Vec<_> =
            (0..2 + seed / 30).map(|_| dice.nonzero(&ring, 3, 2)).collect();
        generators[0] += ring.parse("1/(a + b)")? * u8::from(seed % 3 == 0);
        let [quick, block] = [Method::Buchberger, Method::F4].map(|method| {
            Ideal::new(&ring, &generators).with_options(GroebnerOptions::new().method(method))
        });
        assert_eq!(quick.groebner_basis()?, block.groebner_basis()?, "{generators:?}");
        for (ideal, point) in [&quick, &block]
            .into_iter()
            .flat_map(|ideal| (0..25).map(move |i| (ideal, [i % 5, i / 5])))
        {
            let at = |polys: &[Poly<_>]| -> Result<Vec<_>> {
                polys
                    .iter()
                    .map(|f| {
                        f.try_map_coefficients(&plain, |c: &RationalFunction<DynGF>| {
                            c.try_eval(&point)
                        })
                    })
                    .collect()
            };
            for gone in [0, 1] {
                let basis = ideal.eliminate(&ring.vars()[..gone])?.groebner_basis()?;
                if basis
                    .parameter_conditions()
                    .iter()
                    .any(|c| c.try_eval(&point).unwrap().is_zero())
                {
                    excluded += 1;
                    continue;
                }
                let special =
                    Ideal::new(&plain, at(&generators)?).eliminate(&plain.vars()[..gone])?;
                assert_eq!(
                    special.groebner_basis()?.polys(),
                    at(basis.polys())?,
                    "{generators:?} at {point:?}"
                );
                valid += 1;
            }
        }
    }
    assert!(valid > 1000 && excluded > 100, "{valid} and {excluded}");
    Ok(())
}

/// A second parameter that does not occur makes Buchberger's algorithm keep its fractions.
#[test]
fn a_basis_over_integer_polynomials_is_the_one_with_fractions() -> Result<()> {
    let coefficients =
        ["3", "-t", "(t^2 - 7)", "(2^70*t + 1)", "1/(t + 1)", "(t - 2)/(3*t^2)", "(t + 2)^17"];
    let monomials = ["1", "x0", "x1", "x2", "x0*x1", "x1*x2", "x0^2", "x2^2"];
    let options = GroebnerOptions::new().method(Method::Buchberger);
    let mut dice = Dice(7);
    for round in 0..60 {
        let mut term = || format!("{}*{}", coefficients[dice.below(7)], monomials[dice.below(8)]);
        let mut poly = || format!("{} + {} + {}", term(), term(), term());
        let text = format!("{}, (t - 1)*({})", poly(), poly());
        let order = [Order::GrevLex, Order::Lex][round % 2].clone();
        let answers = |parameters: &[&str]| -> Result<Vec<String>> {
            let field = FunctionField::new((), parameters)?;
            let ring = numbered::<RationalFunction<QQ>>(field, 3, order.clone());
            let ideal = Ideal::new(&ring, ring.parse_list(&text)?).with_options(options.clone());
            let eliminant = ideal.eliminate(&ring.vars()[..1])?;
            Ok(vec![ideal.groebner_basis()?.to_string(), eliminant.to_string()])
        };
        assert_eq!(answers(&["t"])?, answers(&["t", "s"])?, "{text}");
    }
    Ok(())
}

#[test]
fn conditions_that_no_denominator_shows() -> Result<()> {
    field!(P = QQ(a, b));
    ring!(R = P[x, y]);
    let basis = ideal!(R: (a^2 - b^2)*x).groebner_basis()?;
    assert_eq!((basis.polys(), basis.parameter_conditions().len()), (&polys![R: x][..], 2));
    let basis = ideal!(R: x = a, x = b).groebner_basis()?;
    assert_eq!(
        (basis.polys(), basis.parameter_conditions()),
        (&polys![R: 1][..], &[coeff!(P: a - b)][..])
    );
    Ok(())
}

#[test]
fn bases_over_number_fields_and_large_primes() -> Result<()> {
    field!(K = QQ[i] / (i ^ 2 + 1));
    field!(F = GF(2 ^ 255 - 19));
    ring!(C = K[x, y], Lex);
    ring!(L = F[x, y], Lex);
    assert_eq!(
        ideal!(C: x^2 + y^2 = 1, x + i*y = 2).groebner_basis()?.polys(),
        polys![C: y + 3i/4, x - 5/4]
    );
    assert_eq!(
        ideal!(L: x^2 + y^2 = 1, x + y = 3).groebner_basis()?.polys(),
        polys![L: y^2 - 3y + 4, x + y - 3]
    );
    Ok(())
}
