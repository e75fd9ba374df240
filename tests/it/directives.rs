//! `.type` files, through the binary.

mod paper;

use std::fs;

use insta::assert_snapshot;
use serde_json::Value;

use crate::harness::{Sandbox, check, in_repository};

const IMPORTS: &str =
    "import Prelude hiding ((<$>), (<$), (<*>), (<*)); import Data.Char; import Parsers\n";

const EXAMPLE_1: &str = "\
x :: t1;   y :: t2;
-------------------
x <$> y :: t3;

t1 == a1 -> b1     : left operand is not a function
t2 == Parser s1 a2 : right operand is not a parser
t3 == Parser s2 b2 : result type is not a parser
s1 == s2           : parser has an incorrect symbol type
a1 == a2           : function cannot be applied to parser's result
b1 == b2           : parser has an incorrect result type
";

const EXAMPLE_6: &str = "\
x :: t1;   y :: t2;
-------------------
x <$> y :: t3;

phase 6
t2 == Parser s1 a2 : right operand is not a parser
t3 == Parser s2 b2 : result type is not a parser
phase 7
s1 == s2 : parser has an incorrect symbol type
phase 8
t1 == a1 -> b1 : left operand is not a function
a1 == a2 : function cannot be applied to parser's result
b1 == b2 : @x.pp@ :: @t1@ does not match @a2@ -> @b2@

p :: t1;   q :: t2;
-------------------
p <*> q :: t3;

phase 6
t1 == Parser s (a -> b) : no parser on the left
t2 == Parser s a : no parser on the right
t3 == Parser s b : no parser wanted
";

const HELLO: &str = "test :: Parser Char String\ntest = map toUpper <$> \"hello, world!\"\n";

fn copy_of(folder: &str) -> Sandbox {
    let files = fs::read_dir(in_repository(folder)).unwrap();
    files.map(Result::unwrap).fold(Sandbox::new(), |all, file| {
        let name = file.file_name().into_string().unwrap();
        all.with(&name, fs::read(file.path()).unwrap())
    })
}

fn samples() -> Sandbox {
    copy_of("tests/directives")
}

/// The parser library with these directives, and `a.hs`, which imports it.
fn parsers(directives: &str, program: &str) -> Sandbox {
    let program = format!("{IMPORTS}{program}");
    samples()
        .with("Parsers.type", directives)
        .with("a.hs", program)
}

fn errors(sandbox: &Sandbox, file: &str) -> Vec<Value> {
    let run = sandbox.run(&["check", "--json", file]);
    let object: Value = serde_json::from_str(&run.stdout).expect(&run.stderr);
    object["diagnostics"].as_array().unwrap().clone()
}

fn messages_of(sandbox: &Sandbox, file: &str) -> Vec<String> {
    let message = |error: &Value| error["message"].as_str().unwrap().to_owned();
    errors(sandbox, file).iter().map(message).collect()
}

fn messages(directives: &str, program: &str) -> Vec<String> {
    messages_of(&parsers(directives, program), "a.hs")
}

/// Asserts that the program has an error, and that the directives leave it as it is.
fn assert_usual(directives: &str, program: &str) {
    let usual = messages("", program);
    assert!(!usual.is_empty());
    assert_eq!(messages(directives, program), usual);
}

/// The program after its first suggestion.
fn mended(sandbox: &Sandbox, file: &str) -> String {
    assert_eq!(sandbox.run(&["fix", "--write", file]).status, Some(0));
    sandbox.read(file)
}

/// A report without its menus, whose order is the ranking's business.
fn without_menus(report: &str) -> String {
    let errors = report
        .split("\n\n")
        .filter(|part| part.starts_with("error"));
    errors.collect::<Vec<_>>().join("\n\n")
}

#[test]
fn the_samples_get_their_messages() {
    let files = [
        "Alternatives.hs",
        "NotAParser.hs",
        "WrongResult.hs",
        "Unsound.hs",
    ];
    let run = samples().run(&[&["check"], &files[..]].concat());
    assert_snapshot!(without_menus(&run.stdout));
}

#[test]
fn the_samples_get_their_repairs() {
    assert!(mended(&samples(), "Sibling.hs").contains("<*> symbol"));
    assert!(mended(&samples(), "Swapped.hs").contains("option (token \"hello\") \"\""));
}

#[test]
fn a_rule_changes_only_the_wording() {
    let [directed, plain] = [EXAMPLE_1, ""].map(|rules| errors(&parsers(rules, HELLO), "a.hs"));
    for field in ["kind", "span", "conflict", "slice", "why", "suggestions"] {
        assert_eq!(directed[0][field], plain[0][field], "{field}");
    }
}

