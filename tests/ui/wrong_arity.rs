use poly_core::prelude::*;

ring!(R = QQ[x, y, z]);
ring!(T = QQ[s, t]);

fn main() {
    let _ = poly!(R: x).eval([1, 2]);
    let _ = poly!(R: x).coefficient([1, 0, 0, 0]);
    let _ = RingMap::new(&R, &T, polys![T: s, t]);
    let _ = MatrixGroup::new(&T, [[[0, 1, 0], [0, 0, 1], [1, 0, 0]]]);
}
