//! The methods of derived instances, written as Haskell and then checked like any other.
//!
//! The text is read in the scope of `Base`, where the nth constructor is called `K'n`, so no name
//! of the user's can capture one of the library's.

mod functorial;
mod ordered;
mod textual;

use std::sync::Arc;

use crate::syntax::ast::Fixity;
use crate::syntax::{Global, Symbol};
use crate::types::Constructor;

/// The type that an instance is derived for.
pub struct Subject<'a> {
    pub name: Global,
    pub params: usize,
    pub constructors: Vec<&'a Arc<Constructor>>,
    pub fixity: &'a dyn Fn(Global) -> Fixity,
}

/// The equations of a method, unless it is left to the class's default.
pub fn method_text(subject: &Subject, method: Symbol) -> Option<String> {
    let method = method.as_str();
    let equations = ordered::equations(subject, method)
        .or_else(|| textual::equations(subject, method))
        .or_else(|| functorial::equations(subject, method))?;
    Some(equations.join("\n"))
}

/// What the text calls a constructor.
pub fn alias(con: &Constructor) -> String {
    format!("K'{}", con.tag)
}

impl Subject<'_> {
    fn each<T>(&self, write: impl Fn(&Constructor) -> T) -> Vec<T> {
        self.constructors.iter().map(|con| write(con)).collect()
    }

    fn is_enumeration(&self) -> bool {
        self.constructors.iter().all(|con| con.fields.is_empty())
    }
}

/// Writes something for the number of each field.
fn fields(con: &Constructor, write: impl Fn(usize) -> String) -> Vec<String> {
    (0..con.fields.len()).map(write).collect()
}

/// `(K'2 a0 a1)`, for the stem `a`: a pattern or an expression.
fn applied(con: &Constructor, stem: &str) -> String {
    let args = fields(con, |n| format!(" {stem}{n}"));
    format!("({}{})", alias(con), args.concat())
}

/// A string literal.
fn quoted(text: &str) -> String {
    format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\""))
}
