//! The sum of several facilities' plans, in each currency.

use foldhash::HashMap;
use serde::{Serialize, Serializer};

use super::figures::{Basis, tidy};
use super::{
    Breakdown, FacilityPlan, Plan, PlanCoverage, PlanGroup, PlanOptions, PriceLevel, breakdown,
    decisions, drivers, jobs, plan_together, scenarios,
};
use crate::building::Building;
use crate::calc::plan::COST;
use crate::calc::quotations;
use crate::diagnostics::error::{Error, ErrorKind, Result};
use crate::diagnostics::finding::Finding;
use crate::text::{fold, grouped, same_name};

/// Several facilities' plans, added up. Different currencies stay apart.
///
/// In one currency it serializes as that [`Plan`]; else as `currencies` and `findings`.
#[derive(Clone, Debug)]
pub struct Portfolio {
    pub(crate) plans: Vec<Plan>,
}

impl Portfolio {
    /// Adds up plans as they come, so that an iterator need not hold them all. Facilities are
    /// taken to be independent, but for the level of typical prices: the ranges come from sums of their samples.
    ///
    /// # Errors
    ///
    /// The plans differ in start, period, rates or breakdown, or each has a budget. For one budget
    /// that all share, use [`Project::plan`](crate::Project::plan).
    pub fn sum(plans: impl IntoIterator<Item = Plan>) -> Result<Self> {
        let mut budgets = 0;
        let sum = Self::join(
            plans.into_iter().inspect(|it| budgets += u32::from(it.assumptions.has_budget())),
        );
        let message = "These plans each have a budget of their own, so they do not add up. Plan the facilities as one project, under one budget.";
        if budgets > 1 { Err(Error::new(ErrorKind::InvalidOption, message)) } else { sum }
    }

    /// Plans buildings as [`Project::plan`](crate::Project::plan) does, without reading anything again.
    /// Of the options' settings, only the period and the decimal mark count.
    ///
    /// # Errors
    ///
    /// As for [`plan`](crate::plan()).
    pub fn of(
        buildings: &[Building],
        options: &PlanOptions,
        mut progress: impl FnMut(f64),
    ) -> Result<Self> {
        let buildings = Vec::from_iter(buildings);
        // Without a budget no facility waits for another, and their currencies may differ.
        let together = if options.budget.is_some() { buildings.len().max(1) } else { 1 };
        let (rounds, mut plans) = (buildings.len().div_ceil(together), Vec::new());
        for (round, group) in buildings.chunks(together).enumerate() {
            let mut advance = |share| progress((round as f64 + share) / rounds as f64);
            plans.extend(plan_together(group, options, &mut advance)?);
        }
        Self::join(plans)
    }

    /// Adds up plans without a budget, or the plans that were made together under one.
    pub(crate) fn join(plans: impl IntoIterator<Item = Plan>) -> Result<Self> {
        let mut sums: Vec<Plan> = Vec::new();
        for mut plan in plans {
            if let Some(first) = sums.first() {
                let [usual, own] =
                    [first, &plan].map(|it| it.scenario_bases.iter().map(|it| it.name()));
                if first.assumptions.shared() != plan.assumptions.shared() || usual.ne(own) {
                    let message = "These plans differ in start, period, rates, breakdown or scenarios, so they do not add up. Make them with the same options.";
                    return Err(Error::new(ErrorKind::InvalidOption, message));
                }
                // What is said of the options is said once.
                let budget = plan.assumptions.budget_file.as_deref().unwrap_or("");
                plan.findings
                    .retain(|finding| !finding.file.is_empty() && *finding.file != *budget);
            }
            let joins = |sum: &Plan| {
                sum.has_no_money() || plan.has_no_money() || plan.assumptions.has_budget()
            };
            let same = sums.iter().position(|sum| sum.currency == plan.currency);
            match same.or_else(|| sums.iter().position(joins)) {
                Some(index) => sums[index].add(plan),
                None => sums.push(plan),
            }
        }
        sums.iter_mut().for_each(Plan::settle);
        scenarios::conclude(&mut sums)?;
        Ok(Self { plans: sums })
    }

    /// One plan for each currency, in the order in which they came.
    pub fn plans(&self) -> &[Plan] {
        &self.plans
    }

    /// The findings of all facilities.
    pub fn findings(&self) -> impl Iterator<Item = &Finding> {
        self.plans.iter().flat_map(|plan| &plan.findings)
    }
}

impl Serialize for Portfolio {
    fn serialize<S: Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
        #[derive(Serialize)]
        struct Apart<'a> {
            currencies: &'a [Plan],
            findings: Vec<&'a Finding>,
        }
        match &self.plans[..] {
            [only] => only.serialize(serializer),
            currencies => {
                Apart { currencies, findings: self.findings().collect() }.serialize(serializer)
            }
        }
    }
}

