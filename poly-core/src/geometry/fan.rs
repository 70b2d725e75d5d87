//! The Gröbner fan in the positive orthant, by crossing the facets of its cones (FJT07).

use std::collections::HashSet;

use kernel::budget::Meter;
use kernel::coeff::{Field, ZZ};
use kernel::error::{Error, Result};
use kernel::gather::Gather;
use kernel::linalg::cone;
use kernel::monomial::{Layout, Order};

use crate::ideal::{GroebnerBasis, Ideal, MonomialIdeal, all_shifted, anonymous};
use crate::poly::Poly;
use crate::ring::Ring;

/// The nonnegative weights that give an ideal one reduced basis, with the same leading terms.
#[derive(Clone, Debug)]
pub struct GroebnerCone<R: Ring> {
    basis: Vec<Poly<R>>,
    initial: MonomialIdeal<R>,
    shape: Shape,
}

#[derive(Clone, Debug)]
struct Shape {
    weight: Vec<u32>,
    facets: Vec<Vec<i64>>,
    /// A positive weight inside each facet.
    crossings: Vec<Vec<u32>>,
}

fn dot(normal: &[i64], weight: &[u32]) -> i128 {
    normal.iter().zip(weight).map(|(&a, &w)| i128::from(a) * i128::from(w)).sum()
}

/// A positive weight at which the form at `tied` is zero and all others are positive.
fn interior(normals: &[Vec<i64>], tied: Option<usize>, n: usize) -> Result<Option<Vec<u32>>> {
    let narrow = |entry| {
        u32::try_from(entry)
            .map_err(|_| Error::InvalidOrder("a cone needs weights beyond 2^32".into()))
    };
    cone::interior(normals, tied, n, &Meter::current())?
        .map(|weight| weight.into_iter().map(narrow).gather())
        .transpose()
}

impl Shape {
    /// The cone in which each first monomial outweighs the others of its list.
    fn new(supports: &[Vec<Vec<u32>>], n: usize) -> Result<Shape> {
        let mut normals: Vec<Vec<i64>> = Vec::new();
        for (lead, other) in
            supports.iter().flat_map(|terms| terms[1..].iter().map(|other| (&terms[0], other)))
        {
            let gap: Vec<i64> =
                lead.iter().zip(other).map(|(&a, &b)| i64::from(a) - i64::from(b)).gather();
            let gcd = gap
                .iter()
                .fold(ZZ::from(0), |gcd, &entry| gcd.gcd(&entry.into()))
                .to_i64()
                .expect("it divides an entry");
            normals.extend(
                gap.iter()
                    .any(|&entry| entry < 0)
                    .then(|| gap.iter().map(|entry| entry / gcd).gather()),
            );
        }
        normals.sort_unstable();
        normals.dedup();
        // A form that exceeds another in each entry follows from it.
        let implies = |low: &Vec<i64>, high: &Vec<i64>| {
            low != high && low.iter().zip(high).all(|(a, b)| a <= b)
        };
        let mut facets: Vec<_> = normals
            .iter()
            .filter(|high| !normals.iter().any(|low| implies(low, high)))
            .cloned()
            .gather();
        let mut crossings = Vec::new();
        while crossings.len() < facets.len() {
            match interior(&facets, Some(crossings.len()), n)? {
                Some(weight) => crossings.push(weight),
                None => drop(facets.remove(crossings.len())),
            }
        }
        Ok(Shape {
            weight: interior(&facets, None, n)?.expect("an order has a weight"),
            facets,
            crossings,
        })
    }
}

impl<R: Ring> GroebnerCone<R> {
    fn new<S: Ring<Coeff = R::Coeff>>(ring: &R, basis: &GroebnerBasis<S>) -> Result<Self> {
        let supports: Vec<Vec<Vec<u32>>> = basis
            .polys()
            .iter()
            .map(|f| f.terms().map(|term| term.1.exponents().gather()).gather())
            .gather();
        let initial =
            MonomialIdeal::of(ring, supports.iter().map(|terms| terms[0].clone()).gather());
        Ok(GroebnerCone {
            basis: all_shifted(basis.polys(), ring, 0)?,
            initial,
            shape: Shape::new(&supports, ring.arity())?,
        })
    }

