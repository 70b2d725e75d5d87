//! F4's short cuts and the proof modulo primes, against Buchberger's algorithm and criterion.

use dashu_int::IBig;
use groebner_layer::f4::is_basis_with;
use kernel::budget::Meter;
use kernel::lifting::Primes;
use kernel::monomial::Layout;
use kernel::raw::fractions::primitive;
use poly_core::prelude::*;
use poly_core::{Progress, Result};
use test_support::dice::Dice;

use super::lifting::raws;

fn by(method: Method) -> GroebnerOptions {
    GroebnerOptions::new().method(method)
}

/// Long rows in many degrees inherit strips and pivots. The kinds of system stay regular to the end, or
/// stop being so by a common factor, by more equations than variables, or by terms that are missing.
#[test]
fn bounds_and_inherited_rows_change_no_basis() -> Result<()> {
    let mut dice = Dice(24);
    for round in 0..48 {
        let prime = Prime::new([3, 101, 32003, 2147483647][round / 12])?;
        let order = [Order::GrevLex, Order::GrLex, Order::Weighted(vec![1, 2, 1, 1, 2])]
            [round / 4 % 3]
            .clone();
        let ring = DynRing::<DynGF>::new(prime, ["a", "b", "c", "d", "e"], order)?;
        let mut random =
            |degree, terms| Poly::random(&ring, 0..=degree, terms, dice.below(1 << 30) as u64);
        let terms = if round % 4 == 3 { 7 } else { usize::MAX };
        let mut polys = [2, 2, 3, 2, 3]
            .map(|degree| random(degree, terms))
            .into_iter()
            .collect::<Result<Vec<_>>>()?;
        match round % 4 {
            1 => polys[4] = random(1, 3)? * &polys[0] + random(2, terms)?,
            2 => polys.push(random(2, terms)? * &polys[1] + random(1, 2)? * &polys[2] + &polys[3]),
            _ => {}
        }
        let ideal = Ideal::new(&ring, polys);
        let expected = ideal.clone().with_options(by(Method::Buchberger)).groebner_basis()?;
        for proved in [false, true] {
            assert_eq!(
                ideal.clone().with_options(by(Method::F4).proved(proved)).groebner_basis()?,
                expected,
                "round {round}"
            );
        }
    }
    Ok(())
}

#[test]
fn a_regular_sequence_needs_no_matrix_of_zeros_and_no_luck() -> Result<()> {
    let ring =
        DynRing::<DynGF>::new(Prime::new(32003)?, (0..8).map(|i| format!("x{i}")), Order::GrevLex)?;
    let quadrics = (0..8).map(|seed| Poly::random(&ring, 0..=2, usize::MAX, seed));
    let ideal =
        Ideal::new(&ring, quadrics.collect::<Result<Vec<_>>>()?).with_options(by(Method::F4));
    let budget = Budget::new()
        .on_progress(|event| assert!(!matches!(event, Progress::MatrixReduced { new: 0, .. })));
    assert!(budget.run(|| ideal.groebner_basis())?.is_proved());
    assert_eq!(ideal.degree()?, 256.into());
    Ok(())
}

/// Each change is a multiple of the first primes that the proof takes, so only its bounds can notice it.
#[test]
fn the_proof_modulo_primes_accepts_a_basis_and_nothing_near_it() -> Result<()> {
    let ring = DynRing::<QQ>::new((), ["a", "b", "c", "d", "e"], Order::GrevLex)?;
    let (layout, meter, mut dice) = (&Layout::grevlex(5), &Meter::UNLIMITED, Dice(5));
    for round in 0..12 {
        let mut form =
            |degree| Poly::random(&ring, degree..=degree, usize::MAX, dice.below(1 << 30) as u64);
        let mut forms = vec![form(2)?, form(2)?, form(3)?];
        if round % 2 == 1 {
            let (x, y) = (form(1)?, form(1)?);
            forms = vec![&x * &forms[0], &x * &forms[1] + &y * &forms[0], &y * &forms[1], form(3)?];
        }
        let basis = Ideal::new(&ring, forms.clone())
            .with_options(by(Method::Buchberger))
            .groebner_basis()?;
        let (basis, forms) = (
            primitive(&raws(layout, basis.polys()), meter)?,
            primitive(&raws(layout, &forms), meter)?,
        );
        assert!(is_basis_with(layout, &basis, &forms, meter)?);
        assert!(!is_basis_with(layout, &basis[..basis.len() - 1], &forms, meter)?);
        for count in [0, 3, 12, 40] {
            let change: IBig =
                Primes::new(0).take(count).map(|prime| IBig::from(prime.get())).product();
            let (mut other_basis, mut other_forms) = (basis.clone(), forms.clone());
            for polys in [&mut other_basis, &mut other_forms] {
                let index = dice.below(polys.len());
                let place = 1 + dice.below(polys[index].len() - 1);
                polys[index].coeffs[place].0 += &change;
            }
            assert!(
                !is_basis_with(layout, &other_basis, &forms, meter)?,
                "round {round}, {count} primes"
            );
            assert!(
                !is_basis_with(layout, &basis, &other_forms, meter)?,
                "round {round}, {count} primes"
            );
        }
    }
    Ok(())
}
