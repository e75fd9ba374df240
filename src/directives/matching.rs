//! A rule's conclusion as a pattern, and the search for the code that it fits.
//!
//! Names match by what they stand for, so a definition that shadows an operator switches its rules
//! off. Parentheses do not count, nor whether a function is written prefix or infix.

use super::message::Word;
use super::rule::TypeRule;
use super::{Author, DirectiveError, Problem};
use crate::source::Span;
use crate::syntax::Global;
use crate::syntax::ast::{Expr, ExprKind, Literal, Target};
use crate::syntax::visit::{Node, bare};

pub enum Pattern {
    /// The meta-variable of the nth premise.
    Meta(usize),
    Name(Global),
    Literal(Literal),
    /// The function is never a `Call`.
    Call(Box<Pattern>, Vec<Pattern>),
    Compound(Shape, Vec<Pattern>),
}

/// The other forms that bind no names.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Shape {
    LeftSection,
    RightSection,
    Negation,
    If,
    Tuple,
    List,
    Range { then: bool, to: bool },
}

/// A rule, and a piece of code that it fits.
pub struct Match<'a> {
    pub rule: &'a TypeRule,
    pub author: Author,
    pub expr: &'a Expr,
    /// What the conclusion covers: all of `expr` but its surplus arguments.
    pub span: Span,
    /// What each meta-variable stands for, and then the arguments of a call that has more than
    /// the conclusion.
    pub operands: Vec<&'a Expr>,
}

fn as_call(expr: &Expr) -> Option<(&Expr, Vec<&Expr>)> {
    match &bare(expr).kind {
        ExprKind::App(function, args) => Some((function, args.iter().collect())),
        ExprKind::Binary(left, operator, right) => Some((operator, vec![left, right])),
        _ => None,
    }
}

fn shape(expr: &Expr) -> Option<Shape> {
    Some(match &expr.kind {
        ExprKind::LeftSection(..) => Shape::LeftSection,
        ExprKind::RightSection(..) => Shape::RightSection,
        ExprKind::Negate(_) => Shape::Negation,
        ExprKind::If(..) => Shape::If,
        ExprKind::Tuple(_) => Shape::Tuple,
        ExprKind::List(_) => Shape::List,
        ExprKind::Range { then, to, .. } => Shape::Range {
            then: then.is_some(),
            to: to.is_some(),
        },
        _ => return None,
    })
}

fn parts(expr: &Expr) -> Vec<&Expr> {
    let mut parts = Vec::new();
    Node::Expr(expr).each_child(&mut |child| {
        if let Node::Expr(part) = child {
            parts.push(part);
        }
    });
    parts
}

impl Pattern {
    /// In `conclusion`, the meta-variables are the only local names. Each must be there once.
    pub fn new(conclusion: &Expr, names: &[Word]) -> Result<Pattern, Vec<DirectiveError>> {
        let mut uses = vec![None; names.len()];
        let pattern = Pattern::of(conclusion, names, &mut uses).map_err(|error| vec![error])?;
        let unused = names.iter().zip(uses).filter(|(_, used)| used.is_none());
        let mut errors: Vec<_> = unused.map(|(n, _)| Problem::NeverUsed.at(n.span)).collect();
        if matches!(pattern, Pattern::Meta(_)) {
            errors.push(Problem::MatchesAll.at(conclusion.span));
        }
        errors.is_empty().then_some(pattern).ok_or(errors)
    }

    fn of(
        expr: &Expr,
        names: &[Word],
        uses: &mut [Option<Span>],
    ) -> Result<Pattern, DirectiveError> {
        let expr = bare(expr);
        let mut all = |exprs: Vec<&Expr>| -> Result<Vec<Pattern>, DirectiveError> {
            (exprs.into_iter().map(|part| Pattern::of(part, names, uses))).collect()
        };
        if let Some((function, args)) = as_call(expr) {
            let mut args = all([function].into_iter().chain(args).collect())?;
            return Ok(match args.remove(0) {
                Pattern::Call(head, first) => {
                    Pattern::Call(head, first.into_iter().chain(args).collect())
                }
                head => Pattern::Call(head.into(), args),
            });
        }
        if let Some(shape) = shape(expr) {
            return Ok(Pattern::Compound(shape, all(parts(expr))?));
        }
        let no_pattern = Problem::NoPattern.at(expr.span);
        match &expr.kind {
            ExprKind::Literal(literal) => Ok(Pattern::Literal(literal.clone())),
            ExprKind::Var(name) | ExprKind::Con(name) => {
                if let Target::Global(global) = name.target {
                    return Ok(Pattern::Name(global));
                }
                let index = names.iter().position(|meta| meta.name == name.name);
                let index = index.ok_or(no_pattern)?;
                match uses[index].replace(name.span) {
                    Some(first) => Err(Problem::UsedTwice(first).at(name.span)),
                    None => Ok(Pattern::Meta(index)),
                }
            }
            _ => Err(no_pattern),
        }
    }

