//! A name that is bound and never used most often belongs where the error is.

use super::Family;
use crate::repair::draft::Drafts;
use crate::repair::scene::{Scene, Suspect};
use crate::repair::splice::{Frame, Level};
use crate::report::prefix_name;
use crate::syntax::ast::ExprKind;
use crate::types::Type;

const MOST_NAMES: usize = 3;

pub struct Unused;

impl Family for Unused {
    fn at_suspect<'t>(&self, scene: &Scene<'t>, at: &Suspect<'t>, out: &mut Drafts<'t>) {
        let Some(kind) = at.focus.kind().filter(|_| !at.focus.is_operator()) else {
            return;
        };
        let (unused, has, wants) = (scene.unused(&at.focus), &at.types.has, &at.types.wants);
        let locals = at.types.locals.iter().filter(|it| unused.contains(&it.0));
        for (name, ty) in locals.take(MOST_NAMES) {
            let (name, fits) = (prefix_name(*name), |a: &Type, b: &Type| {
                at.fitter.clone().agree(a, b)
            });
            let is_call = matches!(kind, ExprKind::Var(_) | ExprKind::App(..));
            if is_call && fits(has, &Type::function(ty.clone(), wants.clone())) {
                (out.wrap(
                    "add-argument",
                    &at.focus,
                    Frame::applied_to(&format!(" {name}")),
                ))
                .detail("local")
                .noting(true, "last-argument")
                .saying(format!("add the argument `{name}`"));
            }
            if fits(ty, &Type::function(has.clone(), wants.clone())) {
                (out.wrap(
                    "apply-own",
                    &at.focus,
                    Frame::argument_of(&format!("{name} ")),
                ))
                .detail("local")
                .or_saying(format!("apply `{name}` to this"));
            }
            let indexes =
                matches!(kind, ExprKind::Binary(_, sign, _) if scene.text(sign.span) == "!!");
            let (operator, inside, level) = match () {
                _ if indexes => ("!!", 9, 9),
                _ if wants.is("Bool") && fits(has, ty) => ("==", 5, 4),
                _ => continue,
            };
            let frame = Frame {
                inside: Level::operator(inside),
                level: Level::operator(level),
                ..Frame::NONE
            };
            let after = format!(" {operator} {name}");
            (out.wrap(
                "add-operand",
                &at.focus,
                Frame {
                    after: &after,
                    ..frame
                },
            ))
            .detail(operator)
            .or_saying(format!("add `{operator} {name}`"));
        }
    }
}
