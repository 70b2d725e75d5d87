//! A trace of useful rows as bytes. `docs/cluster.md` describes the format.

use std::sync::Arc;

use kernel::budget::Meter;
use kernel::gather::Gather;
use kernel::raw::Raw;

use super::linear::Mode;
use super::matrix::{Matrix, Row};
use super::merged::Numbering;
use super::placement::{Placement, Slot};
use super::store::Inputs;
use super::trace::{Recording, Step, Trace};
use crate::bytes::{Reader, Writer};

const VERSION: u8 = 1;

/// The bound of a word that may have any value.
const ANY: u64 = 1 << 32;

fn write_placement(writer: &mut Writer, Placement { supports, slots }: &Placement) {
    let slots: Vec<u32> =
        slots.iter().flat_map(|slot| [slot.lead, slot.support, slot.len]).gather();
    writer.rows(supports).words(&slots);
}

fn write_step(writer: &mut Writer, Step { matrix, mode, placement }: &Step) {
    writer.number((*mode == Mode::Dense).into()).count(matrix.free).rows(&matrix.strips);
    for rows in [&matrix.pivots, &matrix.targets] {
        let words = rows.iter().flat_map(|row| [row.element, row.lead, row.strip, row.len]);
        writer.words(&words.gather::<Vec<_>>());
    }
    write_placement(writer, placement);
}

/// Reads the steps in turn, and refuses numbers that are out of range.
struct Steps<'a, 'b> {
    reader: &'a mut Reader<'b>,
    /// The length of each tail so far.
    lengths: Vec<u32>,
}

impl Steps<'_, '_> {
    fn placement(&mut self) -> Option<Placement> {
        let supports = self.reader.list(|reader| reader.words(ANY))?;
        let slot = |&[lead, support, len]: &[u32; 3]| {
            (len as usize <= supports.get(support as usize)?.len()).then_some(Slot {
                lead,
                support,
                len,
            })
        };
        let slots =
            self.reader.words(ANY)?.as_chunks().0.iter().map(slot).gather::<Option<Vec<_>>>()?;
        self.lengths.extend(slots.iter().map(|slot| slot.len));
        Some(Placement { supports, slots })
    }

    fn rows(&mut self, strips: &[Vec<u32>]) -> Option<Vec<Row>> {
        let row = |&[element, lead, strip, len]: &[u32; 4]| {
            let fits = self.lengths.get(element as usize) == Some(&len)
                && len as usize <= strips.get(strip as usize)?.len();
            fits.then_some(Row { element, lead, strip, len })
        };
        self.reader.words(ANY)?.as_chunks().0.iter().map(row).gather()
    }

    fn step(&mut self, tails_only: bool) -> Option<Step> {
        let mode = *[Mode::Sparse, Mode::Dense].get(self.reader.number::<usize>()?)?;
        let free = self.reader.number::<u32>()? as usize;
        let strips = self.reader.list(|reader| reader.words(ANY))?;
        let (pivots, targets) = (self.rows(&strips)?, self.rows(&strips)?);
        let matrix =
            Matrix { free, strips, pivots, targets, tails_only, is_local: false, is_sorted: true };
        // The pivots of a strip form a staircase below their leads.
        let mut done = vec![0; matrix.strips.len()];
        for (row, column) in matrix.pivots.iter().zip(free..) {
            let start = std::mem::replace(&mut done[row.strip as usize], row.len as usize);
            let is_below = matrix.columns(row).get(start..)?.iter().all(|&c| c < row.lead);
            (is_below && row.lead as usize == column).then_some(())?;
        }
        let leads = matrix.targets.iter().filter(|_| !tails_only).map(|row| &row.lead);
        let is_inside =
            matrix.strips.iter().flatten().chain(leads).all(|&c| (c as usize) < matrix.width());
        Some(Step { matrix, mode, placement: self.placement().filter(|_| is_inside)? })
    }
}

pub type Monomials<'a> = dyn Fn(&mut Reader<'_>) -> Option<Arc<[Raw<()>]>> + 'a;

impl Trace {
    /// All but the monomials.
    pub fn write(&self, writer: &mut Writer) {
        let (inputs, placement) = &self.generators;
        let is_local = self.steps.iter().any(|step| step.matrix.is_local);
        writer.number(VERSION.into()).number(is_local.into());
        writer.list(&inputs.0, |writer, (lead, columns)| {
            _ = writer.number((*lead).into()).words(columns)
        });
        write_placement(writer, placement);
        writer.list(&self.steps, write_step);
        writer.list(self.interreduction.as_slice(), |writer, (step, numbering)| {
            write_step(writer, step);
            writer.words(&numbering.numbers);
        });
        writer.words(&self.elements);
    }

    /// The trace for generators with so many terms. `monomials` reads what follows it. A trace that is
    /// malformed, of another version or too large for the budget gives `None`, and can be learned again.
    pub fn read(
        reader: &mut Reader<'_>,
        terms: &[usize],
        monomials: &Monomials<'_>,
        meter: &Meter,
    ) -> Option<Trace> {
        let bytes = reader.0.len();
        let charge = meter.charge(bytes).ok()?;
        (reader.number() == Some(VERSION)).then_some(())?;
        let is_local = reader.number::<u8>()? == 1;
        let inputs =
            reader.list(|reader| Some((reader.number()?, Arc::from(reader.words(ANY)?))))?;
        inputs
            .iter()
            .map(|input: &(u32, Arc<[u32]>)| input.1.len() + 1)
            .eq(terms.iter().copied())
            .then_some(())?;
        let mut all = Steps { reader, lengths: Vec::new() };
        let generators = (Inputs(inputs), all.placement()?);
        let mut steps: Vec<Step> =
            (0..all.reader.number::<usize>()?).map(|_| all.step(false)).gather::<Option<_>>()?;
        steps.iter_mut().for_each(|step| step.matrix.is_local = is_local);
        let mut interreduction = None;
        if all.reader.number::<u8>()? == 1 {
            let step = all.step(true)?;
            let numbering = Numbering { free: step.matrix.free, numbers: all.reader.words(ANY)? };
            (numbering.numbers.len() == numbering.free + step.matrix.targets.len()).then_some(())?;
            interreduction = Some((step, numbering));
        }
        let elements = all.reader.words(all.lengths.len() as u64)?;
        let monomials = monomials(all.reader)?;
        let lengths = elements.iter().map(|&i| all.lengths[i as usize] as usize + 1);
        lengths.eq(monomials.iter().map(Raw::len)).then_some(())?;
        let (recording, has_falls) = (Recording::Useful, true);
        Some(Trace {
            generators,
            steps,
            interreduction,
            elements,
            monomials,
            recording,
            has_falls,
            charge,
            bytes,
        })
    }
}
