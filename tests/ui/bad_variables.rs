use poly_core::prelude::*;

ring!(A = QQ[x, y, x]);
ring!(B = QQ[x, x[0..2]]);
ring!(C = QQ[]);
ring!(D = QQ[x[3]]);
ring!(E = QQ[x[2..2]]);
ring!(F = QQ[x[0..1000000000]]);
ring!(G = QQ[x y]);
ring!(H = QQ);
ring!(QQ[x, y]);

fn main() {
}
