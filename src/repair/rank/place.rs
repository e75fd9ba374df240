//! Features of the place that a candidate blames: what it is, where it lies, and what agrees with it.

use rustc_hash::FxHashMap;

use super::{Features, shapes};
use crate::explain::Point;
use crate::repair::focus::Focus;
use crate::repair::scene::Scene;
use crate::repair::verify::local_uses;
use crate::source::Span;
use crate::syntax::ast::{
    BindingKind, Expr, ExprKind, Literal, NodeId, PatternKind, StatementKind, Target,
};
use crate::syntax::visit::{Node, bare};
use crate::variational::Spot;

/// What is known of all the places of one error.
pub struct Survey {
    /// The fewest places that must change together with each one, itself included.
    company: FxHashMap<Spot, usize>,
    /// The expressions that could change alone, in source order, with the names among them.
    alone: Vec<(Span, Option<Target>)>,
    points: FxHashMap<Spot, Point>,
    least_cost: f32,
    uses: FxHashMap<NodeId, u32>,
}

impl Survey {
    pub fn of(scene: &Scene) -> Survey {
        let (mut company, mut alone) = (FxHashMap::default(), Vec::new());
        let mut roots = Vec::new();
        for change in &scene.search.found {
            for &spot in &change.spots {
                company.entry(spot).or_insert(change.spots.len());
            }
            if let [spot] = change.spots[..]
                && let Some(focus) = scene.focus(spot).filter(|focus| focus.expr().is_some())
            {
                alone.push((focus.span(), focus.expr().and_then(target)));
                roots.push(focus.path[0]);
            }
        }
        roots.extend(
            scene
                .setting
                .roots
                .around(scene.failures[0].origin.span)
                .map(|root| root.1),
        );
        roots.sort_by_key(|root| root.span());
        roots.dedup_by_key(|root| root.span());
        alone.sort_by_key(|entry| entry.0);
        let slice = &scene.conflict.slice;
        let spot = |point: &Point| Spot {
            unit: point.unit,
            place: point.place,
        };
        let cutting = slice.iter().filter(|point| point.cuts >= 1.0);
        Survey {
            company,
            alone,
            points: slice.iter().map(|point| (spot(point), *point)).collect(),
            least_cost: cutting.map(|point| point.cost).fold(f32::MAX, f32::min),
            uses: roots.into_iter().flat_map(local_uses).collect(),
        }
    }

    pub fn features(&self, scene: &Scene, focus: &Focus) -> Features {
        let mut features = Features::default();
        let (form, role) = (form(focus), role(focus));
        features.has("form", form);
        features.has("role", role);
        features.has(form, role);
        let mut leaves = 0;
        focus.node().walk(&mut |_| leaves += 1);
        features.count("place", "size", leaves - 1);
        features.count("place", "depth", focus.path.len());
        self.standing(scene, focus, &mut features);
        self.position(scene, focus, &mut features);
        self.agreement(scene, focus, &mut features);
        features
    }

    /// What a change here does, by the variants and by the type graph.
    fn standing(&self, scene: &Scene, focus: &Focus, features: &mut Features) {
        let span = focus.span();
        let within = |outer: Span| {
            self.alone
                .iter()
                .filter(move |a| outer.contains(a.0) && a.0 != outer)
        };
        let inside = within(span).count();
        features.count("mends", "inside", inside);
        let Some(spot) = scene.spot(focus) else {
            return;
        };
        let verdict = scene
            .search
            .single(spot)
            .map(|change| change.verdict)
            .unwrap_or_default();
        let failures = scene.failures.len() as f32;
        let standing = match self.company.get(&spot) {
            Some(1) if inside == 0 => "alone",
            Some(1) => "alone-as-does-a-part",
            Some(_) => "with-others",
            None if inside > 0 => "only-by-a-part",
            None if (verdict.left as f32) < failures => "partly",
            None => "not",
        };
        features.has("mends", standing);
        features.count(
            "mends",
            "company",
            self.company.get(&spot).map_or(0, |count| count - 1),
        );
        features.amount(
            "mends",
            "share",
            (1.0 - verdict.left as f32 / failures).max(0.0),
        );
        features.when(verdict.revealed > 0, "mends", "but-reveals");
        features.when(verdict.general, "mends", "only-if-polymorphic");
        features.count("mends", "other-failures", verdict.bonus as usize);
        if let Some(parent) = focus.parent() {
            let alone = scene.spot(&parent).and_then(|spot| self.company.get(&spot)) == Some(&1);
            features.when(alone, "mends", "as-does-parent");
            let beside = within(parent.span()).filter(|other| !span.contains(other.0));
            features.count("mends", "beside", beside.count());
        }
        if let Some(point) = self.points.get(&spot) {
            features.has("graph", "in-slice");
            features.amount("graph", "cuts", point.cuts);
            features.amount("graph", "cost", point.cost.ln_1p());
            features.when(
                point.cuts >= 1.0 && point.cost <= self.least_cost,
                "graph",
                "cheapest",
            );
        }
        let culprit = scene
            .conflict
            .culprits
            .iter()
            .any(|culprit| culprit.piece.span == span);
        features.when(culprit, "graph", "culprit");
        if let Some(types) = scene.describe(spot) {
            let wanted = shapes::difference(scene.env, &types, features);
            features.has(form(focus), wanted);
        }
    }

