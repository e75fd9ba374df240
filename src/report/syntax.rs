//! The wording for syntax errors.
use super::{Category, Diagnostic};
use crate::syntax::SyntaxError;
pub fn syntax_error(error: &SyntaxError, text: &str) -> Diagnostic {
    Diagnostic::error(
        Category::Syntax,
        error.span,
        format!("{:?} at `{}`", error.fault, error.span.of(text)),
    )
}
