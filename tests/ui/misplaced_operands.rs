use poly_core::prelude::*;

ring!(R = QQ[x, y]);
field!(K = QQ(k[1..=3]));

fn main() {
    let (i, a) = (ideal!(R: x), poly_matrix![R: [x, y]]);
    let _ = ideal!(R: {a}, y);
    let _ = &a * 2;
    let _ = &i + 2;
    let _ = i.saturation(R::x);
    let _ = coeff!(K: k[4]);
}
