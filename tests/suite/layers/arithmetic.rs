//! Every kernel that this processor can run, against plain remainders.

use dashu_int::UBig;
use kernel::arithmetic::*;
use kernel::coeff::{Prime, ZZ};
use kernel::dense::Modulus;
use kernel::lanes::{Bits, Bytes, Lanes, Limbs, Line, Planes};
use kernel::random::Random;
use kernel::runtime::{BigPrimeField, ErasedField, Value};

/// A slow field, and the value that stands for each of its elements.
struct Twin<'a, A: FieldKernel>(A, &'a dyn Fn(&A::Element) -> Value);

impl<A: FieldKernel> Twin<'_, A> {
    /// Half of the elements, or all, are the last one, which strains the sums the most.
    fn draw(&self, random: &mut Random, count: usize, always_last: bool) -> Vec<A::Element> {
        let last = self.0.nth(&(self.0.size().unwrap() - 1_u8));
        let element = |_| match random.below(8) {
            4.. => last.clone(),
            _ if always_last => last.clone(),
            0 => self.0.zero(),
            _ => self.0.random(random, 0),
        };
        (0..count).map(element).collect()
    }

    fn values(&self, row: &[A::Element]) -> Vec<Value> {
        row.iter().map(self.1).collect()
    }

    fn check_lanes(&self, lanes: &dyn Lanes) {
        self.check_first_lanes(lanes, lanes.shape().lanes);
        lanes
            .half()
            .into_iter()
            .for_each(|half| self.check_first_lanes(half, lanes.shape().lanes / 2));
        self.check_combinations(lanes);
    }

    fn columns(&self, lanes: &dyn Lanes, factors: &[Vec<A::Element>]) -> Vec<Line> {
        let shape = lanes.shape();
        let mut lines = vec![Line::default(); factors.len() * shape.lines()];
        for (column, factors) in lines.chunks_mut(shape.lines()).zip(factors) {
            for (lane, entry) in
                lanes.pack(&self.values(factors)).chunks(shape.digits()).enumerate()
            {
                shape.set(column, lane, entry);
            }
        }
        lines
    }

    fn check_combinations(&self, lanes: &dyn Lanes) {
        let (slow, shape, mut random) = (&self.0, lanes.shape(), Random::new(3));
        for (count, always_last) in [(1, false), (7, false), (45, false), (45, true)] {
            let columns: Vec<_> =
                (0..count).map(|_| self.draw(&mut random, shape.lanes, always_last)).collect();
            let entries = self.draw(&mut random, count + 2, always_last);
            let mut expected = slow.zero_sums(shape.lanes);
            columns
                .iter()
                .zip(&entries)
                .for_each(|(column, entry)| slow.add_scaled(&mut expected, entry, column));
            let (mut sums, mut values) =
                (vec![Line::default(); shape.sum_lines], vec![Line::default(); shape.lines()]);
            lanes.combine(
                &mut sums,
                &self.columns(lanes, &columns),
                &lanes.pack(&self.values(&entries)),
            );
            lanes.take(&mut sums, false, &mut values);
            let mut found = Vec::new();
            shape.extend_by_lanes(&mut found, &values, shape.lanes);
            assert!(
                lanes.unpack(&found) == self.values(&slow.values(expected)),
                "{shape:?}, {count} columns"
            );
        }
    }

    /// The other lanes stay zero.
    fn check_first_lanes(&self, lanes: &dyn Lanes, used: usize) {
        let (slow, shape, mut random) = (&self.0, lanes.shape(), Random::new(1));
        let name = format!("{shape:?} with {} elements", slow.size().unwrap());
        for (count, always_last) in
            [0, 1, 2, 3, 5, 7, 8, 12, 15, 17, 35].into_iter().flat_map(|n| [(n, false), (n, true)])
        {
            let rows: Vec<_> =
                (0..count).map(|_| self.draw(&mut random, 34, always_last)).collect();
            let factors: Vec<_> =
                (0..count).map(|_| self.draw(&mut random, used, always_last)).collect();
            let lines = self.columns(lanes, &factors);
            let packed: Vec<_> = rows.iter().map(|row| lanes.pack(&self.values(row))).collect();
            let packed: Vec<_> = packed.iter().map(Vec::as_slice).collect();
            let mut sums = vec![Line::default(); 9 * shape.sum_lines];
            let mut expected = vec![slow.zero_sums(shape.lanes); 9];
            let long: Vec<u32> = (0..30).map(|i| i * 4 % 9).collect();
            // Columns may repeat, and many rounds fill the sums.
            for (start, columns, rounds) in
                [(3, &[7, 0, 2, 5, 1, 4, 2, 8, 3, 6][..], 300), (11, &[1, 5], 1), (1, &long, 2)]
            {
                (0..rounds)
                    .for_each(|_| lanes.accumulate(&mut sums, columns, start, &lines, &packed));
                for (row, factors) in rows.iter().zip(&factors) {
                    for (entry, &column) in row[start..].iter().zip(columns) {
                        let entry = slow.mul(entry, &slow.integer(rounds));
                        slow.add_scaled(&mut expected[column as usize], &entry, factors);
                    }
                }
            }
            for (column, (sums, expected)) in
                sums.chunks_mut(shape.sum_lines).zip(expected).enumerate()
            {
                let negate = column % 2 == 0;
                let mut expected = slow.values(expected);
                expected.iter_mut().filter(|_| negate).for_each(|value| *value = slow.neg(value));
                let mut values = vec![Line::default(); shape.lines()];
                let is_nonzero = lanes.take(sums, negate, &mut values);
                assert_eq!(is_nonzero, expected.iter().any(|value| !slow.is_zero(value)), "{name}");
                let mut found = Vec::new();
                (0..shape.lanes).for_each(|lane| shape.extend(&mut found, &values, lane));
                assert!(lanes.unpack(&found) == self.values(&expected), "{name}, {count} rows");
                assert!(sums.iter().all(Line::is_zero));
            }
        }
        assert_eq!(lanes.one(), lanes.pack(&self.values(&[slow.one()])));
        for _ in 0..10 {
            let unit = slow.random_unit(&mut random, 0);
            let mut entry = lanes.pack(&[self.1(&unit)]);
            lanes.invert(&mut entry);
            assert_eq!(entry, lanes.pack(&[self.1(&slow.inv(&unit))]), "{name}");
        }
    }

    fn check_rows<B: RuntimeKernel>(&self, fast: &B) {
        let (slow, mut random) = (&self.0, Random::new(2));
        let name = format!("{} elements", slow.size().unwrap());
        let image = |row: &[A::Element]| {
            self.values(row).into_iter().map(B::from_value).collect::<Vec<_>>()
        };
        for always_last in [false, true] {
            let (mut sums, mut values) = (fast.zero_sums(85), vec![fast.zero(); 85]);
            let mut expected = slow.zero_sums(85);
            for length in 0..22 {
                let [row, other] =
                    [90, 4 * length].map(|count| self.draw(&mut random, count, always_last));
                let (a, b) = (image(&row), image(&other));
                assert!([fast.dot(&a, &b)][..] == image(&[slow.dot(&row, &other)]), "{name}");
                fast.add_scaled(&mut sums, &a[0], &a);
                fast.add_multiple(&mut values, &a[0], &a);
                slow.add_scaled(&mut expected, &row[0], &row);
                let unit = slow.random_unit(&mut random, 0);
                let [x, y, u] = &image(&[row[1].clone(), row[2].clone(), unit.clone()])[..] else {
                    panic!()
                };
                let found = [
                    fast.add(x, y),
                    fast.sub(x, y),
                    fast.mul(x, y),
                    fast.neg(x),
                    fast.inv(u),
                    fast.integer(u64::MAX),
                ];
                let (x, y) = (&row[1], &row[2]);
                let plain = [
                    slow.add(x, y),
                    slow.sub(x, y),
                    slow.mul(x, y),
                    slow.neg(x),
                    slow.inv(&unit),
                    slow.integer(u64::MAX),
                ];
                assert!(found[..] == image(&plain), "{name}");
            }
            let expected = image(&slow.values(expected));
            assert!(values == expected && fast.values(sums) == expected, "{name}");
        }
        let index = slow.size().unwrap() * 2_u8 / 3_u8;
        assert!([fast.nth(&index)][..] == image(&[slow.nth(&index)]), "{name}");
    }
}

