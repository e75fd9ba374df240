//! A function that is defined with no parameters gets just one type, which nothing may decide:
//! `total = foldr (+) 0`. It needs a signature or a parameter, or else it lacks an argument.

use super::Family;
use super::missing::Missing;
use super::parameters::pass_on;
use super::siblings::Siblings;
use super::signatures::{free_names, unknowns, written};
use crate::repair::draft::Drafts;
use crate::repair::fit::is_container;
use crate::repair::focus::Focus;
use crate::repair::scene::{Scene, Suspect};
use crate::report::{TypeNames, prefix_name};
use crate::source::Edit;
use crate::syntax::ast::Ident;
use crate::types::solve::implied;
use crate::types::{Failure, Fault, Predicate, Type};

pub struct Restriction;

impl Family for Restriction {
    fn for_failure<'t>(&self, scene: &Scene<'t>, failure: &Failure, out: &mut Drafts<'t>) {
        let (Fault::Ambiguous(open), Some(origin)) = (
            &failure.fault,
            scene.setting.roots.focus(failure.origin.span, None),
        ) else {
            return;
        };
        let suspect =
            |focus: Focus<'t>| Some(scene.suspect(focus.clone(), scene.types(focus.expr()?)?));
        let mut around = std::iter::successors(Some(origin.clone()), Focus::parent);
        let Some((name, body)) = around.find_map(|it| it.value_defined().zip(suspect(it))) else {
            return;
        };
        if body.types.has.as_function().is_none() {
            return;
        }
        declare(scene, name, &body, out);
        pass_on(scene, &body.focus, out);
        if let Some(function) = suspect(origin).filter(|_| is_container(open.class)) {
            Siblings.at_suspect(scene, &function, out);
            Missing.at_suspect(scene, &body, out);
        }
    }
}

/// Writes the most general signature above the definition, with a list for any container.
fn declare<'t>(scene: &Scene, name: &Ident, body: &Suspect<'t>, out: &mut Drafts<'t>) {
    let Some(start) = body
        .focus
        .bindings()
        .next()
        .map(|binding| binding.span.start)
    else {
        return;
    };
    let margin = scene.source.text[..start as usize].rsplit('\n').next();
    let Some(margin) = margin.filter(|margin| margin.trim().is_empty()) else {
        return;
    };
    let (mut fitter, mut context) = (body.fitter.clone(), Vec::new());
    for (unknown, letter) in unknowns(&body.types.has).iter().zip(free_names("")) {
        let args = vec![Type::Rigid(letter, u32::MAX)];
        fitter.agree(unknown, &args[0]);
        let classes = body.fitter.classes(unknown);
        context.extend(classes.map(|class| Predicate {
            class,
            args: args.clone(),
        }));
    }
    let needless = implied(scene.env, &context);
    context.retain(|predicate| !needless.contains(predicate));
    let Some(ty) = written(scene, &fitter.resolve(&body.types.has)) else {
        return;
    };
    let context = Vec::from_iter(context.iter().map(|it| TypeNames::new().predicate(it)));
    let context = match &context[..] {
        [] => String::new(),
        [only] => format!("{only} => "),
        _ => format!("({}) => ", context.join(", ")),
    };
    let line = format!("{} :: {context}{}", prefix_name(name.name), ty.text);
    (out.edit(
        "add-signature",
        &body.focus,
        vec![Edit::insert(start, format!("{line}\n{margin}"))],
    ))
    .message(format!("add the signature `{line}`"));
}
