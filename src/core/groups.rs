//! Splits bindings into the smallest recursive groups.

use rustc_hash::FxHashMap;

use super::Var;
use super::term::Term;
use crate::names::components;

/// Binds them all around a body, each group outside those that use it.
pub fn nest(bindings: Vec<(Var, Term)>, body: Term) -> Term {
    let index: FxHashMap<Var, usize> = bindings.iter().map(|(var, _)| *var).zip(0..).collect();
    let uses = |(_, value): &(Var, Term)| {
        let mut used = Vec::new();
        value.walk(&mut |term| used.extend(term.operands().filter_map(|a| index.get(&a.var()?))));
        used
    };
    let edges: Vec<Vec<usize>> = bindings.iter().map(uses).collect();
    let mut bindings: Vec<_> = bindings.into_iter().map(Some).collect();
    components(&edges).into_iter().rfold(body, |body, group| {
        let recursive = group.len() > 1 || edges[group[0]].contains(&group[0]);
        let mut members: Vec<_> = group.iter().filter_map(|&n| bindings[n].take()).collect();
        match members.pop_if(|_| !recursive) {
            Some((var, value)) => Term::bind(var, value, body),
            None => Term::Rec(members, Box::new(body)),
        }
    })
}
