//! Which basis is wanted, and how.

use crate::rational::Checkpoint;

/// The algorithm for a Gröbner basis. All give the same reduced basis.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Method {
    /// A short run of Buchberger's algorithm, which settles tiny ideals, and then `F4`.
    #[default]
    Auto,
    /// Buchberger's algorithm with sugar and the Gebauer–Möller criteria, in the ring's own order.
    /// Its answer is always proved.
    Buchberger,
    /// Faugère's F4, modulo primes if the field is `QQ`. Orders such as lex are reached from
    /// grevlex. Over a field with parameters, it takes turns with Buchberger's algorithm.
    F4,
}

/// The contents of poly-core's `GroebnerOptions`, which documents them.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Options {
    pub method: Method,
    pub seed: u64,
    pub proved: bool,
    pub checkpoint: Option<Checkpoint>,
}

#[derive(Clone, Copy)]
pub struct Request<'a> {
    pub options: &'a Options,
    /// The order eliminates this many leading variables, and only polynomials without them are
    /// wanted.
    pub eliminated: usize,
    /// Pairs of a greater degree are left out. The order is then weighted, and no generator is greater.
    /// A module may still get its whole basis. In a local degree order, all greater terms count as zero, and
    /// the last generator is one of them.
    pub max_degree: Option<u64>,
    /// Whether the generators are the reduced grevlex basis, so that only the order has to change.
    pub is_grevlex_basis: bool,
}

impl<'a> Request<'a> {
    /// The whole basis, of which nothing is known.
    pub fn new(options: &'a Options) -> Self {
        Request { options, eliminated: 0, max_degree: None, is_grevlex_basis: false }
    }
}
