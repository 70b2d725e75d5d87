//! The Gröbner fan of an ideal in three variables.

use kernel::coeff::Field;
use kernel::error::Result;
use kernel::gather::Gather;

use super::Svg;
use super::canvas::{BLUE, Canvas};
use crate::geometry::GroebnerFan;
use crate::ring::{HasArity, check_arity};

/// The part of a convex polygon of weights where a linear form is not negative.
fn clipped(corners: Vec<[f64; 2]>, normal: &[i64]) -> Vec<[f64; 2]> {
    let value = |[x, y]: [f64; 2]| {
        normal[0] as f64 * x + normal[1] as f64 * y + normal[2] as f64 * (1.0 - x - y)
    };
    let mut kept = Vec::new();
    for (&p, &q) in corners.iter().zip(corners.iter().cycle().skip(1)) {
        let (a, b) = (value(p), value(q));
        kept.extend((a >= 0.0).then_some(p));
        kept.extend((a * b < 0.0).then(|| [0, 1].map(|i| p[i] + (q[i] - p[i]) * a / (a - b))));
    }
    kept
}

impl<R: HasArity<3, Coeff: Field>> GroebnerFan<R> {
    /// The cones, cut by the triangle of the weights that sum to 1. The darker a cone is, the larger its basis.
    ///
    /// # Errors
    /// [`Error::ArityMismatch`](crate::Error::ArityMismatch) if a run-time ring does not have three
    /// variables.
    pub fn picture(&self) -> Result<Svg> {
        let ring = self.cones()[0].initial_ideal().ring();
        check_arity(ring, 3)?;
        let names = [0, 1].map(|axis| format!("weight of {}", ring.info().names()[axis]));
        let mut canvas = Canvas::new([0.0..1.0, 0.0..1.0], [&names[0], &names[1]], 0.0);
        let sizes: Vec<f64> = self.cones().iter().map(|cone| cone.basis().len() as f64).gather();
        let largest = sizes.iter().copied().fold(1.0, f64::max);
        for (cone, size) in self.cones().iter().zip(sizes) {
            let triangle = vec![[0.0, 0.0], [1.0, 0.0], [0.0, 1.0]];
            let mut corners = cone
                .facet_normals()
                .iter()
                .fold(triangle, |corners, normal| clipped(corners, normal));
            corners.extend(corners.first().copied());
            let opacity = 0.5 * (size / largest).powi(2);
            canvas.path(
                &[corners],
                &format!("stroke=\"{BLUE}\" fill=\"{BLUE}\" fill-opacity=\"{opacity:.2}\""),
            );
        }
        Ok(canvas.finish(&format!("A Gröbner fan of {} cones", self.cones().len())))
    }
}
