//! A plan's figures, as plain data.

use serde::Serialize;

use super::figures::Basis;
use super::lists::*;
use super::scenarios::{ScenarioBasis, ScenarioPlan};
use super::{Breakdown, BudgetLevel, Decision, PriceLevel, ReplacementValue, Waiting, events};
use crate::calc::Parts;
use crate::calc::apart::CountedApart;
use crate::calc::figure::TotalDetails;
use crate::calc::quotations::Quotation;
use crate::diagnostics::finding::Finding;

/// What is renewed when, at what cost and impact: for one facility, or for several in one currency.
///
/// A plain number is the result at each input's likely value. Costs are at the first year's
/// prices unless their name says otherwise.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Plan {
    /// The facility's name, or how many facilities there are.
    pub name: String,
    /// The currency, if the workbook names one.
    pub currency: Option<String>,
    /// What the figures rest on.
    pub assumptions: PlanAssumptions,
    /// How many components the figures cover.
    pub coverage: PlanCoverage,
    /// The figures of the whole period.
    #[serde(flatten)]
    pub totals: PlanTotals,
    /// Each year.
    pub years: Vec<PlanYear>,
    /// Each facility's own figures.
    pub facilities: Vec<FacilityPlan>,
    /// The breakdown that was asked for, the most costly first.
    pub groups: Vec<PlanGroup>,
    /// The most costly types.
    pub largest: Vec<PlanGroup>,
    /// The renewals of each type in each year.
    pub due: Vec<DueRenewal>,
    /// The ten dearest renewals that fall due in the first five years, or before.
    pub decisions: Vec<Decision>,
    /// What the budget passes over and never pays for, the dearest first. It needs funds of its own.
    pub unfunded: Vec<Decision>,
    /// The condition index over the years, under the plan's budget and under shares of the needed one.
    pub budget_levels: Vec<BudgetLevel>,
    /// The scenarios of the settings, each against this plan.
    pub scenarios: Vec<ScenarioPlan>,
    /// The inputs that move the totals most.
    pub drivers: Vec<SpreadDriver>,
    /// The ten types on which a real quotation would narrow the range most.
    pub quotations: Vec<Quotation>,
    /// How the user's prices stand to the typical ones, if those are in use and enough kinds have both.
    pub price_level: Option<PriceLevel>,
    /// Design lives, and the lives of systems and facilities, beside those of their components.
    pub lives: Vec<LifeComparison>,
    /// The warranties that end in the first two years.
    pub warranties: Vec<EndingWarranty>,
    /// The Job sheet's hours in an average year.
    pub labour_hours: f64,
    /// The jobs, the longest first.
    pub jobs: Vec<JobHours>,
    /// Where the lives and amounts come from.
    pub sources: Vec<PlanSource>,
    /// How many rows of each of the owner's tables were used.
    pub owner_tables: Vec<crate::building::TableUse>,
    /// What could not be used, or had to be assumed.
    pub findings: Vec<Finding>,
    /// What waits for the budget at any time.
    #[serde(skip)]
    pub(super) waits: Vec<super::waits::Wait>,
    #[serde(skip)]
    pub(super) basis: Basis,
    /// The same without the budget, where there is one and scenarios are compared with it.
    #[serde(skip)]
    pub(super) unlimited: Option<Basis>,
    #[serde(skip)]
    pub(super) scenario_bases: Vec<ScenarioBasis>,
    /// For each facility; `None` if they were not kept.
    #[serde(skip)]
    pub(super) registers: Option<Vec<events::Register>>,
}

