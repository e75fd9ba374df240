//! A function or a constructor that would turn what a place has into what its context wants.

use super::Family;
use crate::repair::draft::Drafts;
use crate::repair::fillers::{fillers, neutrals};
use crate::repair::forms::role;
use crate::repair::scene::{Named, Scene, Suspect};
use crate::repair::splice::{Code, Frame, Level};
use crate::report::prefix_name;
use crate::syntax::ast::{ExprKind, Literal};
use crate::types::Type;

/// The library's functions that do little but change a type.
const CONVERTERS: &[&str] = &[
    "show",
    "read",
    "fromIntegral",
    "round",
    "realToFrac",
    "ord",
    "chr",
    "digitToInt",
    "Just",
    "Right",
    "Left",
    "return",
    "fromJust",
    "catMaybes",
    "intToDigit",
    "floor",
    "lines",
    "zipWith",
    "concat",
    "unwords",
    "unlines",
    "head",
    "fst",
    "snd",
    "length",
    "sum",
    "and",
    "putStrLn",
    "print",
    "sequence_",
    "words",
    "toList",
    "fromList",
    "curry",
    "uncurry",
    "flip",
    "map",
    "concatMap",
    "mapM_",
    "fmap",
    "lift",
    "liftIO",
    "error",
];

/// Those that are also tried on each element of a list.
const ELEMENTWISE: &[&str] = &[
    "show",
    "read",
    "fromIntegral",
    "fst",
    "snd",
    "head",
    "length",
];

/// The most of the user's own functions to try at one place.
const MOST_OWN: usize = 5;

pub struct Conversions;

impl Family for Conversions {
    fn at_suspect<'t>(&self, scene: &Scene<'t>, at: &Suspect<'t>, out: &mut Drafts<'t>) {
        let is_empty = scene.text(at.focus.span()) == "[]";
        if at.focus.expr().is_none() || at.focus.is_operator() || is_empty {
            return;
        }
        let (has, wants) = (&at.types.has, &at.types.wants);
        compose(scene, at, out);
        idioms(scene, at, out);
        let direct = Type::function(has.clone(), wants.clone());
        let elements = has.as_list().zip(wants.as_list());
        let each = elements.map(|(has, wants)| Type::function(has.clone(), wants.clone()));
        let mut apply = |kind, detail, function: &str| {
            let itself = at.is_within(function.trim_start_matches("map "));
            (out.wrap(kind, &at.focus, Frame::argument_of(&format!("{function} "))))
                .detail(detail)
                .noting(itself, "recursive")
                .or_saying(format!("apply `{function}` to this"));
        };
        for named in CONVERTERS.iter().filter_map(|name| scene.value(name)) {
            let name = named.name.as_str();
            // The traversals see to a function that is called on a whole container.
            let lifts = matches!(name, "map" | "concatMap" | "mapM_" | "fmap");
            if !(lifts && at.focus.is_called()) && converts(at, &named, (has, wants)) {
                apply("convert", name, &named.text);
            }
            let mapped = elements.filter(|_| ELEMENTWISE.contains(&name));
            if mapped.is_some_and(|elements| converts(at, &named, elements)) {
                apply("convert-each", name, &format!("map {}", named.text));
            }
        }
        if at.is_demanding() {
            for (from, function) in own_functions(scene, at, &direct) {
                apply("apply-own", from, &function.text);
            }
        }
        for (from, function) in each.iter().flat_map(|each| own_functions(scene, at, each)) {
            apply("map-own", from, &format!("map {}", function.text));
        }
        if at.is_demanding() && !matches!(has, Type::Unknown(_)) && !at.focus.is_called() {
            call_with_others(scene, at, out);
        }
    }
}

