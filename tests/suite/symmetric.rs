//! Symmetric polynomials against their definitions, on expanded polynomials.

use poly_core::Error;
use poly_core::prelude::*;
use poly_core::symmetric::{Basis, Generators};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

type P<K> = Poly<DynRing<K>>;
type Terms = Vec<(i64, Vec<u32>)>;

const BASES: [Basis; 5] =
    [Basis::Monomial, Basis::Elementary, Basis::Complete, Basis::PowerSum, Basis::Schur];
const FAMILIES: [(Generators, Basis); 3] = [
    (Generators::Elementary, Basis::Elementary),
    (Generators::Complete, Basis::Complete),
    (Generators::PowerSum, Basis::PowerSum),
];

/// The group on the first `n` variables of a ring with `parameters` more.
fn group<K: Coeff>(
    ctx: K::Ctx,
    n: usize,
    parameters: usize,
    order: Order,
) -> Symmetric<DynRing<K>> {
    let names = (1..=n).map(|i| format!("x{i}")).chain((1..=parameters).map(|i| format!("y{i}")));
    let ring = DynRing::new(ctx, names, order).unwrap();
    Symmetric::on(&ring, &ring.vars()[..n]).unwrap()
}

/// Every permutation with its sign.
fn permutations(n: usize) -> Vec<(Vec<usize>, i64)> {
    let Some(last) = n.checked_sub(1) else { return vec![(Vec::new(), 1)] };
    let insertions = |(images, sign): (Vec<usize>, i64)| {
        (0..n).map(move |at| {
            (
                [&images[..at], &[last], &images[at..]].concat(),
                sign * (-1_i64).pow((last - at) as u32),
            )
        })
    };
    permutations(last).into_iter().flat_map(insertions).collect()
}

fn permuted<K: Coeff>(f: &P<K>, images: &[usize]) -> P<K> {
    let vars = f.ring().vars();
    f.substitute(vars.iter().zip(images.iter().map(|&i| &vars[i]))).unwrap()
}

fn determinant<K: Coeff>(
    ring: &DynRing<K>,
    n: usize,
    entry: impl Fn(usize, usize) -> P<K>,
) -> P<K> {
    let term = |(images, sign): (Vec<usize>, i64)| {
        sign * ring.product((0..n).map(|i| entry(i, images[i]))).unwrap()
    };
    ring.sum(permutations(n).into_iter().map(term)).unwrap()
}

fn poly<K: Coeff>(ring: &DynRing<K>, terms: &Terms) -> P<K> {
    Poly::from_terms(ring, terms.iter().map(|(c, e)| (*c, &e[..ring.arity()]))).unwrap()
}

fn terms() -> impl Strategy<Value = Terms> {
    prop::collection::vec((-9..=9_i64, prop::collection::vec(0..4_u32, 5)), 0..4)
}

