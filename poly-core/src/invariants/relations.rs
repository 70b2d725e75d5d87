//! The relations among the generators of an invariant ring, and rewriting in the generators.

use std::sync::OnceLock;

use kernel::arithmetic::Operators;
use kernel::budget::{Meter, progress};
use kernel::coeff::{Coeff, Field, integer};
use kernel::error::{Error, Result};
use kernel::gather::Gather;
use kernel::linalg;
use kernel::linalg::echelon::Echelon;
use kernel::monomial::Layout;
use kernel::monomial::ideal::standard_of_weight;
use kernel::random::Random;
use kernel::raw::Raw;
use kernel::sort::StableSort;

use super::action::Group;
use super::erased::DynPoly;
use super::linear::{exponent_terms, primitive};
use super::proved;
use super::torus::monoid;
use crate::ideal::{GroebnerOptions, HilbertSeries, Ideal, MonomialIdeal, Subalgebra, anonymous};
use crate::poly::{Poly, PolyMatrix, RingMap, echelon};
use crate::ring::{DynRing, Ring, context};

/// The Jacobian is evaluated at integers below this bound. An unlucky point only hides that the
/// generators are independent, and the relations are then computed.
const JACOBIAN_RANGE: u64 = 1 << 10;

/// Invariants of degree d are compared by their values only in a field of more than this many times d
/// elements. A nonzero one then vanishes at less than 1/16 of the points, by the
/// Schwartz–Zippel lemma (Zip79).
const FIELD_SIZE_PER_DEGREE: u64 = 16;

/// Points that are drawn beyond the expected number, so that one round usually reaches the rank.
const SPARE_POINTS: usize = 4;

/// In characteristic 0 the coordinates start within d + 8 of zero, which keeps the values short, and
/// the range doubles after each round that misses the rank.
const FIRST_RANGE_MARGIN: u64 = 8;

/// The range stops doubling here, so that the coordinates fit an `i64`.
const MAX_RANGE: u64 = 1 << 40;

/// After this many rounds that miss the rank, the products are written out.
const MAX_ROUNDS: usize = 8;

/// An invariant ring as the image of a weighted polynomial ring.
#[derive(Clone)]
pub struct Presentation<K: Coeff> {
    group: Group<K>,
    /// The map that sends each variable to its generator.
    map: RingMap<DynRing<K>, DynRing<K>>,
    /// The degree of each generator.
    weights: Vec<u32>,
    is_complete: bool,
    relations: OnceLock<Ideal<DynRing<K>>>,
}

impl<K: Field> Presentation<K> {
    pub fn new(
        group: Group<K>,
        source: &DynRing<K>,
        generators: &[DynPoly<K>],
        is_complete: bool,
    ) -> Self {
        let map = RingMap::try_new(source, group.ring(), generators)
            .expect("the source has a variable for each generator");
        let weights = generators.iter().filter_map(Poly::total_degree).map(|d| d as u32).gather();
        Presentation { group, map, weights, is_complete, relations: OnceLock::new() }
    }

    fn ring(&self) -> &DynRing<K> {
        self.group.ring()
    }

    fn generators(&self) -> &[DynPoly<K>] {
        self.map.images()
    }

    /// Whether a cheap test shows the generators to be algebraically independent.
    ///
    /// The invariants of a finite group have dimension n, so there it is enough to count. For other
    /// groups the Jacobian criterion is tried at one point.
    fn is_free(&self) -> Result<bool> {
        let ring = self.ring();
        let count = self.generators().len();
        if matches!(self.group, Group::Diagonal(_)) {
            // The values of high powers would be huge, and binomial relations are cheap to find.
            return Ok(false);
        }
        if !self.is_complete || count > ring.arity() || matches!(self.group, Group::Finite(_)) {
            return Ok(self.is_complete && count == ring.arity());
        }
        let mut random = Random::new(0);
        let point: Vec<u64> = (0..ring.arity()).map(|_| random.below(JACOBIAN_RANGE)).gather();
        let jacobian = PolyMatrix::jacobian(ring, self.generators(), &ring.vars())?;
        Ok(jacobian.try_eval(&point)?.rank()? == count)
    }

    /// The exponents of the generators if the group is diagonal, so that they are monomials.
    fn hilbert_basis(&self) -> Option<Vec<Vec<u32>>> {
        let exponents = || self.generators().iter().filter_map(Poly::multidegree).gather();
        matches!(self.group, Group::Diagonal(_)).then(exponents)
    }

    pub fn hilbert_series(&self) -> Result<HilbertSeries> {
        if !self.is_free()?
            && let Some(series) = self.group.series()?
        {
            return Ok(series);
        }
        self.relations()?.with_options(proved()).weighted_hilbert_series(&self.weights)
    }

