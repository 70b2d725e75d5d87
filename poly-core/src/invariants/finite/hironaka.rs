//! Primary and secondary invariants (DK15, Chapter 3; Stu08, Section 2.3).
//!
//! Over a number field the tests run modulo a prime. Forms with no common zero there have none in
//! characteristic 0, and polynomials that are independent modulo such forms stay independent.

use kernel::budget::Meter;
use kernel::coeff::Field;
use kernel::error::{Error, Result};
use kernel::gather::Gather;
use kernel::monomial::ideal::standard_of_weight;

use super::model::{Model, with_model};
use super::modular::{Coordinates, free_module};
use super::primaries::degrees;
use super::{FiniteGroup, MatrixGroup};
use crate::ideal::Ideal;
use crate::invariants::erased::{DynPoly, erase_all, restore_all};
use crate::invariants::poles::product;
use crate::invariants::presentation::normalized;
use crate::invariants::{InvariantOptions, proved};
use crate::module::Module;
use crate::poly::{Operand, Poly, RingMap, echelon, independent};
use crate::ring::{DynRing, Ring};

/// An invariant ring as a free module over a polynomial subring, from
/// [`MatrixGroup::hironaka_decomposition`].
#[derive(Clone, Debug)]
pub struct HironakaDecomposition<R: Ring> {
    primary: Vec<Poly<R>>,
    secondary: Vec<Poly<R>>,
    irreducible: Vec<Poly<R>>,
}

impl<R: Ring> HironakaDecomposition<R> {
    /// The variables of the subring, by increasing degree.
    pub fn primary_invariants(&self) -> &[Poly<R>] {
        &self.primary
    }

    /// A basis of the module, by increasing degree and with 1 first.
    pub fn secondary_invariants(&self) -> &[Poly<R>] {
        &self.secondary
    }

    /// As few secondary invariants as generate the ring together with the primary ones.
    pub fn irreducible_secondaries(&self) -> &[Poly<R>] {
        &self.irreducible
    }

    /// The coefficient of each secondary invariant in `f`, as a polynomial in variables `y1, y2, ..` for the
    /// primary ones. They are unique.
    ///
    /// # Errors
    /// [`Error::NotInvariant`] if the group moves `f`, [`Error::RingMismatch`] if it lies in another run-time
    /// ring, and those of the [`Budget`](crate::Budget).
    pub fn rewrite(&self, f: impl Operand<R>) -> Result<Vec<Poly<DynRing<R::Coeff>>>>
    where
        R::Coeff: Field,
    {
        let f = Poly::from_operand(self.secondary[0].ring(), f)?.to_dyn();
        let (ring, [primary, secondary]) =
            (f.ring(), [&self.primary, &self.secondary].map(|polys| erase_all(f.ring(), polys)));
        let map = RingMap::try_new(free_module(ring, &primary, &[])?.ring(), ring, &primary)?;
        let mut coeffs = vec![map.source().zero(); secondary.len()];
        for (degree, form) in f.homogeneous_components() {
            let (mut labels, mut columns) = (Vec::new(), Vec::new());
            for (j, own) in degrees(&secondary)
                .into_iter()
                .enumerate()
                .filter(|pair| u64::from(pair.1) <= degree)
            {
                for exponents in standard_of_weight(
                    &[],
                    &degrees(&primary),
                    degree - u64::from(own),
                    &Meter::current(),
                )? {
                    labels.push((j, Poly::monomial(map.source(), &exponents)?));
                    columns
                        .push(map.apply(&labels[labels.len() - 1].1)?.checked_mul(&secondary[j])?);
                }
            }
            columns.push(form);
            let rows = echelon(ring, &columns)?.rows;
            if rows.len() > labels.len() {
                return Err(Error::NotInvariant(f.brief()));
            }
            labels.into_iter().zip(rows).for_each(|((j, monomial), row)| {
                coeffs[j] += monomial * row[row.len() - 1].clone()
            });
        }
        Ok(coeffs)
    }
}

/// An invariant ring as a module over primary invariants, free or not, from
/// [`MatrixGroup::invariant_module`].
#[derive(Clone, Debug)]
pub struct InvariantModule<R: Ring> {
    primary: Vec<Poly<R>>,
    secondary: Vec<Poly<R>>,
    module: Module<DynRing<R::Coeff>>,
}

impl<R: Ring> InvariantModule<R> {
    /// What the variables `y1, y2, ..` of the module's ring stand for.
    pub fn primary_invariants(&self) -> &[Poly<R>] {
        &self.primary
    }

    /// Minimal generators of the module, by increasing degree and with 1 first.
    pub fn secondary_invariants(&self) -> &[Poly<R>] {
        &self.secondary
    }

    /// The module by those generators and their syzygies. It has the depth of the invariant ring, and gives
    /// its resolution.
    pub fn module(&self) -> &Module<DynRing<R::Coeff>> {
        &self.module
    }
}

impl<R: Ring<Coeff: Field>> MatrixGroup<R> {
    /// One homogeneous invariant per variable, with no common zero but the origin. Their degrees have the
    /// least product for which random choices find any. Only in a field of few elements are those likely to
    /// miss some.
    ///
    /// # Errors
    /// Those of [`invariant_ring`](Self::invariant_ring).
    pub fn primary_invariants(&self) -> Result<Vec<Poly<R>>> {
        Ok(restore_all(&self.ring, self.erased.primary_invariants()?))
    }

