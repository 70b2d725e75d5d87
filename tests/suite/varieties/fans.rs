//! Gröbner fans, against bases in random weighted orders and against gfan.

use std::process::{Command, Stdio};

use poly_core::Result;
use poly_core::prelude::*;
use test_support::dice::{Dice, numbered};

type R = DynRing<QQ>;

fn sparse(count: usize) -> impl Iterator<Item = Ideal<R>> {
    let mut dice = Dice(1);
    (0..count).map(move |round| {
        let ring: R = numbered((), 3 + round % 2, Order::GrevLex);
        Ideal::new(&ring, (0..2).map(|i| dice.nonzero(&ring, 2 + i, 2 + round % 3 / 2)))
    })
}

#[test]
fn every_weight_lies_in_the_cone_of_its_basis() -> Result<()> {
    let dice = &mut Dice(2);
    for ideal in sparse(12) {
        let (fan, ring) = (ideal.groebner_fan()?, ideal.ring());
        let mut initial: Vec<_> =
            fan.cones().iter().map(|cone| cone.initial_ideal().to_string()).collect();
        initial.sort();
        assert!(initial.windows(2).all(|pair| pair[0] != pair[1]));
        for cone in fan.cones() {
            let weight: Vec<i64> = cone.weight().iter().map(|&w| w.into()).collect();
            assert!(ideal.initial_ideal(&weight)?.equals(&cone.initial_ideal().to_ideal())?);
        }
        for _ in 0..10 {
            let weight: Vec<u32> = (0..ring.arity()).map(|_| 1 + dice.below(40) as u32).collect();
            let weighted = ring.with_order(Order::Weighted(weight.clone()))?;
            let leads = ideal
                .groebner_basis_in_ring(&weighted)?
                .leading_ideal()
                .to_ideal()
                .try_into_ring(ring)?;
            let cone = fan
                .cones()
                .iter()
                .find(|cone| cone.initial_ideal().to_ideal().equals(&leads) == Ok(true))
                .unwrap();
            assert!(cone.facet_normals().iter().all(|normal| {
                normal.iter().zip(&weight).map(|(a, &w)| a * i64::from(w)).sum::<i64>() >= 0
            }));
            assert!(poly_core::is_groebner_basis(
                Ideal::new(ring, fan.universal_basis()).try_into_ring(&weighted)?.generators()
            )?);
        }
        let lowest = ideal.initial_ideal(&vec![-1; ring.arity()])?;
        assert!(lowest.equals(&ideal.tangent_cone(&vec![0; ring.arity()])?)?);
        if ring.arity() == 3 {
            assert_eq!(
                fan.picture()?.to_string().matches("fill-opacity").count(),
                fan.cones().len()
            );
        }
    }
    Ok(())
}

#[test]
fn the_rational_normal_quartic_has_42_initial_ideals() -> Result<()> {
    let ideal = Ideal::try_toric(
        &numbered::<QQ>((), 5, Order::GrevLex),
        &[[1, 1, 1, 1, 1], [0, 1, 2, 3, 4]],
    )?;
    assert_eq!(ideal.groebner_fan()?.cones().len(), 42);
    Ok(())
}

#[test]
#[ignore = "needs gfan"]
fn gfan_counts_the_same_bases() -> Result<()> {
    for ideal in sparse(60) {
        let file = format!("{}/fan.txt", env!("CARGO_TARGET_TMPDIR"));
        let names = ["a", "b", "c", "d"][..ideal.ring().arity()].join(",");
        let polys =
            ideal.generators().iter().map(ToString::to_string).collect::<Vec<_>>().join(",");
        let polys = (0..4).fold(polys, |text, v| text.replace(&format!("x{v}"), &"abcd"[v..=v]));
        std::fs::write(&file, format!("Q[{names}]{{{}}}", polys.replace([' ', '*'], ""))).unwrap();
        let output = Command::new("gfan_bases")
            .stdin(std::fs::File::open(&file).unwrap())
            .stderr(Stdio::null())
            .output()
            .unwrap();
        assert_eq!(
            ideal.groebner_fan()?.cones().len() + 1,
            output.stdout.iter().filter(|&&byte| byte == b'{').count(),
            "{ideal}"
        );
    }
    Ok(())
}
