//! The `LANGUAGE` pragmas at the head of a file, and those on overlapping instances.
//! Any other pragma is a comment.

use super::TokenKind::{Comma, Comment, ConId, End};
use super::ast::{Extensions, Overlap};
use super::lexer::Lexer;
use super::{Fault, SyntaxError, Token, code_tokens};
use crate::source::Span;

/// Names for what is always so.
const STANDARD: &[&str] = &[
    "DoAndIfThenElse",
    "EmptyDataDecls",
    "Haskell2010",
    "Haskell98",
    "ImplicitPrelude",
    "MonomorphismRestriction",
    "NondecreasingIndentation",
    "PatternGuards",
    "Safe",
    "Trustworthy",
];

impl Extensions {
    /// All that the library may use.
    pub fn library() -> Extensions {
        Extensions {
            lambda_case: true,
            tuple_sections: true,
            bang_patterns: true,
            scoped_type_variables: true,
            instance_sigs: true,
            multi_way_if: true,
            derive_functor: true,
            derive_foldable: true,
            derive_traversable: true,
            flexible_instances: true,
            flexible_contexts: true,
            multi_param_type_classes: true,
            functional_dependencies: true,
            ..Extensions::default()
        }
    }

    /// GHCi's looser rules.
    pub fn prompt() -> Extensions {
        Extensions {
            no_monomorphism_restriction: true,
            extended_default_rules: true,
            ..Extensions::default()
        }
    }

    /// Switches on an extension and those that it implies. Returns whether it is supported.
    pub fn switch_on(&mut self, name: &str) -> bool {
        let switch = match name {
            "LambdaCase" => &mut self.lambda_case,
            "TupleSections" => &mut self.tuple_sections,
            "BangPatterns" => &mut self.bang_patterns,
            "ScopedTypeVariables" => &mut self.scoped_type_variables,
            "InstanceSigs" => &mut self.instance_sigs,
            "MultiWayIf" => &mut self.multi_way_if,
            "DeriveFunctor" => &mut self.derive_functor,
            "DeriveFoldable" => &mut self.derive_foldable,
            "DeriveTraversable" => {
                (self.derive_functor, self.derive_foldable) = (true, true);
                &mut self.derive_traversable
            }
            "FlexibleInstances" => &mut self.flexible_instances,
            "FlexibleContexts" => &mut self.flexible_contexts,
            "MultiParamTypeClasses" => &mut self.multi_param_type_classes,
            "FunctionalDependencies" => {
                self.multi_param_type_classes = true;
                &mut self.functional_dependencies
            }
            "NoMonomorphismRestriction" => &mut self.no_monomorphism_restriction,
            "ExtendedDefaultRules" => &mut self.extended_default_rules,
            // It is a part of FlexibleInstances.
            "TypeSynonymInstances" => return self.flexible_instances,
            _ => return STANDARD.contains(&name),
        };
        *switch = true;
        true
    }
}

/// Adds the extensions that the pragmas before the piece's first token ask for.
pub fn read(
    text: &str,
    piece: Span,
    mut extensions: Extensions,
) -> Result<Extensions, SyntaxError> {
    let comments = Lexer::new(text, piece).take_while(|token| token.kind == Comment);
    let mut names = Vec::new();
    for comment in comments {
        names.extend(language(text, comment.span)?);
    }
    for name in &names {
        extensions.switch_on(name.of(text));
    }
    // A second pass, because whether one is supported may depend on a later one.
    match names
        .iter()
        .find(|name| !extensions.switch_on(name.of(text)))
    {
        Some(&name) => Err(SyntaxError::new(
            name,
            Fault::Unsupported(name.of(text).into()),
        )),
        None => Ok(extensions),
    }
}

/// The names in a `LANGUAGE` pragma; none if the comment is something else.
fn language(text: &str, comment: Span) -> Result<Vec<Span>, SyntaxError> {
    let Some(inside) = comment.of(text).strip_prefix("{-#") else {
        return Ok(Vec::new());
    };
    let start = comment.range().start + 3;
    let length = inside.strip_suffix("#-}").map_or(inside.len(), str::len);
    let tokens = code_tokens(text, Span::new(start, start + length));
    if !tokens[0].span.of(text).eq_ignore_ascii_case("language") {
        return Ok(Vec::new());
    }
    let name = |pair: &[Token]| match pair {
        [name, after] if name.kind == ConId && matches!(after.kind, Comma | End) => Ok(name.span),
        _ => Err(SyntaxError::new(comment, Fault::Pragma)),
    };
    tokens[1..].chunks(2).map(name).collect()
}

/// Reads the comments that follow the keyword `instance`.
pub fn overlap(comments: &str) -> Overlap {
    let inside = comments.trim_start().strip_prefix("{-#");
    let word = inside
        .and_then(|it| it.split_once('#'))
        .map(|it| it.0.trim().to_uppercase());
    let (wins, yields) = match word.as_deref() {
        Some("OVERLAPPING") => (true, false),
        Some("OVERLAPPABLE") => (false, true),
        Some("OVERLAPS") => (true, true),
        _ => (false, false),
    };
    Overlap { wins, yields }
}
