//! What is inconsistent in a type graph, and the paths that show it.
//!
//! A path between two ends that clash is an error path. One between two that agree is a correct
//! path, and speaks for the constraints on it.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Survey;
use super::demands::DemandId;
use super::graph::{Because, Edge, Key, Node, OPEN, clash};
use super::paths::Hop;
use crate::syntax::Global;
use crate::types::Site;

use crate::types::solve::is_numeric;

/// Between so many ends, all paths are taken. Between more, only enough to link them all.
const FEW_ENDS: usize = 10;
/// The steps that the paths of one knot may take: so many, and so many more for each end.
const STEPS: (usize, usize) = (300_000, 200);

/// Where a type, or a class of types, enters the graph.
#[derive(Clone, Copy, Debug)]
pub struct End {
    pub node: Node,
    pub claim: Claim,
    pub demand: Option<DemandId>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Claim {
    Shape(Key),
    Class(Global),
    /// A variable that must not be the other end: a part of it, or from outside its scope.
    Variable,
}

#[derive(Clone, Debug)]
pub struct Path {
    pub ends: [End; 2],
    pub hops: Vec<Hop>,
}

#[derive(Clone, Debug, Default)]
pub struct Knot {
    /// The leaders of its classes.
    pub classes: Vec<Node>,
    pub errors: Vec<Path>,
    /// Each with how many correct paths it stands for.
    pub correct: Vec<(Path, u32)>,
    /// Whether the correct paths link a majority that no cut should break up.
    pub sampled: bool,
    /// Other ways round parts of the error paths.
    pub detours: Vec<Vec<Hop>>,
}

/// Whether a class holds only whole numbers or only fractional ones, if it is either.
pub fn wholeness(class: Global) -> Option<bool> {
    let decides = is_numeric(class) && !class.is_base("Num") && !class.is_base("Real");
    decides.then(|| class.is_base("Integral"))
}

impl Survey<'_> {
    pub fn shape_end(&self, node: Node) -> End {
        let claim = Claim::Shape(self.built.graph.key(node));
        End {
            node,
            claim,
            demand: None,
        }
    }

    pub fn demand_end(&self, id: DemandId) -> End {
        let (class, node) = self.built.demands.class_and_node(id);
        End {
            node,
            claim: Claim::Class(class),
            demand: Some(id),
        }
    }

    pub fn path(&self, from: End, to: End) -> Path {
        Path {
            ends: [from, to],
            hops: self.forest.path(from.node, to.node),
        }
    }

    pub fn clashes(&self, a: Claim, b: Claim) -> bool {
        match (a, b) {
            (Claim::Shape(a), Claim::Shape(b)) => clash(a, b),
            (Claim::Shape(key), Claim::Class(class)) | (Claim::Class(class), Claim::Shape(key)) => {
                !self.built.demands.allows(&self.checked.env, class, key)
            }
            (Claim::Class(a), Claim::Class(b)) => {
                wholeness(a).zip(wholeness(b)).is_some_and(|(a, b)| a != b)
            }
            _ => false,
        }
    }

    /// Numbers agree with one another, whatever their types turn out to be.
    fn agrees(&self, a: Claim, b: Claim) -> bool {
        let numeric = |claim| matches!(claim, Claim::Class(class) if is_numeric(class));
        match (a, b) {
            (Claim::Shape(a), Claim::Shape(b)) => a == b,
            (Claim::Class(_), Claim::Class(_)) => numeric(a) && numeric(b) && !self.clashes(a, b),
            _ => (numeric(a) || numeric(b)) && !self.clashes(a, b),
        }
    }

