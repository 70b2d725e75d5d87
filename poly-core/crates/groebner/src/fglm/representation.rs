//! Rational univariate representations (Rou99, BSS03).
//!
//! If a linear form t has a square-free minimal polynomial f whose degree is the dimension of the
//! quotient, then the ideal is radical, t separates its zeros, and each variable is g(t) / f'(t).

use factor::is_square_free;
use kernel::dense::{self, Dense, Modulus};
use kernel::error::Result;
use kernel::gather::Gather;
use kernel::linalg::echelon::Span;
use kernel::random::Random;

use super::quotient::Quotient;
use super::shape;
use crate::f4::Elimination;

pub enum Trial<E> {
    /// The monic f, then the g of each variable.
    Found(Vec<Vec<E>>),
    /// The minimal polynomial has a repeated root, so the ideal is not radical.
    Repeated,
    /// The form takes one value at two zeros, or a random choice was unlucky.
    Merged,
}

impl<E> Trial<E> {
    pub fn found(self) -> Option<Vec<Vec<E>>> {
        if let Trial::Found(polys) = self { Some(polys) } else { None }
    }
}

/// The representation of the first `count` variables by `form`.
pub fn trial<A: Elimination>(
    quotient: &mut Quotient<'_, A>,
    form: &[A::Element],
    count: usize,
    random: &mut Random,
) -> Result<Trial<A::Element>> {
    let field = quotient.field;
    let meter = quotient.meter;
    let t = quotient.linear_form(form)?;
    let residues = (0..count).map(|x| quotient.variable(x)).gather::<Result<Vec<_>>>()?;
    // A random functional is too often blind in a small field, and its values swell in an infinite one.
    let (f, mut numerators) = match field.size().is_some_and(|size| size >= (1_u32 << 15).into()) {
        true => shape::fractions(quotient, t, &residues, random)?,
        false => by_powers(quotient, t, &residues)?,
    };
    if f.len() > 1 && !is_square_free(field, &f, meter)? {
        return Ok(Trial::Repeated);
    }
    if f.len() <= quotient.dimension() {
        return Ok(Trial::Merged);
    }
    let modulus = Modulus::new(field, &f);
    let one = numerators.remove(0);
    let Some(inverse) = dense::inverse(field, &one, &f, meter)? else { return Ok(Trial::Merged) };
    let factor = modulus.product(&inverse, &dense::derivative(field, &f));
    let mut polys = vec![f.clone()];
    for numerator in numerators {
        meter.check()?;
        polys.push(modulus.product(&numerator, &factor));
    }
    Ok(Trial::Found(polys))
}

/// The minimal polynomial of t. If its powers span, also 1 and each residue as polynomials in t.
fn by_powers<A: Elimination>(
    quotient: &mut Quotient<'_, A>,
    t: usize,
    residues: &[Vec<A::Element>],
) -> Result<(Dense<A>, Vec<Dense<A>>)> {
    let field = quotient.field;
    let mut power = quotient.one();
    let mut span = Span::new(field);
    let _charge = quotient.meter.charge(quotient.dimension().pow(2) * size_of::<A::Element>())?;
    let mut f = loop {
        match span.relation(&power) {
            Some(relation) => break relation,
            None => power = quotient.times(t, &power)?,
        }
    };
    f.push(field.one());
    let expressed = residues
        .iter()
        .filter(|_| f.len() > quotient.dimension())
        .filter_map(|residue| span.relation(residue));
    let polys = [vec![field.one()]]
        .into_iter()
        .chain(expressed.map(|relation| dense::sub(field, Vec::new(), &relation)))
        .gather();
    Ok((f, polys))
}

/// The representation of the distinct zeros of any ideal by `form`, from its first `count` variables, if
/// the form serves. Without variables only f is found, whose roots are the values of the form.
///
/// Let L be a random functional. At a root of the minimal polynomial, the leading coefficients of the poles
/// of Σ L(h t^i) / z^(i + 1) are the values of a functional on one cyclic module. If x acts on that as a
/// scalar, the quotient for h = x and h = 1 is the coordinate, and h = x^2 tests that (BSS03).
pub fn of_distinct_zeros<A: Elimination>(
    quotient: &mut Quotient<'_, A>,
    form: &[A::Element],
    count: usize,
    random: &mut Random,
) -> Result<Option<Vec<Vec<A::Element>>>> {
    let (field, meter) = (quotient.field, quotient.meter);
    let t = quotient.linear_form(form)?;
    let mut residues = (0..count).map(|x| quotient.variable(x)).gather::<Result<Vec<_>>>()?;
    residues.extend(quotient.squares(count)?);
    let functional = (0..quotient.dimension()).map(|_| field.random(random, 0)).gather();
    let (minimal, numerators) = shape::series(quotient, t, &residues, functional, 1)?;
    if numerators.is_empty() {
        return Ok(None);
    }
    let repeated = dense::gcd(field, &minimal, &dense::derivative(field, &minimal), meter)?;
    let f = dense::div_rem(field, &minimal, &repeated).0;
    let modulus = Modulus::new(field, &f);
    let numerators: Vec<_> = numerators.iter().map(|g| dense::rem(field, g, &f)).gather();
    let Some(inverse) = dense::inverse(field, &numerators[0], &f, meter)? else { return Ok(None) };
    let factor = modulus.product(&inverse, &dense::derivative(field, &f));
    let mut polys = vec![f.clone()];
    for (x, square) in numerators[1..].iter().zip(&numerators[1 + count..]) {
        meter.check()?;
        if modulus.product(x, x) != modulus.product(square, &numerators[0]) {
            return Ok(None);
        }
        polys.push(modulus.product(x, &factor));
    }
    Ok(Some(polys))
}
