//! From errors to suggestions: drafting edits, verifying them and ranking them.

pub mod declarations;
pub mod slips;
