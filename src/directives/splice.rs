//! Puts the constraints of matching rules into a copy of a unit, and orders it by phase.
//!
//! The ordinary constraints of a matched expression stay, but come last in their binding group.
//! They bring the classes of overloaded functions, and the copy has exactly the unit's solutions.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::matching::Match;
use super::rule::{Check, DEFAULT_PHASE, Demand, Step};
use crate::source::Span;
use crate::syntax::Global;
use crate::syntax::ast::{Expr, NodeId};
use crate::syntax::visit::bare;
use crate::types::Type;
use crate::types::constraint::{
    Constraint, Constraints, Origin, PlaceId, Reason, Requirement, Rule, Sort, Term, Ty,
};
use crate::types::generate::NO_NODE;

type Phase = u32;

const ORDINARY: Phase = DEFAULT_PHASE as Phase;
const LAST: Phase = Phase::MAX;

pub struct Spliced {
    /// A `Choice` is an `Equal` here, with the same owner, since a rule may get to its place first.
    pub unit: Constraints,
    /// One for each of the unit's items.
    pub sources: Vec<Source>,
    /// For each match, the type variables of its rule.
    pub variables: Vec<Vec<Ty>>,
}

/// Where a constraint comes from. Matches and steps are given by their indices.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Source {
    Ordinary,
    Step {
        of: usize,
        step: usize,
    },
    /// An ordinary constraint for which this match's rule stands.
    Replaced(usize),
}

/// Each expression's place, and its constraints, of which the last is its `Choice`.
pub struct Extents(FxHashMap<NodeId, (PlaceId, Range<usize>)>);

impl Extents {
    pub fn of(unit: &Constraints) -> Extents {
        let mut extents = FxHashMap::default();
        // The runs of constraints that no expression has claimed yet, with the source that each is
        // about. A run with none belongs to a definition, and no expression in that claims it.
        let mut runs: Vec<(Option<Span>, usize)> = Vec::new();
        let mut entered = Vec::new();
        for (index, item) in unit.items.iter().enumerate() {
            let (mut span, mut start) = (Some(item.origin.span), index);
            match (&item.rule, item.owner) {
                (Rule::Enter(_), _) => {
                    entered.push(runs.len());
                    span = None;
                }
                (Rule::Leave(_), _) => {
                    let first = entered.pop().expect("a group that is left was entered");
                    start = runs[first].1;
                    runs.truncate(first);
                }
                (Rule::Choice, Some(id)) if unit.place(id).sort == Sort::Expression => {
                    let place = unit.place(id);
                    let is_inside = |run: &mut (Option<Span>, _)| {
                        run.0.is_some_and(|span| place.span.contains(span))
                    };
                    while let Some(run) = runs.pop_if(is_inside) {
                        start = run.1;
                    }
                    extents.insert(place.node, (id, start..index + 1));
                }
                _ if matches!(item.origin.reason, Reason::Equations { .. }) => span = None,
                _ => {}
            }
            runs.push((span, start));
        }
        Extents(extents)
    }

    pub fn place(&self, expr: &Expr) -> PlaceId {
        self.0[&bare(expr).id].0
    }

    fn items(&self, expr: &Expr) -> Range<usize> {
        self.0[&bare(expr).id].1.clone()
    }

    /// Whether the match lies in this unit.
    pub fn cover(&self, found: &Match) -> bool {
        let mut exprs = found.operands.iter().chain([&found.expr]);
        exprs.all(|expr| self.0.contains_key(&bare(expr).id))
    }
}

/// Builds the types and constraints of one use of a rule.
pub struct Instantiation<'u> {
    terms: &'u mut Vec<Term>,
    level: u32,
    pub variables: Vec<Ty>,
}

