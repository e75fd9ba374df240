//! Solves a part of a checked module again: some units, and then those that their types reach.

use std::collections::{BTreeMap, BTreeSet};

use rustc_hash::FxHashMap;

use super::Spot;
use crate::source::Span;
use crate::syntax::Global;
use crate::syntax::ast::Extensions;
use crate::types::Checked;
use crate::types::constraint::{Constraints, Place};
use crate::types::solve::{Mask, Setting, Solved, Solver};

const MOST_TIED: usize = 12;

/// A module's units, and how they depend on each other.
pub struct Units<'a> {
    pub all: &'a [Constraints],
    pub checked: &'a Checked,
    setting: Setting<'a>,
    definers: FxHashMap<Global, u32>,
    users: FxHashMap<Global, Vec<u32>>,
    /// The units that define or use a restricted value. Each may decide the others' types, so they
    /// are solved all together or not at all.
    tangled: Vec<u32>,
    /// For each unit, whether a change in it can reach a tangled one.
    entangling: Vec<bool>,
}

/// Why a unit is solved again.
pub enum Seed<M> {
    /// For each place, the variants that change it.
    Varied(Vec<M>),
    Replaced(Vec<Constraints>),
    /// Replaced, along with its signature.
    Redeclared(Vec<Constraints>),
}

/// What stands at a changed place.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Holes {
    /// A hole, which makes its definition as polymorphic as can be.
    General,
    /// A value of one type, which the uses of its definition decide.
    Pinned,
}

pub struct Rerun<'a, M> {
    pub solver: Solver<'a, M>,
    /// The units that were solved. All others are as they were.
    pub solved: FxHashMap<u32, Solved>,
}

impl<'a> Units<'a> {
    pub fn new(checked: &'a Checked, extensions: Extensions) -> Units<'a> {
        let all = &checked.units[..];
        let mut units = Units {
            all,
            checked,
            setting: Setting {
                env: &checked.env,
                extensions,
                defaults: checked.defaults.as_deref(),
            },
            definers: FxHashMap::default(),
            users: FxHashMap::default(),
            tangled: Vec::new(),
            entangling: vec![false; all.len()],
        };
        for (index, unit) in (0..).zip(all) {
            (units.definers).extend(unit.defines().map(|name| (name, index)));
        }
        for (index, unit) in (0..).zip(all) {
            for name in unit.uses().filter(|name| units.definers.contains_key(name)) {
                let users = units.users.entry(name).or_default();
                if users.last() != Some(&index) {
                    users.push(index);
                }
            }
            if checked.open[index as usize] || units.uses_open(unit) {
                units.tangled.push(index);
                units.entangling[index as usize] = true;
            }
        }
        for index in (0..all.len()).rev() {
            let reaches =
                (units.users_of(index as u32)).any(|user| units.entangling[user as usize]);
            units.entangling[index] |= reaches;
        }
        units
    }

    pub fn get(&self, unit: u32) -> &'a Constraints {
        &self.all[unit as usize]
    }

