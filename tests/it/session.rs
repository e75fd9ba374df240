//! The prompt on piped lines: definitions, commands, and fixes by `:fix`.

use insta::assert_snapshot;

use crate::harness::{Sandbox, prompt};

const FOLD: &str = "fold f z [] = [z]; fold f z (x:xs) = fold f (f z x) xs\n\
    rev = fold (flip (:)) []\n";
const PALIN: &str = "palin xs = rev xs == xs\n";

/// For a snapshot: the lines, and below them the answers.
fn dialogue(lines: &str) -> String {
    format!("{lines}\n-----\n{}", prompt(lines))
}

/// The `:fix` for the suggestion that has these words, among those that the lines lead to.
fn fix_with(words: &str, lines: &str) -> String {
    let output = prompt(lines);
    let entry = output.lines().rfind(|line| line.contains(words));
    let number = entry.and_then(|line| line.split_whitespace().next());
    format!(":fix {}\n", number.expect(&output))
}

#[test]
fn it_let_and_bind_work_as_in_ghci() {
    assert_snapshot!(dialogue(
        "1 + 2\nit * it\nit / 2\nlet x = 5; y = 6\nx = 10\nx + y\n\
         (a, b) <- return (1, \"two\")\n:t a\nb\nline <- getLine\nread by the program\nline\n\
         putStr \"no line end\"\n:t it\nreturn 'c'\npure ()\nmaxBound :: Int\n[]\n\
         map (+ 1)\n[not]\nprint = 1\nprint\nimport qualified Data.Char as C\nC.ord 'a'\n"
    ));
}

#[test]
fn lines_join_with_no_ceremony() {
    assert_snapshot!(dialogue(
        "sum [1,\n2,\n  3]\nfac :: Int -> Int\nfac 0 = 1\nfac n = n * fac (n - 1)\nfac 5\n\
         sign :: Int -> Int\nsign n\n  | n < 0 = -1\n  | otherwise = 1\nsign (-4)\n\
         main = do\n  let x = 1\n  print x\nmain\n\
         :{\ng x = y\n\n  where y = x\n:}\ng 'g'\n\
         data T = A\n  | B\n  deriving Show\n[A, B]\n"
    ));
}

#[test]
fn questions_about_names() {
    assert_snapshot!(dialogue(
        "data Tree a = Leaf | Node {left :: Tree a, item :: a} deriving Eq\n\
         class Eq a => Sized a where { size :: a -> Int }\ninstance Sized Bool where size _ = 1\n\
         :{\ninfixr 5 +++\n-- | Twice as much.\ntwice x = 2 * x\n(+++) = (++)\n:}\n\
         :i Tree Node item Sized size (+++)\n:doc twice\n:k Tree\n:k Either Int\n:k Sized\n\
         :browse\n:set +t\nz = 'z'\n:unset +t\nz\n:m +Data.Char\n:show imports\n:t ++\nord z\n:m -Data.Char\n:i ord\n"
    ));
}

#[test]
fn wrong_commands_get_a_way_forward() {
    assert_snapshot!(dialogue(
        ":laod a.hs\n:xyzzy\n:\n:t\n:t x = 1\n:i lenght\n:browse Data.Lst\n:set +q\n:set -XGADTs\n\
         :fix 1\n:fix one\n:why\n:undo\n:r\n:e\n:l missing.hs\n:cd missing\n:main\n:save a.hs\n"
    ));
}

#[test]
fn errors_and_limits_leave_the_definitions() {
    let lines = "x = 41\n1 +)\nnope\nhead []\nimport System.Exit\nexitFailure\n\
        let f n = 1 + f n in f 0\nlet xs = [1 :: Int ..] in length xs + head xs\nx + 1\n";
    let run = Sandbox::new().pipe(&["--stack", "8M", "--heap", "16M"], lines);
    assert!(run.stdout.ends_with("\n42\n"), "{}", run.stdout);
    for words in ["empty list", "--stack 16M", "--heap 32M"] {
        assert!(run.stdout.contains(words), "{}", run.stdout);
    }
}

#[test]
fn a_suggestion_previews_its_value_and_fix_applies_it() {
    let output = prompt("map [1,2,3] show\n:fix 1\n");
    assert!(output.contains("= [\"1\",\"2\",\"3\"]"), "{output}");
    assert!(output.ends_with("map show [1,2,3]\n[\"1\",\"2\",\"3\"]\n"));
    assert!(prompt(":t map \"ab\" succ\n:fix 1\n").ends_with("map succ \"ab\" :: String\n"));
}

#[test]
fn a_preview_does_no_io_and_comes_to_an_end() {
    let sandbox = Sandbox::new();
    let lines = "writeFile \"made\" 'x'\nlast (map [1..] succ)\nmap [1..] succ\n'.'\n";
    let output = sandbox.pipe(&[], lines).stdout;
    assert!(
        output.contains("= [2,3,4,") && output.ends_with("'.'\n"),
        "{output}"
    );
    assert!(!sandbox.path("made").exists());
}

