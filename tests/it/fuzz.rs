//! Seeded mutations of our own samples, and texts at the limits: `check` answers each in form.
//!
//! `HMEND_FUZZ_SEED` and `HMEND_FUZZ_CASES` make a different or a longer run.

use std::fs;

use proptest::prelude::Rng;
use proptest::test_runner::{RngAlgorithm, TestRng};
use serde_json::Value;

use crate::harness::{Sandbox, diagnostics, in_repository};

const PIECES: &str = "( ) [ ] { } , ; ` ' \" \\ | = -> <- => :: .. @ ~ ! - _ : {- -} -- # \n \t \r\n \
    do let in where of if then else case data type class instance import module deriving infixl \
    x X M.x 0 1.5 'a' () é “ – → \u{a0} \u{200b} \0 😀";

fn setting(name: &str, usual: u64) -> u64 {
    std::env::var(name).map_or(usual, |value| value.parse().unwrap())
}

/// The cases of `tests/slips/` and `tests/verdicts/`, and the example scripts.
fn samples() -> Vec<String> {
    let mut samples = Vec::new();
    for folder in ["tests/slips", "tests/verdicts", "scripts/examples"] {
        let entries = fs::read_dir(in_repository(folder)).unwrap();
        let mut paths: Vec<_> = entries.map(|entry| entry.unwrap().path()).collect();
        paths.sort();
        for text in paths.iter().flat_map(fs::read_to_string) {
            let cases = text.split("=== ").filter_map(|case| case.split_once('\n'));
            samples.extend(cases.map(|case| case.1.replace(['⟦', '¦', '⟧'], "")));
        }
    }
    samples
}

fn mutate(text: &str, rng: &mut TestRng) -> String {
    let mut below = |bound: usize| rng.next_u32() as usize % bound;
    let pieces: Vec<&str> = PIECES.split(' ').collect();
    let mut parts: Vec<&str> = text
        .split_inclusive(|c: char| !c.is_alphanumeric())
        .collect();
    parts.push("\n");
    for _ in 0..=below(3) {
        let (at, other) = (below(parts.len()), below(parts.len()));
        match below(8) {
            0 | 1 => parts[at] = "",
            2 | 3 => drop(parts.splice(at..at, [pieces[below(pieces.len())], " "])),
            4 => parts[at] = pieces[below(pieces.len())],
            5 => parts.swap(at, other),
            6 => parts.insert(at, parts[other]),
            _ => parts.truncate(at.max(other) + 1),
        }
    }
    parts.concat()
}

/// Whether every span within a report lies in the text, and ends no sooner than it starts.
fn spans_fit(report: &Value, lines: &[&str]) -> bool {
    let fits = |span: &Value| {
        let [line, column, end_line, end_column] =
            [0, 1, 2, 3].map(|i| span[i].as_u64().unwrap() as usize);
        let width = |line: usize| lines.get(line - 1).map_or(0, |text| text.chars().count());
        (line, column) <= (end_line, end_column)
            && end_line <= lines.len()
            && end_column <= width(end_line) + 1
    };
    match report {
        Value::Array(items) => items.iter().all(|item| spans_fit(item, lines)),
        Value::Object(fields) => fields.iter().all(|(name, value)| match name.as_str() {
            "span" => fits(value),
            _ => spans_fit(value, lines),
        }),
        _ => true,
    }
}

#[test]
fn mutants_get_an_answer() {
    let seed = setting("HMEND_FUZZ_SEED", 1).to_le_bytes().repeat(4);
    let mut rng = TestRng::from_seed(RngAlgorithm::ChaCha, &seed);
    let (samples, sandbox) = (samples(), Sandbox::new());
    for _ in 0..setting("HMEND_FUZZ_CASES", 600).div_ceil(100) {
        let mut files = Vec::new();
        for index in 0..100 {
            let text = mutate(&samples[rng.next_u32() as usize % samples.len()], &mut rng);
            let (name, text) = match index % 10 {
                0 => (
                    format!("{index}.lhs"),
                    format!("> {}", text.replace('\n', "\n> ")),
                ),
                _ => (format!("{index}.hs"), text),
            };
            sandbox.write(&name, &text);
            files.push((name, text));
        }
        let names = files.iter().map(|file| file.0.as_str());
        let run = sandbox.run(
            &["check", "--json"]
                .into_iter()
                .chain(names)
                .collect::<Vec<_>>(),
        );
        let mut reports = run.stdout.lines();
        for (name, text) in &files {
            let report = reports.next().filter(|_| run.stderr.is_empty());
            let report = report.map_or_else(|| alone(&sandbox, name, text), str::to_owned);
            assert!(!report.contains("a fault of its own"), "{text}\n{report}");
            let report: Value = serde_json::from_str(&report).unwrap();
            let lines: Vec<&str> = text.split('\n').collect();
            assert!(spans_fit(&report, &lines), "{text}\n{report}");
        }
    }
}

/// Checks one file by itself, to find which of a batch is at fault.
fn alone(sandbox: &Sandbox, name: &str, text: &str) -> String {
    let run = sandbox.run(&["check", "--json", name]);
    assert!(
        matches!(run.status, Some(0 | 1)) && run.stderr.is_empty(),
        "{text}\n{run:?}"
    );
    run.stdout
}

#[test]
fn extreme_nesting_is_a_limit() {
    let nested = |open: &str, inside: &str, close: &str| {
        [
            open.repeat(200_000),
            inside.to_owned(),
            close.repeat(200_000),
        ]
        .concat()
    };
    let texts = [
        format!("x = {}", nested("(", "1", ")")),
        format!("x = 1{}", " + 1".repeat(100_000)),
        format!("x :: {}", nested("[", "a", "]")),
        format!("f {} = 1", nested("(", "a", ")")),
        format!("{} = 1", nested("(", "f a", ") b")),
        format!("x = id{}", " id".repeat(100_000)),
    ];
    for text in texts {
        let kinds: Vec<Value> = diagnostics(&text)
            .iter()
            .map(|d| d["kind"].clone())
            .collect();
        assert_eq!(kinds, ["limit"], "{}", &text[..20]);
    }
}

#[test]
fn what_is_long_or_within_the_limit_is_accepted() {
    let texts = [
        format!("x = {}(){}", "(".repeat(3_990), ")".repeat(3_990)),
        format!("x = True{}", " && True".repeat(3_990)),
        format!("x = [(){}]", ", ()".repeat(50_000)),
        format!("main = do\n{}", "  return ()\n".repeat(10_000)),
    ];
    for text in texts {
        assert_eq!(diagnostics(&text), [] as [Value; 0], "{}", &text[..20]);
    }
}
