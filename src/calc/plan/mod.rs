//! The plan's arithmetic: events on a calendar, their schedule under a budget, money, and sampling.
//! `docs/plan.md` and `docs/budget.md` give the method.

mod abreast;
pub(crate) mod calendar;
#[cfg(test)]
mod closed_form;
mod cohort;
mod draws;
mod drivers;
mod due;
mod lives;
mod model;
mod money;
mod needed;
mod pooling;
mod samples;
mod sampling;
mod schedule;
mod table;
mod tally;

pub(crate) use cohort::{Cohort, Seat, Stock, Successor};
pub(crate) use drivers::swings;
pub(crate) use lives::{Span, Timeline, years_between};
pub(crate) use model::Model;
pub(crate) use money::Rates;
pub(crate) use samples::{Column, SampleSize, Samples, Series, quantile};
pub(crate) use sampling::{Sampler, Seeds, Sharer, under_budget};
pub(crate) use schedule::{Demand, Fund, FundYear};
pub(crate) use table::TableSampler;
pub(crate) use tally::{Account, Activity, COST, Tally};
