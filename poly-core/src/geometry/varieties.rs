//! Varieties made from a variety.

use std::borrow::Borrow;

use kernel::budget::Meter;
use kernel::coeff::{Field, ZZ};
use kernel::error::{Error, Result};
use kernel::gather::Gather;
use kernel::random::Random;

use crate::ideal::{Graded, Hidden, Ideal, Search, all_shifted};
use crate::poly::{Poly, PolyMatrix};
use crate::ring::{DynRing, Ring, Var, check_arity, check_same_coeffs};

/// The nonzero minors of one size of the Jacobian matrix by all variables, modulo an ideal.
pub fn jacobian_minors<K: Field>(
    ideal: &Graded<K>,
    polys: &[Poly<DynRing<K>>],
    size: usize,
) -> Result<Vec<Poly<DynRing<K>>>> {
    let minors = PolyMatrix::jacobian(ideal.ring(), polys, &ideal.ring().vars())?.minors(size)?;
    Ok(ideal.groebner_basis()?.reduce_all(minors)?.into_iter().filter(|f| !f.is_zero()).gather())
}

/// Makes a variety from a closed prime and few generators of it.
type Construction<K> = fn(&Graded<K>, &[Poly<DynRing<K>>]) -> Result<Graded<K>>;

/// The points p + v, where p is smooth and v is tangent there. Any nonzero minor shows a dense set of such p.
fn tangents<K: Field>(prime: &Graded<K>, polys: &[Poly<DynRing<K>>]) -> Result<Graded<K>> {
    let n = prime.ring().arity();
    let minors = jacobian_minors(prime, polys, prime.codimension()?.unwrap_or(0))?;
    let Some(minor) = minors.iter().min_by_key(|f| (f.raw().len(), f.total_degree())) else {
        return Err(Error::Unsupported("the tangents of a variety without smooth points".into()));
    };
    let bundle = prime.inverting(minor)?.widened(0, n)?;
    let (ring, vars) = (bundle.ring(), bundle.ring().vars());
    let mut equations = bundle.generators().to_vec();
    for f in all_shifted(polys, ring, 1)? {
        equations
            .push(ring.sum((1..=n).map(|v| f.derivative(&vars[v]) * (&vars[n + v] - &vars[v])))?);
    }
    bundle.derived(ring.clone(), equations).last_variables(prime.ring(), None)
}

/// The combinations of the gradients. They form the image of an irreducible set, so the singular points add
/// nothing to their closure.
fn conormals<K: Field>(prime: &Graded<K>, polys: &[Poly<DynRing<K>>]) -> Result<Graded<K>> {
    let n = prime.ring().arity();
    let source = prime.widened(0, polys.len())?;
    let (polys, vars) = (all_shifted(polys, source.ring(), 0)?, source.ring().vars());
    let coordinate = |x| {
        source.ring().sum(polys.iter().zip(&vars[n..]).map(|(f, factor)| f.derivative(x) * factor))
    };
    source.image(prime.ring(), &vars[..n].iter().map(coordinate).gather::<Result<Vec<_>>>()?)
}

impl<R: Ring<Coeff: Field>> Ideal<R> {
    /// The number of variables less the [`dimension`](Self::dimension), or `None` for the whole ring.
    ///
    /// # Errors
    /// Those of [`Ideal::groebner_basis`].
    pub fn codimension(&self) -> Result<Option<usize>> {
        Ok(self.dimension()?.map(|dimension| self.ring().arity() - dimension))
    }

    /// An ideal whose zeros are the points at which the quotient ring is not smooth. A multiple component is
    /// singular throughout, so take the [`radical`](Self::radical) first if only the zeros matter.
    ///
    /// # Errors
    /// As [`minimal_primes`](Self::minimal_primes).
    pub fn singular_locus(&self) -> Result<Self> {
        let (mut search, ideal) = Search::new(self)?;
        let (parts, mut loci) = (search.equidimensional_parts(&ideal)?, Vec::new());
        for (i, part) in parts.iter().enumerate() {
            let codimension = part.codimension()?.unwrap_or(0);
            let polys = if parts.len() == 1 && ideal.generators().len() == codimension {
                ideal.generators().to_vec()
            } else {
                search.few_generators(part)?
            };
            loci.push(search.with(part, &jacobian_minors(part, &polys, codimension)?)?);
            for other in &parts[..i] {
                loci.push(search.with(part, other.generators())?);
            }
        }
        let locus = search.intersection(&loci)?;
        search.answer(self, &locus)
    }

    fn of_each_component(&self, construction: Construction<R::Coeff>) -> Result<Self> {
        let (mut search, ideal) = Search::new(self)?;
        let mut parts = Vec::new();
        for prime in search.minimal_primes(&ideal)? {
            let part = construction(&prime, &search.few_generators(&prime)?)?;
            parts.push(search.closed(part)?);
        }
        let union = search.intersection(&parts)?;
        search.answer(self, &union)
    }

    /// The ideal of the closure of all tangent spaces at smooth points of the zeros. For a homogeneous ideal
    /// that is also the projective tangent variety.
    ///
    /// # Errors
    /// As [`minimal_primes`](Self::minimal_primes).
    pub fn tangent_variety(&self) -> Result<Self> {
        self.of_each_component(tangents)
    }

