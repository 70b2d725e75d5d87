//! Each operation over a field of parameters, against the same operation at values of the parameter.

use poly_core::Result;
use poly_core::prelude::*;
use test_support::dice::{Dice, numbered};

type Generic = DynRing<RationalFunction<QQ>>;

/// An operation on two ideals of a ring in two variables.
type Operation<R> = fn(&Ideal<R>, &Ideal<R>) -> Result<Ideal<R>>;

fn operations<K: Field>() -> Vec<(&'static str, Operation<DynRing<K>>)> {
    vec![
        ("sum", |i, j| i.sum(j)),
        ("intersection", |i, j| i.intersection(j)),
        ("quotient", |i, j| i.quotient(j)),
        ("saturation", |i, j| i.saturation(j)),
        ("eliminate", |i, _| i.eliminate(&i.ring().vars()[..1])),
        ("radical", |i, _| i.radical()),
        ("radical of a square", |i, _| i.pow(2)?.radical()),
        ("image", |i, j| {
            Ideal::new(i.ring(), &i.generators()[..1]).image(i.ring(), j.generators())
        }),
        ("kernel", |i, _| {
            let f = &i.generators()[0];
            RingMap::try_new(
                i.ring(),
                i.ring(),
                &[f.clone(), f * f * i.generators()[1].coefficient_of(1)?],
            )?
            .kernel()
        }),
        ("rational_image", |i, j| {
            let [f, g] = [0, 1].map(|k| j.generators()[k].clone());
            let line = Ideal::new(i.ring(), &i.generators()[..1]);
            line.rational_image(i.ring(), &[(g.clone(), g), (f, i.ring().one())])
        }),
        ("minimal_generators", |i, j| {
            let x = &i.ring().vars();
            let form =
                |f: &Poly<_>| Ok(&x[0] * f.coefficient_of(&x[0])? + &x[1] * f.coefficient_of(1)?);
            let forms = i.sum(j)?.generators().iter().map(form).collect::<Result<Vec<_>>>()?;
            Ideal::new(i.ring(), forms).minimal_generators()
        }),
        ("of_points", |i, j| {
            let x = &i.ring().vars()[0];
            let point = |f: &Poly<_>| Ok([f.coefficient_of(1)?, f.coefficient_of(x)?]);
            let points = i.sum(j)?.generators().iter().map(point).collect::<Result<Vec<_>>>()?;
            Ideal::try_of_points(i.ring(), &points)
        }),
    ]
}

/// Two polynomials of degree at most 2, whose coefficients vanish or coincide at small integers.
fn ideal(ring: &Generic, dice: &mut Dice) -> Result<Ideal<Generic>> {
    let coefficients = ["1", "a", "(a - 1)", "-(a + 1)", "2", "a^2"];
    let monomials = ["1", "1", "x0", "x0", "x1", "x0^2", "x0*x1", "x1^2"];
    let mut term = || format!("{}*{}", coefficients[dice.below(6)], monomials[dice.below(8)]);
    let text = format!("{} + {}, {} + {} + {}", term(), term(), term(), term(), term());
    Ok(Ideal::new(ring, ring.parse_list(&text)?))
}

#[test]
fn where_no_condition_vanishes_an_answer_specialises() -> Result<()> {
    let generic: Generic = numbered(FunctionField::new((), ["a"])?, 2, Order::GrevLex);
    let special = numbered::<QQ>((), 2, Order::GrevLex);
    let at = |polys: &[Poly<Generic>], a: i64| -> Result<Vec<_>> {
        polys.iter().map(|f| f.try_map_coefficients(&special, |c| c.try_eval(&[a]))).collect()
    };
    let mut dice = Dice(5);
    for ((name, general), (_, particular)) in operations().into_iter().zip(operations()) {
        let mut compared = 0;
        for round in 0..40 {
            let options = GroebnerOptions::new().method([Method::Auto, Method::F4][round % 2]);
            let i = ideal(&generic, &mut dice)?.with_options(options);
            let j = ideal(&generic, &mut dice)?;
            let basis = match general(&i, &j) {
                Err(poly_core::Error::NotZeroDimensional) => continue,
                answer => answer?.groebner_basis()?,
            };
            let conditions = basis.parameter_conditions();
            for a in
                (-2..=2).filter(|&a| conditions.iter().all(|c| c.try_eval(&[a]) != Ok(0.into())))
            {
                let [k, l] = [&i, &j].map(|i| {
                    Ok::<_, poly_core::Error>(Ideal::new(&special, at(i.generators(), a)?))
                });
                let expected = particular(&k?, &l?).and_then(|ideal| ideal.groebner_basis());
                let expected = expected.map(|basis| basis.polys().to_vec());
                assert_eq!(at(basis.polys(), a), expected, "{name} of {i} and {j} at {a}");
                compared += 1;
            }
        }
        assert!(compared >= 20, "{name}: {compared}");
    }
    Ok(())
}

#[test]
fn a_radical_has_its_discriminant_as_a_condition() -> Result<()> {
    field!(P = QQ(a));
    ring!(R = P[x]);
    for ideal in [ideal!(R: x^2 - a), ideal!(R: (x^2 - a)^2)] {
        let basis = ideal.radical()?.groebner_basis()?;
        assert_eq!(basis.polys(), polys![R: x^2 - a]);
        assert_eq!(basis.parameter_conditions(), [coeff!(P: a)]);
    }
    Ok(())
}

#[test]
fn a_quotient_by_a_generic_unit_says_where_it_is_none() -> Result<()> {
    field!(K = QQ(a));
    ring!(R = K[x, y]);
    let basis = ideal!(R: x - a, y^2).quotient_by(poly!(R: x + y))?.groebner_basis()?;
    assert_eq!(basis.polys(), polys![R: x - a, y^2]);
    assert_eq!(basis.parameter_conditions(), [coeff!(K: a)]);
    Ok(())
}
