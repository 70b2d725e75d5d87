//! Resolutions against their definition, and Betti tables against minimal resolutions.

use std::collections::BTreeMap;

use poly_core::prelude::*;
use poly_core::{Error, FreeModule, FreeResolution, Grading, Module, ResolutionLimits, Result};

use super::{R, free_module, in_each_field, is_zero, submodule};

fn assert_exact(resolution: &FreeResolution<R>, steps: usize) -> Result<()> {
    for step in 1..=steps {
        let images = resolution.module(step - 1).submodule(resolution.map(step).columns())?;
        let kernel = images.syzygies()?;
        let next = kernel.ambient().submodule(resolution.map(step + 1).columns())?;
        assert!(kernel.equals(&next)?, "step {step} of {images}");
    }
    Ok(())
}

#[test]
fn resolutions_are_exact_complexes() -> Result<()> {
    in_each_field(24, |ring, dice| {
        let relations = submodule(&free_module(ring, dice)?, dice.below(3) > 0, dice)?;
        let module = relations.cokernel();
        let [any, minimal] = [module.resolution()?, module.minimal_resolution()?];
        assert!(relations.equals(&relations.ambient().submodule(any.map(1).columns())?)?);
        assert!(
            minimal
                .module(0)
                .submodule(minimal.map(1).columns())?
                .cokernel()
                .annihilator()?
                .equals(&module.annihilator()?)?
        );
        for resolution in [any, minimal] {
            assert!(
                (1..=resolution.length())
                    .all(|i| is_zero(&(resolution.map(i) * resolution.map(i + 1))))
            );
            assert_exact(&resolution, resolution.length())?;
        }
        Ok(())
    })
}

/// The minimal syzygies of each step are the next, with no frame.
fn by_syzygies(module: &Module<R>) -> Result<Vec<(usize, i64, usize)>> {
    let mut numbers = BTreeMap::new();
    let mut relations = module.minimal_presentation()?.relations().clone();
    for step in 0.. {
        if relations.ambient().rank() == 0 {
            break;
        }
        relations
            .ambient()
            .degrees()
            .iter()
            .for_each(|degree| *numbers.entry((step, degree[0])).or_default() += 1);
        relations = relations.syzygies()?;
    }
    Ok(numbers.into_iter().map(|((step, degree), count)| (step, degree, count)).collect())
}

#[test]
fn betti_numbers_count_minimal_syzygies_and_give_the_hilbert_series() -> Result<()> {
    in_each_field(40, |ring, dice| {
        let module = match dice.below(2) {
            0 => submodule(&free_module(ring, dice)?, true, dice)?.cokernel(),
            _ => Ideal::new(ring, (0..5).map(|i| dice.poly(ring, 1 + i % 3, 2 + i % 2, true)))
                .quotient_module(),
        };
        let table = module.betti_table()?;
        assert_eq!(table.entries().collect::<Vec<_>>(), by_syzygies(&module)?, "{module}");
        assert_eq!(table, module.minimal_resolution()?.betti_table());
        let mut sums = BTreeMap::<i64, i64>::new();
        table.entries().for_each(|(step, degree, count)| {
            *sums.entry(degree).or_default() += [1, -1][step % 2] * count as i64
        });
        sums.retain(|_, sum| *sum != 0);
        let series = module.hilbert_series()?;
        assert_eq!(
            sums,
            series.numerator().map(|(degree, c)| (degree[0], c.to_i64().unwrap())).collect()
        );

        let (length, row) = (dice.below(3), dice.below(3) as i64);
        let limits = ResolutionLimits::new().length(length).last_row(row);
        let part = module.betti_table_within(limits)?;
        assert!(
            part.entries().eq(table.entries().filter(|e| e.0 <= length && e.1 - e.0 as i64 <= row)),
            "{module}"
        );
        assert!(
            part.is_partial() && part == module.minimal_resolution_within(limits)?.betti_table()
        );
        Ok(())
    })
}

