//! Tests of the type graph on whole programs, with the real library.

mod conflicts;
mod papers;
mod properties;

use super::{Conflict, conflicts};
use crate::names::{self, Scope};
use crate::program::{Imports, Program};
use crate::report::{self, Diagnostic};
use crate::syntax::{self, Options, Symbol};
use crate::types::{self, Checked};

fn checked(text: &str) -> Checked {
    let mut module = syntax::parse_module(text, Options::default()).expect(text);
    Imports::add_prelude(&mut module);
    let (name, imports) = (
        Symbol::new("Main"),
        Program::default().imports(&module.imports),
    );
    let resolution = names::resolve(&mut module, name, &Scope::default(), &imports.interfaces);
    let (declarations, errors) = types::declare(&module, name, &imports.env);
    assert!(resolution.errors.is_empty() && errors.is_empty(), "{text}");
    types::check_module(&module, name, declarations, &imports.env)
}

fn explained(text: &str) -> Vec<(Conflict, Diagnostic)> {
    let worded = |conflict| {
        let error = report::type_error(&conflict, text);
        (conflict, error)
    };
    conflicts(&checked(text)).into_iter().map(worded).collect()
}

/// For each error: its types, its culprits and its slice.
fn summary(text: &str) -> Vec<String> {
    let each = explained(text).into_iter().map(|(conflict, error)| {
        let culprits: Vec<&str> = conflict
            .culprits
            .iter()
            .map(|c| c.piece.span.of(text))
            .collect();
        let slice: Vec<&str> = error.slice.iter().map(|span| span.of(text)).collect();
        format!(
            "{} | {} | {}",
            error.conflict.join(", "),
            culprits.join(", "),
            slice.join(" ")
        )
    });
    each.collect()
}
