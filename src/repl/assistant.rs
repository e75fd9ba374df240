//! Help while typing: completion, colours and matching brackets.

use std::borrow::Cow;
use std::collections::BTreeSet;

use colored::{ColoredString, Colorize};
use rustyline::completion::{Completer, FilenameCompleter, Pair};
use rustyline::highlight::{CmdKind, Highlighter};
use rustyline::hint::Hinter;
use rustyline::validate::Validator;
use rustyline::{Context, Helper};

use super::commands::{self, Argument, COMMANDS};
use super::margin::RULE;
use crate::session::State;
use crate::syntax::{self, Token, TokenKind};

pub struct Assistant {
    /// The scope to complete from.
    pub state: Option<State>,
    /// Whether the cursor is in the text, and so may be at a bracket.
    editing: std::cell::Cell<bool>,
}

impl Assistant {
    pub fn new(state: Option<State>) -> Assistant {
        let editing = false.into();
        Assistant { state, editing }
    }
}

impl Helper for Assistant {}
impl Validator for Assistant {}

impl Hinter for Assistant {
    type Hint = String;
}

impl Completer for Assistant {
    type Candidate = Pair;

    fn complete(
        &self,
        line: &str,
        at: usize,
        _: &Context,
    ) -> rustyline::Result<(usize, Vec<Pair>)> {
        let (before, Some(state)) = (&line[..at], &self.state) else {
            return Ok((at, Vec::new()));
        };
        let is_part = |c: char| c.is_alphanumeric() || "_'.".contains(c);
        let mut word = &before[before.trim_end_matches(is_part).len()..];
        // Only a module's name goes on after a dot.
        while let Some((head, rest)) = word.split_once('.')
            && !head.starts_with(char::is_uppercase)
        {
            word = rest;
        }
        let current = super::margin::split(before.rsplit('\n').next().unwrap_or(before)).1;
        let argument = match before.trim_start().strip_prefix(':').map(commands::parse) {
            Some((_, _, "")) => None,
            Some((_, command, _)) => Some(command.map_or(Argument::Other, |c| c.argument)),
            None if current.starts_with("import ") && !current.contains('(') => {
                Some(Argument::Module)
            }
            None if current.matches('"').count() % 2 == 1 => Some(Argument::Path),
            None => Some(Argument::Haskell),
        };
        let known: BTreeSet<String> = match argument {
            None => COMMANDS.iter().map(|c| format!("{} ", c.name())).collect(),
            Some(Argument::Path) => return FilenameCompleter::new().complete_path(line, at),
            Some(Argument::Module) => state.modules().map(String::from).collect(),
            Some(Argument::Haskell) if !word.is_empty() => {
                // Qualified names would crowd out the others.
                let is_apt = |name: &String| word.contains('.') || !name.contains('.');
                let qualifier = |name: String| Some(name[..=name.rfind('.')?].to_owned());
                let shortened = |name| {
                    if is_apt(&name) {
                        Some(name)
                    } else {
                        qualifier(name)
                    }
                };
                state.words().filter_map(shortened).collect()
            }
            Some(_) => BTreeSet::new(),
        };
        let fitting = known.into_iter().filter(|name| name.starts_with(word));
        let pair = |replacement: String| Pair {
            display: replacement.trim_end().to_owned(),
            replacement,
        };
        Ok((at - word.len(), fitting.map(pair).collect()))
    }
}

impl Highlighter for Assistant {
    fn highlight<'l>(&self, line: &'l str, cursor: usize) -> Cow<'l, str> {
        coloured(line, self.editing.get().then_some(cursor)).into()
    }

    fn highlight_char(&self, line: &str, _: usize, kind: CmdKind) -> bool {
        self.editing.set(kind != CmdKind::ForcedRefresh);
        !line.is_empty()
    }
}

/// An input in colour, with the partner of the bracket at the cursor marked.
pub fn coloured(line: &str, cursor: Option<usize>) -> String {
    let (head, code) = match line.strip_prefix(':').map(commands::parse) {
        Some((_, Some(command), code)) if command.argument == Argument::Haskell => {
            line.split_at(line.len() - code.len())
        }
        Some(_) => return line.into(),
        None => ("", line),
    };
    let tokens = syntax::tokens(code);
    let partner = cursor.and_then(|at| partner(&tokens, at.checked_sub(head.len())? as u32));
    let (mut result, mut copied) = (head.to_owned(), 0);
    for (index, token) in tokens.iter().enumerate() {
        let text = token.span.of(code);
        let painted = match token.kind {
            _ if partner == Some(index) => text.bold().underline(),
            _ if text.starts_with(RULE) => text.dimmed(),
            kind => paint(kind, text),
        };
        result += &code[copied..token.span.start as usize];
        result += &painted.to_string();
        copied = token.span.end as usize;
    }
    result + &code[copied..]
}

fn paint(kind: TokenKind, text: &str) -> ColoredString {
    match kind {
        TokenKind::Comment => text.dimmed(),
        TokenKind::ConId => text.yellow(),
        TokenKind::Char | TokenKind::String => text.green(),
        TokenKind::Integer | TokenKind::Fraction => text.cyan(),
        _ if kind.is_keyword() => text.magenta(),
        _ => text.normal(),
    }
}

/// The bracket that pairs with the one just before the cursor, or else under it.
fn partner(tokens: &[Token], cursor: u32) -> Option<usize> {
    let (mut open, mut pairs) = (Vec::<usize>::new(), Vec::new());
    for (index, token) in tokens.iter().enumerate() {
        if token.kind.closer().is_some() {
            open.push(index);
        } else if let Some(opener) = open.pop_if(|o| tokens[*o].kind.closer() == Some(token.kind)) {
            pairs.extend([(opener, index), (index, opener)]);
        }
    }
    let before = pairs.iter().find(|pair| tokens[pair.0].span.end == cursor);
    let under = || pairs.iter().find(|p| tokens[p.0].span.start == cursor);
    Some(before.or_else(under)?.1)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_bracket_in_a_string_has_no_partner() {
        let tokens = syntax::tokens("f (g \")\" [x])");
        assert_eq!(partner(&tokens, 13), Some(1));
        assert_eq!(partner(&tokens, 9), Some(6));
        assert_eq!(partner(&tokens, 7), None);
    }
}
