//! Buchberger's criterion over the integers, as a matrix for each degree that is reduced modulo primes.
//!
//! Most pairs need no reduction in the degrees where the leads have the Hilbert function of a regular
//! sequence. Let the basis lie in the ideal below such a degree. If some targets reduce to zero, and
//! their cofactors at the polynomials of that degree form an invertible matrix, then those lie in the ideal
//! too. And they span it there, since no ideal with such generators is larger (Fro85).

use kernel::budget::{Meter, progress};
use kernel::coeff::ZZ;
use kernel::error::Result;
use kernel::gather::Gather;
use kernel::monomial::{Divisors, Layout};
use kernel::raw::{Raw, common_level};
use kernel::sort::StableSort;

use super::Job;
use super::bounds::Bounds;
use super::certificate::{independent_targets, vanishes};
use super::integral::Integral;
use super::symbolic::Builder;
use crate::pairs::Pairs;

/// Whether `basis` is a Gröbner basis by which the generators reduce to zero. All are homogeneous and not
/// zero, and no lead in the basis divides another. The answer is certain.
pub fn is_basis_with(
    layout: &Layout,
    basis: &[Raw<ZZ>],
    generators: &[Raw<ZZ>],
    meter: &Meter,
) -> Result<bool> {
    let polys: Vec<&Raw<ZZ>> = basis.iter().chain(generators).gather();
    layout.widening(common_level(polys.iter().copied()), |packing| {
        let (mut system, shapes) = Integral::new(layout, packing, &polys, meter)?;
        let count = basis.len() as u32;
        let degree_of = |&i: &u32| packing.weight(shapes.lead(i));
        let mut pending: Vec<u32> = (count..polys.len() as u32).gather();
        let job = Job::new(layout, meter, None);
        let mut bounds = Bounds::new(&job, pending.iter().map(degree_of));
        let mut pairs = Pairs::new(packing);
        pairs.insert_all(
            &shapes.leads_from(0)[..basis.len() * packing.words()],
            meter,
            &mut |lead, colons| {
                bounds.as_mut().map_or(Ok(()), |bounds| bounds.adjoin(&job, packing, lead, colons))
            },
        )?;
        let divisors = Divisors::new(packing, (0..count).map(|i| (i, shapes.lead(i))));
        let total = pairs.waiting();
        let mut done = None;
        while let Some(degree) = pending.iter().map(degree_of).chain(pairs.least_sugar()).min() {
            // A polynomial in a degree without targets is not shown to lie in the ideal.
            let is_passed = |i| (done.map_or(0, |done| done + 1)..degree).contains(&degree_of(&i));
            bounds.take_if(|bounds| !bounds.agrees_up_to(degree) || (0..count).any(is_passed));
            done = Some(degree);
            let new: Vec<u32> = (0..count).filter(|i| degree_of(i) == degree).gather();
            let selected = pairs.pop_all(degree, &divisors);
            let due: Vec<u32> = pending.extract_if(.., |i| degree_of(i) == degree).gather();
            if bounds.is_some() && new.is_empty() {
                continue;
            }
            let mut builder = Builder::new(packing, &shapes, meter)?;
            builder.add_pairs(&selected, 0)?;
            for element in due {
                let column = builder.column(shapes.lead(element));
                builder.add_target(element, column)?;
            }
            let mut matrix = builder.finish(&|monomial| divisors.first(packing, monomial))?.0;
            matrix.targets.stable_sort_by_key(|row| row.lead);
            let _charge = meter.charge(matrix.bytes())?;
            if bounds.is_some() {
                match independent_targets(&mut system, &matrix, &new)? {
                    Some(sources) => matrix = matrix.pruned(&sources),
                    None => bounds = None,
                }
            }
            if !matrix.targets.is_empty() && !vanishes(&mut system, &matrix)? {
                return Ok(false);
            }
            meter.report(progress::proof(total - pairs.waiting(), total));
        }
        Ok(true)
    })
}
