//! The names that could stand in a typed hole.

use rustc_hash::FxHashMap;

use crate::names::{Namespace, Scope, Spelling};
use crate::types::{Env, Hole, Predicate, Scheme, Type};

/// The names in scope that have the hole's type: local ones, then the user's, then the library's.
/// A hole that takes any type has none.
pub fn fits(hole: &Hole, scope: &Scope, env: &Env) -> Vec<Spelling> {
    if matches!(hole.ty.ty.plain(), Type::Unknown(_)) && hole.ty.context.is_empty() {
        return Vec::new();
    }
    let mut globals = Vec::new();
    for (spelling, entity) in scope.names() {
        let name = entity.global;
        let scheme = env
            .value(name)
            .or_else(|| Some(&env.constructor(name)?.scheme));
        // A name that fits every hole, like `undefined`, tells nothing.
        let telling = scheme.filter(|s| !matches!(s.ty, Type::Bound(_)) || !s.context.is_empty());
        if let Some(scheme) = telling.filter(|scheme| can_fill(scheme, &hole.ty, env))
            && scope.spelling(Namespace::Value, name) == Some(spelling)
            && hole.locals.iter().all(|local| (None, local.0) != spelling)
        {
            globals.push((name.is_library(), scheme.vars.len(), spelling));
        }
    }
    globals.sort();
    globals.dedup();
    let locals = hole
        .locals
        .iter()
        .filter(|local| can_fill(&Scheme::mono(local.1.clone()), &hole.ty, env));
    locals
        .map(|local| (None, local.0))
        .chain(globals.into_iter().map(|found| found.2))
        .collect()
}

fn can_fill(candidate: &Scheme, hole: &Scheme, env: &Env) -> bool {
    let mut unifier = Unifier::default();
    let mut context = candidate.context.iter().chain(&hole.context);
    unifier.unify(&candidate.ty, &hole.ty)
        && context.all(|predicate| unifier.allows(predicate, env))
}

/// Solves a candidate's `Bound` variables and the hole's `Unknown`s.
#[derive(Default)]
struct Unifier(FxHashMap<Type, Type>);

fn is_variable(ty: &Type) -> bool {
    matches!(ty, Type::Bound(_) | Type::Unknown(_))
}

impl Unifier {
    fn resolve(&self, ty: &Type) -> Type {
        let ty = ty.plain();
        let solution = is_variable(ty).then(|| self.0.get(ty)).flatten();
        solution.map_or_else(|| ty.clone(), |solution| self.resolve(solution))
    }

    fn occurs(&self, variable: &Type, ty: &Type) -> bool {
        match self.resolve(ty) {
            Type::App(pair) => self.occurs(variable, &pair.0) || self.occurs(variable, &pair.1),
            leaf => leaf == *variable,
        }
    }

    fn unify(&mut self, left: &Type, right: &Type) -> bool {
        match (self.resolve(left), self.resolve(right)) {
            (Type::App(a), Type::App(b)) => self.unify(&a.0, &b.0) && self.unify(&a.1, &b.1),
            (a, b) if a == b => true,
            (variable, ty) | (ty, variable) if is_variable(&variable) => {
                !self.occurs(&variable, &ty) && self.0.insert(variable, ty).is_none()
            }
            _ => false,
        }
    }

    /// Whether the class has an instance for the type's constructor, or the type is still open.
    fn allows(&self, predicate: &Predicate, env: &Env) -> bool {
        let Some(mut head) = predicate.args.last().map(|ty| self.resolve(ty)) else {
            return true;
        };
        let is_open = is_variable(&head);
        while let Type::App(pair) = head {
            head = self.resolve(&pair.0);
        }
        let mut heads = env
            .instances(predicate.class)
            .iter()
            .filter_map(|i| i.head.args.last());
        is_open || heads.any(|ty| *ty.spine().0 == head)
    }
}
