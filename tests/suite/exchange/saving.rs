//! Saved values: round trips, the files of version 1, and damaged data.

use poly_core::prelude::*;
use poly_core::{InvariantRing, Module, NumericSolver, Result, Submodule};
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::{Value, json};

use super::{AWKWARD, in_every_field, samples};

ring!(R = QQ[x, y, z]);
field!(P = QQ(a));
ring!(S = P[x, y], Block(1: Lex, 1: Weighted(2)));

/// Through a binary format and through JSON.
fn reloaded<T: Serialize + DeserializeOwned>(value: &T) -> T {
    let value: T = postcard::from_bytes(&postcard::to_allocvec(value).unwrap()).unwrap();
    serde_json::from_str(&serde_json::to_string(&value).unwrap()).unwrap()
}

fn refusal<T: DeserializeOwned>(value: &impl Serialize, change: impl Fn(&mut Value)) -> String {
    let mut json = serde_json::to_value(value).unwrap();
    change(&mut json);
    serde_json::from_value::<T>(json).err().expect("the data is refused").to_string()
}

#[test]
fn polynomials_and_ideals_come_back_in_every_field() -> Result<()> {
    fn check<R: Ring>(ring: &R) -> Result<()> {
        let polys = samples(ring, 10)?;
        assert_eq!(reloaded(&polys), polys);
        assert_eq!(reloaded(&Ideal::new(ring, &polys)).generators(), polys);
        Ok(())
    }
    in_every_field!(check, AWKWARD, Order::Elimination(3));
    in_every_field!(
        check,
        ["x", "y"],
        Order::Block(vec![(2, Order::Matrix(vec![vec![1, 1], vec![0, -1]]))])
    );
    check(&S)
}

#[test]
fn the_files_of_version_1_open() -> Result<()> {
    type File = (Poly<R>, Ideal<S>, GroebnerBasis<S>, Vec<InvariantRing<R>>);
    let (f, ideal, basis, invariants): File =
        serde_json::from_str(include_str!("../../exchange/version1.json")).unwrap();
    assert_eq!(f, poly!(R: 3x^2*y - z/2));
    assert_eq!(ideal.generators(), polys![S: x + y, x + a*y]);
    assert_eq!(
        (basis.polys(), basis.parameter_conditions()),
        (&polys![S: y, x][..], &[coeff!(P: a - 1)][..])
    );
    let degrees: Vec<_> = invariants.iter().map(InvariantRing::degrees).collect();
    assert_eq!(degrees, [&[1, 2, 3, 3][..], &[2, 2], &[1, 2], &[2]]);
    for ring in &invariants {
        assert!(ring.is_complete());
        assert_eq!(reloaded(ring).generators(), ring.generators());
    }
    // These generators are not the ones that the library would choose.
    assert_eq!(invariants[0].rewrite(poly!(R: x*y*z))?.to_string(), "y3");
    Ok(())
}

#[test]
fn the_modules_and_solvers_of_version_1_open() -> Result<()> {
    type File = (Submodule<R>, Module<R>, InvariantRing<R>, NumericSolver);
    let text = include_str!("../../exchange/version1_modules_and_solvers.json");
    let (image, cokernel, invariants, solver): File = serde_json::from_str(text).unwrap();
    let matrix = poly_matrix![R: [x, y, z], [y, z, 0]];
    assert_eq!([image.to_matrix(), cokernel.relations().to_matrix()], [matrix.clone(), matrix]);
    assert!(invariants.is_complete() && invariants.degrees() == [2]);
    let points = solver.real(&[5.0])?;
    assert!(points.len() == 2 && points.iter().all(|point| (point[0].abs() - 2.0).abs() < 1e-12));
    Ok(())
}

#[test]
fn another_ring_kind_or_version_is_refused() {
    ring!(Other = QQ[x, y, z], Lex);
    ring!(Modular = GF(7)[x, y, z]);
    let f = poly!(R: x + 1);
    assert!(refusal::<Poly<Other>>(&f, |_| ()).contains("expected an element of QQ[x, y, z], Lex"));
    assert!(refusal::<Poly<Modular>>(&f, |_| ()).contains("GF(7)"));
    assert!(refusal::<Poly<DynRing<DynGF>>>(&f, |_| ()).contains("another kind of field"));
    assert!(
        refusal::<Poly<DynRing<DynGF>>>(&f, |json| json["ring"]["field"] = json!("GF(6)"))
            .contains("not a prime")
    );
    assert!(refusal::<Ideal<R>>(&f, |_| ()).contains("kind"));
    assert!(refusal::<Poly<R>>(&f, |json| json["version"] = json!(2)).contains("version 2"));
    for text in ["x, y", "", "w", "(x+y+z)^1000000"] {
        assert!(!refusal::<Poly<R>>(&f, |json| json["polys"][0] = json!(text)).is_empty());
    }
}

#[test]
fn a_loaded_basis_is_checked_and_not_proved() -> Result<()> {
    let basis = ideal!(R: y = x^2, z = x^3).groebner_basis()?;
    assert!(basis.is_proved() && !reloaded(&basis).is_proved() && reloaded(&basis) == basis);
    for text in ["y^2 - 2*x*z", "2*y^2 - 2*x*z", "0", "x*y - z"] {
        assert!(
            refusal::<GroebnerBasis<R>>(&basis, |json| json["polys"][0] = json!(text))
                .contains("basis")
        );
    }
    Ok(())
}

#[test]
fn loaded_invariants_are_checked() -> Result<()> {
    let group = MatrixGroup::from_permutations(&R, [[1, 2, 0]])?;
    let invariants = group.invariant_ring()?;
    let with = |text: &'static str| {
        refusal::<InvariantRing<R>>(&invariants, move |json| json["polys"][3] = json!(text))
    };
    assert!(with("x^3").contains("not invariant"));
    assert!(with("(x + y + z)^3").contains("not minimal generators"));
    let partial = reloaded(&group.invariant_ring_with(InvariantOptions::new().degree_limit(2))?);
    assert_eq!((partial.degrees(), partial.is_complete()), (vec![1, 2], false));
    let covariants = GenericBinaryForm::new(&R)?.covariant_ring()?;
    assert_eq!(reloaded(&covariants).generators(), covariants.generators());
    Ok(())
}

#[test]
fn a_vector_of_the_special_linear_group_saves_in_every_format() -> Result<()> {
    let covariants = GenericBinaryForm::new(&R)?.covariant_ring()?;
    let from_toml: InvariantRing<DynRing<QQ>> =
        toml::from_str(&toml::to_string(&covariants).unwrap()).unwrap();
    assert_eq!(from_toml.generators(), covariants.generators());
    // This is how the first release spelt it in JSON.
    let mut json = serde_json::to_value(&covariants).unwrap();
    let summands = &mut json["invariants"]["group"]["special_linear"]["summands"];
    assert_eq!(std::mem::replace(summands, json!([2, null])), json!([2, "vector"]));
    let from_json: InvariantRing<DynRing<QQ>> = serde_json::from_value(json).unwrap();
    assert_eq!(from_json.generators(), covariants.generators());
    Ok(())
}
