//! The group of an entry in the format of `tests/cases/invariants.md`.

use poly_core::prelude::*;
use poly_core::{Error, Result};
use serde_json::Value;

fn wrong(value: &Value, expected: &str) -> Error {
    Error::Syntax(format!("expected {expected}, found {value}"))
}

fn each<'a, T>(value: &'a Value, read: impl Fn(&'a Value) -> Result<T>) -> Result<Vec<T>> {
    value.as_array().ok_or_else(|| wrong(value, "a list"))?.iter().map(read).collect()
}

/// Lists of images, counted from 1.
pub fn permutations(value: &Value) -> Result<Vec<Vec<usize>>> {
    let point = |image: &Value| {
        let from_zero =
            image.as_u64().and_then(|image| usize::try_from(image.checked_sub(1)?).ok());
        from_zero.ok_or_else(|| wrong(image, "a position counted from 1"))
    };
    each(value, |images| each(images, point))
}

pub fn read<K: Field>(ctx: K::Ctx, case: &Value) -> Result<MatrixGroup<DynRing<K>>> {
    let names =
        each(&case["vars"], |name| name.as_str().ok_or_else(|| wrong(name, "a name in `vars`")))?;
    let ring = DynRing::<K>::new(ctx, names, Order::GrevLex)?;
    let entry = |value: &Value| {
        let f = ring.parse(&value.as_str().map_or_else(|| value.to_string(), String::from))?;
        if f.is_constant() { f.coefficient_of(1) } else { Err(wrong(value, "a constant")) }
    };
    match case["kind"].as_str() {
        Some("permutation") => {
            MatrixGroup::try_from_permutations(&ring, &permutations(&case["generators"])?)
        }
        Some("finite") => MatrixGroup::try_new(
            &ring,
            &each(&case["generators"], |rows| each(rows, |row| each(row, entry)))?,
        ),
        _ => Err(wrong(&case["kind"], "the kind `finite` or `permutation`")),
    }
}