fn rewriting_holds<K: Coeff>(ctx: K::Ctx, n: usize, terms: &Terms, families: usize) {
    let group = group::<K>(ctx, n, 1, Order::GrevLex);
    let f = group.symmetrize(poly(group.ring(), terms)).unwrap();
    for (family, basis) in &FAMILIES[..families] {
        let rewriter = group.rewriter(*family).unwrap();
        let g = rewriter.rewrite(&f).unwrap();
        let mut images: Vec<_> =
            (1..=n as u32).map(|k| group.element(*basis, [k]).unwrap()).collect();
        images.push(group.ring().vars()[n].to_poly());
        assert_eq!(
            RingMap::try_new(rewriter.ring(), group.ring(), &images).unwrap().apply(&g).unwrap(),
            f
        );
        assert_eq!(rewriter.expand(g).unwrap(), f);
    }
    for basis in BASES.into_iter().filter(|&basis| basis != Basis::PowerSum || families == 3) {
        let terms = group.coefficients(&f, basis).unwrap().into_iter();
        assert_eq!(
            group.ring().sum(terms.map(|(p, c)| c * group.element(basis, p).unwrap())).unwrap(),
            f
        );
    }
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 40, rng_seed: RngSeed::Fixed(6), failure_persistence: None, ..ProptestConfig::default()
    })]

    #[test]
    fn rewritings_substitute_back(n in 0..=4_usize, terms in terms()) {
        rewriting_holds::<QQ>((), n, &terms, 3);
        // Over ZZ, power sums give the rational answer if that is integral, and else an error.
        let (rational, integral) = (group::<QQ>((), n, 1, Order::Lex), group::<ZZ>((), n, 1, Order::Lex));
        let expected = rational.to_power_sums(rational.symmetrize(poly(rational.ring(), &terms))?)?;
        let found = integral.to_power_sums(integral.symmetrize(poly(integral.ring(), &terms))?);
        if expected.terms().all(|(c, _)| c.denominator() == 1.into()) {
            prop_assert_eq!(found?.to_string(), expected.to_string());
            rewriting_holds::<ZZ>((), n, &terms, 3);
        } else {
            let is_refused = matches!(found, Err(Error::NotDivisible { .. }));
            prop_assert!(is_refused);
            rewriting_holds::<ZZ>((), n, &terms, 2);
        }
        rewriting_holds::<GF<5>>((), n, &terms, 3);
        rewriting_holds::<GF<2>>((), n, &terms, 2);
    }

    #[test]
    fn rewritings_are_normal_forms(n in 1..=3_usize, terms in terms()) {
        let (small, large) = (group::<QQ>((), n, 0, Order::Lex), group::<QQ>((), n, n, Order::Lex));
        let (f, y) = (small.symmetrize(poly(small.ring(), &terms)).unwrap(), &large.ring().vars()[n..]);
        let target = DynRing::new((), y.iter().map(Var::name), Order::GrLex).unwrap();
        for (family, basis) in FAMILIES {
            let equations = (1..).zip(y).map(|(k, y)| large.element(basis, [k]).unwrap() - y);
            let basis = Ideal::new(large.ring(), equations).groebner_basis().unwrap();
            let form = basis.reduce(f.try_into_ring(large.ring()).unwrap()).unwrap();
            let rewritten = small.try_rewriter_to(&target, family).unwrap().rewrite(&f).unwrap();
            prop_assert_eq!(rewritten.try_into_ring(large.ring()).unwrap(), form);
        }
    }

    #[test]
    fn sums_over_the_group_and_tests_follow_the_definitions(n in 0..=4_usize, terms in terms()) {
        let group = group::<QQ>((), n, 1, Order::Lex);
        let (ring, f) = (group.ring(), poly(group.ring(), &terms));
        let images: Vec<_> = permutations(n).iter().map(|(w, sign)| (permuted(&f, w), *sign)).collect();
        let (even, odd) = (group.symmetrize(&f).unwrap(), group.antisymmetrize(&f).unwrap());
        prop_assert_eq!(&even, &ring.sum(images.iter().map(|image| &image.0)).unwrap());
        prop_assert_eq!(&odd, &ring.sum(images.iter().map(|(g, sign)| *sign * g)).unwrap());
        prop_assert!(group.is_symmetric(&even) && group.is_alternating(&odd));
        prop_assert_eq!(group.is_symmetric(&f), images.iter().all(|(g, _)| *g == f));
        prop_assert_eq!(group.is_alternating(&f), images.iter().all(|(g, sign)| *sign * g == f));
        if let Err(Error::NotSymmetric { swap, .. }) = group.to_elementary(&even + &f) {
            let [a, b] = swap.map(|name| ring.var(&name).unwrap());
            prop_assert_ne!(f.substitute([(&a, &b), (&b, &a)]).unwrap(), f);
        } else {
            prop_assert!(group.is_symmetric(&f));
        }
        let split = group.alternating_split(&even + &odd).unwrap();
        prop_assert!(group.is_symmetric(&split.symmetric) && group.is_symmetric(&split.cofactor));
        prop_assert_eq!(split.symmetric + split.cofactor * group.vandermonde().unwrap(), even + odd);
    }

    #[test]
    fn values_at_roots_are_values(roots in prop::collection::vec(-5..=5_i64, 0..=4), terms in terms()) {
        let group = group::<QQ>((), roots.len(), 1, Order::GrevLex);
        let f = group.symmetrize(poly(group.ring(), &terms)).unwrap();
        let ring = DynRing::<QQ>::new((), ["u", "y1"], Order::Lex).unwrap();
        let u = ring.var("u").unwrap();
        let g = 3 * ring.product(roots.iter().map(|root| u.to_poly() - root)).unwrap();
        let value = f.substitute(group.vars().iter().zip(&roots)).unwrap();
        prop_assert_eq!(group.at_roots(&f, &g, &u), value.try_into_ring(&ring));
    }

    #[test]
    fn coinvariant_normal_forms_are_those_of_the_engine(n in 0..=4_usize, terms in terms()) {
        let group = group::<GF<3>>((), n, 1, Order::GrLex);
        let (f, algebra) = (poly(group.ring(), &terms), group.coinvariants().unwrap());
        prop_assert_eq!(algebra.reduce(&f), algebra.groebner_basis().reduce(&f));
    }
}

