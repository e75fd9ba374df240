//! What is known of one candidate, as amounts with names.

/// What is measured, and what was found, in one word or two.
pub type Key = [&'static str; 3];

#[derive(Clone, Default)]
pub struct Features(pub(super) Vec<(Key, f32)>);

impl Features {
    pub fn has(&mut self, group: &'static str, value: &'static str) {
        self.amount(group, value, 1.0);
    }

    pub fn when(&mut self, holds: bool, group: &'static str, value: &'static str) {
        self.amount(group, value, f32::from(holds));
    }

    pub fn amount(&mut self, group: &'static str, value: &'static str, amount: f32) {
        self.add([group, value, ""], amount);
    }

    /// A count that matters less and less as it grows.
    pub fn count(&mut self, group: &'static str, value: &'static str, count: usize) {
        self.amount(group, value, (count as f32).ln_1p());
    }

    pub fn add(&mut self, key: Key, amount: f32) {
        if amount != 0.0 && !key[1].is_empty() {
            self.0.push((key, amount));
        }
    }

    pub fn named(&self) -> Vec<(String, f32)> {
        let name = |key: &Key| key.join(" ").trim_end().to_owned();
        Vec::from_iter(self.0.iter().map(|(key, amount)| (name(key), *amount)))
    }
}
