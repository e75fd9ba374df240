//! The optimiser's form of the core language, in which every argument is an atom.
//!
//! No variable is bound twice in one `Function`, so a term can be moved without capturing a name,
//! and a copy must be made by `Supply::copy`.

use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

use super::{Con, Prim, Site, Var};
use crate::types::InstanceId;

/// A function or a constant at the top level: one of the source's, or one that was derived.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Id(pub u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct LiteralId(pub u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Atom {
    Var(Var),
    /// A number of 63 bits, a character, or the tag of a constructor without fields.
    Int(i64),
    Literal(LiteralId),
    Global(Id),
}

pub type Atoms = SmallVec<[Atom; 3]>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Op {
    /// Its strict fields have been evaluated.
    Con(Con),
    /// The arguments that it needs have been evaluated.
    Prim(Prim),
    Dictionary(InstanceId),
    Select(u32),
}

#[derive(Clone, Debug)]
pub enum Term {
    Atom(Atom),
    Call(Atom, Atoms, Option<Site>),
    Op(Op, Atoms, Option<Site>),
    Lam(Vec<Var>, Box<Term>),
    Let(Var, Box<Term>, Box<Term>),
    Rec(Vec<(Var, Term)>, Box<Term>),
    Case(Box<Term>, Box<Branches>),
    /// A label, its parameters, its code, and the term that jumps to it. It is not recursive.
    Join(Var, Vec<Var>, Box<Term>, Box<Term>),
    Jump(Var, Atoms),
}

#[derive(Clone, Debug)]
pub struct Branches {
    /// The value that was examined.
    pub binder: Var,
    pub arms: Vec<Branch>,
    pub default: Option<Term>,
}

/// A number is matched as a constructor without fields, of a family of 0.
#[derive(Clone, Debug)]
pub struct Branch {
    pub con: Con,
    pub fields: Vec<Var>,
    pub body: Term,
}

/// A closed term. With no parameters it is a constant, which is evaluated at most once.
#[derive(Clone, Debug)]
pub struct Function {
    pub params: Vec<Var>,
    pub body: Term,
}

/// An action is a function of this dummy argument, and gives its result in a `DONE`. Effects stay
/// in order because no pass drops a `Case`, shares two calls or moves a term out of a lambda.
pub const WORLD: Atom = Atom::Int(0);

/// The box around the result of an action. It exists only in the optimiser: the machine passes
/// the contents, unevaluated.
pub const DONE: Con = Con {
    tag: u32::MAX,
    arity: 1,
    family: 1,
    strict: 0,
};

impl Atom {
    pub fn small(number: i128) -> Option<Atom> {
        (-(1 << 62)..1 << 62)
            .contains(&number)
            .then_some(Atom::Int(number as i64))
    }

    pub fn var(self) -> Option<Var> {
        match self {
            Atom::Var(var) => Some(var),
            _ => None,
        }
    }
}

pub fn atoms(vars: &[Var]) -> Atoms {
    vars.iter().map(|&var| Atom::Var(var)).collect()
}

impl Branch {
    pub fn key(&self) -> i64 {
        self.con.key()
    }
}

impl Branches {
    pub fn bodies(&self) -> impl Iterator<Item = &Term> {
        self.arms.iter().map(|arm| &arm.body).chain(&self.default)
    }

    pub fn bodies_mut(&mut self) -> impl Iterator<Item = &mut Term> {
        let arms = self.arms.iter_mut().map(|arm| &mut arm.body);
        arms.chain(&mut self.default)
    }

    pub fn count(&self) -> usize {
        self.arms.len() + usize::from(self.default.is_some())
    }

    /// Whether what is examined is the running of an action.
    pub fn follow_action(&self) -> bool {
        self.arms.first().is_some_and(|arm| arm.con == DONE)
    }
}

impl Default for Term {
    fn default() -> Term {
        Term::Atom(Atom::Int(0))
    }
}

impl Term {
    pub fn var(var: Var) -> Term {
        Term::Atom(Atom::Var(var))
    }

    pub fn call(function: Atom, args: Atoms) -> Term {
        if args.is_empty() {
            return Term::Atom(function);
        }
        Term::Call(function, args, None)
    }

    pub fn con(con: Con, fields: Atoms) -> Term {
        if fields.is_empty() {
            return Term::Atom(Atom::Int(con.tag.into()));
        }
        Term::Op(Op::Con(con), fields, None)
    }

    pub fn lambda(mut params: Vec<Var>, body: Term) -> Term {
        match body {
            _ if params.is_empty() => body,
            Term::Lam(more, body) => {
                params.extend(more);
                Term::Lam(params, body)
            }
            _ => Term::Lam(params, Box::new(body)),
        }
    }

    pub fn bind(var: Var, value: Term, body: Term) -> Term {
        Term::Let(var, Box::new(value), Box::new(body))
    }

    /// Evaluates `self` as `binder`, and goes on.
    pub fn then(self, binder: Var, body: Term) -> Term {
        self.case(binder, Vec::new(), Some(body))
    }

    pub fn case(self, binder: Var, arms: Vec<Branch>, default: Option<Term>) -> Term {
        let branches = Branches {
            binder,
            arms,
            default,
        };
        Term::Case(Box::new(self), Box::new(branches))
    }

    pub fn each_child<'a>(&'a self, mut visit: impl FnMut(&'a Term)) {
        match self {
            Term::Atom(_) | Term::Call(..) | Term::Op(..) | Term::Jump(..) => {}
            Term::Lam(_, body) => visit(body),
            Term::Let(_, first, second) | Term::Join(_, _, first, second) => {
                visit(first);
                visit(second);
            }
            Term::Rec(bindings, body) => {
                bindings.iter().for_each(|(_, value)| visit(value));
                visit(body);
            }
            Term::Case(subject, branches) => {
                visit(subject);
                branches.bodies().for_each(visit);
            }
        }
    }