    pub fn place(&self, spot: Spot) -> &'a Place {
        self.get(spot.unit).place(spot.place)
    }

    /// The unit whose equations or own signature lie at an offset. It takes time in their number.
    pub fn at(&self, offset: u32) -> Option<u32> {
        let holding = (0..).zip(self.all).filter_map(|(index, unit)| {
            let own = unit.signature().filter(|it| it.context.is_some());
            let mut spans = own
                .map(|signature| signature.span)
                .into_iter()
                .chain([unit.span]);
            let span = spans.find(|span| span.contains(Span::at(offset)))?;
            Some((span.range().len(), index))
        });
        holding.min().map(|found| found.1)
    }

    pub fn definer(&self, name: Global) -> Option<u32> {
        self.definers.get(&name).copied()
    }

    /// The units that use a name of this one.
    pub fn users_of(&self, unit: u32) -> impl Iterator<Item = u32> {
        let users = self
            .get(unit)
            .defines()
            .filter_map(|name| self.users.get(&name));
        users.flatten().copied().filter(move |&user| user != unit)
    }

    /// The units that the inferred types of these reach. An error here hides the errors there.
    pub fn downstream(&self, units: &[u32]) -> BTreeSet<u32> {
        let (mut found, mut next) = (BTreeSet::new(), units.to_vec());
        while let Some(unit) = next.pop() {
            if self.get(unit).signature().is_none() {
                next.extend(self.users_of(unit).filter(|&user| found.insert(user)));
            }
        }
        found
    }

    /// The nearest units that share a restricted value with these, and so may decide their types.
    pub fn tied_to(&self, units: &[u32]) -> Vec<u32> {
        let (mut found, mut next) = (units.to_vec(), 0);
        while let Some(&unit) = found.get(next).filter(|_| found.len() < MOST_TIED) {
            let used = self.get(unit).uses().filter_map(|name| self.definer(name));
            let open = used
                .chain([unit])
                .filter(|&other| self.checked.open[other as usize]);
            for other in open.flat_map(|open| self.users_of(open).chain([open])) {
                if found.len() < MOST_TIED && !found.contains(&other) {
                    found.push(other);
                }
            }
            next += 1;
        }
        found
    }

    fn uses_open(&self, unit: &Constraints) -> bool {
        let mut definers = unit.uses().filter_map(|name| self.definer(name));
        definers.any(|definer| self.checked.open[definer as usize])
    }

    pub fn rerun<M: Mask>(&self, seeds: &BTreeMap<u32, Seed<M>>) -> Rerun<'a, M> {
        self.rerun_on(Solver::new(self.setting), seeds)
    }

    fn rerun_on<M: Mask>(
        &self,
        mut solver: Solver<'a, M>,
        seeds: &BTreeMap<u32, Seed<M>>,
    ) -> Rerun<'a, M> {
        let mut work: BTreeSet<u32> = seeds.keys().copied().collect();
        let entangles = |(&unit, seed): (&u32, &Seed<M>)| match seed {
            _ if self.entangling[unit as usize] => true,
            Seed::Replaced(new) | Seed::Redeclared(new) => {
                new.iter().any(|unit| self.uses_open(unit))
            }
            Seed::Varied(_) => false,
        };
        if seeds.iter().any(entangles) {
            work.extend(&self.tangled);
        }
        let mut solved = FxHashMap::default();
        while let Some(index) = work.pop_first() {
            let own = std::slice::from_ref(self.get(index));
            let (units, changed) = match seeds.get(&index) {
                Some(Seed::Replaced(new) | Seed::Redeclared(new)) => (&new[..], &[][..]),
                Some(Seed::Varied(changed)) => (own, &changed[..]),
                None => (own, &[][..]),
            };
            solver.reread_signatures(matches!(seeds.get(&index), Some(Seed::Redeclared(_))));
            for unit in units {
                solved.insert(index, solver.unit(index, unit, changed));
            }
            for name in self.get(index).defines() {
                let before = self.setting.env.value(name);
                let same = matches!(solver.schemes(name), [(only, _)] if Some(only) == before);
                if let (false, Some(users)) = (same, self.users.get(&name)) {
                    work.extend(users.iter().filter(|&&user| user > index));
                }
            }
        }
        solver.finish();
        Rerun { solver, solved }
    }

    /// Types up to 128 variants at once: bit n stands for the nth. `also` is solved in any case.
    pub fn pass(&self, variants: &[Vec<Spot>], also: &[u32], holes: Holes) -> Rerun<'a, u128> {
        let mut masks: BTreeMap<u32, Vec<u128>> = also.iter().map(|&u| (u, Vec::new())).collect();
        for (bit, variant) in variants.iter().enumerate() {
            for spot in variant {
                let changed = masks.entry(spot.unit).or_default();
                changed.resize(self.get(spot.unit).places.len(), 0);
                changed[spot.place.0 as usize] |= 1 << bit;
            }
        }
        let seeds = masks.into_iter().map(|(unit, m)| (unit, Seed::Varied(m)));
        let mut solver = Solver::new(self.setting);
        if holes == Holes::Pinned {
            solver.pin_changes();
        }
        self.rerun_on(solver, &seeds.collect())
    }
}
