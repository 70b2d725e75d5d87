//! A reduced Gröbner basis, and normal forms.

use std::any::Any;
use std::borrow::Cow;
use std::fmt;
use std::marker::PhantomData;
use std::ops::Deref;
use std::sync::{Arc, OnceLock};

use groebner::{Caveats, NormalForms};
use kernel::budget::{Meter, unlimited};
use kernel::coeff::{Coeff, Field};
use kernel::error::{Result, or_panic};
use kernel::gather::Gather;
use kernel::raw::{Context, Raw};

use super::{MonomialIdeal, write_list};
use crate::poly::{Monomial, Operand, Poly};
use crate::ring::{Ring, context};

/// The reduced Gröbner basis of an ideal. Clones share their storage.
///
/// Two bases are equal if their rings and polynomials are, whether proved or not.
#[derive(Clone)]
pub struct GroebnerBasis<R: Ring> {
    pub(super) shared: Arc<Shared<R::Coeff>>,
    ring: PhantomData<fn() -> R>,
}

/// The storage of a basis. Its type names only the field, so that a program compiles the reference
/// counts and the caches once for each field, and not once for each ring.
pub(super) struct Shared<K: Coeff> {
    /// The [`Typed`] polynomials.
    typed: Box<dyn Any + Send + Sync>,
    pub caveats: Caveats<K>,
    /// Their irreducible factors, which the first question finds.
    conditions: OnceLock<Vec<K>>,
    /// The basis in the form that reduces fastest, which the first reduction builds.
    reducer: OnceLock<NormalForms>,
}

/// The part of a basis that depends on the type of its ring.
pub(super) struct Typed<R: Ring> {
    ring: R,
    pub polys: Vec<Poly<R>>,
}

/// A ring over `K` whose type is erased.
pub(super) trait AnyRing<K: Coeff> {
    fn context<'a>(&'a self, meter: &'a Meter) -> Context<'a, K>;

    /// The [`Typed`] form of polynomials of this ring.
    fn typed(&self, polys: Vec<Raw<K>>) -> Box<dyn Any + Send + Sync>;
}

impl<R: Ring> AnyRing<R::Coeff> for R {
    fn context<'a>(&'a self, meter: &'a Meter) -> Context<'a, R::Coeff> {
        context(self, meter)
    }

    fn typed(&self, polys: Vec<Raw<R::Coeff>>) -> Box<dyn Any + Send + Sync> {
        Box::new(Typed { polys: Poly::from_raws(self, polys), ring: self.clone() })
    }
}

/// Polynomials over `K` whose ring's type is erased.
pub(super) trait AnyPolys<K> {
    fn raw(&self, index: usize) -> Option<&Raw<K>>;
}

impl<R: Ring, Polys: Deref<Target = [Poly<R>]>> AnyPolys<R::Coeff> for Polys {
    fn raw(&self, index: usize) -> Option<&Raw<R::Coeff>> {
        let polys: &[Poly<R>] = self;
        if index < polys.len() { Some(polys[index].raw()) } else { None }
    }
}

impl<K: Coeff> dyn AnyPolys<K> + '_ {
    pub fn nonzero(&self) -> Vec<Raw<K>> {
        (0..).map_while(|index| self.raw(index)).filter(|raw| !raw.is_zero()).cloned().gather()
    }
}

impl<K: Coeff> Shared<K> {
    pub fn new(ring: &dyn AnyRing<K>, basis: groebner::Basis<K>) -> Arc<Self> {
        let typed = ring.typed(basis.polys);
        Arc::new(Shared {
            typed,
            caveats: basis.caveats,
            conditions: OnceLock::new(),
            reducer: OnceLock::new(),
        })
    }

    /// The ring and the polynomials, where `R` is the ring that the basis was made in.
    pub fn typed<R: Ring>(&self) -> &Typed<R> {
        match self.typed.downcast_ref() {
            Some(typed) => typed,
            None => unreachable!("a basis keeps the type of its ring"),
        }
    }

    /// The normal forms of `polys`. Only the first call asks for the polynomials of the `basis`.
    fn reduce(
        &self,
        ring: &dyn AnyRing<K>,
        basis: &dyn AnyPolys<K>,
        polys: &[Raw<K>],
    ) -> Result<Vec<Raw<K>>>
    where
        K: Field,
    {
        let meter = Meter::current();
        let cx = ring.context(&meter);
        let reducer = match self.reducer.get() {
            Some(reducer) => reducer,
            None => {
                let reducer = NormalForms::new(cx, &basis.nonzero())?;
                self.reducer.get_or_init(|| reducer)
            }
        };
        reducer.reduce(cx, polys)
    }

    #[inline(never)]
    fn reduce_one(
        &self,
        ring: &dyn AnyRing<K>,
        basis: &dyn AnyPolys<K>,
        f: Result<Cow<'_, Raw<K>>>,
    ) -> Result<Raw<K>>
    where
        K: Field,
    {
        Ok(self.reduce(ring, basis, std::slice::from_ref(&*f?))?.remove(0))
    }
}

impl<R: Ring> GroebnerBasis<R> {
    pub(crate) fn new(ring: &R, basis: groebner::Basis<R::Coeff>) -> Self {
        GroebnerBasis::from_shared(Shared::new(ring, basis))
    }

    /// The basis with this storage, which was made in a ring of the type `R`.
    pub(super) fn from_shared(shared: Arc<Shared<R::Coeff>>) -> Self {
        GroebnerBasis { shared, ring: PhantomData }
    }

