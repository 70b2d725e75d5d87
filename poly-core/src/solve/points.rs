//! The zeros whose coordinates lie in the field itself, found by backtracking over the coordinates.

use kernel::budget::Meter;
use kernel::coeff::{Field, ZZ};
use kernel::error::{Error, Result};
use kernel::gather::Gather;
use kernel::monomial::ideal::is_bounded;

use crate::ideal::Ideal;
use crate::ring::{DynRing, Ring};

/// The most points that are listed, and the most values that one coordinate runs through. A point is
/// a vector of its own, so this many take gigabytes.
const MAX_POINTS: i64 = 1 << 26;

/// The largest field whose equations x^q = x join the generators. They prune the search, but they
/// have degree q, and the cost of a basis grows steeply with the degrees of the generators.
const MAX_SIZE_FOR_FIELD_EQUATIONS: i64 = 8;

/// A point of which only some coordinates are chosen.
type PartialPoint<K> = Vec<Option<K>>;

/// A variable and the values that it can take at a zero, or `None` if the ideal is zero.
fn branches<K: Field>(ideal: &Ideal<DynRing<K>>) -> Result<Option<(usize, Vec<K>)>> {
    let ring = ideal.ring();
    let polys = ideal.generators();
    if polys.iter().any(|f| f.is_constant() && !f.is_zero()) {
        return Ok(Some((0, Vec::new())));
    }
    let occurs =
        |v: &usize| polys.iter().any(|f| f.degrees().is_some_and(|degrees| degrees[*v] > 0));
    let present: Vec<usize> = (0..ring.arity()).filter(occurs).gather();
    let Some(&last) = present.last() else { return Ok(None) };
    let eliminant = if present.len() == 1 {
        polys.iter().try_fold(ring.zero(), |gcd, f| gcd.gcd(f))?
    } else {
        // If no power of some variable is a leading monomial, the ideal has positive dimension, and
        // that variable runs through the whole field.
        let leads = ideal.leading_ideal()?.exponents;
        if let Some(&unbounded) = present.iter().rfind(|&&v| !is_bounded(&leads, v)) {
            return Ok(Some((unbounded, elements(ring)?)));
        }
        ideal.projection(&ring.vars()[last..=last])?.generators()[0].clone()
    };
    Ok(Some((last, eliminant.roots()?.into_iter().map(|(root, _)| root).gather())))
}

/// All elements of the ring's field, which must be finite.
fn elements<K: Field>(ring: &DynRing<K>) -> Result<Vec<K>> {
    let size = K::size(ring.coeff_ctx()).ok_or(Error::NotZeroDimensional)?;
    let Some(count) = size.to_i64().filter(|&count| count <= MAX_POINTS) else {
        return Err(Error::Unsupported(format!(
            "a search through all {size} elements of the field"
        )));
    };
    Ok((0..count).map(|index| K::element(ring.coeff_ctx(), &index.into())).gather())
}

/// Visits the extensions of `point` all of whose completions are zeros. Each zero is a completion of
/// exactly one of them.
fn backtrack<K: Field>(
    ideal: &Ideal<DynRing<K>>,
    point: &mut PartialPoint<K>,
    visit: &mut dyn FnMut(&PartialPoint<K>) -> Result<()>,
) -> Result<()> {
    Meter::current().check()?;
    let Some((variable, values)) = branches(ideal)? else { return visit(point) };
    for value in values {
        let x = &ideal.ring().vars()[variable];
        let mut polys = Vec::new();
        for f in ideal.cheapest_generators() {
            polys.push(f.substitute([(x, value.clone())])?);
        }
        point[variable] = Some(value);
        backtrack(&ideal.derived(ideal.ring().clone(), polys), point, visit)?;
        point[variable] = None;
    }
    Ok(())
}

/// The sum of `ideal` and the field equations x^q = x, or `None` if the field is too large for that.
fn with_field_equations<K: Field>(ideal: &Ideal<DynRing<K>>) -> Result<Option<Ideal<DynRing<K>>>> {
    let size = K::size(ideal.ring().coeff_ctx()).and_then(|q| q.to_i64());
    let Some(q) = size.filter(|&q| q <= MAX_SIZE_FOR_FIELD_EQUATIONS) else { return Ok(None) };
    let equations: Vec<_> = ideal.ring().vars().into_iter().map(|x| x.pow(q as u32) - x).gather();
    if let Some(basis) = ideal.known_basis()
        && basis.reduce_all(&equations)?.iter().all(|f| f.is_zero())
    {
        return Ok(Some(ideal.clone()));
    }
    ideal.sum(&Ideal::new(ideal.ring(), equations)).map(Some)
}