#[test]
fn partitions_are_listed_conjugated_and_compared() {
    let counts: Vec<usize> = (0..12).map(|size| Partition::all(size).count()).collect();
    assert_eq!(counts, [1, 1, 2, 3, 5, 7, 11, 15, 22, 30, 42, 56]);
    for size in 0..9 {
        let all: Vec<_> = Partition::all(size).collect();
        assert!(all.is_sorted_by(|a, b| a > b) && all.iter().all(|p| p.size() == u64::from(size)));
        for (rows, columns) in (0..6).flat_map(|rows| (0..6).map(move |columns| (rows, columns))) {
            let fits = |p: &&Partition| {
                p.parts().len() <= rows && p.parts().iter().all(|&part| part <= columns)
            };
            assert!(Partition::in_box(size, rows, columns).eq(all.iter().filter(fits).cloned()));
        }
        for (a, b) in all.iter().flat_map(|a| all.iter().map(move |b| (a, b))) {
            assert_eq!(a.dominates(b), b.conjugate().dominates(&a.conjugate()));
            assert!(!a.dominates(b) || a >= b);
        }
    }
    let (hook, rectangle) = (Partition::new([1, 0, 4, 1]), Partition::from([3, 3]));
    assert_eq!(hook.conjugate().to_string(), "(3, 1, 1, 1)");
    assert!(
        !hook.dominates(&rectangle)
            && !rectangle.dominates(&hook)
            && hook.dominates(&hook.conjugate())
    );
}

#[test]
fn schur_polynomials_are_bialternants_and_obey_jacobi_trudi() {
    for n in 1..=4 {
        let group = group::<ZZ>((), n, 0, Order::GrevLex);
        let (ring, x) = (group.ring(), group.vars());
        let differences =
            (0..n).flat_map(|j| (0..j).map(move |i| (i, j))).map(|(i, j)| x[i].to_poly() - &x[j]);
        assert_eq!(group.vandermonde(), ring.product(differences));
        for partition in (0..=5).flat_map(Partition::all) {
            let schur = group.schur(&partition).unwrap();
            for (basis, shape) in
                [(Basis::Complete, partition.clone()), (Basis::Elementary, partition.conjugate())]
            {
                let entry = |i: usize, j: usize| match (shape.parts()[i] + j as u32)
                    .checked_sub(i as u32)
                {
                    Some(k) => group.element(basis, [k]).unwrap(),
                    None => ring.zero(),
                };
                assert_eq!(determinant(ring, shape.parts().len(), entry), schur, "{partition}");
            }
            if partition.parts().len() <= n {
                let entry = |i: usize, j: usize| {
                    x[j].pow(partition.parts().get(i).unwrap_or(&0) + (n - 1 - i) as u32)
                };
                assert_eq!(
                    determinant(ring, n, entry),
                    schur * group.vandermonde().unwrap(),
                    "{partition}"
                );
            }
        }
    }
}

