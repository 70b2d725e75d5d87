//! Normal forms of many polynomials in one matrix.

use super::linear::{Linear, System};
use super::store::{Sheet, Store};
use super::symbolic::Builder;
use crate::budget::Meter;
use crate::error::Result;
use crate::monomial::{Divisors, Layout, Packing};
use crate::raw::Raw;

/// A Gröbner basis, ready to reduce by in one packing.
pub struct Reducers<E> {
    store: Store<E>,
    divisors: Divisors,
}

impl<E: Clone> Reducers<E> {
    pub fn new<A: Linear<Element = E>>(
        field: &A,
        layout: &Layout,
        packing: &Packing,
        basis: &[Raw<E>],
    ) -> Result<Self> {
        let (sheet, mut store) = (Sheet::new(layout, packing, basis)?, Store::new(packing));
        store.absorb(
            field,
            &sheet.monomials,
            sheet.lines(field, basis.iter().map(|f| &f.coeffs[..])),
        );
        let divisors = Divisors::new(packing, (0..store.len()).map(|i| (i, store.shapes.lead(i))));
        Ok(Reducers { store, divisors })
    }

    /// Fails with `ExponentOverflow` if the packing is too narrow.
    pub fn normal_forms<A: Linear<Element = E>>(
        &self,
        field: &A,
        layout: &Layout,
        meter: &Meter,
        polys: &[Raw<E>],
    ) -> Result<Vec<Raw<E>>> {
        let packing = layout.packing(self.store.shapes.level);
        let mut builder = Builder::new(packing, &self.store.shapes, meter)?;
        let mut coeffs = Vec::new();
        for (poly, i) in polys.iter().zip(0..) {
            builder.add_foreign(
                i,
                poly.words_in(layout, packing)?.chunks_exact(packing.words()).rev(),
            );
            coeffs.push(poly.coeffs.iter().rev().cloned().collect());
        }
        let divisors = &self.divisors;
        let (matrix, free) = builder.finish(|monomial| divisors.first(packing, monomial))?;
        let _charge = meter.charge(matrix.bytes())?;
        let system = System {
            target_coeffs: &coeffs,
            ..System::new(field, &matrix, &self.store.coeffs, meter)
        };
        let mut forms = Vec::new();
        for tail in A::remainders(&system, A::exact_mode(&system)?)? {
            let mut form = Raw::empty(packing.level());
            for (column, value) in tail.entries().rev().filter(|entry| !field.is_zero(entry.1)) {
                form.push(
                    &free[column as usize * packing.words()..][..packing.words()],
                    value.clone(),
                );
            }
            forms.push(form);
        }
        Ok(forms)
    }
}
