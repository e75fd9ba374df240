//! From text to a tree with exact spans: the lexer, the layout rule and the parser.

pub mod ast;
mod symbol;

pub use symbol::{Global, Symbol};
