//! Multiplicities, algebraic coordinates and embeddings.

use std::collections::HashSet;

use poly_core::prelude::*;
use poly_core::{AlgebraicNumber, Error, Result};
use test_support::dice::{Dice, numbered};

ring!(R = QQ[x, y]);

#[test]
fn fat_points_have_the_multiplicities_that_they_were_given() -> Result<()> {
    for seed in 0..25 {
        let dice = &mut Dice(seed);
        let (mut ideal, mut expected) = (ideal!(R: 1), HashSet::new());
        for a in 0..1 + dice.below(4) as i64 {
            let (b, m, n) =
                (dice.below(2) as i64, 1 + dice.below(3) as u32, 1 + dice.below(2) as u32);
            let point = Ideal::new(&R, [(R::x - a).pow(m), (R::y - b + R::x - a).pow(n)]);
            ideal = ideal.product(&point)?;
            expected.insert((vec![QQ::from(a), QQ::from(b)], ZZ::from(m * n)));
        }
        let rational =
            |all: Vec<AlgebraicNumber>| all.iter().map(|x| x.to_rational().unwrap()).collect();
        let solutions = ideal.solve()?;
        let real =
            solutions.real()?.into_iter().map(|p| Ok((rational(p.exact()?), p.multiplicity()?)));
        assert_eq!(real.collect::<Result<HashSet<_>>>()?, expected);
        let all = solutions
            .complex(0)?
            .into_iter()
            .map(|p| Ok((rational(p.exact()?), p.multiplicity()?)));
        assert_eq!(all.collect::<Result<HashSet<_>>>()?, expected);
    }
    Ok(())
}

#[test]
fn coordinates_are_roots_of_their_minimal_polynomials() -> Result<()> {
    for seed in 0..20 {
        let dice = &mut Dice(seed);
        let ring = numbered::<QQ>((), 2, Order::Lex);
        let [f, g, h] = [2, 1, 2].map(|degree| dice.poly(&ring, 5, degree, false));
        let solutions = Ideal::new(&ring, [&f * g.pow(2), h]).solve()?;
        if solutions.kind() != SolutionKind::Finite {
            continue;
        }
        let (mut total, mut real) = (ZZ::from(0), HashSet::new());
        for point in solutions.complex(64)? {
            total += point.multiplicity()?;
            let exact = point.exact()?;
            for (number, (re, im)) in exact.iter().zip(point.to_f64()) {
                assert!(number.minimal_polynomial().is_irreducible()?);
                assert!((number.to_f64().0 - re).hypot(number.to_f64().1 - im) < 1e-12);
            }
            real.extend(exact.iter().all(AlgebraicNumber::is_real).then_some(exact));
        }
        assert_eq!(total, solutions.count_with_multiplicity()?);
        for point in solutions.real()? {
            let exact = point.exact()?;
            for (number, x) in exact.iter().zip(ring.vars()) {
                let f = number.minimal_polynomial();
                assert!(
                    point
                        .sign(RingMap::try_new(f.ring(), &ring, &[x.to_poly()])?.apply(f)?)?
                        .is_eq()
                );
            }
            let difference = &ring.vars()[0] - &ring.vars()[1];
            assert_eq!(exact[0].partial_cmp(&exact[1]), Some(point.sign(difference)?));
            assert!(real.remove(&exact));
        }
        assert!(real.is_empty());
    }
    Ok(())
}

#[test]
fn comparison_is_exact_and_only_real_numbers_have_an_order() -> Result<()> {
    let close = ideal!(R: x^2 = 2, y^2 = 2 + 1/10^80).solve()?.positive()?[0].exact()?;
    assert!(close[0] < close[1]);
    let other = ideal!(R: x^4 = 2, y = x^2).solve()?.positive()?[0].exact()?;
    assert!(other[1] == close[0] && other[0].minimal_polynomial().to_string() == "t^4 - 2");
    let nearly_real = ideal!(R: x^2 = -1/10^80, y = -x).solve()?.complex(0)?[0].exact()?;
    assert!(!nearly_real[0].is_real() && nearly_real[0].partial_cmp(&nearly_real[1]).is_none());
    assert_eq!(AlgebraicNumber::from(coeff!(QQ: -3/2)).to_string(), "-3/2");
    Ok(())
}

#[test]
fn an_embedding_picks_the_solutions() -> Result<()> {
    field!(K = QQ[a] / (a ^ 2 - 2));
    ring!(S = K[x, y]);
    let solutions = ideal!(S: x^2 = a, (y - a*x)^2).solve()?;
    for (root, is_real) in [(1.4, true), (-1.4, false)] {
        let all = solutions.complex_in_embedding((root, 0.0), 64)?;
        assert_eq!(all.len(), 2);
        for point in all {
            let exact = point.exact()?;
            assert_eq!(point.multiplicity()?, 2.into());
            assert_eq!(exact[1].minimal_polynomial().to_string(), "t^4 - 8");
            assert!(exact.len() == 2 && exact.iter().all(|x| x.is_real() == is_real));
        }
    }
    for point in [(0.1, 0.0), (f64::NAN, 0.0)] {
        assert!(matches!(
            solutions.complex_in_embedding(point, 64),
            Err(Error::InvalidArgument(_))
        ));
    }
    assert!(matches!(
        ideal!(R: x, y).solve()?.complex_in_embedding((0.0, 0.0), 8),
        Err(Error::Unsupported(_))
    ));
    Ok(())
}