/// How many places on the samples of the facility at this `index` are paired with the others'.
/// Facilities of one name draw the same numbers, so their samples are paired at uneven distances.
/// But a price book's level is one for all, so samples that rest on one stay in step.
pub(super) fn shift(index: usize, coverage: &PlanCoverage) -> usize {
    if coverage.typical_price > 0 { 0 } else { (index % 10_000).pow(2) * 31 + index }
}

impl Basis {
    /// Adds another's amounts and samples, and gives the accounts that its own became.
    pub(super) fn add(&mut self, other: Self, shift: usize) -> Vec<usize> {
        self.tally.add_counts(&other.tally);
        self.demand.append(&other.demand);
        self.waiting.renewals += other.waiting.renewals;
        self.waiting.cost += other.waiting.cost;
        self.typical_worth += other.typical_worth;
        self.is_sampled |= other.is_sampled;
        self.is_certain &= other.is_certain;
        self.floor_area = self.floor_area.zip(other.floor_area).map(|(a, b)| a + b);
        self.price_ratios.extend(other.price_ratios);
        let (sums, samples) = (&mut self.samples, other.samples);
        sums.renewals.add(&samples.renewals, shift);
        sums.present_value.add(&samples.present_value, shift);
        sums.residual_value.add(&samples.residual_value, shift);
        sums.backlog_cost.add(&samples.backlog_cost, shift);
        let mut accounts = Vec::new();
        let others = other.indicators.into_iter().zip(other.tally.accounts).zip(samples.accounts);
        for ((about, account), mut series) in others {
            let known = self.indicators.iter().position(|known| {
                let fits = accounts.len() == COST || same_name(&known.unit, &about.unit);
                fits && same_name(&known.indicator, &about.indicator)
            });
            accounts.push(known.unwrap_or(self.indicators.len()));
            if let Some(index) = known {
                self.indicators[index].covered += about.covered;
                self.indicators[index].incomplete += about.incomplete;
                self.indicators[index].parts.add(about.parts);
                self.tally.accounts[index].add(&account);
                sums.accounts[index].add(&series, shift);
            } else {
                series.shift(shift);
                self.indicators.push(about);
                self.tally.accounts.push(account);
                sums.accounts.push(series);
            }
        }
        accounts
    }
}

impl Plan {
    /// The base and then each scenario, all without the budget.
    pub(super) fn compared(&self) -> impl Iterator<Item = &Basis> {
        let base =
            self.scenario_bases.first().map(|_| self.unlimited.as_ref().unwrap_or(&self.basis));
        base.into_iter().chain(self.scenario_bases.iter().map(|it| it.unlimited()))
    }

    /// Whether it has neither a currency nor a cost, and so can join any sum.
    fn has_no_money(&self) -> bool {
        let cost = &self.basis.tally.accounts[COST];
        let apart = [cost.unused, cost.installation, cost.end_of_life, cost.beyond];
        self.currency.is_none()
            && self.coverage.priced == 0
            && cost.sums().chain(apart).all(|x| x == 0.0)
    }

