use poly_core::prelude::*;
use poly_core::symmetric::Generators;

ring!(R = QQ[x, y, z]);
ring!(E = QQ[e1, e2]);

fn main() {
    let _ = Symmetric::new(&R).rewriter_to::<E>(Generators::Elementary);
}
