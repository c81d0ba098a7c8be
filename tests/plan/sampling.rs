//! Monte Carlo, against closed forms.

use cobie::{DrivenTotal, Percentiles};

use super::*;

const TABLE: &str = "(2,0; 0,0), (3,0; 7,5), (4,0; 22,5), (5,0; 47,5), (6,0; 67,5), (7,0; 82,5), (8,0; 92,5), (9,0; 97,5), (10,0;100,0)";

/// The spread of one renewal at this price.
fn spread(cost: &str) -> Percentiles {
    let plan = plan_with(&pump("1", cost, "", ""), 2, |options| options.samples = 50_000);
    assert_eq!(plan.years[1].cost_range, plan.totals.cost_range);
    plan.totals.cost_range.unwrap()
}

#[test]
fn the_standards_bounded_value_has_a_mean_of_5_667() {
    let range = spread("2; 5; 10");
    assert_near(range.mean, 5.667, 0.03);
    assert_near(range.p10, 2.0 + (0.1f64 * 8.0 * 3.0).sqrt(), 0.05);
    assert_near(range.p90, 10.0 - (0.1f64 * 8.0 * 5.0).sqrt(), 0.05);
}

#[test]
fn the_standards_table_has_a_median_of_5_125_and_a_mean_of_5_325() {
    let range = spread(TABLE);
    assert_near(range.p50, 5.125, 0.04);
    assert_near(range.mean, 5.325, 0.03);
}

#[test]
fn a_types_value_is_drawn_once_for_all_its_components() {
    let lamps: String =
        (2..=500).map(|n| format!("L{n}|Pump|2029-01-{:02}\n", n % 28 + 1)).collect();
    let many = plan(&pump("2", "2; 5; 10", "2029-01-01", &lamps), 2).totals.cost_range.unwrap();
    assert_near(many.p90 / 500.0, 8.0, 0.1);
}

#[test]
fn an_uncertain_life_spreads_a_renewal_over_the_years() {
    // A triangle from 8 to 12 has an eighth of its area in each outer year.
    let plan = plan(&pump("8; 10; 12", "800", "", ""), 15);
    let means = [7, 8, 9, 10, 11, 12].map(|t| plan.years[t].cost_range.unwrap().mean);
    for (mean, expected) in means.into_iter().zip([0., 100., 300., 300., 100., 0.]) {
        assert_near(mean, expected, 12.0);
    }
    assert_eq!((plan.years[10].cost, plan.totals.cost_range.unwrap().p10), (800.0, 800.0));
}

#[test]
fn certain_inputs_get_no_samples() {
    let book = common::book(&building(&pump("10", "600", "", "[Type]\nUnused|1; 2; 3")));
    let plan = cobie::plan_with_progress(&book, &options(30), |_| panic!("sampled")).unwrap();
    assert_eq!((plan.assumptions.samples, plan.totals.present_value_range), (0, None));
    assert_eq!(plan_with(&pump("5-9", "6", "", ""), 30, |o| o.samples = 0).totals.cost_range, None);
}

#[test]
fn the_seed_decides_the_samples() {
    let with = |seed| plan_with(&pump("5-9", "60-90", "", ""), 9, |o| o.seed = seed).totals;
    assert_eq!(with(1), with(1));
    assert_ne!(with(1).cost_range, with(2).cost_range);
    assert_eq!(with(1).cost, with(2).cost);
}

#[test]
fn the_widest_input_drives_most_of_the_spread() {
    let plan = plan(
        &pump("10", "90; 100; 110", "", "[Type]\nFan|10|70; 100; 130\n[Component]\nF|Fan"),
        15,
    );
    let [first, second] = &plan.drivers[..] else { panic!("{:?}", plan.drivers) };
    assert_eq!(
        (first.total, &*first.name, &*first.input),
        (DrivenTotal::PresentValue, "Fan", "replacement cost")
    );
    assert_eq!(first.cell, "test.xlsx Type!C3");
    assert_near(first.share, 0.9, 1e-9);
    assert_near(second.up, 10.0 - (0.1f64 * 20.0 * 10.0).sqrt(), 1e-9);
}

#[test]
fn a_long_period_keeps_fewer_samples_of_single_years_and_says_so() {
    let plan = plan_with(&pump("990", "2; 5; 10", "", ""), 1000, |options| options.samples = 6_100);
    assert_eq!(plan.assumptions.samples, 6_100);
    assert!((1_000..6_100).contains(&plan.assumptions.samples_by_year));
    assert_near(plan.years[990].cost_range.unwrap().mean, 5.667, 0.1);
    assert!(plan.to_string().contains("Single years"));
}

#[test]
fn a_plan_takes_200_indicators_and_names_the_first_past_that() {
    let with = |count: usize| {
        let row = |n| format!("Own{n}|Production|Type|Pump|1; 2; 3|kg\n");
        let impacts: String = (1..=count).map(row).collect();
        let book = common::book(&building(&pump("5", "", "", &format!("[Impact]\n{impacts}"))));
        cobie::plan(&book, &options(10))
    };
    assert!(with(200).is_ok());
    let error = with(201).unwrap_err();
    assert_eq!(error.kind(), cobie::ErrorKind::Limit);
    let message = error.to_string();
    assert!(message.contains("201 indicators, which is past the limit of 200"), "{message}");
    assert!(message.contains("\"Own201\" at Impact!E202"), "{message}");
}
