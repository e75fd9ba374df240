//! The contract of the command line: its forms, its streams and its exit statuses.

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
