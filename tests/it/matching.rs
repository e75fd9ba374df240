//! Random tables of patterns mean what the Report says: top to bottom, and left to right.

use proptest::prelude::*;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;

use crate::harness::{Sandbox, diagnostics, prompt};

/// The constructor with n fields is the nth.
const CONSTRUCTORS: [&str; 3] = ["A", "B", "C"];
const DECLARATIONS: &str =
    "{-# LANGUAGE BangPatterns #-}\nimport Control.Exception\ndata T = A | B T | C T T\n";

#[derive(Clone, Debug)]
enum Pattern {
    Any,
    Con(Vec<Pattern>),
    Bang(Box<Pattern>),
    Lazy(Box<Pattern>),
}

#[derive(Clone)]
enum Value {
    Bottom,
    Con(Vec<Value>),
}

/// Two patterns, and the value of the guard if there is one.
type Row = ([Pattern; 2], Option<bool>);

fn tables() -> Vec<Vec<Row>> {
    let above = |inner: BoxedStrategy<Pattern>| {
        let con = prop::collection::vec(inner, 0..3).prop_map(Pattern::Con);
        let plain = prop_oneof![2 => Just(Pattern::Any), 3 => con].boxed();
        prop_oneof![
            12 => plain.clone(),
            1 => plain.clone().prop_map(|it| Pattern::Bang(it.into())),
            1 => plain.prop_map(|it| Pattern::Lazy(it.into())),
        ]
    };
    let pattern = above(above(Just(Pattern::Any).boxed()).boxed());
    let row = (
        [pattern.clone(), pattern],
        prop::option::weighted(0.2, any::<bool>()),
    );
    let all = prop::collection::vec(prop::collection::vec(row, 1..8), 80);
    all.new_tree(&mut TestRunner::deterministic())
        .unwrap()
        .current()
}

/// The values that are built from these parts by one constructor.
fn values(parts: &[Value]) -> Vec<Value> {
    let mut all = vec![Value::Con(Vec::new())];
    for first in parts {
        all.push(Value::Con(vec![first.clone()]));
        all.extend(
            parts
                .iter()
                .map(|it| Value::Con(vec![first.clone(), it.clone()])),
        );
    }
    all
}

/// None if the match does not end.
fn matches(patterns: &[Pattern], values: &[Value]) -> Option<bool> {
    for (pattern, value) in patterns.iter().zip(values) {
        let fits = match (pattern, value) {
            (Pattern::Any | Pattern::Lazy(_), _) => true,
            (_, Value::Bottom) => return None,
            (Pattern::Bang(inner), _) => matches(&[*inner.clone()], std::slice::from_ref(value))?,
            (Pattern::Con(own), Value::Con(parts)) => {
                own.len() == parts.len() && matches(own, parts)?
            }
        };
        if !fits {
            return Some(false);
        }
    }
    Some(true)
}

/// The number of the row that is taken, `-` for none, or `!`.
fn outcome(table: &[Row], args: &[Value]) -> char {
    for (digit, (patterns, guard)) in ('0'..).zip(table) {
        match matches(patterns, args) {
            None => return '!',
            Some(true) if *guard != Some(false) => return digit,
            Some(_) => {}
        }
    }
    '-'
}

fn pairs(values: &[Value]) -> impl Iterator<Item = [Value; 2]> {
    values
        .iter()
        .flat_map(|a| values.iter().map(|b| [a.clone(), b.clone()]))
}

fn applied<T>(parts: &[T], write: fn(&T) -> String) -> String {
    let parts: Vec<_> = parts.iter().map(write).collect();
    format!("({} {})", CONSTRUCTORS[parts.len()], parts.join(" "))
}

fn pattern_text(pattern: &Pattern) -> String {
    match pattern {
        Pattern::Any => "_".into(),
        Pattern::Con(parts) => applied(parts, pattern_text),
        Pattern::Bang(inner) => format!("(!{})", pattern_text(inner)),
        Pattern::Lazy(inner) => format!("(~{})", pattern_text(inner)),
    }
}

fn value_text(value: &Value) -> String {
    match value {
        Value::Bottom => "undefined".into(),
        Value::Con(parts) => applied(parts, value_text),
    }
}

fn equations(name: &str, table: &[Row]) -> String {
    let equation = |(digit, (patterns, guard)): (char, &Row)| {
        let [first, second] = patterns.each_ref().map(pattern_text);
        let guard = guard.map_or(String::new(), |holds| format!("| 0 < {}", u8::from(holds)));
        format!("{name} {first} {second} {guard} = '{digit}'\n")
    };
    ('0'..).zip(table).map(equation).collect()
}

#[test]
fn a_table_takes_its_first_matching_row_and_evaluates_no_more() {
    let (tables, nil) = (tables(), Value::Con(Vec::new()));
    let mut args = values(&[Value::Bottom, nil.clone(), Value::Con(vec![nil])]);
    args.push(Value::Bottom);
    let (mut source, mut expected) = (DECLARATIONS.to_owned(), String::new());
    for (n, table) in tables.iter().enumerate() {
        source += &format!("{}f{n} _ _ = '-'\n", equations(&format!("f{n}"), table));
        expected.extend(pairs(&args).map(|pair| outcome(table, &pair)));
    }
    let names: Vec<_> = (0..tables.len()).map(|n| format!("f{n}")).collect();
    let written: Vec<_> = args.iter().map(value_text).collect();
    source += &format!(
        "args = [{}]\nmain = mapM_ attempt [f a b | f <- [{}], a <- args, b <- args]\n\
         attempt c = (evaluate c `catch` \\(ErrorCall _) -> pure '!') >>= putChar\n",
        written.join(", "),
        names.join(", ")
    );
    let run = Sandbox::new().with("a.hs", source).run(&["run", "a.hs"]);
    assert_eq!(run.stdout, expected);
}

#[test]
fn warnings_tell_exactly_what_is_missing_or_unreachable() {
    let args = values(&values(&[Value::Con(Vec::new())]));
    let (mut source, mut expected) = (DECLARATIONS.to_owned(), Vec::new());
    for (n, mut table) in tables().into_iter().enumerate() {
        table.iter_mut().for_each(|row| row.1 = None);
        let first_line = source.lines().count() + 1;
        source += &equations(&format!("f{n}"), &table);
        let taken: String = pairs(&args).map(|pair| outcome(&table, &pair)).collect();
        expected.extend(taken.contains('-').then_some(first_line));
        let rows = ('0'..).zip(first_line..).take(table.len());
        expected.extend(rows.filter(|row| !taken.contains(row.0)).map(|row| row.1));
    }
    let found = diagnostics(&source);
    let lines: Vec<_> = found.iter().map(|it| it["span"][0].clone()).collect();
    assert_eq!(lines, expected);
}

#[test]
fn a_pattern_binding_at_the_prompt_is_overloaded() {
    let lines = "(q, r) = 7 `divMod` 2\nreplicate q 'x'\nr + 2 ^ 70\n(a, b) = (1 : b, 2 : a)\nmap (/ 2) (take 3 a)\n";
    assert_eq!(
        prompt(lines),
        "\"xxx\"\n1180591620717411303425\n[0.5,1.0,0.5]\n"
    );
}
