//! An uncertain result as a table value (ISO 15686-4, clause 9), by sampling.

use foldhash::HashMap;
use rand_core::Rng;
use rayon::prelude::*;

use super::draws::{Draw, Spread, draws};
use super::quantile;
use super::sampling::stream;
use crate::building::{Building, IndicatorId, InputId};
use crate::building::{Estimate, Recipe, RecipeId};
use crate::calc::{ResultKey, Results, Stages};
use crate::value::{Point, Value, significant};

/// Each input takes each of this many equally likely values once (a Latin hypercube).
const SAMPLES: usize = 2_000;
const PERCENTS: [u8; 13] = [1, 5, 10, 20, 30, 40, 50, 60, 70, 80, 90, 95, 99];

/// A group's recipes, each with its number of components, and an indicator.
type Asked = (Vec<(RecipeId, usize)>, IndicatorId);

pub(crate) struct TableSampler<'s> {
    building: &'s Building,
    results: &'s Results,
    /// For a result's first, second, … uncertain input: its stratum in each sample.
    orders: Vec<Vec<u16>>,
    /// A group's stages are asked for one after another.
    last_group: Option<(Asked, Vec<Stages<f64>>)>,
}

impl<'s> TableSampler<'s> {
    pub(crate) fn new(building: &'s Building, results: &'s Results) -> Self {
        Self { building, results, orders: Vec::new(), last_group: None }
    }

    /// The result as a table that runs from its lower to its upper bound, unless it is certain.
    pub(crate) fn value(&mut self, key: ResultKey, estimate: Estimate) -> Value {
        let exact = estimate.to_value(self.building);
        if !matches!(exact, Value::Bounded { .. }) {
            return exact;
        }
        let mut samples = self.samples(key);
        samples.sort_unstable_by(f64::total_cmp);
        let point = |percent: u8| {
            let chance = f64::from(percent) / 100.0;
            // More digits would be noise.
            let value = significant(quantile(&samples, chance), 4);
            Point { value: value.max(estimate.lower).min(estimate.upper), chance }
        };
        let mut points = vec![Point { value: estimate.lower, chance: 0.0 }];
        points.extend(PERCENTS.map(point));
        points.push(Point { value: estimate.upper, chance: 1.0 });
        Value::Table(points.into())
    }

    fn samples(&mut self, key: ResultKey) -> Vec<f64> {
        let (building, period) = (self.building, self.results.period);
        match key {
            ResultKey::Life(id) => {
                let recipe = [self.narrowed(id, None)];
                self.each(&recipe, |draw| recipe[0].life(building, period, &draw).unwrap_or(0.0))
            }
            ResultKey::LifeTotal(id, indicator) => {
                let recipe = [self.narrowed(id, Some(indicator))];
                self.each(&recipe, |draw| {
                    let totals = recipe[0].outcome(building, period, &draw).totals;
                    totals.first().and_then(|total| total.in_life).unwrap_or(0.0)
                })
            }
            ResultKey::PeriodTotal(group, indicator, stage) => {
                let asked = (self.building.shares(group), indicator);
                let stages = match self.last_group.take() {
                    Some((last, stages)) if last == asked => stages,
                    _ => self.stages(&asked),
                };
                let of = |all: &Stages<f64>| stage.map_or(all.sum(), |stage| all.get(stage));
                let samples = stages.iter().map(|all| of(all).unwrap_or(0.0)).collect();
                self.last_group = Some((asked, stages));
                samples
            }
        }
    }

    fn stages(&mut self, (shares, indicator): &Asked) -> Vec<Stages<f64>> {
        let (building, period) = (self.building, self.results.period);
        let narrowed = |&(id, count): &(RecipeId, usize)| {
            Some((self.narrowed(id, Some(*indicator)), count.max(1) as f64))
                .filter(|(recipe, _)| !recipe.flows.is_empty())
        };
        let (recipes, counts): (Vec<_>, Vec<_>) = shares.iter().filter_map(narrowed).unzip();
        self.each(&recipes, |draw| {
            let mut sum = Stages::NONE;
            for (recipe, count) in recipes.iter().zip(&counts) {
                for total in recipe.outcome(building, period, &draw).totals {
                    total.in_period.iter().for_each(|(stage, x)| sum.add(stage, x * count));
                }
            }
            sum
        })
    }

    /// A recipe with no more than its life and one indicator.
    fn narrowed(&self, id: RecipeId, indicator: Option<IndicatorId>) -> Recipe {
        let mut recipe =
            Recipe { gaps: Vec::new(), residual: None, ..self.building.recipes[id].clone() };
        recipe.flows.retain(|scaled| Some(self.building[scaled.flow].indicator) == indicator);
        recipe
    }

    /// A result in each sample. Inputs are numbered as these recipes meet them, and not by
    /// their ids, which shift once a run has added rows: a second run must draw the same.
    fn each<T: Send>(
        &mut self,
        recipes: &[Recipe],
        result: impl Fn(&dyn Fn(InputId) -> f64) -> T + Sync,
    ) -> Vec<T> {
        let building = self.building;
        let mut drawn: HashMap<Draw, usize> = HashMap::default();
        let mut numbers: HashMap<InputId, (usize, Spread)> = HashMap::default();
        for (input, draw) in recipes.iter().flat_map(|recipe| draws(building, recipe)) {
            if !building[input].value.is_certain() {
                let next = drawn.len();
                numbers.entry(input).or_insert_with(|| {
                    (*drawn.entry(draw).or_insert(next), Spread::of(building, input))
                });
            }
        }
        self.orders.extend((self.orders.len()..drawn.len()).map(shuffled));
        let sample = |sample: usize| {
            result(&|input| match numbers.get(&input) {
                None => building[input].value.likely(),
                Some((number, spread)) => {
                    let stratum = f64::from(self.orders[*number][sample]);
                    spread.value_at((stratum + 0.5) / SAMPLES as f64)
                }
            })
        };
        (0..SAMPLES).into_par_iter().with_min_len(250).map(sample).collect()
    }
}

fn shuffled(number: usize) -> Vec<u16> {
    let mut random = stream(0, number as u64);
    let mut order: Vec<u16> = (0..SAMPLES as u16).collect();
    order.sort_by_cached_key(|_| random.next_u64());
    order
}
