//! The solver's failures that lie on no error path. Some only echo a mistake that is known. The
//! others are no inconsistency of the graph: a type that nothing decides, or one that escapes.

use std::collections::BTreeMap;

use rustc_hash::{FxHashMap, FxHashSet};

use super::Survey;
use super::demands::DemandId;
use super::graph::{Head, Node};
use super::knots::{Claim, End, Knot, Path, wholeness};
use super::mistakes::Mistake;
use crate::source::Span;
use crate::types::constraint::{Rule, Term};
use crate::types::failure::Inequality;
use crate::types::solve::is_numeric;
use crate::types::{Failure, Fault, Site};

/// The most classes to search below a failing constraint.
const MOST_REACHED: usize = 200;

impl Survey<'_> {
    /// Adds each failure that no mistake has to the one that causes it, or to a new one.
    pub fn adopt_strays(&self, mistakes: &mut Vec<Mistake>) {
        let (mut by_site, mut by_class) = (BTreeMap::new(), FxHashMap::default());
        let mut by_name = FxHashMap::default();
        for (index, mistake) in mistakes.iter().enumerate() {
            by_site.extend(mistake.failures.iter().map(|&site| (site, index)));
            let classes = mistake.cuts.iter().flat_map(|cut| &cut.knot.classes);
            for class in classes {
                // In `length 3`, nothing decides the container either; but that is the same mistake.
                let heads = self
                    .built
                    .graph
                    .class(*class)
                    .shapes
                    .iter()
                    .map(|&shape| self.built.graph.known(shape));
                let heads = heads
                    .filter(|shape| shape.head == Head::Open)
                    .map(|shape| self.built.graph.leader(shape.args[0]));
                by_class.extend(heads.chain([*class]).map(|class| (class, index)));
            }
        }
        for failure in self
            .checked
            .failures
            .iter()
            .filter(|f| !by_site.contains_key(&f.site))
        {
            let reached = self.reached(failure);
            let restricted = self.restricted(failure);
            let known = reached.iter().find_map(|class| by_class.get(class));
            let sites = Site {
                item: 0,
                ..failure.site
            }..Site {
                item: u32::MAX,
                ..failure.site
            };
            let earlier = by_site
                .range(sites)
                .next()
                .filter(|_| self.is_echo(failure));
            match known
                .or_else(|| by_name.get(&restricted?))
                .or(earlier.map(|entry| entry.1))
            {
                Some(&index) => _ = mistakes[index].failures.insert(failure.site),
                None => {
                    by_name.extend(restricted.map(|name| (name, mistakes.len())));
                    let cut = self.knot_of(failure, &reached).map(|knot| self.cut(knot));
                    let classes = cut.iter().flat_map(|cut| &cut.knot.classes);
                    by_class.extend(classes.map(|&class| (class, mistakes.len())));
                    let (failures, cuts) = ([failure.site].into(), cut.into_iter().collect());
                    mistakes.push(Mistake { failures, cuts });
                }
            }
        }
    }

    /// The graph sees every clash of two types, and every type that a class has no instance for. If
    /// it lacks this one, the solver has kept the wrong one of two types at another failure.
    fn is_echo(&self, failure: &Failure) -> bool {
        match &failure.fault {
            Fault::Unequal { how, .. } => *how != Inequality::Escape,
            Fault::NoInstance { missing, .. } => match &missing.args[..] {
                [ty] => ty.constructor().is_some_and(|name| {
                    !self.built.demands.allows(
                        &self.checked.env,
                        missing.class,
                        (Head::Con(name), 0),
                    )
                }),
                _ => false,
            },
            _ => false,
        }
    }

    fn demands_at(&self, site: Site) -> impl Iterator<Item = DemandId> {
        self.demands_by_site
            .get(&site)
            .into_iter()
            .flatten()
            .copied()
    }

    /// The classes of the types in a failing constraint and of their parts, outermost first.
    fn reached(&self, failure: &Failure) -> Vec<Node> {
        let (graph, site) = (&self.built.graph, failure.site);
        let mut pending: Vec<Node> = match self.outlines.constraint(site).rule {
            Rule::Equal { found, .. } => self.built.node(site.unit, found).into_iter().collect(),
            _ => self
                .demands_at(site)
                .map(|id| self.built.demands.all[id.0].node)
                .collect(),
        };
        let (mut seen, mut reached, mut next) = (FxHashSet::default(), Vec::new(), 0);
        while let Some(&node) = pending.get(next).filter(|_| reached.len() < MOST_REACHED) {
            next += 1;
            let leader = graph.leader(node);
            if seen.insert(leader) {
                reached.push(leader);
                let shapes = graph.class(leader).shapes.iter().take(MOST_REACHED);
                pending.extend(shapes.flat_map(|&shape| &graph.known(shape).args));
                pending.extend(
                    self.below
                        .get(&leader)
                        .into_iter()
                        .flatten()
                        .take(MOST_REACHED),
                );
            }
        }
        reached
    }

    /// The knot for a failure that is no inconsistency of the graph.
    fn knot_of(&self, failure: &Failure, reached: &[Node]) -> Option<Knot> {
        let (class, errors) = match &failure.fault {
            Fault::Unequal {
                how: Inequality::Escape,
                ..
            } => reached
                .iter()
                .find_map(|&class| Some((class, vec![self.escape(failure.site.unit, class)?])))?,
            Fault::Ambiguous(_) | Fault::NoDefault(_) => {
                // A number gets a default type, so it is the last to suspect.
                let is_number = |class: &Node| {
                    self.demands_by_class[class]
                        .iter()
                        .any(|&id| is_numeric(self.built.demands.all[id.0].class))
                };
                let undecided = reached
                    .iter()
                    .copied()
                    .filter(|&class| self.is_undecided(class));
                let class = undecided.min_by_key(|class| {
                    is_number(class) == matches!(failure.fault, Fault::Ambiguous(_))
                })?;
                let mut ends: Vec<End> = self.demands_by_class[&class]
                    .iter()
                    .map(|&id| self.demand_end(id))
                    .collect();
                let is_telling = |end: &End| matches!(end.claim, Claim::Class(class) if wholeness(class).is_some());
                let numbers = self.link(class, ends.iter().copied().filter(is_telling).collect());
                if !numbers.errors.is_empty() {
                    return Some(numbers);
                }
                ends.sort_by_key(|end| self.forest.order[end.node.0 as usize]);
                (
                    class,
                    ends.windows(2)
                        .map(|two| self.path(two[0], two[1]))
                        .collect(),
                )
            }
            _ => return None,
        };
        Some(Knot {
            classes: vec![class],
            errors,
            ..Knot::default()
        })
    }

    /// For an ambiguous type: the name of the top-level definition with no parameters that has it.
    pub fn restricted(&self, failure: &Failure) -> Option<Span> {
        let (unit, graph) = (failure.site.unit as usize, &self.built.graph);
        let is_top = |class: &Node| self.is_undecided(*class) && graph.class(*class).level == 0;
        let open = matches!(failure.fault, Fault::Ambiguous(_)) && self.checked.open[unit];
        let binder = self.checked.units[unit].binders.first().filter(|_| open)?;
        let reached = self.reached(failure);
        (reached.is_empty() || reached.iter().any(is_top)).then_some(binder.span)
    }

    fn is_undecided(&self, class: Node) -> bool {
        self.built.graph.class(class).shapes.is_empty()
            && self.demands_by_class.contains_key(&class)
    }

    /// The path from a signature's variable to a name from outside its definition.
    fn escape(&self, unit: u32, class: Node) -> Option<Path> {
        let (graph, constraints) = (&self.built.graph, &self.checked.units[unit as usize]);
        let rigid = *graph.class(class).shapes.first()?;
        let Head::Rigid(_, home, term) = graph.key(rigid).0 else {
            return None;
        };
        let Term::Rigid { level, .. } = self.checked.units[home as usize].terms[term as usize]
        else {
            return None;
        };
        let outer = constraints.binders.iter().filter(|binder| {
            matches!(constraints.terms[binder.ty.0 as usize], Term::Var { level: own } if own < level)
        });
        let mut nodes = outer.filter_map(|binder| self.built.node(unit, binder.ty));
        let node = nodes.find(|&node| graph.leader(node) == class)?;
        Some(self.path(
            End {
                node,
                claim: Claim::Variable,
                demand: None,
            },
            self.shape_end(rigid),
        ))
    }
}
