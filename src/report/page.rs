//! Diagnostics as text for a terminal.

use super::{Diagnostic, Suggestion};
use crate::source::LineIndex;

/// What the terminal can show.
#[derive(Clone, Copy, Debug)]
pub struct Look {
    pub width: usize,
    pub colour: bool,
}

/// The text in which the spans of some diagnostics lie. All that it renders ends in a line end.
pub struct Page<'t> {
    /// The file's name. What was typed at the prompt has none, and shows no line numbers.
    pub(super) name: Option<&'t str>,
    pub(super) text: &'t str,
    pub(super) lines: LineIndex,
}

impl<'t> Page<'t> {
    pub fn new(name: Option<&'t str>, text: &'t str) -> Page<'t> {
        let lines = LineIndex::new(text);
        Page { name, text, lines }
    }

    /// The message, the source with its labels, and the notes; but no suggestions.
    pub fn diagnostic(&self, _diagnostic: &Diagnostic, _look: Look) -> String {
        todo!()
    }

    /// One entry of the menu. A `preview` of the value is shown as `= value`, in place of the type.
    pub fn suggestion(
        &self,
        _number: usize,
        _suggestion: &Suggestion,
        _preview: Option<&str>,
        _look: Look,
    ) -> String {
        todo!()
    }

    /// The answer to `?`: the slice, and the reasons for each type.
    pub fn explanation(&self, _diagnostic: &Diagnostic, _look: Look) -> String {
        todo!()
    }
}