#[test]
fn newton_identities_are_the_classical_determinants() {
    let group = group::<QQ>((), 4, 0, Order::Lex);
    let [e, h, p] = FAMILIES.map(|family| group.rewriter(family.0).unwrap());
    for k in 1..=4 {
        // Each matrix is constant along its diagonals, but for the first column or the one above.
        let band = |ring: &DynRing<QQ>, first: fn(usize) -> i64, above: fn(usize) -> i64| {
            determinant(ring, k, |i, j| match (i + 1).checked_sub(j) {
                None => ring.zero(),
                Some(0) => ring.constant(above(j)),
                Some(index) => {
                    ring.vars()[index - 1].to_poly() * if j == 0 { first(index) } else { 1 }
                }
            })
        };
        let (part, factorial) = ([k as u32], (1..=k as i64).product::<i64>());
        assert_eq!(e.element(Basis::PowerSum, part).unwrap(), band(e.ring(), |i| i as i64, |_| 1));
        assert_eq!(e.element(Basis::Complete, part).unwrap(), band(e.ring(), |_| 1, |_| 1));
        assert_eq!(h.element(Basis::Elementary, part).unwrap(), band(h.ring(), |_| 1, |_| 1));
        assert_eq!(
            factorial * p.element(Basis::Elementary, part).unwrap(),
            band(p.ring(), |_| 1, |j| j as i64)
        );
        assert_eq!(
            factorial * p.element(Basis::Complete, part).unwrap(),
            band(p.ring(), |_| 1, |j| -(j as i64))
        );
    }
}

#[test]
fn transitions_and_schur_products_expand_correctly() {
    let group = group::<QQ>((), 3, 0, Order::GrevLex);
    let combine = |basis, terms: &mut dyn Iterator<Item = (&Partition, &QQ)>| {
        group.ring().sum(terms.map(|(partition, c)| group.element(basis, partition).unwrap() * c))
    };
    for (from, to, degree) in
        BASES.iter().flat_map(|&a| BASES.iter().flat_map(move |&b| [(a, b, 0), (a, b, 5)]))
    {
        let matrix = group.transition(from, to, degree).unwrap();
        assert_eq!([matrix.rows.len(), matrix.columns.len()], [degree.max(1) as usize; 2]);
        for (row, entries) in matrix.rows.iter().zip(matrix.entries.rows()) {
            assert_eq!(
                combine(to, &mut matrix.columns.iter().zip(entries)),
                group.element(from, row)
            );
        }
    }
    let shapes: Vec<_> = (0..=4).flat_map(Partition::all).collect();
    for (a, b) in shapes.iter().flat_map(|a| shapes.iter().map(move |b| (a, b))) {
        let product = combine(Basis::Schur, &mut group.schur_product(a, b).unwrap().iter());
        assert_eq!(product.unwrap(), group.schur(a).unwrap() * group.schur(b).unwrap());
    }
}

#[test]
fn discriminants_have_the_known_sizes() {
    for (n, size) in [1, 1, 2, 5, 16, 59, 246].into_iter().enumerate() {
        let group = group::<ZZ>((), n, 0, Order::Lex);
        let rewriter = group.rewriter(Generators::Elementary).unwrap();
        let discriminant = rewriter.discriminant().unwrap();
        assert_eq!(discriminant.terms().len(), size);
        assert_eq!(rewriter.expand(discriminant).unwrap(), group.vandermonde().unwrap().pow(2));
    }
}

#[test]
fn closed_form_bases_equal_computed_ones() {
    for n in 0..=4 {
        let backwards = Order::Weighted((1..=2 * n as u32).collect());
        for order in [Order::Lex, Order::GrevLex, backwards.clone()] {
            let group = group::<QQ>((), n, n, order.clone());
            let (ring, y) = (group.ring(), &group.ring().vars()[n..]);
            let e: Vec<_> = (1..=n as u32).map(|k| group.elementary(k).unwrap()).collect();
            assert_eq!(
                group.coinvariants().unwrap().groebner_basis(),
                &Ideal::new(ring, &e).groebner_basis().unwrap()
            );
            match group.vieta_basis(y) {
                Ok(basis) => assert_eq!(
                    Ok(basis),
                    Ideal::new(ring, e.iter().zip(y).map(|(e, y)| e - y)).groebner_basis()
                ),
                Err(error) => {
                    assert!(order == backwards && matches!(error, Error::InvalidOrder(_)))
                }
            }
        }
    }
}

