//! Small nom parsers over tokens.
//!
//! The grammar is read without backtracking, so that the first token that cannot be right is the
//! one reported. The next token or two decide each choice.

use nom::combinator::cut;
use nom::sequence::{preceded, terminated};
use nom::{Err, Parser};

use super::tokens::{Parsed, Tokens};
use crate::source::Span;
use crate::syntax::{Expected, SyntaxError, TokenKind};

/// A parser of this grammar.
pub trait Rule<'s, T>: Parser<Tokens<'s>, Output = T, Error = SyntaxError> {}

impl<'s, T, P: Parser<Tokens<'s>, Output = T, Error = SyntaxError>> Rule<'s, T> for P {}

pub fn token<'s>(kind: TokenKind) -> impl Rule<'s, Span> {
    part_of(None, kind)
}

/// A token that must come next.
pub fn expect<'s>(kind: TokenKind) -> impl Rule<'s, Span> {
    cut(token(kind))
}

/// A token that must come next, to go with an earlier bracket or keyword.
pub fn matching<'s>(opener: Span, kind: TokenKind) -> impl Rule<'s, Span> {
    cut(part_of(Some(opener), kind))
}

fn part_of<'s>(opener: Option<Span>, kind: TokenKind) -> impl Rule<'s, Span> {
    move |input: Tokens<'s>| match input.kind() == kind {
        true => Ok((input.next(), input.span())),
        false => Err(Err::Error(input.unexpected(Expected::Token(kind), opener))),
    }
}

/// Something that is there exactly if this token announces it.
pub fn after<'s, T>(kind: TokenKind, rule: impl Rule<'s, T>) -> impl Rule<'s, Option<T>> {
    let mut announced = preceded(token(kind), rule).map(Some);
    move |input: Tokens<'s>| match input.kind() == kind {
        true => announced.parse(input),
        false => Ok((input, None)),
    }
}

/// Items for as long as the next token can start one.
pub fn many_while<'s, T>(
    starts: impl Fn(TokenKind) -> bool,
    mut item: impl Rule<'s, T>,
) -> impl Rule<'s, Vec<T>> {
    move |mut input: Tokens<'s>| {
        let mut items = Vec::new();
        while starts(input.kind()) {
            let (rest, value) = item.parse(input)?;
            push_snugly(&mut items, value);
            input = rest;
        }
        Ok((input, items))
    }
}

/// One or more items with a separator between them.
pub fn separated<'s, T>(separator: TokenKind, mut item: impl Rule<'s, T>) -> impl Rule<'s, Vec<T>> {
    move |mut input: Tokens<'s>| {
        let mut items = Vec::new();
        loop {
            let (rest, value) = item.parse(input)?;
            push_snugly(&mut items, value);
            if rest.kind() != separator {
                return Ok((rest, items));
            }
            input = rest.next();
        }
    }
}

/// What lies between the bracket that comes next and its partner. Braces suspend the layout rule.
pub fn enclosed<'s, T>(open: TokenKind, mut inside: impl Rule<'s, T>) -> impl Rule<'s, T> {
    move |input: Tokens<'s>| -> Parsed<'s, T> {
        let (mut rest, opener) = expect(open).parse(input)?;
        if open == TokenKind::OpenBrace {
            rest = rest.with_indent(0);
        }
        let close = matching(opener, open.closer().unwrap_or(open));
        let (rest, value) = terminated(|i| inside.parse(i), close).parse(rest)?;
        Ok((rest.with_indent(input.indent()), value))
    }
}

/// Brackets that hold any number of items, with commas between them.
pub fn listed<'s, T>(open: TokenKind, item: impl Rule<'s, T>) -> impl Rule<'s, Vec<T>> {
    let mut items = separated(TokenKind::Comma, item);
    enclosed(open, move |input: Tokens<'s>| {
        match input.kind().is_closer() {
            true => Ok((input, Vec::new())),
            false => items.parse(input),
        }
    })
}

/// Most lists in a tree have one or two items, where `push` would make room for four.
pub fn push_snugly<T>(items: &mut Vec<T>, item: T) {
    if items.len() < 2 {
        items.reserve_exact(1);
    }
    items.push(item);
}
