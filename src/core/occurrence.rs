//! Counts the uses of each variable and label, and removes the bindings that have none.

use std::mem::take;

use rustc_hash::FxHashMap;

use super::Var;
use super::term::{Atom, Term};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Usage {
    Never,
    Once,
    /// In one place, which may be reached many times for one binding.
    OnceInLambda,
    Many,
}

#[derive(Default)]
pub struct Occurrences {
    /// With the number of lambdas around the binder.
    vars: FxHashMap<Var, (Usage, u32)>,
    depth: u32,
}

impl Occurrences {
    pub fn of(&self, var: Var) -> Usage {
        self.vars.get(&var).map_or(Usage::Many, |entry| entry.0)
    }

    pub fn analyse(&mut self, term: &mut Term) {
        match term {
            Term::Atom(_) | Term::Call(..) | Term::Op(..) | Term::Jump(..) => {
                if let Term::Jump(label, _) = term {
                    self.count(*label);
                }
                (term.operands().filter_map(Atom::var)).for_each(|var| self.count(var));
            }
            Term::Lam(params, body) => {
                self.depth += 1;
                params.iter().for_each(|&param| self.declare(param));
                self.analyse(body);
                self.depth -= 1;
            }
            Term::Let(var, value, body) => {
                self.declare(*var);
                self.analyse(body);
                match self.of(*var) {
                    Usage::Never => *term = take(body),
                    _ => self.analyse(value),
                }
            }
            Term::Join(label, params, code, body) => {
                self.declare(*label);
                params.iter().for_each(|&param| self.declare(param));
                self.analyse(body);
                match self.of(*label) {
                    Usage::Never => *term = take(body),
                    _ => self.analyse(code),
                }
            }
            Term::Rec(bindings, body) => {
                bindings.iter().for_each(|(var, _)| self.declare(*var));
                self.analyse(body);
                if (bindings.iter()).all(|(var, _)| self.of(*var) == Usage::Never) {
                    *term = take(body);
                } else {
                    (bindings.iter_mut()).for_each(|(_, value)| self.analyse(value));
                }
            }
            Term::Case(subject, branches) => {
                self.analyse(subject);
                self.declare(branches.binder);
                let fields = branches.arms.iter().flat_map(|arm| &arm.fields);
                fields.for_each(|&field| self.declare(field));
                branches.bodies_mut().for_each(|body| self.analyse(body));
            }
        }
    }

    fn declare(&mut self, var: Var) {
        self.vars.insert(var, (Usage::Never, self.depth));
    }

    fn count(&mut self, var: Var) {
        if let Some((usage, depth)) = self.vars.get_mut(&var) {
            *usage = match usage {
                Usage::Never if *depth == self.depth => Usage::Once,
                Usage::Never => Usage::OnceInLambda,
                _ => Usage::Many,
            };
        }
    }
}
