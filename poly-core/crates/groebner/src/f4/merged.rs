//! Joining reduced tails to their leads again.

use std::sync::Arc;

use kernel::gather::Gather;
use kernel::monomial::Packing;

use super::matrix::{MonicRow, Tail};

/// Free columns and leading monomials, numbered together in increasing order.
pub struct Merged {
    pub monomials: Vec<u64>,
    pub numbering: Numbering,
}

/// The new numbers of the free columns, and then of the leads.
pub struct Numbering {
    pub free: usize,
    pub numbers: Vec<u32>,
}

impl Merged {
    pub fn new(packing: &Packing, free: &[u64], leads: &[u64]) -> Merged {
        let all = [free, leads].concat();
        let stride = packing.words();
        let mut monomials = Vec::new();
        let mut numbers = vec![0; all.len() / stride];
        for (&i, number) in packing.descending(&all).iter().rev().zip(0..) {
            monomials.extend_from_slice(&all[i as usize * stride..][..stride]);
            numbers[i as usize] = number;
        }
        Merged { monomials, numbering: Numbering { free: free.len() / stride, numbers } }
    }
}

impl Numbering {
    /// Each lead with its tail.
    pub fn lines<E>(&self, tails: Vec<Tail<E>>) -> Vec<MonicRow<E>> {
        let mut last: Option<[Arc<[u32]>; 2]> = None;
        let line = |(&lead, mut tail): (&u32, Tail<E>)| {
            last.take_if(|last| !Arc::ptr_eq(&last[0], &tail.columns));
            let renumbered =
                || tail.columns.iter().map(|&column| self.numbers[column as usize]).collect();
            tail.columns =
                last.get_or_insert_with(|| [tail.columns.clone(), renumbered()])[1].clone();
            tail.values.truncate(tail.columns.partition_point(|&column| column < lead));
            MonicRow { lead, tail }
        };
        self.numbers[self.free..].iter().zip(tails).map(line).gather()
    }
}
