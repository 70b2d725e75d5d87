//! `poly solver`.

use poly_core::{DynCoeff, Order, Ring};
use serde_json::json;

use crate::arguments::Solver;
use crate::job::{Failure, Job};
use crate::system;

pub fn run(job: &Job, arguments: &Solver) -> Result<(), Failure> {
    let file = system::read(job, &arguments.notation)?;
    file.field().ok_or_else(system::not_a_field)?;
    let ideal = file.ideal::<DynCoeff>(Order::GrevLex)?;
    let solver = job.watched(|| match &arguments.saturate {
        Some(text) => ideal.numeric_solver_saturated_by(ideal.ring().parse(text)?),
        None => ideal.numeric_solver(),
    })?;
    let source = solver.rust_source(&arguments.name)?;
    job.print(source.lines(), || {
        let (rows, columns) = solver.template_size();
        let object = json!({
            "parameters": solver.parameters(),
            "count": solver.solution_count().to_string(),
            "template": { "rows": rows, "columns": columns },
            "source": source,
        });
        system::described(object, file.field(), ideal.ring())
    })
}
