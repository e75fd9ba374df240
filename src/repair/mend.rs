//! The suggestions for one type error: search, draft, verify, combine, rank.

use std::hash::{BuildHasher, Hash};
use std::rc::Rc;

use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::candidate::{Action, Candidate};
use super::draft::{Blame, Draft, Drafts};
use super::families::FAMILIES;
use super::focus::Focus;
use super::rank::Ranker;
use super::scene::{Scene, Setting};
use super::splice::apply_within;
use super::verify::Effect;
use super::{Extent, Repairer};
use crate::explain::{Conflict, Trouble};
use crate::report::Suggestion;
use crate::source::{Edit, Span};
use crate::syntax::ast::PatternKind;
use crate::syntax::visit::Node;
use crate::types::constraint::Sort;
use crate::types::{Fault, Site};
use crate::variational::{Search, Spot};

/// The steps for the search and for verifying: for a text's first error, and for each later one.
const FIRST_BUDGET: (u64, u64) = (1_200_000, 2_000_000);
const LATER_BUDGET: (u64, u64) = (200_000, 300_000);

/// How many drafts are verified whatever they cost.
const LEAST_VERIFIED: usize = 6;

/// The most places for which edits are drafted: the likeliest.
const MOST_SUSPECTS: usize = 36;

/// How many of the pieces around a suspect may be rearranged.
const REACH: usize = 3;

#[derive(Default)]
pub struct Mended {
    pub suggestions: Vec<Suggestion>,
    /// The failures that the best suggestion removes, if it is one edit. They are all one mistake.
    pub settled: Vec<Site>,
    /// Whether the budget ended before every single place was tried.
    pub cut_short: bool,
}

type Verified<'t> = (Draft<'t>, Effect);

