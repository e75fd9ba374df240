//! Compiles lazy bindings.
//!
//! Most lazy arithmetic, and most lazy patterns, are on values that happen to be evaluated already.
//! So a cheap binding first tries to compute its value, and makes a thunk only if it meets one.

use super::call::by_count;
use super::primitive::is_cheap;
use super::{Compiler, Emitted, Speculation};
use crate::core::term::{Atom, Op, Term};
use crate::core::{Prim, Var};
use crate::eval::vm::code::{Opcode, Operand, Slot};
use crate::eval::vm::{Function, Limit, Object};

/// The most steps on any path of a speculation.
const LONGEST_SPECULATION: u32 = 14;
const LARGEST_SPECULATION: usize = 80;

impl Compiler<'_, '_> {
    pub(super) fn bind(&mut self, var: Var, value: &Term) -> Emitted {
        if let Term::Atom(Atom::Var(other)) = value {
            self.slots.insert(var, self.slots[other]);
            return Ok(());
        }
        let result = self.define(var);
        if let Term::Atom(constant) = value {
            return self.copy(*constant, result);
        }
        if matches!(value, Term::Op(Op::Con(_), ..)) {
            self.evaluated.insert(var);
        } else if may_succeed(value, LONGEST_SPECULATION) && value.size() <= LARGEST_SPECULATION {
            let (give_up, done) = (self.routine.target(), self.routine.target());
            let speculation = Speculation {
                result,
                give_up,
                done,
            };
            let outer = self.speculation.replace(speculation);
            self.path(value)?;
            self.speculation = outer;
            if self.routine.is_used(give_up) {
                self.routine.place(give_up);
                self.delay(value, result)?;
            }
            self.routine.place(done);
            return Ok(());
        }
        self.delay(value, result)
    }

    /// Takes the place of `tail` during a speculation.
    pub(super) fn speculate(&mut self, term: &Term, speculation: Speculation) -> Emitted {
        match term {
            _ if !may_succeed(term, LONGEST_SPECULATION) => {
                self.jump(speculation.give_up);
                return Ok(());
            }
            Term::Case(subject, branches) => return self.case(subject, branches),
            Term::Atom(atom) => self.copy(*atom, speculation.result)?,
            _ => self.compute(term, speculation.result)?,
        }
        self.jump(speculation.done);
        Ok(())
    }

    /// Puts a value or a thunk for a term in a slot.
    pub(super) fn delay(&mut self, term: &Term, result: Slot) -> Emitted {
        let (object, fields) = self.object(term)?;
        self.allocate(object, fields, result);
        Ok(())
    }

    fn object(&mut self, term: &Term) -> Result<(Object, Vec<Operand>), Limit> {
        match term {
            Term::Op(Op::Con(con), fields, _) => {
                return Ok((Object::Con(con.tag), self.operands(fields)?));
            }
            Term::Op(Op::Dictionary(instance), context, _) => {
                let mut fields = Vec::new();
                for member in self.optimiser.members(*instance, context) {
                    let (member, slot) = (self.optimiser.outline(member), self.temporary());
                    self.delay(&member, slot)?;
                    fields.push(Operand::Use(slot));
                }
                return Ok((Object::Con(0), fields));
            }
            Term::Call(Atom::Global(id), args, site) if !args.is_empty() => {
                let arity = self.optimiser.arity(*id);
                if args.len() < arity {
                    return Ok((Object::Partial(self.function(*id)), self.operands(args)?));
                }
                if args.len() == arity && (site.is_none() || self.optimiser.never_fails(*id)) {
                    return Ok((Object::Thunk(self.function(*id)), self.operands(args)?));
                }
            }
            _ => {}
        }
        if let Some((whole, index)) = term.as_selection()
            && let Some(selector) = Function::selector(index)
        {
            return Ok((Object::Thunk(selector), self.operands(&[whole])?));
        }
        let (id, args) = self.optimiser.suspend(term.clone());
        Ok((Object::Thunk(self.function(id)), self.operands(&args)?))
    }

    pub(super) fn allocate(&mut self, object: Object, fields: Vec<Operand>, result: Slot) {
        let opcode = by_count(
            fields.len(),
            [Opcode::New1, Opcode::New2, Opcode::New3, Opcode::New],
        );
        let head = [Operand::Set(result)]
            .into_iter()
            .chain(object.operands(fields.len()));
        self.routine.emit(opcode, head.chain(fields));
    }

    /// A field that points to an object not yet made is filled in afterwards.
    pub(super) fn bind_recursively(&mut self, bindings: &[(Var, Term)]) -> Emitted {
        let slots: Vec<Slot> = bindings.iter().map(|(var, _)| self.define(*var)).collect();
        let mut patches = Vec::new();
        for (index, (_, value)) in bindings.iter().enumerate() {
            let (object, mut fields) = match value {
                Term::Op(Op::Dictionary(_), ..) => {
                    let (id, args) = self.optimiser.suspend(value.clone());
                    (Object::Thunk(self.function(id)), self.operands(&args)?)
                }
                _ => self.object(value)?,
            };
            for (position, field) in (0..).zip(&mut fields) {
                if matches!(*field, Operand::Use(slot) if slots[index..].contains(&slot)) {
                    patches.push([
                        Operand::Use(slots[index]),
                        Operand::Number(position),
                        *field,
                    ]);
                    *field = self.operand(Atom::Int(0))?;
                }
            }
            self.allocate(object, fields, slots[index]);
        }
        for patch in patches {
            self.routine.emit(Opcode::Patch, patch);
        }
        Ok(())
    }
}

/// Whether some path through a term reaches a value in so many steps that cannot fail or loop.
fn may_succeed(term: &Term, steps: u32) -> bool {
    match term {
        Term::Atom(_) | Term::Op(Op::Con(_), ..) => true,
        Term::Op(Op::Prim(prim), ..) => is_cheap(*prim) || *prim == Prim::Tag,
        Term::Case(subject, branches) if steps > 0 && !branches.follow_action() => {
            may_succeed(subject, 0) && branches.bodies().any(|body| may_succeed(body, steps - 1))
        }
        _ => false,
    }
}
