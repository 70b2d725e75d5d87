//! The modular case, in which there is no average.
//!
//! Given primary invariants of degrees dᵢ, no secondary one lies above Σ (dᵢ − 1) (Sym11). Linear algebra can run up
//! to there. But the polynomials are also a free module over the primary invariants, and the invariants are the
//! kernel of a map of such modules (Kem96). That is Kemper's algorithm, which wins if the rank is small.

use std::collections::{HashMap, HashSet};

use kernel::budget::{Meter, progress};
use kernel::coeff::{Field, binomial};
use kernel::error::Result;
use kernel::gather::Gather;
use kernel::monomial::{Layout, Order};

use super::FiniteGroup;
use super::primaries::degrees;
use crate::ideal::{GroebnerBasis, Ideal, anonymous};
use crate::invariants::erased::DynPoly;
use crate::invariants::linear::exponent_terms;
use crate::invariants::poles::product;
use crate::invariants::presentation::GeneratingSet;
use crate::invariants::proved;
use crate::module::{FreeModule, Grading, PolyVector, Submodule};
use crate::poly::{Poly, RingMap, independent};
use crate::ring::{DynRing, Ring};

/// The free module with these degrees over a ring that has a variable for each primary invariant.
pub fn free_module<K: Field>(
    ring: &DynRing<K>,
    primary: &[DynPoly<K>],
    shifts: &[u32],
) -> Result<FreeModule<DynRing<K>>> {
    let names = DynRing::numbered(ring, "y", primary.len(), Order::GrevLex)?;
    let free = FreeModule::new(&names, shifts.len()).with_options(proved());
    free.with_grading(
        &Grading::new([degrees(primary)])?,
        shifts.iter().map(|&shift| [i64::from(shift)]),
    )
}

/// The polynomials as vectors over the primary invariants.
pub struct Coordinates<K: Field> {
    /// The basis of the differences between the primary invariants and their names. Its leads are free of
    /// those.
    graph: GroebnerBasis<DynRing<K>>,
    monomials: Vec<DynPoly<K>>,
    places: HashMap<Vec<u32>, usize>,
    free: FreeModule<DynRing<K>>,
}

impl<K: Field> Coordinates<K> {
    pub fn new(ring: &DynRing<K>, primary: &[DynPoly<K>]) -> Result<Self> {
        let n = ring.arity();
        let wide = anonymous(
            ring,
            Layout::weighted_elimination(&[vec![1; n], degrees(primary)].concat(), n)?,
        );
        let differences = primary
            .iter()
            .zip(&wide.vars()[n..])
            .map(|(f, y)| Ok(y - f.shifted(&wide, 0)?))
            .gather::<Result<Vec<_>>>()?;
        let graph = Ideal::new(&wide, differences).with_options(proved()).groebner_basis()?;
        let leads =
            graph.polys().iter().filter_map(Poly::multidegree).map(|lead| lead[..n].to_vec());
        let monomials =
            crate::ideal::MonomialIdeal::of(ring, leads.gather()).standard_monomials()?;
        let places = monomials.iter().filter_map(Poly::multidegree).zip(0..).collect();
        Ok(Coordinates {
            graph,
            free: free_module(ring, primary, &degrees(&monomials))?,
            monomials,
            places,
        })
    }

    fn entries(&self, polys: &[DynPoly<K>]) -> Result<Vec<Vec<DynPoly<K>>>> {
        let (names, mut all) = (self.free.ring(), Vec::new());
        for form in
            self.graph.reduce_all(crate::ideal::all_shifted(polys, self.graph.ring(), 0)?)?
        {
            let mut entries = vec![Vec::new(); self.monomials.len()];
            for (coeff, mut exponents) in exponent_terms(&form) {
                let powers = exponents.split_off(names.arity());
                entries[self.places[&exponents]].push((coeff, powers));
            }
            all.push(
                entries
                    .into_iter()
                    .map(|terms| Poly::from_terms(names, terms))
                    .gather::<Result<_>>()?,
            );
        }
        Ok(all)
    }

