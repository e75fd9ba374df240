//! Two long types one above the other, with a mark under the part in which they differ.

use super::Words;
use super::nouns::LONGEST_IN_SENTENCE;
use crate::report::layout::width;
use crate::types::Type;

/// The room for a type in a note, on a terminal of 80 columns.
const ROOM: usize = 60;
/// The width of what stands before each type.
const INDENT: usize = "it has:  ".len();
/// Stands for the differing part while a type is printed, to find out where that part goes.
const MARKER: &str = "\u{1}";

/// The type with `MARKER` in place of its part at `path`: at each application, the argument or not.
fn marked(ty: &Type, path: &[bool]) -> Type {
    match (ty.plain(), path) {
        (Type::App(pair), [false, rest @ ..]) => Type::app(marked(&pair.0, rest), pair.1.clone()),
        (Type::App(pair), [true, rest @ ..]) => Type::app(pair.0.clone(), marked(&pair.1, rest)),
        _ => Type::base(&format!("M{MARKER}")),
    }
}

/// The type with the synonyms written out that lie above its part at `path`.
fn opened(ty: &Type, path: &[bool]) -> Type {
    match (ty.plain(), path) {
        (Type::App(pair), [false, rest @ ..]) => Type::app(opened(&pair.0, rest), pair.1.clone()),
        (Type::App(pair), [true, rest @ ..]) => Type::app(pair.0.clone(), opened(&pair.1, rest)),
        _ => ty.clone(),
    }
}

/// Extends `path` to the first part of the types at which both are known, and differ.
fn find(left: &Type, right: &Type, path: &mut Vec<bool>) -> bool {
    let ((a, these), (b, those)) = (left.spine(), right.spine());
    if matches!(a, Type::Unknown(_)) || matches!(b, Type::Unknown(_)) {
        return false;
    }
    if a != b || these.len() != those.len() {
        return true;
    }
    let depth = path.len();
    (0..these.len()).any(|index| {
        path.truncate(depth);
        path.extend(std::iter::repeat_n(false, these.len() - 1 - index).chain([true]));
        find(these[index], those[index], path)
    })
}

impl Words<'_> {
    /// A note for types that are too long to compare at a glance.
    pub(super) fn difference(&mut self, has: &Type, wants: &Type) -> Option<String> {
        let shown = [has, wants].map(|ty| self.show(ty));
        if shown.iter().all(|ty| ty.len() <= LONGEST_IN_SENTENCE) {
            return None;
        }
        let (has, wants, mut path) = (self.concrete(has), self.concrete(wants), Vec::new());
        let is_inside = find(&has, &wants, &mut path) && !path.is_empty();
        if !is_inside && shown.iter().all(|ty| ty.len() <= ROOM) {
            return None;
        }
        let [has, wants] = match is_inside {
            true => [has, wants].map(|ty| self.underlined(&ty, &path)),
            false => [has, wants].map(|ty| {
                self.names
                    .wrapped(&ty, ROOM)
                    .replace('\n', &format!("\n{:INDENT$}", ""))
            }),
        };
        Some(format!("it has:  {has}\nneeded:  {wants}"))
    }

    fn underlined(&mut self, ty: &Type, path: &[bool]) -> String {
        let whole = self.names.show(&opened(ty, path));
        let pattern = self.names.show(&marked(ty, path));
        let around = pattern.split_once(&format!("M{MARKER}"));
        let part =
            around.and_then(|(before, after)| whole.strip_prefix(before)?.strip_suffix(after));
        // `String` is not written with brackets, so it has no place for a mark inside it.
        let (Some((before, after)), Some(part)) = (around, part) else {
            return match path.split_last() {
                Some((_, outer)) if !outer.is_empty() => self.underlined(ty, outer),
                _ => whole,
            };
        };
        let part = keep_start(part, ROOM / 2);
        let spare = ROOM - width(&part).min(ROOM);
        let before = keep_end(before, spare - width(after).min(spare / 2));
        let after = keep_start(after, spare.saturating_sub(width(&before)));
        let indent = " ".repeat(INDENT + width(&before));
        format!(
            "{before}{part}{after}\n{indent}{}",
            "^".repeat(width(&part))
        )
    }
}

fn keep_start(text: &str, room: usize) -> String {
    match text.chars().count() <= room {
        true => text.to_owned(),
        false => {
            text.chars()
                .take(room.saturating_sub(3))
                .collect::<String>()
                + "..."
        }
    }
}

fn keep_end(text: &str, room: usize) -> String {
    let reversed = |text: &str| text.chars().rev().collect::<String>();
    reversed(&keep_start(&reversed(text), room))
}
