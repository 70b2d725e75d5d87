//! From a grevlex basis to the basis in another order.

use std::sync::OnceLock;

use kernel::budget::Meter;
use kernel::error::{Error, Result};
use kernel::gather::Gather;
use kernel::monomial::{HilbertNumerator, Layout};
use kernel::random::Random;
use kernel::raw::{Raw, common_level};
use kernel::sort::StableSort;

use super::f4::{self, Elimination, Job, Reducers};
use super::fglm::representation::{of_distinct_zeros, trial};
use super::fglm::{self, Staircase};
use crate::basis::{minimal_subset, retain_eliminants};
use crate::planner::{is_weighted_homogeneous, reordered};
use crate::walk::walk;

/// The work of a first turn. Small ideals are done in the short one, and the walk then wins on most.
const SHORT_TURN: u64 = 1 << 23;
const LONG_TURN: u64 = 1 << 31;

/// A plan made from monomials alone, so that it serves modulo every prime.
pub struct ChangeOfOrder<'a> {
    pub source: &'a Layout,
    pub target: &'a Layout,
    pub eliminated: usize,
    pub strategy: Strategy,
}

pub enum Strategy {
    /// No lead changes, so the basis is already the new one.
    Reorder,
    /// The quotient ring has finite dimension.
    Fglm(Staircase),
    /// A graded basis, homogenised, generates the homogenised ideal and tells its Hilbert series.
    /// F4 in the homogenised order then knows every rank in advance, and when to stop.
    Hilbert(Layout, HilbertNumerator),
    /// The Gröbner walk.
    Walk,
    /// No basis, but the univariate representation of this many variables by the last one.
    Representation(Staircase, usize),
    /// The same for the distinct zeros, of which there are this many. It follows a run of F4, whose
    /// monomials and staircase are mostly those of the `first` run.
    Zeros { variables: usize, zeros: usize, first: OnceLock<(Vec<Raw<()>>, Option<Staircase>)> },
}

impl<'a> ChangeOfOrder<'a> {
    /// The plan for a reduced grevlex basis, and the polynomials that it starts from.
    pub fn plan<T: Clone>(
        source: &'a Layout,
        target: &'a Layout,
        eliminated: usize,
        basis: Vec<Raw<T>>,
        meter: &Meter,
    ) -> Result<(Self, Vec<Raw<T>>)> {
        let plan = |strategy| ChangeOfOrder { source, target, eliminated, strategy };
        if keeps_leads(&basis, source, target) {
            return Ok((plan(Strategy::Reorder), sorted(&basis, source, target)?));
        }
        if let Some(staircase) = Staircase::new(source, &basis)? {
            return Ok((plan(Strategy::Fglm(staircase)), basis));
        }
        let weights = source.weights();
        let layout = target.homogenized(&weights);
        let series = series_of_leads(source, &basis, &weights, meter)?;
        let forms = homogenized(&basis, source, &layout)?;
        Ok((plan(Strategy::Hilbert(layout, series)), forms))
    }

    /// The outcome is a list of monic polynomials in the one variable of `line`, or none if there is no
    /// representation. Below their leads they hold the coefficients of f and then of each numerator,
    /// from the top down.
    ///
    /// The denominators of f grow along its coefficients. In short pieces, each tells the lift most of
    /// the next one's, which halves the number of primes.
    pub fn representation(
        source: &'a Layout,
        line: &'a Layout,
        staircase: Staircase,
        count: usize,
    ) -> Self {
        ChangeOfOrder {
            source,
            target: line,
            eliminated: 0,
            strategy: Strategy::Representation(staircase, count),
        }
    }

    /// FGLM costs at least the square of the dimension, however sparse the ideal is. Buchberger's
    /// algorithm may first spend this many products, a fraction of that.
    pub fn head_start(&self) -> Option<u64> {
        let Strategy::Fglm(staircase) = &self.strategy else { return None };
        (staircase.len() >= 512).then(|| (staircase.len() as u64).pow(2) / 4)
    }

    /// The run of F4 that comes first, if any.
    pub fn job<'b>(&'b self, meter: &'b Meter, seed: Option<u64>) -> Option<Job<'b>> {
        let Strategy::Hilbert(layout, series) = &self.strategy else { return None };
        Some(Job { series: Some(series), ..Job::new(layout, meter, seed.map(|seed| !seed)) })
    }

    /// Whether the walk may stand in for this plan.
    pub fn has_rival(&self) -> bool {
        matches!(self.strategy, Strategy::Hilbert(..))
    }

    /// The walk in place of a plan that has a rival, and the polynomials that it starts from.
    pub fn rival<T: Clone>(&self, forms: &[Raw<T>]) -> Result<(Self, Vec<Raw<T>>)> {
        let Strategy::Hilbert(layout, _) = &self.strategy else { unreachable!("it has no rival") };
        let walk = ChangeOfOrder { strategy: Strategy::Walk, ..*self };
        Ok((walk, dehomogenized(forms, layout, self.source)?))
    }

