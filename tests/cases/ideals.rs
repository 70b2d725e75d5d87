//! Operations on ideals, quotient rings, maps and solutions.

use poly_core::Result;
use poly_core::prelude::*;
use serde_json::Value;

use crate::case::{Case, list, number, text};
use crate::operations::{each, printed, printed_rows};

pub const OPERATIONS: &[&str] = &[
    "dimension",
    "hilbert_function",
    "ideal_of_points",
    "implicitize",
    "intersect",
    "minimal_polynomial",
    "multiplication_matrix",
    "points",
    "product",
    "quotient",
    "real_solution_count",
    "relations",
    "saturate",
    "standard_monomials",
    "subalgebra_express",
    "sum",
];

/// The variables and the order of an answer that lies in a ring of its own.
pub fn answer_ring(json: &Value, order: &Order) -> Option<(Vec<String>, Order)> {
    let names = || (1..=list(&json["algebra"]).len()).map(|k| format!("y{k}")).collect();
    match json["op"].as_str()? {
        "minimal_polynomial" => Some((vec!["t".into()], Order::Lex)),
        "relations" => Some((names(), order.clone())),
        "subalgebra_express" => Some((names(), Order::Lex)),
        _ => None,
    }
}

/// The variables of `f` in the answer's ring, by position.
fn renamed<K: Field>(case: &Case<K>, f: &Poly<DynRing<K>>) -> Result<Poly<DynRing<K>>> {
    Poly::from_terms(
        &case.answer_ring,
        f.terms().map(|(c, m)| (c, m.exponents().collect::<Vec<_>>())),
    )
}

pub fn run<K: Field>(case: &Case<K>) -> Result<Value> {
    let (json, ring) = (case.json, &case.ring);
    let other = |key: &str| Ok(case.ideal_of(&case.polys(&json[key])?));
    let ideal = match case.op() {
        "sum" => case.ideal()?.sum(&other("other")?)?,
        "product" => case.ideal()?.product(&other("other")?)?,
        "intersect" => case.ideal()?.intersection(&other("other")?)?,
        "quotient" => case.ideal()?.quotient(&other("other")?)?,
        "saturate" => case.ideal()?.saturation(&other("by")?)?,
        "ideal_of_points" => Ideal::try_of_points(ring, &case.matrix(&json["points"])?)?,
        "implicitize" => {
            let source = DynRing::<K>::new(
                ring.coeff_ctx().clone(),
                list(&json["parameters"]).iter().map(text),
                Order::GrevLex,
            )?;
            let read = |all: &Value| {
                list(all).iter().map(|f| source.parse(text(f))).collect::<Result<Vec<_>>>()
            };
            let numerators = read(&json["numerators"])?;
            match json.get("denominators") {
                Some(all) => Ideal::implicitize_rational(
                    ring,
                    &numerators.into_iter().zip(read(all)?).collect::<Vec<_>>(),
                )?,
                None => Ideal::implicitize(ring, &numerators)?,
            }
        }
        "relations" | "subalgebra_express" => {
            let algebra = Subalgebra::new(ring, case.polys(&json["algebra"])?)?
                .with_options(GroebnerOptions::new().seed(case.seed));
            let relations = algebra
                .relations()?
                .generators()
                .iter()
                .map(|f| renamed(case, f))
                .collect::<Result<Vec<_>>>()?;
            let relations = Ideal::new(&case.answer_ring, relations);
            if case.op() == "subalgebra_express" {
                let reduced =
                    |f| Ok(relations.groebner_basis()?.reduce(renamed(case, &f)?)?.to_string());
                return each(case, |f| algebra.rewrite(f)?.map(reduced).transpose());
            }
            relations
        }
        _ => return of_one_ideal(case, &case.ideal()?),
    };
    Ok(printed(ideal.groebner_basis()?.polys()))
}

fn of_one_ideal<K: Field>(case: &Case<K>, ideal: &Ideal<DynRing<K>>) -> Result<Value> {
    let (json, ring) = (case.json, &case.ring);
    Ok(match case.op() {
        "dimension" => ideal.dimension()?.map_or(-1, |dimension| dimension as i64).into(),
        "hilbert_function" => {
            let series = match json.get("weights") {
                Some(weights) => ideal.weighted_hilbert_series(
                    &list(weights).iter().map(number).collect::<Vec<_>>(),
                )?,
                None => ideal.hilbert_series()?,
            };
            series
                .coefficients(number::<usize>(&json["max_degree"]) + 1)?
                .iter()
                .map(ZZ::to_i64)
                .collect()
        }
        "standard_monomials" => printed(ideal.quotient_ring()?.standard_monomials()?),
        "minimal_polynomial" => {
            let residue = ideal.quotient_ring()?.residue(case.poly("f")?)?;
            residue.minimal_polynomial(case.answer_ring.var("t")?)?.map(|f| f.to_string()).into()
        }
        "multiplication_matrix" => {
            // The columns of `change` are the case's basis in the standard one.
            let quotient = ideal.quotient_ring()?;
            let columns = case
                .polys(&json["basis"])?
                .iter()
                .map(|f| quotient.residue(f)?.coordinates())
                .collect::<Result<Vec<_>>>()?;
            let change = Matrix::<K>::from_rows(ring.coeff_ctx().clone(), columns)?.transpose();
            printed_rows(
                case,
                &(change.inverse()? * quotient.multiplication_matrix(case.poly("f")?)? * change),
            )
        }
        "points" => ideal
            .points()?
            .iter()
            .map(|point| printed(point.iter().map(|x| ring.constant(x))))
            .collect(),
        "real_solution_count" => {
            let rational =
                DynRing::<QQ>::new((), list(&json["vars"]).iter().map(text), ring.order().clone())?;
            let generators = ideal
                .generators()
                .iter()
                .map(|f| f.change_ring(&rational))
                .collect::<Result<Vec<_>>>()?;
            Ideal::new(&rational, generators).solve()?.real()?.len().into()
        }
        other => panic!("`{other}` is listed but has no code"),
    })
}
