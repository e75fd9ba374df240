//! Fitting text to a terminal: widths, wrapping and colour. Nothing that comes from a user's file
//! reaches the terminal as a control character.

use colored::Color;
use pretty::{Arena, DocAllocator};
use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

/// Below this width nothing can be laid out, so lines are left to the terminal to fold.
const NARROWEST: usize = 30;

/// What the terminal can show.
#[derive(Clone, Copy, Debug)]
pub struct Look {
    pub width: usize,
    pub colour: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Ink {
    Error,
    Warning,
    /// Line numbers, and the marks that are not at the error itself.
    Margin,
    Choice,
    Strong,
    Faint,
}

impl Look {
    pub(super) fn columns(self) -> usize {
        self.width.max(NARROWEST)
    }

    // `colored` would decide by itself whether to colour, for the whole process; a `Look` decides.
    pub(super) fn paint(self, text: &str, ink: Ink) -> String {
        let bold = |colour: Color| format!("1;{}", colour.to_fg_str());
        let code = match ink {
            _ if !self.colour || text.is_empty() => return text.to_owned(),
            Ink::Error => bold(Color::Red),
            Ink::Warning => bold(Color::Yellow),
            Ink::Margin => bold(Color::Blue),
            Ink::Choice => bold(Color::Green),
            Ink::Strong => "1".to_owned(),
            Ink::Faint => "2".to_owned(),
        };
        format!("\x1b[{code}m{text}\x1b[0m")
    }
}

/// A character that shows, in place of one that would steer the terminal or reorder the line.
pub(super) fn visible(c: char) -> char {
    match c {
        '\0'..='\x1f' => char::from_u32(0x2400 + c as u32).unwrap_or('\u{fffd}'),
        '\x7f' => '\u{2421}',
        '\u{80}'..='\u{9f}' | '\u{ad}' | '\u{200b}' | '\u{200e}' | '\u{200f}' => '\u{fffd}',
        '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{feff}' => '\u{fffd}',
        _ => c,
    }
}

/// The text with its control characters, but for line ends, made visible.
pub fn harmless(text: &str) -> String {
    let shown = text.chars().map(|c| match c {
        '\n' => c,
        '\t' => ' ',
        _ => visible(c),
    });
    shown.collect()
}

pub(super) fn char_width(c: char) -> usize {
    c.width().unwrap_or(1)
}

pub(super) fn width(text: &str) -> usize {
    text.width()
}

/// Breaks text into harmless lines of at most `columns`. Its own line ends and indentation stay.
pub(super) fn wrap(text: &str, columns: usize) -> Vec<String> {
    let mut lines = Vec::new();
    for line in harmless(text).trim_end().split('\n') {
        if width(line) <= columns {
            lines.push(line.to_owned());
            continue;
        }
        let words = line.trim_start();
        let indent = (line.len() - words.len()).min(columns / 2);
        let arena = Arena::<()>::new();
        let pieces = pieces(words, columns - indent)
            .into_iter()
            .map(|piece| arena.text(piece));
        let filled = arena.intersperse(pieces, arena.softline());
        let filled = filled.pretty(columns - indent).to_string();
        lines.extend(filled.lines().map(|line| " ".repeat(indent) + line));
    }
    lines
}

/// What to keep on one line: quoted code, bracketed parts of a type, and an arrow with what
/// follows it, wherever these are short enough.
fn pieces(text: &str, columns: usize) -> Vec<&str> {
    let (mut found, mut start) = (Vec::new(), 0);
    let (mut depth, mut quoted) = (0usize, false);
    for (at, c) in text.char_indices().chain([(text.len(), ' ')]) {
        match c {
            '`' => quoted = !quoted,
            '(' | '[' if !quoted => depth += 1,
            ')' | ']' if !quoted => depth = depth.saturating_sub(1),
            ' ' if at == text.len() || !quoted && depth == 0 && &text[start..at] != "->" => {
                split(&text[start..at], columns, &mut found);
                start = at + 1;
            }
            _ => {}
        }
    }
    found
}

fn split<'t>(piece: &'t str, columns: usize, found: &mut Vec<&'t str>) {
    if width(piece) <= columns * 2 / 3 {
        return found.extend((!piece.is_empty()).then_some(piece));
    }
    for mut word in piece.split(' ').filter(|word| !word.is_empty()) {
        while !word.is_empty() {
            let (first, rest) = word.split_at(fitting(word, columns));
            found.push(first);
            word = rest;
        }
    }
}

/// The length in bytes of the longest start of `text` that fits; at least one character.
pub(super) fn fitting(text: &str, columns: usize) -> usize {
    let mut used = 0;
    let mut beyond = text.char_indices().filter(|&(at, c)| {
        used += char_width(c);
        used > columns && at > 0
    });
    beyond.next().map_or(text.len(), |(at, _)| at)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn wraps_between_the_parts_of_a_type() {
        let lines = wrap(
            "this is (a -> b) -> [a] -> Maybe (a, b), not `map f xs`",
            24,
        );
        assert_eq!(
            lines,
            [
                "this is (a -> b) -> [a]",
                "-> Maybe (a, b), not",
                "`map f xs`"
            ]
        );
    }

    #[test]
    fn no_line_is_too_wide() {
        let text = format!("a {} `b c", "名".repeat(40));
        assert!(wrap(&text, 21).iter().all(|line| width(line) <= 21));
    }

    #[test]
    fn control_characters_are_shown() {
        assert_eq!(harmless("a\x1b[2J\u{202e}\r\n"), "a␛[2J\u{fffd}␍\n");
    }
}
