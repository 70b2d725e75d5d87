//! Polynomials for papers, notebooks and other systems.

use kernel::error::Result;

use super::Poly;
use crate::ring::Ring;
use crate::text::{self, Dialect};

/// The protocol of evcxr, which calls this and reads standard output. A notebook shows the content of
/// the given kind, and a terminal the plain text.
pub fn show_in_notebook(kind: &str, content: &str, plain: &dyn std::fmt::Display) {
    const END: &str = "EVCXR_END_CONTENT";
    // A variable may have the name of the closing line.
    let plain = Some(plain.to_string()).filter(|text| text != END).unwrap_or(format!("({END})"));
    for (kind, content) in [(kind, content), ("text/plain", &plain)] {
        println!("EVCXR_BEGIN_CONTENT {kind}\n{content}\n{END}");
    }
}

impl<R: Ring> Poly<R> {
    /// LaTeX for math mode. A name's characters are escaped, and its digits become a subscript.
    ///
    /// ```
    /// use poly_core::prelude::*;
    ///
    /// ring!(R = QQ[x[1..=2], alpha]);
    /// let f = poly!(R: 3x[1]^2*x[2] - 1/2*alpha);
    /// assert_eq!(f.to_latex(), r"3 x_{1}^{2} x_{2} - \frac{1}{2} \alpha");
    /// assert_eq!(f.to_unicode(), "3x₁²x₂ − 1/2·alpha");
    /// ```
    pub fn to_latex(&self) -> String {
        text::latex(&self.to_string())
    }

    /// Text with raised exponents and lowered indices, which [`Ring::parse`] reads back.
    pub fn to_unicode(&self) -> String {
        text::unicode(&self.to_string())
    }

    /// Input for another system that declares the ring `R` and the polynomial `f`, as
    /// [`Ideal::to_script`](crate::Ideal::to_script) does.
    ///
    /// # Errors
    /// [`Error::Unsupported`](crate::Error::Unsupported) if the system lacks the field or the order, or
    /// cannot hold the degrees.
    pub fn to_script(&self, dialect: Dialect) -> Result<String> {
        text::script(dialect, &self.ring, std::slice::from_ref(self), false)
    }

    /// What an evcxr notebook calls to render this. It writes to standard output.
    pub fn evcxr_display(&self) {
        show_in_notebook("text/latex", &format!("${}$", self.to_latex()), self);
    }
}
