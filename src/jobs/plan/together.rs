//! Planning the facilities that share one fund: their courses, and their samples.

use rayon::prelude::*;

use super::figures::Basis;
use super::planner::{Course, Planner};
use super::terms::Terms;
use super::{Plan, PlanOptions, Waiting, coverage, portfolio};
use crate::building::Building;
use crate::calc::plan::{Demand, SampleSize, Sampler, Samples, Sharer, Span, Stock, under_budget};
use crate::diagnostics::error::{Error, ErrorKind, Result};
use crate::diagnostics::hint::Hint;

/// The most samples that the ranges of a scenario's single years use, which bounds their memory.
const SCENARIO_SAMPLES_BY_YEAR: usize = 1_000;

/// The plans of facilities that share the options' budget, to be added up by
/// [`Portfolio::join`](super::Portfolio::join). `progress` gets the share of the samples that is drawn.
pub(crate) fn plan_together(
    buildings: &[&Building],
    options: &PlanOptions,
    progress: &mut dyn FnMut(f64),
) -> Result<Vec<Plan>> {
    let terms = Terms::of(options)?;
    let estate = Estate::new(buildings, &terms);
    estate.check()?;
    let (budgets, scenarios) = (terms.budgets.as_deref(), buildings[0].scenarios.len());
    // Scenarios are compared without the budget, so each case is then worked out twice.
    let is_twice = budgets.is_some() && scenarios > 0;
    let (runs, mut done) = (((1 + scenarios) << usize::from(is_twice)) as f64, 0.0);
    let mut run = |stocks: &[Stock], budgets, by_year: usize| {
        let size = SampleSize { by_year: by_year.min(estate.size.by_year), ..estate.size };
        let outcomes =
            estate.outcomes(stocks.to_vec(), budgets, size, &mut |it| progress((done + it) / runs));
        done += 1.0;
        outcomes
    };
    let mut both = |stocks: &[Stock], by_year| {
        let mut unlimited = is_twice.then(|| run(stocks, None, 1)).into_iter().flatten();
        let outcomes = run(stocks, budgets, by_year).into_iter();
        Vec::from_iter(
            outcomes.map(|(course, basis)| (course, basis, unlimited.next().map(|it| it.1))),
        )
    };
    let stocks: Vec<Stock> = estate.planners.par_iter().map(|it| Stock::of(&it.assets())).collect();
    let plan = |(planner, (course, basis, unlimited)): (&Planner, _)| Plan {
        unlimited,
        ..planner.plan(course, basis, estate.size)
    };
    let mut plans: Vec<Plan> =
        estate.planners.par_iter().zip(both(&stocks, usize::MAX)).map(plan).collect();
    for index in 0..scenarios {
        let stocks: Vec<Stock> = estate.planners.par_iter().map(|it| it.stock_of(index)).collect();
        let outcomes = estate.planners.iter().zip(both(&stocks, SCENARIO_SAMPLES_BY_YEAR));
        for (plan, (planner, (course, basis, unlimited))) in plans.iter_mut().zip(outcomes) {
            plan.scenario_bases.push(planner.scenario_basis(
                index,
                &course.stock,
                basis,
                unlimited,
            ));
        }
    }
    Ok(plans)
}

pub(super) struct Estate<'s> {
    terms: &'s Terms<'s>,
    pub planners: Vec<Planner<'s>>,
    size: SampleSize,
}