#[test]
fn each_error_of_one_definition_gets_its_own_message() {
    let found = messages(EXAMPLE_6, "p = ['f' <$> symbol 'a', id <$> True]\n");
    assert_eq!(
        found,
        [
            "left operand is not a function",
            "right operand is not a parser"
        ]
    );
    assert_usual(EXAMPLE_6, "test = id <$> symbol (not 'a' `seq` 'b')\n");
}

#[test]
fn a_rule_fits_a_call_with_more_arguments() {
    let rule = "c :: t;\n---\nsymbol c :: Parser Char Char;\nt == Char : @expr.pp@ needs a Char\n";
    assert_eq!(
        messages(rule, "r = symbol \"a\" \"abc\"\n"),
        ["symbol \"a\" needs a Char"]
    );
}

#[test]
fn a_local_definition_switches_the_rule_off() {
    assert_usual(
        EXAMPLE_1,
        "test = reverse <$> \"hi\" where f <$> p = (Parsers.<$>) f (p :: Parser Char String)\n",
    );
}

#[test]
fn the_library_that_is_imported_first_wins() {
    let rule = |message| format!("x :: t;\n---\nnot x :: Bool;\nt == Bool : {message}\n");
    let mut sandbox = Sandbox::new().with("Both.hs", "module Both where\nimport B\nimport A\n");
    for name in ["A", "B"] {
        sandbox = (sandbox.with(&format!("{name}.hs"), format!("module {name} where\n")))
            .with(&format!("{name}.type"), rule(name));
    }
    for (imports, winner) in [("A; import B", "A"), ("B; import A", "B"), ("Both", "B")] {
        sandbox.write("a.hs", format!("import {imports}\nx = not 'c'\n"));
        assert_eq!(messages_of(&sandbox, "a.hs"), [winner]);
    }
    sandbox.write("a.type", rule("own"));
    assert_eq!(messages_of(&sandbox, "a.hs"), ["own"]);
}

#[test]
fn overloaded_functions_keep_their_classes() {
    let rules = "\
x :: t1; y :: t2;
---
x + y :: t1;
t1 == t2 : cannot add @t1@ and @t2@

x :: t1; y :: t2;
---
max x y :: t1;
t1 == t2 : _
Ord t1 : no @t1@ is greater than another

f :: t1; x :: t2;
---
liftA2 f x :: g b -> g c;
t1 == a -> b -> c : _
t2 == h a : _
h == g : two kinds of container
";
    let library = "module Lib where\nimport Control.Applicative\ndata T = T\n";
    let sandbox = Sandbox::new()
        .with("Lib.hs", library)
        .with("Lib.type", rules);
    let program = "import Lib\nimport Control.Applicative\n\
        a = length \"\" + (1 :: Double)\nb = max T T\nc = liftA2 (,) \"a\" (Just 1)\nd = True + True\n";
    let found = messages_of(&sandbox.with("a.hs", program), "a.hs");
    assert_eq!(
        found[..3],
        [
            "cannot add Int and Double",
            "no T is greater than another",
            "two kinds of container"
        ]
    );
    assert!(found[3].contains("number"), "{found:?}");
}

#[test]
fn what_is_put_into_a_message_stays_text() {
    let rule = EXAMPLE_1.replace("right operand is not a parser", "\x1b[2J@y.pp@");
    let sandbox = parsers(&rule, "test = id <$> \"@t1@ @x.pp@\"\n");
    assert_eq!(messages_of(&sandbox, "a.hs"), ["\x1b[2J\"@t1@ @x.pp@\""]);
    let shown = sandbox.run(&["check", "a.hs"]).stdout;
    assert!(shown.starts_with("error: ␛[2J\"@t1@ @x.pp@\"\n"), "{shown}");
}

#[test]
fn rules_apply_at_the_prompt() {
    let session = |args: &[&str], input| {
        let run = samples().pipe(args, input);
        run.stdout + &run.stderr
    };
    let loaded = session(&["Parsers.hs"], "f = reverse\nf <$> \"hi\"\n");
    assert!(
        loaded.contains("error: (1,1): <$> needs a parser"),
        "{loaded}"
    );
    let imported = session(&[], "import Parsers\np = symbol 'a'\np <|> token \"b\"\n");
    assert!(
        imported.contains("different results: Char and String"),
        "{imported}"
    );
    let faulty = session(&[], "import Unsound\ntwice (* 3) 7\n");
    assert!(
        faulty.contains("is looser") && faulty.contains("63"),
        "{faulty}"
    );
}

