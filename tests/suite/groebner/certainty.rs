//! Proved and probable answers, and their independence of threads.

use poly_core::prelude::*;
use poly_core::{Error, GroebnerOptions};

use super::support::*;

#[test]
fn a_probable_basis_is_not_reused_for_a_proof() {
    fn check<K: Field>(ctx: K::Ctx, size: usize, order: Order) {
        let ideal = named::<K>(ctx, "cyclic", size, order).with_options(f4());
        let probable = ideal.groebner_basis().unwrap();
        let proved = ideal.with_options(f4().proved(true)).groebner_basis().unwrap();
        assert!(!probable.is_proved() && proved.is_proved());
        assert_eq!(probable, proved);
    }
    for order in [Order::GrevLex, Order::Lex] {
        check::<QQ>((), 5, order.clone());
        check::<DynGF>(prime(32003), 6, order);
    }
}

#[test]
fn certainty_travels_with_generators() {
    let ideal = named::<QQ>((), "katsura", 3, Order::GrevLex).with_options(f4());
    let first = &ideal.ring().vars()[..1];
    let image = ideal.eliminate(first).unwrap();
    assert!(!with(&image, buchberger()).is_proved());
    let asked = image.with_options(GroebnerOptions::new().proved(true));
    assert_eq!(asked.groebner_basis(), Err(Error::ProbableGenerators));
    let image = ideal.with_options(f4().proved(true)).eliminate(first).unwrap();
    assert!(image.groebner_basis().unwrap().is_proved());
}

#[test]
fn threads_do_not_change_the_outcome() {
    fn check<K: Field>(ctx: K::Ctx, name: &str, size: usize) {
        let ideal = named::<K>(ctx, name, size, Order::GrevLex);
        let run = |threads| Budget::new().threads(threads).run(|| with(&ideal, f4()));
        let alone = run(1);
        for basis in [run(2), run(7)] {
            assert!(basis == alone && basis.is_proved() == alone.is_proved(), "{name}{size}");
        }
    }
    check::<DynGF>(prime(2147483647), "katsura", 9);
    check::<DynGF>(prime(32003), "noon", 7);
    check::<DynGF>(prime(2), "eco", 11);
    check::<QQ>((), "katsura", 7);
}

#[test]
fn a_map_and_a_subalgebra_prove_their_relations_on_request() -> poly_core::Result<()> {
    ring!(S = QQ[x, y, z]);
    ring!(T = QQ[s, t]);
    let images = polys![T: s^2 + t + 1, s*t - 3t^2, s^3 - 5t];
    let map = RingMap::new(&S, &T, images.clone()).with_options(f4());
    let probable = map.kernel()?;
    assert!(!probable.is_proved());
    let refusal = probable.clone().with_options(f4().proved(true)).groebner_basis().unwrap_err();
    assert!(refusal.to_string().contains("`with_options` on the ideal, ring map or subalgebra"));
    let proved = map.with_options(f4().proved(true)).kernel()?;
    assert!(proved.is_proved() && proved.generators() == probable.generators());
    for wanted in [false, true] {
        let algebra = Subalgebra::new(&T, &images)?.with_options(f4().proved(wanted));
        assert_eq!(algebra.relations()?.is_proved(), wanted);
        assert_eq!(algebra.presentation().kernel()?.is_proved(), wanted);
    }
    Ok(())
}

#[test]
fn a_basis_modulo_any_word_prime_may_be_probable() {
    let [cyclic, katsura] = ["cyclic", "katsura"]
        .map(|name| named::<DynGF>(prime((1 << 61) - 1), name, 7, Order::GrevLex));
    for wanted in [false, true] {
        let basis = cyclic.clone().with_options(f4().proved(wanted)).groebner_basis().unwrap();
        assert_eq!(basis.is_proved(), wanted);
        // Katsura's equations are a regular sequence, whose ranks are known.
        assert!(
            katsura.clone().with_options(f4().proved(wanted)).groebner_basis().unwrap().is_proved()
        );
    }
}
