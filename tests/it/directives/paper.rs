//! The examples of Heeren, Hage and Swierstra's "Scripting the Type Inference Process". The faulty
//! rules of examples 11 and 12 are in `tests/directives/faults.txt`.

use insta::assert_snapshot;

use super::{EXAMPLE_1, EXAMPLE_6, HELLO, assert_usual, errors, mended, messages, parsers};
use crate::harness::Sandbox;

#[test]
fn example_1_each_constraint_has_its_message() {
    let cases = [
        (
            "Parser Char Char",
            "'f' <$> symbol 'a'",
            "left operand is not a function",
        ),
        (
            "Parser Char String",
            "map toUpper <$> \"hello\"",
            "right operand is not a parser",
        ),
        (
            "Parser Char Int",
            "succ <$> 5",
            "right operand is not a parser",
        ),
        ("Bool", "id <$> symbol 'a'", "result type is not a parser"),
        (
            "Parser Int Char",
            "id <$> symbol 'a'",
            "parser has an incorrect symbol type",
        ),
        (
            "Parser Char Bool",
            "not <$> symbol 'a'",
            "function cannot be applied to parser's result",
        ),
        (
            "Parser Char Bool",
            "(<$>) id (symbol 'a')",
            "parser has an incorrect result type",
        ),
    ];
    let each = (0..).zip(cases);
    let program = each.map(|(n, (ty, body, _))| format!("p{n} :: {ty}\np{n} = {body}\n"));
    let found = messages(EXAMPLE_1, &program.collect::<String>());
    assert_eq!(found, cases.map(|case| case.2));
}

#[test]
fn example_2_attributes_and_layout() {
    let message = "
  @expr.pos@: The right operand of <$> should be a parser
    expression     : @expr.pp@

    right operand  : @y.pp@ at @y.range@
    type           : @t2@
    does not match : Parser @s1@ @a2@
  -- xs@@(x:_) @ 1";
    let rule = EXAMPLE_1.replace(" right operand is not a parser", message);
    let program = HELLO.replace("<$>", "-- shout\n  <$>");
    assert_snapshot!(messages(&rule, &program).concat(), @r#"
    (3,8): The right operand of <$> should be a parser
      expression     : map toUpper <$> "hello, world!"

      right operand  : "hello, world!" at (4,7)-(4,22)
      type           : String
      does not match : Parser Char String
    -- xs@(x:_) @ 1
    "#);
}

const EXAMPLE_3: &str = "\
x :: t1;   y :: t2;
-------------------
x <$> y :: Parser s b;

t1 == a1 -> b     : left operand is not a function
t2 == Parser s a2 : right operand is not a parser
a1 == a2          : function cannot be applied to parser's result
";

#[test]
fn example_3_a_type_in_the_conclusion_keeps_the_usual_message() {
    assert_eq!(
        messages(EXAMPLE_3, HELLO),
        ["right operand is not a parser"]
    );
    assert_usual(EXAMPLE_3, "test :: Bool\ntest = id <$> symbol 'a'\n");
}

#[test]
fn example_4_constraints_are_solved_where_they_are_placed() {
    let program = "test g = g <$> (if g then symbol 'a' else symbol 'b')\n";
    assert_eq!(
        messages(EXAMPLE_3, program),
        ["left operand is not a function"]
    );
    let placed = EXAMPLE_3.replace("t2 ==", "constraints y\nt2 ==");
    assert_usual(&placed, program);
}

#[test]
fn examples_5_and_6_late_phases_blame_the_function() {
    let program = "test :: Parser Char String\ntest = (++) <$> token \"hello\" <*> symbol '!'\n";
    let expected = "(++) :: [a] -> [a] -> [a] does not match String -> Char -> String";
    assert_eq!(messages(EXAMPLE_6, program), [expected]);
    let unphased = EXAMPLE_6.replace("phase", "-- phase");
    assert_eq!(messages(&unphased, program), ["no parser on the right"]);
}

#[test]
fn example_7_an_early_phase_leaves_the_blame_to_the_operand() {
    assert_usual(&EXAMPLE_1.replace("t1 ==", "phase 3\nt1 =="), HELLO);
}

#[test]
fn example_8_a_sibling_must_fit_its_whole_context() {
    let figure_1 = "\
data Expr = Lambda [String] Expr | Unit
expr :: Parser Char Expr
expr = Unit <$ token \"()\"
   <|> Lambda <$ token \"\\\\\" <*> names <* token \"->\" <* expr
names = words <$> token \"x y\"
";
    let siblings = "siblings <$> , <$\nsiblings (<*>) ,\n  <* -- keeps its left\n";
    assert!(mended(&parsers(siblings, figure_1), "a.hs").contains("\"->\" <*> expr"));
    let unfit = "p :: Parser Char Int\np = not <$> symbol 'a'\n";
    let suggestions = errors(&parsers(siblings, unfit), "a.hs")[0]["suggestions"].to_string();
    assert!(!suggestions.contains(r#""text":"<$""#), "{suggestions}");
}

#[test]
fn example_9_siblings_come_before_permuted_arguments() {
    let library = "module Lib where\n\
        pad :: Int -> String -> String\npad = take\n\
        padded :: String -> Int -> String\npadded = flip take\n";
    let sandbox = |directives| {
        (Sandbox::new()
            .with("Lib.hs", library)
            .with("Lib.type", directives))
        .with(
            "a.hs",
            "import Lib\nf :: Int -> String\nf n = pad \"abc\" n\n",
        )
    };
    assert!(mended(&sandbox("siblings pad, padded"), "a.hs").contains("padded \"abc\" n"));
    assert!(mended(&sandbox(""), "a.hs").contains("pad n \"abc\""));
}

#[test]
fn example_10_matching_is_top_down_and_the_first_rule_wins() {
    let rules = "\
f :: t; p :: Parser s a; q :: Parser s b;
---
f <$> p <*> q :: Parser s c;
t == a -> b -> c : R1

p :: t; q :: Parser s a; r :: Parser s b;
---
p <*> q <*> r :: Parser s c;
t == Parser s (a -> b -> c) : R2

f :: t; p :: Parser s a;
---
f <$> p :: Parser s b;
t == a -> b : R3
";
    let program = "\
a = symbol 'a'
two = not <$> a <*> a
three = not <$> a <*> a <*> a
other = a <*> a <*> a
";
    assert_eq!(messages(rules, program), ["R1", "R3", "R2"]);
}

#[test]
fn example_13_phases_do_not_cross_a_let() {
    let program = "\
maybeTwice =
  let p = map toUpper <$> token \"hello\"
      same q = id <$> q
  in option ((++) <$> same p <*> (fst <$> same ((,) \"\" <$> p))) []
";
    assert_eq!(messages(EXAMPLE_6, program), [""; 0]);
    let program = "test = let p = toUpper <$> symbol 'a' in not <$> p\n";
    let found = errors(
        &parsers(
            &EXAMPLE_6.replace("function cannot", "@x.pp@ cannot"),
            program,
        ),
        "a.hs",
    );
    assert_eq!(
        found[0]["message"],
        "not cannot be applied to parser's result"
    );
}
