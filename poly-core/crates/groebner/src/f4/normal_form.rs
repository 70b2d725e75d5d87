//! Normal forms of many polynomials in one matrix.

use kernel::budget::Meter;
use kernel::error::Result;
use kernel::gather::Gather;
use kernel::monomial::{Divisors, Layout, Packing};
use kernel::raw::Raw;

use super::linear::{Elimination, Macaulay};
use super::store::{InputRows, Store};
use super::symbolic::Builder;

/// A Gröbner basis, ready to reduce by in one packing.
pub struct Reducers<E> {
    store: Store<E>,
    divisors: Divisors,
}

impl<E: Clone> Reducers<E> {
    pub fn new<A: Elimination<Element = E>>(
        field: &A,
        layout: &Layout,
        packing: &Packing,
        basis: &[Raw<E>],
    ) -> Result<Self> {
        let input = InputRows::new(layout, packing, basis)?;
        let mut store = Store::new(packing);
        store.absorb(
            field,
            &input.monomials,
            input.rows.lines(field, basis.iter().map(|f| &f.coeffs[..])),
        );
        let divisors = Divisors::new(packing, (0..store.len()).map(|i| (i, store.shapes.lead(i))));
        Ok(Reducers { store, divisors })
    }

    /// Fails with `ExponentOverflow` if the packing is too narrow.
    pub fn normal_forms<A: Elimination<Element = E>>(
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
            builder.add_polynomial(
                i,
                poly.words_in(layout, packing)?.chunks_exact(packing.words()).rev(),
            );
            coeffs.push(poly.coeffs.iter().rev().cloned().gather());
        }
        let divisors = &self.divisors;
        let (matrix, columns) = builder.finish(&|monomial| divisors.first(packing, monomial))?;
        let _charge = meter.charge(matrix.bytes())?;
        let macaulay = Macaulay {
            target_coeffs: &coeffs,
            ..Macaulay::new(field, &matrix, &self.store.coeffs, meter)
        };
        let mut forms = Vec::new();
        for tail in A::remainders(&macaulay, A::exact_mode(&macaulay)?)? {
            let mut form = Raw::empty(packing.level());
            for (column, value) in tail.entries().rev().filter(|entry| !field.is_zero(entry.1)) {
                form.push(columns.monomial(column), value.clone());
            }
            forms.push(form);
        }
        Ok(forms)
    }
}
