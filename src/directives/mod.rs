//! `.type` files, after Heeren, Hage and Swierstra: a library's own type rules, with their
//! messages and phases, and its siblings.
//!
//! Rules are tried only on a copy of a definition that has failed, and give only a message. So
//! they cannot change a verdict, and well-typed code pays only for reading them.

mod error;
mod matching;
mod message;
mod objection;
mod parse;
mod rule;
mod soundness;
mod splice;
#[cfg(test)]
mod tests;

use std::sync::Arc;

pub use error::{DirectiveError, Expected, Problem, Relation};
pub use objection::{Insert, Objection, objections};
pub use parse::{LARGEST_FILE, LARGEST_RULE};

use crate::names::{self, Scope};
use crate::syntax::Global;
use crate::syntax::ast::{Expr, ExprKind, Ident};
use crate::types::Env;
use rule::TypeRule;

/// Who wrote a `.type` file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Author {
    /// Its siblings may come from any library module, and are looked up where they are needed.
    Prelude,
    User,
}

/// What is valid in one `.type` file, in the file's order.
pub struct Directives {
    author: Author,
    rules: Vec<TypeRule>,
    siblings: Vec<Vec<Ident>>,
}

/// The files that apply to a text. An earlier one has precedence.
pub type InForce = [Arc<Directives>];

impl Directives {
    /// Reads the file of the module that has this scope. A faulty directive is left out, and so is
    /// all that follows a syntax error.
    pub fn read(
        text: &str,
        author: Author,
        (scope, env): (&Scope, &Env),
    ) -> (Directives, Vec<DirectiveError>) {
        let (file, syntax_error) = parse::file(text);
        let mut errors = Vec::from_iter(syntax_error);
        let mut rules = Vec::new();
        for written in file.rules {
            match TypeRule::new(written, scope, env) {
                Ok(rule) => rules.push(rule),
                Err(faults) => errors.extend(faults),
            }
        }
        let mut resolve = |mut name: Expr| {
            if author == Author::User {
                let faults = names::resolve_expression(&mut name, scope);
                errors.extend(faults.into_iter().map(DirectiveError::from));
            }
            match name.kind {
                ExprKind::Var(name) | ExprKind::Con(name) => Some(name),
                _ => None,
            }
        };
        let groups = file.siblings.into_iter();
        let siblings = groups
            .map(|group| group.into_iter().filter_map(&mut resolve).collect())
            .collect();
        errors.sort_by_key(|error| error.span);
        let directives = Directives {
            author,
            rules,
            siblings,
        };
        (directives, errors)
    }

    pub fn author(&self) -> Author {
        self.author
    }

    /// The functions that share a `siblings` line with this one, for a user who has this scope.
    pub fn siblings(&self, own: Global, scope: &Scope) -> Vec<Global> {
        let is_own = |name: &Ident| match self.author {
            Author::Prelude => own.is_library() && name.name == own.name,
            Author::User => name.global() == Some(own),
        };
        let meaning = |name: &Ident| match self.author {
            Author::Prelude if name.name.as_str() == ":" => Some(Global::base(":")),
            Author::Prelude => (scope.values_named(name.name).next()).map(|found| found.global),
            Author::User => name.global(),
        };
        let groups = self.siblings.iter().filter(|g| g.iter().any(is_own));
        let others = groups.flatten().filter(|name| !is_own(name));
        others.filter_map(meaning).collect()
    }
}
