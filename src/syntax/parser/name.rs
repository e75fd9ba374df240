//! Names and operators, in each of the ways that they can be written.

use nom::Parser;

use super::combinators::matching;
use super::tokens::{Parsed, Tokens, fail};
use crate::source::Span;
use crate::syntax::TokenKind::{self, *};
use crate::syntax::ast::{Ident, Target};
use crate::syntax::lexer::split_qualifier;
use crate::syntax::{Expected, Fault, MAX_TUPLE, Symbol, SyntaxError};

pub fn unqualified(span: Span, name: &str) -> Ident {
    Ident {
        span,
        qualifier: None,
        name: Symbol::new(name),
        target: Target::Unresolved,
    }
}

/// The next token as a name.
pub fn ident(input: Tokens) -> Ident {
    if !input.token().qualified {
        return unqualified(input.span(), input.text());
    }
    let (qualifier, name) = split_qualifier(input.text());
    Ident {
        qualifier: qualifier.map(Symbol::new),
        ..unqualified(input.span(), name)
    }
}

pub fn is_variable_symbol(kind: TokenKind) -> bool {
    matches!(kind, VarSym | Minus)
}

/// A name as one word, or an operator in parentheses, if that comes next.
fn prefix_form(
    input: Tokens,
    word: TokenKind,
    symbol: fn(TokenKind) -> bool,
) -> Option<(Tokens, Ident)> {
    let (first, second) = (input.kind(), input.next());
    if first == word {
        return Some((second, ident(input)));
    }
    (first == OpenParen && symbol(second.kind()) && second.next().kind() == CloseParen)
        .then(|| (second.next().next(), ident(second)))
}

/// `x` or `(+)`.
pub fn try_variable(input: Tokens) -> Option<(Tokens, Ident)> {
    prefix_form(input, VarId, is_variable_symbol)
}

/// `Just` or `(:)`.
pub fn try_constructor(input: Tokens) -> Option<(Tokens, Ident)> {
    prefix_form(input, ConId, |kind| kind == ConSym)
}

/// `(,)`, `(,,)` and so on.
pub fn try_tuple_constructor(input: Tokens) -> Option<(Tokens, Ident)> {
    if input.kind() != OpenParen {
        return None;
    }
    let (mut rest, mut commas) = (input.next(), 0);
    while rest.kind() == Comma {
        (rest, commas) = (rest.next(), commas + 1);
    }
    (commas > 0 && rest.kind() == CloseParen).then(|| {
        let name = format!("({})", ",".repeat(commas));
        (rest.next(), unqualified(rest.next().since(input), &name))
    })
}

/// GHC has no wider tuples.
pub fn check_width(width: usize, span: Span) -> Result<(), nom::Err<SyntaxError>> {
    match width > MAX_TUPLE {
        true => fail(span, Fault::WideTuple),
        false => Ok(()),
    }
}

/// The same for a name, which may be one such as `(,,)`.
pub fn check_name_width(name: &Ident) -> Result<(), nom::Err<SyntaxError>> {
    let commas = name.name.as_str().strip_prefix('(').unwrap_or_default();
    check_width(commas.len(), name.span)
}

pub fn variable(input: Tokens) -> Parsed<Ident> {
    try_variable(input).map_or_else(|| input.expected(Expected::Variable), Ok)
}

/// Rejects a name that cannot be defined.
pub fn binder((rest, name): (Tokens, Ident)) -> Parsed<Ident> {
    match name.qualifier {
        Some(_) => fail(name.span, Fault::QualifiedBinder),
        None if name.name.as_str() == ":" => fail(name.span, Fault::BuiltInName),
        None => Ok((rest, name)),
    }
}

pub fn variable_binder(input: Tokens) -> Parsed<Ident> {
    binder(variable(input)?)
}

/// A module's name, with its dots.
pub fn module_name(input: Tokens) -> Parsed<Ident> {
    match input.kind() {
        ConId => Ok((input.next(), unqualified(input.span(), input.text()))),
        _ => input.expected(Expected::ModuleName),
    }
}

pub fn starts_operator(kind: TokenKind) -> bool {
    matches!(kind, VarSym | ConSym | Minus | Backtick)
}

pub fn at_constructor_operator(input: Tokens) -> bool {
    input.kind() == ConSym || (input.kind() == Backtick && input.next().kind() == ConId)
}

/// `+`, `:` or a name in backticks.
pub fn operator(input: Tokens) -> Parsed<Ident> {
    match input.kind() {
        VarSym | ConSym | Minus => Ok((input.next(), ident(input))),
        Backtick if matches!(input.next().kind(), VarId | ConId) => {
            let (rest, _) = matching(input.span(), Backtick).parse(input.next().next())?;
            Ok((rest, ident(input.next())))
        }
        Backtick => input.next().expected(Expected::Variable),
        _ => input.expected(Expected::Operator),
    }
}
