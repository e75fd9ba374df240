//! Lambda lifting: each lambda becomes a unit, applied to the variables that it captured.
//!
//! So the only closures are partial applications of units, and a local function is specialised and
//! analysed by the same code as a global one.

use std::mem::take;

use rustc_hash::FxHashMap;

use super::term::{Atom, Function, Id, Term, atoms};
use super::{Optimiser, Var, groups};

/// A function that captures more is itself captured, rather than built again from its parts.
const MOST_PASSED_ON: usize = 8;

struct Lifter<'a, 'b> {
    optimiser: &'a mut Optimiser<'b>,
    owner: Id,
    /// The local functions, as units with what they capture.
    lifted: FxHashMap<Var, (Id, Vec<Var>)>,
    changed: bool,
}

impl Optimiser<'_> {
    /// Tells whether there were any lambdas.
    pub(super) fn lift(&mut self, owner: Id, term: &mut Term) -> bool {
        let mut lifter = Lifter {
            optimiser: self,
            owner,
            lifted: FxHashMap::default(),
            changed: false,
        };
        lifter.visit(term);
        lifter.changed
    }
}

impl Lifter<'_, '_> {
    fn visit(&mut self, term: &mut Term) {
        match term {
            Term::Lam(..) => {
                let var = self.optimiser.fresh();
                self.lift_group(vec![(var, term)]);
            }
            Term::Let(var, value, body) if matches!(**value, Term::Lam(..)) => {
                self.lift_group(vec![(*var, value)]);
                self.visit(body);
            }
            Term::Rec(bindings, body) => {
                let members = bindings.iter_mut().map(|(var, value)| (*var, value));
                self.lift_group(
                    members
                        .filter(|(_, v)| matches!(v, Term::Lam(..)))
                        .collect(),
                );
                (bindings.iter_mut()).for_each(|(_, value)| self.visit(value));
                self.visit(body);
                *term = groups::nest(take(bindings), take(body));
            }
            _ => term.each_child_mut(|child| self.visit(child)),
        }
    }

    /// Lifts lambdas that may call each other. They all capture the same variables.
    fn lift_group(&mut self, group: Vec<(Var, &mut Term)>) {
        let mut captured = Vec::new();
        let mut rebuilt: Vec<Var> = group.iter().map(|(var, _)| *var).collect();
        for var in group.iter().flat_map(|(_, lambda)| lambda.free_vars()) {
            match self.lifted.get(&var) {
                _ if rebuilt.contains(&var) => {}
                Some((_, parts)) if parts.len() <= MOST_PASSED_ON => {
                    rebuilt.push(var);
                    captured.extend(parts);
                }
                _ => captured.push(var),
            }
        }
        captured.sort_unstable();
        captured.dedup();
        // One that another function captures whole is a parameter here.
        rebuilt.retain(|var| !captured.contains(var));
        for (var, _) in &group {
            let id = self.optimiser.units.part_of(self.owner);
            self.lifted.insert(*var, (id, captured.clone()));
        }
        for (var, lambda) in group {
            let Term::Lam(own, body) = std::mem::replace(lambda, self.closure(var)) else {
                unreachable!("only lambdas are lifted")
            };
            let bind = |body, &var: &Var| Term::bind(var, self.closure(var), body);
            let function = Function {
                params: captured.iter().copied().chain(own).collect(),
                body: rebuilt.iter().fold(*body, bind),
            };
            self.optimiser.units.define(self.lifted[&var].0, function);
            self.changed = true;
        }
    }

    fn closure(&self, var: Var) -> Term {
        let (id, captured) = &self.lifted[&var];
        Term::call(Atom::Global(*id), atoms(captured))
    }
}
