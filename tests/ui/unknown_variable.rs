use poly_core::prelude::*;

ring!(R = QQ[x, y, z]);
ring!(T = QQ[theta, a[1..=3]]);

fn main() {
    let _ = poly!(T: thetta);
    let _ = poly!(R: 3w);
    let _: Poly<R> = poly!(_: x + w);
    let _ = poly!(T: a[0]);
    let _ = poly!(T: a + 1);
    let _ = poly!(T: theta[{1}]);
}
