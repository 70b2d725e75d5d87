//! The indexed and packed operations against loops over plain exponents.

use kernel::budget::Meter;
use kernel::monomial::*;
use kernel::random::Random;
use kernel::with_width;

/// Calls `check` with random monomials, plain and packed, over orders, sizes and levels.
fn with_monomials(
    sizes: &[(usize, u64)],
    count: usize,
    check: impl Fn(&Packing, &[Vec<u32>], &[u64]),
) {
    for (seed, &(variables, bound)) in
        (0..6).flat_map(|seed| sizes.iter().map(move |size| (seed, size)))
    {
        let mut random = Random::new(seed);
        let order = [Order::GrevLex, Order::Lex, Order::Elimination(1)][seed as usize % 3].clone();
        let layout = Layout::new(variables, &order).unwrap();
        let mut exponent =
            || if random.below(variables as u64) < 3 { random.below(bound) as u32 } else { 0 };
        let plain: Vec<Vec<u32>> =
            (0..count).map(|_| (0..variables).map(|_| exponent()).collect()).collect();
        let (level, words) = layout
            .pack_all(count, &mut |i, out| {
                out.copy_from_slice(&plain[i]);
                Ok(())
            })
            .unwrap();
        check(layout.packing(level), &plain, &words);
    }
}

const SIZES: [(usize, u64); 6] = [(1, 50), (3, 9), (4, 1 << 31), (9, 4), (20, 300), (90, 3)];

#[test]
fn the_divisor_index_finds_the_first_divisor() {
    with_monomials(&SIZES, 400, |packing, plain, words| {
        let packed: Vec<&[u64]> = words.chunks_exact(packing.words()).collect();
        let listed: Vec<u32> =
            (0..200).filter(|&i| packing.degree(packed[i as usize]) > 2).collect();
        let index = Divisors::new(packing, listed.iter().map(|&i| (i, packed[i as usize])));
        for (query, monomial) in plain.iter().zip(&packed) {
            let mut divisors =
                listed.iter().copied().filter(|&i| divides(&plain[i as usize], query));
            assert_eq!(index.first(packing, monomial), divisors.clone().next());
            assert_eq!(index.any(packing, monomial, |i| i % 3 == 0), divisors.any(|i| i % 3 == 0));
        }
    });
}

#[test]
fn minimal_colons_are_the_minimal_quotients() {
    with_monomials(&SIZES, 60, |packing, plain, words| {
        for (last, by) in words.chunks_exact(packing.words()).enumerate() {
            let colon = |m: &Vec<u32>| {
                m.iter().zip(&plain[last]).map(|(a, b)| a.saturating_sub(*b)).collect()
            };
            let all: Vec<Vec<u32>> = plain[..last].iter().map(colon).collect();
            let mut expected: Vec<&Vec<u32>> = all
                .iter()
                .filter(|m| all.iter().all(|other| other == *m || !divides(other, m)))
                .collect();
            expected.sort();
            expected.dedup();
            let found = minimal_colons(packing, words, 0..last as u32, by);
            assert!(found.iter().all(|(i, colon)| packing.exponents(colon) == all[*i as usize]));
            let mut found: Vec<&Vec<u32>> =
                found.iter().map(|colon| &all[colon.0 as usize]).collect();
            found.sort();
            assert_eq!(found, expected);
        }
    });
}

#[test]
fn hilbert_numerators_differ_as_the_standard_monomials_do() {
    with_monomials(&[(3, 7), (4, 6)], 14, |packing, plain, words| {
        let n = packing.variables() as u32;
        let ones = vec![1; n as usize];
        let digits = |code: u32| (0..n).map(|i| code / 7_u32.pow(i) % 7).collect::<Vec<_>>();
        for count in 1..plain.len() {
            let numerator = |count| {
                HilbertNumerator::of(
                    packing,
                    &words[..count * packing.words()],
                    &ones,
                    &Meter::UNLIMITED,
                )
                .unwrap()
            };
            let is_in = |m: &[u32], count| plain[..count].iter().any(|g: &Vec<u32>| divides(g, m));
            // What the larger ideal gains first is among its generators, so within this box.
            let gained =
                (0..7_u32.pow(n)).map(digits).filter(|m| is_in(m, plain.len()) && !is_in(m, count));
            let degrees: Vec<u64> = gained.map(|m| m.iter().sum::<u32>().into()).collect();
            let expected = degrees
                .iter()
                .min()
                .map(|&least| (least, degrees.iter().filter(|&&d| d == least).count() as i128));
            assert_eq!(numerator(count).first_excess(&numerator(plain.len())), expected);
            let mut reversed: Vec<&[u64]> =
                words.chunks_exact(packing.words()).take(count).collect();
            reversed.reverse();
            assert_eq!(
                HilbertNumerator::of(packing, &reversed.concat(), &ones, &Meter::UNLIMITED),
                Ok(numerator(count))
            );
        }
    });
}

#[test]
fn interning_in_bulk_numbers_as_a_list_does() {
    with_monomials(&SIZES, 300, |packing, _, words| {
        let (stride, mut list) = (packing.words(), Vec::<Vec<u64>>::new());
        let mut table = Table::new(stride);
        for shift in words.chunks_exact(stride).take(4) {
            let mut ids = Vec::new();
            with_width!(stride, |width| table.find_products(width, words, shift, &mut ids));
            with_width!(stride, |width| table.intern_absent(width, words, shift, &mut ids));
            for (monomial, id) in words.chunks_exact(stride).zip(ids) {
                let product: Vec<u64> = monomial.iter().zip(shift).map(|(a, b)| a + b).collect();
                if !list.contains(&product) {
                    list.push(product.clone());
                }
                assert_eq!(list[id as usize], product);
            }
        }
        assert_eq!(table.words_from(0), list.concat());
    });
}
