//! Listing a matrix group from its generators.

use std::collections::{HashMap, HashSet};

use crate::budget::Meter;
use crate::coeff::{Coeff, QQ, ZZ, integer};
use crate::error::{Error, Result};

/// The most elements that are listed.
const MAX_ORDER: usize = 100_000;

/// The longest text of a trace. It bounds the work where infinite order cannot be proved.
const MAX_TRACE_BYTES: usize = 2_000;

/// By rows.
pub type Matrix<K> = Vec<Vec<K>>;

/// The rows of all elements form the orbits of the unit vectors, which are often far smaller than
/// the group. So each row is stored and multiplied once, and an element is a list of row numbers.
#[derive(Debug)]
pub struct Elements<K> {
    pub rows: Vec<Vec<K>>,
    /// The identity comes first.
    pub elements: Vec<Vec<usize>>,
}

impl<K: Coeff> Elements<K> {
    /// The closure of invertible `n` × `n` matrices under products. If it is finite, it is a group.
    pub fn generated_by(ctx: &K::Ctx, n: usize, generators: &[Matrix<K>]) -> Result<Self> {
        let unit = |i| (0..n).map(|j| integer(ctx, (i == j).into())).collect();
        let mut rows: Vec<Vec<K>> = (0..n).map(unit).collect();
        let mut numbers: HashMap<_, _> = rows.iter().cloned().zip(0..).collect();
        let mut products = HashMap::new();
        let mut elements = vec![(0..n).collect::<Vec<_>>()];
        let mut seen: HashSet<_> = elements.iter().cloned().collect();
        let mut traces = HashSet::new();
        let (mut charge, mut row_bytes) = (Meter::current().charge(0)?, 0);
        let mut next = 0;
        while next < elements.len() {
            charge.set(2 * (row_bytes + elements.len() * n * size_of::<usize>()))?;
            for (which, generator) in generators.iter().enumerate() {
                let mut product = elements[next].clone();
                for number in &mut product {
                    *number = *products.entry((*number, which)).or_insert_with(|| {
                        let row = row_times(ctx, &rows[*number], generator);
                        *numbers.entry(row).or_insert_with_key(|row| {
                            row_bytes += size_of_val(&row[..])
                                + row.iter().map(K::heap_bytes).sum::<usize>();
                            rows.push(row.clone());
                            rows.len() - 1
                        })
                    });
                }
                if !seen.insert(product.clone()) {
                    continue;
                }
                let diagonal = product.iter().enumerate().map(|(i, &number)| &rows[number][i]);
                let trace: K = diagonal.fold(integer(ctx, 0), |sum, entry| sum + entry);
                if traces.insert(trace.clone()) {
                    check_trace(ctx, n, &trace)?;
                }
                if elements.len() == MAX_ORDER {
                    return Err(Error::GroupTooLarge { limit: MAX_ORDER as u64 });
                }
                elements.push(product);
            }
            next += 1;
        }
        Ok(Elements { rows, elements })
    }
}

fn row_times<K: Coeff>(ctx: &K::Ctx, row: &[K], matrix: &Matrix<K>) -> Vec<K> {
    let mut product: Vec<K> = vec![integer(ctx, 0); row.len()];
    for (factor, other) in row.iter().zip(matrix).filter(|(factor, _)| !factor.is_zero()) {
        product.iter_mut().zip(other).for_each(|(sum, entry)| sum.add_product(factor, entry));
    }
    product
}

/// In characteristic 0 a matrix of finite order is diagonalisable with roots of unity as
/// eigenvalues. So a rational trace is an integer in `-n..=n`, and only the identity, which is
/// never passed here, has trace `n`.
fn check_trace<K: Coeff>(ctx: &K::Ctx, n: usize, trace: &K) -> Result<()> {
    let text = trace.to_string();
    // The text only proposes a rational value, and arithmetic in the field confirms it.
    let rational = text.parse::<QQ>().ok().filter(|q| {
        K::from_integer(ctx, &q.denominator()) * trace == K::from_integer(ctx, &q.numerator())
    });
    if let Some(q) = rational.filter(|_| K::characteristic(ctx).is_zero()) {
        let is_possible =
            q.denominator() == ZZ::from(1) && (-QQ::from(n)..QQ::from(n)).contains(&q);
        if !is_possible {
            return Err(Error::InfiniteGroup);
        }
    }
    if text.len() > MAX_TRACE_BYTES {
        return Err(Error::Unsupported(format!(
            "a group with a trace of over {MAX_TRACE_BYTES} characters, which is probably infinite"
        )));
    }
    Ok(())
}