impl<'u> Instantiation<'u> {
    pub fn new(terms: &'u mut Vec<Term>, variables: usize, level: u32) -> Instantiation<'u> {
        let first = terms.len();
        terms.resize(first + variables, Term::Var { level });
        let variables = (first..terms.len()).map(|at| Ty(at as u32)).collect();
        Instantiation {
            terms,
            level,
            variables,
        }
    }

    fn term(&mut self, term: Term) -> Ty {
        self.terms.push(term);
        Ty(self.terms.len() as u32 - 1)
    }

    pub fn ty(&mut self, ty: &Type) -> Ty {
        let term = match ty {
            &Type::Bound(index) => return self.variables[index as usize],
            Type::App(pair) => Term::App(self.ty(&pair.0), self.ty(&pair.1)),
            Type::Alias(pair) => Term::Alias(self.ty(&pair.0), self.ty(&pair.1)),
            Type::Con(name) if !ty.is_faulty() => Term::Con(*name),
            _ => Term::Var { level: self.level },
        };
        self.term(term)
    }

    fn function(&mut self, from: Ty, to: Ty) -> Ty {
        let arrow = self.term(Term::Con(Global::base("->")));
        let partial = self.term(Term::App(arrow, from));
        self.term(Term::App(partial, to))
    }

    /// The constraint has `span` as its origin.
    pub fn check(&mut self, check: &Check, span: Span) -> Constraint {
        let rule = match &check.demand {
            Demand::Equal(left, right) => Rule::Equal {
                found: self.ty(left),
                wanted: self.ty(right),
            },
            Demand::Class(predicate) => {
                let args = predicate.args.iter().map(|arg| self.ty(arg)).collect();
                let (class, node) = (predicate.class, NO_NODE);
                let wanted = Requirement { class, args };
                Rule::Class { wanted, node }
            }
        };
        constraint(rule, span, None)
    }
}

fn constraint(rule: Rule, span: Span, owner: Option<PlaceId>) -> Constraint {
    let reason = Reason::Annotated { signature: span };
    Constraint {
        rule,
        origin: Origin { span, reason },
        owner,
    }
}

type Item = (Constraint, Source);

struct Splicer<'a> {
    unit: &'a Constraints,
    extents: &'a Extents,
    matches: &'a [Match<'a>],
    /// The matches whose constraints start at each item, outermost first.
    starting: FxHashMap<usize, Vec<usize>>,
    terms: Vec<Term>,
    variables: Vec<Vec<Ty>>,
    out: Vec<(Phase, Item)>,
}

/// `matches` are those that `extents` cover, each before the ones inside it.
pub fn splice(unit: &Constraints, extents: &Extents, matches: &[Match]) -> Spliced {
    let mut splicer = Splicer {
        unit,
        extents,
        matches,
        starting: FxHashMap::default(),
        terms: unit.terms.clone(),
        variables: vec![Vec::new(); matches.len()],
        out: Vec::new(),
    };
    for (index, found) in matches.iter().enumerate() {
        let start = extents.items(found.expr).start;
        splicer.starting.entry(start).or_default().push(index);
    }
    splicer.run(0..unit.items.len());
    let (items, sources) = by_phase(splicer.out).into_iter().unzip();
    Spliced {
        unit: Constraints {
            terms: splicer.terms,
            items,
            ..unit.clone()
        },
        sources,
        variables: splicer.variables,
    }
}