    /// Where it lies, from the first failure and among the other places. Later code is newer.
    fn position(&self, scene: &Scene, focus: &Focus, features: &mut Features) {
        let (span, roots) = (focus.span(), &scene.setting.roots);
        let origins = || scene.failures.iter().map(|failure| failure.origin.span);
        let nearest = origins()
            .min_by_key(|at| at.start.abs_diff(span.start))
            .unwrap_or(span);
        let gap = Span::at(span.start).to(Span::at(nearest.start));
        let lines = scene
            .text(gap)
            .bytes()
            .take(4_000)
            .filter(|&byte| byte == b'\n')
            .count();
        let relation = match () {
            _ if nearest == span => "is-it",
            _ if span.contains(nearest) => "around",
            _ if nearest.contains(span) => "inside",
            _ if span < nearest && lines == 0 => "just-before",
            _ if span < nearest => "before",
            _ if lines == 0 => "just-after",
            _ => "after",
        };
        features.has("failure", relation);
        features.count("failure", "lines-away", lines);
        let shared = focus.path.iter().filter_map(|node| node.span());
        features.count(
            "failure",
            "steps-up",
            shared.filter(|s| !s.contains(nearest)).count(),
        );
        let binding = focus
            .bindings()
            .next()
            .filter(|binding| !binding.span.contains(nearest));
        match (scene.is_own(span), scene.spot(focus)) {
            (false, Some(spot)) if !scene.search.own_units().contains(&spot.unit) => {
                features.has("definition", "another");
                let mut names = scene.setting.units.get(spot.unit).defines();
                let earlier =
                    names.any(|name| scene.subject.is_some_and(|own| own.module != name.module));
                features.when(earlier, "definition", "earlier-input");
                features.count(
                    "definition",
                    "users",
                    scene.setting.units.users_of(spot.unit).count(),
                );
            }
            _ => features.when(binding.is_some(), "definition", "another-local"),
        }
        features.when(roots.is_last(span), "definition", "last");
        let before = self
            .alone
            .partition_point(|other| other.0.end <= span.start);
        let after = self
            .alone
            .iter()
            .filter(|other| other.0.start >= span.end)
            .count();
        features.when(before == 0, "order", "first");
        features.when(after == 0, "order", "last");
        features.amount(
            "order",
            "lateness",
            before as f32 / (before + after).max(1) as f32,
        );
    }

