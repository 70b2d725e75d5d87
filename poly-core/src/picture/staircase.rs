//! The staircase of a monomial ideal in two variables.

use kernel::error::Result;
use kernel::gather::Gather;
use kernel::sort::StableSort;

use super::Svg;
use super::canvas::{BLUE, Canvas, RED};
use crate::ideal::MonomialIdeal;
use crate::ring::{HasArity, check_arity};

/// The largest exponent up to which the standard monomials are drawn. Their dots, of 6 pixels, are
/// then about 8 pixels apart.
const MAX_DOTS: u32 = 48;

impl<R: HasArity<2>> MonomialIdeal<R> {
    /// A picture of the exponents in the plane. The ideal is shaded, its generators are labelled, and
    /// the standard monomials are dots.
    ///
    /// # Errors
    /// [`Error::ArityMismatch`](crate::Error::ArityMismatch) if a run-time ring does not have two variables.
    pub fn staircase(&self) -> Result<Svg> {
        check_arity(self.ring(), 2)?;
        // Minimal generators have distinct exponents in each variable.
        let mut corners: Vec<_> =
            self.exponents.iter().map(|e| [e[0], e[1]]).zip(self.generators()).gather();
        corners.stable_sort_by_key(|&(corner, _)| corner);
        let largest =
            [0, 1].map(|axis| corners.iter().map(|(corner, _)| corner[axis]).max().unwrap_or(0));

        // The window goes on beyond the last corners, to show that the shaded region does.
        let [right, top] = largest.map(|e| f64::from(e.max(2)) * 1.1 + 1.5);
        let names = [0, 1].map(|axis| format!("exponent of {}", self.ring().info().names()[axis]));
        let mut canvas =
            Canvas::new([-right / 24.0..right, -top / 24.0..top], [&names[0], &names[1]], 1.0);

        let mut outline = Vec::new();
        let mut height = top;
        for (corner, _) in &corners {
            let [x, y] = corner.map(f64::from);
            outline.extend([[x, height], [x, y]]);
            height = y;
        }
        if !outline.is_empty() {
            outline.push([right, height]);
            let region = [&outline[..], &[[right, top]]].concat();
            canvas.path(&[region], &format!("fill=\"{BLUE}\" fill-opacity=\"0.15\""));
            canvas.path(&[outline], &format!("stroke=\"{BLUE}\" stroke-width=\"2\""));
        }
        if largest[0].max(largest[1]) <= MAX_DOTS {
            for x in 0..=right as u32 {
                for y in 0..=top as u32 {
                    if !corners.iter().any(|&([a, b], _)| a <= x && b <= y) {
                        canvas.dot([x.into(), y.into()], 3.0, "#333", "");
                    }
                }
            }
        }
        for (corner, monomial) in corners {
            canvas.dot(corner.map(f64::from), 4.5, RED, &monomial.to_string());
        }
        Ok(canvas.finish(&self.to_string()))
    }
}
