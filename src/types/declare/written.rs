//! From written types to `Type`s. A synonym becomes an `Alias`, which remembers how it was written.

use rustc_hash::FxHashMap;

use crate::source::Span;
use crate::syntax::ast::{Assertion, TypeExpr, TypeKind};
use crate::syntax::{Global, Symbol};
use crate::types::{Env, Predicate, Type, TypeBody};

/// Synonyms can double a type at each step, so their expansion has a limit.
const MOST_PARTS: usize = 50_000;

/// What each type variable stands for.
pub type Variables<'v> = &'v mut dyn FnMut(Symbol) -> Option<Type>;

pub struct Converter<'e> {
    env: &'e Env,
    /// This module's synonyms, with how many parameters each has.
    pub synonyms: FxHashMap<Global, (usize, Type)>,
    pub oversized: Vec<Span>,
    arrow: Global,
    list: Global,
}

impl<'e> Converter<'e> {
    pub fn new(env: &'e Env) -> Converter<'e> {
        Converter {
            env,
            synonyms: FxHashMap::default(),
            oversized: Vec::new(),
            arrow: Global::base("->"),
            list: Global::base("[]"),
        }
    }

    pub fn function(&self, from: Type, to: Type) -> Type {
        Type::app(Type::app(Type::Con(self.arrow), from), to)
    }

    pub fn ty(&mut self, expr: &TypeExpr, variables: Variables) -> Option<Type> {
        Some(match &expr.kind {
            TypeKind::Var(name) => variables(*name)?,
            TypeKind::Con(name) => self.constructor(expr.span, name.global()?, Vec::new())?,
            TypeKind::Paren(inner) => self.ty(inner, variables)?,
            TypeKind::List(element) => {
                Type::app(Type::Con(self.list), self.ty(element, variables)?)
            }
            TypeKind::Tuple(parts) => Type::tuple(self.types(parts, variables)?),
            TypeKind::Function(from, to) => {
                let (from, to) = (self.ty(from, variables)?, self.ty(to, variables)?);
                self.function(from, to)
            }
            TypeKind::App(..) => match spine(expr) {
                (
                    TypeExpr {
                        kind: TypeKind::Con(name),
                        ..
                    },
                    args,
                ) => {
                    let args = self.types(args, variables)?;
                    self.constructor(expr.span, name.global()?, args)?
                }
                (head, args) => {
                    Type::apply(self.ty(head, variables)?, self.types(args, variables)?)
                }
            },
        })
    }

    pub fn predicate(&mut self, assertion: &Assertion, variables: Variables) -> Option<Predicate> {
        Some(Predicate {
            class: assertion.class.global()?,
            args: self.types(&assertion.args, variables)?,
        })
    }

    fn types<'t>(
        &mut self,
        exprs: impl IntoIterator<Item = &'t TypeExpr>,
        variables: Variables,
    ) -> Option<Vec<Type>> {
        exprs.into_iter().map(|e| self.ty(e, variables)).collect()
    }

    fn synonym(&self, name: Global) -> Option<(usize, &Type)> {
        if let Some((arity, body)) = self.synonyms.get(&name) {
            return Some((*arity, body));
        }
        let def = self.env.module(name.module)?.types.get(&name)?;
        match &def.body {
            TypeBody::Synonym(body) => Some((def.params.len(), body)),
            _ => None,
        }
    }

    fn constructor(&mut self, span: Span, name: Global, args: Vec<Type>) -> Option<Type> {
        let Some((arity, body)) = self.synonym(name) else {
            return Some(Type::apply(Type::Con(name), args));
        };
        let (own, rest) = args.split_at_checked(arity)?;
        let meaning = match arity {
            0 => body.clone(),
            _ => body.substitute(own),
        };
        let alias = Type::alias(Type::apply(Type::Con(name), own.iter().cloned()), meaning);
        if !fits(&alias, &mut { MOST_PARTS }) {
            self.oversized.push(span);
            return None;
        }
        Some(Type::apply(alias, rest.iter().cloned()))
    }
}

fn fits(ty: &Type, room: &mut usize) -> bool {
    match ty {
        _ if *room == 0 => false,
        Type::App(pair) | Type::Alias(pair) => fits(&pair.0, room) && fits(&pair.1, room),
        _ => {
            *room -= 1;
            true
        }
    }
}

/// The head and the arguments of a written type, looking through parentheses.
pub fn spine(expr: &TypeExpr) -> (&TypeExpr, Vec<&TypeExpr>) {
    match &expr.kind {
        TypeKind::Paren(inner) => spine(inner),
        TypeKind::App(function, more) => {
            let (head, mut args) = spine(function);
            args.extend(more);
            (head, args)
        }
        _ => (expr, Vec::new()),
    }
}

/// Visits the variables and the constructors of a written type, from left to right.
pub fn each_name<'t>(expr: &'t TypeExpr, visit: &mut impl FnMut(&'t TypeExpr)) {
    match &expr.kind {
        TypeKind::Var(_) | TypeKind::Con(_) => visit(expr),
        TypeKind::Paren(inner) | TypeKind::List(inner) => each_name(inner, visit),
        TypeKind::Tuple(parts) => parts.iter().for_each(|part| each_name(part, visit)),
        TypeKind::Function(from, to) => {
            each_name(from, visit);
            each_name(to, visit);
        }
        TypeKind::App(function, args) => {
            each_name(function, visit);
            args.iter().for_each(|arg| each_name(arg, visit));
        }
    }
}

/// Numbers each variable by its place in `names`, which gains those that it lacks.
pub fn quantifying(names: &mut Vec<Symbol>) -> impl FnMut(Symbol) -> Option<Type> {
    |name| {
        let index = names.iter().rposition(|&known| known == name);
        let index = index.unwrap_or_else(|| {
            names.push(name);
            names.len() - 1
        });
        Some(Type::Bound(index as u32))
    }
}

/// Numbers each variable by its place in `names`.
pub fn bound_by(names: &[Symbol]) -> impl FnMut(Symbol) -> Option<Type> {
    |name| {
        let index = names.iter().position(|&known| known == name)?;
        Some(Type::Bound(index as u32))
    }
}
