//! The grammar of `.type` files. It is read line by line, and the Haskell in a line is left to
//! `syntax`. Reading stops at the first error.

use nom::branch::alt;
use nom::bytes::complete::{tag, take_till, take_while_m_n};
use nom::character::complete::{anychar, char, space0, space1, u16 as number};
use nom::combinator::{all_consuming, eof, not, opt, peek, rest};
use nom::sequence::{delimited, preceded, terminated};
use nom::{IResult, Offset, Parser};

use super::message::{self, Piece, Word};
use super::{DirectiveError, Expected, Problem};
use crate::source::Span;
use crate::syntax::ast::{Assertion, Expr, ExprKind, QualifiedType, TypeExpr, TypeKind};
use crate::syntax::{self, Flaw, Options, Symbol, TokenKind};

/// In bytes.
pub const LARGEST_FILE: usize = 1 << 20;
/// In bytes. It holds for each line too.
pub const LARGEST_RULE: usize = 16 << 10;

type Read<T> = Result<T, DirectiveError>;

#[derive(Default)]
pub struct File {
    pub rules: Vec<WrittenRule>,
    /// Each is a `Var` or a `Con`.
    pub siblings: Vec<Vec<Expr>>,
}

pub struct WrittenRule {
    pub premises: Vec<(Word, QualifiedType)>,
    pub conclusion: (Expr, QualifiedType),
    pub steps: Vec<WrittenStep>,
}

pub enum WrittenStep {
    Phase(u16),
    Constraints(Word),
    Equal([TypeExpr; 2], Vec<Piece>),
    Class(Assertion, Vec<Piece>),
}

/// The whole file, of which every `&str` here is a part.
#[derive(Clone, Copy)]
pub struct Text<'t>(&'t str);

impl Text<'_> {
    pub fn span(self, part: &str) -> Span {
        let start = self.0.offset(part);
        Span::new(start, start + part.len())
    }
}

/// The directives before the first error, and that error.
pub fn file(text: &str) -> (File, Option<DirectiveError>) {
    let mut file = File::default();
    let mut lines = Lines {
        text: Text(text),
        input: text,
    };
    let error = match text.len() > LARGEST_FILE {
        true => Some(Problem::FileTooLarge.at(Span::default())),
        false => lines.directives(&mut file).err(),
    };
    (file, error)
}

/// One line, without its end.
pub fn line(input: &str) -> IResult<&str, &str> {
    let content = take_till(|c| c == '\n');
    delimited(peek(anychar), content, opt(char('\n'))).parse(input)
}

fn is_dashes(line: &str) -> bool {
    let dashes = take_while_m_n(3, usize::MAX, |c| c == '-');
    let read: IResult<_, _> = all_consuming(dashes).parse(line.trim());
    read.is_ok()
}

/// What follows a keyword at the start of a line. In `phase :: t`, the word is no keyword.
fn after_keyword<'t>(keyword: &str, line: &'t str) -> Option<&'t str> {
    let word = (space0, tag(keyword), alt((space1, eof)), not(tag("::")));
    let read: IResult<_, _> = preceded(word, rest).parse(line);
    read.ok().map(|(_, rest)| without_comment(rest))
}

fn without_comment(code: &str) -> &str {
    let mut tokens = syntax::tokens(code).into_iter();
    let last = tokens.rfind(|token| token.kind != TokenKind::Comment);
    code[..last.map_or(0, |token| token.span.end as usize)].trim()
}

/// Cuts code at the first token, outside brackets, that `separator` finds a start of.
fn cut(code: &str, separator: impl Fn(&str) -> Option<usize>) -> Option<(&str, &str)> {
    let mut depth = 0usize;
    for token in syntax::tokens(code) {
        depth += usize::from(token.kind.closer().is_some());
        depth = depth.saturating_sub(usize::from(token.kind.is_closer()));
        if let Some(length) = separator(token.span.of(code)).filter(|_| depth == 0) {
            let (before, rest) = code.split_at(token.span.start as usize);
            return Some((before, &rest[length..]));
        }
    }
    None
}

fn cut_at<'t>(code: &'t str, token: &str) -> Option<(&'t str, &'t str)> {
    cut(code, |word| (word == token).then_some(word.len()))
}

/// Parts a constraint from its message, which may start with a symbol and touch the colon.
fn cut_at_colon(line: &str) -> Option<(&str, &str)> {
    let is_colon = |word: &str| word.starts_with(':') && word != "::";
    cut(line, |word| is_colon(word).then_some(1))
}

