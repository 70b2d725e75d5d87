//! Matrices over the integers, and through them over the rationals.

use dashu_int::ops::BitTest;
use dashu_int::{IBig, UBig};

use super::echelon::Echelon;
use super::fraction_free::eliminate;
use super::{Rows, map};
use crate::arithmetic::kronecker::greatest_bits;
use crate::arithmetic::{Arithmetic, Small};
use crate::budget::Meter;
use crate::coeff::{Prime, QQ, ZZ, symmetric};
use crate::error::Result;
use crate::raw::Context;
use crate::raw::fractions::{lowest_terms, make_primitive, numerators};

/// The matrix times the common denominator of its entries, and that number.
pub fn cleared(rows: &[Vec<QQ>], meter: &Meter) -> Result<(Rows<ZZ>, ZZ)> {
    let (entries, denominator) = numerators(&rows.concat(), meter)?;
    let mut entries = entries.into_iter();
    Ok((rows.iter().map(|row| entries.by_ref().take(row.len()).collect()).collect(), denominator))
}

pub fn reduce(cx: Context<'_, QQ>, rows: &[Vec<QQ>]) -> Result<Echelon<QQ>> {
    let mut integral = Vec::new();
    for row in rows.iter().filter(|row| !row.iter().all(QQ::is_zero)) {
        let mut row = numerators(row, cx.meter)?.0;
        make_primitive(&mut row);
        integral.push(row);
    }
    let eliminated =
        eliminate(&cx.over::<ZZ>(&()), integral, true)?.expect("the integers divide exactly");
    let (pivots, mut reduced) = (eliminated.pivots, Vec::new());
    let last = eliminated
        .rows
        .last()
        .zip(pivots.last())
        .map_or(IBig::ONE, |(row, &pivot)| row[pivot].0.clone());
    let (sign, denominator) = last.clone().into_parts();
    for (mut row, &own) in eliminated.rows.into_iter().zip(&pivots) {
        pivots.iter().for_each(|&pivot| {
            row[pivot] = ZZ(if pivot == own { last.clone() } else { IBig::ZERO })
        });
        reduced.push(lowest_terms(
            row.into_iter().map(|entry| entry.0 * sign).collect(),
            &denominator,
            cx.meter,
        )?);
    }
    Ok(Echelon { rows: reduced, pivots })
}

/// Integers that are signed sums of principal minors, from their images modulo enough primes.
///
/// By Hadamard, such a sum is at most the product of 1 + |row|.
pub fn from_images(
    rows: &[Vec<ZZ>],
    meter: &Meter,
    image: impl Fn(&Small, Rows<u32>) -> Result<Vec<u32>>,
) -> Result<Vec<ZZ>> {
    let row_bits = |row: &Vec<ZZ>| {
        greatest_bits(row.iter().map(|entry| &entry.0)) + row.len().ilog2() as usize / 2 + 2
    };
    let bits = rows.iter().map(row_bits).sum::<usize>() + 2;
    let (mut values, mut modulus) = (Vec::<IBig>::new(), UBig::ONE);
    let mut fields = (0..1 << 30).rev().filter_map(Prime::checked).filter_map(Small::new);
    while let Some(field) = fields.next().filter(|_| modulus.bit_len() <= bits) {
        meter.check()?;
        let image = image(&field, map(rows, |entry| field.residue(&entry.0)))?;
        let inverse = field.inv(&field.residue(modulus.as_ibig()));
        values.resize(image.len(), IBig::ZERO);
        for (value, wanted) in values.iter_mut().zip(image) {
            *value += &modulus * field.mul(&field.sub(&wanted, &field.residue(value)), &inverse);
        }
        modulus *= field.prime.get();
    }
    Ok(values.into_iter().map(|value| ZZ(symmetric(value, &modulus))).collect())
}