/// Puts a converting function after a function that is passed on, or before it.
fn compose<'t>(scene: &Scene, at: &Suspect<'t>, out: &mut Drafts<'t>) {
    let (Some((from, to)), Some((given, wanted))) =
        (at.types.has.as_function(), at.types.wants.as_function())
    else {
        return;
    };
    if at.focus.is_called() || matches!(at.focus.kind(), Some(ExprKind::Lambda(..))) {
        return;
    }
    let sides = [
        ("compose-after", (from, given), (to, wanted)),
        ("compose-before", (to, wanted), (given, from)),
    ];
    for (kind, same, ends) in sides {
        let mut at = at.clone();
        if !at.fitter.agree(same.0, same.1) {
            continue;
        }
        let (has, wants) = (at.fitter.resolve(ends.0), at.fitter.resolve(ends.1));
        let library = CONVERTERS.iter().filter_map(|name| scene.value(name));
        let library = library.filter(|named| converts(&at, named, (&has, &wants)));
        let mut all = Vec::from_iter(library.map(|named| (named.name.as_str(), named.code())));
        if has.constructor().is_some() && wants.constructor().is_some() {
            all.extend(own_functions(scene, &at, &Type::function(has, wants)));
        }
        for (detail, function) in all {
            let (before, after) = (
                format!("{} . ", function.text),
                format!(" . {}", function.text),
            );
            let (before, after) = if kind == "compose-after" {
                (&*before, "")
            } else {
                ("", &*after)
            };
            let level = Level::operator(9);
            (out.wrap(
                kind,
                &at.focus,
                Frame {
                    before,
                    after,
                    inside: level,
                    level,
                },
            ))
            .detail(detail)
            .or_saying(format!("compose this with `{}`", function.text));
        }
    }
}

/// Conversions that take more than a function's name.
fn idioms<'t>(scene: &Scene, at: &Suspect<'t>, out: &mut Drafts<'t>) {
    let (has, wants, fitter) = (&at.types.has, &at.types.wants, &at.fitter);
    let mut offer = |detail, frame| {
        out.wrap("idiom", &at.focus, frame).detail(detail);
    };
    if has.as_list().is_some() && wants.is("Bool") {
        let frame = Frame::argument_of("not (null ");
        offer(
            "not-null",
            Frame {
                after: ")",
                ..frame
            },
        );
    }
    if let Some((from, to)) = wants.as_function().filter(|_| has.as_function().is_none()) {
        if to.is("Bool") && fitter.clone().agree(from, has) {
            offer(
                "equal-to",
                Frame {
                    inside: Level::operator(5),
                    ..Frame::brackets("(== ", ")")
                },
            );
        } else if matches!(at.focus.kind(), Some(ExprKind::Literal(_)))
            && fitter.clone().agree(to, has)
        {
            offer("const", Frame::argument_of("const "));
        }
    }
    if fitter.is_number(has)
        && role(&at.focus) == "as-statement"
        && wants
            .as_list()
            .is_some_and(|it| fitter.clone().agree(it, has))
    {
        offer("range", Frame::brackets("[1 .. ", "]"));
    }
    if has.as_list().is_some_and(Type::is_string) && wants.is("IO") {
        offer("print-lines", Frame::argument_of("mapM_ putStrLn "));
    }
    if let (true, Some(&inside)) = (has.is("Maybe"), has.spine().1.first())
        && let mut fitter = fitter.clone()
        && fitter.agree(inside, wants)
        && let Some((_, default)) = neutrals(scene, &fitter, wants).first()
    {
        let default = default.at(Level::ATOM);
        let before = match scene.value("fromMaybe") {
            Some(named) => format!("{} {default} ", named.text),
            None => format!("maybe {default} id "),
        };
        (out.wrap("idiom", &at.focus, Frame::argument_of(&before)))
            .detail("default")
            .or_saying(format!("use `{default}` where this is `Nothing`"));
    }
}

