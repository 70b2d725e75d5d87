//! Representations of GL(n), by the action of its Lie algebra on a basis of weight vectors.

use std::collections::{BTreeMap, HashMap};

use kernel::budget::Meter;
use kernel::coeff::QQ;
use kernel::error::{Error, Result};
use kernel::gather::Gather;

use crate::poly::Matrix;

/// Each basis vector becomes a variable.
const MAX_DIMENSION: usize = 1 << 16;

/// The greatest n, and the greatest entry of a highest weight.
pub const MAX_SIZE: usize = 1 << 10;
const MAX_ENTRY: u64 = 1 << 30;

/// A linear map by its nonzero entries. Each says that the first basis vector goes to so much of the second.
pub type Operator = Vec<(usize, usize, QQ)>;

/// One step of making a representation, in postfix order.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(rename_all = "snake_case")
)]
pub enum Construction {
    Schur(Vec<i64>),
    Dual,
    Sum,
    Tensor,
}

/// A representation of GL(n) in characteristic 0, with a basis of weight vectors.
///
/// ```
/// use poly_core::RationalRepresentation;
///
/// let vectors = RationalRepresentation::schur(&[1, 0, 0])?;
/// let matrices = vectors.tensor(&vectors.dual())?;
/// assert_eq!(matrices.decomposition(), [(vec![1, 0, -1], 1), (vec![0, 0, 0], 1)]);
/// # Ok::<(), poly_core::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RationalRepresentation {
    pub(super) weights: Vec<Vec<i64>>,
    /// The matrix units just below and just above the diagonal.
    pub(super) operators: Vec<[Operator; 2]>,
    pub(crate) recipe: Vec<Construction>,
}

fn check_dimension(dimension: usize) -> Result<()> {
    match dimension <= MAX_DIMENSION {
        true => Meter::current().check(),
        false => Err(Error::Unsupported("a representation of dimension above 65,536".into())),
    }
}

/// The patterns of Gelfand and Tsetlin with this top row. Row k has k entries, and lies between those of the
/// next.
fn patterns(top: &[i64]) -> Result<Vec<Vec<Vec<i64>>>> {
    let mut all = vec![vec![top.to_vec()]];
    for (length, i) in (1..top.len()).rev().flat_map(|length| (0..length).map(move |i| (length, i)))
    {
        for mut pattern in std::mem::take(&mut all) {
            pattern.resize(top.len() - length + 1, Vec::new());
            let above = &pattern[top.len() - length - 1];
            for entry in (above[i + 1]..=above[i]).rev() {
                all.push(pattern.clone());
                all.last_mut()
                    .and_then(|pattern| pattern.last_mut())
                    .expect("it was just added")
                    .push(entry);
                check_dimension(all.len())?;
            }
        }
    }
    all.iter_mut().for_each(|pattern| {
        pattern.push(Vec::new());
        pattern.reverse();
    });
    Ok(all)
}

/// The difference of the two compositions.
fn commutator(a: &Operator, b: &Operator) -> Operator {
    let mut entries = BTreeMap::<[usize; 2], QQ>::new();
    for (first, second, sign) in [(b, a, 1), (a, b, -1)] {
        let mut by_source = HashMap::<usize, Vec<_>>::new();
        second.iter().for_each(|entry| by_source.entry(entry.0).or_default().push(entry));
        for (from, via, x) in first {
            for (_, to, y) in by_source.get(via).into_iter().flatten() {
                *entries.entry([*from, *to]).or_insert(0.into()) += x * y * QQ::from(sign);
            }
        }
    }
    entries
        .into_iter()
        .filter(|entry| !entry.1.is_zero())
        .map(|([from, to], value)| (from, to, value))
        .gather()
}

