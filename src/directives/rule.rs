//! A type rule whose names, kinds and meta-variables have been checked, and which is known to
//! accept exactly what Haskell accepts.

use std::sync::Arc;

use super::matching::Pattern;
use super::message::{Piece, Word};
use super::parse::{WrittenRule, WrittenStep};
use super::soundness::{self, Definition};
use super::{DirectiveError, Problem};
use crate::names::{self, Scope};
use crate::source::Span;
use crate::syntax::ast::{
    Context, Ident, Module, NodeId, QualifiedType, Signature, Target, TypeExpr, TypeKind,
};
use crate::syntax::{Global, Symbol};
use crate::types::{self, Env, Predicate, Scheme, Type};

/// The phase of every constraint that no `phase` line covers.
pub const DEFAULT_PHASE: u16 = 5;

/// What a message calls the whole expression.
const WHOLE: &str = "expr";

type Checked<T> = Result<T, Vec<DirectiveError>>;

/// Its type variables are `Bound`.
pub struct TypeRule {
    pub pattern: Pattern,
    pub variables: usize,
    /// The type of each meta-variable.
    pub premises: Vec<Type>,
    pub conclusion: Type,
    /// Every meta-variable has one `Constraints` among them.
    pub steps: Vec<Step>,
}

pub enum Step {
    /// The constraints of the code that this meta-variable stands for.
    Constraints(usize),
    Check(Check),
}

pub struct Check {
    pub span: Span,
    pub phase: u16,
    pub demand: Demand,
    /// Empty where the usual message is to stay.
    pub message: Vec<Part>,
}

pub enum Demand {
    Equal(Type, Type),
    Class(Predicate),
}

pub enum Part {
    Text(String),
    Type(u32),
    /// Of a meta-variable, or else of the whole expression.
    Code(Option<usize>, Attribute),
}

#[derive(Clone, Copy, Debug)]
pub enum Attribute {
    Source,
    Position,
    Range,
}

impl TypeRule {
    pub fn new(written: WrittenRule, scope: &Scope, env: &Env) -> Checked<TypeRule> {
        let names: Vec<Word> = written.premises.iter().map(|premise| premise.0).collect();
        distinct(&names).map_err(|error| vec![error])?;
        let definition = Definition::new(&names, written.conclusion.0.clone(), scope)?;
        let pattern = Pattern::new(definition.conclusion(), &names)?;
        let scheme = convert(signature(&written), scope, env)?;
        let rule = assemble(written, pattern, (&names, &scheme)).map_err(|error| vec![error])?;
        soundness::check(&rule, &definition, &names, env).map_err(|error| vec![error])?;
        Ok(rule)
    }

    /// With their indices among the steps.
    pub fn checks(&self) -> impl Iterator<Item = (usize, &Check)> {
        let steps = self.steps.iter().enumerate();
        steps.filter_map(|(index, step)| match step {
            Step::Check(check) => Some((index, check)),
            Step::Constraints(_) => None,
        })
    }
}

fn distinct(names: &[Word]) -> Result<(), DirectiveError> {
    for (index, word) in names.iter().enumerate() {
        if word.name.as_str() == WHOLE {
            return Err(Problem::ReservedName.at(word.span));
        }
        if let Some(first) = names[..index].iter().find(|other| other.name == word.name) {
            return Err(Problem::PremiseTwice(first.span).at(word.span));
        }
    }
    Ok(())
}

/// All the types and classes of a rule as one signature, so that they share their variables.
///
/// It is a tuple of `()`, the premises, the conclusion, and then the sides of the equalities. A new
/// variable is applied to both sides of each, which gives them one kind, though not always `*`.
fn signature(written: &WrittenRule) -> QualifiedType {
    let node = |span, kind| TypeExpr {
        id: NodeId(0),
        span,
        kind,
    };
    let span = written.conclusion.1.span;
    let (mut parts, mut assertions) = (vec![node(span, TypeKind::Tuple(Vec::new()))], Vec::new());
    let premises = written.premises.iter().map(|premise| &premise.1);
    for judged in premises.chain([&written.conclusion.1]) {
        parts.push(judged.ty.clone());
        assertions.extend_from_slice(&judged.context.assertions);
    }
    for (index, step) in written.steps.iter().enumerate() {
        match step {
            WrittenStep::Equal(sides, _) => parts.extend(sides.iter().map(|side| {
                let head = node(side.span, TypeKind::Var(Symbol::new(&index.to_string())));
                node(side.span, TypeKind::App(head.into(), vec![side.clone()]))
            })),
            WrittenStep::Class(assertion, _) => assertions.push(assertion.clone()),
            WrittenStep::Phase(_) | WrittenStep::Constraints(_) => {}
        }
    }
    QualifiedType {
        span,
        forall: None,
        context: Context { span, assertions },
        ty: node(span, TypeKind::Tuple(parts)),
    }
}

