//! Ideals and bases for papers, notebooks and other systems.

use kernel::error::Result;
use kernel::gather::Gather;

use super::{GroebnerBasis, Ideal};
use crate::poly::{Poly, show_in_notebook};
use crate::ring::Ring;
use crate::text::{self, Dialect};

/// The polynomials in the notation of `write`, with commas between them.
fn joined<R: Ring>(polys: &[Poly<R>], write: fn(&Poly<R>) -> String) -> String {
    polys.iter().map(write).gather::<Vec<_>>().join(", ")
}

impl<R: Ring> Ideal<R> {
    /// The generators in angle brackets, as LaTeX for math mode.
    pub fn to_latex(&self) -> String {
        format!("\\left\\langle {} \\right\\rangle", joined(&self.generators, Poly::to_latex))
    }

    /// The generators in angle brackets, which [`Ring::parse_list`] reads back.
    pub fn to_unicode(&self) -> String {
        format!("⟨{}⟩", joined(&self.generators, Poly::to_unicode))
    }

    /// Input for another system that declares the ring `R` and the ideal `I`. A name that the system
    /// might reserve is escaped, and [`Ring::parse_list_in`] undoes that.
    ///
    /// msolve's file has no order.
    ///
    /// ```
    /// use poly_core::prelude::*;
    ///
    /// ring!(R = GF(7)[x, y], Lex);
    /// let script = ideal!(R: x^2 + y, x*y).to_script(Dialect::Singular)?;
    /// assert_eq!(script, "ring R = 7, (x, y), (lp(2));\nshort = 0;\nideal I = x^2 + y,\n  x*y;\n");
    /// # Ok::<(), poly_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Unsupported`](crate::Error::Unsupported) if the system lacks the field or the order, or
    /// cannot hold the degrees.
    pub fn to_script(&self, dialect: Dialect) -> Result<String> {
        text::script(dialect, &self.ring, &self.generators, true)
    }

    /// What an evcxr notebook calls to render this. It writes to standard output.
    pub fn evcxr_display(&self) {
        show_in_notebook("text/latex", &format!("${}$", self.to_latex()), self);
    }
}

impl<R: Ring> GroebnerBasis<R> {
    /// The polynomials in braces, as LaTeX for math mode.
    pub fn to_latex(&self) -> String {
        format!("\\left\\{{ {} \\right\\}}", joined(self.polys(), Poly::to_latex))
    }

    /// What an evcxr notebook calls to render this. It writes to standard output.
    pub fn evcxr_display(&self) {
        show_in_notebook("text/latex", &format!("${}$", self.to_latex()), self);
    }
}