impl RationalRepresentation {
    /// The irreducible representation with this highest weight, which has n entries. `[d, 0, ..]` gives the
    /// symmetric power of degree d, and `[1, 1, 0, ..]` the second exterior one. The basis is that of Gelfand
    /// and Tsetlin (Mol06), with the highest weight first.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] if the entries increase or there are none, and [`Error::Unsupported`]
    /// beyond 65,536 dimensions.
    pub fn schur(highest_weight: &[i64]) -> Result<Self> {
        let is_small = highest_weight.iter().all(|entry| entry.unsigned_abs() <= MAX_ENTRY);
        if !(1..=MAX_SIZE).contains(&highest_weight.len())
            || !highest_weight.is_sorted_by(|a, b| a >= b)
            || !is_small
        {
            return Err(Error::InvalidArgument(
                "a highest weight has 1 to 1,024 entries within 2^30 of 0, which do not increase"
                    .into(),
            ));
        }
        let patterns = patterns(highest_weight)?;
        let index: HashMap<_, usize> = patterns.iter().zip(0..).collect();
        let operator = |k: usize, step: i64| -> Result<Operator> {
            let mut entries = Vec::new();
            for (from, i) in (0..patterns.len()).flat_map(|from| (0..k).map(move |i| (from, i))) {
                Meter::current().check()?;
                let mut pattern = patterns[from].clone();
                let gap = |row: usize, j: usize| {
                    QQ::from(patterns[from][k][i] - patterns[from][row][j] + j as i64 - i as i64)
                };
                pattern[k][i] += step;
                let Some(&to) = index.get(&pattern) else { continue };
                let row = k.wrapping_add_signed(step as isize);
                let numerator = (0..row).fold(QQ::from(-step), |product, j| product * gap(row, j));
                entries.push((
                    from,
                    to,
                    (0..k).filter(|&j| j != i).fold(numerator, |quotient, j| quotient / gap(k, j)),
                ));
            }
            Ok(entries)
        };
        let weight = |pattern: &Vec<Vec<i64>>| {
            pattern
                .windows(2)
                .map(|rows| rows[1].iter().sum::<i64>() - rows[0].iter().sum::<i64>())
                .gather()
        };
        Ok(RationalRepresentation {
            operators: (1..highest_weight.len())
                .map(|k| Ok([operator(k, -1)?, operator(k, 1)?]))
                .gather::<Result<_>>()?,
            weights: patterns.iter().map(weight).gather(),
            recipe: vec![Construction::Schur(highest_weight.to_vec())],
        })
    }

    /// The n of GL(n).
    pub fn n(&self) -> usize {
        self.operators.len() + 1
    }

    /// The number of basis vectors.
    pub fn dimension(&self) -> usize {
        self.weights.len()
    }

    /// For each basis vector, the exponents of the monomial by which a diagonal matrix scales it.
    pub fn weights(&self) -> &[Vec<i64>] {
        &self.weights
    }

    /// The character, as each weight with its multiplicity, in decreasing order.
    pub fn character(&self) -> Vec<(Vec<i64>, usize)> {
        tally(self.weights.iter().map(|weight| (weight.clone(), 1)).gather())
    }

    /// The highest weight of each irreducible summand with its multiplicity, in decreasing order.
    pub fn decomposition(&self) -> Vec<(Vec<i64>, usize)> {
        // By Weyl's character formula, a weight counts with the sign that sorts it once it is shifted.
        let signed = |weight: &Vec<i64>| {
            let mut shifted: Vec<i64> = weight.iter().zip(0..).map(|(entry, i)| entry - i).gather();
            let sign = (0..shifted.len())
                .flat_map(|i| (0..i).map(move |j| (j, i)))
                .map(|(j, i)| (shifted[j] - shifted[i]).signum())
                .product();
            shifted.sort_unstable();
            (shifted.iter().rev().zip(0..).map(|(entry, i)| entry + i).gather(), sign)
        };
        tally(self.weights.iter().map(signed).gather())
    }

    /// The dual representation, in the dual basis.
    #[must_use]
    pub fn dual(&self) -> Self {
        let dual = |operator: &Operator| {
            operator.iter().map(|(from, to, value)| (*to, *from, -value)).gather()
        };
        RationalRepresentation {
            weights: self
                .weights
                .iter()
                .map(|weight| weight.iter().map(|entry| -entry).gather())
                .gather(),
            operators: self.operators.iter().map(|pair| pair.each_ref().map(dual)).gather(),
            recipe: [&self.recipe[..], &[Construction::Dual]].concat(),
        }
    }

