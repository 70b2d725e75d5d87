//! Dense univariate polynomials, as coefficients from the constant up.

use crate::budget::Meter;
use crate::engine::field::Arithmetic;
use crate::error::Result;

pub fn values<A: Arithmetic>(field: &A, mut sums: Vec<A::Sum>) -> Vec<A::Element> {
    sums.iter_mut().map(|sum| field.take(sum)).collect()
}

pub fn trimmed<A: Arithmetic>(field: &A, mut f: Vec<A::Element>) -> Vec<A::Element> {
    f.truncate(f.iter().rposition(|coeff| !field.is_zero(coeff)).map_or(0, |last| last + 1));
    f
}

/// `f += factor * z^shift * g`.
fn add_shifted<A: Arithmetic>(
    field: &A,
    f: &mut Vec<A::Element>,
    factor: &A::Element,
    shift: usize,
    g: &[A::Element],
) {
    f.resize(f.len().max(shift + g.len()), field.zero());
    field.add_multiple(&mut f[shift..], factor, g);
}

/// The monic polynomial of the shortest linear recurrence, by Berlekamp and Massey.
pub fn recurrence<A: Arithmetic>(
    field: &A,
    sequence: &[A::Element],
    meter: &Meter,
) -> Result<Vec<A::Element>> {
    let backwards: Vec<_> = sequence.iter().rev().cloned().collect();
    let (mut current, mut length) = (vec![field.integer(1)], 0);
    // The last shorter recurrence, the inverse of its miss, and how long ago that was.
    let (mut previous, mut previous_inverse, mut age) = (current.clone(), field.integer(1), 0);
    for n in 0..sequence.len() {
        meter.check()?;
        age += 1;
        let miss = field.dot(&current, &backwards[sequence.len() - 1 - n..]);
        if field.is_zero(&miss) {
            continue;
        }
        let outgrown = (2 * length <= n).then(|| current.clone());
        add_shifted(
            field,
            &mut current,
            &field.neg(&field.mul(&miss, &previous_inverse)),
            age,
            &previous,
        );
        if let Some(outgrown) = outgrown {
            (previous, previous_inverse, age, length) =
                (outgrown, field.inv(&miss), 0, n + 1 - length);
        }
    }
    current.resize(length + 1, field.zero());
    current.reverse();
    Ok(current)
}

/// The inverse of `g` modulo `f`, to which it is prime, by Euclid's algorithm.
pub fn inverse<A: Arithmetic>(
    field: &A,
    g: Vec<A::Element>,
    f: &[A::Element],
    meter: &Meter,
) -> Result<Vec<A::Element>> {
    let (mut high, mut low) =
        ((f.to_vec(), Vec::new()), (trimmed(field, g), vec![field.integer(1)]));
    while let [_, .., lead] = &low.0[..] {
        meter.check()?;
        let scale = field.neg(&field.inv(lead));
        while let Some(shift) = high.0.len().checked_sub(low.0.len()) {
            let factor = field.mul(&high.0[high.0.len() - 1], &scale);
            add_shifted(field, &mut high.0, &factor, shift, &low.0);
            add_shifted(field, &mut high.1, &factor, shift, &low.1);
            high.0 = trimmed(field, high.0);
        }
        std::mem::swap(&mut high, &mut low);
    }
    field.scale(&mut low.1, &field.inv(&low.0[0]));
    Ok(low.1)
}

/// `a * b` modulo the monic `f`, with one coefficient fewer than `f`, as `a` has.
pub fn product_modulo<A: Arithmetic>(
    field: &A,
    a: &[A::Element],
    b: &[A::Element],
    f: &[A::Element],
) -> Vec<A::Element> {
    let (degree, mut sums) = (f.len() - 1, field.zero_sums(a.len() + b.len()));
    for (shift, coeff) in a.iter().enumerate() {
        field.add_scaled(&mut sums[shift..], coeff, b);
    }
    for top in (degree..sums.len()).rev() {
        let factor = field.neg(&field.take(&mut sums[top]));
        field.add_scaled(&mut sums[top - degree..top], &factor, f);
    }
    sums.truncate(degree);
    values(field, sums)
}