fn convert(mut ty: QualifiedType, scope: &Scope, env: &Env) -> Checked<Arc<Scheme>> {
    none_of(names::resolve_type(&mut ty, scope))?;
    let (span, global) = (ty.span, soundness::rule_name());
    let mut module = Module {
        extensions: soundness::extensions(),
        ..Module::default()
    };
    let names = vec![ident(global, span)];
    module.values.signatures.push(Signature { span, names, ty });
    let (declarations, errors) = types::declare(&module, global.module, env);
    none_of(errors)?;
    Ok(declarations.values[&global].clone())
}

pub fn ident(global: Global, span: Span) -> Ident {
    Ident {
        span,
        qualifier: None,
        name: global.name,
        target: Target::Global(global),
    }
}

pub fn none_of(errors: Vec<impl Into<DirectiveError>>) -> Checked<()> {
    match errors.is_empty() {
        true => Ok(()),
        false => Err(errors.into_iter().map(Into::into).collect()),
    }
}

/// `scheme` is that of the rule's [`signature`].
fn assemble(
    written: WrittenRule,
    pattern: Pattern,
    (names, scheme): (&[Word], &Scheme),
) -> Result<TypeRule, DirectiveError> {
    // A synonym for a broken type gives no error of its own, and no tuple.
    let parts = scheme.ty.as_tuple();
    let parts = parts.ok_or(Problem::IllTyped.at(written.conclusion.1.span))?;
    let (judged, sides) = parts[1..].split_at(names.len() + 1);
    let mut sides = sides.iter().map(|side| side.spine().1[0].clone());
    let mut side = || sides.next().expect("the signature has each side");
    let mut classes = scheme.context.iter().cloned().map(Demand::Class);
    let mut class = || classes.next().expect("the signature has each class");
    let (mut steps, mut phase) = (Vec::new(), DEFAULT_PHASE);
    let mut placed: Vec<Option<Span>> = vec![None; names.len()];
    let types = written.premises.iter().map(|premise| &premise.1);
    let contexts = types.chain([&written.conclusion.1]).map(|ty| &ty.context);
    let silent = contexts.flat_map(|context| context.assertions.iter().cloned());
    let silent: Vec<_> = silent.map(|a| WrittenStep::Class(a, Vec::new())).collect();
    for step in silent.into_iter().chain(written.steps) {
        let (span, demand, pieces) = match step {
            WrittenStep::Phase(number) => {
                phase = number;
                continue;
            }
            WrittenStep::Constraints(word) => {
                let index = meta_variable(word, names)?;
                if let Some(first) = placed[index].replace(word.span) {
                    return Err(Problem::PlacedTwice(first).at(word.span));
                }
                steps.push(Step::Constraints(index));
                continue;
            }
            WrittenStep::Equal([left, right], pieces) => {
                let demand = Demand::Equal(side(), side());
                (left.span.to(right.span), demand, pieces)
            }
            WrittenStep::Class(assertion, pieces) => (assertion.span, class(), pieces),
        };
        let message = pieces.into_iter().map(|piece| part(piece, names, scheme));
        steps.push(Step::Check(Check {
            span,
            phase,
            demand,
            message: message.collect::<Result<_, _>>()?,
        }));
    }
    let unplaced = (0..names.len()).filter(|&index| placed[index].is_none());
    Ok(TypeRule {
        pattern,
        variables: scheme.vars.len(),
        premises: judged[..names.len()].iter().copied().cloned().collect(),
        conclusion: judged[names.len()].clone(),
        steps: unplaced.map(Step::Constraints).chain(steps).collect(),
    })
}

fn meta_variable(word: Word, names: &[Word]) -> Result<usize, DirectiveError> {
    let index = names.iter().position(|known| known.name == word.name);
    let known = || names.iter().map(|known| known.name).collect();
    index.ok_or_else(|| Problem::UnknownMetaVariable(known()).at(word.span))
}

fn part(piece: Piece, names: &[Word], scheme: &Scheme) -> Result<Part, DirectiveError> {
    let (word, property) = match piece {
        Piece::Text(text) => return Ok(Part::Text(text)),
        Piece::Attribute(word, property) => (word, property),
    };
    let subject = match word.name.as_str() {
        WHOLE => Ok(None),
        _ => meta_variable(word, names).map(Some),
    };
    let Some(property) = property else {
        let mut variables = scheme.vars.iter().flatten().copied();
        let is_written = |name: &Symbol| name.as_str().parse::<usize>().is_err();
        return match variables.clone().position(|name| name == word.name) {
            Some(index) => Ok(Part::Type(index as u32)),
            None if subject.is_ok() => Err(Problem::NoAttribute.at(word.span)),
            None => {
                let known = variables.by_ref().filter(is_written).collect();
                Err(Problem::UnknownTypeVariable(known).at(word.span))
            }
        };
    };
    let attribute = match property.name.as_str() {
        "pp" => Attribute::Source,
        "pos" => Attribute::Position,
        "range" => Attribute::Range,
        _ => return Err(Problem::UnknownAttribute.at(property.span)),
    };
    Ok(Part::Code(subject?, attribute))
}