    /// Primary invariants, and a basis of all invariants as a module over the ring that they generate.
    ///
    /// # Errors
    /// [`Error::NotCohenMacaulay`] if that module is not free, which happens only in the modular case, and
    /// those of [`invariant_ring`](Self::invariant_ring).
    pub fn hironaka_decomposition(&self) -> Result<HironakaDecomposition<R>> {
        let (group, primary) = (&self.erased, self.erased.primary_invariants()?);
        let [secondary, mut irreducible] = group.secondary_invariants(&primary)?;
        if secondary.len() > group.rank(&primary)? {
            return Err(Error::NotCohenMacaulay);
        }
        if group.is_modular() && secondary.len() > 1 {
            irreducible = group.irreducible_among(
                &primary,
                &secondary,
                &Coordinates::new(&group.ring, &primary)?,
            )?;
        }
        let [primary, secondary, irreducible] =
            [primary, secondary, irreducible].map(|polys| restore_all(&self.ring, polys));
        Ok(HironakaDecomposition { primary, secondary, irreducible })
    }

    /// The invariants as a module over primary ones, in every characteristic.
    ///
    /// # Errors
    /// Those of [`invariant_ring`](Self::invariant_ring).
    pub fn invariant_module(&self) -> Result<InvariantModule<R>> {
        let (group, primary) = (&self.erased, self.erased.primary_invariants()?);
        let [secondary, _] = group.secondary_invariants(&primary)?;
        let module = match secondary.len() == group.rank(&primary)? {
            true => free_module(&group.ring, &primary, &degrees(&secondary))?.to_module(),
            false => Coordinates::new(&group.ring, &primary)?.span(&secondary)?.to_module()?,
        };
        Ok(InvariantModule {
            primary: restore_all(&self.ring, primary),
            secondary: restore_all(&self.ring, secondary),
            module,
        })
    }
}

impl<K: Field> FiniteGroup<K> {
    /// The rank of the invariants over primary ones. The module is free exactly if it needs no more
    /// generators.
    fn rank(&self, primary: &[DynPoly<K>]) -> Result<usize> {
        let rank = product(&degrees(primary)) / u128::from(self.order());
        usize::try_from(rank).map_err(|_| Error::Unsupported("so many secondary invariants".into()))
    }

    /// All secondary invariants, and outside the modular case the irreducible ones.
    fn secondary_invariants(&self, primary: &[DynPoly<K>]) -> Result<[Vec<DynPoly<K>>; 2]> {
        if self.is_modular() {
            return Ok([self.modular_secondaries(primary)?, Vec::new()]);
        }
        let generators = normalized(&self.minimal_generators(&InvariantOptions::new())?.polys)?;
        // The module is free by the theorem of Hochster and Eagon (Stu08, Section 2.3), so too few
        // secondary invariants mean an unlucky prime.
        for attempt in 0.. {
            let found =
                with_model!(self, attempt, |model| self.secondaries(&model, primary, &generators))?;
            if found[0].len() == self.rank(primary)? {
                return Ok(found);
            }
        }
        unreachable!("only finitely many primes are unlucky")
    }

    /// Products of generators that are linearly independent modulo the primary invariants. At an unlucky
    /// prime there are fewer than the rank.
    fn secondaries<L: Field>(
        &self,
        model: &Model<'_, K, L>,
        primary: &[DynPoly<K>],
        generators: &[DynPoly<K>],
    ) -> Result<[Vec<DynPoly<K>>; 2]> {
        let ideal = Ideal::new(&model.ring, model.images(primary)?).with_options(proved());
        if ideal.dimension()? != Some(0) {
            return Ok(Default::default());
        }
        let basis = ideal.groebner_basis()?;
        let factors = basis.reduce_all(model.images(generators)?)?;
        let (mut found, mut normal_forms) = (vec![self.ring.one()], vec![model.ring.one()]);
        let mut irreducible = Vec::new();
        for degree in 1..=degrees(primary).iter().map(|d| d - 1).sum() {
            if found.len() == self.rank(primary)? {
                break;
            }
            // The products with 1 come last, so that a generator is taken only if no true product serves.
            let (mut pairs, mut products) = (Vec::new(), Vec::new());
            for (i, a) in degrees(&found).into_iter().enumerate().rev() {
                for (j, _) in degrees(generators)
                    .into_iter()
                    .enumerate()
                    .filter(|&(j, b)| a + b == degree && (i == 0 || irreducible.contains(&j)))
                {
                    pairs.push((i, j));
                    products.push(normal_forms[i].checked_mul(&factors[j])?);
                }
            }
            let products = basis.reduce_all(products)?;
            for k in independent(&model.ring, &products)? {
                let (i, j) = pairs[k];
                irreducible.extend((i == 0).then_some(j));
                found.push(found[i].checked_mul(&generators[j])?);
                normal_forms.push(products[k].clone());
            }
        }
        Ok([found, irreducible.into_iter().map(|j| generators[j].clone()).gather()])
    }
}
