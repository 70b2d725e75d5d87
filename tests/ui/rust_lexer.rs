use poly_core::prelude::*;

ring!(R = QQ[x, y, a[0..3]]);

fn main() {
    let _ = poly!(R: 0x);
    let _ = poly!(R: 3eps);
}
