//! Monte Carlo over the bounded and table values.
//!
//! Each sample has a random stream of its own, so the results do not depend on the threads.

use std::ops::Range;

use foldhash::{HashMap, HashSet};
use rand_chacha::ChaCha8Rng;
use rand_core::SeedableRng;
use rand_distr::{Distribution, Open01};
use rayon::prelude::*;

use super::abreast::{Abreast, LANES};
use super::draws::{Draw, Spread, draws};
use super::samples::{Collector, row};
use super::{Cohort, Demand, Fund, Model, Rates, SampleSize, Samples, Span, Stock};
use crate::building::{InputId, RecipeId};

/// The most values that are in the making at once.
const ROUND_VALUES: usize = 250_000;

pub(super) fn stream(seed: u64, index: u64) -> ChaCha8Rng {
    let mut random = ChaCha8Rng::seed_from_u64(seed);
    random.set_stream(index);
    random
}

/// Mixes a name into a seed (FNV-1a).
fn mixed(seed: u64, name: &str) -> u64 {
    name.bytes().fold(seed, |hash, byte| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3))
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Seeds {
    /// A portfolio's facilities draw different numbers, and each the same as on its own.
    own: u64,
    /// A price book's level is the same in all of them.
    shared: u64,
}

impl Seeds {
    pub(crate) fn new(seed: u64, facility: &str) -> Self {
        Self { own: mixed(seed, facility), shared: seed }
    }
}

/// Gives the uncertain inputs of one facility their values in each sample.
pub(crate) struct Sampler<'m> {
    pub(super) model: &'m Model<'m>,
    seeds: Seeds,
    /// The uncertain inputs, each with the number of its draw.
    inputs: Vec<(InputId, usize, Spread)>,
    drawn: Vec<Draw<'m>>,
}

impl<'m> Sampler<'m> {
    /// Successors are drawn last, so that a scenario has the same draws as its base.
    pub(crate) fn new(model: &'m Model<'m>, cohorts: &[Cohort], seeds: Seeds) -> Self {
        let building = model.building;
        let uncertain = |recipe_of: fn(&Cohort) -> RecipeId| {
            let recipes = Cohort::batches(cohorts).map(|it| &building.recipes[recipe_of(&it[0])]);
            let all = recipes.flat_map(|recipe| draws(building, recipe));
            let mut all: Vec<_> = all.filter(|it| !building[it.0].value.is_certain()).collect();
            // Ids differ between the owner's tables and the workbook's records of them; the recipes' order does not.
            if !building.has_owners_knowledge() {
                all.sort_by_key(|it| it.0);
            }
            all
        };
        let mut all = uncertain(|cohort| cohort.recipe);
        all.extend(uncertain(Cohort::next_recipe));
        let (mut seen, mut numbers, mut drawn) =
            (HashSet::default(), HashMap::default(), Vec::new());
        all.retain(|it| seen.insert(it.0));
        let number = |(input, draw)| {
            let number = numbers.entry(draw).or_insert_with(|| {
                drawn.push(draw);
                drawn.len() - 1
            });
            (input, *number, Spread::of(building, input))
        };
        let inputs = all.into_iter().map(number).collect();
        Self { model, seeds, inputs, drawn }
    }

    pub(super) fn is_certain(&self) -> bool {
        self.inputs.is_empty()
    }

    /// Each input's likely value.
    pub(super) fn likely(&self) -> Vec<f64> {
        self.model.building.inputs.iter().map(|input| input.value.likely()).collect()
    }

    /// One sample's chance for each draw.
    fn chances(&self, index: usize) -> Vec<f64> {
        let mut random = stream(self.seeds.own, index as u64);
        let chance = |draw: &Draw| match draw {
            Draw::Own(_) => Open01.sample(&mut random),
            Draw::Book(book) => self.chance_of_book(book, index),
        };
        self.drawn.iter().map(chance).collect()
    }

    /// There are few books, and this would crowd the loop over all draws.
    #[cold]
    fn chance_of_book(&self, book: &str, index: usize) -> f64 {
        Open01.sample(&mut stream(mixed(self.seeds.shared, book), index as u64))
    }

    /// Puts one sample's values in place of the uncertain ones.
    pub(super) fn draw(&self, index: usize, values: &mut [f64]) {
        let chances = self.chances(index);
        for (input, number, spread) in &self.inputs {
            values[input.0 as usize] = spread.value_at(chances[*number]);
        }
    }

    /// The same for the samples from `first` on.
    fn draw_abreast(&self, first: usize, values: &mut [Abreast]) {
        let chances: [_; LANES] = std::array::from_fn(|lane| self.chances(first + lane));
        for (input, number, spread) in &self.inputs {
            let chances = std::array::from_fn(|lane| chances[lane][*number]);
            values[input.0 as usize] = Abreast(spread.values_at(chances));
        }
    }
}

