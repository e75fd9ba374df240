//! Checks an edited text, and compares its failures with those of the original.
//!
//! Where the edits lie in the equations of one top-level group, only that group is read again, and
//! only the units that its types reach are solved again.

use std::collections::BTreeMap;
use std::mem::{Discriminant, discriminant};
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::Repairer;
use super::focus::Roots;
use super::rank::Features;
use super::rank::census::Census;
use super::scene::Scene;
use super::splice::{between, edited_span, original_offset};
use crate::names;
use crate::source::{Edit, Span};
use crate::syntax::ast::Bindings;
use crate::syntax::visit::Node;
use crate::syntax::{self, Global, Options};
use crate::types::constraint::Reason;
use crate::types::{Failure, Scheme, generate};
use crate::variational::{Seed, Units};

/// The steps that reading and generating cost for each byte of source.
const STEPS_PER_BYTE: u64 = 4;

/// What some edits do. They cause no failure, except where this error was hiding them.
#[derive(Clone)]
pub struct Effect {
    /// The failures that are gone, as indices of the module's.
    pub gone: Vec<usize>,
    /// How many failures of this error remain.
    pub left: usize,
    pub revealed: usize,
    /// What the edited definition has more of, and less. It is worked out only if `left` is 0.
    pub changes: Features,
    /// The type of the edited definition before and after, if `left` is 0 and it was sound before.
    pub retyping: Option<[Arc<Scheme>; 2]>,
    pub result: Option<Arc<Scheme>>,
    /// Whether the whole text must still be checked, for kinds or for groups, before it is shown.
    pub provisional: bool,
}

/// The state of the parts that were checked again.
struct After {
    /// Where each failure lies in the original text.
    failures: Vec<(Span, Failure)>,
    /// The units that were solved, or nothing if all were.
    solved: Option<FxHashSet<u32>>,
    result: Option<Arc<Scheme>>,
    provisional: bool,
}

#[derive(Clone, Copy)]
struct Group {
    unit: u32,
    /// Whether the edits may change its signature, and whether in any written type.
    redeclared: bool,
    typed: bool,
}

enum Recheck {
    Wrong,
    /// It takes the whole text to tell.
    Unsure,
    Done(Effect),
}

type Key = (Span, Discriminant<Reason>);

