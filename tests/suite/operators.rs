//! Operators and standard traits, as research code meets them.

use std::collections::{BTreeSet, HashMap};

use poly_core::num_rational::BigRational;
use poly_core::num_traits::{One, Zero};
use poly_core::prelude::*;
use poly_core::{DynCoeff, Error, Result};

ring!(R = QQ[z, x, y]);
field!(Gaussian = QQ[i] / (i ^ 2 + 1));

/// The operators agree with those that `Field` alone allows.
#[allow(clippy::op_ref, reason = "the borrowed forms are what is tested")]
pub fn check_field_ops<K: FieldOps>(ctx: K::Ctx) -> Result<()> {
    let [zero, one, a, b] = [0, 1, 3, 4].map(|n| K::from_integer(&ctx, &n.into()));
    let quotient = a.clone() * b.inv().unwrap();
    assert_eq!(
        [&a / &b, a.clone() / &b, &a / b.clone(), a.clone() / b.clone()].to_vec(),
        vec![quotient; 4]
    );
    assert_eq!(&a * &b - (&a + &b) + (&a - &b) * -&a, K::from_integer(&ctx, &8.into()));
    assert_eq!([a.pow(3), zero.pow(0)], [a.clone() * &a * &a, one]);
    let ring = DynRing::<K>::new(ctx, ["x"], Order::Lex)?;
    assert_eq!(ring.parse("x + 1")? * &a - &b, ring.parse("3x - 1")?);
    Ok(())
}

#[test]
fn generic_code_has_every_operator() -> Result<()> {
    check_field_ops::<QQ>(())?;
    check_field_ops::<BigRational>(())?;
    check_field_ops::<GF<7>>(())?;
    check_field_ops::<Gaussian>(())?;
    check_field_ops::<DynGF>(Prime::new(11)?)?;
    check_field_ops::<DynCoeff>("GF(49)(t)".parse()?)
}

#[test]
fn coefficients_may_come_first() {
    ring!(F = GF(7)[t]);
    let half = coeff!(QQ: 1/2);
    assert_eq!(
        &half * R::x + (&half - poly!(R: y)) + (half + &poly!(R: z)),
        poly!(R: x/2 - y + z + 1)
    );
    assert_eq!(coeff!(GF(7): 1/2) * F::t, poly!(F: 4t));
}

#[test]
fn polynomials_have_zero_and_one() {
    assert!(Zero::is_zero(&Poly::<R>::zero()) && !Zero::is_zero(&poly!(R: x)));
    assert_eq!(Poly::one() * R::x + Poly::<R>::zero(), poly!(R: x));
    assert!(Poly::<R>::one().is_one());
    assert!(Coeff::is_zero(&BigRational::zero()));
}

#[test]
fn variables_and_monomials_are_keys() -> Result<()> {
    assert!(BTreeSet::from([R::y, R::z, R::x, R::y]).into_iter().eq([R::z, R::x, R::y]));
    // The second polynomial packs its monomials more widely.
    let mut counts = HashMap::new();
    for f in polys![R: x*y + 1, z^100000 + 2x*y] {
        for (_, monomial) in f.terms() {
            *counts.entry(monomial.into_owned()).or_insert(0) += 1;
        }
    }
    let sorted: BTreeSet<_> = counts.iter().collect();
    assert_eq!(format!("{sorted:?}"), "{(1, 1), (x*y, 2), (z^100000, 1)}");
    assert_eq!(counts.keys().sum::<Poly<R>>(), poly!(R: z^100000 + x*y + 1));

    let (mut vars, mut monomials) = (BTreeSet::new(), BTreeSet::new());
    for field in ["GF(5)", "GF(7)", "GF(5)", "QQ[a]/(a^2 + 1)", "QQ[a]/(a^2 + 2)"] {
        let ring = DynRing::<DynCoeff>::new(field.parse()?, ["x"], Order::Lex)?;
        vars.extend(ring.vars());
        monomials.insert(ring.one().leading_monomial().unwrap().into_owned());
    }
    assert_eq!((vars.len(), monomials.len()), (4, 4));
    Ok(())
}

#[test]
fn integers_convert_if_they_fit() {
    assert_eq!(u64::try_from(ZZ::from(u64::MAX)), Ok(u64::MAX));
    assert_eq!(i128::try_from(&ZZ::from(i128::MIN)), Ok(i128::MIN));
    assert_eq!(
        u8::try_from(ZZ::from(-1)),
        Err(Error::InvalidArgument("-1 does not fit in `u8`".into()))
    );
    assert!(u64::try_from(ZZ::from(2).pow(64)).is_err());
}

