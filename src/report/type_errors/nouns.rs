//! Types as nouns: "a function", "a list of Int", "a whole number".

use super::Words;
use crate::report::phrases::with_article;
use crate::syntax::Global;
use crate::types::solve::is_numeric;
use crate::types::{Predicate, Type};

/// A longer type is not put in the middle of a sentence.
pub const LONGEST_IN_SENTENCE: usize = 28;

/// What the classes of an unknown type say about it, the most telling first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Family {
    Fractional,
    Whole,
    Number,
    List,
    Action,
}

pub fn family(class: Global) -> Option<Family> {
    Some(match class.name.as_str() {
        _ if !class.is_library() => return None,
        "Integral" => Family::Whole,
        "Num" | "Real" => Family::Number,
        _ if is_numeric(class) => Family::Fractional,
        "Foldable" | "Traversable" => Family::List,
        "Monad" | "Applicative" => Family::Action,
        _ => return None,
    })
}

impl Family {
    pub fn noun(self) -> &'static str {
        match self {
            Family::Fractional => "fractional number",
            Family::Whole => "whole number",
            Family::Number => "number",
            Family::List => "list",
            Family::Action => "action",
        }
    }
}

/// The pairs of parts at which two types differ, from left to right.
pub fn differences<'t>(left: &'t Type, right: &'t Type) -> Vec<(&'t Type, &'t Type)> {
    const MOST_STEPS: usize = 1000;
    let (mut pending, mut found) = (vec![(left, right)], Vec::new());
    for _ in 0..MOST_STEPS {
        let Some((left, right)) = pending.pop() else {
            break;
        };
        let ((a, these), (b, those)) = (left.spine(), right.spine());
        let open =
            |head: &Type, args: &[&Type]| matches!(head, Type::Unknown(_)) && !args.is_empty();
        let alike = a == b && these.len() == those.len()
            || open(a, &these) && these.len() <= those.len()
            || open(b, &those) && those.len() <= these.len();
        match alike {
            true => pending.extend(these.into_iter().rev().zip(those.into_iter().rev())),
            false => found.push((left, right)),
        }
    }
    found
}

pub fn is_rigid(ty: &Type) -> bool {
    matches!(ty.spine().0, Type::Rigid(..))
}