    fn add(&mut self, mut other: Self) {
        let offset = self.facilities.len();
        let variances: [f64; 3] =
            std::array::from_fn(|total| self.basis.variances[total] + other.basis.variances[total]);
        for plan in [&mut *self, &mut other] {
            for driver in &mut plan.drivers {
                let total = driver.total as usize;
                driver.share = tidy(driver.share * plan.basis.variances[total] / variances[total]);
            }
        }
        self.basis.variances = variances;
        if self.currency.is_none() {
            self.currency = other.currency;
            self.basis.indicators[COST].unit.clone_from(&other.basis.indicators[COST].unit);
        }
        // Under a budget the samples are drawn together, and are paired already.
        let shift = if self.assumptions.has_budget() { 0 } else { shift(offset, &other.coverage) };
        let accounts = self.basis.add(other.basis, shift);
        if let Some((own, other)) = self.unlimited.as_mut().zip(other.unlimited) {
            own.add(other, shift);
        }
        let scenarios = self.scenario_bases.iter_mut().zip(other.scenario_bases);
        scenarios.for_each(|(own, other)| own.add(other, shift));
        self.coverage.add(&other.coverage);
        crate::building::TableUse::join(&mut self.owner_tables, other.owner_tables);
        let (own, more) = (&mut self.assumptions, &other.assumptions);
        let fewer = |a: u32, b: u32| if a == 0 || b == 0 { a.max(b) } else { a.min(b) };
        own.samples = fewer(own.samples, more.samples);
        own.samples_by_year = fewer(own.samples_by_year, more.samples_by_year);

        macro_rules! append {
            ($($list:ident),+) => {$(
                other.$list.iter_mut().for_each(|row| row.facility += offset);
                self.$list.append(&mut other.$list);
            )+};
        }
        append!(due, waits, decisions, unfunded, drivers, quotations, lives, warranties, jobs);
        for group in other.groups.iter_mut().chain(&mut other.largest) {
            group.facility = group.facility.map(|facility| facility + offset);
        }
        self.groups.append(&mut other.groups);
        if matches!(self.assumptions.by, Some(Breakdown::Type | Breakdown::Category)) {
            join_namesakes(&mut self.groups);
        }
        self.largest.append(&mut other.largest);
        breakdown::rank(&mut self.largest);
        self.largest = breakdown::largest(std::mem::take(&mut self.largest));
        decisions::keep_largest(&mut self.decisions);
        drivers::keep_largest(&mut self.drivers);
        quotations::keep_widest(&mut self.quotations);
        self.facilities.append(&mut other.facilities);
        self.findings.append(&mut other.findings);
        for source in other.sources {
            match self.sources.binary_search_by(|known| known.source.cmp(&source.source)) {
                Ok(index) => self.sources[index].components += source.components,
                Err(index) => self.sources.insert(index, source),
            }
        }
        self.registers = self.registers.take().zip(other.registers).map(|(mut own, more)| {
            for mut register in more {
                register.accounts.iter_mut().for_each(|account| *account = accounts[*account]);
                own.push(register);
            }
            own
        });
    }

    /// Makes the figures of the whole, once all facilities are added.
    pub(super) fn settle(&mut self) {
        if self.facilities.len() > 1 {
            self.name = format!("{} facilities", grouped(self.facilities.len()));
            self.totals = self.basis.totals();
            label(&mut self.facilities);
        }
        self.budget_levels =
            self.basis.budget_levels(self.totals.needed_budget, self.assumptions.budget);
        let base = self.unlimited.as_ref().unwrap_or(&self.basis);
        self.scenarios =
            self.scenario_bases.iter().map(|it| it.plan(base, self.assumptions.start)).collect();
        decisions::rank(&mut self.unfunded);
        self.price_level = PriceLevel::of(&self.basis.price_ratios);
        self.years = self.basis.years(self.assumptions.start);
        self.labour_hours = jobs::total(&self.jobs);
        breakdown::rank(&mut self.groups);
        breakdown::sort_due(&mut self.due);
        jobs::rank(&mut self.jobs);
        self.warranties.sort_by(|a, b| a.ends.cmp(&b.ends));
    }
}

/// Tells facilities of one name apart by their files and, failing that, by their numbers.
fn label(facilities: &mut [FacilityPlan]) {
    facilities.iter_mut().for_each(|it| it.label.clone_from(&it.name));
    let marks: [fn(usize, &FacilityPlan) -> String; 2] =
        [|_, of| of.file.clone(), |index, _| (index + 1).to_string()];
    for mark in marks {
        let mut counts: HashMap<String, usize> = HashMap::default();
        facilities.iter().for_each(|it| *counts.entry(fold(&it.label)).or_default() += 1);
        for (index, of) in
            facilities.iter_mut().enumerate().filter(|(_, of)| counts[&fold(&of.label)] > 1)
        {
            of.label = format!("{} ({})", of.name, mark(index, of));
        }
    }
}

/// A type or category is the same thing in every facility, unlike a floor.
fn join_namesakes(groups: &mut Vec<PlanGroup>) {
    let mut positions = HashMap::default();
    for group in std::mem::take(groups) {
        let position = *positions.entry(fold(&group.name)).or_insert(groups.len());
        let Some(sum) = groups.get_mut(position) else {
            groups.push(group);
            continue;
        };
        sum.facility = sum.facility.filter(|_| sum.facility == group.facility);
        sum.components += group.components;
        sum.next_due = sum.next_due.into_iter().chain(group.next_due).min();
        sum.renewals = sum.renewals.saturating_add(group.renewals);
        sum.unpriced = sum.unpriced.saturating_add(group.unpriced);
        sum.cost = tidy(sum.cost + group.cost);
        sum.cost_at_end += group.cost_at_end;
        sum.present_value = tidy(sum.present_value + group.present_value);
        sum.carbon = sum.carbon.into_iter().chain(group.carbon).reduce(|a, b| tidy(a + b));
        sum.costs.iter_mut().zip(group.costs).for_each(|(sum, cost)| *sum = tidy(*sum + cost));
    }
}