#[test]
fn an_earlier_definition_is_mended_and_its_users_follow() {
    let lines = format!("{FOLD}{PALIN}");
    let fix = fix_with("in `fold`: change", &lines);
    let after = "palin \"level\"\nrev \"ab\"\nlater = 1\n:undo\nrev \"ab\"\nlater\n";
    let output = prompt(&format!("{lines}{fix}{after}"));
    assert!(output.contains("Checked `rev` again."), "{output}");
    assert!(output.contains("True\n\"ba\"\nTook back the fix: in `fold`"));
    assert!(output.ends_with("[\"ba\"]\n1\n"), "{output}");
}

#[test]
fn a_user_that_no_longer_fits_is_the_next_error_and_is_not_lost() {
    let lines = format!("{FOLD}old = concat (rev \"ab\")\n{PALIN}");
    let output = prompt(&format!(
        "{lines}{}old\n",
        fix_with("in `fold`: change", &lines)
    ));
    assert!(
        output.contains("The old meaning of `old` stays"),
        "{output}"
    );
    assert!(output.ends_with("\"ba\"\n"), "{output}");
}

#[test]
fn a_further_equation_is_never_a_silent_replacement() {
    assert_snapshot!(dialogue(
        "fib 0 = 0\nfib 1 = 1\nfib n = fib (n - 1) + fib (n - 2)\n:fix 1\nfib 10\n\
         fac n = n * fac (n - 1)\nfac 0 = 1\n:fix 1\nfac 5\nf x = 1\nf x = 2\nf ()\n"
    ));
}

#[test]
fn a_value_with_no_show_offers_to_derive_it() {
    let lines =
        "data Suit = Hearts deriving Eq\ndata Card = Card Suit\nc = Card Hearts\n[c]\n:fix 1\n";
    assert_snapshot!(dialogue(lines));
    let sandbox = Sandbox::new().with("a.hs", "data T = T deriving (Eq)\n");
    let output = sandbox.pipe(&["a.hs"], "T\n:fix 1\n").stdout;
    assert!(output.ends_with("Main> T\nT\n"), "{output}");
    assert_eq!(sandbox.read("a.hs"), "data T = T deriving (Eq, Show)\n");
}

#[test]
fn a_missing_import_is_added_at_the_prompt() {
    let output = prompt("sort \"cab\"\n:fix 1\nsort [2,1]\n");
    assert!(output.ends_with("\"abc\"\n[1,2]\n"), "{output}");
}

#[test]
fn a_saved_session_loads_and_means_the_same() {
    let sandbox = Sandbox::new().with("base.hs", "module Base where\nbase = 100 :: Int\n");
    let lines = ":set -XLambdaCase\nimport Data.List\nunused = 0\nunused = 1\nlet n = 1\n\
        old = n + base + length (sort \"ab\")\nn = 2\nlength _ = n\nsort = \\case { x -> x }\n\
        :save out.hs\nextra = ()\n:save out.hs\n";
    let question = "(old, n + 0.5, length (), sort \"ba\", extra)";
    let output = sandbox
        .pipe(&["base.hs"], &format!("{lines}{question}\n"))
        .stdout;
    let answer = sandbox.run(&["-e", question, "out.hs"]).stdout;
    assert_eq!(answer, "(103,2.5,2,\"ba\",())\n");
    assert!(output.ends_with(&answer));
    assert_snapshot!(sandbox.read("out.hs"));
}

#[test]
fn a_reload_keeps_what_still_fits_and_a_load_does_not() {
    let sandbox = Sandbox::new()
        .with("d/a.hs", "n = 1\n")
        .with("b.hs", "main = print 0\n");
    let lines = "m = n + 1\nk = 0\n:cd d\nwriteFile \"a.hs\" \"k = 7\"\n:r\nk\n\
        writeFile \"a.hs\" \"n = 2\"\n:r\nm\n:cd ..\n:l b\n:browse\n:main\n";
    let output = sandbox.pipe(&["d/a.hs"], lines).stdout;
    let answers: Vec<_> = output
        .lines()
        .filter(|l| !l.starts_with("Loaded"))
        .collect();
    assert_snapshot!(answers.join("\n"));
}

#[test]
fn a_saved_session_has_the_results_and_the_literate_code_that_it_uses() {
    let sandbox = Sandbox::new().with(
        "a.lhs",
        "Prose, where \"it\" starts.\n\n> greet = (\"hi \" ++)\n",
    );
    let lines = "name <- getLine\nAda\n2 + 3\nall' = (greet name, it)\n:save b.hs\n";
    assert!(
        sandbox
            .pipe(&["a.lhs"], lines)
            .stdout
            .ends_with("Saved b.hs.\n")
    );
    assert_eq!(
        sandbox.run(&["-e", "all'", "b.hs"]).stdout,
        "(\"hi Ada\",5)\n"
    );
}

#[test]
fn a_type_that_was_defined_again_is_named_as_the_cause() {
    let output = prompt("data T = A\nf A = 1\ndata T = A | B\nf B\n");
    assert!(output.contains("`T` has been defined again"), "{output}");
}
