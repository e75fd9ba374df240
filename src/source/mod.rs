//! Source text: files, encodings, spans and edits.

mod encoding;
mod file;
mod lines;
mod span;

pub use file::{FileError, SourceFile};
pub use lines::{LineIndex, Position};
pub use span::{Edit, Span};
