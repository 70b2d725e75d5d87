//! A problem that takes many primes, and every kind of lift.

use poly_core::Result;
use poly_core::prelude::*;

ring!(pub R = QQ[x, y, z, w]);

/// Quadrics with coefficients of about this many digits.
pub fn quadrics(count: u64, digits: u32) -> Result<Ideal<R>> {
    let (part, scale) =
        (|seed| Poly::random(&R, 0..=2, usize::MAX, seed), ZZ::from(10).pow(digits));
    let quadric = |i| Ok(part(2 * i)? * QQ::from(scale.clone()) + part(2 * i + 1)?);
    Ok(Ideal::new(&R, (0..count).map(quadric).collect::<Result<Vec<_>>>()?))
}

/// A grevlex and a lex basis, and a univariate representation, as text.
pub fn answers(digits: u32, options: &GroebnerOptions) -> Result<String> {
    let ideal = quadrics(4, digits)?.with_options(options.clone().method(Method::F4));
    let (grevlex, lex) = (ideal.groebner_basis()?, ideal.groebner_basis_in::<WithOrder<R, Lex>>()?);
    Ok(format!("{grevlex}\n{lex}\n{:?}\n", ideal.solve()?.univariate_representation()?))
}

/// A grevlex and a lex basis over QQ(2^(1/3)), as text.
pub fn over_a_number_field(options: &GroebnerOptions) -> Result<String> {
    let file = poly_core::SystemFile::from_bytes(
        "x, y, z\nQQ[a]/(a^3 - 2)\nx^2 + 12345*a*y*z - 7, y^2 - (a^2 + 99)*x + z, z^2 + 1001*x*y - a",
    )?;
    let basis = |order| {
        file.ideal::<poly_core::DynCoeff>(order)?
            .with_options(options.clone().method(Method::F4))
            .groebner_basis()
    };
    Ok(format!("{}\n{}\n", basis(Order::GrevLex)?, basis(Order::Lex)?))
}