impl Repairer<'_> {
    pub fn for_conflict(&mut self, setting: &Setting, conflict: &Conflict) -> Mended {
        if matches!(conflict.trouble, Trouble::Limit) || self.is_spent() {
            let cut_short = self.is_spent();
            return Mended {
                cut_short,
                ..Mended::default()
            };
        }
        let budget = if self.steps < LATER_BUDGET.1 {
            FIRST_BUDGET
        } else {
            LATER_BUDGET
        };
        let mut sites = conflict.failures.clone();
        sites.sort_unstable();
        let slice: Vec<Span> = conflict.slice.iter().map(|point| point.span).collect();
        let search = Search::run(&setting.units, (&sites, &slice), budget.0, self.stop);
        self.steps += search.steps;
        let Some(scene) = Scene::new(setting, conflict, &search) else {
            return Mended::default();
        };
        let ranker = Ranker::new(&scene);
        let mut candidates = type_changes(&scene, &ranker);
        let drafts = draft(&scene, &ranker);
        let verified = self.verify_all(&scene, drafts, self.steps + budget.1);
        candidates.extend(edits(&ranker, verified));
        candidates.sort_by(|a, b| b.score.total_cmp(&a.score));
        let chosen = self.choose(&scene, candidates);
        let settled = match chosen.first().map(|best| &best.action) {
            Some(Action::Edit(edit)) if edit.0.parts == 1 => &edit.1.gone[..],
            _ => &[],
        };
        let failures = &setting.analysis.checked.failures;
        let suggestions = chosen.iter().map(|candidate| {
            let mut suggestion = candidate.suggestion(&scene);
            if self.extent == Extent::Candidates {
                suggestion.features = candidate.features.named();
            }
            suggestion
        });
        Mended {
            suggestions: suggestions.collect(),
            settled: settled.iter().map(|&index| failures[index].site).collect(),
            cut_short: search.cut_short,
        }
    }

    /// Keeps the drafts that remove the error, alone or together. `drafts` has the likeliest first.
    fn verify_all<'t>(
        &mut self,
        scene: &Scene<'t>,
        drafts: Vec<Draft<'t>>,
        limit: u64,
    ) -> Vec<Verified<'t>> {
        let (mut whole, mut partial, mut idle) = (Vec::new(), Vec::new(), Vec::new());
        for (index, draft) in drafts.into_iter().enumerate() {
            if self.is_spent() || (self.steps > limit && index >= LEAST_VERIFIED) {
                break;
            }
            match self.verify(scene, &draft.edits) {
                Some(effect) if effect.left == 0 => whole.push((draft, effect)),
                Some(effect) if effect.left < scene.failures.len() => partial.push((draft, effect)),
                _ => idle.push(draft),
            }
        }
        let mut seen: FxHashSet<u64> = whole.iter().map(|w| fingerprint(scene, &w.0)).collect();
        let limit = self.steps + LATER_BUDGET.1;
        for draft in combinations(scene, &partial, &idle, &whole) {
            if self.steps < limit
                && seen.insert(fingerprint(scene, &draft))
                && let Some(effect) = self.verify(scene, &draft.edits)
                && effect.left == 0
            {
                whole.push((draft, effect));
            }
        }
        // An edit that uncovers a second error is right only if none does without.
        if whole
            .iter()
            .any(|(draft, effect)| effect.revealed == 0 && !draft.has_hole)
        {
            whole.retain(|(_, effect)| effect.revealed == 0);
        }
        whole
    }

    /// Merges the candidates that come to one program, and gives each place its edit first.
    fn choose<'t>(
        &mut self,
        scene: &Scene<'t>,
        mut ranked: Vec<Candidate<'t>>,
    ) -> Vec<Candidate<'t>> {
        if self.extent == Extent::Candidates {
            return ranked;
        }
        let (mut chosen, mut shadowed): (Vec<Candidate>, Vec<Candidate>) = (Vec::new(), Vec::new());
        ranked.reverse();
        while let Some(mut next) = ranked
            .pop()
            .filter(|_| chosen.len() < self.most_suggestions())
        {
            let is_new = |one: &Candidate| !chosen.iter().any(|other| other.is_same(one));
            if !next.is_edit() && is_new(&next) {
                let edit = ranked
                    .iter()
                    .rposition(|c| c.span == next.span && c.is_edit() && is_new(c));
                if chosen.iter().any(|other| other.span == next.span) {
                    shadowed.push(next);
                    continue;
                } else if let Some(at) = edit {
                    let edit = ranked.remove(at);
                    ranked.push(std::mem::replace(&mut next, edit));
                }
            }
            if is_new(&next) && self.confirm(scene, &next) {
                chosen.push(next);
            }
        }
        for next in shadowed {
            if chosen.len() < self.most_suggestions() && !chosen.iter().any(|c| c.is_same(&next)) {
                chosen.push(next);
            }
        }
        chosen
    }

    fn confirm(&mut self, scene: &Scene, candidate: &Candidate) -> bool {
        match &candidate.action {
            Action::Edit(edit) if edit.1.provisional => {
                let effect = self.verify_whole(scene, &edit.0.edits);
                effect.is_some_and(|effect| effect.left == 0 && effect.revealed <= edit.1.revealed)
            }
            _ => true,
        }
    }
}

fn is_ambiguity(scene: &Scene) -> bool {
    matches!(scene.failures[0].fault, Fault::Ambiguous(_))
}

