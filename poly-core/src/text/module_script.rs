//! The statements that declare a module in Singular and in Macaulay2.

use kernel::error::Result;
use kernel::gather::Gather;

use super::Dialect;
use super::script::{Object, declaration};
use crate::module::{PolyVector, Submodule};
use crate::ring::Ring;

/// All that a script says of a module besides its polynomials.
pub struct Shape<'a> {
    /// How many polynomials generate the ideal of the quotient ring.
    modulo: usize,
    vectors: usize,
    degrees: &'a [Vec<i64>],
    weights: &'a [Vec<u32>],
    is_cokernel: bool,
}

fn joined<T: ToString>(items: impl IntoIterator<Item = T>) -> String {
    items.into_iter().map(|item| item.to_string()).gather::<Vec<_>>().join(", ")
}

pub fn module_script<R: Ring>(
    dialect: Dialect,
    module: &Submodule<R>,
    is_cokernel: bool,
) -> Result<String> {
    let free = module.ambient();
    let mut polys = free.defining_ideal().generators().to_vec();
    let shape = Shape {
        modulo: polys.len(),
        vectors: module.generators().len(),
        degrees: free.degrees(),
        weights: free.grading().rows(),
        is_cokernel,
    };
    polys.extend(module.generators().iter().flat_map(PolyVector::entries));
    declaration(dialect, free.ring(), &polys, Object::Module(&shape))
}

impl Shape<'_> {
    /// Macaulay2's option for the grading, after a comma.
    pub fn degrees_of_variables(&self) -> String {
        let degree = |v| format!("{{{}}}", joined(self.weights.iter().map(|row| row[v])));
        format!(", Degrees => {{{}}}", joined((0..self.weights[0].len()).map(degree)))
    }

    /// What follows the declaration of the ring.
    pub fn statements(
        &self,
        dialect: Dialect,
        [ring, quotient, name]: [&str; 3],
        polys: &[String],
    ) -> String {
        let (ideal, entries) = polys.split_at(self.modulo);
        let (rank, count) = (self.degrees.len(), self.vectors);
        let row = |i: usize| joined(entries.iter().skip(i).step_by(rank));
        if dialect == Dialect::Singular {
            let mut out = String::new();
            if !ideal.is_empty() {
                out += &format!("qring {quotient} = std(ideal({}));\n", joined(ideal));
            }
            let vectors = entries.chunks(rank.max(1)).map(|vector| format!("[{}]", joined(vector)));
            let vectors = if entries.is_empty() { "0".into() } else { joined(vectors) };
            return out
                + &format!(
                    "short = 0;\nmodule {name} = {vectors};\nattrib({name}, \"rank\", {rank});\n"
                );
        }
        let mut out = String::new();
        let mut base = ring;
        if !ideal.is_empty() {
            out +=
                &format!("{quotient} = {ring}/ideal matrix({ring}, {{{{{}}}}});\n", joined(ideal));
            base = quotient;
        }
        // A generator of degree d makes the twist -d.
        let twists =
            self.degrees.iter().map(|degree| format!("{{{}}}", joined(degree.iter().map(|d| -d))));
        let target = format!("{base}^{{{}}}", joined(twists));
        let map = match entries.is_empty() {
            true => format!("map({target}, {base}^{count}, 0)"),
            false => format!(
                "map({target}, , matrix({base}, {{{}}}))",
                joined((0..rank).map(|i| format!("{{{}}}", row(i))))
            ),
        };
        out + &format!("{name} = {} {map};\n", if self.is_cokernel { "cokernel" } else { "image" })
    }
}
