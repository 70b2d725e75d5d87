//! Matrix groups and their invariants.

use poly_core::prelude::*;
use poly_core::{Error, Result};
use serde_json::Value;

ring!(R = QQ[x, y]);

#[test]
fn bad_generators_are_refused() {
    let group =
        |generators: &[[[i32; 2]; 2]]| MatrixGroup::try_new(&R, generators).map(|g| g.order());
    assert_eq!(group(&[]), Ok(1));
    assert!(matches!(
        group(&[[[0, 1], [1, 0]], [[1, 2], [2, 4]]]),
        Err(Error::SingularMatrix { index: 1, .. })
    ));
    for infinite in [
        &[[[1, 1], [0, 1]]][..],
        &[[[-1, 1], [0, -1]]],
        &[[[2, 0], [0, 1]]],
        &[[[0, 1], [1, 1]]],
        &[[[0, -1], [1, 0]], [[0, -1], [1, -1]]],
    ] {
        assert_eq!(group(infinite), Err(Error::InfiniteGroup), "{infinite:?}");
    }
    let (cos, sin) = (coeff!(QQ: 3/5), coeff!(QQ: 4/5));
    let rotation = MatrixGroup::new(&R, [[[&cos, &-&sin], [&sin, &cos]]]);
    assert_eq!(rotation.err(), Some(Error::InfiniteGroup));
    let ragged = MatrixGroup::try_new(&R, &[[vec![1, 0], vec![1]]]);
    assert!(matches!(ragged, Err(Error::ArityMismatch { .. })));
}

#[test]
fn a_huge_finite_group_meets_the_limit() {
    ring!(F = GF(2147483647)[x, y]);
    assert!(matches!(MatrixGroup::new(&F, [[[1, 1], [0, 1]]]), Err(Error::GroupTooLarge { .. })));
}

#[test]
fn the_modular_case_has_invariants_but_no_average() -> Result<()> {
    ring!(F = GF(3)[x, y]);
    let shears = MatrixGroup::new(&F, [[[1, 1], [0, 1]]])?;
    assert_eq!(shears.invariants_of_degree(3)?, polys![F: y^3, x^3 - x*y^2]);
    assert!(matches!(shears.reynolds(F::x), Err(Error::ModularCase { order: 3, .. })));
    assert!(matches!(shears.invariant_ring(), Err(Error::ModularCase { order: 3, .. })));
    Ok(())
}

#[test]
fn edge_cases() -> Result<()> {
    let trivial = MatrixGroup::new(&R, [[[1, 0], [0, 1]]])?;
    assert_eq!(trivial.invariant_ring()?.generators(), polys![R: y, x]);
    assert_eq!(trivial.invariants_of_degree(0)?, [R.one()]);
    assert!(matches!(trivial.invariants_of_degree(1 << 30), Err(Error::Unsupported(_))));
    let point = DynRing::<QQ>::new((), [""; 0], Order::Lex)?;
    assert_eq!(MatrixGroup::new(&point, [[[0; 0]; 0]])?.invariant_ring()?.generators(), []);
    Ok(())
}

#[test]
fn the_average_projects_onto_the_invariants() -> Result<()> {
    ring!(L = QQ[x, y], Lex);
    let hexagon = MatrixGroup::new(&L, [[[1, -1], [1, 0]], [[0, 1], [1, 0]]])?;
    let average = hexagon.reynolds(poly!(L: (x + 2y + 1)^6))?;
    assert!(hexagon.is_invariant(&average) && average.total_degree() == Some(6));
    assert_eq!(hexagon.reynolds(&average)?, average);
    assert_eq!((hexagon.order(), hexagon.invariant_ring()?.degrees()), (12, vec![2, 6]));
    Ok(())
}

/// The parts of a case from `cases/invariants.json` that need no Molien series or relations.
fn check_listed<K: Field>(ctx: K::Ctx, case: &Value) -> Result<()> {
    let list = |value: &Value| value.as_array().unwrap().clone();
    let names: Vec<_> =
        list(&case["vars"]).iter().map(|v| v.as_str().unwrap().to_owned()).collect();
    let ring = DynRing::<K>::new(ctx, &names, Order::GrevLex)?;
    let entry = |text: &str| ring.parse(text).unwrap().coefficient_of(1).unwrap();
    let row = |row: &Value| -> Vec<K> {
        match row.as_u64() {
            Some(image) => (1..=names.len() as u64)
                .map(|j| entry(if j == image { "1" } else { "0" }))
                .collect(),
            None => list(row).iter().map(|e| entry(e.as_str().unwrap())).collect(),
        }
    };
    let matrices: Vec<Vec<_>> =
        list(&case["generators"]).iter().map(|g| list(g).iter().map(row).collect()).collect();
    let (group, expect, id) =
        (MatrixGroup::try_new(&ring, &matrices)?, &case["expect"], &case["id"]);
    assert_eq!(expect["order"], group.order(), "{id}");
    for degree in 0..5 {
        assert_eq!(
            expect["molien"][degree],
            group.invariants_of_degree(degree as u32)?.len(),
            "{id}"
        );
    }
    if !id.as_str().unwrap().starts_with("modular") {
        let invariants = group.invariant_ring()?;
        assert!(invariants.generators().iter().all(|f| group.is_invariant(f)), "{id}");
        assert_eq!(expect["generator_degrees"], Value::from(invariants.degrees()), "{id}");
    }
    Ok(())
}

#[test]
fn listed_groups_in_few_variables() -> Result<()> {
    let cases: Vec<Value> = serde_json::from_str(include_str!("cases/invariants.json")).unwrap();
    let mut checked = 0;
    for case in cases.iter().filter(|case| case["expect"]["order"].is_u64()) {
        let field = case["field"].as_str().unwrap();
        if field.contains('[') || case["vars"].as_array().unwrap().len() > 6 {
            continue;
        }
        match field.trim_matches(|c: char| !c.is_ascii_digit()).parse() {
            Ok(p) => check_listed::<DynGF>(Prime::new(p)?, case)?,
            Err(_) => check_listed::<QQ>((), case)?,
        }
        checked += 1;
    }
    assert_eq!(checked, 13);
    Ok(())
}
