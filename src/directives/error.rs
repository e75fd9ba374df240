//! What can be wrong in a `.type` file. No wording lives here.

use crate::names::NameError;
use crate::source::Span;
use crate::syntax::{Symbol, SyntaxError};
use crate::types::{DeclarationError, Scheme};

#[derive(Clone, Debug)]
pub struct DirectiveError {
    pub span: Span,
    pub problem: Problem,
}

#[derive(Clone, Debug)]
pub enum Problem {
    Expected(Expected),
    /// In a piece of Haskell: a type, or a conclusion.
    Syntax(Box<SyntaxError>),
    Name(Box<NameError>),
    Kind(Box<DeclarationError>),
    FileTooLarge,
    RuleTooLarge,
    /// A meta-variable has two premises. This is the first.
    PremiseTwice(Span),
    /// A meta-variable is in the conclusion twice. This is the first use.
    UsedTwice(Span),
    NeverUsed,
    /// A meta-variable has two `constraints` lines. This is the first.
    PlacedTwice(Span),
    /// A meta-variable is called `expr`.
    ReservedName,
    /// With the rule's meta-variables.
    UnknownMetaVariable(Vec<Symbol>),
    /// With the rule's type variables.
    UnknownTypeVariable(Vec<Symbol>),
    /// A meta-variable, or `expr`, stands in a message with no attribute.
    NoAttribute,
    UnknownAttribute,
    /// A part of a conclusion binds names, or is otherwise no pattern.
    NoPattern,
    /// The conclusion is a meta-variable alone.
    MatchesAll,
    /// The conclusion has no type, whatever its meta-variables are.
    IllTyped,
    /// The constraint fails, whatever the rule is applied to.
    Contradiction,
    /// Each scheme is a tuple: the types of the meta-variables, and then that of the conclusion.
    Differs {
        relation: Relation,
        variables: Vec<Symbol>,
        by_rule: Box<Scheme>,
        by_haskell: Box<Scheme>,
    },
}

/// How a rule's typing stands to Haskell's.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    Looser,
    Stricter,
    Unrelated,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Expected {
    /// A rule or a `siblings` line.
    Directive,
    /// A constraint, `phase` or `constraints`.
    Step,
    Premise,
    Dashes,
    Conclusion,
    Message,
    /// The `@` that ends an attribute.
    ClosingAt,
    PhaseNumber,
    MetaVariable,
    Sibling,
    SecondSibling,
    /// An equality, or a class with its arguments.
    Constraint,
    CommentEnd,
}

impl Problem {
    pub(super) fn at(self, span: Span) -> DirectiveError {
        let problem = self;
        DirectiveError { span, problem }
    }
}

impl Expected {
    pub(super) fn at(self, span: Span) -> DirectiveError {
        Problem::Expected(self).at(span)
    }
}

impl From<NameError> for DirectiveError {
    fn from(error: NameError) -> DirectiveError {
        let span = error.span;
        Problem::Name(error.into()).at(span)
    }
}

impl From<DeclarationError> for DirectiveError {
    fn from(error: DeclarationError) -> DirectiveError {
        let span = error.span;
        Problem::Kind(error.into()).at(span)
    }
}

impl From<SyntaxError> for DirectiveError {
    fn from(error: SyntaxError) -> DirectiveError {
        let span = error.span;
        Problem::Syntax(error.into()).at(span)
    }
}
