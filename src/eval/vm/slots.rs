//! Sets of the slots of a frame.

use smallvec::SmallVec;

/// Sparse, since a long function has many slots, and few of them are live at once. Each entry is
/// the index of a run of 64 slots and their bits, in order.
#[derive(Clone, Default, PartialEq)]
pub struct SlotSet(SmallVec<[(u32, u64); 1]>);

impl SlotSet {
    fn run(&mut self, index: u32) -> &mut u64 {
        let found = self.0.binary_search_by_key(&index, |run| run.0);
        let position = found.unwrap_or_else(|position| {
            self.0.insert(position, (index, 0));
            position
        });
        &mut self.0[position].1
    }

    pub fn insert(&mut self, slot: u32) {
        *self.run(slot / 64) |= 1 << (slot % 64);
    }

    pub fn remove(&mut self, slot: u32) {
        *self.run(slot / 64) &= !(1 << (slot % 64));
        self.0.retain(|run| run.1 != 0);
    }

    pub fn include(&mut self, other: &SlotSet) {
        for &(index, bits) in &other.0 {
            *self.run(index) |= bits;
        }
    }

    /// One more than its highest slot.
    pub fn height(&self) -> u32 {
        self.0
            .last()
            .map_or(0, |&(index, bits)| index * 64 + bits.ilog2() + 1)
    }
}

/// Packs sets into the word that an instruction has for them: as their bits if those fit, and
/// otherwise as the complement of an index.
#[derive(Default)]
pub struct LiveSets(Vec<SlotSet>);

impl LiveSets {
    pub fn encode(&mut self, set: &SlotSet) -> u32 {
        if set.height() < 32 {
            return set.0.first().map_or(0, |run| run.1 as u32);
        }
        if self.0.last() != Some(set) {
            self.0.push(set.clone());
        }
        !(self.0.len() as u32 - 1)
    }

    #[inline]
    pub fn each(&self, word: u32, mut visit: impl FnMut(usize)) {
        let inline = [(0, u64::from(word))];
        let runs: &[_] = if word >> 31 == 0 {
            &inline
        } else {
            &self.0[!word as usize].0
        };
        for &(index, mut bits) in runs {
            while bits != 0 {
                visit((index * 64 + bits.trailing_zeros()) as usize);
                bits &= bits - 1;
            }
        }
    }
}
