//! Reads a corpus, asks hmend for the candidates of each case's first error, and labels them.

use std::collections::{BTreeMap, HashMap};
use std::error::Error;
use std::hash::BuildHasher;
use std::path::Path;
use std::process::Command;
use std::sync::LazyLock;
use std::{fs, io};

use rayon::prelude::*;
use rustc_hash::FxBuildHasher;
use serde::Deserialize;

use crate::text::{Span, bare, distance, offsets, program};

/// A fix that is further than this many words from its mistake is a rewrite, and no repair.
const NEAR: usize = 9;

/// How many cases one run of hmend checks.
const BATCH: usize = 50;

static PRIORS: LazyLock<HashMap<&str, f32>> = LazyLock::new(|| {
    let lines = include_str!("../../src/repair/rank/priors.txt").lines();
    let each = lines.filter_map(|line| line.split_once(' '));
    each.filter_map(|(weight, name)| Some((name, weight.parse().ok()?)))
        .collect()
});

pub struct Corpus {
    pub name: String,
    pub cases: Vec<Case>,
}

pub struct Case {
    /// The same for cases that have the same fix, which must fall in the same fold.
    pub family: u64,
    /// Whether the fix that the author meant is known, and whether it is near as well.
    pub knows_fix: bool,
    pub has_fix: bool,
    /// Whether its places are those of a diff, to be matched exactly.
    pub from_diff: bool,
    /// In hmend's order if they have no features: other errors than type errors are not fitted.
    pub candidates: Vec<Candidate>,
}

pub struct Candidate {
    pub span: Span,
    /// The same for candidates that come to the same program.
    pub program: u64,
    pub is_edit: bool,
    /// Sorted, and each once.
    pub features: Vec<(usize, f32)>,
    /// The part of its score that is not fitted.
    pub prior: f32,
    pub right_place: bool,
    /// Whether it gives the fix, or, beside other errors, does a part of it and nothing else.
    pub right_repair: bool,
}

/// Numbers the features.
#[derive(Default)]
pub struct Names {
    pub all: Vec<String>,
    indices: HashMap<String, usize>,
}

#[derive(Deserialize)]
struct Entry {
    source: String,
    #[serde(default)]
    beside: BTreeMap<String, String>,
    blame: Vec<Span>,
    #[serde(default)]
    fixed: Vec<String>,
    r#match: Option<String>,
}

#[derive(Deserialize)]
struct Report {
    diagnostics: Vec<Diagnostic>,
}

#[derive(Deserialize)]
struct Diagnostic {
    severity: String,
    suggestions: Vec<Suggestion>,
}

#[derive(Deserialize)]
struct Suggestion {
    kind: String,
    span: Span,
    edits: Vec<Edit>,
    #[serde(default)]
    features: Vec<(String, f32)>,
}

#[derive(Deserialize)]
struct Edit {
    span: Span,
    text: String,
}

impl Corpus {
    pub fn read(path: &Path, hmend: &Path, names: &mut Names) -> Result<Corpus, Box<dyn Error>> {
        let text = fs::read_to_string(path).map_err(|e| format!("{}: {e}", path.display()))?;
        let entries = text.lines().map(serde_json::from_str);
        let entries: Vec<Entry> = entries.collect::<Result<_, _>>()?;
        let batches = entries.par_chunks(BATCH).map(|batch| check(batch, hmend));
        let batches: Result<Vec<_>, _> = batches.collect();
        let batches = batches.map_err(|e| format!("{}: {e}", path.display()))?;
        let mut cases = Vec::new();
        for (mut case, suggestions) in batches.into_iter().flatten() {
            for (candidate, suggestion) in case.candidates.iter_mut().zip(suggestions) {
                candidate.features = names.number(suggestion.features);
            }
            cases.push(case);
        }
        let name = path
            .file_stem()
            .unwrap_or_default()
            .to_string_lossy()
            .into_owned();
        Ok(Corpus { name, cases })
    }
}