    /// The ideal of the closure of the hyperplanes tangent to a projective variety. Each variable then stands
    /// for its coefficient in a hyperplane's equation.
    ///
    /// # Errors
    /// [`Error::NotHomogeneous`], and as [`minimal_primes`](Self::minimal_primes).
    pub fn dual_variety(&self) -> Result<Self> {
        if !self.is_homogeneous()? {
            let offender = self.generators().iter().find(|f| !f.is_homogeneous());
            return Err(Error::NotHomogeneous(offender.map_or(String::new(), Poly::brief)));
        }
        // The origin alone is the empty variety.
        if self.dimension()? == Some(0) {
            self.radical()
        } else {
            self.of_each_component(conormals)
        }
    }

    /// The ideal of the closure of all lines through two zeros. It is radical if this ideal is.
    ///
    /// # Errors
    /// Those of [`Ideal::groebner_basis`].
    pub fn secant_variety(&self) -> Result<Self> {
        let (n, is_cone) =
            (self.ring().arity(), self.generators().iter().all(Poly::is_homogeneous));
        let first = self.widened(0, n + usize::from(!is_cone))?;
        let (ring, vars) = (first.ring(), first.ring().vars());
        let pairs = first.derived(
            ring.clone(),
            [first.generators(), &all_shifted(self.generators(), ring, n as isize)?].concat(),
        );
        let point = |v: usize| {
            if is_cone {
                &vars[v] + &vars[n + v]
            } else {
                (&vars[n + v] - &vars[v]) * &vars[2 * n] + &vars[v]
            }
        };
        pairs.image(self.ring(), &(0..n).map(point).gather::<Vec<_>>())
    }

    /// The ideal of all members, homogenised by a variable that occurs in no generator.
    ///
    /// # Errors
    /// [`Error::InvalidVariable`] if it does occur.
    pub fn projective_closure(&self, var: impl Borrow<Var<R>>) -> Result<Self> {
        self.generators().iter().try_for_each(|f| f.homogenize(var.borrow()).map(drop))?;
        // It is enough to homogenise a basis in a graded order (CLO15, Chapter 8).
        let basis = self.graded_basis()?;
        let forms =
            basis.polys().iter().map(|f| f.shifted(self.ring(), 0)?.homogenize(var.borrow()));
        Ok(self
            .derived(self.ring().clone(), forms.gather::<Result<_>>()?)
            .assuming(basis.caveats()))
    }

    /// As many polynomials as the dimension, over which the quotient ring is a finite module. They are
    /// variables where that is possible, and linear unless the field is too small. They are as certain as a
    /// basis.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] for the whole ring.
    pub fn noether_normalization(&self) -> Result<Vec<Poly<R>>> {
        let basis = self.graded_basis()?;
        let vars = basis.ring().vars();
        let Some(dimension) = self.dimension()? else {
            return Err(Error::InvalidArgument(
                "the zero ring has no Noether normalisation".into(),
            ));
        };
        // Parameters for the top forms will do, since the quotient is filtered by degree.
        let (ring, ctx) = (basis.ring(), self.ring().coeff_ctx());
        let mut forms: Vec<_> = basis
            .polys()
            .iter()
            .filter_map(|f| f.homogeneous_components().into_values().next_back())
            .gather();
        let (mut random, start) = (Random::new(self.options().0.seed), forms.len());
        let size =
            R::Coeff::size(ctx).and_then(|size| size.to_i64()).map_or(u64::MAX, |size| size as u64);
        let mut attempt = 0_usize;
        while forms.len() < start + dimension {
            Meter::current().check()?;
            let mut form: Poly<Hidden<R>> =
                vars.iter().rev().nth(attempt).map_or(ring.zero(), Var::to_poly);
            if let Some(round) = attempt.checked_sub(vars.len()) {
                let degree = if ring.characteristic().is_zero() { 1 } else { 1 + round / 16 };
                for x in (0..degree).flat_map(|_| &vars) {
                    let coeff =
                        R::Coeff::element(ctx, &ZZ::from(random.below(size.min(2 + round as u64))));
                    let others = (1..degree).map(|_| {
                        vars[if random.below(2) == 0 {
                            x.index()
                        } else {
                            random.below(vars.len() as u64) as usize
                        }]
                        .clone()
                    });
                    form += ring.product(others)? * x * coeff;
                }
            }
            forms.push(form);
            attempt += 1;
            if self.derived(ring.clone(), forms.clone()).dimension()?
                == Some(start + dimension - forms.len())
            {
                attempt = 0;
            } else {
                forms.pop();
            }
        }
        all_shifted(&forms[start..], self.ring(), 0)
    }

    /// The ideal of the Rees algebra, which defines the blow-up along this ideal. `ring` has this ring's
    /// variables in their places, and then one for each generator.
    ///
    /// # Errors
    /// [`Error::RingMismatch`] if `ring` has another field, [`Error::ArityMismatch`] if it has another number
    /// of variables, and those of [`Ideal::groebner_basis`].
    pub fn rees_ideal<S: Ring<Coeff = R::Coeff>>(&self, ring: &S) -> Result<Ideal<S>> {
        check_same_coeffs(self.ring(), ring)?;
        check_arity(ring, self.ring().arity() + self.generators().len())?;
        let wide = self.widened(1, self.generators().len())?;
        let vars = wide.ring().vars();
        let graph = wide
            .generators()
            .iter()
            .zip(&vars[1 + self.ring().arity()..])
            .map(|(f, y)| y - f * &vars[0]);
        wide.derived(wide.ring().clone(), graph.gather()).last_variables(ring, None)
    }
}
