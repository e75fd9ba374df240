//! Paths in the type graph, as the constraints that they pass through, in order.

use std::cell::Cell;

use rustc_hash::FxHashSet;

use super::graph::{Because, Edge, Graph, Node, Relation};
use crate::types::Site;

/// After so many steps in all, and so many more for each edge, paths no longer go on into the
/// definitions of names.
const STEPS_INTO_DEFINITIONS: (usize, usize) = (1_000_000, 10);

/// A constraint on a path.
#[derive(Clone, Copy, Debug)]
pub struct Hop {
    pub site: Site,
    /// Whether the path goes from `found` to `wanted`, or from `has` to `wants`.
    pub outward: bool,
    /// Whether it lies in the definition or the signature of a name that is used.
    pub remote: bool,
}

/// The edges of a graph as rooted trees.
pub struct Forest<'g> {
    edges: &'g [Edge],
    /// For each node, the index of the edge to its parent.
    up: Vec<u32>,
    depth: Vec<u32>,
    /// For each node, its place in a walk that takes each subtree in one go.
    pub order: Vec<u32>,
    pub steps: Cell<usize>,
}

enum Work {
    Hop(Hop),
    Between(Node, Node, bool),
}

impl<'g> Forest<'g> {
    pub fn new(graph: &'g Graph) -> Forest<'g> {
        const NONE: u32 = u32::MAX;
        let edges = &graph.edges[..];
        // The edges at a node are a linked list of half edges: two for each edge.
        let (mut first, mut next) = (vec![NONE; graph.len()], vec![NONE; 2 * edges.len()]);
        for (half, end) in (0..).zip(edges.iter().flat_map(|edge| [edge.from, edge.to])) {
            next[half as usize] = std::mem::replace(&mut first[end.0 as usize], half);
        }
        let [mut up, mut depth, mut order] = [NONE, 0, NONE].map(|fill| vec![fill; graph.len()]);
        let (mut pending, mut visited) = (Vec::new(), 0);
        for root in 0..graph.len() {
            pending.extend((order[root] == NONE).then_some(root));
            while let Some(node) = pending.pop() {
                (order[node], visited) = (visited, visited + 1);
                let mut half = first[node];
                while half != NONE {
                    let edge = edges[half as usize / 2];
                    let child = if half % 2 == 0 { edge.to } else { edge.from }.0 as usize;
                    if half / 2 != up[node] {
                        (up[child], depth[child]) = (half / 2, depth[node] + 1);
                        pending.push(child);
                    }
                    half = next[half as usize];
                }
            }
        }
        Forest {
            edges,
            up,
            depth,
            order,
            steps: Cell::new(0),
        }
    }

    /// The edges between two nodes of one class, each turned to point along the way, and with
    /// whether that is how it was made.
    fn edges_between(&self, mut from: Node, mut to: Node) -> Vec<(Edge, bool)> {
        let (mut rising, mut falling) = (Vec::new(), Vec::new());
        let leaving = |node: Node| match self.edges[self.up[node.0 as usize] as usize] {
            edge if edge.from == node => (edge, true),
            edge => (edge.reversed(), false),
        };
        while from != to {
            if self.depth[from.0 as usize] >= self.depth[to.0 as usize] {
                let (edge, as_made) = leaving(from);
                from = edge.to;
                rising.push((edge, as_made));
            } else {
                let (edge, as_made) = leaving(to);
                to = edge.to;
                falling.push((edge.reversed(), !as_made));
            }
        }
        rising.extend(falling.into_iter().rev());
        self.steps.set(self.steps.get() + rising.len());
        rising
    }

    /// The constraints that make two nodes of one class equal.
    pub fn path(&self, from: Node, to: Node) -> Vec<Hop> {
        let (mut hops, mut done) = (Vec::new(), FxHashSet::default());
        let limit = STEPS_INTO_DEFINITIONS.0 + STEPS_INTO_DEFINITIONS.1 * self.edges.len();
        let mut pending = vec![Work::Between(from, to, false)];
        while let Some(work) = pending.pop() {
            match work {
                Work::Hop(hop) => hops.push(hop),
                Work::Between(_, _, true) if self.steps.get() > limit => {}
                Work::Between(from, to, remote) if done.insert((from.min(to), from.max(to))) => {
                    let first = pending.len();
                    self.unfold(from, to, remote, &mut pending);
                    pending[first..].reverse();
                }
                Work::Between(..) => {}
            }
        }
        hops
    }

    /// Edges that follow from `a = b` and from `b = c` count as one that follows from `a = c`:
    /// `b` only happened to be met first, and has no part in the matter.
    fn unfold(&self, from: Node, to: Node, remote: bool, out: &mut Vec<Work>) {
        let mut last: Option<Relation> = None;
        for (edge, outward) in self.edges_between(from, to) {
            let previous = last.take();
            match edge.because {
                Because::Given(site) => out.push(Work::Hop(Hop {
                    site,
                    outward,
                    remote,
                })),
                Because::Promised(site) => out.push(Work::Hop(Hop {
                    site,
                    outward,
                    remote: true,
                })),
                Because::Synonym => {}
                Because::Follows(a, b, relation) => {
                    last = Some(relation);
                    match out.last_mut() {
                        Some(Work::Between(_, end, _)) if previous == last && *end == a => *end = b,
                        _ => out.push(Work::Between(a, b, remote || relation == Relation::Copy)),
                    }
                }
            }
        }
    }
}
