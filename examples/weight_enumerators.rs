//! Gleason's theorem on self-dual binary codes whose weights are multiples of 4.

use poly_core::prelude::*;

// w is a primitive eighth root of unity, so w^2 = i and w - w^3 = √2.
field!(K = QQ[w] / (w ^ 4 + 1));
ring!(R = K[x, y]);

/// The sum of x^zeros y^ones over a cyclic code of this length, extended by a parity bit.
fn enumerator(generator: u32, length: u32) -> poly_core::Result<Poly<R>> {
    let dimension = length - generator.ilog2();
    let word = |message: u32| {
        (0..dimension).filter(|i| message >> i & 1 == 1).fold(0, |word, i| word ^ generator << i)
    };
    let weights = (0..1 << dimension).map(|message| word(message).count_ones().next_multiple_of(2));
    Poly::from_terms(&R, weights.map(|weight| (1, [length + 1 - weight, weight])))
}

fn main() -> poly_core::Result<()> {
    // The first matrix is MacWilliams' identity, and the second says that 4 divides the weights.
    let h = coeff!(K: (w - w^3)/2);
    let group = group!(R: [[{h}, {h}], [{h}, -{h}]], [[1, 0], [0, w^2]])?;
    println!("The enumerator of such a code is fixed by a group of order {}.", group.order());
    println!("Its Molien series is {}.", group.molien_series()?);
    let invariants = group.invariant_ring()?;
    println!(
        "The invariants have {} relations among the generators",
        invariants.relations()?.generators().len()
    );
    for (name, f) in invariants.presentation().source().vars().iter().zip(invariants.generators()) {
        println!("  {name} = {f}");
    }

    let (hamming, golay) = (enumerator(0b1011, 7)?, enumerator(0b1100_0111_0101, 23)?);
    for (name, f) in [("Hamming", &hamming), ("Golay", &golay)] {
        println!(
            "\nThe extended {name} code has the enumerator {f},\nwhich is {}.",
            invariants.rewrite(f)?
        );
    }
    let codes = Subalgebra::new(&R, [hamming, golay])?;
    let contained =
        invariants.generators().iter().map(|f| codes.contains(f)).collect::<Result<Vec<_>, _>>()?;
    println!(
        "\nEvery such enumerator is a polynomial in these two: {}.",
        !contained.contains(&false)
    );
    Ok(())
}
