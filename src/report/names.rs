//! The wording for errors of names.
use super::{Category, Diagnostic};
use crate::names::NameError;
pub fn name_error(error: &NameError, text: &str) -> Diagnostic {
    Diagnostic::error(
        Category::Scope,
        error.span,
        format!("{:?} at `{}`", error.problem, error.span.of(text)),
    )
}
