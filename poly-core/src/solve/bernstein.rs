//! The coefficients of a polynomial in Bernstein's basis on an interval, and on its halves.

use dashu_int::ops::UnsignedAbs;
use dashu_int::{IBig, UBig};
use kernel::arithmetic::Isa;
use kernel::arithmetic::kronecker::greatest_bits;
use kernel::budget::Meter;
use kernel::error::Result;
use kernel::gather::Gather;

use super::dyadic::scaled;

/// The bits of a digit. A digit is stored in a `u64`, and each level of sums at most doubles it, so
/// this is also how many levels fit between two carries.
const DIGIT_BITS: usize = 32;

/// A positive multiple of the Bernstein coefficients of `f` on the interval from 0 to 2^`exponent`,
/// with the i-th times the binomial (n choose i) so that all are integers.
pub fn scaled_coefficients(f: &[IBig], exponent: i64, meter: &Meter) -> Result<Vec<IBig>> {
    // The variable is scaled to the unit interval, without denominators.
    let n = f.len() - 1;
    let shift =
        |i: usize| if exponent >= 0 { exponent * i as i64 } else { -exponent * (n - i) as i64 };
    let mut coeffs: Vec<IBig> =
        f.iter().enumerate().map(|(i, coeff)| scaled(coeff, shift(i))).gather();
    // These sums are the Taylor shift by 1 of the reversed polynomial.
    for top in (1..=n).rev() {
        meter.check()?;
        for i in 1..=top {
            let (below, rest) = coeffs.split_at_mut(i);
            rest[0] += &below[i - 1];
        }
    }
    Ok(coeffs)
}

/// A bound on the error that [`halves`] adds to each coefficient. It rounds once for each block of
/// levels, and once more for the result.
pub fn halving_error(degree: usize) -> u64 {
    (degree / DIGIT_BITS + 2) as u64
}

/// The Bernstein coefficients on the left and the right half, by de Casteljau's algorithm.
///
/// Each level of its triangle averages the neighbours in the level above. The first entries of the
/// levels are the left half's coefficients, and the last entries are the right half's in reverse.
///
/// Averaging commutes with adding a constant, so a bias makes all numbers positive. Each plane then
/// holds one digit of every number, and is summed by itself for a block of [`DIGIT_BITS`] levels, with
/// no carry and in loops that vectorise.
pub fn halves(coeffs: &[IBig]) -> [Vec<IBig>; 2] {
    let bits = greatest_bits(coeffs);
    let bias = IBig::ONE << bits;
    let mut planes = vec![vec![0_u64; coeffs.len()]; bits / DIGIT_BITS + 1];
    for (i, coeff) in coeffs.iter().enumerate() {
        let bytes = (coeff + &bias).unsigned_abs().to_le_bytes();
        for (plane, digit) in planes.iter_mut().zip(bytes.chunks(DIGIT_BITS / 8)) {
            plane[i] = digit.iter().rev().fold(0, |word, &byte| word << 8 | u64::from(byte));
        }
    }
    let mut sides = [vec![coeffs[0].clone()], vec![coeffs[coeffs.len() - 1].clone()]];
    // For each plane and each level of the block, this holds the first and the last sum.
    let mut edges = vec![[[0_u64; 2]; DIGIT_BITS]; planes.len()];
    let mut bytes = Vec::new();
    let (mut length, isa) = (coeffs.len(), Isa::best());
    while length > 1 {
        let levels = (length - 1).min(DIGIT_BITS);
        for (plane, edges) in planes.iter_mut().zip(&mut edges) {
            isa.run(
                #[inline(always)]
                || {
                    for (level, edge) in edges[..levels].iter_mut().enumerate() {
                        let row = &mut plane[..length - level];
                        for i in 1..row.len() {
                            row[i - 1] = row[i - 1].wrapping_add(row[i]);
                        }
                        *edge = [row[0], row[row.len() - 2]];
                    }
                },
            );
        }
        for level in 0..levels {
            for (side, half) in sides.iter_mut().enumerate() {
                bytes.clear();
                let mut carry = 0;
                for edges in &edges {
                    let sum = edges[level][side] + carry;
                    bytes.extend((sum as u32).to_le_bytes());
                    carry = sum >> DIGIT_BITS;
                }
                bytes.extend(carry.to_le_bytes());
                half.push(IBig::from(UBig::from_le_bytes(&bytes) >> (level + 1)) - &bias);
            }
        }
        length -= levels;
        // Carrying and dropping the lowest digit turns the sums of a full block into averages.
        let mut carries = planes.remove(0);
        carries.iter_mut().for_each(|digit| *digit >>= DIGIT_BITS);
        for plane in &mut planes {
            for (digit, carry) in plane[..length].iter_mut().zip(&mut carries) {
                let sum = *digit + *carry;
                *digit = sum & u64::from(u32::MAX);
                *carry = sum >> DIGIT_BITS;
            }
        }
        planes.push(carries);
    }
    sides[1].reverse();
    sides
}
