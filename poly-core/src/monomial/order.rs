//! Monomial orders, and their description by linear forms.

use std::fmt;
use std::ops::Range;

use dashu_int::IBig;

use crate::error::{Error, Result};

/// A monomial order. The variable declared first is the greatest, unless weights say otherwise.
///
/// It prints as [`ring!`](crate::ring!) writes it.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Order {
    /// Lexicographic.
    Lex,
    /// By total degree, then lexicographic.
    GrLex,
    /// By total degree, then the smaller exponent of the last variable that differs wins.
    #[default]
    GrevLex,
    /// By the degree with these positive weights, one per variable, then by `GrevLex`.
    Weighted(Vec<u32>),
    /// By the dot product of the exponents with each row in turn. The columns must be
    /// independent, and the first nonzero entry of each must be positive.
    Matrix(Vec<Vec<i64>>),
    /// The product order: consecutive blocks of variables, each with its size and its order.
    Block(Vec<(usize, Order)>),
    /// By the degree in this many leading variables, then by `GrevLex`.
    Elimination(usize),
}

/// A linear form in the exponents. Its weights are positive and sum to less than 2^32, so its
/// value is below 2^63 and grows with divisibility.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Form {
    pub weights: Vec<(usize, u64)>,
    /// The smaller value makes the greater monomial.
    pub reversed: bool,
}

impl Form {
    pub fn degree(variables: Range<usize>) -> Form {
        Form { weights: variables.map(|v| (v, 1)).collect(), reversed: false }
    }

    pub fn exponent(variable: usize, reversed: bool) -> Form {
        Form { weights: vec![(variable, 1)], reversed }
    }

    pub fn weighted(start: usize, row: impl Iterator<Item = i128> + Clone) -> Result<Form> {
        if row.clone().fold(0, i128::saturating_add) >= 1 << 32 {
            return invalid("the weights of a row must sum to less than 2^32".into());
        }
        let weights = (start..).zip(row).filter(|&(_, w)| w != 0).map(|(v, w)| (v, w as u64));
        Ok(Form { weights: weights.collect(), reversed: false })
    }

    #[inline]
    pub fn value(&self, exponents: &[u32]) -> u64 {
        self.weights.iter().map(|&(v, weight)| weight * u64::from(exponents[v])).sum()
    }
}

fn invalid<T>(why: String) -> Result<T> {
    Err(Error::InvalidOrder(why))
}

impl Order {
    /// Forms that are compared in turn. Every exponent is one of them, so it can be read back.
    pub(super) fn forms(&self, variables: Range<usize>) -> Result<Vec<Form>> {
        let (start, n) = (variables.start, variables.len());
        let lex = variables.clone().map(|v| Form::exponent(v, false));
        let degree = [Form::degree(variables.clone())].into_iter();
        let revlex = variables.clone().rev().map(|v| Form::exponent(v, true));
        let then_grevlex = |first| [first].into_iter().chain(degree.clone()).chain(revlex.clone());
        Ok(match self {
            Order::Lex => lex.collect(),
            Order::GrLex => degree.chain(lex).collect(),
            Order::GrevLex => degree.chain(revlex).collect(),
            Order::Weighted(weights) if weights.len() != n => {
                return invalid(format!("{} weights for {n} variables", weights.len()));
            }
            Order::Weighted(weights) if weights.contains(&0) => {
                return invalid("weights must be positive".into());
            }
            Order::Weighted(weights) => {
                then_grevlex(Form::weighted(start, weights.iter().map(|&w| w.into()))?).collect()
            }
            Order::Elimination(k) if *k > n => {
                return invalid(format!("cannot eliminate {k} of {n} variables"));
            }
            Order::Elimination(k) => then_grevlex(Form::degree(start..start + k)).collect(),
            Order::Matrix(rows) => matrix_forms(rows, start, n)?.into_iter().chain(lex).collect(),
            Order::Block(blocks) => {
                let covered: u128 = blocks.iter().map(|block| block.0 as u128).sum();
                if covered != n as u128 {
                    return invalid(format!("the blocks cover {covered} of {n} variables"));
                }
                let (mut forms, mut next) = (Vec::new(), start);
                for (size, order) in blocks {
                    forms.extend(order.forms(next..next + size)?);
                    next += size;
                }
                forms
            }
        })
    }
}

/// Adding an earlier row to a later one keeps the order, and clears negative entries.
fn matrix_forms(rows: &[Vec<i64>], start: usize, n: usize) -> Result<Vec<Form>> {
    if let Some(row) = rows.iter().find(|row| row.len() != n) {
        return invalid(format!("a row has {} entries for {n} variables", row.len()));
    }
    if !has_independent_columns(rows, n) {
        return invalid("the matrix is singular, so some monomials tie".into());
    }
    let (mut cleared, mut forms) = (Vec::<Vec<i128>>::new(), Vec::new());
    for row in rows {
        let mut row: Vec<i128> = row.iter().map(|&entry| entry.into()).collect();
        while let Some(column) = row.iter().position(|&entry| entry < 0) {
            let Some(earlier) = cleared.iter().find(|earlier| earlier[column] > 0) else {
                let column = column + 1;
                return invalid(format!(
                    "not a well-order: the first nonzero entry of column {column} is negative"
                ));
            };
            let times = (earlier[column] - 1 - row[column]) / earlier[column];
            row.iter_mut().zip(earlier).for_each(|(entry, above)| *entry += times * above);
        }
        forms.push(Form::weighted(start, row.iter().copied())?);
        cleared.push(row);
    }
    Ok(forms)
}

/// Bareiss' fraction-free elimination.
fn has_independent_columns(rows: &[Vec<i64>], n: usize) -> bool {
    let mut rows: Vec<Vec<IBig>> =
        rows.iter().map(|row| row.iter().map(|&entry| entry.into()).collect()).collect();
    let mut previous = IBig::ONE;
    for column in 0..n {
        let Some(found) = rows.iter().position(|row| !row[column].is_zero()) else { return false };
        let pivot = rows.swap_remove(found);
        for row in &mut rows {
            for j in column + 1..n {
                row[j] = (&row[j] * &pivot[column] - &row[column] * &pivot[j]) / &previous;
            }
        }
        previous = pivot[column].clone();
    }
    true
}

impl fmt::Display for Order {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (name, parts): (_, Vec<String>) = match self {
            Order::Matrix(rows) => return write!(f, "Matrix{rows:?}"),
            Order::Weighted(weights) => ("Weighted", weights.iter().map(u32::to_string).collect()),
            Order::Block(blocks) => {
                ("Block", blocks.iter().map(|(size, order)| format!("{size}: {order}")).collect())
            }
            plain => return write!(f, "{plain:?}"),
        };
        write!(f, "{name}({})", parts.join(", "))
    }
}
