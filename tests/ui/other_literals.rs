use poly_core::prelude::*;

ring!(R = QQ[x, y, a[0..3]]);

fn main() {
    let _ = poly!(R: 2e1);
    let _ = poly!(R: 2f32);
    let _ = poly!(R: 0b1);
    let _ = poly!(R: 0x1);
    let _ = poly!(R: 2_x);
    let _ = poly!(R: 0.5);
    let _ = poly!(R: 2.*x);
    let _ = poly!(R: "x");
}
