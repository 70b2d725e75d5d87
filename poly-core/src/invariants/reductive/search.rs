//! Choosing minimal generators by their values at points.
//!
//! Invariants of one degree span all such once their values reach the dimension that the weights give. If they
//! span modulo a prime, they span over the rationals too. Covariants are told apart by their first coefficients.

use std::collections::{HashMap, HashSet};

use dashu_int::IBig;
use kernel::arithmetic::Arithmetic;
use kernel::budget::{Meter, progress};
use kernel::error::{Error, Result};
use kernel::gather::Gather;
use kernel::linalg::echelon::Span;
use kernel::random::Random;

use super::chain::{Chain, Forms, Numbers, Shape, Tables, Terms};

/// The number of points beyond the dimension, so that random points tell all covariants apart.
pub const SPARE_POINTS: usize = 6;

/// The coordinates of a point lie below this bound. A nonzero polynomial of degree d then vanishes at no
/// more than d in 2^16 points, by the Schwartz–Zippel lemma (Zip79), and exact values stay short.
const POINT_RANGE: u64 = 1 << 16;

/// After this many random transvectants in a row give nothing new, the intermediate orders may be one
/// greater. Low orders are preferred because they keep the later expansion small.
const FAILURES_PER_ORDER: usize = 8;

/// An invariant or covariant with integer coefficients.
#[derive(Clone, Debug)]
pub enum Formula {
    Chain(Chain),
    Expanded(Terms),
}

/// Where candidates come from.
#[derive(Clone, Copy)]
pub enum Source<'a> {
    Forms(&'a Forms),
    /// A basis of the invariants of each degree.
    Bases(&'a dyn Fn(u32) -> Result<Vec<Terms>>),
}

pub struct Generator<E> {
    pub formula: Formula,
    pub degree: usize,
    order: usize,
    /// The value at each point.
    pub values: Vec<E>,
}

/// Bases in the degrees and orders that have been reached.
pub struct Search<'a, A: Arithmetic> {
    pub numbers: Numbers<'a, A>,
    source: Source<'a>,
    variables: usize,
    pub random: Random,
    points: Vec<Vec<A::Element>>,
    tables: Tables<A::Element>,
    pub generators: Vec<Generator<A::Element>>,
    /// A basis for each degree and order. Each element is a product of generators, given by their
    /// increasing positions.
    pub products: HashMap<(usize, usize), Vec<Vec<usize>>>,
    reached: usize,
}

pub fn count(dimension: &IBig) -> Result<usize> {
    let count = u32::try_from(dimension)
        .map_err(|_| Error::Unsupported("2^32 invariants of one degree".into()));
    count.map(|count| count as usize)
}

impl<'a, A: Arithmetic> Search<'a, A> {
    pub fn new(numbers: Numbers<'a, A>, source: Source<'a>, variables: usize) -> Self {
        let (points, tables, generators, reached) = Default::default();
        let products = HashMap::from([((0, 0), vec![Vec::new()])]);
        Search {
            numbers,
            source,
            variables,
            random: Random::new(0),
            points,
            tables,
            generators,
            products,
            reached,
        }
    }

    /// Finds the generators up to a degree, given the dimensions by order and then by degree.
    pub fn extend(&mut self, top: usize, dimensions: &[Vec<IBig>]) -> Result<()> {
        while self.reached < top {
            self.reached += 1;
            Meter::current()
                .report(progress::invariants(self.reached as u64, self.generators.len()));
            for (order, by_degree) in dimensions.iter().enumerate() {
                self.find_basis(self.reached, order, count(&by_degree[self.reached])?)?;
            }
        }
        Ok(())
    }

    pub fn value(&mut self, formula: &Formula, point: &[A::Element]) -> Result<A::Element> {
        let (field, residue) = self.numbers;
        Meter::current().check()?;
        match (formula, self.source) {
            (Formula::Chain(chain), Source::Forms(forms)) => {
                forms.value(self.numbers, &mut self.tables, point, chain)
            }
            (Formula::Chain(_), Source::Bases(_)) => unreachable!("only forms have transvectants"),
            (Formula::Expanded(terms), _) => {
                Ok(terms.iter().fold(field.zero(), |sum, (coeff, exponents)| {
                    let factors = point
                        .iter()
                        .zip(exponents)
                        .flat_map(|(x, &e)| std::iter::repeat_n(x, e as usize));
                    field.add(
                        &sum,
                        &factors.fold(residue(&coeff.0), |product, x| field.mul(&product, x)),
                    )
                }))
            }
        }
    }

    pub fn random_point(&mut self) -> Vec<A::Element> {
        (0..self.variables).map(|_| self.numbers.0.integer(self.random.below(POINT_RANGE))).gather()
    }

