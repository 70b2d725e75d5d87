//! Jobs for every engine, which `.ci/wasm` also runs under Node, where a word has 32 bits.

use std::time::Duration;

use poly_core::prelude::*;
use poly_core::{DynCoeff, Error, Result};

/// F4 agrees with Buchberger's algorithm over this field.
fn compare_methods(field: &str, constant: &str) -> Result<()> {
    let ring = DynRing::<DynCoeff>::new(field.parse()?, ["w", "x", "y", "z"], Order::Lex)?;
    let text =
        format!("w + 2x + 3y + z^2 - 1, w^2 + x*y + z, w*x + y*z + {constant}, x^2 + y^2 + w");
    let ideal = Ideal::new(&ring, ring.parse_list(&text)?);
    let basis = |method, proved| {
        let options = GroebnerOptions::new().method(method).proved(proved);
        let graded = DynRing::new(ring.coeff_ctx().clone(), ["w", "x", "y", "z"], Order::GrevLex)?;
        ideal.try_into_ring(&graded)?.with_options(options).groebner_basis()
    };
    let expected = basis(Method::Buchberger, false)?;
    assert_eq!(basis(Method::F4, false)?.polys(), expected.polys());
    assert_eq!(basis(Method::F4, true)?.polys(), expected.polys());
    for f in ideal.groebner_basis()?.polys() {
        assert!(expected.reduce(f.try_into_ring(expected.ring())?)?.is_zero());
    }
    let [f, g] = [&ideal.generators()[0], &ideal.generators()[2]];
    assert_eq!((f.pow(3) * g).gcd(f * g.pow(2))?, (f * g).monic());
    assert_eq!((f * g).factor()?.factors.len(), 2);
    Ok(())
}

fn jobs() -> Result<()> {
    for field in ["QQ", "GF(2)", "GF(2^31 - 1)", "GF(2^61 - 1)", "GF(2^255 - 19)"] {
        compare_methods(field, "12345678901234567890123")?;
    }
    for field in ["GF(2^8)", "GF(2^64)", "GF(5^3)", "QQ[a]/(a^2 + 1)"] {
        compare_methods(field, "a")?;
    }
    ring!(R = QQ[x, y, z]);
    let solutions = ideal!(R: x^2 + y + z = 1, x + y^2 + z = 1, x + y + z^2 = 1).solve()?;
    assert_eq!((solutions.count_with_multiplicity()?, solutions.real()?.len()), (8.into(), 5));
    assert_eq!(ideal!(R: x*y, x*z).minimal_primes()?.len(), 2);
    assert_eq!(
        group!(R: [[0, 1, 0], [0, 0, 1], [1, 0, 0]])?.invariant_ring()?.degrees(),
        [1, 2, 3, 3]
    );
    assert_eq!(poly!(R: x^2147483647).checked_mul(R::x), Err(Error::ExponentOverflow));
    Ok(())
}

/// Panics, or in WebAssembly traps, if a job goes wrong.
#[unsafe(no_mangle)]
pub extern "C" fn check() {
    assert_eq!(Budget::new().memory(1 << 30).run(jobs), Ok(()));
    let timed =
        Budget::new().timeout(Duration::from_secs(3600)).run(|| compare_methods("GF(7)", "1"));
    assert_eq!(matches!(timed, Err(Error::Unsupported(_))), cfg!(target_family = "wasm"));
}

#[test]
fn every_engine_runs() {
    check();
}
