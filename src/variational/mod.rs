//! Counter-factual typing: which places, if they had other types, would make an error go away.
//!
//! A *variant* is a set of changed places. One pass of the solver types up to 128 of them, and
//! solves again only the units that they can affect.

mod rerun;
mod search;
#[cfg(test)]
mod tests;

pub use rerun::{Seed, Units};
pub use search::{Search, TypeChange};

use crate::types::constraint::PlaceId;

/// A place in a module.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Spot {
    pub unit: u32,
    pub place: PlaceId,
}
