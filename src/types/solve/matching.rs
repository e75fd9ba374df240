//! One-way matching of instance heads, and what a class constraint implies. No state lives here.

use crate::types::{Env, Evidence, Instance, Predicate, Type};

/// Ordered so that the least answer of the parts is the answer of the whole.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Fit {
    No,
    /// It depends on types that are not known yet.
    Maybe,
    Yes,
}

/// The types found for the variables of an instance.
pub struct Matcher(Vec<Option<Type>>);

impl Matcher {
    pub fn new() -> Matcher {
        Matcher(Vec::new())
    }

    pub fn all(&mut self, patterns: &[Type], types: &[Type]) -> Fit {
        let each = patterns.iter().zip(types);
        each.fold(Fit::Yes, |fit, (pattern, ty)| match fit {
            Fit::No => Fit::No,
            _ => fit.min(self.one(pattern, ty)),
        })
    }

    pub fn one(&mut self, pattern: &Type, ty: &Type) -> Fit {
        match (pattern.plain(), ty.plain()) {
            (&Type::Bound(index), _) => {
                let index = index as usize;
                if self.0.len() <= index {
                    self.0.resize(index + 1, None);
                }
                match self.0[index].clone() {
                    Some(earlier) => Matcher::new().one(&earlier, ty),
                    None => {
                        self.0[index] = Some(ty.clone());
                        Fit::Yes
                    }
                }
            }
            (Type::App(one), Type::App(other)) => match self.one(&one.0, &other.0) {
                Fit::No => Fit::No,
                fit => fit.min(self.one(&one.1, &other.1)),
            },
            (one, other) if one == other => Fit::Yes,
            (Type::Unknown(_), _) | (_, Type::Unknown(_)) => Fit::Maybe,
            _ => Fit::No,
        }
    }

    /// A type for each of `count` variables; `fresh` makes those that matching did not meet.
    pub fn finish(mut self, count: usize, mut fresh: impl FnMut() -> Type) -> Vec<Type> {
        self.0.resize(count, None);
        let each = self.0.into_iter();
        each.map(|ty| ty.unwrap_or_else(&mut fresh)).collect()
    }
}

/// Whether a pragma lets the first instance be chosen where the second fits too.
pub fn overrides(specific: &Instance, general: &Instance) -> bool {
    let covers = |a: &Instance, b: &Instance| {
        // The other's variables must not be taken for the matcher's own.
        let fixed = (0..b.vars.len() as u32).map(|n| Type::Rigid(b.vars[n as usize], n));
        let fixed = b.head.substitute(&fixed.collect::<Vec<_>>());
        Matcher::new().all(&a.head.args, &fixed.args) == Fit::Yes
    };
    (specific.overlap.wins || general.overlap.yields)
        && covers(general, specific)
        && !covers(specific, general)
}

/// Adds a constraint to `known`, and then all its superclasses.
pub fn assume(
    env: &Env,
    predicate: Predicate,
    evidence: Evidence,
    known: &mut Vec<(Predicate, Evidence)>,
) {
    let mut next = known.len();
    let first = next;
    known.push((predicate, evidence));
    while let Some((predicate, evidence)) = known.get(next).cloned() {
        let supers = env.class(predicate.class).map(|class| &class.supers);
        for (index, above) in supers.into_iter().flatten().enumerate() {
            // A cycle of classes is reported elsewhere, and must not hang this.
            let above = above.substitute(&predicate.args);
            if known.len() - first < 256 && !known[first..].iter().any(|k| k.0 == above) {
                let path = Evidence::Super(predicate.class, index, Box::new(evidence.clone()));
                known.push((above, path));
            }
        }
        next += 1;
    }
}

/// The superclasses of these constraints, at any height.
pub fn implied(env: &Env, context: &[Predicate]) -> Vec<Predicate> {
    let mut known = Vec::new();
    for predicate in context {
        let own = known.len();
        assume(env, predicate.clone(), Evidence::Missing, &mut known);
        known.swap_remove(own);
    }
    known.into_iter().map(|entry| entry.0).collect()
}

/// The unknown types in a constraint, with repeats.
pub fn unknowns(predicate: &Predicate) -> Vec<u32> {
    unknowns_in(&predicate.args)
}

pub fn unknowns_in<'t>(types: impl IntoIterator<Item = &'t Type>) -> Vec<u32> {
    let mut found = Vec::new();
    for arg in types {
        arg.each_leaf(&mut |leaf| {
            if let Type::Unknown(id) = leaf {
                found.push(*id);
            }
        });
    }
    found
}
