//! What a lift needs of the problem that it lifts.

use std::sync::Arc;

use kernel::budget::Meter;
use kernel::coeff::Prime;
use kernel::error::Result;
use kernel::monomial::Layout;
use kernel::raw::Raw;

use crate::change_of_order::ChangeOfOrder;
use crate::f4::{Job, Trace};

/// A monic basis modulo a prime.
pub struct Image {
    pub monomials: Arc<[Raw<()>]>,
    /// The entries of each monomial's coefficient. Some coefficients may be zero.
    pub coeffs: Vec<Vec<u32>>,
}

/// What the first prime teaches.
pub struct Lesson {
    /// There is one if the problem has a job.
    pub trace: Option<Trace>,
    pub image: Image,
    /// The image at the checking prime, if one was given and it takes the same course.
    pub check: Option<Image>,
}

/// Takes a prime's image, or `None` where the run takes another course than it first did.
pub type Finish<'a> = dyn Fn(Prime, Option<Image>) -> Result<()> + Sync + 'a;

/// A run of F4, a change of order, or the one and then the other. An image is `None` if the prime is
/// plainly unlucky.
pub trait Task: Sync {
    fn job(&self) -> Option<Job<'_>>;

    fn change(&self) -> Option<&ChangeOfOrder<'_>>;

    /// The number of terms of each generator.
    fn lengths(&self) -> Vec<usize>;

    /// How many rational numbers make up a coefficient.
    fn width(&self) -> usize;

    /// The bytes from which another rank gets the task. Their digest names it in a checkpoint.
    fn encode(&self) -> Vec<u8>;

    /// The image by a full run, which owes nothing to any other prime.
    fn solve(&self, prime: Prime, meter: &Meter) -> Result<Option<Image>>;

    /// The image at the checking prime is as sure as that of a full run.
    fn learn(&self, prime: Prime, check: Option<Prime>, meter: &Meter) -> Result<Option<Lesson>>;

    /// Hands over each prime's image once it is done.
    fn images(
        &self,
        trace: Option<&Trace>,
        primes: &[Prime],
        meter: &Meter,
        finish: &Finish<'_>,
    ) -> Result<()>;

    /// That of the images.
    fn layout(&self) -> &Layout {
        let target = self.change().map(|change| change.target);
        target.or(self.job().map(|job| job.layout)).expect("a task has a job or a change of order")
    }
}
