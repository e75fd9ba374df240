//! The ranking: a candidate's score is the sum of the weights of its features.
//!
//! `weights.txt` is the model, and `scripts/fit` writes it. No feature knows a name or a
//! program, other than the names of the library's functions that an edit brings in or takes out.

pub mod menu;
mod place;
mod shapes;

use std::cell::RefCell;
use std::sync::LazyLock;

use rustc_hash::FxHashMap;

use super::draft::{Blame, Draft};
use super::focus::Focus;
use super::scene::Scene;
use super::verify::Effect;
use crate::source::Span;
use crate::syntax::visit::Node;
use crate::syntax::{self, TokenKind};
use crate::variational::{Spot, TypeChange};
use place::Survey;

/// What is measured, and what was found.
type Key = (&'static str, &'static str);

/// No corpus has `.type` files, so this weight is not fitted. A sibling that a library's author
/// names, and that fits, comes before any other repair.
const DECLARED_SIBLING: (Key, f32) = (("directive", "sibling"), 20.0);

/// Nor has any corpus a prompt. What was accepted there has often been tried, too.
const EARLIER_INPUT: (Key, f32) = (("definition", "earlier-input"), -1.0);

/// Too few cases have `xs[0]` or `x.f` to fit a weight, but nobody writes them for another reason.
const FOREIGN_SYNTAX: (Key, f32) = (("trait", "foreign-syntax"), 2.0);

static WEIGHTS: LazyLock<FxHashMap<Key, f32>> = LazyLock::new(|| {
    let lines = include_str!("weights.txt").lines();
    let entries = lines.filter_map(|line| {
        let mut words = line.split_whitespace();
        let key = (words.next().filter(|&word| word != "#")?, words.next()?);
        Some((key, words.next()?.parse().ok()?))
    });
    entries
        .chain([DECLARED_SIBLING, EARLIER_INPUT, FOREIGN_SYNTAX])
        .collect()
});

#[derive(Clone, Default)]
pub struct Features(Vec<(Key, f32)>);

impl Features {
    fn has(&mut self, group: &'static str, value: &'static str) {
        self.amount(group, value, 1.0);
    }

    fn when(&mut self, holds: bool, group: &'static str, value: &'static str) {
        self.amount(group, value, f32::from(holds));
    }

    fn amount(&mut self, group: &'static str, value: &'static str, amount: f32) {
        if amount != 0.0 && !value.is_empty() {
            self.0.push(((group, value), amount));
        }
    }

    /// A count that matters less and less as it grows.
    fn count(&mut self, group: &'static str, value: &'static str, count: usize) {
        self.amount(group, value, (count as f32).ln_1p());
    }

    pub fn score(&self) -> f32 {
        let weighted = self
            .0
            .iter()
            .filter_map(|(key, amount)| Some(WEIGHTS.get(key)? * amount));
        weighted.sum()
    }

    pub fn named(&self) -> Vec<(String, f32)> {
        let each = self.0.iter();
        each.map(|((group, value), amount)| (format!("{group} {value}"), *amount))
            .collect()
    }
}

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
        let each = draft
            .blames
            .iter()
            .map(|blame| self.drafted(draft, blame).score());
        each.fold(f32::MIN, f32::max)
    }

    pub fn for_type_change(&self, focus: &Focus, change: &TypeChange) -> Features {
        let mut features = self.place(focus);
        features.has("suggestion", "type-change");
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
        let mut features = self.drafted(draft, blame);
        let bonus = effect.gone.len() > self.scene.failures.len();
        features.when(bonus, "effect", "mends-another");
        features.when(effect.revealed > 0, "effect", "reveals-error");
        features.when(effect.unused > 0, "effect", "leaves-name-unused");
        features.when(effect.unused < 0, "effect", "uses-unused-name");
        features.count("effect", "rivals", rivals - 1);
        features.when(effect.growth < 0, "effect", "type-gets-simpler");
        features.when(effect.growth > 0, "effect", "type-grows");
        shapes::result(effect.result.as_deref(), "edited", &mut features);
        let (removed, added) = words_changed(self.scene, draft);
        features.count("words", "removed", removed);
        features.count("words", "added", added);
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

    fn drafted(&self, draft: &Draft, (part, blame): &(&'static str, Blame)) -> Features {
        let mut features = match blame {
            Blame::Node(focus) => self.place(focus),
            Blame::Declaration(_) => Features::default(),
        };
        features.has("suggestion", if draft.has_hole { "hole" } else { "edit" });
        features.has("edit", draft.kind);
        features.has(draft.kind, draft.detail);
        features.when(*part != "whole", draft.kind, part);
        draft
            .traits
            .iter()
            .for_each(|name| features.has("trait", name));
        let others = draft.absorbed.iter().map(|part| part.0);
        let (alike, mixed): (Vec<_>, Vec<_>) = others.partition(|rule| rule.0 == draft.kind);
        features.when(!alike.is_empty(), "parts", "alike");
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
