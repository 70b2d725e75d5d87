//! A field from outside the library, with only the required methods.

use std::fmt;
use std::ops::{AddAssign, MulAssign, Neg, SubAssign};

use poly_core::prelude::*;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Five(u64);

poly_core::coeff_ops!(Five);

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
    //WAIT    assert_eq!(MatrixGroup::new(&R, [[[2, 0], [0, 3]]])?.invariant_ring()?.degrees(), [2, 4, 4]);
    Ok(())
}
