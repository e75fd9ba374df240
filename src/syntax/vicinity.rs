//! The tokens around a place, for the messages and repairs that cannot rely on a tree.

use std::ops::Range;

use super::{Fault, SyntaxError, Token, TokenKind, code_of, code_tokens};
use crate::source::Span;

/// Tokens are known by their index. Any index beyond the last stands for `End`.
pub struct Vicinity<'t> {
    pub text: &'t str,
    tokens: Vec<Token>,
    /// The token at the place.
    pub at: usize,
}

impl<'t> Vicinity<'t> {
    pub fn new(text: &'t str, literate: bool, offset: u32) -> Vicinity<'t> {
        let tokens = code_tokens(&code_of(text, literate), Span::new(0, text.len()));
        let mut vicinity = Vicinity {
            text,
            tokens,
            at: 0,
        };
        vicinity.at = vicinity.index_at(offset);
        vicinity
    }

    /// Around the token at which the parser stopped.
    pub fn of(error: &SyntaxError, text: &'t str) -> Vicinity<'t> {
        let offset = match error.fault {
            Fault::Unexpected {
                found: TokenKind::Offside | TokenKind::End,
                ..
            } => error.span.end,
            _ => error.span.start,
        };
        Vicinity::new(text, error.literate, offset)
    }

    /// The first token that ends after an offset.
    pub fn index_at(&self, offset: u32) -> usize {
        let index = self
            .tokens
            .partition_point(|token| token.span.end <= offset);
        index.min(self.end())
    }

    /// The index of `End`.
    pub fn end(&self) -> usize {
        self.tokens.len() - 1
    }

    pub fn token(&self, index: usize) -> &Token {
        &self.tokens[index.min(self.end())]
    }

    pub fn kind(&self, index: usize) -> TokenKind {
        self.token(index).kind
    }

    pub fn span(&self, index: usize) -> Span {
        self.token(index).span
    }

    pub fn word(&self, index: usize) -> &'t str {
        self.span(index).of(self.text)
    }

    /// The index before this one; before the first comes `End`.
    pub fn before(&self, index: usize) -> usize {
        index.checked_sub(1).unwrap_or(self.end())
    }

    /// The tokens on the same line as this one.
    pub fn line(&self, index: usize) -> Range<usize> {
        self.stretch(index, |token| token.starts_line)
    }

    /// The tokens of the top-level declaration that has this one.
    pub fn declaration(&self, index: usize) -> Range<usize> {
        let margin = self.token(0).column;
        self.stretch(index, |token| token.starts_line && token.column <= margin)
    }

    fn stretch(&self, index: usize, starts: impl Fn(&Token) -> bool) -> Range<usize> {
        let index = index.min(self.end().saturating_sub(1));
        let start = self.tokens[..=index].iter().rposition(&starts).unwrap_or(0);
        let end = (index + 1..self.end()).find(|&later| starts(&self.tokens[later]));
        start..end.unwrap_or(self.end())
    }

    /// The bracket that closes this one within its declaration, be it of the right shape or not.
    pub fn partner(&self, opener: usize) -> Option<usize> {
        let (mut depth, margin) = (0usize, self.token(0).column);
        for (index, token) in self.tokens.iter().enumerate().skip(opener) {
            if index > opener && token.starts_line && token.column <= margin {
                break;
            }
            depth += usize::from(token.kind.closer().is_some());
            depth = depth.saturating_sub(usize::from(token.kind.is_closer()));
            if depth == 0 {
                return Some(index);
            }
        }
        None
    }

    /// The last token of the atom that starts here.
    pub fn atom_end(&self, index: usize) -> usize {
        self.partner(index).unwrap_or(index)
    }
}
