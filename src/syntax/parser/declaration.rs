//! The declarations of types, classes and instances.

use nom::sequence::separated_pair;
use nom::{Err, Parser};

use super::bindings::bindings;
use super::combinators::{after, expect, listed, many_while, separated};
use super::name::{
    at_constructor_operator, binder, ident, operator, try_constructor, unqualified, variable_binder,
};
use super::tokens::{Parsed, Tokens, fail};
use super::types::{
    applied_type, assertion, spine, starts_type, ty, type_atom, type_variables, with_context,
};
use crate::syntax::TokenKind::{self, *};
use crate::syntax::ast::{
    self, Bindings, ClassDecl, ConstructorDecl, ConstructorForm, DataDecl, DefaultDecl, FieldDecl,
    Ident, InstanceDecl, SynonymDecl, TypeExpr, TypeKind,
};
use crate::syntax::{Expected, Fault, Feature, SyntaxError};

/// The name and the parameters of a type that is being declared.
fn head(input: Tokens) -> Parsed<(Ident, Vec<Ident>)> {
    if input.is_word("family") || input.kind() == Instance {
        return input.unsupported("TypeFamilies");
    }
    if !starts_type(input.kind()) {
        return input.expected(Expected::TypeName);
    }
    let (rest, written) = applied_type(input)?;
    if rest.kind() == DoubleArrow {
        let context = rest.next().since(input);
        return fail(context, Fault::Unsupported("DatatypeContexts".into()));
    }
    Ok((rest, declared_names(written, input)?))
}

/// Reads again, as a name with its parameters, a type that lies at or after `input`.
fn declared_names(
    written: TypeExpr,
    input: Tokens,
) -> Result<(Ident, Vec<Ident>), Err<SyntaxError>> {
    let (head, args) = spine(written);
    let name = match head.kind {
        TypeKind::Con(name) if name.name.is_capitalised() => binder((input, name))?.1,
        _ => return input.skip_to(head.span).expected(Expected::TypeName),
    };
    let param = |arg| match spine(arg) {
        (
            TypeExpr {
                span,
                kind: TypeKind::Var(name),
                ..
            },
            args,
        ) if args.is_empty() => Ok(unqualified(span, name.as_str())),
        (other, _) => input.skip_to(other.span).expected(Expected::Variable),
    };
    Ok((name, args.into_iter().map(param).collect::<Result<_, _>>()?))
}

pub fn synonym(input: Tokens) -> Parsed<SynonymDecl> {
    let (rest, ((name, params), ty)) =
        separated_pair(head, expect(Equals), ty).parse(input.next())?;
    let declaration = SynonymDecl {
        span: rest.since(input),
        name,
        params,
        ty,
    };
    Ok((rest, declaration))
}

pub fn data(input: Tokens) -> Parsed<DataDecl> {
    let (rest, (name, params)) = head(input.next())?;
    let (rest, constructors) = match rest.kind() {
        Where => return rest.unsupported("GADTs"),
        Equals => separated(Bar, constructor).parse(rest.next())?,
        Deriving | Offside | End | Semicolon | CloseBrace => (rest, Vec::new()),
        _ => return rest.expected(Expected::Token(Equals)),
    };
    let (rest, deriving) = deriving(rest)?;
    let declaration = DataDecl {
        span: rest.since(input),
        newtype: input.kind() == Newtype,
        name,
        params,
        constructors,
        deriving,
    };
    Ok((rest, declaration))
}

