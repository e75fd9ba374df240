//! Syntax slips and scope errors: each gets its message, and its first suggestion mends it.
//!
//! `tests/slips/` has a file for each family. A case starts with a line `=== title`, and
//! `⟦written¦meant⟧` marks each place where the slip differs from the program that was meant.

use std::fs;

use serde_json::Value;

use crate::harness::{Sandbox, in_repository};

/// One side of each `⟦written¦meant⟧`: 0 or 1.
fn side(marked: &str, side: usize) -> String {
    let pieces = marked.split(['⟦', '⟧']).enumerate();
    let chosen = pieces.map(|(index, piece)| match index % 2 {
        0 => piece,
        _ => piece.split('¦').nth(side).unwrap(),
    });
    chosen.collect()
}

fn apply(suggestion: &Value, source: &str) -> String {
    let offset = |line: &Value, column: &Value| {
        let [line, column] = [line, column].map(|n| n.as_u64().unwrap() as usize - 1);
        let start: usize = source.split_inclusive('\n').take(line).map(str::len).sum();
        let before = source[start..].chars().take(column);
        start + before.map(char::len_utf8).sum::<usize>()
    };
    let mut mended = source.to_owned();
    for edit in suggestion["edits"].as_array().into_iter().flatten().rev() {
        let span = &edit["span"];
        let range = offset(&span[0], &span[1])..offset(&span[2], &span[3]);
        mended.replace_range(range, edit["text"].as_str().unwrap());
    }
    mended
}

fn family(name: &str) {
    let text = fs::read_to_string(in_repository(&format!("tests/slips/{name}.txt"))).unwrap();
    let cases = text.split("=== ").skip(1);
    let cases: Vec<_> = cases.map(|case| case.split_once('\n').unwrap()).collect();
    let file = |title: &str| format!("{}.hs", title.replace([' ', ','], "-"));
    let files: Vec<String> = cases.iter().map(|case| file(case.0)).collect();
    let sandbox = Sandbox::new();
    for (file, (_, marked)) in files.iter().zip(&cases) {
        sandbox.write(file, side(marked, 0));
    }
    let check = |flags: &[&str]| {
        let files = files.iter().map(String::as_str);
        let run = sandbox.run(&flags.iter().copied().chain(files).collect::<Vec<_>>());
        run.stdout + &run.stderr
    };
    let reports = check(&["check", "--json"]);
    assert_eq!(reports.lines().count(), cases.len(), "{reports}");
    let mut misses = String::new();
    for (report, (title, marked)) in reports.lines().zip(&cases) {
        let report: Value = serde_json::from_str(report).unwrap();
        let mended = apply(
            &report["diagnostics"][0]["suggestions"][0],
            &side(marked, 0),
        );
        if mended != side(marked, 1) {
            misses += &format!("=== {title}\n{mended}");
        }
    }
    assert!(misses.is_empty(), "the first suggestions give:\n{misses}");
    insta::assert_snapshot!(name, check(&["check"]));
}

macro_rules! families {
    ($($name:ident)*) => {
        $(#[test]
        fn $name() {
            family(stringify!($name));
        })*
    };
}

families!(brackets declarations definitions habits imports indentation keywords operators);
families!(parameters quotes signs spelling typography);
