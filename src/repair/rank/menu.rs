//! The order in which candidates are shown. `scripts/fit` uses this file too.
//!
//! Scores become chances. The next entry is the one that adds most: the chance that its place is
//! the mistake, unless that place is shown already, and the chance that its edit is the fix.

use std::collections::HashMap;
use std::hash::Hash;

/// What the right edit is worth beside the right place, and what a bare type change is. So a place
/// is shown by its edit, unless that is far less likely than "the place is right, but no edit is".
const WORTH_OF_EDIT: f32 = 2.5;
const WORTH_OF_TYPE_CHANGE: f32 = 0.12;

pub struct Entry<Place> {
    pub place: Place,
    /// The same for entries that come to the same program. Only one of them is shown.
    pub program: u64,
    pub is_edit: bool,
    pub score: f32,
}

/// Gives the indices of the entries, the first to show first.
pub struct Menu<'e, Place> {
    entries: &'e [Entry<Place>],
    /// The entries not yet shown, each with its own chance.
    waiting: Vec<(usize, f32)>,
    places: HashMap<&'e Place, f32>,
    programs: HashMap<u64, f32>,
}

impl<'e, Place: Eq + Hash> Menu<'e, Place> {
    pub fn new(entries: &'e [Entry<Place>]) -> Self {
        let best = entries
            .iter()
            .map(|entry| entry.score)
            .fold(f32::MIN, f32::max);
        let chances = entries.iter().map(|entry| (entry.score - best).exp());
        let waiting: Vec<(usize, f32)> = chances.enumerate().collect();
        let (mut places, mut programs) = (HashMap::new(), HashMap::new());
        for (entry, &(_, chance)) in entries.iter().zip(&waiting) {
            *places.entry(&entry.place).or_default() += chance;
            *programs.entry(entry.program).or_default() += chance;
        }
        Menu {
            entries,
            waiting,
            places,
            programs,
        }
    }

    fn worth(&self, (index, chance): (usize, f32)) -> f32 {
        let entry = &self.entries[index];
        match (self.places.get(&entry.place), entry.is_edit) {
            (place, true) => {
                place.unwrap_or(&0.0)
                    + WORTH_OF_EDIT * self.programs[&entry.program]
                    + chance / 100.0
            }
            (Some(place), false) => place + WORTH_OF_TYPE_CHANGE * chance,
            (None, false) => chance / 1000.0,
        }
    }
}

impl<Place: Eq + Hash> Iterator for Menu<'_, Place> {
    type Item = usize;

    fn next(&mut self) -> Option<usize> {
        let worths = self
            .waiting
            .iter()
            .rev()
            .map(|&one| (one.0, self.worth(one)));
        let (index, _) = worths.max_by(|a, b| a.1.total_cmp(&b.1))?;
        let (entries, shown) = (self.entries, &self.entries[index]);
        self.places.remove(&shown.place);
        self.waiting
            .retain(|other| entries[other.0].program != shown.program);
        Some(index)
    }
}
