//! Equations of one function that are typed one at a time. As in GHCi the last replaces the
//! others, but never in silence: the menu offers to keep them all.

use std::sync::Arc;

use super::problem::Problem;
use super::{Purpose, Request, Session, split, transcript};
use crate::program::Unit;
use crate::report::prompt;
use crate::source::{Edit, Span};
use crate::syntax::Symbol;
use crate::syntax::ast::{Binding, BindingKind, Clause};

/// The equations so far, had they all been kept.
pub struct Run {
    /// The module of the last one.
    module: Symbol,
    text: String,
}

fn function(binding: &Binding) -> Option<(Symbol, &[Clause])> {
    match &binding.kind {
        BindingKind::Function { name, clauses } => Some((name.name, clauses)),
        _ => None,
    }
}

impl Session {
    /// Speaks up if an input that is about to be defined is a further equation for the function
    /// just typed, and tells whether it has offered to keep both.
    pub(super) fn offer_equations(&mut self, unit: &Arc<Unit>) -> bool {
        let run = self.equations.take();
        let mut entries = self.state.entries.iter().rev();
        let Some(last) = entries.find(|entry| entry.is_declarations()) else {
            return false;
        };
        let (values, new) = (&unit.module.values, split::plain(&unit.text));
        let old = match run {
            Some(run) if run.module == last.unit.name => run.text,
            _ => split::plain(&last.unit.text),
        };
        let options = self.state.syntax_options();
        let parsed = transcript::parse(&old, Span::new(0, old.len()), options, 0);
        let earlier = parsed.map_or(Vec::new(), |input| input.module.values.items);
        let (Some((name, clauses)), Some((old_name, old_clauses))) = (
            values.items.first().and_then(function),
            earlier.last().and_then(function),
        ) else {
            return false;
        };
        let arity = clauses[0].params.len();
        let is_further = name == old_name && arity == old_clauses[0].params.len() && arity > 0;
        let repeats = new.contains(&split::plain(&last.unit.text));
        if !is_further || repeats || !values.signatures.is_empty() {
            return false;
        }
        // After equations that cover every case, a new one can only be of use before them.
        let goes_first = !self.state.lacks_equations(&old) && self.state.lacks_equations(&new);
        let edit = match goes_first {
            true => Edit::insert(old_clauses[0].span.start, format!("{new}\n")),
            false => Edit::insert(old.len() as u32, format!("\n{new}")),
        };
        let text = Edit::apply(&[edit], &old);
        let is_of_use = goes_first || self.state.lacks_equations(&old);
        if !is_of_use || self.state.clone().check(&text).is_none() {
            self.note(prompt::replaced(name));
            return false;
        }
        let edit = Edit::replace(Span::new(0, unit.text.len()), text.clone());
        let kept = old_clauses.len() + clauses.len();
        let warning = prompt::further_equation(name, clauses[0].name, kept, goes_first, edit);
        let request = Request::new(Purpose::Enter, &*unit.text);
        self.raise(Problem::at_prompt(&[], request, warning));
        let module = unit.name;
        self.equations = Some(Run { module, text });
        true
    }
}
