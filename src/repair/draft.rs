//! Edits that a family proposes, before they are verified.

use super::focus::{Focus, Source};
use super::splice::{Code, Frame, apply_within, keep_layout, tidy};
use crate::report::phrases::{excerpt, is_short};
use crate::source::{Edit, Span};
use crate::syntax::ast::Expr;
use crate::syntax::visit::Node;

/// Longer code is not spelt out in a message.
const LONGEST_SHOWN: usize = 44;

#[derive(Clone)]
pub struct Draft<'t> {
    /// Which rule made it, and which case of that rule. The ranking has a weight for each.
    pub kind: &'static str,
    pub detail: &'static str,
    pub message: String,
    /// Sorted.
    pub edits: Vec<Edit>,
    /// The pieces that it could be said to blame, each with its part in the edit.
    pub blames: Vec<(&'static str, Blame<'t>)>,
    /// Whether the edits write a typed hole, as the code is not known.
    pub has_hole: bool,
    /// How many edits it was put together from, and whether they are of different kinds.
    pub parts: usize,
    pub mixed: bool,
    /// The message of each part.
    said: Vec<String>,
    /// The code that it changes, before and after.
    old: String,
    new: String,
}

#[derive(Clone)]
pub enum Blame<'t> {
    Node(Focus<'t>),
    /// A part of a declaration that the tree's walker does not visit.
    Declaration(Span),
}

impl Blame<'_> {
    pub fn span(&self) -> Span {
        match self {
            Blame::Node(focus) => focus.span(),
            Blame::Declaration(span) => *span,
        }
    }
}

impl<'t> Draft<'t> {
    /// Takes in the edits of another draft, unless they touch its own.
    pub fn absorb(&mut self, other: &Draft<'t>) -> bool {
        let touch = |a: Span, b: Span| a.start <= b.end && b.start <= a.end;
        if (self.edits.iter()).any(|own| other.edits.iter().any(|new| touch(own.span, new.span))) {
            return false;
        }
        self.edits.extend(other.edits.iter().cloned());
        self.edits.sort_by_key(|edit| edit.span);
        self.has_hole |= other.has_hole;
        self.mixed |= other.kind != self.kind;
        if self.parts == 1 {
            self.said.push(self.message.clone());
        }
        self.said.push(other.message.clone());
        self.parts += 1;
        self.message = match (self.mixed, self.parts) {
            (true, _) => self.said.join("; "),
            (false, 2) => format!("{}; likewise in 1 more place", self.said[0]),
            (false, parts) => format!("{}; likewise in {} more places", self.said[0], parts - 1),
        };
        true
    }
}

pub struct Drafts<'t> {
    source: Source<'t>,
    pub all: Vec<Draft<'t>>,
}

/// The draft that was just offered, if its edits made sense.
pub struct Offer<'d, 't>(Option<&'d mut Draft<'t>>);

impl<'t> Drafts<'t> {
    pub fn new(source: Source<'t>) -> Drafts<'t> {
        let all = Vec::new();
        Drafts { source, all }
    }

    /// Offers edits that change the piece at `focus`, which they blame.
    pub fn edit(&mut self, kind: &'static str, at: &Focus<'t>, edits: Vec<Edit>) -> Offer<'_, 't> {
        self.push(kind, Blame::Node(at.clone()), edits)
    }

    pub fn declaration(&mut self, kind: &'static str, at: Span, edits: Vec<Edit>) -> Offer<'_, 't> {
        self.push(kind, Blame::Declaration(at), edits)
    }

    pub fn replace(&mut self, kind: &'static str, at: &Focus<'t>, code: &Code) -> Offer<'_, 't> {
        self.edit(kind, at, self.source.slot(at).replace(code))
    }

    pub fn wrap(&mut self, kind: &'static str, at: &Focus<'t>, frame: Frame) -> Offer<'_, 't> {
        self.edit(kind, at, self.source.slot(at).wrap(frame))
    }

    /// Replaces a piece by one of its parts.
    pub fn keep(&mut self, kind: &'static str, at: &Focus<'t>, part: Node<'t>) -> Offer<'_, 't> {
        let part = at.child(part);
        let level = self.source.level(part.node());
        self.edit(
            kind,
            at,
            (self.source.slot(at)).keep(part.span(), level, Frame::NONE),
        )
    }

    fn push(&mut self, kind: &'static str, blame: Blame<'t>, edits: Vec<Edit>) -> Offer<'_, 't> {
        let text = self.source.text;
        let Some(edits) = tidy(edits, text) else {
            return Offer(None);
        };
        let mut shown = edits
            .iter()
            .fold(blame.span(), |all, edit| all.to(edit.span));
        if let (Blame::Node(focus), true) = (&blame, shown != blame.span()) {
            shown = shown.to(focus.outer());
        }
        let (old, new) = (shown.of(text), apply_within(&edits, shown, text));
        let (old, new) = (old.trim().to_owned(), new.trim().to_owned());
        let unquoted = |code: &str| match code.strip_prefix('`').and_then(|c| c.strip_suffix('`')) {
            Some(name) => excerpt(name),
            None => excerpt(code),
        };
        self.all.push(Draft {
            kind,
            detail: "",
            message: format!("change `{}` to `{}`", unquoted(&old), unquoted(&new)),
            edits: keep_layout(edits, text),
            blames: vec![("whole", blame)],
            has_hole: false,
            parts: 1,
            mixed: false,
            said: Vec::new(),
            old,
            new,
        });
        Offer(self.all.last_mut())
    }
}

impl<'t> Offer<'_, 't> {
    fn with(mut self, change: impl FnOnce(&mut Draft<'t>)) -> Self {
        if let Some(draft) = &mut self.0 {
            change(draft);
        }
        self
    }

    pub fn detail(self, detail: &'static str) -> Self {
        self.with(|draft| draft.detail = detail)
    }

    /// Says what the edit does, and then shows the new code if that is short.
    pub fn saying(self, action: impl Into<String>) -> Self {
        self.with(|draft| {
            draft.message = action.into();
            if draft.new.len() <= LONGEST_SHOWN && !draft.new.contains('\n') {
                draft.message = format!("{}: {}", draft.message, draft.new);
            }
        })
    }

    /// Words for when the code is too long for "change this to that".
    pub fn or_saying(self, action: impl Into<String>) -> Self {
        match &self.0 {
            Some(draft) if is_short(&draft.old) && is_short(&draft.new) => self,
            _ => self.saying(action),
        }
    }

    pub fn message(self, message: impl Into<String>) -> Self {
        self.with(|draft| draft.message = message.into())
    }

    /// Lets the ranking blame this piece, in place of the whole.
    pub fn or_blaming(self, part: &'static str, focus: Focus<'t>) -> Self {
        self.with(|draft| draft.blames.push((part, Blame::Node(focus))))
    }

    pub fn or_blaming_part(self, part: &'static str, whole: &Focus<'t>, expr: &'t Expr) -> Self {
        self.or_blaming(part, whole.part(expr))
    }

    pub fn with_hole(self, has_hole: bool) -> Self {
        self.with(|draft| draft.has_hole = has_hole)
    }
}
