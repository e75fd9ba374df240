//! From errors to suggestions: drafting edits, verifying them and ranking them.
//!
//! No edit leaves this module unverified. Its budgets count steps, so the same text always gets the
//! same suggestions.

mod candidate;
mod combine;
mod declarations;
mod draft;
mod families;
mod fillers;
mod fit;
mod focus;
mod forms;
mod locals;
mod mend;
mod propose;
mod rank;
mod scene;
pub mod slips;
mod splice;
mod synonyms;
mod verify;
mod vet;

use std::sync::atomic::{AtomicBool, Ordering};

pub use scene::Setting;

use crate::analysis::{Analysis, Reader};
use crate::report::{prefix_name, show_scheme};
use crate::syntax::{Global, SyntaxError};
use crate::types::Scheme;

/// The steps that all the errors of one text may take together: a second or two.
const BUDGET: u64 = 60_000_000;

/// The steps that a whole analysis costs: so many to start, and so many for each byte.
const STEPS_TO_ANALYSE: (u64, u64) = (4_000, 7);

/// How many of an error's suggestions are wanted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Extent {
    /// The first ten.
    Best,
    All,
    /// Every candidate before merging, with its features: what the weights are fitted on.
    Candidates,
}

/// Finds the suggestions for the errors of one text.
pub struct Repairer<'a> {
    text: &'a str,
    reader: &'a dyn Reader,
    extent: Extent,
    stop: &'a AtomicBool,
    steps: u64,
}

impl<'a> Repairer<'a> {
    pub fn new(
        text: &'a str,
        reader: &'a dyn Reader,
        extent: Extent,
        stop: &'a AtomicBool,
    ) -> Repairer<'a> {
        Repairer {
            text,
            reader,
            extent,
            stop,
            steps: 0,
        }
    }

    pub fn is_spent(&self) -> bool {
        self.steps > BUDGET || self.stop.load(Ordering::Relaxed)
    }

    fn most_suggestions(&self) -> usize {
        match self.extent {
            Extent::Best => 10,
            Extent::All | Extent::Candidates => usize::MAX,
        }
    }

    fn analyse(&mut self, edited: &str) -> Result<Analysis, SyntaxError> {
        self.steps += STEPS_TO_ANALYSE.0 + STEPS_TO_ANALYSE.1 * edited.len() as u64;
        let analysis = Analysis::of(self.reader.read(edited)?);
        self.steps += analysis.checked.steps;
        Ok(analysis)
    }
}

fn signature_line(name: Global, scheme: &Scheme) -> String {
    format!("{} :: {}", prefix_name(name.name), show_scheme(scheme))
}
