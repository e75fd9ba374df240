//! From a text to its diagnostics, or to an accepted module.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use crate::names::{Interface, NameError, Scope};
use crate::report::{self, Diagnostic};
use crate::syntax::ast::Module;
use crate::syntax::{Symbol, SyntaxError};
use crate::types::{self, Checked, Env};

/// Parses and resolves a text, and any edited form of it.
pub trait Reader {
    fn read(&self, text: &str) -> Result<Resolved, SyntaxError>;

    /// The modules that could be imported to get this name.
    fn exporters(&self, name: Symbol) -> Vec<Symbol>;

    fn is_transcript(&self) -> bool {
        false
    }
}

pub struct Resolved {
    pub module: Module,
    pub name: Symbol,
    pub scope: Scope,
    pub interface: Arc<Interface>,
    /// Of the imports.
    pub env: Env,
    pub errors: Vec<NameError>,
    pub problems: Vec<Diagnostic>,
}

pub struct Options<'a> {
    pub all: bool,
    pub allow_holes: bool,
    pub repairs: bool,
    pub stop: &'a AtomicBool,
}

pub struct Accepted {
    pub resolved: Resolved,
    pub checked: Checked,
}

pub struct Outcome {
    pub diagnostics: Vec<Diagnostic>,
    pub accepted: Option<Accepted>,
}

pub fn check(resolved: Resolved, allow_holes: bool) -> Option<Accepted> {
    examine("", resolved, allow_holes).ok()
}

pub fn diagnose(text: &str, reader: &dyn Reader, options: &Options) -> Outcome {
    let read = reader.read(text);
    let read = read.map_err(|error| vec![report::syntax_error(&error, text)]);
    let (accepted, diagnostics) = match read.and_then(|it| examine(text, it, options.allow_holes)) {
        Ok(accepted) => (Some(accepted), Vec::new()),
        Err(diagnostics) => (None, diagnostics),
    };
    Outcome {
        diagnostics,
        accepted,
    }
}

fn examine(text: &str, resolved: Resolved, holes: bool) -> Result<Accepted, Vec<Diagnostic>> {
    let stage = |all: Vec<Diagnostic>| match text {
        _ if all.is_empty() => Ok(()),
        _ => Err(all),
    };
    if text.is_empty() && !resolved.errors.is_empty() {
        return Err(Vec::new());
    }
    stage(resolved.problems.clone())?;
    stage((resolved.errors.iter().map(|e| report::name_error(e, text))).collect())?;
    let (declarations, errors) = types::declare(&resolved.module, resolved.name, &resolved.env);
    if text.is_empty() && !errors.is_empty() {
        return Err(Vec::new());
    }
    stage((errors.iter().map(|e| report::declaration_error(e, text))).collect())?;
    let checked = types::check_module(&resolved.module, resolved.name, declarations, &resolved.env);
    let conflicts = crate::explain::conflicts(&checked);
    stage(
        conflicts
            .iter()
            .map(|c| report::type_error(c, text))
            .collect(),
    )?;
    let refused = checked.holes.iter().filter(|_| !holes);
    stage((refused.map(|hole| report::hole(hole, text, &resolved.scope, &checked.env))).collect())?;
    Ok(Accepted { resolved, checked })
}
