//! Ideals that are spliced into `ideal!`.

use kernel::error::or_panic;

use super::run::{Slot, ideal_of};
use crate::ideal::Ideal;
use crate::poly::Operand;
use crate::ring::Ring;

/// A splice that is a whole entry of `ideal!`. `IS_IDEAL` keeps the impls apart, and is inferred.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not an element or an ideal of the ring `{R}`",
    label = "expected a polynomial, variable, coefficient or ideal of `{R}`",
    note = "to move it from another ring, use `.try_into_ring(..)`"
)]
pub trait IdealEntry<R: Ring, const IS_IDEAL: bool> {
    fn slot(&self, position: usize) -> Slot<'_, R>;
}

#[diagnostic::do_not_recommend]
impl<R: Ring, T: Operand<R>> IdealEntry<R, false> for T {
    fn slot(&self, _: usize) -> Slot<'_, R> {
        Slot::operand(self)
    }
}

#[diagnostic::do_not_recommend]
impl<R: Ring> IdealEntry<R, true> for Ideal<R> {
    fn slot(&self, position: usize) -> Slot<'_, R> {
        Slot::Ideal(position, self)
    }
}

#[diagnostic::do_not_recommend]
impl<R: Ring> IdealEntry<R, true> for &Ideal<R> {
    fn slot(&self, position: usize) -> Slot<'_, R> {
        Slot::Ideal(position, self)
    }
}

impl<'a, R: Ring> Slot<'a, R> {
    pub fn entry<const IS_IDEAL: bool>(
        position: usize,
        value: &'a impl IdealEntry<R, IS_IDEAL>,
    ) -> Self {
        value.slot(position)
    }
}

/// The ideal of a literal whose entries may be ideals. As a sum does, it has the options of the first and
/// the caveats of all.
#[track_caller]
pub fn ideal_of_entries<R: Ring>(program: &str, slots: &[Slot<'_, R>]) -> Ideal<R> {
    let mut whole = ideal_of(program, slots);
    for slot in slots.iter().rev() {
        let Slot::Ideal(position, ideal) = *slot else { continue };
        let (before, rest) = whole.generators().split_at(position);
        let generators = [before, ideal.generators(), &rest[1..]].concat();
        or_panic(crate::ring::check_same(whole.ring(), ideal.ring()));
        whole = ideal.derived(whole.ring().clone(), generators).resting_on(&whole);
    }
    whole
}
