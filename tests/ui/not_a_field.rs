use poly_core::prelude::*;

ring!(R = ZZ[x, y]);

fn main() {
    let _ = poly!(R: 2x).monic();
    let _ = ideal!(R: 2x, 3y).groebner_basis();
    let _ = MatrixGroup::new(&R, [[[0, 1], [1, 0]]]);
}
