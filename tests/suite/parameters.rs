//! Families of parameters, and derivatives by a parameter.

use poly_core::prelude::*;
use poly_core::{Differentiable, DynCoeff, DynField, Error, Result, SystemFile};

field!(Q = QQ(k[1..=3], t));
ring!(R = Q[x, y[0..2]]);

#[test]
fn parameters_come_in_families() -> Result<()> {
    let i = 2;
    let f = poly!(R: k[1]*x/k[{i}] + k[{i + 1}]*y[{i - 1}] + t/k[3]);
    assert_eq!(f, R.parse("k[1]/k[2]*x + k[3]*y[1] + t/k[3]")?);
    assert_eq!(R.parse(&f.to_string())?, f);
    assert_eq!(coeff!(Q: k[{i}]/k[1]).to_string(), "k[2]/k[1]");
    assert_eq!(ideal!(R: k[1]*x - k[2]).groebner_basis()?.polys(), polys![R: x - k[2]/k[1]]);
    assert_eq!(serde_json::from_str::<Poly<R>>(&serde_json::to_string(&f).unwrap()).unwrap(), f);

    field!(Root = QQ(c[0..2][0..2])[s] / (s ^ 2 - c[1][0]));
    assert_eq!(coeff!(Root: s^2), coeff!(Root: c[1][0]));
    Ok(())
}

#[test]
fn system_files_name_families() -> Result<()> {
    let ideal = SystemFile::from_bytes("x\nQQ(k[1..=2], a[0..1][3..5])\nk[2]*x - a[0][4]")?
        .ideal::<DynCoeff>(Order::Lex)?;
    let text = ideal.to_system_file()?;
    assert_eq!(text, "x\nQQ(k[1], k[2], a[0][3], a[0][4])\nk[2]*x - a[0][4]\n");
    assert_eq!(
        SystemFile::from_bytes(text)?.ideal::<DynCoeff>(Order::Lex)?.generators(),
        ideal.generators()
    );
    for bad in ["QQ(k[2..2])", "QQ(k[1..])", "QQ(k[0..4000000000])", "QQ(k[0..99][0..99])"] {
        let message = bad.parse::<DynField>().unwrap_err().to_string();
        assert!(message.contains("1 to 2000 parameters"), "{message}");
    }
    Ok(())
}

#[test]
fn derivatives_follow_the_quotient_rule() -> Result<()> {
    assert_eq!(coeff!(Q: t^2/(k[1] + t)).derivative("t")?, coeff!(Q: t*(2*k[1] + t)/(k[1] + t)^2));
    assert_eq!(coeff!(Q: t/k[2]^3).derivative("k[2]")?, coeff!(Q: -3t/k[2]^4));
    assert_eq!(coeff!(Q: t).derivative("s"), Err(Error::UnknownVariable("s".into())));
    field!(F = GF(3)(t));
    assert!(coeff!(F: 1/(t^3 + 1)).derivative("t")?.is_zero());
    Ok(())
}