    /// The submodule that these polynomials generate.
    pub fn span(&self, polys: &[DynPoly<K>]) -> Result<Submodule<DynRing<K>>> {
        let vectors = self
            .entries(polys)?
            .into_iter()
            .map(|entries| PolyVector::new(self.free.ring(), entries));
        self.free.submodule(vectors.gather::<Result<Vec<_>>>()?)
    }
}

impl<K: Field> FiniteGroup<K> {
    /// The degree up to which linear algebra runs, unless Kemper's algorithm is the cheaper.
    fn symonds_degree(&self, primary: &[DynPoly<K>]) -> Option<u32> {
        let (degrees, n) = (degrees(primary), self.ring.arity());
        // If the degrees multiply to the order, the primary invariants generate (Kem96).
        let bound = if product(&degrees) == self.order().into() {
            0
        } else {
            degrees.iter().map(|d| d - 1).sum()
        };
        (binomial((bound as usize + n - 1).into(), n - 1)
            < product(&degrees).saturating_mul(4).into())
        .then_some(bound)
    }

    fn by_kemper(
        &self,
        primary: &[DynPoly<K>],
        coordinates: &Coordinates<K>,
    ) -> Result<Vec<DynPoly<K>>> {
        let (monomials, mut columns) =
            (&coordinates.monomials, vec![Vec::new(); coordinates.monomials.len()]);
        for substitution in self.substitutions() {
            let moved = monomials
                .iter()
                .map(|m| substitution.apply(m)?.checked_sub(m))
                .gather::<Result<Vec<_>>>()?;
            columns
                .iter_mut()
                .zip(coordinates.entries(&moved)?)
                .for_each(|(column, entries)| column.extend(entries));
        }
        let target =
            free_module(&self.ring, primary, &degrees(monomials).repeat(self.generators.len()))?;
        let columns = columns
            .into_iter()
            .map(|entries| PolyVector::new(target.ring(), entries))
            .gather::<Result<Vec<_>>>()?;
        let (map, mut secondary) =
            (RingMap::try_new(target.ring(), &self.ring, primary)?, Vec::new());
        for vector in target.submodule(columns)?.syzygies()?.generators() {
            let products = vector
                .entries()
                .into_iter()
                .zip(monomials)
                .map(|(f, m)| map.apply(f)?.checked_mul(m));
            secondary.push(self.ring.sum(products.gather::<Result<Vec<_>>>()?)?);
        }
        crate::invariants::presentation::normalized(&secondary)
    }

    /// Minimal generators of the invariants as a module over the primary ones, by increasing degree.
    pub(super) fn modular_secondaries(&self, primary: &[DynPoly<K>]) -> Result<Vec<DynPoly<K>>> {
        let Some(bound) = self.symonds_degree(primary) else {
            return self.by_kemper(primary, &Coordinates::new(&self.ring, primary)?);
        };
        let mut secondary = vec![self.ring.one()];
        let mut bases = vec![secondary.clone()];
        for _ in 0..bound {
            secondary.extend(self.next_degree(&mut bases, primary)?);
        }
        Ok(secondary)
    }

    /// Those secondary invariants that are no polynomials in the primary ones and in other secondary ones.
    pub(super) fn irreducible_among(
        &self,
        primary: &[DynPoly<K>],
        secondary: &[DynPoly<K>],
        coordinates: &Coordinates<K>,
    ) -> Result<Vec<DynPoly<K>>> {
        let (module, names) = (coordinates.span(secondary)?, coordinates.free.ring());
        let lower = coordinates.free.submodule(
            names.vars().iter().flat_map(|y| module.generators().iter().map(move |v| v * y)),
        )?;
        let (flat, mut irreducible) =
            (anonymous(names, Layout::grevlex(primary.len() + 1)), Vec::<DynPoly<K>>::new());
        for group in secondary[1..].chunk_by(|f, g| f.total_degree() == g.total_degree()) {
            let fits = |pair: &(&DynPoly<K>, &DynPoly<K>)| {
                pair.0.total_degree().zip(pair.1.total_degree()).map(|(a, b)| a + b)
                    == group[0].total_degree()
            };
            let pairs = irreducible
                .iter()
                .flat_map(|f| secondary[1..].iter().map(move |g| (f, g)))
                .filter(fits);
            let products = pairs.map(|(f, g)| f.checked_mul(g)).gather::<Result<Vec<_>>>()?;
            // One more variable tells the components apart.
            let mut classes = Vec::new();
            for vector in coordinates.span(&[&products, group].concat())?.generators() {
                let entries = lower.reduce(vector)?.entries();
                let terms = entries.iter().zip(0..).flat_map(|(f, i)| {
                    exponent_terms(f).map(move |(coeff, m)| (coeff, [m, vec![i]].concat()))
                });
                classes.push(Poly::from_terms(&flat, terms)?);
            }
            irreducible.extend(
                independent(&flat, &classes)?
                    .into_iter()
                    .filter_map(|i| Some(group[i.checked_sub(products.len())?].clone())),
            );
        }
        Ok(irreducible)
    }

