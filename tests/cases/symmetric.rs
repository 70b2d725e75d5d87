//! The operations on symmetric polynomials.

use poly_core::Result;
use poly_core::prelude::*;
use poly_core::symmetric::{Basis, Generators};
use serde_json::{Value, json};

use crate::case::{Case, list, number, text};
use crate::operations::{each, printed};

pub const OPERATIONS: &[&str] = &[
    "alternating_split",
    "change_of_basis",
    "is_symmetric",
    "symmetric_polynomial",
    "to_complete",
    "to_elementary",
    "to_power_sums",
];

fn basis(name: &Value) -> Basis {
    match text(name) {
        "monomial" => Basis::Monomial,
        "elementary" => Basis::Elementary,
        "complete" => Basis::Complete,
        "power" => Basis::PowerSum,
        "schur" => Basis::Schur,
        other => panic!("`{other}` is not a family"),
    }
}

/// For a rewriting, its family and the names of the answer's variables.
pub fn generators(json: &Value) -> Option<(Generators, Vec<String>)> {
    let (family, letter) = match json["op"].as_str()? {
        "to_elementary" => (Generators::Elementary, 'e'),
        "to_complete" => (Generators::Complete, 'h'),
        "to_power_sums" => (Generators::PowerSum, 'p'),
        _ => return None,
    };
    let names = match json.get("expect_vars") {
        Some(names) => list(names).iter().map(|name| text(name).into()).collect(),
        None => (1..=list(&json["vars"]).len()).map(|k| format!("{letter}{k}")).collect(),
    };
    Some((family, names))
}

pub fn run<K: Coeff>(case: &Case<K>) -> Result<Value> {
    let (json, group) = (case.json, Symmetric::new(&case.ring));
    if let Some((family, _)) = generators(json) {
        let rewriter = group.try_rewriter_to(&case.answer_ring, family)?;
        let all = each(case, |f| Ok(rewriter.rewrite(f)?.to_string()))?;
        // A trap has one polynomial, and its answer may stand without a list.
        return Ok(if json["expect"].is_string() && all.is_array() { all[0].clone() } else { all });
    }
    Ok(match case.op() {
        "is_symmetric" => each(case, |f| Ok(group.is_symmetric(f)))?,
        "symmetric_polynomial" => {
            let element = |parts| {
                group
                    .element(basis(&json["family"]), Partition::new(list(parts).iter().map(number)))
            };
            printed(list(&json["partitions"]).iter().map(element).collect::<Result<Vec<_>>>()?)
        }
        "change_of_basis" => {
            let matrix = group.transition(
                basis(&json["from"]),
                basis(&json["to"]),
                number(&json["degree"]),
            )?;
            let parts = |all: &[Partition]| all.iter().map(Partition::parts).collect::<Value>();
            let entries: Value = matrix.entries.rows().map(printed).collect();
            json!({"rows": parts(&matrix.rows), "columns": parts(&matrix.columns), "matrix": entries})
        }
        "alternating_split" => {
            let split = group.alternating_split(case.poly("f")?)?;
            json!({"symmetric": split.symmetric.to_string(), "cofactor": split.cofactor.to_string()})
        }
        other => panic!("`{other}` is listed but has no code"),
    })
}
