//! The likeliest cause of a knot: the cheapest set of constraints that cuts all its error paths.
//!
//! Removing a constraint costs its trust × (1 + the correct paths through it). The order of the
//! source only breaks ties. All the constraints of one place count as one, its `Choice`.

use std::cmp::Ordering;
use std::collections::{BTreeMap, BinaryHeap};

use rustc_hash::FxHashSet;

use super::Survey;
use super::knots::Knot;
use super::paths::Hop;
use crate::types::Site;
use crate::types::constraint::{Form, Reason, Sort};

/// How far a constraint is trusted, by what it comes from.
mod trust {
    /// What is given more arguments than its type takes.
    pub const OVERAPPLIED: f32 = 0.9;
    /// A use of a value, or anything that brings one of the clashing types in by its own form.
    pub const USUAL: f32 = 1.0;
    /// An `if`, a list, a lambda and the like, which only pass on the types of their parts.
    pub const ENCLOSING: f32 = 2.0;
    /// A pattern that binds a name or passes a type on.
    pub const BINDING: f32 = 2.5;
    /// The part of a signature that states one of the clashing types.
    pub const SIGNATURE: f32 = 3.0;
    /// A function that is called, or the rest of a signature: its uses are likelier to be wrong.
    pub const CALLED: f32 = 10.0;
    /// What the user cannot change, and what a majority relies on.
    pub const FIXED: f32 = 1e6;
    /// The factor for a constraint that a path can go round.
    pub const DETOUR: f32 = 4.0;
}

/// A constraint on the paths of a knot.
#[derive(Clone, Debug, Default)]
pub struct Candidate {
    pub cost: f32,
    /// The indices of the error paths that it lies on.
    pub cuts: Vec<usize>,
    /// Whether it is in the code that fails, and not only in a definition that this uses.
    direct: bool,
    correct: u32,
    in_majority: bool,
}

pub type Candidates = BTreeMap<Site, Candidate>;

/// The greatest is the cheapest for each path that it cuts, and then the last in the source.
#[derive(PartialEq)]
struct Offer(f32, Site);

impl Eq for Offer {}

impl Ord for Offer {
    fn cmp(&self, other: &Offer) -> Ordering {
        other.0.total_cmp(&self.0).then(self.1.cmp(&other.1))
    }
}

impl PartialOrd for Offer {
    fn partial_cmp(&self, other: &Offer) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Survey<'_> {
    fn choices(&self, hops: &[Hop]) -> FxHashSet<Site> {
        hops.iter()
            .map(|hop| self.outlines.choice(hop.site))
            .collect()
    }

    pub fn candidates(&self, knot: &Knot) -> Candidates {
        let mut all = Candidates::new();
        for (index, path) in knot.errors.iter().enumerate() {
            for hop in &path.hops {
                let candidate = all.entry(self.outlines.choice(hop.site)).or_default();
                candidate.direct |= !hop.remote;
                if candidate.cuts.last() != Some(&index) {
                    candidate.cuts.push(index);
                }
            }
        }
        for (path, weight) in &knot.correct {
            for site in self.choices(&path.hops) {
                if knot.sampled || all.contains_key(&site) {
                    let candidate = all.entry(site).or_default();
                    candidate.correct += weight;
                    candidate.in_majority |= *weight > 1;
                }
            }
        }
        let skirted: FxHashSet<Site> = knot
            .detours
            .iter()
            .flat_map(|hops| self.choices(hops))
            .collect();
        skirted
            .iter()
            .for_each(|&site| _ = all.entry(site).or_default());
        let ends = knot.errors.iter().flat_map(|path| path.ends);
        let sources = ends.filter_map(|end| Some(self.built.graph.shape(end.node)?.source));
        let sources: FxHashSet<(Site, bool)> =
            sources.map(|source| (source.site, source.wanted)).collect();
        for (site, candidate) in &mut all {
            let detour = if skirted.contains(site) {
                trust::DETOUR
            } else {
                1.0
            };
            candidate.cost = self.trust(*site, &sources) * detour * (1 + candidate.correct) as f32;
        }
        all
    }

