//! Degree limits, and what each step reports.

use std::sync::{Arc, Mutex};

use poly_core::prelude::*;
use poly_core::{Error, Progress};
use test_support::dice::{numbered, quadrics};

use super::support::*;

fn events<T>(job: impl FnOnce() -> T) -> Vec<Progress> {
    let events = Arc::new(Mutex::new(Vec::new()));
    let seen = events.clone();
    Budget::new().on_progress(move |event| seen.lock().unwrap().push(event.clone())).run(job);
    events.lock().unwrap().clone()
}

#[test]
fn a_limit_gives_the_low_part_or_the_whole_basis() {
    fn check<K: Field>(ctx: K::Ctx, seeds: u64) {
        let ring = numbered::<K>(ctx, 4, Order::GrevLex);
        for seed in 0..seeds {
            let ideal = Dice(seed)
                .ideal(&ring, 3)
                .with_options(GroebnerOptions::new().proved(seed % 3 == 0));
            let whole = ideal.groebner_basis().unwrap();
            for degree in [0, 2, 3, 4, 5, 40] {
                let part = ideal.truncated_basis(degree).unwrap();
                assert!(part.polys().iter().all(|f| whole.reduce(f).unwrap().is_zero()));
                assert!(
                    part.is_truncated() && degree < 40 || part.polys() == whole.polys(),
                    "{ideal}, {degree}"
                );
                assert!(part.is_proved() || seed % 3 != 0);
                if ideal.generators().iter().all(Poly::is_homogeneous) {
                    let low = whole.polys().iter().filter(|f| f.total_degree() <= Some(degree));
                    assert!(low.eq(part.polys()), "{ideal}, {degree}");
                }
            }
        }
    }
    check::<DynGF>(prime(32003), 100);
    check::<QQ>((), 30);
    check::<Algebraic<QQ>>(Extension::cyclotomic(4, "i").unwrap(), 6);
    let in_lex = named::<QQ>((), "cyclic", 3, Order::Lex).truncated_basis(2);
    assert!(matches!(in_lex, Err(Error::Unsupported(cause)) if cause.contains("order")));
}

/// Eight generic quadrics in six variables have the series 1 + 6t + 13t^2 + 8t^3, so degrees first fall in 4.
#[test]
fn steps_show_the_first_degree_fall() {
    let ring = numbered::<DynGF>(prime(32003), 6, Order::GrevLex);
    let ideal = Ideal::new(&ring, quadrics(&ring, 8, &mut Dice(1)));
    let events = events(|| ideal.groebner_basis().unwrap());
    let abandoned =
        events.iter().position(|event| matches!(event, Progress::TrialAbandoned { .. })).unwrap();
    assert!(events[..abandoned].iter().all(|event| matches!(event, Progress::Pairs { .. })));
    let step = |event: &Progress| match *event {
        Progress::MatrixReduced {
            degree, rows, rank, new, zero_reductions, degree_falls, ..
        } => {
            assert_eq!(rank + zero_reductions, rows);
            Some((degree, new - degree_falls, degree_falls > 0))
        }
        _ => None,
    };
    let steps: Vec<_> = events.iter().filter_map(step).collect();
    assert_eq!(steps[0], (2, 8, false));
    assert_eq!(steps.iter().find(|step| step.2).unwrap().0, 4);
}

#[test]
fn points_run_no_second_basis() {
    for (p, order) in
        [(32003, Order::GrevLex), (32003, Order::Lex), (101, Order::GrevLex), (2, Order::GrevLex)]
    {
        let ring = numbered::<DynGF>(prime(p), 6, order);
        let zero = [1, 0, 1, 1, 0, 1];
        let planted =
            quadrics(&ring, 6, &mut Dice(p)).into_iter().map(|f| &f - f.try_eval(&zero).unwrap());
        let ideal = Ideal::new(
            &ring,
            planted.chain(ring.vars().iter().filter(|_| p == 2).map(|x| x.pow(2) - x)),
        );
        ideal.groebner_basis().unwrap();
        let mut points = Vec::new();
        let events = events(|| points = ideal.points().unwrap());
        assert!(
            events.iter().all(|event| matches!(event, Progress::ChangeOfOrder { .. })),
            "{events:?}"
        );
        assert!(points.contains(&zero.map(|c| DynGF::new(prime(p), c)).into()));
        assert!(
            points.iter().all(|point| ideal
                .generators()
                .iter()
                .all(|f| f.try_eval(point).unwrap().is_zero()))
        );
    }
}
