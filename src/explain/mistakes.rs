//! From knots to independent mistakes. The solver has the last word: each of its failures belongs
//! to a mistake, and each mistake has a failure.

use std::collections::{BTreeMap, BTreeSet};
use std::mem::discriminant;

use rustc_hash::{FxHashMap, FxHashSet};

use super::Survey;
use super::cuts::{Candidates, cheapest_cut};
use super::graph::{Head, Node, OPEN};
use super::knots::{Claim, End, Knot, Path};
use crate::source::Span;
use crate::syntax::{Global, Symbol};
use crate::types::constraint::{Form, PlaceId, Reason, Sort};
use crate::types::{Fault, Site};

/// A knot with its cheapest cut.
pub struct Cut {
    pub knot: Knot,
    pub candidates: Candidates,
    pub culprits: Vec<Site>,
}

impl Cut {
    /// The constraints that lie on every error path.
    fn pinches(&self) -> impl Iterator<Item = Site> {
        let whole = self
            .candidates
            .iter()
            .filter(|entry| entry.1.cuts.len() == self.knot.errors.len());
        whole.map(|entry| *entry.0)
    }

    fn is_cycle(&self) -> bool {
        self.knot.errors[0].ends[0].claim == Claim::Variable
    }
}

#[derive(Default)]
pub struct Mistake {
    pub failures: BTreeSet<Site>,
    /// The message is about the first. If there is none, it is about the first failure.
    pub cuts: Vec<Cut>,
}

/// What makes two knots one mistake.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Link {
    Culprit(Site),
    /// A function or operator, with a culprit among its arguments or in its result.
    Callee(u32, Span),
    /// A type that contains itself, and is in conflict anyway.
    Class(Node),
    /// The same constraint is missing from the same signature.
    Unpromised(Head, Global),
    Failures(BTreeSet<Site>),
}

/// What keeps the culprits of one knot in one mistake.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Construct {
    Place(Option<PlaceId>),
    /// The equations of a function that go wrong with one type, given by its index.
    Equations(Symbol, usize),
    Alone(Site),
}

