//! The slice of a mistake: the places that contribute to it, each with its removal cost.

use std::collections::BTreeMap;

use super::mistakes::Mistake;
use super::{Point, Survey};
use crate::types::Site;
use crate::types::constraint::{Form, PlaceId, Reason, Rule};

/// The cost of a place that contributes, but whose own constraint lies on no path.
const BYSTANDER: f32 = 10.0;

impl Survey<'_> {
    /// The places on the paths, and the constructs whose rules tie those places together.
    pub fn slice(&self, mistake: &Mistake) -> Vec<Point> {
        let paths: usize = mistake.cuts.iter().map(|cut| cut.knot.errors.len()).sum();
        let mut found: BTreeMap<(u32, PlaceId), (f32, usize)> = BTreeMap::new();
        let place =
            |site: Site| Some((site.unit, self.outlines.of(site.unit).place_of(site.item)?));
        for (&site, candidate) in mistake.cuts.iter().flat_map(|cut| &cut.candidates) {
            if let Some(place) = place(site) {
                let entry = found.entry(place).or_insert((candidate.cost, 0));
                *entry = (entry.0.max(candidate.cost), entry.1 + candidate.cuts.len());
            }
        }
        let hops = mistake
            .cuts
            .iter()
            .flat_map(|cut| &cut.knot.errors)
            .flat_map(|path| &path.hops);
        for site in hops
            .map(|hop| hop.site)
            .chain(mistake.failures.iter().copied())
        {
            let Some((unit, place)) = place(site) else {
                continue;
            };
            let outline = self.outlines.of(unit);
            let ties = matches!(self.outlines.constraint(site).rule, Rule::Equal { .. });
            let around = outline
                .parent(place)
                .filter(|&around| ties && rules(outline.form(around), outline.reason(site.item)));
            for place in around.into_iter().chain([place]) {
                found.entry((unit, place)).or_insert((BYSTANDER, 0));
            }
        }
        let points = found.into_iter().map(|((unit, id), (cost, cuts))| {
            let (place, form) = (
                self.checked.units[unit as usize].place(id),
                self.outlines.of(unit).form(id),
            );
            let cuts = cuts as f32 / paths.max(1) as f32;
            Point {
                unit,
                place: id,
                span: place.span,
                form,
                leaf: place.leaf,
                cost,
                cuts,
            }
        });
        points.filter(|point| !point.span.is_empty()).collect()
    }
}

/// Whether the reason is a rule of a construct with this form, and not of a definition inside it.
fn rules(form: Form, reason: Reason) -> bool {
    match reason {
        Reason::Condition | Reason::IfBranch { .. } | Reason::CaseBranch { .. } => true,
        Reason::Element { .. } | Reason::RangeBound | Reason::Negated | Reason::Generator => true,
        Reason::Statement { .. } | Reason::Component { .. } => true,
        Reason::Matched { .. } => form == Form::Case,
        _ => false,
    }
}
