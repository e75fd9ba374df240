//! How many errors a program has, what is in their slices, and how the work grows.

use rustc_hash::FxHashSet;

use super::{checked, explained, summary};
use crate::explain::Survey;
use crate::explain::build::build;
use crate::explain::outline::Outlines;

fn blamed(text: &str) -> Vec<&str> {
    explained(text)
        .iter()
        .map(|(conflict, _)| conflict.span().of(text))
        .collect()
}

#[test]
fn a_variable_that_brings_no_type_is_not_in_the_slice() {
    assert_eq!(
        summary("f = \\x -> ['a', x, True]"),
        ["Char, Bool | True | [ 'a' True ]"]
    );
}

#[test]
fn a_second_use_contributes_like_the_first() {
    let text = "f :: Char -> [Bool]\nf x = [x, x]";
    assert_eq!(
        summary(text),
        ["Char, Bool | [x, x] | Char [ Bool ] x [ x x ]"]
    );
}

#[test]
fn independent_errors_are_all_reported() {
    let text = "f :: Int -> (Bool, Int)\nf x = (not x, length x)\ng = 'a' + 1\nh = words True";
    assert_eq!(blamed(text), ["x", "x", "'a'", "True"]);
}

#[test]
fn each_wrong_line_of_a_do_block_is_an_error() {
    let text = "main = do\n  print 1\n  \"a\"\n  print 2\n  Just 3\n  print 4";
    assert_eq!(blamed(text), ["\"a\"", "Just 3"]);
}

#[test]
fn one_call_is_one_error() {
    assert_eq!(blamed("x = map [1, 2, 3] show"), ["[1, 2, 3]"]);
    assert_eq!(
        blamed("main = do { print 1; putStrLn \"a\" ++ \"b\" }"),
        ["putStrLn \"a\""]
    );
}

#[test]
fn a_broken_definition_causes_no_errors_at_its_uses() {
    assert_eq!(
        blamed("f c = if c then 'a' else True\ng = not (f True)\nh = f 1 2"),
        ["True"]
    );
    assert_eq!(
        blamed("g = (not y, y + 1) where y = if True then 'a' else ()"),
        ["()"]
    );
}

#[test]
fn a_signature_is_blamed_when_the_equations_and_the_uses_agree() {
    let text = "size :: Int -> Int\nsize [] = 0\nsize (_ : xs) = 1 + size xs\nn = size \"ab\"";
    assert_eq!(blamed(text), ["Int"]);
}

#[test]
fn a_slice_goes_into_the_definitions_that_are_used() {
    let text = "wrap x = [x]\nunused = ()\ntwice y = wrap (wrap y)\nz = not (twice 'a')";
    assert_eq!(
        summary(text),
        ["[String], Bool | twice 'a' | [ ] wrap not twice"]
    );
}

#[test]
fn a_restricted_value_ties_its_uses_together() {
    let text = "n = 1\na = take n \"x\"\nb = not n";
    assert_eq!(explained(text).len(), 1);
}

#[test]
fn every_sort_of_error_has_a_slice_and_reasons() {
    let programs = [
        "f x = x x",
        "f = show not",
        "f s = show (read s)",
        "f = 1 `div` 2 + 0.5",
        "f :: a -> a\nf x = not x",
        "f :: a -> Bool\nf x = x == x",
        "f x = let { g :: a -> a; g _ = x } in g",
        "import Control.Monad.State\nf :: State Int ()\nf = put 'a'",
    ];
    for text in programs {
        let (_, error) = &explained(text)[0];
        assert!(error.slice.len() > 1 && !error.why.is_empty(), "{text}");
    }
}

/// The size of the graph, and the steps along its paths.
fn work(text: &str) -> usize {
    let checked = checked(text);
    let outlines = Outlines::new(&checked.units);
    let built = build(&checked, &outlines, &FxHashSet::default());
    let survey = Survey::new(&checked, &outlines, &built);
    assert_eq!(survey.mistakes().len(), 1);
    built.graph.len() + survey.forest.steps.get()
}

#[test]
fn the_work_is_linear() {
    let list = |n: usize, element: &dyn Fn(usize) -> String| {
        format!(
            "xs = [{}]\n",
            (0..n).map(element).collect::<Vec<_>>().join(", ")
        )
    };
    let alternating = |n| list(n, &|i| ["'a'", "()", "True", "1"][i % 4].to_owned());
    let distinct = |n| {
        let types: String = (0..n).map(|i| format!("data T{i} = C{i}\n")).collect();
        types + &list(n, &|i| format!("C{i}"))
    };
    let chain = |n| {
        let links: String = (1..n).map(|i| format!("f{i} x = f{} x\n", i - 1)).collect();
        format!("f0 x = [x]\n{links}bad = not (f{} 1)", n - 1)
    };
    for program in [&alternating as &dyn Fn(usize) -> String, &distinct, &chain] {
        let (small, large) = (work(&program(250)), work(&program(1000)));
        assert!(large < 5 * small, "{small} and {large}");
    }
    assert_eq!(explained(&distinct(1000))[0].1.conflict.len(), 1000);
}

#[test]
fn the_odd_one_of_a_thousand_is_blamed_wherever_it_is() {
    for odd in [0, 1, 500, 999] {
        let elements = (0..1000).map(|i| if i == odd { "True" } else { "'a'" });
        let text = format!("xs = [{}]", elements.collect::<Vec<_>>().join(", "));
        assert_eq!(blamed(&text), ["True"]);
    }
}
