//! The curve that a point on the coupler of a four-bar linkage traces. Usage: `linkage [FILE.svg]`.
//!
//! A crank of length 1 turns about (0, 0), and a rocker of length 4 about (4, 0). A coupler of length
//! 5 joins their ends p and q, and carries the apex of a right isosceles triangle.

use poly_core::prelude::*;

ring!(Linkage = QQ[px, py, qx, qy, x, y]);
ring!(Plane = QQ[x, y]);

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let linkage = ideal!(Linkage:
        px^2 + py^2 = 1,
        (qx - 4)^2 + qy^2 = 16,
        (px - qx)^2 + (py - qy)^2 = 25,
        2x = px + qx + py - qy,
        2y = py + qy + qx - px,
    );
    let curve = linkage.eliminate_to::<Plane>()?;
    let f = &curve.generators()[0];
    println!("The coupler curve is {} = 0.", f.primitive_part()?);

    let mut plot =
        f.plot(-2.0..6.0, -1.5..5.5).mark([0.0, 0.0], "crank").mark([4.0, 0.0], "rocker");
    let singular = &curve + Ideal::new(&Plane, Plane.vars().iter().map(|x| f.derivative(x)));
    for point in singular.solve()?.real()? {
        let point = point.to_f64()?;
        println!("It has a singular point at ({:.6}, {:.6}).", point[0], point[1]);
        plot = plot.mark([point[0], point[1]], "singular");
    }
    match std::env::args().nth(1) {
        Some(path) => std::fs::write(path, plot.to_svg()?.to_string())?,
        None => println!("Give a file name to draw it."),
    }
    Ok(())
}
