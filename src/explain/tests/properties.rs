//! What holds for every program, checked on seeded random ones against the plain solver.

use std::collections::BTreeSet;

use super::checked;
use crate::explain::{Conflict, conflicts};
use crate::report;
use crate::syntax::ast::Extensions;

use crate::types::solve::{Setting, Solver};
use crate::types::{Checked, Fault, Site, random};

const PROGRAMS: u64 = 1000;

/// A unit, and one of its places.
type Spot = (u32, u32);

fn cases() -> impl Iterator<Item = (String, Checked, Vec<Conflict>)> {
    (0..PROGRAMS).map(random::program).map(|text| {
        let checked = checked(&text);
        let conflicts = conflicts(&checked);
        (text, checked, conflicts)
    })
}

fn points(conflicts: &[Conflict]) -> BTreeSet<Spot> {
    let points = conflicts.iter().flat_map(|conflict| &conflict.slice);
    points.map(|point| (point.unit, point.place.0)).collect()
}

/// Whether plain inference succeeds once these places are holes.
fn is_typed_with_holes(checked: &Checked, holes: &BTreeSet<Spot>) -> bool {
    let (env, extensions) = (&checked.env, Extensions::default());
    let mut solver = Solver::<bool>::new(Setting {
        env,
        extensions,
        defaults: None,
    });
    for (index, unit) in (0..).zip(&checked.units) {
        let places = 0..unit.places.len() as u32;
        let changed: Vec<bool> = places
            .map(|place| holes.contains(&(index, place)))
            .collect();
        solver.unit(index, unit, &changed);
    }
    solver.finish();
    solver.failures.is_empty()
}

#[test]
fn an_error_is_reported_exactly_when_the_solver_fails() {
    let mut broken = 0;
    for (text, checked, conflicts) in cases() {
        let failed: BTreeSet<Site> = checked.failures.iter().map(|f| f.site).collect();
        let covered: BTreeSet<Site> = conflicts.iter().flat_map(|c| c.failures.clone()).collect();
        assert_eq!(failed, covered, "{text}");
        assert!(conflicts.iter().all(|c| !c.failures.is_empty()), "{text}");
        assert!(conflicts.is_sorted_by_key(Conflict::span), "{text}");
        for conflict in &conflicts {
            let error = report::type_error(conflict, &text);
            // The graph must find each conflict by itself, and not just pass the failure on.
            assert!(!error.slice.is_empty() && !error.why.is_empty(), "{text}");
        }
        broken += u64::from(!failed.is_empty());
    }
    assert!(broken > PROGRAMS / 4);
}

/// A broken definition with no signature fits every use. Once holes give it a type, its uses may
/// turn out to be wrong too: those errors are not due yet, so such programs are left out.
#[test]
fn holes_at_all_the_points_of_the_slices_leave_no_error() {
    let mut mended = 0;
    for (text, checked, conflicts) in cases() {
        let broken = checked
            .failures
            .iter()
            .map(|f| &checked.units[f.site.unit as usize]);
        let unsure: Vec<_> = broken
            .filter(|unit| unit.signature().is_none())
            .flat_map(|unit| unit.defines())
            .collect();
        let mut uses = checked.units.iter().flat_map(|unit| unit.uses());
        if !conflicts.is_empty() && !uses.any(|name| unsure.contains(&name)) {
            assert!(is_typed_with_holes(&checked, &points(&conflicts)), "{text}");
            mended += 1;
        }
    }
    assert!(mended > PROGRAMS / 4);
}

/// Any hole excuses an ambiguous type, wherever it is, so such programs are left out.
#[test]
fn every_change_of_one_leaf_lies_in_a_slice() {
    let mut changes = 0;
    for (text, checked, conflicts) in cases() {
        if checked
            .failures
            .iter()
            .all(|failure| matches!(failure.fault, Fault::Ambiguous(_)))
        {
            continue;
        }
        let points = points(&conflicts);
        for (index, unit) in (0..).zip(&checked.units) {
            for (place, id) in unit.places.iter().zip(0..).filter(|(place, _)| place.leaf) {
                if is_typed_with_holes(&checked, &[(index, id)].into()) {
                    assert!(points.contains(&(index, id)), "{:?} in {text}", place.span);
                    changes += 1;
                }
            }
        }
    }
    assert!(changes > PROGRAMS / 4, "{changes}");
}
