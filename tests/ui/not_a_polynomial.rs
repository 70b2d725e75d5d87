use poly_core::prelude::*;

ring!(R = QQ[x, y, a[0..3]]);

fn main() {
    let _ = poly!(R: x^-1);
    let _ = poly!(R: x^y);
    let _ = poly!(R: x^(1/2));
    let _ = poly!(R: x/y);
    let _ = poly!(R: x/0);
    let _ = poly!(R: x/(1/2 - 2/4));
    let _ = poly!(R: x^2147483648);
}
