//! A run-time error says what happened, and where in the user's source.

use crate::harness::Sandbox;

const DEFINITIONS: &str = r#"import Data.Maybe
data Shape = Circle {radius :: Int} | Dot deriving Show
data Light = Red | Green deriving (Show, Enum)
class Sized a where size :: a -> Int
instance Sized Shape
unwrap (Just n) = n :: Int
complain n = error ("bad " ++ show n) :: Int
"#;

/// `place` is the piece of source that the error must point at.
fn fails(action: &str, message: &str, place: &str) {
    let source = format!("{DEFINITIONS}main = {action}\n");
    let run = Sandbox::new().with("a.hs", &source).run(&["run", "a.hs"]);
    assert_eq!(run.status, Some(1), "{action}");
    let (_, error) = run.stderr.split_once("error: ").expect(&run.stderr);
    assert!(error.starts_with(message), "{action}: {error}");
    let before = &source[..source.find(place).unwrap()];
    let (line, column) = (
        before.split('\n').count(),
        before.rsplit('\n').next().unwrap().len() + 1,
    );
    assert!(
        error.contains(&format!("a.hs:{line}:{column}\n")),
        "{action}: {error}"
    );
}

#[test]
fn error_and_undefined() {
    fails("print (complain 3)", "bad 3", "error");
    fails("print (1 + undefined)", "Prelude.undefined", "undefined");
}

#[test]
fn a_failed_match_names_the_function() {
    let unmatched = "Non-exhaustive patterns in";
    fails(
        "print (unwrap Nothing)",
        &format!("{unmatched} function unwrap"),
        "unwrap",
    );
    fails("case Dot of Circle _ -> pure ()", unmatched, "case");
    fails("let [c] = \"\" in print c", unmatched, "[c]");
    fails(
        "do { [c] <- pure \"\"; print c }",
        "user error (Pattern match",
        "[c]",
    );
}

#[test]
fn a_partial_function_fails_at_its_call() {
    fails("print (head (drop 3 [1]) + 1)", "Prelude.head", "head");
    fails(
        "print (map fromJust [Just 1, Nothing])",
        "Maybe.fromJust",
        "fromJust",
    );
    fails("print (1 `div` length \"\")", "divide by zero", "`div`");
    fails("print (read \"x\" :: Bool)", "Prelude.read", "read");
    fails("print (succ Green)", "succ{Light}", "succ");
}

#[test]
fn records_and_methods() {
    fails(
        "print (map radius [Dot])",
        "No match in record selector",
        "radius [",
    );
    fails("print (radius Circle {})", "Missing field", "Circle {}");
    fails(
        "print (size Dot)",
        "No instance nor default method",
        "Sized Shape",
    );
}
