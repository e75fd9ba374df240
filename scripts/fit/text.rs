//! Comparing places and programs in the way that the corpora's labels are meant.

use std::ops::Range;

use similar::{Algorithm, DiffTag, capture_diff_slices};

/// `[line, column, end line, end column]`: from 1, in characters.
pub type Span = [usize; 4];

pub fn offsets(text: &str, span: Span) -> Range<usize> {
    let offset = |line: usize, column: usize| {
        let start: usize = text
            .split_inclusive('\n')
            .take(line - 1)
            .map(str::len)
            .sum();
        let within = text[start..].char_indices().nth(column - 1);
        within.map_or(text.len(), |(at, _)| start + at)
    };
    offset(span[0], span[1])..offset(span[2], span[3])
}

/// The range without the blanks, backticks and parentheses that enclose all of it.
pub fn bare(text: &str, range: Range<usize>) -> Range<usize> {
    let code = &text[range.clone()];
    let start = range.end - code.trim_start().len();
    let code = code.trim();
    let inside = code
        .strip_prefix('(')
        .and_then(|rest| rest.strip_suffix(')'));
    let inside = inside.or_else(|| code.strip_prefix('`')?.strip_suffix('`'));
    let balanced = |inside: &str| {
        let mut depth = 0;
        words(inside).into_iter().all(|word| {
            depth += i32::from(word == "(") - i32::from(word == ")");
            depth >= 0 && !(word == "`" && code.starts_with('`'))
        })
    };
    match inside.filter(|inside| !inside.trim().is_empty() && balanced(inside)) {
        Some(_) => bare(text, start + 1..start + code.len() - 1),
        None => start..start + code.len(),
    }
}

fn words(text: &str) -> Vec<&str> {
    let is_name = |c: char| c.is_alphanumeric() || "_'".contains(c);
    let is_symbol = |c: char| "-!#$%&*+./<=>?@\\^|~:".contains(c);
    let (mut found, mut rest) = (Vec::new(), text.trim_start());
    while let Some(first) = rest.chars().next() {
        let mut escaped = false;
        let closes = |c: char| {
            let ends = c == first && !escaped;
            escaped = c == '\\' && !escaped;
            ends
        };
        let length = match first {
            '"' | '\'' => rest[1..].find(closes).map(|at| at + 2).or(Some(1)),
            _ if is_name(first) => rest.find(|c| !is_name(c)),
            _ if is_symbol(first) => rest.find(|c| !is_symbol(c)),
            _ => Some(first.len_utf8()),
        };
        let (word, after) = rest.split_at(length.unwrap_or(rest.len()));
        found.push(word);
        rest = after.trim_start();
    }
    found
}

/// A program's words, without those that only group.
pub fn program(text: &str) -> Vec<&str> {
    let mut all = words(text);
    all.retain(|word| !matches!(*word, "(" | ")" | "$"));
    all
}

/// How many words must be taken out or put in to turn one program into the other.
pub fn distance(one: &[&str], other: &[&str]) -> usize {
    let steps = capture_diff_slices(Algorithm::Myers, one, other).into_iter();
    let changes = steps.filter(|step| step.tag() != DiffTag::Equal);
    changes
        .map(|step| step.old_range().len() + step.new_range().len())
        .sum()
}
