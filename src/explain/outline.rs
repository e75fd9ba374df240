//! How the places and the constraints of a unit belong together.

use std::cell::OnceCell;

use rustc_hash::{FxHashMap, FxHashSet};

use super::Piece;
use crate::source::Span;
use crate::types::Site;
use crate::types::constraint::{Constraint, Constraints, Form, PlaceId, Reason, Rule, Sort, Ty};

/// The outlines of a module's units, each made when it is first needed.
pub struct Outlines<'u> {
    pub units: &'u [Constraints],
    made: Vec<OnceCell<Outline<'u>>>,
}

impl<'u> Outlines<'u> {
    pub fn new(units: &'u [Constraints]) -> Outlines<'u> {
        let made = units.iter().map(|_| OnceCell::new()).collect();
        Outlines { units, made }
    }

    pub fn of(&self, unit: u32) -> &Outline<'u> {
        self.made[unit as usize].get_or_init(|| Outline::new(&self.units[unit as usize]))
    }

    pub fn constraint(&self, site: Site) -> &'u Constraint {
        &self.units[site.unit as usize].items[site.item as usize]
    }

    pub fn piece(&self, site: Site) -> Piece {
        self.of(site.unit).piece(site.item)
    }

    /// The constraint that stands for all of a place's own: its `Choice`. Any other stands for itself.
    pub fn choice(&self, site: Site) -> Site {
        let outline = self.of(site.unit);
        let item = outline
            .place_of(site.item)
            .map_or(site.item, |place| outline.choice(place));
        Site { item, ..site }
    }
}

pub struct Outline<'u> {
    pub unit: &'u Constraints,
    /// For each place, its `Choice` among the items.
    choices: Vec<u32>,
    /// For each place, the `Equal` that ties it to its context.
    contexts: Vec<Option<u32>>,
    parents: Vec<Option<PlaceId>>,
    by_wants: FxHashMap<Ty, PlaceId>,
    lambda_calls: FxHashSet<PlaceId>,
    /// For the right side of a definition with no parameters, the name that it defines.
    constants: FxHashMap<u32, Span>,
}

impl<'u> Outline<'u> {
    fn new(unit: &'u Constraints) -> Outline<'u> {
        let ids = (0..).map(PlaceId);
        let mut outline = Outline {
            unit,
            choices: vec![0; unit.places.len()],
            contexts: vec![None; unit.places.len()],
            parents: vec![None; unit.places.len()],
            lambda_calls: FxHashSet::default(),
            constants: FxHashMap::default(),
            by_wants: unit
                .places
                .iter()
                .map(|place| place.wants)
                .zip(ids.clone())
                .collect(),
        };
        let mut names = FxHashMap::default();
        for (item, constraint) in (0..).zip(&unit.items) {
            match constraint.origin.reason {
                Reason::Equations {
                    function,
                    parameters,
                } => {
                    names.insert(
                        function,
                        (parameters == 0).then_some(constraint.origin.span),
                    );
                }
                Reason::Result { function } => {
                    let name = names.get(&function).copied().flatten();
                    outline.constants.extend(name.map(|name| (item, name)));
                }
                _ => {}
            }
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
                let applied = outline.context(inner).map(|item| outline.reason(item));
                if matches!(applied, Some(Reason::Applied { .. }))
                    && outline.form(inner) == Form::Lambda
                {
                    outline.lambda_calls.insert(id);
                }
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

    /// Whether the place applies a lambda that is written right there.
    pub fn calls_lambda(&self, place: PlaceId) -> bool {
        self.lambda_calls.contains(&place)
    }

    /// `x = e` counts as a binding with the pattern `x`, since `e` is not the result of a function.
    pub fn reason(&self, item: u32) -> Reason {
        match self.constants.get(&item) {
            Some(&pattern) => Reason::Destructured { pattern },
            None => self.unit.items[item as usize].origin.reason,
        }
    }

    pub fn form(&self, place: PlaceId) -> Form {
        match self.reason(self.choice(place)) {
            Reason::Form(form) => form,
            _ => unreachable!("the reason for a choice is the form of its place"),
        }
    }

    /// The piece of source that an item is about.
    fn piece(&self, item: u32) -> Piece {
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
