//! Diagnostics as data, all their wording, and their rendering as text and JSON.

mod diagnostic;

pub use diagnostic::{
    Category, Change, Diagnostic, Label, Reasoning, Severity, Suggestion, SuggestionKind,
};
