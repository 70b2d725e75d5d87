//! The twisted cubic and the surface of its tangent lines.

use poly_core::prelude::*;

ring!(Space = QQ[x, y, z]);
ring!(Parameters = QQ[t, u]);
ring!(D = QQ[d]);

fn main() -> poly_core::Result<()> {
    let curve = Ideal::implicitize(&Space, &polys![Parameters: t, t^2, t^3])?;
    println!("The curve is {curve}.");
    println!(
        "It has dimension {}, degree {} and the affine Hilbert polynomial {}.",
        curve.dimension()?.unwrap_or(0),
        curve.degree()?,
        curve.hilbert_polynomial(D::d)?
    );
    println!("The syzygies of its equations are the rows of {}.", curve.syzygies()?);

    let surface = Ideal::implicitize(&Space, &polys![Parameters: t + u, t^2 + 2t*u, t^3 + 3t^2*u])?;
    let f = surface.generators()[0].primitive_part()?;
    println!("\nIts tangent lines fill the surface {f} = 0.");
    if let Some(cofactors) = curve.cofactors(&f)? {
        println!("The surface contains the curve, with the cofactors {cofactors:?}.");
    }

    let singular = surface + Ideal::new(&Space, Space.vars().iter().map(|x| f.derivative(x)));
    let is_curve = curve
        .generators()
        .iter()
        .map(|g| singular.radical_contains(g))
        .collect::<Result<Vec<_>, _>>()?;
    println!(
        "It is singular exactly along the curve: {}.",
        curve.contains_ideal(&singular)? && !is_curve.contains(&false)
    );
    Ok(())
}
