//! The basis modulo a prime at values of the parameters.

use kernel::arithmetic::{Arithmetic, Small};
use kernel::budget::Meter;
use kernel::coeff::DynGF;
use kernel::dense;
use kernel::error::Result;
use kernel::gather::Gather;
use kernel::monomial::Layout;
use kernel::raw::{Context, Raw};

use crate::f4::{self, Job, Trace};
use crate::planner::is_weighted_homogeneous;
use crate::rational::shape::rows_on;
use crate::{Method, Options, Request, direct};

/// A polynomial in the parameters, as the exponents and the coefficient of each term.
pub type Terms<T> = Vec<(Vec<u32>, T)>;

/// The generators modulo a prime.
pub struct Family {
    pub field: Small,
    pub generators: Vec<Raw<Terms<u32>>>,
    /// The greatest exponent of each parameter.
    pub degrees: Vec<u32>,
}

impl Family {
    /// The generators at a point, unless one loses its lead. Other coefficients may be zero.
    fn at(&self, point: &[u32], meter: &Meter) -> Option<Vec<Raw<u32>>> {
        let field = &self.field;
        let powers = point
            .iter()
            .zip(&self.degrees)
            .map(|(a, &d)| dense::powers(field, 1, a, d as usize + 1));
        let powers: Vec<Vec<u32>> = powers.gather();
        let value = |terms: &Terms<u32>| {
            meter.spend(terms.len() as u64 * (4 + 2 * point.len() as u64));
            let term = |(exponents, coeff): &(Vec<u32>, u32)| {
                let used = exponents.iter().zip(&powers).filter(|entry| *entry.0 > 0);
                used.fold(*coeff, |value, (&e, powers)| field.mul(&value, &powers[e as usize]))
            };
            terms.iter().fold(0, |sum, entry| field.add(&sum, &term(entry)))
        };
        self.generators.iter().map(|f| Some(f.map(value)).filter(|f| f.coeffs[0] != 0)).gather()
    }
}

/// A run of F4 that is recorded at one point, and the way from its outcome to the wanted basis.
pub struct Sampler<'a> {
    layout: &'a Layout,
    /// The order of the recorded run. The generators are sorted for it.
    first: &'a Layout,
    eliminated: usize,
    trace: Trace,
    /// Those of the wanted basis.
    pub monomials: Vec<Raw<()>>,
}

/// Whether F4 should run in the order itself, and not in grevlex.
pub fn is_direct<T>(layout: &Layout, generators: &[Raw<T>]) -> bool {
    layout.is_graded() || is_weighted_homogeneous(layout, generators)
}

impl<'a> Sampler<'a> {
    /// `None` if the point is plainly unlucky.
    pub fn learn(
        [first, layout]: [&'a Layout; 2],
        eliminated: usize,
        family: &Family,
        point: &[u32],
        meter: &Meter,
    ) -> Result<Option<Self>> {
        let Some(polys) = family.at(point, meter) else { return Ok(None) };
        let (rows, trace) = f4::learn(
            &family.field,
            Job::new(first, meter, Some(point[0].into())),
            &polys,
            f4::Recording::Useful,
        )?;
        let mut sampler = Sampler { layout, first, eliminated, trace, monomials: Vec::new() };
        let polys = sampler.converted(&family.field, sampler.with_rows(rows), meter)?;
        sampler.monomials = polys.iter().map(|f| f.map(|_| ())).gather();
        Ok(Some(sampler))
    }

    fn with_rows(&self, rows: Vec<Vec<u32>>) -> Vec<Raw<u32>> {
        let poly = |(f, row): (&Raw<()>, Vec<u32>)| {
            let mut row = row.into_iter();
            f.filter_map(|_, ()| row.next().filter(|&coeff| coeff != 0))
        };
        self.trace.monomials.iter().zip(rows).map(poly).gather()
    }

    fn converted(
        &self,
        field: &Small,
        mut polys: Vec<Raw<u32>>,
        meter: &Meter,
    ) -> Result<Vec<Raw<u32>>> {
        if std::ptr::eq(self.first, self.layout) {
            crate::basis::retain_eliminants(self.layout, &mut polys, self.eliminated);
            return Ok(polys);
        }
        meter.spend(20_000 + 300 * polys.iter().map(Raw::len).sum::<usize>() as u64);
        let cx = Context::<DynGF> {
            layout: self.layout,
            ..Context::scalar(&field.prime, meter).in_field()
        };
        let polys =
            direct::coeffs(field, crate::planner::reordered(&polys, self.first, self.layout)?);
        let options = Options { method: Method::F4, ..Options::default() };
        let request = Request {
            eliminated: self.eliminated,
            is_grevlex_basis: true,
            ..Request::new(&options)
        };
        Ok(direct::elements(field, &direct::basis(field, cx, &polys, request)?.polys))
    }

    /// The coefficients below the leads, unless the basis has other monomials.
    fn tails(
        &self,
        field: &Small,
        polys: Vec<Raw<u32>>,
        meter: &Meter,
    ) -> Result<Option<Vec<u32>>> {
        let polys = self.converted(field, polys, meter)?;
        let own: Vec<_> = polys.iter().map(|f| f.map(|_| ())).gather();
        let rows = rows_on(
            self.layout,
            &own,
            polys.into_iter().map(|f| f.coeffs).gather(),
            &self.monomials,
            1,
        );
        Ok(rows.map(|rows| rows.iter().flat_map(|row| &row[1..]).copied().gather()))
    }

    /// Those coefficients at a point, or `None` if the run takes another course there.
    pub fn replay(
        &self,
        family: &Family,
        point: &[u32],
        meter: &Meter,
    ) -> Result<Option<Vec<u32>>> {
        meter.spend(5000);
        meter.check()?;
        let Some(polys) = family.at(point, meter) else { return Ok(None) };
        let rows: Vec<_> = polys.into_iter().map(|f| f.coeffs).gather();
        let Some(rows) = self.trace.replay(&family.field, &rows, meter)? else { return Ok(None) };
        self.tails(&family.field, self.with_rows(rows), meter)
    }

    /// The same by a full run, which owes nothing to the recorded one.
    pub fn solve(&self, family: &Family, point: &[u32], meter: &Meter) -> Result<Option<Vec<u32>>> {
        let Some(polys) = family.at(point, meter) else { return Ok(None) };
        let basis =
            f4::basis(&family.field, Job::new(self.first, meter, Some(point[0].into())), &polys)?;
        self.tails(&family.field, basis.into_polys(&family.field), meter)
    }
}