/// A candidate for each place of each type change, and for the expression around a single place.
fn type_changes<'t>(scene: &Scene<'t>, ranker: &Ranker<'_, 't>) -> Vec<Candidate<'t>> {
    let (search, mut all) = (scene.search, Vec::new());
    // Every hole excuses an ambiguity, so none points at its cause.
    if is_ambiguity(scene) {
        return all;
    }
    let mut blamed = FxHashSet::default();
    let mut offer = |all: &mut Vec<_>, focus: &Focus<'t>, spot: Spot, change| {
        let binds =
            |pattern: &crate::syntax::ast::Pattern| matches!(pattern.kind, PatternKind::Var(_));
        let suits = focus.expr().is_some() || focus.pattern().is_some_and(|p| !binds(p));
        if suits && blamed.insert(spot) {
            let features = ranker.for_type_change(focus, change);
            all.push(Candidate::new(
                focus.span(),
                Some(spot),
                Action::Retype(change),
                features,
            ));
        }
    };
    let places = search
        .found
        .iter()
        .flat_map(|c| c.spots.iter().map(move |&spot| (c, spot)));
    let places: Vec<_> = places
        .filter_map(|(c, spot)| Some((c, spot, scene.focus(spot)?)))
        .collect();
    for (change, spot, focus) in &places {
        offer(&mut all, focus, *spot, *change);
    }
    for (change, _, focus) in places.iter().filter(|place| place.0.spots.len() == 1) {
        if let Some(parent) = focus.parent().filter(|parent| parent.expr().is_some())
            && let Some(spot) = scene.spot(&parent)
        {
            offer(&mut all, &parent, spot, *change);
        }
    }
    if all.len() < 3 {
        for &spot in search.partial.iter().take(MOST_SUSPECTS) {
            let change = search
                .single(spot)
                .filter(|c| (c.verdict.left as usize) < scene.failures.len());
            if let Some((focus, change)) = scene.focus(spot).zip(change) {
                offer(&mut all, &focus, spot, change);
            }
        }
    }
    all
}

/// The families' drafts for the likeliest places, each program once, the likeliest first.
fn draft<'t>(scene: &Scene<'t>, ranker: &Ranker<'_, 't>) -> Vec<Draft<'t>> {
    let (search, mut out) = (scene.search, Drafts::new(scene.source));
    let found = search.found.iter().flat_map(|change| &change.spots);
    let mut spots: Vec<Spot> = found
        .chain(search.partial.iter().take(MOST_SUSPECTS))
        .copied()
        .collect();
    spots.sort_unstable();
    spots.dedup();
    let suspects = spots
        .into_iter()
        .filter(|_| !is_ambiguity(scene))
        .filter_map(|spot| {
            let focus = scene.focus(spot)?;
            Some((ranker.suspicion(&focus), focus, spot))
        });
    let mut suspects: Vec<_> = suspects.collect();
    suspects.sort_by(|a, b| b.0.total_cmp(&a.0));
    // A signature is seldom the likeliest place, but it is often the right one.
    let is_type = |spot: Spot| scene.setting.units.place(spot).sort == Sort::Type;
    let mut counts = [0, 0];
    suspects.retain(|suspect| {
        let count = &mut counts[usize::from(is_type(suspect.2))];
        *count += 1;
        *count <= MOST_SUSPECTS
    });
    let origins = scene.failures.iter().take(MOST_SUSPECTS);
    let mut centres: Vec<Focus> = origins
        .filter_map(|f| scene.setting.roots.focus(f.origin.span, None))
        .collect();
    for (_, focus, spot) in suspects {
        if let Some(types) = scene.describe(spot) {
            let suspect = scene.suspect(focus.clone(), types);
            FAMILIES
                .iter()
                .for_each(|family| family.at_suspect(scene, &suspect, &mut out));
        }
        centres.push(focus);
    }
    let mut visited = FxHashSet::default();
    for centre in centres {
        for focus in std::iter::successors(Some(centre), Focus::parent).take(REACH) {
            let part = matches!(
                focus.node(),
                Node::Expr(_) | Node::Pattern(_) | Node::Type(_)
            );
            if part && visited.insert(focus.span()) {
                FAMILIES
                    .iter()
                    .for_each(|family| family.nearby(scene, &focus, &mut out));
            }
        }
    }
    for failure in scene.failures.iter().take(3) {
        FAMILIES
            .iter()
            .for_each(|family| family.for_failure(scene, failure, &mut out));
    }
    let mut scored: Vec<(f32, Draft)> = out
        .all
        .into_iter()
        .map(|d| (ranker.promise(&d), d))
        .collect();
    scored.sort_by(|a, b| b.0.total_cmp(&a.0));
    let mut seen = FxHashSet::default();
    let drafts = scored.into_iter().map(|(_, draft)| draft);
    drafts
        .filter(|draft| seen.insert(fingerprint(scene, draft)))
        .collect()
}