    pub fn each_child_mut(&mut self, mut visit: impl FnMut(&mut Term)) {
        match self {
            Term::Atom(_) | Term::Call(..) | Term::Op(..) | Term::Jump(..) => {}
            Term::Lam(_, body) => visit(body),
            Term::Let(_, first, second) | Term::Join(_, _, first, second) => {
                visit(first);
                visit(second);
            }
            Term::Rec(bindings, body) => {
                bindings.iter_mut().for_each(|(_, value)| visit(value));
                visit(body);
            }
            Term::Case(subject, branches) => {
                visit(subject);
                branches.bodies_mut().for_each(visit);
            }
        }
    }

    /// Visits it and all its parts, each before its own parts.
    pub fn walk<'a>(&'a self, visit: &mut impl FnMut(&'a Term)) {
        visit(self);
        self.each_child(|child| child.walk(visit));
    }

    pub fn any(&self, test: &mut impl FnMut(&Term) -> bool) -> bool {
        let mut found = test(self);
        self.each_child(|child| found = found || child.any(test));
        found
    }

    /// The atoms of this node, without those of its parts.
    pub fn operands(&self) -> impl Iterator<Item = Atom> {
        let (head, args): (_, &[Atom]) = match self {
            Term::Atom(atom) => (Some(*atom), &[]),
            Term::Call(function, args, _) => (Some(*function), args),
            Term::Op(_, args, _) | Term::Jump(_, args) => (None, args),
            _ => (None, &[]),
        };
        head.into_iter().chain(args.iter().copied())
    }

    /// If it only takes a field of a tuple or a record: that value, and the index of the field.
    pub fn as_selection(&self) -> Option<(Atom, usize)> {
        let Term::Case(subject, branches) = self else {
            return None;
        };
        match (&**subject, &branches.arms[..]) {
            (
                Term::Atom(whole),
                [
                    Branch {
                        con,
                        fields,
                        body: Term::Atom(Atom::Var(part)),
                    },
                ],
            ) if con.family == 1 && *con != DONE => {
                Some((*whole, fields.iter().position(|field| field == part)?))
            }
            _ => None,
        }
    }

    pub fn mentions(&self, atom: Atom) -> bool {
        self.any(&mut |term| term.operands().any(|other| other == atom))
    }

    pub fn size(&self) -> usize {
        let mut size = 0;
        self.walk(&mut |_| size += 1);
        size
    }

    /// In the order of their first use.
    pub fn free_vars(&self) -> Vec<Var> {
        let mut seen = FxHashSet::default();
        let mut free = Vec::new();
        self.walk(&mut |term| match term {
            Term::Lam(params, _) | Term::Join(_, params, ..) => seen.extend(params),
            Term::Let(var, ..) => seen.extend([var]),
            Term::Rec(bindings, _) => seen.extend(bindings.iter().map(|(var, _)| var)),
            Term::Case(_, branches) => {
                seen.insert(branches.binder);
                seen.extend(branches.arms.iter().flat_map(|arm| &arm.fields));
            }
            _ => {
                let used = term.operands().filter_map(Atom::var);
                free.extend(used.filter(|&var| seen.insert(var)));
            }
        });
        free
    }
}

/// The source of new variables.
#[derive(Default)]
pub struct Supply {
    next: u32,
    renamed: FxHashMap<Var, Atom>,
}

impl Supply {
    pub fn fresh(&mut self) -> Var {
        self.next += 1;
        Var(self.next)
    }

    pub fn several(&mut self, count: usize) -> Vec<Var> {
        (0..count).map(|_| self.fresh()).collect()
    }

    /// Gives all the binders of a term new names, which makes a clone of it a copy.
    pub fn copy(&mut self, term: Term) -> Term {
        self.substitute(term, [])
    }

    /// The same, with atoms in place of some of its free variables.
    pub fn substitute(
        &mut self,
        mut term: Term,
        given: impl IntoIterator<Item = (Var, Atom)>,
    ) -> Term {
        self.renamed.clear();
        self.renamed.extend(given);
        self.rename(&mut term);
        term
    }

    fn rename(&mut self, term: &mut Term) {
        match term {
            Term::Atom(atom) => self.replace(std::slice::from_mut(atom)),
            Term::Call(function, args, _) => {
                self.replace(std::slice::from_mut(function));
                self.replace(args);
            }
            Term::Op(_, args, _) => self.replace(args),
            Term::Jump(label, args) => {
                *label = self
                    .renamed
                    .get(label)
                    .and_then(|new| new.var())
                    .unwrap_or(*label);
                self.replace(args);
            }
            Term::Lam(params, _) => self.rebind(params),
            Term::Let(var, ..) => self.rebind([var]),
            Term::Rec(bindings, _) => self.rebind(bindings.iter_mut().map(|(var, _)| var)),
            Term::Join(label, params, ..) => self.rebind(params.iter_mut().chain([label])),
            Term::Case(_, branches) => {
                self.rebind([&mut branches.binder]);
                self.rebind(branches.arms.iter_mut().flat_map(|arm| &mut arm.fields));
            }
        }
        term.each_child_mut(|child| self.rename(child));
    }

    fn rebind<'a>(&mut self, binders: impl IntoIterator<Item = &'a mut Var>) {
        for binder in binders {
            let new = self.fresh();
            self.renamed.insert(*binder, Atom::Var(new));
            *binder = new;
        }
    }

    fn replace(&self, atoms: &mut [Atom]) {
        for atom in atoms {
            if let Some(new) = atom.var().and_then(|var| self.renamed.get(&var)) {
                *atom = *new;
            }
        }
    }
}