/// The samples to draw at once, if each gives so many values.
fn rounds(samples: usize, values: usize) -> impl Iterator<Item = Range<usize>> {
    let round = (ROUND_VALUES / values).clamp(8, 1024).next_multiple_of(LANES);
    (0..samples).step_by(round).map(move |first| first..samples.min(first + round))
}

impl Sampler<'_> {
    /// The samples of these cohorts if money is no object; `None` if there is nothing to draw.
    /// `progress` gets the share that is done.
    pub(crate) fn on_time(
        &self,
        cohorts: &[Cohort],
        rates: &Rates,
        size: SampleSize,
        progress: &mut dyn FnMut(f64),
    ) -> Option<Samples> {
        if self.is_certain() || size.all == 0 {
            return None;
        }
        let model = self.model;
        let is_uncertain = |batch: &&[Cohort]| !model.is_certain(batch[0]);
        let (uncertain, certain): (Vec<_>, Vec<_>) =
            Cohort::batches(cohorts).partition(is_uncertain);
        let base = model.tally(model.empty(), certain.into_iter(), &model.likely());
        let uncertain: Vec<_> = uncertain.into_iter().map(|cohorts| model.batch(cohorts)).collect();
        let sample = |values: &mut Vec<Abreast>, first: usize| -> [Vec<f64>; LANES] {
            self.draw_abreast(first, values);
            let mut tallies = std::array::from_fn(|_| base.clone());
            model.tally_abreast(&mut tallies, &uncertain, values);
            std::array::from_fn(|lane| row(&tallies[lane], rates, first + lane < size.by_year))
        };
        let likely: Vec<Abreast> = self.likely().into_iter().map(Abreast::from).collect();
        let mut collector = Collector::new(model.accounts, model.period, size);
        for round in rounds(size.all, collector.width()) {
            let (count, done) = (round.len(), round.end as f64 / size.all as f64);
            let firsts = round.into_par_iter().step_by(LANES);
            let rows: Vec<_> = firsts.map_init(|| likely.clone(), sample).collect();
            collector.add(rows.as_flattened()[..count].iter());
            progress(done);
        }
        Some(collector.finish())
    }
}

/// One of the facilities that share a budget.
pub(crate) struct Sharer<'m> {
    pub sampler: Sampler<'m>,
    pub stock: &'m Stock,
    /// How many places on its own samples are taken, as when samples are added up.
    pub shift: usize,
}

/// What one thread works in.
struct Workspace {
    /// For each facility, each input's value.
    values: Vec<Vec<f64>>,
    demand: Demand,
    spans: Vec<Vec<Span>>,
}

/// Each facility's samples under one budget, and the share of them in which the fund catches up.
/// `None` if there is nothing to draw.
pub(crate) fn under_budget(
    sharers: &[Sharer],
    (fund, budgets): (&Fund, &[f64]),
    rates: &Rates,
    size: SampleSize,
    progress: &mut dyn FnMut(f64),
) -> Option<(Vec<Samples>, f64)> {
    if sharers.iter().all(|it| it.sampler.is_certain()) || size.all == 0 {
        return None;
    }
    let workspace = || Workspace {
        values: sharers.iter().map(|it| it.sampler.likely()).collect(),
        demand: Demand::default(),
        spans: Vec::new(),
    };
    let sample = |Workspace { values, demand, spans }: &mut Workspace, index: usize| {
        demand.clear();
        for (Sharer { sampler, stock, shift }, values) in sharers.iter().zip(&mut *values) {
            sampler.draw((index + shift) % size.all, values);
            sampler.model.add_demand(stock, &|input| values[input.0 as usize], demand);
        }
        let catches_up = demand.fill_spans(fund, Some(budgets), spans);
        let mut rest = &spans[..];
        let own_row = |(Sharer { sampler, stock, .. }, values): (&Sharer, &Vec<f64>)| {
            let own;
            (own, rest) = rest.split_at(stock.cohorts.len());
            let tally = sampler.model.tally_all(stock, own, &|input| values[input.0 as usize]);
            row(&tally, rates, index < size.by_year)
        };
        (sharers.iter().zip(&*values).map(own_row).collect::<Vec<_>>(), catches_up)
    };
    let collector = |it: &Sharer| Collector::new(it.sampler.model.accounts, fund.period(), size);
    let (mut collectors, mut caught_up) = (Vec::from_iter(sharers.iter().map(collector)), 0);
    for round in rounds(size.all, collectors.iter().map(Collector::width).sum()) {
        let done = round.end as f64 / size.all as f64;
        let rows: Vec<_> =
            round.into_par_iter().with_min_len(4).map_init(workspace, sample).collect();
        for (facility, collector) in collectors.iter_mut().enumerate() {
            collector.add(rows.iter().map(|(rows, _)| &rows[facility]));
        }
        caught_up += rows.iter().filter(|(_, catches_up)| *catches_up).count();
        progress(done);
    }
    let samples = collectors.into_iter().map(Collector::finish).collect();
    Some((samples, caught_up as f64 / size.all as f64))
}
