//! The staircase of a monomial ideal in two variables.

use super::Svg;
use super::canvas::{BLUE, Canvas, RED};
use crate::error::Result;
use crate::ideal::MonomialIdeal;
use crate::ring::{HasArity, check_arity};

/// Beyond this exponent, the standard monomials would be too close to draw.
const MAX_DOTS: u32 = 48;

impl<R: HasArity<2>> MonomialIdeal<R> {
    /// The exponents in the plane: the ideal is shaded, its generators are labelled, and the standard
    /// monomials are dots. Fails if a run-time ring does not have two variables.
    pub fn staircase(&self) -> Result<Svg> {
        check_arity(self.ring(), 2)?;
        let mut corners: Vec<_> =
            self.exponents.iter().map(|e| [e[0], e[1]]).zip(self.generators()).collect();
        corners.sort_by_key(|corner| corner.0);
        let top = [0, 1].map(|axis| corners.iter().map(|corner| corner.0[axis]).max().unwrap_or(0));
        let [right, upper] = top.map(|e| f64::from(e.max(2)) * 1.1 + 1.5);
        let names = self
            .ring()
            .info()
            .names()
            .iter()
            .map(|name| format!("exponent of {name}"))
            .collect::<Vec<_>>();
        let mut canvas =
            Canvas::new([-right / 24.0..right, -upper / 24.0..upper], [&names[0], &names[1]], 1.0);
        let (mut outline, mut height) = (Vec::new(), upper);
        for [x, y] in corners.iter().map(|corner| corner.0.map(f64::from)) {
            outline.extend([[x, std::mem::replace(&mut height, y)], [x, y]]);
        }
        if !outline.is_empty() {
            outline.push([right, height]);
            canvas.path(
                &[[&outline[..], &[[right, upper]]].concat()],
                &format!("fill=\"{BLUE}\" fill-opacity=\"0.15\""),
            );
            canvas.path(&[outline], &format!("stroke=\"{BLUE}\" stroke-width=\"2\""));
        }
        if top[0].max(top[1]) <= MAX_DOTS {
            for (x, y) in (0..=right as u32).flat_map(|x| (0..=upper as u32).map(move |y| (x, y))) {
                if !corners.iter().any(|([a, b], _)| *a <= x && *b <= y) {
                    canvas.dot([x.into(), y.into()], 3.0, "#333", "");
                }
            }
        }
        for (corner, monomial) in corners {
            canvas.dot(corner.map(f64::from), 4.5, RED, &monomial.to_string());
        }
        Ok(canvas.finish(&self.to_string()))
    }
}
