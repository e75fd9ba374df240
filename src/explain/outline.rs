//! How the places and the constraints of a unit belong together.

use rustc_hash::FxHashMap;

use super::Piece;
use crate::types::constraint::{Constraints, Form, PlaceId, Reason, Rule, Sort, Ty};

pub struct Outline<'u> {
    pub unit: &'u Constraints,
    /// For each place, its `Choice` among the items.
    choices: Vec<u32>,
    /// For each place, the `Equal` that ties it to its context.
    contexts: Vec<Option<u32>>,
    parents: Vec<Option<PlaceId>>,
    by_wants: FxHashMap<Ty, PlaceId>,
}

impl<'u> Outline<'u> {
    pub fn new(unit: &'u Constraints) -> Outline<'u> {
        let ids = (0..).map(PlaceId);
        let mut outline = Outline {
            unit,
            choices: vec![0; unit.places.len()],
            contexts: vec![None; unit.places.len()],
            parents: vec![None; unit.places.len()],
            by_wants: unit
                .places
                .iter()
                .map(|place| place.wants)
                .zip(ids.clone())
                .collect(),
        };
        for (item, constraint) in (0..).zip(&unit.items) {
            match (&constraint.rule, outline.place_of(item)) {
                (Rule::Choice, Some(place)) => outline.choices[place.0 as usize] = item,
                (Rule::Equal { .. }, Some(place)) => {
                    outline.contexts[place.0 as usize] = Some(item)
                }
                _ => {}
            }
        }
        let mut orphans: Vec<PlaceId> = Vec::new();
        for (id, place) in ids.zip(&unit.places) {
            while let Some(inner) =
                orphans.pop_if(|inner| place.span.contains(unit.place(*inner).span))
            {
                outline.parents[inner.0 as usize] = Some(id);
            }
            orphans.push(id);
        }
        outline
    }

    /// The place that owns an item, or that the item ties to its context.
    pub fn place_of(&self, item: u32) -> Option<PlaceId> {
        let constraint = &self.unit.items[item as usize];
        match constraint.rule {
            Rule::Equal { found, .. } => self.wanting(found),
            _ => constraint.owner,
        }
    }

    /// The place whose context sees this variable.
    pub fn wanting(&self, ty: Ty) -> Option<PlaceId> {
        self.by_wants.get(&ty).copied()
    }

    pub fn choice(&self, place: PlaceId) -> u32 {
        self.choices[place.0 as usize]
    }

    pub fn context(&self, place: PlaceId) -> Option<u32> {
        self.contexts[place.0 as usize]
    }

    pub fn parent(&self, place: PlaceId) -> Option<PlaceId> {
        self.parents[place.0 as usize]
    }

    pub fn reason(&self, item: u32) -> Reason {
        self.unit.items[item as usize].origin.reason
    }

    pub fn form(&self, place: PlaceId) -> Form {
        match self.reason(self.choice(place)) {
            Reason::Form(form) => form,
            _ => unreachable!("the reason for a choice is the form of its place"),
        }
    }

    /// The piece of source that an item is about.
    pub fn piece(&self, item: u32) -> Piece {
        let origin = self.unit.items[item as usize].origin;
        let Some(place) = self.place_of(item) else {
            let (span, reason) = (origin.span, Some(origin.reason));
            return Piece {
                span,
                sort: Sort::Expression,
                form: None,
                reason,
                within: None,
            };
        };
        Piece {
            span: self.unit.place(place).span,
            sort: self.unit.place(place).sort,
            form: Some(self.form(place)),
            reason: self.context(place).map(|item| self.reason(item)),
            within: self.parent(place).map(|parent| self.form(parent)),
        }
    }
}