    /// The new basis by this plan or its rival, which take turns with growing allowances, and whether the
    /// walk won. No step is random.
    pub fn race<A: Elimination>(
        &self,
        field: &A,
        forms: &[Raw<A::Element>],
        meter: &Meter,
    ) -> Result<(Vec<Raw<A::Element>>, bool)> {
        let (walk, basis) = self.rival(forms)?;
        // Homogenising adds the members at infinity, which the walk is spared.
        let is_homogeneous = is_weighted_homogeneous(self.source, &basis);
        let mut allowances = [if is_homogeneous { LONG_TURN } else { SHORT_TURN }, LONG_TURN];
        loop {
            let mut driven = |meter: &Meter| {
                let job = self.job(meter, None).expect("the plan has a series");
                self.finish(field, f4::basis(field, job, forms)?.into_polys(field), meter)
            };
            if let Some(polys) = meter.within(allowances[0], &mut driven)? {
                return Ok((polys, false));
            }
            match meter.within(allowances[1], &mut |meter| walk.finish(field, basis.clone(), meter))
            {
                Ok(Some(polys)) => return Ok((polys, true)),
                Ok(None) => allowances = [allowances[1], allowances[1].saturating_mul(8)],
                // The weights of a wall are too great.
                Err(Error::ExponentOverflow) => allowances[0] = u64::MAX,
                Err(error) => return Err(error),
            }
        }
    }

    /// The rows of a representation, in the form that [`representation`](Self::representation) describes.
    fn pieces<A: Elimination>(
        &self,
        field: &A,
        rows: Vec<Vec<A::Element>>,
        degree: usize,
    ) -> Result<Vec<Raw<A::Element>>> {
        let mut pieces = Vec::new();
        let unit = self.target.packing(0).packed(&[1])?[0];
        for (i, mut row) in rows.into_iter().enumerate() {
            row.resize(degree, field.zero());
            for piece in row.rchunks(if i == 0 { row.len().div_ceil(16) } else { row.len() }) {
                let one = [field.one()];
                let mut poly = Raw::empty(0);
                let terms =
                    one.iter().chain(piece.iter().rev()).zip((0..=piece.len() as u64).rev());
                terms
                    .filter(|term| !field.is_zero(term.0))
                    .for_each(|(coeff, e)| poly.push(&[unit * e], coeff.clone()));
                pieces.push(poly);
            }
        }
        Ok(pieces)
    }

    /// The pieces of the representation of `count` variables by the last, if it has this many zeros.
    fn represent<A: Elimination>(
        &self,
        field: &A,
        staircase: &Staircase,
        polys: &[Raw<A::Element>],
        count: usize,
        zeros: usize,
        meter: &Meter,
    ) -> Result<Vec<Raw<A::Element>>> {
        let mut quotient = fglm::Quotient::new(field, self.source, staircase, polys, meter)?;
        let n = self.source.variables();
        let form: Vec<_> = (1..=n).map(|v| field.integer((v == n).into())).gather();
        let random = &mut Random::new(u64::try_from(field.characteristic()).unwrap_or(0));
        let rows = match staircase.len() == zeros {
            true => trial(&mut quotient, &form, count, random)?.found(),
            false => of_distinct_zeros(&mut quotient, &form, count, random)?,
        };
        rows.filter(|rows| rows[0].len() == zeros + 1)
            .map_or(Ok(Vec::new()), |rows| self.pieces(field, rows, zeros))
    }

    /// The new basis, from the outcome of the job or else from the starting polynomials.
    pub fn finish<A: Elimination>(
        &self,
        field: &A,
        mut polys: Vec<Raw<A::Element>>,
        meter: &Meter,
    ) -> Result<Vec<Raw<A::Element>>> {
        match &self.strategy {
            Strategy::Reorder => {
                retain_eliminants(self.target, &mut polys, self.eliminated);
                Ok(polys)
            }
            Strategy::Fglm(staircase) => {
                let quotient = fglm::Quotient::new(field, self.source, staircase, &polys, meter)?;
                fglm::convert(quotient, self.target, self.eliminated)
            }
            Strategy::Representation(staircase, count) => {
                self.represent(field, staircase, &polys, *count, staircase.len(), meter)
            }
            Strategy::Zeros { .. } if polys.iter().any(Raw::is_constant) => Ok(Vec::new()),
            Strategy::Zeros { variables, zeros, first } => {
                let own = || Staircase::new(self.source, &polys);
                if first.get().is_none() {
                    let found = (polys.iter().map(|f| f.map(|_| ())).gather(), own()?);
                    first.get_or_init(|| found);
                }
                let is_same = |(known, _): &&(Vec<Raw<()>>, _)| {
                    known.len() == polys.len()
                        && known.iter().zip(&polys).all(|(f, g)| f.same_monomials(self.source, g))
                };
                let staircase = match first.get().filter(is_same) {
                    Some((_, staircase)) => staircase,
                    None => &own()?,
                };
                let Some(staircase) = staircase else { return Ok(Vec::new()) };
                self.represent(field, staircase, &polys, *variables, *zeros, meter)
            }
            Strategy::Walk => {
                let mut polys = walk(field, self.source, self.target, polys, meter)?;
                retain_eliminants(self.target, &mut polys, self.eliminated);
                Ok(polys)
            }
            Strategy::Hilbert(layout, _) => {
                retain_eliminants(layout, &mut polys, self.eliminated);
                interreduce(field, self.target, dehomogenized(&polys, layout, self.target)?, meter)
            }
        }
    }
}

