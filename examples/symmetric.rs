//! A cubic's discriminant and a quartic's resolvent cubic, from symmetric functions of the roots.

use poly_core::prelude::*;
use poly_core::symmetric::Generators;

fn discriminant_of_a_cubic() -> poly_core::Result<()> {
    ring!(Roots = ZZ[r[1..=3]]);
    ring!(Cubic = ZZ[x, p, q]);
    let s3 = Symmetric::new(&Roots);
    let square = s3.vandermonde()?.pow(2);
    println!("The discriminant of a cubic is the square of {}.", s3.vandermonde()?);
    println!("In the elementary polynomials:  {}", s3.to_elementary(&square)?);
    let cubic = poly!(Cubic: x^3 + p*x + q);
    println!("For {cubic}:  {}", s3.at_roots(&square, &cubic, Cubic::x)?);
    Ok(())
}

fn resolvent_of_a_quartic() -> poly_core::Result<()> {
    ring!(Roots = ZZ[t, a, b, c, d], Lex);
    ring!(E = ZZ[t, e1, e2, e3, e4], Lex);
    ring!(Quartic = ZZ[x, t, p, q, r], Lex);
    let s4 = Symmetric::on(&Roots, &[Roots::a, Roots::b, Roots::c, Roots::d])?;
    let resolvent = poly!(Roots: (t - a*b - c*d) * (t - a*c - b*d) * (t - a*d - b*c));
    println!("The resolvent cubic of a quartic has the roots ab + cd, ac + bd and ad + bc.");
    let rewritten = s4.rewriter_to::<E>(Generators::Elementary)?.rewrite(&resolvent)?;
    println!("In the elementary polynomials:  {rewritten}");
    for quartic in polys![Quartic: x^4 + p*x^2 + q*x + r, x^4 + 8x + 12] {
        println!("For {quartic}:  {}", s4.at_roots(&resolvent, &quartic, Quartic::x)?);
    }
    Ok(())
}

fn main() -> poly_core::Result<()> {
    discriminant_of_a_cubic()?;
    println!();
    resolvent_of_a_quartic()
}
