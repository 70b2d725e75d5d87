use poly_core::prelude::*;

ring!(R = QQ[x, y, a[0..3]]);

fn main() {
    let _ = poly!(R: x^2y);
    let _ = poly!(R: 1/2x);
    let _ = poly!(R: x^2^3);
    let _ = poly!(R: 2 x);
    let _ = poly!(R: x y);
    let _ = poly!(R: 2(x + 1));
    let _ = poly!(R: (x + 1)(x - 1));
    let _ = poly!(R: x**2);
}