fn separated<'t>(mut code: &'t str, separator: &str) -> Vec<&'t str> {
    let mut parts = Vec::new();
    while let Some((part, rest)) = cut_at(code, separator) {
        parts.push(part.trim());
        code = rest;
    }
    parts.push(code.trim());
    parts
}

fn is_premises(line: &str) -> bool {
    cut_at(cut_at_colon(line).map_or(line, |parts| parts.0), "::").is_some()
}

fn starts_directive(line: &str) -> bool {
    is_dashes(line) || is_premises(line) || after_keyword("siblings", line).is_some()
}

#[derive(Clone, Copy)]
struct Lines<'t> {
    text: Text<'t>,
    input: &'t str,
}

impl<'t> Lines<'t> {
    fn directives(&mut self, file: &mut File) -> Read<()> {
        while let Some(first) = self.next()? {
            if let Some(names) = after_keyword("siblings", first) {
                file.siblings.push(self.siblings(first, names)?);
            } else if starts_directive(first) {
                file.rules.push(self.rule(first)?);
            } else {
                return Err(self.expected(Expected::Directive, first));
            }
        }
        Ok(())
    }

    fn expected(&self, what: Expected, found: &str) -> DirectiveError {
        what.at(self.text.span(found.trim()))
    }

    /// The next line that is not blank or a comment. Here, with no premises above it, a line of
    /// dashes is a comment too, unless a conclusion follows.
    fn next(&mut self) -> Read<Option<&'t str>> {
        loop {
            let found = self.next_or_dashes()?;
            if !found.is_some_and(is_dashes) || self.is_at_conclusion() {
                return Ok(found);
            }
        }
    }

    /// Whether the very next line has a `::`, and is not a line of premises.
    fn is_at_conclusion(&self) -> bool {
        let Ok((rest, first)) = line(self.input) else {
            return false;
        };
        let goes_on = |next: &str| is_dashes(next) || is_premises(next);
        cut_at(first, "::").is_some() && !line(rest).is_ok_and(|(_, next)| goes_on(next))
    }

    fn next_or_dashes(&mut self) -> Read<Option<&'t str>> {
        while let Ok((rest, found)) = line(self.input) {
            if found.trim_start().starts_with("{-") {
                self.skip_block_comment()?;
                continue;
            }
            if found.len() > LARGEST_RULE {
                return Err(Problem::RuleTooLarge.at(self.text.span(found)));
            }
            self.input = rest;
            if is_dashes(found) || !without_comment(found).is_empty() {
                return Ok(Some(found));
            }
        }
        Ok(None)
    }

    fn skip_block_comment(&mut self) -> Read<()> {
        let start = self.input.trim_start();
        match syntax::first_token(start) {
            Some(token) if token.kind != TokenKind::Invalid(Flaw::OpenComment) => {
                self.input = &start[token.span.end as usize..];
                Ok(())
            }
            _ => Err(self.expected(Expected::CommentEnd, &start[..2])),
        }
    }

    /// A line that ends with a comma goes on in the next.
    fn siblings(&mut self, first: &str, mut names: &'t str) -> Read<Vec<Expr>> {
        let mut group = Vec::new();
        loop {
            let more = names.strip_suffix(',');
            for name in separated(more.unwrap_or(names), ",") {
                let blamed = if name.is_empty() { first } else { name };
                let error = self.expected(Expected::Sibling, blamed);
                group.push(self.function_name(name).ok_or(error)?);
            }
            if more.is_none() {
                break;
            }
            let next = self.next()?;
            names = without_comment(next.ok_or(self.expected(Expected::Sibling, first))?);
        }
        match group.len() {
            1 => Err(self.expected(Expected::SecondSibling, first)),
            _ => Ok(group),
        }
    }

    /// An operator may have its parentheses or not.
    fn function_name(&self, written: &str) -> Option<Expr> {
        let code = format!("({})", written.trim_matches('`'));
        let whole = Span::new(0, code.len());
        let mut expr = syntax::parse_expression(&code, whole, Options::default(), 0).ok()?;
        while let ExprKind::Paren(inner) = expr.kind {
            expr = *inner;
        }
        let (ExprKind::Var(name) | ExprKind::Con(name)) = &mut expr.kind else {
            return None;
        };
        name.span = self.text.span(written);
        Some(expr)
    }

    fn rule(&mut self, first: &'t str) -> Read<WrittenRule> {
        let (mut premises, mut last) = (Vec::new(), first);
        while !is_dashes(last) {
            let code = without_comment(last);
            for premise in separated(code.strip_suffix(';').unwrap_or(code), ";") {
                let error = self.expected(Expected::Premise, code);
                let (name, ty) = cut_at(premise, "::").ok_or(error)?;
                premises.push((self.meta_variable(name, premise)?, self.ty(ty)?));
            }
            self.check_size(first)?;
            let next = self.next_or_dashes()?;
            let next = next.filter(|next| is_dashes(next) || is_premises(next));
            last = next.ok_or(self.expected(Expected::Dashes, last))?;
        }
        let conclusion = self.conclusion(last)?;
        let mut steps = Vec::new();
        loop {
            let mut ahead = *self;
            match ahead.next() {
                Ok(Some(next)) if !starts_directive(next) => {
                    *self = ahead;
                    steps.push(self.step(next)?);
                    self.check_size(first)?;
                }
                _ => break,
            }
        }
        Ok(WrittenRule {
            premises,
            conclusion,
            steps,
        })
    }

    fn check_size(&self, first: &str) -> Read<()> {
        match first.offset(self.input) > LARGEST_RULE {
            true => Err(Problem::RuleTooLarge.at(self.text.span(first))),
            false => Ok(()),
        }
    }

    fn conclusion(&mut self, dashes: &str) -> Read<(Expr, QualifiedType)> {
        let code = self.next_or_dashes()?.map_or(dashes, without_comment);
        let judgement = cut_at(code.strip_suffix(';').unwrap_or(code), "::");
        let blamed = if code.is_empty() { dashes } else { code };
        let (expr, ty) = judgement.ok_or(self.expected(Expected::Conclusion, blamed))?;
        let span = self.text.span(expr);
        let expr = syntax::parse_expression(self.text.0, span, Options::default(), 0)?;
        Ok((expr, self.ty(ty)?))
    }

    /// `within` is blamed if the name is missing.
    fn meta_variable(&self, code: &str, within: &str) -> Read<Word> {
        let code = code.trim();
        match syntax::tokens(code)[..] {
            [only] if only.kind == TokenKind::VarId && !only.qualified => Ok(Word {
                name: Symbol::new(code),
                span: self.text.span(code),
            }),
            [] => Err(self.expected(Expected::MetaVariable, within)),
            _ => Err(self.expected(Expected::MetaVariable, code)),
        }
    }

    fn ty(&self, code: &str) -> Read<QualifiedType> {
        let span = self.text.span(code);
        Ok(syntax::parse_type(self.text.0, span, Options::default())?)
    }

    fn plain_type(&self, code: &str) -> Read<TypeExpr> {
        let written = self.ty(code)?;
        match written.context.assertions.is_empty() {
            true => Ok(written.ty),
            false => Err(Expected::Constraint.at(written.span)),
        }
    }

    fn step(&mut self, line: &'t str) -> Read<WrittenStep> {
        if let Some(digits) = after_keyword("phase", line) {
            let read: IResult<_, _> = terminated(number, eof).parse(digits);
            let read = read.map(|(_, phase)| WrittenStep::Phase(phase));
            return read.map_err(|_| self.expected(Expected::PhaseNumber, line));
        }
        if let Some(name) = after_keyword("constraints", line) {
            return Ok(WrittenStep::Constraints(self.meta_variable(name, line)?));
        }
        let Some((constraint, after)) = cut_at_colon(line) else {
            // An open bracket hides the colon, and is the better thing to report.
            let sides = cut_at(line.split(':').next().unwrap_or(line), "==");
            let (_, right) = sides.ok_or(self.expected(Expected::Step, line))?;
            self.ty(right)?;
            return Err(self.expected(Expected::Message, line));
        };
        let (text, halves) = (self.text, (&line[..=constraint.len()], after));
        if let Some((left, right)) = cut_at(constraint, "==") {
            let sides = [self.plain_type(left)?, self.plain_type(right)?];
            let message = message::read(text, halves, &mut self.input)?;
            return Ok(WrittenStep::Equal(sides, message));
        }
        let class = self.plain_type(constraint).ok().and_then(as_assertion);
        let class = class.ok_or(self.expected(Expected::Constraint, constraint))?;
        let message = message::read(text, halves, &mut self.input)?;
        Ok(WrittenStep::Class(class, message))
    }
}

fn as_assertion(ty: TypeExpr) -> Option<Assertion> {
    let (span, TypeKind::App(head, args)) = (ty.span, ty.kind) else {
        return None;
    };
    let TypeKind::Con(class) = head.kind else {
        return None;
    };
    Some(Assertion { span, class, args })
}