impl Repairer<'_> {
    /// The edits are sorted.
    pub(super) fn verify(&mut self, scene: &Scene, edits: &[Edit]) -> Option<Effect> {
        let Some(group) = self.group_of(scene, edits) else {
            return self.verify_whole(scene, edits);
        };
        match self.recheck_group(scene, group, edits) {
            Recheck::Wrong => None,
            Recheck::Unsure => self.verify_whole(scene, edits),
            Recheck::Done(effect) => Some(effect),
        }
    }

    /// Reads and checks the whole edited text.
    pub(super) fn verify_whole(&mut self, scene: &Scene, edits: &[Edit]) -> Option<Effect> {
        let before = scene.setting.analysis;
        let text = Edit::apply(edits, self.text);
        let after = self.analyse(&text).ok()?;
        (after.static_errors() <= before.static_errors()).then_some(())?;
        let scheme = |name| after.checked.env.value(name).cloned();
        let failures = after.checked.failures.iter();
        let state = After {
            failures: failures
                .map(|f| (original(edits, f.origin.span), f.clone()))
                .collect(),
            solved: None,
            result: scene.subject.and_then(scheme),
            provisional: false,
        };
        let mut effect = compare(scene, state)?;
        if effect.left == 0 {
            let module = &after.resolved.module;
            let units = Units::new(&after.checked, module.extensions);
            let census = Census::at(edits[0].span.start, (&Roots::of(module), &units), &text);
            effect.changes = scene.changes(edits, census);
            effect.retyping = retyping(scene, edits, scheme);
        }
        Some(effect)
    }

    /// The one top-level group whose equations or signature hold all the edits.
    fn group_of(&self, scene: &Scene, edits: &[Edit]) -> Option<Group> {
        let span = edits.first()?.span.to(edits.last()?.span);
        let (mut name, root) = (None, scene.setting.roots.around(span)?.1);
        match root {
            Node::Binding(binding) => binding.each_binder(&mut |id, _| name = name.or(id.global())),
            Node::Signature(signature) => name = signature.names.first()?.global(),
            _ => {}
        }
        let in_type = |node: &Node| matches!(node, Node::Type(_) | Node::Signature(_));
        let typed = edits.iter().any(|edit| {
            let focus = scene.setting.roots.focus(edit.span, None);
            edit.text.contains("::") || focus.is_none_or(|focus| focus.path.iter().any(in_type))
        });
        (!self.reader.is_transcript()).then_some(Group {
            unit: scene.setting.units.definer(name?)?,
            redeclared: matches!(root, Node::Signature(_)) || edits[0].text.contains("::"),
            typed,
        })
    }

    /// Reads a group's equations and signatures from the edited text.
    fn reread(
        &mut self,
        scene: &Scene,
        pieces: &[Span],
        (edits, edited): (&[Edit], &str),
    ) -> Option<Bindings> {
        let resolved = &scene.setting.analysis.resolved;
        self.steps += edited.len() as u64 / 256;
        let options = Options {
            extensions: resolved.module.extensions,
            library: false,
            literate: self.reader.is_literate(),
        };
        let (mut values, mut first_id) = (Bindings::default(), 0);
        for &piece in pieces {
            let span = edited_span(edits, piece);
            self.steps += STEPS_PER_BYTE * span.range().len() as u64;
            let parsed = syntax::parse_values(edited, span, options, first_id).ok()?;
            first_id += 4 * (span.end - span.start) + 16;
            values.signatures.extend(parsed.signatures);
            values.items.extend(parsed.items);
        }
        let errors = names::resolve_values(&mut values, resolved.name, &resolved.scope);
        let inside = |span: Span| pieces.iter().any(|piece| piece.contains(span));
        let old_errors = resolved.errors.iter().filter(|error| inside(error.span));
        (errors.len() <= old_errors.count()).then_some(values)
    }

    fn recheck_group(&mut self, scene: &Scene, group: Group, edits: &[Edit]) -> Recheck {
        let (units, unit) = (&scene.setting.units, group.unit);
        let module = &scene.setting.analysis.resolved.module;
        let members = module.values.groups[unit as usize].iter();
        let members: Vec<_> = members.map(|&at| &module.values.items[at]).collect();
        let mut pieces: Vec<Span> = members.iter().map(|member| member.span).collect();
        for name in units.get(unit).defines() {
            match scene.setting.signatures.get(&name.name) {
                Some(&(span, 1)) => pieces.push(span),
                Some(_) => return Recheck::Unsure,
                None => {}
            }
        }
        let text = Edit::apply(edits, self.text);
        let Some(values) = self.reread(scene, &pieces, (edits, &text)) else {
            return Recheck::Wrong;
        };
        let new = generate::values(scene.env, module.extensions, &values);
        // A use of a later definition with no signature may change the groups themselves.
        let later = |other: u32| other > unit && units.get(other).signature().is_none();
        let regroups =
            (new.iter().flat_map(|one| one.uses())).any(|n| units.definer(n).is_some_and(later));
        if new.iter().flat_map(|one| one.defines()).count() != units.get(unit).defines().count() {
            return Recheck::Unsure;
        }
        let own = scene.search.own_units().iter();
        let mut seeds: BTreeMap<_, _> = own.map(|&u| (u, Seed::Varied(Vec::new()))).collect();
        seeds.insert(
            unit,
            if group.redeclared {
                Seed::Redeclared(new)
            } else {
                Seed::Replaced(new)
            },
        );
        let rerun = units.rerun::<bool>(&seeds);
        self.steps += rerun.solver.steps() + units.checked.failures.len() as u64 / 4;
        let scheme = |name| rerun.solver.scheme(name, true);
        let failures = rerun.solver.failures.iter().map(|failure| {
            let moved = if failure.site.unit == unit {
                edits
            } else {
                &[]
            };
            (original(moved, failure.origin.span), failure.clone())
        });
        let state = After {
            failures: failures.collect(),
            solved: Some(rerun.solved.keys().copied().collect()),
            result: scene.subject.and_then(scheme),
            provisional: group.typed || regroups,
        };
        let Some(mut effect) = compare(scene, state) else {
            return Recheck::Wrong;
        };
        if let (0, Seed::Replaced(new) | Seed::Redeclared(new)) = (effect.left, &seeds[&unit]) {
            let (mut census, at) = (Census::default(), Span::at(edits[0].span.start));
            if let Some(root) = values.items.iter().find(|item| item.span.contains(at)) {
                self.steps += STEPS_PER_BYTE * root.span.range().len() as u64;
                census.read(Node::Binding(root), &text);
            }
            if let Some(last) = new.last() {
                census.read_types((last, &rerun.solved[&unit]), &rerun.solver);
            }
            effect.changes = scene.changes(edits, census);
            effect.retyping = retyping(scene, edits, scheme);
        }
        Recheck::Done(effect)
    }
}

