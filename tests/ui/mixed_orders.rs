use poly_core::prelude::*;

ring!(R = QQ[x, y, z]);
ring!(L = QQ[x, y, z], Lex);

fn main() {
    let _ = poly!(R: x) - poly!(L: x);
    let _ = poly!(R: x) * poly!(WithOrder<R, GrevLex>: x);
}
