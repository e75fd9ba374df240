//! From text to tokens. It never fails: what is no token becomes an `Invalid` one.

use nom::Parser;
use nom::bytes::complete::{take_while, take_while1};
use nom::character::complete::{anychar, char, satisfy};
use nom::combinator::recognize;
use nom::sequence::terminated;

use super::literal::{Lexed, char_token, number_token, string_token};
use super::{Flaw, Token, TokenKind};
use crate::source::Span;

/// Yields the tokens of a piece of a text, comments included, and then `End`.
pub struct Lexer<'t> {
    /// All that lies before the piece's end.
    text: &'t str,
    offset: usize,
    column: u32,
    starts_line: bool,
    ended: bool,
}

impl<'t> Lexer<'t> {
    pub fn new(text: &'t str, piece: Span) -> Lexer<'t> {
        let start = piece.start as usize;
        let mut lexer = Lexer {
            text: &text[..piece.end as usize],
            offset: text[..start].rfind('\n').map_or(0, |newline| newline + 1),
            column: 1,
            starts_line: true,
            ended: false,
        };
        lexer.advance_to(start);
        lexer
    }

    fn advance_to(&mut self, end: usize) {
        for byte in &self.text.as_bytes()[self.offset..end] {
            match byte {
                b'\n' => self.column = 1,
                b'\t' => self.column += 8 - (self.column - 1) % 8,
                0x80..0xC0 => {}
                _ => self.column += 1,
            }
        }
        self.offset = end;
    }

    fn skip_spaces(&mut self) {
        let bytes = self.text.as_bytes();
        loop {
            let start = self.offset;
            // The library's outline has long runs of spaces.
            while bytes[self.offset..].starts_with(b"        ") {
                self.offset += 8;
            }
            while bytes.get(self.offset) == Some(&b' ') {
                self.offset += 1;
            }
            self.column += (self.offset - start) as u32;
            match bytes.get(self.offset) {
                Some(b'!'..=b'~') | None => return,
                Some(b'\n') => {
                    (self.offset, self.column, self.starts_line) = (self.offset + 1, 1, true)
                }
                Some(_) => match self.text[self.offset..].chars().next() {
                    Some(c) if is_space(c) => self.advance_to(self.offset + c.len_utf8()),
                    _ => return,
                },
            }
        }
    }

    /// What `!` and `~` mean depends on the spaces around them.
    fn is_prefix(&self, rest: &str) -> bool {
        let before = &self.text[..self.offset];
        let closes = |c: char| is_name_part(c) || ")]\"}".contains(c);
        let opens = |c: char| is_name_part(c) || "([\"{".contains(c);
        (!before.ends_with(closes) || before.ends_with("-}"))
            && rest.starts_with(opens)
            && !rest.starts_with("{-")
    }

    fn word(&self, input: &'t str) -> Lexed<'t, (TokenKind, bool)> {
        let plain = |(rest, kind)| (rest, (kind, false));
        let (after, first) = anychar(input)?;
        let kind = match first {
            'a'..='z' | '_' => return name.map(|name| (keyword(name), false)).parse(input),
            '(' => TokenKind::OpenParen,
            ')' => TokenKind::CloseParen,
            '[' => TokenKind::OpenBracket,
            ']' => TokenKind::CloseBracket,
            ',' => TokenKind::Comma,
            ';' => TokenKind::Semicolon,
            '`' => TokenKind::Backtick,
            '}' => TokenKind::CloseBrace,
            '{' if after.starts_with('-') => return Ok(plain(block_comment(input))),
            '{' => TokenKind::OpenBrace,
            '0'..='9' => return number_token(input).map(plain),
            '"' => return string_token(input).map(plain),
            '\'' => return char_token(input).map(plain),
            '#' if self.column == 1 && after.starts_with('!') => {
                return line_comment(input).map(plain);
            }
            _ if first.is_uppercase() => return capitalised(input),
            _ if first.is_alphabetic() => {
                return name.map(|_| (TokenKind::VarId, false)).parse(input);
            }
            _ if is_symbol(first) => return self.operator(input).map(plain),
            _ => TokenKind::Invalid(Flaw::Character),
        };
        Ok((after, (kind, false)))
    }

    fn operator(&self, input: &'t str) -> Lexed<'t, TokenKind> {
        let (rest, symbols) = take_while1(is_symbol)(input)?;
        let kind = match symbols {
            "=" => TokenKind::Equals,
            "->" => TokenKind::RightArrow,
            "::" => TokenKind::DoubleColon,
            "|" => TokenKind::Bar,
            "=>" => TokenKind::DoubleArrow,
            "<-" => TokenKind::LeftArrow,
            "\\" => TokenKind::Backslash,
            ".." => TokenKind::DotDot,
            "@" => TokenKind::At,
            "-" => TokenKind::Minus,
            "!" if self.is_prefix(rest) => TokenKind::Bang,
            "~" if self.is_prefix(rest) => TokenKind::Tilde,
            _ if symbols.bytes().all(|byte| byte == b'-') => return line_comment(rest),
            _ => operator_kind(symbols),
        };
        Ok((rest, kind))
    }
}

impl Iterator for Lexer<'_> {
    type Item = Token;

    fn next(&mut self) -> Option<Token> {
        if self.ended {
            return None;
        }
        self.skip_spaces();
        let end = ("", (TokenKind::End, false));
        let (rest, (kind, qualified)) = self.word(&self.text[self.offset..]).unwrap_or(end);
        self.ended = kind == TokenKind::End;
        let token = Token {
            kind,
            span: Span::new(self.offset, self.text.len() - rest.len()),
            column: self.column,
            starts_line: self.starts_line && !self.ended,
            qualified,
        };
        self.starts_line &= kind == TokenKind::Comment;
        let end = token.span.end as usize;
        match kind {
            // The width of a comment that ends its line does not matter.
            TokenKind::Comment if rest.starts_with('\n') => self.offset = end,
            _ if end == self.offset + 1 => (self.offset, self.column) = (end, self.column + 1),
            _ => self.advance_to(end),
        }
        Some(token)
    }
}

/// As in GHC, a no-break space counts.
fn is_space(c: char) -> bool {
    c.is_whitespace() && !matches!(c, '\u{85}' | '\u{2028}' | '\u{2029}')
}

fn is_name_part(c: char) -> bool {
    match c {
        'a'..='z' | 'A'..='Z' | '0'..='9' | '_' | '\'' => true,
        '\0'..='\x7f' => false,
        '\u{300}'..='\u{36f}' => true,
        _ => c.is_alphanumeric(),
    }
}

fn is_symbol(c: char) -> bool {
    match c {
        '!' | '#'..='&' | '*' | '+' | '-'..='/' | ':' | '<'..='@' | '\\' | '^' | '|' | '~' => true,
        '\0'..='\u{a0}' => false,
        // Quotation marks and brackets.
        '«' | '»' | '‘'..='‟' | '‹' | '›' | '⌈'..='⌋' | '⟦'..='⟯' | '〈'..='】' => {
            false
        }
        '（' | '）' | '［' | '］' | '｛' | '｝' => false,
        // Characters that have no shape.
        '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}' => false,
        '\u{2060}'..='\u{206f}' | '\u{fe00}'..='\u{fe0f}' | '\u{feff}' => false,
        _ => !is_name_part(c) && !c.is_whitespace(),
    }
}

/// Whether each byte is an ASCII character that can be a part of a name.
const IN_NAME: [bool; 256] = {
    let (mut table, mut byte) = ([false; 256], 0u8);
    while byte < 128 {
        table[byte as usize] = byte.is_ascii_alphanumeric() || byte == b'_' || byte == b'\'';
        byte += 1;
    }
    table
};

fn name(input: &str) -> Lexed<'_, &str> {
    let ascii = input.bytes().position(|byte| !IN_NAME[usize::from(byte)]);
    match ascii.filter(|&end| input.as_bytes()[end].is_ascii()) {
        Some(end) => Ok((&input[end..], &input[..end])),
        None => take_while(is_name_part)(input),
    }
}

fn operator_kind(symbols: &str) -> TokenKind {
    match symbols.starts_with(':') {
        true => TokenKind::ConSym,
        false => TokenKind::VarSym,
    }
}

/// A constructor, or any name with a module before it.
fn capitalised(input: &str) -> Lexed<'_, (TokenKind, bool)> {
    let (rest, _) = name(input)?;
    if !rest.starts_with('.') {
        return Ok((rest, (TokenKind::ConId, false)));
    }
    let (qualifier, input) = split_qualifier(input);
    let (rest, kind) = match input.chars().next() {
        Some(c) if c.is_uppercase() => (name(input)?.0, TokenKind::ConId),
        Some(c) if is_symbol(c) => take_while1(is_symbol).map(operator_kind).parse(input)?,
        _ => (name(input)?.0, TokenKind::VarId),
    };
    Ok((rest, (kind, qualifier.is_some())))
}