    pub fn add_points(&mut self, count: usize) -> Result<()> {
        let known = self.points.len();
        while self.points.len() < count {
            let point = self.random_point();
            self.points.push(point);
        }
        for i in (0..self.generators.len()).filter(|_| known < count) {
            let values = self.values(&self.generators[i].formula.clone(), known)?;
            self.generators[i].values.extend(values);
        }
        Ok(())
    }

    fn values(&mut self, formula: &Formula, first: usize) -> Result<Vec<A::Element>> {
        (first..self.points.len()).map(|i| self.value(formula, &self.points[i].clone())).gather()
    }

    /// A random transvectant of this degree and order, or `None` if the choices lead to a dead end. No
    /// intermediate form vanishes at the first point, or has degrees whose sum is above `cap`.
    fn random_chain(
        &mut self,
        forms: &Forms,
        degree: usize,
        order: u32,
        cap: u32,
    ) -> Result<Option<Chain>> {
        let shapes = (0..=cap).flat_map(|x| (0..=cap - x).map(move |u| [x, u])).skip(1);
        let moves: Vec<(Shape, Vec<_>)> = shapes.map(|shape| (shape, forms.moves(shape))).gather();
        // The shapes from which so many steps can lead to the end.
        let mut can_end = vec![HashSet::from([[order, 0]])];
        for left in 1..degree {
            let good = moves
                .iter()
                .filter(|(_, all)| all.iter().any(|pair| can_end[left - 1].contains(&pair.1)));
            can_end.push(good.map(|pair| pair.0).collect());
        }
        let (mut state, mut steps) = (([0, 0], vec![self.numbers.0.one()]), Vec::new());
        for good in can_end.iter().rev() {
            let mut choices = forms.moves(state.0);
            choices.retain(|pair| good.contains(&pair.1));
            state = loop {
                if choices.is_empty() {
                    return Ok(None);
                }
                let (step, _) =
                    choices.swap_remove(self.random.below(choices.len() as u64) as usize);
                let next =
                    forms.apply(self.numbers, &mut self.tables, &self.points[0], &state, step)?;
                if next.1.iter().any(|coeff| !self.numbers.0.is_zero(coeff)) {
                    steps.push(step);
                    break next;
                }
            };
        }
        Ok(Some(Chain(steps)))
    }

    /// The values of a product of generators at the first points.
    pub fn product(&self, factors: &[usize], count: usize) -> Vec<A::Element> {
        let field = self.numbers.0;
        let mut values = vec![field.one(); count];
        for &factor in factors {
            values
                .iter_mut()
                .zip(&self.generators[factor].values)
                .for_each(|(a, b)| *a = field.mul(a, b));
        }
        values
    }

    /// Finds a basis in one degree and order. Products of known generators are taken first, and candidates
    /// that complete them are new generators.
    fn find_basis(&mut self, degree: usize, order: usize, dimension: usize) -> Result<()> {
        let (count, meter) = (dimension + SPARE_POINTS, Meter::current());
        let _charge =
            meter.charge(count.saturating_mul(count).saturating_mul(size_of::<A::Element>()))?;
        self.add_points(count)?;
        // The products come in a monomial order, so every divisor of a basis element is a basis element.
        // It is therefore enough to multiply earlier bases by one generator.
        let (mut span, mut basis) = (Span::new(self.numbers.0), Vec::new());
        for (i, generator) in self.generators.iter().enumerate() {
            let rest = degree.checked_sub(generator.degree).zip(order.checked_sub(generator.order));
            let others = rest.and_then(|rest| self.products.get(&rest)).into_iter().flatten();
            for other in others.take_while(|other| other.last().is_none_or(|&last| last <= i)) {
                meter.check()?;
                let factors = [other, &[i][..]].concat();
                if basis.len() < dimension && span.insert(&self.product(&factors, count)).is_some()
                {
                    basis.push(factors);
                }
            }
        }
        let (mut failures, mut listed) = (0, None);
        while basis.len() < dimension {
            meter.check()?;
            failures += 1;
            let formula = match self.source {
                Source::Forms(forms) => {
                    let cap = forms.greatest_degree().max(order as u32)
                        + (failures / FAILURES_PER_ORDER) as u32;
                    let Some(chain) = self.random_chain(forms, degree, order as u32, cap)? else {
                        continue;
                    };
                    Formula::Chain(chain)
                }
                Source::Bases(bases) => {
                    if listed.is_none() {
                        listed = Some(bases(degree as u32)?.into_iter());
                    }
                    let unlucky = || {
                        Error::Unsupported(
                            "a search whose random points tell too few invariants apart".into(),
                        )
                    };
                    Formula::Expanded(listed.as_mut().and_then(Iterator::next).ok_or_else(unlucky)?)
                }
            };
            let values = self.values(&formula, 0)?;
            if span.insert(&values[..count]).is_some() {
                basis.push(vec![self.generators.len()]);
                self.generators.push(Generator { formula, degree, order, values });
                failures = 0;
            }
        }
        self.products.insert((degree, order), basis);
        Ok(())
    }
}
