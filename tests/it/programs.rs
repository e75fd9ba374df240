//! Runs every program in `tests/programs`, and compares what it prints with what GHC 9.0 prints.
//!
//! `NAME.out` is the expected output. `NAME.in`, if there is one, is the standard input, and
//! `NAME.exit` holds an exit status other than 0. To add a case, add its files.

use std::fs;
use std::path::Path;

use crate::harness::{Sandbox, in_repository};

/// How the program's behaviour differs from GHC's, if it does.
fn difference(program: &Path) -> Option<String> {
    let beside = |extension| fs::read_to_string(program.with_extension(extension));
    let expected = beside("out").expect("every program has its expected output");
    let status = beside("exit").map_or(0, |text| text.trim().parse().unwrap());
    let path = program.to_str().unwrap();
    let run = Sandbox::new().pipe(&["run", path], &beside("in").unwrap_or_default());
    if run.stdout == expected && run.status == Some(status) {
        return None;
    }
    let pairs = expected.lines().zip(run.stdout.lines());
    let line = pairs.take_while(|(wanted, found)| wanted == found).count();
    let [wanted, found] = [&expected, &run.stdout].map(|text| text.lines().nth(line));
    Some(format!(
        "{path}: status {:?}, line {}\n  GHC:   {wanted:?}\n  hmend: {found:?}\n{}",
        run.status,
        line + 1,
        run.stderr
    ))
}

#[test]
fn programs_behave_as_under_ghc() {
    let entries = fs::read_dir(in_repository("tests/programs")).unwrap();
    let mut programs: Vec<_> = entries.map(|entry| entry.unwrap().path()).collect();
    programs.retain(|path| path.extension().is_some_and(|it| it == "hs" || it == "lhs"));
    programs.sort();
    assert!(!programs.is_empty());
    let differences: Vec<_> = programs.iter().filter_map(|it| difference(it)).collect();
    assert!(differences.is_empty(), "{}", differences.join("\n"));
}