#[test]
fn rational_normal_curves_have_the_eagon_northcott_numbers() -> Result<()> {
    for degree in [3, 8] {
        let ring = test_support::dice::numbered::<QQ>((), degree + 1, Order::GrevLex);
        let x = ring.vars();
        let ideal =
            Ideal::new(&ring, PolyMatrix::from_rows(&ring, [&x[..degree], &x[1..]])?.minors(2)?);
        let binomial = |k: usize| (0..k).fold(1, |b, i| b * (degree - i) / (i + 1));
        let table = ideal.betti_table()?;
        assert!(
            table.is_proved()
                && table.entries().skip(1).eq((1..degree).map(|i| (
                    i,
                    i as i64 + 1,
                    i * binomial(i + 1)
                )))
        );
        assert!(ideal.is_cohen_macaulay()? && !ideal.is_gorenstein()?);
        let module = ideal.quotient_module();
        assert_eq!(
            (module.regularity()?, module.depth()?, module.projective_dimension()?),
            (Some(1), Some(2), Some(degree - 1))
        );
    }
    Ok(())
}

#[test]
fn a_residue_field_has_an_endless_resolution_over_a_singular_ring() -> Result<()> {
    let ring = R::new("QQ".parse()?, ["x", "y"], Order::GrevLex)?;
    let free = FreeModule::over_quotient(&Ideal::new(&ring, ring.parse_list("x^2, y^2")?), 1);
    let field = free.submodule(ring.vars().iter().map(|x| &free.unit_vectors()[0] * x))?.cokernel();
    let resolution = field.minimal_resolution_within(ResolutionLimits::new().length(4))?;
    assert!(resolution.is_partial() && resolution.betti_table().totals() == [1, 2, 3, 4, 5]);
    assert_exact(&resolution, 3)?;
    assert_eq!(field.tor(3, &field)?.relations().ambient().rank(), 4);
    assert_eq!(field.ext(2, &field)?.relations().ambient().rank(), 3);
    assert!(matches!(field.resolution(), Err(Error::Unsupported(_))));
    Ok(())
}

#[test]
fn other_gradings_are_asked_for_by_name() -> Result<()> {
    let ring = R::new("QQ".parse()?, ["x", "y", "z"], Order::Weighted(vec![3, 4, 5]))?;
    let curve =
        Ideal::new(&ring, ring.parse_list("x^3 - y*z, y^2 - x*z, z^2 - x^2*y, x^4 - x*y*z")?);
    let grading = Grading::new([[3, 4, 5]])?;
    assert!(matches!(curve.minimal_generators(), Err(Error::NotHomogeneous(_))));
    assert!(
        curve.is_homogeneous_in(&grading)?
            && curve.minimal_generators_in(&grading)?.generators().len() == 3
    );
    let table = curve.quotient_module_in(&grading)?.betti_table()?;
    assert!(table.entries().map(|e| (e.0, e.1)).eq([
        (0, 0),
        (1, 8),
        (1, 9),
        (1, 10),
        (2, 13),
        (2, 14)
    ]));

    let lines = Ideal::new(&ring, ring.parse_list("x*z, y^2*z")?);
    let series =
        lines.quotient_module_in(&Grading::new([[1, 1, 0], [0, 0, 1]])?)?.hilbert_series()?;
    for (degree, dimension) in [([4, 0], 5), ([1, 3], 1), ([2, 1], 0), ([-1, 0], 0)] {
        assert_eq!(series.coefficient(&degree)?, dimension.into());
    }
    Ok(())
}

#[test]
fn inhomogeneous_generators_of_a_graded_ideal_resolve_in_its_grading() -> Result<()> {
    ring!(S = QQ[x, y, z]);
    let grading = Grading::new([[1, 2, 3]])?;
    for (mixed, plain) in [
        (ideal!(S: y, y + x), ideal!(S: x, y)),
        (
            ideal!(S: x^2 - y + z^2 - y^3, z^2 - y^3, x*z - y^2),
            ideal!(S: x^2 - y, z^2 - y^3, x*z - y^2),
        ),
    ] {
        let [mixed, plain] = [mixed, plain].map(|ideal| ideal.quotient_module_in(&grading));
        let (mixed, table) = (mixed?, plain?.betti_table()?);
        assert_eq!(mixed.betti_table()?.to_string(), table.to_string());
        assert_eq!(mixed.minimal_resolution()?.betti_table().to_string(), table.to_string());
    }
    Ok(())
}
