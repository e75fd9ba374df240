//! Splits bindings into the smallest recursive groups, by Tarjan's algorithm.

use rustc_hash::FxHashMap;

use super::Var;
use super::term::Term;

/// Binds them all around a body, each group outside those that use it.
pub fn nest(bindings: Vec<(Var, Term)>, body: Term) -> Term {
    let index: FxHashMap<Var, usize> = bindings.iter().map(|(var, _)| *var).zip(0..).collect();
    let uses = |(_, value): &(Var, Term)| {
        let mut used = Vec::new();
        value.walk(&mut |term| used.extend(term.operands().filter_map(|a| index.get(&a.var()?))));
        used
    };
    let edges: Vec<Vec<usize>> = bindings.iter().map(uses).collect();
    let mut search = Search {
        edges: &edges,
        lowest: vec![None; edges.len()],
        open: Vec::new(),
        groups: Vec::new(),
    };
    for node in 0..edges.len() {
        search.visit(node);
    }
    let mut bindings: Vec<_> = bindings.into_iter().map(Some).collect();
    search.groups.into_iter().rfold(body, |body, group| {
        let recursive = group.len() > 1 || edges[group[0]].contains(&group[0]);
        let mut members: Vec<_> = group.iter().filter_map(|&n| bindings[n].take()).collect();
        match members.pop_if(|_| !recursive) {
            Some((var, value)) => Term::bind(var, value, body),
            None => Term::Rec(members, Box::new(body)),
        }
    })
}

struct Search<'a> {
    edges: &'a [Vec<usize>],
    /// The lowest position in `open` that a node reaches; `usize::MAX` once it is in a group.
    lowest: Vec<Option<usize>>,
    open: Vec<usize>,
    groups: Vec<Vec<usize>>,
}

impl Search<'_> {
    fn visit(&mut self, node: usize) -> usize {
        if let Some(lowest) = self.lowest[node] {
            return lowest;
        }
        let position = self.open.len();
        self.open.push(node);
        self.lowest[node] = Some(position);
        let edges = self.edges;
        let lowest = (edges[node].iter()).fold(position, |low, &next| low.min(self.visit(next)));
        if lowest < position {
            self.lowest[node] = Some(lowest);
            return lowest;
        }
        let group = self.open.split_off(position);
        for &member in &group {
            self.lowest[member] = Some(usize::MAX);
        }
        self.groups.push(group);
        usize::MAX
    }
}
