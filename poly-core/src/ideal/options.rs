//! The choices that a user can make about a Gröbner basis computation.

use std::path::PathBuf;

use groebner::{Checkpoint, Method, Options};

/// How an [`Ideal`](crate::Ideal) computes its Gröbner bases.
///
/// ```
/// use poly_core::prelude::*;
///
/// ring!(R = QQ[x, y]);
/// let options = GroebnerOptions::new().method(Method::F4).proved(true);
/// let i = ideal!(R: x^2 + y^2 - 1, x*y - 2).with_options(options);
/// assert!(i.groebner_basis()?.is_proved());
/// # Ok::<(), poly_core::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[must_use]
pub struct GroebnerOptions(pub(crate) Options);

impl GroebnerOptions {
    /// [`Method::Auto`] with seed 0. The answer may be probable.
    pub fn new() -> Self {
        Self::default()
    }

    /// Picks the algorithm.
    pub fn method(self, method: Method) -> Self {
        GroebnerOptions(Options { method, ..self.0 })
    }

    /// Seeds the random choices. Runs with different seeds are independent checks of each other.
    pub fn seed(self, seed: u64) -> Self {
        GroebnerOptions(Options { seed, ..self.0 })
    }

    /// Over `QQ` or a number field `QQ(a)`, stores each finished prime in this directory and resumes from
    /// those that are there. Over other fields it has no effect.
    ///
    /// Over `QQ`, the directory belongs to the ideal that is given these options. For another ideal, ring or
    /// order, a computation fails with [`Error::Checkpoint`](crate::Error::Checkpoint) and leaves it as it
    /// is.
    pub fn checkpoint(self, directory: impl Into<PathBuf>) -> Self {
        GroebnerOptions(Options { checkpoint: Some(Checkpoint::new(directory.into())), ..self.0 })
    }

    /// Whether the answer must be proved. See
    /// [`GroebnerBasis::is_proved`](crate::GroebnerBasis::is_proved).
    pub fn proved(self, proved: bool) -> Self {
        GroebnerOptions(Options { proved, ..self.0 })
    }
}
