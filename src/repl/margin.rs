//! The margin of a multi-line input. Layout matters in Haskell, so every line must start in the
//! same column as the first, which stands after the prompt. The line editor has no such notion, so
//! the margin is text in its buffer: keys step over it, and it is taken out before anyone reads.

pub const RULE: char = '│';

/// A margin as wide as the prompt.
pub fn under(prompt: &str) -> String {
    let width = prompt.chars().count().saturating_sub(2);
    format!("{:width$}{RULE} ", "")
}

pub fn add(text: &str, margin: &str) -> String {
    text.replace('\n', &format!("\n{margin}"))
}

/// The margin of one line, which may be empty, and the rest.
pub fn split(line: &str) -> (&str, &str) {
    let rest = match line.trim_start_matches(' ').strip_prefix(RULE) {
        Some(rest) => rest.strip_prefix(' ').unwrap_or(rest),
        None => line,
    };
    line.split_at(line.len() - rest.len())
}

pub fn remove(buffer: &str) -> String {
    let lines: Vec<&str> = buffer.split('\n').map(|line| split(line).1).collect();
    lines.join("\n")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn removing_a_margin_keeps_the_indentation() {
        let text = "f x\n  | x = 1\n\ng = 2";
        let buffer = add(text, &under("Main> "));
        assert!(buffer.starts_with("f x\n    │   | x = 1\n"));
        assert_eq!(remove(&buffer), text);
    }
}