    /// The kernel of the map, with minimal generators by increasing degree.
    pub fn relations(&self) -> Result<Ideal<DynRing<K>>> {
        if !self.is_complete {
            return Err(Error::IncompleteGenerators);
        }
        if let Some(relations) = self.relations.get() {
            return Ok(relations.clone());
        }
        let source = self.map.source();
        let ideal = if let Some(basis) = self.hilbert_basis() {
            let binomial = |[a, b]: [Vec<u32>; 2]| Poly::from_terms(source, [(1, a), (-1, b)]);
            let binomials = monoid::relations(&basis, &self.weights)?.into_iter().map(binomial);
            Ideal::new(source, binomials.gather::<Result<Vec<_>>>()?)
        } else if self.is_free()? {
            Ideal::zero(source)
        } else if let Some(series) = self.group.series()? {
            Ideal::try_new(source, self.relations_with(&series)?)?
        } else {
            let algebra = Subalgebra::new(self.ring(), self.generators())?.with_options(proved());
            algebra.relations()?.try_into_ring(source)?.trimmed(&self.weights, &[])?
        };
        Ok(self.relations.get_or_init(|| ideal.with_options(GroebnerOptions::new())).clone())
    }

    /// A finite group's linear invariants are free variables over those of a stable complement. The relations
    /// of the generators' projections there need far smaller matrices, and are then written in the
    /// generators.
    fn relations_with(&self, series: &HilbertSeries) -> Result<Vec<DynPoly<K>>> {
        let (ring, source, linear) =
            (self.ring(), self.map.source(), self.weights.partition_point(|&weight| weight == 1));
        let group = match &self.group {
            Group::Finite(group)
                if linear > 0 && !group.is_modular() && self.weights.len() > ring.arity() + 1 =>
            {
                group
            }
            _ => return self.relations_by_degree(series),
        };
        let images = ring
            .vars()
            .iter()
            .map(|x| Ok(x - group.reynolds(x.to_poly())?))
            .gather::<Result<Vec<_>>>()?;
        let projection = RingMap::try_new(ring, ring, &images)?;
        let projected = self.generators()[linear..]
            .iter()
            .map(|f| primitive(&projection.apply(f)?))
            .gather::<Result<Vec<_>>>()?;
        let names = anonymous(source, Layout::grevlex(projected.len()));
        let relations = Presentation::new(self.group.clone(), &names, &projected, true)
            .relations_by_degree(&series.without_variables(linear))?;
        let rewritten =
            projected.into_iter().map(|f| self.rewrite(f.into_raw())).gather::<Result<Vec<_>>>()?;
        let map = RingMap::try_new(&names, source, &rewritten)?;
        relations.iter().map(|f| primitive(&map.apply(f)?)).gather()
    }

    /// Minimal relations, found with the help of the known Hilbert series.
    ///
    /// The leading monomials of the relations found so far have a series of their own, and only the
    /// first degree in which the two differ needs work, as in (Tra96). Whatever the S-pairs do not
    /// supply in that degree is a new relation. A complete Gröbner basis of only some of the relations
    /// would cost far more.
    fn relations_by_degree(&self, series: &HilbertSeries) -> Result<Vec<DynPoly<K>>> {
        let source = self.map.source();
        let meter = Meter::current();
        // The generators of low degree are nearly a system of parameters. As the least variables they
        // stay out of the leading monomials.
        let ordered = anonymous(source, Layout::weighted_increasing(&self.weights)?);
        let cx = context(&ordered, &meter);
        let field = Operators::<K>::new(source.coeff_ctx());
        let leads =
            |basis: &[Raw<_>]| basis.iter().map(|f| f.exponents(cx.layout, 0)).gather::<Vec<_>>();
        let mut relations = Vec::new();
        let mut basis = Vec::new();
        loop {
            let known = MonomialIdeal::of(source, leads(&basis)).series(&self.weights, false)?;
            let Some(degree) = known.first_difference(series) else { return Ok(relations) };
            meter.report(progress::relations(degree, relations.len()));
            if !basis.is_empty() {
                basis = groebner::raise(cx, &basis, degree)?;
            }
            let monomials = self.standard_monomials(cx.layout, degree, &leads(&basis))?;
            if series.coefficient(degree)? == monomials.len().into() {
                continue;
            }
            let dependencies = self.dependencies(&monomials, None, degree, Some(series))?;
            for coeffs in dependencies.kernel(&field, monomials.len()) {
                let relation =
                    primitive(&Poly::from_terms(source, coeffs.into_iter().zip(&monomials))?)?;
                basis.push(relation.shifted(&ordered, 0)?.into_raw());
                relations.push(relation);
            }
        }
    }

    /// The monomials in the generators of one weighted degree that none of `leads` divides, increasing.
    fn standard_monomials(
        &self,
        layout: &Layout,
        degree: u64,
        leads: &[Vec<u32>],
    ) -> Result<Vec<Vec<u32>>> {
        let mut monomials = standard_of_weight(leads, &self.weights, degree, &Meter::current())?;
        monomials.stable_sort_by(|a, b| layout.compare(a, b));
        Ok(monomials)
    }

