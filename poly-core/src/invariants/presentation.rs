//! An invariant ring by generators and relations.

use std::sync::OnceLock;

use kernel::coeff::{Coeff, Field};
use kernel::error::{Error, Result};
use kernel::gather::Gather;
use kernel::monomial::Order;
use kernel::sort::StableSort;

use super::action::Action;
use super::erased::{DynPoly, erase_all, restore, restore_all};
use super::linear::primitive;
use super::relations::Presentation;
use crate::ideal::{HilbertSeries, Ideal, QuotientRing};
use crate::poly::{Operand, Poly, RingMap};
use crate::ring::{DynRing, Ring, check_same};

/// The ring of polynomials that a group fixes, from
/// [`MatrixGroup::invariant_ring`](crate::MatrixGroup::invariant_ring) or the same method of another group.
///
/// If a degree limit left the generators incomplete, the methods that need all of them fail with
/// [`Error::IncompleteGenerators`].
#[derive(Clone)]
pub struct InvariantRing<R: Ring> {
    action: Action<R>,
    map: RingMap<DynRing<R::Coeff>, R>,
    is_complete: bool,
    is_proved_minimal: bool,
    /// The copy in run-time rings that relations and rewriting work on. It is made at first use.
    erased: OnceLock<Presentation<R::Coeff>>,
}

/// Homogeneous generators of an invariant ring, with what is proved about them.
pub struct GeneratingSet<K: Coeff> {
    pub polys: Vec<DynPoly<K>>,
    pub is_complete: bool,
    pub is_proved_minimal: bool,
}

/// The primitive multiples of the generators, by increasing degree and then leading monomial.
pub fn normalized<K: Field>(generators: &[DynPoly<K>]) -> Result<Vec<DynPoly<K>>> {
    let mut generators = generators.iter().map(primitive).gather::<Result<Vec<_>>>()?;
    generators.stable_sort_by(|f, g| {
        let leads = [f, g].map(|f| f.multidegree().expect("a generator is not zero"));
        let by_lead = f.ring().info().layout().compare(&leads[0], &leads[1]);
        f.total_degree().cmp(&g.total_degree()).then(by_lead)
    });
    Ok(generators)
}

/// The ring with a variable for each generator, weighted by the generator's degree.
fn generator_ring<K: Field>(ring: &DynRing<K>, generators: &[DynPoly<K>]) -> Result<DynRing<K>> {
    let mut weights = Vec::new();
    for degree in generators.iter().filter_map(Poly::total_degree) {
        weights.push(u32::try_from(degree).map_err(|_| Error::ExponentOverflow)?);
    }
    let order = if weights.is_empty() { Order::GrevLex } else { Order::Weighted(weights) };
    DynRing::numbered(ring, "y", generators.len(), order)
}

impl<R: Ring> std::fmt::Debug for InvariantRing<R> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("InvariantRing")
            .field("generators", &self.map.images())
            .field("is_complete", &self.is_complete)
            .finish_non_exhaustive()
    }
}

impl<R: Ring<Coeff: Field>> InvariantRing<R> {
    pub(super) fn generated_by(action: Action<R>, set: GeneratingSet<R::Coeff>) -> Result<Self> {
        let GeneratingSet { polys, is_complete, is_proved_minimal } = set;
        let generators = normalized(&polys)?;
        let source = generator_ring(action.erased().ring(), &generators)?;
        let map =
            RingMap::try_new(&source, action.ring(), &restore_all(action.ring(), generators))?;
        Ok(InvariantRing { action, map, is_complete, is_proved_minimal, erased: OnceLock::new() })
    }

    /// The invariant ring with generators that the caller has checked.
    #[cfg(feature = "serde")]
    pub(crate) fn new(
        action: Action<R>,
        generators: Vec<Poly<R>>,
        is_complete: bool,
        is_proved_minimal: bool,
    ) -> Result<Self> {
        let polys = erase_all(action.erased().ring(), &generators);
        Self::generated_by(action, GeneratingSet { polys, is_complete, is_proved_minimal })
    }

    fn erased(&self) -> &Presentation<R::Coeff> {
        self.erased.get_or_init(|| {
            let group = self.action.erased();
            let generators = erase_all(group.ring(), self.generators());
            Presentation::new(group, self.map.source(), &generators, self.is_complete)
        })
    }

    /// Whether a homogeneous invariant is a polynomial in the generators, which may not be complete after
    /// all.
    #[cfg(feature = "serde")]
    pub(crate) fn generates(&self, f: &Poly<R>) -> Result<bool> {
        self.erased().generates(&super::erased::erase(self.ring(), self.action.erased().ring(), f)?)
    }

