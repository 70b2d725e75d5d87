//! Solutions of systems whose points are known.

use std::collections::HashSet;

use poly_core::prelude::*;
use poly_core::{Error, Result};
use test_support::dice::{Dice, numbered};

use super::{in_some_fields, some_ring};

fn set<K: Coeff>(points: Vec<Vec<K>>) -> HashSet<Vec<K>> {
    points.into_iter().collect()
}

fn random_points<K: Field>(ring: &DynRing<K>, dice: &mut Dice) -> Vec<Vec<K>> {
    // Few values, so that coordinates repeat.
    let values: Vec<K> = (0..4).map(|_| dice.coeff(ring.coeff_ctx())).collect();
    (0..dice.below(9))
        .map(|_| (0..ring.arity()).map(|_| values[dice.below(4)].clone()).collect())
        .collect()
}

fn solves_back<K: Field>(ctx: K::Ctx, rounds: u64) -> Result<()> {
    for seed in 0..rounds {
        let mut dice = Dice(seed);
        let ring = some_ring::<K>(&ctx, &mut dice);
        let points = random_points(&ring, &mut dice);
        let (radical, expected) = (Ideal::try_of_points(&ring, &points)?, set(points.clone()));
        assert!(poly_core::is_reduced_basis(radical.generators())?);
        let doubled = Ideal::try_of_points(&ring, &points[..points.len().min(seed as usize % 3)])?;
        let solutions = (&radical * doubled).solve()?;
        assert_eq!(
            (solutions.count()?, set(solutions.points()?)),
            (expected.len().into(), expected.clone())
        );
        assert_eq!(
            solutions.count_with_multiplicity()? > solutions.count()?,
            seed % 3 > 0 && !points.is_empty()
        );
        assert!(
            solutions.radical()?.equals(&radical)?
                && (solutions.kind() == SolutionKind::Empty) == points.is_empty()
        );
        match solutions.univariate_representation() {
            Ok(representation) => {
                let values = expected
                    .iter()
                    .map(|point| representation.form().try_eval(point))
                    .collect::<Result<HashSet<_>>>()?;
                assert_eq!(
                    representation
                        .polynomial()
                        .roots()?
                        .into_iter()
                        .map(|root| root.0)
                        .collect::<HashSet<_>>(),
                    values
                );
            }
            Err(error) => assert!(
                error == Error::FieldTooSmall
                    && K::size(&ctx).is_some_and(|q| q < points.len().pow(2).into())
            ),
        }
    }
    Ok(())
}

#[test]
fn the_ideal_of_random_points_solves_back() -> Result<()> {
    in_some_fields!(solves_back, 60);
    solves_back::<Algebraic<QQ>>(Extension::cyclotomic(4, "i")?, 8)?;
    solves_back::<Algebraic<DynGF>>(Extension::finite(Prime::new(2)?, 3, "a")?, 20)
}

#[test]
fn boxes_hold_the_points() -> Result<()> {
    for seed in 0..30 {
        let mut dice = Dice(seed);
        let ring = some_ring::<QQ>(&(), &mut dice);
        let (mut points, scale) = (
            random_points(&ring, &mut dice),
            [coeff!(QQ: 1), coeff!(QQ: 1/4), coeff!(QQ: 1/3^70), coeff!(QQ: 10^30)],
        );
        points.iter_mut().flatten().for_each(|x| *x *= &scale[seed as usize % 4]);
        let solutions = Ideal::try_of_points(&ring, &points)?
            .with_options(GroebnerOptions::new().proved(true))
            .solve()?;
        let (real, complex, f) =
            (solutions.real()?, solutions.complex(20)?, dice.poly(&ring, 2, 2, true));
        assert!(
            solutions.is_proved()
                && real.len() == set(points.clone()).len()
                && complex.len() == real.len()
        );
        for point in &points {
            let holds = |sides: Vec<&poly_core::Interval>| {
                sides.iter().zip(point).all(|(side, x)| side.contains(x))
            };
            let [own] = &real
                .iter()
                .filter(|one| holds(one.coordinates().iter().collect()))
                .collect::<Vec<_>>()[..]
            else {
                panic!("{point:?}")
            };
            assert_eq!(
                complex
                    .iter()
                    .filter(|one| holds(one.coordinates().iter().map(|z| &z.0).collect()))
                    .count(),
                1
            );
            assert_eq!(own.sign(&f)?, f.try_eval(point)?.cmp(&0.into()));
            assert!(
                own.to_f64()?
                    .iter()
                    .zip(point)
                    .all(|(a, b)| (a - b.to_f64()).abs() <= b.to_f64().abs() * f64::EPSILON)
            );
            let mut own = (*own).clone();
            own.refine(700)?;
            assert!(
                holds(own.coordinates().iter().collect())
                    && own.coordinates().iter().all(|side| side.width() <= coeff!(QQ: 1/2^700))
            );
        }
    }
    Ok(())
}

fn every_point<K: Field>(ctx: K::Ctx, rounds: u64) -> Result<()> {
    let (ring, q) =
        (numbered::<K>(ctx.clone(), 3, Order::Lex), K::size(&ctx).unwrap().to_i64().unwrap());
    let all: Vec<Vec<K>> = (0..q.pow(3))
        .map(|i| [i % q, i / q % q, i / q / q].map(|digit| K::element(&ctx, &digit.into())).into())
        .collect();
    for seed in 0..rounds {
        let mut dice = Dice(seed);
        let ideal = Ideal::new(&ring, (0..seed % 4).map(|_| dice.nonzero(&ring, 3, 3)));
        let is_zero = |point: &&Vec<K>| {
            ideal.generators().iter().all(|f| f.try_eval(point).unwrap().is_zero())
        };
        let (expected, found): (Vec<_>, _) =
            (all.iter().filter(is_zero).cloned().collect(), ideal.points()?);
        assert_eq!(
            (ideal.count_points()?, found.len(), set(found)),
            (expected.len().into(), expected.len(), set(expected)),
            "{ideal}"
        );
    }
    Ok(())
}

