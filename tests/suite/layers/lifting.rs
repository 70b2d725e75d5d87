//! Lifting, with numbers and primes chosen to hurt.

use dashu_int::{IBig, UBig};
use groebner_layer::f4::Job;
use groebner_layer::rational::images::Problem;
use groebner_layer::rational::lift::lift;
use kernel::arithmetic::{Arithmetic, Small};
use kernel::budget::Meter;
use kernel::coeff::{Parts, Prime, QQ, ZZ};
use kernel::lifting::{Crt, Primes, reconstruct};
use kernel::monomial::Layout;
use kernel::random::Random;
use kernel::raw::Raw;
use kernel::raw::fractions::{lowest_terms, primitive};
use poly_core::{DynRing, GroebnerOptions, Ideal, Method, Order, Poly, Ring};

fn positive(random: &mut Random, words: u64) -> UBig {
    (0..words).fold(UBig::ONE, |n, _| (n << 64) + random.word())
}

fn signed(random: &mut Random, words: u64) -> IBig {
    IBig::from(positive(random, words)) * (2 * random.below(2) as i64 - 1)
}

#[test]
fn fractions_come_back_from_their_residues() {
    let mut random = Random::new(1);
    for (top, bottom) in [(0, 0), (1, 0), (0, 3), (5, 5), (20, 2), (70, 90)] {
        let fraction =
            QQ::new(ZZ(signed(&mut random, top)), ZZ(positive(&mut random, bottom).into()))
                .unwrap();
        let (numerator, denominator) = fraction.parts().into_owned();
        let needed = ((top + bottom) * 64 / 29 + 3) as usize;
        let fields: Vec<Small> = Primes::new(top).take(needed + 3).filter_map(Small::new).collect();
        let image = |f: &Small| {
            vec![f.mul(&f.residue(&numerator), &f.inv(&f.residue(denominator.as_ibig())))]
        };
        let mut residues: Vec<Vec<u32>> = fields.iter().map(image).collect();
        let attempt = |count: usize, residues: &[Vec<u32>]| {
            let crt = Crt::new(&fields[..count]);
            reconstruct(
                crt.combine(&crt.multipliers(&UBig::ONE), residues, 0),
                crt.modulus(),
                &Meter::UNLIMITED,
            )
            .unwrap()
        };
        assert_eq!(attempt(needed / 2, &residues), None);
        assert_eq!(attempt(needed, &residues), Some((numerator.clone(), denominator.clone())));
        let all = Crt::new(&fields);
        assert_eq!(all.combine(&all.multipliers(&denominator), &residues, 0), numerator);
        residues[0][0] = fields[0].integer(random.word());
        assert_eq!(
            attempt(needed + 3, &residues),
            Some((numerator, denominator)),
            "one wrong residue"
        );
    }
}

#[test]
fn lowest_terms_in_bulk_are_those_one_by_one() {
    let mut random = Random::new(2);
    for words in 0..6 {
        let factors: Vec<UBig> = (0..4).map(|_| positive(&mut random, words) * 6_u8).collect();
        let denominator: UBig = factors.iter().product();
        let mut numerators: Vec<IBig> =
            (0..30).map(|i| signed(&mut random, 3) * factors[i % 3].pow(i % 4 / 2)).collect();
        numerators.extend(
            [IBig::ZERO, denominator.clone().into(), -IBig::from(denominator.clone())]
                .into_iter()
                .take(words as usize),
        );
        let single = |n: &IBig| QQ::new(ZZ(n.clone()), ZZ(denominator.clone().into())).unwrap();
        assert_eq!(
            lowest_terms(numerators.clone(), &denominator, &Meter::UNLIMITED).unwrap(),
            numerators.iter().map(single).collect::<Vec<_>>()
        );
    }
}

pub fn raws(layout: &Layout, polys: &[Poly<DynRing<QQ>>]) -> Vec<Raw<QQ>> {
    let raw = |f: &Poly<_>| {
        Raw::from_exponents(
            layout,
            f.terms().map(|(coeff, monomial)| {
                (monomial.exponents().collect::<Vec<_>>(), QQ::clone(coeff))
            }),
        )
        .unwrap()
    };
    polys.iter().map(raw).collect()
}

#[test]
fn an_unlucky_prime_in_any_place_does_no_harm() {
    const BAD: u64 = 1073741789;
    let ring = DynRing::<QQ>::new((), ["x", "y", "z"], Order::GrevLex).unwrap();
    let big = "123456789123456789123456789123456789123456789123456789";
    // Modulo the prime: a row vanishes, a lead vanishes, a term vanishes, and the ideal is (1).
    for system in [
        format!("x^2 + y*z - {big}, x^2 + (1 + {BAD})*y*z - {big}, z - x - y"),
        format!("{BAD}*x^2 + y - {big}, y^2 - z, z^2 - x"),
        format!("x^2 + y^2 + z, x^2 + 2*y^2 + (1 + {BAD})*z + {big}, x*z - 1"),
        format!("x + y - {big}, x + (1 + {BAD})*y, z^2 - x"),
    ] {
        let ideal = Ideal::new(&ring, ring.parse_list(&system).unwrap());
        let layout = &Layout::grevlex(3);
        let raws = raws(layout, ideal.generators());
        let expected = ideal
            .with_options(GroebnerOptions::new().method(Method::Buchberger))
            .groebner_basis()
            .unwrap();
        let meter = Meter::UNLIMITED;
        let generators = primitive(&raws, &meter).unwrap();
        let job = Some(Job::new(layout, &meter, Some(0)));
        for place in 0..5 {
            let mut good = Primes::for_input(place as u64, layout, &generators);
            let before: Vec<Prime> = good.by_ref().take(place).collect();
            let primes = before.into_iter().chain(Prime::new(BAD)).chain(good);
            let lifted = lift(
                &Problem { generators: &generators, job, change: None },
                &mut groebner_layer::rational::executor::Executor::new(primes, None),
                &meter,
            )
            .unwrap();
            assert_eq!(lifted, self::raws(layout, expected.polys()), "{system}, place {place}");
        }
    }
}

#[test]
fn the_primes_depend_on_every_bit_of_a_coefficient() {
    let layout = Layout::grevlex(1);
    let first = |n: IBig| Primes::for_input(0, &layout, &[Raw::constant(&layout, ZZ(n))]).next();
    let base = IBig::from(3).pow(200);
    let changes = (0..300).flat_map(|bit| [IBig::ONE << bit, IBig::from((1_u64 << 61) - 1) << bit]);
    assert!(changes.into_iter().all(|change| first(&base + change) != first(base.clone())));
}