    /// The reduced basis for these weights. Its polynomials still print in their ring's order.
    pub fn basis(&self) -> &[Poly<R>] {
        &self.basis
    }

    /// The ideal of the leading monomials for these weights.
    pub fn initial_ideal(&self) -> &MonomialIdeal<R> {
        &self.initial
    }

    /// A positive weight inside the cone.
    pub fn weight(&self) -> &[u32] {
        &self.shape.weight
    }

    /// The inner normal of each facet that has positive weights. A nonnegative weight lies in the cone if no
    /// dot product with one of these is negative.
    pub fn facet_normals(&self) -> &[Vec<i64>] {
        &self.shape.facets
    }
}

/// The cones of all monomial orders, from [`Ideal::groebner_fan`].
#[derive(Clone, Debug)]
pub struct GroebnerFan<R: Ring> {
    cones: Vec<GroebnerCone<R>>,
    is_proved: bool,
}

impl<R: Ring<Coeff: Field>> GroebnerFan<R> {
    /// One cone for each initial ideal. The first is that of grevlex.
    pub fn cones(&self) -> &[GroebnerCone<R>] {
        &self.cones
    }

    /// The members of all reduced bases, monic in the ring's order. They are a basis in every order.
    pub fn universal_basis(&self) -> Vec<Poly<R>> {
        let mut seen = HashSet::new();
        self.cones
            .iter()
            .flat_map(|cone| &cone.basis)
            .map(Poly::monic)
            .filter(|f| seen.insert(f.clone()))
            .gather()
    }

    /// Whether the fan rests on no [probable basis](GroebnerBasis::is_proved).
    pub fn is_proved(&self) -> bool {
        self.is_proved
    }
}

impl<R: Ring> GroebnerBasis<R> {
    /// The cone of the weights that give this basis.
    ///
    /// # Errors
    /// Those of the budget, and [`Error::InvalidOrder`] if the cone is so thin that it needs weights beyond
    /// 2^32.
    pub fn cone(&self) -> Result<GroebnerCone<R>> {
        GroebnerCone::new(self.ring(), self)
    }
}

impl<R: Ring<Coeff: Field>> Ideal<R> {
    /// All reduced bases of the ideal, each with its cone of weights.
    ///
    /// ```
    /// use poly_core::prelude::*;
    ///
    /// ring!(R = QQ[a, b, c, d]);
    /// let fan = ideal!(R: a*c - b^2, a*d - b*c, b*d - c^2).groebner_fan()?;
    /// assert_eq!((fan.cones().len(), fan.universal_basis().len()), (8, 5));
    /// # Ok::<(), poly_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// As [`GroebnerBasis::cone`].
    pub fn groebner_fan(&self) -> Result<GroebnerFan<R>> {
        let (first, n) = (self.graded_basis()?, self.ring().arity());
        let mut fan = GroebnerFan {
            cones: vec![GroebnerCone::new(self.ring(), &first)?],
            is_proved: first.is_proved(),
        };
        let mut charge = Meter::current().charge(0)?;
        let (mut next, mut bytes) = (0, 0);
        while let Some(cone) = fan.cones.get(next).cloned() {
            next += 1;
            bytes += cone.basis.iter().map(|f| 100 + f.raw().bytes()).sum::<usize>();
            charge.set(bytes)?;
            for (normal, weight) in cone.shape.facets.iter().zip(&cone.shape.crossings) {
                // Only two cones hold a point inside a facet.
                let holds = |other: &&GroebnerCone<R>| {
                    other.facet_normals().iter().all(|normal| dot(normal, weight) >= 0)
                };
                if fan.cones.iter().filter(holds).nth(1).is_some() {
                    continue;
                }
                let mut rows = vec![
                    weight.iter().map(|&w| w.into()).gather(),
                    normal.iter().map(|a| -a).gather(),
                ];
                rows.extend((0..n).map(|i| (0..n).map(|j| i64::from(i == j)).gather::<Vec<_>>()));
                let ring = anonymous(self.ring(), Layout::new(n, &Order::Matrix(rows))?);
                let basis = self
                    .derived(ring.clone(), all_shifted(&cone.basis, &ring, 0)?)
                    .groebner_basis()?;
                fan.is_proved &= basis.is_proved();
                fan.cones.push(GroebnerCone::new(self.ring(), &basis)?);
            }
        }
        Ok(fan)
    }
}
