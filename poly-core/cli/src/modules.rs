//! `poly betti` and `poly syzygies`.

use poly_core::prelude::*;
use poly_core::{Grading, ResolutionLimits, Result};
use serde_json::json;

use crate::arguments::Betti;
use crate::job::texts;
use crate::system::{Answer, Question};

impl Question for Betti {
    fn answer<K: Field>(&self, ideal: &Ideal<DynRing<K>>) -> Result<Answer> {
        let module = match &self.weights {
            Some(weights) => ideal.quotient_module_in(&Grading::new([weights])?)?,
            None => ideal.quotient_module(),
        };
        let limits =
            self.length.into_iter().fold(ResolutionLimits::new(), ResolutionLimits::length);
        let table = module.betti_table_within(
            self.last_row.into_iter().fold(limits, ResolutionLimits::last_row),
        )?;
        let entry = |(step, degree, n)| json!({ "step": step, "degree": degree, "number": n });
        let object = json!({ "betti": table.entries().map(entry).collect::<Vec<_>>(), "partial": table.is_partial() });
        Ok(Answer { lines: texts([&table]), object, is_proved: table.is_proved() })
    }
}

pub struct Syzygies;

impl Question for Syzygies {
    fn answer<K: Field>(&self, ideal: &Ideal<DynRing<K>>) -> Result<Answer> {
        let syzygies = ideal.to_submodule().syzygies()?;
        let rows: Vec<_> =
            syzygies.generators().iter().map(|vector| texts(vector.entries())).collect();
        let lines = rows.iter().map(|row| format!("[{}]", row.join(", "))).collect();
        Ok(Answer { lines, object: json!({ "syzygies": rows }), is_proved: syzygies.is_proved() })
    }
}