impl<'s> Estate<'s> {
    pub fn new(buildings: &[&'s Building], terms: &'s Terms<'s>) -> Self {
        let planners: Vec<_> = buildings.par_iter().map(|it| Planner::new(it, terms)).collect();
        let size =
            SampleSize::new(terms.options.sample_count(), planners.iter().map(|it| &it.model));
        Self { terms, planners, size }
    }

    /// Refuses too many indicators, and money that does not fit the facilities' costs.
    pub fn check(&self) -> Result<()> {
        let mut first: Option<(Option<String>, &str)> = None;
        for Planner { building, coverage, indicators, .. } in &self.planners {
            building.check_indicator_count()?;
            let (currency, file) = (coverage::currency(building), building.file());
            self.terms.check_currency(currency.as_deref(), file)?;
            if currency.is_none() && coverage.priced == 0 && indicators[0].covered == 0 {
                continue;
            }
            let (usual, usual_file) = first.get_or_insert((currency.clone(), file));
            if *usual != currency {
                let [usual, own] =
                    [&*usual, &currency].map(|it| it.as_deref().unwrap_or("no named currency"));
                let message = format!(
                    "One budget cannot pay for several currencies: {usual_file} is in {usual}, and {file} in {own}. Plan each currency apart or, if they are one, name it."
                );
                let error = Error::new(ErrorKind::InvalidOption, message);
                return Err(error.with_hint(Hint::NameCurrency));
            }
        }
        if self.terms.budgets.is_some() && self.planners.iter().all(|it| it.coverage.priced == 0) {
            let message =
                "No component has both a life and a price, so the budget has nothing to pay for.";
            let error =
                Error::new(ErrorKind::WrongContent, message).with_hint(Hint::UseTypicalPrices);
            return Err(match &self.planners[..] {
                [only] => error.in_file(only.building.file()),
                _ => error,
            });
        }
        Ok(())
    }

    /// Each facility's course at the likely values, and its demand.
    pub fn courses(&self, stocks: Vec<Stock>, budgets: Option<&[f64]>) -> Vec<(Course, Demand)> {
        let demand = |(Planner { model, .. }, stock): (&Planner, &Stock)| {
            let mut demand = Demand::default();
            model.add_demand(stock, &model.likely(), &mut demand);
            demand
        };
        let demands: Vec<Demand> = self.planners.iter().zip(&stocks).map(demand).collect();
        let mut all = Demand::default();
        demands.iter().for_each(|demand| all.append(demand));
        let mut spans = all.spans(&self.terms.fund, budgets).into_iter();
        let course = |stock: Stock| Course {
            spans: spans.by_ref().take(stock.cohorts.len()).collect(),
            stock,
        };
        stocks.into_iter().map(course).zip(demands).collect()
    }

    /// Each facility's samples, in step with the others'; and how often the budget suffices.
    fn samples(
        &self,
        stocks: &[Stock],
        budgets: Option<&[f64]>,
        size: SampleSize,
        progress: &mut dyn FnMut(f64),
    ) -> (Vec<Option<Samples>>, Option<f64>) {
        let Terms { fund, rates, .. } = self.terms;
        let mut sharers = Vec::new();
        for (index, (planner, stock)) in self.planners.iter().zip(stocks).enumerate() {
            let sampler = Sampler::new(&planner.model, &stock.cohorts, planner.seeds());
            sharers.push(Sharer {
                sampler,
                stock,
                shift: portfolio::shift(index, &planner.coverage),
            });
        }
        if let Some(budgets) = budgets {
            return match under_budget(&sharers, (fund, budgets), rates, size, progress) {
                Some((samples, share)) => (samples.into_iter().map(Some).collect(), Some(share)),
                None => (vec![None; stocks.len()], None),
            };
        }
        let mut all = Vec::new();
        for (Sharer { sampler, stock, shift }, planner) in sharers.iter().zip(&self.planners) {
            let (pooled, done) = (planner.model.pooled(&stock.cohorts), all.len() as f64);
            let mut advance = |share: f64| progress((done + share) / stocks.len() as f64);
            let mut samples = sampler.on_time(&pooled, rates, size, &mut advance);
            samples.iter_mut().for_each(|samples| samples.shift(*shift));
            all.push(samples);
        }
        (all, None)
    }

    /// What becomes of each facility's stock under these budgets.
    fn outcomes(
        &self,
        stocks: Vec<Stock>,
        budgets: Option<&[f64]>,
        size: SampleSize,
        progress: &mut dyn FnMut(f64),
    ) -> Vec<(Course, Basis)> {
        let Terms { fund, rates, calendar, .. } = self.terms;
        let (samples, suffices) = self.samples(&stocks, budgets, size, progress);
        let all = self.planners.par_iter().zip(self.courses(stocks, budgets)).zip(samples);
        let outcome =
            |((planner, (course, demand)), samples): ((&Planner, (Course, Demand)), Option<_>)| {
                let tally =
                    planner.model.tally_all(&course.stock, &course.spans, &planner.model.likely());
                let (year, level) = (fund.caught_up, fund.levels[fund.caught_up]);
                let mut waiting =
                    Waiting { year: calendar.start + year as i32, renewals: 0, cost: 0.0 };
                for (need, spans) in demand.needs.iter().zip(&course.spans) {
                    for Span { count, .. } in spans.iter().filter(|span| span.waits_after(year)) {
                        waiting.renewals += u64::from(*count);
                        waiting.cost += f64::from(*count) * need.price.unwrap_or(0.0) * level;
                    }
                }
                let basis = Basis {
                    rates: rates.clone(),
                    fund: fund.clone(),
                    budgets: budgets.map(<[f64]>::to_vec),
                    is_sampled: samples.is_some(),
                    is_certain: course.stock.cohorts.iter().all(|&it| planner.model.is_certain(it)),
                    samples: samples.unwrap_or_else(|| Samples::certain(&tally, rates)),
                    suffices,
                    tally,
                    demand,
                    waiting,
                    typical_worth: 0.0,
                    indicators: planner.indicators.clone(),
                    variances: [0.0; 3],
                    floor_area: planner.building.floor_area,
                    price_ratios: Vec::new(),
                };
                (course, basis)
            };
        all.map(outcome).collect()
    }
}
