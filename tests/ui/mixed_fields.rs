use poly_core::prelude::*;

ring!(R = QQ[x, y, z]);
ring!(F = GF(7)[x, y, z]);

fn main() {
    let _ = poly!(R: x) * coeff!(GF(7): 2);
    let _ = poly!(R: x) * 0.5;
    let _ = poly!(R: x).eval([0.5, 1.0, 2.0]);
    let _ = poly!(R: x).embed::<F>();
    let _ = poly!(R: x) / poly!(R: y);
}
