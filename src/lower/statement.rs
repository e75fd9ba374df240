//! Guards, `do` blocks and list comprehensions.

use std::slice::from_ref;

use super::matching::chain;
use super::pattern::Shape;
use super::{Lowering, arm, call, conditional, force, values};
use crate::core::{Con, Expr, Label, Var};
use crate::report::Mishap;
use crate::syntax::Symbol;
use crate::syntax::ast::{self, ExprKind, Guarded, Pattern, Rhs, Statement, StatementKind};
use crate::syntax::visit::bare;
use crate::types::Env;

/// Whether some branch is taken whatever the values are.
pub fn is_sure(rhs: &Rhs, env: &Env) -> bool {
    rhs.branches.iter().any(|branch| always_taken(branch, env))
}

pub fn always_taken(branch: &Guarded, env: &Env) -> bool {
    branch.guards.iter().all(|guard| match &guard.kind {
        StatementKind::Expr(test) => is_true(test),
        StatementKind::Bind(pattern, _) => !Shape::of(pattern, env).can_fail(),
        StatementKind::Let(_) => true,
    })
}

fn is_true(test: &ast::Expr) -> bool {
    match &bare(test).kind {
        ExprKind::Var(name) | ExprKind::Con(name) => name
            .global()
            .is_some_and(|name| name.is_base("otherwise") || name.is_base("True")),
        _ => false,
    }
}

/// The elements that follow those of a comprehension's current round.
#[derive(Clone, Copy)]
enum Tail {
    Nil,
    /// A generator's loop, applied to the rest of its list.
    Rest(Var, Var),
    /// A counting loop, applied to the successor of this number.
    Successor(Var, Var),
}

impl Tail {
    fn expr(self) -> Expr {
        match self {
            Tail::Nil => Expr::Con(Con::NIL),
            Tail::Rest(go, rest) => Expr::Var(go).apply(values(&[rest])),
            // Adding as Integers keeps `[a .. maxBound]` from wrapping around.
            Tail::Successor(go, number) => {
                let operands = vec![Expr::Var(number), Expr::Integer(1.into())];
                Expr::Var(go).apply(vec![primitive("primIntegerAdd").apply(operands)])
            }
        }
    }
}

fn primitive(name: &str) -> Expr {
    Expr::Primitive(Symbol::new(name))
}

impl<'a> Lowering<'a> {
    pub(super) fn rhs(&mut self, rhs: &'a Rhs, fail: Label) -> Expr {
        self.with_bindings(&rhs.locals, |this| this.guarded(&rhs.branches, fail))
    }

    pub(super) fn guarded(&mut self, branches: &'a [Guarded], fail: Label) -> Expr {
        let Some((last, earlier)) = branches.split_last() else {
            return self.jump(fail);
        };
        let mut attempts = Vec::new();
        for branch in earlier {
            let label = Label(self.fresh().0);
            let attempt = self.guards(&branch.guards, &branch.body, label);
            if !self.jumped.remove(&label) {
                return chain(attempts, attempt);
            }
            attempts.push((label, attempt));
        }
        chain(attempts, self.guards(&last.guards, &last.body, fail))
    }

    fn guards(&mut self, guards: &'a [Statement], body: &'a ast::Expr, fail: Label) -> Expr {
        let Some((first, rest)) = guards.split_first() else {
            return self.expr(body);
        };
        let rest = |this: &mut Self| this.guards(rest, body, fail);
        match &first.kind {
            StatementKind::Expr(test) if is_true(test) => rest(self),
            StatementKind::Expr(test) => conditional(self.expr(test), rest(self), self.jump(fail)),
            StatementKind::Let(bindings) => self.with_bindings(bindings, rest),
            StatementKind::Bind(pattern, value) => {
                let value = self.expr(value);
                self.shared(value, |this, var| {
                    this.matched((&[var], from_ref(pattern)), fail, rest)
                })
            }
        }
    }

    pub(super) fn block(&mut self, statements: &'a [Statement]) -> Expr {
        let (first, rest) = statements
            .split_first()
            .expect("a block ends in an expression");
        let evidence = self.evidence(first.id);
        match &first.kind {
            StatementKind::Expr(last) if rest.is_empty() => self.expr(last),
            StatementKind::Let(bindings) => self.with_bindings(bindings, |this| this.block(rest)),
            StatementKind::Expr(action) => {
                let operands = vec![self.expr(action), self.block(rest)];
                call(self.base_method(">>", evidence), operands)
            }
            StatementKind::Bind(pattern, action) => {
                let (action, var) = (self.expr(action), self.fresh());
                let body = self.or_else(
                    |this, fail| {
                        this.matched((&[var], from_ref(pattern)), fail, |it| it.block(rest))
                    },
                    |this| {
                        let fail = this.base_method("fail", evidence.get(1..).unwrap_or_default());
                        let message = Expr::string(&Mishap::Statement.to_string());
                        this.at(pattern.span, fail).apply(vec![message])
                    },
                );
                let operands = vec![action, Expr::lambda(vec![var], body)];
                call(self.base_method(">>=", evidence), operands)
            }
        }
    }

    pub(super) fn comprehension(&mut self, item: &'a ast::Expr, all: &'a [Statement]) -> Expr {
        self.qualifiers(item, all, Tail::Nil)
    }

    /// The elements in front of `tail`, built without any list in between.
    fn qualifiers(&mut self, item: &'a ast::Expr, qualifiers: &'a [Statement], tail: Tail) -> Expr {
        let Some((first, rest)) = qualifiers.split_first() else {
            return Expr::Con(Con::CONS).apply(vec![self.expr(item), tail.expr()]);
        };
        let rest = |this: &mut Self, tail| this.qualifiers(item, rest, tail);
        match &first.kind {
            StatementKind::Expr(test) => {
                conditional(self.expr(test), rest(self, tail), tail.expr())
            }
            StatementKind::Let(bindings) => self.with_bindings(bindings, |this| rest(this, tail)),
            StatementKind::Bind(pattern, list) => self.generator((pattern, bare(list)), tail, rest),
        }
    }

    fn generator(
        &mut self,
        (pattern, list): (&'a Pattern, &'a ast::Expr),
        tail: Tail,
        rest: impl Fn(&mut Self, Tail) -> Expr,
    ) -> Expr {
        let (go, state) = (self.fresh(), self.fresh());
        let round = |this: &mut Self, element: Var, next: Tail| {
            let row = (&[element][..], from_ref(pattern));
            this.or_else(
                |it, fail| it.matched(row, fail, |it| rest(it, next)),
                |_| next.expr(),
            )
        };
        let run = |step: Expr, start: Expr| {
            let definition = vec![(go, Expr::lambda(vec![state], step))];
            Expr::Let(definition, Box::new(Expr::Var(go).apply(vec![start])))
        };
        if let ExprKind::Range {
            from,
            then: None,
            to: Some(to),
        } = &list.kind
            && self.is_integral(self.evidence(list.id))
        {
            let (from, to) = (self.expr(from), self.expr(to));
            return self.shared(to, |this, limit| {
                let beyond = primitive("primGt").apply(values(&[state, limit]));
                let round = round(this, state, Tail::Successor(go, state));
                force(limit, run(conditional(beyond, tail.expr(), round), from))
            });
        }
        let (list, element, others) = (self.expr(list), self.fresh(), self.fresh());
        let round = round(self, element, Tail::Rest(go, others));
        let arms = vec![
            arm(Con::NIL, Vec::new(), tail.expr()),
            arm(Con::CONS, vec![element, others], round),
        ];
        run(Expr::Case(Box::new(Expr::Var(state)), arms, None), list)
    }
}
