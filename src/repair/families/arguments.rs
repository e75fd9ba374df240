//! Arguments in the wrong order, missing, or too many.

use super::Family;
use crate::repair::draft::Drafts;
use crate::repair::fit::Fitter;
use crate::repair::focus::Focus;
use crate::repair::scene::{Scene, Suspect, neutral};
use crate::repair::splice::{Code, Frame, Level, between};
use crate::report::TypeNames;
use crate::report::phrases::{ordinal, quote};
use crate::source::Edit;
use crate::syntax::ast::{Binding, BindingKind, Expr, ExprKind, PatternKind};
use crate::syntax::visit::{Node, bare};
use crate::types::Type;

/// Beyond this many arguments, only two are ever exchanged.
const MOST_ROTATED: usize = 5;
const MOST_ARGUMENTS: usize = 10;
/// The most values to try for one missing argument.
const MOST_FILLERS: usize = 5;

pub struct Arguments;

impl Family for Arguments {
    fn at_suspect<'t>(&self, scene: &Scene<'t>, at: &Suspect<'t>, out: &mut Drafts<'t>) {
        match at.focus.kind() {
            Some(ExprKind::App(function, args)) => supply(scene, at, (function, args), out),
            Some(ExprKind::Var(_) | ExprKind::Con(_)) if !at.focus.is_operator() => {
                let call = at.focus.parent().filter(|parent| {
                    matches!(parent.kind(), Some(ExprKind::App(f, _)) if f.span == at.focus.outer())
                });
                match call.as_ref().map(|call| (call, call.expr())) {
                    Some((
                        call,
                        Some(
                            expr @ Expr {
                                kind: ExprKind::App(f, args),
                                ..
                            },
                        ),
                    )) => {
                        if let Some(types) = scene.types(expr) {
                            supply(scene, &scene.suspect(call.clone(), types), (f, args), out);
                        }
                    }
                    _ => at
                        .focus
                        .expr()
                        .into_iter()
                        .for_each(|f| supply(scene, at, (f, &[]), out)),
                }
            }
            _ => {}
        }
    }

    fn nearby<'t>(&self, scene: &Scene<'t>, at: &Focus<'t>, out: &mut Drafts<'t>) {
        match at.kind() {
            Some(ExprKind::App(function, args)) if args.len() <= MOST_ARGUMENTS => {
                permute(scene, at, (function, args), out);
                remove(scene, at, (function, args), out);
                swap_calls(scene, at, (function, args), out);
            }
            Some(ExprKind::Binary(left, operator, right)) => {
                let (first, second) = (at.part(left), at.part(right));
                (out.edit("swap-operands", at, exchange(scene, &first, &second)))
                    .saying("swap the operands")
                    .or_blaming_part("operator", at, operator)
                    .or_blaming("first", first)
                    .or_blaming("second", second);

                for (kept, dropped) in [(left, right), (right, left)] {
                    let gone = quote(dropped.span.to(operator.span), scene.source.text);
                    (out.keep("drop-operand", at, Node::Expr(kept)))
                        .message(format!("remove {gone}"))
                        .or_blaming_part("dropped", at, dropped);
                }
            }
            Some(ExprKind::LeftSection(operand, operator)) => {
                let new = format!(
                    "({} {})",
                    scene.text(operator.span),
                    scene.text(operand.span)
                );
                out.replace("swap-section", at, &Code::atom(new));
            }
            Some(ExprKind::RightSection(operator, operand)) => {
                let new = format!(
                    "({} {})",
                    scene.text(operand.span),
                    scene.text(operator.span)
                );
                out.replace("swap-section", at, &Code::atom(new));
                if let ExprKind::App(function, args) = &operand.kind {
                    let edits = vec![
                        Edit::insert(function.span.end, ")"),
                        Edit::delete(between(args[args.len() - 1].span.end, at.span().end)),
                    ];
                    out.edit("close-section", at, edits)
                        .saying("move the closing parenthesis");
                }
            }
            _ => {}
        }
    }
}

type Call<'t> = (&'t Expr, &'t [Expr]);

/// Puts each of two pieces where the other was.
pub fn exchange(scene: &Scene, one: &Focus, other: &Focus) -> Vec<Edit> {
    let put = |from: &Focus, to: &Focus| {
        let code = Code::new(scene.text(from.span()), scene.source.level(from.node()));
        Edit::replace(to.outer(), code.at(scene.source.slot(to).need))
    };
    vec![put(one, other), put(other, one)]
}

