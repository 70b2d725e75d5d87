//! The main job from end to end: `cargo run --profile quick -p poly-examples --example tour`.

use std::fmt::Display;
use std::time::Duration;

use poly_core::Result;
use poly_core::prelude::*;

ring!(Plane = QQ[x, y]);
ring!(Space = QQ[x, y, z]);

fn main() -> Result<()> {
    polynomials();
    division()?;
    solving()?;
    elimination()?;
    invariants()?;
    run_time_rings()
}

fn heading(title: &str) {
    println!("\n{title}\n{}", "-".repeat(title.chars().count()));
}

fn show(label: &str, items: impl IntoIterator<Item = impl Display>) {
    println!("{label}");
    for item in items {
        println!("    {item}");
    }
}

fn polynomials() {
    heading("Polynomials");
    let f = poly!(Plane: 3x^2*y - 1/2*(x + y)^2);
    println!("f         = {f}");
    println!("f*(x - y) = {}", &f * (Plane::x - Plane::y));
    println!("df/dx     = {}", f.derivative(Plane::x));
    println!("f(1, 2)   = {}", f.eval([1, 2]));
    // `f + poly!(Space: z)` does not compile: the rings differ.
    println!("f + z     = {}", f.embed::<Space>() + Space::z);
}

fn division() -> Result<()> {
    heading("Division depends on the order of the divisors");
    ring!(R = QQ[x, y], Lex);
    let [f, g, h] = polys![R: x^2*y + x*y^2 + y^2, x*y - 1, y^2 - 1];
    for [first, second] in [[&g, &h], [&h, &g]] {
        let division = f.divide([first, second])?;
        let (q, remainder) = (division.quotients, division.remainder);
        println!("{f} = ({})*({first}) + ({})*({second}) + {remainder}", q[0], q[1]);
    }
    let basis = ideal!(R: {g}, {h}).groebner_basis()?;
    println!("Modulo a Gröbner basis the remainder is unique: {}", basis.reduce(&f)?);
    Ok(())
}

fn solving() -> Result<()> {
    heading("Gröbner bases");
    let system = ideal!(Space: x^2 + y + z = 1, x + y^2 + z = 1, x + y + z^2 = 1);
    show("The system", system.generators());
    let lex = system.groebner_basis_in::<WithOrder<Space, Lex>>()?;
    show("has a triangular basis in the lex order:", lex.polys());
    for f in polys![Space: (x - y)*(x + y - 1), x - y] {
        println!("Is {f} in the ideal? {}", system.contains(&f)?);
    }
    Ok(())
}

fn elimination() -> Result<()> {
    heading("Elimination");
    ring!(R = QQ[t, x, y]);
    let folium = ideal!(R: (1 + t^3)*x = 3t, (1 + t^3)*y = 3t^2);
    let curve = folium.eliminate_to::<Plane>()?;
    show("The curve (3t/(1 + t^3), 3t^2/(1 + t^3)) has the equation", curve.generators());
    Ok(())
}

fn invariants() -> Result<()> {
    heading("Invariants");
    let turns = MatrixGroup::new(&Plane, [[[0, -1], [1, 0]]])?;
    println!("The quarter turn generates a group of order {}.", turns.order());
    let f = poly!(Plane: x^3*y);
    println!("The average of {f} over it is {}.", turns.reynolds(&f)?);
    let invariants = turns.invariant_ring()?;
    println!("Molien's series counts the invariants: {}.", turns.molien_series()?);
    let names = invariants.presentation().source().vars();
    let named = names.iter().zip(invariants.generators()).map(|(name, f)| format!("{name} = {f}"));
    show("Every invariant is a polynomial in", named);
    show("and these satisfy", invariants.relations()?.generators());
    Ok(())
}

fn run_time_rings() -> Result<()> {
    heading("A ring made at run time, under a time limit");
    let ring = DynRing::<DynGF>::new(Prime::new(32003)?, ["a", "b", "c", "d"], Order::GrevLex)?;
    let cyclic = "a + b + c + d, a*b + b*c + c*d + d*a, a*b*c + b*c*d + c*d*a + d*a*b, a*b*c*d - 1";
    let ideal = Ideal::new(&ring, ring.parse_list(cyclic)?);
    let basis = Budget::new().timeout(Duration::from_secs(10)).run(|| ideal.groebner_basis())?;
    show("The leading monomials of cyclic-4 modulo 32003:", basis.leading_monomials());
    if let Err(error) = ring.parse("a + 1/2b") {
        println!("Parsing `a + 1/2b` fails at {error}");
    }
    Ok(())
}