#[test]
fn the_coinvariants_are_the_regular_representation() {
    let group = group::<ZZ>((), 4, 0, Order::GrevLex);
    let algebra = group.coinvariants().unwrap();
    let basis = algebra.artin_basis().unwrap();
    assert!(basis.len() == 24 && basis.iter().all(|m| algebra.reduce(m).unwrap() == *m));
    for (images, _) in permutations(4) {
        let matrix = algebra.action_matrix(&images).unwrap();
        let trace: ZZ = (0..24).map(|i| &matrix[(i, i)]).sum();
        assert_eq!(trace, if images.is_sorted() { 24 } else { 0 }.into());
        for (j, monomial) in basis.iter().enumerate() {
            let column =
                group.ring().sum(basis.iter().zip(matrix.rows()).map(|(m, row)| m * &row[j]));
            assert_eq!(column, algebra.reduce(permuted(monomial, &images)));
        }
    }
    assert!(matches!(algebra.action_matrix(&[0, 1, 1, 2]), Err(Error::NotAPermutation { .. })));
    let many = self::group::<ZZ>((), 12, 0, Order::GrevLex).coinvariants().unwrap();
    let outcome = many.action_matrix(&Vec::from_iter(0..12));
    assert!(matches!(outcome, Err(Error::Unsupported(_))));
}

#[test]
fn the_cost_follows_the_partitions() {
    let group = group::<ZZ>((), 200, 0, Order::Lex);
    let e = group.to_elementary(group.power_sum(3).unwrap()).unwrap();
    assert_eq!(e.to_string(), "e1^3 - 3*e1*e2 + 3*e3");
    assert!(matches!(group.vandermonde(), Err(Error::Unsupported(_))));
    ring!(R = QQ[x, y]);
    let high = Symmetric::new(&R).to_elementary(poly!(R: (x*y)^2000000000 * (x + y))).unwrap();
    assert_eq!(high.to_string(), "e1*e2^2000000000");
}

#[test]
fn unmet_hypotheses_are_named() {
    ring!(R = GF(3)[x, y, z]);
    ring!(Two = GF(2)[x, y]);
    ring!(Z = ZZ[x, y, e1]);
    let message = |error: Error| error.to_string();
    let s3 = Symmetric::new(&R);
    assert_eq!(
        message(s3.to_complete(poly!(R: x + y)).unwrap_err()),
        "the polynomial is not symmetric: swapping y and z changes it"
    );
    assert!(matches!(
        s3.to_power_sums(1),
        Err(Error::SmallCharacteristic { characteristic: 3, .. })
    ));
    assert!(matches!(
        s3.transition(Basis::Schur, Basis::PowerSum, 2),
        Err(Error::SmallCharacteristic { .. })
    ));
    assert!(matches!(s3.alternating_split(R::x), Err(Error::NotEvenInvariant { .. })));
    assert!(matches!(
        Symmetric::new(&Two).alternating_split(1),
        Err(Error::SmallCharacteristic { .. })
    ));
    assert!(!Symmetric::new(&Two).is_alternating(poly!(Two: x*y)));
    assert_eq!(s3.power_sum(1 << 31), Err(Error::ExponentOverflow));

    let s2 = Symmetric::on(&Z, &[Z::x, Z::y]).unwrap();
    assert!(matches!(s2.to_power_sums(poly!(Z: x*y)), Err(Error::NotDivisible { .. })));
    assert!(matches!(s2.to_elementary(1), Err(Error::InvalidVariable(_))));
    assert!(matches!(s2.at_roots(1, &poly!(Z: x^3), Z::x), Err(Error::DegreeMismatch { .. })));
    assert!(matches!(s2.at_roots(1, &poly!(Z: y*x^2 + 1), Z::x), Err(Error::Unsupported(_))));
    assert!(matches!(s2.vieta_basis([Z::e1, Z::x]), Err(Error::InvalidVariable(_))));
    assert!(matches!(Symmetric::on(&Z, &[Z::x, Z::x]), Err(Error::InvalidVariable(_))));
}