    #[cfg(feature = "serde")]
    pub(crate) fn action(&self) -> &Action<R> {
        &self.action
    }

    /// The polynomial ring that this lies in.
    pub fn ring(&self) -> &R {
        self.action.ring()
    }

    /// A minimal set of homogeneous generators as an algebra, by increasing degree. Over a number
    /// field they have integer coordinates with no common factor, and else they are monic. Such a set
    /// is not unique, and another release may choose another.
    pub fn generators(&self) -> &[Poly<R>] {
        self.map.images()
    }

    /// The degree of each generator. These depend on the group alone.
    pub fn degrees(&self) -> Vec<u64> {
        self.generators().iter().filter_map(Poly::total_degree).gather()
    }

    /// Whether the generators are proved to generate every invariant. Only a
    /// [degree limit](crate::InvariantOptions::degree_limit) makes this false.
    pub fn is_complete(&self) -> bool {
        self.is_complete
    }

    /// Whether it is proved that no generator can be left out. If not, that was shown modulo a prime
    /// of 30 bits.
    /// [`proved_minimal`](crate::InvariantOptions::proved_minimal) asks for a proof.
    pub fn is_proved_minimal(&self) -> bool {
        self.is_proved_minimal
    }

    fn require_all(&self) -> Result<()> {
        if self.is_complete { Ok(()) } else { Err(Error::IncompleteGenerators) }
    }

    /// The map that sends the variables `y1, y2, ..` of a weighted ring to the generators. If the
    /// ring or its field has one of these names, they are `y_1, y_2, ..`.
    pub fn presentation(&self) -> &RingMap<DynRing<R::Coeff>, R> {
        &self.map
    }

    /// The series whose coefficient of t^d is the dimension of the invariants of degree d, in every
    /// characteristic.
    ///
    /// # Errors
    /// Those of [`relations`](Self::relations), if no formula gives the series without the generators, and
    /// those of the [`Budget`](crate::Budget).
    pub fn hilbert_series(&self) -> Result<HilbertSeries> {
        self.erased().hilbert_series()
    }

    /// The kernel of the [presentation](Self::presentation), with minimal generators by increasing degree.
    ///
    /// # Errors
    /// [`Error::IncompleteGenerators`] unless the generators [are complete](Self::is_complete), and those of
    /// the [`Budget`](crate::Budget).
    pub fn relations(&self) -> Result<Ideal<DynRing<R::Coeff>>> {
        self.erased().relations()
    }

    /// An invariant as a polynomial in the generators, which the [presentation](Self::presentation) takes
    /// back to it.
    ///
    /// # Errors
    /// [`Error::NotInvariant`] if the group moves `f`, [`Error::RingMismatch`] if it lies in another run-time
    /// ring, and those of [`relations`](Self::relations).
    pub fn rewrite(&self, f: impl Operand<R>) -> Result<Poly<DynRing<R::Coeff>>> {
        let f = f.into_operand_in(self.ring())?;
        self.require_all()?;
        self.erased().rewrite(f)
    }

    /// The ideal that the invariants of positive degree generate in the polynomial ring.
    ///
    /// # Errors
    /// [`Error::IncompleteGenerators`] unless the generators [are complete](Self::is_complete).
    pub fn hilbert_ideal(&self) -> Result<Ideal<R>> {
        self.require_all()?;
        Ideal::try_new(self.ring(), self.generators())
    }

    /// The quotient by the [Hilbert ideal](Self::hilbert_ideal).
    ///
    /// # Errors
    /// [`Error::IncompleteGenerators`] unless the generators [are complete](Self::is_complete), and those of
    /// [`Ideal::groebner_basis`].
    pub fn coinvariants(&self) -> Result<QuotientRing<R>> {
        self.hilbert_ideal()?.quotient_ring()
    }

    /// The invariants in an ideal that the group keeps, written in the generators. They define the
    /// variety of the closed orbits in its zeros.
    ///
    /// # Errors
    /// [`Error::NotInvariant`] if the group moves the ideal, [`Error::RingMismatch`] if it lies in another
    /// run-time ring, and those of [`coinvariants`](Self::coinvariants).
    pub fn orbit_variety(&self, ideal: &Ideal<R>) -> Result<Ideal<DynRing<R::Coeff>>> {
        check_same(self.ring(), ideal.ring())?;
        self.require_all()?;
        let group = self.action.erased();
        for f in erase_all(group.ring(), ideal.generators()) {
            for translate in group.translates(&f)? {
                if !ideal.contains(restore(self.ring(), translate))? {
                    let what = format!("the ideal, with its element {},", f.brief());
                    return Err(Error::NotInvariant(what));
                }
            }
        }
        self.map.preimage(ideal)
    }
}