#[test]
fn a_faulty_rule_stops_neither_the_program_nor_the_other_rules() {
    let rules = format!("x :: t;\n---\nsymbol x :: t;\n\n{EXAMPLE_1}");
    let found = errors(&parsers(&rules, HELLO), "a.hs");
    assert_eq!(
        [&found[0]["kind"], &found[0]["file"]],
        ["directive", "Parsers.type"]
    );
    assert_eq!(found[1]["message"], "right operand is not a parser");
    let sandbox = parsers(&rules, "main = print (symbol 'a' \"ab\")\n");
    let run = sandbox.run(&["run", "a.hs"]);
    assert_eq!((run.status, &*run.stdout), (Some(0), "[('a',\"b\")]\n"));
    assert_eq!(sandbox.run(&["check", "a.hs"]).status, Some(1));
}

/// Each case of `faults.txt` is a whole `.type` file. Examples 11 and 12 are the first two.
#[test]
fn faulty_directives_are_located() {
    let (sandbox, mut files) = (samples(), Vec::new());
    for (index, case) in sandbox.read("faults.txt").split("====\n").enumerate() {
        sandbox.write(&format!("{index}.hs"), sandbox.read("Parsers.hs"));
        files.push(format!("{index}.type"));
        sandbox.write(&files[index], case);
    }
    let check = |command: &[&str]| {
        let files = files.iter().map(String::as_str);
        sandbox
            .run(&Vec::from_iter(command.iter().copied().chain(files)))
            .stdout
    };
    let json = check(&["check", "--json"]);
    assert_eq!(json.matches(r#""kind":"directive""#).count(), files.len());
    assert_snapshot!(check(&["check"]));
}

#[test]
fn comments_and_other_encodings_are_read() {
    let text = format!(
        "{{- Rules {{- nested -}}\n   for parsers -}}\n----------\n-- Title\n----------\n{}\n\
         ---\nsymbol 'a' :: Parser Char Char -- no premises\n",
        EXAMPLE_1.replace("t3;", "t3; -- the whole"),
    );
    let units = format!("\u{feff}{}", text.replace('\n', "\r\n"));
    let bytes: Vec<u8> = units.encode_utf16().flat_map(u16::to_le_bytes).collect();
    let sandbox = parsers("", HELLO).with("Parsers.type", bytes);
    assert_eq!(
        messages_of(&sandbox, "a.hs"),
        ["right operand is not a parser"]
    );
}

#[test]
fn oversized_directives_get_an_error() {
    let doubling = (0..40).map(|n| format!("t{n} == (t{0}, t{0}) : m\n", n + 1));
    let cases = [
        format!("x :: {}t;\n", "(".repeat(200_000)),
        format!(
            "x :: t0;\n---\nid x :: t0;\n{}",
            doubling.collect::<String>()
        ),
        format!("x :: t;\n---\nid x :: t;\n{}", "t == t : m\n".repeat(5_000)),
        "-- comment\n".repeat(100_000),
    ];
    for case in cases {
        let found = messages(&case, "");
        assert!(
            found[0].contains("too large") || found[0].contains("at most"),
            "{found:?}"
        );
    }
}

#[test]
fn the_prelude_words_common_confusions() {
    let program = "\
a :: [String] -> String -> [String]
a queue person = queue : person
b :: [Int] -> Int -> [Int]
b found d = found : d
c :: Int -> [Int]
c n = [0] ++ n
d :: String -> Bool
d subject = \"free\" `elem` subject
e :: [[Int]] -> [[Int]]
e image = map (255 -) image
f :: String -> String
f code = filter (/= \"-\") code
g :: [Bool] -> Bool
g = foldr (&&) []
h :: [Bool] -> Bool
h = foldl (&&) []
i = not . length
j = putStrLn \"Name?\" >>= getLine
k = putStrLn True
";
    assert_snapshot!(without_menus(
        check(program).split_once("-----\n").unwrap().1
    ));
}

#[test]
fn the_example_library_leads_to_a_working_poster() {
    let sandbox = copy_of("scripts/examples/pictures");
    let report = without_menus(&sandbox.run(&["check", "poster.hs"]).stdout);
    sandbox.run(&["fix", "--write", "poster.hs"]);
    mended(&sandbox, "poster.hs");
    assert_snapshot!(report + "\n\n" + &sandbox.run(&["run", "poster.hs"]).stdout);
}