impl Survey<'_> {
    pub fn mistakes(&self) -> Vec<Mistake> {
        let knots = self.clashing_classes().into_iter().chain(self.cycles());
        let cuts = knots.flat_map(|knot| self.split(self.cut(knot)));
        let mut mistakes = self.merge(cuts.filter(|cut| !cut.culprits.is_empty()).collect());
        self.adopt_strays(&mut mistakes);
        mistakes
    }

    pub fn cut(&self, knot: Knot) -> Cut {
        let candidates = self.candidates(&knot);
        let culprits = cheapest_cut(&candidates, knot.errors.len());
        Cut {
            knot,
            candidates,
            culprits,
        }
    }

    /// The failure at which the solver met an error path.
    fn failure_on(&self, path: &Path) -> Option<Site> {
        let mut demands = path.ends.iter().filter_map(|end| end.demand);
        let raised = demands.next().map(|id| self.built.demands.all[id.0].site);
        let sites = path.hops.iter().map(|hop| hop.site);
        // A class of several types fails where its functional dependency makes two types equal.
        let unequal = |site: &Site| match self.failures.get(site).map(|failure| &failure.fault) {
            Some(Fault::NoInstance { missing, .. }) => missing.args.len() > 1,
            Some(Fault::Ambiguous(_)) => {
                path.ends.iter().any(|end| end.claim == Claim::Shape(OPEN))
            }
            fault => matches!(fault, Some(Fault::Unequal { .. })),
        };
        raised
            .filter(|site| self.failures.contains_key(site))
            .or_else(|| sites.filter(unequal).max())
    }

    /// Uses that each go against a signature, or lines that each go against their `do` block, are
    /// separate mistakes, unless one change would mend them all.
    fn split(&self, cut: Cut) -> Vec<Cut> {
        let is_line = |&site: &Site| {
            matches!(
                self.outlines.piece(site).reason,
                Some(Reason::Statement { .. })
            )
        };
        let anchored = cut
            .knot
            .errors
            .iter()
            .flat_map(|path| path.ends)
            .any(|end| self.is_stated(end));
        let mendable = cut.pinches().next().is_some();
        if mendable || !(anchored || cut.culprits.iter().all(is_line)) {
            return vec![cut];
        }
        let mut groups: BTreeMap<(u32, Construct), Vec<Site>> = BTreeMap::new();
        let mut wrong_types = FxHashMap::default();
        for &site in &cut.culprits {
            let ends = self.exemplar(&cut, site).ends;
            let own = ends
                .into_iter()
                .find(|&end| !self.is_stated(end))
                .map(|end| end.claim);
            let next = wrong_types.len();
            let wrong_type = *wrong_types.entry(own).or_insert(next);
            groups
                .entry((site.unit, self.construct(site, wrong_type)))
                .or_default()
                .push(site);
        }
        if groups.len() < 2 {
            return vec![cut];
        }
        let mut owners: Vec<BTreeSet<usize>> = vec![BTreeSet::new(); cut.knot.errors.len()];
        for (group, sites) in groups.values().enumerate() {
            for &path in sites.iter().flat_map(|site| &cut.candidates[site].cuts) {
                owners[path].insert(group);
            }
        }
        let mut errors = vec![Vec::new(); groups.len()];
        for (path, owners) in cut
            .knot
            .errors
            .iter()
            .zip(owners)
            .filter(|pair| pair.1.len() == 1)
        {
            owners
                .into_iter()
                .for_each(|group| errors[group].push(path.clone()));
        }
        let parts = groups
            .into_values()
            .zip(errors)
            .filter(|part| !part.1.is_empty());
        let parts = parts.map(|(culprits, errors)| {
            let knot = Knot {
                errors,
                classes: cut.knot.classes.clone(),
                ..Knot::default()
            };
            let mut candidates = self.candidates(&knot);
            candidates
                .iter_mut()
                .for_each(|(site, candidate)| candidate.cost = cut.candidates[site].cost);
            let culprits = culprits
                .into_iter()
                .filter(|site| candidates.contains_key(site))
                .collect();
            Cut {
                knot,
                candidates,
                culprits,
            }
        });
        parts.collect()
    }

    /// Whether a signature brings this end in.
    pub fn is_stated(&self, end: End) -> bool {
        let source = self
            .built
            .graph
            .shape(end.node)
            .map(|shape| shape.source.site);
        end.demand.is_none()
            && source.is_some_and(|site| self.outlines.piece(site).sort == Sort::Type)
    }

    fn construct(&self, site: Site, wrong_type: usize) -> Construct {
        let outline = self.outlines.of(site.unit);
        match self.outlines.piece(site).reason {
            Some(Reason::Result { function } | Reason::Parameter { function, .. }) => {
                Construct::Equations(function, wrong_type)
            }
            Some(
                Reason::Element { .. }
                | Reason::IfBranch { .. }
                | Reason::CaseBranch { .. }
                | Reason::Matched { .. },
            ) => Construct::Place(
                outline
                    .place_of(site.item)
                    .and_then(|place| outline.parent(place)),
            ),
            _ => Construct::Alone(site),
        }
    }

    /// Knots are one mistake if the culprits of one mend the other, if they are about one call, or
    /// if they come to the same failures.
    fn merge(&self, mut cuts: Vec<Cut>) -> Vec<Mistake> {
        let failures = |cut: &Cut| -> BTreeSet<Site> {
            cut.knot
                .errors
                .iter()
                .filter_map(|p| self.failure_on(p))
                .collect()
        };
        cuts.retain(|cut| !failures(cut).is_empty());
        let blamed: FxHashSet<Site> = cuts.iter().flat_map(|cut| &cut.culprits).copied().collect();
        let follows = |cut: &Cut| {
            cut.pinches()
                .any(|site| blamed.contains(&site) && !cut.culprits.contains(&site))
        };
        // A clash of two types makes a clearer message than a type that contains itself.
        cuts.sort_by_cached_key(|cut| (cut.is_cycle(), follows(cut), cut.culprits[0]));
        let (mut mistakes, mut linked) = (Vec::<Mistake>::new(), FxHashMap::default());
        for mut cut in cuts {
            let (failures, mut links) = (failures(&cut), self.links(&cut));
            let shared = Link::Failures(failures.clone());
            let classes: Vec<Link> = cut.knot.classes.iter().copied().map(Link::Class).collect();
            let mended = (cut.pinches().map(Link::Culprit))
                .chain(classes.iter().filter(|_| cut.is_cycle()).cloned())
                .find_map(|link| linked.get(&link).copied());
            let related = links
                .iter()
                .chain(Some(&shared).filter(|_| !self.is_evident(&cut)));
            let mut related = related.filter_map(|link| linked.get(link).copied());
            let index = mended.or_else(|| {
                related.find(|&index: &usize| !self.is_repeat(&cut, &mistakes[index].cuts[0]))
            });
            let index = index.unwrap_or_else(|| {
                mistakes.push(Mistake::default());
                mistakes.len() - 1
            });
            if mended.is_some() {
                cut.culprits.clear();
                links.clear();
            }
            for link in links.into_iter().chain(classes).chain([shared]) {
                linked.entry(link).or_insert(index);
            }
            mistakes[index].failures.extend(failures);
            mistakes[index].cuts.push(cut);
        }
        mistakes
    }

    fn links(&self, cut: &Cut) -> Vec<Link> {
        let mut links: Vec<Link> = cut.culprits.iter().copied().map(Link::Culprit).collect();
        for &site in &cut.culprits {
            let piece = self.outlines.piece(site);
            let around = match piece.reason {
                Some(Reason::Argument { function, .. }) => Some(function),
                Some(Reason::Operand { operator, .. }) => Some(operator),
                Some(Reason::Applied { .. }) => Some(piece.span),
                _ => None,
            };
            let inside = match piece.form {
                Some(Form::Call(callee)) => Some(callee),
                _ => None,
            };
            let callees = around.into_iter().chain(inside);
            links.extend(callees.map(|callee| Link::Callee(site.unit, callee)));
        }
        let claims = cut
            .knot
            .errors
            .iter()
            .map(|path| path.ends.map(|end| end.claim));
        let unpromised = claims.map(|claims| match claims {
            [
                Claim::Shape((head @ Head::Rigid(..), _)),
                Claim::Class(class),
            ]
            | [
                Claim::Class(class),
                Claim::Shape((head @ Head::Rigid(..), _)),
            ] => Some(Link::Unpromised(head, class)),
            _ => None,
        });
        links.extend(
            unpromised
                .collect::<Option<Vec<Link>>>()
                .into_iter()
                .flatten(),
        );
        links
    }

    /// Whether the culprits have their types by their own form. Then they are wrong whatever else
    /// is, and not just because another conflict has joined types that do not belong together.
    fn is_evident(&self, cut: &Cut) -> bool {
        cut.culprits.iter().all(|&site| {
            let form = self.outlines.piece(site).form;
            matches!(
                form,
                Some(
                    Form::Integer
                        | Form::Fraction
                        | Form::Char
                        | Form::String
                        | Form::Constructor(_)
                )
            )
        })
    }

    /// Whether two literals of one sort are each wrong, as in `plus True False`.
    fn is_repeat(&self, cut: &Cut, earlier: &Cut) -> bool {
        let form = |cut: &Cut| {
            self.outlines
                .piece(cut.culprits[0])
                .form
                .map(|form| discriminant(&form))
        };
        let is_argument = matches!(
            self.outlines.piece(cut.culprits[0]).reason,
            Some(Reason::Argument { .. })
        );
        is_argument && self.is_evident(cut) && form(cut) == form(earlier)
    }
}