    /// One knot for each class that holds several shapes, or a shape and a demand that it fails.
    pub fn clashing_classes(&self) -> Vec<Knot> {
        let graph = &self.built.graph;
        let mut ends: FxHashMap<Node, Vec<End>> = FxHashMap::default();
        for end in (0..self.built.demands.all.len()).map(|id| self.demand_end(DemandId(id))) {
            let mut keys = graph
                .class(end.node)
                .shapes
                .iter()
                .map(|&shape| graph.key(shape));
            if keys.any(|key| self.clashes(end.claim, Claim::Shape(key))) {
                ends.entry(graph.leader(end.node)).or_default().push(end);
            }
        }
        for node in graph.nodes().filter(|&node| graph.shape(node).is_some()) {
            let (leader, shapes) = (graph.leader(node), &graph.class(node).shapes);
            let absorbed =
                || graph.key(node) == OPEN && shapes.iter().all(|&s| graph.key(s) != OPEN);
            if (shapes.len() > 1 || ends.contains_key(&leader)) && !absorbed() {
                ends.entry(leader).or_default().push(self.shape_end(node));
            }
        }
        let mut repeats: FxHashMap<Node, Vec<Edge>> = FxHashMap::default();
        for &edge in graph
            .repeats
            .iter()
            .filter(|edge| ends.contains_key(&graph.leader(edge.from)))
        {
            repeats
                .entry(graph.leader(edge.from))
                .or_default()
                .push(edge);
        }
        let mut classes: Vec<(Node, Vec<End>)> = ends.into_iter().collect();
        classes.sort_by_key(|class| class.0);
        let knot = |(leader, ends): (Node, Vec<End>)| {
            let (limit, mut knot) = (self.limit(&ends), self.link(leader, ends));
            self.add_detours(
                &mut knot,
                repeats.get(&leader).map_or(&[], Vec::as_slice),
                limit,
            );
            knot
        };
        classes.into_iter().map(knot).collect()
    }

    /// The count of steps at which to stop taking paths between these ends.
    fn limit(&self, ends: &[End]) -> usize {
        self.forest.steps.get() + STEPS.0 + STEPS.1 * ends.len()
    }

    /// The error paths and the correct paths between the ends of a class.
    pub fn link(&self, class: Node, mut ends: Vec<End>) -> Knot {
        let limit = self.limit(&ends);
        ends.sort_by_key(|end| self.forest.order[end.node.0 as usize]);
        let mut knot = Knot {
            classes: vec![class],
            sampled: ends.len() > FEW_ENDS,
            ..Knot::default()
        };
        let mut pairs = Vec::new();
        match knot.sampled {
            true => pairs = self.sample(&ends),
            false => {
                (0..ends.len()).for_each(|b| pairs.extend((0..b).map(|a| (ends[a], ends[b], 1))))
            }
        }
        pairs.sort_by_key(|(a, b, _)| !self.clashes(a.claim, b.claim));
        for (a, b, weight) in pairs {
            if self.forest.steps.get() > limit {
                break;
            } else if self.clashes(a.claim, b.claim) {
                knot.errors.push(self.path(a, b));
            } else if self.agrees(a.claim, b.claim) {
                knot.correct.push((self.path(a, b), weight));
            }
        }
        knot
    }

    /// A linear number of pairs: the ends of the commonest claim in a row, and each other end with
    /// its two neighbours among them and with the other end before it.
    fn sample(&self, ends: &[End]) -> Vec<(End, End, u32)> {
        let mut counts: FxHashMap<Claim, u32> = FxHashMap::default();
        ends.iter()
            .for_each(|end| *counts.entry(end.claim).or_default() += 1);
        let commonest = ends
            .iter()
            .rev()
            .map(|end| end.claim)
            .max_by_key(|claim| counts[claim]);
        let (most, rest): (Vec<End>, Vec<End>) =
            ends.iter().partition(|end| Some(end.claim) == commonest);
        let weight = most.len() as u32 - 1;
        let mut pairs: Vec<_> = most
            .windows(2)
            .map(|two| (two[0], two[1], weight))
            .collect();
        let order = |end: &End| self.forest.order[end.node.0 as usize];
        for end in &rest {
            let next = most.partition_point(|other| order(other) < order(end));
            let around = &most[next.saturating_sub(1)..most.len().min(next + 1)];
            pairs.extend(around.iter().map(|&other| (other, *end, 1)));
        }
        let alike = rest.windows(2).filter(|two| {
            !self.clashes(two[0].claim, two[1].claim)
                || !self.clashes(most[0].claim, two[0].claim)
                || !self.clashes(most[0].claim, two[1].claim)
        });
        pairs.extend(alike.map(|two| (two[0], two[1], 1)));
        pairs
    }

    /// In `[x, x, True]` the forest needs only one `x`, but the other contributes just as much.
    fn add_detours(&self, knot: &mut Knot, repeats: &[Edge], limit: usize) {
        let used: FxHashSet<Site> = knot
            .errors
            .iter()
            .flat_map(|p| &p.hops)
            .map(|hop| hop.site)
            .collect();
        for edge in repeats
            .iter()
            .take_while(|_| self.forest.steps.get() <= limit)
        {
            let mut hops = self.forest.path(edge.from, edge.to);
            if let Because::Given(site) = edge.because
                && hops.iter().any(|hop| used.contains(&hop.site))
            {
                hops.push(Hop {
                    site,
                    outward: false,
                    remote: false,
                });
                knot.detours.push(hops);
            }
        }
    }

