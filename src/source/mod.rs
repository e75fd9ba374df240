//! Source text: files, encodings, spans and edits.

mod span;

pub use span::{Edit, Span};
