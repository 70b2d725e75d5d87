use poly_core::prelude::*;

ring!(R = QQ[x, y, a[0..3]]);

fn main() {
    let _ = poly!(R:);
    let _ = poly!(R: x +);
    let _ = poly!(R: x, y);
    let _ = poly!(R: x % 2);
    let _ = poly!(R: a[i]);
    let _ = poly!(R: {});
    let _ = poly!(R: x^{0.5});
    let _ = ideal!(R: x == y);
    let _ = coeff!(QQ: 2*x);
}
