//! Colours graphs with three colours, which are the elements of GF(3).

use poly_core::prelude::*;

/// Two colours differ exactly if the square of their difference is 1.
fn colourings(
    vertices: usize,
    edges: &[(usize, usize)],
) -> poly_core::Result<Ideal<DynRing<GF<3>>>> {
    let ring = DynRing::new((), (0..vertices).map(|v| format!("x{v}")), Order::GrevLex)?;
    let x = ring.vars();
    Ok(Ideal::new(&ring, edges.iter().map(|&(u, v)| (&x[u] - &x[v]).pow(2) - 1)))
}

fn main() -> poly_core::Result<()> {
    let petersen: Vec<_> =
        (0..5).flat_map(|i| [(i, (i + 1) % 5), (i, i + 5), (i + 5, (i + 2) % 5 + 5)]).collect();
    let ideal = colourings(10, &petersen)?;
    println!(
        "The Petersen graph has {} colourings, such as {:?}.",
        ideal.count_points()?,
        ideal.points()?[0]
    );

    let wheel: Vec<_> = (0..5).flat_map(|i| [(i, (i + 1) % 5), (i, 5)]).collect();
    if let Some(cofactors) = colourings(6, &wheel)?.cofactors(1)? {
        let degree = cofactors.iter().filter_map(Poly::total_degree).max().unwrap_or(0);
        println!(
            "The wheel with five spokes has none: 1 is a combination of its equations, with cofactors of degree up to {degree}."
        );
    }
    Ok(())
}
