//! Types, and the contexts before them.

use nom::Parser;

use super::combinators::{after, enclosed, listed, many_while};
use super::name::{
    check_name_width, check_width, ident, try_tuple_constructor, unqualified, variable_binder,
};
use super::tokens::{Parsed, Tokens, fail};
use crate::source::Span;
use crate::syntax::TokenKind::{self, *};
use crate::syntax::ast::{Assertion, Context, Ident, QualifiedType, TypeExpr, TypeKind};
use crate::syntax::{Expected, Fault, Feature, Symbol, SyntaxError};

fn node<'s>(start: Tokens, rest: Tokens<'s>, kind: TypeKind) -> Parsed<'s, TypeExpr> {
    let (id, span) = (rest.fresh_id(), rest.since(start));
    Ok((rest, TypeExpr { id, span, kind }))
}

pub fn qualified_type(input: Tokens) -> Parsed<QualifiedType> {
    let (rest, forall) = forall(input)?;
    let (rest, (context, ty)) = with_context(rest)?;
    let qualified = QualifiedType {
        span: rest.since(input),
        forall,
        context,
        ty,
    };
    Ok((rest, qualified))
}

fn forall(input: Tokens) -> Parsed<Option<Vec<Ident>>> {
    if !input.is_word("forall") {
        return Ok((input, None));
    }
    input.require(Feature::Forall)?;
    let (rest, variables) = type_variables(input.next())?;
    match rest.is_word(".") {
        true => Ok((rest.next(), Some(variables))),
        false => rest.expected(Expected::Variable),
    }
}

pub fn type_variables(input: Tokens) -> Parsed<Vec<Ident>> {
    many_while(|kind| kind == VarId, variable_binder).parse(input)
}

/// A type, and the context before it. `A a => B a => t` has one context of two assertions.
pub fn with_context(input: Tokens) -> Parsed<(Context, TypeExpr)> {
    let mut context = Context {
        span: Span::at(input.span().start),
        assertions: Vec::new(),
    };
    let (mut rest, mut found) = ty(input)?;
    while rest.kind() == DoubleArrow {
        context.span = rest.since(input);
        match without_parentheses(found) {
            TypeExpr {
                kind: TypeKind::Tuple(parts),
                ..
            } => {
                for part in parts {
                    context.assertions.push(assertion(part)?);
                }
            }
            single => context.assertions.push(assertion(single)?),
        }
        (rest, found) = ty(rest.next())?;
    }
    Ok((rest, (context, found)))
}

fn without_parentheses(mut ty: TypeExpr) -> TypeExpr {
    while let TypeKind::Paren(inner) = ty.kind {
        ty = *inner;
    }
    ty
}

/// What a type applies, and to what, whatever its parentheses.
pub fn spine(ty: TypeExpr) -> (TypeExpr, Vec<TypeExpr>) {
    match ty.kind {
        TypeKind::Paren(inner) => spine(*inner),
        TypeKind::App(head, more) => {
            let (head, mut args) = spine(*head);
            args.extend(more);
            (head, args)
        }
        _ => (ty, Vec::new()),
    }
}

/// Reads again, as a class with its arguments, what was read as a type.
pub fn assertion(ty: TypeExpr) -> Result<Assertion, nom::Err<SyntaxError>> {
    let ty = without_parentheses(ty);
    let span = ty.span;
    let (head, args) = spine(ty);
    match head.kind {
        TypeKind::Con(class) => Ok(Assertion { span, class, args }),
        _ => fail(span, Fault::Constraint),
    }
}

pub fn ty(input: Tokens) -> Parsed<TypeExpr> {
    input.nested(|input| {
        let (rest, from) = applied_type(input)?;
        match after(RightArrow, ty).parse(rest)? {
            (rest, Some(to)) => node(input, rest, TypeKind::Function(from.into(), to.into())),
            (rest, None) => Ok((rest, from)),
        }
    })
}

pub fn applied_type(input: Tokens) -> Parsed<TypeExpr> {
    let (rest, head) = type_atom(input)?;
    if !starts_type(rest.kind()) {
        return Ok((rest, head));
    }
    let (rest, args) = rest.chained(|rest| {
        let (rest, args) = many_while(starts_type, type_atom).parse(rest)?;
        let height = args.len();
        Ok((rest, (args, height)))
    })?;
    node(input, rest, TypeKind::App(head.into(), args))
}

pub fn starts_type(kind: TokenKind) -> bool {
    matches!(kind, VarId | ConId | OpenParen | OpenBracket)
}

pub fn type_atom(input: Tokens) -> Parsed<TypeExpr> {
    let second = input.next();
    let built_in = |rest: Tokens, name| TypeKind::Con(unqualified(rest.since(input), name));
    let (rest, kind) = match input.kind() {
        VarId if input.text() == "forall" => return input.unsupported("RankNTypes"),
        VarId if !input.token().qualified => (second, TypeKind::Var(Symbol::new(input.text()))),
        ConId => (second, TypeKind::Con(ident(input))),
        OpenBracket if second.kind() == CloseBracket => {
            (second.next(), built_in(second.next(), "[]"))
        }
        OpenBracket => enclosed(OpenBracket, ty.map(Box::new).map(TypeKind::List)).parse(input)?,
        OpenParen if second.kind() == RightArrow && second.next().kind() == CloseParen => {
            (second.next().next(), built_in(second.next().next(), "->"))
        }
        OpenParen => match try_tuple_constructor(input) {
            Some((rest, name)) => (rest, TypeKind::Con(name)),
            None => listed(OpenParen, ty).map(parenthesised).parse(input)?,
        },
        _ => return input.expected(Expected::Type),
    };
    match &kind {
        TypeKind::Tuple(parts) => check_width(parts.len(), rest.since(input))?,
        TypeKind::Con(name) => check_name_width(name)?,
        _ => {}
    }
    node(input, rest, kind)
}

fn parenthesised(parts: Vec<TypeExpr>) -> TypeKind {
    match <[TypeExpr; 1]>::try_from(parts) {
        Ok([inner]) => TypeKind::Paren(inner.into()),
        Err(parts) => TypeKind::Tuple(parts),
    }
}
