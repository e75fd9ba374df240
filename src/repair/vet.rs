//! Verifies and ranks the candidate repairs of errors that are not type errors.

use rustc_hash::FxHashSet;

use super::slips::{self, Slip, Surroundings};
use super::splice::original_offset;
use super::{Repairer, declarations, signature_line};
use crate::analysis::Analysis;
use crate::names::NameError;
use crate::report::{Suggestion, SuggestionKind};
use crate::source::{Edit, Span};
use crate::syntax::SyntaxError;
use crate::types::DeclarationError;

/// What each error that remains adds to a slip's cost. Only the first few count.
const COST_OF_ERROR: f32 = 2.5;

/// The steps that one error's slips may take, and how many are tried whatever that takes.
const BUDGET: (u64, usize) = (2_000_000, 3);

/// A slip that removes its error, with the errors that the text has after it.
struct Vetted {
    slip: Slip,
    errors: usize,
    result: String,
}

impl Repairer<'_> {
    pub fn for_syntax(&mut self, error: &SyntaxError) -> Vec<Suggestion> {
        let text = self.text;
        self.vet(slips::for_syntax(error, text), error.span, |slip, read| {
            let next = match read {
                Ok(after) => return Some(count(after)),
                Err(next) => original_offset(&slip.edits, next.span.start) as usize,
            };
            // A text can have several syntax errors, and the parser shows only its first.
            let edited = slip.edits.iter().map(|edit| edit.span.end);
            let end = edited.fold(error.span.end, u32::max) as usize;
            let between = text.get(end..next).unwrap_or_default();
            let lexical = matches!(error.fault, crate::syntax::Fault::Lexical(_));
            (between.contains('\n') || lexical && !between.is_empty()).then_some(FURTHER_SYNTAX)
        })
    }

    pub fn for_name(&mut self, before: &Analysis, error: &NameError) -> Vec<Suggestion> {
        if self.is_spent() {
            return Vec::new();
        }
        let (resolved, reader) = (&before.resolved, self.reader);
        let around = Surroundings {
            text: self.text,
            module: &resolved.module,
            scope: &resolved.scope,
            errors: &resolved.errors,
            exporters: &|name| reader.exporters(name),
        };
        self.for_static(before, error.span, slips::for_name(error, around))
    }

    pub fn for_declaration(
        &mut self,
        before: &Analysis,
        error: &DeclarationError,
    ) -> Vec<Suggestion> {
        let slips = declarations::for_declaration(error, &before.resolved.module, self.text);
        self.for_static(before, error.span, slips)
    }

    /// Keeps the slips that remove the scope or declaration error at `span`, and bring no other.
    fn for_static(&mut self, before: &Analysis, span: Span, all: Vec<Slip>) -> Vec<Suggestion> {
        self.vet(all, span, |slip, read| {
            let after = read.ok()?;
            let names = after.resolved.errors.iter().map(|error| error.span);
            let mut spans = names.chain(after.declaration_errors.iter().map(|error| error.span));
            let same = |new: Span| {
                let [start, end] = [new.start, new.end].map(|at| original_offset(&slip.edits, at));
                Span { start, end } == span
            };
            let fewer = after.static_errors() < before.static_errors();
            (fewer && !spans.any(same)).then(|| count(after))
        })
    }

    /// `judge` says how many errors are left after a slip that removes the one at `span`.
    fn vet(
        &mut self,
        slips: Vec<Slip>,
        span: Span,
        judge: impl Fn(&Slip, Result<&Analysis, &SyntaxError>) -> Option<usize>,
    ) -> Vec<Suggestion> {
        let (mut vetted, mut seen, start) = (Vec::new(), FxHashSet::default(), self.steps);
        for (index, mut slip) in slips.into_iter().enumerate() {
            if self.is_spent() || (self.steps - start > BUDGET.0 && index >= BUDGET.1) {
                break;
            }
            slip.edits.sort_by_key(|edit| edit.span);
            if !Edit::are_apart(&slip.edits) {
                continue;
            }
            let edited = Edit::apply(&slip.edits, self.text);
            let after = self.analyse(&edited);
            if let Some(errors) = judge(&slip, after.as_ref()).filter(|_| seen.insert(edited)) {
                let result = after.ok().map(|after| result_at(&after, &slip, span));
                let result = result.unwrap_or_default();
                vetted.push(Vetted {
                    slip,
                    errors,
                    result,
                });
            }
        }
        let fewest = vetted.iter().map(|one| one.errors).min().unwrap_or(0);
        let cost =
            |one: &Vetted| one.slip.cost + COST_OF_ERROR * (one.errors - fewest).min(2) as f32;
        vetted.sort_by(|a, b| cost(a).total_cmp(&cost(b)));
        // A repair may uncover a second mistake. Once one uncovers none, the rest merely cause them.
        let mut clean = false;
        vetted.retain(|one| {
            clean |= one.errors == fewest;
            one.errors == fewest || !clean
        });
        let suggestions = vetted.into_iter().map(|one| Suggestion {
            kind: SuggestionKind::Edit,
            message: one.slip.message,
            span: one.slip.span,
            changes: Vec::new(),
            edits: one.slip.edits,
            result: one.result,
            features: Vec::new(),
        });
        suggestions.take(self.most_suggestions()).collect()
    }
}

/// Stands for the errors of a text that still cannot be parsed.
const FURTHER_SYNTAX: usize = 1_000_000;

/// Counts a broken definition once, however many of its constraints fail.
fn count(analysis: &Analysis) -> usize {
    let broken: FxHashSet<u32> = (analysis.checked.failures.iter().map(|f| f.site.unit)).collect();
    analysis.static_errors() + broken.len()
}

/// The type of the definition in which the error was, if that is now sound.
fn result_at(after: &Analysis, slip: &Slip, span: Span) -> String {
    let holds = |whole: Span| {
        let [start, end] = [whole.start, whole.end].map(|at| original_offset(&slip.edits, at));
        start <= span.start && span.start <= end
    };
    let mut bindings = after.resolved.module.values.items.iter();
    let Some(binding) = bindings.find(|binding| holds(binding.span)) else {
        return String::new();
    };
    let failures = after
        .checked
        .failures
        .iter()
        .map(|failure| failure.origin.span);
    let mut errors = failures.chain(after.resolved.errors.iter().map(|error| error.span));
    let mut name = None;
    binding.each_binder(&mut |ident, _| name = name.or(ident.global()));
    let name = name.filter(|_| !errors.any(|error| binding.span.contains(error)));
    let line = name.and_then(|name| Some(signature_line(name, after.checked.env.value(name)?)));
    line.unwrap_or_default()
}