fn constructor(input: Tokens) -> Parsed<ConstructorDecl> {
    if input.is_word("forall") {
        return input.unsupported("ExistentialQuantification");
    }
    let (rest, name, form, fields) = if let Ok((rest, left)) = field(input, applied_type)
        && at_constructor_operator(rest)
    {
        let (rest, name) = binder(operator(rest)?)?;
        let (rest, right) = field(rest, applied_type)?;
        (rest, name, ConstructorForm::Infix, vec![left, right])
    } else {
        let found =
            try_constructor(input).map_or_else(|| input.expected(Expected::Constructor), Ok);
        let (rest, name) = binder(found?)?;
        if rest.kind() == OpenBrace {
            let (rest, groups) = listed(OpenBrace, labelled_fields).parse(rest)?;
            let fields = groups.into_iter().flatten().collect();
            (rest, name, ConstructorForm::Record, fields)
        } else {
            let starts = |kind: TokenKind| starts_type(kind) || kind == Bang;
            let (rest, fields) = many_while(starts, |i| field(i, type_atom)).parse(rest)?;
            (rest, name, ConstructorForm::Prefix, fields)
        }
    };
    rest.chained(|rest| Ok((rest, ((), fields.len()))))?;
    let declaration = ConstructorDecl {
        span: rest.since(input),
        name,
        form,
        fields,
    };
    Ok((rest, declaration))
}

/// A strict field, or a lazy one whose type is read by `lazy`.
fn field<'s>(
    input: Tokens<'s>,
    lazy: fn(Tokens<'s>) -> Parsed<'s, TypeExpr>,
) -> Parsed<'s, FieldDecl> {
    let strict = input.kind() == Bang;
    let (rest, ty) = if strict {
        type_atom(input.next())?
    } else {
        lazy(input)?
    };
    let label = None;
    Ok((rest, FieldDecl { label, strict, ty }))
}

fn labelled_fields(input: Tokens) -> Parsed<Vec<FieldDecl>> {
    let labels = separated(Comma, variable_binder);
    let (rest, (labels, field)) =
        separated_pair(labels, expect(DoubleColon), |i| field(i, ty)).parse(input)?;
    let labelled = |label| FieldDecl {
        label: Some(label),
        ..field.clone()
    };
    Ok((rest, labels.into_iter().map(labelled).collect()))
}

fn deriving(input: Tokens) -> Parsed<Option<ast::Deriving>> {
    if input.kind() != Deriving {
        return Ok((input, None));
    }
    let (rest, classes) = match input.next().kind() {
        OpenParen => listed(OpenParen, class_name).parse(input.next())?,
        _ => class_name.map(|class| vec![class]).parse(input.next())?,
    };
    let span = rest.since(input);
    Ok((rest, Some(ast::Deriving { span, classes })))
}

fn class_name(input: Tokens) -> Parsed<Ident> {
    match input.kind() {
        ConId => Ok((input.next(), ident(input))),
        _ => input.expected(Expected::TypeName),
    }
}

pub fn class(input: Tokens) -> Parsed<ClassDecl> {
    let (mut rest, (context, own)) = with_context(input.next())?;
    let (name, params) = declared_names(own, input)?;
    let mut dependencies = Vec::new();
    if rest.kind() == Bar {
        rest.require(Feature::FunctionalDependencies)?;
        let dependency = separated_pair(type_variables, expect(RightArrow), type_variables);
        (rest, dependencies) = separated(Comma, dependency).parse(rest.next())?;
    }
    let (rest, body) = body(rest)?;
    let declaration = ClassDecl {
        span: rest.since(input),
        context,
        name,
        params,
        dependencies,
        body,
    };
    Ok((rest, declaration))
}

pub fn instance(input: Tokens) -> Parsed<InstanceDecl> {
    let (rest, (context, head)) = with_context(input.next())?;
    let head = assertion(head)?;
    let (rest, body) = body(rest)?;
    let declaration = InstanceDecl {
        span: rest.since(input),
        overlap: crate::syntax::pragma::overlap(input.gap()),
        context,
        head,
        body,
    };
    Ok((rest, declaration))
}

fn body(input: Tokens) -> Parsed<Bindings> {
    match input.kind() {
        Where | Offside | End | Semicolon | CloseBrace => {
            (after(Where, bindings).map(Option::unwrap_or_default)).parse(input)
        }
        _ => input.expected(Expected::Token(Where)),
    }
}

pub fn default(input: Tokens) -> Parsed<DefaultDecl> {
    let (rest, types) = listed(OpenParen, ty).parse(input.next())?;
    let span = rest.since(input);
    Ok((rest, DefaultDecl { span, types }))
}
