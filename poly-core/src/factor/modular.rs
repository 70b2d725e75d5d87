//! Euclid's algorithm in characteristic 0, run modulo primes so that nothing swells.

use crate::arithmetic::{Arithmetic, Generic, Small};
use crate::budget::Meter;
use crate::coeff::QQ;
use crate::dense;
use crate::error::Result;
use crate::lifting::{residues, until_accepted};

/// The image, if it has the same degree.
fn reduced(field: &Small, f: &[QQ]) -> Option<Vec<u32>> {
    residues(field, f).filter(|image| image.last() != Some(&0))
}

/// As [`dense::xgcd`]. A common divisor that is a combination of the two is their gcd.
pub fn xgcd(f: &[QQ], g: &[QQ], meter: &Meter) -> Result<[Vec<QQ>; 3]> {
    let ring = Generic::<QQ>::new(&());
    if f.len().min(g.len()) <= 6 {
        return dense::xgcd(&ring, f, g, meter);
    }
    let image = |field: &Small| {
        let (Some(f), Some(g)) = (reduced(field, f), reduced(field, g)) else { return Ok(None) };
        let [d, mut s, mut t] = dense::xgcd(field, &f, &g, meter)?;
        s.resize(g.len(), 0);
        t.resize(f.len(), 0);
        Ok(Some((d.len(), [d, s, t].concat())))
    };
    until_accepted(meter, image, |&length, values| {
        let (d, rest) = values.split_at(length);
        let [s, t] =
            [&rest[..g.len()], &rest[g.len()..]].map(|part| dense::trimmed(&ring, part.to_vec()));
        let integral = |a: &[QQ], b: &[QQ]| {
            let [(a, left), (b, right)] = [a, b].map(|part| {
                crate::raw::fractions::numerators(part, &Meter::UNLIMITED).unwrap_or_default()
            });
            (dense::mul(&Generic::of_domain(&()), &a, &b), left * right)
        };
        let ((first, left), (second, right)) = (integral(&s, f), integral(&t, g));
        let entry = |i: usize| {
            let [a, b] =
                [&first, &second].map(|product| product.get(i).cloned().unwrap_or_default());
            let wanted = d.get(i).cloned().unwrap_or_default();
            (a * &right + b * &left) * wanted.denominator() == wanted.numerator() * &left * &right
        };
        let is_gcd = (0..f.len() + g.len()).all(entry)
            && [f, g].iter().all(|h| dense::rem(&ring, h, d).is_empty());
        Ok(is_gcd.then(|| [d.to_vec(), s, t]))
    })
}

/// The monic gcd over QQ[a]/(`modulus`), where `divides` checks a candidate. Coefficients are
/// polynomials in a, and neither argument is zero.
///
/// Modulo a prime the coefficients need not form a field. But if Euclid's algorithm meets only units,
/// its outcome has at least the degree of the true gcd (van Hoeij and Monagan).
pub fn gcd(
    modulus: &[QQ],
    polys: [&[Vec<QQ>]; 2],
    meter: &Meter,
    divides: impl Fn(&[Vec<QQ>]) -> bool,
) -> Result<Vec<Vec<QQ>>> {
    let (ring, degree) = (Generic::<QQ>::new(&()), modulus.len() - 1);
    let image = |field: &Small| {
        let reduce = |f: &[Vec<QQ>]| {
            f.iter()
                .map(|coeff| Some(dense::trimmed(field, residues(field, coeff)?)))
                .collect::<Option<Vec<_>>>()
        };
        let (Some(modulus), Some(mut high), Some(mut low)) =
            (reduced(field, modulus), reduce(polys[0]), reduce(polys[1]))
        else {
            return Ok(None);
        };
        let quotient = dense::Modulus::new(field, &modulus);
        while let Some(lead) = low.last() {
            meter.check()?;
            let Some(inverse) = dense::inverse(field, lead, &modulus, meter)? else {
                return Ok(None);
            };
            low.iter_mut().for_each(|coeff| *coeff = quotient.mul(coeff, &inverse));
            while let Some(shift) = high.len().checked_sub(low.len()) {
                let factor = high.pop().unwrap_or_default();
                for (coeff, other) in high[shift..].iter_mut().zip(&low) {
                    *coeff =
                        dense::sub(field, std::mem::take(coeff), &quotient.mul(&factor, other));
                }
            }
            while high.pop_if(|coeff| coeff.is_empty()).is_some() {}
            std::mem::swap(&mut high, &mut low);
        }
        high.pop();
        high.iter_mut().for_each(|coeff| coeff.resize(degree, 0));
        Ok(Some((high.len(), high.concat())))
    };
    until_accepted(meter, image, |_, values| {
        let coeffs = values.chunks(degree).map(|coeff| dense::trimmed(&ring, coeff.to_vec()));
        let candidate: Vec<_> = coeffs.chain([vec![ring.one()]]).collect();
        Ok((candidate.len() == 1 || divides(&candidate)).then_some(candidate))
    })
}
