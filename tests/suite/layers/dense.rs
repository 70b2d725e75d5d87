//! Quasi-linear arithmetic in one variable, against the schoolbook methods.

use dashu_int::UBig;
use kernel::arithmetic::*;
use kernel::budget::Meter;
use kernel::coeff::{Prime, ZZ};
use kernel::dense::{self, Composer, Dense, Modulus, Points};
use kernel::random::Random;
use kernel::runtime::{BigPrimeField, ErasedField, Value};

const METER: &Meter = &Meter::UNLIMITED;

fn plain_product<A: Arithmetic>(field: &A, f: &[A::Element], g: &[A::Element]) -> Dense<A> {
    let mut product = Vec::new();
    f.iter()
        .enumerate()
        .for_each(|(i, coeff)| dense::add_shifted(field, &mut product, coeff, i, g));
    dense::trimmed(field, product)
}

fn plain_remainder<A: Arithmetic>(field: &A, f: &[A::Element], g: &[A::Element]) -> Dense<A> {
    let (mut rest, scale) = (f.to_vec(), field.neg(&field.inv(&g[g.len() - 1])));
    while let Some(shift) = rest.len().checked_sub(g.len()) {
        let factor = field.mul(&rest[rest.len() - 1], &scale);
        dense::add_shifted(field, &mut rest, &factor, shift, g);
        rest = dense::trimmed(field, rest);
    }
    rest
}

/// The monic gcd and the resultant.
fn plain_euclid<A: Arithmetic>(
    field: &A,
    mut f: Dense<A>,
    mut g: Dense<A>,
) -> (Dense<A>, A::Element) {
    let mut resultant = field.one();
    while g.len() > 1 {
        let rest = plain_remainder(field, &f, &g);
        let lead = field.pow(&g[g.len() - 1], &(f.len() - rest.len()).into());
        let is_odd = (f.len() - 1) * (g.len() - 1) % 2 == 1;
        resultant = field.mul(&resultant, &if is_odd { field.neg(&lead) } else { lead });
        f = std::mem::replace(&mut g, rest);
    }
    match g.first() {
        None => (dense::monic(field, f), field.zero()),
        Some(constant) => {
            (vec![field.one()], field.mul(&resultant, &field.pow(constant, &(f.len() - 1).into())))
        }
    }
}

fn check<A: RuntimeKernel>(field: &A) {
    let mut random = Random::new(7);
    let name = field.size().unwrap();
    let n = field.fast_length();
    // A share of the coefficients is zero, which makes for quotients of high degree.
    let mut draw = |length: usize, gaps: u64| {
        let coeff = |i| match random.below(gaps) {
            _ if i + 1 == length => field.random_unit(&mut random, 0),
            0 => field.random(&mut random, 0),
            _ => field.zero(),
        };
        (0..length).map(coeff).collect::<Vec<_>>()
    };
    for (a, b) in [(n, n), (n + 1, 3 * n), (5 * n + 3, 23 * n)] {
        let (f, g) = (draw(a, 1), draw(b, 1));
        assert!(dense::mul(field, &f, &g) == plain_product(field, &f, &g), "{name}");
        let full = vec![field.nth(&(&name - 1_u8)); a];
        assert!(dense::mul(field, &full, &full) == plain_product(field, &full, &full), "{name}");
    }
    for (a, b) in [(13 * n, 6 * n + 1), (30 * n, 7 * n), (19 * n, 12 * n)] {
        let (f, g) = (draw(a, 1), draw(b, 2));
        let (quotient, rest) = dense::div_rem(field, &f, &g);
        assert!(rest == plain_remainder(field, &f, &g), "{name}");
        assert!(dense::add(field, dense::mul(field, &quotient, &g), &rest) == f, "{name}");
    }
    for (a, b, common, gaps) in [
        (18 * n, 17 * n, 1, 1),
        (17 * n, 19 * n, 1, 300),
        (9 * n, 9 * n, 9 * n, 1),
        (17 * n, 17 * n + 1, 5, 40),
    ] {
        let shared = draw(common, gaps);
        let [f, g] = [a, b].map(|length| dense::mul(field, &draw(length, gaps), &shared));
        let (gcd, resultant) = plain_euclid(field, f.clone(), g.clone());
        assert!(dense::resultant(field, &f, &g, METER).unwrap() == resultant, "{name}");
        let [d, s, t] = dense::xgcd(field, &f, &g, METER).unwrap();
        assert!(
            d == gcd
                && d == dense::add(field, dense::mul(field, &s, &f), &dense::mul(field, &t, &g)),
            "{name}"
        );
    }
    let (f, points) = (draw(14 * n, 1), draw(13 * n, 1));
    let values = Points::new(field, &points, METER).unwrap().values(field, &f, METER).unwrap();
    assert!(
        points.iter().zip(&values).all(|(point, value)| dense::eval(field, &f, point) == *value),
        "{name}"
    );

    let (modulus, inner, outer) = (draw(3 * n, 1), draw(3 * n - 1, 1), draw(40, 1));
    let expected = outer.iter().rev().fold(Vec::new(), |value, coeff| {
        let product = plain_remainder(field, &plain_product(field, &value, &inner), &modulus);
        dense::add(field, product, std::slice::from_ref(coeff))
    });
    let ring = Modulus::new(field, &modulus);
    assert!(
        Composer::new(&ring, &inner, 1, METER).unwrap().compose(&outer, METER).unwrap() == expected,
        "{name}"
    );
}

