//! Matrices and resultants for each kind of coefficient.

use super::{Direct, Modular, Rational};
use crate::arithmetic::{Bare, Generic, with_prime_field};
use crate::coeff::{Coeff, DynGF, QQ, ZZ};
use crate::error::Result;
use crate::factor::resultant;
use crate::linalg::characteristic::{berkowitz, hessenberg};
use crate::linalg::echelon::{self, Echelon};
use crate::linalg::rational::{self, cleared, from_images};
use crate::linalg::{self, Rows, minors};
use crate::raw::{Context, Raw};

/// The functions of [`crate::linalg`], by default with the type's own operators.
#[doc(hidden)]
pub trait MatrixHook<K: Coeff>: Sync {
    fn product(
        &self,
        cx: Context<'_, K>,
        a: &[Vec<K>],
        b: &[Vec<K>],
        width: usize,
    ) -> Result<Rows<K>> {
        linalg::product(&Generic::<K>::of(cx), a, b, width, cx.meter)
    }

    /// The context divides as a field does.
    fn echelon(&self, cx: Context<'_, K>, rows: &[Vec<K>]) -> Result<Echelon<K>> {
        echelon::reduce(&Generic::<K>::of(cx), rows.to_vec(), cx.meter)
    }

    fn determinant(&self, cx: Context<'_, K>, rows: &[Vec<K>]) -> Result<K> {
        minors::of_coefficients(cx, rows)
    }

    fn characteristic(&self, cx: Context<'_, K>, rows: &[Vec<K>]) -> Result<Vec<K>> {
        berkowitz(&Generic::<K>::of(cx), rows, cx.meter)
    }

    /// The nonzero ones.
    fn minors(&self, cx: Context<'_, K>, rows: &[Vec<Raw<K>>], size: usize) -> Result<Vec<Raw<K>>> {
        if rows.len() != size || rows.iter().any(|row| row.len() != size) {
            return minors::all(cx, rows, size);
        }
        Ok(Some(minors::determinant(cx, rows)?).into_iter().filter(|f| !f.is_zero()).collect())
    }

    fn resultant(
        &self,
        cx: Context<'_, K>,
        f: &Raw<K>,
        g: &Raw<K>,
        variable: usize,
    ) -> Result<Raw<K>> {
        resultant::resultant(cx, f, g, variable)
    }

    fn discriminant(&self, cx: Context<'_, K>, f: &Raw<K>, variable: usize) -> Result<Raw<K>> {
        resultant::discriminant(cx, f, variable)
    }
}

impl<K: Coeff> MatrixHook<K> for Direct {}

impl MatrixHook<DynGF> for Modular {
    fn product(
        &self,
        cx: Context<'_, DynGF>,
        a: &[Vec<DynGF>],
        b: &[Vec<DynGF>],
        width: usize,
    ) -> Result<Rows<DynGF>> {
        with_prime_field!(cx.ctx, |field| {
            let [a, b] = [a, b].map(|rows| linalg::map(rows, |entry| field.bare(entry)));
            Ok(linalg::map(&linalg::product(&field, &a, &b, width, cx.meter)?, |&entry| {
                field.dress(entry)
            }))
        })
    }

    fn echelon(&self, cx: Context<'_, DynGF>, rows: &[Vec<DynGF>]) -> Result<Echelon<DynGF>> {
        with_prime_field!(cx.ctx, |field| {
            let rows = linalg::map(rows, |entry| field.bare(entry));
            Ok(echelon::reduce(&field, rows, cx.meter)?.map(|entry| field.dress(entry)))
        })
    }

    fn determinant(&self, cx: Context<'_, DynGF>, rows: &[Vec<DynGF>]) -> Result<DynGF> {
        with_prime_field!(cx.ctx, |field| {
            Ok(field.dress(echelon::determinant(
                &field,
                &linalg::map(rows, |entry| field.bare(entry)),
                cx.meter,
            )?))
        })
    }

    fn characteristic(&self, cx: Context<'_, DynGF>, rows: &[Vec<DynGF>]) -> Result<Vec<DynGF>> {
        with_prime_field!(cx.ctx, |field| {
            let coeffs =
                hessenberg(&field, linalg::map(rows, |entry| field.bare(entry)), cx.meter)?;
            Ok(coeffs.into_iter().map(|coeff| field.dress(coeff)).collect())
        })
    }
}

/// From this size, primes beat arithmetic on growing integers.
const MANY_ROWS: usize = 12;

impl MatrixHook<ZZ> for Rational {
    fn determinant(&self, cx: Context<'_, ZZ>, rows: &[Vec<ZZ>]) -> Result<ZZ> {
        if rows.len() < MANY_ROWS {
            return minors::of_coefficients(cx, rows);
        }
        Ok(from_images(rows, cx.meter, |field, rows| {
            Ok(vec![echelon::determinant(field, &rows, cx.meter)?])
        })?
        .remove(0))
    }

    fn characteristic(&self, cx: Context<'_, ZZ>, rows: &[Vec<ZZ>]) -> Result<Vec<ZZ>> {
        if rows.len() < MANY_ROWS {
            return berkowitz(&Generic::<ZZ>::of(cx), rows, cx.meter);
        }
        from_images(rows, cx.meter, |field, rows| hessenberg(field, rows, cx.meter))
    }
}

impl MatrixHook<QQ> for Rational {
    fn product(
        &self,
        cx: Context<'_, QQ>,
        a: &[Vec<QQ>],
        b: &[Vec<QQ>],
        width: usize,
    ) -> Result<Rows<QQ>> {
        let ((a, left), (b, right)) = (cleared(a, cx.meter)?, cleared(b, cx.meter)?);
        let (product, denominator) =
            (self.product(cx.over::<ZZ>(&()), &a, &b, width)?, left * right);
        product
            .into_iter()
            .map(|row| row.into_iter().map(|entry| QQ::new(entry, denominator.clone())).collect())
            .collect()
    }

    fn echelon(&self, cx: Context<'_, QQ>, rows: &[Vec<QQ>]) -> Result<Echelon<QQ>> {
        rational::reduce(cx, rows)
    }

    fn determinant(&self, cx: Context<'_, QQ>, rows: &[Vec<QQ>]) -> Result<QQ> {
        let rows = rows.iter().map(|row| crate::raw::fractions::numerators(row, cx.meter));
        let (rows, denominators): (Vec<_>, Vec<_>) = rows.collect::<Result<_>>()?;
        QQ::new(self.determinant(cx.over::<ZZ>(&()), &rows)?, denominators.iter().product::<ZZ>())
    }

    fn characteristic(&self, cx: Context<'_, QQ>, rows: &[Vec<QQ>]) -> Result<Vec<QQ>> {
        let (rows, denominator) = cleared(rows, cx.meter)?;
        let coeffs = self.characteristic(cx.over::<ZZ>(&()), &rows)?.into_iter();
        coeffs
            .zip((0..=rows.len() as u32).rev())
            .map(|(coeff, e)| QQ::new(coeff, denominator.pow(e)))
            .collect()
    }
}
