//! The ways to reduce a matrix, against each other.

use groebner_layer::f4::linear::{Elimination, Goal, Macaulay, Mode};
use groebner_layer::f4::matrix::{Floor, Matrix, MonicRow, Row, Tail};
use groebner_layer::f4::sources::sources;
use kernel::arithmetic::{Arithmetic, Isa, Small};
use kernel::budget::{Budget, Meter};
use kernel::coeff::Prime;
use kernel::random::Random;

/// Pivots in staircases of up to 12 rows. Targets repeat, so that the rank is below their number.
fn random_matrix(
    field: &Small,
    p: u64,
    scale: u32,
    random: &mut Random,
) -> (Matrix, Vec<Vec<u32>>) {
    let (free, pivots) =
        (scale + random.below(90) as u32, 120 * (scale - 1) + random.below(120) as u32);
    let (mut matrix, mut coeffs) =
        (Matrix { free: free as usize, is_sorted: true, ..Matrix::default() }, Vec::new());
    let sparsity = 1 + random.below(if scale > 1 { 2 } else { 12 });
    let strip =
        |random: &mut Random| (0..free + pivots).filter(|_| random.below(sparsity) == 0).collect();
    matrix.strips = (0..1 + pivots / 6).map(|_| strip(random)).collect();
    let mut row = |lead: u32, random: &mut Random| {
        let strip = random.below(matrix.strips.len() as u64) as u32;
        let len = matrix.strips[strip as usize].partition_point(|&column| column < lead);
        coeffs.push((0..len).map(|_| field.integer(random.below(p))).collect());
        Row { element: coeffs.len() as u32 - 1, lead, strip, len: len as u32 }
    };
    matrix.pivots = (free..free + pivots).map(|lead| row(lead, random)).collect();
    let distinct: Vec<Row> = (0..1 + random.below(70))
        .map(|_| row(random.below((free + pivots).into()) as u32, random))
        .collect();
    matrix.targets =
        (0..150).map(|_| distinct[random.below(distinct.len() as u64) as usize]).collect();
    (matrix, coeffs)
}

fn entries(tail: &Tail<u32>) -> Vec<(u32, u32)> {
    tail.entries().map(|(column, &value)| (column, value)).filter(|entry| entry.1 != 0).collect()
}

fn plain(lines: &[MonicRow<u32>]) -> Vec<(u32, Vec<(u32, u32)>)> {
    lines.iter().map(|line| (line.lead, entries(&line.tail))).collect()
}

#[test]
fn dense_random_and_pruned_reductions_agree_with_the_sparse_one() {
    for (p, seed) in [2, 3, 32003, 1073741789, 2147483647]
        .into_iter()
        .flat_map(|p| (0..12).map(move |seed| (p, seed)))
    {
        for field in Isa::available().map(|isa| Small::on(Prime::new(p).unwrap(), isa).unwrap()) {
            let (matrix, coeffs) = random_matrix(&field, p, 1, &mut Random::new(seed));
            let meter = Meter::UNLIMITED;
            let macaulay = Macaulay::new(&field, &matrix, &coeffs, &meter);
            let expected =
                plain(&Small::echelon(&macaulay, Mode::Sparse, Goal::default()).unwrap().lines);
            for (rank, is_random) in
                [None, Some(expected.len())].into_iter().flat_map(|r| [(r, false), (r, true)])
            {
                let chance = is_random.then(|| (Random::new(seed), 42));
                let echelon = Small::echelon(
                    &macaulay,
                    Mode::Dense,
                    Goal { rank, chance, ..Goal::default() },
                )
                .unwrap();
                assert_eq!(plain(&echelon.lines), expected, "p = {p}, seed {seed}");
                if let Some(sources) = echelon.sources {
                    assert_eq!(sources.len(), expected.len());
                    let pruned = matrix.pruned(&sources);
                    let macaulay = Macaulay::new(&field, &pruned, &coeffs, &meter);
                    assert_eq!(
                        plain(
                            &Small::echelon(&macaulay, Mode::Dense, Goal::default()).unwrap().lines
                        ),
                        expected
                    );
                }
            }
            let remainders = |mode| {
                Small::remainders(&macaulay, mode).unwrap().iter().map(entries).collect::<Vec<_>>()
            };
            assert_eq!(remainders(Mode::Dense), remainders(Mode::Sparse), "p = {p}, seed {seed}");
        }
    }
}

#[test]
fn the_transposed_matrix_and_a_floor_find_the_first_independent_targets() {
    for (p, seed) in
        [2, 32003, 2147483647].into_iter().flat_map(|p| (0..20).map(move |seed| (p, seed)))
    {
        let field = Small::new(Prime::new(p).unwrap()).unwrap();
        let (mut matrix, coeffs) = random_matrix(&field, p, 1, &mut Random::new(seed));
        // With many targets, reducing them all costs more than transposing.
        matrix.targets = matrix.targets.repeat(30);
        let macaulay = Macaulay::new(&field, &matrix, &coeffs, &Meter::UNLIMITED);
        let expected = Small::echelon(&macaulay, Mode::Sparse, Goal::default()).unwrap();
        let leads: Vec<u32> = expected.lines.iter().map(|line| line.lead).collect();
        let floor = Floor { free: leads.last().copied().unwrap_or(0), pivot: matrix.free as u32 };
        assert_eq!(
            sources(&macaulay, &leads, floor).ok(),
            expected.sources,
            "p = {p}, seed {seed}"
        );
        // A floor is only a hint, and this one is far too high.
        let floor = Some(Floor {
            free: matrix.free as u32,
            pivot: (matrix.width() - matrix.pivots.len() / 2) as u32,
        });
        let goal = Goal { rank: Some(leads.len()), floor, ..Goal::default() };
        assert_eq!(
            plain(&Small::echelon(&macaulay, Mode::Sparse, goal).unwrap().lines),
            plain(&expected.lines)
        );
    }
}

#[test]
fn threads_that_share_a_batch_agree_with_one() {
    for (p, seed) in [(32003, 0), (1073741789, 1), (2147483647, 2)] {
        let field = Small::new(Prime::new(p).unwrap()).unwrap();
        let (mut matrix, coeffs) = random_matrix(&field, p, 20, &mut Random::new(seed));
        matrix.targets.truncate(21);
        assert!(matrix.entries() > 1 << 20);
        let outcome = |threads, mode| {
            let meter = Budget::new().threads(threads).run(Meter::current);
            let macaulay = Macaulay::new(&field, &matrix, &coeffs, &meter);
            let goal = Goal {
                chance: Some((Random::new(seed), 42)),
                expected: Some(3),
                ..Goal::default()
            };
            plain(&Small::echelon(&macaulay, mode, goal).unwrap().lines)
        };
        assert_eq!(outcome(2, Mode::Dense), outcome(1, Mode::Sparse), "p = {p}");
    }
}