    fn combined(
        &self,
        other: &Self,
        step: Construction,
        weights: Vec<Vec<i64>>,
        combine: &dyn Fn(&Operator, &Operator) -> Operator,
    ) -> Result<Self> {
        if self.n() != other.n() {
            return Err(Error::InvalidArgument(format!(
                "one representation is of GL({}) and the other of GL({})",
                self.n(),
                other.n()
            )));
        }
        check_dimension(weights.len())?;
        let operators = self
            .operators
            .iter()
            .zip(&other.operators)
            .map(|(a, b)| [0, 1].map(|i| combine(&a[i], &b[i])))
            .gather();
        Ok(RationalRepresentation {
            weights,
            operators,
            recipe: [&self.recipe[..], &other.recipe, &[step]].concat(),
        })
    }

    /// The direct sum, with this basis before the other.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] if n differs, and [`Error::Unsupported`] if the dimension exceeds 65,536.
    pub fn sum(&self, other: &Self) -> Result<Self> {
        let own = self.dimension();
        self.combined(
            other,
            Construction::Sum,
            [&self.weights[..], &other.weights].concat(),
            &|a, b| {
                a.iter()
                    .cloned()
                    .chain(b.iter().map(|(from, to, value)| (own + from, own + to, value.clone())))
                    .gather()
            },
        )
    }

    /// The tensor product, whose basis is that of the entries of a matrix by rows.
    ///
    /// # Errors
    /// As [`sum`](Self::sum).
    pub fn tensor(&self, other: &Self) -> Result<Self> {
        let (own, width) = (self.dimension(), other.dimension());
        check_dimension(own * width)?;
        let weights = self.weights.iter().flat_map(|a| {
            other.weights.iter().map(move |b| a.iter().zip(b).map(|(a, b)| a + b).gather())
        });
        self.combined(other, Construction::Tensor, weights.gather(), &|a, b| {
            let left = a.iter().flat_map(|(from, to, value)| {
                (0..width).map(move |j| (from * width + j, to * width + j, value.clone()))
            });
            left.chain(b.iter().flat_map(|(from, to, value)| {
                (0..own).map(move |i| (i * width + from, i * width + to, value.clone()))
            }))
            .gather()
        })
    }

    pub(super) fn unit(&self, i: usize, j: usize) -> Result<Operator> {
        Ok(match i.abs_diff(j) {
            _ if i.max(j) >= self.n() => {
                return Err(Error::InvalidArgument(format!(
                    "a matrix of size {} has no entry ({i}, {j})",
                    self.n()
                )));
            }
            0 => self.weights.iter().zip(0..).map(|(weight, a)| (a, a, weight[i].into())).gather(),
            1 => self.operators[i.min(j)][usize::from(i < j)].clone(),
            _ => commutator(&self.unit(i, i.midpoint(j))?, &self.unit(i.midpoint(j), j)?),
        })
    }

    /// The action of the matrix unit Eᵢⱼ of the Lie algebra, counted from 0. Each column is the image of a
    /// basis vector.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] if an index is n or more.
    pub fn lie_action(&self, i: usize, j: usize) -> Result<Matrix<QQ>> {
        let entries: HashMap<_, _> =
            self.unit(i, j)?.into_iter().map(|(from, to, value)| ((to, from), value)).collect();
        Matrix::from_fn((), self.dimension(), self.dimension(), |row, column| {
            entries.get(&(row, column)).cloned().unwrap_or(0.into())
        })
    }

    #[cfg(feature = "serde")]
    pub(crate) fn from_recipe(recipe: &[Construction]) -> Result<Self> {
        let malformed = || Error::InvalidData("the steps make no representation".into());
        let mut stack = Vec::new();
        for step in recipe {
            let mut pop = || stack.pop().ok_or_else(malformed);
            let made = match step {
                Construction::Schur(weight) => Self::schur(weight)?,
                Construction::Dual => Self::dual(&pop()?),
                Construction::Sum => pop().and_then(|right| pop()?.sum(&right))?,
                Construction::Tensor => pop().and_then(|right| pop()?.tensor(&right))?,
            };
            stack.push(made);
        }
        stack.pop().filter(|_| stack.is_empty()).ok_or_else(malformed)
    }
}

/// The nonzero sums for each weight, in decreasing order.
fn tally(mut signed: Vec<(Vec<i64>, i64)>) -> Vec<(Vec<i64>, usize)> {
    signed.sort_unstable();
    let sums = signed
        .chunk_by(|a, b| a.0 == b.0)
        .rev()
        .map(|equal| (equal[0].0.clone(), equal.iter().map(|pair| pair.1).sum::<i64>() as usize));
    sums.filter(|sum| sum.1 > 0).gather()
}
