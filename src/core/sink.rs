//! Moves each binding down to where it is used, so that other paths do not pay for it, and so that
//! it is more often surely needed there.

use std::mem::take;

use super::Var;
use super::term::{Atom, Supply, Term};

/// A binding up to this size may be copied into several branches.
const LARGEST_COPY: usize = 12;

/// How far one binding moves, which bounds the work.
const FURTHEST: u32 = 40;

/// It leaves the insides of thunks alone, as they get a turn of their own.
pub fn sink(mut term: Term, supply: &mut Supply) -> Term {
    match &mut term {
        Term::Let(var, value, body) => {
            let mut body = sink(take(body), supply);
            place(*var, take(value), &mut body, supply, FURTHEST);
            return body;
        }
        Term::Rec(_, body) => **body = sink(take(body), supply),
        _ => term.each_child_mut(|child| *child = sink(take(child), supply)),
    }
    term
}

/// Binds a variable somewhere in a term that uses it.
fn place(var: Var, value: Term, term: &mut Term, supply: &mut Supply, reach: u32) {
    let uses = |term: &Term| term.mentions(Atom::Var(var));
    let mut users: Vec<&mut Term> = match term {
        _ if reach == 0 => Vec::new(),
        Term::Let(_, other, body) if !uses(other) => vec![body],
        Term::Join(_, _, code, body) => match (uses(code), uses(body)) {
            (false, _) => vec![body],
            (true, false) => vec![code],
            (true, true) => Vec::new(),
        },
        Term::Case(subject, branches) if !uses(subject) => {
            let only = branches.count() == 1;
            branches
                .bodies_mut()
                .filter(|body| only || uses(body))
                .collect()
        }
        _ => Vec::new(),
    };
    match &mut users[..] {
        [only] => place(var, value, only, supply, reach - 1),
        few if (2..=4).contains(&few.len()) && value.size() <= LARGEST_COPY => {
            for user in users {
                let copy = Term::bind(var, value.clone(), take(user));
                if let Term::Let(var, value, body) = supply.copy(copy) {
                    *user = *body;
                    place(var, *value, user, supply, reach / 2);
                }
            }
        }
        _ => *term = Term::bind(var, value, take(term)),
    }
}
