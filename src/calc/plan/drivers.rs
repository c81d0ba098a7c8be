//! How far each uncertain input moves the totals, with all others at their likely values.

use std::collections::BTreeMap;

use rayon::prelude::*;

use super::due::Lives;
use super::{Cohort, Model, Tally};
use crate::building::InputId;

/// What one input does to one total, between its P10 and its P90.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Swing {
    /// The largest fall and rise, against the likely total.
    pub down: f64,
    pub up: f64,
    pub variance: f64,
}

impl Swing {
    fn of(changes: [f64; 9]) -> Self {
        let mean = changes.iter().sum::<f64>() / 9.0;
        let variance = changes.iter().map(|change| (change - mean).powi(2)).sum::<f64>() / 9.0;
        let [down, up] = [f64::min, f64::max].map(|most| changes.into_iter().fold(0.0, most));
        Self { down, up, variance }
    }
}

/// Each uncertain input, with a cohort that uses it and its swing of each of the `totals`,
/// which are made of the renewals and these `accounts`.
pub(crate) fn swings<const N: usize>(
    model: &Model,
    cohorts: &[Cohort],
    accounts: &[usize],
    totals: impl Fn(&Tally) -> [f64; N] + Sync,
) -> Vec<(InputId, Cohort, [Swing; N])> {
    let mut users: BTreeMap<InputId, Vec<&[Cohort]>> = BTreeMap::new();
    for batch in Cohort::batches(cohorts) {
        let mut recipe = model.recipe(batch[0]).clone();
        recipe.flows.retain(|scaled| accounts.contains(&model.account(scaled.flow)));
        for input in model.uncertain(&recipe) {
            let batches = users.entry(input).or_default();
            if batches.last().is_none_or(|last| last[0].recipe != batch[0].recipe) {
                batches.push(batch);
            }
        }
    }
    let swing = |(input, batches): (InputId, Vec<&[Cohort]>)| {
        let likely = model.likely();
        let (mut tally, mut lives) = (model.empty(), Lives::new(model.period));
        let prepared: Vec<_> = batches.iter().map(|cohorts| model.batch(cohorts)).collect();
        let mut at = |value: f64| {
            let draw = |other| if other == input { value } else { likely(other) };
            tally.clear();
            prepared.iter().for_each(|it| model.add_batch(&mut tally, it, &mut lives, &draw));
            totals(&tally)
        };
        let base = at(likely(input));
        let deciles: [_; 9] = std::array::from_fn(|i| {
            at(model.building[input].value.quantile((i + 1) as f64 / 10.0))
        });
        let of_total = |total: usize| Swing::of(deciles.map(|at| at[total] - base[total]));
        (input, batches[0][0], std::array::from_fn(of_total))
    };
    Vec::from_iter(users).into_par_iter().map(swing).collect()
}
