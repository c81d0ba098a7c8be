//! The parts of a plan that follow a front end's controls, worked by hand.

use std::time::UNIX_EPOCH;

use cobie::{InMemory, Options, PlanExcerpt, Portfolio, Project};

use super::budget::CHILLER_AND_LAMPS;
use super::*;

fn project(buildings: &[&str], budget: Option<f64>) -> Project<InMemory> {
    let (mut all, mut files) = (Options::default(), InMemory::default());
    (all.settings.period, all.plan.start, all.plan.budget) = (4, 2030, budget.map(Into::into));
    for (number, rows) in buildings.iter().enumerate() {
        let name = format!("{number}.xlsx");
        files = files.with(&name, common::xlsx(&building(rows)));
        all.files.workbooks.push(name.into());
    }
    Project::new(all, files)
}

/// The excerpt's lines, with single spaces between their cells.
fn lines(budget: f64, which: PlanExcerpt) -> Vec<String> {
    let plan = project(&[CHILLER_AND_LAMPS], Some(budget)).plan(UNIX_EPOCH, |_| {}).unwrap();
    let text = plan.excerpt(which).text();
    text.lines().map(|line| Vec::from_iter(line.split_whitespace()).join(" ")).collect()
}

#[track_caller]
fn assert_has(lines: &[String], wanted: &[&str]) {
    for line in wanted {
        assert!(lines.iter().any(|it| it.starts_with(line)), "{line} is not in {lines:#?}");
    }
}

#[test]
fn a_year_lists_what_waits_with_the_year_in_which_it_is_paid() {
    // 100 a year has saved the chiller's 250 by 2032, and the lamps are behind it in the line.
    let waiting = ["Nothing is renewed in 2031.", "Chiller 2025 2032 1 250", "Lamp 2030 2032 2 20"];
    assert_has(&lines(100.0, PlanExcerpt::Year(2031)), &waiting);
    let paid = ["Chiller 2025 1 250", "Lamp 2030 2 20", "Nothing waits at the end of 2032."];
    assert_has(&lines(100.0, PlanExcerpt::Year(2032)), &paid);
}

#[test]
fn what_is_never_paid_waits_to_the_end() {
    // The chiller costs more than five budgets, so it is passed over and the lamps are paid.
    assert_has(&lines(40.0, PlanExcerpt::Year(2033)), &["Chiller 2025 never 1 250"]);
}

#[test]
fn the_budgets_excerpt_gives_the_worst_condition() {
    let all = lines(40.0, PlanExcerpt::Budget);
    // 250 of the 270 that all is worth.
    assert_has(&all, &["Left waiting 250", "Worst condition index 92.6 %"]);
}

#[test]
fn buildings_that_are_resolved_once_give_the_projects_plan_at_any_budget() {
    let uncertain = pump("2; 3; 5", "80; 100; 150", "2029-01-01", "");
    let estate = [CHILLER_AND_LAMPS, &uncertain];
    let unlimited = project(&estate, None);
    let mut options = unlimited.plan_options(UNIX_EPOCH).unwrap();
    let buildings = unlimited.buildings(&options).unwrap();
    for budget in [None, Some(60.0), Some(400.0)] {
        options.budget = budget.map(Into::into);
        let again = Portfolio::of(&buildings, &options, |_| {}).unwrap();
        let anew = project(&estate, budget).plan(UNIX_EPOCH, |_| {}).unwrap();
        assert_eq!(serde_json::to_value(again).unwrap(), serde_json::to_value(anew).unwrap());
    }
}

#[test]
fn the_budgets_excerpt_opens_with_a_far_fetched_life_and_missing_dates() {
    let rows = "[Type]\nGas boiler|2|900\n[Component]\nB1|Gas boiler";
    let plan = project(&[rows], None).plan(UNIX_EPOCH, |_| {}).unwrap();
    let text = plan.excerpt(PlanExcerpt::Budget).text();
    let first = text.split("Budget needed").next().unwrap();
    assert!(
        first.contains("is 2 years, under half") && first.contains("no installation date"),
        "{text}"
    );
}

#[test]
fn spending_above_the_budget_is_explained_beside_the_chart() {
    let is_explained = |budget| {
        let plan = project(&[CHILLER_AND_LAMPS], Some(budget)).plan(UNIX_EPOCH, |_| {}).unwrap();
        plan.report().html().contains("comes from money saved before")
    };
    // 100 a year pays 270 in 2032, while 1,000 a year pays for everything when it is due.
    assert!(is_explained(100.0) && !is_explained(1000.0));
}