/// Splits off the module that a name starts with, and the dot after it.
pub fn split_qualifier(input: &str) -> (Option<&str>, &str) {
    let mut part = terminated(recognize((satisfy(char::is_uppercase), name)), char('.'));
    let starts_name = |c: char| c.is_alphabetic() || c == '_' || is_symbol(c);
    let mut rest = input;
    while let Ok((after, _)) = part.parse(rest)
        && after.starts_with(starts_name)
    {
        rest = after;
    }
    let length = (input.len() - rest.len()).checked_sub(1);
    (length.map(|length| &input[..length]), rest)
}

fn line_comment(input: &str) -> Lexed<'_, TokenKind> {
    let end = input.find('\n').unwrap_or(input.len());
    Ok((&input[end..], TokenKind::Comment))
}

fn block_comment(input: &str) -> (&str, TokenKind) {
    let bytes = input.as_bytes();
    let (mut at, mut depth) = (2, 1usize);
    while let Some(pair) = bytes.get(at..at + 2) {
        match pair {
            b"{-" => (at, depth) = (at + 2, depth + 1),
            b"-}" if depth == 1 => return (&input[at + 2..], TokenKind::Comment),
            b"-}" => (at, depth) = (at + 2, depth - 1),
            _ => at += 1,
        }
    }
    ("", TokenKind::Invalid(Flaw::OpenComment))
}

fn keyword(name: &str) -> TokenKind {
    match name {
        "_" => TokenKind::Underscore,
        "case" => TokenKind::Case,
        "class" => TokenKind::Class,
        "data" => TokenKind::Data,
        "default" => TokenKind::Default,
        "deriving" => TokenKind::Deriving,
        "do" => TokenKind::Do,
        "else" => TokenKind::Else,
        "foreign" => TokenKind::Foreign,
        "if" => TokenKind::If,
        "import" => TokenKind::Import,
        "in" => TokenKind::In,
        "infix" | "infixl" | "infixr" => TokenKind::Infix,
        "instance" => TokenKind::Instance,
        "let" => TokenKind::Let,
        "module" => TokenKind::Module,
        "newtype" => TokenKind::Newtype,
        "of" => TokenKind::Of,
        "then" => TokenKind::Then,
        "type" => TokenKind::Type,
        "where" => TokenKind::Where,
        _ => TokenKind::VarId,
    }
}