#[test]
fn points_over_a_finite_field_in_any_dimension() -> Result<()> {
    [2, 3, 11].into_iter().try_for_each(|p| every_point::<DynGF>(Prime::new(p)?, 24))?;
    every_point::<Algebraic<DynGF>>(Extension::finite(Prime::new(3)?, 2, "a")?, 8)
}

#[test]
fn larger_systems_with_and_without_a_proof() -> Result<()> {
    ring!(R = QQ[a, b, c, d, e]);
    let cyclic = ideal!(R:
        a + b + c + d + e, a*b + b*c + c*d + d*e + e*a, a*b*c + b*c*d + c*d*e + d*e*a + e*a*b,
        a*b*c*d + b*c*d*e + c*d*e*a + d*e*a*b + e*a*b*c, a*b*c*d*e = 1,
    );
    for proved in [false, true] {
        let solutions = cyclic
            .clone()
            .with_options(GroebnerOptions::new().method(Method::F4).proved(proved))
            .solve()?;
        assert_eq!((solutions.count()?, solutions.is_proved()), (70.into(), proved));
        let real = solutions.real()?;
        assert!(real.len() == 10 && real[0].sign(poly!(R: a*b*c*d*e - 1))?.is_eq());
        // In each solution the product of the coordinates is 1.
        for z in solutions.complex(60)? {
            let (re, im) = z
                .to_f64()
                .into_iter()
                .fold((1.0, 0.0), |(a, b), (c, d)| (a * c - b * d, a * d + b * c));
            assert!((re - 1.0).hypot(im) < 1e-14);
        }
    }
    Ok(())
}

#[test]
fn what_cannot_be_listed_is_an_error() -> Result<()> {
    ring!(R = QQ[x, y]);
    let line = ideal!(R: x^2 + y^2).solve()?;
    assert_eq!(
        (line.kind(), line.count(), line.real().err()),
        (
            SolutionKind::Infinite { dimension: 1 },
            Err(Error::NotZeroDimensional),
            Some(Error::NotZeroDimensional)
        )
    );
    assert_eq!(ideal!(R: x).points(), Err(Error::NotZeroDimensional));
    let fat = ideal!(R: x^40000, y^2 - 1).solve()?;
    assert_eq!((fat.count()?, fat.count_with_multiplicity()?), (2.into(), 80000.into()));
    field!(P = GF(2)(t));
    ring!(S = P[x]);
    let inseparable = ideal!(S: x^2 = t).solve()?;
    assert!(
        inseparable.count_with_multiplicity()? == 2.into()
            && matches!(inseparable.count(), Err(Error::Unsupported(_)))
    );
    assert_eq!(ideal!(S: (x^2 - t)*(x - 1)).solve()?.points()?, [[coeff!(P: 1)]]);
    let point = Ideal::zero(&numbered::<QQ>((), 0, Order::Lex)).solve()?;
    assert_eq!(
        (point.points()?, point.real()?.len(), point.complex(10)?.len()),
        (vec![vec![]], 1, 1)
    );
    Ok(())
}

#[test]
fn lifted_representations_over_number_fields_match_exact_ones() -> Result<()> {
    for seed in 0..12 {
        let mut dice = Dice(seed);
        let field = Extension::cyclotomic([4, 3, 5][seed as usize % 3], "w")?;
        let ring = DynRing::<Algebraic<QQ>>::new(field, ["x", "y"], Order::GrevLex)?;
        let (x, y, w) = (ring.var("x")?, ring.var("y")?, ring.parse("w")?);
        // Symmetric zeros defeat the single variables, and a square gives multiple ones.
        let line = &x + &w * &y + dice.below(5);
        let first = match seed % 4 {
            0 => x.pow(4) - &w * y.pow(2) - 2,
            1 => line.pow(2) * (x.pow(2) - 3),
            _ => x.pow(4) + &line * &y + 1,
        };
        let ideal = Ideal::new(&ring, [first, y.pow(4) + x.pow(2) - 1 - dice.below(3)]);
        let lifted = ideal.solve()?;
        let exact = ideal.clone().with_options(GroebnerOptions::new().proved(true)).solve()?;
        assert!(exact.is_proved() && (seed % 4 == 1 || !lifted.is_proved()), "{ideal}");
        assert_eq!(
            (lifted.count()?, lifted.points()?.len()),
            (exact.count()?, exact.points()?.len())
        );
        let found = lifted.univariate_representation()?;
        for (var, numerator) in [&x, &y].into_iter().zip(found.numerators()) {
            let at_form =
                |f: &Poly<_>| RingMap::try_new(f.ring(), &ring, &[found.form().clone()])?.apply(f);
            let miss = var * at_form(&found.denominator())? - at_form(numerator)?;
            assert!(exact.radical()?.contains(miss)?, "{ideal}");
            assert!(exact.radical()?.contains(at_form(found.polynomial())?)?, "{ideal}");
        }
    }
    Ok(())
}