fn retyping(
    scene: &Scene,
    edits: &[Edit],
    scheme: impl Fn(Global) -> Option<Arc<Scheme>>,
) -> Option<[Arc<Scheme>; 2]> {
    let units = &scene.setting.units;
    let name = units.get(units.at(edits[0].span.start)?).defines().next()?;
    let both = [scene.env.value(name)?.clone(), scheme(name)?];
    both.iter()
        .all(|it| **it != Scheme::anything())
        .then_some(both)
}

fn original(edits: &[Edit], span: Span) -> Span {
    between(
        original_offset(edits, span.start),
        original_offset(edits, span.end),
    )
}

fn compare(scene: &Scene, after: After) -> Option<Effect> {
    let key = |span, failure: &Failure| -> Key { (span, discriminant(&failure.origin.reason)) };
    let before = &scene.setting.analysis.checked.failures;
    let mut unmatched: FxHashMap<Key, Vec<usize>> = FxHashMap::default();
    for (index, failure) in before.iter().enumerate() {
        if (after.solved.as_ref()).is_none_or(|solved| solved.contains(&failure.site.unit)) {
            let same = unmatched.entry(key(failure.origin.span, failure));
            same.or_default().push(index);
        }
    }
    let alone = before.len() == scene.failures.len() && scene.setting.analysis.static_errors() == 0;
    let (mut revealed, mut fresh) = (0, 0);
    for (span, failure) in &after.failures {
        let matched = unmatched.get_mut(&key(*span, failure)).and_then(Vec::pop);
        // Beside another error, a type may be ambiguous only because that error hides it.
        let excused = failure.fault.is_ambiguity() && !alone && !scene.is_own(*span);
        if matched.is_none() && !excused {
            *(if scene.hides(*span) {
                &mut revealed
            } else {
                &mut fresh
            }) += 1;
        }
    }
    let mut gone: Vec<usize> = unmatched.into_values().flatten().collect();
    gone.sort_unstable();
    let mended = |index: &&usize| scene.search.covers(before[**index].site);
    let own = gone.iter().filter(mended).count();
    // Another error in the same definition may now show at another of its constraints.
    let beside = gone
        .iter()
        .filter(|index| !mended(index) && scene.is_own(before[**index].origin.span));
    (fresh <= beside.count()).then_some(())?;
    if fresh > 0 {
        gone.retain(|index| mended(&index));
    }
    Some(Effect {
        left: scene.failures.len() - own,
        gone,
        revealed,
        changes: Features::default(),
        result: after.result,
        retyping: None,
        provisional: after.provisional,
    })
}
