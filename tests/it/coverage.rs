//! Warnings for missing and unreachable cases.

use insta::assert_snapshot;

use crate::harness::{check, diagnostics};

#[test]
fn missing_cases() {
    assert_snapshot!(check(
        r#"data Day = Mon | Tue | Wed | Thu | Fri | Sat | Sun
working Mon = True
zipped [] [] = []
zipped (x : xs) (y : ys) = (x, y) : zipped xs ys
only [x] = x
only [] = 0
digit 0 = "zero"
answer s = case s of
  "yes" -> True
  "no" -> False
pair p = case p of { (Just _, True) -> 1; (Nothing, _) -> 2 }
sign x
  | x < 0 = -1
  | x > 0 = 1
"#
    ));
}

#[test]
fn unreachable_cases() {
    assert_snapshot!(check(
        r#"factorial n = n * factorial (n - 1)
factorial 0 = 1
truth True = 1
truth False = 0
truth _ = 2
late x
  | otherwise = 1
  | x = 2
"#
    ));
}

#[test]
fn complete_definitions_get_no_warning() {
    let source = r#"
newtype Box a = Box a
data Point = Point { x :: Int, y :: Int }
sign n | n < 0 = -1 | 0 == n = 0 | n > 0 = 1
parity n | even n = 0 | odd n = 1
split p n | p n = 0 | not (p n) = 1
through (Just n) | n > 0 = n
through _ = 0
nested (Box (a, ~(Just b)), Point { x = c }) = (a, b, c)
bound m | (a, _) <- m, let b = a, True = b
first = \(a : _) -> a
"#;
    assert_eq!(diagnostics(source), Vec::<serde_json::Value>::new());
}

#[test]
fn a_warning_has_the_kind_pattern() {
    let found = diagnostics("f (Just x) = x\n");
    assert_eq!(found[0]["severity"], "warning");
    assert_eq!(found[0]["kind"], "pattern");
}

#[test]
fn a_table_with_a_huge_space_of_cases_gets_an_answer() {
    let cell = |row: usize, column: usize| match column % 40 == row {
        true => " True",
        false => " _",
    };
    let row = |row| {
        format!(
            "f{} = ()\n",
            (0..80).map(|it| cell(row, it)).collect::<String>()
        )
    };
    let found = diagnostics(&(0..40).map(row).collect::<String>());
    assert!(found.iter().all(|it| it["severity"] == "warning"));
}
