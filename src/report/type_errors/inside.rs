//! Headlines for two functions, or two tuples, that differ in one part. They name that part.

use super::Words;
use super::nouns::{LONGEST_IN_SENTENCE, differences};
use crate::explain::{Culprit, Trouble};
use crate::report::phrases::{count, ordinal};
use crate::types::Type;
use crate::types::constraint::{Reason, Sort};

impl Words<'_> {
    /// The parts at which the types differ and cannot be made the same.
    pub(super) fn clashing<'t>(
        &self,
        has: &'t Type,
        wants: &'t Type,
    ) -> Option<(&'t Type, &'t Type)> {
        let open = |a: &Type, b: &Type| {
            matches!(a.plain(), Type::Unknown(_)) && (!self.is_number(a) || self.is_number(b))
        };
        let mut parts = differences(has, wants).into_iter();
        parts.find(|&(a, b)| !open(a, b) && !open(b, a))
    }

    pub(super) fn first_difference(&mut self, culprit: &Culprit) -> Option<(String, String)> {
        let (has, wants) = self.clashing(&culprit.has, &culprit.wants)?;
        let shown = (self.show(has), self.show(wants));
        (shown.0.len().max(shown.1.len()) <= LONGEST_IN_SENTENCE).then_some(shown)
    }

    pub(super) fn unlike_inside(&mut self, culprit: &Culprit) -> Option<String> {
        let is_called = matches!(
            culprit.piece.reason,
            Some(Reason::Applied { .. } | Reason::Equations { .. })
        );
        let is_plain = matches!(self.conflict.trouble, Trouble::Clash | Trouble::Lack(_));
        if culprit.partial
            || is_called
            || !is_plain
            || culprit.piece.sort != Sort::Expression
            || culprit.piece.form.is_none()
        {
            return None;
        }
        let subject = self.subject(&culprit.piece);
        match (culprit.has.as_tuple(), culprit.wants.as_tuple()) {
            (Some(has), Some(wants)) if has.len() == wants.len() => {
                let index = (0..has.len()).find(|&n| self.clashing(has[n], wants[n]).is_some())?;
                let (has, wants) = self.contrast(has[index], wants[index])?;
                Some(format!(
                    "the {} part of {subject} should be {wants}, but it is {has}",
                    ordinal(index)
                ))
            }
            _ => Some(format!(
                "{subject} should {}",
                self.unlike_function(&culprit.has, &culprit.wants)?
            )),
        }
    }

    /// What follows "should", for a function that is not the function needed.
    fn unlike_function(&mut self, mut has: &Type, mut wants: &Type) -> Option<String> {
        let (takes, needs) = (has.arrows().0.len(), wants.arrows().0.len());
        for index in 0..takes.min(needs) {
            let ((given, result), (taken, wanted)) = (has.as_function()?, wants.as_function()?);
            if self.clashing(given, taken).is_some() {
                let (has, wants) = self.values(given, taken)?;
                let which = if needs > 1 {
                    format!(" as its {} argument", ordinal(index))
                } else {
                    String::new()
                };
                return Some(format!("take {wants}{which}, but it takes {has}"));
            }
            (has, wants) = (result, wanted);
        }
        self.clashing(has, wants).filter(|_| takes.min(needs) > 0)?;
        if takes != needs {
            return Some(format!(
                "take {}, but it takes {takes}",
                count(needs, "argument")
            ));
        }
        let (has, wants) = self.values(has, wants)?;
        Some(format!("return {wants}, but it returns {has}"))
    }

    /// Contrasting nouns that can be the object of a verb.
    fn values(&mut self, left: &Type, right: &Type) -> Option<(String, String)> {
        let object = |noun: String| {
            if noun.starts_with("of ") {
                format!("a value {noun}")
            } else {
                noun
            }
        };
        self.contrast(left, right)
            .map(|(left, right)| (object(left), object(right)))
    }
}
