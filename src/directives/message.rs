//! Reads a constraint's message: its lines, by their layout, and the attributes in them.
//!
//! A message is cut up once, here, so nothing that is later put into it is read as an attribute.

use nom::branch::alt;
use nom::bytes::complete::{tag, take_till1, take_while};
use nom::character::complete::{char, satisfy};
use nom::combinator::{opt, recognize, value};
use nom::sequence::preceded;
use nom::{IResult, Parser};

use super::parse::{Text, line};
use super::{DirectiveError, Expected};
use crate::source::Span;
use crate::syntax::Symbol;

const TAB_STOP: usize = 8;

/// Stands for the usual message, and is read as no pieces.
const USUAL: &str = "_";

#[derive(Clone, Copy, Debug)]
pub struct Word {
    pub name: Symbol,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum Piece {
    Text(String),
    /// `@t@`, or `@x.pp@`.
    Attribute(Word, Option<Word>),
}

/// The column that is reached after this start of a line, from 0.
fn columns(start: &str) -> usize {
    start.chars().fold(0, |column, c| match c {
        '\t' => column + TAB_STOP - column % TAB_STOP,
        _ => column + 1,
    })
}

fn indentation(line: &str) -> usize {
    columns(&line[..line.len() - line.trim_start().len()])
}

/// Reads the message that follows `head`, which is a line up to its colon. `after` is the rest of
/// that line, and `input` is left after the message.
///
/// The first character sets the margin, and the first line that is indented less ends it.
pub fn read<'t>(
    text: Text<'t>,
    (head, after): (&'t str, &'t str),
    input: &mut &'t str,
) -> Result<Vec<Piece>, DirectiveError> {
    let (mut pieces, mut margin, mut breaks) = (Vec::new(), None, 0);
    if !after.trim().is_empty() {
        let gap = &after[..after.len() - after.trim_start().len()];
        margin = Some(columns(&format!("{head}{gap}")));
        cut_up(text, after.trim(), &mut pieces)?;
    }
    let mut ahead = *input;
    while let Ok((rest, next)) = line(ahead) {
        (ahead, breaks) = (rest, breaks + 1);
        if next.trim().is_empty() {
            continue;
        }
        let indent = indentation(next);
        match margin {
            Some(margin) if indent >= margin => {
                pieces.push(Piece::Text(
                    "\n".repeat(breaks) + &" ".repeat(indent - margin),
                ));
            }
            None if indent > indentation(head) => margin = Some(indent),
            _ => break,
        }
        cut_up(text, next.trim(), &mut pieces)?;
        (*input, breaks) = (rest, 0);
    }
    match &pieces[..] {
        [] => Err(Expected::Message.at(text.span(head.trim()))),
        [Piece::Text(only)] if only == USUAL => Ok(Vec::new()),
        _ => Ok(pieces),
    }
}

fn name(input: &str) -> IResult<&str, &str> {
    let first = satisfy(|c| c.is_alphabetic() || c == '_');
    let rest = take_while(|c: char| c.is_alphanumeric() || "_'".contains(c));
    recognize((first, rest)).parse(input)
}

/// `@@` is one `@`, and so is an `@` that no name follows.
fn plain(input: &str) -> IResult<&str, &str> {
    alt((value("@", tag("@@")), tag("@"), take_till1(|c| c == '@'))).parse(input)
}

fn cut_up<'t>(
    text: Text<'t>,
    mut input: &'t str,
    pieces: &mut Vec<Piece>,
) -> Result<(), DirectiveError> {
    let word = |name: &str| Word {
        name: Symbol::new(name),
        span: text.span(name),
    };
    let mut attribute = (
        preceded(char('@'), name),
        opt(preceded(char('.'), name)),
        opt(char('@')),
    );
    loop {
        if let Ok((rest, (subject, property, closer))) = attribute.parse(input) {
            if closer.is_none() {
                let opened = &input[..input.len() - rest.len()];
                return Err(Expected::ClosingAt.at(text.span(opened)));
            }
            pieces.push(Piece::Attribute(word(subject), property.map(word)));
            input = rest;
        } else if let Ok((rest, words)) = plain(input) {
            pieces.push(Piece::Text(words.to_owned()));
            input = rest;
        } else {
            return Ok(());
        }
    }
}