#[test]
fn long_polynomials_modulo_small_primes() {
    for p in [2, 32003, 2147483647] {
        Isa::available().for_each(|isa| check(&Small::on(Prime::new(p).unwrap(), isa).unwrap()));
    }
}

#[test]
fn long_polynomials_over_other_fields() {
    for (bits, less) in [(64, 59_u32), (127, 1), (255, 19), (384, 317), (521, 1)] {
        check(&BigPrimeField::new(&((UBig::ONE << bits) - less)).erased);
    }
    for (p, modulus) in [(2147483647, &[1, 0, 1][..]), (7, &[1, 0, 1]), (2, &[1, 1, 0, 1])] {
        let modulus = modulus.iter().copied().map(Value::Inline).collect();
        check(&ErasedField::of_prime(Prime::new(p).unwrap()).extended(modulus));
    }
}

/// Too long for the schoolbook, so a random point is the judge.
#[test]
fn products_beyond_the_kept_tables_and_the_longest_transform() {
    let (field, mut random) = (Wide::new(u64::MAX - 58), Random::new(3));
    for (a, b) in [(70_000, 70_000), ((1 << 21) - 50, 100)] {
        let [f, g] = [a, b]
            .map(|length| (0..length).map(|_| field.random(&mut random, 0)).collect::<Vec<_>>());
        let point = field.big_integer(&ZZ::from(random.word()));
        let [x, y, z] = [&f, &g, &field.convolve(&f, &g)].map(|h| dense::eval(&field, h, &point));
        assert_eq!(field.mul(&x, &y), z);
    }
}

/// The sequences are those of fractions with one denominator, some of which cancel in part.
#[test]
fn several_sequences_give_the_lcm_of_their_recurrences_sooner() {
    let mut random = Random::new(4);
    for (p, count, round) in
        [2, 5, 32003].into_iter().flat_map(|p| (0..80).map(move |i| (p, 1 + i % 5, i)))
    {
        let field = &Small::new(Prime::new(p).unwrap()).unwrap();
        let bound = 1 + random.below(40) as usize;
        let degree = if round % 3 == 0 { random.below(bound as u64) as usize } else { bound };
        let f: Vec<u32> = (0..degree).map(|_| field.random(&mut random, 0)).collect();
        let mut sequences: Vec<Vec<u32>> = Vec::new();
        for i in 0..count {
            let mut terms: Vec<u32> = (0..degree).map(|_| field.random(&mut random, 0)).collect();
            if round % 7 == 0 && i > 0 {
                terms = sequences[0][i..][..degree].to_vec();
            }
            (0..2 * bound + 5).for_each(|i| terms.push(field.dot(&f, &terms[i..])));
            sequences.push(terms);
        }
        let lcm = sequences.iter().fold(vec![1], |lcm, terms| {
            let own = dense::recurrence(field, terms, METER).unwrap();
            assert!(
                terms.windows(own.len()).all(|window| field.dot(&own, window) == 0)
                    && own.len() <= degree + 1
            );
            let common = dense::gcd(field, &lcm, &own, METER).unwrap();
            plain_product(field, &lcm, &dense::div_rem(field, &own, &common).0)
        });
        let mut recurrence = dense::Recurrence::new(field, count, 2 * bound);
        let mut taken = 0;
        while !recurrence.is_final(bound) {
            recurrence.push(sequences.iter().map(|terms| terms[taken]));
            taken += 1;
        }
        assert_eq!(recurrence.polynomial(), lcm, "p = {p}, round {round}");
        assert!(p < 100 || round % 7 == 0 || taken <= bound + bound.div_ceil(count));
    }
}
