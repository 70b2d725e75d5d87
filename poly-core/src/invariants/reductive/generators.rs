//! The choice of route to the generators under SL(n), and the bounds that the literature gives.

use dashu_int::IBig;
use kernel::arithmetic::{Operators, Small};
use kernel::coeff::{Field, QQ, ZZ};
use kernel::error::Result;
use kernel::gather::Gather;
use kernel::lifting::Primes;

use super::chain::Terms;
use super::completeness::complete;
use super::search::{Formula, Search, Source};
use super::{Representation, SpecialLinear};
use crate::ideal::HilbertSeries;
use crate::invariants::InvariantOptions;
use crate::invariants::linear::{exponent_terms, primitive};
use crate::ring::Ring;

/// Up to this dimension, exact values prove the generators minimal at little cost.
const CHEAP_DIMENSION: u32 = 16;

/// The greatest degree of a generator, and their number. A result with fewer is not called complete.
pub type Published = (u32, usize);

/// For each order of a binary form from 0, what is published on its covariants. The sources are (Gor68; GY03)
/// up to order 6, (Bed09) for 7, (Bed08) for 8, and (LO17).
pub const COVARIANTS: [Published; 11] = [
    (1, 1),
    (1, 1),
    (2, 2),
    (4, 4),
    (3, 5),
    (18, 23),
    (15, 26),
    (30, 147),
    (12, 69),
    (22, 476),
    (21, 510),
];

/// Generators with their degrees, and what is proved about them.
pub struct Found {
    pub formulas: Vec<(usize, Formula)>,
    pub is_complete: bool,
    pub is_proved_minimal: bool,
}

/// How far to search.
pub enum Extent<'a> {
    /// Through these dimensions, by order and then by degree.
    Table(Vec<Vec<IBig>>),
    Proof(&'a HilbertSeries),
}

/// The generators, and whether the extent was reached.
pub fn search(
    source: Source<'_>,
    variables: usize,
    extent: Extent<'_>,
    must_be_minimal: bool,
) -> Result<Found> {
    let field = Primes::new(0).find_map(Small::new).expect("the supply of primes has no end");
    let residue = |n: &IBig| field.residue(n);
    let mut modular = Search::new((&field, &residue), source, variables);
    let is_complete = match &extent {
        Extent::Table(table) => modular.extend(table[0].len() - 1, table).map(|()| true)?,
        Extent::Proof(series) => complete(&mut modular, series)?,
    };
    let top = modular.generators.last().map_or(0, |g| g.degree);
    let table = match extent {
        Extent::Table(table) => table,
        Extent::Proof(series) => {
            vec![crate::invariants::poles::first_coefficients(series, top + 1)?]
        }
    };
    let mut formulas: Vec<_> =
        modular.generators.into_iter().map(|g| (g.degree, g.formula)).gather();
    // An unlucky prime can only add a generator. So an exact search needs no higher degree.
    let is_cheap =
        table.iter().flat_map(|row| &row[..=top]).all(|count| *count <= CHEAP_DIMENSION.into());
    let mut is_proved_minimal = formulas.first().is_none_or(|first| top < 2 * first.0);
    if !is_proved_minimal && is_complete && (must_be_minimal || is_cheap) {
        let (field, residue) = (Operators::<QQ>::new(&()), |n: &IBig| ZZ(n.clone()).into());
        let mut exact = Search::new((&field, &residue), source, variables);
        exact.extend(top, &table)?;
        (formulas, is_proved_minimal) =
            (exact.generators.into_iter().map(|g| (g.degree, g.formula)).gather(), true);
    }
    Ok(Found { formulas, is_complete, is_proved_minimal })
}

impl<K: Field> SpecialLinear<K> {
    /// The invariants whose proof is out of reach: the binary septic (DL88), nonic (BP10a) and decimic
    /// (BP10b), and the ternary quartic (Dix87; Ohn07).
    fn published(&self) -> Option<Published> {
        match (self.n(), &self.summands[..]) {
            (2, [Representation::Form(7)]) => Some((30, 30)),
            (2, [Representation::Form(9)]) => Some((22, 92)),
            (2, [Representation::Form(10)]) => Some((21, 106)),
            (3, [Representation::Form(4)]) => Some((27, 13)),
            _ => None,
        }
    }

    /// The generators by their values, or `None` if no proof is within reach.
    pub(super) fn formulas(&self, options: &InvariantOptions) -> Result<Option<Found>> {
        let bases = |degree| -> Result<Vec<Terms>> {
            let mut basis = Vec::new();
            for f in self.lie_algebra.invariants_of_degree(degree)? {
                let integer = |coeff: &K| coeff.rationals()[0].numerator();
                basis.push(
                    exponent_terms(&primitive(&f)?).map(|(coeff, m)| (integer(coeff), m)).gather(),
                );
            }
            Ok(basis)
        };
        let source = self.forms.as_ref().map_or(Source::Bases(&bases), Source::Forms);
        if self.forms.is_none()
            && self.ring().one().terms().all(|term| term.0.rationals().is_empty())
        {
            return Ok(None);
        }
        let (variables, known) = (self.ring().arity(), self.published());
        let Some(top) = known.map(|known| known.0).into_iter().chain(options.degree_limit).min()
        else {
            let found = search(source, variables, Extent::Proof(&self.series()?), options.proved)?;
            return Ok(found.is_complete.then_some(found));
        };
        let found = search(
            source,
            variables,
            Extent::Table(vec![self.torus().dimensions(top as usize)?]),
            options.proved,
        )?;
        Ok(Some(Found {
            is_complete: known
                .is_some_and(|known| known.0 == top && found.formulas.len() >= known.1),
            ..found
        }))
    }
}