    /// How many other uses of a name there are, and whether they are in doubt too.
    fn agreement(&self, scene: &Scene, focus: &Focus, features: &mut Features) {
        let called = focus.expr().map(|expr| match &expr.kind {
            ExprKind::App(function, _) => bare(function),
            ExprKind::Binary(_, operator, _) => operator,
            _ => expr,
        });
        let recursive = |name: Target| {
            focus.bindings().any(|binding| {
                matches!(&binding.kind, BindingKind::Function { name: own, .. } if own.target == name)
            })
        };
        if let Some(name) = called.and_then(target) {
            features.when(recursive(name), "name", "recursive");
        }
        if let Some(name) = focus.expr().and_then(target) {
            let doubted = self
                .alone
                .iter()
                .filter(|other| other.1 == Some(name) && other.0 != focus.span());
            features.count("name", "other-uses-in-doubt", doubted.count());
            if let Target::Local(id) = name {
                let uses = self.uses.get(&id).copied().unwrap_or(1);
                features.count("name", "other-uses", uses.saturating_sub(1) as usize);
            }
        }
        if let Some(Node::Expr(Expr {
            kind: ExprKind::App(function, args),
            ..
        })) = focus.parent_node()
        {
            let own = target(bare(function));
            features.when(own.is_some_and(recursive), "call", "recursive");
            features.when(
                matches!(own, Some(Target::Global(g)) if g.is_library()),
                "call",
                "of-library",
            );
            let arity = scene.scheme(function).ty.arrows().0.len();
            let last = args[args.len() - 1].span == focus.outer();
            features.when(last, "call", "last-argument");
            features.when(arity < args.len(), "call", "too-many");
            features.when(arity > args.len(), "call", "partial");
        }
        let mut unused = 0;
        let clause = focus
            .path
            .iter()
            .rev()
            .find(|node| matches!(node, Node::Clause(_) | Node::Alternative(_)));
        clause.inspect(|clause| {
            clause.each_child(&mut |child| {
                if let Node::Pattern(pattern) = child {
                    pattern.each_binder(&mut |_, id| {
                        unused += usize::from(self.uses.get(&id) == Some(&0))
                    });
                }
            })
        });
        features.when(unused > 0, "clause", "has-unused-name");
    }
}

fn target(expr: &Expr) -> Option<Target> {
    match &expr.kind {
        ExprKind::Var(name) | ExprKind::Con(name) => Some(name.target),
        _ => None,
    }
}

fn form(focus: &Focus) -> &'static str {
    use ExprKind::*;
    match focus.node() {
        Node::Expr(expr) => match &expr.kind {
            Var(name) | Con(name) => match name.global() {
                None => "local",
                Some(_) if name.name.as_str() == ":" => "cons",
                Some(_) if matches!(expr.kind, Con(_)) => "constructor",
                Some(global) if global.is_library() => "library",
                Some(_) => "global",
            },
            Literal(self::Literal::Char(_) | self::Literal::String(_)) => "text",
            Literal(_) | Negate(_) => "number",
            App(..) => "application",
            Binary(..) => "operation",
            List(items) if items.is_empty() => "empty-list",
            List(_) | Range { .. } | Comprehension(..) => "list",
            Tuple(_) => "tuple",
            Lambda(..) | LambdaCase(_) | LeftSection(..) | RightSection(..) => "lambda",
            _ => "block",
        },
        Node::Pattern(pattern) if matches!(pattern.kind, PatternKind::Var(_)) => "binder",
        Node::Pattern(_) => "pattern",
        Node::Type(_) => "type",
        _ => "statement",
    }
}

fn role(focus: &Focus) -> &'static str {
    let at = focus.outer();
    let above = focus.parent().and_then(|parent| parent.parent_node());
    match focus.parent_node() {
        _ if focus.is_operator() => "as-operator",
        Some(Node::Expr(parent)) => match &parent.kind {
            ExprKind::App(function, _) if function.span == at => "as-function",
            ExprKind::App(..) => "as-argument",
            ExprKind::Binary(left, ..) if left.span == at => "as-left-operand",
            ExprKind::Binary(..) => "as-right-operand",
            ExprKind::If(subject, ..) | ExprKind::Case(subject, _) if subject.span == at => {
                "as-subject"
            }
            ExprKind::If(..) => "as-branch",
            ExprKind::List(_) => "as-element",
            ExprKind::Tuple(_) => "as-component",
            ExprKind::Let(..) | ExprKind::Lambda(..) if focus.expr().is_some() => "as-body",
            _ => "",
        },
        Some(Node::Guarded(branch)) => match above {
            Some(Node::Clause(clause)) if clause.params.is_empty() => "as-value",
            Some(Node::Binding(_)) => "as-value",
            Some(Node::Clause(_)) if branch.guards.is_empty() => "as-result",
            _ => "as-branch",
        },
        Some(Node::Statement(statement)) => match statement.kind {
            StatementKind::Expr(_) if matches!(above, Some(Node::Guarded(_))) => "as-subject",
            _ => "as-statement",
        },
        Some(Node::Clause(_) | Node::Alternative(_) | Node::Signature(_)) => "as-whole",
        _ => "",
    }
}
