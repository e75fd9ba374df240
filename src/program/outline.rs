//! Sets a library module's equations aside, so that start-up reads only its declarations.
//!
//! It goes by indentation alone, which is enough for the way `prelude/` is written. What it does
//! not recognise stays in the outline, and every offset stays as it was.

use std::sync::OnceLock;

use super::{Unit, library};
use crate::source::Span;
use crate::syntax::ast::{BindingKind, Bindings, Target};
use crate::types::Class;

pub struct Outline {
    /// The text, with spaces for the equations.
    pub code: String,
    pub pieces: Vec<Piece>,
}

/// Adjacent equations that have been set aside.
pub struct Piece {
    /// Where the class or the instance that holds them starts; none at the top level.
    pub owner: Option<u32>,
    pub span: Span,
    read: OnceLock<Bindings>,
}

impl Piece {
    #[cfg(test)]
    pub fn is_read(&self) -> bool {
        self.read.get().is_some()
    }

    /// Its equations, which define methods of `class` if there is one.
    pub fn bindings(&self, unit: &Unit, class: Option<&Class>) -> &Bindings {
        self.read.get_or_init(|| {
            let mut bindings = library::equations(&unit.text, self.span, unit.name, &unit.scope);
            for binding in &mut bindings.items {
                if let (BindingKind::Function { name, .. }, Some(class)) =
                    (&mut binding.kind, class)
                {
                    let method = class.methods.iter().find(|method| method.name == name.name);
                    name.target = Target::Global(*method.expect("only methods are defined here"));
                }
            }
            bindings
        })
    }
}

/// What other declarations start with. The last two end a module's header.
const KEYWORDS: &[&str] = &[
    "module", "import", "data", "newtype", "type", "infix", "infixl", "infixr", "foreign",
    "default", "class", "instance", ")", "where",
];

impl Outline {
    pub fn of(text: &str) -> Outline {
        let mut pieces = Vec::new();
        set_aside(text, Span::new(0, text.len()), None, &mut pieces);
        let mut code = text.as_bytes().to_vec();
        for piece in &pieces {
            code[piece.span.range()].fill(b' ');
        }
        let code = String::from_utf8(code).expect("pieces start and end between characters");
        Outline { code, pieces }
    }
}

fn set_aside(text: &str, block: Span, owner: Option<u32>, pieces: &mut Vec<Piece>) {
    let mut adjacent = false;
    for span in items(text, block) {
        let item = span.of(text);
        let word = item.split([' ', '\n']).next().unwrap_or_default();
        let is_equation = !KEYWORDS.contains(&word) && !is_signature(item);
        match pieces.last_mut() {
            Some(last) if is_equation && adjacent => last.span.end = span.end,
            _ if is_equation => pieces.push(Piece {
                owner,
                span,
                read: OnceLock::new(),
            }),
            _ => {}
        }
        adjacent = is_equation;
        if let "class" | "instance" = word
            && let Some((_, body)) = item.split_once(" where\n")
        {
            let body = Span::new(span.end as usize - body.len(), span.end as usize);
            set_aside(text, body, Some(span.start), pieces);
        }
    }
}

/// The declarations of a block: each runs until a line is as far left as the block's first.
fn items(text: &str, block: Span) -> Vec<Span> {
    let (mut items, mut margin) = (Vec::<Span>::new(), None);
    let mut start = block.start as usize;
    for line in block.of(text).split('\n') {
        let code = line.trim_ascii_start();
        let (indent, end) = (line.len() - code.len(), start + line.len());
        if !code.is_empty() && !code.starts_with("--") {
            match items.last_mut() {
                Some(item) if Some(indent) > margin => item.end = end as u32,
                _ => items.push(Span::new(start + *margin.get_or_insert(indent), end)),
            }
        }
        start = end + 1;
    }
    items
}

/// Whether it starts with a list of names and then `::`. A pragma or a block comment counts too.
fn is_signature(item: &str) -> bool {
    let mut words = item
        .split_ascii_whitespace()
        .skip_while(|word| word.ends_with(','));
    item.starts_with("{-") || words.nth(1) == Some("::")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_equations_are_set_aside() {
        let text = "\
f, (+) ::
  Int
f = 1 :: Int
-- between
a + b
  | a = b
class C a where
  c :: a
  c = d where
    d :: a
instance C () where c = ()
";
        let outline = Outline::of(text);
        let pieces = outline
            .pieces
            .iter()
            .map(|piece| (piece.owner.is_some(), piece.span.of(text)));
        let top = "f = 1 :: Int\n-- between\na + b\n  | a = b";
        assert_eq!(
            pieces.collect::<Vec<_>>(),
            [(false, top), (true, "c = d where\n    d :: a")]
        );
        let kept: Vec<_> = outline.code.split_whitespace().collect();
        assert_eq!(
            kept.join(" "),
            "f, (+) :: Int class C a where c :: a instance C () where c = ()"
        );
        assert_eq!(outline.code.len(), text.len());
    }
}
