//! Candidate repairs for syntax errors and scope errors.
//!
//! Nothing here is verified, so a rule may be generous: a candidate that does not remove its error
//! is dropped by the caller, and one that leaves other errors is ranked lower.

mod brackets;
mod clashes;
mod declarations;
mod definitions;
mod drafts;
mod habits;
mod imports;
mod indentation;
mod keywords;
mod operators;
mod parameters;
mod quotes;
mod signs;
mod spelling;
mod typography;

use self::drafts::Drafts;
pub use self::typography::no_break_spaces;
use crate::names::{NameError, Problem, Scope};
use crate::source::{Edit, Span};
use crate::syntax::ast::Module;
use crate::syntax::{Fault, Symbol, SyntaxError, Vicinity};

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

/// A longer name, in bytes, is no slip of the keyboard, and no message could quote it.
const LONGEST_NAME: usize = 200;

const FOR_SYNTAX: &[fn(&Fault, &mut Drafts)] = &[
    typography::for_syntax,
    quotes::for_syntax,
    brackets::for_syntax,
    signs::for_syntax,
    keywords::for_syntax,
    indentation::for_syntax,
    declarations::for_syntax,
    parameters::for_syntax,
    habits::for_syntax,
];

const FOR_NAMES: &[fn(&NameError, Surroundings, &mut Drafts)] = &[
    typography::for_name,
    spelling::for_name,
    imports::for_name,
    clashes::for_name,
    definitions::for_name,
    parameters::for_name,
    operators::for_name,
    habits::for_name,
];

/// Cheapest first.
pub fn for_syntax(error: &SyntaxError, text: &str) -> Vec<Slip> {
    // No edit is offered for what may be right in a language that hmend does not have.
    match &error.fault {
        Fault::Unsupported(extension) if extension != "DatatypeContexts" => return Vec::new(),
        Fault::TooDeep | Fault::ForeignDeclaration => return Vec::new(),
        _ => {}
    }
    let near = Vicinity::of(error, text);
    let mut drafts = Drafts::new(&near, error.span);
    for rule in FOR_SYNTAX {
        rule(&error.fault, &mut drafts);
    }
    drafts.finish()
}

/// For an error in a type's declaration, where a misspelt `deriving` reads as a field.
pub fn for_keywords(span: Span, module: &Module, text: &str) -> Vec<Slip> {
    let near = Vicinity::new(text, module.literate, span.start);
    let mut drafts = Drafts::new(&near, span);
    for index in drafts.declaration() {
        keywords::misspelt(index, &mut drafts);
    }
    drafts.finish()
}

/// Cheapest first.
pub fn for_name(error: &NameError, around: Surroundings) -> Vec<Slip> {
    let is_name = matches!(error.problem, Problem::Unbound { .. });
    if is_name && error.span.range().len() > LONGEST_NAME {
        return Vec::new();
    }
    let near = Vicinity::new(around.text, around.module.literate, error.span.start);
    let mut drafts = Drafts::new(&near, error.span);
    for rule in FOR_NAMES {
        rule(error, around, &mut drafts);
    }
    drafts.finish()
}
