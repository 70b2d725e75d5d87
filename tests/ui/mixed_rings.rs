use poly_core::prelude::*;

ring!(R = QQ[x, y, z]);
ring!(S = QQ[x, y, z]);

fn main() {
    let _ = poly!(R: x) + poly!(S: x);
    let _ = R::x * S::y;
    let _ = poly!(R: x + {S::x});
    let _ = poly!(R: x) == poly!(S: x);
    let _ = poly!(R: x).derivative(S::x);
}