impl Splicer<'_> {
    fn run(&mut self, items: Range<usize>) {
        let mut at = items.start;
        while at < items.end {
            let end = |index: usize| self.extents.items(self.matches[index].expr).end;
            let mut here = self.starting.get(&at).into_iter().flatten().copied();
            let Some(index) = here.find(|&index| end(index) <= items.end) else {
                self.copy(at, ORDINARY, Source::Ordinary);
                at += 1;
                continue;
            };
            at = end(index);
            // What the context wants comes first, so that the rule can speak of its own result.
            let place = self.extents.place(self.matches[index].expr);
            let wants = self.unit.place(place).wants;
            if at < items.end
                && matches!(self.unit.items[at].rule, Rule::Equal { found, .. } if found == wants)
            {
                self.copy(at, ORDINARY, Source::Ordinary);
                at += 1;
            }
            self.apply(index);
        }
    }

    fn copy(&mut self, at: usize, phase: Phase, source: Source) {
        let mut item = self.unit.items[at].clone();
        if let (Rule::Choice, Some(place)) = (&item.rule, item.owner) {
            let place = self.unit.place(place);
            let (found, wanted) = (place.has, place.wants);
            item.rule = Rule::Equal { found, wanted };
        }
        self.out.push((phase, (item, source)));
    }

    fn apply(&mut self, index: usize) {
        let (found, extents) = (&self.matches[index], self.extents);
        let mut checks = self.instantiate(index).into_iter();
        // Surplus arguments are a part of the context.
        for surplus in &found.operands[found.rule.premises.len()..] {
            self.run(extents.items(surplus));
        }
        for (step, kind) in found.rule.steps.iter().enumerate() {
            match kind {
                &Step::Constraints(meta) => self.run(extents.items(found.operands[meta])),
                Step::Check(check) => {
                    let source = Source::Step { of: index, step };
                    let item = checks.next().expect("each check has a constraint");
                    self.out.push((check.phase.into(), (item, source)));
                }
            }
        }
        let mut inner: Vec<_> = found.operands.iter().map(|e| extents.items(e)).collect();
        let whole = extents.items(found.expr);
        inner.sort_by_key(|items| items.start);
        inner.push(whole.end..whole.end);
        let mut next = whole.start;
        for operand in inner {
            (next..operand.start).for_each(|at| self.copy(at, LAST, Source::Replaced(index)));
            next = operand.end;
        }
    }

    /// Ties the rule's premises and conclusion to the code, and gives the constraints of its checks.
    fn instantiate(&mut self, index: usize) -> Vec<Constraint> {
        let (found, unit, extents) = (&self.matches[index], self.unit, self.extents);
        let (rule, wants) = (found.rule, |expr| unit.place(extents.place(expr)).wants);
        let Term::Var { level } = unit.terms[wants(found.expr).0 as usize] else {
            unreachable!("what a place's context wants is a variable")
        };
        let mut types = Instantiation::new(&mut self.terms, rule.variables, level);
        let (metas, surplus) = found.operands.split_at(rule.premises.len());
        let result = (surplus.iter()).rfold(wants(found.expr), |to, from| {
            types.function(wants(from), to)
        });
        let premises = rule.premises.iter().zip(metas);
        let ties = premises.map(|(ty, meta)| (ty, wants(meta), None));
        let conclusion = (&rule.conclusion, result, Some(extents.place(found.expr)));
        let phases = rule.checks().map(|(_, check)| Phase::from(check.phase));
        let first = phases.fold(ORDINARY, Phase::min);
        for (ty, wanted, owner) in ties.chain([conclusion]) {
            let (span, found) = (found.span, types.ty(ty));
            let tie = constraint(Rule::Equal { found, wanted }, span, owner);
            self.out.push((first, (tie, Source::Ordinary)));
        }
        let checks = rule.checks().map(|(_, c)| types.check(c, found.span));
        let checks = checks.collect();
        self.variables[index] = types.variables;
        checks
    }
}

/// Sorts the constraints of each binding group. Seen from outside, a group is one ordinary step.
fn by_phase(items: Vec<(Phase, Item)>) -> Vec<Item> {
    let sorted = |mut group: Vec<(Phase, Item)>| {
        group.sort_by_key(|item| item.0);
        group.into_iter().map(|item| item.1)
    };
    let (mut outer, mut group) = (Vec::new(), Vec::new());
    for (phase, item) in items {
        match item.0.rule {
            Rule::Enter(_) => {
                group.push((ORDINARY, item));
                outer.push(std::mem::take(&mut group));
            }
            Rule::Leave(_) => {
                let around = outer.pop().expect("a group that is left was entered");
                let inner = sorted(std::mem::replace(&mut group, around));
                group.extend(inner.chain([item]).map(|item| (ORDINARY, item)));
            }
            _ => group.push((phase, item)),
        }
    }
    sorted(group).collect()
}
