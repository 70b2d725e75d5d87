//! Integer polynomials in the shapes that F4 gives them, modulo as many primes as are needed.

use kernel::arithmetic::kronecker::greatest_bits;
use kernel::arithmetic::{Arithmetic, Small};
use kernel::budget::{Charge, Meter};
use kernel::coeff::ZZ;
use kernel::error::Result;
use kernel::gather::Gather;
use kernel::lifting::Primes;
use kernel::monomial::{Layout, Packing};
use kernel::raw::Raw;

use super::matrix::Matrix;
use super::store::{InputRows, Shapes, Store};

/// The polynomials modulo a prime that divides no leading coefficient.
pub struct Residues {
    pub field: Small,
    /// The monic tails, leading coefficients and their inverses. Those not yet needed are empty or zero.
    pub tails: Vec<Vec<u32>>,
    pub leads: Vec<u32>,
    pub inverses: Vec<u32>,
}

pub struct Integral<'a> {
    polys: &'a [&'a Raw<ZZ>],
    /// For each entry of each tail, whether it is a term and not padding.
    is_term: Vec<Vec<u32>>,
    /// The greatest bit length among the coefficients of each polynomial.
    pub heights: Vec<usize>,
    primes: Primes,
    pub residues: Vec<Residues>,
    pub meter: &'a Meter,
    charge: Charge,
    bytes: usize,
}

impl<'a> Integral<'a> {
    pub fn new(
        layout: &Layout,
        packing: &Packing,
        polys: &'a [&'a Raw<ZZ>],
        meter: &'a Meter,
    ) -> Result<(Self, Shapes)> {
        let mut primes = Primes::new(0);
        let any = primes.find_map(Small::new).expect("the supply of primes has no end");
        let ones: Vec<Raw<u32>> = polys.iter().map(|f| f.map(|_| 1)).gather();
        let input = InputRows::new(layout, packing, &ones)?;
        let mut store = Store::new(packing);
        store.absorb(
            &any,
            &input.monomials,
            input.rows.lines(&any, ones.iter().map(|f| &f.coeffs[..])),
        );
        let heights =
            polys.iter().map(|f| greatest_bits(f.coeffs.iter().map(|coeff| &coeff.0))).gather();
        let (bytes, charge) = (store.bytes(), meter.charge(store.bytes())?);
        let integral = Integral {
            polys,
            is_term: store.coeffs,
            heights,
            primes,
            residues: Vec::new(),
            meter,
            charge,
            bytes,
        };
        Ok((integral, store.shapes))
    }

    /// The fields of the first `count` primes, which from here on have the polynomials of this matrix.
    pub fn fields(&mut self, count: usize, matrix: &Matrix) -> Result<Vec<Small>> {
        let (polys, is_term) = (self.polys, &self.is_term);
        let divides_no_lead =
            |field: &Small| polys.iter().all(|f| field.residue(&f.coeffs[0].0) != 0);
        let fields = self.primes.by_ref().filter_map(Small::new).filter(divides_no_lead);
        for field in fields.take(count.saturating_sub(self.residues.len())) {
            let zeros = vec![0; polys.len()];
            self.residues.push(Residues {
                field,
                tails: vec![Vec::new(); polys.len()],
                leads: zeros.clone(),
                inverses: zeros,
            });
            self.charge.check()?;
        }
        let mut is_used = vec![false; polys.len()];
        matrix
            .pivots
            .iter()
            .chain(&matrix.targets)
            .for_each(|row| is_used[row.element as usize] = true);
        let added = self.meter.map(
            &mut self.residues[..count],
            |Residues { field, tails, leads, inverses }| {
                let mut added = 0;
                for i in (0..polys.len()).filter(|&i| is_used[i]) {
                    if leads[i] != 0 {
                        continue;
                    }
                    let mut terms: Vec<u32> =
                        polys[i].coeffs.iter().map(|coeff| field.residue(&coeff.0)).collect();
                    (leads[i], inverses[i]) = (terms[0], field.inv(&terms[0]));
                    let entries: Vec<u32> = is_term[i]
                        .iter()
                        .map(|&is| terms.pop_if(|_| is != 0).unwrap_or(0))
                        .collect();
                    tails[i] = vec![0; entries.len()];
                    field.add_multiple(&mut tails[i], &inverses[i], &entries);
                    added += 4 * entries.len();
                }
                Ok(added)
            },
        )?;
        self.bytes += added.iter().sum::<usize>();
        self.charge.set(self.bytes)?;
        Ok(self.residues[..count].iter().map(|residues| residues.field.clone()).gather())
    }
}