fn power(exponent: usize) -> UBig {
    UBig::ONE << exponent
}

#[test]
fn small_kernels_agree_with_remainders() {
    // On both sides of each change of burst.
    for p in [
        2, 3, 251, 65521, 65537, 715827881, 715827883, 1073741789, 1073741827, 1431655751,
        1431655777, 2147483647,
    ] {
        let twin = Twin(Residues::new(p.into()), &|n| Value::Inline(n.try_into().unwrap()));
        for isa in Isa::available() {
            let field = Small::on(Prime::new(p).unwrap(), isa).unwrap();
            twin.check_lanes(&field);
            twin.check_rows(&field);
            if p == 2 {
                twin.check_lanes(&Bits(isa));
            }
        }
    }
}

/// Factors next to p / 2 have the greatest size once they are centred, and with either sign.
#[test]
fn centred_factors_fill_the_sums_and_no_more() {
    for p in [1073741827_u32, 1431655751, 1431655777, 2147483647] {
        for field in
            Isa::available().map(|isa| Small::on(Prime::new(p.into()).unwrap(), isa).unwrap())
        {
            let factors = Line(std::array::from_fn(|lane| p / 2 + lane as u32 % 2));
            let row: Vec<u32> = (0..40).map(|j| (p - 1) * (j % 2)).collect();
            let (columns, mut sums): (Vec<u32>, _) =
                ((0..40).collect(), [Line([u32::MAX; 16]); 80]);
            (0..5).for_each(|_| {
                field.accumulate(&mut sums, &columns, 0, &[factors; 8], &[&row[..]; 8])
            });
            for (sums, &entry) in sums.chunks_mut(2).zip(&row) {
                let mut values = [Line::default()];
                Lanes::take(&field, sums, false, &mut values);
                let sum =
                    |factor| u128::from(u64::MAX) + 40 * u128::from(factor) * u128::from(entry);
                assert_eq!(
                    values[0].0,
                    factors.0.map(|factor| (sum(factor) % u128::from(p)) as u32)
                );
            }
        }
    }
}

