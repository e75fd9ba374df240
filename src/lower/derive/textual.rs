//! Derives `Show` and `Read` from one description of how a constructor is written.

use super::{Subject, applied, quoted};
use crate::syntax::Symbol;
use crate::syntax::ast::ConstructorForm;
use crate::types::Constructor;

/// The precedence of function application.
const APPLICATION: u8 = 10;

enum Piece {
    Token(String),
    Space,
    /// The field with this number, in a context of this precedence.
    Field(usize, u8),
}

struct Notation {
    pieces: Vec<Piece>,
    /// It needs parentheses in contexts above this precedence, if in any.
    precedence: Option<u8>,
}

pub fn equations(subject: &Subject, method: &str) -> Option<Vec<String>> {
    match method {
        "showsPrec" if subject.constructors.is_empty() => {
            Some(vec!["showsPrec _ a = a `seq` id".into()])
        }
        "showsPrec" => Some(subject.each(|con| shows(con, notation(subject, con)))),
        "readsPrec" => {
            let forms = subject
                .each(|con| reads(con, notation(subject, con)))
                .join(", ");
            Some(vec![format!("readsPrec = readConstructors [{forms}]")])
        }
        _ => None,
    }
}

fn notation(subject: &Subject, con: &Constructor) -> Notation {
    let token = |text: &str| Piece::Token(text.into());
    if con.name.tuple_width().is_some() {
        let part = |n| [token(if n == 0 { "(" } else { "," }), Piece::Field(n, 0)];
        let parts = (0..con.fields.len()).flat_map(part);
        return Notation {
            pieces: parts.chain([token(")")]).collect(),
            precedence: None,
        };
    }
    let name = con.name.name;
    let mut pieces = prefix(name);
    let mut precedence = APPLICATION;
    match con.form {
        ConstructorForm::Infix => {
            precedence = (subject.fixity)(con.name).precedence;
            pieces = vec![Piece::Field(0, precedence + 1), Piece::Space];
            match name.is_operator() {
                true => pieces.push(token(name.as_str())),
                false => pieces.extend(["`", name.as_str(), "`"].map(token)),
            }
            pieces.extend([Piece::Space, Piece::Field(1, precedence + 1)]);
        }
        ConstructorForm::Record if !con.fields.is_empty() => {
            for (n, label) in con.labels.iter().enumerate() {
                match n {
                    0 => pieces.extend([Piece::Space, token("{")]),
                    _ => pieces.extend([token(","), Piece::Space]),
                }
                pieces.extend(prefix(label.name));
                pieces.extend([Piece::Space, token("="), Piece::Space, Piece::Field(n, 0)]);
            }
            pieces.push(token("}"));
        }
        _ => {
            let field = |n| [Piece::Space, Piece::Field(n, APPLICATION + 1)];
            pieces.extend((0..con.fields.len()).flat_map(field));
        }
    }
    let precedence = (!con.fields.is_empty()).then_some(precedence);
    Notation { pieces, precedence }
}

fn prefix(name: Symbol) -> Vec<Piece> {
    let tokens = match name.is_operator() {
        true => vec!["(", name.as_str(), ")"],
        false => vec![name.as_str()],
    };
    tokens.into_iter().map(|t| Piece::Token(t.into())).collect()
}

fn shows(con: &Constructor, notation: Notation) -> String {
    let (mut steps, mut text) = (Vec::new(), String::new());
    let literal =
        |text: String| (!text.is_empty()).then(|| format!("showString {}", quoted(&text)));
    for piece in notation.pieces {
        match piece {
            Piece::Token(token) => text += &token,
            Piece::Space => text.push(' '),
            Piece::Field(n, context) => {
                steps.extend(literal(std::mem::take(&mut text)));
                steps.push(format!("showsPrec {context} a{n}"));
            }
        }
    }
    steps.extend(literal(text));
    let (pattern, body) = (applied(con, "a"), steps.join(" . "));
    match notation.precedence {
        Some(own) => format!("showsPrec d {pattern} = showParen (d > {own}) ({body})"),
        None => format!("showsPrec _ {pattern} = {body}"),
    }
}

/// A parser for the constructor, with its precedence.
fn reads(con: &Constructor, notation: Notation) -> String {
    let steps = notation.pieces.iter().map(|piece| match piece {
        Piece::Token(token) => format!("token {}; ", quoted(token)),
        Piece::Space => String::new(),
        Piece::Field(n, context) => format!("a{n} <- field {context}; "),
    });
    // Braces bind more tightly than application, though `show` adds parentheses all the same.
    let precedence = match notation.precedence {
        Some(own) if con.form != ConstructorForm::Record => own,
        _ => APPLICATION + 1,
    };
    let (steps, value) = (steps.collect::<String>(), applied(con, "a"));
    format!("({precedence}, do {{ {steps}pure {value} }})")
}
