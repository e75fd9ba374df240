//! The typing rules of expressions.

use super::{Generator, Node};
use crate::source::Span;
use crate::syntax::Global;
use crate::syntax::ast::{Alternative, Expr, ExprKind, Field, Ident, Literal, NodeId, Target};
use crate::types::constraint::{Form, Reason, Rejection, Rule, Sort, Term, Ty};
use crate::types::{Constructor, Type};

impl Generator<'_> {
    /// Gives the type that the expression's context sees.
    pub(super) fn expr(&mut self, expr: &Expr) -> Ty {
        let (form, has) = match &expr.kind {
            ExprKind::Paren(inner) => return self.expr(inner),
            _ => self.own_type(expr),
        };
        let node = Node {
            id: expr.id,
            span: expr.span,
            sort: Sort::Expression,
        };
        self.place(node, form, has)
    }

    pub(super) fn expect(&mut self, expr: &Expr, wanted: Ty, reason: Reason) {
        let found = self.expr(expr);
        self.equal(found, wanted, expr.span, reason);
    }

    fn own_type(&mut self, expr: &Expr) -> (Form, Ty) {
        match &expr.kind {
            ExprKind::Var(name) => self.name(expr, name, Form::Variable(name.name)),
            ExprKind::Con(name) => self.name(expr, name, Form::Constructor(name.name)),
            ExprKind::Literal(literal) => self.literal(literal, expr.id, expr.span),
            ExprKind::Hole => {
                self.emit_owned(Rule::Hole, expr.span, Form::Hole);
                (Form::Hole, self.fresh())
            }
            ExprKind::App(function, args) => {
                let (params, result) = self.callee(function, args.len(), expr.span);
                for (index, (arg, param)) in (0..).zip(args.iter().zip(params)) {
                    let function = function.span;
                    self.expect(arg, param, Reason::Argument { function, index });
                }
                (Form::Call(function.span), result)
            }
            ExprKind::Binary(left, operator, right) => {
                let (params, result) = self.callee(operator, 2, expr.span);
                self.operand(operator, 0, left, params[0]);
                self.operand(operator, 1, right, params[1]);
                (Form::Call(operator.span), result)
            }
            ExprKind::LeftSection(left, operator) => {
                let (params, result) = self.callee(operator, 2, expr.span);
                self.operand(operator, 0, left, params[0]);
                (Form::Section, self.function(&params[1..], result))
            }
            ExprKind::RightSection(operator, right) => {
                let (params, result) = self.callee(operator, 2, expr.span);
                self.operand(operator, 1, right, params[1]);
                (Form::Section, self.function(&params[..1], result))
            }
            ExprKind::Negate(operand) => {
                let number = self.fresh();
                self.expect(operand, number, Reason::Negated);
                let rule = Self::class_rule("Num", number, expr.id);
                self.emit(rule, expr.span, Reason::Form(Form::Negation));
                (Form::Negation, number)
            }
            ExprKind::Lambda(patterns, body) => self.scoped(|this| {
                let params: Vec<Ty> = patterns.iter().map(|p| this.pattern(p)).collect();
                let result = this.expr(body);
                (Form::Lambda, this.function(&params, result))
            }),
            ExprKind::LambdaCase(alternatives) => {
                let param = self.fresh();
                let result = self.alternatives(alternatives, param, expr.span);
                (Form::Lambda, self.function(&[param], result))
            }
            ExprKind::Let(bindings, body) => self.scoped(|this| {
                this.bindings(bindings);
                (Form::Let, this.expr(body))
            }),
            ExprKind::If(condition, yes, no) => {
                let (truth, result) = (self.base("Bool"), self.fresh());
                self.expect(condition, truth, Reason::Condition);
                self.expect(yes, result, Reason::IfBranch { index: 0 });
                self.expect(no, result, Reason::IfBranch { index: 1 });
                (Form::If, result)
            }
            ExprKind::MultiIf(branches) => {
                let result = self.fresh();
                for (index, branch) in (0..).zip(branches) {
                    self.guarded(branch, result, Reason::CaseBranch { index });
                }
                (Form::If, result)
            }
            ExprKind::Case(subject, alternatives) => {
                let matched = self.expr(subject);
                (
                    Form::Case,
                    self.alternatives(alternatives, matched, subject.span),
                )
            }
            ExprKind::Do(statements) => (
                Form::Do,
                self.scoped(|this| this.block(statements, expr.span)),
            ),
            ExprKind::Tuple(parts) => {
                let parts: Vec<Ty> = parts.iter().map(|part| self.expr(part)).collect();
                (Form::Tuple, self.tuple(&parts))
            }
            ExprKind::TupleSection(parts) => (Form::Section, self.tuple_section(parts)),
            ExprKind::List(elements) => {
                let element = self.fresh();
                for (index, item) in (0..).zip(elements) {
                    self.expect(item, element, Reason::Element { index });
                }
                (Form::List, self.list_of(element))
            }
            ExprKind::Range { from, then, to } => {
                let element = self.fresh();
                for bound in std::iter::once(from).chain(then).chain(to) {
                    self.expect(bound, element, Reason::RangeBound);
                }
                let rule = Self::class_rule("Enum", element, expr.id);
                self.emit(rule, expr.span, Reason::Form(Form::Range));
                (Form::Range, self.list_of(element))
            }
            ExprKind::Comprehension(head, qualifiers) => self.scoped(|this| {
                this.qualifiers(qualifiers);
                let element = this.expr(head);
                (Form::Comprehension, this.list_of(element))
            }),
            ExprKind::Typed(inner, ty) => (Form::Annotation, self.annotated(expr, inner, ty)),
            ExprKind::Construct(name, fields) => (Form::Record, self.construct(expr, name, fields)),
            ExprKind::Update(record, fields) => (Form::Record, self.update(expr, record, fields)),
            ExprKind::Paren(_) | ExprKind::Chain(_) => (Form::Hole, self.unbound()),
        }
    }

    pub(super) fn unbound(&mut self) -> Ty {
        self.out.has_unbound = true;
        self.fresh()
    }

    fn name(&mut self, expr: &Expr, name: &Ident, form: Form) -> (Form, Ty) {
        if name.target == Target::Unresolved {
            return (form, self.unbound());
        }
        if let Some(&ty) = self.monomorphic.get(&name.target) {
            return (form, ty);
        }
        let (name, ty, node) = (name.target, self.fresh(), expr.id);
        self.emit_owned(Rule::Instance { name, ty, node }, expr.span, form);
        (form, ty)
    }

    pub(super) fn literal(&mut self, literal: &Literal, node: NodeId, span: Span) -> (Form, Ty) {
        let (form, class) = match literal {
            Literal::Char(_) => return (Form::Char, self.base("Char")),
            Literal::String(_) => {
                let letter = self.base("Char");
                return (Form::String, self.list_of(letter));
            }
            Literal::Integer(_) => (Form::Integer, "Num"),
            Literal::Fraction { .. } => (Form::Fraction, "Fractional"),
        };
        let number = self.fresh();
        self.emit_owned(Self::class_rule(class, number, node), span, form);
        (form, number)
    }

    /// The parameters and the result of a function that is given `arguments` arguments.
    fn callee(&mut self, function: &Expr, arguments: usize, call: Span) -> (Vec<Ty>, Ty) {
        let (params, result) = (self.fresh_many(arguments), self.fresh());
        let shape = self.function(&params, result);
        let arguments = arguments as u32;
        self.expect(function, shape, Reason::Applied { arguments, call });
        (params, result)
    }

    fn operand(&mut self, operator: &Expr, index: u32, operand: &Expr, param: Ty) {
        let operator = operator.span;
        self.expect(operand, param, Reason::Operand { operator, index });
    }

    fn alternatives(&mut self, alternatives: &[Alternative], matched: Ty, subject: Span) -> Ty {
        let result = self.fresh();
        for (index, alternative) in (0..).zip(alternatives) {
            self.scoped(|this| {
                this.expect_pattern(&alternative.pattern, matched, Reason::Matched { subject });
                this.rhs(&alternative.rhs, result, Reason::CaseBranch { index });
            });
        }
        result
    }

    fn tuple_section(&mut self, parts: &[Option<Expr>]) -> Ty {
        let (mut missing, mut all) = (Vec::new(), Vec::new());
        for part in parts {
            all.push(match part {
                Some(part) => self.expr(part),
                None => {
                    missing.push(self.fresh());
                    missing[missing.len() - 1]
                }
            });
        }
        let tuple = self.tuple(&all);
        self.function(&missing, tuple)
    }

    fn construct(&mut self, expr: &Expr, name: &Ident, fields: &[Field<Expr>]) -> Ty {
        let (constructor, types, result) = self.constructor(name);
        let labels = constructor.map_or(&[][..], |constructor| &constructor.labels);
        for field in fields {
            let wanted = self.field_type(constructor, &types, &field.label);
            let label = field.label.name;
            self.expect(&field.value, wanted, Reason::Field { label });
        }
        if let Some(constructor) = constructor {
            let given = |label: &Global| fields.iter().any(|f| f.label.global() == Some(*label));
            let mut strict = (0..types.len()).filter(|&index| constructor.strict[index]);
            if strict.any(|index| !labels.get(index).is_some_and(given)) {
                let constructor = constructor.name;
                let rule = Rule::Reject(Rejection::StrictField { constructor });
                self.emit_owned(rule, expr.span, Form::Record);
            }
        }
        result
    }

    /// An update may change the type's parameters that no other field mentions.
    fn update(&mut self, expr: &Expr, record: &Expr, fields: &[Field<Expr>]) -> Ty {
        let env = self.env;
        let labels: Vec<Global> = fields.iter().filter_map(|f| f.label.global()).collect();
        let owner = labels.first().and_then(|&label| env.owner_of_field(label));
        let mut fitting = owner.map_or_else(Vec::new, |owner| env.constructors_of(owner));
        fitting.retain(|case| labels.iter().all(|label| case.labels.contains(label)));
        let Some(first) = fitting.first() else {
            self.expr(record);
            for field in fields {
                self.expr(&field.value);
            }
            if owner.is_some() {
                let rule = Rule::Reject(Rejection::Fields(labels));
                self.emit_owned(rule, expr.span, Form::Record);
            }
            return self.unbound();
        };
        let before = self.fresh_many(first.scheme.vars.len());
        let mut after = self.fresh_many(before.len());
        let all = fitting.iter().flat_map(|c| c.labels.iter().zip(&c.fields));
        for (_, kept) in all.filter(|(label, _)| !labels.contains(label)) {
            kept.each_leaf(&mut |leaf| match *leaf {
                Type::Bound(n) if (n as usize) < after.len() => {
                    after[n as usize] = before[n as usize]
                }
                _ => {}
            });
        }
        let head = self.term(Term::Con(first.owner));
        let old = self.apply(head, &before);
        self.expect(record, old, Reason::Updated);
        let types: Vec<Ty> = first.fields.iter().map(|f| self.copy(f, &after)).collect();
        for field in fields {
            let wanted = self.field_type(Some(first), &types, &field.label);
            let label = field.label.name;
            self.expect(&field.value, wanted, Reason::Field { label });
        }
        self.apply(head, &after)
    }

    /// `types` are those of the constructor's fields.
    pub(super) fn field_type(
        &mut self,
        of: Option<&Constructor>,
        types: &[Ty],
        label: &Ident,
    ) -> Ty {
        if let (Some(constructor), Some(field)) = (of, label.global()) {
            if let Some(index) = constructor.labels.iter().position(|&own| own == field) {
                return types[index];
            }
            let (constructor, span, label) = (constructor.name.name, label.span, label.name);
            let rule = Rule::Reject(Rejection::ForeignField { constructor, label });
            self.emit_owned(rule, span, Form::Record);
        }
        self.unbound()
    }
}
