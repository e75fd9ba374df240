//! How often the best candidates are right.

use crate::corpus::{Candidate, Case, Corpus};
use crate::menu::{Entry, Menu};
use crate::model::Model;

/// For places and for repairs: the cases asked, and those right at first, within three, and at all.
#[derive(Clone, Copy, Default)]
pub struct Figures {
    place: [usize; 4],
    repair: [usize; 4],
}

impl Figures {
    pub fn of(corpus: &Corpus, model: &Model) -> Figures {
        let mut figures = Figures::default();
        corpus
            .cases
            .iter()
            .for_each(|case| figures.add(case, model));
        figures
    }

    pub fn add(&mut self, case: &Case, model: &Model) {
        let shown = menu(case, model);
        let mut places = shown.clone();
        let mut seen = Vec::new();
        places.retain(|candidate| {
            !seen.contains(&candidate.span) && {
                seen.push(candidate.span);
                true
            }
        });
        let count = |counts: &mut [usize; 4], first: Option<usize>| {
            counts[0] += 1;
            for (count, within) in counts[1..].iter_mut().zip([1, 3, usize::MAX]) {
                *count += usize::from(first.is_some_and(|first| first < within));
            }
        };
        count(&mut self.place, places.iter().position(|c| c.right_place));
        if case.has_fix {
            count(&mut self.repair, shown.iter().position(|c| c.right_repair));
        }
    }
}

fn menu<'c>(case: &'c Case, model: &Model) -> Vec<&'c Candidate> {
    if case
        .candidates
        .iter()
        .all(|candidate| candidate.features.is_empty())
    {
        return case.candidates.iter().collect();
    }
    let entries = case.candidates.iter().map(|candidate| Entry {
        place: candidate.span,
        program: candidate.program,
        is_edit: candidate.is_edit,
        score: model.score(candidate),
    });
    let entries: Vec<_> = entries.collect();
    Menu::new(&entries)
        .map(|index| &case.candidates[index])
        .collect()
}

pub fn print(title: &str, corpora: &[Corpus], figures: &[Figures]) {
    println!("{title:28} cases  place@1  place@3  offered   fixes repair@1 repair@3  offered");
    for (corpus, figures) in corpora.iter().zip(figures) {
        print!("{:28}", corpus.name);
        for [asked, right @ ..] in [figures.place, figures.repair]
            .into_iter()
            .filter(|c| c[0] > 0)
        {
            print!("{asked:6}");
            right
                .iter()
                .for_each(|&count| print!("{:9.1}", 100.0 * count as f32 / asked as f32));
            print!("  ");
        }
        println!();
    }
}