/// The choices that a plan was made with.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct PlanAssumptions {
    /// The first year.
    pub start: i32,
    /// The number of years.
    pub period: u32,
    /// The discount rate in percent a year.
    pub discount: f64,
    /// The rise of prices in percent a year.
    pub escalation: f64,
    /// The date given for components that have none.
    pub installed: Option<String>,
    /// What the groups are made by.
    pub by: Option<Breakdown>,
    /// The samples drawn; 0 if all inputs are certain, or none were wanted.
    pub samples: u32,
    /// How many of them the ranges of single years and of the reserve use.
    pub samples_by_year: u32,
    /// The seed of the samples.
    pub seed: u64,
    /// What the typical prices were multiplied by, in this run or in the update that stored them.
    pub price_factor: f64,
    /// The month, from 1 to 12, in which each year begins.
    pub year_start: u32,
    /// The percentage that is added to each renewal's price.
    pub on_cost: f64,
    /// The yearly budget at the first year's prices, if it is one amount.
    pub budget: Option<f64>,
    /// The file that gives each year's budget, if one does.
    pub budget_file: Option<String>,
    /// What the fund holds at the start.
    pub reserve: f64,
    /// What the fund earns, in percent a year.
    pub interest: f64,
    /// Whether unspent budget is lost at each year's end.
    pub lapse: bool,
    /// In how many years the needed budget clears the backlog; at most the period.
    pub catch_up: u32,
}

/// Counts of components.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize)]
#[non_exhaustive]
pub struct PlanCoverage {
    /// All of them.
    pub components: usize,
    /// Those with an expected or a residual life, whose renewals are in the plan.
    pub with_life: usize,
    /// Those with a life and a price for their renewal.
    pub priced: usize,
    /// Those whose life is only a typical one.
    pub indicative: usize,
    /// Those whose first renewal follows from a residual life.
    pub surveyed: usize,
    /// Those with a bounded or table value.
    pub uncertain: usize,
    /// Those dated by their `InstallationDate`.
    pub dated_by_installation: usize,
    /// Those dated by their `WarrantyStartDate`.
    pub dated_by_warranty: usize,
    /// Those that took the `installed` option.
    pub dated_by_option: usize,
    /// Those taken to be new at the plan's start.
    pub dated_by_start: usize,
    /// Those of the last three kinds that have a date which could not be read.
    pub unreadable_dates: usize,
    /// Those of the priced whose price is only a typical one.
    pub typical_price: usize,
    /// Those whose carbon comes from a spend factor.
    pub spend_based: usize,
    /// Those dated by a replacement or an override.
    pub dated_by_owner: usize,
    /// Those that overrides add to the handover's.
    pub added: usize,
    /// Those that overrides exclude. They are in no other count.
    pub excluded: usize,
    /// Those that typical values leave unpriced for a reason.
    #[serde(flatten)]
    pub apart: CountedApart,
}

/// How a result is spread over the samples.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Percentiles {
    /// One sample in ten is lower.
    pub p10: f64,
    /// The median.
    pub p50: f64,
    /// One sample in ten is higher.
    pub p90: f64,
    /// The average.
    pub mean: f64,
}

/// The figures of the whole period. Each range is `None` if nothing was sampled.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[non_exhaustive]
pub struct PlanTotals {
    /// How many renewals there are, the backlog included.
    pub renewals: u64,
    /// Their range.
    pub renewals_range: Option<Percentiles>,
    /// How many of them have no price, and so are in no cost.
    pub unpriced: u64,
    /// The cost of all years.
    pub cost: f64,
    /// Its range.
    pub cost_range: Option<Percentiles>,
    /// The cost, escalated and discounted, before the residual value.
    pub present_value: f64,
    /// Its range.
    pub present_value_range: Option<Percentiles>,
    /// The present value of the life that is left at the period's end.
    pub residual_value: f64,
    /// Its range.
    pub residual_value_range: Option<Percentiles>,
    /// The level amount at each year's end that has the same present value.
    pub annual_equivalent: f64,
    /// Its range.
    pub annual_equivalent_range: Option<Percentiles>,
    /// The lowest level payment at each year's start that covers the escalated costs,
    /// with the reserve and its interest.
    pub reserve_contribution: f64,
    /// Its range.
    pub reserve_contribution_range: Option<Percentiles>,
    /// The same, if the backlog is paid from elsewhere.
    pub reserve_contribution_without_backlog: f64,
    /// The floor area in m², if every facility's spaces give it.
    pub floor_area: Option<f64>,
    /// What fell due before the start. Without a budget, it is part of the first year.
    pub backlog: Backlog,
    /// What renewing everything would cost.
    pub replacement_value: ReplacementValue,
    /// The backlog's share of that (the FCI). `None` if no component has both a life and a price,
    /// like the next.
    pub condition_index: Option<f64>,
    /// A yearly budget at the first year's prices with which nothing waits at the end of the
    /// [`catch_up`](PlanAssumptions::catch_up)th year or any later one, to within 0.5 %.
    pub needed_budget: Option<f64>,
    /// The share of the samples in which the plan's budget achieves that. `None` without a budget,
    /// or if uncertain inputs were not sampled.
    pub budget_suffices: Option<f64>,
    /// What the budget leaves waiting by then; `None` without a budget.
    pub waiting: Option<Waiting>,
    /// Cost, then each other indicator.
    pub indicators: Vec<PlanIndicator>,
}

