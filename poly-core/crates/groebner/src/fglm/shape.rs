//! Sparse FGLM (FM17, Wie86) for a basis in shape position: f(z), and x - g(z) for every other
//! variable x.

use kernel::dense::{self, Dense, Recurrence};
use kernel::error::Result;
use kernel::gather::Gather;
use kernel::monomial::Layout;
use kernel::random::Random;
use kernel::raw::Raw;
use kernel::sort::StableSort;

use super::quotient::Quotient;
use crate::f4::Elimination;

/// The shortest recurrence f of L(b z^i), for a random linear form L and some monomials b. If its degree is the dimension,
/// also the N_h, for 1 and for each residue h, such that N_h / f is the generating series of L(h z^i).
///
/// f divides the minimal polynomial of z. If its degree is the dimension, the powers of z span the
/// quotient, so the answer is certain: h N_1 is N_h modulo f. For an unlucky L, N_1 has no inverse.
pub fn fractions<A: Elimination>(
    quotient: &mut Quotient<'_, A>,
    z: usize,
    residues: &[Vec<A::Element>],
    random: &mut Random,
) -> Result<(Dense<A>, Vec<Dense<A>>)> {
    let field = quotient.field;
    let dimension = quotient.dimension();
    let form = (0..dimension).map(|_| field.integer(random.below(1 << 16))).gather();
    series(quotient, z, residues, form, dimension)
}

/// The same for a given linear form, with the numerators if f has at least this degree.
pub fn series<A: Elimination>(
    quotient: &mut Quotient<'_, A>,
    z: usize,
    residues: &[Vec<A::Element>],
    mut form: Vec<A::Element>,
    least_degree: usize,
) -> Result<(Dense<A>, Vec<Dense<A>>)> {
    let field = quotient.field;
    let dimension = quotient.dimension();
    let mut sequences = vec![Vec::new(); residues.len() + 1];
    let residues: Vec<_> = residues.iter().map(|h| dense::trimmed(field, h.clone())).gather();
    // The form's values at other monomials give further sequences for free, which shortens all of them.
    // Each costs about as much as eight dense rows.
    let ends = quotient.chain_ends(z)?;
    let count = (ends.len() / 8).isqrt().min(8);
    let places: Vec<usize> =
        [0].into_iter().chain((1..count).map(|i| ends[i * ends.len() / count])).gather();
    let mut recurrence = Recurrence::new(field, places.len(), 2 * dimension);
    for i in 0.. {
        recurrence.push(places.iter().map(|&place| form[place].clone()));
        if i < dimension {
            sequences[0].push(form[0].clone());
            sequences[1..]
                .iter_mut()
                .zip(&residues)
                .for_each(|(values, h)| values.push(field.dot(&form, h)));
        }
        if i + 1 >= dimension && recurrence.is_final(dimension) {
            break;
        }
        form = quotient.form_times(z, form)?;
    }
    let f = recurrence.polynomial();
    // The polynomial part of f times the series, whose first d terms decide it.
    let numerator = |values: &Dense<A>| {
        let backwards: Dense<A> = values[..f.len() - 1].iter().rev().cloned().gather();
        dense::trimmed(field, field.convolve(&f, &backwards).split_off(f.len() - 1))
    };
    let numerators = sequences.iter().filter(|_| f.len() > least_degree).map(numerator).gather();
    Ok((f, numerators))
}

/// The basis, if it has that shape and a random linear form shows it.
pub fn basis<A: Elimination>(
    quotient: &mut Quotient<'_, A>,
    target: &Layout,
    eliminated: usize,
) -> Result<Option<Vec<Raw<A::Element>>>> {
    let field = quotient.field;
    let meter = quotient.meter;
    let dimension = quotient.dimension();
    let power = |variable: usize, exponent: usize| {
        let mut exponents = vec![0; target.variables()];
        exponents[variable] = exponent as u32;
        exponents
    };
    let mut others: Vec<usize> = (eliminated..target.variables()).gather();
    others.stable_sort_by(|&a, &b| target.compare(&power(a, 1), &power(b, 1)));
    let Some((&z, others)) = others.split_first() else { return Ok(None) };
    if others.first().is_some_and(|&x| target.compare(&power(x, 1), &power(z, dimension)).is_lt()) {
        return Ok(None);
    }

    let residues = others.iter().map(|&x| quotient.variable(x)).gather::<Result<Vec<_>>>()?;
    let (f, numerators) = fractions(quotient, z, &residues, &mut Random::new(dimension as u64))?;
    if f.len() != dimension + 1 {
        return Ok(None);
    }
    let Some(mut factor) = dense::inverse(field, &numerators[0], &f, meter)? else {
        return Ok(None);
    };
    field.scale(&mut factor, &field.neg(&field.integer(1)));
    let leads: Vec<_> = others.iter().map(|&x| power(x, 1)).chain([power(z, dimension)]).gather();
    let (level, leads) = target.pack_all(leads.len(), &mut |i, exponents| {
        exponents.copy_from_slice(&leads[i]);
        Ok(())
    })?;
    let unit = target.packing(level).packed(&power(z, 1))?;
    let polynomial = |lead: usize, tail: &[A::Element]| {
        let mut poly = Raw::empty(level);
        poly.push(&leads[lead * unit.len()..][..unit.len()], field.integer(1));
        for (i, coeff) in tail.iter().enumerate().rev().filter(|term| !field.is_zero(term.1)) {
            poly.words.extend(unit.iter().map(|word| word * i as u64));
            poly.coeffs.push(coeff.clone());
        }
        poly
    };
    let modulus = dense::Modulus::new(field, &f);
    let mut basis = vec![polynomial(others.len(), &f[..dimension])];
    for (lead, numerator) in numerators[1..].iter().enumerate() {
        meter.check()?;
        basis.push(polynomial(lead, &modulus.product(numerator, &factor)));
    }
    Ok(Some(basis))
}
