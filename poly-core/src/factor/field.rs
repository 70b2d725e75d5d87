//! Gcds and factors over a field, with its own arithmetic.

use super::enlarged::Enlarged;
use super::frame::{Frame, Sparse};
use super::zippel::Scene;
use super::{Factoring, cofactor, divides_both, euclid, finite, is_product};
use crate::arithmetic::{Bare, Points};
use crate::coeff::{Field, ZZ};
use crate::dense::{self, Dense};
use crate::error::{Error, Result};
use crate::random::Random;
use crate::raw::{Context, Raw};

/// Factors a monic, square-free polynomial in one variable over an infinite field.
pub type Splitter<K> = fn(Context<'_, K>, &[K]) -> Result<Vec<Vec<K>>>;

pub struct OverField<K: Field, A> {
    pub field: A,
    pub splitter: Option<Splitter<K>>,
}

/// How many points the field should have. Each failure asks for more.
fn wanted<E>(f: &Sparse<E>, attempt: usize) -> u64 {
    if f.width == 1 {
        return 1;
    }
    let degrees: usize = (0..f.width).map(|v| f.degree(v)).sum();
    (32 + 4 * degrees as u64 + f.coeffs.len().min(4096) as u64) << attempt.min(32)
}

enum Outcome<E> {
    Factors(Vec<Sparse<E>>),
    Irreducible,
    /// The image had a repeated root.
    Repeated,
    Unlucky,
}

/// `seeds` finds the images of at least as many factors as there are.
fn candidates<A: Points>(
    scene: &Scene<'_, A>,
    random: &mut Random,
    seeds: impl FnOnce(&[A::Element], Dense<A>, &mut Random) -> Result<Vec<Dense<A>>>,
) -> Result<Outcome<A::Element>> {
    let base = scene.random_point(random);
    let image = scene.image(&scene.inputs[0], &base)?;
    if !finite::is_square_free(scene.field, &image, scene.meter)? {
        return Ok(Outcome::Repeated);
    }
    let seeds = seeds(&base, image, random)?;
    if seeds.len() == 1 {
        return Ok(Outcome::Irreducible);
    }
    Ok(scene.lift(&base, &seeds, random)?.map_or(Outcome::Unlucky, Outcome::Factors))
}

impl<K: Field, A: Bare<K>> OverField<K, A> {
    fn leave(&self, frame: &Frame<'_>, f: &Sparse<A::Element>) -> Result<Raw<K>> {
        Ok(self.normalize(frame.leave(f)?.into_map(|coeff| self.field.dress(coeff))))
    }

    fn attempt(
        &self,
        cx: Context<'_, K>,
        f: Sparse<A::Element>,
        attempt: usize,
        random: &mut Random,
    ) -> Result<Outcome<A::Element>> {
        let (field, wanted) = (&self.field, wanted(&f, attempt));
        if A::MAY_BE_SMALL
            && let Some(large) = Enlarged::new(field, wanted, random, cx.meter)?
        {
            let scene = Scene::new(&large, vec![large.raise(&f)], 0, cx.meter);
            return Ok(
                match candidates(&scene, random, |base, image, random| {
                    scene.seeds(base, image, attempt, random)
                })? {
                    Outcome::Factors(factors) => {
                        large.norms(&factors, cx.meter)?.map_or(Outcome::Unlucky, Outcome::Factors)
                    }
                    Outcome::Irreducible => Outcome::Irreducible,
                    Outcome::Repeated => Outcome::Repeated,
                    Outcome::Unlucky => Outcome::Unlucky,
                },
            );
        }
        let scene = Scene::new(field, vec![f], 8 << attempt.min(48), cx.meter);
        candidates(&scene, random, |base, image, random| match self.splitter {
            Some(splitter) if field.size().is_none() => {
                let factors =
                    splitter(cx, &image.into_iter().map(|c| field.dress(c)).collect::<Vec<_>>())?;
                Ok(crate::linalg::map(&factors, |c| field.bare(c)))
            }
            _ => scene.seeds(base, image, attempt, random),
        })
    }

    /// Whether distinct points can be drawn at will.
    fn has_points(&self, cx: Context<'_, K>) -> bool {
        let p = K::characteristic(cx.ctx);
        K::size(cx.ctx).map_or(p.is_zero(), |size| size == p || !K::element(cx.ctx, &p).is_zero())
    }
}

impl<K: Field, A: Bare<K>> Factoring<K> for OverField<K, A> {
    fn normalize(&self, f: Raw<K>) -> Raw<K> {
        f.monic()
    }

    fn gcd(&self, cx: Context<'_, K>, f: &Raw<K>, g: &Raw<K>) -> Result<Raw<K>> {
        let (field, mut random) = (&self.field, Random::new(0));
        let (f, g) = if f.len() <= g.len() { (f, g) } else { (g, f) };
        if !self.has_points(cx) {
            return euclid::gcd(self, cx, f, g);
        }
        let frame = Frame::new(cx.layout, &[f, g], 0, &mut random, cx.meter)?;
        let inputs = [frame.enter(f, |c| field.bare(c))?, frame.enter(g, |c| field.bare(c))?];
        for attempt in 0.. {
            let wanted = wanted(&inputs[0], attempt);
            let candidate = if A::MAY_BE_SMALL
                && let Some(large) = Enlarged::new(field, wanted, &mut random, cx.meter)?
            {
                let scene = Scene::new(
                    &large,
                    inputs.iter().map(|f| large.raise(f)).collect(),
                    0,
                    cx.meter,
                );
                scene.gcd(&mut random)?.and_then(|gcd| large.lower(&gcd))
            } else {
                Scene::new(field, inputs.to_vec(), wanted, cx.meter).gcd(&mut random)?
            };
            if let Some(candidate) = candidate.map(|gcd| self.leave(&frame, &gcd)).transpose()?
                && divides_both(cx, &candidate, f, g)?
            {
                return Ok(candidate);
            }
        }
        unreachable!("the attempts have no end")
    }

    fn split(&self, cx: Context<'_, K>, f: &Raw<K>) -> Result<Vec<Raw<K>>> {
        if !self.has_points(cx) || self.field.size().is_none() && self.splitter.is_none() {
            return Err(Error::Unsupported("factoring over this field; a finite one must give `Field::size` and `Field::element`".into()));
        }
        let (mut random, mut variety, mut attempt) = (Random::new(0), 0, 0);
        loop {
            let frame = Frame::new(cx.layout, &[f], variety, &mut random, cx.meter)?;
            match self.attempt(cx, frame.enter(f, |c| self.field.bare(c))?, attempt, &mut random)? {
                Outcome::Irreducible => return Ok(vec![f.clone()]),
                Outcome::Factors(factors) => {
                    let factors = factors
                        .iter()
                        .map(|g| self.leave(&frame, g))
                        .collect::<Result<Vec<_>>>()?;
                    if is_product(cx, f, &factors)? {
                        return Ok(factors);
                    }
                }
                Outcome::Repeated if !self.field.characteristic().is_zero() => {
                    // A factor may be a polynomial in t^p. Those divide t times the derivative.
                    let mut weights = frame.weights(f);
                    let derivative = f.filter_map(|_, coeff| {
                        Some(K::from_integer(cx.ctx, &ZZ::from(weights.next()?)) * coeff)
                            .filter(|c| !c.is_zero())
                    });
                    let inseparable = super::gcd(self, cx, f, &derivative)?;
                    if inseparable.equals(cx.layout, f) {
                        variety += 1;
                        continue;
                    }
                    if !inseparable.is_constant() {
                        let rest = cofactor(cx, f, &inseparable)?;
                        return Ok([self.split(cx, &inseparable)?, self.split(cx, &rest)?].concat());
                    }
                }
                Outcome::Repeated | Outcome::Unlucky => {}
            }
            attempt += 1;
        }
    }

    fn linear_factors(
        &self,
        cx: Context<'_, K>,
        f: &Raw<K>,
        variable: usize,
    ) -> Result<Vec<Raw<K>>> {
        let field = &self.field;
        if field.size().is_none() || !self.has_points(cx) {
            return super::split(self, cx, f.clone());
        }
        let f = dense::from_raw(field, cx.layout, f, variable)?;
        let factors = finite::linear_factors(field, &f, &mut Random::new(0), cx.meter)?;
        factors.into_iter().map(|g| dense::to_raw(field, cx.layout, g, variable)).collect()
    }

    fn root(&self, coeff: &K) -> Result<K> {
        let (field, coeff) = (&self.field, self.field.bare(coeff));
        let root = match field.size() {
            Some(size) => field.pow(&coeff, &(size / field.characteristic())),
            None if field.pow(&coeff, &field.characteristic()) == coeff => coeff,
            None => {
                return Err(Error::Unsupported(
                    "a p-th root in a field that does not give `Field::size`".into(),
                ));
            }
        };
        Ok(field.dress(root))
    }
}
