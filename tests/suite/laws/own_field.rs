//! A field from outside the library, with only the required methods.

use std::fmt;
use std::ops::{AddAssign, MulAssign, Neg, SubAssign};

use poly_core::prelude::*;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Five(u64);

poly_core::coeff_ops!(field Five);

#[test]
fn it_has_the_operators_of_a_field() {
    crate::operators::check_field_ops::<Five>(()).unwrap();
}

impl AddAssign<&Five> for Five {
    fn add_assign(&mut self, other: &Five) {
        self.0 = (self.0 + other.0) % 5;
    }
}

impl SubAssign<&Five> for Five {
    fn sub_assign(&mut self, other: &Five) {
        self.0 = (self.0 + 5 - other.0) % 5;
    }
}

impl MulAssign<&Five> for Five {
    fn mul_assign(&mut self, other: &Five) {
        self.0 = self.0 * other.0 % 5;
    }
}

impl Neg for Five {
    type Output = Five;

    fn neg(self) -> Five {
        Five(0) - self
    }
}

impl fmt::Display for Five {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl Coeff for Five {
    type Ctx = ();

    fn from_integer(_: &(), n: &ZZ) -> Five {
        Five(n.residue(5))
    }

    fn is_zero(&self) -> bool {
        self.0 == 0
    }

    fn characteristic(_: &()) -> ZZ {
        5.into()
    }
}

impl Field for Five {
    fn inv(&self) -> Option<Five> {
        (self.0 != 0).then(|| Five(self.0.pow(3) % 5))
    }
}

#[test]
fn a_declared_ring_divides_by_the_inverse() -> poly_core::Result<()> {
    ring!(R = Five[x, y]);
    assert_eq!(poly!(R: x/2), poly!(R: 3x));
    assert_eq!(coeff!(Five: 1/3), Five(2));
    assert_eq!(DynRing::of(&R).parse("x/2")?, poly!(R: 3x).to_dyn());
    assert_eq!(poly!(R: x^2).divide(polys![R: 2x + y])?.remainder, poly!(R: y^2/4));
    assert_eq!(MatrixGroup::new(&R, [[[2, 0], [0, 3]]])?.invariant_ring()?.degrees(), [2, 4, 4]);
    Ok(())
}

#[test]
fn gcds_and_matrices_need_only_field_arithmetic() -> poly_core::Result<()> {
    ring!(R = Five[x, y]);
    let common = poly!(R: x^2*y + 2x + y^5);
    assert_eq!((&common * poly!(R: x*y + 1)).gcd(&common * poly!(R: 2x - y))?, common);
    assert_eq!(poly!(R: (x + 2y)^5*(x*y + 1)^2).square_free_part()?, poly!(R: (x + 2y)*(x*y + 1)));
    assert!(matches!(poly!(R: x^2 + y^2).factor(), Err(poly_core::Error::Unsupported(_))));
    let a = matrix![Five: [2, 1, 0], [1, 1, 3], [0, 2, 1]];
    assert_eq!((a.determinant()?, &a * a.inverse()?), (Five(4), Matrix::identity((), 3)));
    Ok(())
}
