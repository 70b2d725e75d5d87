use poly_core::prelude::*;

ring!(R = QQ[x, y, z]);
ring!(S = QQ[x, y]);
ring!(Big = QQ[v[0..20]]);

fn main() {
    let _ = poly!(R: x).embed::<S>();
    let _ = poly!(Big: v[0]).embed::<S>();
    let _ = ideal!(S: x).eliminate_to::<R>();
    let _ = ideal!(R: x).groebner_basis_in::<S>();
}