/// Makes the place one argument of a function or a constructor of the user's, and fills the others.
fn call_with_others<'t>(scene: &Scene, at: &Suspect<'t>, out: &mut Drafts<'t>) {
    let is_usable = |named: &&Named| {
        let (params, result) = named.scheme.ty.arrows();
        let gives =
            result.constructor().is_some() && result.constructor() == at.types.wants.constructor();
        gives
            && (2..=3).contains(&params.len())
            && !named.name.is_operator()
            && !at.endless.contains(&named.name)
    };
    for named in scene.own_names.iter().filter(is_usable).take(MOST_OWN) {
        for index in 0..named.scheme.ty.arrows().0.len() {
            let mut fitter = at.fitter.clone();
            let ty = fitter.instantiate(&named.scheme);
            let (params, result) = ty.arrows();
            if !fitter.agree(params[index], &at.types.has) || !fitter.agree(result, &at.types.wants)
            {
                continue;
            }
            let fill = |param: &&Type| {
                let mut all = fillers(scene, at, &fitter, param).into_iter();
                let (_, code) = all.find(|filler| filler.1.text != scene.text(at.focus.span()))?;
                Some(format!(" {}", code.at(Level::ATOM)))
            };
            let sides = [&params[..index], &params[index + 1..]];
            if let [Some(before), Some(after)] =
                sides.map(|side| side.iter().map(fill).collect::<Option<String>>())
            {
                let before = format!("{}{before} ", named.text);
                let frame = Frame {
                    after: &after,
                    ..Frame::argument_of(&before)
                };
                (out.wrap("call-own", &at.focus, frame))
                    .detail(origin(named))
                    .noting(at.is_within(named.name.as_str()), "recursive")
                    .or_saying(format!("give this to `{}`", named.name));
            }
        }
    }
}

fn origin(named: &Named) -> &'static str {
    match named.name.as_str().starts_with(char::is_uppercase) {
        true => "constructor",
        false => "global",
    }
}

/// Whether the types call for this function. It is not enough that they would let it pass: `read`
/// and `return` fit almost anywhere, and `show` fits where any list would.
fn converts(at: &Suspect, function: &Named, (has, wants): (&Type, &Type)) -> bool {
    let fitter = &at.fitter;
    let Some(trial) = fitter.trying(
        &function.scheme,
        &Type::function(has.clone(), wants.clone()),
    ) else {
        return false;
    };
    let is_open = |ty: &Type| matches!(ty.plain(), Type::Unknown(_)) && !fitter.is_number(ty);
    match function.name.as_str() {
        "show" => wants.is_string() && !has.is("Char"),
        // As a container, a pair is only its second part, which nobody means.
        "concat" | "length" | "sum" | "and" | "toList" | "sequence_"
            if has.as_tuple().is_some() =>
        {
            false
        }
        "head" if has.is_string() && !at.types.has.is_string() => false,
        "error" => {
            let is_text = matches!(at.focus.kind(), Some(ExprKind::Literal(Literal::String(words))) if words.len() > 3);
            is_text && matches!(role(&at.focus), "as-branch" | "as-result")
        }
        "floor" | "round" => !matches!(has.plain(), Type::Unknown(_)) || fitter.is_number(has),
        "read" => has.is_string() && fitter.is_number(wants),
        "return" | "fmap" | "mapM_" | "sequence_" => {
            let plain = if function.name.as_str() == "return" {
                wants
            } else {
                wants.arrows().1
            };
            let on_function = plain.as_function().is_some()
                || has.as_function().is_some() != wants.as_function().is_some();
            let is_data = plain.as_list().is_some() || plain.as_tuple().is_some();
            !is_data && !on_function && matches!(plain.plain(), Type::App(_))
        }
        "lift" | "liftIO" => has.is("IO"),
        "Just" | "Left" | "Right" => wants.constructor().is_some(),
        "flip" | "curry" | "uncurry" | "map" | "concatMap" | "zipWith" => {
            has.as_function().is_some()
        }
        _ if matches!(has.spine(), (Type::Unknown(_), args) if !args.is_empty()) => false,
        _ => !is_open(has) && (has.constructor().is_some() || !trial.has_guessed(fitter)),
    }
}

/// The user's functions and constructors that could have this type, with which they are.
fn own_functions(scene: &Scene, at: &Suspect, ty: &Type) -> Vec<(&'static str, Code)> {
    let takes = |own: &Type| own.as_function().is_some();
    let locals = at.types.locals.iter().filter(|local| takes(&local.1));
    let locals = locals.filter(|local| at.fitter.clone().agree(&local.1, ty));
    let globals = at
        .globals_of_type(scene, &at.fitter, ty)
        .filter(|named| takes(&named.scheme.ty));
    let locals = locals.map(|local| ("local", Code::atom(prefix_name(local.0))));
    let all = locals.chain(globals.map(|named| (origin(named), named.code())));
    all.take(MOST_OWN).collect()
}