    /// `sources` are the constraints that bring in the clashing types, each with its side.
    fn trust(&self, site: Site, sources: &FxHashSet<(Site, bool)>) -> f32 {
        let (piece, outline) = (self.outlines.piece(site), self.outlines.of(site.unit));
        let brings = sources.contains(&(site, false));
        let place = outline.place_of(site.item);
        let context = place.and_then(|place| outline.context(place));
        let context_brings =
            context.is_some_and(|item| sources.contains(&(Site { item, ..site }, true)));
        match (piece.sort, piece.form, piece.reason) {
            _ if piece.span.is_empty() => trust::FIXED,
            (_, None, Some(Reason::Main)) => trust::USUAL,
            (_, None, _) if brings => trust::USUAL,
            (_, None, _) => 2.0 * trust::CALLED,
            (Sort::Type, ..) if brings => trust::SIGNATURE,
            (Sort::Type, ..) => trust::CALLED,
            (_, _, Some(Reason::Applied { .. })) if context_brings => trust::OVERAPPLIED,
            (_, _, Some(Reason::Applied { .. })) => trust::CALLED,
            _ if brings => trust::USUAL,
            (Sort::Pattern, Some(Form::Integer | Form::Fraction), _) => trust::USUAL,
            (Sort::Pattern, ..) => trust::BINDING,
            (_, Some(Form::Call(callee)), _) if self.built.related.contains(&callee) => {
                trust::ENCLOSING
            }
            (_, Some(Form::Call(_)), _)
                if place.is_some_and(|place| outline.calls_lambda(place)) =>
            {
                trust::ENCLOSING
            }
            (_, Some(Form::If | Form::Case | Form::Let | Form::Do | Form::Lambda), _) => {
                trust::ENCLOSING
            }
            (_, Some(Form::Tuple | Form::List | Form::Comprehension), _) => trust::ENCLOSING,
            _ => trust::USUAL,
        }
    }
}

/// The constraints to remove, in order. Finding the very cheapest set is NP-hard, so this takes
/// the cheapest single constraint that cuts every path, or a greedy choice of several if that costs less.
pub fn cheapest_cut(candidates: &Candidates, paths: usize) -> Vec<Site> {
    let price = |site: &Site| match &candidates[site] {
        candidate if candidate.in_majority => candidate.cost * trust::FIXED,
        candidate => candidate.cost,
    };
    // A definition that is used is blamed only if the paths lie wholly inside it.
    let any_direct = candidates.values().any(|candidate| candidate.direct);
    let direct = candidates
        .iter()
        .filter(|(_, c)| c.direct == any_direct && !c.cuts.is_empty());
    let offer = |site: Site, cuts: usize| Offer(price(&site) / cuts as f32, site);
    let mut offers: BinaryHeap<Offer> = direct
        .clone()
        .map(|(&site, c)| offer(site, c.cuts.len()))
        .collect();
    let (mut cut, mut chosen) = (vec![0u32; paths], Vec::new());
    while let Some(best) = offers.pop() {
        let cuts = &candidates[&best.1].cuts;
        match cuts.iter().filter(|&&path| cut[path] == 0).count() {
            0 => {}
            fresh if offer(best.1, fresh) == best => {
                cuts.iter().for_each(|&path| cut[path] += 1);
                chosen.push(best.1);
            }
            fresh => offers.push(offer(best.1, fresh)),
        }
    }
    // A later choice may have made an earlier one needless.
    chosen.retain(|site| {
        let cuts = &candidates[site].cuts;
        let needed = cuts.iter().any(|&path| cut[path] == 1);
        cuts.iter()
            .filter(|_| !needed)
            .for_each(|&path| cut[path] -= 1);
        needed
    });
    let whole = direct.filter(|(_, candidate)| candidate.cuts.len() == paths);
    match whole.map(|(&site, _)| offer(site, 1)).max() {
        Some(Offer(cost, site)) if cost < chosen.iter().map(price).sum() => vec![site],
        _ => {
            chosen.sort();
            chosen
        }
    }
}