/// Lists the zeros in the field, which must be finitely many.
fn list_zeros<K: Field>(ideal: Ideal<DynRing<K>>) -> Result<Vec<Vec<K>>> {
    let mut charge = Meter::current().charge(0)?;
    let ideal = with_field_equations(&ideal)?.unwrap_or(ideal);
    let mut all = Vec::new();
    backtrack(&ideal, &mut vec![None; ideal.ring().arity()], &mut |partial| {
        let mut prefixes: Vec<Vec<K>> = vec![Vec::new()];
        for coordinate in partial {
            let values = match coordinate {
                Some(value) => vec![value.clone()],
                None => elements(ideal.ring())?,
            };
            let count = all.len() + prefixes.len() * values.len();
            if count > MAX_POINTS as usize {
                return Err(Error::Unsupported(
                    "a list of more than 2^26 points; `count_points` counts them".into(),
                ));
            }
            charge.set(count * partial.len() * size_of::<K>())?;
            for prefix in std::mem::take(&mut prefixes) {
                prefixes.extend(values.chunks(1).map(|value| [&prefix[..], value].concat()));
            }
        }
        all.extend(prefixes);
        Ok(())
    })?;
    Ok(all)
}

/// Counts the zeros in a finite field of this size.
fn count_zeros<K: Field>(ideal: &Ideal<DynRing<K>>, size: &ZZ) -> Result<ZZ> {
    // With the field equations the ideal is radical (Sei74), and all its zeros lie in the field.
    if let Some(radical) = with_field_equations(ideal)? {
        return radical.degree();
    }
    let mut count = ZZ::from(0);
    backtrack(ideal, &mut vec![None; ideal.ring().arity()], &mut |partial| {
        let free = partial.iter().filter(|coordinate| coordinate.is_none()).count();
        count += size.pow(free as u32);
        Ok(())
    })?;
    Ok(count)
}

impl<R: Ring<Coeff: Field>> Ideal<R> {
    /// The zeros in a finite field, if the ideal's own basis leads to them. Over a tiny field that basis can
    /// be far harder than the one with the field equations, so it is used only if it is known.
    fn points_from_basis(&self) -> Result<Option<Vec<Vec<R::Coeff>>>> {
        let size = R::Coeff::size(self.ring().coeff_ctx());
        match size.is_some_and(|q| {
            q > MAX_SIZE_FOR_FIELD_EQUATIONS.into() || self.known_basis().is_some()
        }) {
            true if self.ring().arity() > 1 => super::triangular::zeros(self),
            _ => Ok(None),
        }
    }

    /// The ideal in a grevlex ring, with its basis if that is known.
    fn for_search(&self) -> Result<Ideal<DynRing<R::Coeff>>> {
        match self.known_basis().filter(|_| self.ring().info().layout().is_grevlex()) {
            Some(_) => Ok(self.generated_by(&self.graded_basis()?)),
            None => self.widened(0, 0),
        }
    }

    /// The zeros whose coordinates lie in the field, in no promised order. Over a finite field the ideal may
    /// have any dimension.
    ///
    /// The list is as certain as the Gröbner bases that lead to it.
    ///
    /// ```
    /// use poly_core::prelude::*;
    ///
    /// ring!(R = GF(101)[x, y]);
    /// let parametrization = ideal!(R: y^2 = x^3 + x + 1);
    /// assert_eq!((parametrization.points()?.len(), parametrization.count_points()?), (104, 104.into()));
    /// # Ok::<(), poly_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::NotZeroDimensional`] for a positive dimension over an infinite field, [`Error::Unsupported`]
    /// beyond 2^26 points or values to try, and those of [`Poly::roots`](crate::Poly::roots).
    pub fn points(&self) -> Result<Vec<Vec<R::Coeff>>> {
        if R::Coeff::size(self.ring().coeff_ctx()).is_none() {
            return self.solve()?.points();
        }
        self.search_points()
    }

    /// The zeros without a representation. Over an infinite field they are finitely many.
    pub(super) fn search_points(&self) -> Result<Vec<Vec<R::Coeff>>> {
        match self.points_from_basis()? {
            Some(points) => Ok(points),
            None => list_zeros(self.for_search()?),
        }
    }

    /// The number of [`points`](Ideal::points), without a list of them.
    ///
    /// # Errors
    /// Those of [`points`](Ideal::points), but over a finite field the number may exceed 2^26.
    pub fn count_points(&self) -> Result<ZZ> {
        match R::Coeff::size(self.ring().coeff_ctx()) {
            Some(size) => match self.points_from_basis()? {
                Some(points) => Ok(points.len().into()),
                None => count_zeros(&self.for_search()?, &size),
            },
            None => Ok(self.points()?.len().into()),
        }
    }
}
