//! A function or a constructor that would turn what a place has into what its context wants.

use super::Family;
use crate::repair::draft::Drafts;
use crate::repair::scene::{Named, Scene, Suspect};
use crate::repair::splice::{Code, Frame};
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
const ELEMENTWISE: &[&str] = &["show", "read", "fromIntegral", "fst", "snd"];

/// The most of the user's own functions to try at one place.
const MOST_OWN: usize = 5;

pub struct Conversions;

impl Family for Conversions {
    fn at_suspect<'t>(&self, scene: &Scene<'t>, at: &Suspect<'t>, out: &mut Drafts<'t>) {
        if at.focus.expr().is_none() || at.focus.is_operator() {
            return;
        }
        let (has, wants) = (&at.types.has, &at.types.wants);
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
            if converts(at, &named, (has, wants)) {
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
        "show" => wants.is_string(),
        "error" => {
            matches!(at.focus.kind(), Some(ExprKind::Literal(Literal::String(words))) if words.len() > 3)
        }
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
        "flip" | "curry" | "uncurry" | "map" | "concatMap" => has.as_function().is_some(),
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
    let sort = |named: &Named| match named.name.as_str().starts_with(char::is_uppercase) {
        true => "constructor",
        false => "global",
    };
    let locals = locals.map(|local| ("local", Code::atom(prefix_name(local.0))));
    let all = locals.chain(globals.map(|named| (sort(named), named.code())));
    all.take(MOST_OWN).collect()
}
