//! Reads types out of a solver, for one variant: those of top-level names, and those at a place.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::mask::{Lens, Mask};
use super::store::View;
use super::{Solved, Solver};
use crate::syntax::ast::Target;
use crate::syntax::{Global, Symbol};
use crate::types::constraint::{Constraints, PlaceId, Ty};
use crate::types::{Predicate, Scheme, Type};

/// The most local names to describe: those nearest to the place.
const MOST_LOCALS: usize = 40;

/// The most class constraints to look through for those on its types.
const MOST_NEEDS: usize = 600;

/// The `Unknown`s are shared by all the parts.
#[derive(Clone, Debug)]
pub struct Description {
    pub has: Type,
    pub wants: Type,
    /// The classes that the unknown types are in.
    pub context: Vec<Predicate>,
    /// The local names in scope, innermost first.
    pub locals: Vec<(Symbol, Type)>,
}

impl Description {
    /// One of its types, with the part of the context that is about that type.
    pub fn scheme(&self, ty: &Type) -> Scheme {
        let mut leaves = Vec::new();
        ty.each_leaf(&mut |leaf| leaves.push(leaf));
        let about = |predicate: &&Predicate| predicate.args.iter().any(|a| leaves.contains(&a));
        Scheme {
            context: self.context.iter().filter(about).cloned().collect(),
            ..Scheme::mono(ty.clone())
        }
    }
}

impl<M: Mask> Solver<'_, M> {
    /// The schemes that were found for a top-level name. A restricted value's hold `Unknown`s.
    pub fn schemes(&self, name: Global) -> &[(Arc<Scheme>, M)] {
        let found = self.schemes.get(&Target::Global(name));
        found.map_or(&[], |schemes| schemes)
    }

    /// A top-level name's scheme, with no `Unknown`s in it.
    pub fn scheme(&self, name: Global, variant: M) -> Option<Arc<Scheme>> {
        let found = self.schemes(name).iter().find(|s| (s.1 & variant).any());
        let Some((scheme, _)) = found else {
            return self.env.value(name).cloned();
        };
        if !scheme.is_open() {
            return Some(scheme.clone());
        }
        // What is still unknown was left so by a hole or a mistake, and fits every use.
        let (mut closed, mut seen) = (Scheme::clone(scheme), FxHashMap::default());
        let mut quantify = |leaf: &Type| match *leaf {
            Type::Unknown(id) => Some(Type::Bound(*seen.entry(id).or_insert_with(|| {
                closed.vars.push(None);
                closed.vars.len() as u32 - 1
            }))),
            _ => None,
        };
        let constrained = closed.context.iter_mut().flat_map(|p| &mut p.args);
        for ty in std::iter::once(&mut closed.ty).chain(constrained) {
            *ty = ty.map_leaves(&mut |leaf| {
                let Type::Unknown(id) = *leaf else {
                    return None;
                };
                let known = (self.store).export(Ty(id), &mut Lens::new(variant), View::Written);
                Some(known.map_leaves(&mut quantify))
            });
        }
        Some(Arc::new(closed))
    }

    pub fn describe(
        &self,
        (unit, solved): (&Constraints, &Solved),
        place: PlaceId,
        variant: M,
    ) -> Description {
        let place = unit.place(place);
        let export = |ty: Ty| (self.store).export(ty, &mut Lens::new(variant), View::Undefaulted);
        let own = |ty: Ty| export(Ty(ty.0 + solved.base));
        let mut locals: Vec<(Symbol, Type)> = Vec::new();
        for binder in unit.visible(place).take(MOST_LOCALS) {
            if locals.iter().all(|inner| inner.0 != binder.name) {
                locals.push((binder.name, own(binder.ty)));
            }
        }
        let (has, wants) = (own(place.has), own(place.wants));
        let mut unknowns = Vec::new();
        for ty in [&has, &wants]
            .into_iter()
            .chain(locals.iter().map(|l| &l.1))
        {
            ty.each_leaf(&mut |leaf| {
                if matches!(leaf, Type::Unknown(_)) && !unknowns.contains(&leaf) {
                    unknowns.push(leaf);
                }
            });
        }
        let mut context = Vec::new();
        let needs = &self.needs[solved.first_need..];
        let needs = &needs[..needs.len().min(MOST_NEEDS)];
        for need in needs
            .iter()
            .filter(|n| !unknowns.is_empty() && (n.mask & variant).any())
        {
            if let [only] = need.args[..] {
                let (class, args) = (need.class, vec![export(only)]);
                let predicate = Predicate { class, args };
                if unknowns.contains(&&predicate.args[0]) && !context.contains(&predicate) {
                    context.push(predicate);
                }
            }
        }
        Description {
            context: self.least(context),
            has,
            wants,
            locals,
        }
    }
}

impl Solver<'_, bool> {
    /// One of a unit's types, as far as it is known without defaulting.
    pub fn type_of(&self, solved: &Solved, ty: Ty) -> Type {
        self.known(Ty(ty.0 + solved.base))
    }

    /// Each `Unknown` that the last unit needs to be in a class, with that class.
    pub fn open_classes(&self, solved: &Solved) -> Vec<(u32, Global)> {
        let mut open = Vec::new();
        for need in &self.needs[solved.first_need..] {
            if let [only] = need.args[..]
                && let Type::Unknown(id) = self.known(only)
            {
                open.push((id, need.class));
            }
        }
        open
    }

    /// Each class that the last unit needs, with the type that must be in it.
    pub fn needed(&self, solved: &Solved) -> impl Iterator<Item = (Global, Type)> {
        let needs = self.needs[solved.first_need..].iter();
        let own =
            needs.take_while(|need| need.site.unit == self.needs[solved.first_need].site.unit);
        own.filter_map(|need| Some((need.class, self.known(*need.args.first()?))))
    }

    fn known(&self, ty: Ty) -> Type {
        (self.store).export(ty, &mut Lens::new(true), View::Undefaulted)
    }
}
