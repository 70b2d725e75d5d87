//! Ranks as threads of one process.

use std::sync::Arc;
use std::sync::atomic::Ordering::SeqCst;
use std::sync::atomic::{AtomicBool, AtomicUsize};
use std::time::Duration;

use groebner_layer::rational::ranks::{FRACTIONS, IMAGE, Worker, lead};
use kernel::budget::{Link, Progress};
use poly_core::Result;
use poly_core::prelude::*;
use test_support::long;

/// The outcome of `job` on three ranks, and how many parcels of fractions came back. Rank 0 is held back
/// in each lift until an image has come from another, and before each reconstruction for long enough that
/// they ask for work.
fn on_ranks(job: impl FnOnce() -> Result<String>) -> Result<(String, usize)> {
    let (links, outboxes): (Vec<_>, Vec<_>) = (0..3).map(|_| Link::new(3)).unzip();
    let (has_image, is_done, parcels) =
        (Arc::new(AtomicBool::new(false)), AtomicBool::new(false), AtomicUsize::new(0));
    let flag = has_image.clone();
    let patient = Budget::new().on_progress(move |progress| match progress {
        // The first batch of a lift is in.
        Progress::Primes { used: 3, .. } => {
            let mut waits = (0..10_000).map(|_| std::thread::sleep(Duration::from_millis(2)));
            assert!(waits.any(|()| flag.swap(false, SeqCst)));
        }
        Progress::Reconstruction { done: 0, .. } => std::thread::sleep(Duration::from_millis(20)),
        _ => {}
    });
    std::thread::scope(|scope| {
        let workers = [1, 2]
            .map(|rank| Worker::new(links[rank].clone(), rank))
            .map(|worker| scope.spawn(|| worker.serve()));
        for (from, outbox) in outboxes.into_iter().enumerate() {
            let (links, has_image, is_done, parcels) = (&links, &has_image, &is_done, &parcels);
            scope.spawn(move || {
                while !is_done.load(SeqCst) {
                    if let Ok((to, bytes)) = outbox.recv_timeout(Duration::from_millis(20)) {
                        parcels.fetch_add((bytes[0] == FRACTIONS).into(), SeqCst);
                        links[to].deliver(from, &bytes);
                        has_image.fetch_or(bytes[0] == IMAGE, SeqCst);
                    }
                }
            });
        }
        let shared = lead(&links[0], || patient.run(job));
        let served = workers.map(|worker| worker.join().unwrap());
        is_done.store(true, SeqCst);
        assert_eq!(served, [Ok(()), Ok(())]);
        Ok((shared?, parcels.load(SeqCst)))
    })
}

#[test]
fn other_ranks_supply_images_for_every_kind_of_lift() -> Result<()> {
    let ring = DynRing::<QQ>::new((), ["x", "y", "z"], Order::Lex)?;
    let answers = |proved| {
        let options = GroebnerOptions::new().method(Method::F4).proved(proved);
        let quadric = |seed| Poly::random(&ring, 0..=2, usize::MAX, seed).unwrap();
        let [curve, points] = [2, 3]
            .map(|count| Ideal::new(&ring, (0..count).map(quadric)).with_options(options.clone()));
        Ok(format!(
            "{} {} {:?}",
            curve.groebner_basis()?,
            points.groebner_basis()?,
            points.solve()?.univariate_representation()?
        ))
    };
    let all = || {
        Ok(answers(false)? + &answers(true)? + &long::over_a_number_field(&GroebnerOptions::new())?)
    };
    assert_eq!(on_ranks(all)?.0, all()?);
    Ok(())
}

#[test]
fn other_ranks_recover_fractions() -> Result<()> {
    let answers = || long::answers(12, &GroebnerOptions::new());
    let (shared, parcels) = on_ranks(answers)?;
    assert_eq!(shared, answers()?);
    assert!(parcels > 0);
    Ok(())
}