    /// The echelon form of a matrix with a column for each monomial in the generators, and one for
    /// `last`. The monomials must span the invariants of their degree.
    ///
    /// If the series gives the dimension of that space, the rows are values at random points, and no
    /// product is expanded. The answer is exact once the values reach that rank.
    fn dependencies(
        &self,
        monomials: &[Vec<u32>],
        last: Option<&DynPoly<K>>,
        degree: u64,
        series: Option<&HilbertSeries>,
    ) -> Result<Echelon<K>> {
        let ring = self.ring();
        let ctx = ring.coeff_ctx();
        let size = K::size(ctx);
        let has_enough_points = match &size {
            Some(size) => *size > (FIELD_SIZE_PER_DEGREE * degree).into(),
            None => K::characteristic(ctx).is_zero(),
        };
        let Some(series) = series.filter(|_| has_enough_points) else {
            let mut columns = Vec::new();
            for monomial in monomials {
                columns.push(self.map.apply(Poly::monomial(self.map.source(), monomial)?)?);
            }
            columns.extend(last.cloned());
            return echelon(ring, &columns);
        };
        let rank = series.coefficient(degree)?.to_i64().map_or(usize::MAX, |rank| rank as usize);
        let meter = Meter::current();
        let mut charge = meter.charge(0)?;
        let mut random = Random::new(degree);
        let mut range = degree + FIRST_RANGE_MARGIN;
        let mut rows = Vec::new();
        let mut missing = rank;
        for _ in 0..MAX_ROUNDS {
            for _ in 0..missing + missing / FIELD_SIZE_PER_DEGREE as usize + SPARE_POINTS {
                charge.set(rows.len() * monomials.len() * (size_of::<K>() + degree as usize))?;
                let coordinate = |_| match size {
                    Some(_) => K::element(ctx, &random.word().into()),
                    None => integer(ctx, random.below(2 * range) as i64 - range as i64),
                };
                let point: Vec<K> = (0..ring.arity()).map(coordinate).gather();
                let mut row = self.values_at(&point, monomials, degree)?;
                row.extend(last.map(|f| f.try_eval(&point)).transpose()?);
                rows.push(row);
            }
            let echelon = linalg::reduced_echelon_form(context(ring, &meter).in_field(), &rows)?;
            missing = rank - echelon.pivots.len();
            if missing == 0 {
                return Ok(echelon);
            }
            range = (2 * range).min(MAX_RANGE);
        }
        self.dependencies(monomials, last, degree, None)
    }

    /// The values at a point of monomials in the generators, all of one weighted degree.
    fn values_at(&self, point: &[K], monomials: &[Vec<u32>], degree: u64) -> Result<Vec<K>> {
        let mut powers = Vec::new();
        for (f, &weight) in self.generators().iter().zip(&self.weights) {
            // The generators come by increasing degree, so no later one occurs either.
            if u64::from(weight) > degree {
                break;
            }
            let value = f.try_eval(point)?;
            let all =
                std::iter::successors(Some(value.clone()), |power| Some(power.clone() * &value));
            powers.push(all.take((degree / u64::from(weight)) as usize).gather::<Vec<_>>());
        }
        let mut values = Vec::with_capacity(monomials.len() + 1);
        for monomial in monomials {
            let mut product: K = integer(self.ring().coeff_ctx(), 1);
            for (&e, powers) in monomial.iter().zip(&powers) {
                if e > 0 {
                    product *= &powers[e as usize - 1];
                }
            }
            values.push(product);
        }
        Ok(values)
    }

    #[cfg(feature = "serde")]
    pub fn generates(&self, form: &DynPoly<K>) -> Result<bool> {
        let degree = form.total_degree().unwrap_or(0);
        let monomials = self.standard_monomials(self.map.source().info().layout(), degree, &[])?;
        let echelon =
            self.dependencies(&monomials, Some(form), degree, self.group.series()?.as_ref())?;
        Ok(!echelon.pivots.contains(&monomials.len()))
    }

    /// An invariant as a polynomial in the generators, which must be complete.
    pub fn rewrite(&self, f: Raw<K>) -> Result<DynPoly<K>> {
        let source = self.map.source();
        let f = Poly::from_raw(self.ring().clone(), f);
        if !self.group.fixes(&f)? {
            return Err(Error::NotInvariant(f.brief()));
        }
        if let Some(basis) = self.hilbert_basis() {
            let terms = exponent_terms(&f).map(|(coeff, m)| (coeff, monoid::decompose(&basis, m)));
            return Poly::from_terms(source, terms);
        }
        let series =
            if self.is_free()? { Some(self.hilbert_series()?) } else { self.group.series()? };
        let mut terms = Vec::new();
        for (degree, form) in f.homogeneous_components() {
            let monomials = self.standard_monomials(source.info().layout(), degree, &[])?;
            let Echelon { rows, pivots } =
                self.dependencies(&monomials, Some(&form), degree, series.as_ref())?;
            // The last column of the echelon form expresses `form` in the pivot columns.
            for (mut row, pivot) in rows.into_iter().zip(pivots) {
                terms.extend(row.pop().map(|coeff| (coeff, monomials[pivot].clone())));
            }
        }
        Poly::from_terms(source, terms)
    }
}
