//! The ranking: a candidate's score is the sum of the weights of its features.
//!
//! `priors.txt` and `weights.txt` are the model, and `scripts/fit` writes the second.
//! No feature knows a name or a program, other than the library's functions and the convention that
//! a name ending in `s` is a list.

pub mod census;
pub mod echoes;
mod features;
pub mod menu;
mod place;
mod shapes;
mod surroundings;
mod weights;

use std::cell::RefCell;

use rustc_hash::FxHashMap;

use super::draft::{Blame, Draft};
use super::focus::Focus;
use super::scene::Scene;
use super::verify::Effect;
use crate::source::Span;
use crate::syntax::visit::Node;
use crate::syntax::{self, TokenKind};
use crate::types::Type;
use crate::variational::{Spot, TypeChange};
pub use features::Features;
use place::Survey;

/// Works out the features of one error's candidates.
pub struct Ranker<'s, 't> {
    scene: &'s Scene<'t>,
    survey: Survey,
    places: RefCell<FxHashMap<Span, Features>>,
}

impl<'s, 't> Ranker<'s, 't> {
    pub fn new(scene: &'s Scene<'t>) -> Ranker<'s, 't> {
        Ranker {
            scene,
            survey: Survey::of(scene),
            places: RefCell::default(),
        }
    }

    pub fn spot(&self, blame: &Blame) -> Option<Spot> {
        match blame {
            Blame::Node(focus) => self.scene.spot(focus),
            Blame::Declaration(_) => None,
        }
    }

    fn place(&self, focus: &Focus) -> Features {
        let mut known = self.places.borrow_mut();
        let work_out = || self.survey.features(self.scene, focus);
        known.entry(focus.span()).or_insert_with(work_out).clone()
    }

    /// How likely a place is to be the mistake, whatever its repair.
    pub fn suspicion(&self, focus: &Focus) -> f32 {
        self.place(focus).score()
    }

    /// The score that a draft may expect, before it is verified.
    pub fn promise(&self, draft: &Draft) -> f32 {
        let echoed = self.echoed(draft);
        let each = draft
            .blames
            .iter()
            .map(|blame| self.drafted(draft, blame, &echoed).score());
        each.fold(f32::MIN, f32::max)
    }

    pub fn for_type_change(&self, focus: &Focus, change: &TypeChange) -> Features {
        let mut features = self.place(focus);
        features.has("suggestion", "type-change");
        let wants = self
            .scene
            .spot(focus)
            .and_then(|spot| self.scene.describe(spot));
        let is_vague = wants.is_some_and(|it| {
            matches!(it.wants, Type::Unknown(_)) && it.scheme(&it.wants).context.is_empty()
        });
        features.when(is_vague, "suggestion", "names-no-type");
        features.when(change.verdict.revealed > 0, "effect", "reveals-error");
        features.when(change.verdict.bonus > 0, "effect", "mends-another");
        let subject = self.scene.subject;
        let result = subject.and_then(|name| self.scene.search.result(change, name));
        shapes::result(result.as_deref(), "retyped", &mut features);
        features
    }

    /// `rivals` counts the verified edits of the same kind at the same place.
    pub fn for_edit(
        &self,
        (draft, blame): (&Draft, &(&'static str, Blame)),
        effect: &Effect,
        rivals: usize,
    ) -> Features {
        let mut features = self.drafted(draft, blame, &self.echoed(draft));
        let bonus = effect.gone.len() > self.scene.failures.len();
        features.when(bonus, "effect", "mends-another");
        features.when(effect.revealed > 0, "effect", "reveals-error");
        features.0.extend(&effect.changes.0);
        features.count("effect", "rivals", rivals - 1);
        if let Some([old, new]) = &effect.retyping {
            shapes::retyping(old, new, &mut features);
        }
        shapes::result(effect.result.as_deref(), "edited", &mut features);
        let (removed, added) = words_changed(self.scene, draft);
        features.count("words", "removed", removed);
        features.count("words", "added", added);
        features.when(removed + added == 0, "words", "kept");
        features.when(removed > 2 + added, "words", "many-removed");
        if let Blame::Node(focus) = &blame.1 {
            let branch = focus
                .path
                .iter()
                .rev()
                .find(|node| matches!(node, Node::Guarded(_)));
            let whole = branch
                .and_then(|branch| branch.span())
                .filter(|span| span.range().len() < 400);
            let whole = whole.map_or(100, |span| words(self.scene.text(span)).count());
            features.amount(
                "words",
                "share-removed",
                removed.saturating_sub(added) as f32 / whole.max(1) as f32,
            );
        }
        features
    }

    /// The same whichever piece is blamed.
    fn echoed(&self, draft: &Draft) -> Features {
        let mut features = Features::default();
        (self.scene.setting.echoes).for_edit(&draft.edits, &mut features);
        features
    }

    fn drafted(
        &self,
        draft: &Draft,
        (part, blame): &(&'static str, Blame),
        echoed: &Features,
    ) -> Features {
        let mut features = match blame {
            Blame::Node(focus) => self.place(focus),
            Blame::Declaration(_) => self.survey.for_declaration(),
        };
        features.has("suggestion", if draft.has_hole { "hole" } else { "edit" });
        features.has("edit", draft.kind);
        features.0.extend(&echoed.0);
        features.has(draft.kind, draft.detail);
        features.when(*part != "whole", draft.kind, part);
        draft
            .traits
            .iter()
            .for_each(|name| features.has("trait", name));
        let others = draft.absorbed.iter().map(|part| part.rule);
        let (alike, mixed): (Vec<_>, Vec<_>) = others.partition(|rule| rule.0 == draft.kind);
        features.when(!alike.is_empty(), "parts", "alike");
        let needless = draft.parts() > 1 && self.survey.has_single_place();
        features.when(needless, "parts", "more-than-needed");
        features.count("parts", "repeats", alike.len());
        let declared = draft.kind == "declared-sibling" && mixed.is_empty();
        features.when(declared, "directive", "sibling");
        for (kind, detail) in mixed {
            features.has("parts", "mixed");
            features.has("edit", kind);
            features.has(kind, detail);
        }
        features
    }
}

/// How many of the user's names and literals an edit takes away, and how many it makes up.
fn words_changed(scene: &Scene, draft: &Draft) -> (usize, usize) {
    let mut added: Vec<&str> = draft
        .edits
        .iter()
        .flat_map(|edit| words(&edit.text))
        .collect();
    let old = draft
        .edits
        .iter()
        .flat_map(|edit| words(scene.text(edit.span)));
    let removed = old.filter(|word| {
        let kept = added.iter().position(|other| other == word);
        kept.map(|at| added.swap_remove(at)).is_none()
    });
    (removed.count(), added.len())
}

fn words(code: &str) -> impl Iterator<Item = &str> {
    let is_word = |kind: TokenKind| {
        use TokenKind::{ConId, ConSym, Minus, VarId, VarSym};
        kind.is_literal() || matches!(kind, VarId | ConId | VarSym | ConSym | Minus)
    };
    let tokens = syntax::tokens(code).into_iter();
    tokens
        .filter(move |t| is_word(t.kind))
        .map(|t| t.span.of(code))
}
