//! `plan`. Expected figures are published ones, or are worked by hand from the method.

#![cfg(feature = "cli")]

mod board;
mod budget;
mod budget_input;
mod calendar;
mod change;
mod command;
#[path = "../common/mod.rs"]
mod common;
mod excerpts;
mod lists;
mod portfolio;
mod properties;
mod published;
mod reports;
mod sampling;
mod scenarios;
mod tables;

use cobie::{Plan, PlanOptions};

/// An empty building. A test adds rows by naming a sheet again.
const BUILDING: &str = "
    [Contact]
    Email|CreatedBy
    facilities@example.com
    [Facility]
    Name|CurrencyUnit
    Office|Euros
    [Floor]
    Name|CreatedBy
    Ground
    First
    [Space]
    Name|FloorName
    Plant|Ground
    Loft|First
    [Type]
    Name|ExpectedLife|ReplacementCost|DurationUnit|Category|WarrantyDurationParts|WarrantyDurationLabor|WarrantyDurationUnit
    [Component]
    Name|TypeName|InstallationDate|WarrantyStartDate|Space
    [System]
    Name|ComponentNames
    [Attribute]
    Name|SheetName|RowName|Value|Unit|CreatedOn|ExtObject
    [Impact]
    ImpactType|ImpactStage|SheetName|RowName|Value|ImpactUnit|LeadInTime|Duration|LeadOutTime
    [Job]
    Name|TypeName|TaskNumber|Duration|DurationUnit|Frequency|FrequencyUnit
";

fn building(rows: &str) -> String {
    format!("{BUILDING}\n{rows}")
}

/// One component of the type Pump, and more rows.
fn pump(life: &str, cost: &str, installed: &str, rows: &str) -> String {
    format!("[Type]\nPump|{life}|{cost}\n[Component]\nP1|Pump|{installed}\n{rows}")
}

fn options(period: u32) -> PlanOptions {
    let mut options = PlanOptions::new(2030);
    options.settings.period = period;
    options
}

/// A plan from 2030.
fn plan_with(rows: &str, period: u32, change: impl FnOnce(&mut PlanOptions)) -> Plan {
    let mut options = options(period);
    change(&mut options);
    cobie::plan(&common::book(&building(rows)), &options).unwrap()
}

fn plan(rows: &str, period: u32) -> Plan {
    plan_with(rows, period, |_| {})
}

/// The years with renewals, and how many.
fn renewals(plan: &Plan) -> Vec<(i32, u64)> {
    plan.years
        .iter()
        .filter(|year| year.renewals > 0)
        .map(|year| (year.year, year.renewals))
        .collect()
}

fn costs(plan: &Plan) -> Vec<f64> {
    plan.years.iter().map(|year| year.cost).collect()
}

/// Each finding's rule and cell.
fn found(plan: &Plan) -> Vec<String> {
    plan.findings.iter().map(|finding| format!("{} {}", finding.rule, finding.address())).collect()
}

#[track_caller]
fn assert_near(actual: f64, expected: f64, tolerance: f64) {
    assert!((actual - expected).abs() <= tolerance, "{actual} is not {expected} ± {tolerance}");
}

/// The rows of a CSV report, by header.
fn events(bytes: &[u8]) -> Vec<common::Record> {
    csv::Reader::from_reader(bytes).deserialize().map(Result::unwrap).collect()
}
