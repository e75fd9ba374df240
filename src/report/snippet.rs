//! Lines of source with marks under them.
//!
//! Snippet crates put a label to the right of its mark however far that is, and cannot dim a line;
//! here every row fits the terminal, and a mark lines up under tabs and wide characters.

use super::layout::{Ink, Look, char_width, visible, width, wrap};
use crate::source::Span;

const TAB_STOP: usize = 8;
const CUT: &str = "...";
/// A label gets at least this much room beside its mark, or else goes below it.
const LEAST_ROOM: usize = 28;

pub(super) struct Mark<'d> {
    pub span: Span,
    pub text: &'d str,
    pub ink: Ink,
}

/// A character as it is shown.
#[derive(Clone, Copy)]
struct Cell {
    offset: u32,
    column: usize,
    shown: char,
}

/// A line of source, laid out in columns.
pub(super) struct Line {
    cells: Vec<Cell>,
    width: usize,
}

impl Line {
    /// `start` is the offset of `text` in its file.
    pub fn new(text: &str, start: u32) -> Line {
        let (mut cells, mut column) = (Vec::new(), 0);
        for (at, c) in text.trim_end().char_indices() {
            let offset = start + at as u32;
            let (shown, repeats) = match c {
                '\t' => (' ', TAB_STOP - column % TAB_STOP),
                _ => (visible(c), 1),
            };
            for _ in 0..repeats {
                cells.push(Cell {
                    offset,
                    column,
                    shown,
                });
                column += char_width(shown);
            }
        }
        Line {
            cells,
            width: column,
        }
    }

    fn column(&self, offset: u32) -> usize {
        let index = self.cells.partition_point(|cell| cell.offset < offset);
        self.cells.get(index).map_or(self.width, |cell| cell.column)
    }

    /// The columns to show so that the source at `span` is in view.
    pub fn window(&self, span: Span, room: usize) -> Window {
        let (start, end) = (self.column(span.start), self.column(span.end));
        if self.width <= room {
            return Window {
                from: 0,
                to: self.width + 1,
            };
        }
        if end.min(start + room / 4) + CUT.len() < room {
            return Window {
                from: 0,
                to: room - CUT.len(),
            };
        }
        let last = self.width + CUT.len() + 1 - room;
        match start.saturating_sub(room / 4).max(1) {
            from if from >= last => Window {
                from: last,
                to: self.width + 1,
            },
            from => Window {
                from,
                to: from + room - 2 * CUT.len(),
            },
        }
    }

    /// The text in a window, where `ink` tells how to paint the character at an offset.
    pub fn show(&self, window: Window, look: Look, ink: impl Fn(u32) -> Option<Ink>) -> String {
        let first = self.cells.partition_point(|cell| cell.column < window.from);
        let cells = &self.cells[first..];
        let cells =
            &cells[..cells.partition_point(|c| c.column + char_width(c.shown) <= window.to)];
        let mut shown = String::new();
        if window.from > 0 {
            shown += &look.paint(CUT, Ink::Faint);
            // Half of a wide character may have been cut off.
            shown += &" ".repeat(cells.first().map_or(0, |cell| cell.column - window.from));
        }
        for run in cells.chunk_by(|a, b| ink(a.offset) == ink(b.offset)) {
            let text: String = run.iter().map(|cell| cell.shown).collect();
            shown += &ink(run[0].offset).map_or(text.clone(), |ink| look.paint(&text, ink));
        }
        if window.to < self.width {
            shown += &look.paint(CUT, Ink::Faint);
        }
        shown
    }

    pub fn shows(&self, window: Window, span: Span) -> bool {
        (window.from..window.to).contains(&self.column(span.start))
    }

    /// The rows that put a mark and its label under the line.
    pub fn underline(&self, window: Window, mark: &Mark, room: usize, look: Look) -> Vec<String> {
        let start = self.column(mark.span.start).max(window.from);
        let end = self.column(mark.span.end).min(window.to);
        let length = end.saturating_sub(start).max(1);
        let indent = start - window.from + if window.from > 0 { CUT.len() } else { 0 };
        let stroke = if mark.ink == Ink::Margin { "-" } else { "^" };
        let mut rows = vec![" ".repeat(indent) + &look.paint(&stroke.repeat(length), mark.ink)];
        if mark.text.is_empty() {
            return rows;
        }
        let (beside, needed) = (indent + length + 1, width(mark.text));
        let left = room.saturating_sub(beside);
        let below = indent.min(room.saturating_sub(needed));
        let goes_beside = needed <= left || needed > room && left >= LEAST_ROOM;
        let column = if goes_beside { beside } else { below };
        for (index, row) in wrap(mark.text, room - column).iter().enumerate() {
            let row = look.paint(row, mark.ink);
            match goes_beside && index == 0 {
                true => rows[0] += &format!(" {row}"),
                false => rows.push(" ".repeat(column) + &row),
            }
        }
        rows
    }
}

/// The columns of a line that are in view.
#[derive(Clone, Copy)]
pub(super) struct Window {
    from: usize,
    to: usize,
}

/// The rows of a snippet, each behind a margin that may hold a line number.
pub(super) struct Margin {
    /// The width of the numbers.
    pub digits: usize,
    pub numbered: bool,
    pub look: Look,
}

impl Margin {
    /// The columns that are left for the source.
    pub fn room(&self) -> usize {
        self.look.columns() - self.digits - " | ".len()
    }

    pub fn row(&self, line: Option<u32>, text: &str) -> String {
        let number = line
            .filter(|_| self.numbered)
            .map_or(String::new(), |n| n.to_string());
        let margin = self
            .look
            .paint(&format!("{number:>0$} |", self.digits), Ink::Margin);
        match text.is_empty() {
            true => format!("{margin}\n"),
            false => format!("{margin} {text}\n"),
        }
    }
}
