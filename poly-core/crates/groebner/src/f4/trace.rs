//! A run of F4 with the useless rows left out, to be repeated modulo other primes (Tra89).

use std::sync::Arc;

use kernel::arithmetic::Arithmetic;
use kernel::budget::{Charge, Meter};
use kernel::error::Result;
use kernel::gather::Gather;
use kernel::random::Random;
use kernel::raw::Raw;

use super::Basis;
use super::linear::{Elimination, Goal, Macaulay, Mode};
use super::matrix::{Matrix, MonicRow};
use super::merged::Numbering;
use super::placement::Placement;
use super::store::Inputs;

pub struct Step {
    pub matrix: Matrix,
    pub mode: Mode,
    pub placement: Placement,
}

impl Step {
    pub(super) fn lines<A: Elimination>(
        &self,
        field: &A,
        coeffs: &[Vec<A::Element>],
        chance: Option<(Random, u32)>,
        meter: &Meter,
    ) -> Result<Vec<MonicRow<A::Element>>> {
        let macaulay = Macaulay::new(field, &self.matrix, coeffs, meter);
        let mut lines = A::echelon(&macaulay, self.mode, Goal { chance, ..Goal::default() })?.lines;
        self.matrix.put_divisors_last(&mut lines);
        Ok(lines)
    }
}

/// Which rows a trace keeps.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Recording {
    /// Those that did not reduce to zero.
    Useful,
    Whole,
}

/// A replay does no work on monomials. It checks that every row it reduces has the recorded lead
/// and fits the recorded support, but trusts that the rows left out still reduce to zero.
pub struct Trace {
    pub(super) generators: (Inputs, Placement),
    pub(super) steps: Vec<Step>,
    pub(super) interreduction: Option<(Step, Numbering)>,
    pub(super) elements: Vec<u32>,
    /// The monomials of the basis. A replay gives a coefficient, perhaps zero, for each.
    pub monomials: Arc<[Raw<()>]>,
    pub recording: Recording,
    /// Whether some polynomial had a lower degree than the matrix that gave it.
    pub has_falls: bool,
    pub(super) charge: Charge,
    pub(super) bytes: usize,
}

impl Trace {
    pub(super) fn new(
        input: Inputs,
        placement: Placement,
        recording: Recording,
        meter: &Meter,
    ) -> Result<Trace> {
        let (steps, interreduction, elements, monomials, bytes) = Default::default();
        let generators = (input, placement);
        let charge = meter.charge(0)?;
        Ok(Trace {
            generators,
            steps,
            interreduction,
            elements,
            monomials,
            recording,
            has_falls: false,
            charge,
            bytes,
        })
    }

    pub(super) fn record(&mut self, step: Step) -> Result<()> {
        if step.matrix.targets.is_empty() {
            return Ok(());
        }
        self.bytes += step.matrix.bytes();
        self.steps.push(step);
        self.charge.set(self.bytes)
    }

    pub(super) fn record_interreduction(&mut self, step: Step, merged: Numbering) -> Result<()> {
        self.bytes += step.matrix.bytes();
        self.interreduction = Some((step, merged));
        self.charge.set(self.bytes)
    }

    pub(super) fn complete<A: Arithmetic>(
        mut self,
        field: &A,
        basis: Basis<A::Element>,
    ) -> (Vec<Vec<A::Element>>, Trace) {
        let (shapes, coeffs) = (basis.store.shapes, basis.store.coeffs);
        let monomials = |&i: &u32| shapes.assemble(i, (), &coeffs[i as usize], |_| Some(()));
        self.monomials = basis.elements.iter().map(monomials).collect();
        self.elements = basis.elements;
        (self.extract(field, coeffs), self)
    }

    fn extract<A: Arithmetic>(
        &self,
        field: &A,
        mut coeffs: Vec<Vec<A::Element>>,
    ) -> Vec<Vec<A::Element>> {
        let decreasing = |&i: &u32| {
            let mut row = std::mem::take(&mut coeffs[i as usize]);
            row.reserve_exact(1);
            row.push(field.integer(1));
            row.reverse();
            row
        };
        self.elements.iter().map(decreasing).gather()
    }

    /// The polynomials with these coefficients, of which `coeff` drops the zeros.
    pub fn polys<E, K>(&self, rows: Vec<Vec<E>>, coeff: impl Fn(E) -> Option<K>) -> Vec<Raw<K>> {
        let poly = |(monomials, row): (&Raw<()>, Vec<E>)| monomials.with_coeffs(row, &coeff);
        self.monomials.iter().zip(rows).map(poly).gather()
    }

    /// The coefficients of the basis for other coefficients of the generators, or `None` if the
    /// computation takes another course.
    pub fn replay<A: Elimination>(
        &self,
        field: &A,
        generators: &[Vec<A::Element>],
        meter: &Meter,
    ) -> Result<Option<Vec<Vec<A::Element>>>> {
        self.replay_with(field, generators, None, meter)
    }

    /// With a seed, random combinations stand in for the rows, and a misfit goes unnoticed with
    /// probability below 2^-41.
    pub fn replay_with<A: Elimination>(
        &self,
        field: &A,
        generators: &[Vec<A::Element>],
        seed: Option<u64>,
        meter: &Meter,
    ) -> Result<Option<Vec<Vec<A::Element>>>> {
        let bits = 42 + self.steps.len().next_power_of_two().ilog2();
        let Some(mut coeffs) = self.first_coeffs(field, generators) else { return Ok(None) };
        let mut charge = meter.charge(0)?;
        let mut bytes = 0;
        for (step, k) in self.steps.iter().zip(0..) {
            let chance = seed.map(|seed| (Random::new(seed).fork(k), bits));
            let lines = step.lines(field, &coeffs, chance, meter)?;
            let Some(rows) = step.placement.fill(field, lines) else { return Ok(None) };
            bytes += rows.iter().map(|row| field.bytes(row)).sum::<usize>();
            charge.set(bytes)?;
            coeffs.extend(rows);
        }
        self.finish(field, coeffs, meter)
    }

    pub(super) fn first_coeffs<A: Arithmetic>(
        &self,
        field: &A,
        generators: &[Vec<A::Element>],
    ) -> Option<Vec<Vec<A::Element>>> {
        let (input, placement) = &self.generators;
        placement.fill(field, input.lines(field, generators.iter().map(Vec::as_slice)))
    }

    /// The basis, from the polynomials of all steps.
    pub(super) fn finish<A: Elimination>(
        &self,
        field: &A,
        mut coeffs: Vec<Vec<A::Element>>,
        meter: &Meter,
    ) -> Result<Option<Vec<Vec<A::Element>>>> {
        if let Some((step, numbering)) = &self.interreduction {
            let tails =
                A::remainders(&Macaulay::new(field, &step.matrix, &coeffs, meter), step.mode)?;
            let Some(rows) = step.placement.fill(field, numbering.lines(tails)) else {
                return Ok(None);
            };
            coeffs.extend(rows);
        }
        Ok(Some(self.extract(field, coeffs)))
    }
}
