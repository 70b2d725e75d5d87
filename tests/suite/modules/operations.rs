//! Submodules against ideals with one variable for each component, and homology against its laws.

use poly_core::prelude::*;
use poly_core::{FreeModule, ModuleOrder, PolyVector, Result, Submodule};
use test_support::dice::numbered;

use super::{FIELDS, R, free_module, in_each_field, in_fields, is_zero, submodule};

/// The ideal of the vectors as linear forms in new variables, of all products of two of those, and of the
/// ring's ideal times each.
fn emulated(module: &Submodule<R>) -> Result<Ideal<R>> {
    let (free, n) = (module.ambient(), module.ambient().ring().arity());
    let ring: R = numbered(free.ring().coeff_ctx().clone(), n + free.rank(), Order::GrevLex);
    let units = &ring.vars()[n..];
    let mut polys: Vec<_> = units.iter().flat_map(|a| units.iter().map(move |b| a * b)).collect();
    for vector in module.generators() {
        let entries =
            vector.entries().iter().map(|f| f.change_ring(&ring)).collect::<Result<Vec<_>>>()?;
        polys.push(ring.sum(entries.iter().zip(units).map(|(f, unit)| f * unit))?);
    }
    for f in free.defining_ideal().generators() {
        let f = f.change_ring(&ring)?;
        polys.extend(units.iter().map(|unit| &f * unit));
    }
    Ok(Ideal::new(&ring, polys))
}

#[test]
fn submodules_act_as_the_ideals_that_emulate_them() -> Result<()> {
    in_fields(&[&FIELDS[..], &["QQ(t)"]].concat(), 15, |ring, dice| {
        let is_graded = dice.below(2) == 0;
        let modulo = Ideal::new(ring, (0..dice.below(2)).map(|_| dice.poly(ring, 2, 2, is_graded)));
        let order = [ModuleOrder::TermOverPosition, ModuleOrder::PositionOverTerm][dice.below(2)];
        let free = FreeModule::over_quotient(&modulo, 1 + dice.below(2)).with_order(order);
        let [a, b] = [submodule(&free, is_graded, dice)?, submodule(&free, is_graded, dice)?];
        let [i, j] = [emulated(&a)?, emulated(&b)?];
        assert!(emulated(&a.groebner_basis()?)?.equals(&i)?);
        assert!(emulated(&a.intersection(&b)?)?.equals(&i.intersection(&j)?)?);
        assert_eq!(a.contains_submodule(&b)?, i.contains_ideal(&j)?);
        let quotient = Ideal::new(
            i.ring(),
            a.quotient(&b)?.generators().iter().map(|f| f.change_ring(i.ring()).unwrap()),
        );
        let units = &i.ring().vars()[ring.arity()..];
        assert!(quotient.equals(&i.quotient(&j)?.eliminate(units)?)?, "{a} : {b} modulo {modulo}");

        let by = Ideal::new(ring, &ring.vars()[..2]);
        let (wide, linear) =
            (Ideal::new(i.ring(), &i.ring().vars()[..2]), Ideal::new(i.ring(), units));
        assert!(
            emulated(&a.quotient_by_ideal(&by)?)?
                .equals(&i.quotient(&wide)?.intersection(&linear)?)?
        );
        assert!(
            emulated(&a.saturation_by_ideal(&by)?)?
                .equals(&i.saturation(&wide)?.intersection(&linear)?)?
        );

        let vector = &b.generators()[0];
        let member = vector - a.reduce(vector)?;
        let factors = a.cofactors(&member)?.expect("it is a member");
        let rest = a.generators().iter().zip(factors).fold(member, |rest, (g, c)| rest - g * c);
        assert!(free.submodule(None::<PolyVector<R>>)?.contains(&rest)?);
        assert_eq!(a.cofactors(vector)?.is_some(), a.reduce(vector)?.is_zero());
        Ok(())
    })
}

#[test]
fn syzygies_of_a_basis_are_a_basis_in_schreyers_order() -> Result<()> {
    in_each_field(10, |ring, dice| {
        let given = submodule(&free_module(ring, dice)?, true, dice)?;
        let basis = given.groebner_basis()?;
        assert_eq!(
            given.change_matrix()? * given.to_matrix().transpose(),
            basis.to_matrix().transpose()
        );
        let syzygies = basis.schreyer_module()?.submodule(basis.syzygies()?.generators())?;
        assert!(is_zero(&(basis.to_matrix() * syzygies.to_matrix())));
        // The image of each lead is the lcm of two leads of the basis, so another of them divides it.
        let leads = basis.leading_terms()?;
        for lead in syzygies.leading_terms()? {
            let (i, factor) =
                lead.entries().into_iter().enumerate().find(|entry| !entry.1.is_zero()).unwrap();
            assert!(given.ambient().submodule(&leads[i + 1..])?.contains(&(&leads[i] * factor))?);
        }
        Ok(())
    })
}

#[test]
fn tor_is_symmetric_and_ext_finds_the_codimension() -> Result<()> {
    in_each_field(6, |ring, dice| {
        let a = submodule(&free_module(ring, dice)?, true, dice)?.cokernel();
        let b = submodule(&free_module(ring, dice)?, true, dice)?.cokernel();
        for step in 0..3 {
            assert_eq!(a.tor(step, &b)?.betti_table()?, b.tor(step, &a)?.betti_table()?);
        }
        assert_eq!(a.tensor(&b)?.betti_table()?, a.tor(0, &b)?.betti_table()?);
        assert_eq!(a.hom(&b)?.betti_table()?, a.ext(0, &b)?.betti_table()?);
        for map in a.homomorphisms(&b)? {
            let images =
                b.relations().ambient().submodule((map * a.relations().to_matrix()).columns())?;
            assert!(b.relations().contains_submodule(&images)?);
        }
        let whole = FreeModule::new(ring, 1).to_module();
        let dimensions = (0..=ring.arity())
            .map(|step| a.ext(step, &whole)?.dimension())
            .collect::<Result<Vec<_>>>()?;
        assert_eq!(
            dimensions.iter().position(Option::is_some),
            a.dimension()?.map(|d| ring.arity() - d)
        );
        assert_eq!(dimensions.iter().rposition(Option::is_some), a.projective_dimension()?);
        Ok(())
    })
}

#[test]
fn many_generators_have_the_syzygies_that_a_quotient_ring_finds() -> Result<()> {
    in_each_field(2, |ring, dice| {
        let wide: R = numbered(ring.coeff_ctx().clone(), 6, Order::GrevLex);
        let forms: Vec<_> = (0..34).map(|i| dice.poly(&wide, 2, 3 + i % 2, true)).collect();
        let found = Ideal::new(&wide, &forms).to_submodule().syzygies()?;
        // Modulo a power that lies beyond all syzygies, no bound on their degree is used.
        let free = FreeModule::over_quotient(&Ideal::new(&wide, [wide.vars()[0].pow(12)]), 1);
        let twin = free.submodule(forms.iter().map(|f| &free.unit_vectors()[0] * f))?.syzygies()?;
        let is_low =
            |vector: &&PolyVector<R>| vector.entries().iter().all(|f| f.total_degree() < Some(8));
        let low = found.ambient().submodule(twin.generators().iter().filter(is_low))?;
        assert!(found.equals(&low)? && found.generators().len() == low.generators().len());
        Ok(())
    })
}
