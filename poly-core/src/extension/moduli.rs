//! The moduli that the library chooses.

use crate::arithmetic::{Arithmetic, Generic, with_prime_field};
use crate::budget::Meter;
use crate::coeff::{Field, Prime, QQ, ZZ};
use crate::error::{Error, Result};
use crate::factor::finite::is_irreducible;
use crate::raw::Context;

/// The first irreducible monic polynomial of this degree: by its greatest digit, then as a number.
pub fn least_irreducible<K: Field>(cx: Context<'_, K>, degree: u32) -> Result<Vec<K>> {
    if K::size(cx.ctx).is_none() || !(1..=4096).contains(&degree) {
        return Err(Error::Unsupported(format!(
            "a chosen extension of degree {degree}: the field must be finite, and the degree from 1 to 4096"
        )));
    }
    let (field, mut digits, mut height) =
        (Generic::<K>::new(cx.ctx), vec![0_u64; degree as usize], 0);
    let prime = K::size(cx.ctx).and_then(|size| Prime::checked(size.to_i64()?.unsigned_abs()));
    loop {
        if digits.contains(&height) && (degree == 1 || digits[0] > 0) {
            let coeffs = digits.iter().map(|&digit| K::element(cx.ctx, &digit.into()));
            let candidate: Vec<K> = coeffs.chain([cx.integer(1)]).collect();
            let is_found = match prime {
                Some(prime) => over_prime(prime, &digits, cx.meter)?,
                None => is_irreducible(&field, &candidate, cx.meter)?,
            };
            if is_found {
                return Ok(candidate);
            }
        }
        let place = digits.iter().position(|&digit| digit < height);
        digits[..place.unwrap_or(degree as usize)].fill(0);
        match place {
            Some(place) => digits[place] += 1,
            None => height += 1,
        }
    }
}

fn over_prime(prime: Prime, digits: &[u64], meter: &Meter) -> Result<bool> {
    with_prime_field!(&prime, |field| {
        is_irreducible(
            &field,
            &digits.iter().chain(&[1]).map(|&digit| field.integer(digit)).collect::<Vec<_>>(),
            meter,
        )
    })
}

/// Each divisor d with μ(n/d) ≠ 0, and whether that is -1. The first is n.
pub fn mobius_divisors(n: usize) -> Vec<(usize, bool)> {
    let (mut divisors, mut rest) = (vec![(n, false)], n);
    for p in 2..=n {
        if rest.is_multiple_of(p) {
            divisors.extend(divisors.clone().into_iter().map(|(d, is_odd)| (d / p, !is_odd)));
        }
        while rest.is_multiple_of(p) {
            rest /= p;
        }
    }
    divisors
}

/// The product of (x^d - 1)^μ(n/d) over the divisors d of n.
pub fn cyclotomic(n: u32) -> Result<Vec<QQ>> {
    if !(1..=1 << 16).contains(&n) {
        return Err(Error::Unsupported(format!(
            "the cyclotomic field of order {n}: it must be from 1 to 65536"
        )));
    }
    let mut divisors = mobius_divisors(n as usize);
    divisors.sort_by_key(|divisor| divisor.1);
    let mut f = vec![ZZ::from(1)];
    for (d, is_below) in divisors {
        // With g = f (x^d - 1), each g[i] is f[i - d] - f[i].
        f.resize(if is_below { f.len() - d } else { f.len() + d }, 0.into());
        for step in 0..f.len() {
            let i = if is_below { step } else { f.len() - 1 - step };
            f[i] = i.checked_sub(d).map_or(0.into(), |earlier| f[earlier].clone()) - &f[i];
        }
    }
    Ok(f.into_iter().map(QQ::from).collect())
}