#[test]
fn wide_kernels_agree_with_remainders() {
    // The primes next to each power at which a kernel changes.
    let beside = |bits: usize| {
        let is_prime = |n: &UBig| poly_core::BigPrime::new(ZZ(n.clone().into())).is_ok();
        let below = (1_u32..).map(|k| power(bits) - k).find(is_prime).unwrap();
        [below, (1_u32..).map(|k| power(bits) + k).find(is_prime).unwrap()]
    };
    let named =
        [power(31) + 11_u8, power(61) - 1_u8, power(63) - 25_u8, power(64) - power(32) + 1_u8];
    for p in [32, 42, 64, 68, 128, 145, 256, 260, 384].into_iter().flat_map(beside).chain(named) {
        let field = BigPrimeField::new(&p);
        let twin = Twin(Residues::new(p.clone()), &|n| field.value(n.as_ubig().unwrap()));
        twin.check_rows(&field.erased);
        assert_eq!(field.residue(field.value(&(&p - 2_u8))), &p - 2_u8);
        for isa in Isa::available() {
            match p.to_le_bytes().len().div_ceil(8) {
                1 => twin.check_lanes(&Limbs::new(Wide::new((&p).try_into().unwrap()), isa)),
                2 => twin.check_lanes(&Limbs::new(Montgomery::<2>::new(&p), isa)),
                3 | 4 => twin.check_lanes(&Limbs::new(Montgomery::<4>::new(&p), isa)),
                5 | 6 => twin.check_lanes(&Limbs::new(Montgomery::<6>::new(&p), isa)),
                _ => assert!(field.erased.lanes().is_none()),
            }
        }
    }
}

#[test]
fn extension_kernels_agree_with_polynomials() {
    use poly_core::prelude::*;
    let binary = [1, 2, 4, 7, 8, 9, 16, 17, 63, 64, 65, 128].map(|k| (2, k));
    for (p, k) in binary.into_iter().chain([
        (3, 2),
        (3, 5),
        (3, 10),
        (3, 11),
        (251, 2),
        (257, 2),
        (2147483647, 4),
    ]) {
        let prime = Prime::new(p).unwrap();
        let modulus = Extension::<DynGF>::finite(prime, k, "a").unwrap().modulus();
        let mut coeffs = vec![0; k as usize + 1];
        modulus.terms().for_each(|(c, m)| coeffs[m.total_degree() as usize] = c.value() as u32);
        let field =
            ErasedField::of_prime(prime).extended(coeffs.iter().map(Small::to_value).collect());
        let value = |a: &Vec<u32>| {
            field
                .as_extension()
                .unwrap()
                .element(&a.iter().map(|&c| DynGF::new(prime, c)).collect::<Vec<_>>())
        };
        let twin = Twin(Modulus::new(&Small::new(prime).unwrap(), &coeffs), &value);
        twin.check_rows(&field);
        twin.check_lanes(field.lanes().unwrap());
        assert!(field.generator() == twin.0.generator().as_ref().map(value));
        for isa in Isa::available() {
            if p == 2 && k <= 8 {
                let product = |a: u32, b: u32| {
                    value(&twin.0.mul(&twin.0.nth(&a.into()), &twin.0.nth(&b.into()))).word() as u32
                };
                twin.check_lanes(&Bytes::new(Tabled::new(2, k, 1, &product), isa));
                twin.check_lanes(&Tabled::new(2, k, 1, &product));
            } else if p == 2 {
                let tail =
                    coeffs[..k as usize].iter().rev().fold(0, |tail, &c| tail << 1 | u128::from(c));
                twin.check_lanes(&Binary::new(k, tail, isa));
            } else if p.pow(2) > 1 << 16 {
                twin.check_lanes(&Planes::new(Modulus::new(
                    &Small::on(prime, isa).unwrap(),
                    &coeffs,
                )));
            }
        }
    }
}

#[test]
fn residues_of_big_integers_agree_with_remainders() {
    let mut random = Random::new(1);
    for p in [2, 65537, 2147483647] {
        let field = Small::new(Prime::new(p).unwrap()).unwrap();
        let (mut mixed, mut full) = (dashu_int::IBig::ZERO, dashu_int::IBig::ZERO);
        for _ in 0..70 {
            for n in [&mixed, &full] {
                assert_eq!(
                    field.residue(n),
                    u32::try_from((n % p as i64 + p as i64) as u64 % p).unwrap(),
                    "{n} mod {p}"
                );
            }
            (mixed, full) = (random.word() - (mixed << 64), (full << 64) + u64::MAX);
        }
    }
}

#[cfg(all(target_arch = "aarch64", target_endian = "little"))]
#[test]
fn arm_has_its_own_kernels() {
    assert!(Isa::best().level() >= Level::Neon);
}
