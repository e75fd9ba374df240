//! A function that is often mistaken for another, as `.type` files list them: `:` for `++`.

use super::Family;
use crate::repair::draft::Drafts;
use crate::repair::scene::{Scene, Suspect};
use crate::source::Edit;
use crate::syntax::ast::ExprKind;
use crate::syntax::{Global, Symbol};

pub struct Siblings;

impl Family for Siblings {
    fn at_suspect<'t>(&self, scene: &Scene<'t>, at: &Suspect<'t>, out: &mut Drafts<'t>) {
        let Some(ExprKind::Var(name) | ExprKind::Con(name)) = at.focus.kind() else {
            return;
        };
        let Some(own) = name.global() else {
            return;
        };
        for sibling in siblings(scene, own)
            .into_iter()
            .filter_map(|s| scene.named(s))
        {
            let text = match at.focus.is_operator() {
                true => sibling.infix(),
                false => sibling.text.clone(),
            };
            let offer = out.edit(
                "sibling",
                &at.focus,
                vec![Edit::replace(at.focus.span(), text)],
            );
            let offer = offer.detail(sibling.name.as_str());
            if let Some(call) = at.focus.parent().filter(|_| at.focus.is_operator()) {
                offer.or_blaming("call", call);
            }
        }
    }
}

fn siblings(scene: &Scene, own: Global) -> Vec<Global> {
    let lines = include_str!("../../../prelude/Prelude.type").lines();
    let groups = lines.filter_map(|line| line.strip_prefix("siblings "));
    let groups = groups.map(|group| group.split(',').map(str::trim).collect::<Vec<_>>());
    let groups = groups.filter(|group| own.is_library() && group.contains(&own.name.as_str()));
    let others = groups.flatten().filter(|&name| name != own.name.as_str());
    let found = others.filter_map(|name| match name {
        ":" => Some(Global::base(":")),
        _ => (scene.source.scope.values_named(Symbol::new(name)).next()).map(|e| e.global),
    });
    found.collect()
}
