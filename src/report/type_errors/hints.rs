//! One sentence on the rule of Haskell that lies behind a common mismatch.

use super::Words;
use super::nouns::{Family, differences, is_rigid};
use crate::explain::{Culprit, Trouble};
use crate::report::phrases::{count, excerpt};
use crate::source::Span;
use crate::types::Type;
use crate::types::constraint::{Form, Reason, Sort};

const CONVERSION: &str = "Haskell never converts a number by itself. `fromIntegral` converts a whole number, and `round` makes one.";

impl Words<'_> {
    pub(super) fn hint(&mut self, culprit: &Culprit) -> Option<String> {
        let (has, wants) = (&culprit.has, &culprit.wants);
        match self.conflict.trouble {
            Trouble::Infinite if has.arrows().1 == wants => return self.missing_arguments(culprit),
            Trouble::Infinite => return Some(self.infinite(has, wants)),
            _ if culprit.partial => return None,
            Trouble::Escape => {
                return Some("The inner signature promises to work for any type, but this type is decided outside that definition.".to_owned());
            }
            _ => {}
        }
        match culprit.piece.reason {
            Some(Reason::Applied { .. }) => return self.not_a_call(culprit).map(str::to_owned),
            Some(Reason::Equations { .. }) => return None,
            _ => {}
        }
        if let (Some(Reason::Result { function }), (params, result)) =
            (culprit.piece.reason, wants.arrows())
            && !params.is_empty()
            && has.as_function().is_none()
            && self.clashing(has, result).is_none()
        {
            return Some(format!(
                "This equation has {} fewer than the type of `{function}` has.",
                count(params.len(), "parameter")
            ));
        }
        let misread = self.misread(culprit);
        if let Some(hint) = misread
            .or_else(|| self.missing_arguments(culprit))
            .or_else(|| self.wrapping(culprit))
        {
            return Some(hint);
        }
        let known =
            |ty: &Type| !matches!(ty.plain(), Type::Unknown(_)) || self.family(ty).is_some();
        let parts = differences(has, wants);
        let &(has, wants) = parts.iter().find(|(a, b)| known(a) && known(b))?;
        let is_deep = has != &culprit.has && !culprit.has.spine().1.contains(&has);
        let literal =
            has == &culprit.has && matches!(culprit.piece.form, Some(Form::Char | Form::String));
        let is_sum = matches!(culprit.piece.reason, Some(Reason::Operand { operator, .. }) if operator.of(self.text) == "+");
        Some(match () {
            _ if is_rigid(has) || is_rigid(wants) => self.too_general(has, wants),
            _ if is_deep => return None,
            _ if self.is_whole(has) && self.is_fractional(wants)
                || self.is_fractional(has) && self.is_whole(wants) =>
            {
                CONVERSION.to_owned()
            }
            _ if has.is("Int") && wants.is("Integer") || has.is("Integer") && wants.is("Int") => {
                "Int and Integer are different types. `fromIntegral` converts between them."
                    .to_owned()
            }
            _ if literal
                && (has.is("Char") && wants.is_string() || has.is_string() && wants.is("Char")) =>
            {
                "Single quotes make a Char, and double quotes a String.".to_owned()
            }
            _ if self.is_number(has) && wants.is_string() => {
                "`show` turns a number into a String.".to_owned()
            }
            _ if literal && is_sum && has.is_string() => {
                "`+` adds numbers, and `++` joins Strings.".to_owned()
            }
            _ if !literal && has.is_string() && self.is_number(wants) => {
                "`read` turns a String into a number.".to_owned()
            }
            _ => return None,
        })
    }

    fn is_whole(&self, ty: &Type) -> bool {
        ty.is("Int") || ty.is("Integer") || self.family(ty) == Some(Family::Whole)
    }

    fn is_fractional(&self, ty: &Type) -> bool {
        ty.is("Double") || ty.is("Float") || self.family(ty) == Some(Family::Fractional)
    }

    /// A value that stands right before a bracket is applied to what is in it.
    fn not_a_call(&self, culprit: &Culprit) -> Option<&'static str> {
        match self.text[culprit.piece.span.range().end..].chars().next()? {
            '[' if culprit.has.as_list().is_some() => {
                Some("`xs !! 0` is the first element of a list.")
            }
            '(' if self.is_number(&culprit.has) => Some("A product needs its `*`."),
            _ => None,
        }
    }

    /// The code does not group, or mean, what it would in other languages.
    fn misread(&self, culprit: &Culprit) -> Option<String> {
        let (piece, has) = (&culprit.piece, &culprit.has);
        let is_function = has.as_function().is_some();
        // If its result would fit, the call just lacks an argument.
        let is_cut_short = is_function && self.clashing(has.arrows().1, &culprit.wants).is_some();
        let is_argument = matches!(piece.reason, Some(Reason::Argument { .. }));
        let is_tuple = has.as_tuple().is_some_and(|parts| parts.len() > 1);
        let hint = match (piece.form?, piece.reason?) {
            (Form::Constructor(name), Reason::Element { .. })
                if name.as_str() == ":" && piece.sort == Sort::Pattern =>
            {
                "`[x:xs]` matches a list that holds one list. `(x:xs)` matches a first element and the rest."
            }
            (Form::Tuple, _)
                if !is_tuple
                    || matches!(culprit.wants.plain(), Type::Unknown(_))
                        && !self.is_number(&culprit.wants) =>
            {
                return None;
            }
            (Form::Tuple, _)
                if self.concrete(&culprit.wants).is("[]")
                    && (!is_argument || self.family(&culprit.wants).is_some()) =>
            {
                "Round brackets with commas make a tuple. A list is `[x, y]`, or `(x:xs)` for a first element and the rest."
            }
            (Form::Tuple, Reason::Argument { .. }) if culprit.wants.as_tuple().is_none() => {
                "Spaces separate arguments, as in `f x y`. In `f (x, y)`, the one argument is a tuple."
            }
            (Form::Variable(_), Reason::Operand { operator, index: 0 })
                if is_function && operator.of(self.text) == "-" =>
            {
                "`f -1` is a subtraction. A negative argument needs parentheses: `f (-1)`."
            }
            (Form::Negation, _) if culprit.wants.as_function().is_some() => {
                "`(- 1)` is a negative number. The function that subtracts is `subtract 1`."
            }
            (Form::Variable(_), Reason::Operand { operator, index: 0 })
                if !is_function
                    && operator.of(self.text) == "."
                    && operator.start == piece.span.end =>
            {
                "`.` joins two functions. A field is a function too, as in `name person`."
            }
            (_, Reason::Operand { operator, index: 1 })
                if !is_function && operator.of(self.text) == "." =>
            {
                "`.` joins two functions into one. `$` gives a function its argument."
            }
            (Form::Call(callee), Reason::Operand { operator, index: 0 })
                if callee.start == piece.span.start
                    && (is_cut_short || has.is("IO"))
                    && self.is_bare(piece.span, operator) =>
            {
                return Some(format!(
                    "A function takes its arguments before any operator does, so this is read as `({}) {} ...`.",
                    excerpt(piece.span.of(self.text)),
                    operator.of(self.text)
                ));
            }
            _ => return None,
        };
        Some(hint.to_owned())
    }

    /// Whether no parenthesis closes between an operand and its operator.
    fn is_bare(&self, operand: Span, operator: Span) -> bool {
        let between = self.text.get(operand.end as usize..operator.start as usize);
        between.is_some_and(|between| !between.contains(')'))
    }

    /// A function stands where its result would fit.
    pub(super) fn missing_arguments(&mut self, culprit: &Culprit) -> Option<String> {
        let (params, result) = culprit.has.arrows();
        let (expected, wanted) = culprit.wants.arrows();
        let missing = params
            .len()
            .checked_sub(expected.len())
            .filter(|&n| n > 0)?;
        let more = match culprit.piece.form? {
            Form::Variable(_) | Form::Constructor(_) if culprit.piece.sort == Sort::Expression => {
                "argument"
            }
            Form::Call(callee) if callee.start == culprit.piece.span.start => "more argument",
            _ => return None,
        };
        let is_call = matches!(culprit.piece.form, Some(Form::Call(_)));
        let this = self.quote(culprit.piece.span);
        (expected.is_empty() && (is_call || self.clashing(result, wanted).is_none()))
            .then(|| format!("{this} is still waiting for {}.", count(missing, more)))
    }

    /// A value stands for an action or a `Maybe` that would give it, or the other way round.
    fn wrapping(&self, culprit: &Culprit) -> Option<String> {
        let holds = |outer: &Type, name: &str, inner: &Type| {
            let content = outer
                .spine()
                .1
                .pop()
                .filter(|_| outer.is(name) && !inner.is(name));
            content.is_some_and(|content| self.clashing(content, inner).is_none())
        };
        let (has, wants) = (&culprit.has, &culprit.wants);
        let hint = match () {
            _ if culprit.piece.sort != Sort::Expression => return None,
            _ if holds(has, "IO", wants) => {
                "An action is not its result. In a `do` block, `name <- action` runs it and names the result."
            }
            _ if holds(has, "Maybe", wants) => {
                "A Maybe may be `Nothing`. A `case` can take the value out of a `Just`."
            }
            _ if holds(wants, "IO", has)
                && !matches!(wants.spine().1[0].plain(), Type::Unknown(_)) =>
            {
                "`return` makes an action out of a plain value, and `let` names one."
            }
            _ => return None,
        };
        Some(hint.to_owned())
    }

    fn too_general(&mut self, has: &Type, wants: &Type) -> String {
        let (variable, other) = if is_rigid(wants) {
            (wants, has)
        } else {
            (has, wants)
        };
        let (head, other_head) = (variable.spine().0, other.spine().0);
        let name = self.show(head);
        match (head, other_head) {
            _ if name.len() > 2 && name.chars().all(char::is_alphabetic) && !is_rigid(other) => {
                format!(
                    "`{name}` is in lower case, so it is a type variable. The name of a type starts with a capital."
                )
            }
            (Type::Rigid(a, _), Type::Rigid(b, _)) if a == b && head != other_head => {
                format!(
                    "The `{a}` of an inner signature is a new variable, not the `{a}` of the outer one."
                )
            }
            (_, Type::Rigid(..)) => {
                format!(
                    "The signature lets a caller choose different types for `{name}` and `{}`.",
                    self.show(other_head)
                )
            }
            _ => format!(
                "The signature lets a caller choose any type for `{name}`, so the code cannot rely on it being {}.",
                self.noun(other)
            ),
        }
    }

    fn infinite(&mut self, has: &Type, wants: &Type) -> String {
        let contains = |whole: &Type, part: &Type| {
            let mut found = false;
            whole.each_leaf(&mut |leaf| found |= leaf == part.plain());
            found
        };
        let both_ways = differences(has, wants)
            .into_iter()
            .flat_map(|(a, b)| [(a, b), (b, a)]);
        match both_ways
            .into_iter()
            .find(|(part, whole)| contains(whole, part))
        {
            Some((part, whole)) => format!(
                "No type fits both: `{}` would have to be the same as `{}`, which contains it.",
                self.show(part),
                self.show(whole)
            ),
            None => "No type fits both: it would have to contain itself.".to_owned(),
        }
    }
}
