//! The fast paths inside the lower crates, against their slow twins.

mod arithmetic;
mod bases;
mod dense;
mod f4;
mod lattice;
mod lifting;
mod monomial;
mod ranks;
mod walk;
