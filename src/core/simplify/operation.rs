//! Simplifies constructors, dictionaries and primitives whose arguments are known.

use super::{Arg, Fact, Frame, Phase, Simplifier, Stack};
use crate::core::occurrence::Usage;
use crate::core::term::{Atom, Atoms, Op, Term};
use crate::core::{Name, Prim, PrimKind, Site, number};
use crate::types::InstanceId;

impl Simplifier<'_, '_> {
    pub(super) fn operation(
        &mut self,
        op: Op,
        args: Vec<Arg>,
        site: Option<Site>,
        mut stack: Stack,
    ) -> Term {
        if let Op::Con(con) = op
            && let Some(Frame::Match(branches)) = stack.last()
            && self.usage.of(branches.binder) == Usage::Never
            && let Some(Frame::Match(branches)) = stack.pop()
        {
            return self.choose(con.key(), args, *branches, stack);
        }
        if op == Op::Prim(Prim::Raise) {
            return Term::Op(op, self.name_coldly(args), site);
        }
        let args = self.name_all(args);
        match op {
            Op::Dictionary(instance) => {
                if let Some(id) = self.optimiser.known_dictionary(instance, &args) {
                    return self.atom(Atom::Global(id), stack);
                }
            }
            Op::Select(index) => {
                if let Some((instance, context)) = self.dictionary(args[0]) {
                    let member = self.optimiser.units.named(Name::Member(instance, index));
                    stack.push(Frame::Apply(
                        context.into_iter().map(Arg::Done).collect(),
                        None,
                    ));
                    return self.atom(Atom::Global(member), stack);
                }
            }
            Op::Prim(prim) => {
                if let Some(result) = self.fold(prim, &args) {
                    return self.atom(result, stack);
                }
            }
            Op::Con(_) => {}
        }
        self.rebuild(Term::Op(op, args, site), stack)
    }

    pub(super) fn name_coldly(&mut self, args: Vec<Arg>) -> Atoms {
        let phase = std::mem::replace(&mut self.phase, Phase::Cold);
        let args = self.name_all(args);
        self.phase = phase;
        args
    }

    pub(super) fn dictionary(&self, atom: Atom) -> Option<(InstanceId, Atoms)> {
        if let Some(Fact::Dictionary(instance, context)) = self.fact(atom) {
            return Some((*instance, context.clone()));
        }
        let (instance, context) = self.optimiser.units.dictionary(atom)?;
        Some((
            instance,
            context.iter().map(|&id| Atom::Global(id)).collect(),
        ))
    }

    fn fold(&mut self, prim: Prim, args: &[Atom]) -> Option<Atom> {
        match (prim, args) {
            (Prim::Tag, &[tag @ Atom::Int(_)]) => return Some(tag),
            (Prim::Tag, &[value]) => {
                return match self.fact(value)? {
                    Fact::Con(tag, _) => Some(Atom::Int(*tag)),
                    _ => None,
                };
            }
            _ if prim.kind() != PrimKind::Arithmetic => return None,
            _ => {}
        }
        let units = &mut *self.optimiser.units;
        let first = units.as_number(args[0])?;
        let last = units.as_number(args[args.len() - 1])?;
        // The program may never get here, so nothing costly is worked out.
        if prim == Prim::IntegerShiftL || first.words() + last.words() > 64 {
            return None;
        }
        Some(units.number(number::apply(prim, first, last).ok()?))
    }
}
