//! The cases as numbers: what fitting minimises, and how that changes with each weight.
//!
//! The loss is minus the log of the chance of a right pick, summed over the senses of "right".

use crate::corpus::{Candidate, Case};

/// How much each sense counts, in a labelled case and in one that comes from a diff: the right place, the right repair, and, where the fix is known and
/// no edit gives it, a bare type change at the right place. That last sense keeps a senseless edit
/// from being rewarded for its place. A student's diff marks all that was changed, right or
/// wrong, but it is the best evidence of what was meant.
const WORTH_OF_PLACE: (f32, f32) = (1.0, 0.7);
const WORTH_OF_REPAIR: (f32, f32) = (1.0, 3.0);
const WORTH_OF_NO_EDIT: (f32, f32) = (0.6, 0.35);

/// A feature, or the product of two.
pub type Term = (usize, Option<usize>);

pub struct Table<'c> {
    /// Each with its share of the whole.
    cases: Vec<(&'c Case, f32)>,
    features: usize,
    terms: usize,
    /// For each candidate of each case, the terms that it has, with their amounts.
    rows: Vec<Vec<Vec<(u32, f32)>>>,
}

/// The first and second derivatives of the loss by a candidate's score.
#[derive(Clone, Copy, Default)]
struct Pull {
    slope: f32,
    curvature: f32,
}

impl<'c> Table<'c> {
    pub fn new(corpora: &[Vec<&'c Case>], features: usize) -> Table<'c> {
        let whole = corpora.iter().filter(|cases| !cases.is_empty()).count();
        let cases = corpora.iter().flat_map(|cases| {
            let share = 1.0 / (whole * cases.len()) as f32;
            cases.iter().map(move |&case| (case, share))
        });
        Table {
            cases: cases.collect(),
            features,
            terms: 0,
            rows: Vec::new(),
        }
    }

    pub fn use_terms(&mut self, terms: &[Term]) {
        let mut starting = vec![Vec::new(); self.features];
        for (index, &(one, other)) in (0..).zip(terms) {
            starting[one].push((index, other));
        }
        let mut amounts = vec![0.0; self.features];
        let mut row = |candidate: &Candidate| {
            let own = &candidate.features;
            own.iter()
                .for_each(|&(feature, amount)| amounts[feature] = amount);
            let mut row = Vec::new();
            for &(feature, amount) in own {
                let each = starting[feature].iter();
                let each =
                    each.map(|&(index, other)| (index, amount * other.map_or(1.0, |f| amounts[f])));
                row.extend(each.filter(|entry| entry.1 != 0.0));
            }
            own.iter().for_each(|&(feature, _)| amounts[feature] = 0.0);
            row
        };
        let each = self.cases.iter();
        self.rows =
            (each.map(|(case, _)| case.candidates.iter().map(&mut row).collect())).collect();
        self.terms = terms.len();
    }

    /// Visits each candidate that bears on the loss, with its terms.
    fn each_pull(&self, weights: &[f32], mut visit: impl FnMut(&Candidate, &[(u32, f32)], Pull)) {
        for (&(case, share), rows) in self.cases.iter().zip(&self.rows) {
            let scores = case.candidates.iter().zip(rows).map(|(candidate, row)| {
                let each = row
                    .iter()
                    .map(|&(term, amount)| weights[term as usize] * amount);
                candidate.prior + each.sum::<f32>()
            });
            let pulls = pulls(case, scores.collect());
            for ((candidate, row), pull) in case.candidates.iter().zip(rows).zip(pulls) {
                if pull.slope.abs() + pull.curvature > 1e-3 {
                    let (slope, curvature) = (share * pull.slope, share * pull.curvature);
                    visit(candidate, row, Pull { slope, curvature });
                }
            }
        }
    }

    pub fn slopes(&self, weights: &[f32]) -> Vec<f32> {
        self.by_term(weights, |pull, amount| pull.slope * amount)
    }

    pub fn curvatures(&self, weights: &[f32]) -> Vec<f32> {
        self.by_term(weights, |pull, amount| pull.curvature * amount * amount)
    }

    fn by_term(&self, weights: &[f32], part: impl Fn(Pull, f32) -> f32) -> Vec<f32> {
        let mut sums = vec![0.0; self.terms];
        self.each_pull(weights, |_, row, pull| {
            for &(term, amount) in row {
                sums[term as usize] += part(pull, amount);
            }
        });
        sums
    }

    /// How much the loss would fall, by one of Newton's steps, with each pair of these features.
    pub fn pair_gains(
        &self,
        weights: &[f32],
        features: &[usize],
        penalty: f32,
    ) -> Vec<(f32, [usize; 2])> {
        let width = features.len();
        let mut sums = vec![Pull::default(); width * width];
        self.each_pull(weights, |candidate, _, pull| {
            let own = candidate.features.iter();
            let own =
                Vec::from_iter(own.filter_map(|f| Some((features.binary_search(&f.0).ok()?, f.1))));
            for (at, one) in own.iter().enumerate() {
                for other in &own[at + 1..] {
                    let (sum, amount) = (&mut sums[one.0 * width + other.0], one.1 * other.1);
                    sum.slope += pull.slope * amount;
                    sum.curvature += pull.curvature * amount * amount;
                }
            }
        });
        let each = sums.iter().enumerate().filter(|entry| entry.1.slope != 0.0);
        let gains = each.map(|(at, sum)| {
            let gain = sum.slope.powi(2) / (sum.curvature + penalty);
            (gain, [features[at / width], features[at % width]])
        });
        gains.collect()
    }
}

fn pulls(case: &Case, scores: Vec<f32>) -> Vec<Pull> {
    let best = scores.iter().copied().fold(f32::MIN, f32::max);
    let odds = Vec::from_iter(scores.iter().map(|score| (score - best).exp() + 1e-12));
    let total: f32 = odds.iter().sum();
    let lacks_edit = case.knows_fix && !case.candidates.iter().any(|c| c.right_repair);
    type Sense<'s> = &'s dyn Fn(&Candidate) -> bool;
    let senses: [(Sense, _); 3] = [
        (&|c| c.right_place, WORTH_OF_PLACE),
        (&|c| c.right_repair, WORTH_OF_REPAIR),
        (
            &|c| lacks_edit && c.right_place && !c.is_edit,
            WORTH_OF_NO_EDIT,
        ),
    ];
    let mut pulls = vec![Pull::default(); odds.len()];
    for (is_right, worth) in senses {
        let worth = if case.from_diff { worth.1 } else { worth.0 };
        let each = || case.candidates.iter().zip(&odds);
        let right: f32 = each().filter(|it| is_right(it.0)).map(|it| it.1).sum();
        for (pull, (candidate, odds)) in pulls.iter_mut().zip(each()).filter(|_| right > 0.0) {
            let (chance, deserved) = (odds / total, f32::from(is_right(candidate)) * odds / right);
            pull.slope += worth * (chance - deserved);
            pull.curvature += worth * chance * (1.0 - chance);
        }
    }
    pulls
}