impl Words<'_> {
    fn classes_of(&self, ty: &Type) -> &[Global] {
        match ty.spine().0 {
            Type::Unknown(id) => self.conflict.classes.get(id).map_or(&[], Vec::as_slice),
            _ => &[],
        }
    }

    /// The family of a type whose head is unknown.
    pub(super) fn family(&self, ty: &Type) -> Option<Family> {
        self.classes_of(ty)
            .iter()
            .filter_map(|&class| family(class))
            .min()
    }

    pub(super) fn is_number(&self, ty: &Type) -> bool {
        self.family(ty)
            .is_some_and(|family| family <= Family::Number)
            || ["Int", "Integer", "Double", "Float"]
                .iter()
                .any(|name| ty.is(name))
    }

    /// The type that a learner would think of: any `Foldable` is a list, and a number its default.
    pub(super) fn concrete(&self, ty: &Type) -> Type {
        ty.map_leaves(&mut |leaf| match self.family(leaf)? {
            Family::Fractional => Some(Type::base("Double")),
            Family::Whole | Family::Number => Some(Type::base("Integer")),
            Family::List => Some(Type::base("[]")),
            Family::Action => None,
        })
    }

    pub(super) fn show(&mut self, ty: &Type) -> String {
        let concrete = self.concrete(ty);
        self.names.show(&concrete)
    }

    /// A type in the list of a conflict, where one of which only a class is known shows that class.
    pub(super) fn listed(&mut self, ty: &Type) -> String {
        let concrete = self.concrete(ty);
        let on_head = |&class| Predicate {
            class,
            args: vec![concrete.spine().0.clone()],
        };
        let context: Vec<Predicate> = self.classes_of(&concrete).iter().map(on_head).collect();
        self.names.qualified(&context, &concrete)
    }

    /// The sort of thing that has this type, with no article, if there is a word for it.
    fn sort_of(&self, ty: &Type) -> Option<String> {
        let word = match ty.as_tuple().map(|parts| parts.len()) {
            _ if is_synonym(ty) || ty.is_string() => return None,
            Some(0) => return None,
            Some(2) => "pair",
            Some(3) => "triple",
            Some(width) => return Some(format!("{width}-part tuple")),
            None if ty.as_function().is_some() => "function",
            None if ty.as_list().is_some() => "list",
            None if ty.is("IO") => "IO action",
            None => self.family(ty)?.noun(),
        };
        Some(word.to_owned())
    }

    /// What follows "is" or "should be".
    pub(super) fn noun(&mut self, ty: &Type) -> String {
        if let Some(sort) = self.sort_of(ty) {
            return with_article(&sort);
        }
        let (shown, (head, args)) = (self.show(ty), ty.spine());
        let vague = args
            .iter()
            .any(|arg| matches!(arg.plain(), Type::Unknown(_)));
        match head {
            _ if shown == "()" => "`()`".to_owned(),
            Type::Con(name) if !is_synonym(ty) && (vague || shown.len() > LONGEST_IN_SENTENCE) => {
                with_article(&format!("{} value", name.name))
            }
            _ if shown.starts_with(char::is_uppercase) => with_article(&shown),
            _ => format!("of type {shown}"),
        }
    }

    /// A noun that also tells what a list holds.
    fn full_noun(&mut self, ty: &Type) -> String {
        let concrete = self.concrete(ty);
        let Some(&element) = ty.spine().1.last().filter(|_| concrete.is("[]")) else {
            return self.noun(ty);
        };
        match self.sort_of(element) {
            _ if is_synonym(ty) || ty.is_string() => self.noun(ty),
            Some(sort) => format!("a list of {sort}s"),
            None if matches!(element.plain(), Type::Unknown(_)) => "a list".to_owned(),
            None => format!("a list of {}", self.show(element)),
        }
    }

    /// Two nouns that say just enough to tell the types apart, if short ones can.
    pub(super) fn contrast(&mut self, left: &Type, right: &Type) -> Option<(String, String)> {
        let (a, b) = (self.concrete(left), self.concrete(right));
        let alike = |a: &Type, b: &Type| a.constructor() == b.constructor();
        let is_open = |ty: &Type| matches!(ty.spine().0, Type::Unknown(_));
        let nouns = match (a.as_list(), b.as_list()) {
            // Two lists of lists, or of pairs, need their types to tell them apart.
            (Some(a), Some(b)) if alike(a, b) => Default::default(),
            (Some(a), Some(b)) if !is_open(a) && !is_open(b) => {
                (self.full_noun(left), self.full_noun(right))
            }
            _ if self.is_number(left) && self.is_number(right) => {
                (self.noun(left), self.noun(right))
            }
            _ if alike(&a, &b) => Default::default(),
            _ => (self.noun(left), self.noun(right)),
        };
        if nouns.0 != nouns.1 && nouns.0.len().max(nouns.1.len()) <= LONGEST_IN_SENTENCE {
            return Some(nouns);
        }
        let (a, b) = (self.show(left), self.show(right));
        let short = a.len().max(b.len()) <= LONGEST_IN_SENTENCE;
        (short && a != b).then(|| (format!("of type {a}"), format!("of type {b}")))
    }

    /// "is a number", "has type [Int]".
    pub(super) fn has_type(&mut self, ty: &Type) -> String {
        let shown = self.show(ty);
        match self.family(ty) {
            Some(family) if family <= Family::Number => format!("is {}", self.noun(ty)),
            _ if shown.len() > 3 * LONGEST_IN_SENTENCE => format!("is {}", self.noun(ty)),
            _ => format!("has type {shown}"),
        }
    }
}

fn is_synonym(ty: &Type) -> bool {
    matches!(ty, Type::Alias(_))
}
