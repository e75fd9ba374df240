//! Fixity, binding groups and the scope of the prompt. `tests/verdicts/` has the static errors.

use super::*;
use crate::source::Edit;
use crate::syntax::ast::{ExprKind, PatternKind};
use crate::syntax::visit::Node;
use crate::syntax::{Options, parse_module};

fn resolved(text: &str, name: &str, outer: &Scope) -> (Module, Resolution) {
    let mut module = parse_module(text, Options::default()).unwrap();
    let resolution = resolve(&mut module, Symbol::new(name), outer, &[]);
    (module, resolution)
}

/// The last line, with brackets around each application of an operator.
fn bracketed(line: &str) -> Option<String> {
    let fixities = "infixl 6 +; infixl 7 *; infixr 5 ++; infix 4 ==; (+), (*), (++), (==), a :: ()";
    let text = format!("{fixities}\n((+), (*), (++), (==), a) = ()\n{line}");
    let (module, resolution) = resolved(&text, "M", &Scope::default());
    let mut marks = Vec::new();
    Node::Module(&module).walk(&mut |node| {
        let is_operation = match node {
            Node::Expr(expr) => matches!(expr.kind, ExprKind::Binary(..) | ExprKind::Negate(_)),
            Node::Pattern(pattern) => matches!(pattern.kind, PatternKind::Con(..)),
            _ => false,
        };
        if let Some(span) = node.span().filter(|_| is_operation) {
            marks.extend([Edit::insert(span.start, "‹"), Edit::insert(span.end, "›")]);
        }
    });
    let marked = Edit::apply(&marks, &text);
    (resolution.errors.is_empty()).then(|| marked.lines().last().unwrap().to_owned())
}

#[test]
fn operators_group_by_their_fixities() {
    let cases = [
        "x = ‹‹a + ‹a * a›› + a›",
        "x = ‹a ++ ‹a : ‹a + a›››",
        "x = ‹‹-‹a * a›› + a›",
        "x = ‹a == ‹-a››",
        "x = (‹a * a› +)",
        "x = (++ ‹a ++ a›)",
        "f (‹b : ‹c : d››) = b",
        "f (+) = ‹‹a + a› * a›",
        "x = ‹a % ‹a % a›› where { infixr 1 %; (%) = a }",
    ];
    for marked in cases {
        assert_eq!(bracketed(&marked.replace(['‹', '›'], "")).unwrap(), marked);
    }
    for clash in [
        "x = a == a == a",
        "x = a * -a",
        "x = (a + a *)",
        "b : c % d = a",
    ] {
        assert_eq!(bracketed(clash), None, "{clash}");
    }
}

fn groups(text: &str) -> Vec<Vec<usize>> {
    resolved(text, "M", &Scope::default()).0.values.groups
}

#[test]
fn a_group_comes_after_those_that_it_needs() {
    assert_eq!(
        groups("a = b\nb = c\nc = b d\nd = ()"),
        [vec![3], vec![1, 2], vec![0]]
    );
    assert_eq!(groups("a = let b = a in b\nb = \\a -> a"), [[0], [1]]);
    assert_eq!(groups("a = b\n(b, c) = (c, a)"), [[0, 1]]);
}

#[test]
fn a_signature_breaks_a_cycle() {
    assert_eq!(groups("a :: ()\na = b\nb = a"), [[1], [0]]);
    assert_eq!(groups("b = a\na :: ()\na = ()"), [[1], [0]]);
}

#[test]
fn a_long_chain_of_definitions_needs_no_stack() {
    let link = |n| format!("f{n} = f{}\n", (n + 1) % 50_000);
    assert_eq!(groups(&(0..50_000).map(link).collect::<String>()).len(), 1);
}

#[test]
fn at_the_prompt_the_latest_definition_wins() {
    let (_, first) = resolved("a = (); b = ()", "One", &Scope::default());
    let (_, second) = resolved("a = b", "Two", &first.scope);
    let module = |name| {
        let entity = second
            .scope
            .lookup(Namespace::Value, (None, Symbol::new(name)));
        entity.unwrap().global.module.as_str()
    };
    assert!(second.errors.is_empty());
    assert_eq!([module("a"), module("b")], ["Two", "One"]);
}
