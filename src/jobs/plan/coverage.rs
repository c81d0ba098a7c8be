//! Which indicators a plan has, how many components each figure covers, and its sources.

use std::collections::BTreeMap;

use super::{PlanCoverage, PlanIndicator, PlanSource};
use crate::building::{Building, Indicative, Indicator, IndicatorId, Timing};
use crate::calc::Results;
use crate::calc::plan::{COST, Model};
use crate::schema::terms::{self, Standard};
use crate::value::unit::Kind;

pub(super) fn currency(building: &Building) -> Option<String> {
    match building.find_indicator(terms::COST) {
        Some(cost) if building[cost].kind != Kind::Money(None) => Some(building.unit_label(cost)),
        _ => {
            building.named_currency.as_ref().or(building.currency.as_ref()).map(ToString::to_string)
        }
    }
}

/// Cost and the other indicators that anything has, and each indicator's place among those.
pub(super) fn indicators(
    building: &Building,
    results: &Results,
) -> (Vec<PlanIndicator>, Vec<usize>) {
    let about = |indicator: &str, unit| PlanIndicator {
        indicator: indicator.to_owned(),
        unit,
        ..PlanIndicator::default()
    };
    let mut indicators = vec![about(terms::COST, currency(building).unwrap_or_default())];
    // What only a successor has cannot be compared with the base, and gets no account.
    let account = |of: &Indicator| if of.name == terms::COST { COST } else { usize::MAX };
    let mut account_of: Vec<usize> = building.indicators.iter().map(account).collect();
    for total in results.totals(building, &building.everything()) {
        let (id, name) = (total.indicator, &building[total.indicator].name);
        if name != terms::COST {
            account_of[id.0 as usize] = indicators.len();
            indicators.push(about(name, unit(building, id)));
        }
        indicators[account_of[id.0 as usize]].incomplete = total.incomplete;
    }
    (indicators, account_of)
}

/// The standard's unit where it fits, so that one facility's `kg` adds to another's `kgCO2e`.
fn unit(building: &Building, id: IndicatorId) -> String {
    let standard =
        Standard::named(&building[id].name).filter(|s| s.kind.adds_to(&building[id].kind));
    standard.map_or_else(|| building.unit_label(id), |standard| standard.kind.to_string())
}

/// Counts the components that each figure covers, and those that each source serves.
pub(super) fn count(
    model: &Model,
    coverage: &mut PlanCoverage,
    indicators: &mut [PlanIndicator],
) -> Vec<PlanSource> {
    let building = model.building;
    let mut sources: BTreeMap<Option<&str>, usize> = BTreeMap::new();
    for (id, count) in building.shares(&building.everything()) {
        let recipe = &building.recipes[id];
        let has_life = recipe.has_renewal();
        let those = |are: bool| if are { count } else { 0 };
        coverage.components += count;
        coverage.with_life += those(has_life);
        coverage.priced += those(has_life && model.is_priced(recipe));
        coverage.indicative += those(recipe.is_indicative(building));
        coverage.typical_price +=
            those(has_life && recipe.has_indicative(building, Indicative::Price));
        coverage.spend_based += those(recipe.has_indicative(building, Indicative::Spend));
        coverage.surveyed += those(recipe.residual.is_some() && recipe.renew_in.is_none());
        coverage.uncertain += those(model.uncertain(recipe).next().is_some());
        let counted = recipe.flows.iter().filter(|scaled| match building[scaled.flow].timing() {
            Timing::EachLife | Timing::Cyclic(_) | Timing::Continuous(_) => true,
            _ => has_life && scaled.is_renewed(building),
        });
        let mut accounts: Vec<usize> = counted.map(|s| model.account(s.flow)).collect();
        accounts.dedup();
        accounts.into_iter().for_each(|account| indicators[account].covered += count);
        let inputs = recipe.inputs(building).chain(recipe.residual);
        let mut used: Vec<_> = inputs.map(|input| building[input].origin.publication()).collect();
        used.sort_unstable();
        used.dedup();
        used.into_iter().for_each(|source| *sources.entry(source).or_default() += count);
    }
    let source = |(source, components): (Option<&str>, usize)| PlanSource {
        source: source.map(str::to_owned),
        components,
    };
    sources.into_iter().map(source).collect()
}

impl PlanCoverage {
    /// Whether fewer than half of the components that need a price have one, so that the plan is no budget yet.
    pub fn is_mostly_unpriced(&self) -> bool {
        self.priced * 2 < self.components - self.apart.lasting - self.apart.parts
    }

    pub(super) fn add(&mut self, other: &Self) {
        self.components += other.components;
        self.with_life += other.with_life;
        self.priced += other.priced;
        self.indicative += other.indicative;
        self.typical_price += other.typical_price;
        self.spend_based += other.spend_based;
        self.apart.add(other.apart);
        self.surveyed += other.surveyed;
        self.uncertain += other.uncertain;
        self.dated_by_installation += other.dated_by_installation;
        self.dated_by_warranty += other.dated_by_warranty;
        self.dated_by_option += other.dated_by_option;
        self.dated_by_start += other.dated_by_start;
        self.dated_by_owner += other.dated_by_owner;
        self.added += other.added;
        self.excluded += other.excluded;
        self.unreadable_dates += other.unreadable_dates;
    }
}