/// The same for two drafts whose programs differ only in spacing.
fn fingerprint(scene: &Scene, draft: &Draft) -> u64 {
    let edited = draft.edits[0]
        .span
        .to(draft.edits[draft.edits.len() - 1].span);
    let root = scene
        .setting
        .roots
        .around(edited)
        .map_or(edited, |root| root.0);
    let text = apply_within(&draft.edits, root, scene.source.text);
    let words: Vec<&str> = text.split_whitespace().collect();
    hash((root.start, words))
}

fn hash(value: impl Hash) -> u64 {
    FxBuildHasher.hash_one(value)
}

/// Drafts that make the same edit in several places, and drafts that each mend a part of the error.
fn combinations<'t>(
    scene: &Scene,
    partial: &[Verified<'t>],
    idle: &[Draft<'t>],
    whole: &[Verified<'t>],
) -> Vec<Draft<'t>> {
    let mut all = Vec::new();
    let alike = |draft: &Draft| (draft.kind, draft.detail);
    let cover = |first: &Verified<'t>, same_kind: bool| {
        let (mut joint, mut gone) = (first.0.clone(), first.1.gone.clone());
        let mut left = first.1.left;
        for (draft, effect) in partial
            .iter()
            .filter(|p| !same_kind || alike(&p.0) == alike(&first.0))
        {
            if effect.gone.iter().all(|index| !gone.contains(index)) && joint.absorb(draft) {
                gone.extend(&effect.gone);
                left = left.saturating_sub(scene.failures.len() - effect.left);
            }
        }
        (left == 0).then_some(joint)
    };
    let mut kinds = FxHashSet::default();
    let firsts = partial.iter().filter(|first| kinds.insert(alike(&first.0)));
    all.extend(firsts.filter_map(|first| cover(first, true)));
    // Where the first of several wrong uses decides a type, mending it alone gains nothing.
    let mut repeats: FxHashMap<_, usize> = FxHashMap::default();
    let mut joints: Vec<Draft> = Vec::new();
    for draft in partial.iter().map(|p| &p.0).chain(idle) {
        let Blame::Node(focus) = &draft.blames[0].1 else {
            continue;
        };
        let mends_alone = |w: &Verified| alike(&w.0) == alike(draft) && w.0.edits == draft.edits;
        if whole.iter().any(mends_alone) || scene.spot(focus).is_none() {
            continue;
        }
        let head = scene.text(focus.span()).split_whitespace().next();
        let at = *repeats.entry((alike(draft), head)).or_insert(joints.len());
        match joints.get_mut(at) {
            Some(joint) => drop(joint.absorb(draft)),
            None => joints.push(draft.clone()),
        }
    }
    all.extend(
        joints
            .into_iter()
            .filter(|joint| joint.parts > 1 && partial.iter().any(|p| alike(&p.0) == alike(joint))),
    );
    all.extend(
        partial
            .iter()
            .take(6)
            .filter_map(|first| cover(first, false)),
    );
    all.retain(|draft| Edit::are_apart(&draft.edits));
    all
}

/// A candidate for each piece that each verified edit could be said to blame.
fn edits<'t>(ranker: &Ranker<'_, 't>, verified: Vec<Verified<'t>>) -> Vec<Candidate<'t>> {
    let mut rivals: FxHashMap<(&str, Span), usize> = FxHashMap::default();
    let key = |draft: &Draft<'t>| (draft.kind, draft.blames[0].1.span());
    for (draft, _) in &verified {
        *rivals.entry(key(draft)).or_default() += 1;
    }
    let mut all = Vec::new();
    for edit in verified.into_iter().map(Rc::new) {
        let (draft, effect) = &*edit;
        for blame in &draft.blames {
            let features = ranker.for_edit((draft, blame), effect, rivals[&key(draft)]);
            let (span, spot) = (blame.1.span(), ranker.spot(&blame.1));
            all.push(Candidate::new(
                span,
                spot,
                Action::Edit(edit.clone()),
                features,
            ));
        }
    }
    all
}