/// Labels the candidates of each entry's first error. Their features are yet to be numbered.
fn check(entries: &[Entry], hmend: &Path) -> io::Result<Vec<(Case, Vec<Suggestion>)>> {
    let folder = tempfile::tempdir()?;
    let mut command = Command::new(hmend);
    command
        .args(["check", "--json"])
        .env("HMEND_CANDIDATES", "1");
    for (index, entry) in entries.iter().enumerate() {
        let own = folder.path().join(index.to_string());
        fs::create_dir(&own)?;
        for (name, text) in &entry.beside {
            fs::write(own.join(name), text)?;
        }
        fs::write(own.join("Case.hs"), &entry.source)?;
        command.arg(own.join("Case.hs"));
    }
    let output = String::from_utf8_lossy(&command.output()?.stdout).into_owned();
    if output.lines().count() != entries.len() {
        return Err(io::Error::other("hmend did not report on every case"));
    }
    let each = entries.iter().zip(output.lines()).map(|(entry, line)| {
        let report: Report = serde_json::from_str(line)?;
        let mut errors = report
            .diagnostics
            .into_iter()
            .filter(|d| d.severity == "error");
        let first = errors
            .next()
            .map_or_else(Vec::new, |first| first.suggestions);
        Ok((entry.label(&first, errors.count()), first))
    });
    each.collect()
}

impl Entry {
    fn label(&self, suggestions: &[Suggestion], other_errors: usize) -> Case {
        let source = program(&self.source);
        let fixes = self.fixed.iter().map(|fixed| program(fixed));
        let fixes = fixes.map(|fixed| (distance(&source, &fixed), fixed));
        let fixes: Vec<_> = fixes.filter(|fix| fix.0 <= NEAR).collect();
        let candidates = suggestions.iter().map(|suggestion| {
            let edited = (suggestion.kind == "edit").then(|| self.edited(&suggestion.edits));
            let on_the_way = |edited: &String| {
                let edited = program(edited);
                let done = distance(&source, &edited);
                let along = |(whole, fixed): &(usize, Vec<&str>)| {
                    edited == *fixed
                        || other_errors > 0 && done + distance(&edited, fixed) == *whole
                };
                fixes.iter().any(along)
            };
            let right_place = self.blames(suggestion.span);
            let features = suggestion.features.iter();
            let priors = features.filter_map(|(name, amount)| Some(PRIORS.get(&**name)? * amount));
            Candidate {
                span: suggestion.span,
                right_place,
                right_repair: !fixes.is_empty() && edited.as_ref().is_some_and(on_the_way),
                program: FxBuildHasher.hash_one((
                    self.edited(&suggestion.edits),
                    suggestion.edits.is_empty().then_some(suggestion.span),
                )),
                is_edit: edited.is_some(),
                features: Vec::new(),
                prior: priors.sum(),
            }
        });
        Case {
            family: FxBuildHasher.hash_one(self.fixed.first().unwrap_or(&self.source)) >> 16,
            knows_fix: !self.fixed.is_empty(),
            has_fix: !fixes.is_empty(),
            from_diff: self.is_exact(),
            candidates: candidates.collect(),
        }
    }

    fn is_exact(&self) -> bool {
        self.r#match.as_deref() == Some("exact")
    }

    fn blames(&self, span: Span) -> bool {
        let own = bare(&self.source, offsets(&self.source, span));
        let mut labels = self.blame.iter().map(|&label| offsets(&self.source, label));
        match self.is_exact() {
            true => labels.any(|label| bare(&self.source, label) == own),
            false => labels.any(|label| label.start <= own.start && own.end <= label.end),
        }
    }

    fn edited(&self, edits: &[Edit]) -> String {
        let mut text = self.source.clone();
        for edit in edits.iter().rev() {
            text.replace_range(offsets(&self.source, edit.span), &edit.text);
        }
        text
    }
}

impl Names {
    fn number(&mut self, features: Vec<(String, f32)>) -> Vec<(usize, f32)> {
        let mut amounts = BTreeMap::new();
        for (name, amount) in features {
            *amounts.entry(self.index(name)).or_default() += amount;
        }
        amounts.into_iter().collect()
    }

    fn index(&mut self, name: String) -> usize {
        *self.indices.entry(name).or_insert_with_key(|name| {
            self.all.push(name.clone());
            self.all.len() - 1
        })
    }
}
