//! Diagnostics as data, all their wording, and their rendering as text and JSON.

mod declarations;
mod diagnostic;
mod json;
mod page;
pub mod phrases;
mod type_names;

pub use declarations::declaration_error;
pub use diagnostic::{
    Category, Change, Diagnostic, Label, Reasoning, Severity, Suggestion, SuggestionKind,
};
pub use json::json;
pub use page::{Look, Page};
pub use type_names::{
    TypeNames, prefix_name, show_kind, show_scheme, show_signature, show_written_kind,
};
