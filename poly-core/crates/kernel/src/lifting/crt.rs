//! Chinese remaindering of many numbers over one list of primes below 2^30.
//!
//! With M the product of the primes and y_i = r_i / (M / p_i) modulo p_i, the number is the sum of
//! y_i * M / p_i, less the multiple of M that the sum of y_i / p_i gives.

use dashu_int::{IBig, UBig};

use crate::arithmetic::{Arithmetic, Small};
use crate::gather::Gather;

/// Up to this many primes, the cofactors are tabled. That takes their number squared in space.
const LEAF: usize = 128;

pub struct Crt<'a> {
    fields: &'a [Small],
    /// 1 / (M / p_i) modulo p_i.
    inverses: Vec<u32>,
    reciprocals: Vec<f64>,
    tree: Tree,
}

struct Tree {
    product: UBig,
    node: Node,
}

enum Node {
    /// For each word, from the lowest, that word of the cofactor of each pair of primes.
    Leaf(Vec<u64>),
    Split(Box<[Tree; 2]>),
}

fn pair_product(pair: &[Small]) -> u64 {
    pair.iter().map(Small::modulus).product()
}

impl Tree {
    fn new(fields: &[Small]) -> Tree {
        if fields.len() > LEAF {
            let (left, right) = fields.split_at(fields.len() / 2);
            let halves = [Tree::new(left), Tree::new(right)];
            return Tree {
                product: &halves[0].product * &halves[1].product,
                node: Node::Split(halves.into()),
            };
        }
        let product =
            fields.chunks(2).fold(UBig::ONE, |product, pair| product * pair_product(pair));
        let pairs = fields.len().div_ceil(2);
        let mut table = vec![0; pairs * product.to_le_bytes().len().div_ceil(8)];
        for (i, pair) in fields.chunks(2).enumerate() {
            for (place, &byte) in (&product / pair_product(pair)).to_le_bytes().iter().enumerate() {
                table[place / 8 * pairs + i] |= u64::from(byte) << (place % 8 * 8);
            }
        }
        Tree { product, node: Node::Leaf(table) }
    }

    /// Appends, for each prime, the product of all others modulo it. `outer` stands for the primes
    /// outside this tree.
    fn cofactors(&self, fields: &[Small], outer: UBig, out: &mut Vec<u32>) {
        match &self.node {
            Node::Leaf(_) => out.extend(fields.iter().map(|field| {
                let inner = &self.product / field.modulus();
                field.mul(&field.residue(outer.as_ibig()), &field.residue(inner.as_ibig()))
            })),
            Node::Split(halves) => {
                let ([left, right], parts) = (&**halves, fields.split_at(fields.len() / 2));
                left.cofactors(parts.0, &outer * &right.product % &left.product, out);
                right.cofactors(parts.1, outer * &left.product % &right.product, out);
            }
        }
    }

    /// Appends `n` modulo each prime.
    fn residues(&self, fields: &[Small], n: &UBig, out: &mut Vec<u32>) {
        match &self.node {
            Node::Leaf(_) => out.extend(fields.iter().map(|field| field.residue(n.as_ibig()))),
            Node::Split(halves) => {
                let (left, right) = fields.split_at(fields.len() / 2);
                halves[0].residues(left, &(n % &halves[0].product), out);
                halves[1].residues(right, &(n % &halves[1].product), out);
            }
        }
    }

    /// The sum of `y[i] * product / p_i`.
    fn sum(&self, fields: &[Small], y: &[u32]) -> UBig {
        let table = match &self.node {
            Node::Leaf(table) => table,
            Node::Split(halves) => {
                let ([left, right], middle) = (&**halves, fields.len() / 2);
                return left.sum(&fields[..middle], &y[..middle]) * &right.product
                    + right.sum(&fields[middle..], &y[middle..]) * &left.product;
            }
        };
        let mut weights = [0; LEAF / 2];
        for ((weight, pair), y) in weights.iter_mut().zip(fields.chunks(2)).zip(y.chunks(2)) {
            *weight = match (pair, y) {
                ([p, q], &[a, b]) => u64::from(a) * q.modulus() + u64::from(b) * p.modulus(),
                _ => y[0].into(),
            };
        }
        let mut bytes = [0; 4 * LEAF + 16];
        let mut length = 0;
        let mut carry = 0_u128;
        for row in table.chunks_exact(fields.len().div_ceil(2)) {
            let mut wraps = 0_u64;
            for (&word, &weight) in row.iter().zip(&weights) {
                let (sum, wrapped) = carry.overflowing_add(u128::from(word) * u128::from(weight));
                (carry, wraps) = (sum, wraps + u64::from(wrapped));
            }
            bytes[length..length + 8].copy_from_slice(&(carry as u64).to_le_bytes());
            (length, carry) = (length + 8, carry >> 64 | u128::from(wraps) << 64);
        }
        bytes[length..length + 16].copy_from_slice(&carry.to_le_bytes());
        UBig::from_le_bytes(&bytes[..length + 16])
    }
}

impl<'a> Crt<'a> {
    /// The primes are distinct.
    pub fn new(fields: &'a [Small]) -> Self {
        let tree = Tree::new(fields);
        let mut cofactors = Vec::new();
        tree.cofactors(fields, UBig::ONE, &mut cofactors);
        let inverses =
            fields.iter().zip(&cofactors).map(|(field, cofactor)| field.inv(cofactor)).gather();
        let reciprocals = fields.iter().map(|field| 1.0 / field.modulus() as f64).gather();
        Crt { fields, inverses, reciprocals, tree }
    }

    pub fn fields(&self) -> &'a [Small] {
        self.fields
    }

    pub fn modulus(&self) -> &UBig {
        &self.tree.product
    }

    /// What makes `combine` multiply by `scale`.
    pub fn multipliers(&self, scale: &UBig) -> Vec<u32> {
        let mut residues = Vec::with_capacity(self.fields.len());
        self.tree.residues(self.fields, scale, &mut residues);
        self.fields
            .iter()
            .zip(residues)
            .zip(&self.inverses)
            .map(|((field, r), inverse)| field.mul(&r, inverse))
            .gather()
    }

    /// The scaled number whose residue modulo the i-th prime is `residues[i][term]`. It is the least
    /// in size, unless that is close to half the modulus.
    pub fn combine(&self, multipliers: &[u32], residues: &[Vec<u32>], term: usize) -> IBig {
        let each = self.fields.iter().zip(multipliers).zip(residues);
        let y: Vec<u32> =
            each.map(|((field, multiplier), row)| field.mul(multiplier, &row[term])).gather();
        let turns: f64 = y.iter().zip(&self.reciprocals).map(|(&y, r)| f64::from(y) * r).sum();
        IBig::from(self.tree.sum(self.fields, &y)) - self.modulus() * (turns + 0.5) as u64
    }
}