    /// Adds what the meta-variables stand for to `found`, with their indices.
    fn fits<'a>(&self, expr: &'a Expr, found: &mut Vec<(usize, &'a Expr)>) -> bool {
        let inner = bare(expr);
        match (self, &inner.kind) {
            (&Pattern::Meta(index), _) => {
                found.push((index, expr));
                true
            }
            (&Pattern::Name(own), ExprKind::Var(name) | ExprKind::Con(name)) => {
                name.global() == Some(own)
            }
            (Pattern::Literal(own), ExprKind::Literal(literal)) => own == literal,
            (Pattern::Call(head, args), _) => fits_call((head, args), inner, found),
            (&Pattern::Compound(own, ref patterns), _) => {
                shape(inner) == Some(own) && all_fit(patterns, &parts(inner), found)
            }
            _ => false,
        }
    }
}

fn all_fit<'a>(
    patterns: &[Pattern],
    exprs: &[&'a Expr],
    found: &mut Vec<(usize, &'a Expr)>,
) -> bool {
    patterns.len() == exprs.len() && (patterns.iter().zip(exprs)).all(|(p, e)| p.fits(e, found))
}

/// `(f x) y` fits as `f x y` does.
fn fits_call<'a>(
    (head, patterns): (&Pattern, &[Pattern]),
    expr: &'a Expr,
    found: &mut Vec<(usize, &'a Expr)>,
) -> bool {
    if patterns.is_empty() {
        return head.fits(expr, found);
    }
    as_call(expr).is_some_and(|(function, args)| {
        patterns.len().checked_sub(args.len()).is_some_and(|at| {
            fits_call((head, &patterns[..at]), function, found)
                && all_fit(&patterns[at..], &args, found)
        })
    })
}

impl<'a> Match<'a> {
    pub fn new((rule, author): (&'a TypeRule, Author), expr: &'a Expr) -> Option<Match<'a>> {
        let mut found = Vec::new();
        let (span, surplus) = match (&rule.pattern, &expr.kind) {
            (Pattern::Call(head, patterns), ExprKind::App(function, args))
                if args.len() > patterns.len() =>
            {
                let (own, surplus) = args.split_at(patterns.len());
                let own = Vec::from_iter(own);
                let fits = head.fits(function, &mut found) && all_fit(patterns, &own, &mut found);
                fits.then(|| (function.span.to(own[own.len() - 1].span), surplus))?
            }
            (_, ExprKind::Paren(_)) => return None,
            (pattern, _) => (pattern.fits(expr, &mut found)).then_some((expr.span, &[][..]))?,
        };
        found.sort_by_key(|&(index, _)| index);
        let operands = found.into_iter().map(|(_, operand)| operand);
        Some(Match {
            rule,
            author,
            expr,
            span,
            operands: operands.chain(surplus).collect(),
        })
    }
}

/// Adds the matches in a tree, each before those in its operands. The first rule that fits wins.
pub fn search<'a>(node: Node<'a>, rules: &[(&'a TypeRule, Author)], all: &mut Vec<Match<'a>>) {
    let found = match node {
        Node::Expr(expr) if !expr.span.is_empty() => {
            rules.iter().find_map(|&rule| Match::new(rule, expr))
        }
        _ => None,
    };
    let Some(found) = found else {
        return node.each_child(&mut |child| search(child, rules, all));
    };
    let operands = found.operands.clone();
    all.push(found);
    for operand in operands {
        search(Node::Expr(operand), rules, all);
    }
}
