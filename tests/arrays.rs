//! Polynomials as entries of other crates' matrices.

use poly_core::prelude::*;

ring!(R = QQ[x, y]);

#[test]
fn nalgebra_multiplies_polynomials() {
    let a = nalgebra::Matrix2::from_row_slice(&polys![R: x, 1, y, x]);
    let square = &a * &a - nalgebra::Matrix2::identity() + nalgebra::Matrix2::zeros();
    assert_eq!(
        square,
        nalgebra::Matrix2::from_row_slice(&polys![R: x^2 + y - 1, 2x, 2x*y, x^2 + y - 1])
    );
}

#[test]
fn ndarray_sums_polynomials() {
    let a = ndarray::arr2(&[polys![R: x, 1], polys![R: y, x]]);
    let b = &a * &a + ndarray::Array2::<Poly<R>>::eye(2);
    assert_eq!((b.sum(), a.product()), (poly!(R: 2x^2 + y^2 + 3), poly!(R: x^2*y)));
}
