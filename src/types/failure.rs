//! What the solver reports: constraints that fail, and typed holes. No wording lives here.

use super::constraint::{Origin, Rejection};
use super::{Predicate, Scheme, Type};
use crate::source::Span;
use crate::syntax::Symbol;

/// A constraint of a module: an index of its units, and one of that unit's items.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Site {
    pub unit: u32,
    pub item: u32,
}

/// A constraint that the solver had to leave out. One mistake may cause several.
#[derive(Clone, Debug)]
pub struct Failure {
    pub site: Site,
    pub origin: Origin,
    pub fault: Fault,
}

#[derive(Clone, Debug)]
pub enum Fault {
    /// The two whole types, as far as they were known.
    Unequal {
        found: Type,
        wanted: Type,
        how: Inequality,
    },
    /// `missing` is the part of `needed` that nothing provides. Where it is about a signature's
    /// variable, `context` is where that signature's context is, or would go.
    NoInstance {
        needed: Predicate,
        missing: Predicate,
        context: Option<Span>,
    },
    Overlap(Predicate),
    /// Nothing says which type is meant.
    Ambiguous(Predicate),
    /// A number must be in all these classes, and no default type is.
    NoDefault(Vec<Predicate>),
    Rejected(Rejection),
    /// The types grew too large to check.
    Limit,
}

impl Fault {
    pub fn is_ambiguity(&self) -> bool {
        matches!(self, Fault::Ambiguous(_))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Inequality {
    /// Two different constructors, or signature's variables, meet.
    Clash,
    /// A type would contain itself.
    Infinite,
    /// A signature's variable would be fixed by something outside its definition.
    Escape,
}

#[derive(Clone, Debug)]
pub struct Hole {
    pub span: Span,
    /// Its type, in which `Unknown`s remain, and the classes that those must be in.
    pub ty: Scheme,
    /// The local names in scope, innermost first, with their types.
    pub locals: Vec<(Symbol, Type)>,
}