    /// The ring that the basis lies in.
    pub fn ring(&self) -> &R {
        &self.shared.typed::<R>().ring
    }

    /// The monic polynomials, by increasing leading monomial. The zero ideal has none.
    pub fn polys(&self) -> &[Poly<R>] {
        &self.shared.typed::<R>().polys
    }

    /// The minimal generators of the leading ideal, increasing.
    pub fn leading_monomials(&self) -> impl Iterator<Item = Monomial<'_, R>> {
        self.polys().iter().filter_map(Poly::leading_monomial)
    }

    /// The ideal that the leading monomials generate.
    pub fn leading_ideal(&self) -> MonomialIdeal<R> {
        MonomialIdeal::of(self.ring(), self.polys().iter().filter_map(Poly::multidegree).gather())
    }

    /// Whether the basis is proved. If not, it is probable:
    ///
    /// - Over GF(p), random combinations of rows decided that some S-polynomials reduce to zero.
    ///   The chance of a wrong basis is below 2^-40, for every p.
    /// - Over the rationals, it was lifted from its images modulo random 30-bit primes. Modulo one
    ///   more such prime, every coefficient agrees with a full, independent computation.
    ///
    /// [`GroebnerOptions::proved`](crate::GroebnerOptions::proved) asks for a proof.
    pub fn is_proved(&self) -> bool {
        self.caveats().is_proved
    }

    /// Over rational functions, polynomials in the parameters off whose zeros the basis stays valid.
    /// Over other fields there are none.
    ///
    /// At values of the parameters where no condition vanishes, the generators and the basis are
    /// defined, and the basis is still the reduced basis of the generators. The conditions are monic
    /// and irreducible. Some may be needless, and another [`Method`](crate::Method) may give others.
    ///
    /// ```
    /// use poly_core::prelude::*;
    ///
    /// field!(P = QQ(a));
    /// ring!(R = P[x, y]);
    /// let basis = ideal!(R: x + y, x + a*y).groebner_basis()?;
    /// assert_eq!(basis.polys(), polys![R: y, x]);
    /// assert_eq!(basis.parameter_conditions(), [coeff!(P: a - 1)]);
    /// # Ok::<(), poly_core::Error>(())
    /// ```
    ///
    /// They are found on the first call, outside any budget. That can take far longer than the basis did,
    /// unless [`has_known_conditions`](Self::has_known_conditions).
    ///
    /// # Panics
    /// Where [`try_parameter_conditions`](Self::try_parameter_conditions) fails without a budget.
    pub fn parameter_conditions(&self) -> &[R::Coeff] {
        or_panic(unlimited(|| self.try_parameter_conditions()))
    }

    /// As [`parameter_conditions`](Self::parameter_conditions), under the budget in force.
    ///
    /// # Errors
    /// Those of the [`Budget`](crate::Budget), and
    /// [`Error::ExponentOverflow`](crate::Error::ExponentOverflow) if an exponent would reach 2^31.
    pub fn try_parameter_conditions(&self) -> Result<&[R::Coeff]> {
        if let Some(known) = self.shared.conditions.get() {
            return Ok(known);
        }
        let conditions = self.caveats().irreducible(context(self.ring(), &Meter::current()))?;
        Ok(self.shared.conditions.get_or_init(|| conditions))
    }

    /// Whether the conditions came with the basis and need only be factored. If the basis was interpolated
    /// from values of the parameters, they take a second computation by an exact route.
    pub fn has_known_conditions(&self) -> bool {
        self.caveats().deferred.is_empty() || self.shared.conditions.get().is_some()
    }

    pub(crate) fn caveats(&self) -> &Caveats<R::Coeff> {
        &self.shared.caveats
    }

    /// The normal form of `f`, which is its remainder on division by the basis, not rescaled. It is
    /// zero if and only if `f` lies in the ideal.
    ///
    /// # Errors
    /// [`Error::RingMismatch`](crate::Error::RingMismatch) if `f` lies in another run-time ring, and those of
    /// the [`Budget`](crate::Budget).
    pub fn reduce(&self, f: impl Operand<R>) -> Result<Poly<R>>
    where
        R::Coeff: Field,
    {
        let Typed { ring, polys } = self.shared.typed::<R>();
        Poly::from_result(ring, self.shared.reduce_one(ring, polys, f.operand_in(ring)))
    }

    /// The normal form of each polynomial. Together they cost less than one by one.
    ///
    /// # Errors
    /// Those of [`reduce`](Self::reduce).
    pub fn reduce_all(
        &self,
        polys: impl IntoIterator<Item = impl Operand<R>>,
    ) -> Result<Vec<Poly<R>>>
    where
        R::Coeff: Field,
    {
        let Typed { ring, polys: basis } = self.shared.typed::<R>();
        let mut raws = Vec::new();
        for poly in polys {
            raws.push(poly.into_operand_in(ring)?);
        }
        Ok(Poly::from_raws(ring, self.shared.reduce(ring, basis, &raws)?))
    }
}

impl<R: Ring> PartialEq for GroebnerBasis<R> {
    fn eq(&self, other: &Self) -> bool {
        self.ring() == other.ring() && self.polys() == other.polys()
    }
}

impl<R: Ring> Eq for GroebnerBasis<R> {}

/// Prints `[x - y^2, y^3 - 1]`.
impl<R: Ring> fmt::Display for GroebnerBasis<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("[")?;
        write_list(f, self.polys())?;
        f.write_str("]")
    }
}

impl<R: Ring> fmt::Debug for GroebnerBasis<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self} ({})", if self.is_proved() { "proved" } else { "probable" })
    }
}
