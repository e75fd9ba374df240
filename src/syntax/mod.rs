//! From text to a tree with exact spans: the lexer, the layout rule and the parser.
//!
//! No tree is deeper than `MAX_DEPTH`, so later phases may recurse on it.

pub mod ast;
mod error;
mod symbol;
mod token;
pub mod visit;

pub use error::{Expected, Fault, Feature, MAX_DEPTH, SyntaxError};
pub use symbol::{Global, Symbol};
pub use token::{Flaw, Token, TokenKind};

use crate::source::Span;
use ast::{Bindings, Expr, Extensions, Module, QualifiedType, Statement};

#[derive(Clone, Copy, Debug, Default)]
pub struct Options {
    /// Those that are on before the text's own pragmas are read.
    pub extensions: Extensions,
    /// Allows `foreign import prim`.
    pub library: bool,
    pub literate: bool,
}

/// One input at the prompt.
#[derive(Clone, Debug)]
pub struct Input {
    /// The imports and declarations, those after a `let` included. It is empty if there is a
    /// statement, but its `next_id` and `extensions` hold either way.
    pub module: Module,
    /// An expression, or `pattern <- action`.
    pub statement: Option<Statement>,
}

pub fn parse_module(text: &str, options: Options) -> Result<Module, SyntaxError> {
    todo!()
}

/// Reads the input that lies at `span`, numbering its nodes from `first_id`.
pub fn parse_input(
    text: &str,
    span: Span,
    options: Options,
    first_id: u32,
) -> Result<Input, SyntaxError> {
    todo!()
}

/// Reads the equations and signatures that lie at `span`, numbering their nodes from `first_id`.
pub fn parse_values(
    text: &str,
    span: Span,
    options: Options,
    first_id: u32,
) -> Result<Bindings, SyntaxError> {
    todo!()
}

/// Reads the expression that lies at `span`, numbering its nodes from `first_id`.
pub fn parse_expression(
    text: &str,
    span: Span,
    options: Options,
    first_id: u32,
) -> Result<Expr, SyntaxError> {
    todo!()
}

/// Reads the type that lies at `span`.
pub fn parse_type(text: &str, span: Span, options: Options) -> Result<QualifiedType, SyntaxError> {
    todo!()
}

/// All the tokens of a text, comments included. What is no token is `Invalid`.
pub fn tokens(text: &str) -> Vec<Token> {
    todo!()
}

impl Extensions {
    /// All that a pragma can switch on, which the library may use.
    pub fn library() -> Extensions {
        todo!()
    }
    pub fn prompt() -> Extensions {
        todo!()
    }
}
