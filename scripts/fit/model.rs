//! A log-linear model: a candidate's chance grows exponentially with the sum of its weights.
//!
//! Fitting raises the chance of picking a right place, and that of picking the right repair.

use crate::corpus::{Candidate, Case};

pub const PENALTY: f32 = 0.0035;

/// A corpus counts as its size to this power: nearly alike, so that the largest does not drown the
/// others, but not quite, or the few cases of the smallest would be learnt by heart.
const SIZE_EXPONENT: f32 = 0.3;

/// How far to trust the places and the repairs of a case that comes from a student's own diff. It
/// marks all that was changed, right or wrong, but it is the best evidence of what was meant.
const TRUST_IN_DIFFS: [f32; 2] = [0.4, 2.0];

const ROUNDS: i32 = 150;

/// A feature that fewer cases have is given no weight, and nor is one that would get less.
const LEAST_CASES: usize = 4;
const LEAST_WEIGHT: f32 = 0.03;

pub fn score(candidate: &Candidate, weights: &[f32]) -> f32 {
    let each = candidate.features.iter();
    each.map(|&(index, amount)| weights[index] * amount).sum()
}

/// The steps are Adam's, over all the cases at once.
pub fn fit(corpora: &[Vec<&Case>], features: usize, penalty: f32) -> Vec<f32> {
    let mut support = vec![0; features];
    for case in corpora.iter().flatten() {
        let mut own: Vec<usize> = (case.candidates.iter().flat_map(|c| &c.features))
            .map(|f| f.0)
            .collect();
        own.sort_unstable();
        own.dedup();
        own.into_iter().for_each(|index| support[index] += 1);
    }
    let importance = |cases: &Vec<&Case>| (cases.len() as f32).powf(SIZE_EXPONENT);
    let whole: f32 = corpora
        .iter()
        .filter(|cases| !cases.is_empty())
        .map(importance)
        .sum();
    let (mut weights, mut moments) = (vec![0.0; features], vec![(0.0, 0.0); features]);
    for round in 1..=ROUNDS {
        let mut slope: Vec<f32> = weights.iter().map(|weight| penalty * weight).collect();
        for cases in corpora {
            let share = importance(cases) / whole / cases.len() as f32;
            cases
                .iter()
                .for_each(|case| add_slope(case, &weights, share, &mut slope));
        }
        let rate = 0.15 * (1.0 - round as f32 / (ROUNDS + 1) as f32);
        for index in (0..features).filter(|&index| support[index] >= LEAST_CASES) {
            let (mean, square): &mut (f32, f32) = &mut moments[index];
            *mean = 0.85 * *mean + 0.15 * slope[index];
            *square = 0.98 * *square + 0.02 * slope[index].powi(2);
            let spread = (*square / (1.0 - 0.98_f32.powi(round))).sqrt() + 1e-7;
            weights[index] -= rate * *mean / (1.0 - 0.85_f32.powi(round)) / spread;
        }
    }
    let rounded = |weight: f32| (weight * 100.0).round() / 100.0;
    let kept = |weight: f32| {
        if weight.abs() < LEAST_WEIGHT {
            0.0
        } else {
            rounded(weight)
        }
    };
    weights.into_iter().map(kept).collect()
}

/// Adds the slope of minus the log of the chance of a right pick, for each sense of "right".
fn add_slope(case: &Case, weights: &[f32], share: f32, slope: &mut [f32]) {
    let scores: Vec<f32> = case.candidates.iter().map(|c| score(c, weights)).collect();
    let best = scores.iter().copied().fold(f32::MIN, f32::max);
    let odds: Vec<f32> = scores
        .iter()
        .map(|score| (score - best).exp() + 1e-12)
        .collect();
    let total: f32 = odds.iter().sum();
    let mut pulls = vec![0.0; odds.len()];
    let senses: [fn(&Candidate) -> bool; 2] = [|c| c.right_place, |c| c.right_repair];
    let trusts = if case.from_diff {
        TRUST_IN_DIFFS
    } else {
        [1.0; 2]
    };
    for (is_right, trust) in senses.into_iter().zip(trusts) {
        let each = || case.candidates.iter().zip(&odds);
        let right: f32 = each()
            .filter(|pair| is_right(pair.0))
            .map(|pair| pair.1)
            .sum();
        for (pull, (candidate, odds)) in pulls.iter_mut().zip(each()).filter(|_| right > 0.0) {
            let deserved = if is_right(candidate) {
                odds / right
            } else {
                0.0
            };
            *pull += trust * (odds / total - deserved);
        }
    }
    for (candidate, pull) in case
        .candidates
        .iter()
        .zip(pulls)
        .filter(|pair| pair.1.abs() > 1e-4)
    {
        for &(index, amount) in &candidate.features {
            slope[index] += share * pull * amount;
        }
    }
}

/// The text of `weights.txt`.
pub fn listing(names: &[String], weights: &[f32]) -> String {
    let weighted = names.iter().zip(weights).filter(|entry| *entry.1 != 0.0);
    let mut lines: Vec<String> = weighted
        .map(|(name, weight)| format!("{name} {weight:+.2}\n"))
        .collect();
    lines.sort();
    "# Written by scripts/fit. Each line: what is measured, what was found, its weight.\n"
        .to_owned()
        + &lines.concat()
}
