//! Recognises guards that cover all values with no `otherwise`, such as `x < y`, `x == y`, `x > y`.

use rustc_hash::FxHashMap;

use crate::syntax::ast::{Expr, ExprKind, Rhs, Statement, StatementKind};
use crate::syntax::visit::bare;

const BELOW: u8 = 1;
const EQUAL: u8 = 2;
const ABOVE: u8 = 4;
const ALL: u8 = BELOW | EQUAL | ABOVE;

/// What a guard asks about, as it is written: two things to compare, or one test.
type Question<'t> = (&'t str, &'t str);

pub fn complete(rhs: &Rhs, text: &str) -> bool {
    let mut covered = FxHashMap::default();
    rhs.branches.iter().any(|branch| {
        let [
            Statement {
                kind: StatementKind::Expr(test),
                ..
            },
        ] = &branch.guards[..]
        else {
            return false;
        };
        let (question, answers) = accepted(test, text);
        let all: &mut u8 = covered.entry(question).or_default();
        *all |= answers;
        *all == ALL
    })
}

/// The answers to its question that make a test true. A plain test counts truth as `EQUAL`.
fn accepted<'t>(test: &Expr, text: &'t str) -> (Question<'t>, u8) {
    let written = |expr: &Expr| bare(expr).span.of(text);
    let plain = ((written(test), ""), EQUAL);
    match &bare(test).kind {
        ExprKind::App(function, args) => match (library_name(function), &args[..]) {
            ("not", [inner]) => {
                let (question, answers) = accepted(inner, text);
                (question, ALL - answers)
            }
            ("even", [number]) => (("even", written(number)), EQUAL),
            ("odd", [number]) => (("even", written(number)), ALL - EQUAL),
            _ => plain,
        },
        ExprKind::Binary(left, operator, right) => {
            let (left, right) = (written(left), written(right));
            let (below, above) = if left <= right {
                (BELOW, ABOVE)
            } else {
                (ABOVE, BELOW)
            };
            let answers = match library_name(operator) {
                "<" => below,
                "<=" => below | EQUAL,
                "==" => EQUAL,
                "/=" => below | above,
                ">=" => above | EQUAL,
                ">" => above,
                _ => return plain,
            };
            ((left.min(right), left.max(right)), answers)
        }
        _ => plain,
    }
}

/// Empty for anything but a variable of the library.
fn library_name(expr: &Expr) -> &'static str {
    match &expr.kind {
        ExprKind::Var(name) if name.global().is_some_and(|it| it.is_library()) => {
            name.name.as_str()
        }
        _ => "",
    }
}