/// Whether each polynomial has the same lead in both orders. A basis in one then is a basis in the other.
pub fn keeps_leads<T>(polys: &[Raw<T>], source: &Layout, target: &Layout) -> bool {
    polys.iter().all(|f| {
        let lead = f.exponents(source, 0);
        (1..f.len()).all(|i| target.compare(&lead, &f.exponents(source, i)).is_gt())
    })
}

/// The polynomials in the other order, by increasing lead.
pub fn sorted<T: Clone>(polys: &[Raw<T>], source: &Layout, target: &Layout) -> Result<Vec<Raw<T>>> {
    let mut polys = reordered(polys, source, target)?;
    polys.stable_sort_by(|f, g| target.compare(&f.exponents(target, 0), &g.exponents(target, 0)));
    Ok(polys)
}

pub fn series_of_leads<T>(
    layout: &Layout,
    polys: &[Raw<T>],
    weights: &[u32],
    meter: &Meter,
) -> Result<HilbertNumerator> {
    let packing = layout.packing(common_level(polys));
    let mut leads = Vec::new();
    for f in polys {
        leads.extend_from_slice(&layout.repack(f.level, f.monomial(0), packing)?);
    }
    HilbertNumerator::of(packing, &leads, weights, meter)
}

/// `to` has one more variable, which fills each term up to the weighted degree of its polynomial.
pub fn homogenized<T: Clone>(polys: &[Raw<T>], from: &Layout, to: &Layout) -> Result<Vec<Raw<T>>> {
    let weights = to.weights();
    let homogenize = |f: &Raw<T>| {
        let packing = from.packing(f.level);
        let degree = |monomial: &[u64]| -> u64 {
            let weigh = |v| u64::from(packing.exponent(monomial, v)) * u64::from(weights[v]);
            (0..from.variables()).map(weigh).sum()
        };
        let top = f.monomials().map(degree).max().unwrap_or(0);
        Raw::from_distinct_terms(to, &f.coeffs, &mut |i, exponents| {
            let (old, new) = exponents.split_at_mut(from.variables());
            packing.unpack(f.monomial(i), old);
            let missing = u32::try_from(top - degree(f.monomial(i)));
            new[0] = missing.map_err(|_| Error::ExponentOverflow)?;
            Ok(())
        })
    };
    polys.iter().map(homogenize).gather()
}

/// Sets the last variable of homogeneous polynomials to 1.
pub fn dehomogenized<T: Clone>(
    forms: &[Raw<T>],
    from: &Layout,
    to: &Layout,
) -> Result<Vec<Raw<T>>> {
    let drop_last = |old: &[u32], new: &mut [u32]| new.copy_from_slice(&old[..new.len()]);
    forms.iter().map(|f| f.rewritten(from, to, &drop_last)).gather()
}

/// The reduced basis, from a monic Gröbner basis.
pub fn interreduce<A: Elimination>(
    field: &A,
    layout: &Layout,
    basis: Vec<Raw<A::Element>>,
    meter: &Meter,
) -> Result<Vec<Raw<A::Element>>> {
    let minimal: Vec<_> =
        minimal_subset(layout, &basis)?.iter().map(|&i| basis[i].clone()).gather();
    let tail = |f: &Raw<A::Element>| {
        let words = f.words[f.monomial(0).len()..].to_vec();
        Raw { level: f.level, words, coeffs: f.coeffs[1..].to_vec() }
    };
    let tails: Vec<_> = minimal.iter().map(tail).gather();
    layout.widening(common_level(&minimal), |packing| {
        let reducers = Reducers::new(field, layout, packing, &minimal)?;
        let mut reduced = reducers.normal_forms(field, layout, meter, &tails)?;
        for (tail, f) in reduced.iter_mut().zip(&minimal) {
            tail.words.splice(..0, layout.repack(f.level, f.monomial(0), packing)?.iter().copied());
            tail.coeffs.insert(0, field.integer(1));
        }
        Ok(reduced)
    })
}
