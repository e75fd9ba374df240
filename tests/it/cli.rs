//! The contract of the command line: its forms, its streams and its exit statuses.

use std::io::{Read, Write};
use std::process::Stdio;

use crate::harness::Sandbox;

#[test]
fn wrong_usage_and_unreadable_files_give_2() {
    let sandbox = Sandbox::new();
    for args in [
        &["--nonsense"][..],
        &["check"],
        &["run"],
        &["--heap", "lots"],
        &["fix", "--pick", "0", "a.hs"],
        &["a.hs", "check", "b.hs"],
        &["missing.hs"],
        &["-e", "1", "missing.hs"],
        &["run", "missing.hs"],
        &["check", "missing.hs"],
        &["check", "."],
        &["fix", "missing.hs"],
    ] {
        let run = sandbox.run(args);
        assert_eq!((run.status, &*run.stdout), (Some(2), ""), "{args:?}");
        assert!(run.stderr.starts_with("error: "), "{args:?}");
    }
}

const SWAPPED: &str = "x = map [1,2,3] show\n";
const MENDED: &str = "x = map show [1,2,3]\n";

#[test]
fn expressions_print_their_values_in_the_scope_of_a_file() {
    let sandbox = Sandbox::new().with("a.hs", "double x = 2 * x\n");
    let run = sandbox.run(&["-e", "double 21", "-e", "-it", "-e", "not", "a.hs"]);
    assert_eq!(run.stdout, "42\n-42\nnot :: Bool -> Bool\n");
    assert_eq!((run.status, &*run.stderr), (Some(0), ""));
}

#[test]
fn an_error_or_a_failure_gives_1_and_goes_to_stderr() {
    let sandbox = Sandbox::new()
        .with("typo.hs", SWAPPED)
        .with("hole.hs", "main = print (1 + _)\n")
        .with("nomain.hs", "x = 1\n")
        .with("fails.hs", "main = print (head \"\")\n");
    for args in [
        &["-e", "not 'x'"][..],
        &["-e", "1 +"],
        &["-e", "1 `div` 0", "-e", "2"],
        &["-e", "1", "typo.hs"],
        &["run", "typo.hs"],
        &["run", "hole.hs"],
        &["run", "nomain.hs"],
        &["run", "fails.hs"],
    ] {
        let run = sandbox.run(args);
        assert_eq!((run.status, &*run.stdout), (Some(1), ""), "{args:?}");
        assert!(run.stderr.starts_with("error: "), "{args:?}");
    }
    assert!(
        sandbox
            .run(&["run", "fails.hs"])
            .stderr
            .contains("fails.hs:1:")
    );
    assert_eq!(sandbox.run(&["check", "nomain.hs"]).status, Some(0));
    assert_eq!(sandbox.run(&["check", "hole.hs"]).status, Some(1));
}

#[test]
fn a_program_gets_its_arguments_and_its_input_and_chooses_its_status() {
    let source = "import System.Environment\nimport System.Exit\n\
        main = getArgs >>= print >> getLine >>= putStr >> exitWith (ExitFailure 7)\n";
    let sandbox = Sandbox::new().with("a.hs", source);
    let run = sandbox.pipe(
        &[
            "--heap", "1G", "run", "--stack", "64", "a.hs", "--help", "--", "b c",
        ],
        "line\n",
    );
    assert_eq!(run.stdout, "[\"--help\",\"--\",\"b c\"]\nline");
    assert_eq!(run.status, Some(7));
}

#[test]
fn many_files_come_back_in_the_order_given() {
    let sandbox = Sandbox::new();
    let names: Vec<_> = (0..24).rev().map(|n| format!("{n}.hs")).collect();
    for (index, name) in names.iter().enumerate().filter(|(index, _)| *index != 5) {
        let padding: String = (0..index % 3 * 100)
            .map(|n| format!("f{n} = ()\n"))
            .collect();
        sandbox.write(name, padding + [MENDED, SWAPPED][index % 2]);
    }
    let names: Vec<_> = names.iter().map(String::as_str).collect();
    let run = sandbox.run(&[&["check", "--json"], &names[..]].concat());
    assert_eq!((run.status, run.stdout.lines().count()), (Some(2), 24));
    for (index, line) in run.stdout.lines().enumerate() {
        let object: serde_json::Value = serde_json::from_str(line).unwrap();
        assert_eq!(object["file"], names[index]);
        assert_eq!(object["error"].is_string(), index == 5);
        let errors = object["diagnostics"].as_array().unwrap().len();
        assert_eq!(errors, usize::from(index % 2 == 1 && index != 5));
    }
}

#[test]
fn fix_prints_a_diff_and_writes_only_when_asked() {
    let sandbox = Sandbox::new().with("a.hs", SWAPPED);
    let diff = sandbox.run(&["fix", "a.hs"]);
    let expected = format!("--- a.hs\n+++ a.hs\n@@ -1 +1 @@\n-{SWAPPED}+{MENDED}");
    assert_eq!((diff.status, &diff.stdout), (Some(0), &expected));
    assert_ne!(
        sandbox.run(&["fix", "--pick", "2", "a.hs"]).stdout,
        expected
    );
    assert_eq!(
        sandbox.run(&["fix", "--pick", "999", "a.hs"]).status,
        Some(2)
    );
    assert_eq!(sandbox.read("a.hs"), SWAPPED);
    for _ in 0..2 {
        assert_eq!(sandbox.run(&["fix", "--write", "a.hs"]).status, Some(0));
        assert_eq!(sandbox.read("a.hs"), MENDED);
    }
}

#[test]
fn an_error_in_an_import_is_reported_and_mended_in_its_own_file() {
    let sandbox = Sandbox::new()
        .with("src/a.hs", "import B\nmain = print x\n")
        .with("src/B.hs", format!("module B where\n{SWAPPED}"));
    let run = sandbox.run(&["check", "--json", "src/a.hs"]);
    let object: serde_json::Value = serde_json::from_str(&run.stdout).unwrap();
    assert_eq!(object["diagnostics"][0]["file"], "src/B.hs");
    assert_eq!(sandbox.run(&["fix", "--write", "src/a.hs"]).status, Some(0));
    assert!(sandbox.read("src/B.hs").ends_with(MENDED));
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let sandbox = Sandbox::new().with("a.hs", "main = mapM_ print [1 ..]\n");
    for args in [&["-e", "[1..]"][..], &["run", "a.hs"], &["a.hs"]] {
        let mut command = sandbox.command(args);
        command.stdin(Stdio::piped());
        command.stdout(Stdio::piped()).stderr(Stdio::piped());
        let mut child = command.spawn().unwrap();
        child
            .stdin
            .take()
            .unwrap()
            .write_all(b"main\nmain\n")
            .unwrap();
        child
            .stdout
            .take()
            .unwrap()
            .read_exact(&mut [0; 100])
            .unwrap();
        let output = child.wait_with_output().unwrap();
        assert_eq!(
            (output.status.code(), &output.stderr[..]),
            (Some(0), &[][..])
        );
    }
}
