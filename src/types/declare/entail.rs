//! Which class constraints follow from the instances, for types whose variables are all `Bound`.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::Declarer;
use crate::syntax::Global;
use crate::types::{Env, Instance, Predicate, Type};

/// How many instances one constraint may go through. Only a rejected instance can loop.
const MOST_STEPS: usize = 10_000;

/// The instances of this module and of its imports.
pub struct Instances<'e> {
    env: &'e Env,
    pub local: Vec<Instance>,
    /// Indices of `local`, by the class and the constructor of its first argument.
    index: FxHashMap<(Global, Option<Global>), Vec<usize>>,
}

fn key(predicate: &Predicate) -> (Global, Option<Global>) {
    let first = predicate.args.first();
    (predicate.class, first.and_then(Type::constructor))
}

impl<'e> Instances<'e> {
    pub fn new(env: &'e Env) -> Instances<'e> {
        let (local, index) = Default::default();
        Instances { env, local, index }
    }

    pub fn add(&mut self, instance: Instance) {
        let similar = self.index.entry(key(&instance.head)).or_default();
        similar.push(self.local.len());
        self.local.push(instance);
    }

    pub fn into_local(self) -> Vec<Arc<Instance>> {
        self.local.into_iter().map(Arc::new).collect()
    }

    /// The instances that could apply, newest first.
    pub fn candidates(&self, wanted: &Predicate) -> impl Iterator<Item = &Instance> {
        let local = |key| self.index.get(&key).into_iter().flatten().rev();
        let local = local(key(wanted)).chain(local((wanted.class, None)));
        let imported = self.env.instances(wanted.class).iter().rev();
        local
            .map(|&n| &self.local[n])
            .chain(imported.map(Arc::as_ref))
    }

    /// The constraints that `wanted` comes down to, which neither `given` nor an instance settles.
    pub fn residue(&self, wanted: Predicate, given: &[Predicate]) -> Vec<Predicate> {
        let (mut pending, mut residue) = (vec![wanted], Vec::new());
        for _ in 0..MOST_STEPS {
            let Some(wanted) = pending.pop() else { break };
            if given.iter().any(|known| same_predicate(known, &wanted))
                || wanted.args.iter().any(Type::is_faulty)
            {
                continue;
            }
            let mut candidates = self.candidates(&wanted);
            let found = candidates.find_map(|i| Some((i, instantiation(&i.head, &wanted)?)));
            drop(candidates);
            match found {
                Some((instance, args)) => {
                    pending.extend(instance.context.iter().rev().map(|p| p.substitute(&args)));
                }
                None if wanted.class.is_base("Typeable") && key(&wanted).1.is_some() => {
                    let on = |arg: &Type| Predicate {
                        class: wanted.class,
                        args: vec![arg.clone()],
                    };
                    pending.extend(wanted.args[0].spine().1.into_iter().map(on));
                }
                None => residue.push(wanted),
            }
        }
        residue
    }
}

impl Declarer<'_> {
    pub(super) fn superclasses(&self, predicate: &Predicate) -> Vec<Predicate> {
        let supers = self
            .class(predicate.class)
            .into_iter()
            .flat_map(|c| &c.supers);
        supers.map(|s| s.substitute(&predicate.args)).collect()
    }

    pub(super) fn with_superclasses(&self, context: &[Predicate]) -> Vec<Predicate> {
        let (mut pending, mut all) = (context.to_vec(), Vec::new());
        while let Some(predicate) = pending.pop() {
            if !all.contains(&predicate) {
                pending.extend(self.superclasses(&predicate));
                all.push(predicate);
            }
        }
        all
    }
}

/// Each occurrence of a variable, from left to right.
pub fn variables<'t>(types: impl IntoIterator<Item = &'t Type>) -> Vec<u32> {
    let mut found = Vec::new();
    for ty in types {
        ty.each_leaf(&mut |leaf| {
            if let Type::Bound(index) = leaf {
                found.push(*index);
            }
        });
    }
    found
}

/// Equality that looks through synonyms.
pub fn same(left: &Type, right: &Type) -> bool {
    match (left.plain(), right.plain()) {
        (Type::App(a), Type::App(b)) => same(&a.0, &b.0) && same(&a.1, &b.1),
        (a, b) => a == b,
    }
}

pub fn same_predicate(left: &Predicate, right: &Predicate) -> bool {
    left.class == right.class && left.args.iter().zip(&right.args).all(|(a, b)| same(a, b))
}

/// What to put for the variables of `general` to get `specific`.
pub fn instantiation(general: &Predicate, specific: &Predicate) -> Option<Vec<Type>> {
    let mut found = Vec::new();
    let mut pairs = general.args.iter().zip(&specific.args);
    pairs.all(|(g, s)| matches(g, s, &mut found)).then(|| {
        let args = found.into_iter();
        args.map(|arg| arg.unwrap_or_else(Type::faulty)).collect()
    })
}

pub fn matches(general: &Type, specific: &Type, found: &mut Vec<Option<Type>>) -> bool {
    match (general.plain(), specific.plain()) {
        (Type::Bound(index), _) => {
            let index = *index as usize;
            found.resize(found.len().max(index + 1), None);
            same(
                found[index].get_or_insert_with(|| specific.clone()),
                specific,
            )
        }
        (Type::App(g), Type::App(s)) => matches(&g.0, &s.0, found) && matches(&g.1, &s.1, found),
        (g, s) => g == s,
    }
}