/// What fell due before a plan's start.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Backlog {
    /// How many components.
    pub renewals: u64,
    /// How many of them have no price.
    pub unpriced: u64,
    /// The cost of the others.
    pub cost: f64,
    /// Its range.
    pub cost_range: Option<Percentiles>,
}

/// An indicator's amount in a year or in the period, and what it is for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize)]
#[non_exhaustive]
pub struct PlanAmount {
    /// The sum of the next four.
    pub total: f64,
    /// For renewing components.
    pub renewal: f64,
    /// For parts that are replaced in a cycle.
    pub parts: f64,
    /// For maintenance.
    pub maintenance: f64,
    /// For use.
    pub r#use: f64,
    /// The range of the total.
    pub total_range: Option<Percentiles>,
}

/// An indicator over the whole period.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[non_exhaustive]
pub struct PlanIndicator {
    /// Its name, such as `ClimateChange`.
    pub indicator: String,
    /// Its unit, or the currency.
    pub unit: String,
    /// The sum of the years.
    #[serde(flatten)]
    pub amount: PlanAmount,
    /// The backlog's amount.
    pub backlog: f64,
    /// Not in the total: first installations within the period.
    pub first_installation: f64,
    /// Not in the total: disposing of what stands at the period's end.
    pub final_disposal: f64,
    /// Not in the total: benefits beyond the building (module D).
    pub beyond: f64,
    /// How many components add to the total.
    pub covered: usize,
    /// How many components or places have this indicator, but lack a value or their life.
    pub incomplete: usize,
    /// What the total rests on, and what it is per m².
    #[serde(flatten)]
    pub details: TotalDetails,
    #[serde(skip)]
    pub(super) parts: Parts,
}

/// One year of a plan.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct PlanYear {
    /// The year.
    pub year: i32,
    /// How many components are renewed, whenever they fell due.
    pub renewals: u64,
    /// Their range.
    pub renewals_range: Option<Percentiles>,
    /// How many of them have no price.
    pub unpriced: u64,
    /// The cost of renewals, parts, maintenance and use.
    pub cost: f64,
    /// Its range.
    pub cost_range: Option<Percentiles>,
    /// The cost at that year's prices.
    pub escalated_cost: f64,
    /// The cost, escalated and discounted.
    pub present_value: f64,
    /// What the reserve holds at the year's end.
    pub reserve_balance: f64,
    /// The year's budget. This and the next six are in that year's money; `None` without a budget.
    pub budget: Option<f64>,
    /// What last year's balance has earned.
    pub interest: Option<f64>,
    /// What the priced renewals cost.
    pub spent: f64,
    /// The budget that is lost at the year's end.
    pub lapsed: Option<f64>,
    /// What the fund holds at the year's end.
    pub balance: Option<f64>,
    /// How many renewals are due and not paid at the year's end.
    pub waiting: u64,
    /// Their cost.
    pub waiting_cost: f64,
    /// Its share of the cost of renewing everything; `None` as for [`PlanTotals::condition_index`].
    pub condition_index: Option<f64>,
    /// The amounts, in the order of [`PlanTotals::indicators`].
    pub indicators: Vec<PlanAmount>,
}

/// One facility's part of a plan.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct FacilityPlan {
    /// The facility's name.
    pub name: String,
    /// Its name in reports: with its file, where several facilities have one name.
    pub label: String,
    /// The file that it was read from.
    pub file: String,
    /// How many components its figures cover.
    pub coverage: PlanCoverage,
    /// Its figures.
    #[serde(flatten)]
    pub totals: PlanTotals,
    /// Its cost in each year, and at the period's very end.
    #[serde(skip)]
    pub(super) cash_flow: Vec<f64>,
}