fn permute<'t>(
    scene: &Scene<'t>,
    at: &Focus<'t>,
    (function, args): Call<'t>,
    out: &mut Drafts<'t>,
) {
    for (i, j) in (0..args.len()).flat_map(|j| (0..j).map(move |i| (i, j))) {
        let (first, second) = (at.part(&args[i]), at.part(&args[j]));
        let action = match args.len() {
            2 => "swap the arguments".to_owned(),
            _ => format!("swap the {} and {} arguments", ordinal(i), ordinal(j)),
        };
        (out.edit("swap-arguments", at, exchange(scene, &first, &second)))
            .saying(action)
            .or_blaming_part("function", at, function)
            .or_blaming("first", first)
            .or_blaming("second", second);
        for steps in [1, j - i]
            .into_iter()
            .filter(|_| j > i + 1 && args.len() <= MOST_ROTATED)
        {
            let mut order: Vec<&Expr> = args[i..=j].iter().collect();
            order.rotate_left(steps);
            let moves = args[i..=j].iter().zip(order);
            let edits = moves.map(|(old, new)| Edit::replace(old.span, scene.text(new.span)));
            (out.edit("reorder-arguments", at, edits.collect()))
                .saying("reorder the arguments")
                .or_blaming_part("moved", at, &args[if steps == 1 { i } else { j }]);
        }
    }
    let (first, second) = (at.part(function), at.part(&args[0]));
    (out.edit("function-first", at, exchange(scene, &first, &second)))
        .saying("put the function first")
        .or_blaming("first", first);
}

/// `f (g x)` becomes `g (f x)`.
fn swap_calls<'t>(scene: &Scene, at: &Focus<'t>, (function, args): Call<'t>, out: &mut Drafts<'t>) {
    let head = |(function, args): Call| {
        function
            .span
            .to(args.iter().rev().nth(1).unwrap_or(function).span)
    };
    let last = &args[args.len() - 1];
    if let ExprKind::App(inner_function, inner_args) = &bare(last).kind {
        let (outer, inner) = (head((function, args)), head((inner_function, inner_args)));
        let edits = vec![
            Edit::replace(outer, scene.text(inner)),
            Edit::replace(inner, scene.text(outer)),
        ];
        (out.edit("swap-calls", at, edits))
            .saying("apply the two functions in the other order")
            .or_blaming_part("function", at, function)
            .or_blaming_part("inner", at, last);
    }
}

fn remove<'t>(scene: &Scene<'t>, at: &Focus<'t>, (function, args): Call<'t>, out: &mut Drafts<'t>) {
    let (text, needed) = (
        scene.source.text,
        args.len() <= scene.scheme(function).ty.arrows().0.len(),
    );
    for (index, arg) in args.iter().enumerate() {
        let previous = index
            .checked_sub(1)
            .map_or(function, |before| &args[before]);
        let edit = Edit::delete(between(previous.span.end, arg.span.end));
        let offer = match args.len() {
            1 => out.keep("drop-argument", at, Node::Expr(function)),
            _ => out.edit("drop-argument", at, vec![edit]),
        };
        (offer.saying(format!(
            "remove the argument {}",
            quote(bare(arg).span, text)
        )))
        .noting(needed, "argument-was-needed")
        .or_blaming_part("dropped", at, arg);
    }
    let last = &args[args.len() - 1];
    let name = match &bare(function).kind {
        ExprKind::Var(name) | ExprKind::Con(name) => name.global().filter(|g| g.is_library()),
        _ => None,
    };
    (out.keep("drop-function", at, Node::Expr(last)))
        .detail(name.map_or("", |name| name.name.as_str()))
        .noting(args.len() > 1, "drops-arguments-too")
        .or_saying(format!(
            "remove {}",
            quote(between(at.span().start, last.span.start), text)
        ))
        .or_blaming_part("function", at, function);
    if args.len() > 1 {
        let rest = between(args[0].span.start, last.span.end);
        (out.edit(
            "drop-head",
            at,
            scene.source.slot(at).keep(rest, Level::CALL, Frame::NONE),
        ))
        .detail(name.map_or("", |name| name.name.as_str()))
        .saying(format!("remove {}", quote(function.span, text)))
        .or_blaming_part("function", at, function);
    }
}

/// Inserts the arguments that a call lacks, at each position where the others then fit.
fn supply<'t>(scene: &Scene<'t>, at: &Suspect<'t>, call: Call<'t>, out: &mut Drafts<'t>) {
    let (function, args) = call;
    let scheme = scene.scheme(function);
    let spare = scheme.ty.arrows().0.len().saturating_sub(args.len());
    for missing in (1..=spare.min(3)).filter(|_| args.len() <= MOST_ARGUMENTS) {
        for position in (0..=args.len()).filter(|&p| missing == 1 || p == 0 || p == args.len()) {
            let mut fitter = at.fitter.clone();
            let gaps: Vec<Type> = (0..missing).map(|_| fitter.fresh()).collect();
            let given = args
                .iter()
                .map(|arg| fitter.instantiate(&scene.scheme(arg)));
            let mut params: Vec<Type> = given.collect();
            params.splice(position..position, gaps.iter().cloned());
            let shape = (params.into_iter())
                .rfold(at.types.wants.clone(), |to, from| Type::function(from, to));
            let own = fitter.instantiate(&scheme);
            if fitter.agree(&own, &shape) {
                insert(scene, at, (call, position), (&fitter, &gaps), out);
            }
        }
    }
}

