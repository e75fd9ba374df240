//! A literal of the wrong sort: `'a'` for `"a"`, `"1"` for `1`, `[]` for `0`.

use super::Family;
use crate::repair::draft::Drafts;
use crate::repair::focus::Focus;
use crate::repair::scene::{Scene, Suspect, neutral};
use crate::repair::splice::{Code, Level};
use crate::source::Edit;
use crate::syntax::ast::{ExprKind, Literal, PatternKind};
use crate::syntax::visit::Node;

pub struct Literals;

impl Family for Literals {
    fn at_suspect<'t>(&self, scene: &Scene<'t>, at: &Suspect<'t>, out: &mut Drafts<'t>) {
        let text = scene.text(at.focus.span());
        let literal = match at.focus.node() {
            Node::Expr(expr) => match &expr.kind {
                ExprKind::Literal(literal) => Some(literal),
                _ => None,
            },
            Node::Pattern(pattern) => match &pattern.kind {
                PatternKind::Literal(literal) => Some(literal),
                _ => None,
            },
            _ => return,
        };
        for (detail, new) in literal.map_or_else(Vec::new, |literal| respell(literal, text)) {
            out.replace("respell-literal", &at.focus, &Code::atom(new))
                .detail(detail);
        }
        let empty = [
            "[]", "[[]]", "0", "0.0", "\"\"", "()", "False", "Nothing", "' '",
        ];
        let constant = literal.is_some()
            || matches!(at.focus.kind(), Some(ExprKind::Con(_)))
                && at.types.has.as_function().is_none();
        let Some(new) = neutral(&at.fitter, &at.types.wants) else {
            return;
        };
        if empty.contains(&text) || constant {
            let kind = if empty.contains(&text) {
                "other-neutral"
            } else {
                "neutral-for-constant"
            };

            match at.focus.value_defined().filter(|_| new.text == "id") {
                Some(name) => {
                    let edits = vec![
                        Edit::insert(name.span.end, " x"),
                        Edit::replace(at.focus.outer(), "x"),
                    ];
                    out.edit(kind, &at.focus, edits)
                        .detail("identity")
                        .message(format!("define `{} x = x`", name.name))
                }
                None => out.replace(kind, &at.focus, &new),
            };
            for (_, other) in [("0", "1"), ("False", "True")]
                .iter()
                .filter(|pair| pair.0 == new.text)
            {
                out.replace(kind, &at.focus, &Code::atom(*other))
                    .detail("one");
            }
        } else if matches!(at.focus.kind(), Some(ExprKind::Var(name)) if name.global().is_none()) {
            out.replace("neutral-for-name", &at.focus, &new);
        }
    }

    fn nearby<'t>(&self, scene: &Scene<'t>, at: &Focus<'t>, out: &mut Drafts<'t>) {
        match at.kind() {
            Some(ExprKind::Negate(operand)) if at.outer() != at.span() => {
                let operand = scene.source.code(operand).at(Level::ATOM);
                out.replace(
                    "subtract",
                    at,
                    &Code::new(format!("subtract {operand}"), Level::CALL),
                );
            }
            Some(ExprKind::Binary(_, dot, digits))
                if scene.text(dot.span) == "."
                    && dot.span.end == digits.span.start
                    && scene
                        .text(digits.span)
                        .starts_with(|c: char| c.is_ascii_digit()) =>
            {
                (out.edit(
                    "leading-zero",
                    &at.part(dot),
                    vec![Edit::replace(dot.span, "0.")],
                ))
                .message("write a 0 before the decimal point");
            }
            _ => {}
        }
    }
}

/// The same characters as a literal of another sort.
fn respell(literal: &Literal, text: &str) -> Vec<(&'static str, String)> {
    let quoted = text.get(1..text.len() - 1).unwrap_or_default();
    let is_number =
        |text: &str| text.starts_with(|c: char| c.is_ascii_digit()) && text.parse::<f64>().is_ok();
    let mut all = Vec::new();
    match literal {
        Literal::Char(_) => {
            let inner = quoted.replace("\\'", "'").replace('"', "\\\"");
            all.push(("char-to-string", format!("\"{inner}\"")));
        }
        Literal::String(letters) if letters.len() == 1 => {
            let inner = quoted.replace("\\\"", "\"").replace('\'', "\\'");
            all.push(("string-to-char", format!("'{inner}'")));
        }
        Literal::String(_) => {}
        Literal::Integer(_) | Literal::Fraction { .. } => {
            all.push(("quote", format!("\"{text}\"")));
            all.extend((text.len() == 1).then(|| ("quote", format!("'{text}'"))));
            let whole = text.trim_end_matches('0').strip_suffix('.');
            all.extend(whole.map(|whole| ("whole-number", whole.to_owned())));
            return all;
        }
    }
    if is_number(quoted) || matches!(quoted, "True" | "False") {
        all.push(("unquote", quoted.to_owned()));
    }
    all
}
