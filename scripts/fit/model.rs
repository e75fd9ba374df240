//! A log-linear model: a candidate's chance grows exponentially with the sum of its weights.
//!
//! Fitting starts with a weight for each feature, adds the pairs of features that help most, and
//! then keeps only the terms that matter most.

use std::collections::HashSet;

use crate::corpus::{Candidate, Case};
use crate::table::{Table, Term};

pub const PENALTY: f32 = 0.004;

/// How many terms the model has in the end.
const TERMS: usize = 700;

/// Pairs are added in so many rounds, of so many each, with each feature in at most so many.
const ROUNDS: usize = 10;
const PAIRS_PER_ROUND: usize = 35;
const PAIRS_PER_FEATURE: usize = 3;

/// A feature is given no weight unless so many cases have it, and is put in no pair unless so many do.
const LEAST_CASES: (usize, usize) = (3, 60);

/// The steps of descent: at first and at last, and after each round.
const STEPS: (i32, i32) = (60, 20);

pub struct Model {
    terms: Vec<Term>,
    weights: Vec<f32>,
}

impl Model {
    /// Each corpus counts alike, whatever its size.
    pub fn fit(corpora: &[Vec<&Case>], features: usize, penalty: f32) -> Model {
        let support = support(corpora, features);
        let with_support = |least| Vec::from_iter((0..features).filter(|&f| support[f] >= least));
        let singles = with_support(LEAST_CASES.0).into_iter();
        let mut model = Model {
            terms: singles.map(|feature| (feature, None)).collect(),
            weights: Vec::new(),
        };
        let (common, mut table) = (with_support(LEAST_CASES.1), Table::new(corpora, features));
        model.descend(&mut table, penalty, STEPS.0);
        for _ in 0..ROUNDS {
            model.add_pairs(table.pair_gains(&model.weights, &common, penalty));
            model.descend(&mut table, penalty, STEPS.1);
        }
        model.prune(&table.curvatures(&model.weights), penalty);
        model.descend(&mut table, penalty, STEPS.0);
        for weight in &mut model.weights {
            *weight = (*weight * 100.0).round() / 100.0;
        }
        model
    }

    /// The steps are Adam's, over all the cases at once.
    fn descend(&mut self, table: &mut Table, penalty: f32, steps: i32) {
        table.use_terms(&self.terms);
        self.weights.resize(self.terms.len(), 0.0);
        let mut moments = vec![(0.0, 0.0); self.terms.len()];
        for step in 1..=steps {
            let slopes = table.slopes(&self.weights);
            let rate = 0.002 * (steps + 1 - step) as f32;
            for ((weight, slope), moment) in self.weights.iter_mut().zip(slopes).zip(&mut moments) {
                let (slope, (mean, square)): (f32, &mut (f32, f32)) =
                    (slope + penalty * *weight, moment);
                *mean = 0.7 * *mean + 0.3 * slope;
                *square = 0.98 * *square + 0.02 * slope.powi(2);
                let spread = (*square / (1.0 - 0.98_f32.powi(step))).sqrt() + 1e-7;
                *weight -= rate * *mean / (1.0 - 0.7_f32.powi(step)) / spread;
            }
        }
    }

    fn add_pairs(&mut self, mut gains: Vec<(f32, [usize; 2])>) {
        gains.sort_by(|a, b| b.0.total_cmp(&a.0));
        let known: HashSet<Term> = self.terms.iter().copied().collect();
        let mut chosen: Vec<[usize; 2]> = Vec::new();
        for (_, pair) in gains {
            let is_spare = |f| chosen.iter().filter(|c| c.contains(f)).count() < PAIRS_PER_FEATURE;
            if chosen.len() == PAIRS_PER_ROUND {
                break;
            } else if !known.contains(&(pair[0], Some(pair[1]))) && pair.iter().all(is_spare) {
                chosen.push(pair);
            }
        }
        (self.terms).extend(chosen.into_iter().map(|[one, other]| (one, Some(other))));
    }

    /// Keeps the terms whose loss would cost most.
    fn prune(&mut self, curvatures: &[f32], penalty: f32) {
        let worth = |at: usize| self.weights[at].powi(2) * (curvatures[at] + penalty);
        let mut kept = Vec::from_iter(0..self.terms.len());
        kept.sort_by(|&a, &b| worth(b).total_cmp(&worth(a)));
        kept.truncate(TERMS);
        self.terms = kept.iter().map(|&at| self.terms[at]).collect();
        self.weights = kept.iter().map(|&at| self.weights[at]).collect();
    }

    pub fn score(&self, candidate: &Candidate) -> f32 {
        let amount = |feature| {
            let found = candidate.features.binary_search_by_key(&feature, |f| f.0);
            found.map_or(0.0, |at| candidate.features[at].1)
        };
        let each = self.terms.iter().zip(&self.weights);
        let each =
            each.map(|(&(one, other), weight)| weight * amount(one) * other.map_or(1.0, amount));
        candidate.prior + each.sum::<f32>()
    }

    /// The text of `weights.txt`.
    pub fn listing(&self, names: &[String]) -> String {
        let line = |(&(one, other), weight): (&Term, &f32)| {
            let mut features = Vec::from_iter([one].into_iter().chain(other).map(|f| &*names[f]));
            features.sort_unstable();
            (other.is_some(), features.join(" & "), *weight)
        };
        let mut lines = Vec::from_iter(self.terms.iter().zip(&self.weights).map(line));
        lines.retain(|line| line.2 != 0.0);
        lines.sort_by(|a, b| (a.0, &a.1).cmp(&(b.0, &b.1)));
        let lines = lines
            .iter()
            .map(|(_, term, weight)| format!("{weight:+.2} {term}\n"));
        "# Written by scripts/fit. Each line is a weight, and the feature or the pair that earns it.\n"
            .to_owned()
            + &String::from_iter(lines)
    }
}

/// How many cases have each feature.
fn support(corpora: &[Vec<&Case>], features: usize) -> Vec<usize> {
    let mut support = vec![0; features];
    for case in corpora.iter().flatten() {
        let own = case.candidates.iter().flat_map(|c| &c.features);
        let own: HashSet<usize> = own.map(|feature| feature.0).collect();
        own.into_iter().for_each(|index| support[index] += 1);
    }
    support
}
