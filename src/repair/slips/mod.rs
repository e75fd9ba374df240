//! Candidate repairs for syntax errors and scope errors. Nothing here is verified.

use crate::names::{NameError, Scope};
use crate::source::{Edit, Span};
use crate::syntax::ast::Module;
use crate::syntax::{Symbol, SyntaxError};

#[derive(Clone, Debug)]
pub struct Slip {
    /// The one piece of source that it blames.
    pub span: Span,
    pub message: String,
    pub edits: Vec<Edit>,
    /// How unlikely it is: about 1 for a classic slip, and 5 for a long shot.
    pub cost: f32,
}

/// The resolved text in which a name is wrong.
#[derive(Clone, Copy)]
pub struct Surroundings<'a> {
    pub text: &'a str,
    pub module: &'a Module,
    pub scope: &'a Scope,
    /// All the errors of names in the text, since one slip can cause several.
    pub errors: &'a [NameError],
    /// The modules that export a name, the likeliest first.
    pub exporters: &'a dyn Fn(Symbol) -> Vec<Symbol>,
}

/// Cheapest first.
pub fn for_syntax(error: &SyntaxError, text: &str) -> Vec<Slip> {
    Vec::new()
}

/// Cheapest first.
pub fn for_name(error: &NameError, around: Surroundings) -> Vec<Slip> {
    Vec::new()
}
