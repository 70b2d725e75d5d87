//! Bounds on the ranks of F4's matrices, from Hilbert series.
//!
//! Homogenise the generators. The first coefficient in which their Hilbert series differs from that of a
//! regular sequence of their degrees is the greater one (Fro85). So as long as the leads found have that
//! series and no degree has fallen, it bounds the next rank. A rank that reaches its bound is certain, and
//! leads that have the whole series are those of a basis.

use kernel::error::Result;
use kernel::monomial::vector::Terms;
use kernel::monomial::{HilbertNumerator, Packing};

use super::Job;

/// Beyond this sum of degrees, the series of a regular sequence is not worth its terms.
const MAX_DEGREES: u64 = 1 << 9;

/// What is known before a step.
pub enum Forecast {
    /// The basis is complete.
    Done,
    AtMost(usize),
    Unknown,
}

pub struct Bounds {
    goal: HilbertNumerator,
    /// That of the leads so far.
    series: HilbertNumerator,
    /// Whether the job gave the goal. Otherwise it is that of a regular sequence.
    pub is_given: bool,
}

impl Bounds {
    /// `None` if there is no bound. The generators have these degrees.
    pub fn new(job: &Job<'_>, degrees: impl Iterator<Item = u64> + Clone) -> Option<Bounds> {
        let applies = job.layout.is_weighted()
            && job.layout.terms() == Terms::Ring
            && job.only_degree.is_none()
            && degrees.clone().fold(0, u64::saturating_add) <= MAX_DEGREES;
        let regular = || applies.then(|| HilbertNumerator::one().times_factors(degrees));
        let goal = job.series.cloned().or_else(regular)?;
        Some(Bounds { goal, series: HilbertNumerator::one(), is_given: job.series.is_some() })
    }

    pub fn forecast(&self, degree: u64) -> Forecast {
        match self.series.first_excess(&self.goal) {
            None => Forecast::Done,
            Some((first, _)) if first > degree => Forecast::AtMost(0),
            Some((first, excess)) if first == degree => {
                usize::try_from(excess).map_or(Forecast::Unknown, Forecast::AtMost)
            }
            // The generators are not regular, or the prime is unlucky.
            _ => Forecast::Unknown,
        }
    }

    pub fn agrees_up_to(&self, degree: u64) -> bool {
        self.series.first_excess(&self.goal).is_none_or(|(first, _)| first > degree)
    }

    pub fn is_reached(&self) -> bool {
        self.series == self.goal
    }

    /// Counts in a new lead, with the colon of the others by it.
    pub fn adjoin(
        &mut self,
        job: &Job<'_>,
        packing: &Packing,
        lead: &[u64],
        colons: &[(u32, Vec<u64>)],
    ) -> Result<()> {
        self.series.adjoin(packing, lead, colons, &job.layout.weights(), job.meter)
    }
}
