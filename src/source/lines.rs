//! From byte offsets to lines and columns. A look-up costs a binary search, however long the line.

use super::Span;

/// A place as users count it: both numbers start at 1, and a column is one character.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Position {
    pub line: u32,
    pub column: u32,
}

#[derive(Clone, Debug)]
pub struct LineIndex {
    starts: Vec<u32>,
    /// The offsets of the bytes that do not start a character.
    continuations: Vec<u32>,
    length: u32,
}

impl LineIndex {
    pub fn new(text: &str) -> LineIndex {
        let (mut starts, mut continuations) = (vec![0], Vec::new());
        for (offset, byte) in (0..).zip(text.bytes()) {
            match byte {
                b'\n' => starts.push(offset + 1),
                0x80..0xC0 => continuations.push(offset),
                _ => {}
            }
        }
        LineIndex {
            starts,
            continuations,
            length: text.len() as u32,
        }
    }

    pub fn line(&self, offset: u32) -> u32 {
        self.starts.partition_point(|&start| start <= offset) as u32
    }

    /// An offset beyond the text counts as its end.
    pub fn position(&self, offset: u32) -> Position {
        let offset = offset.min(self.length);
        let line = self.line(offset);
        let characters = |end: u32| end - self.continuations.partition_point(|&c| c < end) as u32;
        let column = characters(offset) - characters(self.starts[line as usize - 1]) + 1;
        Position { line, column }
    }

    /// A line without its line end. A line beyond the text is empty, and lies at its end.
    pub fn line_span(&self, line: u32) -> Span {
        let start = self.starts.get(line.saturating_sub(1) as usize);
        let next = self.starts.get(line as usize);
        Span {
            start: start.map_or(self.length, |&start| start),
            end: next.map_or(self.length, |next| next.saturating_sub(1)),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn columns_count_characters() {
        let text = "é = 1\n\t名 x\n";
        let lines = LineIndex::new(text);
        let at = |offset: usize| {
            let position = lines.position(offset as u32);
            (position.line, position.column)
        };
        assert_eq!(at(0), (1, 1));
        assert_eq!(at(text.find('1').unwrap()), (1, 5));
        assert_eq!(at(text.find('x').unwrap()), (2, 4));
        assert_eq!(at(text.len() + 9), (3, 1));
        assert_eq!(lines.line_span(2).of(text), "\t名 x");
        assert_eq!(lines.line_span(7).of(text), "");
    }
}
