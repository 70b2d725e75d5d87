use poly_core::prelude::*;

fn main() {
    let ring = DynRing::<QQ>::new((), ["x"], Order::Lex).unwrap();
    let _ = ring.one() == poly!(_: x);
    let _ = poly!(DynRing<QQ>: 1);
}