    /// One knot for each type that contains itself.
    pub fn cycles(&self) -> Vec<Knot> {
        #[derive(Clone, Copy, PartialEq)]
        enum State {
            New,
            Open,
            Done,
        }
        let graph = &self.built.graph;
        let (mut states, mut cycles) = (vec![State::New; graph.len()], Vec::new());
        // The classes on the way down, each with how many of its parts have been entered.
        let mut trail: Vec<(Node, usize)> = Vec::new();
        let part = |(class, index): (Node, usize)| {
            let shapes = graph.class(class).shapes.iter();
            shapes
                .flat_map(|&s| graph.known(s).args.iter().map(move |&arg| (s, arg)))
                .nth(index)
        };
        for root in graph.nodes().filter(|&node| graph.leader(node) == node) {
            if states[root.0 as usize] == State::New {
                states[root.0 as usize] = State::Open;
                trail.push((root, 0));
            }
            while let Some(top) = trail.last_mut() {
                let Some((_, arg)) = part(*top) else {
                    states[top.0.0 as usize] = State::Done;
                    trail.pop();
                    continue;
                };
                top.1 += 1;
                let inner = graph.leader(arg);
                match states[inner.0 as usize] {
                    State::New => {
                        states[inner.0 as usize] = State::Open;
                        trail.push((inner, 0));
                    }
                    State::Open => {
                        let round =
                            &trail[trail.iter().rposition(|step| step.0 == inner).unwrap_or(0)..];
                        round
                            .iter()
                            .for_each(|step| states[step.0.0 as usize] = State::Done);
                        let links = round
                            .iter()
                            .filter_map(|&(class, next)| part((class, next - 1)));
                        cycles.push(links.collect::<Vec<_>>());
                    }
                    State::Done => {}
                }
            }
        }
        let classes = cycles.iter().flatten().map(|link| graph.leader(link.0));
        let mut shapes: FxHashMap<Node, Vec<Node>> =
            classes.map(|class| (class, Vec::new())).collect();
        for node in graph.nodes().filter(|&node| graph.shape(node).is_some()) {
            shapes
                .entry(graph.leader(node))
                .and_modify(|shapes| shapes.push(node));
        }
        cycles
            .into_iter()
            .map(|links| self.shortest_cycle(links, &shapes))
            .collect()
    }

    /// Any shape of a class can stand for it in a cycle, but the way to a shape that has no part in
    /// the matter is a detour. `shapes` has them all, by class.
    fn shortest_cycle(
        &self,
        mut links: Vec<(Node, Node)>,
        shapes: &FxHashMap<Node, Vec<Node>>,
    ) -> Knot {
        let graph = &self.built.graph;
        let mut best = self.cycle(&links);
        for at in 0..links.len().min(FEW_ENDS) {
            let (shape, part) = links[at];
            let twins = shapes[&graph.leader(shape)].iter().take(FEW_ENDS);
            let others =
                twins.flat_map(|&twin| graph.known(twin).args.iter().map(move |&arg| (twin, arg)));
            for link in others.filter(|link| graph.leader(link.1) == graph.leader(part)) {
                let kept = std::mem::replace(&mut links[at], link);
                match self.cycle(&links) {
                    knot if knot.errors[0].hops.len() < best.errors[0].hops.len() => best = knot,
                    _ => links[at] = kept,
                }
            }
        }
        best
    }

    /// Each link is a shape and its part, which is in the class of the next link's shape.
    fn cycle(&self, links: &[(Node, Node)]) -> Knot {
        let nexts = links.iter().cycle().skip(1);
        let hops = links
            .iter()
            .zip(nexts)
            .flat_map(|(link, next)| self.forest.path(link.1, next.0));
        let inner = End {
            node: links[0].1,
            claim: Claim::Variable,
            demand: None,
        };
        Knot {
            classes: links
                .iter()
                .map(|link| self.built.graph.leader(link.0))
                .collect(),
            errors: vec![Path {
                ends: [inner, self.shape_end(links[0].0)],
                hops: hops.collect(),
            }],
            ..Knot::default()
        }
    }
}
