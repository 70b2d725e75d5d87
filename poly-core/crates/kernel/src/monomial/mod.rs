//! Monomial orders, and exponent vectors packed so that an order is a comparison of words.

mod colon;
mod divisors;
mod grid;
mod hilbert;
pub mod ideal;
mod layout;
mod order;
mod packing;
mod parts;
mod sieve;
mod table;
pub mod vector;

pub use colon::minimal_colons;
pub use divisors::Divisors;
pub use grid::{Extent, Grid};
pub use hilbert::HilbertNumerator;
pub use layout::Layout;
pub use order::{Form, Order};
pub use packing::{Fixed, Packing, Width};
pub use parts::{OrderPart, order_parts};
pub use table::Table;

/// The greatest exponent of one variable.
pub const MAX_EXPONENT: u32 = (1 << 31) - 1;

/// Whether `a` divides `b`, on plain exponent vectors.
pub fn divides(a: &[u32], b: &[u32]) -> bool {
    a.iter().zip(b).all(|(a, b)| a <= b)
}