fn insert<'t>(
    scene: &Scene<'t>,
    at: &Suspect<'t>,
    ((function, args), position): (Call<'t>, usize),
    (fitter, gaps): (&Fitter, &[Type]),
    out: &mut Drafts<'t>,
) {
    let mut choices: Vec<(&'static str, Vec<String>)> = vec![("", Vec::new())];
    for gap in gaps {
        let mut fillers = fillers(scene, at, fitter, gap);
        fillers.retain(|filler| filler.1.text != scene.text(function.span));
        let longer = choices.iter().flat_map(|(_, chosen)| {
            let unused = fillers
                .iter()
                .filter(|filler| !chosen.contains(&filler.1.text));
            unused.map(|(from, code)| (*from, [&chosen[..], &[code.at(Level::ATOM)]].concat()))
        });
        choices = longer.take(2 * MOST_FILLERS).collect();
    }
    let focus = &at.focus;
    choices.push(("hole", vec!["_".to_owned(); gaps.len()]));
    for (from, chosen) in choices {
        let new = format!(" {}", chosen.join(" "));
        let edits = match args.get(position.wrapping_sub(1)) {
            _ if let Some(code) = infix(scene, (function, args), position, &chosen) => {
                scene.source.slot(&at.focus).replace(&code)
            }
            _ if args.is_empty() => scene.source.slot(&at.focus).wrap(Frame::applied_to(&new)),
            previous => vec![Edit::insert(previous.unwrap_or(function).span.end, &new)],
        };
        let kind = if gaps.len() == 1 {
            "add-argument"
        } else {
            "add-arguments"
        };
        let passed_on = (position..)
            .zip(&chosen)
            .all(|(at, name)| own_parameter(scene, focus, function, at).contains(&name.as_str()));
        let repeated = args
            .iter()
            .any(|arg| chosen.iter().any(|new| new == scene.text(arg.span)));
        let mut offer = out
            .edit(kind, &at.focus, edits)
            .detail(from)
            .noting(passed_on, "same-parameter")
            .noting(position == args.len(), "last-argument")
            .noting(repeated, "repeats-argument");
        if !args.is_empty() {
            offer = offer.or_blaming_part("function", &at.focus, function);
        }
        let name = quote(function.span, scene.source.text);
        match (from, gaps) {
            ("hole", [gap]) => {
                let (nth, ty) = (
                    ordinal(position),
                    TypeNames::new().show(&fitter.resolve(gap)),
                );
                offer
                    .with_hole(true)
                    .message(format!("{name} lacks its {nth} argument, of type {ty}"))
            }
            ("hole", _) => {
                (offer.with_hole(true)).message(format!("{name} lacks {} arguments", gaps.len()))
            }
            (_, [_]) => offer.saying(format!("add the argument `{}`", new.trim())),
            _ => offer.saying(format!("add the arguments `{}`", new.trim())),
        };
    }
}

/// An operator that now has both its operands is written between them.
fn infix(scene: &Scene, (function, args): Call, position: usize, new: &[String]) -> Option<Code> {
    let (ExprKind::Var(name) | ExprKind::Con(name)) = &function.kind else {
        return None;
    };
    let precedence = scene.source.fixity(function).precedence;
    let given = args
        .iter()
        .map(|arg| scene.source.code(arg).at(Level::operator(precedence + 1)));
    let mut operands: Vec<String> = given.collect();
    operands.splice(position..position, new.iter().cloned());
    let [left, right] = &operands[..] else {
        return None;
    };
    let text = format!("{left} {} {right}", scene.text(name.span));
    name.name
        .is_operator()
        .then(|| Code::new(text, Level::operator(precedence)))
}

/// The names that the equations of a function give to one of its parameters.
fn own_parameter(scene: &Scene, at: &Focus, function: &Expr, index: usize) -> Vec<&'static str> {
    let definition = scene.definition(at, function);
    let Some(Node::Binding(Binding {
        kind: BindingKind::Function { clauses, .. },
        ..
    })) = definition.map(|focus| focus.node())
    else {
        return Vec::new();
    };
    let names = clauses
        .iter()
        .filter_map(|clause| match &clause.params.get(index)?.kind {
            PatternKind::Var(own) => Some(own.name.as_str()),
            _ => None,
        });
    names.collect()
}

/// Values that could be of this type, each with where it comes from.
pub fn fillers(
    scene: &Scene,
    at: &Suspect,
    fitter: &Fitter,
    ty: &Type,
) -> Vec<(&'static str, Code)> {
    let locals = at.locals_of_type(fitter, ty).into_iter().take(MOST_FILLERS);
    let mut found: Vec<_> = locals.map(|code| ("local", code)).collect();
    found.extend(neutral(fitter, ty).map(|code| ("neutral", code)));
    let ty = fitter.resolve(ty);
    if !matches!(ty, Type::Unknown(_)) {
        let own = at.globals_of_type(scene, fitter, &ty);
        found.extend(own.take(2).map(|named| ("global", named.code())));
    }
    found
}
