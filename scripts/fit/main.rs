//! Fits the ranking's weights on corpora of mistakes, and reports cross-validated figures.
//!
//!     cargo build --release && cargo run --release --example fit -- --write CORPUS.jsonl...
//!
//! Nothing here is random: the same binary and corpora give the same weights.

mod corpus;
mod figures;
#[path = "../../src/repair/rank/menu.rs"]
mod menu;
mod model;
mod table;
mod text;

use std::error::Error;
use std::path::PathBuf;

use clap::Parser;
use rayon::prelude::*;

use corpus::{Case, Corpus, Names};
use figures::Figures;
use model::Model;

const FOLDS: u64 = 5;

#[derive(Parser)]
#[command(about = "Fit the weights that rank hmend's suggestions")]
struct Arguments {
    /// Files of one JSON case a line, with `source`, `blame` and optionally `fixed`.
    #[arg(required = true)]
    corpora: Vec<PathBuf>,
    /// The binary that lists each case's candidates.
    #[arg(long, default_value = "target/release/hmend")]
    bin: PathBuf,
    /// Write the weights to src/repair/rank/weights.txt.
    #[arg(long)]
    write: bool,
    /// Also fit without each corpus in turn, and score on that corpus.
    #[arg(long)]
    across: bool,
    /// How strongly weights are pulled towards zero.
    #[arg(long, default_values_t = [model::PENALTY])]
    penalty: Vec<f32>,
}

fn main() -> Result<(), Box<dyn Error>> {
    let arguments = Arguments::parse();
    let mut names = Names::default();
    let each = arguments.corpora.iter();
    let corpora = each.map(|path| Corpus::read(path, &arguments.bin, &mut names));
    let corpora: Vec<Corpus> = corpora.collect::<Result<_, _>>()?;
    for &penalty in &arguments.penalty {
        let fit = |keep: &dyn Fn(usize, &Case) -> bool| {
            let parts = corpora.iter().enumerate().map(|(index, corpus)| {
                let kept = corpus.cases.iter().filter(|case| keep(index, case));
                kept.collect()
            });
            Model::fit(&Vec::from_iter(parts), names.all.len(), penalty)
        };
        let mut held_out = vec![Figures::default(); corpora.len()];
        let folds = (0..FOLDS).into_par_iter();
        let models: Vec<Model> =
            (folds.map(|fold| fit(&|_, case| case.family % FOLDS != fold))).collect();
        for (fold, model) in (0..).zip(&models) {
            for (corpus, figures) in corpora.iter().zip(&mut held_out) {
                let unseen = corpus
                    .cases
                    .iter()
                    .filter(|case| case.family % FOLDS == fold);
                unseen.for_each(|case| figures.add(case, model));
            }
        }
        figures::print(
            &format!("{FOLDS}-fold, penalty {penalty}"),
            &corpora,
            &held_out,
        );
        if arguments.across {
            let each = corpora.par_iter().enumerate();
            let each = each.map(|(at, corpus)| Figures::of(corpus, &fit(&|other, _| other != at)));
            figures::print("fitted on the others", &corpora, &each.collect::<Vec<_>>());
        }
        if arguments.write {
            let path = concat!(env!("CARGO_MANIFEST_DIR"), "/src/repair/rank/weights.txt");
            std::fs::write(path, fit(&|_, _| true).listing(&names.all))?;
        }
    }
    Ok(())
}
