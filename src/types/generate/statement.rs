//! The typing rules of `do` blocks, comprehensions, guards and right sides.

use super::Generator;
use crate::source::Span;
use crate::syntax::ast::{Guarded, Rhs, Statement, StatementKind};
use crate::types::constraint::{Reason, Ty};

impl Generator<'_> {
    pub(super) fn block(&mut self, statements: &[Statement], block: Span) -> Ty {
        let (monad, reason) = (self.fresh(), Reason::Statement { block });
        let mut sequenced = false;
        for (index, statement) in statements.iter().enumerate() {
            let last = index + 1 == statements.len();
            let (pattern, action) = match &statement.kind {
                StatementKind::Let(bindings) => {
                    self.bindings(bindings);
                    continue;
                }
                // With nothing to sequence, `do e` is just `e`, of any type.
                StatementKind::Expr(only) if last && !sequenced => return self.expr(only),
                StatementKind::Expr(action) => (None, action),
                StatementKind::Bind(pattern, action) => (Some(pattern), action),
            };
            let value = self.fresh();
            let wanted = self.apply(monad, &[value]);
            self.expect(action, wanted, reason);
            if last {
                return wanted;
            }
            sequenced = true;
            let rule = Self::class_rule("Monad", monad, statement.id);
            self.emit(rule, statement.span, reason);
            if let Some(pattern) = pattern {
                let source = action.span;
                self.expect_pattern(pattern, value, Reason::Drawn { source });
                if self.can_fail(pattern) {
                    let rule = Self::class_rule("MonadFail", monad, statement.id);
                    self.emit(rule, pattern.span, Reason::Refutable);
                }
            }
        }
        self.unbound()
    }

    pub(super) fn qualifiers(&mut self, qualifiers: &[Statement]) {
        for qualifier in qualifiers {
            if let StatementKind::Bind(pattern, list) = &qualifier.kind {
                let element = self.fresh();
                let wanted = self.list_of(element);
                self.expect(list, wanted, Reason::Generator);
                self.expect_pattern(pattern, element, Reason::Drawn { source: list.span });
            } else {
                self.guard(qualifier);
            }
        }
    }

    fn guard(&mut self, guard: &Statement) {
        match &guard.kind {
            StatementKind::Let(bindings) => self.bindings(bindings),
            StatementKind::Expr(test) => {
                let truth = self.base("Bool");
                self.expect(test, truth, Reason::Guard);
            }
            StatementKind::Bind(pattern, value) => {
                let (matched, subject) = (self.expr(value), value.span);
                self.expect_pattern(pattern, matched, Reason::Matched { subject });
            }
        }
    }

    pub(super) fn guarded(&mut self, branch: &Guarded, result: Ty, reason: Reason) {
        self.scoped(|this| {
            branch.guards.iter().for_each(|guard| this.guard(guard));
            this.expect(&branch.body, result, reason);
        });
    }

    pub(super) fn rhs(&mut self, rhs: &Rhs, result: Ty, reason: Reason) {
        self.scoped(|this| {
            this.bindings(&rhs.locals);
            for branch in &rhs.branches {
                this.guarded(branch, result, reason);
            }
        });
    }
}
