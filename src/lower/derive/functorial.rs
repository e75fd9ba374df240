//! Derives `Functor`, `Foldable` and `Traversable`, which visit the type's last parameter.
//!
//! Each is a function of a field's type. The function to apply is always called `f`.

use super::{Subject, alias, applied};
use crate::types::Type;

/// How the last parameter occurs in a type.
enum Occurrence {
    Absent,
    Itself,
    Tuple(Vec<Occurrence>),
    Function(Box<Occurrence>, Box<Occurrence>),
    /// In the last argument of another instance of the class.
    Inside(Box<Occurrence>),
}

pub fn equations(subject: &Subject, method: &str) -> Option<Vec<String>> {
    let (params, body): (_, fn(&str, &[Occurrence]) -> String) = match method {
        "fmap" => ("f", mapped),
        "foldr" => ("f z", |_, parts| folded(parts)),
        "foldMap" => ("f", |_, parts| combined(parts)),
        "traverse" => ("f", traversed),
        _ => return None,
    };
    if subject.constructors.is_empty() {
        return Some(vec![format!("{method} {params} a = a `seq` undefined")]);
    }
    let last = Type::Bound(subject.params as u32 - 1);
    Some(subject.each(|con| {
        let parts: Vec<_> = con.fields.iter().map(|ty| occurrence(ty, &last)).collect();
        let (pattern, body) = (applied(con, "a"), body(&alias(con), &parts));
        format!("{method} {params} {pattern} = {body}")
    }))
}

fn occurrence(ty: &Type, param: &Type) -> Occurrence {
    let mut occurs = false;
    ty.each_leaf(&mut |leaf| occurs |= leaf == param);
    let within = |ty| Box::new(occurrence(ty, param));
    if !occurs {
        Occurrence::Absent
    } else if let Some((from, to)) = ty.as_function() {
        Occurrence::Function(within(from), within(to))
    } else if let Some(parts) = ty.as_tuple() {
        Occurrence::Tuple(parts.iter().map(|part| *within(part)).collect())
    } else if let Type::App(pair) = ty.plain() {
        Occurrence::Inside(within(&pair.1))
    } else {
        Occurrence::Itself
    }
}

/// The parts in which the parameter occurs, with the names that they are bound to.
fn visited(parts: &[Occurrence]) -> impl DoubleEndedIterator<Item = (String, &Occurrence)> {
    (parts.iter().enumerate())
        .filter(|(_, part)| !matches!(part, Occurrence::Absent))
        .map(|(n, part)| (format!("a{n}"), part))
}

/// The constructor of a tuple, and a pattern for it.
fn tuple(parts: &[Occurrence]) -> (String, String) {
    let names: Vec<_> = (0..parts.len()).map(|n| format!("a{n}")).collect();
    let constructor = format!("({})", ",".repeat(parts.len() - 1));
    (constructor, format!("({})", names.join(", ")))
}

fn mapped(constructor: &str, parts: &[Occurrence]) -> String {
    let arg = |(n, part): (usize, &Occurrence)| match part {
        Occurrence::Absent => format!(" a{n}"),
        _ => format!(" ({} a{n})", mapper(part)),
    };
    constructor.to_owned() + &parts.iter().enumerate().map(arg).collect::<String>()
}

fn mapper(occurrence: &Occurrence) -> String {
    match occurrence {
        Occurrence::Absent => "id".into(),
        Occurrence::Itself => "f".into(),
        Occurrence::Inside(inner) => format!("(fmap {})", mapper(inner)),
        Occurrence::Function(from, to) => format!("(\\g -> {} . g . {})", mapper(to), mapper(from)),
        Occurrence::Tuple(parts) => {
            let (constructor, pattern) = tuple(parts);
            format!("(\\{pattern} -> {})", mapped(&constructor, parts))
        }
    }
}

fn folded(parts: &[Occurrence]) -> String {
    visited(parts).rfold("z".into(), |rest, (name, part)| {
        format!("({} {name} {rest})", folder(part))
    })
}

fn folder(occurrence: &Occurrence) -> String {
    match occurrence {
        Occurrence::Inside(inner) => format!("(\\t z -> foldr {} z t)", folder(inner)),
        Occurrence::Tuple(parts) => format!("(\\{} z -> {})", tuple(parts).1, folded(parts)),
        _ => "f".into(),
    }
}

fn combined(parts: &[Occurrence]) -> String {
    let terms = visited(parts).map(|(name, part)| format!("{} {name}", combiner(part)));
    (terms.reduce(|left, right| format!("{left} <> {right}"))).unwrap_or("mempty".into())
}

fn combiner(occurrence: &Occurrence) -> String {
    match occurrence {
        Occurrence::Inside(inner) => format!("(foldMap {})", combiner(inner)),
        Occurrence::Tuple(parts) => format!("(\\{} -> {})", tuple(parts).1, combined(parts)),
        _ => "f".into(),
    }
}

/// The lambda's parameters hide the parts that they replace.
fn traversed(constructor: &str, parts: &[Occurrence]) -> String {
    let all: String = (0..parts.len()).map(|n| format!(" a{n}")).collect();
    let (names, effects): (Vec<_>, Vec<_>) = visited(parts)
        .map(|(name, part)| (name.clone(), format!("{} {name}", traverser(part))))
        .unzip();
    if names.is_empty() {
        return format!("pure ({constructor}{all})");
    }
    let (names, effects) = (names.join(" "), effects.join(" <*> "));
    format!("(\\{names} -> {constructor}{all}) <$> {effects}")
}

fn traverser(occurrence: &Occurrence) -> String {
    match occurrence {
        Occurrence::Inside(inner) => format!("(traverse {})", traverser(inner)),
        Occurrence::Tuple(parts) => {
            let (constructor, pattern) = tuple(parts);
            format!("(\\{pattern} -> {})", traversed(&constructor, parts))
        }
        _ => "f".into(),
    }
}
