//! Properties of rules on random programs, and of the reader on damaged files.

use std::sync::Arc;

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::objection::matches_in;
use super::splice::{Extents, splice};
use super::{Author, DirectiveError, Directives};
use crate::analysis::{Analysis, analysed};
use crate::report::{self, Look, Page};
use crate::types::constraint::Constraints;
use crate::types::solve::{Setting, Solver};
use crate::types::{self, Scheme, random};

/// For what random programs are made of. Each `phase 0` is given a random number.
const RULES: &str = "
x :: t1;  y :: t2;  z :: t3;
---
x : (y : z) :: t4;
phase 0
t3 == [a] : 1
constraints y
phase 0
t1 == t2 : 2
t4 == [t1] : 3
constraints x
a == t2 : 4

x :: a;  xs :: t;
---
x : xs :: [a];
phase 0
t == [a] : 5

f :: t1;  xs :: t2;
---
map f xs :: t3;
phase 0
t3 == [b] : 6
constraints xs
phase 0
t2 == [a] : 7
constraints f
t1 == a -> b : 8

x :: t1;  y :: t2;
---
x + y :: t3;
phase 0
t1 == t2 : 9
t2 == t3 : 10

x :: t1;  y :: t2;
---
x == y :: Bool;
phase 0
Eq t1 : 11
t1 == t2 : 12

c :: t1;  x :: t2;  y :: t3;
---
if c then x else y :: t4;
phase 0
t2 == t3 : 13
phase 0
t1 == Bool : 14
t4 == t2 : 15

f :: t1;  x :: t2;
---
f x :: t3;
phase 0
t1 == a -> t3 : 16
phase 0
a == t2 : 17
";

const SAMPLES: [&str; 3] = [
    include_str!("../../prelude/Prelude.type"),
    include_str!("../../tests/directives/Parsers.type"),
    RULES,
];

fn read(text: &str, within: &Analysis) -> (Directives, Vec<DirectiveError>) {
    let within = (&within.resolved.scope, &within.checked.env);
    Directives::read(text, Author::User, within)
}

/// For each unit up to the first that fails: the schemes of its names, or none.
fn typings(units: &[Constraints], analysis: &Analysis) -> Vec<Option<Vec<String>>> {
    let mut solver = Solver::<bool>::new(Setting {
        env: &analysis.checked.env,
        extensions: analysis.resolved.module.extensions,
        defaults: None,
    });
    for (index, unit) in (0..).zip(units) {
        solver.unit(index, unit, &[]);
        if !solver.failures.is_empty() {
            return vec![None; index as usize + 1];
        }
    }
    solver.finish();
    let show = |scheme: Arc<Scheme>| report::show_scheme(&scheme);
    let schemes = |unit: &Constraints| {
        let each = unit
            .defines()
            .map(|name| solver.scheme(name, true).map(show));
        each.collect::<Option<_>>()
            .filter(|_| solver.failures.is_empty())
    };
    units.iter().map(schemes).collect()
}

#[test]
fn rules_and_phases_change_no_verdict_and_no_type() {
    let (mut matched, mut well_typed, seeds) = (0, 0, 600);
    for seed in 0..seeds {
        let text = random::program(seed);
        let analysis = analysed(&text);
        let phased = (RULES.split("phase 0").zip(1..))
            .map(|(part, index)| format!("{part}phase {}", (seed * index * 7 + seed / index) % 10));
        let (directives, errors) = read(&phased.collect::<String>(), &analysis);
        assert!(errors.is_empty(), "{errors:?}");
        let rules: Vec<_> = directives.rules.iter().map(|r| (r, Author::User)).collect();
        let (module, env) = (&analysis.resolved.module, &analysis.checked.env);
        let plain = types::generate::values(env, module.extensions, &module.values);
        let directed = plain.iter().map(|unit| {
            let extents = Extents::of(unit);
            let matches = matches_in((unit, &extents), &rules, module);
            matched += matches.len() as u64;
            splice(unit, &extents, &matches).unit
        });
        let directed: Vec<_> = directed.collect();
        let expected = typings(&plain, &analysis);
        assert_eq!(typings(&directed, &analysis), expected, "{text}");
        well_typed += u64::from(analysis.is_sound());
    }
    assert!(matched > 2 * seeds, "only {matched} matches");
    assert!((seeds / 5..seeds * 4 / 5).contains(&well_typed));
}

const DAMAGE: &[&str] = &[
    "",
    "\n",
    "\n  ",
    "\t",
    ":",
    "::",
    "==",
    ";",
    ",",
    "@",
    "@@",
    "@x.",
    "(",
    ")",
    "[",
    "---\n",
    "--",
    "{-",
    "-}",
    "\"",
    "'",
    "`",
    "\\",
    "_",
    "=>",
    "x",
    "t1",
    "Maybe",
    "Eq a",
    "expr",
    "phase ",
    "constraints ",
    "siblings ",
    "99999",
    "é",
    "名",
    "\u{a0}",
    "\x1b",
    "\x0c",
    "\r",
];

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 600,
        rng_seed: RngSeed::Fixed(6),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn a_damaged_file_gets_errors_that_lie_in_it(
        sample in prop::sample::select(&SAMPLES[..]),
        start in any::<prop::sample::Index>(),
        changes in prop::collection::vec((0..400usize, 0..6usize, prop::sample::select(DAMAGE)), 1..4),
    ) {
        let paragraphs: Vec<&str> = sample.split_inclusive("\n\n").collect();
        let from = &paragraphs[start.index(paragraphs.len())..];
        let mut text: Vec<char> = from.concat().chars().take(400).collect();
        for (at, length, damage) in changes {
            let at = at % (text.len() + 1);
            text.splice(at..text.len().min(at + length), damage.chars());
        }
        let text = String::from_iter(text);
        let library = analysed(include_str!("../../tests/directives/Parsers.hs"));
        for error in read(&text, &library).1 {
            prop_assert!(text.get(error.span.range()).is_some(), "{error:?}");
            let look = Look { width: 80, colour: false };
            let error = report::directive_error(&error, &text);
            let shown = Page::new(Some("a.type"), &text).diagnostic(&error, look);
            prop_assert!(!shown.contains(|c: char| c.is_control() && c != '\n'));
        }
    }
}
