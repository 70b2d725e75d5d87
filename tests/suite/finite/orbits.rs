//! Separating sets, invariant fields, symmetric systems and SAGBI bases.

use poly_core::Result;
use poly_core::prelude::*;
use test_support::dice::{Dice, numbered};

type R = DynRing<QQ>;

#[test]
fn fewer_invariants_separate_and_generate_the_field() -> Result<()> {
    let ring = numbered::<DynGF>(Prime::new(31)?, 2, Order::GrevLex);
    let group = MatrixGroup::try_new(&ring, &[[[2, 0], [0, 2]]])?;
    let invariants = group.invariant_ring()?;
    let separating = invariants.separating_invariants()?;
    assert!(
        separating.len() < invariants.generators().len() && group.invariant_field()?.len() == 3
    );
    let points = (0..31 * 31).map(|at| {
        separating.iter().map(|f| f.try_eval(&[at / 31, at % 31]).unwrap()).collect::<Vec<_>>()
    });
    assert_eq!(points.collect::<std::collections::HashSet<_>>().len(), 1 + (31 * 31 - 1) / 5);
    Ok(())
}

#[test]
fn a_symmetric_system_has_one_solution_for_each_orbit() -> Result<()> {
    let ring = R::new((), ["x", "y", "z"], Order::GrevLex)?;
    let invariants = MatrixGroup::cyclic(&ring)?.invariant_ring()?;
    for (text, orbits) in
        [("x + y + z - 6, x*y*z - 6, x^2 + y^2 + z^2 - 14", 2), ("x^2 - x, y^2 - y, z^2 - z", 4)]
    {
        let ideal = Ideal::new(&ring, ring.parse_list(text)?);
        let values = invariants.solve_orbits(&ideal)?.points()?;
        let sizes = values
            .iter()
            .map(|values| invariants.fiber(values)?.points().map(|points| points.len()))
            .sum::<Result<usize>>()?;
        assert_eq!((values.len(), sizes), (orbits, ideal.points()?.len()));
    }
    Ok(())
}

#[test]
fn subduction_decides_membership_as_elimination_does() -> Result<()> {
    let dice = &mut Dice(1);
    let mut complete = 0;
    for round in 0..30 {
        let order = [Order::GrevLex, Order::GrLex][round / 2 % 2].clone();
        let ring = numbered::<DynGF>(Prime::new(101)?, 1 + round % 2, order);
        let algebra =
            Subalgebra::new(&ring, (0..2 + round % 2).map(|i| dice.nonzero(&ring, 2, 3 + i % 2)))?;
        let basis = algebra.sagbi_basis(12)?;
        assert!(basis.polys().iter().all(|f| algebra.contains(f) == Ok(true)));
        complete += usize::from(basis.is_complete());
        for f in [dice.nonzero(&ring, 2, 5), &algebra.generators()[0] * &algebra.generators()[1]] {
            let poly_core::Subduction { expression, remainder: rest, .. } = basis.subduce(&f)?;
            assert_eq!(
                RingMap::try_new(expression.ring(), &ring, basis.polys())?.apply(&expression)?
                    + &rest,
                f
            );
            assert!(!basis.is_complete() || rest.is_zero() == algebra.contains(&f)?);
        }
    }
    assert!(complete > 15);
    let ring = R::new((), ["x", "y"], Order::Lex)?;
    let endless = Subalgebra::new(&ring, ring.parse_list("x + y, x*y, x*y^2")?)?.sagbi_basis(6)?;
    assert!(!endless.is_complete() && endless.polys().last() == Some(&ring.parse("x*y^5")?));
    Ok(())
}
