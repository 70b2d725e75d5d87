//! Linear recurrences, by the Berlekamp–Massey algorithm (Mas69) for several sequences at once (SS06).

use super::add_shifted;
use crate::arithmetic::Arithmetic;
use crate::budget::Meter;
use crate::error::Result;
use crate::gather::Gather;

/// A sequence, and the last recurrence that one of its terms outgrew.
struct Strand<E> {
    /// The terms so far lie at the end, the newest first.
    terms: Vec<E>,
    outgrown: Vec<E>,
    /// The inverse of what that recurrence missed by, the number of terms then, and its length.
    inverse: E,
    time: usize,
    length: usize,
}

/// The shortest recurrence that some sequences have in common, as their terms come in.
pub struct Recurrence<'a, A: Arithmetic> {
    field: &'a A,
    strands: Vec<Strand<A::Element>>,
    current: Vec<A::Element>,
    length: usize,
    time: usize,
}

impl<'a, A: Arithmetic> Recurrence<'a, A> {
    /// For `count` sequences of at most this many terms.
    pub fn new(field: &'a A, count: usize, terms: usize) -> Self {
        let strand = |_| Strand {
            terms: vec![field.zero(); terms],
            outgrown: Vec::new(),
            inverse: field.one(),
            time: 0,
            length: 0,
        };
        Recurrence {
            field,
            strands: (0..count).map(strand).gather(),
            current: vec![field.one()],
            length: 0,
            time: 0,
        }
    }

    /// Takes the next term of each sequence.
    pub fn push(&mut self, terms: impl IntoIterator<Item = A::Element>) {
        let field = self.field;
        self.time += 1;
        for (strand, term) in self.strands.iter_mut().zip(terms) {
            let newest = strand.terms.len() - self.time;
            strand.terms[newest] = term;
            // A recurrence says nothing of the terms that start it.
            let miss = (self.time > self.length)
                .then(|| field.dot(&self.current, &strand.terms[newest..]));
            let Some(miss) = miss.filter(|miss| !field.is_zero(miss)) else { continue };
            let (age, factor) =
                (self.time - strand.time, field.neg(&field.mul(&miss, &strand.inverse)));
            let outgrown = (age + strand.length > self.length).then(|| self.current.clone());
            if !strand.outgrown.is_empty() {
                add_shifted(field, &mut self.current, &factor, age, &strand.outgrown);
            }
            if let Some(outgrown) = outgrown {
                (strand.outgrown, strand.inverse, strand.time) =
                    (outgrown, field.inv(&miss), self.time);
                (strand.length, self.length) = (self.length, age + strand.length);
            }
        }
    }

    /// Whether one more miss would make the recurrence longer than `bound`. If the whole sequences have
    /// one within that bound, this is it. Of m sequences in general position, that takes (1 + 1/m) `bound` terms.
    pub fn is_final(&self, bound: usize) -> bool {
        self.strands.iter().all(|strand| self.time - strand.time + strand.length >= bound)
    }

    /// Its monic polynomial.
    pub fn polynomial(mut self) -> Vec<A::Element> {
        self.current.resize(self.length + 1, self.field.zero());
        self.current.reverse();
        self.current
    }
}

/// The monic polynomial of the shortest linear recurrence of one sequence.
pub fn recurrence<A: Arithmetic>(
    field: &A,
    sequence: &[A::Element],
    meter: &Meter,
) -> Result<Vec<A::Element>> {
    let mut recurrence = Recurrence::new(field, 1, sequence.len());
    for term in sequence {
        meter.check()?;
        recurrence.push([term.clone()]);
    }
    Ok(recurrence.polynomial())
}
