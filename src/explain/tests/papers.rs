//! The worked examples of the two papers, put into Haskell.
//!
//! Type classes change two things. The papers' `int` literals are any kind of number, listed as
//! `Integer`. And `+` is a name that brings the class `Num`, so it is a point like any other name.

use super::{explained, summary};

/// Heeren, Jeuring and Swierstra.
mod type_graphs {
    use super::*;

    #[test]
    fn the_odd_branch_is_blamed_in_any_order() {
        for odd in 0..4 {
            let mut bodies = vec!["\"one\"", "\"two\"", "\"three\""];
            bodies.insert(odd, "False");
            let branches = bodies
                .iter()
                .zip(0..)
                .map(|(body, n)| format!("\n  {n} -> {body}"));
            let text = format!("f = \\x -> case x of{}", branches.collect::<String>());
            let [(conflict, _)] = &explained(&text)[..] else {
                panic!("one error in {text}")
            };
            assert_eq!(
                (conflict.culprits.len(), conflict.span().of(&text)),
                (1, "False")
            );
        }
    }

    #[test]
    fn a_let_is_polymorphic() {
        assert!(summary("f = let i = \\x -> x in i i").is_empty());
    }

    #[test]
    fn the_prelude_is_trusted_more_than_its_use() {
        assert_eq!(
            summary("f = even True"),
            ["Integer, Bool | True | even True"]
        );
    }

    const PLUS: &str = "plus :: Int -> Int -> Int\nplus = (+)\n\
        f = \\a -> plus ((\\b -> case b of\n  True -> b\n  False -> a) True) 3";

    /// The paper's cheapest sets, #5 and #8, are the two constraints on the `b` of the first branch.
    #[test]
    fn correct_paths_and_trust_give_the_removal_costs() {
        let [(conflict, error)] = &explained(PLUS)[..] else {
            panic!("one error")
        };
        let branch = PLUS.find("-> b\n").unwrap() + 3;
        assert_eq!(conflict.span().range(), branch..branch + 1);
        assert_eq!(error.conflict, ["Int", "Bool"]);
        let sole_cuts = conflict
            .slice
            .iter()
            .filter(|point| point.cuts == 1.0 && point.leaf);
        let costs: Vec<_> = sole_cuts
            .map(|point| (point.span.of(PLUS), point.cost))
            .collect();
        assert_eq!(costs, [("Int", 3.0), ("plus", 10.0), ("b", 1.0)]);
    }
}

/// Kustanto and Kameyama. Each line has the types of a conflict, its culprits and its slice.
mod multi_type_conflicts {
    use super::*;

    fn check(body: &str, expected: &[&str]) {
        assert_eq!(summary(&format!("f = {body}")), expected);
    }

    #[test]
    fn many_types_are_one_conflict() {
        check(
            "[1, [1], True]",
            &["Integer, [Integer], Bool | [1], True | [ 1 [ ] True ]"],
        );
        check(
            "['a', (), True]",
            &["Char, (), Bool | (), True | [ 'a' () True ]"],
        );
    }

    #[test]
    fn a_conflict_spans_subtrees() {
        check(
            "(\\x -> x + 4) (if True then True else 1)",
            &[r"Bool, Integer | True | \ x x + 4 if True 1"],
        );
        check(
            "(\\x -> x + x 1) (if True then True else 1)",
            &[r"Integer, Integer -> a, Bool | x, True | \ x x + x if True 1"],
        );
        check(
            "(\\x -> [x, True, False, True]) (if True then 1 else 2)",
            &[r"Bool, Integer | x | \ x [ x True False True ] if 1 2"],
        );
    }

    #[test]
    fn what_brings_no_type_is_not_in_the_slice() {
        check(
            "\\x -> [1, x, True]",
            &["Integer, Bool | True | [ 1 True ]"],
        );
        check(
            "\\x -> [1 + 1, x 1, True]",
            &["Integer, Bool | True | [ 1 + 1 True ]"],
        );
        check(
            "[[[1]], [[True]], [[]], [[False]], [[]]]",
            &["Integer, Bool | 1 | [ [ [ 1 ] ] [ [ True ] ] [ [ False ] ] ]"],
        );
        check(
            "[[[]], [[1]], [[True]]]",
            &["Integer, Bool | True | [ [ [ 1 ] ] [ [ True ] ] ]"],
        );
    }

    #[test]
    fn an_empty_list_or_a_lambda_conflicts_by_its_own_form() {
        check(
            "\\x -> [1, [], x, True]",
            &["Integer, [a], Bool | [], True | [ 1 [] True ]"],
        );
        check(
            "[True, \\x -> x + 1, 3]",
            &[r"Bool, Integer -> Integer, Integer | \x -> x + 1, 3 | [ True \ 3 ]"],
        );
    }

    #[test]
    fn a_conflict_in_an_inner_list_is_a_second_error() {
        check(
            "[1, [34, False, 95], True]",
            &[
                "Integer, [a], Bool | [34, False, 95], True | [ 1 [ ] True ]",
                "Integer, Bool | False | [ 34 False 95 ]",
            ],
        );
    }

    /// Our copy of the paper has lost this example's code; this one follows its description.
    #[test]
    fn only_the_uses_of_a_let_that_meet_are_in_conflict() {
        check(
            "let x = \\y -> y in (x 1, x 'a', [x True, x ()], x \"\")",
            &[r"Bool, () | x () | \ y y [ x True x () ]"],
        );
    }

    #[test]
    fn errors_whose_slices_overlap_stay_apart() {
        check(
            "if True then \\f -> f 1 2 else \\g -> g True False",
            &[
                r"Integer, Bool | True | if \ f f 1 \ g g True",
                r"Integer, Bool | False | if \ f f 2 \ g g False",
            ],
        );
    }

    #[test]
    fn the_example_that_is_solved_step_by_step() {
        check(
            "\\x -> let w = x + 1 in if w then [1, True] else [4]",
            &[
                "Integer, Bool | w | + 1 if w",
                "Integer, Bool | True | if [ 1 True ] [ 4 ]",
            ],
        );
    }

    /// In Haskell `1` and `2` each make the sum a number, so they contribute as `+` does.
    #[test]
    fn a_condition_that_is_a_sum() {
        check(
            "if 1 + 2 then 3 else 5",
            &["Bool, Integer | 1 + 2 | if 1 + 2"],
        );
    }
}
