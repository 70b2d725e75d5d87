use poly_core::prelude::*;

ring!(A = GF(6)[x]);
ring!(B = GF(1)[x]);
ring!(C = GF(9223372036854775837)[x]);
ring!(D = f64[x]);
ring!(E = DynGF[x]);

fn main() {
    // A bad declaration gives one error, however the ring is used.
    let _ = poly!(A: 2x + x) + A::x + A.one();
}