#[test]
fn matrices_are_edited_and_scaled() -> Result<()> {
    let mut a = poly_matrix![R: [x, 1], [0, y]];
    a[(1, 0)] = poly!(R: z);
    a.set(0, 1, 2)?;
    assert!(a.entries().eq(&polys![R: x, 2, z, y]));
    assert_eq!(a.trace()?, poly!(R: x + y));
    assert_eq!(&a * R::x * poly!(R: 1/2), a.scaled(poly!(R: x/2))?);
    assert_eq!(&a * R::x, &a * poly_matrix![R: [x, 0], [0, x]]);
    assert!(matches!(a.set(2, 0, 1), Err(Error::ShapeMismatch(_))));
    assert!(matches!(poly_matrix![R: [x, y]].trace(), Err(Error::ShapeMismatch(_))));

    let mut b = matrix![QQ: [1, 2]];
    b[(0, 0)] += coeff!(QQ: 1/2);
    b.set(0, 1, 7)?;
    assert_eq!(b, matrix![QQ: [3/2, 7]]);
    b -= b.scaled(2)?;
    b += &matrix![QQ: [0, 1]];
    assert_eq!(b, matrix![QQ: [-3/2, -6]]);
    let foreign = DynGF::from_integer(&Prime::new(5)?, &1.into());
    let outcome = Matrix::<DynGF>::identity(Prime::new(7)?, 1).set(0, 0, foreign);
    assert!(matches!(outcome, Err(Error::RingMismatch { .. })));
    Ok(())
}

#[test]
fn all_minors_keep_their_places() -> Result<()> {
    let subsets = |n: usize, k: u32| {
        let members = |mask: usize| (0..n).filter(|i| mask >> i & 1 == 1).collect::<Vec<_>>();
        (0..1_usize << n)
            .filter(|mask| mask.count_ones() == k)
            .map(members)
            .collect::<BTreeSet<_>>()
    };
    let mut dice = kernel::random::Random::new(1);
    let entries = polys![R: 0, 0, 0, 1, x, y - z];
    for (height, width) in [(0, 3), (2, 0), (2, 4), (4, 3), (5, 5), (3, 6)] {
        let a = PolyMatrix::from_fn(&R, height, width, |_, _| &entries[dice.below(6) as usize])?;
        for size in 0..=6 {
            let mut expected = Vec::new();
            for rows in subsets(height, size as u32) {
                for columns in subsets(width, size as u32) {
                    let part =
                        PolyMatrix::from_fn(&R, size, size, |i, j| &a[(rows[i], columns[j])])?;
                    expected.push(part.determinant()?);
                }
            }
            assert_eq!(a.all_minors(size)?, expected, "size {size} of {a}");
            expected.retain(|minor| !minor.is_zero());
            assert_eq!(a.minors(size)?, expected);
        }
    }
    let zeros = |n| PolyMatrix::from_fn(&R, n, n, |_, _| 0);
    assert_eq!(zeros(5)?.all_minors(5)?, [R.zero()]);
    assert!(matches!(zeros(40)?.all_minors(20), Err(Error::Unsupported(_))));
    Ok(())
}

#[test]
fn ideals_take_polynomials() {
    let i = ideal!(R: x^2);
    assert_eq!((&i + R::y + poly!(R: z - 1)).generators(), polys![R: x^2, y, z - 1]);
    assert_eq!((&i * &poly!(R: y) + ideal!(_: {R::z})).generators(), polys![R: x^2*y, z]);
    let (j, zero) = (&ideal!(R: y, z), Ideal::zero(&R));
    assert_eq!(
        ideal!(R: 1, {j}, {R::x}, {zero}, {i}, {2}).generators(),
        polys![R: 1, y, z, x, x^2, 2]
    );
    let run_time = i.to_dyn();
    assert_eq!(ideal!(_: {run_time}, 1).to_string(), ideal!(R: x^2, 1).to_string());
    // The type of a sum is known before that of its right side.
    let count = |other| (&i + other).generators().len();
    assert_eq!(count(Box::new(ideal!(R: y))), 2);
}

#[test]
fn buchberger_shows_its_steps() -> Result<()> {
    ring!(S = QQ[x, y], GrLex);
    let ideal = ideal!(S: x^3 - 2x*y, 0, x^2*y - 2y^2 + x);
    let run = ideal.buchberger_run()?;
    assert_eq!(run.basis()[2..], polys![S: -x^2, -2x*y, -2y^2 + x]);
    assert_eq!(run.steps().len(), 10);
    assert_eq!(poly_core::reduced_basis(run.basis())?, ideal.groebner_basis()?.polys());
    let start = "f0 = x^3 - 2*x*y\nf1 = x^2*y - 2*y^2 + x\nS(f0, f1) = -x^2, remainder -x^2 = f2\n";
    assert!(run.to_string().starts_with(start) && run.to_string().ends_with("remainder 0"));
    assert_eq!(Ideal::zero(&S).buchberger_run()?.to_string(), "");
    Ok(())
}