    pub(super) fn modular_generators(&self, limit: u32) -> Result<GeneratingSet<K>> {
        let (mut bases, mut polys) = (vec![vec![self.ring.one()]], Vec::new());
        let mut extend = |polys: &mut Vec<DynPoly<K>>, top: u32| -> Result<()> {
            while bases.len() <= top.min(limit) as usize {
                Meter::current().report(progress::invariants(bases.len() as u64, polys.len()));
                polys.extend(self.next_degree(&mut bases, polys)?);
            }
            Ok(())
        };
        // Primary invariants could lie far beyond the limit, unless those within it have no common zero.
        let mut reached = 0;
        while limit < kernel::monomial::MAX_EXPONENT
            && Ideal::new(&self.ring, &polys).with_options(proved()).dimension()? > Some(0)
        {
            if reached == limit {
                return Ok(GeneratingSet { polys, is_complete: false, is_proved_minimal: true });
            }
            reached += 1;
            extend(&mut polys, reached)?;
        }
        let primary = self.primary_invariants()?;
        let (top, bound) =
            (degrees(&primary).last().copied().unwrap_or(0), self.symonds_degree(&primary));
        extend(&mut polys, top.max(bound.unwrap_or(0)))?;
        let mut last = top.max(bound.unwrap_or(0));
        if bound.is_none() {
            let coordinates = Coordinates::new(&self.ring, &primary)?;
            let irreducible = self.irreducible_among(
                &primary,
                &self.by_kemper(&primary, &coordinates)?,
                &coordinates,
            )?;
            last = degrees(&irreducible).into_iter().fold(last, u32::max);
            let range = u64::from(top.max(reached)) + 1..=limit.into();
            polys.extend(
                irreducible
                    .into_iter()
                    .filter(|f| f.total_degree().is_some_and(|degree| range.contains(&degree))),
            );
        }
        Ok(GeneratingSet { polys, is_complete: last <= limit, is_proved_minimal: true })
    }

    /// Appends a basis of the invariants of the next degree to `bases`, which has one for each lower
    /// degree. Returns a basis of them modulo the invariant multiples of `known`.
    fn next_degree(
        &self,
        bases: &mut Vec<Vec<DynPoly<K>>>,
        known: &[DynPoly<K>],
    ) -> Result<Vec<DynPoly<K>>> {
        let ring = &self.ring;
        let degree = bases.len();
        let basis = self.invariants_of_degree(degree as u32)?;
        // An invariant is determined by its terms at the leading monomials of the basis.
        let leads: HashSet<_> = basis.iter().filter_map(Poly::multidegree).collect();
        let mut candidates = Vec::new();
        for f in known {
            let Some(rest) = degree.checked_sub(f.total_degree().unwrap_or(0) as usize) else {
                continue;
            };
            for g in &bases[rest] {
                let product = f.checked_mul(g)?;
                let at_leads = exponent_terms(&product).filter(|term| leads.contains(&term.1));
                candidates.push(Poly::from_terms(ring, at_leads)?);
            }
        }
        let products = candidates.len();
        candidates.extend(basis.iter().filter_map(Poly::leading_term));
        let mut indecomposable = Vec::new();
        for index in independent(ring, &candidates)? {
            if index >= products {
                indecomposable.push(basis[index - products].clone());
            }
        }
        bases.push(basis);
        Ok(indecomposable)
    }
}
